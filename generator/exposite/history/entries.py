"""Compares the lists of measurements and of `not_assessed` entries, whose entries have no ids.

A file cannot keep an entry for an antenna, a transmitter or a combination that it no longer has. The removal of such
an entry is therefore a part of the removal of its subject, and not a further change.
"""

from collections import Counter
from collections.abc import Iterable

from exposite.device.model import Antenna, JointMeasurement, Measurement, NotAssessed, Transmitter
from exposite.history.counterparts import Counterparts, Pair


def has_same_entries(section: str, part: Pair, pairs: Counterparts) -> bool:
    """Says whether a list has the same entries in any order, apart from those that went with their subject.

    `section` is the first word of the list's key, and `part` is the transmitter or the device that has the list.
    """
    if section == "transmitters":
        return _measurements_still_needed(part.old, part.new) == _measurements_still_needed(part.new, part.new)
    if section == "not_assessed":
        old, new = (Counter(device.not_assessed) for device in part)
        return not new - old and all(_is_about_removed_part(entry, pairs) for entry in old - new)

    antennas = {name for transmitter in part.new.transmitters for name in _ids(transmitter.antennas_anywhere)}
    remaining = Counter(part.new.measured)
    for joint in part.old.measured:
        still_fitted = tuple(name for name in joint.measurement.antennas if name in antennas)
        narrowed = joint._replace(measurement=joint.measurement._replace(antennas=still_fitted))
        if remaining[narrowed]:
            remaining[narrowed] -= 1
        elif narrowed == joint and not _is_of_removed_group(joint, pairs):
            return False
    return not remaining.total()


def _ids(antennas: Iterable[Antenna]) -> list[str]:
    """Returns the ids by which a measurement names antennas. The comparison has a module's as `module/antenna`."""
    return [antenna.id.rpartition("/")[2] for antenna in antennas]


def _measurements_still_needed(transmitter: Transmitter, now: Transmitter) -> Counter[Measurement]:
    """Counts a transmitter's measurements, each with those of its antennas that the transmitter `now` still has."""
    needed: Counter[Measurement] = Counter()
    for version in (transmitter, *transmitter.in_conditions.values()):
        for measurement in version.measurements:
            fitted = _ids(now.in_condition(measurement.condition).fitted_antennas)
            remaining = [name for name in fitted if name in measurement.antennas]
            if remaining or not measurement.antennas:
                # The only antenna of a transmitter need not be named.
                needed[measurement._replace(antennas=tuple(sorted(remaining)) if len(fitted) > 1 else ())] += 1
    return needed


def _is_about_removed_part(entry: NotAssessed, pairs: Counterparts) -> bool:
    """Says whether the antenna, the condition or the transmitters of an old entry are gone from the new version."""
    parts = pairs.parts[{"antenna": "antennas", "condition": "conditions"}.get(entry.kind, "transmitters")]
    return all(name in parts and parts[name].new is None for name in entry.ids)


def _is_of_removed_group(joint: JointMeasurement, pairs: Counterparts) -> bool:
    """Says whether the transmitters of an old measurement no longer run together in the new version."""
    measured = {
        pairs.new_ids("transmitters", group.transmitters)
        for scenario in pairs.old.scenarios
        for group in scenario.groups
        if joint.measurement in group.measurements
    }
    groups = (group.transmitters for scenario in pairs.new.scenarios for group in scenario.groups)
    return bool(measured) and not any(members <= group for group in groups for members in measured)
