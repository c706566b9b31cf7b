"""Checks that the keys of a device file agree with one another, and that every id which they use is defined.

The checks read the raw tree, so that their problems are reported in the same run as the bad values.
"""

from functools import lru_cache
from itertools import islice, product

from exposite.device.index import TransmitterEntry
from exposite.names import anchor, normal_key
from exposite.problems import Problem, quoted, suggestion
from exposite.reading import limits, quantities
from exposite.reading.fields import fixed_word
from exposite.reading.keys import POWER_KEYS
from exposite.reading.layout import NO_RADIO
from exposite.reading.nodes import Faults, sections, text, words
from exposite.reading.outline import Outline, antenna_id, groups_of, rules_of
from exposite.reading.override_checks import check_overrides
from exposite.reading.reported import check_reported
from exposite.reading.separators import has_decimal_comma, point_in_doubt
from exposite.reading.spelling import MAX_LENGTH, QuantityError
from exposite.reading.yaml_tree import Location, Map
from exposite.rules import rule_sets
from exposite.rules.common.source import MOBILE_FROM_MM

_QUANTITIES = (*POWER_KEYS, "frequency", "tolerance", "measured_power", "gain", "loss", "duty", "distance")
_SHORTHAND = ("distance", "body_part", "reflection", "justification", "built_in")
_EXAMPLE = "transmitters: [{id: bt, frequency: 2402-2480 MHz, power: 5 dBm, gain: 0 dBi}]"


def check_references(outline: Outline, *, all_known: bool) -> list[Problem]:
    """Runs all of the checks between keys, and returns the problems that they find.

    `all_known` is false if a module could not be read. The checks that need its transmitters are then skipped.
    """
    if len(outline.transmitters) > limits.TRANSMITTERS or len(outline.conditions) > limits.CONDITIONS:
        return []
    if len(outline.layout.entries) > limits.TRANSMITTERS:
        message = f"with its modules it has more than {limits.TRANSMITTERS:,} transmitters, the limit; use `only`"
        return [outline.tree.problem(("modules",), message, at_key=True)]
    if _evaluation_count(outline) > limits.EVALUATIONS:
        message = f"this device needs more than {limits.EVALUATIONS:,} evaluations, the limit; split it into several"
        return [outline.tree.problem(("transmitters",), message, at_key=True)]
    checks = [
        _check_transmitters,
        _check_modules,
        check_overrides,
        _check_antennas,
        _check_conditions,
        _check_use,
        _check_decimal_points,
    ]
    if outline.layout.entries and all_known:
        checks += [
            _check_markets,
            _check_transmitters_in_conditions,
            _check_distances,
            _check_simultaneous,
            _check_all_measurements,
            check_reported,
        ]
    faults = (fault for check in checks for fault in check(outline))
    return [outline.tree.problem(location, message) for location, message in islice(faults, limits.PROBLEMS + 1)]


def _evaluation_count(outline: Outline) -> int:
    """Estimates how many evaluations the device needs, so that an enormous one can be refused."""

    def size(members: list[str]) -> int:
        return sum(len(outline.layout.named(name)) or 1 for name in members)

    count = len(outline.layout.entries)
    inherited = sum(size(list(group)) for group in outline.module_groups)
    assessed = 0
    for scenario in outline.scenarios:
        assessed += (
            count + inherited + (count if scenario.simultaneous is None else sum(map(size, scenario.simultaneous)))
        )
    entries = [*sections(outline.root, "reported"), *sections(outline.root, "measured")]
    return assessed + sum(size(words(node.get("of"))) for _, node in entries)


def _check_transmitters(outline: Outline) -> Faults:
    """Checks that there are transmitters, each with a frequency, one power, a real radio name and a unique id."""
    if "transmitters" not in outline.root and "modules" not in outline.root:
        yield (), f"the key `transmitters` is missing; add it, as in `{_EXAMPLE}`"
    for (location, node), entry in zip(outline.transmitters, outline.own_entries, strict=True):
        if "frequency" not in node and "band" not in node:
            yield location, "the key `frequency` is missing; add it, as in `frequency: 2402-2480 MHz`, or name a `band`"
        powers = [key for key in POWER_KEYS if key in node]
        if not powers:
            yield (
                location,
                "the transmitter has no power; add one of the keys `power`, `eirp`, `erp` and `field_strength`",
            )
        elif len(powers) > 1:
            yield (*location, powers[1]), f"{' and '.join(powers)} are both given; keep exactly one"
        if (radio := text(node, "radio")) and NO_RADIO.fullmatch(radio):
            message = (
                f"{quoted(entry.radio)} would be one radio shared by all that name it, whose transmitters are never "
                "added up; remove the key, or give the radio's name"
            )
            yield (*location, "radio"), message
        radio_entries = outline.layout.radios.get(normal_key(entry.id))
        if entry.id and radio_entries and radio_entries[0].radio != entry.radio:
            yield location, f"{quoted(entry.id)} names both this transmitter and another radio; rename one of them"
    yield from _check_unique_ids(
        "transmitter", [location for location, _ in outline.transmitters], [entry.id for entry in outline.own_entries]
    )


def _check_modules(outline: Outline) -> Faults:
    """Checks that each module has an id, that its ids are new to the host, and that the names in `only` exist.

    A module brings the ids of its radios and transmitters. If one were taken, a transmitter could hide behind another.
    """
    if not outline.modules:
        return
    taken = {key for entry in outline.own_entries for name in (entry.id, entry.radio) for key in _id_forms(name)}
    for location, module in outline.modules:
        brought = {module.id, *(name for entry in module.entries() for name in (entry.id, entry.radio))}
        if not anchor(module.id):
            yield location, "the module has no id with a letter or digit; add one, as in `id: cell`"
        elif clash := next((name for name in sorted(brought) if _id_forms(name) & taken), None):
            yield (*location, "id"), f"this module brings the id {quoted(clash)}, which is taken; give it another `id`"
        taken |= {key for name in brought for key in _id_forms(name)}
        layout = module.layout
        for index, name in enumerate(module.only):
            if not layout.named(name):
                message = (
                    f"{module.file.id} has no transmitter or radio {quoted(name)}; {suggestion(name, layout.names)}"
                )
                yield (*location, "only", index), message


def _check_antennas(outline: Outline) -> Faults:
    """Checks the list of `antennas`, and the keys by which transmitters, modules and overrides refer to it.

    Each antenna needs a unique id and either a `gain` or a `part`, and each id that is named must exist. Keys that
    exclude each other are refused, such as `antenna` beside `gain`, `loss`, `chains` or `mimo`.
    """
    for location, node in outline.antennas:
        if "part" not in node and "gain" not in node:
            yield location, "the key `gain` is missing; add it, as in `gain: 2 dBi`"
        for key in ("gain", "type"):
            if "part" in node and key in node:
                yield (*location, key), f"`part` and `{key}` are both given; the shared antenna's file gives its {key}"
    ids = [antenna_id(node) for _, node in outline.antennas]
    yield from _check_unique_ids("antenna", [location for location, _ in outline.antennas], ids)
    known = set(map(normal_key, ids))
    for location, node in _naming_antennas(*outline.transmitters, *outline.module_nodes.items(), *outline.overrides):
        for key in ("antenna", "chains"):
            for index, name in enumerate(words(node.get(key))):
                if normal_key(name) not in known:
                    remedy = suggestion(name, ids) if ids else "list it under `antennas`, with its id and gain"
                    yield (*location, key, index), f"there is no antenna {quoted(name)}; {remedy}"
    for location, node in _naming_antennas(*outline.transmitters, *outline.overrides):
        for naming, key in product(("antenna", "chains"), ("gain", "loss")):
            if naming in node and key in node:
                yield (*location, key), f"`{naming}` and `{key}` are both given; move `{key}` to the antenna"
        if "antenna" in node and "chains" in node:
            message = (
                "`antenna` lists alternatives, and `chains` lists antennas that transmit together; keep one of them"
            )
            yield (*location, "chains"), message
        # In an override, one antenna beside `mimo` can be the antenna for each chain of the module's transmitter.
        elif "mimo" in node and len(words(node.get("antenna"))) > (1 if location[0] == "modules" else 0):
            message = "`antenna` lists alternatives; for antennas that transmit together, write `chains` instead"
            yield (*location, "mimo"), message


def _naming_antennas(*entries: tuple[Location, Map]) -> list[tuple[Location, Map]]:
    """Returns those of the entries that have the key `antenna` or `chains`."""
    return [(location, node) for location, node in entries if "antenna" in node or "chains" in node]


def _check_decimal_points(outline: Outline) -> Faults:
    """Refuses a figure such as `1.850 MHz` in a file with decimal commas, where the point may separate thousands."""
    nodes = (*outline.transmitters, *outline.conditions, *outline.antennas, *outline.overrides)
    if "," not in "".join([str(node[key]) for _, node in nodes for key in _QUANTITIES if key in node]):
        return
    typed = [
        ((*location, key), value) for location, node in nodes for key in _QUANTITIES for value in words(node.get(key))
    ]
    typed = [(location, value) for location, value in typed if len(value) <= MAX_LENGTH]
    if not any(has_decimal_comma(value) for _, value in typed):
        return
    for location, value in typed:
        if figure := point_in_doubt(value.lower().replace("µ", "u").replace("μ", "u")):
            readings = f"{figure.replace('.', '')} or {f'{float(figure):g}'.replace('.', ',')}"
            yield location, f"this file has decimal commas, so {figure} can be {readings}; write the one that you mean"


def _check_conditions(outline: Outline) -> Faults:
    """Checks that the file has either `distance` or `conditions`, and that the ids of the conditions are unique.

    Keys such as `body_part` must then be inside the conditions. No two conditions may give a result the same page
    anchor.
    """
    if "conditions" not in outline.root:
        if "distance" not in outline.root:
            yield (), "the key `distance` is missing; add it, as in `distance: 20 cm`, or give `conditions`"
        return
    for key in _SHORTHAND:
        if key in outline.root:
            yield (key,), f"`{key}` and `conditions` are both given; move `{key}` into each condition"
    yield from _check_unique_ids("condition", [location for location, _ in outline.conditions], outline.condition_ids)
    seen: dict[str, tuple[str, str]] = {}
    for (location, _), condition in zip(outline.conditions, outline.condition_ids, strict=True):
        for entry in outline.layout.entries:
            other = seen.setdefault(anchor(condition, entry.id).casefold(), (condition, entry.id))
            if anchor(other[0]).casefold() != anchor(condition).casefold():
                yield (
                    location,
                    f"with {quoted(entry.id)} this gives the same link as {quoted(other[0])} does; rename one",
                )


def _check_markets(outline: Outline) -> Faults:
    """Checks that `rules` keys name only the device's rule sets, and that each rule set has something to assess."""
    own_conditions = [(location, node) for location, node in outline.conditions if location]
    for location, node in (*outline.transmitters, *own_conditions):
        for rules in rules_of(node):
            if outline.rules and rules not in outline.rules:
                message = f"the device is not assessed under {rules}; add it to the device's rules or drop it here"
                yield (*location, "rules"), message
    assessed = {scenario.rules for scenario in outline.scenarios}
    for rules in outline.rules:
        if not any(entry.is_in(rules) for entry in outline.layout.entries):
            yield ("rules",), f"no transmitter is left for {rules}; give it one, or remove the rule set"
        if rules not in assessed:
            yield ("rules",), f"no condition is left for {rules}; add it to a condition's rules, or remove the rule set"


def _check_transmitters_in_conditions(outline: Outline) -> Faults:
    """Checks the `conditions` keys of transmitters and modules.

    They must name conditions that exist, leave no condition without a transmitter, and leave no transmitter without a
    condition in one of its markets.
    """
    known = set(map(normal_key, outline.condition_ids))
    nodes = (*outline.transmitters, *sections(outline.root, "modules", limits.MODULES))
    unknown = [
        ((*location, "conditions", index), outline.unknown_condition(name))
        for location, node in nodes
        if "conditions" in node
        for index, name in enumerate(words(node["conditions"]))
        if normal_key(name) not in known
    ]
    if unknown:
        yield from unknown
        return

    places = dict(zip(outline.condition_ids, (location for location, _ in outline.conditions), strict=True))
    assessed: dict[str, set[str]] = {}
    for scenario in outline.scenarios:
        present = outline.present(scenario)
        assessed.setdefault(scenario.rules, set()).update(present)
        if not present and any(entry.is_in(scenario.rules) for entry in outline.layout.entries):
            message = (
                f"no transmitter is left in this condition under {scenario.rules}; add it to a transmitter's "
                "`conditions`, or limit or remove the condition"
            )
            yield places[scenario.condition], message
    owners: list[tuple[Location, TransmitterEntry]] = list(
        zip((location for location, _ in outline.transmitters), outline.own_entries, strict=True)
    )
    owners += [(location, entry) for location, module in outline.modules for entry in module.entries()]
    for location, entry in owners:
        for rules, ids in assessed.items():
            if entry.is_in(rules) and entry.id not in ids:
                message = (
                    f"none of these conditions is assessed under {rules}, so this would drop out of that market; add a "
                    "condition that is, or limit its `rules`"
                )
                yield (*location, "conditions"), message


def _check_distances(outline: Outline) -> Faults:
    """Checks that a mapping of distances uses known ids, and covers every transmitter of its condition."""
    needed: dict[str, set[str]] = {}
    for scenario in outline.scenarios:
        needed.setdefault(scenario.condition, set()).update(outline.present(scenario))
    for (location, node), condition in zip(outline.conditions, outline.condition_ids, strict=True):
        distances = node.get("distance")
        if not isinstance(distances, Map):
            continue
        for key in distances:
            if not outline.layout.named(key):
                yield (*location, "distance", key), outline.unknown(distances.typed_key(key))
        lacking = needed.get(condition, set()) - {entry.id for key in distances for entry in outline.layout.named(key)}
        if missing := [entry.id for entry in outline.layout.entries if entry.id in lacking]:
            yield (*location, "distance"), f"there is no distance for {quoted(', '.join(missing))}; add one for each"


def _check_use(outline: Outline) -> Faults:
    """Checks that `use` agrees with the shortest distance: a portable device is used at less than 20 cm."""
    use = fixed_word(text(outline.root, "use"))
    if use not in ("portable", "mobile", "fixed"):
        return
    values = [node.get("distance") for _, node in outline.conditions]
    typed = [
        distance for value in values for distance in words(list(value.values()) if isinstance(value, Map) else value)
    ]
    try:
        least_mm = min(map(quantities.length_mm, typed), default=None)
    except QuantityError:  # reported at the distance itself
        return
    if least_mm is not None and use != "portable" and least_mm < _least_mobile_distance_mm(outline):
        yield (
            ("use",),
            f"a {use} device keeps at least 20 cm, but a distance in this file is shorter; correct that "
            "distance, or write `use: portable`",
        )
    if least_mm is not None and use == "portable" and least_mm >= MOBILE_FROM_MM:
        yield (
            ("use",),
            "a portable device is used under 20 cm, but every distance in this file is 20 cm or more; correct the "
            "distance, or write `use: mobile`",
        )


def _least_mobile_distance_mm(outline: Outline) -> float:
    """Returns the shortest distance at which all markets treat the device as mobile: 20 cm, or less for chargers."""
    has_only_chargers = not outline.modules and all(
        fixed_word(text(node, "charger")) in ("true", "yes") or fixed_word(text(node, "band")).endswith("qi")
        for _, node in outline.transmitters
    )
    markets = (rule_sets()[rules].charger_guidance if has_only_chargers else None for rules in outline.rules)
    return max((market.mobile_from_mm if market else MOBILE_FROM_MM for market in markets), default=MOBILE_FROM_MM)


def _check_simultaneous(outline: Outline) -> Faults:
    """Checks that each group uses known ids, and that its members do not all belong to one radio."""
    for location, members in (
        group for place, node in outline.with_simultaneous.items() for group in groups_of(place, node)
    ):
        unknown = [(index, name) for index, name in enumerate(members) if not outline.layout.named(name)]
        for index, name in unknown:
            yield (*location, index), outline.unknown(name)
        radios = {entry.radio for name in members for entry in outline.layout.named(name)}
        if len(radios) == 1 and len(members) > 1 and not unknown:
            message = (
                f"this group holds only the radio {quoted(radios.pop())}, whose transmitters never run together; add "
                "the other members, or give those that do run together a radio each"
            )
            yield location, message


def _check_all_measurements(outline: Outline) -> Faults:
    """Checks every lab measurement, whether it is listed under a transmitter or under the device."""
    for (location, transmitter), entry in zip(outline.transmitters, outline.own_entries, strict=True):
        for inner_location, node in sections(transmitter, "measured"):
            yield from _check_measurement(outline, (*location, *inner_location), node, entry)
    for location, node in sections(outline.root, "measured"):
        members = words(node.get("of"))
        if unknown := [name for name in members if not outline.layout.named(name)]:
            yield (*location, "of"), outline.unknown(unknown[0])
        elif measured_entry := outline.one_transmitter(members):
            yield from _check_measurement(outline, location, node, measured_entry)
        elif members:
            yield from _check_measurement(outline, location, node, None)
            yield from _check_joint_measurement(outline, location, node, members)


def _check_measurement(outline: Outline, location: Location, node: Map, entry: TransmitterEntry | None) -> Faults:
    """Checks that a measurement has a result, and names a condition in which its transmitter runs."""
    if not node.keys() & {"sar_1g", "sar_10g", "density", "e_field", "h_field"}:
        yield location, "the measurement has no result; add sar_1g, sar_10g, density, e_field or h_field"
    only = entry.conditions if entry else ()
    yield from outline.check_condition(location, node, only)
    condition = outline.condition_id(text(node, "condition"), only)
    if entry and condition and not entry.transmits_in(condition):
        yield (
            (*location, "condition"),
            f"{quoted(entry.id)} does not transmit in this condition; correct one or the other",
        )


def _check_joint_measurement(outline: Outline, location: Location, node: Map, members: list[str]) -> Faults:
    """Checks that a measurement of several transmitters names a real group, and has no `power` or `duty`."""
    for key in ("power", "duty"):
        if key in node:
            yield (
                (*location, key),
                f"a group has no one `{key}`; remove it, and give the result scaled to every maximum",
            )
    condition = outline.condition_id(text(node, "condition"))
    scenarios = [scenario for scenario in outline.scenarios if scenario.condition == condition]
    if scenarios and not any(outline.is_group(members, scenario) for scenario in scenarios):
        yield (
            (*location, "of"),
            "these are neither one transmitter nor the members of a group; list them as `simultaneous` does",
        )


@lru_cache(maxsize=1024)
def _id_forms(name: str) -> frozenset[str]:
    """Returns the forms of an id that no other id may share: its link anchor and its normalised key."""
    return frozenset([anchor(name).casefold(), normal_key(name)])


def _check_unique_ids(kind: str, places: list[Location], ids: list[str]) -> Faults:
    """Checks that every entry of a list has an id, and that no two read alike, as `Wi-Fi` and `wi fi` do."""
    seen: set[str] = set()
    for location, name in zip(places, ids, strict=True):
        if not anchor(name):
            yield location, f"the {kind} has no id or name with a letter or digit; add one, as in `id: main`"
        elif _id_forms(name) & seen:
            yield (
                (*location, "id"),
                f"two {kind}s have the id {quoted(name)}, or ids that read alike; give each its own `id`",
            )
        seen |= _id_forms(name)
