"""Finds the traces that drafts can leave in what is published: their files, their users and their old revisions."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from exposite.history.lineage import Revision, Snapshot
from exposite.history.on_demand import ProjectHistory
from exposite.problems import listed
from exposite.project.audience import PublishedContent, device_page
from exposite.project.site_config import Site
from exposite.project.sources import ValidFile
from exposite.reading.identity import default_id
from exposite.reading.mentions import mentions


class Draft(NamedTuple):
    """A device, shared antenna or release of which nothing may be on the site."""

    name: str
    """The id, or `id/label` for a single release."""
    folder: str
    """The folder that it would have, from the catalogue's folder and with a closing slash."""
    files: frozenset[str]
    """The real paths of its device file and of the figures that nothing published uses."""


def describe_drafts(content: PublishedContent, files: Mapping[str, ValidFile], public: Iterable[Path]) -> list[Draft]:
    """Describes each draft. `public` yields the files that the published devices and the settings use."""
    if not content.drafts:
        return []
    used = set(map(os.path.realpath, public))
    own_files = {name: files[name].source.own_files() for name in content.drafts if name in files}
    return [
        Draft(name, folder, frozenset(map(os.path.realpath, own_files.get(name, ()))) - used)
        for name, folder in content.drafts.items()
    ]


def drafts_in_use(content: PublishedContent, files: Mapping[str, ValidFile]) -> list[str]:
    """Returns a warning for each draft module or antenna whose data a published product has to show."""
    users: dict[str, list[str]] = {}
    for device in content.devices:
        for part in content.drafts.keys() & files[device].source.modules.keys():
            users.setdefault(part, []).append(device)
    return [
        f"{part} is a draft, but its name and its data are on the site, because these published devices use it: "
        f"{listed(devices)}. To hide it completely, make those devices drafts too."
        for part, devices in sorted(users.items())
    ]


def without_drafts(history: ProjectHistory, site: Site, files: Mapping[str, ValidFile]) -> ProjectHistory:
    """Returns the history without the revisions from before a draft became a published device with a new path and id.

    Git sees a rename when one commit deletes a file and adds a similar one. The history of a published device would
    then show a cancelled product, or the code name that the product had before it was announced.
    """
    if site.drafts is None:
        return history
    ids = {file.path: device for device, file in files.items()}

    def is_hidden(snapshot: Snapshot | None, path: str) -> bool:
        if snapshot is None or snapshot.file.path == history.repository.path_of(path):
            return False
        old_path = snapshot.file.path.removeprefix(history.repository.prefix)
        old_id = mentions(snapshot.file.data or b"").id or default_id(old_path)
        return old_id != ids[path] and (site.is_draft(old_path) or site.is_draft(device_page(old_id)))

    def read_revisions(paths: Sequence[str]) -> dict[str, list[Revision]]:
        revisions = history.read_revisions(paths)
        return {
            path: [
                revision._replace(old=None) if is_hidden(revision.old, path) else revision
                for revision in revisions[path]
                if not is_hidden(revision.new or revision.old, path)
            ]
            for path in paths
        }

    devices = {
        path: device._replace(identity=(device.identity, site.path, site.draft_lines)) if device.was_renamed else device
        for path, device in history.devices.items()
    }
    return ProjectHistory(history.repository, devices, read_revisions)
