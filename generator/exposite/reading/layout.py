"""Who is who in a device: transmitters, radios, conditions and groups by id. Ids match in any letter case."""

import re
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from exposite.device.model import Group
from exposite.names import normal_key, slug

NO_RADIO = re.compile(r"[\W_]*(?:none|nil|null|no|n\W*a|tb[acd]|unknown|not applicable)?\W*", re.IGNORECASE)
"""What people write where they mean that there is no radio to name."""


class Entry(NamedTuple):
    """A transmitter's names, with their defaults filled in."""

    id: str
    radio: str
    rules: tuple[str, ...]

    def is_in(self, rule_set: str) -> bool:
        return not self.rules or rule_set in self.rules


def own_id(given: str, name: str) -> str:
    return given or slug(name)


class Layout:
    def __init__(self, transmitters: Iterable[tuple[str, str, str, tuple[str, ...]]]) -> None:
        """Takes each transmitter's id, name, radio and rules, as given."""
        self.entries: list[Entry] = []
        self.radios: dict[str, list[int]] = {}
        self.ids: dict[str, int] = {}
        for index, (given, name, radio, rules) in enumerate(transmitters):
            own = own_id(given, name)
            siblings = self.radios.setdefault(normal_key(radio or own), [])
            self.entries.append(Entry(own, self.entries[siblings[0]].radio if siblings else radio or own, rules))
            siblings.append(index)
            self.ids.setdefault(normal_key(own), index)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for entry in self.entries for name in (entry.radio, entry.id) if name))

    def named(self, name: str) -> list[int]:
        """The transmitters that a name stands for. A name that is both a radio's and its band's means the radio."""
        key = normal_key(name)
        return self.radios.get(key) or ([self.ids[key]] if key in self.ids else [])

    def spelt(self, name: str) -> str:
        first = self.entries[self.named(name)[0]]
        return first.radio if normal_key(name) in self.radios else first.id

    def transmitters(self, names: Iterable[str], present: Container[str]) -> frozenset[str]:
        """The ids of the transmitters that a member list stands for."""
        ids = (self.entries[index].id for name in names for index in self.named(name))
        return frozenset(own for own in ids if own in present)

    def groups(self, simultaneous: Sequence[Sequence[str]] | None, present: Container[str]) -> list[Group]:
        """Without the key all radios run together. A group of which only one radio is present is no group."""
        if simultaneous is None:
            simultaneous = [[self.entries[indexes[0]].radio for indexes in self.radios.values()]]
        found = []
        for names in simultaneous:
            members: dict[str, None] = {}
            radios: dict[str, dict[str, None]] = {}
            for name in names:
                for entry in (self.entries[index] for index in self.named(name)):
                    if entry.id in present:
                        members[self.spelt(name)] = None
                        radios.setdefault(entry.radio, {})[entry.id] = None
            if len(radios) > 1:
                found.append(Group(tuple(members), tuple(map(tuple, radios.values()))))
        return found

    def under(self, rule_set: str) -> set[str]:
        return {entry.id for entry in self.entries if entry.is_in(rule_set)}
