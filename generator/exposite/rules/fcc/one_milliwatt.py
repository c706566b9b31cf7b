"""47 CFR 1.1307(b)(3)(i)(A) and (ii)(A): the 1 mW exemption, alone and for groups."""

from exposite.calc.expr import greatest_of
from exposite.calc.formula import Formula
from exposite.rules.common import thresholds
from exposite.rules.common.records import Caveat, Check, GroupMethod, Method, Sum, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.sums import EACH_RATIO, SUM, ratio_of
from exposite.rules.common.symbols import RATIO

THRESHOLD_MW = 1.0
RANGE_MHZ = (0.1, 100_000)
SPACING_MM = 20.0


def check(source: Source) -> Check:
    """Compares the conducted power with 1 mW."""
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 100 kHz to 100 GHz.")
    threshold = thresholds.Threshold(THRESHOLD_MW, source.high_mhz)
    return thresholds.compare(thresholds.POWER_ALONE, source.power_mw, threshold)


METHOD = Method(
    id="one-milliwatt",
    title="1 mW exemption",
    clause="47 CFR 1.1307(b)(3)(i)(A)",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "A transmitter between 100 kHz and 100 GHz is exempt from routine evaluation if its time-averaged power "
        f"P does not exceed {THRESHOLD_MW:g} mW. This exemption applies at any distance and with any antenna. It "
        "is the only exemption that is available for an implant.",
        thresholds.POWER_ALONE.ratio,
    ),
    for_implants=True,
)


TOTAL = Formula("Total power divided by 1 mW", SUM.result, SUM.expr, limit=1)
GREATEST = Formula("Highest power divided by 1 mW", RATIO, greatest_of(EACH_RATIO), limit=1)
_LESS_THAN = Caveat("note", "The total power must be less than 1 mW. A total of exactly 1 mW does not qualify.")
_SPACED = Caveat("note", "The antennas are at least 2 cm apart, so each transmitter may have a power of up to 1 mW.")

GROUP_METHOD = GroupMethod(
    id="one-milliwatt",
    title="1 mW exemption for several sources",
    clause="47 CFR 1.1307(b)(3)(ii)(A)",
    kind="exemption",
    sums=(
        Sum(ratio_of(METHOD.id), TOTAL, (_LESS_THAN,), strictly_below=True),
        Sum(ratio_of(METHOD.id), GREATEST, (_SPACED,), spacing_mm=SPACING_MM),
    ),
    needs="a band between 100 kHz and 100 GHz",
    about=(
        "Transmitters that operate at the same time are exempt if their total power is less than 1 mW. They are "
        f"also exempt if no transmitter exceeds 1 mW and their antennas are at least {SPACING_MM / 10:g} cm "
        "apart.",
        TOTAL,
        GREATEST,
    ),
)
