"""A site is built in the cache, and only a complete one is carried over, so that no failure leaves half a site."""

import os
import re
import uuid
from collections.abc import Collection
from pathlib import Path

from exposite.problems import InputError, Problem, refusal
from exposite.project.cache import remove
from exposite.project.folders import Project
from exposite.project.updating import FileUpdate, is_inside, update_folder
from exposite.reading.files import shown

LEDGER = ".exposite-site"
"""The files of a site that a build wrote. Any other file there is the user's, and is kept."""

_BY_MKDOCS = re.compile(rb'<meta name="generator" content="mkdocs-|MkDocs version :')


class Staging:
    """Only for whoever holds the project's lock."""

    def __init__(self, project: Project, site: Path) -> None:
        self.site = site
        self.folder = project.cache / "staging"
        self.discard()  # what a killed build left
        self.folder.mkdir(parents=True)
        self._seal = self.folder / f".{uuid.uuid4().hex}"
        self._seal.touch()

    def publish(self) -> None:
        """Writes only what changed."""
        built = _files(self.folder) - {self._seal.name}
        if not self._seal.exists():
            raise refusal("the folder was deleted during the build; build again", shown(self.folder))
        listed = self._ledger()
        ours = self._left_by_mkdocs(built) if listed is None else listed
        stale = sorted(ours - built)
        # Where letter case makes no difference, removing `A.html` removes `a.html`.
        going = {name.casefold() for name in stale}
        changed = sorted(name for name in built if name.casefold() in going or self._differs(name))
        if in_the_way := [name for name in changed if name not in ours and self._is_taken(name, going)]:
            message = "Exposite did not write this file, and would have to replace it; move or delete it"
            raise InputError(Problem(shown(self.site / name), 1, 1, message) for name in in_the_way[:20])

        changes = [FileUpdate(name, None) for name in stale if (self.site / name).is_file()]
        changes += [FileUpdate(name, self.folder / name) for name in changed]
        if built != listed:  # should the run be killed, the ledger knows the files of both sites
            changes = [_ledger(built | ours), *changes, _ledger(built)]
        update_folder(self.site, changes)

    def discard(self) -> None:
        remove(self.folder)

    def _differs(self, name: str) -> bool:
        try:
            return (self.site / name).read_bytes() != (self.folder / name).read_bytes()
        except OSError:
            return True

    def _is_taken(self, name: str, going: Collection[str]) -> bool:
        path = self.site / name
        if path.is_dir() and not path.is_symlink():
            return any(f"{name}/{inside}".casefold() not in going for inside in _files(path))
        return os.path.lexists(path) and name.casefold() not in going

    def _ledger(self) -> set[str] | None:
        path = self.site / LEDGER
        return set(filter(is_inside, path.read_text("utf-8", "replace").splitlines())) if path.is_file() else None

    def _left_by_mkdocs(self, built: set[str]) -> set[str]:
        """In a site that MkDocs built without this plugin: its pages, and whatever it would write again."""
        if not (self.site / "sitemap.xml.gz").is_file():
            return set()
        present = {name for name in _files(self.site) if not name.startswith(".")}
        pages = (name for name in present - built if name.endswith(".html"))
        return (present & built) | {name for name in pages if _BY_MKDOCS.search((self.site / name).read_bytes())}


def _ledger(names: Collection[str]) -> FileUpdate:
    return FileUpdate(LEDGER, "".join(f"{name}\n" for name in sorted(names)).encode())


def _files(folder: Path) -> set[str]:
    found = set()
    for parent, _, names in os.walk(folder):
        prefix = Path(parent).relative_to(folder).as_posix()
        found |= {f"{prefix}/{name}".removeprefix("./") for name in names}
    return found
