"""Compares the verdicts and margins of two versions of a device."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.assess.results import RANK, Assessment, GroupResult, Result, Subject, TransmitterResult, passes
from exposite.history.counterparts import Counterparts
from exposite.rules.common.records import RuleSet

Severity = tuple[int, float]
"""The steps of verdict and the decibels that were gained. Sorting by it puts the worst change first."""
_NOISE = 1e-6
_STEPS_FOR_LOST_PASS, _STEPS_FOR_NEW_QUESTION = 10, 5


class VerdictSummary(NamedTuple):
    """The verdict and margin of a device, market, transmitter or group."""

    verdict: str
    margin_db: float | None
    method: str | None = None
    best_margin_db: float | None = None
    """The greatest margin of a transmitter or group by any method."""
    pass_margin_db: float | None = None
    open_question: bool = False
    terms: tuple[str, ...] = ()
    """The methods by which the members of a group enter its sums."""

    @property
    def is_settled_pass(self) -> bool:
        """Whether the verdict is a pass without an open question."""
        return passes(self.verdict) and not self.open_question


class ResultChange(NamedTuple):
    """The old and the new result of a transmitter or group. One of them is None if it was added or removed."""

    assessment: Assessment
    subject: Subject
    old: VerdictSummary | None
    new: VerdictSummary | None

    @property
    def has_other_terms(self) -> bool:
        """Whether a member now enters a sum by another method, so that the old and new totals are not comparable."""
        was, now = (Counter(side.terms if side else ()) for side in (self.old, self.new))
        return bool(was - now and now - was)

    @property
    def severity(self) -> Severity:
        """How much better or worse the result has become, in steps of the verdict and in dB of margin."""
        old, new = self.old, self.new
        if old is None or new is None or self.has_other_terms:
            return severity(old, new)[0], 0.0
        gains_db = [_rise_db(old.best_margin_db, new.best_margin_db)]
        if old.method == new.method:
            gains_db.insert(0, _rise_db(old.margin_db, new.margin_db))
        if min(gains_db) < 0:  # a margin that fell is worse, even under a better verdict
            return min(severity(old, new)[0], 0), min(gains_db)
        return severity(old, new)[0], gains_db[0]

    @property
    def is_worse(self) -> bool:
        """Whether the result is worse than before. A new result always counts as worse."""
        return self.old is None or self.severity < (0, 0)


def is_lower(value: float | None, other: float | None) -> bool:
    """Whether a figure is below another by more than rounding noise. None is below every figure."""
    return _rise_db(other, value) < 0


def _rise_db(old: float | None, new: float | None) -> float:
    """Returns how far a figure has risen, or 0 for rounding noise. None counts as minus infinity."""
    gain = (-math.inf if new is None else new) - (-math.inf if old is None else old)
    return gain if abs(gain) > _NOISE else 0.0


def severity(old: VerdictSummary | None, new: VerdictSummary | None) -> Severity:
    """Returns how far the verdict has improved, in steps, and the pass margin, in dB. Negative means worse.

    A lost pass and a newly open question count as several steps.
    """
    if old is None or new is None:
        return (-max(1, RANK[new.verdict]) if new and not new.is_settled_pass else 0), 0.0
    steps = RANK[old.verdict] - RANK[new.verdict]
    if passes(old.verdict) and not passes(new.verdict):
        steps -= _STEPS_FOR_LOST_PASS
    elif old.is_settled_pass and new.open_question:
        steps -= _STEPS_FOR_NEW_QUESTION
    return steps, _rise_db(old.pass_margin_db, new.pass_margin_db)


def device_summary(result: Result, rules: RuleSet | None = None) -> VerdictSummary:
    """Summarises a device under one rule set, or under all of them."""
    margin_db, pass_margin_db = result.tightest(rules).subject.margin_db, result.pass_margin_db(rules)
    is_open = bool(result.open_questions(rules))
    return VerdictSummary(result.verdict(rules), margin_db, pass_margin_db=pass_margin_db, open_question=is_open)


def _subject_summary(subject: Subject) -> VerdictSummary:
    method = subject.shown.id if subject.shown else None
    margins = (check.margin_db for check in subject.checks.values() if check.margin_db is not None)
    sums = {} if isinstance(subject, TransmitterResult) else subject.shares
    terms = sorted(f"{name}: {share.term.method}" for name, shares in sums.items() for share in shares)
    return VerdictSummary(subject.verdict, subject.margin_db, method, max(margins, default=None), terms=tuple(terms))


def result_changes(old: Sequence[Assessment], new: Sequence[Assessment], pairs: Counterparts) -> Iterator[ResultChange]:
    """Yields the results that differ between two versions' assessments under one rule set.

    A new condition is compared with the old condition for the same body part that covers it best.
    """
    unpaired = {pairs.new_id("conditions", assessment.condition.id): assessment for assessment in old}
    for assessment in new:
        if same := unpaired.pop(assessment.condition.id, None):
            yield from _changed_results(same, assessment, pairs) if same is not assessment else ()
            continue
        alike = [earlier for earlier in old if earlier.condition.body_part == assessment.condition.body_part]
        choices = (
            [change for change in _changed_results(earlier, assessment, pairs) if change.new] for earlier in alike
        )
        all_new = [
            ResultChange(assessment, subject, None, _subject_summary(subject)) for subject in assessment.subjects
        ]
        yield from min(choices, key=lambda changes: sum(change.is_worse for change in changes), default=all_new)
    for assessment in unpaired.values():
        yield from (
            ResultChange(assessment, subject, _subject_summary(subject), None) for subject in assessment.subjects
        )


def _changed_results(old: Assessment, new: Assessment, pairs: Counterparts) -> Iterator[ResultChange]:
    """Yields the results that differ between an old and a new assessment, including added and removed ones."""
    transmitters = {pairs.new_id("transmitters", result.key): result for result in old.transmitters}
    removed = {id(subject): subject for subject in old.subjects}
    for subject in new.subjects:
        before = (
            _old_group_for(subject, old, pairs) if isinstance(subject, GroupResult) else transmitters.get(subject.key)
        )
        removed.pop(id(before), None)
        if before is not subject:  # the history reuses a result whose inputs did not change
            change = ResultChange(new, subject, before and _subject_summary(before), _subject_summary(subject))
            if not before or before.shown != subject.shown or any(change.severity) or change.has_other_terms:
                yield change
    yield from (ResultChange(old, subject, _subject_summary(subject), None) for subject in removed.values())


def _old_group_for(group: GroupResult, old: Assessment, pairs: Counterparts) -> GroupResult | None:
    """Finds the smallest old group that had all of a group's transmitters, or else the old group of the same radios."""
    covering = [
        earlier
        for earlier in old.groups
        if group.group.transmitters <= pairs.new_ids("transmitters", earlier.group.transmitters)
    ]
    same_radios = next((earlier for earlier in old.groups if earlier.key == group.key), None)
    return min(covering, key=lambda earlier: len(earlier.group.transmitters), default=same_radios)
