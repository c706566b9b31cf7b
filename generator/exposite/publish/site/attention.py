"""Finds the reasons why a device needs the team's attention, each in a few words for the catalogue."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from exposite.assess.results import Result, passes
from exposite.history.comparison import SinceRelease
from exposite.problems import listed
from exposite.publish.content import release_changes
from exposite.publish.content.result_tables import derivation_link, rests_on_unconfirmed
from exposite.publish.site.charts import shortened
from exposite.publish.site.summary import question_in_brief
from exposite.rules import market_name

Kind = Literal["fails", "question", "filing", "warning", "unconfirmed"]

LABELS: Mapping[Kind, str] = {
    "fails": "Does not pass",
    "question": "Open question",
    "filing": "New filing likely",
    "warning": "Warning",
    "unconfirmed": "Unconfirmed value",
}
"""The kinds of reason, with the most urgent first."""

_WARNINGS = {
    "beyond-module-approval": "goes beyond the module's approval",
    "conducted-assumed": "conducted power is assumed",
    "exempt-but-over-limit": "exempt, but calculated above the limit",
    "frequency-unusual": "unusual frequency",
    "measured-above-tune-up": "measured power is above the tune-up power",
    "measured-but-over-limit": "SAR passes, but calculated above the limit",
    "measurement-scaled-far": "a measurement is scaled a long way",
    "near-field": "distance is in the near field",
    "nerve-stimulation": "nerve stimulation is not assessed",
    "one-radio-in-group": "a group has only one radio",
    "over-radiated-limit": "above the radiated power limit",
    "power-unusual": "unusual power",
    "reading-decides": "depends on how a rule is read",
    "report-differs": "differs from the lab's report",
    "rounding-decides": "depends on rounding",
    "superseded-rules": "the rules are superseded",
    "unused-but-over-limit": "an unused measurement is above the limit",
}
"""A warning that is not listed here is described by the words of its code."""


class Reason(NamedTuple):
    """One reason to look at a device. `anchor` leads to the details on the device's page."""

    kind: Kind
    words: str
    anchor: str


def reasons(result: Result, since: SinceRelease | None) -> list[Reason]:
    """Returns at most one reason of each kind, with the most urgent first."""
    return list(_reasons(result, since))


def urgency(device_reasons: Sequence[Reason]) -> int:
    """Returns 0 for the most urgent devices, and the highest number for a device that needs no attention."""
    return list(LABELS).index(device_reasons[0].kind) if device_reasons else len(LABELS)


def _reasons(result: Result, since: SinceRelease | None) -> Iterator[Reason]:
    """Yields the reasons in the order of `LABELS`, because `urgency` takes the first reason as the most urgent."""
    if not passes(result.verdict()):
        assessment, subject = result.tightest()
        problem = "exceeds the limit" if subject.verdict == "exceeds" else "needs an evaluation"
        yield Reason("fails", f"{shortened(subject.label, 45)} {problem}", derivation_link(assessment, subject).target)
    if questions := _without_repeats([question_in_brief(question) for question in result.open_questions()]):
        more = f", and {len(questions) - 1} more" if len(questions) > 1 else ""
        yield Reason("question", shortened(questions[0].replace("`", ""), 110) + more, "#findings")
    if since and release_changes.needs_filing(since):
        yield Reason("filing", shortened(release_changes.filing_brief(since), 110), "#since-release")
    # An open question is a warning too, but it has been counted above.
    codes = [finding.code for finding in result.findings if finding.level == "warning"]
    if warnings := _without_repeats(
        [_WARNINGS.get(code, code.replace("-", " ")) for code in codes if code != "assumption-decides"]
    ):
        words = listed(warnings, "; ", most=2)
        yield Reason("warning", words[0].upper() + words[1:], "#findings")
    if markets := [rules for rules in result.rule_sets if rests_on_unconfirmed(result, rules)]:
        yield Reason(
            "unconfirmed", listed([market_name(rules, result.file.device.rules) for rules in markets]), "#findings"
        )


def _without_repeats(texts: Sequence[str]) -> list[str]:
    """Keeps the first of each repeated text, in the original order."""
    return list(dict.fromkeys(texts))
