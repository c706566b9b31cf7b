"""ARPANSA RPS S-1: the whole-body reference levels for power density, by the far-field method of AS/NZS 2772.2."""

from exposite.calc.expr import sqrt
from exposite.rules.common import far_field
from exposite.rules.common.far_field import E_LIMIT, H_LIMIT, LIMIT_W_M2
from exposite.rules.common.records import Caveat, Check, Method, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.symbols import f
from exposite.rules.common.tables import StrictestLimit, limit_at, table

COLUMN = "Reference level"
COLUMNS = {"E level": E_LIMIT, "H level": H_LIMIT, COLUMN: LIMIT_W_M2}
FIELDS_UP_TO_MHZ = 2000

# fmt: off
TABLES = {
    "general": table(
        "Whole-body reference levels for the public, with f in MHz",
        COLUMNS,
        (30,   400,     27.7,            0.073,            2),
        (400,  2000,    1.375 * sqrt(f), 0.0037 * sqrt(f), f / 200),
        (2000, 300_000, None,            None,             10),
    ),
    "occupational": table(
        "Whole-body reference levels for occupational exposure, with f in MHz",
        COLUMNS,
        (30,   400,     61,              0.16,             10),
        (400,  2000,    3 * sqrt(f),     0.008 * sqrt(f),  f / 40),
        (2000, 300_000, None,            None,             50),
    ),
}
# fmt: on

FROM_20_CM = Caveat(
    "unconfirmed",
    "Exposite uses the whole-body reference levels at 20 cm or more. This distance could not be checked against "
    "RPS S-1 or AS/NZS 2772.2.",
    id="au-rps-s1-from-20-cm",
    in_exhibit="the use of the whole-body reference levels at distances of 20 cm and more",
)


def density_limit(source: Source) -> StrictestLimit | str:
    """Returns the strictest limit on power density in the band, or the reason why none applies."""
    return far_field.reference_level(source, TABLES[source.population], COLUMN)


def check(source: Source) -> Check:
    """Compares the calculated power density with the whole-body reference level."""
    entry = density_limit(source)
    if isinstance(entry, str):
        return not_applicable(entry)
    levels, mhz = TABLES[source.population], entry.frequency_mhz
    field_levels = None
    if mhz <= FIELDS_UP_TO_MHZ:
        field_levels = limit_at(levels, "E level", mhz), limit_at(levels, "H level", mhz)
    return far_field.density_check(source, entry, (FROM_20_CM,), field_levels)


METHOD = Method(
    id="mpe",
    title="Reference levels",
    clause="ARPANSA RPS S-1, reference levels",
    kind="calculated",
    check=check,
    values=far_field.VALUES,
    headroom_steps=far_field.HEADROOM_STEPS,
    columns=(
        *far_field.SOURCE_COLUMNS,
        *far_field.E_COLUMNS,
        *far_field.DENSITY_COLUMNS_W_M2,
        far_field.SAFE_DISTANCE_CM,
    ),
    about=(
        "At a separation distance r of 20 cm or more and between 30 MHz and 300 GHz, the power density S is "
        "calculated with the far-field formula and compared with the whole-body reference level in the "
        "following table. The reference levels for local exposure are higher at every frequency, and any duty "
        "factor is averaged over six minutes, so this comparison also covers local exposure.",
        TABLES["general"],
        TABLES["occupational"],
        far_field.DENSITY_W_M2,
        far_field.RATIO_W_M2,
        far_field.SAFE_DISTANCE,
        far_field.GREATEST_GAIN,
        "The result is determined by the power density. The field strengths are given for information, with "
        "their reference levels up to 2 GHz.",
        far_field.E_FIELD,
        far_field.H_FIELD,
        far_field.ABOUT_REFLECTION,
        far_field.REFLECTED,
        FROM_20_CM,
    ),
    changes_at_mm=(MOBILE_FROM_MM,),
)
