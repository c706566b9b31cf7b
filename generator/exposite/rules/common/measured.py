"""Compares a lab's measurements with the limits: SAR, power density, and the electric and magnetic fields."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf, nextafter
from typing import NamedTuple

from exposite.calc.compare import at_most, to_db
from exposite.calc.expr import Symbol
from exposite.calc.figures import quantity
from exposite.calc.formula import Formula
from exposite.rules.common import far_field, measured_fields, nerve_stimulation, pulses, scaling
from exposite.rules.common.comparisons import Comparison, Outcome, Unused, marked_insufficient
from exposite.rules.common.records import Check, Column, Flag, GroupMethod, Method, Term, judged, not_applicable
from exposite.rules.common.source import Population, Source
from exposite.rules.common.symbols import RATIO
from exposite.rules.common.tables import Grid, StrictestLimit

SAR, SAR_LIMIT = Symbol("SAR", "SAR", "W/kg"), Symbol("limit", "SAR_lim", "W/kg")
SAR_RATIO = {grams: Formula(f"Ratio for {grams}-g SAR", RATIO, SAR / SAR_LIMIT, limit=1) for grams in (1, 10)}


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
            used_by=tuple(SAR_RATIO.values()),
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
    """The limits with which one market compares a lab's results."""

    sar: SarLimits
    density: Callable[[Source], StrictestLimit | str]
    """Gives the strictest limit on power density for a source, or the reason why none applies."""
    density_unit: DensityUnit
    fields: measured_fields.FieldLimits
    limits_pulses: bool = False
    """Whether a duty factor is credited to a power density or a field down to 0.1 % only."""


# SAR: the result for the mass of tissue that the body part calls for is at most the limit.


def highest_sar(source: Source, grams: int) -> scaling.ScaledMeasurement | None:
    """Returns the highest scaled SAR over 1 g or over 10 g, or None if it was not measured."""
    if grams == 1:
        return scaling.highest(source, scaling.SAR, lambda result: result.sar_1g_w_kg)
    return scaling.highest(source, scaling.SAR, lambda result: result.sar_10g_w_kg)


def compare_sar(limits: SarLimits, source: Source) -> Outcome:
    """Compares the measured SAR with its limit. Returns None if no SAR was measured."""
    limit, grams = limits.limit(source)
    sar = highest_sar(source, grams)
    if sar is None:
        if highest_sar(source, 1) or highest_sar(source, 10):
            return Unused(f"This exposure condition requires a {grams}-g SAR value, and none is given.")
        return None
    if not source.within(*limits.range_mhz):
        return Unused(f"The SAR limits apply only {limits.range_in_words}.")

    ratio = SAR_RATIO[grams](SAR=sar.value, limit=limit)
    values = {"sar_w_kg": sar.value, "limit_w_kg": limit}
    if sar.steps:
        values |= {"unscaled_sar_w_kg": sar.as_measured, "sar_scaling": sar.factor}
    return Comparison(ratio.value, None, values, (*sar.steps, ratio), (sar,))


# Power density: the result is at most the far-field limit at the worst frequency of the band.


def compare_density(limits: MarketLimits, source: Source) -> Outcome:
    """Compares the measured power density with its limit. Returns None if no density was measured."""
    unit = limits.density_unit
    density = scaling.highest(source, unit.scaled, lambda result: result.density_mw_cm2, unit.per_mw_cm2)
    if density is None:
        return None
    entry = (
        "The power density limit does not apply to an implant."
        if source.body_part == "implant"
        else limits.density(source)
    )
    if isinstance(entry, str):
        return Unused(f"A power density cannot be used here. {entry}")

    limit = entry.formula(f=entry.frequency_mhz)
    ratio = unit.ratio(S=density.value * unit.per_mw_cm2, limit=limit.value)
    values = {"power_density_mw_cm2": density.value, "limit_mw_cm2": limit.value / unit.per_mw_cm2}
    if density.steps:
        values |= {"unscaled_density_mw_cm2": density.as_measured, "density_scaling": density.factor}
    term = Term(ratio.value, "measured", evaluated=True)
    return Comparison(ratio.value, entry.frequency_mhz, values, (*density.steps, limit, ratio), (density,), term)


# A band that crosses the top of the SAR limits needs SAR for the part below, and power density for the part above.


def compare_sar_and_density(limits: MarketLimits, source: Source) -> tuple[Outcome, Outcome]:
    """Compares the SAR and the power density, each for the part of the band that it can cover."""
    top_mhz = limits.sar.range_mhz[1]
    if not (source.portable and source.low_mhz <= top_mhz < source.high_mhz):
        return compare_sar(limits.sar, source), compare_with_duty_floor(
            limits, source, partial(compare_density, limits)
        )

    sar = compare_sar(limits.sar, source.part(0, top_mhz))
    density = compare_density(limits, source.part(nextafter(top_mhz, inf), inf))
    if isinstance(sar, Comparison) and isinstance(density, Comparison):
        return sar, density._replace(term=None)  # a sum of densities alone would leave out the SAR
    top = f"{top_mhz / 1000:g} GHz"
    return (
        marked_insufficient(
            sar, f"The SAR covers the band up to {top} only, and no power density covers the part above."
        ),
        marked_insufficient(
            density, f"The power density covers the band above {top} only, and no SAR covers the part below."
        ),
    )


# The test itself. Every quantity that can be used is compared, and the highest ratio decides.


def check(limits: MarketLimits, source: Source) -> Check:
    """Compares a lab's results for one source with the market's limits."""
    if not source.measured:
        return not_applicable("No measurement is given.")

    sar, density = compare_sar_and_density(limits, source)
    fields = compare_with_duty_floor(limits, source, partial(measured_fields.compare_fields, limits.fields))
    if source.charger:
        reason = "A wireless charger can be evaluated only by measured electric and magnetic fields."
        sar, density = marked_insufficient(sar, reason), marked_insufficient(density, reason)

    # A result that is not enough for a pass counts only if it is above its limit.
    counted: list[Comparison] = []
    incomplete: list[Comparison] = []
    reasons: list[str] = []
    for outcome in (sar, density, fields):
        if isinstance(outcome, Unused):
            reasons.append(outcome.reason)
        elif outcome and outcome.cannot_pass and at_most(outcome.ratio, 1):
            reasons.append(outcome.cannot_pass)
            incomplete.append(outcome)
        elif outcome:
            counted.append(outcome)

    # What the reader is told beside the result.
    why_unused = " ".join(dict.fromkeys(reasons))
    flags = tuple(scaling_warning(scaled) for comparison in counted for scaled in comparison.scaled if scaled.is_far)
    flags += tuple(flag for comparison in counted for flag in comparison.flags)
    if why_unused:
        flags += (Flag("measurement-unused", "note", f"a measurement is not used. {why_unused}"),)
    flags += ten_gram_warning(limits.sar, source)

    result = judge_by_highest_ratio(counted, flags) if counted else not_applicable(why_unused, flags)
    return result._replace(field_term=highest_term(counted), partial_term=highest_term(incomplete, with_steps=True))


def judge_by_highest_ratio(comparisons: Sequence[Comparison], flags: tuple[Flag, ...]) -> Check:
    """Judges a source by the highest of its ratios, and keeps the values and steps of every comparison."""
    worst = max(comparisons, key=lambda comparison: comparison.ratio)
    values = {key: value for comparison in comparisons for key, value in comparison.values.items()}
    steps = tuple(step for comparison in comparisons for step in comparison.steps)
    caveats = tuple(dict.fromkeys(caveat for comparison in comparisons for caveat in comparison.caveats))
    return judged(worst.ratio, worst.frequency_mhz, values, steps, caveats, flags)


def highest_term(comparisons: Sequence[Comparison], *, with_steps: bool = False) -> Term | None:
    """Returns the highest ratio that the comparisons add to a far-field sum, or None if none has such a term.

    With `with_steps`, the term carries the steps of its comparison, because no other derivation shows them.
    """
    terms = [
        term._replace(steps=(*comparison.steps, *term.steps), caveats=(*comparison.caveats, *term.caveats))
        if with_steps
        else term
        for comparison in comparisons
        if (term := comparison.term)
    ]
    return max(terms, key=lambda term: term.ratio, default=None)


def compare_with_duty_floor(limits: MarketLimits, source: Source, compare: Callable[[Source], Outcome]) -> Outcome:
    """Calls `compare` on a source, after raising a duty factor below 0.1 % to 0.1 % if the market limits pulses."""
    if not (limits.limits_pulses and pulses.is_duty_below_floor(source)) or nerve_stimulation.applies(source):
        return compare(source)
    outcome = compare(pulses.scaled_to_duty_floor(source))
    if isinstance(outcome, Comparison):
        return outcome._replace(caveats=(*outcome.caveats, pulses.CREDIT_ENDS), flags=(*outcome.flags, pulses.FLAG))
    return outcome


def scaling_warning(scaled: scaling.ScaledMeasurement) -> Flag:
    """Returns the warning that a result is scaled up by more than labs accept."""
    by = quantity(to_db(scaled.greatest_factor), "dB")
    message = f"a measurement is scaled up by {by}; beyond {scaling.MOST_DB} dB, measure again nearer the maximum"
    in_exhibit = f"a measurement is scaled up by {by}, which is more than {scaling.MOST_DB} dB"
    return Flag("measurement-scaled-far", "warning", message, in_exhibit=in_exhibit)


def ten_gram_warning(limits: SarLimits, source: Source) -> tuple[Flag, ...]:
    """Warns if only SAR over 10 g is given and it is above the limit for 1 g. SAR over 1 g is never the lower."""
    limit, grams = limits.limit(source)
    sar_10g = highest_sar(source, 10)
    if highest_sar(source, grams) or not sar_10g or at_most(sar_10g.value, limit):
        return ()
    message = "the measured SAR over 10 g is above the limit for 1 g, so a measurement over 1 g would be too"
    in_exhibit = "the measured 10-g SAR exceeds the 1-g SAR limit, so the 1-g SAR would also exceed that limit"
    return (Flag("unused-but-over-limit", "warning", message, in_exhibit=in_exhibit),)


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
            *measured_fields.VALUES,
        ),
        columns=(
            Column("Maximum tune-up power", "tune_up_dbm", "dBm"),
            Column("Test power", "test_power_dbm", "dBm"),
            Column("Duty factor", "duty", "%", scale=100, needed_for=scaling.is_by_duty),
            Column("Test duty factor", "test_duty", "%", scale=100),
            Column("Distance", "distance_mm", "mm"),
            Column("Averaging mass", "sar_grams", "g"),
            Column("Measured SAR", "unscaled_sar_w_kg", "W/kg"),
            Column("Scaling factor", "sar_scaling"),
            Column("SAR", "sar_w_kg", "W/kg"),
            Column("Limit", "limit_w_kg", "W/kg"),
            Column("Measured power density", "unscaled_density_mw_cm2", unit.name, scale=unit.per_mw_cm2),
            Column("Scaling factor", "density_scaling"),
            *unit.columns,
            *measured_fields.COLUMNS,
        ),
        about=(
            "The results of laboratory measurements are compared with the limits. If the power or the duty factor "
            "during the test is known, a result is first scaled to the maximum tune-up power and to the duty factor of "
            "the product.",
            f"The SAR limits apply {limits.sar.range_in_words}. A power density is compared with its limit wherever "
            "that limit applies.",
            limits.sar.grid,
            "A result of the wrong kind for the condition is not used. A result above its limit fails the "
            "transmitter, whatever exemption it meets. Closer than 20 cm, a band that reaches above the range of the "
            "SAR limits needs both results: SAR for its lower part, and power density for its upper part.",
            *scaling.ABOUT,
            *measured_fields.about(limits.fields),
            *((pulses.CREDIT_ENDS,) if limits.limits_pulses else ()),
        ),
        for_implants=True,
    )


def measured_together(method: Method) -> GroupMethod:
    """Builds the method for a measurement of a whole group, from the market's method for single transmitters."""
    return GroupMethod(
        id=method.id,
        title="Measured together",
        clause=method.clause,
        kind="measured",
        sums=(),
        needs="a limit of the kind that was measured",
        about=(
            "The exposure was measured with all transmitters of the combination operating at their maximum tune-up "
            "power. The result is compared with the limit that applies to each of these transmitters.",
            "Above it, the group fails whatever its sums give. Within it, the group complies unless it is exempt.",
        ),
        values=("sar_w_kg", "limit_w_kg", "power_density_mw_cm2", "limit_mw_cm2", *far_field.FIELD_VALUES),
    )
