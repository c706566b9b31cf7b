"""Tells cheaply whether a device's history has changed, and reads its revisions only when they are asked for."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from exposite.history.git import PARTIAL, GitError, open_repository
from exposite.history.graph import read_graph
from exposite.history.lineage import Lineage, Revision
from exposite.history.log import RepositoryHistory, lacks_content, read_history, repository_history
from exposite.history.stored_graph import GraphStore, read_graph_with_store


class DeviceHistory(NamedTuple):
    """A device's history without its revisions. No commit to another device changes it."""

    repository: RepositoryHistory
    identity: object
    """A value that differs whenever the device's revisions differ, so it can stand for them in a cache key."""
    was_renamed: bool
    """Whether some of the revisions may be of a file at another path."""


class ProjectHistory(NamedTuple):
    """The history of a project's devices. Each device is named by the path of its file from the project's folder."""

    repository: RepositoryHistory
    devices: Mapping[str, DeviceHistory]
    read_revisions: Callable[[Sequence[str]], Mapping[str, Sequence[Revision]]]
    """Returns the revisions of some devices, newest first. If it raises GitError, use `read_at_once` instead."""


def read_on_demand(root: Path, devices: Sequence[str], store: GraphStore, key_of: Callable[..., str]) -> ProjectHistory:
    """Reads the new commits and each device's last change, and leaves the devices' revisions for later."""
    try:
        repository = open_repository(root)
        # A partial clone can gain the content of old files without any new commit, so nothing is kept for it.
        if repository is None or repository.head is None or repository.partial:
            return read_at_once(root, devices)
        settings_key = key_of(repository.history_settings())
        graph = read_graph_with_store(repository, store, settings_key)
        lineage = Lineage(repository, graph)
        latest = lineage.latest([repository.prefix + device for device in devices])
        history = repository_history(repository, graph)
    except GitError:
        return read_at_once(root, devices)

    def read_revisions(wanted: Sequence[str]) -> dict[str, list[Revision]]:
        revisions = lineage.revisions([history.path_of(device) for device in wanted])
        if lacks_content(revisions):
            raise GitError(PARTIAL)
        return dict(zip(wanted, revisions, strict=True))

    histories = {
        device: DeviceHistory(history.of_device(state.snapshot), (settings_key, state.identity), state.was_renamed)
        for device, state in zip(devices, latest, strict=True)
    }
    return ProjectHistory(history, histories, read_revisions)


def read_at_once(root: Path, devices: Sequence[str]) -> ProjectHistory:
    """Reads every device's revisions now, as far as the repository allows. They also serve as the cache key."""
    history, found = read_history(root, devices)
    revisions = {device: found.get(device, []) for device in devices}
    histories = {}
    for device, newest_first in revisions.items():
        paths = {revision.new.file.path for revision in newest_first if revision.new}
        committed = newest_first[0].new if newest_first else None
        histories[device] = DeviceHistory(history.of_device(committed), newest_first, len(paths) > 1)
    return ProjectHistory(history, histories, lambda _: revisions)


def last_paths(root: Path, ids: Sequence[str], store: GraphStore, key_of: Callable[..., str]) -> dict[str, str]:
    """Maps the ids of deleted devices to the last committed paths of their files, as far as git knows them."""
    try:
        repository = open_repository(root)
        if repository is None or repository.head is None:
            return {}
        if repository.partial:
            graph = read_graph(repository)
        else:
            graph = read_graph_with_store(repository, store, key_of(repository.history_settings()))
        lineage = Lineage(repository, graph)
        return {device: path.removeprefix(repository.prefix) for device in ids if (path := lineage.last_path(device))}
    except GitError:
        return {}
