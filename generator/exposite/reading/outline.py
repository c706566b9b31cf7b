"""The names that a file defines. They are read from the raw tree, so that they are known even beside a bad value."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from exposite.names import normal_key
from exposite.problems import quoted, suggestion
from exposite.reading import limits
from exposite.reading.fields import fixed_word, is_one_group
from exposite.reading.keys import DEFAULT_CONDITION
from exposite.reading.layout import TransmitterEntry, TransmitterIndex, own_id
from exposite.reading.modules import InstalledModule
from exposite.reading.nodes import Faults, sections, text, words
from exposite.reading.yaml_tree import Location, Map, Tree
from exposite.rules import rule_sets

Groups = list[list[str]] | None


class ScenarioOutline(NamedTuple):
    """One rule set in one condition."""

    rules: str
    condition: str
    simultaneous: Groups


def rules_of(node: Map) -> tuple[str, ...]:
    if "rules" not in node:
        return ()
    return tuple(dict.fromkeys(word for word in map(fixed_word, words(node.get("rules"))) if word in rule_sets()))


def id_of(node: Map) -> str:
    return own_id(text(node, "id"), text(node, "name"))


def condition_keys(node: Map) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(normal_key, words(node.get("conditions")))))


def groups_of(at: Location, node: Map) -> list[tuple[Location, list[str]]]:
    """Each group under `simultaneous`, with its place."""
    value = node.get("simultaneous")
    if not isinstance(value, list) or not value:
        return []
    if is_one_group(value):
        return [((*at, "simultaneous"), words(value))]
    return [((*at, "simultaneous", index), words(group)) for index, group in enumerate(value)]


class Outline:
    def __init__(self, tree: Tree, modules: Sequence[tuple[Location, InstalledModule]]) -> None:
        self.tree, self.root = tree, tree.root
        self.rules = rules_of(self.root)
        self.transmitters = sections(self.root, "transmitters")
        self.antennas = sections(self.root, "antennas", limits.ANTENNAS)
        self.modules = modules
        self.module_groups = [group for _, module in modules for group in module.groups()]
        own = [
            TransmitterEntry(id_of(node), text(node, "radio") or id_of(node), rules_of(node), condition_keys(node))
            for _, node in self.transmitters
        ]
        self.layout = TransmitterIndex([*own, *(entry for _, module in modules for entry in module.entries())])
        self.own_entries = self.layout.entries[: len(own)]
        self.conditions = sections(self.root, "conditions") or [((), self.root)]
        self.condition_ids = [(id_of(node) if at else "") or DEFAULT_CONDITION for at, node in self.conditions]
        self.with_simultaneous: dict[Location, Map] = {(): self.root, **dict(self.conditions)}
        self._present: dict[tuple[str, str], set[str]] = {}
        self._groups: dict[tuple[str, str], set[frozenset[str]]] = {}

    @cached_property
    def settings(self) -> list[ScenarioOutline]:
        return list(self._each_setting())

    def _each_setting(self) -> Iterator[ScenarioOutline]:
        for rules in self.rules:
            for (_, node), condition in zip(self.conditions, self.condition_ids, strict=True):
                if not rules_of(node) or rules in rules_of(node):
                    stated = node if "simultaneous" in node else self.root
                    groups = [names for _, names in groups_of((), stated)] if "simultaneous" in stated else None
                    yield ScenarioOutline(rules, condition, groups)

    def present(self, setting: ScenarioOutline) -> set[str]:
        key = setting.rules, setting.condition
        if key not in self._present:
            self._present[key] = self.layout.present(*key)
        return self._present[key]

    def is_group(self, members: Sequence[str], setting: ScenarioOutline) -> bool:
        """Whether a member list stands for exactly one of the groups there."""
        key, present = (setting.rules, setting.condition), self.present(setting)
        if key not in self._groups:
            groups = self.layout.groups(setting.simultaneous, present, self.module_groups)
            self._groups[key] = {group.transmitters for group in groups}
        return self.layout.transmitters(members, present) in self._groups[key]

    def one_transmitter(self, members: Sequence[str]) -> TransmitterEntry | None:
        """The transmitter that a member list of one stands for."""
        return self.layout.ids.get(normal_key(members[0])) if len(members) == 1 else None

    def condition_id(self, name: str, only: Sequence[str] = ()) -> str | None:
        """The condition that a `condition:` names. Without one, the only one that there is, or that `only` leaves."""
        keys = [normal_key(name)] if name else only
        found = [own for own in self.condition_ids if not keys or normal_key(own) in keys]
        return found[0] if len(found) == 1 else None

    def condition_of(self, at: Location, node: Map, only: Sequence[str] = ()) -> Faults:
        name = text(node, "condition")
        if self.condition_id(name, only):
            return
        if name:
            yield (*at, "condition"), self.unknown_condition(name)
        else:
            yield at, f"the device has several conditions; add `condition:` with one of {', '.join(self.condition_ids)}"

    def unknown_condition(self, name: str) -> str:
        return f"there is no condition {quoted(name)}; {suggestion(name, self.condition_ids)}"

    def unknown(self, name: str) -> str:
        return f"there is no transmitter or radio {quoted(name)}; {suggestion(name, self.layout.names)}"
