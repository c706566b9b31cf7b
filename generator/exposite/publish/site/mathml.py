"""Converts LaTeX to compact MathML."""

import re
from functools import lru_cache

from latex2mathml.converter import convert

_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_SLOT = re.compile(r"7777(\d+)")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]+);")
_SIGN = re.compile(r"([(=,]</mo>)<mo>−")
_BRACKET = re.compile(r'<mo stretchy="true" fence="true" form="\w+">(?=[()]<)')
_LONE_CHILD = re.compile(r"<mrow>(<(mi|mn|mtext)>[^<]*</\2>)</mrow>")


def mathml(latex: str, *, block: bool = False) -> str:
    """Converts one formula to MathML, without the markup that a browser does not need."""
    markup = convert(latex, display="block" if block else "inline")
    markup = _REFERENCE.sub(lambda match: match[0] if (char := chr(int(match[1], 16))) in '<>&"' else char, markup)
    inside = _LONE_CHILD.sub(r"\1", markup[markup.index(">") + 1 : -len("</math>")])
    inside = inside.removeprefix("<mrow>").removesuffix("</mrow>")  # the converter wraps everything in one row
    inside = _BRACKET.sub("<mo>", inside)  # a round bracket at either end of a row has these attributes by default
    inside = _SIGN.sub(r'\1<mo form="prefix">−', inside)  # else it is spaced like a subtraction
    return f'<math display="block">{inside}</math>' if block else f"<math>{inside}</math>"


@lru_cache(maxsize=4096)
def generated_mathml(latex: str) -> str:
    """Converts one of Exposite's own formulas to MathML.

    Many of these formulas differ only in their numbers, so each is converted once and the numbers are filled in.
    """
    return _format_string(_NUMBER.sub("0", latex)).format(*_NUMBER.findall(latex))


@lru_cache(maxsize=4096)
def _format_string(latex_with_zeros: str) -> str:
    """Converts a formula to MathML that has a `str.format` field in the place of each number."""
    slots = iter(range(len(latex_with_zeros)))
    converted = mathml(_NUMBER.sub(lambda _: f"7777{next(slots)}", latex_with_zeros))
    return _SLOT.sub(r"{\1}", converted.replace("{", "{{").replace("}", "}}"))
