"""Has the site built in the cache and copies only a complete site to `site/`, so that no failure leaves half a site."""

import os
import re
import uuid
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from exposite.problems import InputError, Problem, refusal
from exposite.project.cache import remove
from exposite.project.drafts import Draft
from exposite.project.folders import Project
from exposite.project.leftovers import refuse_leftovers_in_site
from exposite.project.site_config import Site
from exposite.project.updating import WORK_FOLDER, FileUpdate, file_names, is_inside, update_folder
from exposite.reading.files import shown

LEDGER = ".exposite-site"
"""The file that lists what a build wrote into the site. Any other file there is the user's, and is kept."""

_ANY_NAME = "surrogateescape"
"""The error handler with which the ledger can hold a file name that is not UTF-8."""
_BY_MKDOCS = re.compile(rb'<meta name="generator" content="mkdocs-|MkDocs version :')


class Staging:
    """The folder in which MkDocs builds the site. Only the holder of the project's lock may use it."""

    def __init__(self, project: Project, site: Path) -> None:
        self.site = site
        self.folder = project.cache / "staging"
        self.discard()  # what a killed build left
        self.folder.mkdir(parents=True)
        self._marker = self.folder / f".{uuid.uuid4().hex}"
        self._marker.touch()
        self._unchanged: set[str] = set()

    def keep_if_unchanged(self, name: str, content: bytes) -> bool:
        """Says whether the real site already has a file with this content and, if so, marks the file as built.

        The caller then need not write the file into the staging folder, which is slow for thousands of files.
        """
        with suppress(OSError):
            if name in self._last_built and (self.site / name).read_bytes() == content:
                self._unchanged.add(name)
        return name in self._unchanged

    @cached_property
    def _last_built(self) -> set[str]:
        """The files that the last build wrote. It is empty if two of their names differ only in letter case."""
        names = _read_ledger(self.site) or set()
        return names if len({name.casefold() for name in names}) == len(names) else set()

    def publish(self, settings: Site, drafts: Collection[Draft]) -> None:
        """Makes the real site equal to the staged one. It writes only the files that changed, and keeps the user's.

        If something of a draft would be in the site afterwards, it raises an error and changes nothing.
        """
        staged = file_names(self.folder) - {self._marker.name}
        built = staged | self._unchanged
        if not self._marker.exists():
            raise refusal("the folder was deleted during the build; build again", shown(self.folder))
        listed = _read_ledger(self.site)
        owned = self._left_by_mkdocs(built) if listed is None else listed
        stale = sorted(owned - built)
        # Where letter case makes no difference, removing `A.html` removes `a.html`.
        removed = {name.casefold() for name in stale}
        changed = sorted(name for name in staged if name.casefold() in removed or self._differs_from_site(name))
        if in_the_way := [name for name in changed if name not in owned and self._is_taken(name, removed)]:
            message = "Exposite did not write this file, and would have to replace it; move or delete it"
            raise InputError(Problem(shown(self.site / name), 1, 1, message) for name in in_the_way[:20])
        present = file_names(self.site) - {LEDGER}
        kept = {name for name in present - built - owned if not name.startswith(f"{WORK_FOLDER}/")}
        refuse_leftovers_in_site(settings, self.site, built, kept, drafts)

        changes = [FileUpdate(name, None) for name in stale if (self.site / name).is_file()]
        changes += [FileUpdate(name, self.folder / name) for name in changed]
        if built != listed:  # should the run be killed, the ledger knows the files of both sites
            changes = [_ledger_update(built | owned), *changes, _ledger_update(built)]
        update_folder(self.site, changes)

    def discard(self) -> None:
        """Deletes the staged site, and leaves the real site as it is."""
        remove(self.folder)

    def _differs_from_site(self, name: str) -> bool:
        """Says whether a staged file is missing from the real site, or has other content there."""
        try:
            return (self.site / name).read_bytes() != (self.folder / name).read_bytes()
        except OSError:
            return True

    def _is_taken(self, name: str, removed: Collection[str]) -> bool:
        """Says whether something will still be at a path of the site after the `removed` files have gone."""
        path = self.site / name
        if path.is_dir() and not path.is_symlink():
            return any(f"{name}/{inside}".casefold() not in removed for inside in file_names(path))
        return os.path.lexists(path) and name.casefold() not in removed

    def _left_by_mkdocs(self, built: set[str]) -> set[str]:
        """Returns the files of a site without a ledger that count as generated: MkDocs' pages, and all in `built`."""
        if not (self.site / "sitemap.xml.gz").is_file():
            return set()
        present = {name for name in file_names(self.site) if not name.startswith(".")}
        pages = (name for name in present - built if name.endswith(".html"))
        return (present & built) | {name for name in pages if _BY_MKDOCS.search((self.site / name).read_bytes())}


def withdraw_drafts(site: Path, drafts: Collection[Draft]) -> None:
    """Deletes the files of drafts that the last build wrote into a site, and takes their names out of its ledger.

    Another site engine, such as Zensical, would replace the pages but keep the ledger, which names the drafts.
    """
    listed = (_read_ledger(site) if drafts else None) or set()
    if names := {name for name in listed if any(f"/{draft.folder}" in f"/{name}" for draft in drafts)}:
        removals = [FileUpdate(name, None) for name in sorted(names) if (site / name).is_file()]
        update_folder(site, [*removals, _ledger_update(listed - names)])


def _read_ledger(site: Path) -> set[str] | None:
    """Returns the files that the last build wrote, or None if the site has no ledger."""
    path = site / LEDGER
    return set(filter(is_inside, path.read_text("utf-8", _ANY_NAME).splitlines())) if path.is_file() else None


def _ledger_update(names: Collection[str]) -> FileUpdate:
    """Returns the update that rewrites the site's list of built files."""
    return FileUpdate(LEDGER, "".join(f"{name}\n" for name in sorted(names)).encode("utf-8", _ANY_NAME))
