"""Notice 2021-DRS0005: the 1 mW exemption for portable sources between 6 and 30 GHz, such as UWB."""

from exposite.calc.formula import Formula
from exposite.rules.common import thresholds
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Method, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.symbols import THRESHOLD

RANGE_MHZ = (6000, 30_000)

LIMIT = Formula("Threshold", THRESHOLD, 1)

STILL_HOLDS = Caveat(
    "unconfirmed",
    "The 1 mW exemption from 6 to 30 GHz comes from Notice 2021-DRS0005. It could not be checked whether RSS-102 "
    "Issue 6 keeps this exemption.",
    id="ised-issue6-one-milliwatt",
    in_exhibit="the 1 mW exemption of Notice 2021-DRS0005 under RSS-102 Issue 6",
)


def check(source: Source) -> Check:
    """Compares the greater of the conducted power and the EIRP with 1 mW."""
    if not source.portable:
        return not_applicable("The method applies only at less than 20 cm.")
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 6 to 30 GHz.")
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)
    limit = LIMIT()
    threshold = thresholds.Threshold(limit.value, source.high_mhz, (limit,), (STILL_HOLDS,))
    return thresholds.compare(thresholds.POWER_OR_EIRP, source.eirp_mw, threshold, source.power_mw)


METHOD = Method(
    id="one-milliwatt",
    title="1 mW exemption above 6 GHz",
    clause="Notice 2021-DRS0005",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.GAIN,
        thresholds.LOSS,
        thresholds.EIRP_MW,
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "At a separation distance of less than 20 cm and between 6 GHz and 30 GHz, a transmitter is exempt from "
        "routine evaluation if neither its time-averaged conducted power P nor its EIRP exceeds 1 mW. This "
        "exemption is not available for an implant.",
        LIMIT,
        STILL_HOLDS,
    ),
    changes_at_mm=(MOBILE_FROM_MM,),
)
