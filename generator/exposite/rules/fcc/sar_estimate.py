"""KDB 447498 D01 v06, 4.3.2 b): the estimated SAR of an excluded transmitter."""

from exposite.calc.expr import Symbol, sqrt
from exposite.calc.formula import Formula, Step
from exposite.rules.common.measured import SAR
from exposite.rules.common.records import Caveat
from exposite.rules.common.source import Source
from exposite.rules.common.symbols import P, d_mm, f_ghz
from exposite.rules.fcc.floor import FLOOR_MM

X_1G, X_10G = 7.5, 18.75
UP_TO_MM = 50

ESTIMATE = Formula("Estimated SAR", SAR, P / d_mm * (sqrt(f_ghz) / Symbol("x", "x")))
BEYOND_1G = Formula("Estimated 1-g SAR beyond 50 mm", SAR, 0.4)
BEYOND_10G = Formula("Estimated 10-g SAR beyond 50 mm", SAR, 1.0)

FIXED_ESTIMATE = Caveat(
    "unconfirmed",
    "The estimates of 0.4 W/kg (1 g) and 1.0 W/kg (10 g) beyond 50 mm could not be compared with the text of "
    "KDB 447498 D01 v06, 4.3.2.",
    id="fcc-d01v06-sar-estimate",
    in_exhibit="the estimated SAR beyond 50 mm (KDB 447498 D01 v06, 4.3.2)",
)


def estimated_sar(source: Source) -> Step:
    """Estimates the SAR from the unrounded power and distance, at the top of the band."""
    extremity = source.body_part == "extremity"
    if source.distance_mm > UP_TO_MM:
        return BEYOND_10G() if extremity else BEYOND_1G()
    distance_mm = max(source.distance_mm, FLOOR_MM)
    return ESTIMATE(P=source.power_mw, d=distance_mm, f=source.high_mhz / 1000, x=X_10G if extremity else X_1G)
