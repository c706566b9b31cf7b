"""Reads a lab's measurements, and looks up the condition and the antennas that each one names."""

from collections.abc import Sequence

from exposite.device.model import JointMeasurement, Measurement, Transmitter
from exposite.names import normal_key
from exposite.problems import InputError, quoted, suggestion
from exposite.reading import keys
from exposite.reading.outline import Outline
from exposite.reading.yaml_tree import Location
from exposite.rules.common.source import LabResult

Located = Sequence[tuple[Location, keys.Measurement]]


def with_measurements(transmitter: Transmitter, given: Located, outline: Outline) -> Transmitter:
    """Returns the transmitter with its measurements added. It must have its antennas, which a result can name."""
    if not given:
        return transmitter
    only = [normal_key(condition) for condition in transmitter.conditions]
    measurements = [_measurement(entry, location, [transmitter], outline, only) for location, entry in given]
    # Where the host overrides its figures, a measurement belongs to the transmitter as it is in that condition.
    versions = {
        condition: version._replace(
            measurements=tuple(measurement for measurement in measurements if measurement.condition == condition)
        )
        for condition, version in transmitter.in_conditions.items()
    }
    others = tuple(measurement for measurement in measurements if measurement.condition not in versions)
    return transmitter._replace(measurements=others, in_conditions=versions)


def measurements_by_transmitter(
    given: keys.Device, outline: Outline
) -> dict[str, list[tuple[Location, keys.Measurement]]]:
    """Collects the measurements of each transmitter by its id: its own, and then those in the device's `measured`."""
    by_id: dict[str, list[tuple[Location, keys.Measurement]]] = {}
    for stated, entry, (location, _) in zip(given.transmitters, outline.own_entries, outline.transmitters, strict=True):
        by_id[entry.id] = [((*location, "measured", number), result) for number, result in enumerate(stated.measured)]
    for number, result in enumerate(given.measured):
        if single := outline.one_transmitter(result.of):
            by_id.setdefault(single.id, []).append((("measured", number), result))
    return by_id


def joint_measurements(
    given: keys.Device, transmitters: Sequence[Transmitter], outline: Outline
) -> tuple[JointMeasurement, ...]:
    """Returns the measurements of transmitters that ran together."""
    by_id, joint = {transmitter.id: transmitter for transmitter in transmitters}, []
    for number, result in enumerate(given.measured):
        if not outline.one_transmitter(result.of):
            members = [by_id[entry.id] for name in result.of for entry in outline.layout.named(name)]
            measurement = _measurement(result, ("measured", number), members, outline)
            joint.append(JointMeasurement(tuple(map(outline.layout.spelt, result.of)), measurement))
    return tuple(joint)


def _measurement(
    given: keys.Measurement,
    location: Location,
    members: Sequence[Transmitter],
    outline: Outline,
    only: Sequence[str] = (),
) -> Measurement:
    """Builds one measurement of some transmitters. `only` has the conditions that these are limited to, if any."""
    condition = outline.condition_id(given.condition, only)
    assert condition
    members = [member.in_condition(condition) for member in members]
    power_dbm = given.power.dbm if given.power else None
    duty, mean_duty = (given.duty.stated, given.duty.mean) if given.duty else (None, None)
    result = LabResult(given.sar_1g, given.sar_10g, given.density, power_dbm, duty, given.e_field, given.h_field)
    antennas = _antenna_ids(given.antenna, location, members, outline)
    return Measurement(condition, result, given.source, antennas, mean_duty)


def _antenna_ids(
    names: Sequence[str], location: Location, members: Sequence[Transmitter], outline: Outline
) -> tuple[str, ...]:
    """Returns the ids of the antennas that a measurement names.

    Raises InputError if one does not belong to a measured transmitter, or if only some MIMO chains are named.
    """
    if not names:
        return ()
    known = list(dict.fromkeys(antenna.id for member in members for antenna in member.fitted_antennas))
    for index, name in enumerate(names):
        if normal_key(name) not in map(normal_key, known):
            remedy = suggestion(name, known) if known else "give the transmitter an `antenna`, or remove the key here"
            message = f"{quoted(name)} is not an antenna of what was measured; {remedy}"
            raise InputError([outline.tree.problem((*location, "antenna", index), message)])
    named = set(map(normal_key, names))
    for member in members:
        chains = {normal_key(chain.id) for chain in member.chains}
        if chains & named and chains - named:
            message = (
                f"a result for some of the chains of {member.id} does not hold for all of them together; give the "
                "result for all chains together, and name all of them or none"
            )
            raise InputError([outline.tree.problem((*location, "antenna"), message)])
    return tuple(antenna_id for antenna_id in known if normal_key(antenna_id) in map(normal_key, names))
