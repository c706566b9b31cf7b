"""Pairs the parts and the inputs of two versions of a device.

The parts are its transmitters, conditions, antennas and modules. A part without an `id` takes it from its name, so
new wording alone can change an id.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from exposite.device.inputs import InputValue, inputs, transmitter_inputs
from exposite.device.model import Device, DeviceFile, Transmitter
from exposite.names import normal_key
from exposite.rules.common.records import RuleSet

Key = tuple[str, ...]
_Differences = dict[Key, tuple[str | None, str | None]]

# How a part with a new id is recognised, by the closest likeness first. An antenna must be exactly the same.
_LIKENESSES: Mapping[str, Sequence[Callable[[Any], object]]] = {
    "modules": (lambda module: module.device_id, lambda module: None),
    "antennas": (lambda antenna: antenna._replace(id=""), lambda antenna: antenna._replace(id="", name="")),
    "conditions": (
        lambda condition: (condition.body_part, condition.rules, sorted(condition.distances_mm.values())),
        lambda condition: condition.body_part,
    ),
    "transmitters": (
        lambda transmitter: (transmitter.bands, transmitter.rules, transmitter.level, transmitter.name),
        lambda transmitter: (transmitter.bands, transmitter.rules, transmitter.level, transmitter.gains),
        lambda transmitter: (transmitter.bands, transmitter.rules),
    ),
}
# The inputs that hold ids, by the last word of their key, with the sections that the ids refer to.
_REFERENCES = {
    "simultaneous": ("transmitters", "radios", "modules"),
    "of": ("transmitters", "radios", "modules", "antennas", "conditions"),
    "condition": ("conditions",),
    "conditions": ("conditions",),
    "antenna": ("antennas",),
}


class InputChange(NamedTuple):
    """One key of `device.inputs` whose value differs. A value is None where the key is not set."""

    key: Key
    old: str | None
    new: str | None


class Pair(NamedTuple):
    """One part as the old and the new version have it. One side is None if the part was added or removed."""

    old: Any
    new: Any

    @property
    def latest(self) -> Any:
        """The part in the new version, or in the old version if it was removed."""
        return self.new or self.old


class Counterparts:
    """The parts of two versions of a device, in pairs. Every part goes by its new id, unless it was removed."""

    def __init__(self, old: DeviceFile, new: DeviceFile) -> None:
        self.old, self.new = _with_module_antennas(old.device), _with_module_antennas(new.device)
        self._without_transmitters = [
            file._replace(device=device._replace(transmitters=(), scenarios=()))
            for file, device in ((old, self.old), (new, self.new))
        ]
        self.parts = {
            section: _paired(getattr(self.old, section), getattr(self.new, section), likenesses)
            for section, likenesses in _LIKENESSES.items()
        }
        self.transmitters = self.parts["transmitters"]
        self.renamed: dict[str, dict[str, str]] = {
            section: {old.id: new.id for old, new in pairs.values() if old and new and old.id != new.id}
            for section, pairs in self.parts.items()
        }
        self.renamed["radios"] = self._renamed_radios()

    def part(self, key: Key) -> Pair:
        """Returns the old and new version of the part that an input's key belongs to, or else of the whole device."""
        if condition := overridden_condition(key):
            sides = zip(self.transmitters[key[1]], self.parts["conditions"][condition], strict=True)
            return Pair(*(transmitter.in_condition(there.id if there else "") for transmitter, there in sides))
        return self.parts[key[0]][key[1]] if key[0] in self.parts else Pair(self.old, self.new)

    def new_id(self, section: str, old_id: str) -> str:
        """Returns the id that a part of the old version has in the new version.

        It is the same unless it was renamed.
        """
        return self.renamed[section].get(old_id, old_id)

    def new_ids(self, section: str, old_ids: Iterable[str]) -> frozenset[str]:
        return frozenset(self.new_id(section, old_id) for old_id in old_ids)

    def _renamed_radios(self) -> dict[str, str]:
        """Maps the old id of a radio to its new id, if the radio kept its transmitters and only its id changed."""
        moves = {(old.radio, new.radio) for old, new in self.transmitters.values() if old and new}
        old_radios, new_radios = [old for old, _ in moves], [new for _, new in moves]
        return {
            old: new
            for old, new in moves
            if old not in new_radios and old_radios.count(old) == 1 and new_radios.count(new) == 1
        }

    def changed_inputs(self) -> list[InputChange]:
        """Lists the inputs that differ. A new id is one input, and the part's other inputs are compared under it."""
        renamed = ((section, *ids) for section in self.parts for ids in self.renamed[section].items())
        changes: _Differences = {(section, now, "id"): (was, now) for section, was, now in renamed}
        old_rest, new_rest = self._without_transmitters
        if old_rest != new_rest:  # listing the inputs of what is equal would only cost time
            changes |= self._differences(inputs(old_rest), inputs(new_rest))
        for name, (old, new) in self.parts["modules"].items():
            if old and new and old.one_at_a_time != new.one_at_a_time:  # no input holds a module's `simultaneous: none`
                was, now = changes.get(key := ("modules", name, "simultaneous"), (None, None))
                changes[key] = (was or "none", now) if old.one_at_a_time else (was, now or "none")
        for old, new in self.transmitters.values():
            if old != new:
                without_overrides = self._transmitter_differences(*_without_condition_overrides(Pair(old, new)))
                changes |= without_overrides | (
                    self._differences_in_conditions(old, new, without_overrides) if old and new else {}
                )
        return [InputChange(key, *values) for key, values in changes.items()]

    def _differences(self, old: Mapping[Key, InputValue], new: Mapping[Key, InputValue]) -> _Differences:
        """Maps the key of each input that differs to its old and its new value, as they are shown."""
        if any(self.renamed.values()):
            old = {self._under_new_ids(key): value for key, value in old.items()}
        pairs = ((key, old.get(key), new.get(key)) for key in {**new, **old})
        return {
            key: (was.shown if was else None, now.shown if now else None)
            for key, was, now in pairs
            if (was and was.canonical) != (now and now.canonical)
        }

    def _transmitter_differences(self, old: Transmitter | None, new: Transmitter | None) -> _Differences:
        """Compares one transmitter, and adds the moves to another module or antenna that its inputs do not show."""
        differences = self._differences(
            transmitter_inputs(old, self.old) if old else {}, transmitter_inputs(new, self.new) if new else {}
        )
        if old and new:
            if self.new_id("modules", old.module) != new.module:
                differences["transmitters", new.id, "module"] = old.module or None, new.module or None
            before, after = ([antenna.id for antenna in side.antennas] for side in (old, new))
            if self.new_ids("antennas", before) != set(after):
                differences.setdefault(("transmitters", new.id, "antenna"), (", ".join(before), ", ".join(after)))
        return differences

    def _differences_in_conditions(self, old: Transmitter, new: Transmitter, known: _Differences) -> _Differences:
        """Returns how a transmitter's inputs differ in conditions with overrides, beyond the `known` differences."""
        differences = {}
        for condition in sorted({*new.in_conditions, *self.new_ids("conditions", old.in_conditions)}):
            prefix = ("transmitters", new.id, "in", condition)
            if self.parts["conditions"][condition].new:
                there = (
                    side._replace(measurements=(), host_changes=(), in_conditions={}) for side in self.part(prefix)
                )
                for key, values in self._transmitter_differences(*there).items():
                    if known.get(key) != values:
                        differences[(*prefix, *key[2:])] = values
        return differences

    def _under_new_ids(self, key: Key) -> Key:
        """Rewrites the key of an old input with the ids that its parts have in the new version."""
        if key[0] not in self.parts:
            return key
        section, name, *below = key
        if below[0] == "distance":
            below[1:] = [self.new_id("transmitters", transmitter) for transmitter in below[1:]]
        return section, self.new_id(section, name), *below

    def follows_new_ids(self, changed: InputChange) -> bool:
        """Whether an input, such as the groups `a + b; c + d`, differs only because the parts in it have new ids."""
        key, old, new = changed
        holds_names = key[-1] == "antenna" and "measured" not in key[::2]
        if holds_names or not (old and new and key[-1] in _REFERENCES):
            return False
        renamed = {
            normal_key(was): now for section in _REFERENCES[key[-1]] for was, now in self.renamed[section].items()
        }

        def groups(text: str, new_ids: Mapping[str, str]) -> set[frozenset[str]]:
            names = (re.split(r" \+ |, ", group.strip("[]")) for group in text.split("; "))
            return {frozenset(normal_key(new_ids.get(normal_key(name), name)) for name in group) for group in names}

        return bool(renamed) and groups(old, renamed) == groups(new, {})

    @cached_property
    def scenarios(self) -> dict[RuleSet, dict[str, Pair]]:
        """The old and the new scenario of each condition, under each rule set that either version has."""
        pairs: dict[RuleSet, dict[str, Pair]] = {}
        for scenario in self.new.scenarios:
            pairs.setdefault(scenario.rules, {})[scenario.condition.id] = Pair(None, scenario)
        for scenario in self.old.scenarios:
            in_market, condition = (
                pairs.setdefault(scenario.rules, {}),
                self.new_id("conditions", scenario.condition.id),
            )
            in_market[condition] = Pair(scenario, in_market[condition].new if condition in in_market else None)
        return pairs

    @cached_property
    def assessed(self) -> dict[RuleSet, Pair]:
        """The ids of the transmitters that each rule set assesses in the old and in the new version."""
        pairs = {}
        for rules, scenarios in self.scenarios.items():
            old, new = (
                {placement.transmitter.id for scenario in side if scenario for placement in scenario.placements}
                for side in zip(*scenarios.values(), strict=True)
            )
            pairs[rules] = Pair(self.new_ids("transmitters", old), new)
        return pairs


def overridden_condition(key: Key) -> str:
    """Returns the id of the condition in a key such as `transmitters.lte.in.lap.power`, or else an empty text."""
    return key[3] if key[:3:2] == ("transmitters", "in") else ""


def _without_condition_overrides(pair: Pair) -> Pair:
    """Returns both versions of a transmitter without overrides for single conditions, but with all measurements."""
    if not any(side and side.in_conditions for side in pair):
        return pair

    def without_overrides(transmitter: Transmitter) -> Transmitter:
        versions = (transmitter, *transmitter.in_conditions.values())
        held = (measurement for version in versions for measurement in version.measurements)
        return transmitter._replace(
            in_conditions={}, measurements=tuple(sorted(held, key=lambda measurement: measurement.condition))
        )

    return Pair(*(side and without_overrides(side) for side in pair))


def _paired(old: Sequence[Any], new: Sequence[Any], likenesses: Sequence[Callable[[Any], object]]) -> dict[str, Pair]:
    """Pairs parts by their ids. The rest are paired where a function in `likenesses` gives the same value for both."""
    unpaired = {part.id: part for part in old}
    pairs = {part.id: Pair(unpaired.pop(part.id, None), part) for part in new}
    for likeness in likenesses if unpaired else ():
        for part in [pair.new for pair in pairs.values() if pair.old is None]:
            if twin := next((other for other in unpaired.values() if likeness(other) == likeness(part)), None):
                pairs[part.id] = Pair(unpaired.pop(twin.id), part)
    return pairs | {part.id: Pair(part, None) for part in unpaired.values()}


def _with_module_antennas(device: Device) -> Device:
    """Adds the antennas that come with a module to the device's own, as `module/antenna`, so that they are compared."""
    if not device.modules:
        return device
    antennas = {antenna.id: antenna for antenna in device.antennas}

    def with_full_ids(transmitter: Transmitter) -> Transmitter:
        if all(antennas.get(antenna.id) is antenna for antenna in transmitter.fitted_antennas):
            return transmitter
        fitted = (
            antenna._replace(id=f"{transmitter.module}/{antenna.id}", name=antenna.label)
            for antenna in transmitter.fitted_antennas
        )
        own = tuple(antennas.setdefault(antenna.id, antenna) for antenna in fitted)
        versions = {condition: with_full_ids(version) for condition, version in transmitter.in_conditions.items()}
        transmitter = transmitter._replace(in_conditions=versions)
        return transmitter._replace(chains=own) if transmitter.chains else transmitter._replace(antennas=own)

    transmitters = tuple(map(with_full_ids, device.transmitters))
    return device._replace(antennas=tuple(antennas.values()), transmitters=transmitters)
