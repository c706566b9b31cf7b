"""Finds the traces that drafts can leave in what is published: their files, their users and their old revisions."""

import os
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from exposite.history.lineage import Revision, Snapshot
from exposite.history.on_demand import ProjectHistory
from exposite.history.releases import PAGE
from exposite.problems import listed
from exposite.project.audience import PublishedContent, device_page
from exposite.project.cache import key_of
from exposite.project.site_config import Site
from exposite.project.sources import ValidFile
from exposite.project.updating import file_names
from exposite.reading.identity import default_id
from exposite.reading.mentions import mentions

_WITHHELD = "(This commit message is not published.)"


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


def lines_without_effect(site: Site, content: PublishedContent, files: Mapping[str, ValidFile]) -> list[str]:
    """Returns a warning for each line of `draft_docs` that is about devices and matches none, as it may be mistyped."""
    lines = [line for line in site.draft_lines if "devices/" in line.casefold() and not line.startswith(("!", "#"))]
    if not lines or any(name not in files and "/" not in name for name in content.drafts):
        return []  # a line may be there for a deleted device, whose path is not known here
    paths = [f"{folder}{page}" for folder in content.drafts.values() for page in ("index.md", PAGE)]
    paths += [*(file.path for file in files.values()), *(f"devices/{device}/history.md" for device in files)]
    paths += file_names(site.docs)
    return [
        f"The line `{line}` of draft_docs matches no device. If it should hide a product, correct its spelling."
        for line in lines
        if not any(map(site.with_only(line).is_draft, paths))
    ]


def without_drafts(
    history: ProjectHistory, site: Site, files: Mapping[str, ValidFile], drafts: Collection[str]
) -> ProjectHistory:
    """Returns the history without what would give a draft away.

    It leaves out a commit message that names a draft, and the revisions in which a device had a draft module or antenna
    that it no longer has. It also leaves out the revisions in which a device's file was a draft with another path and
    another id. Git sees a rename when one commit deletes a file and adds a similar one, so the history would otherwise
    show a cancelled product, or the code name that the product had before it was announced.
    """
    if site.drafts is None:
        return history
    by_path = {file.path: file for file in files.values()}
    names = _names_of(drafts, files)

    def is_hidden(snapshot: Snapshot | None, path: str) -> bool:
        if snapshot is None:
            return False
        if any(part.name in drafts and part.name not in by_path[path].source.modules for part in snapshot.modules):
            return True
        if snapshot.file.path == history.repository.path_of(path):
            return False
        old_path = snapshot.file.path.removeprefix(history.repository.prefix)
        old_id = mentions(snapshot.file.data or b"").id or default_id(old_path)
        return old_id != by_path[path].facts.id and (site.is_draft(old_path) or site.is_draft(device_page(old_id)))

    def publishable(revisions: Sequence[Revision], path: str) -> list[Revision]:
        """A revision that follows a hidden one is compared with the last revision that is shown."""
        shown: list[Revision] = []
        for commit, old, new in reversed(revisions):
            if is_hidden(new or old, path):
                continue
            last_shown = shown[-1].new if shown else None
            message = _words(commit.subject)
            subject = _WITHHELD if any(name in message for name in names) else commit.subject
            shown.append(Revision(commit._replace(subject=subject), last_shown if is_hidden(old, path) else old, new))
        return shown[::-1]

    def read_revisions(paths: Sequence[str]) -> dict[str, list[Revision]]:
        revisions = history.read_revisions(paths)
        return {path: publishable(revisions[path], path) for path in paths}

    hidden = key_of(site.path, site.draft_lines, sorted(drafts), names)
    devices = {
        path: device._replace(identity=(device.identity, hidden)) if drafts or device.was_renamed else device
        for path, device in history.devices.items()
    }
    return ProjectHistory(history.repository, devices, read_revisions)


def _names_of(drafts: Collection[str], files: Mapping[str, ValidFile]) -> list[str]:
    """Returns what people may call the drafts: the id, the model, the name, and the first word of the name.

    What is also part of a published device's id, model or name is no secret, and is left out.
    """
    names = {draft for draft in drafts if "/" not in draft}
    public = ""
    for device, file in files.items():
        if device in drafts:
            names |= {file.facts.name, file.facts.model, *file.facts.name.split()[:1]}
        else:
            public += _words(f"{device} {file.facts.name} {file.facts.model}")
    return sorted(name for name in map(_words, names) if name.strip() and name not in public)


def _words(text: str) -> str:
    """Reduces a text to its words and numbers, each between spaces, so that "ZN-9" is found in "the zn9's cable"."""
    return " {} ".format(" ".join(re.findall(r"\d+|[^\W\d_]+", text.casefold())))
