"""Describes the drafts that a build has left out, so that the finished site can be checked for them."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from exposite.problems import listed
from exposite.project.audience import PublishedContent
from exposite.project.sources import ValidFile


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
