"""Finds how far power, gain and distance can change before a verdict gets worse, or must change to reach a pass."""

from collections.abc import Callable, Mapping, Sequence

from exposite.assess import basis, search
from exposite.assess.lab_tests import accepted_measurements
from exposite.assess.results import Assessment, GroupResult, Headroom, Subject, TransmitterResult, passes
from exposite.assess.search import Trial
from exposite.assess.sources import moved, with_more_gain, with_more_power
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import (
    RestOfGroup,
    Units,
    both,
    group_trial,
    rest_of_group_by_member,
    to_keep,
    transmitter_trial,
)
from exposite.device.model import Scenario, Use
from exposite.rules.common.records import Check, GroupMethod, Method, RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM


def _is_measured(methods: Sequence[Method | GroupMethod], checks: Mapping[str, Check]) -> bool:
    """Says whether any of these checks compares a lab's measurement with a limit."""
    return any(checks[method.id].ratio is not None for method in methods if method.kind == "measured")


class _TransmitterVariants:
    """Makes copies of one transmitter with another power, gain or distance."""

    def __init__(self, rules: RuleSet, units: Units) -> None:
        self.rules, self.units, self.source = rules, units, units[0].source
        self.is_measured = any(_is_measured(rules.methods, unit.checks) for unit in units)
        self._by_distance = {self.source.distance_mm: units}  # its groups ask for the same distances

    def with_power(self, decibels: float) -> Units:
        """Returns the transmitter with its power raised by some decibels."""
        return [member_of(self.rules, with_more_power(unit.source, decibels)) for unit in self.units]

    def with_gain(self, decibels: float) -> Units:
        """Returns the transmitter with its antenna gain raised by some decibels."""
        return [member_of(self.rules, with_more_gain(unit.source, decibels)) for unit in self.units]

    def at(self, distance_mm: float) -> Units:
        """Returns the transmitter at another distance."""
        if distance_mm not in self._by_distance:
            self._by_distance[distance_mm] = [
                member_of(self.rules, moved(unit.source, distance_mm)) for unit in self.units
            ]
        return self._by_distance[distance_mm]


Change = Callable[[_TransmitterVariants], Units]


def with_headroom(assessment: Assessment, use: Use | None, other_rules: tuple[RuleSet, ...]) -> Assessment:
    """Returns the assessment with the headroom of every transmitter and group filled in."""
    scenario = assessment.scenario
    floor_mm = MOBILE_FROM_MM if use in ("mobile", "fixed") else 0.0
    variants = {result.key: _TransmitterVariants(scenario.rules, result.members) for result in assessment.transmitters}
    groups_of: dict[str, list[tuple[GroupResult, RestOfGroup]]] = {key: [] for key in variants}
    groups = []
    for group in assessment.groups:
        if _is_measured(scenario.rules.group_methods, group.checks):
            for band in group.transmitters:
                variants[band.key].is_measured = True
    for group in assessment.groups:
        for key, rest in rest_of_group_by_member(scenario, group).items():
            groups_of[key].append((group, rest))
        radios = [[variants[band.key] for band in radio] for radio in group.radios]
        headroom = _group_headroom(scenario, group, radios, floor_mm)
        groups.append(group._replace(headroom=headroom._replace(other_rules=other_rules)))
    transmitters = []
    for result in assessment.transmitters:
        headroom = _transmitter_headroom(scenario, result, variants.pop(result.key), groups_of[result.key], floor_mm)
        transmitters.append(result._replace(headroom=headroom._replace(other_rules=other_rules)))
    return assessment._replace(transmitters=tuple(transmitters), groups=tuple(groups))


def _transmitter_headroom(
    scenario: Scenario,
    result: TransmitterResult,
    variants: _TransmitterVariants,
    groups: list[tuple[GroupResult, RestOfGroup]],
    floor_mm: float,
) -> Headroom:
    """Finds one transmitter's headroom while the other transmitters stay as they are.

    Within it, neither the transmitter's own verdict nor that of any of its groups gets worse.
    """
    # A group that fails even with this transmitter all but silent says nothing about it.
    groups_to_keep = [
        rest
        for group, rest in groups
        if passes(group.verdict) or rest.trial_with(variants.with_power(-search.MOST_POWER_DB)).ok
    ]
    goal = to_keep(scenario, result.verdict)

    def judge(change: Change) -> Trial:
        units = change(variants)
        trial = transmitter_trial(goal, units)
        for rest in groups_to_keep:
            trial = both(trial, rest.trial_with(units))
        return trial

    headroom = _search_headroom(judge, result, [variants], floor_mm)._replace(alone=len(groups_to_keep) < len(groups))
    if headroom.reach:
        there = variants.at(headroom.reach.least_mm)
        bases = [basis.of_transmitter(goal.scenario, there), *(basis.of_member(rest, there) for rest in groups_to_keep)]
        caveats = dict.fromkeys(caveat for pass_basis in bases for caveat in pass_basis.unconfirmed)
        headroom = headroom._replace(distance_rests_on=tuple(caveats))
    if passes(result.verdict) or _is_measured(scenario.rules.methods, result.checks):
        return headroom
    return headroom._replace(needs=accepted_measurements(variants.rules, result.member.source))


def _group_headroom(
    scenario: Scenario, result: GroupResult, radios: list[list[_TransmitterVariants]], floor_mm: float
) -> Headroom:
    """Finds a group's headroom with every member changed alike: by the same decibels, or moved to the same distance."""
    goal = to_keep(scenario, result.verdict)

    def judge(change: Change) -> Trial:
        return group_trial(goal, result.group, [[unit for band in radio for unit in change(band)] for radio in radios])

    headroom = _search_headroom(judge, result, [band for radio in radios for band in radio], floor_mm)
    if headroom.reach:
        there = [[unit for band in radio for unit in band.at(headroom.reach.least_mm)] for radio in radios]
        headroom = headroom._replace(distance_rests_on=basis.of_group(goal.scenario, result.group, there).unconfirmed)
    return (
        headroom
        if passes(result.verdict) or (result.group.measurements and not result.group.why_not_measured)
        else headroom._replace(needs=("the members transmitting together",))
    )


def _search_headroom(
    judge: Callable[[Change], Trial], result: Subject, members: Sequence[_TransmitterVariants], floor_mm: float
) -> Headroom:
    """Finds how far power, gain and distance can each change. `judge` says whether a change keeps the verdict.

    If a member was measured, only the power gets a figure, because a measurement holds for one antenna and distance.
    """
    now = judge(lambda variants: variants.units)
    power_db = search.power_change(lambda decibels: judge(lambda variants: variants.with_power(decibels)), now)
    if any(variants.is_measured for variants in members):
        return Headroom(power_db, None, None, measured=True)

    gain_db = None
    if all(variants.source.gain_dbi is not None for variants in members):
        gain_db = search.gain_change(
            lambda decibels: judge(lambda variants: variants.with_gain(decibels)), now, power_db
        )

    distances = {variants.source.distance_mm for variants in members}
    tried = dict.fromkeys(distances, now) if len(distances) == 1 else {}

    def at(distance_mm: float) -> Trial:
        if distance_mm not in tried:
            tried[distance_mm] = judge(lambda variants: variants.at(distance_mm))
        return tried[distance_mm]

    if _pass_ends_at_20_cm(result, members):
        floor_mm = MOBILE_FROM_MM
    return Headroom(power_db, gain_db, search.reach(at, min(distances), floor_mm, members[0].rules.changes_at_mm))


def _pass_ends_at_20_cm(result: Subject, members: Sequence[_TransmitterVariants]) -> bool:
    """Says whether a pass rests on a far-field method that does not apply under 20 cm."""
    if result.verdict != "compliant" or any(variants.source.portable for variants in members):
        return False
    return any(
        variants.at(MOBILE_FROM_MM - 1)[0].checks[method.id].ratio is None
        for variants in members
        for method in variants.rules.by_kind["calculated"]
    )
