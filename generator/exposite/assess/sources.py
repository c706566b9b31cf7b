"""From a transmitter to the source that the rules see, and the same source with one input changed."""

from collections.abc import Iterable

from exposite.calc.compare import from_db
from exposite.calc.formula import Step
from exposite.device.model import Measurement, Placement, Scenario, Transmitter
from exposite.device.quantities import FieldStrength
from exposite.rules.common import powers
from exposite.rules.common.source import Measured, Source


def declared(transmitter: Transmitter) -> powers.Declared:
    kind: powers.PowerKind = "eirp" if transmitter.power_key == "field_strength" else transmitter.power_key
    steps: list[Step] = []

    def noted(step: Step) -> float:
        steps.append(step)
        return step.value

    level = transmitter.level
    if isinstance(level, FieldStrength):
        field_v_m = noted(powers.FIELD_IN_V_M(E=level.dbuv_m))
        level_dbm = noted(
            powers.level_in_dbm(kind, noted(powers.EIRP_FROM_FIELD(E=field_v_m, d=level.distance_mm / 1000)))
        )
    else:
        level_dbm = noted(powers.level_in_dbm(kind, level.value)) if level.linear else level.value

    tolerance_db = None
    if tolerance := transmitter.tolerance:
        tolerance_db = noted(powers.TOLERANCE_IN_DB(t=tolerance.value)) if tolerance.percent else tolerance.value

    conversions = {"dBd": powers.DBI_FROM_DBD, "numeric": powers.DBI_FROM_NUMERIC}
    gains = tuple(
        gain.value if gain.unit == "dBi" else noted(conversions[gain.unit](G=gain.value)) for gain in transmitter.gains
    )
    gain_dbi = gains[0] if gains else None
    if len(gains) > 1:
        add, combine = powers.MIMO[transmitter.mimo or "correlated"]
        gain_dbi = noted(combine(added=noted(add(G=gains)), N=len(gains)))

    duty, marks = transmitter.duty, []
    if duty.factor < 1:
        marks.append(powers.SOURCE_BASED_DUTY)
    if duty.on_s and duty.period_s and duty.period_s > powers.AVERAGING_S:
        noted(powers.duty_over_six_minutes(duty.on_s))
        marks.append(powers.SIX_MINUTES)
    return powers.Declared(
        kind, level_dbm, tolerance_db, duty.factor, gain_dbi, transmitter.loss_db, tuple(steps), tuple(marks)
    )


def source_of(scenario: Scenario, placement: Placement, found: powers.Powers) -> Source:
    bands = placement.transmitter.bands
    return Source(
        bands=bands,
        low_mhz=bands[0][0],
        high_mhz=max(high for _, high in bands),
        power_mw=from_db(found.power_dbm),
        eirp_mw=None if found.eirp_dbm is None else from_db(found.eirp_dbm),
        erp_mw=None if found.erp_dbm is None else from_db(found.erp_dbm),
        gain_dbi=found.gain_dbi,
        distance_mm=placement.distance_mm,
        body_part=scenario.condition.body_part,
        population=scenario.population,
        reflection=scenario.condition.reflection,
        measured=_highest_of(placement.measurements),
    )


def _highest_of(measurements: tuple[Measurement, ...]) -> Measured | None:
    def highest(values: Iterable[float | None]) -> float | None:
        return max((value for value in values if value is not None), default=None)

    if not measurements:
        return None
    return Measured(
        sar_1g_w_kg=highest(each.sar_1g_w_kg for each in measurements),
        sar_10g_w_kg=highest(each.sar_10g_w_kg for each in measurements),
        density_mw_cm2=highest(each.density_mw_cm2 for each in measurements),
    )


def with_more_power(source: Source, decibels: float) -> Source:
    """Measured exposure rises in proportion to the power."""
    factor = from_db(decibels)
    return source._replace(
        power_mw=source.power_mw * factor,
        eirp_mw=_times(source.eirp_mw, factor),
        erp_mw=_times(source.erp_mw, factor),
        measured=Measured(*(_times(value, factor) for value in source.measured)) if source.measured else None,
    )


def with_more_gain(source: Source, decibels: float) -> Source:
    """Another antenna on the same radio: the conducted power stays."""
    factor = from_db(decibels)
    return source._replace(
        eirp_mw=_times(source.eirp_mw, factor),
        erp_mw=_times(source.erp_mw, factor),
        gain_dbi=(source.gain_dbi or 0.0) + decibels,
    )


def moved(source: Source, distance_mm: float) -> Source:
    """A measurement holds at its own distance only."""
    return source._replace(distance_mm=distance_mm, measured=None)


def _times(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor
