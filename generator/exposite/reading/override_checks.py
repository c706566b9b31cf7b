"""Checks a host's `overrides`: each must change something that exists, and no two may set the same figure."""

from exposite.names import normal_key
from exposite.problems import quoted, suggestion
from exposite.reading.keys import OVERRIDDEN_FIGURES
from exposite.reading.modules import InstalledModule
from exposite.reading.nodes import Faults, words
from exposite.reading.outline import Outline, condition_keys
from exposite.reading.yaml_tree import Location, Map


def check_overrides(outline: Outline) -> Faults:
    """Checks the overrides of every module of a device."""
    for module_location, module in outline.modules:
        overrides = outline.overrides_of(module_location)
        for location, node in overrides:
            yield from _check_subjects(location, node, module)
            yield from _check_conditions(location, node, module, outline)
            if node.keys().isdisjoint([*OVERRIDDEN_FIGURES, "justification"]):
                yield location, f"this override changes nothing; add one of {', '.join(OVERRIDDEN_FIGURES)}"
        yield from _check_conflicts(overrides, module, outline)


def _check_subjects(location: Location, node: Map, module: InstalledModule) -> Faults:
    """Checks that `of` names transmitters or radios of the module which the host uses."""
    layout = module.layout
    for index, name in enumerate(words(node.get("of"))):
        if not layout.named(name):
            message = f"{module.file.id} has no transmitter or radio {quoted(name)}; {suggestion(name, layout.names)}"
            yield (*location, "of", index), message
        elif not module.ids_in_host([name]):
            yield (
                (*location, "of", index),
                f"`only` leaves {quoted(name)} switched off; add it there, or remove it here",
            )


def _check_conditions(location: Location, node: Map, module: InstalledModule, outline: Outline) -> Faults:
    """Checks that `conditions` names conditions of the host in which the module transmits."""
    for index, name in enumerate(words(node.get("conditions"))):
        if not outline.condition_id(name):
            yield (*location, "conditions", index), outline.unknown_condition(name)
        elif module.conditions and normal_key(name) not in module.conditions:
            message = f"the module does not transmit in {quoted(name)}; add that to the module's own `conditions` here"
            yield (*location, "conditions", index), message


def _check_conflicts(overrides: list[tuple[Location, Map]], module: InstalledModule, outline: Outline) -> Faults:
    """Refuses an override that sets what an earlier one has set, for the same transmitter in the same condition."""
    everywhere = [normal_key(condition) for condition in outline.condition_ids]
    set_at: dict[tuple[str, str], list[tuple[set[str], Location]]] = {}
    for location, node in overrides:
        transmitters = module.ids_in_host(words(node.get("of")))
        for key in (key for key in OVERRIDDEN_FIGURES if key in node):
            figure = "antenna" if key == "chains" else key
            lists = [set_at.setdefault((figure, condition), []) for condition in condition_keys(node) or everywhere]
            clashes = (
                (min(ids & transmitters), earlier)
                for settings in lists
                for ids, earlier in settings
                if earlier != location and not ids.isdisjoint(transmitters)
            )
            if clash := next(clashes, None):
                message = (
                    f"the override on line {outline.tree.problem(clash[1], '').line} sets the {figure} of {clash[0]} "
                    "already; narrow the two with `of` or `conditions`, so that they do not overlap"
                )
                yield (*location, key), message
            for settings in lists:
                settings.append((transmitters, location))
