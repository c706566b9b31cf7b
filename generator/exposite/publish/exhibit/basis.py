"""What an exhibit's results rest on. A method, formula or reading that no result needs is not in an exhibit."""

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
    """One method, applied to one transmitter or group."""

    method: Method | GroupMethod
    steps: Sequence[Step]
    caveats: Sequence[Caveat]


class Section(NamedTuple):
    title: str
    clause: str
    blocks: Sequence[str | Table]
    caveats: Sequence[Caveat]


def shares(group: GroupResult) -> Sequence[RadioContribution]:
    return group.shares.get(group.shown.id, ()) if group.shown else ()


def for_sums_only(assessment: Assessment) -> list[TransmitterResult]:
    """Transmitters that enter a sum by another method than their own result's, each as that method has it."""
    found = {
        (transmitter.key, term.method): transmitter._replace(shown=assessment.rules.by_id[term.method])
        for group in assessment.groups
        for transmitter, term in shares(group)
    }
    own = {(each.key, each.shown.id) for each in assessment.transmitters if each.shown}
    return [each for key, each in found.items() if key not in own]


def check_steps(result: TransmitterResult) -> list[Step]:
    if result.shown is None or result.check is None:
        return []
    return [step for step in result.check.steps if step.formula not in result.shown.headroom_steps]


def power_steps(result: TransmitterResult) -> list[Step]:
    """Up to the last power that the method takes."""
    taken = {symbol.label for step in check_steps(result) for symbol in step.formula.symbols.values()}
    steps = list(result.powers.steps)
    while (last := steps[-1].formula.result) and last.label in _RADIATED and last.label not in taken and steps[1:]:
        steps.pop()
    return steps


def _rows(assessments: Iterable[Assessment]) -> list[TransmitterResult]:
    return [each for assessment in assessments for each in (*assessment.transmitters, *for_sums_only(assessment))]


def _uses(assessments: Sequence[Assessment]) -> Iterator[MethodUse]:
    for each in _rows(assessments):
        if each.shown and each.check:
            yield MethodUse(each.shown, check_steps(each), each.check.caveats)
    for group in (group for assessment in assessments for group in assessment.groups):
        if group.shown and group.check:
            of_terms = [step for share in shares(group) for step in share.term.steps]
            yield MethodUse(group.shown, [*of_terms, *group.check.steps], group.check.caveats)


def sections(rules: RuleSet, assessments: Sequence[Assessment], settings: Settings) -> list[Section]:
    """The powers, and then each method that a result needs. No table or assumption is given twice."""
    given: set[tables.Table | Caveat] = set()

    def section(title: str, clause: str, about: About, steps: Iterable[Step], caveats: Iterable[Caveat]) -> Section:
        parts = [part for part in _needed(about, {step.formula for step in steps}) if not _is_among(part, given)]
        readings = [caveat for caveat in dict.fromkeys(caveats) if caveat.kind != "unconfirmed" and caveat not in given]
        given.update(readings, (part for part in parts if isinstance(part, tables.Table)))
        printed = [block for block in blocks(tuple(parts), settings) if isinstance(block, str | Table)]
        return Section(title, clause, printed, [caveat for caveat in readings if caveat.exhibit_text])

    rows, uses = _rows(assessments), list(_uses(assessments))
    steps = [step for each in rows for step in power_steps(each)]
    found = [section("Powers", "", powers.ABOUT, steps, (caveat for each in rows for caveat in each.declared.caveats))]
    # A measured power density is held to the limit table of another method.
    limits = tuple(part for method in rules.methods for part in method.about if isinstance(part, tables.Table))
    methods: list[Method | GroupMethod] = [*rules.methods, *rules.group_methods]
    for method in methods:
        if own := [use for use in uses if use.method is method]:
            about = (*method.about, *(table for table in limits if table not in method.about))
            steps = [step for use in own for step in use.steps]
            found.append(section(method.title, method.clause, about, steps, (m for use in own for m in use.caveats)))
    return found


def _is_among(part: object, given: set[tables.Table | Caveat]) -> bool:
    return isinstance(part, tables.Table) and part in given


def _needed(about: About, used: set[Formula]) -> Iterator[str | Formula | tables.Table | tables.Grid]:
    """The first paragraph and the limits, then the formulas that were used, each after its paragraph if it has one."""
    titles = {formula.title for formula in used}  # a step may have a variant of the formula that `about` shows
    if isinstance(about[0], str):
        yield about[0]
    for part in about:
        if isinstance(part, tables.Grid) or (isinstance(part, tables.Table) and _has_any(part, used)):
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


def _has_any(limits: tables.Table, used: set[Formula]) -> bool:
    return any(formula in used for row in limits.rows for formula in row.cells.values())


def unconfirmed(assessments: Sequence[Assessment]) -> list[Caveat]:
    """The values marked as unconfirmed that a verdict rests on, each once."""
    caveats = [caveat for use in _uses(assessments) for caveat in use.caveats]
    caveats += [caveat for each in assessments for subject in each.subjects for caveat in unconfirmed_basis(subject)]
    return [caveat for caveat in dict.fromkeys(caveats) if caveat.kind == "unconfirmed"]
