"""Builds the parts that identify an exhibit: the cover, the page header and the revision table."""

import datetime
from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.chargers import chargers
from exposite.assess.results import Result
from exposite.history.log import source_date
from exposite.history.releases import ReleaseRecord
from exposite.history.timeline import Timeline
from exposite.publish.content import provenance
from exposite.publish.content.document import Badge, Break, Cell, Piece, Strong, Table, lines, without_empty_columns
from exposite.publish.content.input_tables import identifiers, identity
from exposite.publish.exhibit import conclusion
from exposite.publish.exhibit.blocks import Cover, Picture, Signatures
from exposite.rules.common.records import RuleSet, Standard
from exposite.version import __version__

_TITLE = "RF Exposure Evaluation"
_WORKING_COPY = "Working copy"
_RUNNING_LENGTH = 36


class Revisions(NamedTuple):
    """The releases that an exhibit lists in its revision table."""

    earlier: Sequence[ReleaseRecord] = ()
    """The device's releases so far."""
    issued: ReleaseRecord | None = None
    """The release that the exhibit is made for, if any."""


class _Revision(NamedTuple):
    """One row of the revision table."""

    label: str
    date: str
    description: str


def cover(result: Result, rules: RuleSet, timeline: Timeline, revisions: Revisions) -> Cover:
    """Builds the first page of the exhibit."""
    device, logo = result.file.device, provenance.logo(result)
    statement, draft = conclusion.verdict_sentence(result, rules), conclusion.draft_reason(result, rules)
    report = device.paperwork.report
    signers = {"Prepared by": report.prepared_by, "Reviewed by": report.reviewed_by, "Approved by": report.approved_by}
    return Cover(
        logo=Picture(f"logo.{logo.suffix}", logo.data) if logo else None,
        applicant=provenance.applicant(result).name,
        title=result.settings.exhibit_options(device.paperwork).title or _TITLE,
        product=device.name,
        market=f"{rules.market} · {rules.title}",
        particulars=_particulars(result, rules, revisions),
        verdict=Badge(result.verdict(rules)),
        statement=(f"{statement} ", Strong(draft)) if draft else statement,
        signatures=Signatures([(role, name, "Signature and date") for role, name in signers.items()]),
        colophon=_colophon(timeline),
    )


def _report_number(result: Result, rules: RuleSet) -> str:
    return result.file.device.paperwork.report.number_under(rules.id)


def page_header(result: Result, rules: RuleSet, revisions: Revisions) -> tuple[str, str]:
    """Returns the left and the right text of the page header, which name the product and the report."""
    names = [result.file.device.name, *(f"{label} {value}" for label, value in identifiers(result, rules))]
    number = _report_number(result, rules)
    report = f"Report {_shortened(number)}" if number else rules.title
    label = _this_revision(result, revisions).label
    revision = label if not revisions.issued or label.lower().startswith("rev") else f"Revision {label}"
    return " · ".join(map(_shortened, names)), f"{report} · {_shortened(revision)}"


def _shortened(text: str) -> str:
    """Cuts a text that is too long for the page header, and ends it with an ellipsis."""
    return text if len(text) <= _RUNNING_LENGTH else text[:_RUNNING_LENGTH] + "…"


def _particulars(result: Result, rules: RuleSet, revisions: Revisions) -> Table:
    """Returns the table on the cover that identifies the report, the applicant, the product and the standards."""
    applicant, revision = provenance.applicant(result), _this_revision(result, revisions)
    rows: list[Sequence[Cell]] = [
        ("Report number", _report_number(result, rules)),
        ("Revision", revision.label),
        ("Date of issue", revision.date),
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
    if rules.charger_guidance and any(chargers(assessment) for assessment in result.under(rules)):
        cited.append(Standard(rules.charger_guidance.clause, "Wireless power transfer"))
    pieces: list[Piece] = [
        piece for standard in cited for piece in (Break(), Strong(standard.name), f": {standard.subject}")
    ]
    return tuple(pieces[1:]) or rules.edition


def _colophon(timeline: Timeline) -> str:
    """Returns the sentence that names the version of Exposite and the commit of the inputs."""
    source = f" from the input files of commit {provenance.revision(timeline)}" if timeline.last else ""
    return f"The results were calculated with Exposite {__version__}{source}."


def revision_table(result: Result, revisions: Revisions) -> Table:
    """Returns the table of all releases, with this exhibit in the last row."""
    earlier = sorted(revisions.earlier, key=lambda record: record.order)
    rows = [*map(_revision_of_release, earlier), _this_revision(result, revisions)]
    return without_empty_columns(Table("plain", ("Revision", "Date of issue", "Description"), rows))


def _revision_of_release(record: ReleaseRecord) -> _Revision:
    """Describes a stored release as a row of the revision table."""
    without_note = "First issue" if record.sequence == 1 else "Revised issue"
    return _Revision(record.title, record.date or "", record.note or without_note)


def _this_revision(result: Result, revisions: Revisions) -> _Revision:
    """Describes the exhibit itself: as a release, as a report with a date of issue, or else as a working copy."""
    if revisions.issued:
        return _revision_of_release(revisions.issued)
    date = result.file.device.paperwork.report.date
    if not date:
        return _Revision(_WORKING_COPY, "", "This report has not been issued yet.")
    if revisions.earlier:
        return _Revision("Unnumbered", date, "Issued without a revision number")
    return _Revision("Original", date, "First issue")


def file_date(result: Result, timeline: Timeline, revisions: Revisions) -> datetime.date:
    """Returns the date for the properties of the file, without reading a clock.

    PDF/A needs a date. If the exhibit has no date of issue, and neither git nor SOURCE_DATE_EPOCH gives a date, the
    first of January 1970 stands for "unknown".
    """
    last_change = timeline.last.date if timeline.last else None
    date = _this_revision(result, revisions).date or last_change or source_date() or "1970-01-01"
    return datetime.date.fromisoformat(date)
