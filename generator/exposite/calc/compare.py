"""Compares and rounds numbers so that floating-point noise never changes the result.

For example, 0 dBm equals 1 mW, and 3.05 rounds to 3.1.
"""

import math
from decimal import Decimal

NOISE = 1e-11
"""Relative differences below this come from arithmetic, not from the inputs."""


def at_most(value: float, limit: float) -> bool:
    """Says whether a value is within a limit. A value equal to the limit is within it, and NaN never is."""
    return value <= limit + abs(limit) * NOISE


def below(value: float, limit: float) -> bool:
    """Says whether a value is less than a limit by more than floating-point noise."""
    return value < limit - abs(limit) * NOISE


def round_half_up(value: float, decimals: int = 0) -> float:
    """Rounds as a calculator does, with ties away from zero. Python's `round` takes ties to the even digit."""
    scale = 10.0**decimals
    return math.copysign(math.floor(abs(value) * scale * (1 + NOISE) + 0.5) / scale, value)


def without_noise(value: float) -> float:
    """Rounds to seven decimals, so that two results that differ only by floating-point noise sort as equal."""
    return round_half_up(value, 7)


def round_down(value: float, decimals: int = 0) -> float:
    """Rounds towards minus infinity. A value that is short of a step only by noise keeps that step."""
    scaled = value * 10.0**decimals
    return math.floor(scaled + max(abs(scaled), 1) * NOISE) / 10.0**decimals


def round_up(value: float, decimals: int = 0) -> float:
    """Rounds towards plus infinity. A value that is past a step only by noise keeps that step."""
    return 0.0 - round_down(-value, decimals)


def to_db(factor: float) -> float:
    """Converts a power ratio to decibels, or mW to dBm."""
    return 10 * math.log10(factor) if factor else -math.inf


def from_db(decibels: float) -> float:
    """Converts decibels to a power ratio, or dBm to mW."""
    return math.pow(10, decibels / 10)


def last_digit(value: Decimal) -> float:
    """Returns one unit of the last digit that was typed: 0.01 for 1.50."""
    return float(Decimal(1).scaleb(int(value.as_tuple().exponent)))
