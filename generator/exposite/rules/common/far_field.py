"""The formulas and steps of the far-field calculation that all markets share."""

from math import pi

from exposite.calc.expr import PI, Symbol, log10, sqrt
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula, Step
from exposite.rules.common import thresholds
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Column, Flag, judged, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.symbols import RATIO, SPEED_OF_LIGHT_M_MHZ, G
from exposite.rules.common.tables import StrictestLimit, Table, strictest

FIELD_VALUES = ("e_field_v_m", "limit_v_m", "h_field_a_m", "limit_a_m")
VALUES = ("power_density_mw_cm2", "limit_mw_cm2", "safe_distance_cm", "max_gain_dbi", *FIELD_VALUES)

# OET Bulletin 65: the ground reflects 60 % of the field, 1.6² = 2.56; a perfect reflector doubles it, 2² = 4.
REFLECTION = {"none": 1.0, "ground": 2.56, "total": 4.0}
ABOUT_REFLECTION = (
    f"To allow for reflections, the EIRP is multiplied by a factor F. F is {REFLECTION['ground']:g} for a "
    f"reflection from the ground and {REFLECTION['total']:g} for total reflection."
)

W_M2_PER_MW_CM2 = 10
IMPEDANCE_OHM = 377
"""The ratio of E to H in a plane wave."""

EIRP_W, r_m = Symbol("EIRP", "EIRP", "W"), Symbol("r", "r", "m")
E, E_LIMIT = Symbol("E", "E", "V/m"), Symbol("limit", "E_lim", "V/m")
H, H_LIMIT = Symbol("H", "H", "A/m"), Symbol("limit", "H_lim", "A/m")
S_W_M2, LIMIT_W_M2 = Symbol("S", "S", "W/m²"), Symbol("limit", "S_lim", "W/m²")
S_MW_CM2, LIMIT_MW_CM2 = Symbol("S", "S", "mW/cm²"), Symbol("limit", "S_lim", "mW/cm²")

REFLECTED = Formula(
    "EIRP with reflection", Symbol("EIRP", "EIRP", "mW"), Symbol("F", "F") * Symbol("EIRP", "EIRP_direct", "mW")
)
DENSITY_W_M2 = Formula("Power density", S_W_M2, EIRP_W / (4 * PI * r_m**2))
E_FIELD = Formula("Electric field", E, sqrt(30 * EIRP_W) / r_m)
H_FIELD = Formula("Magnetic field", H, E / IMPEDANCE_OHM)
RATIO_W_M2 = Formula("Ratio", RATIO, S_W_M2 / LIMIT_W_M2, limit=1)
RATIO_MW_CM2 = Formula("Ratio", RATIO, S_MW_CM2 / LIMIT_MW_CM2, limit=1)
SAFE_DISTANCE = Formula(
    "Safe distance", Symbol("r", "r_safe", "cm"), Symbol("r", "r", "cm") * sqrt(RATIO), rounding="up"
)
GREATEST_GAIN = Formula(
    "Maximum antenna gain by this limit alone", Symbol("G", "G_max", "dBi"), G - 10 * log10(RATIO), rounding="down"
)
GREATEST_ASSUMED = Formula(
    "Maximum antenna gain, from the 0 dBi that was assumed", GREATEST_GAIN.result, GREATEST_GAIN.expr, rounding="down"
)

HEADROOM_STEPS = (GREATEST_GAIN, GREATEST_ASSUMED)

REFLECTION_FACTOR = Column("Reflection factor", "reflection", neutral=1)
SAFE_DISTANCE_CM = Column("Safe distance", "safe_distance_cm", "cm", rounding="up")
E_COLUMNS = (Column("E field", "e_field_v_m", "V/m"), Column("E limit", "limit_v_m", "V/m"))
H_COLUMNS = (Column("H field", "h_field_a_m", "A/m"), Column("H limit", "limit_a_m", "A/m"))
DENSITY_COLUMNS_W_M2 = (
    Column("Power density", "power_density_mw_cm2", "W/m²", scale=W_M2_PER_MW_CM2),
    Column("Limit", "limit_mw_cm2", "W/m²", scale=W_M2_PER_MW_CM2),
)
DENSITY_COLUMNS_MW_CM2 = (
    Column("Power density", "power_density_mw_cm2", "mW/cm²"),
    Column("Limit", "limit_mw_cm2", "mW/cm²"),
)


def reference_level(source: Source, levels: Table, column: str) -> StrictestLimit | str:
    """Returns the strictest entry of a table for a source at 20 cm or more, or the reason why none applies."""
    if source.portable:
        return "The reference levels are used only at 20 cm or more."
    low_mhz, high_mhz = levels.range_mhz
    if not source.within(low_mhz, high_mhz):
        return f"The reference levels for power density apply only from {low_mhz:g} MHz to {high_mhz / 1000:g} GHz."
    return strictest(levels, column, source.bands)


def reflected(eirp_mw: float, source: Source) -> tuple[float, tuple[Step, ...]]:
    """Returns the EIRP in mW with the condition's reflection, and the step for the reflection if there is one."""
    if source.reflection == "none":
        return eirp_mw, ()
    step = REFLECTED(F=REFLECTION[source.reflection], EIRP=eirp_mw)
    return step.value, (step,)


def greatest_gain(source: Source, ratio: float) -> Step:
    """Returns the antenna gain at which the ratio would be 1.

    A source without a gain counts from 0 dBi, because its conducted power was taken as the EIRP.
    """
    return (
        GREATEST_ASSUMED(G=0, ratio=ratio) if source.gain_dbi is None else GREATEST_GAIN(G=source.gain_dbi, ratio=ratio)
    )


def wavelength_mm(source: Source) -> float:
    """Returns the longest wavelength of the band, which is that of its lowest frequency."""
    return 1000 * SPEED_OF_LIGHT_M_MHZ / source.low_mhz


def near_field(source: Source, wavelengths: float, name: str) -> tuple[Flag, ...]:
    """Returns a warning if the far-field formula is used closer than `wavelengths` × λ, or closer than 20 cm.

    `name` is how the warning writes that distance, such as "λ/2π".
    """
    edge_mm = wavelengths * wavelength_mm(source)
    if source.distance_mm < edge_mm:
        where = f"inside {name} = {quantity(edge_mm, 'mm')}"
    elif source.portable:
        where = "under 20 cm"
    else:
        return ()
    message = f"the far-field formula is used {where}, where it may not describe the field"
    in_exhibit = f"the far-field formula is used {where}, in the near field, so the actual field may differ"
    return (Flag("near-field", "warning", message, only_if_deciding=True, in_exhibit=in_exhibit),)


def informative_field_values(electric: Step, e_limit: Step, h_limit: Step) -> tuple[dict[str, float], tuple[Step, ...]]:
    """Calculates H from E, and returns it with both field limits as values and as steps. They decide nothing."""
    magnetic = H_FIELD(E=electric.value)
    values = {"limit_v_m": e_limit.value, "h_field_a_m": magnetic.value, "limit_a_m": h_limit.value}
    return values, (e_limit, magnetic, h_limit)


def density_check(
    source: Source, entry: StrictestLimit, caveats: tuple[Caveat, ...], field_limits: tuple[Step, Step] | None = None
) -> Check:
    """Compares the calculated power density with a reference level in W/m², where the density alone decides.

    `field_limits` are the limits on E and on H at the same frequency, if the market has them.
    """
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)
    eirp_mw, reflection = reflected(source.eirp_mw, source)
    density = DENSITY_W_M2(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    field = E_FIELD(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    limit = entry.formula(f=entry.frequency_mhz)
    ratio = RATIO_W_M2(S=density.value, limit=limit.value)
    safe = SAFE_DISTANCE(r=source.distance_mm / 10, ratio=ratio.value)
    gain = greatest_gain(source, ratio.value)
    values = {
        "power_density_mw_cm2": density.value / W_M2_PER_MW_CM2,
        "limit_mw_cm2": limit.value / W_M2_PER_MW_CM2,
        "safe_distance_cm": safe.value,
        "max_gain_dbi": gain.value,
        "e_field_v_m": field.value,
    }
    field_values, field_steps = informative_field_values(field, *field_limits) if field_limits else ({}, ())
    values |= field_values
    steps = (*reflection, density, limit, ratio, field, *field_steps, safe, gain)
    caveats += thresholds.edge_caveats(entry)
    return judged(ratio.value, entry.frequency_mhz, values, steps, caveats, near_field(source, 1 / (2 * pi), "λ/2π"))


SOURCE_COLUMNS = (
    *thresholds.TUNE_UP,
    thresholds.GAIN,
    thresholds.LOSS,
    thresholds.EIRP_W,
    REFLECTION_FACTOR,
    thresholds.DISTANCE_CM,
)
"""The columns of a result table that lead up to the power density and the fields."""
