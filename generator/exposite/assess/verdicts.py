"""The steps by which a transmitter and a group get their verdicts. Every verdict in Exposite comes from here."""

from collections.abc import Sequence

from exposite.assess.results import Verdict
from exposite.assess.totals import AppliedSum
from exposite.rules.common.records import Check, Kind, Member, Method, Outcome, RuleSet
from exposite.rules.common.source import Source


def verdict_of(rules: RuleSet, member: Member) -> tuple[Verdict, Method | None]:
    """Returns a transmitter's verdict, and the method that decides it. The first step that fits decides."""
    # 1. A measurement above its limit fails the transmitter, whatever exemption it meets.
    if method := _first_method(rules, member, "measured", "fail"):
        return "exceeds", method
    # 2. The first exemption that it meets makes it exempt.
    if method := _first_method(rules, member, "exemption", "pass"):
        return "exempt", method
    # 3. A measurement within its limit makes it compliant.
    if method := _first_method(rules, member, "measured", "pass"):
        return "compliant", method
    # 4. So does a calculated exposure within its limit.
    if method := _first_method(rules, member, "calculated", "pass"):
        return "compliant", method
    # 5. At 20 cm or more, a calculated exposure above its limit fails it.
    if not member.source.portable and (method := _first_method(rules, member, "calculated", "fail")):
        return "exceeds", method
    # 6. Missing an exemption is not a violation. It means that a lab must measure.
    return "evaluation-required", None


def group_verdict_of(sums: Sequence[AppliedSum], *, portable: bool) -> tuple[Verdict, AppliedSum | None]:
    """Returns a group's verdict, and the sum that decides it. The first step that fits decides.

    `sums` are the sums that apply to the group, in the order of the rule set. `portable` says whether any member of
    the group is closer than 20 cm.
    """
    measurements = [applied for applied in sums if applied.method.kind == "measured"]
    first_met = next((applied for applied in sums if applied.method.kind != "measured" and applied.is_met), None)

    # 1. A measurement of the group above its limit fails the group, whatever the sums give.
    for measurement in measurements:
        if not measurement.is_met:
            return "exceeds", measurement
    # 2. The first sum that is met makes the group exempt, if all its terms are exemption ratios.
    if first_met and not first_met.total.evaluated:
        return "exempt", first_met
    # 3. A measurement of the group within its limit makes it compliant.
    if measurements:
        return "compliant", measurements[0]
    # 4. So does a sum that is met with a measured or calculated exposure among its terms.
    if first_met:
        return "compliant", first_met
    # 5. With every member at 20 cm or more, a sum of calculated exposures above its limit fails the group.
    #    A sum that only stands in for that one does not, since it also has exemption ratios among its terms.
    for applied in sums:
        if applied.method.kind == "calculated" and not portable and not applied.method.stands_in_for:
            return "exceeds", applied
    # 6. In every other case a lab must measure.
    return "evaluation-required", None


def _first_method(rules: RuleSet, member: Member, kind: Kind, outcome: Outcome) -> Method | None:
    """Finds the rule set's first method of one kind that has this outcome for the transmitter."""
    for method in rules.by_kind[kind]:
        if member.checks[method.id].outcome == outcome:
            return method
    return None


class _ChecksOnDemand(dict[str, Check]):
    """A source's checks by the id of their method. A check is calculated when it is first asked for."""

    __slots__ = ("rules", "source")

    def __init__(self, rules: RuleSet, source: Source) -> None:
        self.rules, self.source = rules, source

    def __missing__(self, method_id: str) -> Check:
        check = self[method_id] = self.rules.by_id[method_id](self.source)
        return check


def member_of(rules: RuleSet, source: Source) -> Member:
    """Prepares a source for a verdict or a sum. Only the methods that are needed will be calculated."""
    return Member(source, _ChecksOnDemand(rules, source))
