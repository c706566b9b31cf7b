"""How far power, gain and distance can move before a verdict gets worse, or must move to reach a pass."""

import math
from collections.abc import Callable, Sequence

from exposite.assess import search
from exposite.assess.groups import Ways, ways_of
from exposite.assess.results import Assessment, GroupResult, Headroom, Reach, Subject, TransmitterResult, passes
from exposite.assess.search import Trial
from exposite.assess.trials import Seat, Varied, group_trial, own_trial, seats
from exposite.reading.keys import Device
from exposite.rules.common.records import Member, RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, Measured, Source

Change = Callable[[Varied], Member]

_MEASUREMENTS = {
    "SAR over 1 g": Measured(sar_1g_w_kg=0),
    "SAR over 10 g": Measured(sar_10g_w_kg=0),
    "the power density": Measured(density_mw_cm2=0),
}


def with_headroom(assessment: Assessment, device: Device) -> Assessment:
    floor_mm = MOBILE_FROM_MM if device.use in ("mobile", "fixed") else 0.0
    varied = {each.index_in_file: Varied(assessment.rules, each.member) for each in assessment.transmitters}
    seats_of: dict[int, list[Seat]] = {index: [] for index in varied}
    groups = []
    for result in assessment.groups:
        exempt = result.verdict == "exempt"
        ways = ways_of(assessment.rules, device.antenna_spacing, exemptions_only=exempt)
        radios = [[varied[index] for index in radio] for radio in result.group.radios]
        indexes = (index for radio in result.group.radios for index in radio)
        for index, seat in zip(
            indexes, seats(ways, [[each.member for each in radio] for radio in radios], result.verdict), strict=True
        ):
            seats_of[index].append(seat)
        groups.append(result._replace(headroom=_of_group(result, ways, radios, floor_mm)))
    transmitters = [
        each._replace(
            headroom=_of_transmitter(each, varied.pop(each.index_in_file), seats_of[each.index_in_file], floor_mm)
        )
        for each in assessment.transmitters
    ]
    return assessment._replace(transmitters=tuple(transmitters), groups=tuple(groups))


def _of_transmitter(result: TransmitterResult, varied: Varied, groups: Sequence[Seat], floor_mm: float) -> Headroom:
    """With the other transmitters as they are: neither its own verdict nor that of any of its groups gets worse."""
    exempt = result.verdict == "exempt"
    # A group that fails even with this transmitter all but silent says nothing about it.
    silent = None if all(seat.group_passes for seat in groups) else varied.with_power(-search.MOST_POWER_DB)
    kept = [seat for seat in groups if seat.group_passes or (silent and seat.trial(silent)[0])]

    def judge(change: Change) -> Trial:
        member = change(varied)
        ok, spare = own_trial(varied.rules, member, exempt)
        for seat in kept:
            group_ok, group_spare = seat.trial(member)
            ok, spare = ok and group_ok, min(spare, group_spare)
        return ok, spare

    proportional = all(seat.is_proportional(result.member) for seat in kept)
    needs = () if passes(result.verdict) or varied.is_measured else _measurements(varied.rules, result.member.source)
    return Headroom(
        *_limits(judge, [varied], _floor(result, [varied], floor_mm), proportional),
        len(kept) < len(groups),
        varied.is_measured,
        needs,
    )


def _measurements(rules: RuleSet, source: Source) -> tuple[str, ...]:
    """The kinds of measurement that the rule set accepts for a source. At 20 cm or more, labs measure the field."""
    accepted = tuple(
        name
        for name, measured in _MEASUREMENTS.items()
        if any(method(source._replace(measured=measured)).outcome == "pass" for method in rules.by_kind["measured"])
    )
    return accepted if source.portable else accepted[-1:]


def _of_group(result: GroupResult, ways: Ways, radios: Sequence[Sequence[Varied]], floor_mm: float) -> Headroom:
    """With every member changed alike: by the same decibels, or moved to the same distance."""
    members = [varied for radio in radios for varied in radio]
    proportional = all(way.proportional or method.id not in result.shares for method, way in ways)

    def judge(change: Change) -> Trial:
        changed = [list(map(change, radio)) for radio in radios]
        ok, spare = group_trial(ways, changed, result.verdict == "exempt")
        if spare == -math.inf:  # a member that fails alone can lose its term, and with it the total
            alone = min(own_trial(members[0].rules, member, False)[1] for radio in changed for member in radio)
            spare = alone if alone < 0 else spare
        return ok, spare

    needs = () if passes(result.verdict) else ("the members transmitting together",)
    measured = any(varied.is_measured for varied in members)
    return Headroom(*_limits(judge, members, _floor(result, members, floor_mm), proportional), False, measured, needs)


def _floor(result: Subject, members: Sequence[Varied], floor_mm: float) -> float:
    """A pass by the far field ends at 20 cm if its method does. Closer, it is portable, with another verdict."""
    if result.verdict != "compliant" or any(varied.member.source.portable for varied in members):
        return floor_mm
    closer = (
        varied.at(MOBILE_FROM_MM - 1).checks[method.id]
        for varied in members
        for method in varied.rules.by_kind["calculated"]
    )
    return floor_mm if all(check.ratio is not None for check in closer) else MOBILE_FROM_MM


def _limits(
    judge: Callable[[Change], Trial], members: Sequence[Varied], floor_mm: float, proportional: bool
) -> tuple[float | None, float | None, Reach | None]:
    now = judge(lambda varied: varied.member)
    power_db = search.power_change(
        lambda change: judge(lambda varied: varied.with_power(change)), now, proportional=proportional
    )
    if any(varied.is_measured for varied in members):
        return power_db, None, None

    if any(varied.member.source.gain_dbi is None for varied in members):
        gain_db = None
    elif any(varied.gain_matters for varied in members):
        gain_db = search.gain_change(lambda change: judge(lambda varied: varied.with_gain(change)), now, power_db)
    else:
        gain_db = math.inf if now[0] else None

    distances = {varied.member.source.distance_mm for varied in members}
    tried = dict.fromkeys(distances, now) if len(distances) == 1 else {}

    def at(distance_mm: float) -> Trial:
        if distance_mm not in tried:
            tried[distance_mm] = judge(lambda varied: varied.at(distance_mm))
        return tried[distance_mm]

    return power_db, gain_db, search.reach(at, min(distances), floor_mm, members[0].rules.changes_at_mm)
