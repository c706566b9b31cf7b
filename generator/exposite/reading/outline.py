"""Collects the ids that a device file defines.

The ids are read from the raw tree, so that references to them can be checked even if the file has a bad value.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from exposite.device.index import TransmitterEntry, TransmitterIndex
from exposite.names import normal_key
from exposite.problems import quoted, suggestion
from exposite.reading import limits, module_groups
from exposite.reading.fields import fixed_word, is_one_group
from exposite.reading.keys import DEFAULT_CONDITION
from exposite.reading.layout import own_id
from exposite.reading.modules import InstalledModule
from exposite.reading.nodes import Faults, sections, text, words
from exposite.reading.yaml_tree import Location, Map, Tree
from exposite.rules import rule_sets

Groups = list[list[str]] | None


class ScenarioOutline(NamedTuple):
    """One rule set in one condition, with the groups that the file declares for that condition."""

    rules: str
    condition: str
    simultaneous: Groups


def rules_of(node: Map) -> tuple[str, ...]:
    """Returns the known rule sets that an entry lists under `rules`."""
    if "rules" not in node:
        return ()
    return tuple(dict.fromkeys(word for word in map(fixed_word, words(node.get("rules"))) if word in rule_sets()))


def id_of(node: Map) -> str:
    """Returns an entry's `id`, or else the slug of its `name`."""
    return own_id(text(node, "id"), text(node, "name"))


def antenna_id(node: Map) -> str:
    """Returns the id of an entry of `antennas`, which defaults to the id of the shared antenna that it names."""
    return id_of(node) or text(node, "part")


def condition_keys(node: Map) -> tuple[str, ...]:
    """Returns the normalised ids that an entry lists under `conditions`."""
    if "conditions" not in node:
        return ()
    return tuple(dict.fromkeys(map(normal_key, words(node["conditions"]))))


def groups_of(location: Location, node: Map) -> list[tuple[Location, list[str]]]:
    """Returns each group that an entry lists under `simultaneous`, with its location."""
    value = node.get("simultaneous")
    if not isinstance(value, list) or not value:
        return []
    if is_one_group(value):
        return [((*location, "simultaneous"), words(value))]
    return [((*location, "simultaneous", index), words(group)) for index, group in enumerate(value)]


class Outline:
    """The transmitters, antennas, modules and conditions of a device file, as far as its raw tree shows them."""

    def __init__(self, tree: Tree, modules: Sequence[tuple[Location, InstalledModule]]) -> None:
        self.tree, self.root = tree, tree.root
        self.rules = rules_of(self.root)
        self.transmitters = sections(self.root, "transmitters")
        self.antennas = sections(self.root, "antennas", limits.ANTENNAS)
        self.modules = modules
        self.module_nodes = dict(sections(self.root, "modules", limits.MODULES))
        installed = [module for _, module in modules]
        self.across_entries = {
            module.id: module_groups.groups_across_entries(module, installed) for module in installed
        }
        self.alternatives = {module.id: module_groups.alternatives(module) for module in installed}
        self.module_groups = [
            group for module in installed for group in (*module.groups(), *self.across_entries[module.id])
        ]
        own_entries = [
            TransmitterEntry(id_of(node), text(node, "radio") or id_of(node), rules_of(node), condition_keys(node))
            for _, node in self.transmitters
        ]
        self.layout = TransmitterIndex([*own_entries, *(entry for _, module in modules for entry in module.entries())])
        self.own_entries = self.layout.entries[: len(own_entries)]
        self.conditions = sections(self.root, "conditions") or [((), self.root)]
        self.condition_ids = [
            (id_of(node) if location else "") or DEFAULT_CONDITION for location, node in self.conditions
        ]
        self.with_simultaneous: dict[Location, Map] = {(): self.root, **dict(self.conditions)}
        self._present: dict[tuple[str, str], set[str]] = {}
        self._groups: dict[tuple[str, str], set[frozenset[str]]] = {}

    @cached_property
    def scenarios(self) -> list[ScenarioOutline]:
        """Every combination of a rule set and a condition that the file asks to be assessed."""
        return list(self._scenario_outlines())

    def _scenario_outlines(self) -> Iterator[ScenarioOutline]:
        for rules in self.rules:
            for (_, node), condition in zip(self.conditions, self.condition_ids, strict=True):
                if not rules_of(node) or rules in rules_of(node):
                    declaring_node = node if "simultaneous" in node else self.root
                    groups = (
                        [names for _, names in groups_of((), declaring_node)]
                        if "simultaneous" in declaring_node
                        else None
                    )
                    yield ScenarioOutline(rules, condition, groups)

    def overrides_of(self, module: Location) -> list[tuple[Location, Map]]:
        """Returns the entries under `overrides` of the module at a location, each with its own location."""
        overrides = sections(self.module_nodes[module], "overrides", limits.OVERRIDES)
        return [((*module, *location), node) for location, node in overrides]

    @property
    def overrides(self) -> list[tuple[Location, Map]]:
        """The entries under `overrides` of all modules."""
        return [override for module in self.module_nodes for override in self.overrides_of(module)]

    def present(self, scenario: ScenarioOutline) -> set[str]:
        """Returns the ids of the transmitters that are assessed in a scenario."""
        key = scenario.rules, scenario.condition
        if key not in self._present:
            self._present[key] = self.layout.present(*key)
        return self._present[key]

    def is_group(self, members: Sequence[str], scenario: ScenarioOutline) -> bool:
        """Tells whether a list of members stands for exactly one of the groups in a scenario."""
        key, present = (scenario.rules, scenario.condition), self.present(scenario)
        if key not in self._groups:
            groups = self.layout.groups(scenario.simultaneous, present, self.module_groups)
            groups += self.layout.split_by_modules(groups, present, self.alternatives)
            self._groups[key] = {group.transmitters for group in groups}
        return self.layout.transmitters(members, present) in self._groups[key]

    def one_transmitter(self, members: Sequence[str]) -> TransmitterEntry | None:
        """Returns the transmitter that a list of members names, or None unless it names exactly one transmitter."""
        return self.layout.ids.get(normal_key(members[0])) if len(members) == 1 else None

    def condition_id(self, name: str, only: Sequence[str] = ()) -> str | None:
        """Returns the id of the condition that a `condition` key names, or None if that is not exactly one condition.

        If `name` is empty, the result is the device's only condition, or the only one that is listed in `only`.
        """
        keys = [normal_key(name)] if name else only
        matching = [condition for condition in self.condition_ids if not keys or normal_key(condition) in keys]
        return matching[0] if len(matching) == 1 else None

    def check_condition(self, location: Location, node: Map, only: Sequence[str] = ()) -> Faults:
        """Checks an entry's `condition` key, which must name a condition if the device has several."""
        name = text(node, "condition")
        if self.condition_id(name, only):
            return
        if name:
            yield (*location, "condition"), self.unknown_condition(name)
        else:
            yield (
                location,
                f"the device has several conditions; add `condition:` with one of {', '.join(self.condition_ids)}",
            )

    def unknown_condition(self, name: str) -> str:
        """Returns the message for a condition id that the file does not define."""
        return f"there is no condition {quoted(name)}; {suggestion(name, self.condition_ids)}"

    def unknown(self, name: str) -> str:
        """Returns the error message for a transmitter or radio id that the file does not define."""
        return f"there is no transmitter or radio {quoted(name)}; {suggestion(name, self.layout.names)}"
