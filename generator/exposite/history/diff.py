"""Every device of one revision against another revision, or against the work tree."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from exposite.assess.engine import assess
from exposite.device.inputs import fingerprint
from exposite.history.changes import (
    InputChange,
    ResultChange,
    Standing,
    device_standing,
    input_changes,
    result_changes,
    severity,
)
from exposite.history.git import GitError, Repository, run_git, text
from exposite.history.versions import Side, Version
from exposite.problems import Problem, refusal


class DeviceChange(NamedTuple):
    id: str
    name: str
    status: Literal["added", "removed", "changed", "unreadable"]
    old_id: str | None
    old: Standing | None
    new: Standing | None
    inputs: Sequence[InputChange]
    results: Sequence[ResultChange]
    problems: Sequence[Problem]
    warnings: Sequence[str]
    severity: tuple[int, float]


class SettingsChange(NamedTuple):
    values: Sequence[InputChange]
    devices: Sequence[str]
    """The ids of those whose findings differ for this alone."""
    problems: Sequence[Problem]


class Diff(NamedTuple):
    devices: Sequence[DeviceChange]
    """Those that differ, the changes for the worse first."""
    settings: SettingsChange | None


def commits(repository: Repository, first: str, second: str | None) -> tuple[str, str | None]:
    """Also takes git's `A..B`, and `A...B` for B against the commit where it left A."""
    if second is None and ".." in first:
        old, dots, new = first.partition("..." if "..." in first else "..")
        ids = repository.commit(old or "HEAD"), repository.commit(new or "HEAD")
        try:
            return (text(run_git(repository.folder, "merge-base", *ids)).strip() if dots == "..." else ids[0]), ids[1]
        except GitError:
            raise refusal("the two revisions share no commit in this clone; fetch the whole history") from None
    return repository.commit(first), None if second is None else repository.commit(second)


def compare(old: Side, new: Side) -> Diff:
    changes = (_change(before, after, old, new) for before, after in _pairs(old.devices, new.devices))
    devices = sorted(filter(None, changes), key=lambda change: (change.severity, change.id))
    return Diff(devices, _settings_change(old, new))


def _settings_change(old: Side, new: Side) -> SettingsChange | None:
    before, after = old.setting_values, new.setting_values
    keys = (key for key in dict.fromkeys([*after, *before]) if before.get(key) != after.get(key))
    values = [InputChange(key, before.get(key), after.get(key)) for key in keys]
    problems = [*old.problems, *new.problems]
    if not values and not problems:
        return None
    files = [each.file for each in new.devices if each.file] if old.settings.confirmed != new.settings.confirmed else []
    affected = [
        file.id
        for file in files
        if assess(file, old.settings, headroom=False).findings != assess(file, new.settings, headroom=False).findings
    ]
    return SettingsChange(values, sorted(affected), problems)


def _pairs(old: Sequence[Version], new: Sequence[Version]) -> Iterable[tuple[Version | None, Version | None]]:
    """A device is known again by its id, else by its path, else by its name."""
    left, right = list(old), list(new)
    keys: list[Callable[[Version], str]] = [
        lambda each: each.id,
        lambda each: each.path,
        lambda each: each.file.device.name if each.file else each.path,
    ]
    for key in keys:
        waiting: dict[str, list[Version]] = {}
        for each in left:
            waiting.setdefault(key(each), []).append(each)
        unpaired = []
        for each in right:
            if waiting.get(key(each)):
                yield waiting[key(each)].pop(0), each
            else:
                unpaired.append(each)
        left, right = [each for group in waiting.values() for each in group], unpaired
    yield from ((each, None) for each in left)
    yield from ((None, each) for each in right)


def _change(old: Version | None, new: Version | None, old_side: Side, new_side: Side) -> DeviceChange | None:
    before, after = old and old.file, new and new.file
    if before and after and before.id == after.id and fingerprint(before) == fingerprint(after):
        return None
    was = assess(before, old_side.settings) if before else None
    now = assess(after, new_side.settings) if after else None
    latest, named = new or old, after or before
    assert latest
    problems = [problem for side in (old, new) if side for problem in side.problems]
    standings = [device_standing(each) if each else None for each in (was, now)]
    results = result_changes(was, now)
    worst = min((change.severity for change in results), default=severity(*standings))
    return DeviceChange(
        id=latest.id,
        name=named.device.name if named else latest.id,
        status="unreadable" if problems else "added" if old is None else "removed" if new is None else "changed",
        old_id=old.id if old else None,
        old=standings[0],
        new=standings[1],
        inputs=input_changes(before, after) if before and after else [],
        results=results,
        problems=problems,
        warnings=[warning for side in (old, new) if side for warning in side.warnings],
        severity=(-100, 0.0) if new and new.problems else worst,
    )
