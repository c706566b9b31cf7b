"""Defines how a market describes its conditions for filing a wireless charger."""

from typing import NamedTuple


class MeasuredField(NamedTuple):
    """A field of a charger with all its coils on, and the limit on that field, in the same unit."""

    value: float
    limit: float


class Charger(NamedTuple):
    """What a device file says about one coil of a wireless charger."""

    high_mhz: float
    power_w: float | None
    """The maximum power with its tolerance and without a duty factor. None if the file has only a radiated figure."""
    distance_mm: float
    e_field: MeasuredField | None
    h_field: MeasuredField | None


class ChargerCondition(NamedTuple):
    """One condition for filing a charger, and whether the product meets it."""

    requirement: str
    product: str
    """The product's figure. It is empty where only the filer can know."""
    is_met: bool | None
    """None where the device file does not tell."""
    shortfall: str = ""
    """Says in a phrase how the product misses the condition, for a warning."""
