"""A site is built beside the last good one and then takes its place, so that no failure leaves half a site."""

import os
import shutil
import tempfile
from pathlib import Path

from exposite.problems import InputError, Problem
from exposite.project.owned import is_inside, replace_file
from exposite.reading.files import shown

LEDGER = ".exposite-site"
"""The files of a site that a build wrote. Any other file there is the user's, and is kept."""


class Staging:
    def __init__(self, site: Path) -> None:
        self.site = site.resolve()
        self.site.parent.mkdir(parents=True, exist_ok=True)
        self._prefix = f".{self.site.name}-staging-"
        self._recover()
        self._work = Path(tempfile.mkdtemp(prefix=self._prefix, dir=self.site.parent))
        (self._work / ".gitignore").write_bytes(b"*\n")
        self.folder = self._work / "new"
        self.folder.mkdir()

    def _recover(self) -> None:
        """Clears up after a build that was killed, even between the two renames."""
        for work in self.site.parent.iterdir():
            if work.name.startswith(self._prefix):
                if (work / "old").is_dir() and not self.site.exists():
                    (work / "old").rename(self.site)
                shutil.rmtree(work, ignore_errors=True)

    def publish(self) -> None:
        built, ours = _files(self.folder), self._ledger()
        foreign = _files(self.site) - ours - {LEDGER}
        if in_the_way := sorted(foreign & built):
            message = (
                f"Exposite did not write this file, and would have to replace it; move or delete {shown(self.site)}"
            )
            raise InputError([Problem(shown(self.site / in_the_way[0]), 1, 1, message)])
        (self.folder / LEDGER).write_bytes("".join(f"{name}\n" for name in sorted(built)).encode())
        for name in foreign:
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(self.site / name, self.folder / name, follow_symlinks=False)
        try:
            self._swap()
        except OSError:  # a mount point, or on Windows a folder that some program has open
            self._copy_over(built, ours)

    def _swap(self) -> None:
        old = self._work / "old"
        try:
            if self.site.exists():
                self.site.rename(old)
            self.folder.rename(self.site)
        finally:
            if old.exists() and not self.site.exists():
                old.rename(self.site)

    def _copy_over(self, built: set[str], ours: set[str]) -> None:
        (self.site / LEDGER).write_bytes("".join(f"{name}\n" for name in sorted(built | ours)).encode())
        for name in built:
            replace_file(self.site / name, (self.folder / name).read_bytes())
        for name in ours - built:
            (self.site / name).unlink(missing_ok=True)
        shutil.copyfile(self.folder / LEDGER, self.site / LEDGER)

    def discard(self) -> None:
        shutil.rmtree(self._work, ignore_errors=True)

    def _ledger(self) -> set[str]:
        path = self.site / LEDGER
        return set(filter(is_inside, path.read_text("utf-8").splitlines())) if path.is_file() else set()


def _files(folder: Path) -> set[str]:
    found = set()
    for parent, folders, names in os.walk(folder):
        prefix = Path(parent).relative_to(folder).as_posix()
        links = [name for name in folders if Path(parent, name).is_symlink()]
        found |= {f"{prefix}/{name}".removeprefix("./") for name in (*names, *links)}
    return found
