"""The records that hold what an assessment finds."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from exposite.calc.figures import typeset
from exposite.device.coverage import EmptyCell
from exposite.device.inputs import fingerprint
from exposite.device.model import Condition, Device, DeviceFile, Group, Placement, Scenario, Transmitter
from exposite.device.settings import Settings
from exposite.problems import listed
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.powers import DIPOLE_DB, DeclaredFigures, Powers
from exposite.rules.common.records import Caveat, Check, GroupMethod, Member, Method, RuleSet, Term, Values

Verdict = Literal["exempt", "compliant", "evaluation-required", "exceeds"]

VERDICTS: tuple[Verdict, ...] = ("exempt", "compliant", "evaluation-required", "exceeds")
RANK: Mapping[str, int] = {verdict: rank for rank, verdict in enumerate(VERDICTS)}


def passes(verdict: str) -> bool:
    """Says whether a verdict is a pass."""
    return verdict in ("exempt", "compliant")


class DistanceRange(NamedTuple):
    """The distances at which a verdict holds: from `least_mm` up to `up_to_mm`, or without an end if that is None."""

    least_mm: float
    up_to_mm: float | None


class Headroom(NamedTuple):
    """The changes of power, gain and distance that keep a verdict, or that reach a pass.

    Each change is made alone, and is rounded to the safe side. A change is negative when it is needed, infinite when
    nothing limits it, and None when no change would do.
    """

    power_db: float | None
    gain_db: float | None
    reach: DistanceRange | None
    alone: bool = False
    """Whether the figures leave out a group that fails whatever this transmitter does."""
    measured: bool = False
    """Whether a measurement applies. It holds for its own antenna and distance only, so neither gets a figure."""
    needs: tuple[str, ...] = ()
    """If the result is no pass: the measurements that would settle it."""
    distance_rests_on: tuple[Caveat, ...] = ()
    """The unconfirmed values that the least distance rests on."""
    other_rules: tuple[RuleSet, ...] = ()
    """If the result is no pass: the market's other current rule sets under which the device would pass."""


class TransmitterResult(NamedTuple):
    """The powers, checks and verdict of one transmitter under one rule set in one condition."""

    placement: Placement
    declared: DeclaredFigures
    powers: Powers
    member: Member
    verdict: Verdict
    decided_by: Method | None
    shown: Method | None
    """The deciding method; without one, the method that comes nearest to a pass."""
    headroom: Headroom | None = None
    other_units: tuple["TransmitterResult", ...] = ()
    """The results with its other antennas, where other measurements hold for those. This result is the worst."""
    is_worst_unit: bool = True

    @property
    def units(self) -> tuple["TransmitterResult", ...]:
        """This result, followed by the same transmitter's results with its other separately assessed antennas."""
        return (self, *self.other_units)

    @property
    def members(self) -> list[Member]:
        """The source and the checks for each antenna that is assessed by itself."""
        return [self.member, *(unit.member for unit in self.other_units)] if self.other_units else [self.member]

    @property
    def full_label(self) -> str:
        """The transmitter's label, with the antennas that this result holds for if a measurement names antennas."""
        antennas = [antenna.label for antenna in self.placement.unit_antennas]
        return f"{self.label} with {listed(antennas, ' or ')}" if antennas else self.label

    @property
    def transmitter(self) -> Transmitter:
        return self.placement.transmitter

    @property
    def label(self) -> str:
        return self.transmitter.label

    @property
    def title(self) -> str:
        """The name by which headings and sentences refer to this result."""
        return self.full_label

    @property
    def key(self) -> str:
        """The id that names this result in anchors and in the JSON."""
        return self.transmitter.id

    @property
    def check(self) -> Check | None:
        """The check that result tables show, which is that of the method `shown`."""
        return self.member.checks[self.shown.id] if self.shown else None

    @property
    def checks(self) -> Mapping[str, Check]:
        return self.member.checks

    @property
    def margin_db(self) -> float | None:
        return self.check.margin_db if self.check else None

    @property
    def values(self) -> Values:
        """The figures of the transmitter that do not depend on a method, by their names in the JSON."""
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
    """A radio's worst band in a sum, and the term that this band adds."""

    transmitter: TransmitterResult
    term: Term


class GroupResult(NamedTuple):
    """The sums and the verdict of a group of simultaneous transmitters under one rule set in one condition."""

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
    def full_label(self) -> str:
        return self.label

    @property
    def title(self) -> str:
        """The name by which headings and sentences refer to this result."""
        return f"{self.label}, simultaneous"

    @property
    def transmitters(self) -> list[TransmitterResult]:
        return [band for radio in self.radios for band in radio]

    @property
    def key(self) -> str:
        """The ids of the members, sorted and joined, which name this result in anchors and in the JSON."""
        return " + ".join(sorted(self.group.members))

    @property
    def check(self) -> Check | None:
        """The check that result tables show, which is that of the method `shown`."""
        return self.checks[self.shown.id] if self.shown else None

    @property
    def margin_db(self) -> float | None:
        return self.check.margin_db if self.check else None


Subject = TransmitterResult | GroupResult


def stimulates_together(group: GroupResult) -> bool:
    """Says whether a group's measured fields below 10 MHz add up to more than the limit on nerve stimulation."""
    radios = ((unit.member for band in radio for unit in band.units) for radio in group.radios)
    return nerve_stimulation.is_unassessed_together(radios, group.checks.values())


class PowerMargin(NamedTuple):
    """How far all powers can rise together, and the transmitter or group that gives way first."""

    db: float | None
    """Negative if the powers must fall, and None if no cut is enough."""
    subject: Subject
    method: Method | GroupMethod | None = None
    """The last method that still holds at this margin."""
    unconfirmed: tuple[Caveat, ...] = ()


class OpenQuestion(NamedTuple):
    """Something that the device file does not say, and without which a pass may not hold."""

    assumption: str
    rules: RuleSet
    condition: Condition
    transmitters: tuple[str, ...]
    """The ids of the transmitters that the question is about."""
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
        """Returns the open questions that concern a transmitter, or any member of a group."""
        ids = {subject.key} if isinstance(subject, TransmitterResult) else subject.group.transmitters
        here = (question for question in self.questions if question.condition.id == self.condition.id)
        return [question for question in here if not ids.isdisjoint(question.transmitters)]

    @property
    def needs_nerve_assessment(self) -> bool:
        """Whether the rules limit nerve stimulation, and a transmitter or group is not shown to meet that limit."""
        members = (unit.member for result in self.transmitters for unit in result.units)
        return self.rules.limits_nerve_stimulation and (
            any(map(nerve_stimulation.is_unassessed, members)) or any(map(stimulates_together, self.groups))
        )

    @property
    def rules(self) -> RuleSet:
        return self.scenario.rules

    @property
    def condition(self) -> Condition:
        return self.scenario.condition

    @property
    def units(self) -> list[TransmitterResult]:
        """The result of each transmitter, followed by its results with other antennas that were measured apart."""
        return [unit for result in self.transmitters for unit in result.units]

    @property
    def subjects(self) -> tuple[Subject, ...]:
        """The results of all transmitters, followed by those of all groups."""
        return (*self.transmitters, *self.groups)

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any transmitter or group."""
        return max((subject.verdict for subject in self.subjects), key=RANK.__getitem__)


def each_transmitter(device: Device, assessments: Iterable[Assessment]) -> list[TransmitterResult]:
    """Returns one result for each transmitter, in the order of the device file."""
    by_id = {result.key: result for assessment in assessments for result in assessment.transmitters}
    return [by_id[transmitter.id] for transmitter in device.transmitters if transmitter.id in by_id]


def each_version(device: Device, assessments: Iterable[Assessment]) -> list[TransmitterResult]:
    """Returns one result for each transmitter, or several if its figures differ between conditions.

    The order is that of the device file. Where a host overrides figures in some conditions, the labels name these.
    """
    by_condition: dict[str, dict[str, TransmitterResult]] = {}
    for assessment in assessments:
        for result in assessment.transmitters:
            by_condition.setdefault(result.key, {})[assessment.condition.id] = result
    labels = {condition.id: condition.label for condition in device.conditions}
    versions = []
    for transmitter in device.transmitters:
        results = by_condition.get(transmitter.id, {})
        alike: dict[str, list[str]] = {}  # by the first condition that has the same figures
        for condition in results:
            figures = transmitter.in_condition(condition)
            first = next((other for other in alike if transmitter.in_condition(other) == figures), condition)
            alike.setdefault(first, []).append(condition)
        for conditions in alike.values():
            result = results[conditions[-1]]
            if len(alike) > 1:
                label = f"{transmitter.label} ({', '.join(labels[condition] for condition in conditions)})"
                result = result._replace(
                    placement=result.placement._replace(transmitter=result.transmitter._replace(label=label))
                )
            versions.append(result)
    return versions


class TightestResult(NamedTuple):
    """The transmitter or group that is nearest to failing or fails worst, and the assessment that it is in."""

    assessment: Assessment
    subject: Subject


class LimitingMargin(NamedTuple):
    """The least margin of several assessments, and the assessment that it comes from."""

    assessment: Assessment
    margin: PowerMargin


def _least_margin(margins: Iterable[tuple[Assessment, PowerMargin | None]]) -> LimitingMargin | None:
    """Returns the least of the margins. A margin that no cut in power can reach counts as the least."""
    candidates = (LimitingMargin(assessment, margin) for assessment, margin in margins if margin)
    return min(
        candidates,
        key=lambda candidate: -math.inf if candidate.margin.db is None else candidate.margin.db,
        default=None,
    )


class Finding(NamedTuple):
    """A warning or a note about a device, as the reader sees it."""

    code: str
    level: Literal["note", "warning"]
    message: str


class AuditRow(NamedTuple):
    """One value from a lab's report, beside the value that Exposite calculates for it."""

    assessment: Assessment
    subject: Subject
    method: str
    name: str
    printed: str
    """The number that the report printed, without its unit."""
    ours: float | None
    """The value that Exposite calculates, in the unit of `printed`."""
    agrees: bool
    slip: str | None
    unit: str
    """Empty where the value has none, or where `name` ends in it."""
    bound: str
    """`<` or `>`, where the report gives only a bound."""

    @property
    def as_printed(self) -> str:
        """The value as the lab's report printed it, with its unit and any sign such as "<"."""
        return self.bound + typeset(self.printed, self.unit)


@dataclass(frozen=True)
class Result:
    """Everything that the assessment of one device finds.

    A method that takes `rules` answers for that rule set, or for all rule sets if it is None.
    """

    file: DeviceFile
    settings: Settings
    assessments: tuple[Assessment, ...]
    audit: tuple[AuditRow, ...]
    findings: tuple[Finding, ...]
    empty_cells: tuple[EmptyCell, ...] = ()
    """What is not assessed under which rule set and in which condition, and why."""

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.file)

    @property
    def rule_sets(self) -> tuple[RuleSet, ...]:
        return tuple(dict.fromkeys(assessment.rules for assessment in self.assessments))

    def under(self, rules: RuleSet | None) -> Iterator[Assessment]:
        """Yields the assessments of a rule set, one for each condition."""
        return (assessment for assessment in self.assessments if rules is None or assessment.rules is rules)

    def verdict(self, rules: RuleSet | None = None) -> Verdict:
        """Returns the worst verdict of any transmitter or group."""
        return max(
            (verdict for rule_set, verdict, _ in self._summaries if rules in (None, rule_set)), key=RANK.__getitem__
        )

    def limiting(self, rules: RuleSet | None = None) -> LimitingMargin:
        """Returns the least margin in power before a pass is lost, with the assessment that has this margin."""
        least = _least_margin((assessment, assessment.pass_margin) for assessment in self.under(rules))
        assert least
        return least

    def pass_margin_db(self, rules: RuleSet | None = None) -> float | None:
        return self.limiting(rules).margin.db

    def first_exemption_lost(self, rules: RuleSet | None = None) -> LimitingMargin | None:
        """Returns the least rise in power that loses an exemption, or None if nothing is exempt."""
        return _least_margin((assessment, assessment.exemption_margin) for assessment in self.under(rules))

    def open_questions(self, rules: RuleSet | None = None) -> list[OpenQuestion]:
        return [question for assessment in self.under(rules) for question in assessment.questions]

    def question_sentences(self) -> list[str]:
        """Returns the sentence of each open question once, though it may be open in several markets and conditions."""
        return list(dict.fromkeys(question.sentence for question in self.open_questions()))

    def tightest(self, rules: RuleSet | None = None) -> TightestResult:
        """Returns the worst failing result if there is one, or else the result with the least margin."""
        return min((tightest for rule_set, _, tightest in self._summaries if rules in (None, rule_set)), key=_tightness)

    @cached_property
    def _summaries(self) -> list[tuple[RuleSet, Verdict, TightestResult]]:
        """The rule set, the verdict and the tightest result of each assessment."""
        return [
            (
                assessment.rules,
                assessment.verdict,
                min((TightestResult(assessment, subject) for subject in assessment.subjects), key=_tightness),
            )
            for assessment in self.assessments
        ]


def _tightness(candidate: TightestResult) -> tuple[int, float]:
    """Gives the sort key that puts the worst verdict first, and within a verdict the least margin."""
    verdict, margin_db = candidate.subject.verdict, candidate.subject.margin_db
    return 0 if passes(verdict) else -RANK[verdict], -math.inf if margin_db is None else margin_db
