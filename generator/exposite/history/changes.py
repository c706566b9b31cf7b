"""What differs between two versions of a device: its inputs, and what they did to margins and verdicts."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from exposite.assess.results import RANK, Assessment, Result, Subject, TransmitterResult, passes
from exposite.device.inputs import InputValue, inputs
from exposite.device.model import DeviceFile
from exposite.rules import market_name
from exposite.rules.common.records import RuleSet

Direction = Literal["worse", "same", "better"]
_NOISE = 1e-6
_LOST_PASS, _OPENED_QUESTION = 10, 5
"""In steps of verdict, so that they sort before any other change."""


class InputChange(NamedTuple):
    key: tuple[str, ...]
    old: str | None
    new: str | None

    @property
    def name(self) -> str:
        return ".".join(self.key)


class Standing(NamedTuple):
    """Of a device, a market, a transmitter or a group."""

    verdict: str
    margin_db: float | None
    method: str | None = None
    best_margin_db: float | None = None
    """A transmitter's or group's, by any method. It compares where the deciding method has changed."""
    pass_margin_db: float | None = None
    """A device's or market's."""
    open_question: bool = False
    terms: tuple[str, ...] = ()
    """A group's: the methods by which its members enter its sums.

    A member enters by the first method that it passes, so less power can raise a sum.
    """

    @property
    def is_settled_pass(self) -> bool:
        return passes(self.verdict) and not self.open_question


class Names(NamedTuple):
    """What a reader calls a result and where it stands. The condition is empty where a device has only one."""

    subject: str
    market: str
    condition: str


class ResultChange(NamedTuple):
    rules: str
    condition: str
    kind: Literal["transmitter", "group"]
    subject: str
    old: Standing | None
    new: Standing | None
    names: Names

    @property
    def severity(self) -> tuple[int, float]:
        return severity(self.old, self.new)


def is_lower(value: float | None, other: float | None) -> bool:
    """By more than noise. No figure is lower than any."""
    if value is None or other is None:
        return value is None and other is not None
    return value < other - _NOISE


def has_other_terms(old: Standing, new: Standing) -> bool:
    """Then the two sums do not compare, and their members decide. One that only gained or lost a term does."""
    was, now = Counter(old.terms), Counter(new.terms)
    return bool(was - now and now - was)


def severity(old: Standing | None, new: Standing | None) -> tuple[int, float]:
    """Sorts the worst first: by steps of verdict lost, then by decibels lost."""
    if old is None or new is None:
        return (-max(1, RANK[new.verdict]) if new and not new.is_settled_pass else 0), 0.0
    if old.pass_margin_db is not None or new.pass_margin_db is not None:
        before, after = old.pass_margin_db, new.pass_margin_db
    elif has_other_terms(old, new):
        before = after = 0.0
    elif old.method == new.method:
        before, after = old.margin_db, new.margin_db
    else:
        before, after = old.best_margin_db, new.best_margin_db
    change = (-math.inf if after is None else after) - (-math.inf if before is None else before)
    steps = RANK[old.verdict] - RANK[new.verdict]
    if passes(old.verdict) and not passes(new.verdict):
        steps -= _LOST_PASS
    elif old.is_settled_pass and new.open_question:
        steps -= _OPENED_QUESTION
    return steps, change if abs(change) > _NOISE else 0.0


def direction(found: tuple[int, float]) -> Direction:
    return "worse" if found < (0, 0) else "better" if found > (0, 0) else "same"


def input_changes(old: DeviceFile, new: DeviceFile) -> list[InputChange]:
    return changed_inputs(inputs(old), inputs(new))


def changed_inputs(
    before: Mapping[tuple[str, ...], InputValue], after: Mapping[tuple[str, ...], InputValue]
) -> list[InputChange]:
    changes = []
    for key in dict.fromkeys([*after, *before]):
        was, now = before.get(key), after.get(key)
        if (was and was.canonical) != (now and now.canonical):
            changes.append(InputChange(key, was.shown if was else None, now.shown if now else None))
    return changes


def standing(subject: Subject) -> Standing:
    method = subject.shown.id if subject.shown else None
    margins = (check.margin_db for check in subject.checks.values() if check.margin_db is not None)
    sums = {} if isinstance(subject, TransmitterResult) else subject.shares
    terms = sorted(f"{name}: {share.term.method}" for name, shares in sums.items() for share in shares)
    return Standing(subject.verdict, subject.margin_db, method, max(margins, default=None), terms=tuple(terms))


def device_standing(result: Result, rules: RuleSet | None = None) -> Standing:
    return Standing(
        result.verdict(rules),
        result.tightest(rules).subject.margin_db,
        pass_margin_db=result.pass_margin_db(rules),
        open_question=bool(result.open_questions(rules)),
    )


def result_changes(old: Result | None, new: Result | None) -> list[ResultChange]:
    """Worst first."""
    before, after = _standings(old), _standings(new)
    names = _names(old) | _names(new)
    keys = dict.fromkeys([*after, *before])
    changes = [ResultChange(*key, before.get(key), after.get(key), names[key]) for key in keys]
    return sorted(
        (change for change in changes if _differs(change.old, change.new)), key=lambda change: change.severity
    )


def _differs(old: Standing | None, new: Standing | None) -> bool:
    if old is None or new is None:
        return True
    return old.method != new.method or has_other_terms(old, new) or severity(old, new) != (0, 0)


_Key = tuple[str, str, Literal["transmitter", "group"], str]


def _subjects(result: Result | None) -> Iterator[tuple[_Key, Assessment, Subject]]:
    for assessment in result.assessments if result else ():
        for subject in assessment.subjects:
            kind: Literal["transmitter", "group"] = "transmitter" if isinstance(subject, TransmitterResult) else "group"
            yield (assessment.rules.id, assessment.condition.id, kind, subject.key), assessment, subject


def _standings(result: Result | None) -> dict[_Key, Standing]:
    return {key: standing(subject) for key, _, subject in _subjects(result)}


def _names(result: Result | None) -> dict[_Key, Names]:
    if result is None:
        return {}
    device = result.file.device
    several = len(device.conditions) > 1
    return {
        key: Names(subject.title, market_name(each.rules, device.rules), each.condition.label if several else "")
        for key, each, subject in _subjects(result)
    }
