"""RSS-102 Issue 6, 6.3 and Table 11: exemption from SAR evaluation."""

from bisect import bisect_right

from exposite.calc.expr import Symbol
from exposite.calc.formula import Formula
from exposite.rules.common import nerve_stimulation, thresholds
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Method, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.symbols import THRESHOLD, f
from exposite.rules.common.tables import Grid
from exposite.rules.ised.scope import AT_20_CM

RANGE_MHZ = (0.1, 6000)

# fmt: off
DISTANCES_MM = (5,  10,  15,  20,  25,  30,  35,  40,  45,  50)
LIMITS_MW = {
    300:       (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450:       (32, 71,  87,  104, 124, 147, 175, 208, 248, 296),
    835:       (21, 32,  41,  54,  72,  96,  129, 172, 228, 298),
    1900:      (6,  10,  18,  33,  57,  92,  138, 194, 257, 323),
    2450:      (3,  7,   16,  32,  56,  89,  128, 170, 209, 245),
    3500:      (2,  6,   15,  29,  50,  72,  94,  114, 134, 158),
    5800:      (1,  5,   13,  23,  32,  41,  54,  74,  102, 128),
}
# fmt: on
FREQUENCIES_MHZ = tuple(LIMITS_MW)
_COLUMN_NAMES = ("≤ 5", *map(str, DISTANCES_MM[1:-1]), "≥ 50")
_ROW_NAMES = {mhz: f"≤ {mhz}" if mhz == FREQUENCIES_MHZ[0] else str(mhz) for mhz in FREQUENCIES_MHZ}

f1, f2, P1, P2 = (
    Symbol("f1", "f_1", "MHz"),
    Symbol("f2", "f_2", "MHz"),
    Symbol("P1", "P_1", "mW"),
    Symbol("P2", "P_2", "mW"),
)
_from_table = Symbol("P_th", "P_table", "mW")

# Each cell as a step of a derivation: as the threshold itself, and as either end of an interpolation.
CELLS = {
    (mhz, column, symbol): Formula(f"Table 11 at {_ROW_NAMES[mhz]} MHz and {_COLUMN_NAMES[column]} mm", symbol, mw)
    for mhz, row in LIMITS_MW.items()
    for column, mw in enumerate(row)
    for symbol in (THRESHOLD, P1, P2)
}
INTERPOLATED = Formula("Interpolated in frequency", THRESHOLD, P1 + (f - f1) / (f2 - f1) * (P2 - P1))
EXTREMITY = Formula("Threshold for an extremity", THRESHOLD, 2.5 * _from_table)
OCCUPATIONAL = Formula("Threshold for controlled use", THRESHOLD, 5 * _from_table)
IMPLANT = Formula("Threshold for an implant", THRESHOLD, 1)

TABLE_11 = Caveat(
    "unconfirmed",
    "Table 11 of RSS-102 Issue 6, and the rules for interpolating, scaling and adding its values, could not be "
    "compared with the standard. Only the value of 3 mW at 2450 MHz was found in a quotation.",
    id="ised-issue6-sar-table",
    in_exhibit="Table 11 of RSS-102 Issue 6, with the rules for interpolating, scaling and adding its values",
)
LAST_ROW = Caveat("reading", "Between 5800 MHz and 6000 MHz, the exemption limits for 5800 MHz are used.")


def check(source: Source) -> Check:
    """Compares the greater of the conducted power and the EIRP with Table 11."""
    if not source.portable:
        return not_applicable("The method applies only at less than 20 cm.")
    if not source.within(*RANGE_MHZ):
        return not_applicable("The method applies only from 100 kHz to 6 GHz.")
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)

    caveats: tuple[Caveat, ...] = (TABLE_11,)
    if nerve_stimulation.applies(source):
        caveats += (nerve_stimulation.NOTE,)

    if source.body_part == "implant":
        implant = IMPLANT()
        threshold = thresholds.Threshold(implant.value, source.high_mhz, (implant,))
    else:
        column = max(0, bisect_right(DISTANCES_MM, source.distance_mm) - 1)  # between distances, the shorter one's
        threshold = thresholds.worst_in_band(threshold_at, column, source.bands, breakpoints=FREQUENCIES_MHZ)
        if source.population == "occupational":  # the greater factor alone, if both apply
            threshold = threshold.scaled(OCCUPATIONAL)
        elif source.body_part == "extremity":
            threshold = threshold.scaled(EXTREMITY)
        if source.high_mhz > FREQUENCIES_MHZ[-1]:
            caveats += (LAST_ROW,)
    threshold = threshold._replace(caveats=caveats)
    return thresholds.compare(thresholds.POWER_OR_EIRP, source.eirp_mw, threshold, source.power_mw)


def threshold_at(frequency_mhz: float, column: int) -> thresholds.Threshold:
    """Reads one distance column of Table 11 at a frequency, and interpolates between the rows.

    The first and the last row also hold beyond the table.
    """
    held_mhz = min(max(frequency_mhz, FREQUENCIES_MHZ[0]), FREQUENCIES_MHZ[-1])
    under_mhz = max(row for row in FREQUENCIES_MHZ if row <= held_mhz)
    over_mhz = min(row for row in FREQUENCIES_MHZ if row >= held_mhz)
    if under_mhz == over_mhz:
        cell = CELLS[under_mhz, column, THRESHOLD]()
        return thresholds.Threshold(cell.value, frequency_mhz, (cell,))
    under, over = CELLS[under_mhz, column, P1](), CELLS[over_mhz, column, P2]()
    between = INTERPOLATED(P1=under.value, P2=over.value, f1=under_mhz, f2=over_mhz, f=frequency_mhz)
    return thresholds.Threshold(between.value, frequency_mhz, (under, over, between))


METHOD = Method(
    id="sar-exemption",
    title="Exemption from SAR evaluation",
    clause="RSS-102 Issue 6, 6.3",
    kind="exemption",
    check=check,
    values=thresholds.VALUES,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.POWER_MW,
        thresholds.GAIN,
        thresholds.LOSS,
        thresholds.EIRP_MW,
        thresholds.DISTANCE_MM,
        thresholds.THRESHOLD_MW,
    ),
    about=(
        "At a separation distance of less than 20 cm and between 100 kHz and 6 GHz, a transmitter is exempt "
        "from SAR evaluation if neither its time-averaged conducted power P nor its EIRP exceeds the exemption "
        "limit in Table 11. The limit is interpolated linearly in frequency. If the distance lies between two "
        "columns, the column with the shorter distance is used.",
        Grid(
            "Table 11: exemption limits in mW, by frequency in MHz and distance in mm",
            ("MHz", *_COLUMN_NAMES),
            tuple((_ROW_NAMES[mhz], *row) for mhz, row in LIMITS_MW.items()),
        ),
        INTERPOLATED,
        IMPLANT,
        "The limit from the table is multiplied by 2.5 for use at the limbs, or by 5 for controlled use. If "
        "both apply, only the factor 5 is used.",
        EXTREMITY,
        OCCUPATIONAL,
        TABLE_11,
        LAST_ROW,
        AT_20_CM,
        nerve_stimulation.NOTE,
    ),
    for_implants=True,
    changes_at_mm=(MOBILE_FROM_MM,),
)
