"""Works out what a host takes from a module's file: the module's transmitters under new ids, and its groups."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from exposite.device.index import TransmitterEntry, TransmitterIndex
from exposite.device.model import Device, ModuleFile, Transmitter
from exposite.rules import rule_sets

ModuleSource = Callable[[str], ModuleFile]
"""A function that returns the file of the module or shared antenna with a given id, or raises ModuleError."""


class ModuleError(ValueError):
    """Raised for a module or shared antenna that cannot be found or used. The message says why, and what to do."""


def modules_among(files: Iterable[ModuleFile], if_missing: str) -> ModuleSource:
    """Returns a ModuleSource for files that are not on disk, such as the files of a commit or a release.

    `if_missing` is the message for an id that none of the files has.
    """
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
    """A module as one entry of a host's `modules` uses it."""

    id: str
    file: ModuleFile
    device: Device
    """The module as its own file describes it."""
    only: tuple[str, ...]
    conditions: tuple[str, ...]
    """The ids of the host's conditions in which it transmits, normalised with `normal_key`."""
    antenna_files: tuple[ModuleFile, ...]
    """The shared antennas that the module's own file names."""

    def in_host(self, name: str) -> str:
        """Returns the id that one of the module's transmitters or radios has in the host."""
        return f"{self.id}-{name}"

    @property
    def layout(self) -> TransmitterIndex:
        """The index of the module's transmitters, under the ids that they have in the module's own file."""
        return TransmitterIndex(
            TransmitterEntry(transmitter.id, transmitter.radio) for transmitter in self.device.transmitters
        )

    @property
    def markets(self) -> set[str]:
        """The markets that the module's own file is assessed for."""
        return {rule_sets()[rules].market for rules in self.device.rules}

    def transmitters(self) -> list[Transmitter]:
        """Returns the transmitters that the host uses, as the module's file describes them."""
        layout = self.layout
        chosen = {entry.id for name in self.only for entry in layout.named(name)}
        return [transmitter for transmitter in self.device.transmitters if not self.only or transmitter.id in chosen]

    def ids_in_host(self, names: Sequence[str]) -> set[str]:
        """Returns the host's ids of the used transmitters that `names` stand for, or of all if `names` is empty."""
        layout = self.layout
        named = {entry.id for name in names for entry in layout.named(name)}
        return {self.in_host(used.id) for used in self.transmitters() if not names or used.id in named}

    def entries(self) -> Iterator[TransmitterEntry]:
        """Yields the host's index entry for each transmitter that the host uses.

        A transmitter that the module limits to one rule set counts in every rule set of the same market.
        """
        for transmitter in self.transmitters():
            markets = {rule_sets()[rules].market for rules in transmitter.rules}
            rules = tuple(rules.id for rules in rule_sets().values() if rules.market in markets)
            yield TransmitterEntry(
                self.in_host(transmitter.id), self.in_host(transmitter.radio), rules, self.conditions, self.id
            )

    def groups(self) -> tuple[tuple[str, ...], ...]:
        """Returns the groups that run together in any of the module's conditions, under the host's ids."""
        layout, used = self.layout, {transmitter.id for transmitter in self.transmitters()}
        groups: dict[tuple[str, ...], None] = {}
        for condition in self.device.conditions:
            declared = self.device.simultaneous if condition.simultaneous is None else condition.simultaneous
            for group in layout.groups(declared, used, inherited=()):
                groups[tuple(map(self.in_host, group.members))] = None
        return tuple(groups)

    def left_out(self) -> set[str]:
        """Returns the host's ids for the transmitters that none of the module's own groups mentions."""
        placements = (placement for scenario in self.device.scenarios for placement in scenario.placements)
        return {self.in_host(placement.transmitter.id) for placement in placements if placement.grouping == "left-out"}

    @property
    def declares_groups(self) -> bool:
        """Whether the module's file has a `simultaneous` key for every one of its conditions."""
        return all(
            placement.grouping != "assumed" for scenario in self.device.scenarios for placement in scenario.placements
        )
