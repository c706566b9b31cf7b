"""The commits that lead to HEAD, and what any file held at any of them, from a fixed number of git processes.

Each commit is compared with its first parent only. A file at a commit is then as the nearest change along first parents
left it.
"""

import math
import posixpath
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import NamedTuple

from exposite.history.git import GitError, Repository, as_lines, run_git, text

# Anywhere, since a project or a file may have moved. Git tries the last pattern first, and a plain folder is quickest.
_SUFFIXES = ("png", "jpg", "jpeg", "jfif", "gif", "webp", "svg", "yml", "yaml")
_FILES = (*(f":(top,icase)*.{suffix}" for suffix in _SUFFIXES), "devices")
_FIELDS = ("%H", "%P", "%aI", "%ct", "%aN", "%s")
_COMMITS_PER_PROCESS, _MOST_PROCESSES = 2000, 4
_ORDINARY_FILE = "100"
"""The start of its mode. A link's blob does not hold what is read through it."""


class Commit(NamedTuple):
    id: str
    date: str
    """The day in the author's own time zone, so that it reads the same everywhere."""
    author: str
    subject: str
    parents: tuple[str, ...]
    order: tuple[int, int, str]
    """Sorts by time, but always after the parents. No later commit changes it."""


class FileChange(NamedTuple):
    """What one commit did to one path."""

    commit: Commit
    path: str
    blob: str
    """Empty if the file is gone."""
    old_path: str
    """Another one if the file was moved here, and empty if it was moved away."""


class CommitGraph:
    def __init__(self, commits: Mapping[str, Commit], touches: Sequence[FileChange], *, whole: bool = True) -> None:
        """`commits` has parents before their children, and `touches` the newest first."""
        self.commits = commits
        self.whole = whole
        """False where only HEAD could be read."""
        self.touches: dict[str, list[FileChange]] = {}
        for touch in touches:
            self.touches.setdefault(touch.path, []).append(touch)
        self._spans = _spans(commits)

    def last_touch(self, path: str, commit: str) -> FileChange | None:
        """The change that left a path as a commit has it."""
        place = self._spans[commit].start
        for touch in self.touches.get(path, ()):
            if place in self._spans[touch.commit.id]:
                return touch
        return None

    def names(self, path: str) -> list[str]:
        """A path, then each one from which a file was ever moved to it, directly or not."""
        found = [path]
        for name in found:
            earlier = (touch.old_path for touch in self.touches.get(name, ()))
            found += [each for each in dict.fromkeys(earlier) if each and each not in found]
        return found


def _spans(commits: Mapping[str, Commit]) -> dict[str, range]:
    """Numbers the commits so that each one's range holds just those that descend from it by first parents."""
    sizes = dict.fromkeys(commits, 1)
    for commit in reversed(list(commits.values())):
        if commit.parents:
            sizes[commit.parents[0]] += sizes[commit.id]
    spans, next_free = {}, {"": 0}
    for commit in commits.values():
        parent = commit.parents[0] if commit.parents else ""
        start = next_free[parent]
        spans[commit.id] = range(start, start + sizes[commit.id])
        next_free[parent], next_free[commit.id] = start + sizes[commit.id], start + 1
    return spans


@lru_cache(maxsize=1)
def read_graph(repository: Repository) -> CommitGraph:
    """Kept while HEAD stays, for the live preview."""
    if repository.head is None:
        return CommitGraph({}, [])
    commits = _commits(repository, repository.head)
    try:
        output = _compared(repository, [" ".join([each.id, *each.parents[:1]]) for each in reversed(commits.values())])
    except GitError:
        if not repository.partial:
            raise
        return _head_alone(repository, commits[repository.head]._replace(parents=()))
    return CommitGraph(commits, list(_touches(text(output), commits)))


def _compared(repository: Repository, pairs: Sequence[str]) -> bytes:
    """Each commit against its first parent. Git uses one core, so a long history is shared among a few processes."""
    renames = "-M100%" if repository.partial else "-M"  # to find a file that is only alike, git must read it
    arguments = ("diff-tree", "--stdin", "-r", "-z", "--root", renames, "--", *_FILES)
    size = max(_COMMITS_PER_PROCESS, math.ceil(len(pairs) / _MOST_PROCESSES))
    parts = [as_lines(pairs[start : start + size]) for start in range(0, len(pairs), size)]
    with ThreadPoolExecutor(_MOST_PROCESSES) as pool:
        return b"".join(pool.map(lambda part: run_git(repository.folder, *arguments, given=part), parts))


def _commits(repository: Repository, head: str) -> dict[str, Commit]:
    options = ("-z", "--topo-order", "--reverse", "--encoding=UTF-8", f"--format={'%x00'.join(_FIELDS)}")
    fields = text(run_git(repository.folder, "log", *options, head, "--")).split("\0")
    commits: dict[str, Commit] = {}
    for start in range(0, len(fields) - 1, len(_FIELDS)):
        own, parent_ids, date, seconds, author, subject = fields[start : start + len(_FIELDS)]
        parents = tuple(parent_ids.split())
        time, steps, _ = max([commits[parent].order for parent in parents], default=(0, 0, ""))
        order = max(time, int(seconds or 0)), steps + 1, own
        commits[own] = Commit(own, date[:10], author, subject, parents, order)
    return commits


def _head_alone(repository: Repository, head: Commit) -> CommitGraph:
    """For a partial clone that lacks even the folders of earlier commits."""
    listing = text(run_git(repository.folder, "ls-tree", "-r", "-z", "--full-name", head.id, "--", "."))
    entries = [entry.partition("\t") for entry in listing.split("\0") if entry.startswith(_ORDINARY_FILE)]
    return CommitGraph(
        {head.id: head}, [FileChange(head, path, info.split()[2], path) for info, _, path in entries], whole=False
    )


def _touches(output: str, commits: Mapping[str, Commit]) -> Iterator[FileChange]:
    """Git prints a commit's id, and then for each file its modes, blobs and status, and one or two paths."""
    fields = iter(output.split("\0"))
    field = next(fields)
    while field:
        commit, changes = commits[field], []
        while (field := next(fields)).startswith(":"):
            _, mode, _, blob, status = field.split()
            old_path = next(fields)
            path = next(fields) if status.startswith("R") else old_path
            changes.append(
                (status, FileChange(commit, path, blob if mode.startswith(_ORDINARY_FILE) else "", old_path))
            )
        yield from _with_moves(changes)


def _with_moves(changes: Sequence[tuple[str, FileChange]]) -> Iterator[FileChange]:
    """Git misses a move when the file was rewritten too. The same file name in another folder is the same file."""
    deleted = {posixpath.basename(touch.path): touch.path for status, touch in changes if status == "D"}
    moved_away = set()
    for status, touch in changes:
        if status == "A" and (old_path := deleted.pop(posixpath.basename(touch.path), None)):
            touch = touch._replace(old_path=old_path)
        if touch.old_path != touch.path:
            moved_away.add(touch.old_path)
            yield FileChange(touch.commit, touch.old_path, "", "")
        if status != "D":
            yield touch
    yield from (touch for status, touch in changes if status == "D" and touch.path not in moved_away)
