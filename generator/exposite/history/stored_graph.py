"""Keeps the commit graph in the cache, so that a build asks git only about the commits that are new."""

import json
from collections.abc import Collection, Mapping
from typing import Protocol

from exposite.history.git import Repository
from exposite.history.graph import Commit, CommitGraph, FileChange, read_graph


class GraphStore(Protocol):
    """A place that keeps named bytes under a key, and returns None for an entry that is missing or damaged."""

    def get(self, key: str) -> Mapping[str, bytes] | None: ...

    def put(self, key: str, entry: Mapping[str, bytes]) -> None: ...

    def keep_only(self, keys: Collection[str]) -> None: ...


def read_graph_with_store(repository: Repository, store: GraphStore, key: str) -> CommitGraph:
    """Reads the history of HEAD, reusing the graph that is stored under `key`, and stores the new graph there.

    The key must cover `Repository.history_settings`, since those can change what a commit looks like.
    """
    entry = store.get(key)
    earlier = _unpack(entry["graph"]) if entry else None
    if earlier and earlier.head == repository.head:
        return earlier
    graph = read_graph(repository, earlier)
    store.keep_only([key])
    store.put(key, {"graph": _pack(graph)})
    return graph


def _pack(graph: CommitGraph) -> bytes:
    """Writes a graph as JSON. A change names its commit by its position in the list of commits."""
    positions = {commit_id: position for position, commit_id in enumerate(graph.commits)}
    changes = [(positions[change.commit.id], *change[1:]) for change in graph.all_changes]
    return json.dumps([list(graph.commits.values()), changes], separators=(",", ":")).encode()


def _unpack(data: bytes) -> CommitGraph:
    commit_rows, change_rows = json.loads(data)
    commits = [
        Commit(commit_id, date, author, subject, tuple(parents), tuple(order))
        for commit_id, date, author, subject, parents, order in commit_rows
    ]
    changes = [FileChange(commits[position], path, blob, old_path) for position, path, blob, old_path in change_rows]
    return CommitGraph(commits, changes)
