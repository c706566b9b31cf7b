"""What differs between two versions of a device: its inputs, and what they did to margins and verdicts."""

import math
from typing import Literal, NamedTuple

from exposite.assess.results import RANK, Result, Subject, TransmitterResult, passes
from exposite.device.inputs import inputs
from exposite.device.model import DeviceFile

Direction = Literal["worse", "same", "better"]
_SMALLEST_DB = 1e-6


class InputChange(NamedTuple):
    key: tuple[str, ...]
    old: str | None
    new: str | None

    @property
    def name(self) -> str:
        return ".".join(self.key)


class Standing(NamedTuple):
    verdict: str
    margin_db: float | None
    method: str | None = None
    headroom_db: float | None = None


class ResultChange(NamedTuple):
    rules: str
    condition: str
    kind: Literal["transmitter", "group"]
    subject: str
    old: Standing | None
    new: Standing | None

    @property
    def severity(self) -> tuple[int, float]:
        return severity(self.old, self.new)


def severity(old: Standing | None, new: Standing | None) -> tuple[int, float]:
    """Sorts the worst first: by steps of verdict lost, then by decibels lost."""
    if old is None or new is None:
        return (-RANK[new.verdict] if new and not passes(new.verdict) else 0), 0.0
    before, after = old.margin_db, new.margin_db
    if old.method != new.method and old.headroom_db is not None and new.headroom_db is not None:
        before, after = old.headroom_db, new.headroom_db  # the margins of two methods do not compare
    change = (-math.inf if after is None else after) - (-math.inf if before is None else before)
    lost_pass = passes(old.verdict) and not passes(new.verdict)
    return RANK[old.verdict] - RANK[new.verdict] - 10 * lost_pass, change if abs(change) > _SMALLEST_DB else 0.0


def direction(found: tuple[int, float]) -> Direction:
    return "worse" if found < (0, 0) else "better" if found > (0, 0) else "same"


def input_changes(old: DeviceFile, new: DeviceFile) -> list[InputChange]:
    before, after = inputs(old), inputs(new)
    changes = []
    for key in dict.fromkeys([*after, *before]):
        was, now = before.get(key), after.get(key)
        if (was and was.canonical) != (now and now.canonical):
            changes.append(InputChange(key, was.shown if was else None, now.shown if now else None))
    return changes


def standing(subject: Subject) -> Standing:
    method = subject.shown.id if subject.shown else None
    return Standing(subject.verdict, subject.margin_db, method, subject.headroom.power_db if subject.headroom else None)


def device_standing(result: Result) -> Standing:
    return Standing(result.verdict(), result.tightest().subject.margin_db)


def result_changes(old: Result | None, new: Result | None) -> list[ResultChange]:
    """Worst first."""
    before, after = _standings(old), _standings(new)
    changes = [ResultChange(*key, before.get(key), after.get(key)) for key in dict.fromkeys([*after, *before])]
    return sorted(
        (change for change in changes if _differs(change.old, change.new)), key=lambda change: change.severity
    )


def _differs(old: Standing | None, new: Standing | None) -> bool:
    return old is None or new is None or old.method != new.method or severity(old, new) != (0, 0)


def _standings(result: Result | None) -> dict[tuple[str, str, Literal["transmitter", "group"], str], Standing]:
    return {
        (
            assessment.rules.id,
            assessment.condition.id,
            "transmitter" if isinstance(subject, TransmitterResult) else "group",
            subject.key,
        ): standing(subject)
        for assessment in (result.assessments if result else ())
        for subject in assessment.subjects
    }
