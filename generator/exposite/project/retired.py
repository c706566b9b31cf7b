"""Decides whether a device that has releases but no file any more was a draft when its file was deleted.

A pattern of `draft_docs` can name a device by the path of its file. Deleting the file of a cancelled product must not
publish its releases, and retiring an announced product must not take cited releases off the site.
"""

import json
from collections.abc import Collection, Mapping, Sequence

from exposite.history.on_demand import last_paths
from exposite.history.releases import PAGE, Release
from exposite.problems import InputError, Problem
from exposite.project.audience import device_page, release_folder
from exposite.project.cache import Cache, key_of
from exposite.project.folders import Project
from exposite.project.site_config import Site
from exposite.project.updating import file_names
from exposite.reading.files import shown

_KEY = "paths"
"""The entry's key does not depend on the code, so that the entry outlasts an upgrade."""


def retired_drafts(
    project: Project,
    site: Site,
    paths: Mapping[str, str],
    releases: Mapping[str, Sequence[Release]],
    commit_cache: Cache,
) -> set[str]:
    """Returns the ids of the devices that have releases, no longer have a file, and were drafts until then.

    `paths` maps the id of each present device to its file. Git says where a device's file last was. Without that, its
    latest release does. If the device may have been a draft although they say otherwise, an error asks the user to
    decide.
    """
    last_built = _remember_paths(project, paths, releases.keys())
    retired = [
        device
        for device in sorted(releases.keys() - paths.keys())
        if not site.is_draft(device_page(device)) and not site.is_announced(device)
    ]
    if site.drafts is None or not retired:
        return set()
    committed = last_paths(project.root, retired, commit_cache, key_of)
    drafts, problems = set(), []
    for device in retired:
        if site.is_draft(committed.get(device) or releases[device][0].record.source):
            drafts.add(device)
        elif device in last_built:
            if site.is_draft(last_built[device]):
                problems.append(_unknown_if_draft(project, device, f"its file was the draft {last_built[device]}"))
        elif device not in committed and _may_name_files(site, paths, releases):
            problems.append(
                _unknown_if_draft(project, device, "without the whole git history it may have been a draft")
            )
    if problems:
        raise InputError(problems)
    return drafts


def _remember_paths(project: Project, paths: Mapping[str, str], released: Collection[str]) -> dict[str, str]:
    """Stores the path of each released device's file in the cache, and returns these with those of deleted files."""
    cache = Cache(project.cache / "released")
    entry = cache.get(_KEY)
    before: dict[str, str] = json.loads(entry[_KEY]) if entry else {}
    now = {device: path for device, path in {**before, **paths}.items() if device in released}
    if now != before:
        cache.keep_only(())
        cache.put(_KEY, {_KEY: json.dumps(now).encode()})
    return now


def _may_name_files(site: Site, paths: Mapping[str, str], releases: Mapping[str, Sequence[Release]]) -> bool:
    """Says whether any pattern of `draft_docs` matches a device file or matches no page, so may be about a file."""
    pages = [device_page(device) for device in (*paths, *releases)]
    pages += [release_folder(release) + PAGE for device in releases for release in releases[device]]
    pages += [*(site.path + page for page in pages), *file_names(site.docs)]
    return any(
        any(map(pattern.match_file, paths.values())) or not any(map(pattern.match_file, pages))
        for pattern in (site.drafts.patterns if site.drafts else ())
        if pattern.include
    )


def _unknown_if_draft(project: Project, device: str, reason: str) -> Problem:
    """Returns the problem that asks the user whether the releases of a deleted device may be published."""
    message = (
        f"the device {device} has releases but no file any more, and {reason}; add a line to `draft_docs`: "
        f"`devices/{device}/` to keep its releases off the site, or `!devices/{device}/` to publish them"
    )
    return Problem(shown(project.config_file), 1, 1, message)
