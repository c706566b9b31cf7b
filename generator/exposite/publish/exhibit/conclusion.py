"""Writes the conclusion of an exhibit: the result, the conditions of the pass, and remarks for the reviewer."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from exposite.assess.assumptions import ASSUMPTIONS
from exposite.assess.findings import findings
from exposite.assess.results import (
    Assessment,
    GroupResult,
    Result,
    Subject,
    TransmitterResult,
    Verdict,
    each_transmitter,
    each_version,
    passes,
)
from exposite.calc import figures
from exposite.calc.compare import below
from exposite.device.model import NotAssessed, Transmitter
from exposite.problems import listed
from exposite.publish.content import left_out
from exposite.publish.content.ratio_decimals import ratio_decimals
from exposite.publish.exhibit import basis, evaluation, maximum_gains
from exposite.publish.sentences.advice import length
from exposite.publish.sentences.conclusion import place
from exposite.rules.common.averaging import SHORT_PERIOD_S
from exposite.rules.common.records import Flag, RuleSet

# These findings are not printed as remarks: they concern the device file, or the exhibit states them elsewhere.
_NOT_REMARKS = (
    *("encoding-guessed", "frequency-unusual", "power-unusual", "radio-not-in-market", "measurement-unused"),
    *("assumption-decides", "unconfirmed-source", "source-confirmed", "distance-floored"),
    *("one-radio-in-group", "simultaneous-assumed"),
)
_OPEN_POINTS = {assumption.id: assumption.in_exhibit for assumption in ASSUMPTIONS}
_POSITIONS = {"body": "the body", "head": "the head", "extremity": "the hands, wrists, feet or ankles"}
_FINDINGS: Mapping[Verdict, str] = {
    "exempt": "is exempt from routine RF exposure evaluation",
    "compliant": "complies with the RF exposure limits",
    "evaluation-required": "requires a further RF exposure evaluation",
    "exceeds": "exceeds the RF exposure limits",
}
_MOST_NAMES = 40
_MOST_PAIRS = 6


def verdict_sentence(result: Result, rules: RuleSet) -> str:
    """States the result, with anything that a pass does not cover."""
    verdict = result.verdict(rules)
    reference = rules.filing.cited_as or rules.title
    finding = (verdict == "exempt" and rules.filing.when_exempt) or _FINDINGS[verdict]
    sentence = f"The product “{result.file.device.name}” {finding} according to {reference}."
    if passes(verdict) and any(assessment.needs_nerve_assessment for assessment in result.under(rules)):
        sentence += " This result does not cover nerve stimulation below 10 MHz, which is not assessed in this report."
    return sentence


def draft_reason(result: Result, rules: RuleSet) -> str:
    """Returns the sentence that says why an exhibit is a draft, or an empty text if it is not a draft."""
    if not passes(result.verdict(rules)):
        return "This report does not demonstrate compliance."
    if result.open_questions(rules):
        return "This result is provisional until each open question in the conclusion has been answered."
    return ""


def failures(result: Result, rules: RuleSet) -> list[str]:
    """Lists each transmitter and group that does not pass, with its result."""
    items = [
        f"{place(result, assessment, subject)}: {_shortfall(assessment, subject)}"
        for assessment in result.under(rules)
        for subject in assessment.subjects
        if not passes(subject.verdict)
    ]
    if len(items) > _MOST_NAMES:
        items[_MOST_NAMES:] = ["The result tables show further cases."]
    return items


def _shortfall(assessment: Assessment, subject: Subject) -> str:
    """Says why a transmitter or group does not pass."""
    if not (subject.shown and subject.check and subject.check.outcome == "fail"):
        return "No method of this report shows compliance. A further evaluation is required."
    ratio = f"The ratio is {_printed_ratio(assessment, subject)} by the method “{subject.shown.title}”."
    return f"{ratio} {'The limit is exceeded' if subject.verdict == 'exceeds' else 'A further evaluation is required'}."


def _ratio(subject: Subject) -> float:
    assert subject.check and subject.check.ratio is not None
    return subject.check.ratio


def _printed_ratio(assessment: Assessment, subject: Subject) -> str:
    """Writes the ratio of a transmitter or group with the digits that it has in the result tables."""
    decimals = ratio_decimals(assessment) if isinstance(subject, TransmitterResult) else figures.RATIO_DECIMALS
    return figures.ratio(_ratio(subject), decimals)


def statement(result: Result, rules: RuleSet) -> str:
    """Returns the paragraph that states a pass, with the highest ratios."""
    assessments = list(result.under(rules))
    sentences = [verdict_sentence(result, rules)]
    transmitters = [(assessment, subject) for assessment in assessments for subject in assessment.units]
    sentences.append(_highest_ratio_sentence(result, "ratio of a single transmitter", transmitters))
    if groups := [(assessment, group) for assessment in assessments for group in assessment.groups]:
        sentences.append(_highest_ratio_sentence(result, "total ratio for simultaneous transmission", groups))
        highest_total = max(_ratio(group) for _, group in groups)
        if any(_is_below_a_member(group, highest_total) for _, group in groups):
            sentences.append(
                "The total is lower than the ratio of a single transmitter, because the sum uses another method."
            )
    if result.open_questions(rules):
        sentences.append("This result is provisional until each open question below has been answered.")
    elif result.verdict(rules) == "exempt":
        portable = any(subject.member.source.portable for _, subject in transmitters)
        measured = any(subject.placement.measurements for _, subject in transmitters)
        if portable and not measured:
            sentences.append("No SAR measurement is required.")
    return " ".join(sentences)


def _is_below_a_member(group: GroupResult, total: float) -> bool:
    """Tells whether a total is lower than the ratio in the individual result of a member of a sum."""
    ratios = [member.check.ratio or 0 for member in group.transmitters if member.check]
    return bool(basis.contributions(group) and below(total, max(ratios, default=0)))


def _highest_ratio_sentence(result: Result, what: str, subjects: Sequence[tuple[Assessment, Subject]]) -> str:
    """Returns a sentence that names the transmitter or group with the highest ratio."""
    assessment, subject = max(subjects, key=lambda pair: _ratio(pair[1]))
    where = f" ({assessment.condition.label})" if len(result.file.device.conditions) > 1 else ""
    return f"The highest {what} is {_printed_ratio(assessment, subject)}, for {subject.full_label}{where}."


def without_sums(result: Result, rules: RuleSet) -> str:
    """Returns the sentence that says why an exhibit has no sums for simultaneous transmission."""
    placements = (placement for assessment in result.under(rules) for placement in assessment.scenario.placements)
    if result.open_questions(rules) or any(placement.grouping == "left-out" for placement in placements):
        return "The applicant has not declared any simultaneous transmission."
    if len(each_transmitter(result.file.device, result.under(rules))) == 1:
        return "Only one transmitter is evaluated, so no sum of ratios is required."
    return "No two transmitters of the product operate at the same time, so no sum of ratios is required."


def conditions(result: Result, rules: RuleSet) -> list[str]:
    """Lists the conditions under which the pass holds.

    A sentence that is true in only some exposure conditions starts with their names.
    """
    assessments = list(result.under(rules))
    transmitters = each_transmitter(result.file.device, assessments)
    conditions_by_sentence: dict[str, list[str]] = {}
    for assessment in assessments:
        for sentence in (
            *_provisos_in_condition(result, assessment, transmitters),
            *_overridden_powers(result, assessment),
        ):
            conditions_by_sentence.setdefault(sentence, []).append(assessment.condition.label)
    sentences = [
        f"{_joined(names)}: {text}" for text, names in conditions_by_sentence.items() if len(names) < len(assessments)
    ]
    sentences += [text for text, names in conditions_by_sentence.items() if len(names) == len(assessments)]
    body_parts = {
        assessment.condition.body_part
        for assessment in assessments
        if any(transmitter.member.source.portable for transmitter in assessment.transmitters)
    }
    if body_parts == {"extremity"}:
        sentences.append(
            "The product is worn or operated at the hands, wrists, feet or ankles. Use against the head or the "
            "body is not evaluated."
        )
    sentences += _signals(each_version(result.file.device, assessments), assessments)
    with_gains = any(transmitter.powers.gain_dbi is not None for transmitter in transmitters)
    if evaluation.maximum_gains(result, rules):
        sentences.append("The conducted output power does not exceed the values stated in this report.")
        sentences.append(
            "Either the declared antennas are used, or the gain of each antenna does not exceed its value in the "
            "section “Maximum antenna gain”."
        )
    else:
        declared = "The output power and the antenna gain do" if with_gains else "The output power does"
        sentences.append(f"{declared} not exceed the values stated in this report.")
    return [*sentences, *_construction_conditions(result, assessments), *left_out.conditions_of_the_pass(result, rules)]


def _signals(transmitters: Sequence[TransmitterResult], assessments: Sequence[Assessment]) -> Iterator[str]:
    """Yields the conditions of the pass that concern the signals: each duty factor, and uncorrelated MIMO."""
    by_duty: dict[str, list[TransmitterResult]] = {}
    windows = {assessment.scenario.window.name for assessment in assessments}
    for transmitter in (transmitter for transmitter in transmitters if transmitter.declared.duty < 1):
        duty = figures.quantity(100 * transmitter.declared.duty, "%")
        if (transmitter.transmitter.duty.period_s or 0) > SHORT_PERIOD_S and len(windows) == 1:
            duty += f" in any period of {min(windows)}"
        by_duty.setdefault(duty, []).append(transmitter)
    for duty, with_duty in by_duty.items():
        yield f"The duty factor of {_names(with_duty)} does not exceed {duty}."
    uncorrelated = [
        transmitter
        for transmitter in transmitters
        if transmitter.transmitter.mimo == "uncorrelated" and transmitter.transmitter.gains[1:]
    ]
    if uncorrelated:
        yield f"The signals at the antennas of {_names(uncorrelated)} are uncorrelated in every mode of operation."


def _construction_conditions(result: Result, assessments: Sequence[Assessment]) -> Iterator[str]:
    """Yields the conditions of the pass that concern how the product is built or installed."""
    device = result.file.device
    units = [unit for assessment in assessments for unit in assessment.units]
    antennas = (antenna for unit in units for antenna in unit.transmitter.fitted_antennas)
    if any(unit.declared.loss_db for unit in units) or any(antenna.loss_db for antenna in antennas):
        yield "The cable loss is not less than the values stated in this report."
    if device.antenna_spacing_mm and any(assessment.groups for assessment in assessments):
        yield f"The antennas are at least {figures.quantity(device.antenna_spacing_mm, 'mm')} apart."
    subjects: list[Subject] = [*units, *(group for assessment in assessments for group in assessment.groups)]
    if any(subject.decided_by and subject.decided_by.kind == "measured" for subject in subjects):
        yield "The product is built in the same way as the sample that was measured."
    if device.kind == "module":
        yield "The module does not operate at the same time as any other transmitter of the host product."


def _overridden_powers(result: Result, assessment: Assessment) -> Iterator[str]:
    """Yields a sentence for each power that the product sets for a module's transmitters in one exposure condition."""
    powers = {
        transmitter.id: change.in_host
        for transmitter in result.file.device.transmitters
        for change in transmitter.host_changes
        if change.key == "power" and (not change.conditions or assessment.condition.id in change.conditions)
    }
    by_power: dict[str, list[TransmitterResult]] = {}
    for transmitter in assessment.transmitters:
        if transmitter.key in powers:
            by_power.setdefault(powers[transmitter.key], []).append(transmitter)
    for power, transmitters in by_power.items():
        yield f"The product limits the maximum tune-up power of {_names(transmitters)} to {power}."


def _names(transmitters: Sequence[TransmitterResult]) -> str:
    return _joined([transmitter.label for transmitter in transmitters])


def _joined(names: Sequence[str]) -> str:
    """Lists names as a sentence does: "A, B and C"."""
    if len(names) == 1 or len(names) > _MOST_NAMES:
        return listed(names, most=_MOST_NAMES)
    return f"{', '.join(names[:-1])} and {names[-1]}"


def _provisos_in_condition(
    result: Result, assessment: Assessment, transmitters: Sequence[TransmitterResult]
) -> Iterator[str]:
    """Yields what must hold in one exposure condition for the pass: distances, and what must not transmit."""
    yield from _distances(assessment)
    if assessment.scenario.population == "occupational":
        yield "All exposed persons are fully aware of their exposure and are able to control it."
    present = {transmitter.key for transmitter in assessment.transmitters}
    # A transmitter that the file leaves out for a stated reason has a sentence of its own, which gives that reason.
    present |= {
        cell.subject.id
        for cell in result.empty_cells
        if isinstance(cell.excuse, NotAssessed)
        and isinstance(cell.subject, Transmitter)
        and (cell.rules, cell.condition.id) == (assessment.rules, assessment.condition.id)
    }
    if absent := [transmitter for transmitter in transmitters if transmitter.key not in present]:
        yield f"{_names(absent)} {'do' if absent[1:] else 'does'} not transmit."
    yield from _never_together(assessment)


def _distances(assessment: Assessment) -> Iterator[str]:
    """Yields a sentence for each separation distance in one exposure condition."""
    if assessment.condition.body_part == "implant":
        yield "The product is used as an implant."
        return
    position = _POSITIONS[assessment.condition.body_part]
    by_distance: dict[float, list[TransmitterResult]] = {}
    for transmitter in assessment.transmitters:
        by_distance.setdefault(transmitter.member.source.distance_mm, []).append(transmitter)
    for distance_mm, at_distance in by_distance.items():
        antennas = _radiators(at_distance) + (f" for {_names(at_distance)}" if len(by_distance) > 1 else "")
        if not distance_mm:
            yield f"The evaluation assumes that {antennas} may touch {position}, so no separation distance is required."
        else:
            yield f"A separation distance of at least {length(distance_mm)} is kept between {position} and {antennas}."


def _radiators(transmitters: Sequence[TransmitterResult]) -> str:
    """Returns what a separation distance is measured from, such as "each antenna" or "the charger"."""
    coils = [transmitter.member.source.charger for transmitter in transmitters]
    if any(coils):
        return "the charger" if all(coils) else "the charger (including its antennas)"
    return "each antenna" if transmitters[1:] or transmitters[0].transmitter.gains[1:] else "the antenna"


def _never_together(assessment: Assessment) -> Iterator[str]:
    """Yields the sentences that say which transmitters must not operate at the same time."""
    radios: dict[str, list[TransmitterResult]] = {}
    for transmitter in assessment.transmitters:
        radios.setdefault(transmitter.transmitter.radio, []).append(transmitter)
    if not assessment.groups:
        if len(assessment.transmitters) > 1:
            yield "No two transmitters operate at the same time."
        return

    names = {
        radio: bands[0].transmitter.radio_label if bands[1:] else bands[0].label for radio, bands in radios.items()
    }
    if several := [names[radio] for radio, bands in radios.items() if bands[1:]]:
        radios_named = f"{_joined(several)} radios each transmit" if several[1:] else f"{several[0]} radio transmits"
        yield f"The {radios_named} in only one band or mode at a time."
    if any(len(group.transmitters) == len(assessment.transmitters) for group in assessment.groups):
        return
    yield "Transmitters operate at the same time only in the combinations that this report evaluates."
    together = [{transmitter.transmitter.radio for transmitter in group.transmitters} for group in assessment.groups]
    if len(radios) <= _MOST_PAIRS:
        for first, second in combinations(radios, 2):
            if not any(first in group and second in group for group in together):
                yield f"{names[first]} and {names[second]} never transmit at the same time."


def _exhibit_words(flag: Flag) -> str:
    """Returns the wording of a finding for the exhibit, or an empty text if the exhibit leaves it out."""
    return "" if flag.code in _NOT_REMARKS else flag.in_exhibit or flag.message


def remarks(result: Result, rules: RuleSet) -> list[tuple[str, str]]:
    """Lists the open questions, warnings and unconfirmed values, each as a label and a text."""
    assessments = list(result.under(rules))
    labelled = [
        (
            "Open question",
            f"{question.about}: it has not been established {_OPEN_POINTS[question.assumption]}. "
            "The result depends on the answer.",
        )
        for question in result.open_questions(rules)
    ]
    for finding in findings(result.file, assessments, (), result.settings, _exhibit_words):
        labelled.append(("Note", finding.message))
    for caveat in basis.unconfirmed([*assessments, *maximum_gains.with_maximum_gains(result, rules)]):
        rests = f"The result depends on {caveat.in_exhibit}." if caveat.in_exhibit else caveat.text
        if confirmation := result.settings.confirmation(caveat.id):
            labelled.append(("Note", f"{rests} {confirmation.sentence}"))
        else:
            labelled.append(("Unconfirmed value", f"{rests} This has not been verified against the published text."))
    return list(dict.fromkeys(labelled))
