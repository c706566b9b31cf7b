"""EN IEC 62311 with the reference levels of 1999/519/EC, Annex III, and for workers of ICNIRP 1998."""

from exposite.calc.expr import Symbol, greatest, sqrt
from exposite.calc.formula import Formula, Step
from exposite.rules.common import far_field, pulses, thresholds
from exposite.rules.common.far_field import E_LIMIT, H_LIMIT, LIMIT_W_M2, S_W_M2, W_M2_PER_MW_CM2, E, H
from exposite.rules.common.records import NO_GAIN, Caveat, Check, Method, judged, not_applicable
from exposite.rules.common.source import MOBILE_FROM_MM, Source
from exposite.rules.common.symbols import RATIO, f
from exposite.rules.common.tables import StrictestLimit, limit_at, lowest, strictest, table

COLUMNS = {"E level": E_LIMIT, "H level": H_LIMIT, "Density level": LIMIT_W_M2}

# fmt: off
TABLES = {
    "general": table(
        "Reference levels for the public, with f in MHz",
        COLUMNS,
        (10,   400,     28,              0.073,            2),
        (400,  2000,    1.375 * sqrt(f), 0.0037 * sqrt(f), f / 200),
        (2000, 300_000, 61,              0.16,             10),
    ),
    "occupational": table(
        "Reference levels for workers, with f in MHz",
        COLUMNS,
        (10,   400,     61,              0.16,             10),
        (400,  2000,    3 * sqrt(f),     0.008 * sqrt(f),  f / 40),
        (2000, 300_000, 137,             0.36,             50),
    ),
}
# fmt: on

by_E, by_H, by_S = (Symbol(f"by_{name}", f"ratio_{name}") for name in "EHS")
RATIOS = {
    "E level": Formula("Ratio by E", by_E, (Symbol("x", E.label, E.unit) / E_LIMIT) ** 2),
    "H level": Formula("Ratio by H", by_H, (Symbol("x", H.label, H.unit) / H_LIMIT) ** 2),
    "Density level": Formula("Ratio by S", by_S, Symbol("x", S_W_M2.label, S_W_M2.unit) / LIMIT_W_M2),
}
GREATEST = {
    column: Formula(f"Ratio, set by {name}", RATIO, greatest(by_E, by_H, by_S), limit=1)
    for column, name in zip(COLUMNS, ("the electric field", "the magnetic field", "the power density"), strict=True)
}

GREATEST_OF_THREE = Caveat(
    "reading",
    "The reference levels for E, H and S are not exactly equivalent. The ratio is calculated for each of "
    "them, and the highest ratio is used.",
)


def density_limit(source: Source) -> StrictestLimit | str:
    """Returns the strictest limit on power density in the band, or the reason why none applies."""
    return far_field.reference_level(source, TABLES[source.population], "Density level")


def check(source: Source) -> Check:
    """Compares the calculated exposure with the reference levels, with the limit on short pulses."""
    return pulses.check_with_duty_floor(compare_with_levels, source)


def compare_with_levels(source: Source) -> Check:
    """Compares the calculated E, H and S with their reference levels. The greatest of the three ratios decides."""
    if isinstance(reason := density_limit(source), str):
        return not_applicable(reason)
    if source.eirp_mw is None:
        return not_applicable(NO_GAIN)
    limits = TABLES[source.population]
    eirp_mw, reflection = far_field.reflected(source.eirp_mw, source)
    electric = far_field.E_FIELD(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    magnetic = far_field.H_FIELD(E=electric.value)
    density = far_field.DENSITY_W_M2(EIRP=eirp_mw / 1000, r=source.distance_mm / 1000)
    fields = dict(zip(COLUMNS, (electric, magnetic, density), strict=True))

    def ratio_by(column: str, level: Step) -> Step:
        return RATIOS[column](x=fields[column].value, limit=level.value)

    # Each column has its own worst frequency. That of the column with the greatest ratio counts.
    entries = {column: strictest(limits, column, source.bands) for column in COLUMNS}
    worst = {column: ratio_by(column, entry.formula(f=entry.frequency_mhz)).value for column, entry in entries.items()}
    deciding = lowest(COLUMNS, lambda column: -worst[column])
    entry = entries[deciding]

    e_level = limit_at(limits, "E level", entry.frequency_mhz)
    h_level = limit_at(limits, "H level", entry.frequency_mhz)
    s_level = limit_at(limits, "Density level", entry.frequency_mhz)
    e, h, s = ratio_by("E level", e_level), ratio_by("H level", h_level), ratio_by("Density level", s_level)
    ratio = GREATEST[deciding](by_E=e.value, by_H=h.value, by_S=s.value)
    safe = far_field.SAFE_DISTANCE(r=source.distance_mm / 10, ratio=ratio.value)
    gain = far_field.greatest_gain(source, ratio.value)
    values = {
        "power_density_mw_cm2": density.value / W_M2_PER_MW_CM2,
        "limit_mw_cm2": s_level.value / W_M2_PER_MW_CM2,
        "safe_distance_cm": safe.value,
        "max_gain_dbi": gain.value,
        "e_field_v_m": electric.value,
        "limit_v_m": e_level.value,
        "h_field_a_m": magnetic.value,
        "limit_a_m": h_level.value,
    }
    steps = (*reflection, electric, e_level, e, magnetic, h_level, h, density, s_level, s, ratio, safe, gain)
    caveats = (GREATEST_OF_THREE, *thresholds.edge_caveats(entry))
    return judged(ratio.value, entry.frequency_mhz, values, steps, caveats, far_field.near_field(source, 1 / 4, "λ/4"))


def is_set_by_h(result: Check) -> bool:
    """Says whether the magnetic field gave the greatest of the three ratios."""
    return any(step.formula is GREATEST["H level"] for step in result.steps)


METHOD = Method(
    id="mpe",
    title="Reference levels",
    clause="EN IEC 62311 and 1999/519/EC, Annex III",
    kind="calculated",
    check=check,
    values=far_field.VALUES,
    headroom_steps=far_field.HEADROOM_STEPS,
    columns=(
        *thresholds.TUNE_UP,
        thresholds.GAIN,
        thresholds.LOSS,
        thresholds.EIRP_W,
        pulses.COLUMN,
        far_field.REFLECTION_FACTOR,
        thresholds.DISTANCE_CM,
        *far_field.E_COLUMNS,
        *(column._replace(needed_for=is_set_by_h) for column in far_field.H_COLUMNS),
        *far_field.DENSITY_COLUMNS_W_M2,
    ),
    about=(
        "At a separation distance r of 20 cm or more and between 10 MHz and 300 GHz, the electric field E, the "
        "magnetic field H and the power density S are calculated with the far-field formulas and compared with "
        "the reference levels in the following table.",
        TABLES["general"],
        TABLES["occupational"],
        far_field.E_FIELD,
        far_field.H_FIELD,
        far_field.DENSITY_W_M2,
        *RATIOS.values(),
        far_field.SAFE_DISTANCE,
        "Inside λ/4 the result carries a warning.",
        far_field.ABOUT_REFLECTION,
        far_field.REFLECTED,
        *pulses.ABOUT,
        GREATEST_OF_THREE,
        thresholds.ON_EDGE,
    ),
    changes_at_mm=(MOBILE_FROM_MM,),
)
