"""KDB 447498 D01 v06, 4.3.1: standalone SAR test exclusion."""

from math import sqrt as square_root
from typing import Literal, NamedTuple

from exposite.calc.compare import at_most, without_noise
from exposite.calc.expr import Constant, Symbol, ceiling, floor, greatest, log10, rounded, sqrt
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula, Step
from exposite.rules.common import thresholds
from exposite.rules.common.records import Caveat, Check, Column, Flag, Method, judged, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Band, Source
from exposite.rules.common.symbols import RATIO, THRESHOLD, P, d_mm, f, f_ghz
from exposite.rules.common.tables import frequencies_to_try
from exposite.rules.fcc.floor import FLOOR_MM, FROM_100_KHZ, floored
from exposite.rules.fcc.sar_estimate import estimated_sar

# N, the numeric threshold: for 1-g SAR (head and body), and for 10-g SAR (extremities).
N_1G, N_10G = 3.0, 7.5

RANGE_MHZ = (0.1, 6000)
LOW_MHZ, KNEE_MHZ = 100, 1500
NEAR_MM = 50

P_r, d_r = Symbol("P", "P_r", "mW", decimals=0), Symbol("d", "d_r", "mm", decimals=0)
N, k, P50 = Symbol("N", "N"), Symbol("k", "k"), Symbol("P50", "P_50", "mW")
X, X_raw, P_top = Symbol("X", "X", decimals=1), Symbol("X", "X_raw"), Symbol("P_top", "P_top", "mW")


class Limit(NamedTuple):
    """What one clause allows at one frequency."""

    clause: Literal["a", "b", "c"]
    frequency_mhz: float
    threshold_mw: float
    steps: tuple[Step, ...]
    first_fail: Step
    """The power from which the result fails, once it is rounded."""


# Before any clause: the power and the distance are rounded.

WHOLE_POWER = Formula("Power, rounded to the nearest mW", P_r, rounded(P))
WHOLE_DISTANCE = Formula("Distance, rounded (5 mm or more)", d_r, greatest(rounded(d_mm), Constant(FLOOR_MM, "mm")))


# a) 100 MHz to 6 GHz, up to 50 mm: the exclusion value is at most N.

VALUE = {n: Formula("Exclusion value", X, rounded(P_r / d_r * sqrt(f_ghz), 1), limit=n) for n in (N_1G, N_10G)}
UNROUNDED = Formula("Exclusion value, unrounded", X_raw, P / d_mm * sqrt(f_ghz))
RATIO_A = Formula("Ratio", RATIO, X / N, limit=1)
THRESHOLD_A = Formula("Threshold, clause a)", THRESHOLD, N * d_r / sqrt(f_ghz))
# A value under N + 0.05 still rounds to N, and a power rounds up from half a mW below a whole one.
TOP_A = Formula("Power from which it rounds to a fail", P_top, ceiling((N + 0.05) * d_r / sqrt(f_ghz)) - 0.5)


def clause_a(n: float, distance_mm: float, frequency_mhz: float) -> Limit:
    """Returns the limit of clause a), from 100 MHz and up to 50 mm."""
    threshold = THRESHOLD_A(N=n, d=distance_mm, f=frequency_mhz / 1000)
    first_fail = TOP_A(N=n, d=distance_mm, f=frequency_mhz / 1000)
    return Limit("a", frequency_mhz, threshold.value, (threshold,), first_fail)


# b) 100 MHz to 6 GHz, beyond 50 mm: the power is at most the threshold.

AT_50_MM = Formula("Threshold at 50 mm", P50, N * NEAR_MM / sqrt(f_ghz))
THRESHOLD_B_LOW = Formula("Threshold, clause b), up to 1500 MHz", THRESHOLD, P50 + (d_r - NEAR_MM) * (f / 150))
THRESHOLD_B_HIGH = Formula("Threshold, clause b), above 1500 MHz", THRESHOLD, P50 + (d_r - NEAR_MM) * 10)
RATIO_BC = Formula("Ratio", RATIO, P_r / THRESHOLD, limit=1)
# The last whole mW within the threshold passes, and so does what rounds down to it.
TOP_BC = Formula("Power from which it rounds to a fail", P_top, floor(THRESHOLD) + 0.5)


def clause_b(n: float, distance_mm: float, frequency_mhz: float) -> Limit:
    """Returns the limit of clause b), from 100 MHz and beyond 50 mm."""
    at_50_mm = AT_50_MM(N=n, f=frequency_mhz / 1000)
    if frequency_mhz <= KNEE_MHZ:
        threshold = THRESHOLD_B_LOW(P50=at_50_mm.value, d=distance_mm, f=frequency_mhz)
    else:
        threshold = THRESHOLD_B_HIGH(P50=at_50_mm.value, d=distance_mm)
    return Limit("b", frequency_mhz, threshold.value, (at_50_mm, threshold), TOP_BC(P_th=threshold.value))


# c) Below 100 MHz: the power is at most the threshold, with P50 taken at 100 MHz.

FACTOR = Formula("Factor below 100 MHz", k, 1 + log10(LOW_MHZ / f))
THRESHOLD_C_FAR = Formula("Threshold, clause c), beyond 50 mm", THRESHOLD, (P50 + (d_r - NEAR_MM) * 100 / 150) * k)
THRESHOLD_C_NEAR = Formula("Threshold, clause c), up to 50 mm", THRESHOLD, P50 * k / 2)
REAL_FREQUENCY = Caveat(
    "reading",
    "Clause c) is taken at the real frequency. Some labs read it with k = 1.",
    in_exhibit="The factor k of clause c) is calculated at the operating frequency of the transmitter.",
)


def clause_c(n: float, distance_mm: float, frequency_mhz: float) -> Limit:
    """Returns the limit of clause c), below 100 MHz."""
    at_50_mm = AT_50_MM(N=n, f=LOW_MHZ / 1000)
    factor = FACTOR(f=frequency_mhz)
    if distance_mm > NEAR_MM:
        threshold = THRESHOLD_C_FAR(P50=at_50_mm.value, d=distance_mm, k=factor.value)
    else:
        threshold = THRESHOLD_C_NEAR(P50=at_50_mm.value, k=factor.value)
    return Limit("c", frequency_mhz, threshold.value, (at_50_mm, factor, threshold), TOP_BC(P_th=threshold.value))


# Within a band, the worst frequency decides.


@thresholds.whatever_the_power
def worst_limit(n: float, distance_mm: float, bands: tuple[Band, ...]) -> Limit:
    """Returns the limit at the frequency where a rising power would fail first."""
    breakpoints: list[float] = [LOW_MHZ, KNEE_MHZ]
    if distance_mm > NEAR_MM:  # under b), P50 falls with frequency while the other term rises: this is the minimum
        breakpoints.append((n * NEAR_MM * square_root(1000) * 75 / (distance_mm - NEAR_MM)) ** (2 / 3))

    limits = []
    for frequency_mhz in frequencies_to_try(bands, breakpoints):
        if frequency_mhz < LOW_MHZ:
            limits.append(clause_c(n, distance_mm, frequency_mhz))
        elif distance_mm > NEAR_MM:
            limits.append(clause_b(n, distance_mm, frequency_mhz))
        else:
            limits.append(clause_a(n, distance_mm, frequency_mhz))
    if any(low < LOW_MHZ <= high for low, high in bands):  # c) falls until it ends, just below 100 MHz
        limits.append(clause_c(n, distance_mm, LOW_MHZ))
    # The worst is where a rising power fails first. Rounding often makes that a tie, which the threshold breaks.
    return min(limits, key=lambda limit: (limit.first_fail.value, without_noise(limit.threshold_mw)))


# The test itself. Most labs skip the rounding, so it is made both ways; the rounded one decides.

MARGIN = Formula("Margin", Symbol("M", "margin", "dB"), 10 * log10(P_top / P), rounding="down")


def check(source: Source) -> Check:
    """Tests whether the rounded power and distance exclude a portable source from SAR testing."""
    if not source.portable:
        return not_applicable("The method applies only at less than 20 cm.")
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 100 kHz to 6 GHz.")

    n = N_10G if source.body_part == "extremity" else N_1G
    power = WHOLE_POWER(P=source.power_mw)
    distance = WHOLE_DISTANCE(d=source.distance_mm)
    unrounded_mm = max(source.distance_mm, FLOOR_MM)
    limit = worst_limit(n, distance.value, source.bands)
    steps = [power, distance, *limit.steps]
    values = {"compared_mw": power.value, "threshold_mw": limit.threshold_mw}

    if limit.clause == "a":
        unrounded = UNROUNDED(P=source.power_mw, d=unrounded_mm, f=limit.frequency_mhz / 1000)
        value = VALUE[n](P=power.value, d=distance.value, f=limit.frequency_mhz / 1000)
        ratio = RATIO_A(X=value.value, N=n)
        passes_unrounded = at_most(unrounded.value, n)
        steps += [unrounded, value]
        values["exclusion_value"] = value.value
        values["exclusion_limit"] = n
        values["estimated_sar_w_kg"] = estimated_sar(source).value
        values["exclusion_value_unrounded"] = unrounded.value
    else:
        ratio = RATIO_BC(P=power.value, P_th=limit.threshold_mw)
        passes_unrounded = at_most(source.power_mw, worst_limit(n, unrounded_mm, source.bands).threshold_mw)
        values["estimated_sar_w_kg"] = estimated_sar(source).value
    passes = at_most(ratio.value, 1)
    margin = MARGIN(P_top=limit.first_fail.value, P=source.power_mw)
    steps += [ratio, limit.first_fail, margin]

    # What the reader is told beside the result.
    caveats: tuple[Caveat, ...] = ()
    flags = floored(source.distance_mm)
    if passes != passes_unrounded:
        flags += (rounding_decides(passes),)
    if limit.clause == "c":
        caveats += (REAL_FREQUENCY,)
        with_k_of_1_mw = clause_c(n, distance.value, LOW_MHZ).threshold_mw  # at 100 MHz, k is 1
        if passes and not at_most(power.value, with_k_of_1_mw):
            flags += (reading_decides(with_k_of_1_mw),)
    return judged(ratio.value, limit.frequency_mhz, values, tuple(steps), caveats, flags, margin_db=margin.value)


def rounding_decides(passes: bool) -> Flag:
    """Returns the warning that the outcome would be the opposite without the prescribed rounding."""
    outcome = "passes only with" if passes else "fails only because of"
    message = f"the SAR test exclusion {outcome} the rounding that the rule prescribes, and the rounded figure decides"
    stated = "applies only with" if passes else "is missed only because of"
    in_exhibit = f"the SAR test exclusion {stated} the rounding that the rule prescribes"
    return Flag("rounding-decides", "warning", message, in_exhibit=in_exhibit)


def reading_decides(threshold_mw: float) -> Flag:
    """Returns the warning that the exclusion is missed if clause c) is read with k = 1."""
    threshold = quantity(threshold_mw, "mW")
    message = f"a lab that reads clause c) with k = 1 gets a threshold of {threshold}, which is not met"
    in_exhibit = f"the SAR test exclusion depends on the factor k of clause c); with k = 1 the threshold is {threshold}"
    return Flag("reading-decides", "warning", message, in_exhibit=in_exhibit)


def has_rounded_distance(result: Check) -> bool:
    """Says whether the rounding or the floor of 5 mm changed the distance."""
    return any(step.formula is WHOLE_DISTANCE and step.value != step.arguments["d"] for step in result.steps)


METHOD = Method(
    id="sar-exclusion",
    title="SAR test exclusion",
    clause="KDB 447498 D01 v06, 4.3.1",
    kind="exemption",
    for_implants=False,
    check=check,
    values=(
        *thresholds.VALUES,
        "estimated_sar_w_kg",
        "exclusion_value",
        "exclusion_value_unrounded",
        "exclusion_limit",
    ),
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        Column("Rounded power", "compared_mw", "mW"),
        thresholds.DISTANCE_MM,
        Column("Rounded distance", d_r.label, "mm", needed_for=has_rounded_distance),
        thresholds.THRESHOLD_MW,
        Column("Exclusion value, unrounded", "exclusion_value_unrounded"),
        Column("Exclusion value", "exclusion_value", decimals=1),
        Column("Limit", "exclusion_limit", decimals=1),
    ),
    about=(
        "At a separation distance of less than 20 cm and between 100 kHz and 6 GHz, a transmitter is excluded "
        "from SAR testing if its conducted power meets the following condition. The antenna gain is not used. "
        f"The numeric threshold N is {N_1G:.1f} for 1-g SAR (head and body) and {N_10G:.1f} for 10-g SAR "
        "(extremities). The power and the distance are rounded before the calculation.",
        WHOLE_POWER,
        WHOLE_DISTANCE,
        "Clause a) applies from 100 MHz and at distances up to 50 mm. The exclusion value X is rounded to one "
        "decimal place and must not exceed N. The unrounded value and the equivalent power threshold are given "
        "for information.",
        VALUE[N_1G],
        THRESHOLD_A,
        "Clause b) applies from 100 MHz and at distances greater than 50 mm. The power must not exceed the "
        "threshold. The lowest threshold within the band is used.",
        AT_50_MM,
        THRESHOLD_B_LOW,
        THRESHOLD_B_HIGH,
        "Clause c) applies below 100 MHz. The power must not exceed a threshold that is derived from the "
        "threshold for 50 mm and 100 MHz.",
        FACTOR,
        THRESHOLD_C_NEAR,
        THRESHOLD_C_FAR,
        "Most labs skip the rounding. Because of it, the margin is the rise in power at which the result would "
        "first fail.",
        TOP_A,
        TOP_BC,
        MARGIN,
        REAL_FREQUENCY,
        FROM_100_KHZ,
    ),
    headroom_steps=(TOP_A, TOP_BC, MARGIN),
    # The estimate for a sum changes just beyond 50 mm, and the clause where the distance rounds to 51 mm.
    changes_at_mm=(NEAR_MM + 1e-6, NEAR_MM + 0.5, MOBILE_FROM_MM),
)
