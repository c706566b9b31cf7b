"""Tables that are for the team, and so are on the site and not in an exhibit: markets, headroom and the audit."""

from collections.abc import Sequence

from exposite.assess.results import Assessment, AuditRow, Result, TransmitterResult
from exposite.calc import figures
from exposite.device.settings import Settings
from exposite.publish.content.document import Cell, Link, Strong, Table, without_empty_columns
from exposite.publish.content.result_tables import derivation_link, verdict_cell
from exposite.publish.sentences import advice
from exposite.publish.sentences.conclusion import place

ABOUT_HEADROOM = (
    "Each figure is one change, with everything else as it is. It keeps the verdict, also that of each group, or where "
    "there is no pass it reaches one. "
    "It can differ from the margin, because another method may take over or cease to apply."
)
ABOUT_AUDIT = (
    "A printed value agrees if it is within 1 % of ours, or within one unit of its last digit. "
    "A limit or threshold must also be within 10 %."
)


def headroom(assessment: Assessment, settings: Settings) -> Table:
    rows = [
        (
            subject.label if isinstance(subject, TransmitterResult) else f"{subject.label}, all alike",
            figures.margin(subject.margin_db),
            *advice.headroom_cells(assessment.rules, subject, settings),
        )
        for subject in assessment.subjects
    ]
    header = (
        "Transmitter or group",
        "Margin",
        "Maximum tune-up power",
        "Maximum antenna gain",
        "Minimum separation distance",
    )
    return Table("plain", header, rows, "lrrrr")


def markets(result: Result) -> Table:
    rows = []
    for rules in result.rule_sets:
        assessment, margin = result.limiting(rules)
        subjects = [each for found in result.under(rules) for each in found.subjects]
        rows.append(
            (
                Link(rules.market, f"#{rules.id}"),
                rules.title,
                verdict_cell(result.verdict(rules), subjects, result.settings, result.open_questions(rules)),
                figures.margin(margin.db),
                derivation_link(assessment, margin.subject, place(result, assessment, margin.subject)),
            )
        )
    return Table("plain", ("Market", "Rules", "Verdict", "Pass margin", "Set by"), rows, "lllrl")


def audit(result: Result, rows: Sequence[AuditRow]) -> Table:
    def ours(row: AuditRow) -> str:
        if row.unit and row.ours is not None:
            return figures.quantity(row.ours, row.unit, 5)
        return figures.bare(row.ours, "dB" if "_db" in row.name else "", 5) or "—"

    def finding(row: AuditRow) -> Cell:
        if row.agrees:
            return "Agrees"
        if row.ours is None:
            return Strong("Differs"), ": does not apply here"
        return Strong("Differs"), f": {row.slip}" if row.slip else ""

    cells = [
        (
            derivation_link(row.assessment, row.subject, place(result, row.assessment, row.subject, with_rules=True)),
            row.method,
            row.name,
            row.as_printed,
            ours(row),
            finding(row),
        )
        for row in rows
    ]
    header = ("Of", "Method", "Value", "Report", "Exposite", "Finding")
    return without_empty_columns(Table("plain", header, cells, "lllrrl"))
