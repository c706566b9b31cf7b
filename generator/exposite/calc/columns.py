"""Prints the numbers of a table column with the same number of decimals, unless a value needs more."""

import math
from collections.abc import Sequence

from exposite.calc.figures import DIGITS, ROUND, bare, figure, rounded_figure, typeset
from exposite.calc.formula import Rounding

_LEAST_DIGITS = 3
"""The smallest value of a column keeps at least this many significant digits."""
_MOST_DIGITS = 7
"""The greatest value of a column gets at most this many significant digits."""
_MOST_DECIMALS = 6


def column(
    values: Sequence[float | None], unit: str = "", rounding: Rounding = "nearest", digits: Sequence[int] = ()
) -> list[str]:
    """Returns the printed cells of one table column.

    `digits` gives the significant digits for each value. A value close to its limit needs more digits than usual, and
    gets them even if the rest of the column has fewer.
    """
    decimals = _shared_decimals([value for value in values if value], unit)
    cells = []
    for value, value_digits in zip(values, digits or [DIGITS] * len(values), strict=True):
        if value is None:
            cells.append("")
        elif _decimals_needed(value, unit, _LEAST_DIGITS if value_digits == DIGITS else value_digits) > decimals:
            cells.append(bare(value, unit, value_digits, rounding))
        else:
            cells.append(typeset(f"{ROUND[rounding](value, decimals) + 0.0:.{decimals}f}"))
    return cells


def exact_column(values: Sequence[float | None]) -> list[str]:
    """Returns unrounded cells, for frequencies and distances, where the last digit can decide which rule applies."""
    decimals = max((_decimals_of(figure(value, digits=_MOST_DIGITS)) for value in values if value), default=0)
    return ["" if value is None else f"{value:.{decimals}f}" for value in values]


def _shared_decimals(values: Sequence[float], unit: str) -> int:
    """Chooses the number of decimals that the cells of a column share."""
    if not values:
        return 0
    magnitude = 0 if unit.startswith("dB") else math.floor(math.log10(max(map(abs, values))))
    usual = min(max(_decimals_needed(value, unit, DIGITS) for value in values), DIGITS - 1 - magnitude)
    wanted = max(usual, *(_decimals_needed(value, unit, _LEAST_DIGITS) for value in values))
    return max(0, min(wanted, _MOST_DIGITS - 1 - magnitude, _MOST_DECIMALS))


def _decimals_needed(value: float, unit: str, digits: int) -> int:
    """Counts the decimals that a value needs alone, without trailing zeros. Decibels keep at least two."""
    return _decimals_of(rounded_figure(value, unit, max(digits, DIGITS) if unit.startswith("dB") else digits))


def _decimals_of(printed: str) -> int:
    """Counts the decimals of a printed number, which may have an exponent."""
    mantissa, _, exponent = printed.partition("e")
    return max(0, len(mantissa.partition(".")[2]) - int(exponent or 0))
