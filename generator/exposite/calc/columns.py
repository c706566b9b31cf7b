"""The figures of a table's column, with one number of decimals wherever no value loses its meaning by it."""

import math
from collections.abc import Sequence

from exposite.calc.figures import DIGITS, ROUND, bare, figure, rounded_figure, typeset
from exposite.calc.formula import Rounding

_LEAST_DIGITS = 3
"""That the smallest value keeps."""
_MOST_DIGITS = 7
"""That the greatest value gets."""
_MOST_DECIMALS = 6


def column(
    values: Sequence[float | None], unit: str = "", rounding: Rounding = "nearest", digits: Sequence[int] = ()
) -> list[str]:
    """`digits` has a count for each value. One that is near its limit, and so needs more than usual, gets them."""
    decimals = _decimals([value for value in values if value], unit)
    cells = []
    for value, own_digits in zip(values, digits or [DIGITS] * len(values), strict=True):
        if value is None:
            cells.append("")
        elif _needed(value, unit, _LEAST_DIGITS if own_digits == DIGITS else own_digits) > decimals:
            cells.append(bare(value, unit, own_digits, rounding))
        else:
            cells.append(typeset(f"{ROUND[rounding](value, decimals) + 0.0:.{decimals}f}"))
    return cells


def exact_column(values: Sequence[float | None]) -> list[str]:
    """For frequencies and distances, where a last digit can decide which rule holds."""
    decimals = max((_decimals_of(figure(value, digits=_MOST_DIGITS)) for value in values if value), default=0)
    return ["" if value is None else f"{value:.{decimals}f}" for value in values]


def _decimals(values: Sequence[float], unit: str) -> int:
    if not values:
        return 0
    magnitude = 0 if unit.startswith("dB") else math.floor(math.log10(max(map(abs, values))))
    usual = min(max(_needed(value, unit, DIGITS) for value in values), DIGITS - 1 - magnitude)
    wanted = max(usual, *(_needed(value, unit, _LEAST_DIGITS) for value in values))
    return max(0, min(wanted, _MOST_DIGITS - 1 - magnitude, _MOST_DECIMALS))


def _needed(value: float, unit: str, digits: int) -> int:
    """The decimals of a value on its own, without zeros at its end. Decibels are rounded to two at least."""
    return _decimals_of(rounded_figure(value, unit, max(digits, DIGITS) if unit.startswith("dB") else digits))


def _decimals_of(printed: str) -> int:
    mantissa, _, exponent = printed.partition("e")
    return max(0, len(mantissa.partition(".")[2]) - int(exponent or 0))
