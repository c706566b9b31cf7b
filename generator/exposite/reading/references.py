"""Checks between keys. They read the raw tree, so that they are reported in the same run as the bad values."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from exposite.names import anchor, normal_key
from exposite.problems import Problem, quoted, suggestion
from exposite.reading import limits, quantities
from exposite.reading.fields import fixed_word, is_one_group
from exposite.reading.keys import DEFAULT_CONDITION, POWER_KEYS
from exposite.reading.layout import NO_RADIO, Layout, own_id
from exposite.reading.separators import has_decimal_comma, point_in_doubt
from exposite.reading.spelling import MAX_LENGTH, QuantityError
from exposite.reading.yaml_tree import Location, Map, Tree
from exposite.rules import rule_sets
from exposite.rules.common.source import MOBILE_FROM_MM

Found = Iterator[tuple[Location, str]]
_QUANTITIES = (*POWER_KEYS, "frequency", "tolerance", "measured_power", "gain", "loss", "duty", "distance")
_SHORTHAND = ("distance", "body_part", "reflection", "justification", "built_in")


def text(node: Map, key: str) -> str:
    value = node.get(key)
    return " ".join(value.split()) if isinstance(value, str) else ""


def items(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def words(value: object) -> list[str]:
    if isinstance(value, str):
        return [" ".join(value.split())]
    return [" ".join(item.split()) for item in items(value) if isinstance(item, str)]


def sections(node: Map, key: str, most: int = limits.REPORTED) -> list[tuple[Location, Map]]:
    return [((key, index), item) for index, item in enumerate(items(node.get(key))[:most]) if isinstance(item, Map)]


def _rules(node: Map) -> tuple[str, ...]:
    return tuple(dict.fromkeys(word for word in map(fixed_word, words(node.get("rules"))) if word in rule_sets()))


class References:
    """The names that a file defines, and whether its other keys use them rightly."""

    def __init__(self, tree: Tree) -> None:
        self.tree, self.root = tree, tree.root
        self.rules = _rules(self.root)
        self.transmitters = sections(self.root, "transmitters")
        self.layout = Layout(
            (text(node, "id"), text(node, "name"), text(node, "radio"), _rules(node)) for _, node in self.transmitters
        )
        self.conditions = sections(self.root, "conditions") or [((), self.root)]
        self.condition_ids = [
            (own_id(text(node, "id"), text(node, "name")) if at else "") or DEFAULT_CONDITION
            for at, node in self.conditions
        ]
        value = self.root.get("simultaneous")
        self.groups: list[tuple[Location, object]] = []
        if isinstance(value, list) and value:
            self.groups = [(("simultaneous", index), group) for index, group in enumerate(value)]
            if is_one_group(value):
                self.groups = [(("simultaneous",), value)]
        self.simultaneous = [words(group) for _, group in self.groups] if "simultaneous" in self.root else None

    def problems(self, *more: Found) -> list[Problem]:
        if len(self.transmitters) > limits.TRANSMITTERS or len(self.conditions) > limits.CONDITIONS:
            return []
        if self._evaluations() > limits.EVALUATIONS:
            message = (
                f"this device needs more than {limits.EVALUATIONS:,} evaluations, the limit; split it into several"
            )
            return [self.tree.problem(("transmitters",), message, at_key=True)]
        checks = [self._transmitters(), self._conditions(), self._use(), self._points()]
        if self.transmitters:
            checks += [self._markets(), self._distances(), self._simultaneous(), self._measured(), *more]
        found = (each for check in checks for each in check)
        return [self.tree.problem(location, message) for location, message in islice(found, limits.PROBLEMS + 1)]

    def _evaluations(self) -> int:
        def size(names: list[str]) -> int:
            return sum(len(self.layout.named(name)) or 1 for name in names)

        grouped = len(self.transmitters) if self.simultaneous is None else sum(map(size, self.simultaneous))
        reported = sum(size(words(node.get("of"))) for _, node in sections(self.root, "reported"))
        return (len(self.transmitters) + grouped) * len(self.conditions) * max(1, len(self.rules)) + reported

    def _transmitters(self) -> Found:
        for (at, node), entry in zip(self.transmitters, self.layout.entries, strict=True):
            powers = [key for key in POWER_KEYS if key in node]
            if not powers:
                yield at, "the transmitter has no power; add one of power, eirp, erp and field_strength"
            elif len(powers) > 1:
                yield (*at, powers[1]), f"{' and '.join(powers)} are both given; keep exactly one"
            if text(node, "radio") and NO_RADIO.fullmatch(text(node, "radio")):
                yield (
                    (*at, "radio"),
                    (
                        f"{quoted(entry.radio)} would be one radio shared by all that name it, whose transmitters "
                        "are never added up; remove the key, or give the radio's name"
                    ),
                )
            others = self.layout.radios.get(normal_key(entry.id))
            if entry.id and others and self.layout.entries[others[0]].radio != entry.radio:
                yield at, f"{quoted(entry.id)} names both this transmitter and another radio; rename one of them"
        yield from _unique("transmitter", self.transmitters, [entry.id for entry in self.layout.entries])

    def _points(self) -> Found:
        """Where a file has decimal commas, a point may be a separator of thousands."""
        nodes = (*self.transmitters, *self.conditions)
        if not any("," in str(value) for _, node in nodes for value in node.values()):
            return
        typed = [((*at, key), value) for at, node in nodes for key in _QUANTITIES for value in words(node.get(key))]
        typed = [(at, value) for at, value in typed if len(value) <= MAX_LENGTH]
        if not any(has_decimal_comma(value) for _, value in typed):
            return
        for at, value in typed:
            if figure := point_in_doubt(value.lower().replace("µ", "u").replace("μ", "u")):
                readings = f"{figure.replace('.', '')} or {f'{float(figure):g}'.replace('.', ',')}"
                yield at, f"this file has decimal commas, so {figure} can be {readings}; write the one that you mean"

    def _conditions(self) -> Found:
        if "conditions" not in self.root:
            if "distance" not in self.root:
                yield (), "the key `distance` is missing; add it, as in `distance: 20 cm`, or give `conditions`"
            return
        for key in _SHORTHAND:
            if key in self.root:
                yield (key,), f"`{key}` and `conditions` are both given; move `{key}` into each condition"
        yield from _unique("condition", self.conditions, self.condition_ids)
        seen: dict[str, tuple[str, str]] = {}
        for (at, _), condition in zip(self.conditions, self.condition_ids, strict=True):
            for entry in self.layout.entries:
                other = seen.setdefault(anchor(condition, entry.id).casefold(), (condition, entry.id))
                if anchor(other[0]).casefold() != anchor(condition).casefold():
                    yield at, f"with {quoted(entry.id)} this gives the same link as {quoted(other[0])} does; rename one"

    def _markets(self) -> Found:
        for (at, _), entry in zip(self.transmitters, self.layout.entries, strict=True):
            for rules in entry.rules:
                if self.rules and rules not in self.rules:
                    yield (
                        (*at, "rules"),
                        f"the device is not assessed under {rules}; add it to the device's rules or drop it here",
                    )
        for rules in self.rules:
            if not any(entry.is_in(rules) for entry in self.layout.entries):
                yield ("rules",), f"no transmitter is left for {rules}; give it one, or remove the rule set"

    def _distances(self) -> Found:
        for at, node in self.conditions:
            distances = node.get("distance")
            if not isinstance(distances, Map):
                continue
            for key in distances:
                if not self.layout.named(key):
                    yield (*at, "distance", key), self.unknown(distances.places[key][0])
            covered = {index for key in distances for index in self.layout.named(key)}
            if missing := [entry.id for index, entry in enumerate(self.layout.entries) if index not in covered]:
                yield (*at, "distance"), f"there is no distance for {quoted(', '.join(missing))}; add one for each"

    def _use(self) -> Found:
        use = fixed_word(text(self.root, "use"))
        if use not in ("portable", "mobile", "fixed"):
            return
        values = [node.get("distance") for _, node in self.conditions]
        typed = [each for value in values for each in words(list(value.values()) if isinstance(value, Map) else value)]
        try:
            least = min(map(quantities.length_mm, typed), default=None)
        except QuantityError:  # reported at the distance itself
            return
        if least is not None and use != "portable" and least < MOBILE_FROM_MM:
            yield (
                ("use",),
                f"a {use} device keeps at least 20 cm, but a distance is less; mend it, or write `use: portable`",
            )
        if least is not None and use == "portable" and least >= MOBILE_FROM_MM:
            yield (
                ("use",),
                "a portable device is used under 20 cm, but no distance is; mend it, or write `use: mobile`",
            )

    def _simultaneous(self) -> Found:
        for at, group in self.groups:
            names = words(group)
            unknown = [(index, name) for index, name in enumerate(names) if not self.layout.named(name)]
            for index, name in unknown:
                yield (*at, index), self.unknown(name)
            radios = {self.layout.entries[index].radio for name in names for index in self.layout.named(name)}
            if len(radios) == 1 and len(names) > 1 and not unknown:
                yield (
                    at,
                    (
                        f"this group holds only the radio {quoted(radios.pop())}, whose transmitters never run "
                        "together; add the other members, or give those that do run together a radio each"
                    ),
                )

    def _measured(self) -> Found:
        for at, transmitter in self.transmitters:
            for inner, node in sections(transmitter, "measured"):
                if not node.keys() & {"sar_1g", "sar_10g", "density"}:
                    yield (*at, *inner), "the measurement has no result; add sar_1g, sar_10g or density"
                yield from self.condition_of((*at, *inner), node)

    def condition_of(self, at: Location, node: Map) -> Found:
        name = text(node, "condition")
        if not name and len(self.condition_ids) > 1:
            yield at, f"the device has several conditions; add `condition:` with one of {', '.join(self.condition_ids)}"
        elif name and normal_key(name) not in map(normal_key, self.condition_ids):
            yield (*at, "condition"), f"there is no condition {quoted(name)}; {suggestion(name, self.condition_ids)}"

    def condition_id(self, name: str) -> str:
        """The condition that a checked `condition:` names. Without one, the device has only one."""
        return next(own for own in self.condition_ids if not name or normal_key(own) == normal_key(name))

    def unknown(self, name: str) -> str:
        return f"there is no transmitter or radio {quoted(name)}; {suggestion(name, self.layout.names)}"


def _unique(what: str, nodes: list[tuple[Location, Map]], ids: list[str]) -> Found:
    seen: set[str] = set()
    for (at, _), name in zip(nodes, ids, strict=True):
        keys = {anchor(name).casefold(), normal_key(name)}
        if not anchor(name):
            yield at, f"the {what} has no id or name with a letter or digit; add one, as in `id: main`"
        elif keys & seen:
            yield (*at, "id"), f"two {what}s have the id {quoted(name)}, or ids that read alike; give each its own `id`"
        seen |= keys
