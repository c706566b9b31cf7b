"""Builds the JSON Schema of a device file, which editors use for completion and help."""

import json
from typing import Any

from exposite.reading.keys import POWER_KEYS, AntennaFile, Device
from exposite.reading.printed import stem
from exposite.reading.reported import CHECK_VALUES, TRANSMITTER_VALUES
from exposite.rules import rule_sets


def schema_text() -> str:
    """Returns the JSON Schema as text, including the rules between keys that pydantic cannot express."""
    device, antenna_file = (
        _without_titles_and_defaults(model.model_json_schema(ref_template="#/definitions/{model}"))
        for model in (Device, AntennaFile)
    )
    schema = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Exposite device", **device}
    definitions = schema["definitions"] = schema.pop("$defs") | antenna_file["$defs"]
    # An editor applies one schema to the whole folder, so the same schema has to describe a shared antenna's file.
    schema["properties"]["antenna"] = antenna_file["properties"]["antenna"]
    schema["if"] = {"required": ["antenna"]}
    schema["then"] = {"propertyNames": {"enum": list(antenna_file["properties"])}}
    schema["else"] = {
        "required": schema.pop("required"),
        "oneOf": [{"required": ["distance"]}, {"required": ["conditions"]}],
        "anyOf": [{"required": ["transmitters"]}, {"required": ["modules"]}],
    }
    definitions["Antenna"]["oneOf"] = [{"required": ["gain"]}, {"required": ["part"]}]
    definitions["Transmitter"]["anyOf"] = [{"required": ["frequency"]}, {"required": ["band"]}]
    definitions["Transmitter"]["oneOf"] = [{"required": [key]} for key in POWER_KEYS]

    methods = [(method.id, method.values) for rules in rule_sets().values() for method in rules.methods]
    methods += [(method.id, method.values) for rules in rule_sets().values() for method in rules.group_methods]
    values = sorted({*TRANSMITTER_VALUES, *CHECK_VALUES, *(value for _, names in methods for value in names)})
    values = sorted({*values, *map(stem, values)})
    reported = definitions["Reported"]
    printed = reported["additionalProperties"] | {"description": "As the report printed it, with its unit."}
    reported["properties"] |= dict.fromkeys(values, printed)
    reported["properties"]["method"] |= {"enum": sorted(dict(methods))}
    reported["additionalProperties"] = False
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"


def _without_titles_and_defaults(node: Any) -> Any:
    """Removes titles and defaults from a schema, and joins the lines of each help text.

    Titles only repeat the keys. Defaults are in parsed form, so an editor would insert them without their units.
    """
    if isinstance(node, dict):
        return {
            key: _without_titles_and_defaults(value) for key, value in node.items() if key not in ("title", "default")
        }
    return node.replace("\n", " ") if isinstance(node, str) else node
