"""ARPANSA RPS S-1: the whole-body reference levels for measured electric and magnetic fields."""

from exposite.rules.au import mpe
from exposite.rules.common.measured_fields import TABLE_COLUMNS, FieldLimits, rows_from
from exposite.rules.common.source import Population
from exposite.rules.common.tables import Table, table

TABLES: dict[Population, Table] = {
    "general": table("Field levels for the public, with f in MHz", TABLE_COLUMNS, *rows_from(mpe.TABLES["general"])),
    "occupational": table(
        "Field levels for occupational exposure, with f in MHz", TABLE_COLUMNS, *rows_from(mpe.TABLES["occupational"])
    ),
}

LIMITS = FieldLimits(
    TABLES,
    about=(
        "Above 2 GHz, RPS S-1 gives only a power density, so the levels there are the fields of a plane wave with that "
        "density.",
        *TABLES.values(),
        "No levels below 30 MHz could be confirmed, so fields that were measured there are not assessed.",
        mpe.FROM_20_CM,
    ),
    caveats=lambda source: (mpe.FROM_20_CM,),
)
