"""KDB 447498 before October 2012, 1) c): the 60/f threshold."""

from exposite.calc.formula import Formula
from exposite.rules.common import thresholds
from exposite.rules.common.records import Caveat, Check, Column, Method, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.sums import plain_sum
from exposite.rules.common.symbols import MW_TO_DBM, THRESHOLD, f_ghz
from exposite.rules.fcc.floor import FROM_100_KHZ

RANGE_MHZ = (0.1, 6000)

LIMIT = Formula("Threshold", THRESHOLD, 60 / f_ghz, also=MW_TO_DBM)

GREATER = Caveat(
    "reading",
    "If the antenna gain is known, the higher of the conducted power and the EIRP is compared with the threshold.",
)
ADDED = Caveat(
    "reading", "For transmitters that operate at the same time, the ratios of the power to the threshold are added."
)


def check(source: Source) -> Check:
    """Compares the power, or the EIRP if that is known and greater, with 60/f at the top of the band."""
    if not source.portable:
        return not_applicable("The method applies only at less than 20 cm.")
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 100 kHz to 6 GHz.")
    limit = LIMIT(f=source.high_mhz / 1000)
    threshold = thresholds.Threshold(limit.value, source.high_mhz, (limit,))
    if source.eirp_mw is None:
        result = thresholds.compare(thresholds.POWER_ALONE, source.power_mw, threshold)
    else:
        threshold = threshold._replace(caveats=(GREATER,))
        result = thresholds.compare(thresholds.POWER_OR_EIRP, source.eirp_mw, threshold, source.power_mw)
    return result._replace(values={**result.values, "threshold_dbm": limit.converted})


METHOD = Method(
    id="low-power-60f",
    title="Low-power threshold 60/f",
    clause="KDB 447498 (before October 2012), 1) c)",
    kind="exemption",
    check=check,
    values=(*thresholds.VALUES, "threshold_dbm"),
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.GAIN,
        thresholds.LOSS,
        thresholds.EIRP_MW,
        Column("Threshold", "threshold_dbm", "dBm"),
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "At a separation distance of less than 20 cm and between 100 kHz and 6 GHz, no SAR test is required if "
        "the time-averaged power does not exceed the threshold. The threshold is calculated at the highest "
        "frequency of the band.",
        LIMIT,
        GREATER,
        FROM_100_KHZ,
    ),
    changes_at_mm=(MOBILE_FROM_MM,),
)

GROUP_METHOD = plain_sum(METHOD.id, "Sum of 60/f ratios", METHOD.clause, "a 60/f threshold", ADDED)
