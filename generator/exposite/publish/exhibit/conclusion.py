"""An exhibit's last words: the result, the conditions under which it holds, and what else a reviewer must know."""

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

# Findings about the file and its author's intent, or that the exhibit states in another place. Any other is printed.
_NOT_REMARKS = (
    *("encoding-guessed", "frequency-unusual", "power-unusual", "radio-not-in-market", "measurement-unused"),
    *("assumption-decides", "unconfirmed-source", "source-confirmed", "distance-floored"),
    *("one-radio-in-group", "simultaneous-assumed"),
)
_OPEN_POINTS = {each.id: each.in_exhibit for each in ASSUMPTIONS}
_POSITIONS = {"body": "the body", "head": "the head", "extremity": "the hands, wrists, feet or ankles"}
_MOST_NAMES = 40
_MOST_PAIRS = 6


def statement(result: Result, rules: RuleSet) -> str:
    assessments = list(result.under(rules))
    subjects = [(each, subject) for each in assessments for subject in each.subjects]
    if missing := [place(result, each, subject) for each, subject in subjects if not passes(subject.verdict)]:
        return f"{headline(result, rules)} Compliance is not shown for: {listed(missing, '; ', _MOST_NAMES)}."

    sentences = [headline(result, rules)]
    transmitters = [(each, subject) for each in assessments for subject in each.transmitters]
    sentences.append(_highest(result, "ratio of a transmitter to its limit or threshold", transmitters))
    if groups := [(each, group) for each in assessments for group in each.groups]:
        sentences.append(_highest(result, "total for simultaneous transmission", groups))
    if result.verdict(rules) == "exempt" and not result.open_questions(rules):
        portable = any(subject.member.source.portable for _, subject in transmitters)
        sentences.append("No SAR measurement is required." if portable else "No routine evaluation is required.")
    return " ".join(sentences)


def _highest(result: Result, what: str, subjects: Sequence[tuple[Assessment, Subject]]) -> str:
    def ratio(subject: Subject) -> float:
        assert subject.check and subject.check.ratio is not None
        return subject.check.ratio

    assessment, subject = max(subjects, key=lambda each: ratio(each[1]))
    where = f" ({assessment.condition.label})" if len(result.file.device.conditions) > 1 else ""
    return f"The highest {what} is {figures.ratio(ratio(subject))}, for {subject.label}{where}."


def without_sums(result: Result, rules: RuleSet) -> str:
    """It claims no more than the file says."""
    placements = (placement for each in result.under(rules) for placement in each.scenario.placements)
    if result.open_questions(rules) or any(each.grouping == "left-out" for each in placements):
        return "No simultaneous transmission is declared."
    return "There is no simultaneous transmission."


def conditions(result: Result, rules: RuleSet) -> list[str]:
    """Of the pass. What holds in only some exposure conditions names them."""
    assessments = list(result.under(rules))
    transmitters = each_transmitter(result.file.device, assessments)
    where: dict[str, list[str]] = {}
    for assessment in assessments:
        for sentence in _in_one_condition(assessment, transmitters):
            where.setdefault(sentence, []).append(assessment.condition.label)
    found = [f"{', '.join(names)}: {text}" for text, names in where.items() if len(names) < len(assessments)]
    found += [text for text, names in where.items() if len(names) == len(assessments)]

    by_duty: dict[float, list[TransmitterResult]] = {}
    for each in transmitters:
        if each.declared.duty < 1:
            by_duty.setdefault(each.declared.duty, []).append(each)
    for duty, own in by_duty.items():
        found.append(f"The duty factor of {_names(own)} is at most {figures.quantity(100 * duty, '%')}.")
    with_gains = any(each.powers.gain_dbi is not None for each in transmitters)
    found.append(f"No power{' or antenna gain' if with_gains else ''} is higher than declared in this report.")
    return found


def _names(transmitters: Sequence[TransmitterResult]) -> str:
    return listed([each.label for each in transmitters], most=_MOST_NAMES)


def _in_one_condition(assessment: Assessment, transmitters: Sequence[TransmitterResult]) -> Iterator[str]:
    yield from _distances(assessment)
    if assessment.scenario.population == "occupational":
        yield "Only people who know of their exposure and can control it are exposed."
    present = {each.key for each in assessment.transmitters}
    if absent := [each for each in transmitters if each.key not in present]:
        yield f"There is no transmission by {_names(absent)}."
    yield from _never_together(assessment)


def _distances(assessment: Assessment) -> Iterator[str]:
    if assessment.condition.body_part == "implant":
        yield "The product is used as an implant."
        return
    position = _POSITIONS[assessment.condition.body_part]
    by_distance: dict[float, list[TransmitterResult]] = {}
    for each in assessment.transmitters:
        by_distance.setdefault(each.member.source.distance_mm, []).append(each)
    for distance_mm, own in by_distance.items():
        antennas = "Every antenna" if len(by_distance) == 1 else f"The antenna for {_names(own)}"
        if distance_mm:
            yield f"{antennas} is at least {length(distance_mm)} from {position}."
        else:
            yield f"{antennas} may touch {position}."


def _never_together(assessment: Assessment) -> Iterator[str]:
    radios: dict[str, list[TransmitterResult]] = {}
    for each in assessment.transmitters:
        radios.setdefault(each.transmitter.radio, []).append(each)
    if not assessment.groups:
        if len(assessment.transmitters) > 1:
            yield "No two transmitters operate at the same time."
        return

    names = {radio: own[0].transmitter.radio_label if own[1:] else own[0].label for radio, own in radios.items()}
    if several := [names[radio] for radio, own in radios.items() if own[1:]]:
        yield f"Each radio transmits in one band or mode at a time ({listed(several, most=_MOST_NAMES)})."
    if any(len(group.transmitters) == len(assessment.transmitters) for group in assessment.groups):
        return
    yield "Transmitters operate at the same time only in the combinations assessed."
    together = [{each.transmitter.radio for each in group.transmitters} for group in assessment.groups]
    if len(radios) <= _MOST_PAIRS:
        for first, second in combinations(radios, 2):
            if not any(first in group and second in group for group in together):
                yield f"{names[first]} and {names[second]} never transmit at the same time."


def _exhibit_words(flag: Flag) -> str:
    return "" if flag.code in _NOT_REMARKS else flag.in_exhibit or flag.message


def remarks(result: Result, rules: RuleSet) -> list[tuple[str, str]]:
    """Each with its lead."""
    assessments = list(result.under(rules))
    found = [
        (
            "Open question",
            f"{each.about}: it is not established {_OPEN_POINTS[each.assumption]}. The result depends on that.",
        )
        for each in result.open_questions(rules)
    ]
    for finding in findings(result.file, assessments, (), result.settings, _exhibit_words):
        found.append(("Note", finding.message))
    for caveat in basis.unconfirmed(assessments):
        rests = f"The result rests on {caveat.in_exhibit}." if caveat.in_exhibit else caveat.text
        if confirmation := result.settings.confirmation(caveat.id):
            found.append(("Note", f"{rests} {confirmation.sentence}"))
        else:
            found.append(("Unconfirmed value", f"{rests} No check against the published text is recorded."))
    return list(dict.fromkeys(found))
