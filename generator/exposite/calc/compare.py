"""Comparison and rounding that floating-point noise cannot tip: 0 dBm is 1 mW, and 3.05 rounds to 3.1."""

import math
from decimal import Decimal

NOISE = 1e-11
"""Relative differences below this come from arithmetic, not from the inputs."""


def at_most(value: float, limit: float) -> bool:
    """Equal to the limit passes. NaN never does."""
    return value <= limit + abs(limit) * NOISE


def below(value: float, limit: float) -> bool:
    return value < limit - abs(limit) * NOISE


def round_half_up(value: float, decimals: int = 0) -> float:
    scale = 10.0**decimals
    return math.copysign(math.floor(abs(value) * scale * (1 + NOISE) + 0.5) / scale, value)


def without_noise(value: float) -> float:
    """So that two results that differ only by arithmetic sort as equal."""
    return round_half_up(value, 7)


def round_down(value: float, decimals: int = 0) -> float:
    scaled = value * 10.0**decimals
    return math.floor(scaled + max(abs(scaled), 1) * NOISE) / 10.0**decimals


def round_up(value: float, decimals: int = 0) -> float:
    return 0.0 - round_down(-value, decimals)


def to_db(factor: float) -> float:
    return 10 * math.log10(factor) if factor else -math.inf


def from_db(decibels: float) -> float:
    return math.pow(10, decibels / 10)


def last_digit(value: Decimal) -> float:
    """One unit of the last digit typed: 0.01 for 1.50."""
    return float(Decimal(1).scaleb(int(value.as_tuple().exponent)))
