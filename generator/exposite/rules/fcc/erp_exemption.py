"""47 CFR 1.1307(b)(3)(i)(C): the MPE-based exemption."""

from exposite.calc.expr import PI, Symbol
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula
from exposite.rules.common import thresholds
from exposite.rules.common.records import NO_GAIN, Check, Column, Method, not_applicable
from exposite.rules.common.source import Band, Source
from exposite.rules.common.symbols import SPEED_OF_LIGHT_M_MHZ, THRESHOLD_W, W_TO_MW, f
from exposite.rules.common.tables import strictest, table

R, R_min = Symbol("R", "R", "m"), Symbol("R_min", "R_min", "m")

# fmt: off
TABLE = table(
    "Threshold ERP, with R in m and f in MHz",
    {"Threshold": THRESHOLD_W},
    (0.3,  1.34,    1920 * R**2),
    (1.34, 30,      3450 * R**2 / f**2),
    (30,   300,     3.83 * R**2),
    (300,  1500,    0.0128 * R**2 * f),
    (1500, 100_000, 19.2 * R**2),
    also=W_TO_MW,
)
# fmt: on

NEAREST = Formula("λ/2π at the lowest frequency", R_min, SPEED_OF_LIGHT_M_MHZ / (2 * PI * f))
FAR_ENOUGH = Formula("Distance condition", None, R >= R_min)


def check(source: Source) -> Check:
    """Compares the ERP with the threshold for the distance."""
    if not source.within(*TABLE.range_mhz):
        return not_applicable("The method applies only from 0.3 MHz to 100 GHz.")

    threshold = threshold_for(source.bands, source.distance_mm / 1000)
    if isinstance(threshold, str):
        return not_applicable(threshold)
    if source.erp_mw is None:
        return not_applicable(NO_GAIN)
    return thresholds.compare(thresholds.ERP_ALONE, source.erp_mw, threshold)


@thresholds.whatever_the_power
def threshold_for(bands: tuple[Band, ...], distance_m: float) -> thresholds.Threshold | str:
    """Returns the lowest threshold in the bands, or the reason why the distance is too short to have one."""
    lowest_mhz = min(low for low, _ in bands)
    nearest = NEAREST(f=lowest_mhz)
    far_enough = FAR_ENOUGH(R=distance_m, R_min=nearest.value)
    if not far_enough.value:
        edge = quantity(nearest.value * 1000, "mm", rounding="up")
        return f"The distance is less than λ/2π, which is {edge} at {quantity(lowest_mhz, 'MHz')}."
    entry = strictest(TABLE, "Threshold", bands)
    limit = entry.formula(R=distance_m, f=entry.frequency_mhz)
    steps = (nearest, far_enough, limit)
    return thresholds.Threshold(limit.converted, entry.frequency_mhz, steps, thresholds.edge_caveats(entry))


METHOD = Method(
    id="erp-exemption",
    title="MPE-based exemption",
    clause="47 CFR 1.1307(b)(3)(i)(C)",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.GAIN,
        Column("Antenna gain", "gain_dbd", "dBd"),
        thresholds.LOSS,
        Column("ERP", "erp_dbm", "dBm"),
        Column("ERP", "erp_mw", "W", scale=0.001),
        thresholds.DISTANCE_CM,
        Column("Threshold", "threshold_mw", "W", scale=0.001),
    ),
    about=(
        "A transmitter between 0.3 MHz and 100 GHz is exempt from routine evaluation if its time-averaged ERP "
        "does not exceed the threshold in the following table. R is the separation distance. The exemption "
        "applies only if R is at least λ/2π at the lowest frequency of the band.",
        NEAREST,
        TABLE,
        thresholds.ERP_ALONE.ratio,
        thresholds.ON_EDGE,
    ),
)
