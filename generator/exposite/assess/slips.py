"""The mistakes that are common in lab reports. Each is a way to recalculate a transmitter as such a report did."""

from collections.abc import Callable
from typing import NamedTuple

from exposite.assess.assessment import member_with_all_checks
from exposite.assess.results import TransmitterResult
from exposite.assess.sources import source_of, with_more_gain
from exposite.calc.compare import from_db, to_db
from exposite.device.model import Scenario
from exposite.rules.common.powers import DIPOLE_DB, powers
from exposite.rules.common.source import Source

Redo = Callable[[Scenario, TransmitterResult], TransmitterResult]


class ReportMistake(NamedTuple):
    """A common mistake in reports, with the recalculations that reproduce it."""

    name: str
    ways: tuple[Redo, ...]
    """The ways of making this mistake. A report uses one of them throughout."""
    inputs: tuple[str, ...] = ()
    """The quantities that a report may print correctly, and then use wrongly."""


def _redo_from_source(scenario: Scenario, result: TransmitterResult, source: Source) -> TransmitterResult:
    """Recalculates a transmitter's result from a changed source."""

    def dbm(mw: float | None) -> float | None:
        return None if mw is None else to_db(mw)

    changed = result.powers._replace(
        power_dbm=to_db(source.power_mw), eirp_dbm=dbm(source.eirp_mw), erp_dbm=dbm(source.erp_mw)
    )
    return result._replace(powers=changed, member=member_with_all_checks(scenario.rules, source))


def _with_source(change: Callable[[Source], Source]) -> Redo:
    """Returns a function that recalculates a transmitter's result after `change` has altered its source."""
    return lambda scenario, result: _redo_from_source(scenario, result, change(result.member.source))


def _redo_from_declared(scenario: Scenario, result: TransmitterResult) -> TransmitterResult:
    """Recalculates a transmitter's result after its declared figures were changed."""
    changed = powers(result.declared)
    source = source_of(scenario, result.placement, changed)
    return result._replace(powers=changed, member=member_with_all_checks(scenario.rules, source))


def _without_tune_up(scenario: Scenario, result: TransmitterResult) -> TransmitterResult:
    """Recalculates a transmitter without its tune-up tolerance."""
    return _redo_from_declared(scenario, result._replace(declared=result.declared._replace(tolerance_db=None)))


def _at_measured_power(scenario: Scenario, result: TransmitterResult) -> TransmitterResult:
    """Recalculates a transmitter with its measured power in place of its tune-up maximum."""
    measured = result.transmitter.measured_power
    if not measured or result.declared.kind != "power":
        return result
    return _without_tune_up(scenario, result._replace(declared=result.declared._replace(level_dbm=measured.dbm)))


def _misread_gain(misread: Callable[[float], float]) -> Redo:
    """Returns a function that recalculates a transmitter with its gain in dBi replaced by `misread(gain)`."""

    def redo(scenario: Scenario, result: TransmitterResult) -> TransmitterResult:
        declared = result.declared
        if declared.gain_dbi is None:
            return result
        return _redo_from_declared(
            scenario, result._replace(declared=declared._replace(gain_dbi=misread(declared.gain_dbi)))
        )

    return redo


def _conducted_for_radiated(source: Source) -> Source:
    """Returns a source whose EIRP and ERP are replaced by its conducted power."""
    return source if source.eirp_mw is None else source._replace(eirp_mw=source.power_mw, erp_mw=source.power_mw)


def _radiated_for_conducted(radiated_mw: Callable[[Source], float | None]) -> Redo:
    """Returns a function that recalculates a transmitter with a radiated power in place of the conducted power."""

    def redo(scenario: Scenario, result: TransmitterResult) -> TransmitterResult:
        source = result.member.source
        changed = _redo_from_source(scenario, result, source._replace(power_mw=radiated_mw(source) or source.power_mw))
        # A method that compares a radiated power anyway leaves no room for this mistake.
        radiated = {source.eirp_mw, source.erp_mw} - {source.power_mw, None}
        kept = {key: check for key, check in result.checks.items() if check.values.get("compared_mw") in radiated}
        return changed._replace(member=changed.member._replace(checks={**changed.checks, **kept}))

    return redo


def _at_edge(edge: Callable[[Source], float]) -> Redo:
    """Returns a function that recalculates a transmitter at one edge of its band, instead of the worst frequency."""
    return _with_source(lambda old: old._replace(bands=((edge(old),) * 2,), low_mhz=edge(old), high_mhz=edge(old)))


def _other_population(source: Source) -> Source:
    """Returns the source with occupational exposure in place of the general population's, or the other way round."""
    return source._replace(population="occupational" if source.population == "general" else "general")


COMMON_MISTAKES = (
    ReportMistake("tune-up left out", (_without_tune_up, _at_measured_power)),
    ReportMistake("ERP taken for EIRP", (_with_source(lambda old: with_more_gain(old, -DIPOLE_DB.value)),), ("erp",)),
    ReportMistake("EIRP taken for ERP", (_with_source(lambda old: with_more_gain(old, DIPOLE_DB.value)),), ("eirp",)),
    ReportMistake("dBi taken as numeric gain", (_misread_gain(lambda dbi: to_db(dbi) if dbi > 0 else dbi),), ("gain",)),
    ReportMistake("numeric gain taken as dBi", (_misread_gain(lambda dbi: min(from_db(dbi), 100)),), ("gain",)),
    ReportMistake("gain left out", (_misread_gain(lambda _: 0.0), _with_source(_conducted_for_radiated)), ("gain",)),
    ReportMistake(
        "radiated power compared in place of conducted",
        (_radiated_for_conducted(lambda old: old.eirp_mw), _radiated_for_conducted(lambda old: old.erp_mw)),
        ("power",),
    ),
    ReportMistake("the lenient band edge", (_at_edge(lambda old: old.low_mhz), _at_edge(lambda old: old.high_mhz))),
    ReportMistake("the other population's limit", (_with_source(_other_population),)),
)
