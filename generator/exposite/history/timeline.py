"""One device's history: each commit, what it changed, and the result after it by today's rules code."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from exposite.assess.engine import assess_revision
from exposite.assess.results import Result
from exposite.device.model import DeviceFile, ModuleFile
from exposite.history.changes import InputChange, Standing, changed_inputs, device_standing, input_changes
from exposite.history.degraded import worse_markets
from exposite.history.graph import Commit
from exposite.history.lineage import Revision, Snapshot
from exposite.history.log import RepositoryHistory
from exposite.history.releases import DEVICE, ReleaseInputs, ReleaseRecord
from exposite.problems import InputError
from exposite.reading.modules import modules_among
from exposite.reading.reader import read_device

_OWN = "device.yaml"
"""Stands for the device's own path, which need not make a valid id in every revision."""


class TimelineEntry(NamedTuple):
    commit: Commit | None
    """None for what is not committed yet."""
    remarks: tuple[str, ...]
    changes: Sequence[InputChange]
    standing: Standing | None
    worse_in: Sequence[str] = ()
    """The markets in which it made a result worse."""
    releases: tuple[ReleaseRecord, ...] = ()
    """Those that froze the device as this commit left it, the latest first."""


class Timeline(NamedTuple):
    history: RepositoryHistory
    path: str
    last: Commit | None
    """The commit of the last change. Unless there are uncommitted ones, it holds each file just as it was assessed."""
    uncommitted: bool
    entries: tuple[TimelineEntry, ...]
    other_releases: tuple[ReleaseRecord, ...] = ()
    """Those whose inputs no entry has, as after a squash merge or in a shallow clone."""

    @property
    def last_is_known(self) -> bool:
        """False where the clone ends before the last change. `last` is then its oldest commit."""
        return not (self.history.shallow and self.last and not self.last.parents)


def timeline(
    result: Result,
    path: str,
    revisions: Sequence[Revision],
    history: RepositoryHistory,
    releases: Sequence[ReleaseInputs] = (),
) -> Timeline:
    """`path` is the device file's, from the project's folder. `releases` has the latest first."""
    made_from = [(release.record, _released_from(release, revisions)) for release in releases]
    others = tuple(record for record, commit in made_from if commit is None)
    if history.state != "git":
        return Timeline(history, path, None, False, (), others)
    versions = _Versions(result)
    entries = [
        _entry(each, versions, history)._replace(
            releases=tuple(record for record, commit in made_from if commit == each.commit)
        )
        for each in revisions
    ]
    before = versions.assessed(revisions[0].new if revisions else None)
    without_images = result.file._replace(images=(), logo=None)
    changes = input_changes(before.file, without_images) if isinstance(before, Result) else []
    uncommitted = bool(changes or uncommitted_files(result.file, path, revisions, history))
    if uncommitted:
        remarks = () if changes else ("No value in the device file changed.",) if before else ("Not yet in git.",)
        entries.insert(0, TimelineEntry(None, remarks, changes, device_standing(result), _worse_in(before, result)))
    return Timeline(history, path, revisions[0].commit if revisions else None, uncommitted, tuple(entries), others)


def uncommitted_files(
    file: DeviceFile, path: str, revisions: Sequence[Revision], history: RepositoryHistory
) -> list[str]:
    """Those of a device's files that HEAD does not hold as they are on disk, from the project's folder.

    A module that HEAD lacks has its path as messages show it.
    """
    committed = revisions[0].new if revisions else None
    held = committed.paths if committed else frozenset()
    modules = {each.name: each.path for each in committed.modules} if committed else {}
    paths = [history.path_of(path), *(history.path_of(path, typed) for typed in file.device.image_paths)]
    paths += [modules[module.id] for module in file.modules if module.id in modules]
    changed = [each.removeprefix(history.prefix) for each in paths if each not in held or each in history.uncommitted]
    if path in changed:  # HEAD's version may name other modules, so nothing is known of those that it does not
        return changed
    return [*changed, *(module.path for module in file.modules if module.id not in modules)]


def _released_from(release: ReleaseInputs, revisions: Sequence[Revision]) -> Commit | None:
    """The commit that its exhibits cite. If that is unknown or gone, the nearest in time that has the same inputs."""
    record = release.record
    if cited := next((each.commit for each in revisions if each.commit.id == record.last_change), None):
        return cited
    alike = [each.commit for each in revisions if each.new and _holds(each.new, release)]
    earlier = (commit for commit in alike if commit.date <= (record.date or ""))
    named = (commit for commit in alike if commit.id == record.commit)
    return next(named, None) or next(earlier, None) or next(reversed(alike), None)


def _holds(snapshot: Snapshot, release: ReleaseInputs) -> bool:
    """Git may have converted the line ends."""
    stored = [
        (snapshot.file, DEVICE),
        *((each, release.record.modules.get(each.name, "")) for each in snapshot.modules),
    ]
    return all((file.data or b"").splitlines() == release.files.get(name, b"").splitlines() for file, name in stored)


class _Versions:
    """Each stored state is assessed once, though it is the new side of one commit and the old side of the next."""

    def __init__(self, today: Result) -> None:
        self._today = today
        self._assessed: dict[Snapshot, Result | str] = {}
        self._last: Result | None = None

    def assessed(self, snapshot: Snapshot | None) -> Result | str | None:
        """Its result, or why it does not read."""
        if snapshot is None:
            return None
        if snapshot not in self._assessed:
            self._assessed[snapshot] = self._result(snapshot)
        return self._assessed[snapshot]

    def _result(self, snapshot: Snapshot) -> Result | str:
        if any(each.data is None for each in (snapshot.file, *snapshot.modules)):
            return "it is not in this clone"
        modules = (ModuleFile(each.name, each.path, each.data or b"") for each in snapshot.modules)
        try:
            file = read_device(snapshot.file.data or b"", _OWN, None, modules_among(modules, "is not in this revision"))
        except InputError as error:
            first = error.problems[0]
            return f"line {first.line}{'' if first.path == _OWN else f' of {first.path}'}: {first.message}"
        if file.device == self._today.file.device:
            return replace(self._today, file=file)
        self._last = assess_revision(file, self._today.settings, self._last)
        return self._last


def _entry(revision: Revision, versions: _Versions, history: RepositoryHistory) -> TimelineEntry:
    old, new = versions.assessed(revision.old), versions.assessed(revision.new)
    remarks, changes = list(_moved(revision, old, new, history)), []
    others = list(_other_files(revision.old, revision.new)) if revision.old and revision.new else []
    if new is None:
        remarks.append("Deleted.")
    elif old is None:
        is_cut_off = history.shallow and not revision.commit.parents
        remarks.append("The oldest state in this clone." if is_cut_off else "Added.")
    if isinstance(new, str):
        remarks.append(f"This revision cannot be read ({new}).")
    elif new and isinstance(old, str):
        remarks.append("The revision before it cannot be read, so the two are not compared.")
    elif new and isinstance(old, Result):
        changes = changed_inputs(old.inputs, new.inputs)
        if not changes and not others:
            remarks.append("No input changed.")
    standing = device_standing(new) if isinstance(new, Result) else None
    return TimelineEntry(revision.commit, (*remarks, *others), changes, standing, _worse_in(old, new))


def _worse_in(old: object, new: object) -> list[str]:
    if isinstance(old, Result) and isinstance(new, Result):
        return list(dict.fromkeys(rules.market for rules in worse_markets(old, new)))
    return []


def _moved(revision: Revision, old: object, new: object, history: RepositoryHistory) -> Iterator[str]:
    if revision.old and revision.new and revision.old.file.path != revision.new.file.path:
        old_path = revision.old.file.path.removeprefix(history.prefix)
        # Git sees a rename in any two files that are alike, as two products made from one template are.
        if isinstance(old, Result) and isinstance(new, Result) and old.file.device.name != new.file.device.name:
            yield f"Takes the place of {old_path}, which may be another product."
        else:
            yield f"Renamed from {old_path}."


def _other_files(old: Snapshot, new: Snapshot) -> Iterator[str]:
    """A file that the device starts or stops naming shows among its inputs instead."""
    for kind, before, after in (("figure", old.figures, new.figures), ("module", old.modules, new.modules)):
        was, now = ({each.name: each.blob for each in side} for side in (before, after))
        for name in dict.fromkeys([*now, *was]):
            if was.get(name) != now.get(name) and ((name in was and name in now) or old.file == new.file):
                yield f"The {kind} {name} changed."
