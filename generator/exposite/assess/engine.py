"""Takes a device through all its rule sets and conditions."""

from collections.abc import Sequence

from exposite.assess.assessment import assessment_of
from exposite.assess.audit import audit
from exposite.assess.findings import findings
from exposite.assess.headroom import with_headroom
from exposite.assess.margins import exemption_margin, pass_margin, pass_margin_without_method
from exposite.assess.questions import with_open_questions
from exposite.assess.results import Assessment, Result, passes
from exposite.device.coverage import empty_cells
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet


def assess(file: DeviceFile, settings: Settings, *, headroom: bool = True) -> Result:
    """Evaluates a device: verdicts, margins, headroom, open questions, the audit of a lab's report, and findings.

    Headroom takes most of the time, so a caller that needs only verdicts and pass margins can leave it out.
    """
    assessments = [assessment_of(scenario) for scenario in file.device.scenarios]
    if headroom:
        others = {
            rules: _other_rules_that_pass(rules, assessments)
            for rules in {assessment.rules for assessment in assessments}
        }
        assessments = [
            with_headroom(assessment, file.device.use, others[assessment.rules]) for assessment in assessments
        ]
        assessments = [assessment._replace(exemption_margin=exemption_margin(assessment)) for assessment in assessments]
    assessments = [assessment._replace(pass_margin=pass_margin(assessment)) for assessment in assessments]
    cells = empty_cells(file.device)
    assessments = with_open_questions(file.device, cells, assessments)
    rows = audit(file, assessments)
    return Result(file, settings, tuple(assessments), rows, findings(file, assessments, rows, settings), cells)


def assess_revisions(files: Sequence[DeviceFile], settings: Settings) -> list[Result]:
    """Finds only the verdicts, pass margins and open questions of each revision of one device.

    Whatever has the same inputs as in the revision before it is taken from there, and is not calculated again.
    """
    by_revision: list[list[Assessment]] = []
    for file in files:
        by_revision.append(_assessments_of_revision(file, by_revision[-1] if by_revision else ()))
    results = []
    for file, assessments in zip(files, by_revision, strict=True):
        cells = empty_cells(file.device)
        answered = with_open_questions(file.device, cells, assessments)
        results.append(Result(file, settings, tuple(answered), (), (), cells))
    return results


def _assessments_of_revision(file: DeviceFile, reusable: Sequence[Assessment]) -> list[Assessment]:
    """Evaluates each scenario of a revision up to its pass margin. `reusable` are the assessments of its neighbour."""
    earlier = {(known.rules, known.condition.id): known for known in reusable}
    assessments = []
    for scenario in file.device.scenarios:
        assessment = earlier.get((scenario.rules, scenario.condition.id))
        if assessment is None or assessment.scenario != scenario:
            assessment = assessment_of(scenario, assessment)
            assessment = assessment._replace(pass_margin=pass_margin_without_method(assessment))
        assessments.append(assessment)
    return assessments


def _other_rules_that_pass(rules: RuleSet, assessments: Sequence[Assessment]) -> tuple[RuleSet, ...]:
    """Returns the market's other current rule sets under which a failing device would pass in every condition."""
    in_rule_set = [assessment for assessment in assessments if assessment.rules is rules]
    if all(passes(assessment.verdict) for assessment in in_rule_set):
        return ()
    return tuple(
        other
        for other in rule_sets().values()
        if other.market == rules.market and other is not rules and not other.superseded
        if all(passes(assessment_of(assessment.scenario._replace(rules=other)).verdict) for assessment in in_rule_set)
    )
