"""Tables of results: each method's results, and the sums."""

from collections.abc import Sequence
from typing import cast

from exposite.assess.antenna_gain import conducted_maximum_dbm
from exposite.assess.findings import unconfirmed_basis
from exposite.assess.results import Assessment, GroupResult, OpenQuestion, Result, Subject, TransmitterResult
from exposite.calc import figures
from exposite.calc.columns import column, exact_column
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
from exposite.rules.common import scaling
from exposite.rules.common.far_field import REFLECTION
from exposite.rules.common.records import Check, Column, Method, RuleSet, Values

MARGIN, RESULT = "Margin (dB)", "Result"


def derivation_link(assessment: Assessment, subject: Subject, text: str = "") -> Link:
    return Link(text or subject.label, f"#{subject_anchor(assessment, subject)}")


def _is_unconfirmed(subjects: Sequence[Subject], settings: Settings) -> bool:
    return any(settings.unconfirmed(unconfirmed_basis(subject)) for subject in subjects)


def rests_on_unconfirmed(result: Result, rules: RuleSet | None = None) -> bool:
    return any(_is_unconfirmed(assessment.subjects, result.settings) for assessment in result.under(rules))


def verdict_cell(
    verdict: str, subjects: Sequence[Subject], settings: Settings, questions: Sequence[OpenQuestion]
) -> Cell:
    pieces: list[Piece] = [Badge(verdict)]
    if questions:
        pieces.append(Strong("open question"))
    if _is_unconfirmed(subjects, settings):
        pieces.append("unconfirmed value")
    return lines(pieces)


def results(assessment: Assessment, settings: Settings) -> list[Table]:
    """One table for each method that decides, since each has its own columns."""
    tables = []
    for method in (*assessment.rules.methods, None):
        if found := [each for each in assessment.transmitters if each.shown is method]:
            tables.append(_method_table(assessment, method, found, settings))
    return tables


def _method_table(
    assessment: Assessment, method: Method | None, found: Sequence[TransmitterResult], settings: Settings
) -> Table:
    checks = [each.check for each in found]
    terms = [_terms(each) for each in found]
    ratios = [check.ratio if check else None for check in checks]
    digits = [figures.DIGITS if ratio is None else figures.digits_apart(ratio) for ratio in ratios]
    shown = [each for each in (method.columns if method else ()) if _is_needed(each, terms, checks)]

    header = ["Transmitter", "Worst-case frequency (MHz)"]
    header += [f"{each.title} ({each.unit})" if each.unit else each.title for each in shown]
    header += ["Ratio", MARGIN, RESULT]
    columns: list[Sequence[Cell]] = [
        [derivation_link(assessment, each) for each in found],
        exact_column([check.frequency_mhz if check else None for check in checks]),
        *(_cells(each, [row.get(each.key) for row in terms], digits) for each in shown),
        column(ratios, digits=digits),
        [_margin(each) for each in found],
        [verdict_cell(each.verdict, [each], settings, assessment.questions_about(each)) for each in found],
    ]
    caption = f"{method.title}: {method.clause}" if method else "No method applies"
    align = "l" + "r" * (len(shown) + 3) + "l"
    return without_empty_columns(Table("wide", header, list(zip(*columns, strict=True)), align, caption))


def _terms(result: TransmitterResult) -> Values:
    """Every figure that a column can name."""
    terms = {
        **result.values,
        "tune_up_dbm": conducted_maximum_dbm(result),
        "duty": result.declared.duty,
        "loss_db": result.declared.loss_db if result.powers.gain_dbi is not None else 0,
        "reflection": REFLECTION[result.member.source.reflection],
    }
    for step in result.check.steps if result.check else ():
        if step.formula.result:
            terms[step.formula.result.label] = step.value
        if step.formula is scaling.BY_POWER:
            terms["test_power_dbm"] = cast(float, step.arguments["P_test"])
        if step.formula is scaling.BY_DUTY:
            terms["test_duty"] = cast(float, step.arguments["D_test"])
    return terms | dict(result.check.values if result.check else {})


def _is_needed(of: Column, terms: Sequence[Values], checks: Sequence[Check | None]) -> bool:
    if of.needed_for:
        return any(check and of.needed_for(check) for check in checks)
    return any(row.get(of.key) != of.neutral for row in terms)


def _cells(of: Column, values: Sequence[float | None], digits: Sequence[int]) -> list[str]:
    if of.decimals is not None:
        return ["" if value is None else f"{value:.{of.decimals}f}" for value in values]
    scaled = [value and value * of.scale for value in values]
    return exact_column(scaled) if of.key == "distance_mm" else column(scaled, of.unit, of.rounding, digits)


def _margin(subject: Subject) -> str:
    return figures.margin(subject.margin_db).removesuffix(" dB") if subject.check else ""


def sums(assessment: Assessment, settings: Settings) -> Table:
    groups = assessment.groups
    totals = [group.check.ratio if group.check else None for group in groups]
    digits = [figures.DIGITS if total is None else figures.digits_apart(total) for total in totals]
    header = ("Simultaneous transmission", "Method", "What each radio adds", "Total", MARGIN)
    columns: list[Sequence[Cell]] = [
        [derivation_link(assessment, group) for group in groups],
        [group.shown.title if group.shown else "None applies" for group in groups],
        [_shares(group, own) for group, own in zip(groups, digits, strict=True)],
        column(totals, digits=digits),
        [_margin(group) for group in groups],
        column(
            [group.check.values.get("safe_distance_cm") if group.check else None for group in groups], rounding="up"
        ),
        [verdict_cell(group.verdict, [group], settings, assessment.questions_about(group)) for group in groups],
    ]
    rows = list(zip(*columns, strict=True))
    return without_empty_columns(Table("sums", (*header, "Safe distance (cm)", RESULT), rows, "lllrrrl"))


def _shares(group: GroupResult, digits: int) -> Cell:
    shares = group.shares[group.shown.id] if group.shown else ()
    ratios = column([share.term.ratio for share in shares], digits=[digits] * len(shares))
    return lines([f"{share.transmitter.label}: {ratio}" for share, ratio in zip(shares, ratios, strict=True)])
