"""Selects the methods, formulas, limits and assumptions that the results of an exhibit actually use."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from exposite.assess.findings import unconfirmed_basis
from exposite.assess.results import Assessment, GroupResult, RadioContribution, TransmitterResult
from exposite.calc.formula import Formula, Step
from exposite.device.settings import Settings
from exposite.publish.content.document import Table
from exposite.publish.content.rule_text import blocks
from exposite.rules.common import powers, tables
from exposite.rules.common.records import About, Caveat, GroupMethod, Method, RuleSet

_RADIATED = ("EIRP", "ERP")


class MethodUse(NamedTuple):
    """The steps and caveats of one method, as it was applied to one transmitter or group."""

    method: Method | GroupMethod
    steps: Sequence[Step]
    caveats: Sequence[Caveat]


class Section(NamedTuple):
    """The description of one method in the chapter "Limits and methods"."""

    title: str
    clause: str
    blocks: Sequence[str | Table]
    caveats: Sequence[Caveat]


def contributions(group: GroupResult) -> Sequence[RadioContribution]:
    """Returns each radio's worst band and its term, in the sum that is shown for a group."""
    return group.shares.get(group.shown.id, ()) if group.shown else ()


def for_sums_only(assessment: Assessment) -> list[TransmitterResult]:
    """Returns the transmitters that enter a sum by a method other than the one of their own result.

    Each result that is returned shows the method that the sum uses.
    """
    in_sums = {
        (transmitter.key, transmitter.full_label, term.method): transmitter._replace(
            shown=assessment.rules.by_id[term.method], other_units=()
        )
        for group in assessment.groups
        for transmitter, term in contributions(group)
    }
    in_results = {(unit.key, unit.full_label, unit.shown.id) for unit in assessment.units if unit.shown}
    return [transmitter for key, transmitter in in_sums.items() if key not in in_results]


def method_steps(result: TransmitterResult) -> list[Step]:
    """Returns the calculation steps of the method that is shown, without those that only calculate headroom."""
    if result.shown is None or result.check is None:
        return []
    return [step for step in result.check.steps if step.formula not in result.shown.headroom_steps]


def power_steps(result: TransmitterResult) -> list[Step]:
    """Returns the steps that calculate the powers, without an EIRP or ERP that the shown method does not use."""
    taken = {symbol.label for step in method_steps(result) for symbol in step.formula.symbols.values()}
    steps = list(result.powers.steps)
    while (last := steps[-1].formula.result) and last.label in _RADIATED and last.label not in taken and steps[1:]:
        steps.pop()
    return steps


def _printed_results(assessments: Iterable[Assessment]) -> list[TransmitterResult]:
    """Returns every transmitter result that has a row in a result table."""
    return [row for assessment in assessments for row in (*assessment.units, *for_sums_only(assessment))]


def _method_uses(assessments: Sequence[Assessment]) -> Iterator[MethodUse]:
    """Yields each use of a method for a transmitter or group that the exhibit prints."""
    for row in _printed_results(assessments):
        if row.shown and row.check:
            yield MethodUse(row.shown, method_steps(row), row.check.caveats)
    for group in (group for assessment in assessments for group in assessment.groups):
        if group.shown and group.check:
            of_terms = [step for share in contributions(group) for step in share.term.steps]
            yield MethodUse(group.shown, [*of_terms, *group.check.steps], group.check.caveats)


def has_field_ratios(assessments: Iterable[Assessment]) -> bool:
    """Tells whether any printed ratio is that of an electric or magnetic field to its limit, which is squared."""
    results = (step.formula.result for use in _method_uses(list(assessments)) for step in use.steps)
    return any(symbol and symbol.label in ("ratio_E", "ratio_H") for symbol in results)


def sections(rules: RuleSet, assessments: Sequence[Assessment], settings: Settings) -> list[Section]:
    """Returns the sections of "Limits and methods": one on output power, and one for each method that is used.

    A limit table or an assumption that several methods share is printed only the first time.
    """
    already_printed: set[tables.Table | Caveat] = set()

    def section(title: str, clause: str, about: About, steps: Iterable[Step], caveats: Iterable[Caveat]) -> Section:
        parts = [
            part
            for part in _parts_to_print(about, {step.formula for step in steps})
            if not _is_printed_table(part, already_printed)
        ]
        readings = [
            caveat
            for caveat in dict.fromkeys(caveats)
            if caveat.kind != "unconfirmed" and caveat not in already_printed
        ]
        already_printed.update(readings, (part for part in parts if isinstance(part, tables.Table)))
        printed = [block for block in blocks(tuple(parts), settings) if isinstance(block, str | Table)]
        return Section(title, clause, printed, [caveat for caveat in readings if caveat.exhibit_text])

    rows, uses = _printed_results(assessments), list(_method_uses(assessments))
    steps = [step for row in rows for step in power_steps(row)]
    described = []
    if not (rows and all(row.member.source.charger for row in rows)):  # a charging coil has no antenna port
        caveats = (caveat for row in rows for caveat in row.declared.caveats)
        described.append(section("Output power", "", powers.ABOUT, steps, caveats))
    # A measured power density is held to the limit table of another method.
    limits = tuple(part for method in rules.methods for part in method.about if isinstance(part, tables.Table))
    methods: list[Method | GroupMethod] = [*rules.methods, *rules.group_methods]
    for method in methods:
        if method_uses := [use for use in uses if use.method is method]:
            about = (*method.about, *(table for table in limits if table not in method.about))
            steps = [step for use in method_uses for step in use.steps]
            described.append(
                section(
                    method.title, method.clause, about, steps, (caveat for use in method_uses for caveat in use.caveats)
                )
            )
    return described


def _is_printed_table(part: object, given: set[tables.Table | Caveat]) -> bool:
    """Tells whether a part of a method's description is a limit table that has been printed already."""
    return isinstance(part, tables.Table) and part in given


def _parts_to_print(about: About, used: set[Formula]) -> Iterator[str | Formula | tables.Table | tables.Grid]:
    """Selects the parts of a method's description that the exhibit prints.

    These are the first paragraph, and only those limit tables and formulas that a result uses. Each formula follows the
    paragraph that introduces it.
    """
    titles = {formula.title for formula in used}  # a step may have a variant of the formula that `about` shows
    if isinstance(about[0], str):
        yield about[0]
    for part in about:
        if isinstance(part, tables.Table | tables.Grid) and _is_used(part, used):
            yield part
    paragraph = ""
    for part in about[1:]:
        if isinstance(part, str):
            paragraph = part
        elif isinstance(part, Formula) and part.title in titles:
            if paragraph:
                yield paragraph
            paragraph = ""
            yield part


def _is_used(limits: tables.Table | tables.Grid, used: set[Formula]) -> bool:
    """Tells whether a result depends on a table of limits."""
    if isinstance(limits, tables.Grid):
        return not limits.used_by or not used.isdisjoint(limits.used_by)
    return any(formula in used for row in limits.rows for formula in row.cells.values())


def unconfirmed(assessments: Sequence[Assessment]) -> list[Caveat]:
    """Returns the unconfirmed values that any verdict depends on, without repeats."""
    caveats = [caveat for use in _method_uses(assessments) for caveat in use.caveats]
    caveats += [
        caveat for assessment in assessments for subject in assessment.subjects for caveat in unconfirmed_basis(subject)
    ]
    return [caveat for caveat in dict.fromkeys(caveats) if caveat.kind == "unconfirmed"]
