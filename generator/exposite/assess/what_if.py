"""Asks whether a changed transmitter or group would keep its verdict, and with how much power to spare.

A `Trial` is the answer to one such question. A "unit" is a transmitter with one of its alternative antennas.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, reduce
from typing import NamedTuple

from exposite.assess import totals, verdicts
from exposite.assess.results import GroupResult, Verdict, passes
from exposite.assess.search import Trial
from exposite.assess.totals import AppliedSum, Total
from exposite.calc.compare import to_db
from exposite.device.model import Group, Scenario
from exposite.rules.common.records import Kind, Member, RuleSet, Sum, Term

Units = Sequence[Member]
"""One transmitter, with each of its antennas that is assessed by itself. Nearly always there is only one."""


class Goal(NamedTuple):
    """The verdict that a changed transmitter or group must reach in a scenario: an exemption, or any pass."""

    scenario: Scenario
    must_be_exempt: bool

    def is_met_by(self, verdict: Verdict) -> bool:
        return verdict == "exempt" if self.must_be_exempt else passes(verdict)

    def counts(self, applied: AppliedSum) -> bool:
        """Says whether meeting this sum would reach the goal."""
        return not (self.must_be_exempt and applied.total.evaluated)


def to_pass(scenario: Scenario) -> Goal:
    """Returns the goal of passing by any method."""
    return Goal(scenario, must_be_exempt=False)


def to_keep(scenario: Scenario, verdict: Verdict) -> Goal:
    """Returns the goal of staying exempt if the verdict is `exempt`, or else the goal of passing."""
    if verdict != "exempt":
        return to_pass(scenario)
    # A calculation is tried last and exempts nothing, so a question about an exemption can leave it out.
    return Goal(scenario._replace(rules=without(scenario.rules, "calculated")), must_be_exempt=True)


@cache
def without(rules: RuleSet, kind: Kind) -> RuleSet:
    """Returns a copy of a rule set without its methods of one kind."""
    return replace(
        rules,
        methods=tuple(method for method in rules.methods if method.kind != kind),
        group_methods=tuple(method for method in rules.group_methods if method.kind != kind),
    )


def transmitter_trial(goal: Goal, units: Units) -> Trial:
    """Finds whether a transmitter by itself reaches the goal with every antenna, and with how many dB to spare."""
    trial = unit_trial(goal, units[0])
    for member in units[1:]:
        trial = both(trial, unit_trial(goal, member))
    return trial


def unit_trial(goal: Goal, member: Member) -> Trial:
    """Finds whether a transmitter with one antenna reaches the goal, and with how many dB to spare."""
    rules = goal.scenario.rules
    verdict, _ = verdicts.verdict_of(rules, member)
    spare_db = -math.inf
    for method in rules.by_kind["exemption"] if goal.must_be_exempt else rules.methods:
        margin_db = member.checks[method.id].margin_db
        if margin_db is not None and margin_db > spare_db:
            spare_db = margin_db
    for method in rules.by_kind["measured"]:  # above its limit, it fails whatever else passes
        margin_db = member.checks[method.id].margin_db
        if margin_db is not None and margin_db < spare_db:
            spare_db = margin_db
    return Trial(goal.is_met_by(verdict), spare_db)


def group_trial(goal: Goal, group: Group, radios: Sequence[Sequence[Member]]) -> Trial:
    """Finds whether a whole group reaches the goal, and with how many dB to spare."""
    tried = totals.sums_of_group(goal.scenario, group, radios)
    verdict, _ = verdicts.group_verdict_of(tried, portable=totals.has_portable(radios))
    if ratios := [applied.total.ratio for applied in tried if goal.counts(applied)]:
        return Trial(goal.is_met_by(verdict), -to_db(min(ratios)))
    # A member that fails alone can lose its term, and with it the total.
    alone_db = min(unit_trial(goal, member).spare_db for radio in radios for member in radio)
    return Trial(goal.is_met_by(verdict), alone_db if alone_db < 0 else -math.inf)


def both(one: Trial, other: Trial) -> Trial:
    """Combines two trials into one, which reaches the goal only if both do."""
    return Trial(one.ok and other.ok, min(one.spare_db, other.spare_db))


def scenario_trial(goal: Goal, transmitters: Mapping[str, Units]) -> Trial:
    """Finds whether all transmitters and groups of a scenario reach the goal, and with how many dB to spare."""
    trials = [transmitter_trial(goal, units) for units in transmitters.values()]
    for group in goal.scenario.groups:
        radios = [[member for band in radio for member in transmitters[band]] for radio in group.radios]
        trials.append(group_trial(goal, group, radios))
    return reduce(both, trials)


class RestOfGroup(NamedTuple):
    """A group without one of its members, reduced to two totals for each sum.

    Trying a changed member against these totals takes the same time however large the group is.
    """

    goal: Goal
    sums: totals.SumsToTry
    """The sums that the other members have terms for. A sum of exemption ratios that they already fail is left out."""
    subtotals: Mapping[Sum, tuple[Total, Total]]
    """For each sum, the total of the other radios and that of the other bands of the member's own radio."""
    portable: bool

    def sums_with(self, units: Units) -> list[AppliedSum]:
        """Returns the sums that apply to the whole group once this member is put back."""

        def terms(test: Sum) -> totals.TermsByRadio:
            radios, bands = self.subtotals[test]
            return [radios], [bands, *map(test.term, units)]

        return totals.sums_that_apply(self.sums, terms, portable=self.portable or units[0].source.portable)

    def trial_with(self, units: Units) -> Trial:
        """Finds whether the group reaches the goal with this member put back, and how far its power could rise."""
        tried = self.sums_with(units)
        verdict, _ = verdicts.group_verdict_of(tried, portable=self.portable or units[0].source.portable)
        growth = 0.0  # the factor by which the member's term could grow, in the sum that leaves it most room
        for applied in filter(self.goal.counts, tried):
            radios, _ = self.subtotals[applied.sum]
            ratio = max(term.ratio for term in map(applied.sum.term, units) if term)
            # What the other radios leave of 1: all of it, where only the greatest term counts.
            left = 2 - applied.sum.formula.evaluate({"ratios": (radios.ratio, 1.0)})
            growth = max(growth, left / ratio if ratio else math.inf)
        return Trial(self.goal.is_met_by(verdict), to_db(growth))


class AddedRadios:
    """Some radios that are added to many groups, reduced to one total for each sum.

    Trying a group with these radios added takes the same time however many they are.
    """

    def __init__(self, goal: Goal, radios: Mapping[str, Sequence[Member]]) -> None:
        self.goal, self.radio_ids = goal, radios.keys()
        self.sums = totals.sums_to_try(goal.scenario, Group((), ()))
        self.portable = totals.has_portable(list(radios.values()))
        self.by_radio = {
            test: {radio: totals.total_of(test, [map(test.term, bands)]) for radio, bands in radios.items()}
            for _, test in self.sums
        }
        self.total = {
            test: totals.total_of(test, [[total] for total in self.by_radio[test].values()]) for _, test in self.sums
        }

    def trial_with(self, radios: Mapping[str, Sequence[Member]]) -> Trial:
        """Finds whether these radios together with the added ones reach the goal. One radio alone always does."""
        if len(self.radio_ids) + sum(radio not in self.radio_ids for radio in radios) < 2:
            return Trial(True, math.inf)

        def terms(test: Sum) -> Iterator[list[Total | None]]:
            yield [self.total[test]]
            adds_up = test.formula.evaluate({"ratios": (1.0, 1.0)}) > 1
            for radio, bands in radios.items():
                total, counted = totals.total_of(test, [map(test.term, bands)]), self.by_radio[test].get(radio)
                if total and counted and adds_up:  # A radio with bands on both sides counts once, with its worst.
                    total = total._replace(ratio=max(0.0, total.ratio - counted.ratio))
                yield [total]

        portable = self.portable or totals.has_portable(list(radios.values()))
        tried = totals.sums_that_apply(self.sums, terms, portable=portable)
        verdict, _ = verdicts.group_verdict_of(tried, portable=portable)
        least_ratio = min((applied.total.ratio for applied in tried), default=math.inf)
        return Trial(self.goal.is_met_by(verdict), -to_db(least_ratio))


def rest_of_group_by_member(scenario: Scenario, group: GroupResult) -> dict[str, RestOfGroup]:
    """Maps the id of each member of a group to the totals of all the other members, in linear time."""
    goal = to_keep(scenario, group.verdict)
    subtotals: dict[str, dict[Sum, tuple[Total, Total]]] = {band.key: {} for band in group.transmitters}
    sums = totals.sums_to_try(goal.scenario, group.group)
    for method, test in sums:
        for key, radios, bands in _other_totals(test, group):
            # A failed measurement decides, and a failed calculation keeps another sum from standing in for it.
            if radios and bands and (method.kind != "exemption" or test.is_met(max(radios.ratio, bands.ratio))):
                subtotals[key][test] = radios, bands
    portable = {band.key for band in group.transmitters if band.member.source.portable}
    return {
        key: RestOfGroup(
            goal,
            [(method, test) for method, test in sums if test in of_others],
            of_others,
            portable=any(other != key for other in portable),
        )
        for key, of_others in subtotals.items()
    }


def _other_totals(test: Sum, group: GroupResult) -> Iterator[tuple[str, Total | None, Total | None]]:
    """Yields each member's id, the total of the other radios, and the total of the other bands of its own radio."""
    terms = [[totals.total_of(test, [map(test.term, band.members)]) for band in radio] for radio in group.radios]
    by_radio = [totals.total_of(test, [radio]) for radio in terms]
    other_radios = _combine_all_but_one(by_radio, lambda one, other: totals.total_of(test, [[one], [other]]))
    for radio, radio_terms, radios in zip(group.radios, terms, other_radios, strict=True):
        other_bands = _combine_all_but_one(radio_terms, lambda one, other: totals.total_of(test, [[one, other]]))
        for band, bands in zip(radio, other_bands, strict=True):
            yield band.key, radios, bands


def _combine_all_but_one(
    parts: Sequence[Term | Total | None], combine: Callable[..., Total | None]
) -> list[Total | None]:
    """Returns, for each position in `parts`, the combination of all the other parts."""

    def running_totals_of(some: Iterable[Term | Total | None]) -> list[Total | None]:
        running_totals: list[Total | None] = [Total(0.0, evaluated=False)]
        for part in some:
            running_totals.append(combine(running_totals[-1], part))
        return running_totals

    return list(map(combine, running_totals_of(parts[:-1]), reversed(running_totals_of(reversed(parts[1:])))))
