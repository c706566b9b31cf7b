"""Builds the headroom and audit tables. These are for the team, so they are on the site but not in an exhibit."""

from collections.abc import Sequence

from exposite.assess.results import Assessment, AuditRow, Result, TransmitterResult
from exposite.assess.value_names import value_name
from exposite.calc import figures
from exposite.device.settings import Settings
from exposite.publish.content.document import Cell, Strong, Table, without_empty_columns
from exposite.publish.content.result_tables import derivation_link
from exposite.publish.sentences import advice
from exposite.publish.sentences.conclusion import place

ABOUT_HEADROOM = (
    "Each value is the limit for a single change, with all other inputs as declared. Within that limit, a result that "
    "passes keeps its verdict, and a result that does not pass reaches a pass. The change can differ from the margin, "
    "because another method may take over or no longer apply. RF exposure sets each value, unless the band's "
    "radiated limit or the module's approval is stricter and is named beside it."
)
ABOUT_AUDIT = (
    "A value in the report agrees if it is within 1 % of Exposite's value, or within one unit of its last digit. "
    "A limit or threshold must also be within 10 % of Exposite's value."
)


def headroom(assessment: Assessment, settings: Settings) -> Table:
    """Builds the table of the highest power, highest gain and shortest distance for each transmitter and group."""
    rows = [
        (
            subject.label if isinstance(subject, TransmitterResult) else f"{subject.label}, all changed together",
            figures.margin(subject.margin_db),
            *advice.headroom_cells(assessment.rules, subject, settings),
        )
        for subject in assessment.subjects
    ]
    header = (
        "Transmitter or group",
        "Margin by its method",
        "Maximum tune-up power",
        "Maximum antenna gain",
        "Minimum separation distance",
    )
    return Table("plain", header, rows, "lrrrr")


def audit_outcome(rows: Sequence[AuditRow]) -> str:
    """Says how many of the values in a lab's report agree with Exposite's values."""
    agreeing = sum(row.agrees for row in rows)
    return f"{agreeing} of 1 value agrees." if len(rows) == 1 else f"{agreeing} of {len(rows)} values agree."


def audit(result: Result, rows: Sequence[AuditRow]) -> Table:
    """Builds the table that compares the values in a lab's report with Exposite's values."""
    cells = [
        (
            derivation_link(row.assessment, row.subject, place(result, row.assessment, row.subject, with_rules=True)),
            _method_name(row),
            _capitalised_value_name(row),
            row.as_printed,
            _our_value(row),
            _finding(row),
        )
        for row in rows
    ]
    header = ("Transmitter or group", "Method", "Value", "Report", "Exposite", "Finding")
    return without_empty_columns(Table("plain", header, cells, "lllrrl"))


def _method_name(row: AuditRow) -> str:
    """Returns the title of the method that an audited value belongs to, or an empty string."""
    rules = row.assessment.rules
    methods = rules.methods if isinstance(row.subject, TransmitterResult) else rules.group_methods
    return next((method.title for method in methods if method.id == row.method), "")


def _capitalised_value_name(row: AuditRow) -> str:
    name = value_name(row)
    return name[0].upper() + name[1:]


def _our_value(row: AuditRow) -> str:
    """Writes Exposite's value for an audit row, in the unit of the lab's report if it gives one."""
    if row.unit and row.ours is not None:
        return figures.quantity(row.ours, row.unit, 5)
    return figures.bare(row.ours, "dB" if "_db" in row.name else "", 5) or "—"


def _finding(row: AuditRow) -> Cell:
    """Builds the cell that marks a value that differs, with the likely cause if one is known."""
    if row.agrees:
        return ""
    if row.ours is None:
        return Strong("Differs"), ": does not apply here"
    return Strong("Differs"), f": {row.slip}" if row.slip else ""
