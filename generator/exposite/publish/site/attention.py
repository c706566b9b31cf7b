"""Finds the reasons why a device needs the team's attention, each in a few words for the catalogue."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from exposite.assess.results import Result, passes
from exposite.history.comparison import SinceRelease
from exposite.problems import listed
from exposite.publish.content import release_changes
from exposite.publish.content.result_tables import derivation_link, rests_on_unconfirmed
from exposite.publish.site.charts import shortened
from exposite.publish.site.summary import question_in_brief, warnings_in_brief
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


class Reason(NamedTuple):
    """One reason to look at a device. `anchor` leads to the details on the device's page."""

    kind: Kind
    words: str
    anchor: str


def reasons(result: Result, since: SinceRelease | None) -> list[Reason]:
    """Returns at most one reason of each kind, with the most urgent first."""
    return list(_reasons(result, since))


def urgency(device_reasons: Sequence[Reason]) -> int:
    """Returns a device's rank by its most urgent reason: 0 if it does not pass, and the highest if it has none."""
    return list(LABELS).index(device_reasons[0].kind) if device_reasons else len(LABELS)


def _reasons(result: Result, since: SinceRelease | None) -> Iterator[Reason]:
    """Yields the reasons in the order of `LABELS`, because `urgency` takes the first reason as the most urgent."""
    if not passes(result.verdict()):
        assessment, subject = result.tightest()
        problem = "exceeds the limit" if subject.verdict == "exceeds" else "needs an evaluation"
        yield Reason("fails", f"{shortened(subject.label, 45)} {problem}", derivation_link(assessment, subject).target)
    if questions := list(dict.fromkeys(map(question_in_brief, result.open_questions()))):
        more = f", and {len(questions) - 1} more" if len(questions) > 1 else ""
        yield Reason("question", shortened(questions[0].replace("`", ""), 110) + more, "#findings")
    if since and release_changes.needs_filing(since):
        yield Reason("filing", shortened(release_changes.filing_brief(since), 110), "#since-release")
    if warnings := warnings_in_brief(result):
        yield Reason("warning", warnings, "#findings")
    if markets := [rules for rules in result.rule_sets if rests_on_unconfirmed(result, rules)]:
        names = listed([market_name(rules, result.file.device.rules) for rules in markets])
        yield Reason("unconfirmed", f"In the rules ({names})", "#findings")
