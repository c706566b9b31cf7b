"""RSS-102 Issue 6, 6.6: exemption from field evaluation."""

from math import inf

from exposite.calc.expr import sqrt
from exposite.rules.common import thresholds
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Column, Method, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.sums import plain_sum
from exposite.rules.common.symbols import THRESHOLD_W, W_TO_MW, f
from exposite.rules.common.tables import strictest, table
from exposite.rules.ised.scope import AT_20_CM, at_20_cm

RANGE_MHZ = (0.003, 300_000)  # the scope of RSS-102

# fmt: off
TABLE = table(
    "Threshold EIRP, with f in MHz (each range includes its lower frequency)",
    {"Threshold": THRESHOLD_W},
    (0,    20,   1),
    (20,   48,   4.49 / sqrt(f)),
    (48,   300,  0.6),
    (300,  6000, 0.0131 * f**0.6834),
    (6000, inf,  5),
    also=W_TO_MW,
    lower_edges_included=True,
)
# fmt: on

ADDED = Caveat(
    "reading", "For transmitters that operate at the same time, the ratios of the EIRP to the threshold are added."
)


def check(source: Source) -> Check:
    """Compares the EIRP with the lowest threshold in the band."""
    if source.portable:
        return not_applicable("The method applies only at 20 cm or more.")
    if not source.within(*RANGE_MHZ):
        return not_applicable("RSS-102 applies only from 3 kHz to 300 GHz.")
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)
    entry = strictest(TABLE, "Threshold", source.bands)
    step = entry.formula(f=entry.frequency_mhz)
    threshold = thresholds.Threshold(step.converted, entry.frequency_mhz, (step,), at_20_cm(source))
    return thresholds.compare(thresholds.EIRP_ALONE, source.eirp_mw, threshold)


METHOD = Method(
    id="eirp-exemption",
    title="Exemption from field evaluation",
    clause="RSS-102 Issue 6, 6.6",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.GAIN,
        thresholds.LOSS,
        Column("EIRP", "eirp_dbm", "dBm"),
        thresholds.EIRP_W,
        thresholds.DISTANCE_CM,
        Column("Threshold", "threshold_mw", "W", scale=0.001),
    ),
    about=(
        "At a separation distance of 20 cm or more, a transmitter is exempt from the evaluation of field "
        "strength and power density if its time-averaged EIRP does not exceed the threshold in the following "
        "table.",
        TABLE,
        thresholds.EIRP_ALONE.ratio,
        AT_20_CM,
    ),
)

GROUP_METHOD = plain_sum(METHOD.id, "Sum of EIRP ratios", METHOD.clause, "an EIRP threshold", ADDED)
