"""The statement for the user manual. It gives the assessed distances, since an exhibit proves no others."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.assess.bystanders import bystander_distance_mm
from exposite.assess.results import Assessment, Result, TransmitterResult, passes
from exposite.calc.compare import round_up
from exposite.publish.sentences.advice import length
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, Population
from exposite.rules.common.statements import Statement


class ManualStatement(NamedTuple):
    language: str
    language_name: str
    text: str


def manual_statements(result: Result, rules: RuleSet) -> list[ManualStatement]:
    """One per language. A device that does not pass has nothing to state."""
    if not passes(result.verdict(rules)):
        return []
    assessments = list(result.under(rules))
    occupational = any(each.scenario.population == "occupational" for each in assessments)
    bystanders_mm = bystander_distance_mm(assessments) if occupational else None
    found = []
    for wording in rules.statements:
        sentences = _of_conditions(assessments, wording)
        if bystanders_mm is not None:
            sentences.append(wording.bystanders.format(distance=_distance(bystanders_mm, wording)))
        elif occupational:
            sentences.append(wording.bystanders_unknown)
        found.append(ManualStatement(wording.language, wording.language_name, " ".join(sentences)))
    return found


def _of_conditions(assessments: Sequence[Assessment], wording: Statement) -> list[str]:
    """What all conditions share is said once. What differs names its condition, or it would contradict itself."""
    complete = not any(each.needs_nerve_assessment for each in assessments)
    openings = [_opening(each.scenario.population, wording, complete=complete) for each in assessments]
    texts = [" ".join(_distances(each, wording)) for each in assessments]
    shared = []
    if len(set(openings)) == 1:
        shared.append(openings[0])
    else:
        texts = [f"{opening} {text}" for opening, text in zip(openings, texts, strict=True)]
    if len(set(texts)) == 1:
        return [*shared, texts[0]]
    names = (each.condition.label for each in assessments)
    return shared + [wording.condition.format(name=name, text=text) for name, text in zip(names, texts, strict=True)]


def _opening(population: Population, wording: Statement, *, complete: bool) -> str:
    claim = (wording.meets if complete else wording.partly_assessed).format(population=wording.populations[population])
    return f"{claim} {wording.trained_only}" if population == "occupational" else claim


def _distances(assessment: Assessment, wording: Statement) -> Iterator[str]:
    condition = assessment.condition
    if condition.body_part == "implant":
        yield wording.implant
        return

    by_sentence: dict[tuple[str, str], list[TransmitterResult]] = {}
    for each in sorted(assessment.transmitters, key=lambda each: not each.member.source.portable):
        distance_mm = each.member.source.distance_mm
        if distance_mm >= MOBILE_FROM_MM:  # what a housing adds is no reason to let anyone nearer
            key = wording.mobile, _distance(distance_mm, wording)
        elif distance_mm == 0:
            key = wording.touching, ""
        elif condition.built_in:
            key = wording.built_in, ""
        else:
            key = wording.portable, _distance(distance_mm, wording)
        by_sentence.setdefault(key, []).append(each)

    for (sentence, distance), transmitters in by_sentence.items():
        antennas = wording.all_antennas
        if len(by_sentence) > 1:
            antennas = wording.named_antennas.format(names=", ".join(each.label for each in transmitters))
        yield sentence.format(
            part=wording.parts[condition.body_part],
            distance=distance,
            antennas=antennas,
            people=wording.people[assessment.scenario.population],
        )


def _distance(millimetres: float, wording: Statement) -> str:
    """Rounded up to a whole mm, and from 20 cm to a whole cm."""
    rounded_mm = round_up(millimetres, -1 if millimetres >= MOBILE_FROM_MM else 0)
    return length(rounded_mm).replace(".", wording.decimal_mark)
