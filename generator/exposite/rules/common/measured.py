"""A lab's measurement against the limit: SAR, or power density where the far-field limit holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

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
    """Localised SAR in W/kg, for the head and trunk and for the limbs."""

    trunk: Mapping[Population, float]
    limbs: Mapping[Population, float]
    trunk_grams: int
    range_mhz: tuple[float, float]

    def limit(self, source: Source) -> tuple[float, int]:
        """The limit, and the grams of tissue that it is averaged over."""
        if source.body_part == "extremity":
            return self.limbs[source.population], 10
        return self.trunk[source.population], self.trunk_grams

    @property
    def grid(self) -> Grid:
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


def measured_method(
    clause: str, limits: SarLimits, density_limit: Callable[[Source], StrictestLimit | str], *, in_w_m2: bool
) -> Method:
    """`density_limit` gives the strictest entry of the market's table, or why it does not hold for a source."""
    scale = far_field.W_M2_PER_MW_CM2 if in_w_m2 else 1
    density_ratio = far_field.RATIO_W_M2 if in_w_m2 else far_field.RATIO_MW_CM2
    density_scaled = scaling.DENSITY_W_M2 if in_w_m2 else scaling.DENSITY_MW_CM2
    low_mhz, high_mhz = limits.range_mhz
    sar_range = f"from {low_mhz * 1000:g} kHz to {high_mhz / 1000:g} GHz"

    def check(source: Source) -> Check:
        if not source.measured:
            return not_applicable("No measurement is given.")
        sar_1g = scaling.highest(source, scaling.SAR, lambda result: result.sar_1g_w_kg)
        sar_10g = scaling.highest(source, scaling.SAR, lambda result: result.sar_10g_w_kg)
        density = scaling.highest(source, density_scaled, lambda result: result.density_mw_cm2, scale)
        values: dict[str, float] = {}
        steps: list[Step] = []
        ratios: list[tuple[float, float | None]] = []
        used: list[scaling.ScaledMeasurement] = []
        unused: list[str] = []

        limit, grams = limits.limit(source)
        sar = sar_1g if grams == 1 else sar_10g
        if sar and source.within(low_mhz, high_mhz):
            ratio = SAR_RATIO[grams](SAR=sar.value, limit=limit)
            steps += [*sar.steps, ratio]
            ratios.append((ratio.value, None))
            used.append(sar)
            values |= {"sar_w_kg": sar.value, "limit_w_kg": limit}
            if sar.steps:
                values |= {"unscaled_sar_w_kg": sar.as_measured, "sar_scaling": sar.factor}
        elif sar:
            unused.append(f"SAR limits hold {sar_range} only.")
        elif sar_1g or sar_10g:
            unused.append(f"This condition needs SAR over {grams} g, which is not the kind given.")

        entry = density_limit(source) if source.body_part != "implant" else "It does not hold for an implant."
        if density and isinstance(entry, StrictestLimit):
            allowed = entry.formula(f=entry.frequency_mhz)
            ratio = density_ratio(S=density.value * scale, limit=allowed.value)
            steps += [*density.steps, allowed, ratio]
            ratios.append((ratio.value, entry.frequency_mhz))
            used.append(density)
            values |= {"power_density_mw_cm2": density.value, "limit_mw_cm2": allowed.value / scale}
            if density.steps:
                values |= {"unscaled_density_mw_cm2": density.as_measured, "density_scaling": density.factor}
        elif density:
            unused.append(f"A power density cannot be used here. {entry}")

        reason = " ".join(unused)
        flags = [_scaled_far(each) for each in used if each.is_far]
        if unused:
            flags.append(Flag("measurement-unused", "note", f"a measurement is not used. {reason}"))
        if not sar and sar_10g and not at_most(sar_10g.value, limit):  # SAR over 1 g is never the lower
            message = "the measured SAR over 10 g is above the limit for 1 g, so a measurement over 1 g would be too"
            flags.append(Flag("unused-but-over-limit", "warning", message))
        if not ratios:
            return not_applicable(reason, tuple(flags))
        highest, frequency_mhz = max(ratios, key=lambda found: found[0])
        return judged(highest, frequency_mhz, values, tuple(steps), flags=tuple(flags))

    density_unit = "W/m²" if in_w_m2 else "mW/cm²"
    return Method(
        id="measured",
        title="Measured exposure",
        clause=clause,
        kind="measured",
        check=check,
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
            Column("Measured density", "unscaled_density_mw_cm2", density_unit, scale=scale),
            Column("Scaling", "density_scaling"),
            *(far_field.DENSITY_COLUMNS_W_M2 if in_w_m2 else far_field.DENSITY_COLUMNS_MW_CM2),
        ),
        about=(
            f"A lab's result is compared with the limit: SAR {sar_range}, or power density wherever the limit for it "
            "holds. Where the power or the duty factor of the test is given, the result is first scaled up to the "
            "maximum tune-up power, and by the declared duty factor over that of the test.",
            limits.grid,
            "A result of the wrong kind for the condition is not used. A result above its limit fails the "
            "transmitter, whatever exemption it meets.",
            *scaling.ABOUT,
        ),
        for_implants=True,
    )


def _scaled_far(scaled: scaling.ScaledMeasurement) -> Flag:
    by = quantity(to_db(scaled.greatest_factor), "dB")
    message = f"a measurement is scaled up by {by}; beyond {scaling.MOST_DB} dB, measure again nearer the maximum"
    in_exhibit = f"a measurement is scaled up by {by}, which is more than {scaling.MOST_DB} dB"
    return Flag("measurement-scaled-far", "warning", message, in_exhibit=in_exhibit)


def measured_together(method: Method) -> GroupMethod:
    """A group's own measurement, held to the same limits as a transmitter's."""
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
