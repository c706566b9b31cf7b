"""Finds the sums that apply to a group of simultaneous transmitters, and adds them up.

`verdicts.py` takes these totals to the group's verdict.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from exposite.device.model import Group, Scenario
from exposite.rules.common.records import Check, GroupMethod, Member, RuleSet, Sum, Term
from exposite.rules.common.source import Source
from exposite.rules.common.sums import GREATEST_RATIO


class Total(NamedTuple):
    """The total of a sum over some radios. It can stand for those radios in a larger sum."""

    ratio: float
    evaluated: bool
    """Whether any term is a measured or calculated exposure, and not an exemption ratio."""


class AppliedSum(NamedTuple):
    """A sum that applies to a group, with its total."""

    method: GroupMethod
    sum: Sum
    total: Total

    @property
    def is_met(self) -> bool:
        return self.sum.is_met(self.total.ratio)


MembersByRadio = Sequence[Sequence[Member]]
"""The transmitters of a group, radio by radio."""
TermsByRadio = Iterable[Iterable[Term | Total | None]]
"""What each band of each radio adds to one sum. None stands for a band that has no term in that sum."""
SumsToTry = Sequence[tuple[GroupMethod, Sum]]


# First: the sums that the rule set offers for this group.


def sums_to_try(scenario: Scenario, group: Group) -> SumsToTry:
    """Lists the sums by which a group could pass or fail, in the order of the rule set."""
    spacing_mm = scenario.antenna_spacing_mm or 0
    sums = []
    for method in scenario.rules.group_methods:
        if method.kind == "measured" and group.measurements:
            sums += [(method, test) for test in _measurement_as_sums(scenario.rules, method, group)]
        sums += [(method, test) for test in method.sums if spacing_mm >= test.spacing_mm]
    return sums


def measured_in_group(rules: RuleSet, method: GroupMethod, group: Group, source: Source) -> Check:
    """Compares a group's own measurement with one member's limit. The result rises with that member's power."""
    results = tuple(measurement.result for measurement in group.measurements)
    return rules.by_id[method.id](source._replace(measured=results))


def _measurement_as_sums(rules: RuleSet, method: GroupMethod, group: Group) -> tuple[Sum, ...]:
    """Expresses a group's own measurement as sums, each of which takes the greatest ratio to any member's limit.

    To pass, the measurement must be within the limit of every member. To fail, it need only be above the limit of one.
    """

    def ratio_to_limit(member: Member) -> Term | None:
        ratio = measured_in_group(rules, method, group, member.source).ratio
        return None if ratio is None else Term(ratio, method.id, evaluated=True)

    def ratio_or_zero(member: Member) -> Term:
        return ratio_to_limit(member) or Term(0.0, method.id, evaluated=True)

    def whole_ratio(member: Member) -> Term | None:
        term = ratio_to_limit(member)
        return term and term._replace(ratio=max(term.ratio, group.sar_and_density * member.source.power_scale))

    can_only_fail = Sum(ratio_or_zero, GREATEST_RATIO, can_pass=False)
    return (can_only_fail,) if group.why_not_measured else (Sum(whole_ratio, GREATEST_RATIO), can_only_fail)


# Second: the total of one sum.


def total_of(test: Sum, radios: TermsByRadio) -> Total | None:
    """Adds up one sum, in which each radio counts with its worst band.

    No member is ever dropped: if one band has no term, the sum has no total.
    """
    worst_ratios, evaluated = [], False
    for bands in radios:
        worst_ratio = 0.0
        for term in bands:
            if term is None:
                return None
            if term.ratio > worst_ratio:
                worst_ratio = term.ratio
            if term.evaluated:
                evaluated = True
        worst_ratios.append(worst_ratio)
    return Total(test.formula.evaluate({"ratios": tuple(worst_ratios)}), evaluated)


# Third: the sums that apply, each with its total.


def sums_that_apply(sums: SumsToTry, terms_in: Callable[[Sum], TermsByRadio], *, portable: bool) -> list[AppliedSum]:
    """Adds up each sum, and keeps those that apply. `portable` says whether any member is closer than 20 cm."""
    applied = []
    applying: set[str] = set()
    for method, test in sums:
        if not method.is_for(portable=portable, applying=applying):
            continue
        total = total_of(test, terms_in(test))
        if total is None:
            continue
        if test.can_pass or not test.is_met(total.ratio):
            applied.append(AppliedSum(method, test, total))
            applying.add(method.id)
    return applied


def sums_of_group(scenario: Scenario, group: Group, radios: MembersByRadio) -> list[AppliedSum]:
    """Returns every sum that applies to a whole group, with its total."""

    def terms_in(test: Sum) -> TermsByRadio:
        return (map(test.term, bands) for bands in radios)

    return sums_that_apply(sums_to_try(scenario, group), terms_in, portable=has_portable(radios))


def has_portable(radios: MembersByRadio) -> bool:
    """Says whether any member of a group is closer than 20 cm."""
    return any(member.source.portable for bands in radios for member in bands)
