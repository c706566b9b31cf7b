"""Finds the measurements that were kept although their transmitter is no longer as it was tested."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from exposite.calc import figures
from exposite.calc.compare import to_db
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.model import Condition, Measurement, Placement, Scenario, Transmitter
from exposite.history.changes import Change
from exposite.history.counterparts import Counterparts
from exposite.history.results import is_lower
from exposite.problems import listed
from exposite.rules.common.records import RuleSet


class _UsedMeasurement(NamedTuple):
    """A measurement, with the condition and the transmitters (by their new ids) that it is used for."""

    measurement: Measurement
    condition_id: str
    condition: Condition
    members: Mapping[str, Placement]

    def shares_a_figure_with(self, other: "_UsedMeasurement") -> bool:
        """Whether two measurements have an equal result, which shows that the old measurement was kept."""
        own, others = (use.measurement.result._replace(power_dbm=None, duty=None) for use in (self, other))
        return any(
            figure is not None and not is_lower(1e-6, abs(figure - (theirs or 0)))
            for figure, theirs in zip(own, others, strict=True)
        )

    def antennas(self, member: Placement) -> set[str]:
        """Returns the ids of the antennas of one transmitter that the measurement is taken to hold for."""
        fitted = {antenna.id for antenna in member.transmitter.antennas}
        return fitted.intersection(self.measurement.antennas) or fitted

    def has_same_use_as(self, other: "_UsedMeasurement") -> bool:
        """Whether two measurements are used for the same transmitters in the same condition."""
        return (self.condition_id, self.members.keys()) == (other.condition_id, other.members.keys())


def stale_measurements(pairs: Counterparts, rules: RuleSet, changes: Sequence[Change]) -> list[str]:
    """Returns warnings for measurements that were kept although their transmitter or condition has changed."""
    scenarios = pairs.scenarios[rules].items()
    after = [use for name, (_, new) in scenarios if new for use in _used_measurements(name, new, {})]
    renamed = pairs.renamed["transmitters"]
    before = [use for name, (old, _) in scenarios if old and after for use in _used_measurements(name, old, renamed)]
    moved = [
        old for old in before if not any(old.has_same_use_as(use) and old.shares_a_figure_with(use) for use in after)
    ]

    subjects: dict[str, list[str]] = {}
    for use in after:
        origins = [old for old in before if old.has_same_use_as(use) and old.shares_a_figure_with(use)]
        origins = origins or [old for old in moved if old.shares_a_figure_with(use)]
        if reasons := min(
            (list(_differences_from_test(old, use, pairs, changes)) for old in origins), key=len, default=None
        ):
            label = listed([member.transmitter.label for member in use.members.values()], " + ", most=4)
            label += f" ({use.condition.label})" if len(pairs.new.conditions) > 1 else ""
            subjects.setdefault(" ".join(dict.fromkeys(reasons)), []).append(label)
    return [
        f"The measurement no longer fits {listed(list(dict.fromkeys(labels)))}. {reasons} Measure again, and replace "
        "the old result."
        for reasons, labels in subjects.items()
    ]


def _used_measurements(condition_id: str, scenario: Scenario, new_ids: Mapping[str, str]) -> Iterator[_UsedMeasurement]:
    """Yields each measurement that a scenario uses, whether of one transmitter or of a group."""
    placed = {placement.transmitter.id: placement for placement in scenario.placements}
    owners = [([name], placement.transmitter.measurements) for name, placement in placed.items()]
    owners += [(sorted(group.transmitters), group.measurements) for group in scenario.groups if group.measurements]
    for members, measurements in owners:
        for measurement in measurements:
            if measurement.condition == scenario.condition.id:
                by_id = {new_ids.get(name, name): placed[name] for name in members}
                yield _UsedMeasurement(measurement, condition_id, scenario.condition, by_id)


def _differences_from_test(
    old: _UsedMeasurement, new: _UsedMeasurement, pairs: Counterparts, changes: Sequence[Change]
) -> Iterator[str]:
    """Yields a sentence for each way in which a transmitter now differs from how it was measured."""
    if old.condition.body_part != new.condition.body_part:
        yield f"It was made for the {old.condition.body_part}, not the {new.condition.body_part}."
    for name, now in new.members.items():
        if (was := old.members.get(name)) is None:
            yield f"It was made without {now.transmitter.label}."
            continue
        tested_with = new.measurement.antennas or pairs.new_ids("antennas", old.measurement.antennas)
        named = new.antennas(now).intersection(tested_with)
        for change in changes:
            concerned = {
                antenna
                for transmitter, antenna, condition in change.remeasure
                if transmitter == name and condition in ("", new.condition_id)
            }
            if concerned and (not named or concerned & {"", *named}):
                yield f"It was made before this change: {change.title}."
        others = new.antennas(now) - pairs.new_ids("antennas", old.antennas(was))
        if others and (named or old.measurement.antennas):
            yield f"It was not made with the antenna {listed(sorted(others))}."
        if is_lower(now.distance_mm, was.distance_mm):
            yield "The distance is shorter."
        for words, rise_db in _unscaled_rises(was.transmitter, now.transmitter, old.measurement, new.measurement):
            scaling = f"the result is scaled only if the file gives the {words} at which it was measured"
            if len(new.members) > 1:
                scaling = "the result of a combination cannot be scaled"
            yield f"The {words} rose by {figures.quantity(rise_db, 'dB')}, and {scaling}."


def _unscaled_rises(
    was: Transmitter, now: Transmitter, old: Measurement, new: Measurement
) -> Iterator[tuple[str, float]]:
    """Yields "power" or "duty factor", with the decibels by which it rose beyond what the result is scaled to.

    A result is scaled from the power and duty factor of its test. Without them, it holds for the declared ones.
    """
    tested, entered = old.result, new.result
    tested_dbm = conducted_maximum_dbm(was) if tested.power_dbm is None else tested.power_dbm
    unscaled_dbm = min(conducted_maximum_dbm(now), math.inf if entered.power_dbm is None else entered.power_dbm)
    duty_rise = (entered.duty or now.duty.factor) / (tested.duty or was.duty.factor)
    if entered.duty is None and tested.duty is None:
        duty_rise = max(duty_rise, now.duty.mean / was.duty.mean)
    for words, rise_db in ("power", unscaled_dbm - tested_dbm), ("duty factor", to_db(duty_rise)):
        if is_lower(0, rise_db):
            yield words, rise_db
