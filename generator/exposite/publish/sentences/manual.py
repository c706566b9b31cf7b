"""Writes the statement for the user manual. It gives the assessed distances, since an exhibit proves no others."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.assess.bystanders import bystander_distance_mm
from exposite.assess.results import Assessment, Result, TransmitterResult, passes
from exposite.calc import figures
from exposite.calc.compare import round_up
from exposite.device.paperwork import BYSTANDER_DISTANCE, DISTANCE, OwnStatement
from exposite.publish.sentences.advice import length
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, Population
from exposite.rules.common.statements import Statement


class ManualStatement(NamedTuple):
    """The statement for the user manual in one language."""

    language: str
    language_name: str
    paragraphs: Sequence[str]

    @property
    def text(self) -> str:
        return " ".join(self.paragraphs)


def manual_statements(result: Result, rules: RuleSet) -> list[ManualStatement]:
    """Returns the statement in each language of a market, and in each further language that the filer has worded.

    A device that does not pass gets no statement.
    """
    if not passes(result.verdict(rules)):
        return []
    assessments = list(result.under(rules))
    bystanders_mm = bystander_distance_mm(assessments) if _is_occupational(assessments) else None
    statements: dict[str, ManualStatement] = {}
    for wording in rules.statements:
        paragraphs = _paragraphs(assessments, bystanders_mm, wording)
        if result.file.device.kind == "module":
            paragraphs.append(wording.module)
        statements[wording.language] = ManualStatement(wording.language, wording.language_name, paragraphs)
    for own in _own_statements(result, rules):
        if not _why_not_printed(own, assessments):
            name = (
                statements[own.language].language_name if own.language in statements else f"Language “{own.language}”"
            )
            text = _filled_in(own, assessments, bystanders_mm)
            statements[own.language] = ManualStatement(own.language, name, text.split("\n"))
    return list(statements.values())


def unused_own_statements(result: Result, rules: RuleSet) -> list[tuple[str, str]]:
    """Returns the language of each statement of the filer's own that is not printed, with the reason."""
    assessments = list(result.under(rules))
    objections = [(own.language, _why_not_printed(own, assessments)) for own in _own_statements(result, rules)]
    return [(language, reason) for language, reason in objections if reason]


def _own_statements(result: Result, rules: RuleSet) -> list[OwnStatement]:
    """Returns the statements that the filer has worded for one rule set, in the device file or the settings."""
    options = result.settings.exhibit_options(result.file.device.paperwork)
    return [own for own in options.statements if own.rules == rules.id]


def _is_occupational(assessments: Sequence[Assessment]) -> bool:
    return any(assessment.scenario.population == "occupational" for assessment in assessments)


def _why_not_printed(own: OwnStatement, assessments: Sequence[Assessment]) -> str:
    """Returns why the filer's own statement must not be printed, such as an open question, or "" if it may be."""
    if not all(passes(assessment.verdict) for assessment in assessments):
        return "the device does not pass"
    if any(assessment.questions for assessment in assessments):
        return "the pass depends on an open question"
    if any(assessment.needs_nerve_assessment for assessment in assessments):
        return "the statement must say that nerve stimulation is not assessed"
    if _is_occupational(assessments) and bystander_distance_mm(assessments) is None:
        return "the statement must say that the distance for bystanders is not assessed"
    if _is_occupational(assessments) and BYSTANDER_DISTANCE not in own.text:
        return f"the statement for an occupational device must contain {BYSTANDER_DISTANCE}"
    return ""


def _filled_in(own: OwnStatement, assessments: Sequence[Assessment], bystanders_mm: float | None) -> str:
    """Returns the filer's own statement with its placeholders replaced by distances.

    `{distance}` becomes the greatest assessed distance, the only one that is safe for every antenna and condition.
    """
    greatest_mm = max(
        assessed.member.source.distance_mm for assessment in assessments for assessed in assessment.transmitters
    )
    wordings = {wording.language: wording for wording in assessments[0].rules.statements}
    wording = wordings.get(own.language, assessments[0].rules.statements[0])
    text = own.text.replace(DISTANCE, _distance(greatest_mm, wording))
    return text.replace(BYSTANDER_DISTANCE, _distance(max(greatest_mm, bystanders_mm or 0), wording))


def _paragraphs(assessments: Sequence[Assessment], bystanders_mm: float | None, wording: Statement) -> list[str]:
    """Writes the statement in one language.

    What is true in all exposure conditions is said once. Where the conditions differ, each has a paragraph with its
    name, because the statement would otherwise contradict itself.
    """
    complete = not any(assessment.needs_nerve_assessment for assessment in assessments)

    def addressed(population: Population, distances: Sequence[str]) -> list[str]:
        """Returns the paragraphs for one population: the claim of compliance, the distances and any bystanders."""
        sentences = [_opening(population, wording, complete=complete), *distances]
        if population == "occupational" and bystanders_mm is None:
            sentences.append(wording.bystanders_unknown)
        elif population == "occupational" and bystanders_mm is not None:
            sentences.append(wording.bystanders.format(distance=_distance(bystanders_mm, wording)))
        return sentences if distances[1:] else [" ".join(sentences)]

    def by_condition(texts: list[str]) -> list[str]:
        """Returns the text once if all conditions share it, or else each text after its condition's name."""
        if len(set(texts)) == 1:
            return texts[:1]
        pairs = zip(assessments, texts, strict=True)
        return [wording.condition.format(name=assessment.condition.label, text=text) for assessment, text in pairs]

    populations = [assessment.scenario.population for assessment in assessments]
    distances = [
        " ".join([*_distances(assessment, wording), *_time_limits(assessment, wording)]) for assessment in assessments
    ]
    if len(set(populations)) == 1:
        return addressed(populations[0], by_condition(distances))
    pairs = zip(populations, distances, strict=True)
    return by_condition([addressed(population, [text])[0] for population, text in pairs])


def _opening(population: Population, wording: Statement, *, complete: bool) -> str:
    """Returns the sentences that say which limits the product meets and who may use it."""
    claim = (wording.meets if complete else wording.partly_assessed).format(population=wording.populations[population])
    return f"{claim} {wording.trained_only}" if population == "occupational" else claim


def _distances(assessment: Assessment, wording: Statement) -> Iterator[str]:
    """Yields a sentence for each separation distance in one exposure condition."""
    condition = assessment.condition
    if condition.body_part == "implant":
        yield wording.implant
        return

    by_sentence: dict[tuple[str, str], list[TransmitterResult]] = {}
    for transmitter in sorted(assessment.transmitters, key=lambda transmitter: not transmitter.member.source.portable):
        distance_mm = transmitter.member.source.distance_mm
        if not assessment.rules.is_filed_as_portable(transmitter.member.source):
            # The whole distance is stated, even if the housing provides part of it.
            key = wording.mobile, _distance(distance_mm, wording)
        elif distance_mm == 0:
            key = wording.touching, ""
        elif condition.built_in:
            key = wording.built_in, ""
        else:
            key = wording.portable, _distance(distance_mm, wording)
        by_sentence.setdefault(key, []).append(transmitter)

    all_coils = sum(transmitter.member.source.charger for transmitter in assessment.transmitters)
    for (sentence, distance), transmitters in by_sentence.items():
        coils = [transmitter.member.source.charger for transmitter in transmitters]
        antennas = wording.charger_with_antennas if any(coils) else wording.all_antennas
        if all(coils) and len(coils) == all_coils:
            antennas = wording.charger
        elif len(by_sentence) > 1:
            antennas = wording.named_antennas.format(names=", ".join(transmitter.label for transmitter in transmitters))
        yield sentence.format(
            part=wording.parts[condition.body_part],
            distance=distance,
            antennas=antennas,
            people=wording.people[assessment.scenario.population],
        )


def _time_limits(assessment: Assessment, wording: Statement) -> Iterator[str]:
    """Yields a sentence for each duty factor that a trained operator has to keep, as with push-to-talk.

    A duty factor with a period or in time slots is kept by the source itself.
    """
    if assessment.scenario.population != "occupational":
        return
    names_by_duty: dict[float, list[str]] = {}
    for assessed in assessment.transmitters:
        duty = assessed.transmitter.duty
        if duty.factor < 1 and not (duty.period_s or duty.in_eighths):
            names_by_duty.setdefault(duty.factor, []).append(assessed.label)
    for factor, names in names_by_duty.items():
        share = figures.quantity(100 * factor, "%").replace(".", wording.decimal_mark)
        yield wording.time_limit.format(names=", ".join(names), share=share)


def stated_mm(millimetres: float) -> float:
    """Rounds a distance up to a whole millimetre, or from 20 cm on to a whole centimetre."""
    return round_up(millimetres, -1 if millimetres >= MOBILE_FROM_MM else 0)


def _distance(millimetres: float, wording: Statement) -> str:
    return length(stated_mm(millimetres)).replace(".", wording.decimal_mark)
