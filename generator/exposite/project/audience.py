"""Which devices and releases a site may show, and at which addresses its releases are cited."""

import html
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from exposite.history.releases import PAGE, Release
from exposite.project.site_config import Site
from exposite.project.updating import is_inside

_CITED = re.compile(r'<span id="address">([^<]*)</span>')


class PublishedContent(NamedTuple):
    devices: list[str]
    retired: list[str]
    """Devices that have releases and no file."""
    releases: dict[str, list[Release]]
    drafts: list[str]
    """The devices and releases that are left out as drafts."""


def shown_on(site: Site, sources: Mapping[str, str], releases: Mapping[str, Sequence[Release]]) -> PublishedContent:
    """`sources` has the path of each device's file, by its id.

    Nothing of a draft is shown. A device that is only excluded keeps its releases, since they may be cited.
    """
    known = {device: each[0].record.source for device, each in releases.items()} | dict(sources)
    drafts = {device for device, source in known.items() if site.is_draft(_page(device)) or site.is_draft(source)}
    listed = {device for device in known.keys() - drafts if not site.is_excluded(_page(device))}
    published: dict[str, list[Release]] = {}
    for device in sorted(releases.keys() - drafts):
        for release in releases[device]:
            if site.is_draft(f"{_folder(release)}{PAGE}"):
                drafts.add(f"{device}/{release.record.label}")
            else:
                published.setdefault(device, []).append(release)
    return PublishedContent(
        devices=[device for device in sources if device in listed],
        retired=sorted((published.keys() - sources.keys()) & listed),
        releases=published,
        drafts=sorted(drafts),
    )


def release_files(site: Site, release: Release) -> dict[str, bytes]:
    """By their paths in the site. A release that was made under another `path` also stays at the address it cites."""
    contents = {name: path.read_bytes() for name, path in release.files.items()}
    folders = [site.path + _folder(release)]
    if cited := _CITED.search(contents[PAGE].decode("utf-8", "replace")):
        within = html.unescape(cited[1]).removeprefix(site.url)
        if is_inside(within) and within.endswith(_folder(release) + PAGE):
            folders.append(within.removesuffix(PAGE))
    return {folder + name: content for folder in folders for name, content in contents.items()}


def _page(device: str) -> str:
    return f"devices/{device}/index.md"


def _folder(release: Release) -> str:
    return f"devices/{release.record.device}/releases/{release.record.label}/"
