"""KDB 447498 D01 v06, 4.3.1: standalone SAR test exclusion."""

from functools import lru_cache
from math import sqrt as square_root
from typing import NamedTuple

from exposite.calc.compare import at_most, round_half_up
from exposite.calc.expr import Constant, Symbol, ceiling, floor, greatest, log10, rounded, sqrt
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula, Step
from exposite.rules.common import thresholds
from exposite.rules.common.records import Check, Column, Flag, Mark, Method, Values, judged, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Band, Source
from exposite.rules.common.symbols import RATIO, THRESHOLD, P, d_mm, f, f_ghz
from exposite.rules.common.tables import frequencies_to_try
from exposite.rules.fcc.floor import FLOOR_MM, floored
from exposite.rules.fcc.sar_estimate import estimated_sar

N_1G, N_10G = 3.0, 7.5
UP_TO_MHZ = 6000
LOW_MHZ, KNEE_MHZ = 100, 1500
NEAR_MM = 50

P_r, d_r = Symbol("P", "P_r", "mW", decimals=0), Symbol("d", "d_r", "mm", decimals=0)
N, k, P50 = Symbol("N", "N"), Symbol("k", "k"), Symbol("P50", "P_50", "mW")
X, X_raw, P_top = Symbol("X", "X", decimals=1), Symbol("X", "X_raw"), Symbol("P_top", "P_top", "mW")

WHOLE_POWER = Formula("Power, to a whole mW", P_r, rounded(P))
WHOLE_DISTANCE = Formula("Distance, to a whole mm, at least 5", d_r, greatest(rounded(d_mm), Constant(FLOOR_MM, "mm")))

# a) 100 MHz to 6 GHz, up to 50 mm
THRESHOLD_A = Formula("Power at the limit N, clause a)", THRESHOLD, N * d_r / sqrt(f_ghz))
UNROUNDED = Formula("Exclusion value, unrounded", X_raw, P / d_mm * sqrt(f_ghz))
VALUE = {n: Formula("Exclusion value", X, rounded(P_r / d_r * sqrt(f_ghz), 1), limit=n) for n in (N_1G, N_10G)}
RATIO_A = Formula("Ratio", RATIO, X / N, limit=1)
TOP_A = Formula("Power from which it rounds to a fail", P_top, ceiling((N + 0.05) * d_r / sqrt(f_ghz)) - 0.5)

# b) 100 MHz to 6 GHz, beyond 50 mm
AT_50_MM = Formula("Threshold at 50 mm", P50, N * NEAR_MM / sqrt(f_ghz))
THRESHOLD_B_LOW = Formula("Threshold, clause b), up to 1500 MHz", THRESHOLD, P50 + (d_r - NEAR_MM) * (f / 150))
THRESHOLD_B_HIGH = Formula("Threshold, clause b), above 1500 MHz", THRESHOLD, P50 + (d_r - NEAR_MM) * 10)

# c) below 100 MHz, with P50 taken at 100 MHz
FACTOR = Formula("Factor below 100 MHz", k, 1 + log10(LOW_MHZ / f))
THRESHOLD_C_FAR = Formula("Threshold, clause c), beyond 50 mm", THRESHOLD, (P50 + (d_r - NEAR_MM) * 100 / 150) * k)
THRESHOLD_C_NEAR = Formula("Threshold, clause c), up to 50 mm", THRESHOLD, P50 * k / 2)

RATIO_BC = Formula("Ratio", RATIO, P_r / THRESHOLD, limit=1)
TOP_BC = Formula("Power from which it rounds to a fail", P_top, floor(THRESHOLD) + 0.5)
MARGIN = Formula("Margin", Symbol("M", "margin", "dB"), 10 * log10(P_top / P), rounding="down")

REAL_FREQUENCY = Mark("reading", "Clause c) is taken at the real frequency. Some labs read it with k = 1.")

_MOBILE = not_applicable("It holds under 20 cm only.")
_OUT_OF_RANGE = not_applicable("It holds up to 6 GHz only.")


class _Limit(NamedTuple):
    clause: str
    frequency_mhz: float
    steps: tuple[Step, ...]
    """They end in the threshold."""
    top: Step
    k: float = 1

    @property
    def mw(self) -> float:
        return self.steps[-1].value


def check(source: Source) -> Check:
    if not source.portable:
        return _MOBILE
    if source.high_mhz > UP_TO_MHZ:
        return _OUT_OF_RANGE
    power = WHOLE_POWER(P=source.power_mw)
    limit, values, steps, ratio = _from_whole_power(power.value, source.distance_mm, source.bands, _n(source))
    margin = MARGIN(P_top=limit.top.value, P=source.power_mw)
    marks = (REAL_FREQUENCY,) * (limit.clause == "c")
    return judged(ratio, limit.frequency_mhz, values, (power, *steps, margin), marks, margin_db=margin.value)


@lru_cache(maxsize=8192)
def _from_whole_power(
    power_mw: float, distance_mm: float, bands: tuple[Band, ...], n: float
) -> tuple[_Limit, Values, tuple[Step, ...], float]:
    distance = WHOLE_DISTANCE(d=distance_mm)
    limit = _strictest(bands, distance.value, n)
    values = {"compared_mw": power_mw, "threshold_mw": limit.mw}
    if limit.clause == "a":
        value = VALUE[n](P=power_mw, d=distance.value, f=limit.frequency_mhz / 1000)
        verdict: tuple[Step, ...] = (value, RATIO_A(X=value.value, N=n))
        values |= {"exclusion_value": value.value, "exclusion_limit": n}
    else:
        verdict = (RATIO_BC(P=power_mw, P_th=limit.mw),)
    return limit, values, (distance, *limit.steps, *verdict, limit.top), verdict[-1].value


def explain(source: Source, found: Check) -> Check:
    """The same without the rounding, as most labs print it. The 5 mm floor stays."""
    n, real_mm = _n(source), max(source.distance_mm, FLOOR_MM)
    power, distance, *steps = found.steps
    limit = _strictest(source.bands, distance.value, n)
    values = {**found.values, "estimated_sar_w_kg": estimated_sar(source).value}
    if limit.clause == "a":
        unrounded = UNROUNDED(P=source.power_mw, d=real_mm, f=limit.frequency_mhz / 1000)
        steps.insert(len(limit.steps), unrounded)
        values["exclusion_value_unrounded"] = unrounded.value
        passes_unrounded = at_most(unrounded.value, n)
    else:
        passes_unrounded = at_most(source.power_mw, _strictest(source.bands, real_mm, n).mw)
    flags = floored(source.distance_mm) + _doubts(found.outcome == "pass", passes_unrounded, power.value, limit)
    return found._replace(values=values, steps=(power, distance, *steps), flags=flags)


def _n(source: Source) -> float:
    return N_10G if source.body_part == "extremity" else N_1G


def _doubts(passes: bool, passes_unrounded: bool, power_mw: float, limit: _Limit) -> tuple[Flag, ...]:
    flags = []
    if passes != passes_unrounded:
        found = "passes only with" if passes else "fails only because of"
        message = (
            f"the SAR test exclusion {found} the rounding that the rule prescribes, and the rounded figure decides"
        )
        flags.append(Flag("rounding-decides", "warning", message))
    other_mw = limit.mw / limit.k
    if limit.clause == "c" and passes and not at_most(power_mw, other_mw):
        message = (
            f"a lab that reads clause c) with k = 1 gets a threshold of {quantity(other_mw, 'mW')}, which is not met"
        )
        flags.append(Flag("reading-decides", "warning", message))
    return tuple(flags)


@lru_cache(maxsize=4096)
def _strictest(bands: tuple[Band, ...], distance_mm: float, n: float) -> _Limit:
    breakpoints = [float(LOW_MHZ), KNEE_MHZ]
    if distance_mm > NEAR_MM:  # under b), P50 falls with frequency while the other term rises
        breakpoints.append((n * NEAR_MM * square_root(1000) * 75 / (distance_mm - NEAR_MM)) ** (2 / 3))
    tried = [_limit(mhz, distance_mm, n, mhz < LOW_MHZ) for mhz in frequencies_to_try(bands, breakpoints)]
    if any(low < LOW_MHZ <= high for low, high in bands):  # c) falls until it ends, just below 100 MHz
        tried.append(_limit(LOW_MHZ, distance_mm, n, clause_c=True))
    return min(tried, key=lambda limit: (limit.top.value, round_half_up(limit.mw, 7)))


def _limit(frequency_mhz: float, distance_mm: float, n: float, clause_c: bool) -> _Limit:
    if clause_c:
        at_50, factor = AT_50_MM(N=n, f=LOW_MHZ / 1000), FACTOR(f=frequency_mhz)
        formula = THRESHOLD_C_FAR if distance_mm > NEAR_MM else THRESHOLD_C_NEAR
        threshold = formula(P50=at_50.value, d=distance_mm, k=factor.value)
        return _Limit("c", frequency_mhz, (at_50, factor, threshold), TOP_BC(P_th=threshold.value), factor.value)
    if distance_mm > NEAR_MM:
        at_50 = AT_50_MM(N=n, f=frequency_mhz / 1000)
        formula = THRESHOLD_B_LOW if frequency_mhz <= KNEE_MHZ else THRESHOLD_B_HIGH
        threshold = formula(P50=at_50.value, d=distance_mm, f=frequency_mhz)
        return _Limit("b", frequency_mhz, (at_50, threshold), TOP_BC(P_th=threshold.value))
    threshold = THRESHOLD_A(N=n, d=distance_mm, f=frequency_mhz / 1000)
    return _Limit("a", frequency_mhz, (threshold,), TOP_A(N=n, d=distance_mm, f=frequency_mhz / 1000))


METHOD = Method(
    id="sar-exclusion",
    title="SAR test exclusion",
    clause="KDB 447498 D01 v06, 4.3.1",
    kind="exemption",
    check=check,
    explain=explain,
    ignores=("gain",),
    values=(
        *thresholds.VALUES,
        "estimated_sar_w_kg",
        "exclusion_value",
        "exclusion_value_unrounded",
        "exclusion_limit",
    ),
    columns=(
        thresholds.POWER_DBM,
        thresholds.POWER_MW,
        thresholds.DISTANCE_MM,
        thresholds.THRESHOLD_MW,
        Column("Value, unrounded", "exclusion_value_unrounded"),
        Column("Value", "exclusion_value", decimals=1),
        Column("Limit", "exclusion_limit", decimals=1),
    ),
    about=(
        "Under 20 cm and up to 6 GHz, a SAR test is not needed if the conducted power is low enough, whatever the "
        f"gain. N is {N_1G:.1f} for 1-g SAR (head and body) and {N_10G:.1f} for 10-g SAR (extremities). Power and "
        "distance are rounded first.",
        WHOLE_POWER,
        WHOLE_DISTANCE,
        "Clause a), from 100 MHz and up to 50 mm: the exclusion value, rounded to one decimal, must be at most N. "
        "Most labs skip the rounding, so both figures are shown; the rounded one decides.",
        VALUE[N_1G],
        THRESHOLD_A,
        "Clause b), from 100 MHz and beyond 50 mm: the power must be at most the threshold, which can be lowest "
        "inside a band.",
        AT_50_MM,
        THRESHOLD_B_LOW,
        THRESHOLD_B_HIGH,
        "Clause c), below 100 MHz, takes the threshold at 50 mm for 100 MHz.",
        FACTOR,
        THRESHOLD_C_NEAR,
        THRESHOLD_C_FAR,
        "Because of the rounding, the margin is the rise in power at which the result would first fail.",
        TOP_A,
        TOP_BC,
        MARGIN,
        REAL_FREQUENCY,
    ),
    # The estimate for a sum changes just beyond 50 mm, and the clause where the distance rounds to 51 mm.
    changes_at_mm=(NEAR_MM + 1e-6, NEAR_MM + 0.5, MOBILE_FROM_MM),
)
