"""Finds the open questions: the things that a file leaves unsaid, and whose strict reading loses the pass."""

import json
import re
from collections.abc import Iterator, Sequence

from exposite.assess.assessment import assessment_of, group_result
from exposite.assess.assumptions import ASSUMPTIONS, MISSING_CONDITION, Assumption
from exposite.assess.results import Assessment, OpenQuestion, Subject, TransmitterResult, passes
from exposite.assess.strict_reading import Unsaid, ancestors
from exposite.assess.what_if import group_trial, to_pass
from exposite.calc import figures
from exposite.device.coverage import EmptyCell
from exposite.device.model import Device, Scenario, Transmitter
from exposite.device.scenarios import scenario_with
from exposite.problems import listed

Doubts = dict[Assumption, tuple[Transmitter, ...]]
"""The assumptions that concern a scenario, each with the transmitters that it is about."""

_MOST_ENTRIES = 4
"""The number of `not_assessed` entries that one message spells out."""


def with_open_questions(
    device: Device, cells: Sequence[EmptyCell], assessments: Sequence[Assessment]
) -> list[Assessment]:
    """Returns the assessments with their open questions. `cells` lists what the device file leaves unassessed.

    A condition that a market lacks has no assessment of its own, so its question goes to the market's first one.
    """
    gaps: dict[tuple[str, str], list[EmptyCell]] = {}
    for cell in cells:
        if cell.excuse is None:
            gaps.setdefault((cell.rules.id, cell.condition.id), []).append(cell)

    answered, markets_seen = [], set()
    for assessment in assessments:
        rules, questions = assessment.rules, []
        if passes(assessment.verdict):
            questions += _open_questions(assessment, Unsaid(device, gaps.get((rules.id, assessment.condition.id), ())))
        if gaps and rules not in markets_seen and passes(assessment.verdict):
            markets_seen.add(rules)
            for condition in device.conditions:
                if not condition.is_in(rules.id) and (missing := gaps.get((rules.id, condition.id))):
                    empty = Assessment(scenario_with(device, rules, condition, []), (), ())
                    strictest = _questions_if_read_together(empty, Unsaid(device, missing), ASSUMPTIONS)
                    questions += [question for question in strictest if question.assumption == MISSING_CONDITION.id]
        answered.append(assessment._replace(questions=tuple(questions)))
    return answered


def _open_questions(assessment: Assessment, unsaid: Unsaid) -> list[OpenQuestion]:
    """Returns a question for each assumption whose strict reading loses the pass, alone or together with others."""
    together = list(_questions_if_read_together(assessment, unsaid, ASSUMPTIONS))
    if not together or len(read_strictly(assessment.scenario, unsaid)[1]) < 2:
        return together
    alone = [
        question
        for assumption in ASSUMPTIONS
        for question in _questions_if_read_together(assessment, unsaid, [assumption])
    ]
    asked = {question.assumption for question in alone}
    others = [assumption for assumption in ASSUMPTIONS if assumption.id not in asked]
    return [*alone, *_questions_if_read_together(assessment, unsaid, others)]


def read_strictly(
    scenario: Scenario, unsaid: Unsaid, assumptions: Sequence[Assumption] = ASSUMPTIONS
) -> tuple[Scenario, Doubts]:
    """Changes a scenario so that each of the assumptions turns out in the worst way.

    Also returns the assumptions that changed anything, each with the transmitters that it concerns.
    """
    doubts = {}
    for assumption in assumptions:
        scenario, doubtful = assumption.read_strictly(scenario, unsaid)
        if doubtful:
            doubts[assumption] = doubtful
    return scenario, doubts


def _questions_if_read_together(
    assessment: Assessment, unsaid: Unsaid, assumptions: Sequence[Assumption]
) -> Iterator[OpenQuestion]:
    """Applies the strict readings together, and yields a question for each that touches a result which then fails."""
    strict, doubts = read_strictly(assessment.scenario, unsaid, assumptions)
    if not doubts:
        return
    failing = [(subject, _transmitter_ids(subject)) for subject in _failing_results(strict, assessment)]
    involved = {transmitter_id for _, ids in failing for transmitter_id in ids}
    for assumption, doubtful in doubts.items():
        if about := [transmitter for transmitter in doubtful if transmitter.id in involved]:
            about_ids = {transmitter.id for transmitter in about}
            concerned = [subject for subject, ids in failing if not ids.isdisjoint(about_ids)]
            remedy = _remedy(unsaid.device, assessment.scenario, assumption, about)
            yield _build_question(assessment.scenario, assumption, about, concerned, doubts, remedy)


def _failing_results(strict: Scenario, declared: Assessment) -> list[Subject]:
    """Returns the transmitters and groups that do not pass under a strict reading of the `declared` scenario.

    Nearly every group still passes, so a group's sums are written out only if it does not, or if it was measured.
    """
    transmitters = {result.key: result for result in assessment_of(strict._replace(groups=()), declared).transmitters}
    results: list[Subject] = list(transmitters.values())
    for group in strict.groups:
        radios = [[transmitters[band] for band in radio] for radio in group.radios]
        members = [[member for band in radio for member in band.members] for radio in radios]
        if group.measurements or not group_trial(to_pass(strict), group, members).ok:
            results.append(group_result(strict, group, radios))
    return [result for result in results if not passes(result.verdict)]


def _transmitter_ids(subject: Subject) -> set[str]:
    """Returns the ids of a result's transmitters, and of the transmitters that these were split off from."""
    results = [subject] if isinstance(subject, TransmitterResult) else subject.transmitters
    return {transmitter_id for result in results for transmitter_id in ancestors(result.key)}


def _build_question(
    scenario: Scenario,
    assumption: Assumption,
    about: list[Transmitter],
    failing: list[Subject],
    doubts: Doubts,
    remedy: str,
) -> OpenQuestion:
    """Builds one open question, whose message says what the file omits, what the worst case gives and what to write."""
    strictly = assumption.strictly
    if len(doubts) > 1:
        strictly += ", and everything else that the file leaves open is taken at its worst too"
    outcome = (
        _describe_failure(failing) if all(doubt.has_figure for doubt in doubts) else "no method passes the transmitter"
    )
    return OpenQuestion(
        assumption=assumption.id,
        rules=scenario.rules,
        condition=scenario.condition,
        transmitters=tuple(dict.fromkeys(ancestors(transmitter.id)[0] for transmitter in about)),
        about=listed(list(dict.fromkeys(transmitter.label for transmitter in about))),
        message=f"{assumption.unsaid}. If {strictly}, {outcome}. To settle this, {remedy}.",
    )


def _remedy(device: Device, scenario: Scenario, assumption: Assumption, about: list[Transmitter]) -> str:
    """Fills the ids of the device into an assumption's remedy, written so that they can be pasted into the file."""

    def names(transmitter: Transmitter) -> dict[str, str]:
        ids = {"id": ancestors(transmitter.id)[0], "radio": transmitter.radio, "condition": scenario.condition.id}
        ids |= {"rules": scenario.rules.id, "antenna": transmitter.antenna.id if transmitter.antenna else ""}
        return {key: _as_yaml(name) for key, name in ids.items()}

    entries = list(dict.fromkeys(assumption.entry.format(**names(transmitter)) for transmitter in about))
    line = ", ".join(f"{{{entry}, because: ...}}" for entry in entries[:_MOST_ENTRIES])
    more = f", and likewise for the other {len(entries) - _MOST_ENTRIES}" if len(entries) > _MOST_ENTRIES else ""
    module = next((module.device_id for module in device.modules if module.id == about[0].module), "")
    remedy = assumption.remedy_for_module if module and assumption.remedy_for_module else assumption.remedy
    return remedy.format(**names(about[0]), module=module, entries=f"`not_assessed: [{line}]`{more}")


def _as_yaml(name: str) -> str:
    """Puts an id in quotes if YAML would misread it between brackets."""
    return name if re.fullmatch(r"\w[\w .+-]*", name) else json.dumps(name, ensure_ascii=False)


def _describe_failure(failing: list[Subject]) -> str:
    """Words the worst of the failing results, as in "the ratio of Wi-Fi is 1.2, which does not pass"."""
    ratios = [(subject, subject.check.ratio) for subject in failing if subject.check and subject.check.ratio]
    if not ratios:
        return f"no method passes {failing[0].label}"
    subject, ratio = max(ratios, key=lambda pair: pair[1])
    what = "ratio of" if isinstance(subject, TransmitterResult) else "sum for"
    return f"the {what} {subject.label} is {figures.ratio(ratio)}, which does not pass"
