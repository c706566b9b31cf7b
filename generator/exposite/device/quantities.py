"""The quantities that a file declares. Each keeps its kind of unit, because the derivation shows the conversion."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from exposite.calc.compare import to_db
from exposite.rules.common.averaging import SIX_MINUTES, Window, WorstWindow, worst_window
from exposite.rules.common.powers import DIPOLE_DB


class Tolerance(NamedTuple):
    """A tune-up tolerance, in per cent or in dB."""

    value: float
    percent: bool


class Power(NamedTuple):
    """A power in mW or in dBm, with its tolerance if it was written with one."""

    value: float
    linear: bool
    """Whether `value` is in mW; else it is in dBm."""
    tolerance: Tolerance | None = None

    @property
    def dbm(self) -> float:
        return 10 * math.log10(self.value) if self.linear else self.value


class FieldStrength(NamedTuple):
    """A field strength, with the distance at which it was measured."""

    dbuv_m: float
    distance_mm: float
    tolerance: Tolerance | None = None
    dbua_m: float | None = None
    """The magnetic field that the file gives, if `dbuv_m` is its plane-wave equivalent."""


class Gain(NamedTuple):
    """An antenna gain, in the unit in which it was declared."""

    value: float
    unit: str
    """`dBi`, `dBd` or `numeric`."""

    @property
    def dbi(self) -> float:
        if self.unit == "numeric":
            return 10 * math.log10(self.value)
        return self.value + (DIPOLE_DB.value if self.unit == "dBd" else 0)


class Duty(NamedTuple):
    """A duty factor, with its on-time and period if the file gives them."""

    factor: float
    """The share of the worst six minutes."""
    on_s: float | None = None
    period_s: float | None = None
    in_eighths: bool = False
    """Whether it is written as n/8, which in a GSM band counts the time slots of a frame."""

    def over(self, window: Window) -> WorstWindow:
        """Returns the duty factor in the worst window of an averaging time."""
        if not (self.on_s and self.period_s):
            return WorstWindow(self.factor)
        return worst_window(self.on_s, self.period_s, window)

    @property
    def mean(self) -> float:
        """The duty factor over a long time, which is the on-time divided by the period."""
        return self.on_s / self.period_s if self.on_s and self.period_s else self.factor

    @property
    def stated(self) -> float:
        """The duty factor that a fingerprint hashes: the mean, or for a period over six minutes the worst six."""
        return self.factor if (self.period_s or 0) > SIX_MINUTES.seconds else self.mean


class PrintedFigure(NamedTuple):
    """A figure of a lab's report, with the digits that it printed."""

    number: Decimal
    unit: str = ""
    """Empty where it has none, or where its key names it."""
    bound: str = ""
    """`<` or `>`, where the report gives only a bound."""

    def __str__(self) -> str:
        return f"{self.bound}{self.number} {self.unit}".strip()


class Unit(NamedTuple):
    """A unit of a printed figure, which converts to and from the base unit of its kind."""

    size: float
    """In the base unit of its kind. For decibels, the size of 0 dB."""
    per_decade: int = 0
    """10 or 20 for decibels."""

    def to_base(self, value: float) -> float:
        return self.size * (10 ** min(value / self.per_decade, 300) if self.per_decade else value)

    def from_base(self, value: float) -> float:
        return to_db(value / self.size) * self.per_decade / 10 if self.per_decade else value / self.size


class ReportedValue(NamedTuple):
    """A figure from a lab's report, and the names of our values that it is compared with."""

    printed: PrintedFigure
    unit: Unit
    quantity: str
    """The name of our value without its unit, such as `power` or `limit`."""
    ours: Mapping[str, Unit]
    """The names of the values that it may match, each with its own unit."""
