"""What a host takes from the file of a module: its transmitters under new ids, and its groups."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from exposite.device.model import Device, Module, ModuleFile, Transmitter
from exposite.reading.layout import TransmitterEntry, TransmitterIndex
from exposite.rules import rule_sets

ModuleSource = Callable[[str], ModuleFile]
"""Gives the file of a device from its id, or raises ModuleError."""


class ModuleError(ValueError):
    """A device that cannot be found. The message says what is wrong and how to fix it."""


def modules_among(files: Iterable[ModuleFile], if_missing: str) -> ModuleSource:
    """For files that are not on disk, as those of a commit or a release. `if_missing` says what is wrong then."""
    by_id: dict[str, list[ModuleFile]] = {}
    for file in files:
        by_id.setdefault(file.id, []).append(file)

    def find(device: str) -> ModuleFile:
        if device not in by_id:
            raise ModuleError(if_missing)
        first, *others = by_id[device]
        if others:
            raise ModuleError(f"is the id of both {first.path} and {others[0].path}; rename a file or set `id:`")
        return first

    return find


class InstalledModule(NamedTuple):
    """A module in a host."""

    id: str
    file: ModuleFile
    device: Device
    """As its own file has it."""
    only: tuple[str, ...]
    conditions: tuple[str, ...]
    """The host's in which it transmits, as normalised keys."""

    def in_host(self, name: str) -> str:
        return f"{self.id}-{name}"

    @property
    def layout(self) -> TransmitterIndex:
        return TransmitterIndex(TransmitterEntry(each.id, each.radio) for each in self.device.transmitters)

    @property
    def markets(self) -> set[str]:
        return {rule_sets()[rules].market for rules in self.device.rules}

    def transmitters(self) -> list[Transmitter]:
        """Those that the host uses, as the module's file has them."""
        layout = self.layout
        chosen = {entry.id for name in self.only for entry in layout.named(name)}
        return [each for each in self.device.transmitters if not self.only or each.id in chosen]

    def entries(self) -> Iterator[TransmitterEntry]:
        """A transmitter that the module limits to a rule set counts in every rule set of that market."""
        for each in self.transmitters():
            markets = {rule_sets()[rules].market for rules in each.rules}
            rules = tuple(rules.id for rules in rule_sets().values() if rules.market in markets)
            yield TransmitterEntry(self.in_host(each.id), self.in_host(each.radio), rules, self.conditions, self.id)

    def groups(self) -> tuple[tuple[str, ...], ...]:
        """What runs together in any of its conditions, by the names that the host has for what it uses."""
        layout, used = self.layout, {each.id for each in self.transmitters()}
        groups: dict[tuple[str, ...], None] = {}
        for condition in self.device.conditions:
            declared = self.device.simultaneous if condition.simultaneous is None else condition.simultaneous
            for group in layout.groups(declared, used, inherited=()):
                groups[tuple(map(self.in_host, group.members))] = None
        return tuple(groups)

    def left_out(self) -> set[str]:
        """The host's ids for the transmitters that the module's own groups leave out."""
        placements = (each for scenario in self.device.scenarios for each in scenario.placements)
        return {self.in_host(each.transmitter.id) for each in placements if each.grouping == "left-out"}

    @property
    def declares_groups(self) -> bool:
        return all(each.grouping != "assumed" for scenario in self.device.scenarios for each in scenario.placements)

    def least_distance_mm(self, transmitter: str) -> float:
        return min(
            each.distances_mm[transmitter] for each in self.device.conditions if transmitter in each.distances_mm
        )

    def resolved(self, name: str) -> Module:
        device, declared, left_out = self.device, self.declares_groups, self.left_out()
        return Module(
            id=self.id,
            name=name,
            device_id=self.file.id,
            product=device.name,
            model=device.model,
            manufacturer=device.manufacturer,
            fcc_id=device.fcc_id,
            ised_id=device.ised_id,
            groups=self.groups(),
            unsaid=tuple(each.id for each in self.entries() if not declared or each.id in left_out),
        )
