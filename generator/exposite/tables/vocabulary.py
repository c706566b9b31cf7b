"""The schema of `vocabulary.yaml`, which lists the words and units of headers and says what they mean."""

from collections.abc import Collection, Iterable
from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from exposite.rules import rule_sets
from exposite.tables.data_files import Pattern, Strict, parse, text_of

Role = Literal[
    "",
    "id",
    "name",
    "radio",
    "source",
    "channel",
    "region",
    "condition",
    "frequency",
    "downlink",
    "power",
    "eirp",
    "erp",
    "field_strength",
    "measured_power",
    "unnamed power",
    "spectral density",
    "tolerance",
    "lower tolerance",
    "gain",
    "amplifier",
    "loss",
    "duty",
    "count",
    "distance",
    "result",
    "setting",
    "remark",
    "note",
]
"""What a column holds. The role is empty while it is unknown."""

Rank = Literal["plain", "nominal", "tune-up", "maximum", "measured"]
"""How a power relates to the tune-up maximum."""


class TermRule(Strict):
    """A test of a header's terms: it needs one from `any`, one from `and` if that is given, and none from `without`."""

    any: list[str]
    and_: list[str] = Field(default_factory=list)
    without: list[str] = Field(default_factory=list)

    def fits(self, terms: set[str]) -> bool:
        has_second = not self.and_ or not terms.isdisjoint(self.and_)
        return not terms.isdisjoint(self.any) and has_second and terms.isdisjoint(self.without)


class RoleRule(TermRule):
    """A rule that gives a column the role under `is`, if the column's header passes the test."""

    is_: Role


class RankRule(TermRule):
    """A rule that gives a power the rank under `is`, such as nominal or maximum, if its header passes the test."""

    is_: Rank


class WifiPart(Strict):
    """A part of the 5 or 6 GHz band, with the labels by which tables name it."""

    low: int
    high: int
    labels: list[str]


class PdfPatterns(Strict):
    """Patterns for the words around a table in a PDF."""

    title: Pattern
    subsection: Pattern
    emission_header: Pattern
    other_subject: Pattern


class Region(Strict):
    """The words that name a market, and the market whose frequency plan it shares."""

    words: Pattern
    follows: str = ""


class Vocabulary(Strict):
    """The whole file. Its comments explain each section."""

    words: dict[str, str]
    units: dict[str, str]
    other_spellings: dict[str, str]
    unit_options: dict[str, str]
    mimo: Pattern
    wifi_parts: list[WifiPart]
    decimal_comma: Pattern
    subheadings: list[str]
    patterns: dict[str, Pattern]
    roles: list[RoleRule]
    ranks: list[RankRule]
    understood: dict[str, list[str]]
    reported_as: dict[str, str]
    pdf: PdfPatterns
    regions: dict[str, Region]
    not_one_region: Pattern
    frequency_plans: dict[str, list[int]]
    region_names: Pattern
    extreme_conditions: Pattern
    test_conditions: Pattern
    title_words: Pattern
    antenna_kinds: Pattern
    antenna_designs: Pattern
    other_parameters: Pattern

    @property
    def terms(self) -> set[str]:
        """Every term that a header can have."""
        return {*self.words, *self.patterns, *self.units}

    @property
    def printed_units(self) -> list[str]:
        """Every unit, as it is printed."""
        return " ".join(self.units.values()).split()

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        """Raises ValueError if the file names a term, role, market or unit that does not exist."""
        for rule in (*self.roles, *self.ranks):
            require_known([*rule.any, *rule.and_, *rule.without], self.terms, "term")
        for terms in (self.subheadings, *self.understood.values()):
            require_known(terms, self.terms, "term")
        require_known(self.understood, ["any power", *get_args(Role)], "role")
        require_known([*self.unit_options, *self.reported_as], get_args(Role), "role")
        markets = [*self.regions, *(region.follows for region in self.regions.values() if region.follows)]
        require_known(markets, {rules.market for rules in rule_sets().values()}, "market")
        require_known(self.other_spellings.values(), self.printed_units, "unit")
        return self


def require_known(names: Iterable[str], known: Collection[str], kind: str) -> None:
    """Raises ValueError for the first name that is not among the known ones."""
    for name in names:
        if name not in known:
            raise ValueError(f"there is no {kind} '{name}'")


VOCABULARY = parse(text_of("vocabulary.yaml"), Vocabulary)
