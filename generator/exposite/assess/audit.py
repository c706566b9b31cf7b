"""Compares the values in a lab's report with ours, and names the common mistake that would explain a difference."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.assessment import group_result
from exposite.assess.results import Assessment, AuditRow, Subject, TransmitterResult
from exposite.assess.slips import SLIPS, Redo, ReportMistake
from exposite.calc.compare import at_most, last_digit
from exposite.device.model import DeviceFile, Group, ReportedEntry
from exposite.device.quantities import ReportedValue

_ROUNDING = 0.01
# A figure with one digit is within one unit of nearly anything. That is too loose for a limit, or to show a slip.
_AT_MOST_OFF = 0.1
_FACTORS = {10: "a factor of ten", 100: "a factor of 100", 1000: "a factor of 1000"}


class _PrintedValue(NamedTuple):
    """One value that a report printed, with our result for the same transmitter or group."""

    assessment: Assessment
    subject: Subject
    method: str
    name: str
    value: ReportedValue

    def ours(self, subject: Subject) -> list[float]:
        """Returns our figures for this value, in the report's unit. The list is empty if the method does not apply."""
        known: dict[str, float | None] = dict(subject.values) if isinstance(subject, TransmitterResult) else {}
        if self.method:
            check = subject.checks[self.method]
            known |= {"ratio": check.ratio, "frequency_mhz": check.frequency_mhz, **check.values}
        figures = []
        for name, unit in self.value.ours.items():
            if (figure := known.get(name)) is None:
                break
            figures.append(figure if unit == self.value.unit else self.value.unit.from_base(unit.to_base(figure)))
        return figures

    def matches(self, subject: Subject) -> list[float]:
        """Returns those of our figures that agree with the printed value."""
        return [figure for figure in self.ours(subject) if _agrees(self.value, figure)]


class _PrintedValues(NamedTuple):
    """All values that a report printed for one transmitter or group, in every rule set and condition."""

    agreeing: list[_PrintedValue]
    differing: list[_PrintedValue]


def audit(file: DeviceFile, assessments: Sequence[Assessment]) -> tuple[AuditRow, ...]:
    """Returns one row for each value under `reported`, which says whether it agrees with our result."""
    claims: list[tuple[frozenset[str], _PrintedValue]] = []
    for entry in file.device.reported:
        assessment = next(
            candidate
            for candidate in assessments
            if (candidate.rules.id, candidate.condition.id) == (entry.rules, entry.condition)
        )
        subject = _subject(entry, assessment)
        claims += [
            (entry.transmitters, _PrintedValue(assessment, subject, entry.method, *named_value))
            for named_value in entry.values.items()
        ]

    by_subject: dict[frozenset[str], _PrintedValues] = {}
    for transmitters, claim in claims:
        values = by_subject.setdefault(transmitters, _PrintedValues([], []))
        (values.agreeing if claim.matches(claim.subject) else values.differing).append(claim)
    slips = {key: _slips(values, by_subject) for key, values in by_subject.items() if values.differing}
    return tuple(_row(claim, slips.get(transmitters)) for transmitters, claim in claims)


def _subject(entry: ReportedEntry, assessment: Assessment) -> Subject:
    """Finds the result of the transmitter or group that a `reported` entry is about."""
    if len(entry.transmitters) == 1:
        return next(result for result in assessment.transmitters if result.key in entry.transmitters)
    for group in assessment.groups:
        if group.group.transmitters == entry.transmitters:
            return group
    # The report added up all radios of a module, although the module's file says that some never run together.
    radios: dict[str, list[TransmitterResult]] = {}
    for result in assessment.transmitters:
        if result.key in entry.transmitters:
            radios.setdefault(result.transmitter.radio, []).append(result)
    as_reported = Group(tuple(radios), tuple(tuple(band.key for band in radio) for radio in radios.values()))
    return group_result(assessment.scenario, as_reported, list(radios.values()))


def _row(claim: _PrintedValue, slip: str | None) -> AuditRow:
    """Makes the audit's row for one printed value. `slip` names the mistake that would explain a difference."""
    matching, printed = claim.matches(claim.subject), claim.value.printed
    return AuditRow(
        assessment=claim.assessment,
        subject=claim.subject,
        method=claim.method,
        name=claim.name,
        printed=f"{printed.number:f}",
        ours=next(iter(matching or claim.ours(claim.subject)), None),
        agrees=bool(matching),
        slip=None if matching else slip,
        unit=printed.unit,
        bound=printed.bound,
    )


def _agrees(value: ReportedValue, ours: float) -> bool:
    """Says whether our figure is within 1 % of a printed value, or within one unit of its last digit."""
    number, is_limit = float(value.printed.number), value.quantity.endswith(("limit", "threshold"))
    if value.printed.bound and not is_limit:  # "≤ 1.0" for a limit is the limit itself
        excess = ours - number if value.printed.bound == "<" else number - ours
        return at_most(excess, _ROUNDING * abs(number))
    within = at_most(abs(ours - number), max(_ROUNDING * abs(number), last_digit(value.printed.number)))
    return within and (not is_limit or _is_near(value, ours))


def _is_near(value: ReportedValue, ours: float) -> bool:
    """Says whether our figure is within 10 % of a printed value, however few digits that has."""
    printed, ours = value.unit.to_base(float(value.printed.number)), value.unit.to_base(ours)
    return at_most(abs(printed - ours), _AT_MOST_OFF * abs(ours))


def _reproduces(value: ReportedValue, figures: list[float]) -> bool:
    """Says whether one of the figures is close enough to a printed value to count as its explanation."""
    return any(_agrees(value, figure) and _is_near(value, figure) for figure in figures)


def _slips(claims: _PrintedValues, by_subject: dict[frozenset[str], _PrintedValues]) -> str | None:
    """Names the common mistakes that explain every value that differs, and that contradict no value that agrees."""
    named = [slip.name for slip in SLIPS if any(_explains(slip, way, claims, by_subject) for way in slip.ways)]
    if named:
        return ", or ".join(named)
    for factor, name in _FACTORS.items():
        if any(all(_is_scaled(claim, scale) for claim in claims.differing) for scale in (factor, 1 / factor)):
            return name
    return None


def _is_scaled(claim: _PrintedValue, scale: float) -> bool:
    """Says whether a printed value is our figure times `scale`, as after a slip with units."""
    figures = [figure * scale for figure in claim.ours(claim.subject)]
    return not claim.value.unit.per_decade and _reproduces(claim.value, figures)


def _explains(
    slip: ReportMistake, way: Redo, claims: _PrintedValues, by_subject: dict[frozenset[str], _PrintedValues]
) -> bool:
    """Says whether making one mistake in one way reproduces the values that differ, and keeps those that agree."""

    def redone(claim: _PrintedValue) -> Subject:
        scenario, subject = claim.assessment.scenario, claim.subject
        if isinstance(subject, TransmitterResult):
            return way(scenario, subject)
        radios = [[way(scenario, band) if may_have_it(band) else band for band in radio] for radio in subject.radios]
        return group_result(scenario, subject.group, radios)

    def may_have_it(member: TransmitterResult) -> bool:
        values = by_subject.get(frozenset([member.key]))
        return values is None or allow_it(values.agreeing)

    def allow_it(agreeing: list[_PrintedValue]) -> bool:
        return all(claim.value.quantity in slip.inputs or claim.matches(redone(claim)) for claim in agreeing)

    explained = all(_reproduces(claim.value, claim.ours(redone(claim))) for claim in claims.differing)
    return explained and allow_it(claims.agreeing)
