"""Finds the traces that drafts can leave in what is published: their files, their users and their old revisions."""

import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from exposite.history.lineage import Revision, Snapshot
from exposite.history.on_demand import ProjectHistory
from exposite.history.releases import PAGE
from exposite.problems import listed
from exposite.project.audience import PublishedContent, device_page
from exposite.project.cache import key_of
from exposite.project.owned import generated_names
from exposite.project.site_config import Site
from exposite.project.sources import ValidFile
from exposite.project.updating import file_names
from exposite.reading.files import shown as shown_path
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
    product_names: tuple[str, ...]
    """Its name and its model in the form of `as_words`, unless a published device has them too."""


def describe_drafts(content: PublishedContent, files: Mapping[str, ValidFile], public: Iterable[Path]) -> list[Draft]:
    """Returns each draft with the folder, files and product names that must not appear on the site.

    `public` yields the files that the published devices and the settings use.
    """
    if not content.drafts:
        return []
    used = set(map(os.path.realpath, public))
    own_files = {name: files[name].source.own_files() for name in content.drafts if name in files}
    names = _product_names(content.drafts, files)
    return [
        Draft(name, folder, frozenset(map(os.path.realpath, own_files.get(name, ()))) - used, names.get(name, ()))
        for name, folder in content.drafts.items()
    ]


def own_files_that_name_drafts(site: Site, drafts: Sequence[Draft]) -> Iterator[str]:
    """Yields a warning for each of the team's own published files that has the name or model of a draft.

    The same words may mean something else there, so this does not stop the build.
    """
    if not any(draft.product_names for draft in drafts):
        return
    for name in sorted(filter(site.publishes, file_names(site.docs) - generated_names(site.docs))):
        words = as_words(f"{name} {text_of(site.docs / name)}")
        if named := [draft.name for draft in drafts if any(product in words for product in draft.product_names)]:
            yield (
                f"{shown_path(site.docs / name)} has the name or model of a draft ({listed(named)}), and is published. "
                "Check the file, and add it to draft_docs if it must not be on the site."
            )


def text_of(path: Path) -> str:
    """Returns the text of a file, or nothing if the file cannot be read or is not text."""
    with suppress(OSError), path.open("rb") as file:
        start = file.read(8000)
        return "" if b"\0" in start else (start + file.read()).decode("utf-8-sig", "replace")
    return ""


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
    """Returns a warning for each line of `draft_docs` that contains `devices/` but matches no device."""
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
    """Returns the history without the commit messages and revisions that would reveal a draft.

    It leaves out a commit message that names a draft, and these revisions of a published device:

    - The device had a draft module or antenna, which it no longer has.
    - Its file had the name or model of a draft, which it no longer has, as when it began as a copy of the draft's file.
    - Its file was a draft with another path and another id. Git sees a rename when one commit deletes a file and adds a
      similar one, so the history would show a cancelled product, or the code name of a product that is now announced.
    """
    if site.drafts is None:
        return history
    by_path = {file.path: file for file in files.values()}
    products = [name for names in _product_names(drafts, files).values() for name in names]
    names = [*products, *_short_names(drafts, files)]

    @cache
    def products_in(data: bytes | None) -> set[str]:
        words = as_words((data or b"").decode("utf-8", "replace")) if products else ""
        return {name for name in products if name in words}

    def is_hidden(snapshot: Snapshot | None, path: str) -> bool:
        """Says whether a revision of the device at `path` would give a draft away."""
        if snapshot is None:
            return False
        today = by_path[path].source
        if any(part.name in drafts and part.name not in today.modules for part in snapshot.modules):
            return True
        if products_in(snapshot.file.data) - products_in(today.data):
            return True
        if snapshot.file.path == history.repository.path_of(path):
            return False
        old_path = snapshot.file.path.removeprefix(history.repository.prefix)
        old_id = mentions(snapshot.file.data or b"").id or default_id(old_path)
        return old_id != by_path[path].facts.id and (site.is_draft(old_path) or site.is_draft(device_page(old_id)))

    def publishable(revisions: Sequence[Revision], path: str) -> list[Revision]:
        """Returns the revisions that may be shown, and withholds each commit message that names a draft.

        A revision that follows a hidden one is compared with the last revision that is shown.
        """
        shown: list[Revision] = []
        for commit, old, new in reversed(revisions):
            if is_hidden(new or old, path):
                continue
            last_shown = shown[-1].new if shown else None
            message = as_words(commit.subject)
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


def _product_names(drafts: Collection[str], files: Mapping[str, ValidFile]) -> dict[str, tuple[str, ...]]:
    """Returns the name and the model of each draft, in the form of `as_words`."""
    public = _public_words(drafts, files)
    return {
        draft: _names_not_public([files[draft].facts.name, files[draft].facts.model], public)
        for draft in drafts
        if draft in files
    }


def _short_names(drafts: Collection[str], files: Mapping[str, ValidFile]) -> tuple[str, ...]:
    """Returns what a commit message may also call the drafts: their ids, and the first words of their names."""
    first_words = [word for draft in drafts if draft in files for word in files[draft].facts.name.split()[:1]]
    return _names_not_public(
        [*(draft for draft in drafts if "/" not in draft), *first_words], _public_words(drafts, files)
    )


def _public_words(drafts: Collection[str], files: Mapping[str, ValidFile]) -> str:
    """Returns the ids, names and models of the devices that are not drafts, in the form of `as_words`."""
    facts = (file.facts for device, file in files.items() if drafts and device not in drafts)
    return "".join(as_words(f"{device.id} {device.name} {device.model}") for device in facts)


def _names_not_public(names: Iterable[str], public: str) -> tuple[str, ...]:
    """Returns the names in the form of `as_words`, without those that are part of a published device's name."""
    return tuple(name for name in map(as_words, names) if name.strip() and name not in public)


def as_words(text: str) -> str:
    """Reduces a text to its words and numbers, each between spaces, so that "ZN-9" is found in "the zn9's cable"."""
    return " {} ".format(" ".join(re.findall(r"\d+|[^\W\d_]+", text.casefold())))
