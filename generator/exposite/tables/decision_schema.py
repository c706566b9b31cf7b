"""The schema of `decisions.yaml`. Without it, a misspelt word would silently switch a stop off."""

from collections.abc import Collection
from functools import cached_property
from string import Formatter
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from exposite.tables.data_files import Pattern, Strict
from exposite.tables.traits import TRAITS
from exposite.tables.vocabulary import VOCABULARY, Rank, Role, require_known

_PLACEHOLDERS = {
    *("column", "column.label", "column.unit", "column.ignore", "column.strange_words", "other", "other.label"),
    *("as_power", "as_erp", "give_the_total", "leave_it_out"),
}


def _among(known: Collection[str], kind: str) -> AfterValidator:
    """Returns a check that a list has only known names."""

    def check(names: list[str]) -> list[str]:
        require_known(names, known, kind)
        return names

    return AfterValidator(check)


def _check_placeholders(message: str) -> str:
    """Returns a message unchanged, or raises ValueError if it has an unknown placeholder."""
    require_known((name for _, name, _, _ in Formatter().parse(message) if name), _PLACEHOLDERS, "placeholder")
    return message


Terms = Annotated[list[str], _among(VOCABULARY.terms, "term")]
Units = Annotated[list[str], _among(["", *VOCABULARY.printed_units], "unit")]
Traits = Annotated[list[str], _among(TRAITS, "trait")]
Message = Annotated[str, AfterValidator(_check_placeholders)]


class Condition(Strict):
    """The tests that a column must all pass. The top of `decisions.yaml` explains each of them."""

    role: list[Role] = Field(default_factory=list)
    named: list[Role] = Field(default_factory=list)
    rank: list[Rank] = Field(default_factory=list)
    unit: Units = Field(default_factory=list)
    says: Terms = Field(default_factory=list)
    only: Terms = Field(default_factory=list)
    header: Pattern = ""
    shows: Pattern = ""
    all: Pattern = ""
    is_: Traits = Field(default_factory=list)
    not_: Traits = Field(default_factory=list)
    either: list["Condition"] = Field(default_factory=list)
    unless: list["Condition"] = Field(default_factory=list)
    beside: "Condition | None" = None
    rival: "Condition | None" = None
    powers: "Condition | None" = None

    @cached_property
    def tests(self) -> list[tuple[str, Any]]:
        """The name and the argument of each test that the file states, with the cheap tests first."""
        return [(name, wanted) for name, wanted in self if name in self.model_fields_set]


class Change(Strict):
    """The new role or rank of a column."""

    role: Role = ""
    rank: Rank = "plain"


class Decision(Strict):
    """What happens to a column that fits both `if` and `and`."""

    if_: Condition
    and_: Condition = Condition()
    even_if_chosen: bool = False
    becomes: Change | None = None
    left_out: str = ""
    warn: Message = ""
    stop: Message = ""


class Steps(Strict):
    """The whole file: the decisions of each step, of which the first that fits a column counts."""

    cells: list[Decision]
    understanding: list[Decision]
    duty_and_loss: list[Decision]
    lower_tolerances: list[Decision]
    missing_tolerance: list[Decision]
    lesser_powers: list[Decision]
    powers: list[Decision]
    several_chains: list[Decision]
    taken: list[Decision]
    words: list[Decision]
    more_than_the_table: list[Decision]
