"""One device's history: each commit, what it changed, and the result after it by today's rules code."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Result
from exposite.device.model import DeviceFile
from exposite.history.changes import InputChange, Standing, device_standing, input_changes
from exposite.history.graph import Commit
from exposite.history.lineage import Revision, Snapshot
from exposite.history.log import History
from exposite.problems import InputError
from exposite.reading.reader import read_device


class Entry(NamedTuple):
    commit: Commit | None
    """None for what is not committed yet."""
    remarks: tuple[str, ...]
    changes: Sequence[InputChange]
    standing: Standing | None


class Timeline(NamedTuple):
    history: History
    path: str
    last: Commit | None
    """The commit of the last change. Unless there are uncommitted ones, it holds each file just as it was assessed."""
    uncommitted: bool
    entries: tuple[Entry, ...]

    @property
    def last_is_known(self) -> bool:
        """False where the clone ends before the last change. `last` is then its oldest commit."""
        return not (self.history.shallow and self.last and not self.last.parents)


def timeline(result: Result, path: str, revisions: Sequence[Revision], history: History) -> Timeline:
    """`path` is the device file's, from the project's folder."""
    if history.state != "git":
        return Timeline(history, path, None, False, ())
    versions = _Versions(result)
    entries = [_entry(each, versions, history) for each in revisions]
    committed = revisions[0].new if revisions else None
    before, now = versions.read(committed), result.file._replace(images=())
    changes = input_changes(before, now) if isinstance(before, DeviceFile) else []
    uncommitted = bool(changes or uncommitted_files(result.file, path, revisions, history))
    if uncommitted:
        remarks = () if changes else ("No value in the device file changed.",) if before else ("Not yet in git.",)
        entries.insert(0, Entry(None, remarks, changes, device_standing(result)))
    return Timeline(history, path, revisions[0].commit if revisions else None, uncommitted, tuple(entries))


def uncommitted_files(file: DeviceFile, path: str, revisions: Sequence[Revision], history: History) -> list[str]:
    """Those of a device's files that HEAD does not hold as they are on disk, from the project's folder."""
    committed = revisions[0].new if revisions else None
    held = committed.paths if committed else frozenset()
    paths = [history.path_of(path), *(history.path_of(path, figure.file) for figure in file.device.figures)]
    return [each.removeprefix(history.prefix) for each in paths if each not in held or each in history.uncommitted]


class _Versions:
    """Each stored text is read once, though it is the new side of one commit and the old side of the next."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self._read: dict[Snapshot, DeviceFile | str] = {}

    def read(self, snapshot: Snapshot | None) -> DeviceFile | str | None:
        """The device, or why it does not read."""
        if snapshot is None:
            return None
        if snapshot not in self._read:
            self._read[snapshot] = _read(snapshot)
        return self._read[snapshot]

    def standing(self, file: DeviceFile) -> Standing:
        now = self.result
        return device_standing(now if file.device == now.file.device else assess(file, now.settings, headroom=False))


def _read(snapshot: Snapshot) -> DeviceFile | str:
    if snapshot.file.data is None:
        return "it is not in this clone"
    try:
        return read_device(snapshot.file.data, "device.yaml", None)
    except InputError as error:
        return f"line {error.problems[0].line}: {error.problems[0].message}"


def _entry(revision: Revision, versions: _Versions, history: History) -> Entry:
    old, new = versions.read(revision.old), versions.read(revision.new)
    remarks, changes = list(_moved(revision, old, new, history)), []
    others = list(_other_files(revision.old, revision.new)) if revision.old and revision.new else []
    if new is None:
        remarks.append("Deleted.")
    elif old is None:
        remarks.append(
            "The oldest state in this clone." if history.shallow and not revision.commit.parents else "Added."
        )
    if isinstance(new, str):
        remarks.append(f"This revision cannot be read ({new}).")
    elif new and isinstance(old, str):
        remarks.append("The revision before it cannot be read, so the two are not compared.")
    elif new and isinstance(old, DeviceFile):
        changes = input_changes(old, new)
        if not changes and not others:
            remarks.append("No input changed.")
    standing = versions.standing(new) if isinstance(new, DeviceFile) else None
    return Entry(revision.commit, (*remarks, *others), changes, standing)


def _moved(revision: Revision, old: object, new: object, history: History) -> Iterator[str]:
    if revision.old and revision.new and revision.old.file.path != revision.new.file.path:
        old_path = revision.old.file.path.removeprefix(history.prefix)
        # Git sees a rename in any two files that are alike, as two products made from one template are.
        if isinstance(old, DeviceFile) and isinstance(new, DeviceFile) and old.device.name != new.device.name:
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
