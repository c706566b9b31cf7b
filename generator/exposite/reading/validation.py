"""Validates a file against its keys, and rewords pydantic's errors as problems with a line and a remedy."""

import difflib
import re
from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from exposite.names import normal_key
from exposite.problems import Problem, quoted, suggestion
from exposite.reading import limits
from exposite.reading.keys import Antenna, AntennaFile, Device, SharedAntenna, Transmitter
from exposite.reading.yaml_tree import Location, Tree

Model = TypeVar("Model", bound=BaseModel)

_EXAMPLES = {
    "name": "name: Aurora Hub",
    "rules": "rules: [fcc-d04]",
    "distance": "distance: 20 cm",
    "gain": "gain: 2 dBi",
    "device": "device: kestrel-modem",
}
_ENTRIES = {
    "antennas": "antennas: [{name: Whip, gain: 2 dBi}]",
    "conditions": "conditions: [{name: On a desk, distance: 20 cm}]",
    "figures": "figures: [{file: antenna.png}]",
    "measured": "measured: {sar_1g: 0.8 W/kg}",
    "modules": "modules: [{device: kestrel-modem}]",
}


def validate(model: type[Model], tree: Tree) -> tuple[Model | None, list[Problem]]:
    """Returns the validated keys of a file and no problems, or else None and the problems."""
    try:
        return model.model_validate(tree.root), []
    except ValidationError as error:
        details = error.errors(include_url=False, include_input=False)
    return None, [_problem(model, tree, detail) for detail in details[: limits.PROBLEMS + 1]]


def _problem(model: type[BaseModel], tree: Tree, detail: ErrorDetails) -> Problem:
    """Rewords one of pydantic's errors for the user, and locates it in the file."""
    location = detail["loc"]
    key = tree.typed_key(location)
    kind = detail["type"]
    if kind == "missing":
        example = f", as in `{_EXAMPLES[key]}`" if key in _EXAMPLES else ""
        return tree.problem(location[:-1], f"the key `{key}` is missing; add it{example}")
    if kind == "extra_forbidden":
        return tree.problem(location, f"unknown key {quoted(key)}; {_key_remedy(model, location)}", at_key=True)
    if kind == "value_error":
        if re.match(r"'[+-]?\d+' has no unit", str(detail["ctx"]["error"])) and tree.is_in_list(location):
            remedy = "give each entry its own, and inside [ ] write a decimal point, since a comma ends a value there"
            return tree.problem(location, f"{key}: an entry has no unit; {remedy}")
        return tree.problem(location, f"{key}: {detail['ctx']['error']}")
    example = _ENTRIES.get(normal_key(key), "")
    remedy = f"write it as in `{example}`" if example else "write `key: value`, with the space"
    return tree.problem(location, f"{key}: this entry must hold keys and values; {remedy}")


def _key_remedy(model: type[BaseModel], location: Location) -> str:
    """Returns advice for an unknown key, which names the likely typing slip or the nearest known key."""
    key = str(location[-1])
    if re.match(r"\d", key):
        return "inside { } a comma ends a value, so write a decimal point or put the value in quotes"
    if ":" in key:
        return "put a space after the colon"
    if len(location) == 1 and model is Device and key in Transmitter.model_fields:
        return "it belongs to a transmitter, so indent it like that transmitter's other keys"
    if len(location) == 1 and model is AntennaFile:
        if key in SharedAntenna.model_fields:
            return "it belongs to the antenna, so indent it under `antenna`"
        return "a file with `antenna` at its top is a shared antenna; a device lists its antennas under `antennas`"
    for part in location[:-1]:
        if isinstance(part, str):
            annotation = model.model_fields[part].annotation
            inner = get_args(annotation) or (annotation,)
            model = next(kind for kind in inner if isinstance(kind, type) and issubclass(kind, BaseModel))
    if model is Antenna and key in SharedAntenna.model_fields:
        return "only a shared antenna has this key, so give the antenna a file of its own and name it with `part`"
    # A heading from a table, such as "Output power", often holds the key. A radiated power is not the key `power`.
    words = key.split("_")
    named = [word for word in words if word in model.model_fields and "radiated" not in words]
    if named and not difflib.get_close_matches(key, model.model_fields, cutoff=0.8):
        key = next((word for word in named if word in ("eirp", "erp")), named[-1])
    return suggestion(key, model.model_fields)
