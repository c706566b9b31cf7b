"""Open questions: a pass that is lost under the strict reading of what the file leaves unsaid."""

from collections.abc import Iterator, Sequence

from exposite.assess.assessment import assessment_of
from exposite.assess.assumptions import ASSUMPTIONS, PART, Assumption
from exposite.assess.results import Assessment, OpenQuestion, Subject, TransmitterResult, passes
from exposite.calc import figures
from exposite.device.model import Scenario, Transmitter
from exposite.problems import listed

Doubts = dict[Assumption, tuple[Transmitter, ...]]


def read_strictly(scenario: Scenario, assumptions: Sequence[Assumption] = ASSUMPTIONS) -> tuple[Scenario, Doubts]:
    """The scenario under all these readings together, and the transmitters that each is about."""
    doubts = {}
    for assumption in assumptions:
        scenario, doubtful = assumption.read_strictly(scenario)
        if doubtful:
            doubts[assumption] = doubtful
    return scenario, doubts


def open_questions(assessment: Assessment) -> tuple[OpenQuestion, ...]:
    """Each assumption that loses the pass by itself, and then those that lose it only together."""
    scenario = assessment.scenario
    together = list(_questions(scenario, ASSUMPTIONS)) if passes(assessment.verdict) else []
    if len(together) < 2:
        return tuple(together)
    alone = [question for assumption in ASSUMPTIONS for question in _questions(scenario, [assumption])]
    named = {question.assumption for question in alone}
    return (*alone, *_questions(scenario, [other for other in ASSUMPTIONS if other.id not in named])) or tuple(together)


def _questions(scenario: Scenario, assumptions: Sequence[Assumption]) -> Iterator[OpenQuestion]:
    strict, doubts = read_strictly(scenario, assumptions)
    if not doubts:
        return
    failing = [subject for subject in assessment_of(strict).subjects if not passes(subject.verdict)]
    for assumption, doubtful in doubts.items():
        ids = {transmitter.id for transmitter in doubtful}
        if own := [subject for subject in failing if not ids.isdisjoint(_ids(subject))]:
            involved = {key for subject in own for key in _ids(subject)}
            about = [transmitter for transmitter in doubtful if transmitter.id in involved]
            yield _question(scenario, assumption, about, own, doubts)


def _ids(subject: Subject) -> set[str]:
    transmitters = [subject] if isinstance(subject, TransmitterResult) else subject.transmitters
    return {result.key.partition(PART)[0] for result in transmitters}


def _question(
    scenario: Scenario, assumption: Assumption, about: list[Transmitter], failing: list[Subject], doubts: Doubts
) -> OpenQuestion:
    strictly = assumption.strictly
    if len(doubts) > 1:
        strictly += ", and all else that is unsaid is read as strictly"
    outcome = _outcome(failing) if all(doubt.has_figure for doubt in doubts) else "no method passes it"
    remedy = assumption.remedy.format(id=about[0].id, rules=scenario.rules.id)
    return OpenQuestion(
        assumption=assumption.id,
        rules=scenario.rules,
        condition=scenario.condition,
        transmitters=tuple(transmitter.id for transmitter in about),
        about=listed([transmitter.label for transmitter in about]),
        message=f"{assumption.unsaid}. If {strictly}, {outcome}. To settle this, {remedy}.",
    )


def _outcome(failing: list[Subject]) -> str:
    """The strict figure: the highest ratio, each by the method that comes nearest to a pass."""
    ratios = [(subject, subject.check.ratio) for subject in failing if subject.check and subject.check.ratio]
    if not ratios:
        return f"no method passes {failing[0].label}"
    subject, ratio = max(ratios, key=lambda pair: pair[1])
    what = "ratio of" if isinstance(subject, TransmitterResult) else "sum for"
    return f"the {what} {subject.label} is {figures.ratio(ratio)}, which does not pass"
