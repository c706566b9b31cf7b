"""The commits that made a device what it is: those of its file, its figures and its modules, across renames."""

import posixpath
from collections.abc import Iterable
from functools import cached_property
from pathlib import PurePosixPath
from typing import NamedTuple

from exposite.history.git import Repository
from exposite.history.graph import Commit, CommitGraph, FileChange
from exposite.reading.files import is_device_file
from exposite.reading.mentions import MentionedFiles, mentions
from exposite.reading.reader import default_id


class CommittedFile(NamedTuple):
    """A file as a commit has it."""

    name: str
    """What the device calls it: a figure's path as typed, or a module's id. Empty for the device's own file."""
    path: str
    """From the top of the repository."""
    blob: str
    data: bytes | None
    """None for a figure, and for a file that the clone lacks."""


class Snapshot(NamedTuple):
    """A device's files at one commit. A figure or module that the commit lacks is left out."""

    file: CommittedFile
    figures: tuple[CommittedFile, ...]
    modules: tuple[CommittedFile, ...]

    @property
    def paths(self) -> frozenset[str]:
        return frozenset(each.path for each in (self.file, *self.figures, *self.modules))


class Revision(NamedTuple):
    commit: Commit
    old: Snapshot | None
    new: Snapshot | None
    """None where there is no file."""


class _DeviceAtCommit(NamedTuple):
    """A device as it is seen from some commit."""

    snapshot: Snapshot | None
    since: Commit
    """The nearest commit, along first parents, that touched one of its files."""
    own: FileChange


def figure_path(device: str, typed: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(device), typed.replace("\\", "/")))


class Lineage:
    """Paths are from the top of the repository."""

    def __init__(self, repository: Repository, graph: CommitGraph, devices: Iterable[str]) -> None:
        self._repository, self._graph = repository, graph
        self._data: dict[str, bytes | None] = {}
        self._mentions: dict[str, MentionedFiles] = {}
        self._load(name for device in devices for name in graph.names(device))

    def revisions(self, device: str) -> list[Revision]:
        """Newest first. The first holds each of the device's files just as HEAD has it.

        Where a merge kept one side's files, only that side is followed, so nothing that it discarded is listed.
        """
        head = self._repository.head
        waiting = [head and self._seen(device, head)]
        found, done = [], set()
        while waiting:
            seen = waiting.pop()
            if not seen or (seen.since.id, seen.own.path) in done:
                continue
            done.add((seen.since.id, seen.own.path))
            parents = self._parents(seen)
            if kept := next((each for each in parents if each.snapshot == seen.snapshot), None):
                waiting.append(kept)
            elif seen.snapshot or parents:
                old = next((each.snapshot for each in parents if each.snapshot), None)
                found.append(Revision(seen.since, old, seen.snapshot))
                waiting += parents
        return sorted(found, key=lambda revision: revision.commit.order, reverse=True)

    def _parents(self, seen: _DeviceAtCommit) -> list[_DeviceAtCommit]:
        commit, own = seen.since, seen.own
        if not commit.parents:
            return []
        found = [self._seen(own.old_path if own.commit is commit else own.path, commit.parents[0])]
        for parent in commit.parents[1:]:  # a branch may still have the file under an earlier name
            sides = filter(None, (self._seen(name, parent) for name in self._graph.names(own.path)))
            found.append(max(sides, key=lambda side: side.snapshot is not None, default=None))
        return [each for each in found if each]

    def _seen(self, path: str, commit: str) -> _DeviceAtCommit | None:
        """None if the path was never a file there, or was that of a device which has since moved away."""
        own = self._graph.last_touch(path, commit)
        if own is None or not own.old_path:
            return None
        if not own.blob:
            return _DeviceAtCommit(None, own.commit, own)
        named, touches = self._mentioned(own.blob), [own]
        figures, modules = [], []
        for typed in named.figures:
            if touch := self._graph.last_touch(figure_path(path, typed), commit):
                touches.append(touch)
                if touch.blob:
                    figures.append(CommittedFile(typed, touch.path, touch.blob, None))
        for module in named.modules:
            for candidate in self._paths_by_id.get((_catalogue(path), module), ()):
                if touch := self._graph.last_touch(candidate, commit):
                    touches.append(touch)
                    if touch.blob and self._id(touch) == module:
                        modules.append(self._stored(module, touch))
        since = max([touch.commit for touch in touches], key=lambda each: each.order)
        return _DeviceAtCommit(Snapshot(self._stored("", own), tuple(figures), tuple(modules)), since, own)

    @cached_property
    def _paths_by_id(self) -> dict[tuple[str, str], dict[str, None]]:
        """By catalogue and id, every path at which a device ever had that id. Only read if there is a module."""
        paths = [path for path in sorted(self._graph.touches) if _is_in_a_catalogue(path)]
        self._load(paths)
        found: dict[tuple[str, str], dict[str, None]] = {}
        for path in paths:
            for own_id in {self._id(touch) for touch in self._graph.touches[path] if touch.blob}:
                found.setdefault((_catalogue(path), own_id), {})[path] = None
        return found

    def _id(self, touch: FileChange) -> str:
        return self._mentioned(touch.blob).id or default_id(touch.path)

    def _mentioned(self, blob: str) -> MentionedFiles:
        if blob not in self._mentions:
            self._mentions[blob] = mentions(self._data[blob] or b"")
        return self._mentions[blob]

    def _stored(self, name: str, touch: FileChange) -> CommittedFile:
        return CommittedFile(name, touch.path, touch.blob, self._data[touch.blob])

    def _load(self, paths: Iterable[str]) -> None:
        blobs = (touch.blob for path in paths for touch in self._graph.touches.get(path, ()))
        wanted = [blob for blob in blobs if blob and blob not in self._data]
        self._data |= dict.fromkeys(wanted) | self._repository.blobs(wanted)


def _catalogue(path: str) -> str:
    """The project that a device belongs to. A repository may hold several, and a project may have moved."""
    return f"/{path}".partition("/devices/")[0]


def _is_in_a_catalogue(path: str) -> bool:
    return is_device_file(PurePosixPath(f"/{path}".partition("/devices/")[2]))
