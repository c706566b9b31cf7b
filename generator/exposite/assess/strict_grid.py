"""The strict readings of transmitters and antennas that a file leaves unassessed, as found by `coverage.py`."""

from collections.abc import Callable, Mapping, Sequence

from exposite.assess.strict_reading import StrictReading, Unsaid, part_id, with_parts
from exposite.device import antennas
from exposite.device.coverage import CellKind
from exposite.device.model import Antenna, Placement, Scenario, Transmitter
from exposite.device.scenarios import NOT_WITH_EVERY_ANTENNA, scenario_with


def with_missing_transmitters(kind: CellKind) -> Callable[[Scenario, Unsaid], StrictReading]:
    """Makes a strict reading that switches on the transmitters which the file leaves out without giving a reason.

    `kind` says what leaves them out, such as their `rules` or their `conditions`.
    """

    def read(scenario: Scenario, unsaid: Unsaid) -> StrictReading:
        missing = [gap.subject for gap in unsaid.gaps if gap.kind == kind and isinstance(gap.subject, Transmitter)]
        if not missing:
            return StrictReading(scenario, ())
        transmitters = [*(placement.transmitter for placement in scenario.placements), *missing]
        strict = scenario_with(unsaid.device, scenario.rules, scenario.condition, transmitters)
        return StrictReading(strict, tuple(missing))

    return read


def with_unused_antennas(scenario: Scenario, unsaid: Unsaid) -> StrictReading:
    """Reads each antenna that nothing uses as an alternative for every transmitter that shares frequencies with it.

    A module's unused antenna is an alternative for that module only.
    """
    unused = [gap.subject for gap in unsaid.gaps if gap.kind == "unused-antenna" and isinstance(gap.subject, Antenna)]
    if not unused:
        return StrictReading(scenario, ())
    listed = set(unsaid.device.antennas)
    return _with_further_antennas(
        scenario, lambda transmitter: [one for one in unused if one in listed or one in transmitter.spare_antennas]
    )


def with_antennas_of_stand_ins(scenario: Scenario, unsaid: Unsaid) -> StrictReading:
    """Gives a transmitter that replaces another in a condition, as at reduced power, all the other's antennas."""
    lacking: dict[str, list[Antenna]] = {}
    for gap in unsaid.gaps:
        if gap.kind == "stand-in-antenna" and isinstance(gap.subject, Antenna):
            lacking.setdefault(gap.stand_in, []).append(gap.subject)
    if not lacking:
        return StrictReading(scenario, ())
    return _with_further_antennas(scenario, lambda transmitter: lacking.get(transmitter.id, []))


def _with_further_antennas(scenario: Scenario, further: Callable[[Transmitter], list[Antenna]]) -> StrictReading:
    """Adds alternative antennas to the transmitters of a scenario. No measurement holds for these antennas."""
    parts: dict[str, list[Placement]] = {}
    for placement in scenario.placements:
        if others := antennas.with_spare_antennas(placement.transmitter, further(placement.transmitter)):
            parts[placement.transmitter.id] = [
                placement,
                *(_placement_with_other_antenna(placement, other) for other in others),
            ]
    doubtful = tuple(part.transmitter for _, *added in parts.values() for part in added)
    return StrictReading(_mark_group_measurements_incomplete(with_parts(scenario, parts), parts), doubtful)


def _placement_with_other_antenna(placement: Placement, transmitter: Transmitter) -> Placement:
    """Returns an unmeasured copy of a placement for `transmitter`, with an id and label that name its antenna."""
    assert transmitter.antenna
    part = transmitter._replace(
        id=part_id(transmitter, f"{transmitter.antenna.id} at {transmitter.bands}"),
        label=f"{transmitter.label} with {transmitter.antenna.label}",
    )
    return placement._replace(transmitter=part, measurements=())


def _mark_group_measurements_incomplete(scenario: Scenario, changed: Mapping[str, Sequence[Placement]]) -> Scenario:
    """Stops the measurement of a group from passing it, if one of its members has got another antenna."""
    groups = tuple(
        group._replace(why_not_measured=NOT_WITH_EVERY_ANTENNA)
        if group.measurements and not group.transmitters.isdisjoint(changed)
        else group
        for group in scenario.groups
    )
    return scenario._replace(groups=groups)


def with_measurements_of_named_antennas(scenario: Scenario, _: Unsaid) -> StrictReading:
    """Reads a measurement that names none of several alternative antennas as holding for none of them."""
    by_id = {placement.transmitter.id: placement for placement in scenario.placements}
    doubtful = {}
    for transmitter_id, placement in by_id.items():
        if strict := antennas.without_unnamed_measurements(placement):
            by_id[transmitter_id], doubtful[transmitter_id] = strict, placement.transmitter
    groups = []
    for group in scenario.groups:
        if group.measurements and not group.why_not_measured:
            members = [by_id[transmitter_id].transmitter for radio in group.radios for transmitter_id in radio]
            if not antennas.measured_with_every_antenna(group.measurements, members, unnamed_holds=False):
                group = group._replace(why_not_measured=NOT_WITH_EVERY_ANTENNA)
                doubtful |= {member.id: member for member in members if len(member.antennas) > 1}
        groups.append(group)
    if not doubtful:
        return StrictReading(scenario, ())
    strict_scenario = scenario._replace(placements=tuple(by_id.values()), groups=tuple(groups))
    return StrictReading(strict_scenario, tuple(doubtful.values()))
