"""Writes the conclusion of an exhibit: the result, the conditions of the pass, and remarks for the reviewer."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from exposite.assess.assumptions import ASSUMPTIONS
from exposite.assess.findings import findings
from exposite.assess.results import Assessment, Result, Subject, TransmitterResult, each_transmitter, passes
from exposite.calc import figures
from exposite.problems import listed
from exposite.publish.exhibit import basis
from exposite.publish.sentences.advice import length
from exposite.publish.sentences.conclusion import headline, place
from exposite.rules.common.records import Flag, RuleSet

# These findings are not printed as remarks: they concern the device file, or the exhibit states them elsewhere.
_NOT_REMARKS = (
    *("encoding-guessed", "frequency-unusual", "power-unusual", "radio-not-in-market", "measurement-unused"),
    *("assumption-decides", "unconfirmed-source", "source-confirmed", "distance-floored"),
    *("one-radio-in-group", "simultaneous-assumed"),
)
_OPEN_POINTS = {assumption.id: assumption.in_exhibit for assumption in ASSUMPTIONS}
_POSITIONS = {"body": "the body", "head": "the head", "extremity": "the hands, wrists, feet or ankles"}
_MOST_NAMES = 40
_MOST_PAIRS = 6


def statement(result: Result, rules: RuleSet) -> str:
    """Returns the paragraph that states the result, with the highest ratios or with what does not pass."""
    assessments = list(result.under(rules))
    subjects = [(assessment, subject) for assessment in assessments for subject in assessment.subjects]
    if missing := [
        place(result, assessment, subject) for assessment, subject in subjects if not passes(subject.verdict)
    ]:
        return f"{headline(result, rules)} Compliance is not shown for: {listed(missing, '; ', _MOST_NAMES)}."

    sentences = [headline(result, rules)]
    transmitters = [(assessment, subject) for assessment in assessments for subject in assessment.transmitters]
    sentences.append(_highest(result, "ratio of a transmitter to its limit or threshold", transmitters))
    if groups := [(assessment, group) for assessment in assessments for group in assessment.groups]:
        sentences.append(_highest(result, "total for simultaneous transmission", groups))
    if result.verdict(rules) == "exempt" and not result.open_questions(rules):
        portable = any(subject.member.source.portable for _, subject in transmitters)
        sentences.append("No SAR measurement is required." if portable else "No routine evaluation is required.")
    return " ".join(sentences)


def _highest(result: Result, what: str, subjects: Sequence[tuple[Assessment, Subject]]) -> str:
    """Returns a sentence that names the transmitter or group with the highest ratio."""

    def ratio(subject: Subject) -> float:
        assert subject.check and subject.check.ratio is not None
        return subject.check.ratio

    assessment, subject = max(subjects, key=lambda pair: ratio(pair[1]))
    where = f" ({assessment.condition.label})" if len(result.file.device.conditions) > 1 else ""
    return f"The highest {what} is {figures.ratio(ratio(subject))}, for {subject.label}{where}."


def without_sums(result: Result, rules: RuleSet) -> str:
    """Returns the sentence for a device without groups, which claims no more than the device file says."""
    placements = (placement for assessment in result.under(rules) for placement in assessment.scenario.placements)
    if result.open_questions(rules) or any(placement.grouping == "left-out" for placement in placements):
        return "No simultaneous transmission is declared."
    return "There is no simultaneous transmission."


def conditions(result: Result, rules: RuleSet) -> list[str]:
    """Lists the conditions under which the pass holds.

    A sentence that is true in only some exposure conditions starts with their names.
    """
    assessments = list(result.under(rules))
    transmitters = each_transmitter(result.file.device, assessments)
    conditions_by_sentence: dict[str, list[str]] = {}
    for assessment in assessments:
        for sentence in _in_one_condition(assessment, transmitters):
            conditions_by_sentence.setdefault(sentence, []).append(assessment.condition.label)
    sentences = [
        f"{', '.join(names)}: {text}" for text, names in conditions_by_sentence.items() if len(names) < len(assessments)
    ]
    sentences += [text for text, names in conditions_by_sentence.items() if len(names) == len(assessments)]

    by_duty: dict[float, list[TransmitterResult]] = {}
    for transmitter in transmitters:
        if transmitter.declared.duty < 1:
            by_duty.setdefault(transmitter.declared.duty, []).append(transmitter)
    for duty, with_duty in by_duty.items():
        sentences.append(f"The duty factor of {_names(with_duty)} is at most {figures.quantity(100 * duty, '%')}.")
    with_gains = any(transmitter.powers.gain_dbi is not None for transmitter in transmitters)
    sentences.append(f"No power{' or antenna gain' if with_gains else ''} is higher than declared in this report.")
    return sentences


def _names(transmitters: Sequence[TransmitterResult]) -> str:
    return listed([transmitter.label for transmitter in transmitters], most=_MOST_NAMES)


def _in_one_condition(assessment: Assessment, transmitters: Sequence[TransmitterResult]) -> Iterator[str]:
    """Yields the conditions of the pass that come from one exposure condition."""
    yield from _distances(assessment)
    if assessment.scenario.population == "occupational":
        yield "Only people who know of their exposure and can control it are exposed."
    present = {transmitter.key for transmitter in assessment.transmitters}
    if absent := [transmitter for transmitter in transmitters if transmitter.key not in present]:
        yield f"There is no transmission by {_names(absent)}."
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
        antennas = "Every antenna" if len(by_distance) == 1 else f"The antenna for {_names(at_distance)}"
        if distance_mm:
            yield f"{antennas} is at least {length(distance_mm)} from {position}."
        else:
            yield f"{antennas} may touch {position}."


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
        yield f"Each radio transmits in one band or mode at a time ({listed(several, most=_MOST_NAMES)})."
    if any(len(group.transmitters) == len(assessment.transmitters) for group in assessment.groups):
        return
    yield "Transmitters operate at the same time only in the combinations assessed."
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
            f"{question.about}: it is not established {_OPEN_POINTS[question.assumption]}. The result depends on that.",
        )
        for question in result.open_questions(rules)
    ]
    for finding in findings(result.file, assessments, (), result.settings, _exhibit_words):
        labelled.append(("Note", finding.message))
    for caveat in basis.unconfirmed(assessments):
        rests = f"The result rests on {caveat.in_exhibit}." if caveat.in_exhibit else caveat.text
        if confirmation := result.settings.confirmation(caveat.id):
            labelled.append(("Note", f"{rests} {confirmation.sentence}"))
        else:
            labelled.append(("Unconfirmed value", f"{rests} No check against the published text is recorded."))
    return list(dict.fromkeys(labelled))
