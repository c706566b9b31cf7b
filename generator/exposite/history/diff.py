"""Every device of one revision against another revision, or against the work tree."""

import posixpath
from collections.abc import Callable, Iterable, Sequence
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from exposite.assess.engine import assess
from exposite.device.inputs import fingerprint
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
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
from exposite.problems import InputError, Problem, refusal
from exposite.reading.files import is_device_file
from exposite.reading.images import FigureError, FigureSource, relative_path
from exposite.reading.reader import default_id, read_device


class Version(NamedTuple):
    """A device file as one side has it: read, or with its problems."""

    path: str
    file: DeviceFile | None
    problems: Sequence[Problem] = ()

    @property
    def id(self) -> str:
        return self.file.id if self.file else default_id(self.path)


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
    severity: tuple[int, float]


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


def versions_at(repository: Repository, commit: str) -> list[Version]:
    files = repository.files(commit)
    paths = [path for path in files if path.startswith("devices/") and is_device_file(PurePosixPath(path))]
    blobs = repository.blobs(files[path] for path in paths)

    def figures(device: str) -> FigureSource:
        def read(typed: str) -> bytes:
            blob = files.get(posixpath.normpath(posixpath.join(posixpath.dirname(device), relative_path(typed))), "")
            if blob and blob not in blobs:
                blobs.update(repository.blobs([blob]))
            if blob not in blobs:
                raise FigureError("is not in this revision; commit it")
            return blobs[blob]

        return read

    def version(path: str) -> Version:
        try:
            return Version(path, read_device(blobs.get(files[path], b""), path, figures(path)))
        except InputError as error:
            return Version(path, None, [problem._replace(path=f"{commit[:7]}:{path}") for problem in error.problems])

    return list(map(version, paths))


def compare(old: Sequence[Version], new: Sequence[Version], settings: Settings) -> list[DeviceChange]:
    """The devices that differ, the changes for the worse first."""
    changes = (_change(before, after, settings) for before, after in _pairs(old, new))
    return sorted(filter(None, changes), key=lambda change: (change.severity, change.id))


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


def _change(old: Version | None, new: Version | None, settings: Settings) -> DeviceChange | None:
    before, after = old and old.file, new and new.file
    if before and after and before.id == after.id and fingerprint(before) == fingerprint(after):
        return None
    was, now = (assess(file, settings) if file else None for file in (before, after))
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
        severity=(-100, 0.0) if new and new.problems else worst,
    )
