"""Collects the warnings and notes that a reviewer should read beside the verdicts."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from exposite.assess.antenna_gain import excess_over_radiated_limit_db, radiated_bound
from exposite.assess.chargers import inquiry_flags
from exposite.assess.results import (
    Assessment,
    AuditRow,
    Finding,
    Subject,
    TransmitterResult,
    each_version,
    stimulates_together,
)
from exposite.assess.strict_transmitters import excess_db, highest_measured_dbm
from exposite.assess.value_names import value_name
from exposite.calc import figures
from exposite.device.model import Condition, DeviceFile
from exposite.device.settings import Settings
from exposite.problems import listed
from exposite.rules import market_name
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.records import Caveat, Flag, GroupMethod, Method, RuleSet

RaisedFlags = Iterable[tuple[Flag, str]]
"""Flags, each with the label of the transmitter or group that it is about."""


def findings(
    file: DeviceFile,
    assessments: Sequence[Assessment],
    audit: Sequence[AuditRow],
    settings: Settings,
    wording: Callable[[Flag], str] = lambda flag: flag.message,
) -> tuple[Finding, ...]:
    """Returns a device's findings, warnings first.

    The same flag for several transmitters becomes one finding. A flag for which `wording` gives no text is left out.
    """
    merged: dict[tuple[Flag, str], dict[str, None]] = {}

    def add(raised: RaisedFlags, scope: str = "") -> None:
        for flag, label in raised:
            if message := wording(flag):
                merged.setdefault((flag._replace(message=message), scope), {})[label] = None

    def where(rules: RuleSet, condition: Condition) -> str:
        """Names the market if the device has several markets, and the condition if it has several conditions."""
        scope = []
        if assessments[0].rules is not assessments[-1].rules:
            scope.append(market_name(rules, file.device.rules))
        if len(file.device.conditions) > 1:
            scope.append(condition.label)
        return ", ".join(scope)

    in_view = {assessment.rules.id for assessment in assessments}
    add(
        (remark.flag, remark.about)
        for remark in file.device.remarks
        if not remark.rules or in_view.intersection(remark.rules)
    )
    for result in each_version(file.device, assessments):
        add((flag, result.label) for flag in _input_flags(result))
    for assessment in assessments:
        add((flag, "") for flag in assessment.rules.flags)
        for question in assessment.questions:
            flag = Flag("assumption-decides", "warning", question.message)
            add([(flag, question.about)], where(question.rules, question.condition))
        add(_assessment_flags(assessment, settings), where(assessment.rules, assessment.condition))
    for row in audit:
        add(_audit_flags(row), where(row.assessment.rules, row.assessment.condition))

    collected = []
    for (flag, scope), labels in merged.items():
        about = listed(list(labels)) + (f" ({scope})" if scope else "")
        message = f"{about}: {flag.message}" if about else flag.message[0].upper() + flag.message[1:]
        collected.append(Finding(flag.code, flag.level, message.rstrip(".") + "."))
    return tuple(sorted(collected, key=lambda finding: finding.level != "warning"))


def _input_flags(result: TransmitterResult) -> Iterator[Flag]:
    """Yields the notes and warnings about a transmitter's declared figures, which are the same in every market."""
    transmitter = result.transmitter
    if result.declared.kind != "power" and result.powers.gain_dbi is None:
        message = "there is a radiated power but no gain, so the conducted power is taken as the EIRP"
        in_exhibit = "the antenna gain is not stated, so the conducted power is taken to be equal to the EIRP"
        yield Flag("conducted-assumed", "warning", message, in_exhibit=in_exhibit)
    if (measured_dbm := highest_measured_dbm(transmitter)) is not None and (excess := excess_db(transmitter)):
        measured = figures.quantity(measured_dbm, "dBm", 5)
        highest = figures.quantity(measured_dbm - excess, "dBm", 5)
        message = f"the measured {measured} is above the tune-up maximum of {highest}, which the results use"
        in_exhibit = (
            f"the measured power of {measured} exceeds the maximum tune-up power of {highest} that is evaluated"
        )
        yield Flag("measured-above-tune-up", "warning", message, in_exhibit=in_exhibit)
    yield from transmitter.doubts


def _assessment_flags(assessment: Assessment, settings: Settings) -> RaisedFlags:
    """Yields the notes and warnings about each result under one rule set in one condition."""
    for unit in assessment.units:
        yield from ((flag, unit.full_label) for flag in _result_flags(assessment.rules, unit, settings))
    yield from inquiry_flags(assessment)
    for group in assessment.groups:
        yield from ((flag, group.label) for flag in _result_flags(assessment.rules, group, settings))


def _result_flags(rules: RuleSet, subject: Subject, settings: Settings) -> Iterator[Flag]:
    """Yields the notes and warnings about the result of one transmitter or group."""
    methods: Sequence[Method | GroupMethod] = rules.group_methods
    if isinstance(subject, TransmitterResult):
        methods = rules.methods
        yield from subject.declared.flags
        if rules.limits_nerve_stimulation and nerve_stimulation.is_unassessed(subject.member):
            yield nerve_stimulation.FLAG
        yield from _radiated_limit_warning(rules, subject, settings)
    elif rules.limits_nerve_stimulation and stimulates_together(subject):
        yield nerve_stimulation.FLAG
    for method in methods:
        check = subject.checks[method.id]
        yield from (flag for flag in check.flags if method is subject.decided_by or not flag.only_if_deciding)
        if method.kind == "calculated" and check.outcome == "fail":
            yield from _pass_above_limit_warning(
                subject, f"the calculated exposure is {figures.ratio(check.ratio or 0)} times the limit"
            )
    for caveat in unconfirmed_basis(subject):
        if confirmation := settings.confirmation(caveat.id):
            message = f"the verdict rests on {caveat.id}, which Exposite holds as unconfirmed. {confirmation.sentence}"
            yield Flag("source-confirmed", "note", message)
        else:
            yield Flag("unconfirmed-source", "note", f"the verdict rests on an unconfirmed value. {caveat.text}")


def _radiated_limit_warning(rules: RuleSet, result: TransmitterResult, settings: Settings) -> Iterator[Flag]:
    """Warns if a transmitter's power and gain are above the radiated limit of its licensed band."""
    bound = radiated_bound(rules, result)
    excess = excess_over_radiated_limit_db(bound, result) if bound else None
    if bound and excess is not None and excess > 1e-9:
        limit = f"{figures.quantity(bound.limit.watts, 'W')} {bound.limit.kind} ({bound.limit.clause})"
        if settings.unconfirmed(bound.limit.caveats):
            limit += ", which is an unconfirmed value"
        too_high_by = figures.quantity(excess, "dB")
        message = f"its power and gain are {too_high_by} above the band's radiated limit of {limit}"
        in_exhibit = (
            f"the declared power and antenna gain are {too_high_by} above the band's radiated power limit of {limit}"
        )
        yield Flag("over-radiated-limit", "warning", message, in_exhibit=in_exhibit)


def _pass_above_limit_warning(subject: Subject, excess: str) -> Iterator[Flag]:
    """Warns if a result passes although its calculated exposure is above the limit. `excess` says by how much."""
    if subject.verdict == "exempt":
        in_exhibit = f"the criteria for the exemption are met, although {excess}"
        yield Flag("exempt-but-over-limit", "warning", f"it is exempt, yet {excess}", in_exhibit=in_exhibit)
    elif subject.verdict == "compliant":
        members = [subject] if isinstance(subject, TransmitterResult) else subject.transmitters
        by_density = subject.check is not None and subject.check.field_term is not None
        if not by_density and not any(member.member.source.portable for member in members):
            message = f"it passes by measured SAR, which does not cover the whole body at this distance, yet {excess}"
            in_exhibit = f"the measured SAR meets the limit, but it does not cover whole-body exposure, and {excess}"
            yield Flag("measured-but-over-limit", "warning", message, in_exhibit=in_exhibit)


def unconfirmed_basis(subject: Subject) -> list[Caveat]:
    """Returns the unconfirmed values that the deciding check uses, or that any check uses if none decides."""
    basis = [subject.checks[subject.decided_by.id]] if subject.decided_by else subject.checks.values()
    return list(dict.fromkeys(caveat for check in basis for caveat in check.caveats if caveat.kind == "unconfirmed"))


def _audit_flags(row: AuditRow) -> RaisedFlags:
    """Warns if a value in a lab's report differs from ours."""
    if not row.agrees:
        ours = (
            "which does not apply here" if row.ours is None else f"where we find {figures.quantity(row.ours, row.unit)}"
        )
        slip = f"; this matches {row.slip}" if row.slip else ""
        message = f"the report prints {row.as_printed} for the {value_name(row)}, {ours}{slip}"
        yield Flag("report-differs", "warning", message), row.subject.label
