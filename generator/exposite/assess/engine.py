"""A device through all its rule sets and conditions."""

from collections.abc import Sequence

from exposite.assess.assessment import assessment_of
from exposite.assess.audit import audit
from exposite.assess.findings import findings
from exposite.assess.headroom import with_headroom
from exposite.assess.margins import exemption_margin, pass_margin
from exposite.assess.questions import open_questions
from exposite.assess.results import Assessment, Result, passes
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet


def assess(file: DeviceFile, settings: Settings, *, headroom: bool = True) -> Result:
    """Headroom takes most of the time, so what needs only verdicts and pass margins can leave it out."""
    assessments = [assessment_of(scenario) for scenario in file.device.scenarios]
    if headroom:
        others = {rules: _other_rules(rules, assessments) for rules in {each.rules for each in assessments}}
        assessments = [with_headroom(each, file.device.use, others[each.rules]) for each in assessments]
        assessments = [each._replace(exemption_margin=exemption_margin(each)) for each in assessments]
    assessments = [each._replace(pass_margin=pass_margin(each), questions=open_questions(each)) for each in assessments]
    rows = audit(file, assessments)
    return Result(file, settings, tuple(assessments), rows, findings(file, assessments, rows, settings))


def assess_revision(file: DeviceFile, settings: Settings, neighbour: Result | None) -> Result:
    """Verdicts, pass margins and open questions alone. What `neighbour` has of the same inputs is not done again.

    It is another revision of the device, from this function.
    """
    earlier = {(each.rules, each.condition.id): each for each in neighbour.assessments} if neighbour else {}
    assessments = []
    for scenario in file.device.scenarios:
        found = earlier.get((scenario.rules, scenario.condition.id))
        if found is None or found.scenario != scenario:
            found = assessment_of(scenario, found)
            found = found._replace(pass_margin=pass_margin(found), questions=open_questions(found))
        assessments.append(found)
    return Result(file, settings, tuple(assessments), audit=(), findings=())


def _other_rules(rules: RuleSet, assessments: Sequence[Assessment]) -> tuple[RuleSet, ...]:
    """For a device that fails: the market's other current rule sets under which it passes, in every condition."""
    own = [each for each in assessments if each.rules is rules]
    if all(passes(each.verdict) for each in own):
        return ()
    return tuple(
        other
        for other in rule_sets().values()
        if other.market == rules.market and other is not rules and not other.superseded
        if all(passes(assessment_of(each.scenario._replace(rules=other)).verdict) for each in own)
    )
