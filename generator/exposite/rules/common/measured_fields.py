"""Compares measured electric and magnetic fields with a market's limits."""

from collections.abc import Callable, Mapping
from math import pi
from typing import NamedTuple

from exposite.calc.compare import below
from exposite.calc.expr import Operand, Symbol, greatest, sqrt
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula, Step
from exposite.rules.common import far_field, nerve_stimulation, scaling, thresholds
from exposite.rules.common.comparisons import Comparison, Outcome, Unused
from exposite.rules.common.far_field import E_LIMIT, H_LIMIT, IMPEDANCE_OHM
from exposite.rules.common.records import About, Caveat, Column, Flag, Term
from exposite.rules.common.source import MOBILE_FROM_MM, LabResult, Population, Source
from exposite.rules.common.symbols import RATIO
from exposite.rules.common.tables import StrictestLimit, Table, strictest

# The limits. Each market has a table for each population, with these two columns.

E_COLUMN, H_COLUMN = "E limit", "H limit"
TABLE_COLUMNS = {E_COLUMN: E_LIMIT, H_COLUMN: H_LIMIT}


def rows_from(limits: Table, w_m2_per_unit: float = 1) -> list[tuple[Operand, ...]]:
    """Converts the rows of a market's far-field table to rows with a limit on E and a limit on H.

    Where the table has only a power density S, the limits are those of a plane wave: √(377·S) and √(S/377).
    """
    rows: list[tuple[Operand, ...]] = []
    for row in limits.rows:
        cells = {formula.result: formula.expr for formula in row.cells.values()}
        if E_LIMIT in cells:
            rows.append((row.low_mhz, row.high_mhz, cells[E_LIMIT], cells[H_LIMIT]))
        else:
            (density,) = cells.values()
            electric = sqrt(IMPEDANCE_OHM * w_m2_per_unit * density)
            magnetic = sqrt(density / (IMPEDANCE_OHM / w_m2_per_unit))
            rows.append((row.low_mhz, row.high_mhz, electric, magnetic))
    return rows


class FieldLimits(NamedTuple):
    """A market's limits on the electric and the magnetic field."""

    tables: Mapping[Population, Table]
    about: About
    """Where the limits come from, with the tables and their caveats."""
    caveats: Callable[[Source], tuple[Caveat, ...]] = lambda source: ()
    """Gives the readings and unconfirmed values that the limits for a source depend on."""
    charger_from_mm: float = MOBILE_FROM_MM
    """The shortest distance at which the fields of a charger count."""
    adds_stimulation_linearly: bool = False
    """Whether a source below 10 MHz enters a sum with the root of its ratio."""


# Each field is scaled to the declared power, and its square is compared with that of its limit.


class Field(NamedTuple):
    """The electric or the magnetic field, with the formulas and the names of values that belong to it."""

    measured: Callable[[LabResult], float | None]
    scaled: Formula
    column: str
    ratio: Formula
    value: str
    limit: str
    factor: str


by_E, by_H = Symbol("by_E", "ratio_E"), Symbol("by_H", "ratio_H")
ELECTRIC = Field(
    measured=lambda result: result.e_field_v_m,
    scaled=scaling.E_FIELD,
    column=E_COLUMN,
    ratio=Formula("Ratio by E", by_E, (Symbol("x", "E", "V/m") / E_LIMIT) ** 2, limit=1),
    value="e_field_v_m",
    limit="limit_v_m",
    factor="e_field_scaling",
)
MAGNETIC = Field(
    measured=lambda result: result.h_field_a_m,
    scaled=scaling.H_FIELD,
    column=H_COLUMN,
    ratio=Formula("Ratio by H", by_H, (Symbol("x", "H", "A/m") / H_LIMIT) ** 2, limit=1),
    value="h_field_a_m",
    limit="limit_a_m",
    factor="h_field_scaling",
)


class ComparedField(NamedTuple):
    """One field against its limit, at the frequency of the band where that limit is lowest."""

    entry: StrictestLimit
    ratio: float
    values: Mapping[str, float]
    steps: tuple[Step, ...]
    scaled: scaling.ScaledMeasurement


def compare_field(field: Field, limits: Table, source: Source) -> ComparedField | None:
    """Compares the highest result for one field with its limit. Returns None if that field was not measured."""
    scaled = scaling.highest(source, field.scaled, field.measured)
    if scaled is None:
        return None
    entry = strictest(limits, field.column, source.bands)
    limit = entry.formula(f=entry.frequency_mhz)
    ratio = field.ratio(x=scaled.value, limit=limit.value)
    values = {field.value: scaled.value, field.limit: limit.value}
    if scaled.steps:
        values |= {f"unscaled_{field.value}": scaled.as_measured, field.factor: scaled.factor**0.5}
    return ComparedField(entry, ratio.value, values, (*scaled.steps, limit, ratio), scaled)


# Below 10 MHz, the fields stimulate nerves at once, so that no time average counts.

NO_DUTY_CREDIT = Caveat(
    "reading", "Below 10 MHz, no duty factor is applied. The fields during transmission are compared with the limits."
)
DUTY_NOT_CREDITED = Flag(
    "duty-adjusted",
    "note",
    "below 10 MHz, its duty factor gives no credit to measured fields",
    in_exhibit="below 10 MHz, the duty factor is not applied to the measured fields",
)
LINEAR_TERM = Formula("Field divided by its limit", Symbol("term", "ratio_linear"), sqrt(RATIO))
ADDS_LINEARLY = Caveat(
    "reading",
    "Fields that stimulate nerves add linearly. Below 10 MHz, a measured field therefore enters a sum with the square "
    "root of its ratio, which is the stricter of the two sums that the limits prescribe.",
)


def without_duty_credit(source: Source) -> Source:
    """Returns the source as if it transmitted all the time, for scaling a measurement."""
    return source._replace(duty=1.0, stated_duty=None, power_mw=source.power_mw / source.duty)


def term_in_a_sum(limits: FieldLimits, source: Source, ratio: float) -> Term:
    """Returns what measured fields add to a sum: their ratio, or its root where stimulation adds linearly."""
    if limits.adds_stimulation_linearly and nerve_stimulation.applies(source):
        root = LINEAR_TERM(ratio=ratio)
        return Term(root.value, "measured", evaluated=True, steps=(root,), caveats=(ADDS_LINEARLY,))
    return Term(ratio, "measured", evaluated=True)


# The test itself. The greater of the two ratios decides.

GREATER_RATIO = Formula("Greater of the two ratios", RATIO, greatest(by_E, by_H), limit=1)


def why_not_usable(limits: FieldLimits, source: Source) -> str:
    """Says why measured fields do not apply to a source. The text is empty if they do."""
    low_mhz, high_mhz = limits.tables[source.population].range_mhz
    from_mm = limits.charger_from_mm if source.charger else MOBILE_FROM_MM
    if source.body_part == "implant":
        return "The field limits do not apply to an implant."
    if not source.within(low_mhz, high_mhz):
        lowest = f"{low_mhz * 1000:g} kHz" if low_mhz < 1 else f"{low_mhz:g} MHz"
        return f"The field limits are known from {lowest} to {high_mhz / 1000:g} GHz only."
    if source.distance_mm < from_mm:
        return f"The field limits apply at {from_mm / 10:g} cm or more only."
    return ""


def compare_fields(limits: FieldLimits, source: Source) -> Outcome:
    """Compares the measured fields with their limits. Returns None if no field was measured."""
    if all(result.e_field_v_m is None and result.h_field_a_m is None for result in source.measured):
        return None
    if reason := why_not_usable(limits, source):
        return Unused(f"Measured fields cannot be used here. {reason}")

    caveats = limits.caveats(source)
    flags: tuple[Flag, ...] = ()
    if nerve_stimulation.applies(source):
        if source.duty < 1:
            flags += (DUTY_NOT_CREDITED,)
        if source.duty < 1 or any((result.duty or 1) < 1 for result in source.measured):
            caveats += (NO_DUTY_CREDIT,)
        source = without_duty_credit(source)

    table = limits.tables[source.population]
    electric, magnetic = compare_field(ELECTRIC, table, source), compare_field(MAGNETIC, table, source)
    fields = [field for field in (electric, magnetic) if field]
    worst = max(fields, key=lambda field: field.ratio)
    steps = tuple(step for field in fields for step in field.steps)

    cannot_pass = ""
    near_field_mm = far_field.wavelength_mm(source) / (2 * pi)
    if electric and magnetic:
        steps += (GREATER_RATIO(by_E=electric.ratio, by_H=magnetic.ratio),)
    elif below(source.distance_mm, near_field_mm):
        cannot_pass = (
            f"Inside λ/2π, which is {quantity(near_field_mm / 1000, 'm')} here, the two fields are independent, so "
            f"the {'magnetic' if electric else 'electric'} field must be measured too."
        )

    if any(field.entry.on_edge for field in fields):
        caveats += (thresholds.ON_EDGE,)
    return Comparison(
        ratio=worst.ratio,
        frequency_mhz=worst.entry.frequency_mhz,
        values={key: value for field in fields for key, value in field.values.items()},
        steps=steps,
        scaled=tuple(field.scaled for field in fields),
        term=term_in_a_sum(limits, source, worst.ratio),
        caveats=caveats,
        flags=flags,
        cannot_pass=cannot_pass,
    )


VALUES = tuple(
    name
    for field in (ELECTRIC, MAGNETIC)
    for name in (field.value, field.limit, f"unscaled_{field.value}", field.factor)
)
COLUMNS = (
    Column("Measured E field", "unscaled_e_field_v_m", "V/m"),
    Column("Scaling of E", "e_field_scaling"),
    *far_field.E_COLUMNS,
    Column("Measured H field", "unscaled_h_field_a_m", "A/m"),
    Column("Scaling of H", "h_field_scaling"),
    *far_field.H_COLUMNS,
)


def about(limits: FieldLimits) -> About:
    """Returns the part of the rule page that describes measured fields in one market."""
    for_chargers = ""
    if limits.charger_from_mm != MOBILE_FROM_MM:
        for_chargers = f", or at {limits.charger_from_mm / 10:g} cm or more from a wireless charger"
    return (
        f"The electric field E and the magnetic field H are measured at 20 cm or more{for_chargers}. The ratio is the "
        "square of the field divided by its limit, at the worst frequency of the band, and the greater of the two "
        "ratios counts. Closer than λ/2π, both fields must be measured. Farther away, one field is enough.",
        ELECTRIC.ratio,
        MAGNETIC.ratio,
        GREATER_RATIO,
        *limits.about,
        "A field is scaled by the square root of the factors for power and duty factor.",
        scaling.E_FIELD,
        scaling.H_FIELD,
        "A wireless charger delivers its power to a load and does not radiate it. No exemption and no far-field "
        "calculation applies to a charger, and only measured fields can pass it.",
        NO_DUTY_CREDIT,
        *((ADDS_LINEARLY,) if limits.adds_stimulation_linearly else ()),
    )
