"""Below 10 MHz, most markets also limit the fields that stimulate nerves. Only measured fields assess that."""

from exposite.rules.common.records import Caveat, Flag, Member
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
    passed = (check for check in member.checks.values() if check.outcome == "pass" and check.field_term)
    return not any("e_field_v_m" in check.values and "h_field_a_m" in check.values for check in passed)
