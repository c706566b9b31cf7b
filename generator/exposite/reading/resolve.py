"""Builds the device from a file's checked keys. Defaults are filled in and names are looked up here, once."""

from collections.abc import Mapping, Sequence

from exposite.device.index import TransmitterEntry
from exposite.device.model import Antenna, Condition, Device, Figure, Module, ReportedEntry, Simultaneous
from exposite.device.paperwork import Paperwork
from exposite.device.scenarios import scenarios
from exposite.names import normal_key
from exposite.reading import keys, paperwork, remarks
from exposite.reading.exhibit_options import exhibit_options
from exposite.reading.measurements import joint_measurements
from exposite.reading.module_groups import is_one_at_a_time
from exposite.reading.modules import InstalledModule
from exposite.reading.not_assessed import entries_without_effect, resolve_not_assessed
from exposite.reading.outline import Outline, antenna_id
from exposite.reading.printed import reported_value
from exposite.reading.reported import known_values
from exposite.reading.shared_antennas import device_antenna
from exposite.reading.transmitters import resolve_transmitters


def resolve(given: keys.Device, names: Outline, shared_antennas: Mapping[str, Antenna]) -> Device:
    """Builds the device from its checked keys and the names that its file defines."""
    antennas = tuple(
        device_antenna(antenna, antenna_id(node), shared_antennas)
        for antenna, (_, node) in zip(given.antennas, names.antennas, strict=True)
    )
    every = resolve_transmitters(given, names, antennas)
    used = {transmitter_id for scenario in names.scenarios for transmitter_id in names.present(scenario)}
    stated: Sequence[keys.Condition | keys.Device] = given.conditions or [given]
    device = Device(
        name=given.name,
        kind=given.kind,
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
        conditions=tuple(
            _condition(condition, condition_id, names)
            for condition, condition_id in zip(stated, names.condition_ids, strict=True)
        ),
        transmitters=tuple(transmitter for transmitter in every if transmitter.id in used),
        elsewhere=tuple(transmitter for transmitter in every if transmitter.id not in used),
        simultaneous=_spelt(given.simultaneous, names),
        antennas=antennas,
        modules=tuple(
            _module(module, module_keys.name, names)
            for module_keys, (_, module) in zip(given.modules, names.modules, strict=True)
        ),
        measured=joint_measurements(given, every, names),
        scenarios=(),
        figures=tuple(Figure(figure.file, figure.caption) for figure in given.figures),
        reported=tuple(_reported(entry, names) for entry in given.reported),
        remarks=(),
        paperwork=Paperwork(
            identifiers=given.identifiers,
            report=paperwork.report(given.report),
            applicant=paperwork.applicant(given.applicant),
            exhibit=exhibit_options(given.exhibit),
        ),
    )
    device = device._replace(not_assessed=resolve_not_assessed(given.not_assessed, device, names))
    device = device._replace(scenarios=tuple(scenarios(device, names.layout)))
    return device._replace(remarks=(*remarks.of_device(device, names), *entries_without_effect(device)))


def _module(module: InstalledModule, name: str, names: Outline) -> Module:
    """Builds the record of a module that the host keeps. `name` is the host's name for the module."""
    device, left_out = module.device, module.left_out()
    ids = [entry.id for entry in module.entries()]
    entries = [other for _, other in names.modules if other.file.id == module.file.id]
    used = {transmitter.id for entry in entries for transmitter in entry.transmitters()}
    left_off = [transmitter for transmitter in device.transmitters if transmitter.id not in used]
    return Module(
        id=module.id,
        name=name,
        device_id=module.file.id,
        product=device.name,
        model=device.model,
        manufacturer=device.manufacturer,
        fcc_id=device.fcc_id,
        ised_id=device.ised_id,
        groups=module.groups(),
        unsaid=tuple(ids if not module.declares_groups else filter(left_out.__contains__, ids)),
        left_out=frozenset(left_out),
        groups_across_entries=names.across_entries[module.id],
        alternatives=names.alternatives[module.id],
        one_at_a_time=is_one_at_a_time(module),
        left_off=tuple(left_off) if entries[0] is module else (),
    )


def _spelt(simultaneous: Simultaneous, names: Outline) -> Simultaneous:
    """Returns the groups with each member's id in the letter case and spelling with which it was defined."""
    return simultaneous and tuple(tuple(map(names.layout.spelt, group)) for group in simultaneous)


def _condition(given: keys.Condition | keys.Device, condition_id: str, names: Outline) -> Condition:
    """Builds one condition from an entry of `conditions`, or from the device's own keys if it has only `distance`."""
    present = {
        transmitter_id
        for scenario in names.scenarios
        if scenario.condition == condition_id
        for transmitter_id in names.present(scenario)
    }
    entries = (entry for entry in names.layout.entries if entry.id in present)
    condition = Condition(
        id=condition_id,
        name="",
        distances_mm={entry.id: _distance_mm(given.distance, entry) for entry in entries},
        shortest_mm=min(given.distance.values()) if isinstance(given.distance, dict) else given.distance or 0.0,
        body_part=given.body_part,
        reflection=given.reflection,
        justification=given.justification,
        built_in=given.built_in,
        rules=(),
        population=None,
        simultaneous=None,
    )
    if isinstance(given, keys.Device):
        return condition
    return condition._replace(
        name=given.name, rules=given.rules, population=given.population, simultaneous=_spelt(given.simultaneous, names)
    )


def _distance_mm(distance: float | dict[str, float] | None, entry: TransmitterEntry) -> float:
    """Returns a transmitter's distance. In a map, its own entry wins over its radio's, and that over its module's."""
    assert distance is not None
    if not isinstance(distance, dict):
        return distance
    return next(distance[key] for key in map(normal_key, (entry.id, entry.radio, entry.module)) if key in distance)


def _reported(given: keys.Reported, names: Outline) -> ReportedEntry:
    """Builds one `reported` entry, with its rule set, condition and transmitters looked up."""
    layout, rules, method = names.layout, given.rules or names.rules[0], given.method.casefold()
    condition = names.condition_id(given.condition)
    assert condition
    one = names.one_transmitter(given.of)
    transmitters = frozenset([one.id]) if one else layout.transmitters(given.of, layout.present(rules, condition))
    heading = [" + ".join(map(layout.spelt, given.of)), method, normal_key(given.condition), given.rules]
    known = known_values(rules, method, is_group=len(given.of) > 1)
    return ReportedEntry(
        heading=", ".join(filter(None, heading)),
        rules=rules,
        condition=condition,
        transmitters=transmitters,
        method=method,
        values={key: reported_value(key, figure, known) for key, figure in (given.model_extra or {}).items()},
    )
