"""From a transmitter in a file to the source that the rules see."""

from exposite.calc.compare import from_db
from exposite.calc.formula import Step
from exposite.reading.keys import Condition, Transmitter
from exposite.reading.quantities import FieldStrength
from exposite.reading.yaml_tree import normal_key
from exposite.rules.common import powers
from exposite.rules.common.source import Measured, Population, Source


def declared(transmitter: Transmitter) -> powers.Declared:
    kind: powers.PowerKind = "power" if transmitter.power else "erp" if transmitter.erp else "eirp"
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
    if tolerance := transmitter.tune_up_tolerance:
        tolerance_db = noted(powers.TOLERANCE_IN_DB(t=tolerance.value)) if tolerance.percent else tolerance.value

    conversions = {"dBd": powers.DBI_FROM_DBD, "numeric": powers.DBI_FROM_NUMERIC}
    gains = tuple(
        gain.value if gain.unit == "dBi" else noted(conversions[gain.unit](G=gain.value)) for gain in transmitter.gain
    )
    gain_dbi = gains[0] if gains else None
    if len(gains) > 1:
        add, combine = powers.MIMO[transmitter.mimo]
        gain_dbi = noted(combine(added=noted(add(G=gains)), N=len(gains)))
    return powers.Declared(kind, level_dbm, tolerance_db, transmitter.duty, gain_dbi, transmitter.loss, tuple(steps))


def source_of(
    transmitter: Transmitter, found: powers.Powers, condition: Condition, distance_mm: float, population: Population
) -> Source:
    bands = transmitter.frequency
    return Source(
        bands=bands,
        low_mhz=bands[0][0],
        high_mhz=max(high for _, high in bands),
        power_mw=from_db(found.power_dbm),
        eirp_mw=None if found.eirp_dbm is None else from_db(found.eirp_dbm),
        erp_mw=None if found.erp_dbm is None else from_db(found.erp_dbm),
        gain_dbi=found.gain_dbi,
        distance_mm=distance_mm,
        body_part=condition.body_part,
        population=population,
        reflection=condition.reflection,
        measured=_measured(transmitter, condition),
    )


def _measured(transmitter: Transmitter, condition: Condition) -> Measured | None:
    here = [
        each for each in transmitter.measured if normal_key(each.condition or condition.id) == normal_key(condition.id)
    ]
    kinds = zip(*((each.sar_1g, each.sar_10g, each.density) for each in here), strict=True)
    highest = [max((value for value in kind if value is not None), default=None) for kind in kinds]
    return Measured(*highest) if here else None


def with_more_power(source: Source, decibels: float) -> Source:
    """Measured exposure rises in proportion to the power."""
    factor = from_db(decibels)
    measured = source.measured and Measured(*(value and value * factor for value in source.measured))
    return _changed(source, source.power_mw * factor, factor, source.gain_dbi, source.distance_mm, measured)


def with_more_gain(source: Source, decibels: float) -> Source:
    """Another antenna on the same radio: the conducted power stays."""
    gain_dbi = (source.gain_dbi or 0.0) + decibels
    return _changed(source, source.power_mw, from_db(decibels), gain_dbi, source.distance_mm, source.measured)


def moved(source: Source, distance_mm: float) -> Source:
    """A measurement holds at its own distance only."""
    return _changed(source, source.power_mw, 1, source.gain_dbi, distance_mm, None)


def _changed(
    old: Source, power_mw: float, radiated: float, gain_dbi: float | None, distance_mm: float, measured: Measured | None
) -> Source:
    bands, low, high, _, eirp, erp, _, _, part, population, reflection, _ = old
    eirp, erp = eirp and eirp * radiated, erp and erp * radiated
    return Source(bands, low, high, power_mw, eirp, erp, gain_dbi, distance_mm, part, population, reflection, measured)
