"""For each rule set and condition: the transmitters that are there, their distances, and their groups."""

from collections.abc import Iterator, Sequence

from exposite.device.model import Condition, Device, Grouping, Placement, Scenario, Transmitter
from exposite.reading.outline import Outline
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet


def scenarios(device: Device, every: Sequence[Transmitter], names: Outline) -> Iterator[Scenario]:
    """`every` has the device's transmitters, and those that its modules have for other markets."""
    for rules in (rule_sets()[each] for each in device.rules):
        for condition in device.conditions:
            if condition.rules and rules.id not in condition.rules:
                continue
            present = names.layout.present(rules.id, condition.id)
            scenario = _scenario(device, rules, condition, [each for each in every if each.id in present], names)
            if possible := _possible(rules, condition, names) - present:
                wider = [each for each in every if each.id in present or each.id in possible]
                scenario = scenario._replace(widened=_scenario(device, rules, condition, wider, names))
            yield scenario


def _possible(rules: RuleSet, condition: Condition, names: Outline) -> set[str]:
    """What another edition of this market has, and all of a module whose file does not cover this market."""
    editions = [each.id for each in rule_sets().values() if each.market == rules.market]
    not_covered = {module.id for _, module in names.modules if rules.market not in module.markets}
    return {
        entry.id
        for entry in names.layout.entries
        if entry.transmits_in(condition.id) and (entry.module in not_covered or any(map(entry.is_in, editions)))
    }


def _scenario(
    device: Device, rules: RuleSet, condition: Condition, transmitters: Sequence[Transmitter], names: Outline
) -> Scenario:
    layout, present = names.layout, {each.id for each in transmitters}
    simultaneous = device.simultaneous if condition.simultaneous is None else condition.simultaneous
    named = layout.transmitters((name for group in simultaneous or () for name in group), present)
    left_out_by_module = {own for _, module in names.modules for own in module.left_out()}
    declared_by_module = {module.id for _, module in names.modules if module.declares_groups}

    def grouping(transmitter: Transmitter) -> Grouping:
        if simultaneous is None:
            return "assumed"
        if transmitter.id in named:
            return "declared"
        return "left-out" if simultaneous or transmitter.id in left_out_by_module else "declared"

    least_mm = min(condition.distances_mm.values())  # for one that is only possibly there, and so has no distance
    placements = tuple(
        Placement(
            transmitter=each,
            distance_mm=condition.distances_mm.get(each.id, least_mm),
            measurements=tuple(found for found in each.measurements if found.condition == condition.id),
            grouping=grouping(each),
            bands_may_combine=each.module not in declared_by_module if each.module else simultaneous is None,
        )
        for each in transmitters
    )

    groups = layout.groups(simultaneous, present, names.module_groups)
    numbers = {group.transmitters: number for number, group in enumerate(groups)}
    for joint in (each for each in device.measured if each.measurement.condition == condition.id):
        # Where a market's group has further members, those that were measured are a group as well.
        for measured in layout.groups([joint.members], present, inherited=()):
            number = numbers.setdefault(measured.transmitters, len(groups))
            if number == len(groups):
                groups.append(measured)
            groups[number] = groups[number]._replace(measurements=(*groups[number].measurements, joint.measurement))
    population = condition.population or device.population
    return Scenario(rules, condition, population, device.antenna_spacing_mm, placements, tuple(groups))
