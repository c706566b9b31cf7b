"""The way to a verdict, for a transmitter and for a group. Whatever asks "would it pass?" asks here."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from exposite.assess.results import Verdict
from exposite.device.model import Scenario
from exposite.rules.common.records import Check, GroupMethod, Kind, Member, Method, Outcome, RuleSet, Sum, Term
from exposite.rules.common.source import Source

_ORDER: tuple[tuple[Kind, Outcome, Verdict], ...] = (
    ("measured", "fail", "exceeds"),
    ("exemption", "pass", "exempt"),
    ("measured", "pass", "compliant"),
    ("calculated", "pass", "compliant"),
)


class _Checks(dict[str, Check]):
    """A source's checks by method. Each is made when it is first asked for."""

    __slots__ = ("rules", "source")

    def __init__(self, rules: RuleSet, source: Source) -> None:
        self.rules, self.source = rules, source

    def __missing__(self, method: str) -> Check:
        check = self[method] = self.rules.by_id[method](self.source)
        return check


def member_of(rules: RuleSet, source: Source) -> Member:
    return Member(source, _Checks(rules, source))


def verdict_of(rules: RuleSet, member: Member) -> tuple[Verdict, Method | None]:
    for kind, outcome, verdict in _ORDER:
        for method in rules.by_kind[kind]:
            if member.checks[method.id].outcome == outcome:
                return verdict, method
    if not member.source.portable:
        for method in rules.by_kind["calculated"]:
            if member.checks[method.id].outcome == "fail":
                return "exceeds", method
    # Missing an exemption is not a violation: it means that a lab must measure.
    return "evaluation-required", None


class Total(NamedTuple):
    """A sum over some radios. It can stand for them in a larger sum."""

    ratio: float
    evaluated: bool
    """Whether a term is measured or calculated exposure."""


class Attempt(NamedTuple):
    """A sum that applies to a group, with its total."""

    method: GroupMethod
    sum: Sum
    total: Total

    @property
    def is_met(self) -> bool:
        return self.sum.is_met(self.total.ratio)


Terms = Iterable[Iterable[Term | Total | None]]
"""What each band of each radio adds to one sum."""


def total_of(sum: Sum, radios: Terms) -> Total | None:
    """Each radio counts with its worst band. No member is ever dropped: if one has no term, there is no total."""
    worst, evaluated = [], False
    for bands in radios:
        highest = 0.0
        for term in bands:
            if term is None:
                return None
            if term.ratio > highest:
                highest = term.ratio
            if term.evaluated:
                evaluated = True
        worst.append(highest)
    return Total(sum.formula.evaluate({"ratios": tuple(worst)}), evaluated)


def terms_of(radios: Sequence[Sequence[Member]]) -> Callable[[Sum], Terms]:
    return lambda sum: (map(sum.term, bands) for bands in radios)


def has_portable(radios: Sequence[Sequence[Member]]) -> bool:
    return any(member.source.portable for bands in radios for member in bands)


def attempts(scenario: Scenario, terms: Callable[[Sum], Terms], *, portable: bool) -> list[Attempt]:
    """The sums that apply, in the order of the rule set. `portable` says whether any member is."""
    found = []
    spacing_mm = scenario.antenna_spacing_mm or 0
    for method in scenario.rules.group_methods:
        if method.needs_portable and not portable:
            continue
        for sum in method.sums:
            if spacing_mm >= sum.spacing_mm and (total := total_of(sum, terms(sum))):
                found.append(Attempt(method, sum, total))
    return found


def deciding(tried: Sequence[Attempt]) -> Attempt | None:
    """The sum by which a group passes."""
    for attempt in tried:
        if attempt.is_met:
            return attempt
    return None


def group_verdict_of(tried: Sequence[Attempt], *, portable: bool) -> tuple[Verdict, GroupMethod | None]:
    if attempt := deciding(tried):
        return "compliant" if attempt.total.evaluated else "exempt", attempt.method
    if not portable:
        for attempt in tried:
            if attempt.method.kind == "calculated":
                return "exceeds", attempt.method
    return "evaluation-required", None
