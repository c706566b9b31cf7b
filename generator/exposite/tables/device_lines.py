"""Reads and writes the lines at the top of a device file: its name, its rule sets and its distance."""

import json
import re
from collections.abc import Sequence

from exposite.problems import quoted, refusal, suggestion
from exposite.reading import quantities
from exposite.reading.spelling import QuantityError
from exposite.rules import rule_sets
from exposite.tables.options import Options
from exposite.tables.sheets import tidy

_PLAIN_QUANTITY = re.compile(r"-?\d[\w .±/%-]* [\w/%]+")


def yaml_text(text: str) -> str:
    """Quotes a user's text, so that YAML reads it as one string whatever it holds."""
    return json.dumps(tidy(text), ensure_ascii=False)


def yaml_quantity(text: str) -> str:
    """Writes a quantity without quotes wherever YAML allows that."""
    return text if _PLAIN_QUANTITY.fullmatch(text) else yaml_text(text)


def rule_set_ids(typed: Sequence[str]) -> list[str]:
    """Returns the ids in the values of --rules, each of which may be a list with commas."""
    ids = [name for text in typed for name in re.findall(r"[^\s,;]+", text.lower())]
    for name in ids:
        if name not in rule_sets():
            raise refusal(f"--rules: there is no rule set {quoted(name)}; {suggestion(name, rule_sets())}")
    return list(dict.fromkeys(ids))


def device_lines(options: Options) -> dict[str, str]:
    """Returns the YAML value of each of `name`, `rules` and `distance` that the options give."""
    values = {}
    if options.name is not None:
        if not tidy(options.name):
            raise refusal('--name is empty; give the name of the product, as in --name "Heron Logger"')
        values["name"] = yaml_text(options.name)
    if ids := rule_set_ids(options.rules):
        values["rules"] = f"[{', '.join(ids)}]"
    if options.distance is not None:
        try:
            quantities.length_mm(options.distance)
        except QuantityError as error:
            raise refusal(f"--distance: {quoted(options.distance)} {error}") from None
        values["distance"] = yaml_quantity(options.distance.strip())
    return values
