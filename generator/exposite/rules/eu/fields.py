"""1999/519/EC, Annex III: the reference levels for measured electric and magnetic fields, from 3 kHz."""

from exposite.calc.expr import sqrt
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.measured_fields import TABLE_COLUMNS, FieldLimits, rows_from
from exposite.rules.common.records import Caveat
from exposite.rules.common.source import Population, Source
from exposite.rules.common.symbols import f
from exposite.rules.common.tables import Table, table
from exposite.rules.eu import mpe

# fmt: off
BELOW_10_MHZ = (
    (0.003, 0.15, 87,           5),
    (0.15,  1,    87,           0.73 / f),
    (1,     10,   87 / sqrt(f), 0.73 / f),
)
# fmt: on
TABLES: dict[Population, Table] = {
    "general": table(
        "Field levels for the public, with f in MHz", TABLE_COLUMNS, *BELOW_10_MHZ, *rows_from(mpe.TABLES["general"])
    ),
    "occupational": table(
        "Field levels for workers, with f in MHz", TABLE_COLUMNS, *BELOW_10_MHZ, *rows_from(mpe.TABLES["occupational"])
    ),
}

WORKERS_AS_PUBLIC = Caveat("reading", "Below 10 MHz, the field levels for the public are applied to workers too.")


def caveats(source: Source) -> tuple[Caveat, ...]:
    """Returns the remark on how we read the limits for workers, if the band reaches below 10 MHz."""
    return (WORKERS_AS_PUBLIC,) if source.population == "occupational" and nerve_stimulation.applies(source) else ()


LIMITS = FieldLimits(
    TABLES,
    about=(
        "The limits on the fields are the reference levels of 1999/519/EC, Annex III.",
        *TABLES.values(),
        "The levels below 10 MHz were read in a laboratory's report, and not in the Recommendation itself.",
        WORKERS_AS_PUBLIC,
    ),
    caveats=caveats,
    adds_stimulation_linearly=True,
)
