"""What a reviewer should be told beside the verdicts."""

from collections.abc import Iterable, Iterator, Sequence

from exposite.assess.results import Assessment, AuditRow, Finding, Subject, TransmitterResult, each_transmitter
from exposite.calc import figures
from exposite.calc.compare import to_db
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.problems import listed
from exposite.rules.common.records import Flag, Mark

Raised = Iterable[tuple[Flag, str]]
"""A flag, and the transmitter or group that it is about."""


def findings(
    file: DeviceFile, assessments: Sequence[Assessment], audit: Sequence[AuditRow], settings: Settings
) -> tuple[Finding, ...]:
    """Warnings first. The same thing found for several transmitters is one finding."""
    merged: dict[tuple[Flag, str], dict[str, None]] = {}

    def add(raised: Raised, scope: str = "") -> None:
        for flag, label in raised:
            merged.setdefault((flag, scope), {})[label] = None

    def where(assessment: Assessment) -> str:
        scope = []
        if assessments[0].rules is not assessments[-1].rules:
            scope.append(assessment.rules.id)
        if len(file.device.conditions) > 1:
            scope.append(assessment.condition.label)
        return ", ".join(scope)

    add(file.device.remarks)
    for result in each_transmitter(file.device, assessments):
        add((flag, result.label) for flag in _of_inputs(result))
    for assessment in assessments:
        add((flag, "") for flag in assessment.rules.flags)
        add(_of_assessment(assessment, settings), where(assessment))
    for row in audit:
        add(_of_audit(row), where(row.assessment))

    found = []
    for (flag, scope), labels in merged.items():
        about = listed(list(labels)) + (f" ({scope})" if scope else "")
        message = f"{about}: {flag.message}" if about else flag.message[0].upper() + flag.message[1:]
        found.append(Finding(flag.code, flag.level, message.rstrip(".") + "."))
    return tuple(sorted(found, key=lambda finding: finding.level != "warning"))


def _of_inputs(result: TransmitterResult) -> Iterator[Flag]:
    transmitter = result.transmitter
    if result.declared.kind != "power" and result.powers.gain_dbi is None:
        message = "there is a radiated power but no gain, so the conducted power is taken as the EIRP"
        yield Flag("conducted-assumed", "warning", message)
    if transmitter.measured_power:
        highest_dbm = result.powers.power_dbm - to_db(transmitter.duty)
        if transmitter.measured_power.dbm > highest_dbm + 1e-9:
            measured, highest = (
                figures.quantity(dbm, "dBm", 5) for dbm in (transmitter.measured_power.dbm, highest_dbm)
            )
            message = f"the measured {measured} is above the tune-up maximum of {highest}, which the results use"
            yield Flag("measured-above-tune-up", "warning", message)
    yield from transmitter.doubts


def _of_assessment(assessment: Assessment, settings: Settings) -> Raised:
    rules = assessment.rules
    calculated = {method.id for method in rules.methods if method.kind == "calculated"}
    calculated |= {method.id for method in rules.group_methods if method.kind == "calculated"}
    for subject in assessment.subjects:
        if isinstance(subject, TransmitterResult):
            yield from ((flag, subject.label) for flag in rules.source_flags(subject.member.source))
        for method, check in subject.checks.items():
            deciding = subject.decided_by is not None and subject.decided_by.id == method
            yield from ((flag, subject.label) for flag in check.flags if deciding or not flag.only_if_deciding)
            if subject.verdict == "exempt" and method in calculated and check.outcome == "fail":
                message = (
                    f"it is exempt, yet the calculated exposure is {figures.ratio(check.ratio or 0)} times the limit"
                )
                yield Flag("exempt-but-over-limit", "warning", message), subject.label
        for mark in unconfirmed_basis(subject):
            if confirmation := settings.confirmation(mark.id):
                message = (
                    f"the verdict rests on {mark.id}, which Exposite holds as unconfirmed. {confirmation.sentence}"
                )
                yield Flag("source-confirmed", "note", message), subject.label
            else:
                yield (
                    Flag("unconfirmed-source", "note", f"the verdict rests on an unconfirmed value. {mark.text}"),
                    subject.label,
                )


def unconfirmed_basis(subject: Subject) -> list[Mark]:
    """The unconfirmed values behind a verdict: those of the deciding check, or of every check if none decides."""
    basis = [subject.checks[subject.decided_by.id]] if subject.decided_by else subject.checks.values()
    return list(dict.fromkeys(mark for check in basis for mark in check.marks if mark.kind == "unconfirmed"))


def _of_audit(row: AuditRow) -> Raised:
    if not row.agrees:
        ours = "which does not apply here" if row.ours is None else f"where we find {figures.quantity(row.ours)}"
        slip = f"; this matches {row.slip}" if row.slip else ""
        message = f"the report prints {figures.typeset(row.printed)} for {row.name}, {ours}{slip}"
        yield Flag("report-differs", "warning", message), row.subject.label
