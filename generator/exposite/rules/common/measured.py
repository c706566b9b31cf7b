"""A lab's measurement against the limit: SAR, or power density where the far-field limit holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from exposite.calc.compare import at_most
from exposite.calc.expr import Symbol
from exposite.calc.formula import Formula, Step
from exposite.rules.common import far_field
from exposite.rules.common.records import Check, Column, Flag, Method, judged, not_applicable
from exposite.rules.common.source import Population, Source
from exposite.rules.common.symbols import RATIO
from exposite.rules.common.tables import Entry, Grid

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
            ("Part of the body", "Averaged over", "General population", "Occupational"),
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
    clause: str, limits: SarLimits, density_limit: Callable[[Source], Entry | str], *, in_w_m2: bool
) -> Method:
    """`density_limit` gives the strictest entry of the market's table, or why it does not hold for a source."""
    scale = far_field.W_M2_PER_MW_CM2 if in_w_m2 else 1
    density_ratio = far_field.RATIO_W_M2 if in_w_m2 else far_field.RATIO_MW_CM2
    low_mhz, high_mhz = limits.range_mhz
    sar_range = f"from {low_mhz * 1000:g} kHz to {high_mhz / 1000:g} GHz"

    def check(source: Source) -> Check:
        if source.measured is None:
            return not_applicable("No measurement is given.")
        sar_1g, sar_10g = source.measured.sar_1g_w_kg, source.measured.sar_10g_w_kg
        density = source.measured.density_mw_cm2
        values: dict[str, float] = {}
        steps: list[Step] = []
        ratios: list[tuple[float, float | None]] = []
        unused: list[str] = []

        limit, grams = limits.limit(source)
        sar = sar_1g if grams == 1 else sar_10g
        if sar is not None and source.within(low_mhz, high_mhz):
            steps.append(SAR_RATIO[grams](SAR=sar, limit=limit))
            ratios.append((steps[-1].value, None))
            values |= {"sar_w_kg": sar, "limit_w_kg": limit}
        elif sar is not None:
            unused.append(f"SAR limits hold {sar_range} only.")
        elif sar_1g is not None or sar_10g is not None:
            unused.append(f"This condition needs SAR over {grams} g, which is not the kind given.")

        entry = density_limit(source) if source.body_part != "implant" else "It does not hold for an implant."
        if density is not None and isinstance(entry, Entry):
            allowed = entry.formula(f=entry.frequency_mhz)
            steps += [allowed, density_ratio(S=density * scale, limit=allowed.value)]
            ratios.append((steps[-1].value, entry.frequency_mhz))
            values |= {"power_density_mw_cm2": density, "limit_mw_cm2": allowed.value / scale}
        elif density is not None:
            unused.append(f"A power density cannot be used here. {entry}")

        reason = " ".join(unused)
        flags: tuple[Flag, ...] = ()
        if unused:
            flags += (Flag("measurement-unused", "note", f"a measurement is not used. {reason}"),)
        if sar is None and sar_10g is not None and not at_most(sar_10g, limit):  # SAR over 1 g is never the lower
            message = "the measured SAR over 10 g is above the limit for 1 g, so a measurement over 1 g would fail"
            flags += (Flag("unused-but-over-limit", "warning", message),)
        if not ratios:
            return not_applicable(reason, flags)
        ratio, frequency_mhz = max(ratios, key=lambda found: found[0])
        return judged(ratio, frequency_mhz, values, tuple(steps), flags=flags)

    return Method(
        id="measured",
        title="Measured exposure",
        clause=clause,
        kind="measured",
        check=check,
        values=("sar_w_kg", "limit_w_kg", "power_density_mw_cm2", "limit_mw_cm2"),
        columns=(
            Column("Distance", "distance_mm", "mm"),
            Column("SAR", "sar_w_kg", "W/kg"),
            Column("Limit", "limit_w_kg", "W/kg"),
            *(far_field.DENSITY_COLUMNS_W_M2 if in_w_m2 else far_field.DENSITY_COLUMNS_MW_CM2),
        ),
        about=(
            f"A lab's result, already scaled to the tune-up maximum, is compared with the limit: SAR {sar_range}, or "
            "power density wherever the calculated density could be used. A result of the wrong kind for the condition "
            "is not used. A result above its limit fails the transmitter, whatever exemption it meets.",
            limits.grid,
        ),
        for_implants=True,
    )
