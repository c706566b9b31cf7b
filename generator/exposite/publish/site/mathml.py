"""LaTeX to compact MathML."""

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
    found = convert(latex, display="block" if block else "inline")
    found = _REFERENCE.sub(lambda match: match[0] if (char := chr(int(match[1], 16))) in '<>&"' else char, found)
    inside = _LONE_CHILD.sub(r"\1", found[found.index(">") + 1 : -len("</math>")])
    inside = inside.removeprefix("<mrow>").removesuffix("</mrow>")  # the converter wraps the whole in one
    inside = _BRACKET.sub("<mo>", inside)  # at either end of a row, a round bracket is all that by default
    inside = _SIGN.sub(r'\1<mo form="prefix">−', inside)  # else it is spaced like a subtraction
    return f'<math display="block">{inside}</math>' if block else f"<math>{inside}</math>"


@lru_cache(maxsize=4096)
def generated_mathml(latex: str) -> str:
    """For our own formulas, which differ only in their numbers: each shape is converted once."""
    return _shape(_NUMBER.sub("0", latex)).format(*_NUMBER.findall(latex))


@lru_cache(maxsize=4096)
def _shape(blank: str) -> str:
    slots = iter(range(len(blank)))
    converted = mathml(_NUMBER.sub(lambda _: f"7777{next(slots)}", blank))
    return _SLOT.sub(r"{\1}", converted.replace("{", "{{").replace("}", "}}"))
