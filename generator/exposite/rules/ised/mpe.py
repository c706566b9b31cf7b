"""RSS-102 Issue 6: reference levels for power density."""

from exposite.calc.expr import sqrt
from exposite.calc.formula import Formula
from exposite.rules.common import far_field, thresholds
from exposite.rules.common.far_field import E_LIMIT, H_LIMIT, IMPEDANCE_OHM, LIMIT_W_M2
from exposite.rules.common.records import Check, Method, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.symbols import f
from exposite.rules.common.tables import StrictestLimit, table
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

E_LEVEL = Formula("Reference level for E", E_LIMIT, sqrt(IMPEDANCE_OHM * LIMIT_W_M2))
H_LEVEL = Formula("Reference level for H", H_LIMIT, sqrt(LIMIT_W_M2 / IMPEDANCE_OHM))


def density_limit(source: Source) -> StrictestLimit | str:
    """Returns the strictest limit on power density in the band, or the reason why none applies."""
    return far_field.reference_level(source, TABLES[source.population], COLUMN)


def check(source: Source) -> Check:
    """Compares the calculated power density with the reference level."""
    entry = density_limit(source)
    if isinstance(entry, str):
        return not_applicable(entry)
    level = entry.formula(f=entry.frequency_mhz).value
    return far_field.density_check(source, entry, at_20_cm(source), (E_LEVEL(limit=level), H_LEVEL(limit=level)))


METHOD = Method(
    id="mpe",
    title="Field reference levels",
    clause="RSS-102 Issue 6, reference levels",
    kind="calculated",
    check=check,
    values=far_field.VALUES,
    headroom_steps=(*far_field.HEADROOM_STEPS, far_field.E_FIELD, far_field.H_FIELD, E_LEVEL, H_LEVEL),
    columns=(*far_field.SOURCE_COLUMNS, *far_field.DENSITY_COLUMNS_W_M2, far_field.SAFE_DISTANCE_CM),
    about=(
        "At a separation distance r of 20 cm or more and between 10 MHz and 300 GHz, the power density S is "
        "calculated with the far-field formula and compared with the reference level in the following table.",
        TABLES["general"],
        TABLES["occupational"],
        far_field.DENSITY_W_M2,
        far_field.RATIO_W_M2,
        far_field.SAFE_DISTANCE,
        far_field.GREATEST_GAIN,
        "The result is determined by the power density. The field strengths are given for information, with the "
        "reference levels of the equivalent plane wave.",
        far_field.E_FIELD,
        far_field.H_FIELD,
        E_LEVEL,
        H_LEVEL,
        "The controlled levels are not five times the uncontrolled ones throughout.",
        far_field.ABOUT_REFLECTION,
        far_field.REFLECTED,
        AT_20_CM,
        thresholds.ON_EDGE,
    ),
    changes_at_mm=(MOBILE_FROM_MM,),
)
