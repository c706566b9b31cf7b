"""Reads a project's history: the state of the repository, and the revisions of each device."""

import os
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, NamedTuple

from exposite.history.git import PARTIAL, SHALLOW, GitError, Repository, open_repository
from exposite.history.graph import CommitGraph, read_graph
from exposite.history.lineage import Lineage, Revision, Snapshot, figure_path

__all__ = ["RepositoryHistory", "Revision", "lacks_content", "read_history", "repository_history", "source_date"]


class RepositoryHistory(NamedTuple):
    """What is known of the repository as a whole. Paths are from its top."""

    state: Literal["none", "unreadable", "git"]
    prefix: str = ""
    shallow: bool = False
    """Whether the clone lacks the older commits, or all of their content."""
    head: str | None = None
    head_date: str | None = None
    uncommitted: frozenset[str] = frozenset()
    trouble: str = ""
    """Why the history is missing or incomplete, and the remedy. It may name a local folder, so no page shows it."""

    def path_of(self, device: str, figure: str = "") -> str:
        """Returns the path in the repository of a device file (given from the project's folder) or of its figure."""
        return figure_path(self.prefix + device, figure) if figure else self.prefix + device

    def of_device(self, committed: Snapshot | None) -> "RepositoryHistory":
        """Returns a copy with only what concerns one device, so that no change to another device changes it.

        `committed` holds the device's files as HEAD has them.
        """
        held = committed.paths if committed else frozenset()
        return self._replace(head=None, head_date=None, uncommitted=self.uncommitted & held, trouble="")

    @property
    def warning(self) -> str:
        """The message for the console if the history is missing or incomplete, and otherwise an empty text."""
        if not self.trouble:
            return ""
        if self.state == "unreadable":
            return f"Pages and exhibits have no history and cite no commit: {self.trouble}."
        if self.shallow:
            return f"The history is incomplete, and a device's last change may be unknown: {self.trouble}."
        return f"Some old revisions cannot be shown: {self.trouble}."


def source_date() -> str | None:
    """Returns the day that SOURCE_DATE_EPOCH names, or None if it is not set to a valid time."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    return datetime.fromtimestamp(int(epoch), UTC).date().isoformat() if epoch.isdecimal() and len(epoch) < 12 else None


def read_history(root: Path, devices: Iterable[str]) -> tuple[RepositoryHistory, dict[str, list[Revision]]]:
    """Returns the state of the repository, and each device's revisions with the newest first.

    `devices` are paths from the project's folder. A device's revisions hold everything that its history depends on, and
    no commit to another device changes them.
    """
    try:
        repository = open_repository(root)
        if repository is None:
            return RepositoryHistory("none"), {}
        graph = read_graph(repository)
        paths = {device: repository.prefix + device for device in devices}
        revisions = Lineage(repository, graph).revisions(list(paths.values()))
        history = repository_history(repository, graph)
    except GitError as error:
        return RepositoryHistory("unreadable", trouble=str(error)), {}
    if lacks_content(revisions) and not history.trouble:
        history = history._replace(trouble=PARTIAL)
    return history, dict(zip(paths, revisions, strict=True))


def repository_history(repository: Repository, graph: CommitGraph) -> RepositoryHistory:
    """Describes a repository whose commits have been read, and asks git which files are uncommitted."""
    trouble = SHALLOW if repository.shallow else "" if graph.whole else PARTIAL
    head, shallow = repository.head, repository.shallow or not graph.whole
    date = graph.commits[head].date if head else None
    return RepositoryHistory("git", repository.prefix, shallow, head, date, repository.uncommitted(), trouble)


def lacks_content(devices: Iterable[Sequence[Revision]]) -> bool:
    """Says whether the clone lacks the content of any revision of these devices' files."""
    snapshots = (revision.new for revisions in devices for revision in revisions if revision.new)
    return any(file.data is None for snapshot in snapshots for file in (snapshot.file, *snapshot.modules))
