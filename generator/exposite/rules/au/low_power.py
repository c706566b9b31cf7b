"""ARPANSA's advisory note on RPS S-1: the power below which a source needs no assessment."""

from exposite.calc.formula import Formula
from exposite.rules.common import thresholds
from exposite.rules.common.records import Caveat, Check, Method, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.sums import low_power_sum, measured_sar_term, ratio_of
from exposite.rules.common.symbols import THRESHOLD

RANGE_MHZ = (0.1, 300_000)

# In mW, by the highest frequency for which each holds.
LEVELS = {
    "general": {
        6000: Formula("Exclusion level, public, up to 6 GHz", THRESHOLD, 20),
        30_000: Formula("Exclusion level, public, above 6 GHz and up to 30 GHz", THRESHOLD, 8),
        300_000: Formula("Exclusion level, public, above 30 GHz", THRESHOLD, 4),
    },
    "occupational": {
        6000: Formula("Exclusion level, occupational, up to 6 GHz", THRESHOLD, 100),
        30_000: Formula("Exclusion level, occupational, above 6 GHz and up to 30 GHz", THRESHOLD, 40),
        300_000: Formula("Exclusion level, occupational, above 30 GHz", THRESHOLD, 20),
    },
}

PUBLIC_LEVELS = Caveat(
    "unconfirmed",
    "The low-power levels of 20, 8 and 4 mW for the public could not be compared with ARPANSA's text. Only the "
    "occupational levels were read in its advisory note.",
    id="au-rps-s1-public-levels",
    in_exhibit="the low-power exclusion levels for the general public",
)


def check(source: Source) -> Check:
    """Compares the conducted power with the low-power level for the top of the band."""
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 100 kHz to 300 GHz.")
    # The levels fall with frequency, so the top of the band decides.
    level = next(formula() for up_to_mhz, formula in LEVELS[source.population].items() if source.high_mhz <= up_to_mhz)
    caveats = (PUBLIC_LEVELS,) if source.population == "general" else ()
    threshold = thresholds.Threshold(level.value, source.high_mhz, (level,), caveats)
    return thresholds.compare(thresholds.POWER_ALONE, source.power_mw, threshold)


METHOD = Method(
    id="low-power",
    title="Low-power exclusion",
    clause="ARPANSA RPS S-1, advisory note on low-power devices",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "Between 100 kHz and 300 GHz, a transmitter needs no further assessment at any distance if its power P "
        "does not exceed the exclusion level. P is the power that is delivered to the antenna, averaged over "
        "six minutes. The antenna gain is not used, and the same level applies to all parts of the body. This "
        "exclusion is not available for an implant.",
        *LEVELS["general"].values(),
        *LEVELS["occupational"].values(),
        PUBLIC_LEVELS,
    ),
)

TERMS = (ratio_of(METHOD.id), measured_sar_term)
GROUP_METHOD = low_power_sum(METHOD.clause, *TERMS)
