"""From a transmitter to the source that the rules see, and the same source with one input changed."""

from exposite.calc.compare import from_db
from exposite.device.model import Placement, Scenario
from exposite.rules.common import powers
from exposite.rules.common.source import Source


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
        duty=placement.transmitter.duty.factor,
        measured=tuple(each.result for each in placement.measurements),
    )


def with_more_power(source: Source, decibels: float) -> Source:
    factor = from_db(decibels)
    return source._replace(
        power_mw=source.power_mw * factor,
        eirp_mw=_times(source.eirp_mw, factor),
        erp_mw=_times(source.erp_mw, factor),
        power_scale=source.power_scale * factor,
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
    return source._replace(distance_mm=distance_mm, measured=())


def _times(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor
