"""Finds the radio rules under which a transmitter is certified in one market."""

from exposite.device.model import Transmitter
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet


def rule_parts(transmitter: Transmitter, rules: RuleSet) -> list[str]:
    """Returns the rule parts that the device file gives for this market, or else the one that follows from the band."""
    declared = [
        part.text
        for part in transmitter.rule_parts
        if part.rules == rules.id or (not part.rules and not _is_of_another_market(part.text, rules))
    ]
    if declared or transmitter.named_band is None:
        return declared
    of_band = rules.filing.rule_part_of_band(transmitter.named_band)
    return [of_band] if of_band else []


def _is_of_another_market(text: str, rules: RuleSet) -> bool:
    return not rules.filing.cites(text) and any(other.filing.cites(text) for other in rule_sets().values())
