"""Builds a scenario: the transmitters of one rule set in one condition, with their distances and their groups."""

from collections.abc import Iterator, Sequence

from exposite.device.antennas import measured_with_every_antenna
from exposite.device.coverage import StatedReasons
from exposite.device.index import TransmitterEntry, TransmitterIndex
from exposite.device.model import Condition, Device, Group, Grouping, Placement, Scenario, Simultaneous, Transmitter
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet

NOT_WITH_EVERY_ANTENNA = "The group was not measured with every antenna that its transmitters can have."


def scenarios(device: Device, index: TransmitterIndex) -> Iterator[Scenario]:
    """Yields the scenarios that the device file asks to be assessed, rule set by rule set."""
    for rules in device.rules:
        for condition in device.conditions:
            if condition.is_in(rules):
                present = [
                    transmitter
                    for transmitter in device.transmitters
                    if transmitter.is_in(rules) and transmitter.transmits_in(condition.id)
                ]
                yield scenario_with(device, rule_sets()[rules], condition, present, index)


def scenario_with(
    device: Device,
    rules: RuleSet,
    condition: Condition,
    transmitters: Sequence[Transmitter],
    index: TransmitterIndex | None = None,
) -> Scenario:
    """Builds the scenario in which exactly these transmitters are on, whatever the file limits them to.

    A transmitter for which the condition has no distance gets the condition's shortest distance.
    """
    index = index or TransmitterIndex(
        TransmitterEntry(transmitter.id, transmitter.radio, module=transmitter.module)
        for transmitter in device.every_transmitter
    )
    transmitters = [transmitter.in_condition(condition.id) for transmitter in transmitters]
    by_id = {transmitter.id: transmitter for transmitter in transmitters}
    simultaneous = device.simultaneous if condition.simultaneous is None else condition.simultaneous
    named = index.transmitters((name for group in simultaneous or () for name in group), by_id)
    modules = {module.id: module for module in device.modules}
    reasons = StatedReasons(device.not_assessed)

    def grouping(transmitter: Transmitter) -> Grouping:
        if simultaneous is None:
            return "assumed"
        if transmitter.id in named:
            return "declared"
        left_out_by_module = transmitter.module and transmitter.id in modules[transmitter.module].left_out
        return "left-out" if simultaneous or left_out_by_module else "declared"

    def bands_may_combine(transmitter: Transmitter) -> bool:
        """Says whether the file leaves open that the bands of this transmitter's radio run at the same time.

        Only the file that describes a radio can rule this out with `simultaneous: none`.
        """
        says_none = modules[transmitter.module].one_at_a_time if transmitter.module else simultaneous == ()
        return not says_none and not reasons.find("bands", transmitter.id, rules, condition)

    placements = tuple(
        Placement(
            transmitter=transmitter,
            distance_mm=condition.distances_mm.get(transmitter.id, condition.shortest_mm),
            measurements=tuple(result for result in transmitter.measurements if result.condition == condition.id),
            grouping=grouping(transmitter),
            bands_may_combine=bands_may_combine(transmitter),
        )
        for transmitter in transmitters
    )
    groups = _groups(device, condition, simultaneous, by_id, index)
    population = condition.population or device.population
    return Scenario(rules, condition, population, device.antenna_spacing_mm, placements, groups, device.use == "fixed")


def _groups(
    device: Device,
    condition: Condition,
    simultaneous: Simultaneous,
    present: dict[str, Transmitter],
    index: TransmitterIndex,
) -> tuple[Group, ...]:
    """Returns the groups among the transmitters that are present, each with the lab's measurements of it."""
    measured: dict[frozenset[str], Group] = {}
    for joint in device.measured:
        if joint.measurement.condition == condition.id:
            for group in index.groups([joint.members], present, inherited=()):
                earlier = measured.get(group.transmitters, group)
                measured[group.transmitters] = earlier._replace(measurements=(*earlier.measurements, joint.measurement))

    inherited = [group for module in device.modules for group in (*module.groups, *module.groups_across_entries)]
    alternatives = {module.id: module.alternatives for module in device.modules}
    groups = index.groups(simultaneous, present, inherited)
    if measured:
        # Where a market's group has further members, the members that were measured are a group as well.
        declared = {group.transmitters for group in groups}
        groups += [group for transmitters, group in measured.items() if transmitters not in declared]
        groups = [_with_measurements(group, measured.get(group.transmitters), present) for group in groups]
    if any(alternatives.values()):
        groups = index.split_by_modules(groups, present, alternatives, whole=measured)
    return tuple(groups)


def _with_measurements(group: Group, measured: Group | None, present: dict[str, Transmitter]) -> Group:
    """Gives a group the measurements of the same transmitters. They pass it only if they cover every antenna."""
    if measured is None:
        return group
    members = [present[transmitter_id] for transmitter_id in group.transmitters]
    complete = measured_with_every_antenna(measured.measurements, members, unnamed_holds=True)
    return group._replace(
        measurements=measured.measurements, why_not_measured="" if complete else NOT_WITH_EVERY_ANTENNA
    )
