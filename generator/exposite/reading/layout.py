"""Who is who in a device: transmitters, radios, modules and groups by id. Ids match in any letter case."""

import re
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from exposite.device.model import Group
from exposite.names import normal_key, slug

NO_RADIO = re.compile(r"[\W_]*(?:none|nil|null|no|n\W*a|tb[acd]|unknown|not applicable)?\W*", re.IGNORECASE)
"""What people write where they mean that there is no radio to name."""


class TransmitterEntry(NamedTuple):
    """A transmitter's names, and where it counts."""

    id: str
    radio: str
    rules: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    """As normalised keys."""
    module: str = ""

    def is_in(self, rule_set: str) -> bool:
        return not self.rules or rule_set in self.rules

    def transmits_in(self, condition: str) -> bool:
        return not self.conditions or normal_key(condition) in self.conditions


def own_id(given: str, name: str) -> str:
    return given or slug(name)


class TransmitterIndex:
    def __init__(self, entries: Iterable[TransmitterEntry]) -> None:
        """A radio keeps the spelling of its first transmitter."""
        self.entries: list[TransmitterEntry] = []
        self.modules: dict[str, list[TransmitterEntry]] = {}
        self.radios: dict[str, list[TransmitterEntry]] = {}
        self.ids: dict[str, TransmitterEntry] = {}
        for entry in entries:
            siblings = self.radios.setdefault(normal_key(entry.radio), [])
            if siblings:
                entry = entry._replace(radio=siblings[0].radio)
            siblings.append(entry)
            self.entries.append(entry)
            self.ids.setdefault(normal_key(entry.id), entry)
            if entry.module:
                self.modules.setdefault(normal_key(entry.module), []).append(entry)

    @property
    def names(self) -> list[str]:
        every = (name for entry in self.entries for name in (entry.module, entry.radio, entry.id))
        return list(dict.fromkeys(filter(None, every)))

    def named(self, name: str) -> list[TransmitterEntry]:
        """The transmitters that a name stands for. A name that is both a radio's and its band's means the radio."""
        key = normal_key(name)
        return self.modules.get(key) or self.radios.get(key) or ([self.ids[key]] if key in self.ids else [])

    def spelt(self, name: str) -> str:
        key, first = normal_key(name), self.named(name)[0]
        if key in self.modules:
            return first.module
        return first.radio if key in self.radios else first.id

    def present(self, rule_set: str, condition: str) -> set[str]:
        return {entry.id for entry in self.entries if entry.is_in(rule_set) and entry.transmits_in(condition)}

    def transmitters(self, names: Iterable[str], present: Container[str]) -> frozenset[str]:
        """The ids of the transmitters that a member list stands for."""
        return frozenset(entry.id for name in names for entry in self.named(name) if entry.id in present)

    def groups(
        self, simultaneous: Sequence[Sequence[str]] | None, present: Container[str], inherited: Iterable[Sequence[str]]
    ) -> list[Group]:
        """Without the key all radios run together. A group of which only one radio is present is no group.

        `inherited` are the groups of the modules' files. Each is added unless a group of the host holds it already.
        """
        if simultaneous is None:
            simultaneous = [list(dict.fromkeys(entry.module or entry.radio for entry in self.entries))]
        found = [group for names in simultaneous if (group := self._group(names, present))]
        for names in inherited:
            group = self._group(names, present)
            if group and not any(group.transmitters <= other.transmitters for other in found):
                found.append(group)
        return found

    def _group(self, names: Sequence[str], present: Container[str]) -> Group | None:
        members: dict[str, None] = {}
        radios: dict[str, dict[str, None]] = {}
        for name in names:
            for entry in self.named(name):
                if entry.id in present:
                    members[self.spelt(name)] = None
                    radios.setdefault(entry.radio, {})[entry.id] = None
        return Group(tuple(members), tuple(map(tuple, radios.values()))) if len(radios) > 1 else None
