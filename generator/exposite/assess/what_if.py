"""Questions to the evaluator about a changed transmitter or group: is it still ok, and with how much to spare?"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, reduce
from typing import NamedTuple

from exposite.assess import verdicts
from exposite.assess.results import GroupResult, Verdict, passes
from exposite.assess.search import Trial
from exposite.assess.verdicts import Attempt, Total
from exposite.calc.compare import to_db
from exposite.device.model import Group, Scenario
from exposite.rules.common.records import Kind, Member, RuleSet, Sum, Term


class Goal(NamedTuple):
    """What counts as ok in one scenario: an exemption, or any pass."""

    scenario: Scenario
    must_be_exempt: bool

    def is_met_by(self, verdict: Verdict) -> bool:
        return verdict == "exempt" if self.must_be_exempt else passes(verdict)

    def counts(self, attempt: Attempt) -> bool:
        return not (self.must_be_exempt and attempt.total.evaluated)


def to_pass(scenario: Scenario) -> Goal:
    return Goal(scenario, must_be_exempt=False)


def to_keep(scenario: Scenario, verdict: Verdict) -> Goal:
    """The goal of staying exempt, or else of passing."""
    if verdict != "exempt":
        return to_pass(scenario)
    # A calculation is tried last and exempts nothing, so a question about an exemption can leave it out.
    return Goal(scenario._replace(rules=without(scenario.rules, "calculated")), must_be_exempt=True)


@cache
def without(rules: RuleSet, kind: Kind) -> RuleSet:
    return replace(
        rules,
        methods=tuple(method for method in rules.methods if method.kind != kind),
        group_methods=tuple(method for method in rules.group_methods if method.kind != kind),
    )


def transmitter_trial(goal: Goal, member: Member) -> Trial:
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
    portable = verdicts.has_portable(radios)
    tried = verdicts.attempts(verdicts.sums_for(goal.scenario, group), verdicts.terms_of(radios), portable=portable)
    verdict, _ = verdicts.group_verdict_of(tried, portable=portable)
    if totals := [attempt.total.ratio for attempt in tried if goal.counts(attempt)]:
        return Trial(goal.is_met_by(verdict), -to_db(min(totals)))
    # A member that fails alone can lose its term, and with it the total.
    alone_db = min(transmitter_trial(goal, member).spare_db for radio in radios for member in radio)
    return Trial(goal.is_met_by(verdict), alone_db if alone_db < 0 else -math.inf)


def both(one: Trial, other: Trial) -> Trial:
    return Trial(one.ok and other.ok, min(one.spare_db, other.spare_db))


def scenario_trial(goal: Goal, members: Mapping[str, Member]) -> Trial:
    """Of every transmitter and group. `members` has each transmitter by its id."""
    trials = [transmitter_trial(goal, member) for member in members.values()]
    for group in goal.scenario.groups:
        trials.append(group_trial(goal, group, [[members[band] for band in radio] for radio in group.radios]))
    return reduce(both, trials)


class RestOfGroup(NamedTuple):
    """A group without one member, as two totals for each sum. A trial of that member then takes constant time."""

    goal: Goal
    sums: verdicts.Sums
    totals: Mapping[Sum, tuple[Total, Total]]
    """Of the other radios, and of the other bands of the member's own. Without the sums that are lost anyway."""
    portable: bool

    def attempts_with(self, member: Member) -> list[Attempt]:
        def terms(sum: Sum) -> verdicts.Terms:
            if sum not in self.totals:
                return [[None]]
            radios, bands = self.totals[sum]
            return [radios], [bands, sum.term(member)]

        return verdicts.attempts(self.sums, terms, portable=self.portable or member.source.portable)

    def trial_with(self, member: Member) -> Trial:
        tried = self.attempts_with(member)
        verdict, _ = verdicts.group_verdict_of(tried, portable=self.portable or member.source.portable)
        growth = 0.0  # the factor by which the member's term could grow, in the sum that leaves it most room
        for attempt in filter(self.goal.counts, tried):
            (radios, _), term = self.totals[attempt.sum], attempt.sum.term(member)
            # What the other radios leave of 1: all of it, where only the greatest term counts.
            left = 2 - attempt.sum.formula.evaluate({"ratios": (radios.ratio, 1.0)})
            growth = max(growth, left / term.ratio if term and term.ratio else math.inf)
        return Trial(self.goal.is_met_by(verdict), to_db(growth))


def others_of(scenario: Scenario, group: GroupResult) -> dict[str, RestOfGroup]:
    """For each member, by its id. It takes time in proportion to the size of the group."""
    goal = to_keep(scenario, group.verdict)
    totals: dict[str, dict[Sum, tuple[Total, Total]]] = {band.key: {} for band in group.transmitters}
    sums = verdicts.sums_for(goal.scenario, group.group)
    for method, sum in sums:
        for key, radios, bands in _other_totals(sum, group):
            # A failed measurement decides, so it is never left out.
            if radios and bands and (method.kind == "measured" or sum.is_met(max(radios.ratio, bands.ratio))):
                totals[key][sum] = radios, bands
    portable = {band.key for band in group.transmitters if band.member.source.portable}
    return {key: RestOfGroup(goal, sums, totals[key], any(other != key for other in portable)) for key in totals}


def _other_totals(sum: Sum, group: GroupResult) -> Iterator[tuple[str, Total | None, Total | None]]:
    terms = [[sum.term(band.member) for band in radio] for radio in group.radios]
    by_radio = [verdicts.total_of(sum, [radio]) for radio in terms]
    other_radios = _without_each(by_radio, lambda one, other: verdicts.total_of(sum, [[one], [other]]))
    for radio, own_terms, radios in zip(group.radios, terms, other_radios, strict=True):
        other_bands = _without_each(own_terms, lambda one, other: verdicts.total_of(sum, [[one, other]]))
        for band, bands in zip(radio, other_bands, strict=True):
            yield band.key, radios, bands


def _without_each(parts: Sequence[Term | Total | None], combine: Callable[..., Total | None]) -> list[Total | None]:
    """For each place, all the other parts combined."""

    def running(some: Iterable[Term | Total | None]) -> list[Total | None]:
        totals: list[Total | None] = [Total(0.0, evaluated=False)]
        for part in some:
            totals.append(combine(totals[-1], part))
        return totals

    return list(map(combine, running(parts[:-1]), reversed(running(reversed(parts[1:])))))
