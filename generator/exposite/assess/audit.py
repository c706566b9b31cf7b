"""Compares the values in a lab's report with ours, and names the common mistake that would explain a difference."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.assessment import group_result
from exposite.assess.results import Assessment, AuditRow, Subject, TransmitterResult
from exposite.assess.slips import COMMON_MISTAKES, Redo, ReportMistake
from exposite.calc.compare import at_most, last_digit
from exposite.device.model import DeviceFile, Group, ReportedEntry
from exposite.device.quantities import ReportedValue

_ROUNDING = 0.01
# A figure with one digit is within one unit of nearly anything. That is too loose for a limit, or to show a mistake.
_AT_MOST_OFF = 0.1
_FACTORS = {10: "a factor of ten", 100: "a factor of 100", 1000: "a factor of 1000"}


class _PrintedValue(NamedTuple):
    """One value that a report printed, with our result for the same transmitter or group."""

    assessment: Assessment
    subject: Subject
    method: str
    name: str
    value: ReportedValue

    def our_figures(self, subject: Subject) -> list[float]:
        """Returns our figures for the same quantity in the report's unit. The list is empty if we have none."""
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

    def agreeing_figures(self, subject: Subject) -> list[float]:
        """Returns those of our figures that agree with the printed value."""
        return [figure for figure in self.our_figures(subject) if _agrees(self.value, figure)]


class _PrintedValues(NamedTuple):
    """All values that a report printed for one transmitter or group, in every rule set and condition."""

    agreeing: list[_PrintedValue]
    differing: list[_PrintedValue]


def audit(file: DeviceFile, assessments: Sequence[Assessment]) -> tuple[AuditRow, ...]:
    """Returns one row for each value under `reported`, which says whether it agrees with our result."""
    printed_values: list[tuple[frozenset[str], _PrintedValue]] = []
    for entry in file.device.reported:
        assessment = next(
            candidate
            for candidate in assessments
            if (candidate.rules.id, candidate.condition.id) == (entry.rules, entry.condition)
        )
        subject = _result_for_entry(entry, assessment)
        printed_values += [
            (entry.transmitters, _PrintedValue(assessment, subject, entry.method, *named_value))
            for named_value in entry.values.items()
        ]

    by_subject: dict[frozenset[str], _PrintedValues] = {}
    for transmitters, printed in printed_values:
        values = by_subject.setdefault(transmitters, _PrintedValues([], []))
        (values.agreeing if printed.agreeing_figures(printed.subject) else values.differing).append(printed)
    mistakes = {
        key: _name_likely_mistakes(values, by_subject) for key, values in by_subject.items() if values.differing
    }
    return tuple(_row(printed, mistakes.get(transmitters)) for transmitters, printed in printed_values)


def _result_for_entry(entry: ReportedEntry, assessment: Assessment) -> Subject:
    """Returns our result for the transmitter or group that a `reported` entry is about.

    If the report adds up transmitters that are not a group of the device, that group is evaluated here.
    """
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


def _row(printed: _PrintedValue, mistake: str | None) -> AuditRow:
    """Makes the audit's row for one printed value. `mistake` names the mistake that would explain a difference."""
    matching, figure = printed.agreeing_figures(printed.subject), printed.value.printed
    return AuditRow(
        assessment=printed.assessment,
        subject=printed.subject,
        method=printed.method,
        name=printed.name,
        printed=f"{figure.number:f}",
        ours=next(iter(matching or printed.our_figures(printed.subject)), None),
        agrees=bool(matching),
        slip=None if matching else mistake,
        unit=figure.unit,
        bound=figure.bound,
    )


def _agrees(value: ReportedValue, ours: float) -> bool:
    """Says whether our figure agrees with a printed value: within 1 %, or within one unit of its last digit.

    A printed bound such as "< 0.5" agrees with any figure on that side of it, with 1 % to spare. A printed limit or
    threshold must also be within 10 %, however few digits it has.
    """
    number, is_limit = float(value.printed.number), value.quantity.endswith(("limit", "threshold"))
    if value.printed.bound and not is_limit:  # "≤ 1.0" for a limit is the limit itself
        excess = ours - number if value.printed.bound == "<" else number - ours
        return at_most(excess, _ROUNDING * abs(number))
    within = at_most(abs(ours - number), max(_ROUNDING * abs(number), last_digit(value.printed.number)))
    return within and (not is_limit or _is_within_ten_percent(value, ours))


def _is_within_ten_percent(value: ReportedValue, ours: float) -> bool:
    """Says whether our figure is within 10 % of a printed value, however few digits that has."""
    printed, ours = value.unit.to_base(float(value.printed.number)), value.unit.to_base(ours)
    return at_most(abs(printed - ours), _AT_MOST_OFF * abs(ours))


def _any_reproduces(value: ReportedValue, figures: list[float]) -> bool:
    """Says whether any of the recalculated figures both agrees with a printed value and is within 10 % of it."""
    return any(_agrees(value, figure) and _is_within_ten_percent(value, figure) for figure in figures)


def _name_likely_mistakes(values: _PrintedValues, by_subject: dict[frozenset[str], _PrintedValues]) -> str | None:
    """Names the common mistakes that would explain all of a transmitter's or group's differing values.

    If no listed mistake does, a factor of 10, 100 or 1000 is tried. Returns None if that does not fit either.
    """
    named = [
        mistake.name
        for mistake in COMMON_MISTAKES
        if any(_mistake_explains_report(mistake, way, values, by_subject) for way in mistake.ways)
    ]
    if named:
        return ", or ".join(named)
    for factor, name in _FACTORS.items():
        if any(all(_is_ours_times(printed, scale) for printed in values.differing) for scale in (factor, 1 / factor)):
            return name
    return None


def _is_ours_times(printed: _PrintedValue, scale: float) -> bool:
    """Says whether a printed value is our figure times `scale`, as when mW is taken for W. Decibels never are."""
    figures = [figure * scale for figure in printed.our_figures(printed.subject)]
    return not printed.value.unit.per_decade and _any_reproduces(printed.value, figures)


def _mistake_explains_report(
    mistake: ReportMistake, way: Redo, values: _PrintedValues, by_subject: dict[frozenset[str], _PrintedValues]
) -> bool:
    """Says whether we get the report's values if we repeat one of the common mistakes ourselves.

    `way` recalculates a transmitter with the mistake. Every value that differed must then agree. Every value that
    agreed must still agree, unless it is an input that the report may have printed correctly and then misused.
    """

    def result_with_mistake(printed: _PrintedValue) -> Subject:
        scenario, subject = printed.assessment.scenario, printed.subject
        if isinstance(subject, TransmitterResult):
            return way(scenario, subject)
        radios = [
            [way(scenario, band) if may_have_mistake(band) else band for band in radio] for radio in subject.radios
        ]
        return group_result(scenario, subject.group, radios)

    def may_have_mistake(member: TransmitterResult) -> bool:
        """Says whether the mistake fits the values that the report prints for this member of the group."""
        of_member = by_subject.get(frozenset([member.key]))
        return of_member is None or still_agree(of_member.agreeing)

    def still_agree(agreeing: list[_PrintedValue]) -> bool:
        return all(
            printed.value.quantity in mistake.inputs or printed.agreeing_figures(result_with_mistake(printed))
            for printed in agreeing
        )

    explained = all(
        _any_reproduces(printed.value, printed.our_figures(result_with_mistake(printed)))
        for printed in values.differing
    )
    return explained and still_agree(values.agreeing)
