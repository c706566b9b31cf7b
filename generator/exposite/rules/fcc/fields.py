"""47 CFR 1.1310(e)(1), Table 1, and KDB 680106 below 300 kHz: the limits on measured electric and magnetic fields."""

from exposite.rules.common.far_field import W_M2_PER_MW_CM2
from exposite.rules.common.measured_fields import TABLE_COLUMNS, FieldLimits, rows_from
from exposite.rules.common.records import Caveat
from exposite.rules.common.source import Population, Source
from exposite.rules.common.tables import Table, table
from exposite.rules.fcc import mpe

CHARGER_FROM_MM = 150.0
UNCONFIRMED_UP_TO_MHZ = 0.1
_SOURCES = "with f in MHz (below 0.3 MHz from KDB 680106; unconfirmed below 0.1 MHz)"

# fmt: off
BELOW_300_KHZ = (
    (0.003, 0.1, 83,  90),
    (0.1,   0.3, 614, 1.63),
)
# fmt: on
TABLES: dict[Population, Table] = {
    "general": table(
        f"Field limits for the general population, {_SOURCES}",
        TABLE_COLUMNS,
        *BELOW_300_KHZ,
        *rows_from(mpe.TABLES["general"], W_M2_PER_MW_CM2),
    ),
    "occupational": table(
        f"Field limits for occupational exposure, {_SOURCES}",
        TABLE_COLUMNS,
        *BELOW_300_KHZ,
        *rows_from(mpe.TABLES["occupational"], W_M2_PER_MW_CM2),
    ),
}

BELOW_100_KHZ = Caveat(
    "unconfirmed",
    "The limits of 83 V/m and 90 A/m below 100 kHz could not be compared with the text of KDB 680106 v04.",
    id="fcc-fields-below-100-khz",
    in_exhibit="the field limits below 100 kHz (KDB 680106 v04)",
)


def caveats(source: Source) -> tuple[Caveat, ...]:
    """Returns the remark that the limits are unconfirmed, if the band reaches down to 100 kHz."""
    return (BELOW_100_KHZ,) if source.low_mhz <= UNCONFIRMED_UP_TO_MHZ else ()


LIMITS = FieldLimits(
    TABLES,
    about=(
        "From 300 kHz, the limits on the fields are those of 47 CFR 1.1310(e)(1), Table 1. Below 300 kHz, they are "
        "those of KDB 680106. Above 300 MHz, Table 1 gives only a power density, so the limits there are the fields of "
        "a plane wave with that density.",
        *TABLES.values(),
        "The limits from 100 to 300 kHz were read in documents that quote KDB 680106, and not in the KDB itself.",
        BELOW_100_KHZ,
    ),
    caveats=caveats,
    charger_from_mm=CHARGER_FROM_MM,
)
