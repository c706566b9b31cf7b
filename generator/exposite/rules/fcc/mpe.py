"""47 CFR 1.1310(e)(1), Table 1: maximum permissible exposure, by the far-field formula of OET Bulletin 65."""

from math import pi

from exposite.calc.expr import PI, Symbol, sqrt
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula
from exposite.rules.common import far_field, thresholds
from exposite.rules.common.averaging import Window
from exposite.rules.common.far_field import E_LIMIT, H_LIMIT, LIMIT_MW_CM2, S_MW_CM2, E
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Column, Method, judged, not_applicable
from exposite.rules.common.source import Source
from exposite.rules.common.symbols import EIRP, P, f
from exposite.rules.common.tables import StrictestLimit, limit_at, strictest, table

COLUMNS = {"E limit": E_LIMIT, "H limit": H_LIMIT, "Density limit": LIMIT_MW_CM2}

# fmt: off
TABLES = {
    "occupational": table(
        "Occupational (controlled) exposure, averaged over 6 minutes",
        COLUMNS,
        (0.3,  3,       614,      1.63,     100),
        (3,    30,      1842 / f, 4.89 / f, 900 / f**2),
        (30,   300,     61.4,     0.163,    1),
        (300,  1500,    None,     None,     f / 300),
        (1500, 100_000, None,     None,     5),
    ),
    "general": table(
        "General population (uncontrolled) exposure, averaged over 30 minutes",
        COLUMNS,
        (0.3,  1.34,    614,      1.63,     100),
        (1.34, 30,      824 / f,  2.19 / f, 180 / f**2),
        (30,   300,     27.5,     0.073,    0.2),
        (300,  1500,    None,     None,     f / 1500),
        (1500, 100_000, None,     None,     1),
    ),
}
# fmt: on
FIXED_STATION_WINDOW = Window(1800, "30 minutes")
FIELDS_UP_TO_MHZ = 300
SAR_UP_TO_MHZ = 6000  # 1.1310(d)(3)

r, _g = Symbol("r", "r", "cm"), Symbol("g", "g")

DENSITY = Formula("Power density", S_MW_CM2, EIRP / (4 * PI * r**2))
FROM_FIELD = Formula("Power density from the electric field (cross-check)", S_MW_CM2, E**2 / 3770)
SAFE_DISTANCE = Formula(
    "Safe distance", Symbol("r", "r_safe", "cm"), sqrt(EIRP / (4 * PI * LIMIT_MW_CM2)), rounding="up"
)
IN_MW_AND_CM = Formula("The field put into S, in mW and cm", S_MW_CM2, 30 * (P / 1000) * _g / (3770 * (r / 100) ** 2))
SHORT_FORM = Formula("The same, with the constant rounded", S_MW_CM2, 0.0796 * (P * _g / r**2))

OUTSIDE_THE_NEAR_FIELD = Caveat(
    "reading",
    "At less than 20 cm, the far-field formula is used only if the distance is at least λ/2π at the lowest "
    "frequency of the band.",
)


def density_limit(source: Source) -> StrictestLimit | str:
    """Returns the strictest limit on power density in the band, or the reason why none applies."""
    limits = TABLES[source.population]
    if not source.within(*limits.range_mhz):
        return "The limits apply only from 0.3 MHz to 100 GHz."
    if source.portable and source.low_mhz <= SAR_UP_TO_MHZ:
        return "At less than 20 cm, the power density limit applies only to a band that lies entirely above 6 GHz."
    if source.distance_mm == 0:
        return "The power density cannot be calculated at a distance of zero."
    return strictest(limits, "Density limit", source.bands)


def check(source: Source) -> Check:
    """Compares the calculated power density with the limit of Table 1."""
    entry = density_limit(source)
    if isinstance(entry, str):
        return not_applicable(entry)
    far_field_mm = far_field.wavelength_mm(source) / (2 * pi)
    if source.portable and source.distance_mm < far_field_mm:
        edge = quantity(far_field_mm, "mm", rounding="up")
        return not_applicable(f"Under 20 cm, the far-field formula is used only from λ/2π, which is {edge} here.")
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)

    eirp_mw, reflection = far_field.reflected(source.eirp_mw, source)
    density = DENSITY(EIRP=eirp_mw, r=source.distance_mm / 10)
    limit = entry.formula(f=entry.frequency_mhz)
    ratio = far_field.RATIO_MW_CM2(S=density.value, limit=limit.value)
    safe = SAFE_DISTANCE(EIRP=eirp_mw, limit=limit.value)
    gain = far_field.greatest_gain(source, ratio.value)

    # S decides. The fields are shown beside it, with their limits where the table has them.
    electric = far_field.E_FIELD(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    fields = [electric, FROM_FIELD(E=electric.value)]
    values = {
        "power_density_mw_cm2": density.value,
        "limit_mw_cm2": limit.value,
        "safe_distance_cm": safe.value,
        "max_gain_dbi": gain.value,
        "e_field_v_m": electric.value,
    }
    if entry.frequency_mhz <= FIELDS_UP_TO_MHZ:
        electric_limit = limit_at(TABLES[source.population], "E limit", entry.frequency_mhz)
        magnetic_limit = limit_at(TABLES[source.population], "H limit", entry.frequency_mhz)
        field_values, field_steps = far_field.informative_field_values(electric, electric_limit, magnetic_limit)
        fields += field_steps
        values |= field_values

    steps = (*reflection, density, *fields, limit, ratio, safe, gain)
    flags = far_field.near_field(source, 1 / (2 * pi), "λ/2π")
    caveats = thresholds.edge_caveats(entry)
    if source.portable:
        caveats += (OUTSIDE_THE_NEAR_FIELD,)
    return judged(ratio.value, entry.frequency_mhz, values, steps, caveats, flags)


METHOD = Method(
    id="mpe",
    title="Maximum permissible exposure",
    clause="47 CFR 1.1310(e)(1)",
    kind="calculated",
    check=check,
    values=far_field.VALUES,
    # 3770 is a rounded constant, so the cross-check can differ from the result in its last digit.
    headroom_steps=(*far_field.HEADROOM_STEPS, FROM_FIELD),
    columns=(
        *thresholds.TUNE_UP,
        thresholds.GAIN,
        thresholds.LOSS,
        Column("EIRP", "eirp_dbm", "dBm"),
        far_field.REFLECTION_FACTOR,
        thresholds.DISTANCE_CM,
        *far_field.DENSITY_COLUMNS_MW_CM2,
        far_field.SAFE_DISTANCE_CM,
    ),
    about=(
        "At a separation distance r of 20 cm or more, the power density S is calculated with the far-field "
        "formula and compared with the limit in the following table, where f is in MHz. At a shorter distance, "
        "this method applies only to a band that lies entirely above 6 GHz (47 CFR 1.1310(d)(3)). Below 30 MHz, "
        "S is the plane-wave equivalent power density. The calculated field strengths are given for "
        "information.",
        TABLES["general"],
        TABLES["occupational"],
        DENSITY,
        far_field.RATIO_MW_CM2,
        SAFE_DISTANCE,
        far_field.GREATEST_GAIN,
        far_field.E_FIELD,
        FROM_FIELD,
        "The same density follows from the field strength, with the EIRP as the power P times the numeric gain g. "
        "A power in W is the power in mW over 1000, and a distance in m is the distance in cm over 100.",
        IN_MW_AND_CM,
        SHORT_FORM,
        "The duty factor of a fixed station is averaged over 30 minutes for the general population. In every other "
        "case it is averaged over six minutes.",
        far_field.ABOUT_REFLECTION,
        far_field.REFLECTED,
        OUTSIDE_THE_NEAR_FIELD,
        thresholds.ON_EDGE,
    ),
)
