"""What a reviewer should be told beside the verdicts."""

from collections.abc import Iterator, Mapping, Sequence

from exposite.assess.results import Assessment, AuditRow, Finding, Subject, TransmitterResult, listed
from exposite.calc import figures
from exposite.calc.compare import to_db
from exposite.device.settings import Settings
from exposite.reading.keys import POWER_KEYS, Transmitter
from exposite.reading.reader import DeviceFile
from exposite.reading.separators import point_in_doubt
from exposite.reading.spelling import normalise
from exposite.rules.common.records import Flag, Mark

Raised = Iterator[tuple[Flag, str]]
"""A flag, and the transmitter or group that it is about."""

_WIFI_GHZ = ((2.4, 2.5), (5.15, 5.925))
_CELLULAR_AND_WIFI_GHZ = ((1.4, 5.925),)


def findings(
    file: DeviceFile, assessments: Sequence[Assessment], audit: Sequence[AuditRow], settings: Settings
) -> tuple[Finding, ...]:
    """Warnings first. The same thing found for several transmitters is one finding."""
    merged: dict[tuple[Flag, str], dict[str, None]] = {}

    def add(raised: Raised, scope: str = "") -> None:
        for flag, label in raised:
            merged.setdefault((flag, scope), {})[label] = None

    def where(assessment: Assessment) -> str:
        scope = [assessment.rules.id] * (assessments[0].rules is not assessments[-1].rules)
        return ", ".join(scope + [assessment.condition.label] * (len(file.device.conditions) > 1))

    add(_of_device(file))
    results = {each.index_in_file: each for assessment in assessments for each in assessment.transmitters}
    for index in sorted(results):
        add((flag, results[index].label) for flag in _of_inputs(results[index], file.typed[index]))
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


def _of_device(file: DeviceFile) -> Raised:
    layout, simultaneous = file.layout, file.device.simultaneous
    if simultaneous is None and len(layout.radios) > 1:
        message = "no simultaneous combinations are declared, so all radios are taken to transmit together"
        yield Flag("simultaneous-assumed", "note", message), ""
    for group in simultaneous or ():
        radios = [layout.entries[layout.named(name)[0]].radio for name in dict.fromkeys(map(layout.spelt, group))]
        if len(set(radios)) < len(radios):
            message = "only the worst band of each radio is added; bands that do run together need a radio each"
            yield Flag("one-radio-in-group", "warning", message), listed(group, " + ")
    if file.guessed_encoding:
        message = f"the file is not UTF-8, and its encoding was guessed to be {file.guessed_encoding}; save it as UTF-8"
        yield Flag("encoding-guessed", "note", message), ""


def _of_inputs(result: TransmitterResult, typed: Mapping[str, str]) -> Iterator[Flag]:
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
    yield from _misplaced_points(transmitter, typed)


def _misplaced_points(transmitter: Transmitter, typed: Mapping[str, str]) -> Iterator[Flag]:
    """A point between thousands makes a figure 1000 times too low, and so far too lenient."""
    suspect = (
        _CELLULAR_AND_WIFI_GHZ
        if "." in typed["frequency"] and point_in_doubt(typed["frequency"].lower())
        else _WIFI_GHZ
    )
    for low, high in transmitter.frequency:
        if any(start <= low and high <= end for start, end in suspect):
            meant = figures.band(low * 1000, high * 1000)
            yield Flag(
                "frequency-unusual",
                "warning",
                f"it is assessed at {figures.band(low, high)}; check that {meant} is not meant",
            )
    level = next(typed[key] for key in POWER_KEYS if key in typed)
    if ".000" in level and (figure := point_in_doubt(normalise(level))):
        message = f"{figure} is read as {float(figure):g}; check that {figure.replace('.', '')} is not meant"
        yield Flag("power-unusual", "warning", message)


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
