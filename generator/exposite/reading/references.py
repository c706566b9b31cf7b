"""Checks between keys. They read the raw tree, so that they are reported in the same run as the bad values."""

from functools import lru_cache
from itertools import islice

from exposite.names import anchor, normal_key
from exposite.problems import Problem, quoted, suggestion
from exposite.reading import limits, quantities
from exposite.reading.fields import fixed_word
from exposite.reading.keys import POWER_KEYS
from exposite.reading.layout import NO_RADIO, TransmitterEntry
from exposite.reading.nodes import Faults, sections, text, words
from exposite.reading.outline import Outline, groups_of, id_of, rules_of
from exposite.reading.reported import check_reported
from exposite.reading.separators import has_decimal_comma, point_in_doubt
from exposite.reading.spelling import MAX_LENGTH, QuantityError
from exposite.reading.yaml_tree import Location, Map
from exposite.rules.common.source import MOBILE_FROM_MM

_QUANTITIES = (*POWER_KEYS, "frequency", "tolerance", "measured_power", "gain", "loss", "duty", "distance")
_SHORTHAND = ("distance", "body_part", "reflection", "justification", "built_in")
_EXAMPLE = "transmitters: [{id: bt, frequency: 2402-2480 MHz, power: 5 dBm, gain: 0 dBi}]"


def check_references(names: Outline, *, all_known: bool) -> list[Problem]:
    """`all_known` is false if a module could not be read. What depends on its transmitters is then not checked."""
    if len(names.transmitters) > limits.TRANSMITTERS or len(names.conditions) > limits.CONDITIONS:
        return []
    if len(names.layout.entries) > limits.TRANSMITTERS:
        message = f"with its modules it has more than {limits.TRANSMITTERS:,} transmitters, the limit; use `only`"
        return [names.tree.problem(("modules",), message, at_key=True)]
    if _evaluations(names) > limits.EVALUATIONS:
        message = f"this device needs more than {limits.EVALUATIONS:,} evaluations, the limit; split it into several"
        return [names.tree.problem(("transmitters",), message, at_key=True)]
    checks = [_transmitters, _modules, _antennas, _conditions, _use, _points]
    if names.layout.entries and all_known:
        checks += [_markets, _operating_states, _distances, _simultaneous, _measured, check_reported]
    found = (each for check in checks for each in check(names))
    return [names.tree.problem(location, message) for location, message in islice(found, limits.PROBLEMS + 1)]


def _evaluations(names: Outline) -> int:
    def size(members: list[str]) -> int:
        return sum(len(names.layout.named(name)) or 1 for name in members)

    count = len(names.layout.entries)
    inherited = sum(size(list(group)) for group in names.module_groups)
    assessed = 0
    for setting in names.settings:
        assessed += (
            count + inherited + (count if setting.simultaneous is None else sum(map(size, setting.simultaneous)))
        )
    entries = [*sections(names.root, "reported"), *sections(names.root, "measured")]
    return assessed + sum(size(words(node.get("of"))) for _, node in entries)


def _transmitters(names: Outline) -> Faults:
    if "transmitters" not in names.root and "modules" not in names.root:
        yield (), f"the key `transmitters` is missing; add it, as in `{_EXAMPLE}`"
    for (at, node), entry in zip(names.transmitters, names.own_entries, strict=True):
        if "frequency" not in node and "band" not in node:
            yield at, "the key `frequency` is missing; add it, as in `frequency: 2402-2480 MHz`, or name a `band`"
        powers = [key for key in POWER_KEYS if key in node]
        if not powers:
            yield at, "the transmitter has no power; add one of power, eirp, erp and field_strength"
        elif len(powers) > 1:
            yield (*at, powers[1]), f"{' and '.join(powers)} are both given; keep exactly one"
        if text(node, "radio") and NO_RADIO.fullmatch(text(node, "radio")):
            message = (
                f"{quoted(entry.radio)} would be one radio shared by all that name it, whose transmitters are never "
                "added up; remove the key, or give the radio's name"
            )
            yield (*at, "radio"), message
        others = names.layout.radios.get(normal_key(entry.id))
        if entry.id and others and others[0].radio != entry.radio:
            yield at, f"{quoted(entry.id)} names both this transmitter and another radio; rename one of them"
    yield from _unique("transmitter", [at for at, _ in names.transmitters], [entry.id for entry in names.own_entries])


def _modules(names: Outline) -> Faults:
    """A module's id and the ids that it brings must not be taken, or a transmitter could hide behind another."""
    if not names.modules:
        return
    taken = {key for entry in names.own_entries for name in (entry.id, entry.radio) for key in _keys(name)}
    for at, module in names.modules:
        brought = {module.id, *(name for entry in module.entries() for name in (entry.id, entry.radio))}
        if not anchor(module.id):
            yield at, "the module has no id with a letter or digit; add one, as in `id: cell`"
        elif clash := next((name for name in sorted(brought) if _keys(name) & taken), None):
            yield (*at, "id"), f"this module brings the id {quoted(clash)}, which is taken; give it another `id`"
        taken |= {key for name in brought for key in _keys(name)}
        layout = module.layout
        for index, name in enumerate(module.only):
            if not layout.named(name):
                message = (
                    f"{module.file.id} has no transmitter or radio {quoted(name)}; {suggestion(name, layout.names)}"
                )
                yield (*at, "only", index), message


def _antennas(names: Outline) -> Faults:
    ids = [id_of(node) for _, node in names.antennas]
    yield from _unique("antenna", [at for at, _ in names.antennas], ids)
    known = set(map(normal_key, ids))
    for at, node in (*names.transmitters, *sections(names.root, "modules", limits.MODULES)):
        for index, name in enumerate(words(node.get("antenna"))):
            if normal_key(name) not in known:
                remedy = suggestion(name, ids) if ids else "list it under `antennas`, with its id and gain"
                yield (*at, "antenna", index), f"there is no antenna {quoted(name)}; {remedy}"
    for at, node in names.transmitters:
        for key in ("gain", "loss"):
            if "antenna" in node and key in node:
                yield (*at, key), f"`antenna` and `{key}` are both given; move `{key}` to the antenna"
        if "antenna" in node and "mimo" in node:
            message = "`antenna` lists alternatives; for antennas that transmit together, list their gains under `gain`"
            yield (*at, "mimo"), message


def _points(names: Outline) -> Faults:
    """Where a file has decimal commas, a point may be a separator of thousands."""
    nodes = (*names.transmitters, *names.conditions, *names.antennas)
    if not any("," in str(node[key]) for _, node in nodes for key in _QUANTITIES if key in node):
        return
    typed = [((*at, key), value) for at, node in nodes for key in _QUANTITIES for value in words(node.get(key))]
    typed = [(at, value) for at, value in typed if len(value) <= MAX_LENGTH]
    if not any(has_decimal_comma(value) for _, value in typed):
        return
    for at, value in typed:
        if figure := point_in_doubt(value.lower().replace("µ", "u").replace("μ", "u")):
            readings = f"{figure.replace('.', '')} or {f'{float(figure):g}'.replace('.', ',')}"
            yield at, f"this file has decimal commas, so {figure} can be {readings}; write the one that you mean"


def _conditions(names: Outline) -> Faults:
    if "conditions" not in names.root:
        if "distance" not in names.root:
            yield (), "the key `distance` is missing; add it, as in `distance: 20 cm`, or give `conditions`"
        return
    for key in _SHORTHAND:
        if key in names.root:
            yield (key,), f"`{key}` and `conditions` are both given; move `{key}` into each condition"
    yield from _unique("condition", [at for at, _ in names.conditions], names.condition_ids)
    seen: dict[str, tuple[str, str]] = {}
    for (at, _), condition in zip(names.conditions, names.condition_ids, strict=True):
        for entry in names.layout.entries:
            other = seen.setdefault(anchor(condition, entry.id).casefold(), (condition, entry.id))
            if anchor(other[0]).casefold() != anchor(condition).casefold():
                yield at, f"with {quoted(entry.id)} this gives the same link as {quoted(other[0])} does; rename one"


def _markets(names: Outline) -> Faults:
    own_conditions = [(at, node) for at, node in names.conditions if at]
    for at, node in (*names.transmitters, *own_conditions):
        for rules in rules_of(node):
            if names.rules and rules not in names.rules:
                message = f"the device is not assessed under {rules}; add it to the device's rules or drop it here"
                yield (*at, "rules"), message
    assessed = {setting.rules for setting in names.settings}
    for rules in names.rules:
        if not any(entry.is_in(rules) for entry in names.layout.entries):
            yield ("rules",), f"no transmitter is left for {rules}; give it one, or remove the rule set"
        if rules not in assessed:
            yield ("rules",), f"no condition is left for {rules}; add it to a condition's rules, or remove the rule set"


def _operating_states(names: Outline) -> Faults:
    """Every condition has a transmitter, and every transmitter is assessed in each of its markets."""
    known = set(map(normal_key, names.condition_ids))
    nodes = (*names.transmitters, *sections(names.root, "modules", limits.MODULES))
    unknown = [
        ((*at, "conditions", index), names.unknown_condition(name))
        for at, node in nodes
        for index, name in enumerate(words(node.get("conditions")))
        if normal_key(name) not in known
    ]
    if unknown:
        yield from unknown
        return

    places = dict(zip(names.condition_ids, (at for at, _ in names.conditions), strict=True))
    assessed: dict[str, set[str]] = {}
    for setting in names.settings:
        present = names.present(setting)
        assessed.setdefault(setting.rules, set()).update(present)
        if not present and any(entry.is_in(setting.rules) for entry in names.layout.entries):
            message = (
                f"no transmitter is left in this condition under {setting.rules}; add it to a transmitter's "
                "`conditions`, or limit or remove the condition"
            )
            yield places[setting.condition], message
    owners: list[tuple[Location, TransmitterEntry]] = list(
        zip((at for at, _ in names.transmitters), names.own_entries, strict=True)
    )
    owners += [(at, entry) for at, module in names.modules for entry in module.entries()]
    for at, entry in owners:
        for rules, ids in assessed.items():
            if entry.is_in(rules) and entry.id not in ids:
                message = (
                    f"none of these conditions is assessed under {rules}, so this would drop out of that market; add a "
                    "condition that is, or limit its `rules`"
                )
                yield (*at, "conditions"), message


def _distances(names: Outline) -> Faults:
    needed: dict[str, set[str]] = {}
    for setting in names.settings:
        needed.setdefault(setting.condition, set()).update(names.present(setting))
    for (at, node), condition in zip(names.conditions, names.condition_ids, strict=True):
        distances = node.get("distance")
        if not isinstance(distances, Map):
            continue
        for key in distances:
            if not names.layout.named(key):
                yield (*at, "distance", key), names.unknown(distances.typed_key(key))
        lacking = needed.get(condition, set()) - {entry.id for key in distances for entry in names.layout.named(key)}
        if missing := [entry.id for entry in names.layout.entries if entry.id in lacking]:
            yield (*at, "distance"), f"there is no distance for {quoted(', '.join(missing))}; add one for each"


def _use(names: Outline) -> Faults:
    use = fixed_word(text(names.root, "use"))
    if use not in ("portable", "mobile", "fixed"):
        return
    values = [node.get("distance") for _, node in names.conditions]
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


def _simultaneous(names: Outline) -> Faults:
    for at, members in (group for place, node in names.with_simultaneous.items() for group in groups_of(place, node)):
        unknown = [(index, name) for index, name in enumerate(members) if not names.layout.named(name)]
        for index, name in unknown:
            yield (*at, index), names.unknown(name)
        radios = {entry.radio for name in members for entry in names.layout.named(name)}
        if len(radios) == 1 and len(members) > 1 and not unknown:
            message = (
                f"this group holds only the radio {quoted(radios.pop())}, whose transmitters never run together; add "
                "the other members, or give those that do run together a radio each"
            )
            yield at, message


def _measured(names: Outline) -> Faults:
    for (at, transmitter), entry in zip(names.transmitters, names.own_entries, strict=True):
        for inner, node in sections(transmitter, "measured"):
            yield from _measurement(names, (*at, *inner), node, entry)
    for at, node in sections(names.root, "measured"):
        members = words(node.get("of"))
        if unknown := [name for name in members if not names.layout.named(name)]:
            yield (*at, "of"), names.unknown(unknown[0])
        elif entry_of := names.one_transmitter(members):
            yield from _measurement(names, at, node, entry_of)
        elif members:
            yield from _measurement(names, at, node, None)
            yield from _joint_measurement(names, at, node, members)


def _measurement(names: Outline, at: Location, node: Map, entry: TransmitterEntry | None) -> Faults:
    if not node.keys() & {"sar_1g", "sar_10g", "density"}:
        yield at, "the measurement has no result; add sar_1g, sar_10g or density"
    only = entry.conditions if entry else ()
    yield from names.condition_of(at, node, only)
    condition = names.condition_id(text(node, "condition"), only)
    if entry and condition and not entry.transmits_in(condition):
        yield (*at, "condition"), f"{quoted(entry.id)} does not transmit in this condition; correct one or the other"


def _joint_measurement(names: Outline, at: Location, node: Map, members: list[str]) -> Faults:
    for key in ("power", "duty"):
        if key in node:
            yield (*at, key), f"a group has no one `{key}`; remove it, and give the result scaled to every maximum"
    condition = names.condition_id(text(node, "condition"))
    settings = [setting for setting in names.settings if setting.condition == condition]
    if settings and not any(names.is_group(members, setting) for setting in settings):
        yield (
            (*at, "of"),
            "these are neither one transmitter nor the members of a group; list them as `simultaneous` does",
        )


@lru_cache(maxsize=1024)
def _keys(name: str) -> frozenset[str]:
    return frozenset([anchor(name).casefold(), normal_key(name)])


def _unique(what: str, places: list[Location], ids: list[str]) -> Faults:
    seen: set[str] = set()
    for at, name in zip(places, ids, strict=True):
        if not anchor(name):
            yield at, f"the {what} has no id or name with a letter or digit; add one, as in `id: main`"
        elif _keys(name) & seen:
            yield (*at, "id"), f"two {what}s have the id {quoted(name)}, or ids that read alike; give each its own `id`"
        seen |= _keys(name)
