"""States the results of a device in plain sentences."""

import math
from collections.abc import Mapping, Sequence

from exposite.assess.results import Assessment, Result, Subject, Verdict, passes
from exposite.calc import figures
from exposite.problems import listed
from exposite.rules import market_name
from exposite.rules.common.records import RuleSet

WORDS: Mapping[str, str] = {
    "exempt": "Exempt",
    "compliant": "Compliant",
    "evaluation-required": "Evaluation required",
    "exceeds": "Exceeds the limit",
}
_SAME_MARGIN_DB = 0.02
_CLAIMS: Mapping[Verdict, str] = {
    "exempt": "is exempt from RF exposure evaluation",
    "compliant": "complies with the RF exposure limits",
    "evaluation-required": "does not pass yet: it needs an RF exposure evaluation",
    "exceeds": "does not pass: it exceeds the RF exposure limits",
}


def use_of(result: Result, rules: RuleSet | None = None) -> str:
    """Returns "portable", "mobile" or "fixed": as the file declares, or else from the distances."""
    is_portable = any(
        assessment.rules.is_filed_as_portable(transmitter.member.source)
        for assessment in result.under(rules)
        for transmitter in assessment.transmitters
    )
    return result.file.device.use or ("portable" if is_portable else "mobile")


def headline(result: Result, rules: RuleSet | None = None) -> str:
    """States the verdict in one sentence. If the device fails, only the rule sets with that verdict are named."""
    verdict = result.verdict(rules)
    with_verdict = [rule_set for rule_set in result.rule_sets if passes(verdict) or result.verdict(rule_set) == verdict]
    titles = [rule_set.title for rule_set in ([rules] if rules else with_verdict)]
    under = titles[0] if len(titles) == 1 else f"{', '.join(titles[:-1])} and {titles[-1]}"
    proviso = _provisos(result, rules) if passes(verdict) else ""
    return f"{result.file.device.name} {_CLAIMS[verdict]} under {under}{proviso}."


def short_headline(result: Result) -> str:
    """States the verdict for a page that lists the markets below it.

    The sentence counts the markets, and names them only if some have a better verdict than others.
    """
    all_rules, verdict = result.rule_sets, result.verdict()
    if len(all_rules) == 1 or len({rules.market for rules in all_rules}) < len(all_rules):
        return headline(result)
    with_verdict = [rules.market for rules in all_rules if passes(verdict) or result.verdict(rules) == verdict]
    if len(with_verdict) < len(all_rules):
        where = f"{len(with_verdict)} of {len(all_rules)} markets ({', '.join(with_verdict)})"
    else:
        where = "both markets" if len(all_rules) == 2 else f"all {len(all_rules)} markets"
    proviso = _provisos(result, None) if passes(verdict) else ""
    return f"{result.file.device.name} {_CLAIMS[verdict]} in {where}{proviso}."


def _provisos(result: Result, rules: RuleSet | None) -> str:
    """Returns the words that qualify a pass: nerve stimulation that is not assessed, and open questions."""
    text = ""
    if any(assessment.needs_nerve_assessment for assessment in result.under(rules)):
        text += ", apart from nerve stimulation below 10 MHz, which is not assessed"
    if count := len({(question.assumption, question.transmitters) for question in result.open_questions(rules)}):
        text += ", but that rests on " + ("an open question" if count == 1 else f"{count} open questions")
    return text


def pass_margin(result: Result, rules: RuleSet | None = None) -> str:
    """States the pass margin and what sets it, followed by any remarks on it."""
    assessment, margin = result.limiting(rules)
    where = place(result, assessment, margin.subject, with_rules=rules is None)
    if margin.db is None and margin.subject.verdict == "exceeds":
        return f"No lower power passes without a new measurement of {where}."
    if margin.db is None or margin.method is None:
        return f"No method applies to {where}."
    if math.isinf(margin.db):
        return "No rise in power would lose the pass, since what was measured is zero."
    sentence = f"The pass margin is {figures.margin(margin.db)}, under {margin.method.clause}. It is set by {where}."
    return " ".join([sentence, *remarks_on_margin(result, rules)])


def remarks_on_margin(result: Result, rules: RuleSet | None = None) -> list[str]:
    """Says if the pass margin depends on an unconfirmed value, and if an exemption is lost before the pass is."""
    margin, remarks = result.limiting(rules).margin, []
    if result.settings.unconfirmed(margin.unconfirmed):
        remarks.append("This margin depends on an unconfirmed value.")
    earlier = result.first_exemption_lost(rules)
    if earlier and earlier.margin.db is not None and earlier.margin.db < (margin.db or 0) - _SAME_MARGIN_DB:
        where = place(result, earlier.assessment, earlier.margin.subject, with_rules=rules is None)
        remarks.append(f"The exemption of {where} is lost after a rise of only {figures.margin(earlier.margin.db)}.")
    return remarks


def place(result: Result, assessment: Assessment, subject: Subject, *, with_rules: bool = False) -> str:
    """Names a transmitter or group, as in "Wi-Fi (market, condition)".

    The condition is named only if the device has several. The market is too, and only with `with_rules`.
    """
    device = result.file.device
    scope = []
    if with_rules and len(device.rules) > 1:
        scope.append(market_name(assessment.rules, device.rules))
    if len(device.conditions) > 1:
        scope.append(assessment.condition.label)
    return subject.title + (f" ({', '.join(scope)})" if scope else "")


def conclusion(result: Result, rules: RuleSet) -> str:
    """Returns the concluding paragraph for one rule set on the device page."""
    assessments = list(result.under(rules))
    sentences = [headline(result, rules)]
    failing = [
        place(result, assessment, subject)
        for assessment in assessments
        for subject in assessment.subjects
        if not passes(subject.verdict)
    ]
    if failing:
        sentences.append(f"What does not pass: {listed(failing, '; ')}.")
    else:
        clauses = dict.fromkeys(
            transmitter.decided_by.clause
            for assessment in assessments
            for transmitter in assessment.transmitters
            if transmitter.decided_by
        )
        sentences.append(f"Every transmitter passes ({'; '.join(clauses)}).")
        sentences.append(_combinations(assessments))
    sentences.append(pass_margin(result, rules))
    if result.verdict(rules) == "exempt" and not result.open_questions(rules):
        portable = any(
            transmitter.member.source.portable for assessment in assessments for transmitter in assessment.transmitters
        )
        sentences.append("No SAR measurement is required." if portable else "No routine evaluation is required.")
    if result.verdict(rules) == "evaluation-required":
        sentences.append("Missing an exemption is not a violation: it means that a lab must measure.")
    return " ".join(sentences)


def _combinations(assessments: Sequence[Assessment]) -> str:
    """Returns the sentence that the simultaneous combinations pass too, or that there are none.

    It speaks only of declared combinations if the file leaves any open.
    """
    placements = [placement for assessment in assessments for placement in assessment.scenario.placements]
    unsaid = any(assessment.questions for assessment in assessments) or any(
        placement.grouping == "left-out" for placement in placements
    )
    if any(assessment.groups for assessment in assessments):
        return "So does every declared combination." if unsaid else "So does every combination that transmits together."
    return "No simultaneous transmission is declared." if unsaid else "No two transmit at the same time."


def limiting_rules(result: Result) -> RuleSet:
    """Returns the rule set that limits the power of the device."""
    return result.limiting().assessment.rules
