"""From a file's checked keys to the device: defaults are filled in, and every name is looked up, once."""

from collections.abc import Sequence

from exposite.device.model import (
    Condition,
    Device,
    Figure,
    Grouping,
    Measurement,
    Placement,
    Reported,
    Scenario,
    Transmitter,
)
from exposite.names import normal_key
from exposite.reading import keys, remarks
from exposite.reading.layout import Entry, Layout
from exposite.reading.printed import reported_value
from exposite.reading.references import References, words
from exposite.reading.reported import known_values
from exposite.reading.yaml_tree import Map
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet


def resolve(given: keys.Device, names: References) -> Device:
    layout = names.layout
    transmitters = tuple(
        _transmitter(each, entry, node, names)
        for each, entry, (_, node) in zip(given.transmitters, layout.entries, names.transmitters, strict=True)
    )
    stated: Sequence[keys.Condition | keys.Device] = given.conditions or [given]
    conditions = tuple(
        _condition(each, own_id, layout) for each, own_id in zip(stated, names.condition_ids, strict=True)
    )
    simultaneous = None
    if given.simultaneous is not None:
        simultaneous = tuple(tuple(map(layout.spelt, group)) for group in given.simultaneous)

    def scenario(rules: RuleSet, condition: Condition, present: set[str]) -> Scenario:
        named = layout.transmitters((name for group in simultaneous or () for name in group), present)

        def grouping(transmitter: Transmitter) -> Grouping:
            if simultaneous is None:
                return "assumed"
            return "left-out" if simultaneous and transmitter.id not in named else "declared"

        return Scenario(
            rules=rules,
            condition=condition,
            population=given.population,
            antenna_spacing_mm=given.antenna_spacing,
            placements=tuple(_placed(each, condition, grouping(each)) for each in transmitters if each.id in present),
            groups=tuple(layout.groups(simultaneous, present)),
        )

    scenarios = []
    for rules in (rule_sets()[each] for each in given.rules):
        present = layout.under(rules.id)
        in_market = {
            own for each in rule_sets().values() if each.market == rules.market for own in layout.under(each.id)
        }
        for condition in conditions:
            widened = scenario(rules, condition, in_market) if in_market != present else None
            scenarios.append(scenario(rules, condition, present)._replace(widened=widened))
    return Device(
        name=given.name,
        model=given.model,
        manufacturer=given.manufacturer,
        fcc_id=given.fcc_id,
        ised_id=given.ised_id,
        description=given.description,
        notes=given.notes,
        tags=given.tags,
        rules=given.rules,
        use=given.use,
        population=given.population,
        antenna_spacing_mm=given.antenna_spacing,
        conditions=conditions,
        transmitters=transmitters,
        simultaneous=simultaneous,
        scenarios=tuple(scenarios),
        figures=tuple(Figure(each.file, each.caption) for each in given.figures),
        reported=tuple(_reported(each, names) for each in given.reported),
        remarks=tuple(remarks.of_device(given, layout, names.tree.guessed_encoding)),
    )


def _transmitter(given: keys.Transmitter, entry: Entry, node: Map, names: References) -> Transmitter:
    power_key = next(key for key in keys.POWER_KEYS if key in node)
    level = getattr(given, power_key)
    typed = {key: ", ".join(words(value)) for key, value in node.items()}
    return Transmitter(
        id=entry.id,
        name=given.name,
        radio=entry.radio,
        rules=given.rules,
        bands=given.frequency,
        power_key=power_key,
        level=level,
        tolerance=given.tolerance or level.tolerance,
        measured_power=given.measured_power,
        gains=given.gain,
        mimo=given.mimo,
        loss_db=given.loss,
        duty=given.duty,
        justification=given.justification,
        measurements=tuple(
            Measurement(names.condition_id(each.condition), each.sar_1g, each.sar_10g, each.density, each.source)
            for each in given.measured
        ),
        source=given.source,
        typed=typed,
        doubts=tuple(remarks.misplaced_points(given.frequency, typed["frequency"], typed[power_key])),
    )


def _condition(given: keys.Condition | keys.Device, own_id: str, layout: Layout) -> Condition:
    """A device with one `distance` is its own condition."""
    return Condition(
        id=own_id,
        name=given.name if isinstance(given, keys.Condition) else "",
        distances_mm={entry.id: _distance_mm(given.distance, entry) for entry in layout.entries},
        body_part=given.body_part,
        reflection=given.reflection,
        justification=given.justification,
        built_in=given.built_in,
    )


def _distance_mm(distance: float | dict[str, float] | None, entry: Entry) -> float:
    """A transmitter's own entry in a map of distances wins over its radio's."""
    assert distance is not None
    if not isinstance(distance, dict):
        return distance
    return next(distance[key] for key in map(normal_key, (entry.id, entry.radio)) if key in distance)


def _placed(transmitter: Transmitter, condition: Condition, grouping: Grouping) -> Placement:
    measurements = tuple(each for each in transmitter.measurements if each.condition == condition.id)
    return Placement(transmitter, condition.distances_mm[transmitter.id], measurements, grouping)


def _reported(given: keys.Reported, names: References) -> Reported:
    layout, rules, method = names.layout, given.rules or names.rules[0], given.method.casefold()
    if len(given.of) == 1:
        transmitters = frozenset([layout.entries[layout.ids[normal_key(given.of[0])]].id])
    else:
        transmitters = layout.transmitters(given.of, layout.under(rules))
    heading = [" + ".join(map(layout.spelt, given.of)), method, normal_key(given.condition), given.rules]
    known = known_values(rules, method, is_group=len(given.of) > 1)
    return Reported(
        heading=", ".join(filter(None, heading)),
        rules=rules,
        condition=names.condition_id(given.condition),
        transmitters=transmitters,
        method=method,
        values={key: reported_value(key, figure, known) for key, figure in (given.model_extra or {}).items()},
    )
