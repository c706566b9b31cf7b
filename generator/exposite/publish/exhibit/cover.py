"""Builds the parts that identify an exhibit: the cover, the page header and the revision table."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.results import Result, passes
from exposite.history.releases import ReleaseRecord
from exposite.history.timeline import Timeline
from exposite.publish.content import provenance
from exposite.publish.content.document import Break, Cell, Piece, Strong, Table, lines, without_empty_columns
from exposite.publish.content.input_tables import identifiers, identity
from exposite.rules.common.records import RuleSet
from exposite.version import __version__

NOT_A_RELEASE = "Not a release"
_RUNNING_LENGTH = 36


class Revisions(NamedTuple):
    """The releases that an exhibit lists in its revision table."""

    earlier: Sequence[ReleaseRecord] = ()
    """The device's releases so far."""
    issued: ReleaseRecord | None = None
    """The release that the exhibit is made for, if any."""

    @property
    def name(self) -> str:
        return f"Revision {self.issued.label}" if self.issued else NOT_A_RELEASE


def draft_reason(result: Result, rules: RuleSet) -> str:
    """Returns the sentence that says why an exhibit is a draft, or an empty text if it is not a draft."""
    if not passes(result.verdict(rules)):
        return "This exhibit does not show compliance."
    return "This exhibit is a draft: see its conclusion." if result.open_questions(rules) else ""


def report_number(result: Result, rules: RuleSet) -> str:
    return result.file.device.paperwork.report.number_under(rules.id)


def running_head(result: Result, rules: RuleSet, revisions: Revisions) -> tuple[str, str]:
    """Returns the left and the right text of the page header, which name the product and the report."""
    names = [result.file.device.name, *(f"{label} {value}" for label, value in identifiers(result, rules))]
    number = report_number(result, rules)
    report = f"Report {_shortened(number)}" if number else rules.title
    return " · ".join(map(_shortened, names)), f"{report} · {_shortened(revisions.name)}"


def _shortened(text: str) -> str:
    return text if len(text) <= _RUNNING_LENGTH else text[:_RUNNING_LENGTH] + "…"


def particulars(result: Result, rules: RuleSet, revisions: Revisions) -> Table:
    """Returns the table on the cover that identifies the report, the applicant, the product and the standards."""
    applicant, issued = provenance.applicant(result), revisions.issued
    rows: list[Sequence[Cell]] = [
        ("Report number", report_number(result, rules)),
        ("Revision", issued.label if issued else NOT_A_RELEASE),
        ("Date of issue", issued.date if issued and issued.date else ""),
        ("Applicant", applicant.name),
        ("Address", lines(applicant.address.splitlines())),
        ("Contact", lines(applicant.contact.splitlines())),
        *identity(result, rules).rows,
        ("Standards", _standards(result, rules)),
    ]
    return Table("cover", (), [row for row in rows if row[1]])


def _standards(result: Result, rules: RuleSet) -> Cell:
    """Lists the standards that apply to the assessed populations, one on each line."""
    populations = {None, *(assessment.scenario.population for assessment in result.under(rules))}
    cited = [standard for standard in rules.standards if standard.only_for in populations]
    pieces: list[Piece] = [
        piece for standard in cited for piece in (Break(), Strong(standard.name), f": {standard.subject}")
    ]
    return tuple(pieces[1:]) or rules.edition


def signatories(result: Result) -> list[tuple[str, str]]:
    """Returns the role and the name of each person who signs the cover."""
    report = result.file.device.paperwork.report
    return [
        ("Prepared by", report.prepared_by),
        ("Reviewed by", report.reviewed_by),
        ("Approved by", report.approved_by),
    ]


def colophon(timeline: Timeline) -> str:
    """Returns the sentence that names the version of Exposite and the commit of the inputs."""
    source = f" from the inputs of commit {provenance.revision(timeline)}" if timeline.last else ""
    return f"Calculated with Exposite {__version__}{source}."


def revision_table(revisions: Revisions) -> Table:
    """Returns the table of all releases, with this exhibit in the last row."""
    records = sorted(revisions.earlier, key=lambda record: record.order)
    if revisions.issued:
        records.append(revisions.issued)
    rows = [(record.label, record.date or "", record.note or _unexplained(record)) for record in records]
    if not revisions.issued:
        rows.append((NOT_A_RELEASE, "", "Working copy, not issued"))
    return without_empty_columns(Table("plain", ("Revision", "Date of issue", "Description"), rows))


def _unexplained(record: ReleaseRecord) -> str:
    """Returns the description of a release that was made without a note."""
    return "First issue" if record.sequence == 1 else "Revised issue"
