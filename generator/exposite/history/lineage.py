"""Finds the commits that changed a device's file, its figures or its modules, and follows renames."""

import posixpath
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import PurePosixPath
from typing import NamedTuple

from exposite.history.git import Repository
from exposite.history.graph import Commit, CommitGraph, FileChange
from exposite.reading.files import is_device_file
from exposite.reading.identity import default_id
from exposite.reading.mentions import MentionedFiles, mentions


class CommittedFile(NamedTuple):
    """A file as a commit has it."""

    name: str
    """The name by which the device refers to it: a figure's path as typed, or a module's id. Empty for its own file."""
    path: str
    """The path from the top of the repository."""
    blob: str
    data: bytes | None
    """The content. It is None for a figure, and for a file that the clone lacks."""


class Snapshot(NamedTuple):
    """A device's files at one commit. A figure or module that the commit lacks is left out."""

    file: CommittedFile
    figures: tuple[CommittedFile, ...]
    modules: tuple[CommittedFile, ...]
    """The files of its modules, and of the shared antennas that the device or its modules name."""

    @property
    def paths(self) -> frozenset[str]:
        return frozenset(file.path for file in (self.file, *self.figures, *self.modules))


class Revision(NamedTuple):
    """A commit that changed a device, with the device's files before and after it."""

    commit: Commit
    old: Snapshot | None
    new: Snapshot | None
    """Like `old`, this is None where the device's file does not exist."""


class LatestState(NamedTuple):
    """A device's files as HEAD has them, and a small value that identifies the device's whole history."""

    snapshot: Snapshot | None
    identity: tuple[str, list[list[str]]] | None
    """The id of the last commit that touched the device's files, and the paths that its file has had.

    A commit's id covers every commit before it, so the revisions stay the same for as long as this value does.
    """
    was_renamed: bool = False


class _DeviceAtCommit(NamedTuple):
    """A device's files at some commit, and the commit that last changed one of them."""

    snapshot: Snapshot | None
    since: Commit
    """The nearest commit, along first parents, that touched one of its files."""
    file_change: FileChange
    """The last change to the device's own file."""


def figure_path(device: str, typed: str) -> str:
    """Returns the path of a figure, from the path of the device file and the figure's path as typed there."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(device), typed.replace("\\", "/")))


class Lineage:
    """Follows devices through the commit graph. All paths are from the top of the repository."""

    def __init__(self, repository: Repository, graph: CommitGraph) -> None:
        self._repository, self._graph = repository, graph
        self._contents: dict[str, bytes | None] = {}
        self._mentions: dict[str, MentionedFiles] = {}

    def latest(self, devices: Sequence[str]) -> list[LatestState]:
        """Returns the state of each device at HEAD, without following it through older commits."""
        head = self._repository.head
        if head is None:
            return [LatestState(None, None) for _ in devices]
        self._load_contents(filter(None, (self._graph.last_change(device, head) for device in devices)))

        def state_of(device: str) -> LatestState:
            state = self._device_at(device, head)
            if state is None:
                return LatestState(None, None)
            names = [self._graph.names(name) for name in self._graph.names(device)]
            return LatestState(state.snapshot, (state.since.id, names), len(names) > 1)

        return [state_of(device) for device in devices]

    def revisions(self, devices: Sequence[str]) -> list[list[Revision]]:
        """Returns the revisions of each device, in the order of `devices`."""
        self._load_versions(name for device in devices for name in self._graph.names(device))
        return [self._revisions_of(device) for device in devices]

    def last_path(self, device_id: str) -> str | None:
        """Returns the path of the newest committed file of the project that had this id, even if it is deleted now."""
        paths = self._paths_by_id.get((_project_folder(f"{self._repository.prefix}devices/"), device_id), ())
        changes = [change for path in paths for change in self._graph.changes[path] if change.blob]
        with_the_id = [change for change in changes if self._device_id(change) == device_id]
        return max(with_the_id, key=lambda change: change.commit.order).path if with_the_id else None

    def _revisions_of(self, device: str) -> list[Revision]:
        """Returns a device's revisions, newest first. The first holds the device's files exactly as HEAD has them.

        Where a merge kept one side's files, only that side is followed, so nothing that the merge discarded is listed.
        """
        head = self._repository.head
        waiting = [head and self._device_at(device, head)]
        revisions, visited = [], set()
        while waiting:
            state = waiting.pop()
            if not state or (state.since.id, state.file_change.path) in visited:
                continue
            visited.add((state.since.id, state.file_change.path))
            parents = self._device_at_parents(state)
            if kept := next((parent for parent in parents if parent.snapshot == state.snapshot), None):
                waiting.append(kept)
            elif state.snapshot or parents:
                old = next((parent.snapshot for parent in parents if parent.snapshot), None)
                revisions.append(Revision(state.since, old, state.snapshot))
                waiting += parents
        return sorted(revisions, key=lambda revision: revision.commit.order, reverse=True)

    def _device_at_parents(self, child: _DeviceAtCommit) -> list[_DeviceAtCommit]:
        """Returns the device's files at each parent of the commit that last changed them."""
        commit, file_change = child.since, child.file_change
        if not commit.parents:
            return []
        states = [
            self._device_at(
                file_change.old_path if file_change.commit is commit else file_change.path, commit.parents[0]
            )
        ]
        for parent in commit.parents[1:]:  # a branch may still have the file under an earlier name
            sides = filter(None, (self._device_at(name, parent) for name in self._graph.names(file_change.path)))
            states.append(max(sides, key=lambda side: side.snapshot is not None, default=None))
        return [state for state in states if state]

    def _device_at(self, path: str, commit: str) -> _DeviceAtCommit | None:
        """Returns the device at a path as a commit has it, or None if no file was ever there or it has moved away."""
        file_change = self._graph.last_change(path, commit)
        if file_change is None or not file_change.old_path:
            return None
        if not file_change.blob:
            return _DeviceAtCommit(None, file_change.commit, file_change)
        mentioned, changes = self._mentioned(file_change.blob), [file_change]
        figures, modules = [], []
        for typed in mentioned.figures:
            if change := self._graph.last_change(figure_path(path, typed), commit):
                changes.append(change)
                if change.blob:
                    figures.append(CommittedFile(typed, change.path, change.blob, None))
        parts = list(dict.fromkeys([*mentioned.modules, *mentioned.antennas]))
        for part in parts:  # the list grows by the shared antennas that a module names
            for candidate in self._paths_by_id.get((_project_folder(path), part), ()):
                if change := self._graph.last_change(candidate, commit):
                    changes.append(change)
                    if change.blob and self._device_id(change) == part:
                        modules.append(self._committed_file(part, change))
                        parts += [antenna for antenna in self._mentioned(change.blob).antennas if antenna not in parts]
        since = max([change.commit for change in changes], key=lambda change: change.order)
        return _DeviceAtCommit(
            Snapshot(self._committed_file("", file_change), tuple(figures), tuple(modules)), since, file_change
        )

    @cached_property
    def _paths_by_id(self) -> dict[tuple[str, str], dict[str, None]]:
        """Maps a project's folder and a device id to every path at which a file ever had that id."""
        paths = [path for path in sorted(self._graph.changes) if _is_project_device_file(path)]
        self._load_versions(paths)
        paths_by_id: dict[tuple[str, str], dict[str, None]] = {}
        for path in paths:
            for device_id in {self._device_id(change) for change in self._graph.changes[path] if change.blob}:
                paths_by_id.setdefault((_project_folder(path), device_id), {})[path] = None
        return paths_by_id

    def _device_id(self, change: FileChange) -> str:
        return self._mentioned(change.blob).id or default_id(change.path)

    def _mentioned(self, blob: str) -> MentionedFiles:
        """Returns the id, figures and modules that one version of a device file names."""
        if blob not in self._mentions:
            self._mentions[blob] = mentions(self._contents[blob] or b"")
        return self._mentions[blob]

    def _committed_file(self, name: str, change: FileChange) -> CommittedFile:
        return CommittedFile(name, change.path, change.blob, self._contents[change.blob])

    def _load_versions(self, paths: Iterable[str]) -> None:
        """Reads every version of the files at these paths from git."""
        self._load_contents(change for path in paths for change in self._graph.changes.get(path, ()))

    def _load_contents(self, changes: Iterable[FileChange]) -> None:
        """Reads the file contents that these changes produced from git, and keeps them for later look-ups."""
        wanted = [change.blob for change in changes if change.blob and change.blob not in self._contents]
        self._contents |= dict.fromkeys(wanted) | self._repository.blobs(wanted)


def _project_folder(path: str) -> str:
    """Returns the folder of a device's project. A repository may hold several, and a project may have moved."""
    return f"/{path}".partition("/devices/")[0]


def _is_project_device_file(path: str) -> bool:
    """Says whether a path is that of a device file in some project's `devices` folder."""
    return is_device_file(PurePosixPath(f"/{path}".partition("/devices/")[2]))
