"""Checks the answers of `exposite new`, with the readers that device files use. A bad answer raises QuantityError."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from exposite.names import is_folder_name, slug
from exposite.reading import body_parts, quantities
from exposite.reading.band_names import named_band
from exposite.reading.spelling import QuantityError
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet
from exposite.tables.sheets import tidy
from exposite.tables.values import KIND_OF_POWER

BODY_PARTS = {
    "body": "The torso, as when it is worn, carried in a pocket or used on the lap",
    "head": "The head, as when it is held to the ear or in front of the face",
    "extremity": "Only a hand, wrist, foot or ankle",
}
_MARKET_OF_WORD = {"us": "united-states", "usa": "united-states", "europe": "european-union", "ce": "european-union"}
_FREQUENCIES = r"(?i)[-\d\s.,;/~–—]*(?:(?:[kmg]hz|to)[-\d\s.,;/~–—]*)*"


def name(typed: str) -> str:
    """Checks that a file can be named after the product's name, and returns the name as one clean line."""
    if not is_folder_name(slug(typed)):
        raise QuantityError("cannot be the name of a file; use letters or digits, and at most 80 characters")
    return tidy(typed)


def listed_rule_sets() -> list[RuleSet]:
    """Returns the rule sets in the order of the menu, in which the market with the most rule sets comes first."""
    markets = [rules.market for rules in rule_sets().values()]
    return sorted(rule_sets().values(), key=lambda rules: (-markets.count(rules.market), rules.market))


def rules(typed: str) -> list[str]:
    """Reads one or more rule sets, each by its number in the menu, its id or its market."""
    menu, chosen = listed_rule_sets(), []
    text = typed.lower()
    for market in dict.fromkeys(entry.market for entry in menu):
        text = text.replace(market.lower(), slug(market))
    for word in re.findall(r"[^\s,;+]+", text.replace(" and ", " ")) or [""]:
        fitting = [
            (number, entry)
            for number, entry in enumerate(menu, 1)
            if _MARKET_OF_WORD.get(word, word)
            in (str(number), entry.id, slug(entry.market), entry.id.partition("-")[0])
        ]
        if len(fitting) > 1:
            choices = ", ".join(f"{number} ({entry.id})" for number, entry in fitting)
            raise QuantityError(f"names a market with several rule sets; choose among {choices}")
        if not fitting:
            known = ", ".join(entry.id for entry in menu)
            raise QuantityError(f"is not in the list; give numbers from 1 to {len(menu)}, or some of {known}")
        chosen.append(fitting[0][1].id)
    return list(dict.fromkeys(chosen))


def distance(typed: str) -> str:
    """Checks that an answer is a distance with a unit, and returns it as it was typed."""
    quantities.length_mm(typed)
    return typed


def body_part(typed: str) -> str:
    """Reads a part of the body, by its number in the menu or by a word."""
    choices = {str(number): part for number, part in enumerate(BODY_PARTS, 1)}
    if part := (choices | body_parts.WORDS).get(typed.lower()):
        return part
    raise QuantityError("is not in the list; give 1 (body), 2 (head) or 3 (extremity). An arm or a leg counts as body")


class Band(NamedTuple):
    """The name of a radio, and the device file's key and value for its band or its frequencies."""

    name: str
    key: str
    value: str


def band(typed: str) -> Band:
    """Reads the name of a band, or frequencies, which may follow a name of the user's own."""
    if re.fullmatch(_FREQUENCIES, typed):
        if re.fullmatch(r"(?i)(?:2[.,]4|5|6) ?ghz", typed):
            raise QuantityError("is not a whole band; write a name such as Wi-Fi 2.4 GHz, or a range in MHz")
        quantities.bands_mhz(typed)
        return Band(typed, "frequency", typed)
    try:
        return Band(known := named_band(typed).name, "band", known)
    except QuantityError as error:
        # One round figure after a name, as in "LTE 700 MHz" or "Radar 24 GHz", may only be the name of a band.
        named = re.fullmatch(r"(?i)([^\W\d]\D{0,40}?):? +(\d.*\d ?[kmg]hz)", typed)
        if named and re.fullmatch(_FREQUENCIES, named[2]) and re.search(r"[-–—~]|to|\d{2}\.\d", named[2]):
            return band(named[2])._replace(name=tidy(typed))
        advice = str(error).replace("give `frequency` instead", "type its frequencies, such as 902-928 MHz")
        raise QuantityError(advice.replace("a transmitter of its own", "as a radio of its own")) from None


def power(typed: str) -> tuple[str, str, bool]:
    """Reads a power or a field strength. Returns the device file's key, the value, and whether it has a tolerance."""
    if re.search(r"(?i)[va] ?/ ?m", typed):
        return "field_strength", typed, quantities.field_strength(typed).tolerance is not None
    kinds = {kind.lower().replace(".", "") for kind in KIND_OF_POWER.findall(typed)}
    if len(kinds) > 1:
        raise QuantityError("names two kinds of power; give one figure, and say which kind it is")
    text = " ".join(KIND_OF_POWER.sub(" ", typed).split())
    return min(kinds - {"conducted"}, default="power"), text, quantities.power(text).tolerance is not None


def tolerance(typed: str) -> str:
    """Reads a tolerance. Zero needs no unit, since it is the same in all of them."""
    text = "0 dB" if typed == "0" else typed
    quantities.tolerance(text)
    return text


def gain(typed: str) -> str:
    """Reads an antenna gain. The answer `unknown` gives an empty string."""
    if typed.lower() == "unknown":
        return ""
    quantities.gain(typed)
    return typed


def yes_or_no(typed: str) -> bool:
    if typed.lower() not in ("y", "yes", "n", "no"):
        raise QuantityError("is not an answer to this question; type yes or no")
    return typed.lower().startswith("y")


def simultaneous(typed: str, radios: Sequence[str]) -> list[list[str]]:
    """Reads `all`, `none`, or groups such as `1+2, 1+3`. A radio that is in no group gets a group of its own."""
    if typed.lower() in ("all", "none"):
        return [list(radios)] if typed.lower() == "all" else []
    by_number = {str(number): radio for number, radio in enumerate(radios, 1)}
    groups = [group.split("+") for group in re.split(r"[,; ]+", re.sub(r" *\+ *", "+", typed))]
    # "1, 2" could mean that the two transmit together, or that each transmits alone.
    if any(len(set(group)) < 2 or not set(group) <= set(by_number) for group in groups):
        raise QuantityError(f"is not clear; type all, none, or numbers from 1 to {len(radios)} joined by +, as in 1+2")
    together = [[by_number[number] for number in dict.fromkeys(group)] for group in groups]
    return together + [[radio] for radio in radios if not any(radio in group for group in together)]
