"""Checks of the `reported` key: each entry must name a result that the assessment has."""

from exposite.problems import quoted, suggestion
from exposite.reading.fields import fixed_word
from exposite.reading.keys import Reported
from exposite.reading.nodes import Faults, sections, text, words
from exposite.reading.outline import Outline, ScenarioOutline
from exposite.reading.printed import meant_by, printed, reported_value, stem
from exposite.reading.spelling import QuantityError
from exposite.reading.yaml_tree import Location, Map
from exposite.rules import rule_sets

TRANSMITTER_VALUES = (
    "power_mw",
    "eirp_mw",
    "erp_mw",
    "distance_mm",
    "power_dbm",
    "eirp_dbm",
    "erp_dbm",
    "gain_dbi",
    "gain_dbd",
)
CHECK_VALUES = ("ratio", "frequency_mhz")


def check_reported(names: Outline) -> Faults:
    settings = {(each.rules, each.condition): each for each in names.settings}
    for at, node in sections(names.root, "reported"):
        yield from names.condition_of(at, node)
        condition = names.condition_id(text(node, "condition"))
        rules = fixed_word(text(node, "rules")) or (names.rules[0] if len(names.rules) == 1 else "")
        if rules in names.rules:
            if condition and (rules, condition) in settings:
                yield from _subject(names, at, node, settings[rules, condition])
            elif condition:
                yield (*at, "condition"), f"this condition is not assessed under {rules}; name one that is"
            yield from _values(at, node, rules)
        elif names.rules and (not rules or rules in rule_sets()):
            yield (
                (*at, "rules"),
                f"the entry needs one of the device's rule sets; write `rules:` with one of {', '.join(names.rules)}",
            )


def _subject(names: Outline, at: Location, node: Map, setting: ScenarioOutline) -> Faults:
    layout, members, rules = names.layout, words(node.get("of")), setting.rules
    if unknown := [name for name in members if not layout.named(name)]:
        yield (*at, "of"), names.unknown(unknown[0])
    elif len(members) == 1:
        entry, present = names.one_transmitter(members), names.present(setting)
        if entry is None or entry.id not in present:
            known = suggestion(members[0], (entry.id for entry in layout.entries if entry.id in present))
            yield (*at, "of"), f"{quoted(members[0])} is not a transmitter under {rules}; {known}"
    elif members and not names.is_group(members, setting):
        yield (*at, "of"), f"these are not the members of a group under {rules}; list them as `simultaneous` does"


def _methods(rules: str, *, is_group: bool) -> dict[str, tuple[str, ...]]:
    rule_set = rule_sets()[rules]
    return {method.id: method.values for method in (rule_set.group_methods if is_group else rule_set.methods)}


def known_values(rules: str, method: str, *, is_group: bool) -> tuple[str, ...]:
    of_method = (*_methods(rules, is_group=is_group)[method], *CHECK_VALUES) if method else ()
    return of_method if is_group else (*of_method, *TRANSMITTER_VALUES)


def _values(at: Location, node: Map, rules: str) -> Faults:
    is_group = len(words(node.get("of"))) > 1
    methods, method = _methods(rules, is_group=is_group), text(node, "method").casefold()
    given = [key for key in node if key not in Reported.model_fields]
    if not given:
        yield at, "the entry has no value; add one as the report printed it, as in `power: 8.91 mW`"
    if method and method not in methods:
        yield (*at, "method"), f"{rules} has no such method here; {suggestion(method, methods)}"
        return
    known = known_values(rules, method, is_group=is_group)
    for key in given:
        if meant_by(key, known):
            yield from _unit((*at, key), key, text(node, key), known)
        elif method:
            stems = dict.fromkeys(map(stem, known))
            yield (*at, key), f"{method} has no value {quoted(key)}; {suggestion(key, stems)}"
        else:
            yield (*at, key), f"{quoted(key)} needs a method; add `method:` with one of {', '.join(methods)}"


def _unit(at: Location, key: str, typed: str, known: tuple[str, ...]) -> Faults:
    try:
        figure = printed(typed)
    except QuantityError:  # reported at the value itself
        return
    try:
        reported_value(key, figure, known)
    except QuantityError as error:
        yield at, f"{key}: {quoted(typed)} {error}"
