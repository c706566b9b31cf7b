"""Checks the `reported` key, each of whose entries must name a result that the assessment has."""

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


def check_reported(outline: Outline) -> Faults:
    """Checks the rule set, the condition, the subject and the values of every `reported` entry."""
    scenarios = {(scenario.rules, scenario.condition): scenario for scenario in outline.scenarios}
    for location, node in sections(outline.root, "reported"):
        yield from outline.check_condition(location, node)
        condition = outline.condition_id(text(node, "condition"))
        rules = fixed_word(text(node, "rules")) or (outline.rules[0] if len(outline.rules) == 1 else "")
        if rules in outline.rules:
            if condition and (rules, condition) in scenarios:
                yield from _check_subject(outline, location, node, scenarios[rules, condition])
            elif condition:
                yield (*location, "condition"), f"this condition is not assessed under {rules}; name one that is"
            yield from _check_values(location, node, rules)
        elif outline.rules and (not rules or rules in rule_sets()):
            yield (
                (*location, "rules"),
                f"the entry needs one of the device's rule sets; write `rules:` with one of {', '.join(outline.rules)}",
            )


def _check_subject(outline: Outline, location: Location, node: Map, scenario: ScenarioOutline) -> Faults:
    """Checks that an entry's `of` names a transmitter or a group that is assessed in the scenario."""
    layout, members, rules = outline.layout, words(node.get("of")), scenario.rules
    if unknown := [name for name in members if not layout.named(name)]:
        yield (*location, "of"), outline.unknown(unknown[0])
    elif len(members) == 1:
        entry, present = outline.one_transmitter(members), outline.present(scenario)
        if entry is None or entry.id not in present:
            known = suggestion(members[0], (entry.id for entry in layout.entries if entry.id in present))
            yield (*location, "of"), f"{quoted(members[0])} is not a transmitter under {rules}; {known}"
    elif members and not outline.is_group(members, scenario):
        yield (*location, "of"), f"these are not the members of a group under {rules}; list them as `simultaneous` does"


def _value_names_by_method(rules: str, *, is_group: bool) -> dict[str, tuple[str, ...]]:
    """Maps the id of each of a rule set's methods to the names of the values that the method gives."""
    rule_set = rule_sets()[rules]
    return {method.id: method.values for method in (rule_set.group_methods if is_group else rule_set.methods)}


def known_values(rules: str, method: str, *, is_group: bool) -> tuple[str, ...]:
    """Returns the names of the values that an entry may report for a method, of a transmitter or of a group."""
    of_method = (*_value_names_by_method(rules, is_group=is_group)[method], *CHECK_VALUES) if method else ()
    return of_method if is_group else (*of_method, *TRANSMITTER_VALUES)


def _check_values(location: Location, node: Map, rules: str) -> Faults:
    """Checks that an entry names a known method, and reports only values that the method gives."""
    is_group = len(words(node.get("of"))) > 1
    methods, method = _value_names_by_method(rules, is_group=is_group), text(node, "method").casefold()
    given = [key for key in node if key not in Reported.model_fields]
    if not given:
        yield location, "the entry has no value; add one as the report printed it, as in `power: 8.91 mW`"
    if method and method not in methods:
        yield (*location, "method"), f"{rules} has no such method here; {suggestion(method, methods)}"
        return
    known = known_values(rules, method, is_group=is_group)
    for key in given:
        if meant_by(key, known):
            yield from _check_unit((*location, key), key, text(node, key), known)
        elif method:
            stems = dict.fromkeys(map(stem, known))
            yield (*location, key), f"{method} has no value {quoted(key)}; {suggestion(key, stems)}"
        else:
            yield (*location, key), f"{quoted(key)} needs a method; add `method:` with one of {', '.join(methods)}"


def _check_unit(location: Location, key: str, typed: str, known: tuple[str, ...]) -> Faults:
    """Checks that a reported figure has a unit of the right kind for its key."""
    try:
        figure = printed(typed)
    except QuantityError:  # reported at the value itself
        return
    try:
        reported_value(key, figure, known)
    except QuantityError as error:
        yield location, f"{key}: {quoted(typed)} {error}"
