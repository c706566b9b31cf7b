"""Looks up a device's transmitters, radios, modules and groups by id. Ids match in any letter case."""

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from exposite.device.model import Group
from exposite.names import normal_key

_MOST_SPLIT_GROUPS = 64
"""A group is not split into more groups than this. The radios of its further modules are all added up instead."""


class TransmitterEntry(NamedTuple):
    """A transmitter's id, radio and module, and the rule sets and conditions that it is limited to."""

    id: str
    radio: str
    rules: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    """The ids of its conditions, normalised with `normal_key`. Empty if it transmits in all of them."""
    module: str = ""

    def is_in(self, rule_set: str) -> bool:
        return not self.rules or rule_set in self.rules

    def transmits_in(self, condition: str) -> bool:
        return not self.conditions or normal_key(condition) in self.conditions


class TransmitterIndex:
    """A device's transmitters, indexed by their own ids and by the ids of their radios and modules."""

    def __init__(self, entries: Iterable[TransmitterEntry]) -> None:
        """Indexes the entries. A radio's id is spelt throughout as the radio's first transmitter spells it."""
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
        """Lists every id of a module, radio or transmitter, for suggestions in messages."""
        all_names = (name for entry in self.entries for name in (entry.module, entry.radio, entry.id))
        return list(dict.fromkeys(filter(None, all_names)))

    def named(self, name: str) -> list[TransmitterEntry]:
        """Returns the transmitters that an id stands for. An id of both a radio and its band means the radio."""
        key = normal_key(name)
        return self.modules.get(key) or self.radios.get(key) or ([self.ids[key]] if key in self.ids else [])

    def spelt(self, name: str) -> str:
        """Returns an id in the spelling with which its module, radio or transmitter was defined."""
        key, first = normal_key(name), self.named(name)[0]
        if key in self.modules:
            return first.module
        return first.radio if key in self.radios else first.id

    def present(self, rule_set: str, condition: str) -> set[str]:
        """Returns the ids of the transmitters that are assessed under a rule set in a condition."""
        return {entry.id for entry in self.entries if entry.is_in(rule_set) and entry.transmits_in(condition)}

    def transmitters(self, names: Iterable[str], present: Container[str]) -> frozenset[str]:
        """Returns the ids of the transmitters that a list of members stands for, among those that are present."""
        return frozenset(entry.id for name in names for entry in self.named(name) if entry.id in present)

    def groups(
        self, simultaneous: Sequence[Sequence[str]] | None, present: Container[str], inherited: Iterable[Sequence[str]]
    ) -> list[Group]:
        """Returns the groups of transmitters that run together, among those that are present.

        If `simultaneous` is None, all radios run together. A group is dropped if only one of its radios is present.
        `inherited` holds the groups from the modules' files, and each is added unless a group of the host contains it.
        """
        if simultaneous is None:
            simultaneous = [list(dict.fromkeys(entry.module or entry.radio for entry in self.entries))]
        groups = [group for names in simultaneous if (group := self._group(names, present))]
        for names in inherited:
            group = self._group(names, present)
            if group and not any(group.transmitters <= other.transmitters for other in groups):
                groups.append(group)
        return groups

    def split_by_modules(
        self,
        groups: Sequence[Group],
        present: Container[str],
        alternatives: Mapping[str, Sequence[frozenset[str]]],
        whole: Container[frozenset[str]] = (),
    ) -> list[Group]:
        """Splits each group that names a whole module, if the module's file says that some radios never run together.

        `alternatives` has, for each module, the largest sets of its transmitters that can run together. A group whose
        transmitters are in `whole` is left as it is. The first part of a group keeps its number, so links stay alive.
        """
        known = {group.transmitters for group in groups}
        in_place, further = [], []
        for number, group in enumerate(groups, 1):
            parts = [group] if group.transmitters in whole else self._split_group(group, present, alternatives)
            if parts != [group]:
                parts = [part for part in parts if part.transmitters not in known]
                known.update(part.transmitters for part in parts)
            in_place += [part._replace(number=number) for part in parts[:1]]
            further += parts[1:]
        return [*in_place, *(part._replace(number=number) for number, part in enumerate(further, len(groups) + 1))]

    def _split_group(
        self, group: Group, present: Container[str], alternatives: Mapping[str, Sequence[frozenset[str]]]
    ) -> list[Group]:
        """Splits a group into the largest combinations that can run together according to its modules' files."""
        options: list[list[list[str]]] = []  # For each member, the lists of names that can take its place.
        for member in group.members:
            choices = [self._member_names(member, ids, present) for ids in alternatives.get(member, ())]
            is_few = len(choices) * math.prod(map(len, options)) <= _MOST_SPLIT_GROUPS
            options.append(choices if choices and is_few else [[member]])
        combined = (self._group([name for names in choice for name in names], present) for choice in product(*options))
        parts = {part.transmitters: part for part in combined if part}
        if group.transmitters in parts:
            return [group]
        return [part for ids, part in parts.items() if not any(ids < other for other in parts)]

    def _member_names(self, module: str, ids: frozenset[str], present: Container[str]) -> list[str]:
        """Returns the names under which a group lists these transmitters. A whole radio is named by its own id."""
        names: dict[str, None] = {}
        for entry in self.named(module):
            if entry.id in ids:
                is_whole = all(band.id in ids or band.id not in present for band in self.named(entry.radio))
                names[entry.radio if is_whole else entry.id] = None
        return list(names)

    def _group(self, names: Sequence[str], present: Container[str]) -> Group | None:
        """Builds the group for a list of members, or returns None if fewer than two of its radios are present."""
        members: dict[str, None] = {}
        radios: dict[str, dict[str, None]] = {}
        for name in names:
            for entry in self.named(name):
                if entry.id in present:
                    members[self.spelt(name)] = None
                    radios.setdefault(entry.radio, {})[entry.id] = None
        return Group(tuple(members), tuple(map(tuple, radios.values()))) if len(radios) > 1 else None
