"""Builds the result tables: one for each method, and one for the sums of simultaneous transmission."""

from collections.abc import Sequence
from typing import cast

from exposite.assess.findings import unconfirmed_basis
from exposite.assess.results import Assessment, GroupResult, OpenQuestion, Result, Subject, TransmitterResult
from exposite.calc import figures
from exposite.calc.columns import column, exact_column
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.settings import Settings
from exposite.publish.content.derivations import subject_anchor
from exposite.publish.content.document import (
    Badge,
    Cell,
    Link,
    Piece,
    Strong,
    Table,
    lines,
    without_empty_columns,
)
from exposite.publish.content.ratio_decimals import ratio_decimals
from exposite.rules.common import measured, scaling
from exposite.rules.common.far_field import REFLECTION
from exposite.rules.common.records import Check, Column, Method, RuleSet, Values

MARGIN, RESULT = "Margin by this method (dB)", "Result"
_SAR_GRAMS = {formula: grams for grams, formula in measured.SAR_RATIO.items()}


def derivation_link(assessment: Assessment, subject: Subject, text: str = "") -> Link:
    """Returns a link to the derivation of a transmitter or group on the device page."""
    return Link(text or subject.full_label, f"#{subject_anchor(assessment, subject)}")


def _is_unconfirmed(subjects: Sequence[Subject], settings: Settings) -> bool:
    return any(settings.unconfirmed(unconfirmed_basis(subject)) for subject in subjects)


def rests_on_unconfirmed(result: Result, rules: RuleSet | None = None) -> bool:
    """Tells whether any verdict depends on an unconfirmed value that the team has not checked."""
    return any(_is_unconfirmed(assessment.subjects, result.settings) for assessment in result.under(rules))


def verdict_cell(
    verdict: str, subjects: Sequence[Subject], settings: Settings, questions: Sequence[OpenQuestion]
) -> Cell:
    """Returns a verdict, with a remark below it if it depends on an open question or an unconfirmed value."""
    pieces: list[Piece] = [Badge(verdict)]
    if questions:
        pieces.append(Strong("open question"))
    if _is_unconfirmed(subjects, settings):
        pieces.append("unconfirmed value")
    return lines(pieces)


def results(assessment: Assessment, settings: Settings) -> list[Table]:
    """Returns the transmitters' result tables: one for each method that is shown, as each has its own columns."""
    tables = []
    for method in (*assessment.rules.methods, None):
        if transmitters := [unit for unit in assessment.units if unit.shown is method]:
            tables.append(_method_table(assessment, method, transmitters, settings))
    return tables


def _method_table(
    assessment: Assessment, method: Method | None, transmitters: Sequence[TransmitterResult], settings: Settings
) -> Table:
    """Returns the result table of the transmitters that one method decides, or to which no method applies."""
    checks = [transmitter.check for transmitter in transmitters]
    terms = [_column_values(transmitter) for transmitter in transmitters]
    ratios = [check.ratio if check else None for check in checks]
    digits = [figures.DIGITS if ratio is None else figures.digits_apart(ratio) for ratio in ratios]
    shown = [term for term in (method.columns if method else ()) if _is_needed(term, terms, checks)]

    header = ["Transmitter", "Worst-case frequency (MHz)"]
    header += [f"{term.title} ({term.unit})" if term.unit else term.title for term in shown]
    header += ["Ratio", MARGIN, RESULT]
    columns: list[Sequence[Cell]] = [
        [derivation_link(assessment, transmitter) for transmitter in transmitters],
        exact_column([check.frequency_mhz if check else None for check in checks]),
        *(_cells(term, [row.get(term.key) for row in terms], digits) for term in shown),
        _ratio_cells(ratios, ratio_decimals(assessment)),
        [_margin_cell(transmitter) for transmitter in transmitters],
        [
            verdict_cell(transmitter.verdict, [transmitter], settings, assessment.questions_about(transmitter))
            for transmitter in transmitters
        ],
    ]
    caption = f"{method.title}: {method.clause}" if method else "No method applies"
    align = "l" + "r" * (len(shown) + 3) + "l"
    return without_empty_columns(Table("wide", header, list(zip(*columns, strict=True)), align, caption))


def _column_values(result: TransmitterResult) -> Values:
    """Collects every value of a transmitter's result that a column of a result table can show, by its key."""
    terms = {
        **result.values,
        "tune_up_dbm": conducted_maximum_dbm(result.transmitter),
        "duty": result.declared.duty,
        "loss_db": result.declared.loss_db if result.powers.gain_dbi is not None else 0,
        "reflection": REFLECTION[result.member.source.reflection],
    }
    for step in result.check.steps if result.check else ():
        if step.formula.result:
            terms[step.formula.result.label] = step.value
        if step.formula in _SAR_GRAMS:
            terms["sar_grams"] = _SAR_GRAMS[step.formula]
        if step.formula is scaling.BY_POWER:
            terms["test_power_dbm"] = cast(float, step.arguments["P_test"])
        if step.formula is scaling.BY_DUTY:
            terms["test_duty"] = cast(float, step.arguments["D_test"])
            terms["duty"] = cast(float, step.arguments["D"])  # a rule may credit less than the declared duty factor
    return terms | dict(result.check.values if result.check else {})


def _is_needed(table_column: Column, terms: Sequence[Values], checks: Sequence[Check | None]) -> bool:
    """Tells whether a column affects the result of at least one row."""
    if table_column.needed_for:
        return any(check and table_column.needed_for(check) for check in checks)
    return any(row.get(table_column.key) != table_column.neutral for row in terms)


def _cells(table_column: Column, values: Sequence[float | None], digits: Sequence[int]) -> list[str]:
    """Formats the values of one column."""
    if table_column.decimals is not None:
        return ["" if value is None else f"{value:.{table_column.decimals}f}" for value in values]
    scaled = [value and value * table_column.scale for value in values]
    return (
        exact_column(scaled)
        if table_column.key == "distance_mm"
        else column(scaled, table_column.unit, table_column.rounding, digits)
    )


def _ratio_cells(ratios: Sequence[float | None], decimals: int = figures.RATIO_DECIMALS) -> list[str]:
    return ["" if ratio is None else figures.ratio(ratio, decimals) for ratio in ratios]


def _margin_cell(subject: Subject) -> str:
    return figures.margin(subject.margin_db).removesuffix(" dB") if subject.check else ""


def sums(assessment: Assessment, settings: Settings) -> Table:
    """Returns the table with one row for each group of transmitters that operate at the same time."""
    groups, decimals = assessment.groups, ratio_decimals(assessment)
    totals = [group.check.ratio if group.check else None for group in groups]
    header = ("Simultaneous transmission", "Method", "Individual ratios", "Total", MARGIN)
    columns: list[Sequence[Cell]] = [
        [derivation_link(assessment, group) for group in groups],
        [group.shown.title if group.shown else "None applies" for group in groups],
        [_individual_ratios_cell(group, decimals) for group in groups],
        _ratio_cells(totals),
        [_margin_cell(group) for group in groups],
        column(
            [group.check.values.get("safe_distance_cm") if group.check else None for group in groups], rounding="up"
        ),
        [verdict_cell(group.verdict, [group], settings, assessment.questions_about(group)) for group in groups],
    ]
    rows = list(zip(*columns, strict=True))
    return without_empty_columns(Table("sums", (*header, "Safe distance (cm)", RESULT), rows, "lllrrrl"))


def _individual_ratios_cell(group: GroupResult, decimals: int) -> Cell:
    """Lists the ratio that each radio contributes to a sum, one on each line."""
    shares = group.shares[group.shown.id] if group.shown else ()
    return lines([f"{share.transmitter.full_label}: {figures.ratio(share.term.ratio, decimals)}" for share in shares])
