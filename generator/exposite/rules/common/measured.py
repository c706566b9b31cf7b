"""Compares a lab's measurements with the limits: SAR, or power density where the far-field limit holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from exposite.calc.compare import at_most, to_db
from exposite.calc.expr import Symbol
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula, Step
from exposite.rules.common import far_field, scaling
from exposite.rules.common.records import Check, Column, Flag, GroupMethod, Method, judged, not_applicable
from exposite.rules.common.source import Population, Source
from exposite.rules.common.symbols import RATIO
from exposite.rules.common.tables import Grid, StrictestLimit

SAR, SAR_LIMIT = Symbol("SAR", "SAR", "W/kg"), Symbol("limit", "SAR_lim", "W/kg")
SAR_RATIO = {grams: Formula(f"SAR over {grams} g, ratio", RATIO, SAR / SAR_LIMIT, limit=1) for grams in (1, 10)}


@dataclass(frozen=True)
class SarLimits:
    """A market's limits on localised SAR in W/kg, for the head and trunk and for the limbs."""

    trunk: Mapping[Population, float]
    limbs: Mapping[Population, float]
    trunk_grams: int
    range_mhz: tuple[float, float]

    def limit(self, source: Source) -> tuple[float, int]:
        """Returns the limit for a source, and the grams of tissue that it is averaged over."""
        if source.body_part == "extremity":
            return self.limbs[source.population], 10
        return self.trunk[source.population], self.trunk_grams

    @property
    def range_in_words(self) -> str:
        low_mhz, high_mhz = self.range_mhz
        return f"from {low_mhz * 1000:g} kHz to {high_mhz / 1000:g} GHz"

    @property
    def grid(self) -> Grid:
        """The limits as a table for the rule page."""
        return Grid(
            "Localised SAR limits (W/kg)",
            ("Exposure position", "Averaged over", "General population", "Occupational"),
            (
                ("Head and trunk", f"{self.trunk_grams} g", self.trunk["general"], self.trunk["occupational"]),
                ("Extremities", "10 g", self.limbs["general"], self.limbs["occupational"]),
            ),
        )


# The FCC's limits, which Canada shares.
NORTH_AMERICAN = SarLimits(
    trunk={"general": 1.6, "occupational": 8},
    limbs={"general": 4, "occupational": 20},
    trunk_grams=1,
    range_mhz=(0.1, 6000),
)


class DensityUnit(NamedTuple):
    """The unit in which a market prints power density, with the formulas and columns that use it."""

    name: str
    per_mw_cm2: float
    scaled: Formula
    ratio: Formula
    columns: tuple[Column, ...]


MW_CM2 = DensityUnit("mW/cm²", 1, scaling.DENSITY_MW_CM2, far_field.RATIO_MW_CM2, far_field.DENSITY_COLUMNS_MW_CM2)
W_M2 = DensityUnit(
    "W/m²", far_field.W_M2_PER_MW_CM2, scaling.DENSITY_W_M2, far_field.RATIO_W_M2, far_field.DENSITY_COLUMNS_W_M2
)


class MarketLimits(NamedTuple):
    """The limits that one market holds a lab's results to."""

    sar: SarLimits
    density: Callable[[Source], StrictestLimit | str]
    """Gives the strictest limit on power density for a source, or the reason why none applies."""
    density_unit: DensityUnit


class Comparison(NamedTuple):
    """One measured quantity, scaled and compared with its limit."""

    ratio: float
    frequency_mhz: float | None
    values: Mapping[str, float]
    steps: tuple[Step, ...]
    scaled: scaling.ScaledMeasurement


class Unused(NamedTuple):
    """A measured quantity that says nothing about this condition."""

    reason: str


# SAR: the result for the mass of tissue that the body part calls for is at most the limit.


def highest_sar(source: Source, grams: int) -> scaling.ScaledMeasurement | None:
    """Returns the highest scaled SAR over 1 g or over 10 g, or None if it was not measured."""
    if grams == 1:
        return scaling.highest(source, scaling.SAR, lambda result: result.sar_1g_w_kg)
    return scaling.highest(source, scaling.SAR, lambda result: result.sar_10g_w_kg)


def compare_sar(limits: SarLimits, source: Source) -> Comparison | Unused | None:
    """Compares the measured SAR with its limit. Returns None if no SAR was measured."""
    limit, grams = limits.limit(source)
    sar = highest_sar(source, grams)
    if sar is None:
        if highest_sar(source, 1) or highest_sar(source, 10):
            return Unused(f"This condition needs SAR over {grams} g, which is not the kind given.")
        return None
    if not source.within(*limits.range_mhz):
        return Unused(f"SAR limits hold {limits.range_in_words} only.")

    ratio = SAR_RATIO[grams](SAR=sar.value, limit=limit)
    values = {"sar_w_kg": sar.value, "limit_w_kg": limit}
    if sar.steps:
        values |= {"unscaled_sar_w_kg": sar.as_measured, "sar_scaling": sar.factor}
    return Comparison(ratio.value, None, values, (*sar.steps, ratio), sar)


# Power density: the result is at most the far-field limit at the worst frequency of the band.


def compare_density(limits: MarketLimits, source: Source) -> Comparison | Unused | None:
    """Compares the measured power density with its limit. Returns None if no density was measured."""
    unit = limits.density_unit
    density = scaling.highest(source, unit.scaled, lambda result: result.density_mw_cm2, unit.per_mw_cm2)
    if density is None:
        return None
    entry = "It does not hold for an implant." if source.body_part == "implant" else limits.density(source)
    if isinstance(entry, str):
        return Unused(f"A power density cannot be used here. {entry}")

    limit = entry.formula(f=entry.frequency_mhz)
    ratio = unit.ratio(S=density.value * unit.per_mw_cm2, limit=limit.value)
    values = {"power_density_mw_cm2": density.value, "limit_mw_cm2": limit.value / unit.per_mw_cm2}
    if density.steps:
        values |= {"unscaled_density_mw_cm2": density.as_measured, "density_scaling": density.factor}
    return Comparison(ratio.value, entry.frequency_mhz, values, (*density.steps, limit, ratio), density)


# The test itself. Every quantity that can be used is compared, and the highest ratio decides.


def check(limits: MarketLimits, source: Source) -> Check:
    """Compares a lab's results for one source with the market's limits."""
    if not source.measured:
        return not_applicable("No measurement is given.")

    quantities = (compare_sar(limits.sar, source), compare_density(limits, source))
    comparisons = [measured for measured in quantities if isinstance(measured, Comparison)]
    why_unused = " ".join(measured.reason for measured in quantities if isinstance(measured, Unused))

    # What the reader is told beside the result.
    flags = tuple(scaled_too_far(comparison.scaled) for comparison in comparisons if comparison.scaled.is_far)
    if why_unused:
        flags += (Flag("measurement-unused", "note", f"a measurement is not used. {why_unused}"),)
    flags += over_limit_in_10_grams(limits.sar, source)

    if not comparisons:
        return not_applicable(why_unused, flags)
    worst = max(comparisons, key=lambda comparison: comparison.ratio)
    values = {key: value for comparison in comparisons for key, value in comparison.values.items()}
    steps = tuple(step for comparison in comparisons for step in comparison.steps)
    return judged(worst.ratio, worst.frequency_mhz, values, steps, flags=flags)


def scaled_too_far(scaled: scaling.ScaledMeasurement) -> Flag:
    """Warns that a result is scaled up by more than labs accept."""
    by = quantity(to_db(scaled.greatest_factor), "dB")
    message = f"a measurement is scaled up by {by}; beyond {scaling.MOST_DB} dB, measure again nearer the maximum"
    in_exhibit = f"a measurement is scaled up by {by}, which is more than {scaling.MOST_DB} dB"
    return Flag("measurement-scaled-far", "warning", message, in_exhibit=in_exhibit)


def over_limit_in_10_grams(limits: SarLimits, source: Source) -> tuple[Flag, ...]:
    """Warns if only SAR over 10 g is given and it is above the limit for 1 g. SAR over 1 g is never the lower."""
    limit, grams = limits.limit(source)
    sar_10g = highest_sar(source, 10)
    if highest_sar(source, grams) or not sar_10g or at_most(sar_10g.value, limit):
        return ()
    message = "the measured SAR over 10 g is above the limit for 1 g, so a measurement over 1 g would be too"
    return (Flag("unused-but-over-limit", "warning", message),)


def measured_method(clause: str, limits: MarketLimits) -> Method:
    """Builds a market's method for the measurements of a single transmitter."""
    unit = limits.density_unit
    return Method(
        id="measured",
        title="Measured exposure",
        clause=clause,
        kind="measured",
        check=partial(check, limits),
        values=(
            *("sar_w_kg", "limit_w_kg", "unscaled_sar_w_kg", "sar_scaling"),
            *("power_density_mw_cm2", "limit_mw_cm2", "unscaled_density_mw_cm2", "density_scaling"),
        ),
        columns=(
            Column("Maximum tune-up power", "tune_up_dbm", "dBm"),
            Column("Test power", "test_power_dbm", "dBm"),
            Column("Duty factor", "duty", "%", scale=100, needed_for=scaling.is_by_duty),
            Column("Test duty factor", "test_duty", "%", scale=100),
            Column("Distance", "distance_mm", "mm"),
            Column("Measured SAR", "unscaled_sar_w_kg", "W/kg"),
            Column("Scaling", "sar_scaling"),
            Column("SAR", "sar_w_kg", "W/kg"),
            Column("Limit", "limit_w_kg", "W/kg"),
            Column("Measured density", "unscaled_density_mw_cm2", unit.name, scale=unit.per_mw_cm2),
            Column("Scaling", "density_scaling"),
            *unit.columns,
        ),
        about=(
            f"A lab's result is compared with the limit: SAR {limits.sar.range_in_words}, or power density wherever "
            "the limit for it holds. Where the power or the duty factor of the test is given, the result is first "
            "scaled up to the maximum tune-up power, and by the declared duty factor over that of the test.",
            limits.sar.grid,
            "A result of the wrong kind for the condition is not used. A result above its limit fails the "
            "transmitter, whatever exemption it meets.",
            *scaling.ABOUT,
        ),
        for_implants=True,
    )


def measured_together(method: Method) -> GroupMethod:
    """Builds the method for a group's own measurement, which is held to the same limits as a transmitter's."""
    return GroupMethod(
        id=method.id,
        title="Measured together",
        clause=method.clause,
        kind="measured",
        sums=(),
        needs="a limit of the kind that was measured",
        about=(
            "A lab's result for exactly the transmitters of a group, all transmitting at their tune-up maximum, is "
            "compared with the limit for each of them.",
            "Above it, the group fails whatever its sums give. Within it, the group complies unless it is exempt.",
        ),
        values=("sar_w_kg", "limit_w_kg", "power_density_mw_cm2", "limit_mw_cm2"),
    )
