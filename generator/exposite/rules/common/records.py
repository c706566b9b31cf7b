"""Defines what a rule set consists of, and the results that its methods return."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from types import MappingProxyType
from typing import Literal, NamedTuple, get_args

from exposite.calc.compare import at_most, below, to_db
from exposite.calc.formula import Formula, Rounding, Step
from exposite.rules.common.averaging import SIX_MINUTES, Window
from exposite.rules.common.bands import NamedBand
from exposite.rules.common.changes import ChangePointer
from exposite.rules.common.chargers import Charger, ChargerCondition
from exposite.rules.common.filing import FilingCustoms
from exposite.rules.common.source import MOBILE_FROM_MM, Band, Population, Source
from exposite.rules.common.statements import Statement
from exposite.rules.common.tables import Grid, Table
from exposite.rules.common.unused_bands import UnusedBands

Outcome = Literal["pass", "fail", "not-applicable"]
Kind = Literal["exemption", "measured", "calculated"]
Values = Mapping[str, float | None]

NO_VALUES: Values = MappingProxyType({})
NO_GAIN = "The method needs the antenna gain, which is not stated."


class Caveat(NamedTuple):
    """A remark that the reader of a derivation must see: our reading of a rule, an unconfirmed value or a note."""

    kind: Literal["reading", "unconfirmed", "note"]
    text: str
    id: str = ""
    """The id by which a team's settings can confirm an unconfirmed value."""
    in_exhibit: str | None = None
    """The wording for an exhibit, if `text` is meant for the team. An empty string leaves the remark out.

    For an unconfirmed value, this is the name of the value.
    """

    @property
    def exhibit_text(self) -> str:
        """The wording for the exhibit. It is empty if the exhibit leaves the remark out."""
        return self.text if self.in_exhibit is None else self.in_exhibit


class Flag(NamedTuple):
    """A note or warning that a method gives, either always or only when the verdict rests on that method."""

    code: str
    level: Literal["note", "warning"]
    message: str
    only_if_deciding: bool = False
    in_exhibit: str = ""
    """The wording for an exhibit, if `message` is meant for the team."""


class Check(NamedTuple):
    """The result of applying one method to one transmitter or group."""

    outcome: Outcome
    ratio: float | None = None
    margin_db: float | None = None
    frequency_mhz: float | None = None
    values: Values = NO_VALUES
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    flags: tuple[Flag, ...] = ()
    reason: str | None = None
    """Why the method does not apply, if it does not."""
    field_term: Term | None = None
    """For a measurement of the power density or of the fields: what it adds to a sum of far-field ratios."""
    partial_term: Term | None = None
    """For a measurement that cannot pass by itself, such as one of two fields: the least that a sum must count."""


@lru_cache(maxsize=256)
def not_applicable(reason: str, flags: tuple[Flag, ...] = ()) -> Check:
    """Returns the result of a method that does not apply, with the reason."""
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
    """Builds the `Check` of a method that applies. Unless `passed` is given, it passes if the ratio is at most 1.

    The margin is never negative for a pass, and always negative for a fail.
    """
    if margin_db is None:
        margin_db = -to_db(ratio)
    if passed is None:
        passed = at_most(ratio, 1)
    if passed:
        return Check("pass", ratio, max(0.0, margin_db), frequency_mhz, values, steps, caveats, flags)
    return Check("fail", ratio, min(margin_db, -1e-9), frequency_mhz, values, steps, caveats, flags)


class Column(NamedTuple):
    """A column of a method's result table. Together, the columns show every value that the result depends on.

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
"""A method's section of the rule page, made of the same formulas and tables that the method calculates with.

An exhibit prints the first paragraph, each formula and limit table that a result used, and the paragraph before each of
those.
"""


@dataclass(frozen=True, eq=False)
class Method:
    """One way for a single transmitter to pass: an exemption, a measurement or a calculation."""

    id: str
    title: str
    clause: str
    kind: Kind
    check: Callable[[Source], Check]
    values: tuple[str, ...]
    """The keys of the values that a check by this method can have."""
    columns: tuple[Column, ...]
    about: About
    for_implants: bool = False
    changes_at_mm: tuple[float, ...] = ()
    """The distances at which a result can become worse. Between two of them, a greater distance is never worse."""
    headroom_steps: tuple[Formula, ...] = ()
    """The steps that only inform the team, such as the margin that is left. An exhibit leaves them out."""

    def __call__(self, source: Source) -> Check:
        if source.body_part == "implant" and not self.for_implants:
            return not_applicable("The method does not apply to an implant.")
        if source.charger and self.kind != "measured":
            return not_applicable("A charger delivers its power to a load, so only measured fields can pass it.")
        return self.check(source)


class Member(NamedTuple):
    """A transmitter as verdicts and sums see it: its source, and the result of each method by the method's id."""

    source: Source
    checks: Mapping[str, Check]


class Term(NamedTuple):
    """The ratio that one transmitter adds to a sum, and the method that the ratio comes from."""

    ratio: float
    method: str
    evaluated: bool
    """Whether the ratio is one of measured or calculated exposure, and not one of an exemption."""
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    sar_w_kg: float | None = None


@dataclass(frozen=True, eq=False)
class Sum:
    """One test that a group can pass: the worst term of each radio goes into the formula, whose limit is 1."""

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
    """Figures that are shown beside a sum, but do not decide it."""

    values: Values = NO_VALUES
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()


def _no_details(worst: Sequence[tuple[Member, Term]], radios: Sequence[Sequence[Member]]) -> SumDetails:
    return SumDetails()


@dataclass(frozen=True, eq=False)
class GroupMethod:
    """One way for transmitters that run together to pass."""

    id: str
    title: str
    clause: str
    kind: Kind
    sums: tuple[Sum, ...]
    """The sums, in the order in which they are tried.

    The first that passes counts. If none passes, the last that applies is shown. A method of the kind `measured` has no
    sums, because it takes the group's own measurement.
    """
    needs: str
    """What every member must have, to complete "It needs ... for every member"."""
    about: About
    needs_portable: bool = False
    """Whether the method applies only to a group with a member closer than 20 cm."""
    stands_in_for: str = ""
    """The id of an earlier method. Where that method does not apply, this one does even without a portable member."""
    values: tuple[str, ...] = ()
    details: Callable[[Sequence[tuple[Member, Term]], Sequence[Sequence[Member]]], SumDetails] = _no_details
    """Works out the figures beside the sum, from the worst member of each radio and from all members by radio."""

    def is_for(self, *, portable: bool, applying: Container[str]) -> bool:
        """Says whether the method is to be tried for a group.

        `portable` says whether a member is closer than 20 cm, and `applying` has the ids of the methods that apply so
        far.
        """
        stands_in = bool(self.stands_in_for) and self.stands_in_for not in applying
        return portable or not self.needs_portable or stands_in


class RadiatedLimit(NamedTuple):
    """The greatest radiated power that a licensed band allows."""

    watts: float
    kind: Literal["EIRP", "ERP"]
    clause: str
    caveats: tuple[Caveat, ...] = ()


class RadiatedLimits(NamedTuple):
    """A market's radiated limits: the look-up by band, and their section of the rule page."""

    of_band: Callable[[NamedBand], RadiatedLimit | None]
    about: About


class ChargerGuidance(NamedTuple):
    """A market's conditions for filing a wireless charger without asking the regulator first."""

    document: str
    clause: str
    mobile_from_mm: float
    """The distance from which the market treats a charger as a mobile device."""
    conditions: Callable[[Charger], tuple[ChargerCondition, ...]]
    caveats: tuple[Caveat, ...]
    about: About


class Standard(NamedTuple):
    """A document that an exhibit cites on its cover."""

    name: str
    """The name of the document, with its edition."""
    subject: str
    only_for: Population | None = None


@dataclass(frozen=True, eq=False)
class RuleSet:
    """One edition of one market's procedure. Its id and edition never change, because fingerprints include them."""

    id: str
    market: str
    title: str
    edition: str
    summary: str
    methods: tuple[Method, ...]
    group_methods: tuple[GroupMethod, ...]
    statements: tuple[Statement, ...]
    standards: tuple[Standard, ...] = ()
    """The documents that an exhibit cites. If there are none, it cites `edition`."""
    identifier: tuple[str, str] | None = None
    """The device key that holds this regulator's product number, and its label."""
    paper: Literal["us-letter", "a4"] = "a4"
    filing: FilingCustoms = field(default_factory=FilingCustoms)
    flags: tuple[Flag, ...] = ()
    superseded: bool = False
    """Whether a new filing can no longer use it."""
    limits_nerve_stimulation: bool = False
    change_pointers: tuple[ChangePointer, ...] = ()
    """What a change since the filing usually needs in this market, the gravest first."""
    beyond_module_approval: str = ""
    """What it usually means for the filing in this market if a host goes beyond its module's approval."""
    radiated_limits: RadiatedLimits | None = None
    confirmed_since: tuple[str, ...] = ()
    """The ids of values that were once unconfirmed. A team's settings may still name them."""
    unused_bands: UnusedBands | None = None
    charger_guidance: ChargerGuidance | None = None
    fixed_station_window: Window = SIX_MINUTES
    """The averaging time for the general population near a fixed station."""

    def window(self, population: Population, *, fixed: bool) -> Window:
        """Returns the time over which a duty factor is averaged. `fixed` says that the device is a fixed station."""
        return self.fixed_station_window if fixed and population == "general" else SIX_MINUTES

    def is_filed_as_portable(self, source: Source) -> bool:
        """Says whether a source puts a product into the portable category. A charger may be mobile within 20 cm."""
        guidance = self.charger_guidance if source.charger else None
        return source.distance_mm < (guidance.mobile_from_mm if guidance else MOBILE_FROM_MM)

    def is_unused(self, named_band: NamedBand | None, bands: tuple[Band, ...]) -> bool:
        """Says whether the market is known not to use a transmitter's band. If that is not known, the answer is no."""
        return self.unused_bands is not None and self.unused_bands.include(named_band, bands)

    @cached_property
    def caveats(self) -> tuple[Caveat, ...]:
        """Every remark on the rule page, each listed once."""
        sections = [method.about for method in self.methods] + [method.about for method in self.group_methods]
        if self.radiated_limits:
            sections.append(self.radiated_limits.about)
        if self.charger_guidance:
            sections.append(self.charger_guidance.about)
        return tuple(dict.fromkeys(part for about in sections for part in about if isinstance(part, Caveat)))

    @cached_property
    def changes_at_mm(self) -> tuple[float, ...]:
        """The distances at which the result of any method can become worse."""
        return tuple(sorted({distance for method in self.methods for distance in method.changes_at_mm}))

    @cached_property
    def by_kind(self) -> Mapping[Kind, tuple[Method, ...]]:
        """The methods for a single transmitter, grouped by their kind."""
        return {kind: tuple(method for method in self.methods if method.kind == kind) for kind in get_args(Kind)}

    @cached_property
    def by_id(self) -> Mapping[str, Method]:
        """The methods for a single transmitter, by their ids."""
        return {method.id: method for method in self.methods}
