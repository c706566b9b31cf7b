"""Prints the numbers of a table column. Each value has the digits that it has everywhere else."""

import math
from collections.abc import Sequence

from exposite.calc.figures import DIGITS, figure, typeset
from exposite.calc.formula import Rounding

_EXACT_DIGITS = 7


def column(
    values: Sequence[float | None], unit: str = "", rounding: Rounding = "nearest", digits: Sequence[int] = ()
) -> list[str]:
    """Returns the printed cells of a table column, lined up by trailing zeros that claim no false precision.

    `digits` gives the significant digits for each value, because a value close to its limit needs more than usual.
    """
    cells = [
        "" if value is None else figure(value, unit, value_digits, rounding)
        for value, value_digits in zip(values, digits or [DIGITS] * len(values), strict=True)
    ]
    decimals = max(map(_decimals_of, cells), default=0)
    return [typeset(_padded(cell, unit, decimals)) for cell in cells]


def _padded(printed: str, unit: str, decimals: int) -> str:
    """Appends zeros up to a number of decimals, but never beyond the digits to which the value was rounded."""
    if not printed or "e" in printed:
        return printed
    value = float(printed)
    known = 2 if unit.startswith("dB") else DIGITS - 1 - math.floor(math.log10(abs(value) or 1))
    return f"{value:.{max(_decimals_of(printed), min(decimals, known))}f}"


def exact_column(values: Sequence[float | None]) -> list[str]:
    """Returns unrounded cells, for frequencies and distances, where the last digit can decide which rule applies."""
    decimals = max((_decimals_of(figure(value, digits=_EXACT_DIGITS)) for value in values if value), default=0)
    return ["" if value is None else f"{value:.{decimals}f}" for value in values]


def _decimals_of(printed: str) -> int:
    """Counts the decimals of a printed number, which may have an exponent."""
    mantissa, _, exponent = printed.partition("e")
    return max(0, len(mantissa.partition(".")[2]) - int(exponent or 0))
