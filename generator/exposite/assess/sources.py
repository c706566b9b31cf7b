"""Turns a transmitter into the source that the rules see, and makes copies of a source with one input changed."""

from exposite.calc.compare import below, from_db
from exposite.device.antennas import units
from exposite.device.declared import declared
from exposite.device.model import Placement, Scenario
from exposite.rules.common import powers
from exposite.rules.common.source import Source


def sources_of(scenario: Scenario, placement: Placement) -> list[Source]:
    """Returns one source for each of a transmitter's antennas that is assessed by itself."""
    window = scenario.window
    return [source_of(scenario, unit, powers.powers(declared(unit.transmitter, window))) for unit in units(placement)]


def source_of(scenario: Scenario, placement: Placement, averaged: powers.Powers) -> Source:
    """Gathers all that a rule may use of one transmitter in one condition."""
    transmitter, window = placement.transmitter, scenario.window
    bands, duty, stated_duty = transmitter.bands, transmitter.duty.over(window).factor, transmitter.duty.stated
    return Source(
        bands=bands,
        low_mhz=bands[0][0],
        high_mhz=max(high for _, high in bands),
        power_mw=from_db(averaged.power_dbm),
        eirp_mw=None if averaged.eirp_dbm is None else from_db(averaged.eirp_dbm),
        erp_mw=None if averaged.erp_dbm is None else from_db(averaged.erp_dbm),
        gain_dbi=averaged.gain_dbi,
        distance_mm=placement.distance_mm,
        body_part=scenario.condition.body_part,
        population=scenario.population,
        reflection=scenario.condition.reflection,
        duty=duty,
        measured=tuple(measurement.result_over(window) for measurement in placement.measurements),
        stated_duty=stated_duty if below(stated_duty, duty) else None,
        charger=bool(transmitter.charger),
    )


def with_more_power(source: Source, decibels: float) -> Source:
    """Returns the source with its conducted and radiated powers raised by some decibels."""
    factor = from_db(decibels)
    return source._replace(
        power_mw=source.power_mw * factor,
        eirp_mw=_times(source.eirp_mw, factor),
        erp_mw=_times(source.erp_mw, factor),
        power_scale=source.power_scale * factor,
    )


def with_more_gain(source: Source, decibels: float) -> Source:
    """Returns the source with a higher antenna gain. The conducted power stays as it is."""
    factor = from_db(decibels)
    return source._replace(
        eirp_mw=_times(source.eirp_mw, factor),
        erp_mw=_times(source.erp_mw, factor),
        gain_dbi=(source.gain_dbi or 0.0) + decibels,
    )


def moved(source: Source, distance_mm: float) -> Source:
    """Returns the source at another distance, without its measurements, which hold at their own distance only."""
    return source._replace(distance_mm=distance_mm, measured=())


def _times(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor
