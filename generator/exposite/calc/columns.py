"""Prints the numbers of a table column. Each value has the digits that it has everywhere else."""

from collections.abc import Sequence

from exposite.calc.figures import DIGITS, bare
from exposite.calc.formula import Rounding

_EXACT_DIGITS = 7


def column(
    values: Sequence[float | None], unit: str = "", rounding: Rounding = "nearest", digits: Sequence[int] = ()
) -> list[str]:
    """Returns the printed cells of one table column. No zeros are appended, as none are in a derivation.

    `digits` gives the significant digits for each value, because a value close to its limit needs more than usual.
    """
    return [
        bare(value, unit, value_digits, rounding)
        for value, value_digits in zip(values, digits or [DIGITS] * len(values), strict=True)
    ]


def exact_column(values: Sequence[float | None]) -> list[str]:
    """Returns unrounded cells, for frequencies and distances, where the last digit can decide which rule applies."""
    return [bare(value, digits=_EXACT_DIGITS) for value in values]
