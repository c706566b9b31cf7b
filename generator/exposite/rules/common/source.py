"""Defines the input of every rule: one transmitter in one condition of use."""

from math import sqrt
from typing import Literal, NamedTuple

Band = tuple[float, float]
"""Lowest and highest frequency, in MHz."""
BodyPart = Literal["body", "head", "extremity", "implant"]
Population = Literal["general", "occupational"]
Reflection = Literal["none", "ground", "total"]

MOBILE_FROM_MM = 200.0


class LabResult(NamedTuple):
    """One measurement by a lab.

    If the power or the duty factor of the test is not given, the result is taken as already scaled for it.
    """

    sar_1g_w_kg: float | None = None
    sar_10g_w_kg: float | None = None
    density_mw_cm2: float | None = None
    power_dbm: float | None = None
    duty: float | None = None
    e_field_v_m: float | None = None
    h_field_a_m: float | None = None

    def times(self, factor: float) -> "LabResult":
        """Returns the result that the lab would have measured at `factor` times the power."""
        return self._replace(
            sar_1g_w_kg=self.sar_1g_w_kg and self.sar_1g_w_kg * factor,
            sar_10g_w_kg=self.sar_10g_w_kg and self.sar_10g_w_kg * factor,
            density_mw_cm2=self.density_mw_cm2 and self.density_mw_cm2 * factor,
            e_field_v_m=self.e_field_v_m and self.e_field_v_m * sqrt(factor),
            h_field_a_m=self.h_field_a_m and self.h_field_a_m * sqrt(factor),
        )


class Source(NamedTuple):
    """One transmitter in one condition of use, as the rules see it.

    The powers are time-averaged and include the tune-up tolerance. Without a gain there is no EIRP or ERP.
    """

    bands: tuple[Band, ...]
    low_mhz: float
    high_mhz: float
    power_mw: float
    eirp_mw: float | None
    erp_mw: float | None
    gain_dbi: float | None
    distance_mm: float
    body_part: BodyPart
    population: Population
    reflection: Reflection
    duty: float
    measured: tuple[LabResult, ...]
    power_scale: float = 1.0
    """The factor on the declared power, when headroom asks what more power would do."""
    stated_duty: float | None = None
    """The duty factor as the file states it, where the rules count a higher one.

    A lab's result without the duty factor of its test was scaled to this one, and so must still be scaled to `duty`.
    """
    charger: bool = False
    """Whether it transfers power to a load, as a wireless charger does. Only measured fields can then pass it."""

    @property
    def portable(self) -> bool:
        """Whether the antenna is closer than 20 cm to a person."""
        return self.distance_mm < MOBILE_FROM_MM

    def within(self, low_mhz: float, high_mhz: float) -> bool:
        """Says whether the whole band lies in a frequency range, as it must for a method to apply."""
        return low_mhz <= self.low_mhz and self.high_mhz <= high_mhz

    def part(self, low_mhz: float, high_mhz: float) -> "Source":
        """Returns the source with only those of its frequencies that lie in a range. It must have some there."""
        clipped = ((max(low, low_mhz), min(high, high_mhz)) for low, high in self.bands)
        bands = tuple((low, high) for low, high in clipped if low <= high)
        return self._replace(bands=bands, low_mhz=bands[0][0], high_mhz=max(high for _, high in bands))
