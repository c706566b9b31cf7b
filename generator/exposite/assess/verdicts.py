"""The way to a verdict, for a transmitter and for a group. Whatever asks "would it pass?" asks here."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from exposite.assess.results import Verdict
from exposite.device.model import Group, Scenario
from exposite.rules.common.records import Check, GroupMethod, Kind, Member, Method, Outcome, RuleSet, Sum, Term
from exposite.rules.common.source import Source
from exposite.rules.common.sums import GREATEST_RATIO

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


Sums = Sequence[tuple[GroupMethod, Sum]]


def sums_for(scenario: Scenario, group: Group) -> Sums:
    """What a group is tried by, in the order of the rule set."""
    spacing_mm = scenario.antenna_spacing_mm or 0
    found = []
    for method in scenario.rules.group_methods:
        if method.kind == "measured" and group.measurements:
            found += [(method, sum) for sum in _own_measurement(scenario.rules, method, group)]
        found += [(method, sum) for sum in method.sums if spacing_mm >= sum.spacing_mm]
    return found


def measured_in_group(rules: RuleSet, method: GroupMethod, group: Group, source: Source) -> Check:
    """A group's own measurement against one member's limit. It rises with that member's power."""
    return rules.by_id[method.id](source._replace(measured=tuple(each.result for each in group.measurements)))


def _own_measurement(rules: RuleSet, method: GroupMethod, group: Group) -> tuple[Sum, Sum]:
    """To pass, it must be within the limit of every member. To fail, it need only be above that of one."""

    def term(member: Member) -> Term | None:
        ratio = measured_in_group(rules, method, group, member.source).ratio
        return None if ratio is None else Term(ratio, method.id, evaluated=True)

    def term_or_nothing(member: Member) -> Term:
        return term(member) or Term(0.0, method.id, evaluated=True)

    return Sum(term, GREATEST_RATIO), Sum(term_or_nothing, GREATEST_RATIO, can_pass=False)


def attempts(sums: Sums, terms: Callable[[Sum], Terms], *, portable: bool) -> list[Attempt]:
    """The sums that apply. `portable` says whether any member is."""
    found = []
    for method, sum in sums:
        if method.needs_portable and not portable:
            continue
        total = total_of(sum, terms(sum))
        if total and (sum.can_pass or not sum.is_met(total.ratio)):
            found.append(Attempt(method, sum, total))
    return found


def deciding(tried: Sequence[Attempt]) -> Attempt | None:
    """The group's own measurement if it fails. Else the first sum that is met, if that exempts it. Else any pass."""
    measured = None
    for attempt in tried:  # a measurement is tried first
        if attempt.method.kind == "measured":
            if not attempt.is_met:
                return attempt
            measured = attempt
        elif attempt.is_met:
            return measured if measured and attempt.total.evaluated else attempt
    return measured


def group_verdict_of(tried: Sequence[Attempt], *, portable: bool) -> tuple[Verdict, GroupMethod | None]:
    if attempt := deciding(tried):
        if not attempt.is_met:
            return "exceeds", attempt.method
        return "compliant" if attempt.total.evaluated else "exempt", attempt.method
    if not portable:
        for attempt in tried:
            if attempt.method.kind == "calculated":
                return "exceeds", attempt.method
    return "evaluation-required", None
