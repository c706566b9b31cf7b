"""A lab's printed values against ours, and the common slip that would explain a difference."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal

from exposite.assess.assessment import fully_checked, group_result
from exposite.assess.results import Assessment, AuditRow, Subject, TransmitterResult
from exposite.assess.sources import source_of, with_more_gain
from exposite.calc.compare import at_most, from_db, last_digit, to_db
from exposite.device.model import DeviceFile, Reported
from exposite.rules.common.powers import DIPOLE_DB, Declared, powers
from exposite.rules.common.source import Source

Redo = Callable[[TransmitterResult], TransmitterResult]

_FACTORS = {10: "a factor of ten", 100: "a factor of 100", 1000: "a factor of 1000"}


def audit(file: DeviceFile, assessments: Sequence[Assessment]) -> tuple[AuditRow, ...]:
    return tuple(row for entry in file.device.reported for row in _rows(entry, assessments))


def _rows(entry: Reported, assessments: Sequence[Assessment]) -> Iterator[AuditRow]:
    assessment = next(
        each for each in assessments if (each.rules.id, each.condition.id) == (entry.rules, entry.condition)
    )
    subject, method = _subject(entry, assessment), entry.method
    for name, printed in entry.values.items():
        ours = _values(subject, method, name)
        matching = [value for value in ours if agrees(printed, value)]
        slip = _slip(assessment, subject, method, name, printed) if ours and not matching else None
        value = matching[0] if matching else ours[0] if ours else None
        yield AuditRow(assessment, subject, method, name, f"{printed:f}", value, bool(matching), slip)


def agrees(printed: Decimal, ours: float) -> bool:
    """Within 1 %, or within one unit of the last printed digit."""
    return at_most(abs(ours - float(printed)), max(0.01 * abs(float(printed)), last_digit(printed)))


def _subject(entry: Reported, assessment: Assessment) -> Subject:
    if len(entry.transmitters) == 1:
        return next(each for each in assessment.transmitters if each.key in entry.transmitters)
    return next(each for each in assessment.groups if each.group.transmitters == entry.transmitters)


def _values(subject: Subject, method: str, name: str) -> list[float]:
    """Our figures for a name. Where a rule rounds a value, a report may print it unrounded."""
    known: dict[str, float | None] = dict(subject.values) if isinstance(subject, TransmitterResult) else {}
    if method:
        check = subject.checks[method]
        known |= {"ratio": check.ratio, "frequency_mhz": check.frequency_mhz, **check.values}
    return [value for key in (f"{name}_unrounded", name) if (value := known.get(key)) is not None]


def _slip(assessment: Assessment, subject: Subject, method: str, name: str, printed: Decimal) -> str | None:
    def explains(redo: Redo) -> bool:
        redone = _redone(assessment, subject, redo)
        return any(agrees(printed, value) for value in _values(redone, method, name))

    named = [slip for slip, redos in _slips(assessment).items() if any(map(explains, redos))]
    if not named and "_db" not in name:
        ours = _values(subject, method, name)
        for factor, slip in _FACTORS.items():
            if printed and any(agrees(printed, value * scale) for value in ours for scale in (factor, 1 / factor)):
                return slip
    return ", or ".join(named) or None


def _redone(assessment: Assessment, subject: Subject, redo: Redo) -> Subject:
    if isinstance(subject, TransmitterResult):
        return redo(subject)
    return group_result(assessment.scenario, subject.group, [list(map(redo, radio)) for radio in subject.radios])


def _slips(assessment: Assessment) -> Mapping[str, Sequence[Redo]]:
    """Each slip as the change of inputs that reproduces it."""

    def with_source(change: Callable[[Source], Source], radiated_db: float = 0) -> Redo:
        def redo(result: TransmitterResult) -> TransmitterResult:
            old = result.powers
            if old.eirp_dbm is not None and old.erp_dbm is not None:
                old = old._replace(eirp_dbm=old.eirp_dbm + radiated_db, erp_dbm=old.erp_dbm + radiated_db)
            return result._replace(powers=old, member=fully_checked(assessment.rules, change(result.member.source)))

        return redo

    def with_declared(change: Callable[[Declared], Declared]) -> Redo:
        def redo(result: TransmitterResult) -> TransmitterResult:
            found = powers(change(result.declared))
            source = source_of(assessment.scenario, result.placement, found)
            return result._replace(powers=found, member=fully_checked(assessment.rules, source))

        return redo

    def radiated(decibels: float) -> Redo:
        return with_source(lambda source: with_more_gain(source, decibels), decibels)

    def gain(misread: Callable[[float], float]) -> Redo:
        return with_declared(lambda old: old._replace(gain_dbi=None if old.gain_dbi is None else misread(old.gain_dbi)))

    def at(edge: Callable[[Source], float]) -> Redo:
        return with_source(
            lambda old: old._replace(bands=((edge(old), edge(old)),), low_mhz=edge(old), high_mhz=edge(old))
        )

    return {
        "tune-up left out": [with_declared(lambda old: old._replace(tolerance_db=None))],
        "ERP taken for EIRP": [radiated(-DIPOLE_DB.value)],
        "EIRP taken for ERP": [radiated(DIPOLE_DB.value)],
        "dBi taken as numeric gain": [gain(lambda dbi: to_db(dbi) if dbi > 0 else dbi)],
        "numeric gain taken as dBi": [gain(lambda dbi: min(from_db(dbi), 100))],
        "the lenient band edge": [at(lambda source: source.low_mhz), at(lambda source: source.high_mhz)],
    }
