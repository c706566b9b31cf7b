"""Tables of results: each method's results, and the sums."""

from collections.abc import Sequence

from exposite.assess.findings import unconfirmed_basis
from exposite.assess.results import Assessment, Question, Result, Subject, TransmitterResult
from exposite.calc import figures
from exposite.device.settings import Settings
from exposite.publish.content.derivations import subject_anchor
from exposite.publish.content.document import (
    Badge,
    Cell,
    Link,
    Piece,
    Table,
    lines,
    without_empty_columns,
)
from exposite.rules.common.records import Column, Method, RuleSet


def derivation_link(assessment: Assessment, subject: Subject, text: str = "") -> Link:
    return Link(text or subject.label, f"#{subject_anchor(assessment, subject)}")


def _is_unconfirmed(subjects: Sequence[Subject], settings: Settings) -> bool:
    return any(settings.unconfirmed(unconfirmed_basis(subject)) for subject in subjects)


def rests_on_unconfirmed(result: Result, rules: RuleSet | None = None) -> bool:
    return any(_is_unconfirmed(assessment.subjects, result.settings) for assessment in result.under(rules))


def verdict_cell(verdict: str, subjects: Sequence[Subject], settings: Settings, questions: Sequence[Question]) -> Cell:
    pieces: list[Piece] = [Badge(verdict)]
    if questions:
        pieces.append("open question")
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
    columns = method.columns if method else ()
    rows = []
    for each in found:
        check = each.check
        values = {**each.values, **(check.values if check else {})}
        digits = figures.digits_apart(check.ratio) if check and check.ratio is not None else figures.DIGITS
        rows.append(
            (
                derivation_link(assessment, each),
                figures.bare(check.frequency_mhz if check else None),
                *(_value(values.get(column.key), column, digits) for column in columns),
                figures.ratio(check.ratio) if check and check.ratio is not None else "",
                figures.margin(each.margin_db).removesuffix(" dB") if check else "",
                verdict_cell(each.verdict, [each], settings, assessment.questions_about(each)),
            )
        )
    titles = (f"{column.title} ({column.unit})" if column.unit else column.title for column in columns)
    header = ("Transmitter", "Worst at (MHz)", *titles, "Ratio", "Margin (dB)", "Result")
    caption = f"{method.title}: {method.clause}" if method else "No method applies"
    return without_empty_columns(Table("wide", header, rows, "l" + "r" * (len(columns) + 3) + "l", caption))


def _value(value: float | None, column: Column, digits: int) -> str:
    if value is not None and column.decimals is not None:
        return f"{value:.{column.decimals}f}"
    return figures.bare(value and value * column.scale, column.unit, digits, column.rounding)


def sums(assessment: Assessment, settings: Settings) -> Table:
    rows = []
    for group in assessment.groups:
        check = group.check
        safe_cm = max((each.values.get("safe_distance_cm") or 0 for each in group.checks.values()), default=0)
        shares = group.shares[group.shown.id] if group.shown else ()
        rows.append(
            (
                derivation_link(assessment, group),
                ", ".join(f"{share.transmitter.label} {figures.ratio(share.term.ratio)}" for share in shares),
                group.shown.title if group.shown else "None applies",
                figures.ratio(check.ratio) if check and check.ratio is not None else "",
                figures.margin(group.margin_db).removesuffix(" dB") if check else "",
                figures.bare(safe_cm or None, rounding="up")
                if group.shown and group.shown.kind == "calculated"
                else "",
                verdict_cell(group.verdict, [group], settings, assessment.questions_about(group)),
            )
        )
    header = (
        "Together",
        "Each radio's worst ratio",
        "Method",
        "Total",
        "Margin (dB)",
        "Safe distance (cm)",
        "Result",
    )
    return without_empty_columns(Table("sums", header, rows, "lllrrrl"))
