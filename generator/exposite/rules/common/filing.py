"""Describes what the reviewers of one market expect in an exhibit, besides the evaluation itself."""

import re
from collections.abc import Callable
from typing import NamedTuple

from exposite.rules.common.bands import NamedBand

DEEMED_TO_COMPLY = "meets the low-power exclusion, and is therefore deemed to comply with the RF exposure limits"


def _no_rule_part(band: NamedBand) -> str:
    return ""


class FilingCustoms(NamedTuple):
    """The particulars that only the exhibits of one market have."""

    cited_as: str = ""
    """The name of the rules within a sentence, where the title of the rule set would not read well."""
    when_exempt: str = ""
    """What the conclusion says of an exempt product, where the market does not speak of a routine evaluation."""
    rule_part_title: str = "Radio standard"
    """What the market calls the rules under which a radio is certified."""
    rule_part_pattern: str = ""
    """A regular expression that finds a citation of this market's radio rules."""
    rule_part_of_band: Callable[[NamedBand], str] = _no_rule_part
    """Returns the rule part that follows from a band, or an empty text."""
    rule_part_expected: bool = False
    """Whether reviewers ask for the rule part of each transmitter if the exhibit does not give it."""
    required_identifiers: tuple[str, ...] = ()
    """The labels of the `identifiers` that this market asks for. Other markets' exhibits leave them out."""
    optional_identifiers: tuple[str, ...] = ()
    """The labels of further `identifiers` that only this market uses."""
    closing_page: bool = False
    """Whether the exhibit ends with a page of worst-case values and a declaration to sign."""

    def cites(self, rule_part: str) -> bool:
        """Tells whether a text names one of this market's radio rules."""
        return bool(self.rule_part_pattern and re.search(self.rule_part_pattern, rule_part))

    def owns(self, label: str) -> bool:
        """Tells whether the label of an identifier, such as "HVIN", belongs to this market."""
        return any(names(label, identifier) for identifier in self.required_identifiers + self.optional_identifiers)


def names(label: str, identifier: str) -> bool:
    """Tells whether a label has an identifier as one of its words, as "Product marketing name (PMN)" has "PMN"."""
    return identifier.casefold() in re.findall(r"[^\W_]+", label.casefold())
