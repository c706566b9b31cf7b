"""One device's history: each commit, what it changed, and the result after it by today's rules code."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Result
from exposite.device.model import DeviceFile
from exposite.history.changes import InputChange, Standing, device_standing, input_changes
from exposite.history.log import Commit, History, Revision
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
    uncommitted: bool
    entries: tuple[Entry, ...]


def timeline(result: Result, path: str, revisions: Sequence[Revision], history: History) -> Timeline:
    """`path` is the device file's, from the project's folder."""
    if history.state != "git":
        return Timeline(history, path, None, False, ())
    figures = {history.path_of(path, figure.file): figure.file for figure in result.file.device.figures}
    versions = _Versions(result)
    entries = {each.touch.commit.id: _entry(each, versions, history) for each in revisions}
    _add_figure_commits(entries, figures, history)
    ordered = sorted(entries.values(), key=lambda entry: entry.commit.age if entry.commit else 0)
    of_file = {each.touch.commit for each in revisions}
    for index in reversed(range(len(ordered) - 1)):
        if ordered[index].commit not in of_file:  # a figure changes no result
            ordered[index] = ordered[index]._replace(standing=ordered[index + 1].standing)

    last = ordered[0].commit if ordered else None
    uncommitted = not revisions or not history.uncommitted.isdisjoint([history.path_of(path), *figures])
    uncommitted = uncommitted or any(figure not in history.figures for figure in figures)
    if uncommitted:
        before = versions.read(revisions[0].data) if revisions else None
        changes = input_changes(before, result.file._replace(images=())) if isinstance(before, DeviceFile) else []
        remarks = () if changes else ("No value in the device file changed.",) if before else ("Not yet in git.",)
        ordered.insert(0, Entry(None, remarks, changes, device_standing(result)))
    return Timeline(history, path, last, uncommitted, tuple(ordered))


class _Versions:
    """Each stored text is read once, though it is the new side of one commit and the old side of the next."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self._read: dict[bytes, DeviceFile | str] = {}

    def read(self, data: bytes | None) -> DeviceFile | str | None:
        """The device, or why it no longer reads."""
        if data is not None and data not in self._read:
            try:
                self._read[data] = read_device(data, "device.yaml", None)
            except InputError as error:
                self._read[data] = f"line {error.problems[0].line}: {error.problems[0].message}"
        return None if data is None else self._read[data]

    def standing(self, file: DeviceFile) -> Standing:
        now = self.result
        return device_standing(now if file.device == now.file.device else assess(file, now.settings, headroom=False))


def _entry(revision: Revision, versions: _Versions, history: History) -> Entry:
    touch = revision.touch
    old, new = versions.read(revision.old_data), versions.read(revision.data)
    remarks, changes = [], []
    if touch.old_path != touch.path:
        old_path = touch.old_path.removeprefix(history.prefix)
        # Git sees a rename in any two files that are alike, as two products made from one template are.
        other = isinstance(old, DeviceFile) and isinstance(new, DeviceFile) and old.device.name != new.device.name
        remarks.append(
            f"Takes the place of {old_path}, which may be another product." if other else f"Renamed from {old_path}."
        )
    if not touch.blob:
        remarks.append("Deleted.")
    elif not touch.old_blob:
        remarks.append(
            "The oldest state in this clone." if history.shallow and not touch.commit.has_parent else "Added."
        )
    if touch.blob and not isinstance(new, DeviceFile):
        remarks.append(f"This revision cannot be read ({new or 'it is not in this clone'}).")
    elif isinstance(new, DeviceFile) and isinstance(old, DeviceFile):
        changes = input_changes(old, new)
        remarks += ["No input changed."] * (not changes)
    elif touch.blob and touch.old_blob:
        remarks.append("The revision before it cannot be read, so the two are not compared.")
    return Entry(touch.commit, tuple(remarks), changes, versions.standing(new) if isinstance(new, DeviceFile) else None)


def _add_figure_commits(entries: dict[str, Entry], figures: dict[str, str], history: History) -> None:
    oldest = max((entry.commit.age for entry in entries.values() if entry.commit), default=-1)
    for path, typed in figures.items():
        for commit in history.figures.get(path, ()):
            if commit.age < oldest:
                entry = entries.get(commit.id, Entry(commit, (), (), None))
                remarks = tuple(remark for remark in entry.remarks if remark != "No input changed.")
                entries[commit.id] = entry._replace(remarks=(*remarks, f"The figure {typed} changed."))
