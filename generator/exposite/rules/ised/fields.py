"""RSS-102 Issue 6: the reference levels for measured electric and magnetic fields, from 3 kHz."""

from exposite.calc.expr import sqrt
from exposite.rules.common.measured_fields import TABLE_COLUMNS, FieldLimits, rows_from
from exposite.rules.common.source import Population
from exposite.rules.common.symbols import f
from exposite.rules.common.tables import Table, table
from exposite.rules.ised import mpe
from exposite.rules.ised.scope import at_20_cm

# Below 10 MHz, the standard has one level against nerve stimulation and one against heating. Each cell is the lower.
# fmt: off
TABLES: dict[Population, Table] = {
    "general": table(
        "Field levels in an uncontrolled environment, with f in MHz",
        TABLE_COLUMNS,
        (0.003, 0.1, 83,           90),
        (0.1,   1.1, 83,           0.73 / f),
        (1.1,   10,  87 / sqrt(f), 0.73 / f),
        *rows_from(mpe.TABLES["general"]),
    ),
    "occupational": table(
        "Field levels in a controlled environment, with f in MHz",
        TABLE_COLUMNS,
        (0.003, 0.1,  170,           180),
        (0.1,   1.29, 170,           1.6 / f),
        (1.29,  10,   193 / sqrt(f), 1.6 / f),
        *rows_from(mpe.TABLES["occupational"]),
    ),
}
# fmt: on

LIMITS = FieldLimits(
    TABLES,
    about=(
        "Below 10 MHz, each limit is the lower of the reference levels for nerve stimulation and for heating. From "
        "10 MHz, the limits are the fields of a plane wave at the reference level for power density.",
        *TABLES.values(),
        "The levels below 10 MHz were read in documents that quote RSS-102, and not in the standard itself.",
    ),
    caveats=at_20_cm,
    adds_stimulation_linearly=True,
)
