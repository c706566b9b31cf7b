"""The 5 mm floor, which both SAR-based methods of the FCC apply."""

from exposite.calc.figures import quantity
from exposite.rules.common.records import Flag

FLOOR_MM = 5.0


def floored(distance_mm: float) -> tuple[Flag, ...]:
    if distance_mm >= FLOOR_MM:
        return ()
    return (Flag("distance-floored", "note", f"the distance of {quantity(distance_mm, 'mm')} is taken as 5 mm"),)
