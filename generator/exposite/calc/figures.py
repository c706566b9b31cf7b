"""Prints numbers with significant digits, so that 0.00004 never shows as 0.00."""

import math
from functools import lru_cache

from exposite.calc import compare
from exposite.calc.formula import Rounding

DIGITS = 4
MOST_DIGITS = 15
RATIO_DECIMALS = 3
_TYPED_DIGITS = 7
_TYPED_DIGITS_OF_A_POWER = 5
"""A threshold such as 0.357888 W is exact too, but it was calculated and is rounded like any other result."""
ROUND = {"nearest": compare.round_half_up, "up": compare.round_up, "down": compare.round_down}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=8192)
def figure(value: float, unit: str = "", digits: int = DIGITS, rounding: Rounding = "nearest") -> str:
    """Rounds a number for printing, and returns ASCII text that `float` can read back, without the unit.

    A short exact value, as a person types it, is kept whole (2483.5). Other values get `digits` significant digits, but
    keep all digits before the point. Decibels get two decimals, and more as `digits` rises.
    """
    if unit.startswith("dB") and abs(value) < 1e-9:
        return "0"
    short = float(f"{value:.{_TYPED_DIGITS_OF_A_POWER if unit in ('W', 'mW') else _TYPED_DIGITS}g}")
    if digits < MOST_DIGITS - 3 and abs(value - short) <= abs(value) * 1e-13:
        return _without_trailing_zeros(short)
    return rounded_figure(value, unit, digits, rounding)


def rounded_figure(value: float, unit: str = "", digits: int = DIGITS, rounding: Rounding = "nearest") -> str:
    """Prints a number as `figure` does, but rounds a short exact value too."""
    decimals = digits - 2 if unit.startswith("dB") else max(0, digits - 1 - _power_of_ten(value))
    # Past ten digits the allowance for noise in our own rounding would change the figure.
    return _without_trailing_zeros(round(value, decimals) if digits > 10 else ROUND[rounding](value, decimals))


def _power_of_ten(value: float) -> int:
    """Returns the power of ten of a number's first digit: 2 for 345, and 0 for zero."""
    return math.floor(math.log10(abs(value))) if value else 0


def _without_trailing_zeros(value: float) -> str:
    """Prints a number without trailing zeros, and with an exponent only below 0.00001 or for a huge value."""
    text = f"{value + 0.0:.{MOST_DIGITS}g}"
    if "e" not in text:
        return text
    mantissa, _, exponent = text.partition("e")
    if exponent == "-05":
        return f"{'-' if value < 0 else ''}0.0000{mantissa.lstrip('-').replace('.', '')}"
    return f"{mantissa}e{int(exponent)}"


def digits_apart(ratio: float) -> int:
    """Returns how many significant digits show that a value differs from its limit, given their ratio.

    A ratio of 1.0004 gets more than the usual four, so that it never shows as 1.000.
    """
    gap = abs(ratio - 1)
    if gap > 0.002 or gap <= compare.NOISE:
        return DIGITS
    return min(MOST_DIGITS, 2 - math.floor(math.log10(gap)))


def typeset(printed: str, unit: str = "") -> str:
    """Formats a printed number for running text, with a true minus sign, a raised exponent and its unit."""
    mantissa, _, exponent = printed.partition("e")
    text = mantissa.replace("-", "−") + (f" × 10{exponent.translate(_SUPERSCRIPTS)}" if exponent else "")
    return f"{text} {unit}" if unit else text


def quantity(value: float, unit: str = "", digits: int = DIGITS, rounding: Rounding = "nearest") -> str:
    """Prints a value with its unit, for running text."""
    return typeset(figure(value, unit, digits, rounding), unit)


def bare(value: float | None, unit: str = "", digits: int = DIGITS, rounding: Rounding = "nearest") -> str:
    """Prints a value without its unit, for a column whose header has the unit. None gives an empty text."""
    return "" if value is None else typeset(figure(value, unit, digits, rounding))


def ratio_figure(value: float, decimals: int = RATIO_DECIMALS) -> str:
    """Prints a ratio with a number of decimals, as ASCII that `float` reads back.

    A ratio below 0.01 keeps two significant digits, and a ratio of 10 or more keeps four. A ratio that is close to 1
    gets the decimals that show on which side of 1 it lies.
    """
    if 0 < value < 0.00995:
        return rounded_figure(value, digits=2)
    if value >= 10:
        return rounded_figure(value)
    while abs(value - 1) > compare.NOISE and compare.round_half_up(value, decimals) == 1 and decimals < MOST_DIGITS:
        decimals += 1
    return f"{compare.round_half_up(value, decimals):.{decimals}f}"


def ratio(value: float, decimals: int = RATIO_DECIMALS) -> str:
    """Prints a ratio for a table or a sentence. Every ratio is printed this way, so it looks the same everywhere."""
    return typeset(ratio_figure(value, decimals))


def margin(decibels: float | None) -> str:
    """Prints a margin in dB, rounded down so that a shortfall never shows as 0.00 dB."""
    if decibels is None or math.isinf(decibels):
        return "—"
    return typeset(f"{compare.round_down(decibels, 2) + 0.0:.2f}", "dB")


def band(low_mhz: float, high_mhz: float, unit: str = "MHz") -> str:
    """Prints a frequency range, or a single frequency if both edges are the same."""
    low, high = (figure(edge, digits=10) for edge in (low_mhz, high_mhz))
    return typeset(low if low == high else f"{low}–{high}", unit)
