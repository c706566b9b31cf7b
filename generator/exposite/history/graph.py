"""Reads the commits that lead to HEAD, and tells what any file held at any of them.

A fixed number of git processes compare each commit with its first parent only. A file at a commit is then as the
nearest change along first parents left it.
"""

import math
import posixpath
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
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
    """A git commit, with what the history pages print about it."""

    id: str
    date: str
    """The day in the author's own time zone, so that it reads the same everywhere."""
    author: str
    subject: str
    parents: tuple[str, ...]
    order: tuple[int, int, str]
    """A sort key that orders commits by time, but always after their parents. No later commit changes it."""


class FileChange(NamedTuple):
    """What one commit did to one path."""

    commit: Commit
    path: str
    blob: str
    """The id of the file's new content. It is empty if the file is gone."""
    old_path: str
    """The file's path before the commit. It differs from `path` after a move here, and is empty after a move away."""


class CommitGraph:
    """The commits that lead to HEAD, and the changes that they made to each path."""

    def __init__(self, commits: Iterable[Commit], changes: Iterable[FileChange], *, whole: bool = True) -> None:
        """Sorts the commits and changes, so that the graph does not depend on the order in which they were read."""
        self.commits = {commit.id: commit for commit in sorted(commits, key=lambda commit: commit.order)}
        """The commits by their ids, with parents before their children."""
        self.head = next(reversed(self.commits), None)
        self.whole = whole
        """False where only HEAD could be read."""
        self.all_changes = sorted(changes, key=lambda change: change.commit.order, reverse=True)
        self.changes: dict[str, list[FileChange]] = {}
        """The changes to each path, newest first."""
        for change in self.all_changes:
            self.changes.setdefault(change.path, []).append(change)
        self._descendants = _descendant_ranges(self.commits)

    def last_change(self, path: str, commit: str) -> FileChange | None:
        """Returns the latest change to a path at or before a commit, along first parents, or None if there is none."""
        place = self._descendants[commit].start
        for change in self.changes.get(path, ()):
            if place in self._descendants[change.commit.id]:
                return change
        return None

    def names(self, path: str) -> list[str]:
        """Returns a path, followed by each path from which a file was ever moved to it, directly or in steps."""
        paths = [path]
        for name in paths:
            earlier = (change.old_path for change in self.changes.get(name, ()))
            paths += [old_path for old_path in dict.fromkeys(earlier) if old_path and old_path not in paths]
        return paths


def _descendant_ranges(commits: Mapping[str, Commit]) -> dict[str, range]:
    """Numbers the commits so that each commit's range holds exactly its descendants along first parents."""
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


def read_graph(repository: Repository, earlier: CommitGraph | None = None) -> CommitGraph:
    """Reads the history of HEAD. Git is not asked about the commits that an `earlier` graph already has.

    The earlier graph may be that of any other commit, as after an amend, a rebase or a switch of branches.
    """
    if repository.head is None:
        return CommitGraph([], [])
    if earlier:
        with suppress(GitError):  # git may have discarded the earlier head
            return _extend(repository, repository.head, earlier)
    commits = _read_commits(repository, [repository.head], {})
    try:
        return CommitGraph(commits.values(), _read_changes(repository, commits))
    except GitError:
        if not repository.partial:
            raise
        return _graph_of_head_alone(repository, commits[repository.head]._replace(parents=()))


def _extend(repository: Repository, head: str, earlier: CommitGraph) -> CommitGraph:
    """Returns an earlier graph with the new commits added, and without the commits that do not lead to `head`."""
    new = _read_commits(repository, [head, f"^{earlier.head}"], earlier.commits)
    commits = earlier.commits | new
    reachable = {head}
    for commit in reversed(commits.values()):
        if commit.id in reachable:
            reachable.update(commit.parents)
    kept_changes = [change for change in earlier.all_changes if change.commit.id in reachable]
    return CommitGraph(
        [commit for commit in commits.values() if commit.id in reachable],
        [*_read_changes(repository, new), *kept_changes],
    )


def _read_changes(repository: Repository, commits: Mapping[str, Commit]) -> list[FileChange]:
    """Reads what each commit changed, compared with its first parent."""
    pairs = [" ".join([commit.id, *commit.parents[:1]]) for commit in reversed(list(commits.values()))]
    return list(_parse_changes(text(_compare_with_parents(repository, pairs)), commits))


def _compare_with_parents(repository: Repository, pairs: Sequence[str]) -> bytes:
    """Returns git's comparison of each commit with its first parent. A long history is shared among a few processes."""
    renames = "-M100%" if repository.partial else "-M"  # to find a file that is only alike, git must read it
    arguments = ("diff-tree", "--stdin", "-r", "-z", "--root", renames, "--", *_FILES)
    size = max(_COMMITS_PER_PROCESS, math.ceil(len(pairs) / _MOST_PROCESSES))
    parts = [as_lines(pairs[start : start + size]) for start in range(0, len(pairs), size)]
    with ThreadPoolExecutor(_MOST_PROCESSES) as pool:
        return b"".join(pool.map(lambda part: run_git(repository.folder, *arguments, given=part), parts))


def _read_commits(repository: Repository, selection: Sequence[str], known: Mapping[str, Commit]) -> dict[str, Commit]:
    """Reads the selected commits that are not `known`, with parents before their children."""
    options = ("-z", "--topo-order", "--reverse", "--encoding=UTF-8", f"--format={'%x00'.join(_FIELDS)}")
    fields = text(run_git(repository.folder, "log", *options, *selection, "--")).split("\0")
    commits: dict[str, Commit] = {}
    for start in range(0, len(fields) - 1, len(_FIELDS)):
        commit_id, parent_ids, date, seconds, author, subject = fields[start : start + len(_FIELDS)]
        if commit_id in known:  # git can list an excluded commit when the commits' clocks disagree
            continue
        parents = tuple(parent_ids.split())
        time, steps, _ = max([(commits.get(parent) or known[parent]).order for parent in parents], default=(0, 0, ""))
        order = max(time, int(seconds or 0)), steps + 1, commit_id
        commits[commit_id] = Commit(commit_id, date[:10], author, subject, parents, order)
    return commits


def _graph_of_head_alone(repository: Repository, head: Commit) -> CommitGraph:
    """Returns a graph in which HEAD adds every file, for a partial clone that lacks the earlier commits' folders."""
    listing = text(run_git(repository.folder, "ls-tree", "-r", "-z", "--full-name", head.id, "--", "."))
    entries = [entry.partition("\t") for entry in listing.split("\0") if entry.startswith(_ORDINARY_FILE)]
    return CommitGraph(
        [head], [FileChange(head, path, info.split()[2], path) for info, _, path in entries], whole=False
    )


def _parse_changes(output: str, commits: Mapping[str, Commit]) -> Iterator[FileChange]:
    """Parses the output of `git diff-tree`: a commit's id, then each file's modes, blobs, status and paths."""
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
    """Yields the changes of one commit, with each move as a removal from one path and an arrival at another.

    Git misses a move if the file was also rewritten, so the same file name in another folder counts as the same file.
    """
    deleted = {posixpath.basename(change.path): change.path for status, change in changes if status == "D"}
    moved_away = set()
    for status, change in changes:
        if status == "A" and (old_path := deleted.pop(posixpath.basename(change.path), None)):
            change = change._replace(old_path=old_path)
        if change.old_path != change.path:
            moved_away.add(change.old_path)
            yield FileChange(change.commit, change.old_path, "", "")
        if status != "D":
            yield change
    yield from (change for status, change in changes if status == "D" and change.path not in moved_away)
