"""What a rule gets to see: one transmitter in one condition."""

from typing import Literal, NamedTuple

Band = tuple[float, float]
"""Lowest and highest frequency, in MHz."""
BodyPart = Literal["body", "head", "extremity", "implant"]
Population = Literal["general", "occupational"]
Reflection = Literal["none", "ground", "total"]

MOBILE_FROM_MM = 200.0


class LabResult(NamedTuple):
    """One result of a lab. Without the power or the duty factor of its test, it is scaled to that already."""

    sar_1g_w_kg: float | None = None
    sar_10g_w_kg: float | None = None
    density_mw_cm2: float | None = None
    power_dbm: float | None = None
    duty: float | None = None

    def times(self, factor: float) -> "LabResult":
        return self._replace(
            sar_1g_w_kg=self.sar_1g_w_kg and self.sar_1g_w_kg * factor,
            sar_10g_w_kg=self.sar_10g_w_kg and self.sar_10g_w_kg * factor,
            density_mw_cm2=self.density_mw_cm2 and self.density_mw_cm2 * factor,
        )


class Source(NamedTuple):
    """Powers are time-averaged and include tune-up. Without a gain there is no EIRP or ERP."""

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
    """In a question about more power: the factor on what the file declares."""

    @property
    def portable(self) -> bool:
        return self.distance_mm < MOBILE_FROM_MM

    def within(self, low_mhz: float, high_mhz: float) -> bool:
        """A method applies only if the whole band is in its range."""
        return low_mhz <= self.low_mhz and self.high_mhz <= high_mhz
