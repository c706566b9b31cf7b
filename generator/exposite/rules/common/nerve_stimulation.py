"""Below 10 MHz, most markets also limit the fields that stimulate nerves. Only measured fields assess that."""

from collections.abc import Iterable

from exposite.calc.compare import at_most
from exposite.rules.common.records import Caveat, Check, Flag, Member
from exposite.rules.common.source import Source

BELOW_MHZ = 10

NOTE = Caveat(
    "note", "Below 10 MHz, nerve stimulation needs an assessment of its own, which this is not.", in_exhibit=""
)
FLAG = Flag(
    "nerve-stimulation",
    "warning",
    "below 10 MHz, nerve stimulation needs an assessment of its own",
    in_exhibit="a separate assessment of nerve stimulation is required below 10 MHz",
)


def applies(source: Source) -> bool:
    """Says whether any part of the band is low enough to stimulate nerves."""
    return source.low_mhz < BELOW_MHZ


def is_unassessed(member: Member) -> bool:
    """Says whether a transmitter can stimulate nerves, and lacks a measurement of both fields within their limits."""
    if not applies(member.source):
        return False
    return not _both_fields_pass(member.checks.values())


def is_unassessed_together(radios: Iterable[Iterable[Member]], group_checks: Iterable[Check]) -> bool:
    """Says whether a group's fields below 10 MHz add up to more than the limit, with no passing measurement of it.

    An exemption of the group does not cover nerve stimulation.
    """
    total = sum(max(map(_stimulation_ratio, bands)) for bands in radios)
    return not at_most(total, 1) and not _both_fields_pass(group_checks)


def _stimulation_ratio(member: Member) -> float:
    """Returns what a transmitter's measured fields add to a group's nerve stimulation."""
    terms = (check.field_term for check in member.checks.values() if applies(member.source))
    return max((term.ratio for term in terms if term), default=0.0)


def _both_fields_pass(checks: Iterable[Check]) -> bool:
    """Says whether a passing check has a measurement of both the electric and the magnetic field."""
    passed = (check for check in checks if check.outcome == "pass" and check.field_term)
    return any("e_field_v_m" in check.values and "h_field_a_m" in check.values for check in passed)
