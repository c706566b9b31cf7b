"""The shortest distance (5 mm) and the lowest frequency (100 kHz) of the FCC's SAR-based methods."""

from exposite.calc.figures import quantity
from exposite.rules.common.records import Caveat, Flag

FLOOR_MM = 5.0

FROM_100_KHZ = Caveat(
    "reading", "The rule does not state a lowest frequency. It is applied from 100 kHz, where the SAR limits start."
)


def floored(distance_mm: float) -> tuple[Flag, ...]:
    """Returns a note if a distance under 5 mm is taken as 5 mm."""
    if distance_mm >= FLOOR_MM:
        return ()
    return (Flag("distance-floored", "note", f"the distance of {quantity(distance_mm, 'mm')} is taken as 5 mm"),)
