"""Reads what an Excel number format shows besides the number: a unit, a tolerance or a percent sign."""

import re
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format

# Quoted and escaped text; then colours, locales and padding; then digits; then any other character.
_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|((?:general|[#0?][#0?.,/ ]*(?:e[-+]0+)?))|(.)', re.IGNORECASE)


class Format(NamedTuple):
    """The text that a number format puts before and after a number, and whether it shows a percentage or a date."""

    before: str = ""
    after: str = ""
    percent: bool = False
    date: bool = False


def read_format(code: str) -> Format:
    """Reads the first section of an Excel format code, which is the one for positive numbers."""
    if is_date_format(code):
        return Format(date=True)
    sides, percent = [""], False
    for in_quotes, escaped, digits, other in _PART.findall(code):
        if other == ";":
            break
        percent |= other == "%"
        if digits and len(sides) == 1:
            sides.append("")
        else:
            sides[-1] += in_quotes + escaped + other + (digits if "±" in sides[-1] else "")
    before, after = (side if re.search(r"[\w±%]", side) else "" for side in [*sides, ""][:2])
    return Format(before, after, percent)
