"""What an assessment finds."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from exposite.calc.figures import typeset
from exposite.device.inputs import InputValue, fingerprint, inputs
from exposite.device.model import Condition, Device, DeviceFile, Group, Placement, Scenario, Transmitter
from exposite.device.settings import Settings
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.powers import DIPOLE_DB, DeclaredFigures, Powers
from exposite.rules.common.records import Caveat, Check, GroupMethod, Member, Method, RuleSet, Term, Values

Verdict = Literal["exempt", "compliant", "evaluation-required", "exceeds"]

VERDICTS: tuple[Verdict, ...] = ("exempt", "compliant", "evaluation-required", "exceeds")
RANK: Mapping[str, int] = {verdict: rank for rank, verdict in enumerate(VERDICTS)}


def passes(verdict: str) -> bool:
    return verdict in ("exempt", "compliant")


class DistanceRange(NamedTuple):
    """The distances that keep a verdict: from `least_mm`, for ever or up to where a method ends."""

    least_mm: float
    up_to_mm: float | None


class Headroom(NamedTuple):
    """Changes that keep a verdict, or reach a pass. Each is made alone, and is rounded to the safe side.

    A change is negative when it is needed, infinite when nothing limits it, and None when none would do.
    """

    power_db: float | None
    gain_db: float | None
    reach: DistanceRange | None
    alone: bool = False
    """The figures leave out a group that fails whatever this transmitter does."""
    measured: bool = False
    """A measurement holds for its own antenna and distance only, so neither has a figure."""
    needs: tuple[str, ...] = ()
    """For one that does not pass: the measurements that would settle it."""
    distance_rests_on: tuple[Caveat, ...] = ()
    """The unconfirmed values that the least distance rests on."""
    other_rules: tuple[RuleSet, ...] = ()
    """For one that does not pass: the market's other current rule sets under which the device would."""


class TransmitterResult(NamedTuple):
    placement: Placement
    declared: DeclaredFigures
    powers: Powers
    member: Member
    verdict: Verdict
    decided_by: Method | None
    shown: Method | None
    """The deciding method; without one, the method that comes nearest to a pass."""
    headroom: Headroom | None = None

    @property
    def transmitter(self) -> Transmitter:
        return self.placement.transmitter

    @property
    def label(self) -> str:
        return self.transmitter.label

    @property
    def title(self) -> str:
        return self.label

    @property
    def key(self) -> str:
        return self.transmitter.id

    @property
    def check(self) -> Check | None:
        return self.member.checks[self.shown.id] if self.shown else None

    @property
    def checks(self) -> Mapping[str, Check]:
        return self.member.checks

    @property
    def margin_db(self) -> float | None:
        return self.check.margin_db if self.check else None

    @property
    def values(self) -> Values:
        source, powers = self.member.source, self.powers
        return {
            "power_mw": source.power_mw,
            "eirp_mw": source.eirp_mw,
            "erp_mw": source.erp_mw,
            "distance_mm": source.distance_mm,
            "power_dbm": powers.power_dbm,
            "eirp_dbm": powers.eirp_dbm,
            "erp_dbm": powers.erp_dbm,
            "gain_dbi": powers.gain_dbi,
            "gain_dbd": None if powers.gain_dbi is None else powers.gain_dbi - DIPOLE_DB.value,
        }


class RadioContribution(NamedTuple):
    """A radio's worst band, and what it adds to a sum."""

    transmitter: TransmitterResult
    term: Term


class GroupResult(NamedTuple):
    group: Group
    radios: Sequence[Sequence[TransmitterResult]]
    label: str
    checks: Mapping[str, Check]
    shares: Mapping[str, tuple[RadioContribution, ...]]
    verdict: Verdict
    decided_by: GroupMethod | None
    shown: GroupMethod | None
    obstacle: str
    """Why the first sum that lacks a term for some member does not apply."""
    headroom: Headroom | None = None

    @property
    def title(self) -> str:
        return f"{self.label}, simultaneous"

    @property
    def transmitters(self) -> list[TransmitterResult]:
        return [band for radio in self.radios for band in radio]

    @property
    def key(self) -> str:
        return " + ".join(sorted(self.group.members))

    @property
    def check(self) -> Check | None:
        return self.checks[self.shown.id] if self.shown else None

    @property
    def margin_db(self) -> float | None:
        return self.check.margin_db if self.check else None


Subject = TransmitterResult | GroupResult


class PowerMargin(NamedTuple):
    """How far every power can rise together, and what gives way first."""

    db: float | None
    """Negative if the powers must fall, and None if no cut is enough."""
    subject: Subject
    method: Method | GroupMethod | None = None
    """The last that holds."""
    unconfirmed: tuple[Caveat, ...] = ()


class OpenQuestion(NamedTuple):
    """Something that the file does not say, and without which a pass may not hold."""

    assumption: str
    rules: RuleSet
    condition: Condition
    transmitters: tuple[str, ...]
    """The ids of those that it is about."""
    about: str
    message: str

    @property
    def sentence(self) -> str:
        return f"{self.about}: {self.message}"


class Assessment(NamedTuple):
    """The results of one rule set in one condition."""

    scenario: Scenario
    transmitters: tuple[TransmitterResult, ...]
    groups: tuple[GroupResult, ...]
    pass_margin: PowerMargin | None = None
    exemption_margin: PowerMargin | None = None
    questions: tuple[OpenQuestion, ...] = ()

    def questions_about(self, subject: Subject) -> list[OpenQuestion]:
        ids = {subject.key} if isinstance(subject, TransmitterResult) else subject.group.transmitters
        return [question for question in self.questions if not ids.isdisjoint(question.transmitters)]

    @property
    def needs_nerve_assessment(self) -> bool:
        sources = (each.member.source for each in self.transmitters)
        return self.rules.limits_nerve_stimulation and any(map(nerve_stimulation.applies, sources))

    @property
    def rules(self) -> RuleSet:
        return self.scenario.rules

    @property
    def condition(self) -> Condition:
        return self.scenario.condition

    @property
    def subjects(self) -> tuple[Subject, ...]:
        return (*self.transmitters, *self.groups)

    @property
    def verdict(self) -> Verdict:
        return max((subject.verdict for subject in self.subjects), key=RANK.__getitem__)


def each_transmitter(device: Device, assessments: Iterable[Assessment]) -> list[TransmitterResult]:
    """Each transmitter once, in the order of the device. Its powers are the same in every assessment."""
    found = {each.key: each for assessment in assessments for each in assessment.transmitters}
    return [found[each.id] for each in device.transmitters if each.id in found]


class TightestResult(NamedTuple):
    assessment: Assessment
    subject: Subject


class LimitingMargin(NamedTuple):
    """The least margin of several assessments."""

    assessment: Assessment
    margin: PowerMargin


def _least(margins: Iterable[tuple[Assessment, PowerMargin | None]]) -> LimitingMargin | None:
    found = (LimitingMargin(assessment, margin) for assessment, margin in margins if margin)
    return min(found, key=lambda each: -math.inf if each.margin.db is None else each.margin.db, default=None)


class Finding(NamedTuple):
    code: str
    level: Literal["note", "warning"]
    message: str


class AuditRow(NamedTuple):
    assessment: Assessment
    subject: Subject
    method: str
    name: str
    printed: str
    """The number alone."""
    ours: float | None
    """In the unit of `printed`."""
    agrees: bool
    slip: str | None
    unit: str
    """Empty where the value has none, or where `name` ends in it."""
    bound: str
    """`<` or `>`, where the report gives only a bound."""

    @property
    def as_printed(self) -> str:
        return self.bound + typeset(self.printed, self.unit)


@dataclass(frozen=True)
class Result:
    file: DeviceFile
    settings: Settings
    assessments: tuple[Assessment, ...]
    audit: tuple[AuditRow, ...]
    findings: tuple[Finding, ...]

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.file)

    @cached_property
    def inputs(self) -> Mapping[tuple[str, ...], InputValue]:
        return inputs(self.file)

    @property
    def rule_sets(self) -> tuple[RuleSet, ...]:
        return tuple(dict.fromkeys(assessment.rules for assessment in self.assessments))

    def under(self, rules: RuleSet | None) -> Iterator[Assessment]:
        return (each for each in self.assessments if rules is None or each.rules is rules)

    def verdict(self, rules: RuleSet | None = None) -> Verdict:
        return max((verdict for each, verdict, _ in self._summaries if rules in (None, each)), key=RANK.__getitem__)

    def limiting(self, rules: RuleSet | None = None) -> LimitingMargin:
        """What sets the pass margin."""
        found = _least((each, each.pass_margin) for each in self.under(rules))
        assert found
        return found

    def pass_margin_db(self, rules: RuleSet | None = None) -> float | None:
        return self.limiting(rules).margin.db

    def first_exemption_lost(self, rules: RuleSet | None = None) -> LimitingMargin | None:
        return _least((each, each.exemption_margin) for each in self.under(rules))

    def open_questions(self, rules: RuleSet | None = None) -> list[OpenQuestion]:
        return [question for each in self.under(rules) for question in each.questions]

    def question_sentences(self) -> list[str]:
        """Each open question once, though it may be open in several markets and conditions."""
        return list(dict.fromkeys(question.sentence for question in self.open_questions()))

    def tightest(self, rules: RuleSet | None = None) -> TightestResult:
        """The worst failing result if there is one, else the least margin of a deciding method."""
        return min((found for each, _, found in self._summaries if rules in (None, each)), key=_tightness)

    @cached_property
    def _summaries(self) -> list[tuple[RuleSet, Verdict, TightestResult]]:
        return [
            (
                each.rules,
                each.verdict,
                min((TightestResult(each, subject) for subject in each.subjects), key=_tightness),
            )
            for each in self.assessments
        ]


def _tightness(found: TightestResult) -> tuple[int, float]:
    verdict, margin_db = found.subject.verdict, found.subject.margin_db
    return 0 if passes(verdict) else -RANK[verdict], -math.inf if margin_db is None else margin_db
