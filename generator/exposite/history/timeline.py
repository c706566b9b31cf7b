"""Builds the history of one device: each commit, what it changed, and the result after it under today's rules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from exposite.assess.engine import assess_revisions
from exposite.assess.results import Result
from exposite.device.model import DeviceFile, ModuleFile
from exposite.history.changes import Change
from exposite.history.comparison import Comparison
from exposite.history.graph import Commit
from exposite.history.lineage import Revision, Snapshot
from exposite.history.log import RepositoryHistory
from exposite.history.releases import DEVICE, ReleaseInputs, ReleaseRecord
from exposite.history.results import VerdictSummary, device_summary
from exposite.problems import InputError
from exposite.reading.modules import modules_among
from exposite.reading.reader import read_device

_PLACEHOLDER_PATH = "device.yaml"
"""Old revisions are read under this path, because the path that the file had then may not give a valid id."""

_Versions = Mapping[Snapshot | None, Result | str | None]
"""The result of each state of a device, or the reason why it cannot be read. None stands for no device file."""


class TimelineEntry(NamedTuple):
    """One step in the history of a device: a commit, its changes, and the verdict after it."""

    commit: Commit | None
    """None for the changes that are not committed yet."""
    remarks: tuple[str, ...]
    changes: Sequence[Change]
    standing: VerdictSummary | None
    worse_in: Sequence[str] = ()
    """The markets in which this step made a result worse."""
    releases: tuple[ReleaseRecord, ...] = ()
    """The releases that were made of the device as this commit left it, with the latest first."""


class Timeline(NamedTuple):
    """The history of one device, with the latest entry first."""

    history: RepositoryHistory
    path: str
    last: Commit | None
    """The last commit that changed the device. If nothing is uncommitted, it holds the files that were assessed."""
    uncommitted: bool
    entries: tuple[TimelineEntry, ...]
    other_releases: tuple[ReleaseRecord, ...] = ()
    """The releases that belong to no entry, as happens after a squash merge or in a shallow clone."""

    @property
    def last_is_known(self) -> bool:
        """Whether `last` is really the last change. If a shallow clone ends before it, `last` is its oldest commit."""
        return not (self.history.shallow and self.last and not self.last.parents)


def timeline(
    result: Result,
    path: str,
    revisions: Sequence[Revision],
    history: RepositoryHistory,
    releases: Sequence[ReleaseInputs] = (),
) -> Timeline:
    """Returns a device's history: for each commit and for uncommitted edits, the changes and the verdict after.

    `path` is the path of the device file, relative to the project's folder. `releases` has the latest release first.
    """
    made_from = [(release.record, _released_from(release, revisions)) for release in releases]
    other_releases = tuple(record for record, commit in made_from if commit is None)
    if history.state != "git":
        return Timeline(history, path, None, False, (), other_releases)
    versions = _assess_snapshots(result, revisions)
    entries = [
        _entry(revision, versions, history)._replace(
            releases=tuple(record for record, commit in made_from if commit == revision.commit)
        )
        for revision in revisions
    ]
    before = versions[revisions[0].new if revisions else None]
    without_images = result.file._replace(images=(), logo=None)
    changes, worse_in = _changes_and_worse_markets(before, replace(result, file=without_images))
    uncommitted = bool(changes or uncommitted_files(result.file, path, revisions, history))
    if uncommitted:
        remarks = () if changes else ("No value in the device file changed.",) if before else ("Not yet in git.",)
        entries.insert(0, TimelineEntry(None, remarks, changes, device_summary(result), worse_in))
    return Timeline(
        history, path, revisions[0].commit if revisions else None, uncommitted, tuple(entries), other_releases
    )


def uncommitted_files(
    file: DeviceFile, path: str, revisions: Sequence[Revision], history: RepositoryHistory
) -> list[str]:
    """Lists the files of a device that differ from HEAD, or that HEAD does not hold.

    The paths are relative to the project's folder. A module that HEAD lacks has the path that messages show.
    """
    committed = revisions[0].new if revisions else None
    in_head = committed.paths if committed else frozenset()
    modules = {module.name: module.path for module in committed.modules} if committed else {}
    paths = [history.path_of(path), *(history.path_of(path, typed) for typed in file.device.image_paths)]
    paths += [modules[module.id] for module in file.modules if module.id in modules]
    changed = [
        name.removeprefix(history.prefix) for name in paths if name not in in_head or name in history.uncommitted
    ]
    if path in changed:  # the version in HEAD may name other modules, so nothing is known about today's modules
        return changed
    return [*changed, *(module.path for module in file.modules if module.id not in modules)]


def _released_from(release: ReleaseInputs, revisions: Sequence[Revision]) -> Commit | None:
    """Finds the commit from which a release was made.

    This is the commit that its exhibits cite. If that commit is unknown or gone, it is the commit nearest in time
    that has the same inputs.
    """
    record = release.record
    if cited := next((revision.commit for revision in revisions if revision.commit.id == record.last_change), None):
        return cited
    alike = [revision.commit for revision in revisions if revision.new and _has_same_inputs(revision.new, release)]
    earlier = (commit for commit in alike if commit.date <= (record.date or ""))
    named = (commit for commit in alike if commit.id == record.commit)
    return next(named, None) or next(earlier, None) or next(reversed(alike), None)


def _has_same_inputs(snapshot: Snapshot, release: ReleaseInputs) -> bool:
    """Whether a revision has the device file and modules that a release stores, apart from their line ends."""
    stored = [
        (snapshot.file, DEVICE),
        *((module, release.record.modules.get(module.name, "")) for module in snapshot.modules),
    ]
    return all((file.data or b"").splitlines() == release.files.get(name, b"").splitlines() for file, name in stored)


def _assess_snapshots(today: Result, revisions: Sequence[Revision]) -> _Versions:
    """Assesses each state of the device once, although two neighbouring commits both need its result.

    All files are read before the first is assessed, which is faster than taking turns.
    """
    snapshots = dict.fromkeys(snapshot for _, old, new in revisions for snapshot in (new, old) if snapshot)
    versions: dict[Snapshot | None, Result | str | None] = {None: None}
    earlier_files = {}
    for snapshot in snapshots:
        file = _read_snapshot(snapshot)
        if isinstance(file, str):
            versions[snapshot] = file
        elif file.device == today.file.device:
            versions[snapshot] = replace(today, file=file)
        else:
            earlier_files[snapshot] = file
    versions.update(zip(earlier_files, assess_revisions(list(earlier_files.values()), today.settings), strict=True))
    return versions


def _read_snapshot(snapshot: Snapshot) -> DeviceFile | str:
    """Reads the device as one commit has it, or returns the reason why it cannot be read."""
    if any(stored.data is None for stored in (snapshot.file, *snapshot.modules)):
        return "it is not in this clone"
    modules = (ModuleFile(module.name, module.path, module.data or b"") for module in snapshot.modules)
    try:
        return read_device(
            snapshot.file.data or b"", _PLACEHOLDER_PATH, None, modules_among(modules, "is not in this revision")
        )
    except InputError as error:
        first = error.problems[0]
        return f"line {first.line}{'' if first.path == _PLACEHOLDER_PATH else f' of {first.path}'}: {first.message}"


def _entry(revision: Revision, versions: _Versions, history: RepositoryHistory) -> TimelineEntry:
    """Describes what one commit did to the device."""
    old, new = versions[revision.old], versions[revision.new]
    remarks = list(_rename_remarks(revision, old, new, history))
    changes, worse_in = _changes_and_worse_markets(old, new)
    others = list(_file_remarks(revision.old, revision.new, changes)) if revision.old and revision.new else []
    if new is None:
        remarks.append("Deleted.")
    elif old is None:
        is_cut_off = history.shallow and not revision.commit.parents
        remarks.append("The oldest state in this clone." if is_cut_off else "Added.")
    if isinstance(new, str):
        remarks.append(f"This revision cannot be read ({new}).")
    elif new and isinstance(old, str):
        remarks.append("The revision before it cannot be read, so the two are not compared.")
    elif new and old and not changes and not others:
        remarks.append("No input changed.")
    standing = device_summary(new) if isinstance(new, Result) else None
    return TimelineEntry(revision.commit, (*remarks, *others), changes, standing, worse_in)


def _changes_and_worse_markets(old: object, new: object) -> tuple[list[Change], list[str]]:
    """Returns the changes between two results, and the names of the markets in which the new result is worse."""
    if not (isinstance(old, Result) and isinstance(new, Result)) or old.file.device == new.file.device:
        return [], []
    comparison = Comparison(old, new)
    return comparison.changes, comparison.worse_markets()


def _rename_remarks(revision: Revision, old: object, new: object, history: RepositoryHistory) -> Iterator[str]:
    """Yields a remark if the commit moved or renamed the device file."""
    if revision.old and revision.new and revision.old.file.path != revision.new.file.path:
        old_path = revision.old.file.path.removeprefix(history.prefix)
        # Git sees a rename in any two files that are alike, as two products made from one template are.
        if isinstance(old, Result) and isinstance(new, Result) and old.file.device.name != new.file.device.name:
            yield f"Takes the place of {old_path}, which may be another product."
        else:
            yield f"Renamed from {old_path}."


def _file_remarks(old: Snapshot, new: Snapshot, changes: Sequence[Change]) -> Iterator[str]:
    """Yields a remark for each changed figure, and for a changed module or shared antenna if `changes` is empty.

    A file that the device starts or stops using is not named here, because it shows as a change of the device.
    """
    parts = [] if changes else [("file of", old.modules, new.modules)]
    for kind, before, after in (("figure", old.figures, new.figures), *parts):
        was, now = ({file.name: file.blob for file in side} for side in (before, after))
        for name in dict.fromkeys([*now, *was]):
            if was.get(name) != now.get(name) and ((name in was and name in now) or old.file == new.file):
                yield f"The {kind} {name} changed."
