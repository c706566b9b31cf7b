"""Decides which devices and releases a site may publish, and at which addresses the releases appear."""

import html
import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from exposite.history.releases import PAGE, Release
from exposite.project.site_config import Site
from exposite.project.updating import is_inside

_CITED_ADDRESS = re.compile(r'<span id="address">([^<]*)</span>')


class PublishedContent(NamedTuple):
    """The devices and releases that a site publishes, and the drafts that it leaves out."""

    devices: list[str]
    retired: list[str]
    """The ids of the devices that have releases but no longer have a device file."""
    releases: dict[str, list[Release]]
    drafts: dict[str, str]
    """The folder of each device or release that is left out as a draft, by its id or by `id/label`."""


def published_content(
    site: Site, sources: Mapping[str, str], releases: Mapping[str, Sequence[Release]], retired_drafts: Collection[str]
) -> PublishedContent:
    """Sorts the project's devices and releases into those that are published and those that are drafts.

    `sources` maps each device's id to the path of its file, and `retired_drafts` names the devices whose deleted files
    were drafts. Nothing of a draft is published. A device that is only excluded (`exclude_docs`) keeps its releases,
    because somebody may have cited them.
    """
    known = {*sources, *releases}
    draft_ids = {device for device in known if site.is_draft(device_page(device))}.union(retired_drafts)
    draft_ids |= {device for device, source in sources.items() if site.is_draft(source)}
    drafts = {device: f"devices/{device}/" for device in draft_ids}
    listed = {device for device in known - draft_ids if not site.is_excluded(device_page(device))}
    published: dict[str, list[Release]] = {}
    for device in sorted(releases.keys() - draft_ids):
        for release in releases[device]:
            if site.is_draft(f"{release_folder(release)}{PAGE}"):
                drafts[f"{device}/{release.record.label}"] = release_folder(release)
            else:
                published.setdefault(device, []).append(release)
    return PublishedContent(
        devices=[device for device in sources if device in listed],
        retired=sorted((published.keys() - sources.keys()) & listed),
        releases=published,
        drafts=dict(sorted(drafts.items())),
    )


def release_files(site: Site, release: Release) -> dict[str, bytes]:
    """Returns the content of a release's files, by their paths in the site.

    If the site's `path` has changed since the release was made, the files also appear at the address that the release
    cites.
    """
    contents = {name: path.read_bytes() for name, path in release.files.items()}
    folders = [site.path + release_folder(release)]
    if cited := _CITED_ADDRESS.search(contents[PAGE].decode("utf-8", "replace")):
        path_in_site = html.unescape(cited[1]).removeprefix(site.url)
        if is_inside(path_in_site) and path_in_site.endswith(release_folder(release) + PAGE):
            folders.append(path_in_site.removesuffix(PAGE))
    return {folder + name: content for folder in folders for name, content in contents.items()}


def device_page(device: str) -> str:
    """Returns the path of a device's page, from the catalogue's folder."""
    return f"devices/{device}/index.md"


def release_folder(release: Release) -> str:
    """Returns the path at which a release is published, from the catalogue's folder."""
    return f"devices/{release.record.device}/releases/{release.record.label}/"
