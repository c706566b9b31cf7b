"""What a rule set is made of, and what its methods return."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Literal, NamedTuple, get_args

from exposite.calc.compare import at_most, below, to_db
from exposite.calc.formula import Formula, Rounding, Step
from exposite.rules.common.bands import NamedBand
from exposite.rules.common.changes import ChangePointer
from exposite.rules.common.source import Population, Source
from exposite.rules.common.statements import Statement
from exposite.rules.common.tables import Grid, Table

Outcome = Literal["pass", "fail", "not-applicable"]
Kind = Literal["exemption", "measured", "calculated"]
Values = Mapping[str, float | None]

NO_VALUES: Values = MappingProxyType({})
NO_GAIN = "The antenna gain is not given, and is never assumed."


class Caveat(NamedTuple):
    """Something that the reader of a derivation must know. An unconfirmed value has an id, for the settings."""

    kind: Literal["reading", "unconfirmed", "note"]
    text: str
    id: str = ""
    in_exhibit: str | None = None
    """An exhibit's words, where `text` is for the team; empty to leave it out. Of an unconfirmed value, its name."""

    @property
    def exhibit_text(self) -> str:
        return self.text if self.in_exhibit is None else self.in_exhibit


class Flag(NamedTuple):
    """A finding that a method raises: always, or only when a verdict rests on that method."""

    code: str
    level: Literal["note", "warning"]
    message: str
    only_if_deciding: bool = False
    in_exhibit: str = ""
    """An exhibit's words, where `message` is for the team."""


class Check(NamedTuple):
    """One method applied to one transmitter or group."""

    outcome: Outcome
    ratio: float | None = None
    margin_db: float | None = None
    frequency_mhz: float | None = None
    values: Values = NO_VALUES
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    flags: tuple[Flag, ...] = ()
    reason: str | None = None


def not_applicable(reason: str, flags: tuple[Flag, ...] = ()) -> Check:
    return Check("not-applicable", reason=reason, flags=flags)


def judged(
    ratio: float,
    frequency_mhz: float | None,
    values: Values,
    steps: tuple[Step, ...],
    caveats: tuple[Caveat, ...] = (),
    flags: tuple[Flag, ...] = (),
    *,
    passed: bool | None = None,
    margin_db: float | None = None,
) -> Check:
    """A check that applies. It passes up to a ratio of 1, and the margin's sign always tells the outcome."""
    if margin_db is None:
        margin_db = -to_db(ratio)
    if passed is None:
        passed = at_most(ratio, 1)
    if passed:
        return Check("pass", ratio, max(0.0, margin_db), frequency_mhz, values, steps, caveats, flags)
    return Check("fail", ratio, min(margin_db, -1e-9), frequency_mhz, values, steps, caveats, flags)


class Column(NamedTuple):
    """A column of a method's result table. A row holds every term of its result.

    `key` names a value of the check or of the transmitter, or is the symbol of one of the check's steps.
    """

    title: str
    key: str
    unit: str = ""
    scale: float = 1
    rounding: Rounding = "nearest"
    decimals: int | None = None
    neutral: float | None = None
    """The column is left out if every row has this value, which changes nothing."""
    needed_for: Callable[[Check], bool] | None = None
    """The column is left out unless a row needs it."""


About = tuple[str | Formula | Table | Grid | Caveat, ...]
"""A method's section of the rule page, made of the very objects that it calculates with.

An exhibit prints the first paragraph, each formula and limit table that a result used, and the paragraph before those.
"""


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    title: str
    clause: str
    kind: Kind
    check: Callable[[Source], Check]
    values: tuple[str, ...]
    columns: tuple[Column, ...]
    about: About
    for_implants: bool = False
    changes_at_mm: tuple[float, ...] = ()
    """Distances from which a result can be worse than just before. Between them, farther is never worse."""
    headroom_steps: tuple[Formula, ...] = ()
    """Steps that say how much room is left. No verdict needs them, so an exhibit leaves them out."""

    def __call__(self, source: Source) -> Check:
        if source.body_part == "implant" and not self.for_implants:
            return not_applicable("It does not apply to an implant.")
        return self.check(source)


class Member(NamedTuple):
    """A transmitter as a sum sees it."""

    source: Source
    checks: Mapping[str, Check]


class Term(NamedTuple):
    """What one transmitter adds to a sum, and the method that it comes from."""

    ratio: float
    method: str
    evaluated: bool
    """Measured or calculated exposure, as opposed to an exemption."""
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    sar_w_kg: float | None = None


@dataclass(frozen=True, eq=False)
class Sum:
    """One test that a group can pass: each radio's worst term goes into the formula, and the total is held to 1."""

    term: Callable[[Member], Term | None]
    formula: Formula
    caveats: tuple[Caveat, ...] = ()
    strictly_below: bool = False
    spacing_mm: float = 0
    """The antennas must be at least this far apart."""
    can_pass: bool = True
    """False for a test that can only fail a group."""

    def is_met(self, total: float) -> bool:
        return below(total, 1) if self.strictly_below else at_most(total, 1)


class SumDetails(NamedTuple):
    """Figures shown beside a sum that do not decide it."""

    values: Values = NO_VALUES
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()


def _no_details(worst: Sequence[tuple[Member, Term]], radios: Sequence[Sequence[Member]]) -> SumDetails:
    return SumDetails()


@dataclass(frozen=True, eq=False)
class GroupMethod:
    id: str
    title: str
    clause: str
    kind: Kind
    sums: tuple[Sum, ...]
    """Tried in order. The first that passes counts; if none does, the last that applies is shown.

    A method of the kind `measured` has none: it takes the group's own measurement.
    """
    needs: str
    """What every member must have, to complete "It needs ... for every member"."""
    about: About
    needs_portable: bool = False
    values: tuple[str, ...] = ()
    details: Callable[[Sequence[tuple[Member, Term]], Sequence[Sequence[Member]]], SumDetails] = _no_details


class RadiatedLimit(NamedTuple):
    """The greatest radiated power in a licensed band."""

    watts: float
    kind: Literal["EIRP", "ERP"]
    clause: str
    caveats: tuple[Caveat, ...] = ()


class RadiatedLimits(NamedTuple):
    of_band: Callable[[NamedBand], RadiatedLimit | None]
    about: About


class Standard(NamedTuple):
    """A document that an exhibit cites on its cover."""

    name: str
    """With its edition."""
    subject: str
    only_for: Population | None = None


@dataclass(frozen=True, eq=False)
class RuleSet:
    """One edition of one market's procedure. Its id and edition never change: fingerprints hold them."""

    id: str
    market: str
    title: str
    edition: str
    summary: str
    methods: tuple[Method, ...]
    group_methods: tuple[GroupMethod, ...]
    statements: tuple[Statement, ...]
    standards: tuple[Standard, ...] = ()
    """Without them, an exhibit cites `edition`."""
    identifier: tuple[str, str] | None = None
    """The device key that holds this regulator's product number, and its label."""
    paper: Literal["us-letter", "a4"] = "a4"
    flags: tuple[Flag, ...] = ()
    superseded: bool = False
    """Whether a new filing can no longer use it."""
    limits_nerve_stimulation: bool = False
    change_pointers: tuple[ChangePointer, ...] = ()
    """What a change since the filing usually needs in this market, the gravest first."""
    radiated_limits: RadiatedLimits | None = None
    confirmed_since: tuple[str, ...] = ()
    """The ids of values that were once unconfirmed. A team's settings may still name them."""

    @cached_property
    def caveats(self) -> tuple[Caveat, ...]:
        sections = [method.about for method in self.methods] + [method.about for method in self.group_methods]
        if self.radiated_limits:
            sections.append(self.radiated_limits.about)
        return tuple(dict.fromkeys(part for about in sections for part in about if isinstance(part, Caveat)))

    @cached_property
    def changes_at_mm(self) -> tuple[float, ...]:
        return tuple(sorted({distance for method in self.methods for distance in method.changes_at_mm}))

    @cached_property
    def by_kind(self) -> Mapping[Kind, tuple[Method, ...]]:
        return {kind: tuple(method for method in self.methods if method.kind == kind) for kind in get_args(Kind)}

    @cached_property
    def by_id(self) -> Mapping[str, Method]:
        return {method.id: method for method in self.methods}
