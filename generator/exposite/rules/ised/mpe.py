"""RSS-102 Issue 6: reference levels for power density."""

from math import pi

from exposite.calc.expr import sqrt
from exposite.rules.common import far_field, thresholds
from exposite.rules.common.far_field import LIMIT_W_M2, W_M2_PER_MW_CM2
from exposite.rules.common.records import NO_GAIN, Check, Column, Method, judged, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.symbols import f
from exposite.rules.common.tables import Entry, table
from exposite.rules.ised.scope import AT_20_CM, at_20_cm

COLUMN = "Reference level"

# fmt: off
TABLES = {
    "general": table(
        "Uncontrolled environment, with f in MHz",
        {COLUMN: LIMIT_W_M2},
        (10,      20,      2),
        (20,      48,      8.944 / sqrt(f)),
        (48,      300,     1.291),
        (300,     6000,    0.02619 * f**0.6834),
        (6000,    150_000, 10),
        (150_000, 300_000, 6.67e-5 * f),
    ),
    "occupational": table(
        "Controlled environment, with f in MHz",
        {COLUMN: LIMIT_W_M2},
        (10,      20,      10),
        (20,      48,      44.72 / sqrt(f)),
        (48,      100,     6.455),
        (100,     6000,    0.6455 * sqrt(f)),
        (6000,    150_000, 50),
        (150_000, 300_000, 3.33e-4 * f),
    ),
}
# fmt: on


def density_limit(source: Source) -> Entry | str:
    return far_field.reference_level(source, TABLES[source.population], COLUMN)


def check(source: Source) -> Check:
    entry = density_limit(source)
    if isinstance(entry, str):
        return not_applicable(entry)
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)
    eirp_mw, reflection = far_field.reflected(source.eirp_mw, source)
    density = far_field.DENSITY_W_M2(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    field = far_field.E_FIELD(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    limit = entry.formula(f=entry.frequency_mhz)
    ratio = far_field.RATIO_W_M2(S=density.value, limit=limit.value)
    safe = far_field.SAFE_DISTANCE(r=source.distance_mm / 10, ratio=ratio.value)
    gain = far_field.greatest_gain(source, ratio.value)
    values = {
        "power_density_mw_cm2": density.value / W_M2_PER_MW_CM2,
        "limit_mw_cm2": limit.value / W_M2_PER_MW_CM2,
        "safe_distance_cm": safe.value,
        "max_gain_dbi": gain.value,
        "e_field_v_m": field.value,
    }
    steps = (*reflection, density, field, limit, ratio, safe, gain)
    marks = at_20_cm(source) + thresholds.edge_marks(entry)
    return judged(
        ratio.value, entry.frequency_mhz, values, steps, marks, far_field.near_field(source, 1 / (2 * pi), "λ/2π")
    )


METHOD = Method(
    id="mpe",
    title="Field reference levels",
    clause="RSS-102 Issue 6, reference levels",
    kind="calculated",
    check=check,
    values=far_field.VALUES,
    columns=(
        thresholds.POWER_DBM,
        thresholds.GAIN,
        Column("EIRP", "eirp_mw", "W", scale=0.001),
        thresholds.DISTANCE_CM,
        *far_field.DENSITY_COLUMNS_W_M2,
        far_field.SAFE_DISTANCE_CM,
    ),
    about=(
        "At 20 cm or more and from 10 MHz to 300 GHz, the calculated power density is compared with the reference "
        "level. The controlled levels are not five times the uncontrolled ones throughout.",
        TABLES["general"],
        TABLES["occupational"],
        far_field.DENSITY_W_M2,
        far_field.SAFE_DISTANCE,
        far_field.GREATEST_GAIN,
        far_field.ABOUT_REFLECTION,
        AT_20_CM,
        thresholds.ON_EDGE,
    ),
    changes_at_mm=(MOBILE_FROM_MM,),
)
