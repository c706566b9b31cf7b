"""EN 62479, 4.2: the low-power exclusion."""

from exposite.calc.formula import Formula
from exposite.rules.common import pulses, thresholds
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Method, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.sums import (
    low_power_sum,
    measured_sar_term,
    ratio_of,
)
from exposite.rules.common.symbols import THRESHOLD

RANGE_MHZ = (10, 300_000)
LIMBS_UP_TO_MHZ = 10_000

# By population, and by whether it is an extremity.
LEVELS = {
    ("general", False): Formula("Exclusion level, public, head and trunk", THRESHOLD, 20),
    ("general", True): Formula("Exclusion level, public, limbs", THRESHOLD, 40),
    ("occupational", False): Formula("Exclusion level, workers, head and trunk", THRESHOLD, 100),
    ("occupational", True): Formula("Exclusion level, workers, limbs", THRESHOLD, 200),
}

GREATER = Caveat("reading", "The higher of the conducted power and the EIRP is compared with the exclusion level.")
NO_LIMB_FACTOR = Caveat(
    "reading",
    "Above 10 GHz the basic restriction is a power density, which makes no allowance for limbs. The level for the head "
    "and trunk therefore applies to limbs too.",
)


def check(source: Source) -> Check:
    """Tests the low-power exclusion, with the limit on short pulses."""
    return pulses.check_with_duty_floor(compare_with_level, source, uses_power=True)


def compare_with_level(source: Source) -> Check:
    """Compares the greater of the conducted power and the EIRP with the exclusion level."""
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 10 MHz to 300 GHz.")
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)
    is_limb = source.body_part == "extremity"
    caveats: tuple[Caveat, ...] = (GREATER,)
    if is_limb and source.high_mhz > LIMBS_UP_TO_MHZ:
        is_limb, caveats = False, (GREATER, NO_LIMB_FACTOR)
    level = LEVELS[source.population, is_limb]()
    threshold = thresholds.Threshold(level.value, source.high_mhz, (level,), caveats)
    return thresholds.compare(thresholds.POWER_OR_EIRP, source.eirp_mw, threshold, source.power_mw)


METHOD = Method(
    id="low-power",
    title="Low-power exclusion",
    clause="EN 62479, 4.2",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.GAIN,
        thresholds.LOSS,
        thresholds.EIRP_MW,
        pulses.COLUMN,
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "Between 10 MHz and 300 GHz, a transmitter whose time-averaged power does not exceed the low-power "
        "exclusion level is deemed to comply with the basic restrictions at any distance. No further assessment "
        "is required. This exclusion is not available for an implant.",
        *LEVELS.values(),
        GREATER,
        NO_LIMB_FACTOR,
        *pulses.ABOUT,
    ),
)


TERMS = (ratio_of(METHOD.id), measured_sar_term)

GROUP_METHOD = low_power_sum(METHOD.clause, *TERMS)
