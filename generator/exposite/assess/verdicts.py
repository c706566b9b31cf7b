"""How a transmitter's checks become its verdict."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

from exposite.assess.results import Verdict
from exposite.rules.common.records import Check, GroupMethod, Kind, Member, Method, Outcome, RuleSet
from exposite.rules.common.source import Source

AnyMethod = TypeVar("AnyMethod", Method, GroupMethod)

_ORDER: tuple[tuple[Kind, Outcome, Verdict], ...] = (
    ("measured", "fail", "exceeds"),
    ("exemption", "pass", "exempt"),
    ("measured", "pass", "compliant"),
    ("calculated", "pass", "compliant"),
)


def member_of(rules: RuleSet, source: Source) -> Member:
    """Every method of the rule set is tried."""
    return Member(source, {method.id: method(source) for method in rules.methods})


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


def nearest(methods: Sequence[AnyMethod], checks: Mapping[str, Check]) -> AnyMethod | None:
    """Of the methods that apply, the one with the greatest margin."""
    applying = [method for method in methods if checks[method.id].ratio is not None]
    return max(applying, key=lambda method: checks[method.id].margin_db or -math.inf, default=None)
