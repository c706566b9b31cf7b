"""What-if questions for headroom: is a changed transmitter or group still ok, and with how much to spare?

Ok is `exempt` for one that is exempt now, and any pass for the others.
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate
from typing import NamedTuple

from exposite.assess.groups import Radios, Ways, attempts, way_passes
from exposite.assess.results import Verdict, passes
from exposite.assess.search import Trial
from exposite.assess.sources import moved, with_more_gain, with_more_power
from exposite.calc.compare import to_db
from exposite.rules.common.records import Check, Member, Method, RuleSet, Way
from exposite.rules.common.source import Source


class _WhenAsked(dict[str, Check]):
    __slots__ = ("methods", "source")
    methods: Mapping[str, Method]
    source: Source

    def __missing__(self, method: str) -> Check:
        check = self[method] = self.methods[method].decide(self.source)
        return check


class Varied:
    """A transmitter's checks under changed inputs. A method is tried only if asked for and if it can have changed."""

    def __init__(self, rules: RuleSet, member: Member) -> None:
        self.rules, self.member = rules, member
        self._at = {member.source.distance_mm: member}  # kept, since its groups ask for the same distances
        # Whether a method applies never depends on how much power or gain there is.
        self._despite_power = {key: check for key, check in member.checks.items() if check.ratio is None}
        self._despite_gain = self._despite_power | self._ignoring("gain")
        # A measurement takes no part at another distance, and only a transmitter without one is moved.
        unmeasured = {method.id: member.checks[method.id] for method in rules.by_kind["measured"]}
        self._despite_distance = unmeasured | self._ignoring("distance")
        self.gain_matters = len(self._despite_gain) < len(rules.methods)
        self.is_measured = any(method.id not in self._despite_power for method in rules.by_kind["measured"])

    def _ignoring(self, what: str) -> dict[str, Check]:
        return {method.id: self.member.checks[method.id] for method in self.rules.methods if what in method.ignores}

    def _member(self, source: Source, known: Mapping[str, Check]) -> Member:
        checks = _WhenAsked(known)
        checks.methods, checks.source = self.rules.by_id, source
        return Member(source, checks)

    def with_power(self, decibels: float) -> Member:
        return self._member(with_more_power(self.member.source, decibels), self._despite_power)

    def with_gain(self, decibels: float) -> Member:
        return self._member(with_more_gain(self.member.source, decibels), self._despite_gain)

    def at(self, distance_mm: float) -> Member:
        if distance_mm not in self._at:
            self._at[distance_mm] = self._member(moved(self.member.source, distance_mm), self._despite_distance)
        return self._at[distance_mm]


def own_trial(rules: RuleSet, member: Member, must_be_exempt: bool) -> Trial:
    """A check passes exactly if its margin is not negative, and a measurement above its limit fails everything."""
    spare = -math.inf
    for method in rules.by_kind["exemption"] if must_be_exempt else rules.methods:
        margin = member.checks[method.id].margin_db
        if margin is not None and margin > spare:
            spare = margin
    if member.source.measured:
        margins = (member.checks[method.id].margin_db for method in rules.by_kind["measured"])
        spare = min([spare, *(margin for margin in margins if margin is not None)])
    return spare >= 0, spare


def group_trial(ways: Ways, radios: Radios, must_be_exempt: bool) -> Trial:
    ok, least = None, math.inf
    for _, way, total, evaluated in attempts(ways, radios):
        counts = not (must_be_exempt and evaluated)
        if ok is None and way_passes(way, total):
            ok = counts
        if counts and total < least:
            least = total
    return bool(ok), -to_db(least)


class _Rest(NamedTuple):
    """All of a way but one member."""

    way: Way
    other_radios: float
    other_bands: float
    evaluated: bool
    needs_own_portable: bool


class Seat(NamedTuple):
    """One member's place in a group, in which it can be varied in constant time."""

    rests: tuple[_Rest, ...]
    must_be_exempt: bool
    group_passes: bool

    def is_proportional(self, member: Member) -> bool:
        return all(
            rest.way.proportional or (rest.needs_own_portable and not member.source.portable) for rest in self.rests
        )

    def trial(self, member: Member) -> Trial:
        ok, most = None, 0.0
        for way, other_radios, other_bands, evaluated, needs_own_portable in self.rests:
            term = None if needs_own_portable and not member.source.portable else way.term(member)
            if term is None:
                continue
            counts = not (self.must_be_exempt and (evaluated or term.evaluated))
            added = other_radios if way.adds else 0.0
            if ok is None and way_passes(way, added + max(other_bands, term.ratio)):
                ok = counts
            if counts:
                most = max(most, (1 - added) / term.ratio if term.ratio else math.inf)
        return bool(ok), to_db(most)


def seats(ways: Ways, radios: Radios, verdict: Verdict) -> Iterator[Seat]:
    """For each member in order. A way that fails without the member is left out: nothing it does can mend that."""
    portables = sum(member.source.portable for radio in radios for member in radio)
    rests: list[list[_Rest]] = [[] for radio in radios for _ in radio]
    for method, way in ways:
        terms = [[way.term(member) for member in radio] for radio in radios]
        missing = sum(term is None for radio in terms for term in radio)
        evaluated = sum(term.evaluated for radio in terms for term in radio if term)
        ratios = [[term.ratio if term else 0.0 for term in radio] for radio in terms]
        combine: Callable[[float, float], float] = operator.add if way.adds else max
        places = iter(rests)
        for radio, other_radios in enumerate(_without_each(list(map(max, ratios)), combine)):
            for member, term, other_bands in zip(
                radios[radio], terms[radio], _without_each(ratios[radio], max), strict=True
            ):
                place = next(places)
                if missing == (term is None) and way_passes(way, combine(other_radios, other_bands)):
                    others_evaluated = evaluated > (term is not None and term.evaluated)
                    needs_own_portable = method.needs_portable and portables == member.source.portable
                    place.append(_Rest(way, other_radios, other_bands, others_evaluated, needs_own_portable))
    return (Seat(tuple(place), verdict == "exempt", passes(verdict)) for place in rests)


def _without_each(values: list[float], combine: Callable[[float, float], float]) -> list[float]:
    """For each place, all the other values combined."""
    before = accumulate(values[:-1], combine, initial=0.0)
    after = list(accumulate(reversed(values[1:]), combine, initial=0.0))
    return list(map(combine, before, reversed(after)))
