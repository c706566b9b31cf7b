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
        return not_applicable("It holds from 100 kHz to 100 GHz only.")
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
        f"From 100 kHz to 100 GHz, a source whose time-averaged power P is at most {THRESHOLD_MW:g} mW is exempt, at "
        "any distance and with any antenna. It is the only exemption for an implant.",
        thresholds.POWER_ALONE.ratio,
    ),
    for_implants=True,
)


TOTAL = Formula("Total power over 1 mW", SUM.result, SUM.expr, limit=1)
GREATEST = Formula("Highest power over 1 mW", RATIO, greatest_of(EACH_RATIO), limit=1)
_LESS_THAN = Caveat("note", "Together the members must total less than 1 mW: exactly 1 mW does not pass.")
_SPACED = Caveat("note", "The antennas are at least 2 cm apart, so each member may have 1 mW.")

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
        "Sources that run together are exempt if they total less than 1 mW, or if each has at most 1 mW and their "
        f"antennas are at least {SPACING_MM / 10:g} cm apart.",
        TOTAL,
        GREATEST,
    ),
)
