"""Transmitters that run together. A sum takes each radio's worst band, in time linear in the number of bands."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from exposite.assess.results import GroupResult, Share, TransmitterResult, Verdict, listed
from exposite.assess.verdicts import nearest
from exposite.calc.compare import at_most, below
from exposite.reading.layout import Group
from exposite.rules.common.records import Check, Flag, GroupMethod, Member, RuleSet, Way, judged, not_applicable

Radios = Sequence[Sequence[Member]]
Ways = tuple[tuple[GroupMethod, Way], ...]


class Attempt(NamedTuple):
    """A way that applies to a group."""

    method: GroupMethod
    way: Way
    total: float
    evaluated: bool
    """Whether a term is measured or calculated exposure."""

    @property
    def passed(self) -> bool:
        return way_passes(self.way, self.total)


def way_passes(way: Way, total: float) -> bool:
    return below(total, 1) if way.strictly_below else at_most(total, 1)


@lru_cache(maxsize=64)
def ways_of(rules: RuleSet, spacing_mm: float | None, *, exemptions_only: bool = False) -> Ways:
    """In the order in which they are tried."""
    methods = [method for method in rules.group_methods if method.kind == "exemption" or not exemptions_only]
    return tuple((method, way) for method in methods for way in method.ways if way.spacing_mm <= (spacing_mm or 0))


def has_portable(radios: Radios) -> bool:
    return any(member.source.portable for radio in radios for member in radio)


def attempts(ways: Ways, radios: Radios) -> list[Attempt]:
    portable = has_portable(radios)
    found = (_attempt(method, way, radios) for method, way in ways if portable or not method.needs_portable)
    return [attempt for attempt in found if attempt]


def _attempt(method: GroupMethod, way: Way, radios: Radios) -> Attempt | None:
    worst, evaluated = [], False
    for radio in radios:
        highest = 0.0
        for member in radio:
            term = way.term(member)
            if term is None:  # no member is ever dropped
                return None
            evaluated = evaluated or term.evaluated
            if term.ratio > highest:
                highest = term.ratio
        worst.append(highest)
    return Attempt(method, way, way.formula.evaluate({"ratios": tuple(worst)}), evaluated)


def _verdict(tried: Iterable[Attempt], portable: bool) -> tuple[Verdict, GroupMethod | None]:
    failed_calculation = None
    for attempt in tried:
        if attempt.passed:
            return "compliant" if attempt.evaluated else "exempt", attempt.method
        if attempt.method.kind == "calculated":
            failed_calculation = attempt.method
    return ("exceeds", failed_calculation) if failed_calculation and not portable else ("evaluation-required", None)


def group_result(
    group: Group, rules: RuleSet, spacing_mm: float | None, results: Sequence[Sequence[TransmitterResult]]
) -> GroupResult:
    radios = [[result.member for result in radio] for radio in results]
    tried, portable = attempts(ways_of(rules, spacing_mm), radios), has_portable(radios)
    checks, shares, obstacle = {}, {}, ""
    for method in rules.group_methods:
        if own := [attempt for attempt in tried if attempt.method is method]:
            attempt = next((attempt for attempt in own if attempt.passed), own[-1])
            checks[method.id], shares[method.id] = _check(attempt, radios, results)
        elif method.needs_portable and not portable:
            checks[method.id] = not_applicable("It holds only when a member is under 20 cm.")
        else:
            way = [way for way in method.ways if not way.spacing_mm][-1]
            lacking = listed([result.label for radio in results for result in radio if way.term(result.member) is None])
            checks[method.id] = not_applicable(
                f"It needs {method.needs} for every member, and there is none for {lacking}."
            )
            obstacle = obstacle or f"{method.title}: {checks[method.id].reason}"
    verdict, decided_by = _verdict(tried, portable)
    shown = decided_by or nearest(rules.group_methods, checks)
    # A radio with several bands has no name but its id, and one list should not mix the two.
    names = [radio[0].label for radio in results] if all(len(radio) == 1 for radio in results) else group.members
    return GroupResult(group, listed(names, " + "), checks, shares, verdict, decided_by, shown, obstacle)


def _check(
    attempt: Attempt, radios: Radios, results: Sequence[Sequence[TransmitterResult]]
) -> tuple[Check, tuple[Share, ...]]:
    way = attempt.way
    every = [[Share(result, term) for result in radio if (term := way.term(result.member))] for radio in results]
    worst = tuple(max(radio, key=lambda share: share.term.ratio) for radio in every)
    total = way.formula(ratios=tuple(share.term.ratio for share in worst))
    details = attempt.method.details([(share.transmitter.member, share.term) for share in worst], radios)

    # What a member's term rests on, the sum rests on too.
    marks, flags = dict.fromkeys(way.marks), dict[Flag, None]()
    for transmitter, term in (share for radio in every for share in radio):
        basis = transmitter.checks[term.method]
        marks |= dict.fromkeys((*term.marks, *basis.marks))
        flags |= dict.fromkeys(flag for flag in basis.flags if flag.only_if_deciding)
    steps, all_marks = (total, *details.steps), (*marks, *details.marks)
    return judged(total.value, None, details.values, steps, all_marks, tuple(flags), passed=attempt.passed), worst
