"""Declared quantities. They keep the kind of unit that they came in, since a derivation shows the conversion."""

import math
from typing import NamedTuple

from exposite.rules.common.powers import DIPOLE_DB


class Tolerance(NamedTuple):
    value: float
    percent: bool


class Power(NamedTuple):
    value: float
    linear: bool
    """Whether `value` is in mW; else it is in dBm."""
    tolerance: Tolerance | None = None

    @property
    def dbm(self) -> float:
        return 10 * math.log10(self.value) if self.linear else self.value


class FieldStrength(NamedTuple):
    dbuv_m: float
    distance_mm: float
    tolerance: Tolerance | None = None


class Gain(NamedTuple):
    value: float
    unit: str
    """`dBi`, `dBd` or `numeric`."""

    @property
    def dbi(self) -> float:
        if self.unit == "numeric":
            return 10 * math.log10(self.value)
        return self.value + (DIPOLE_DB.value if self.unit == "dBd" else 0)


class Duty(NamedTuple):
    factor: float
    """Averaged over six minutes at most."""
    on_s: float | None = None
    period_s: float | None = None
