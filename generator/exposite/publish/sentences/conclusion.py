"""The results in plain words."""

import math
from collections.abc import Mapping

from exposite.assess.results import Assessment, Result, Subject, TransmitterResult, Verdict, passes
from exposite.calc import figures
from exposite.problems import listed
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM

WORDS: Mapping[str, str] = {
    "exempt": "Exempt",
    "compliant": "Compliant",
    "evaluation-required": "Evaluation required",
    "exceeds": "Exceeds the limit",
}
_CLAIMS: Mapping[Verdict, str] = {
    "exempt": "is exempt from RF exposure evaluation",
    "compliant": "complies with the RF exposure limits",
    "evaluation-required": "does not pass yet: it needs an RF exposure evaluation",
    "exceeds": "does not pass: it exceeds the RF exposure limits",
}


def use_of(result: Result) -> str:
    least_mm = min(each.member.source.distance_mm for found in result.assessments for each in found.transmitters)
    return result.file.device.use or ("portable" if least_mm < MOBILE_FROM_MM else "mobile")


def headline(result: Result, rules: RuleSet | None = None) -> str:
    """The verdict. With several rule sets and a fail, it names those that set it."""
    verdict = result.verdict(rules)
    setting = [each for each in result.rule_sets if passes(verdict) or result.verdict(each) == verdict]
    titles = [each.title for each in ([rules] if rules else setting)]
    under = titles[0] if len(titles) == 1 else f"{', '.join(titles[:-1])} and {titles[-1]}"
    return f"{result.file.device.name} {_CLAIMS[verdict]} under {under}."


def tightest_margin(result: Result, rules: RuleSet | None = None) -> str:
    assessment, subject = result.tightest(rules)
    where = place(result, assessment, subject, with_rules=rules is None)
    if subject.shown is None:
        return f"No method applies to {where}."
    return f"The tightest margin is {figures.margin(subject.margin_db)}, for {where}, by {subject.shown.clause}."


def place(result: Result, assessment: Assessment, subject: Subject, *, with_rules: bool = False) -> str:
    """A transmitter or group, with its condition and rule set if the device has several."""
    device = result.file.device
    scope = []
    if with_rules and len(device.rules) > 1:
        scope.append(assessment.rules.id)
    if len(device.conditions) > 1:
        scope.append(assessment.condition.label)
    name = subject.label if isinstance(subject, TransmitterResult) else f"{subject.label} together"
    return name + (f" ({', '.join(scope)})" if scope else "")


def conclusion(result: Result, rules: RuleSet) -> str:
    assessments = list(result.under(rules))
    sentences = [headline(result, rules)]
    failing = [
        place(result, each, subject) for each in assessments for subject in each.subjects if not passes(subject.verdict)
    ]
    if failing:
        sentences.append(f"What does not pass: {listed(failing, '; ')}.")
    else:
        clauses = dict.fromkeys(s.decided_by.clause for each in assessments for s in each.transmitters if s.decided_by)
        sentences.append(f"Every transmitter passes ({'; '.join(clauses)}).")
        together = any(each.groups for each in assessments)
        sentences.append(
            "So does every combination that transmits together." if together else "No two transmit at the same time."
        )
    sentences.append(tightest_margin(result, rules))
    if result.verdict(rules) == "exempt":
        portable = any(found.member.source.portable for each in assessments for found in each.transmitters)
        sentences.append("No SAR measurement is required." if portable else "No routine evaluation is required.")
    if result.verdict(rules) == "evaluation-required":
        sentences.append("Missing an exemption is not a violation: it means that a lab must measure.")
    return " ".join(sentences)


def power_headroom_db(result: Result, rules: RuleSet) -> float:
    """The least power headroom of any transmitter or group."""
    changes = [
        subject.headroom.power_db for each in result.under(rules) for subject in each.subjects if subject.headroom
    ]
    return min(-math.inf if change is None else change for change in changes)


def limiting_rules(result: Result) -> RuleSet:
    return min(result.rule_sets, key=lambda rules: power_headroom_db(result, rules))
