"""Finds a project on disk, and says where it keeps its devices, releases and cache."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from exposite.problems import InputError, Problem, refusal
from exposite.project.site_config import Site, read_site
from exposite.reading.files import find_devices, shown
from exposite.reading.settings import FILE_NAME

CONFIG_NAMES = ("mkdocs.yml", "mkdocs.yaml")


class Project(NamedTuple):
    """A project on disk, identified by its `mkdocs.yml`."""

    config_file: Path

    @property
    def root(self) -> Path:
        return self.config_file.parent

    @property
    def devices(self) -> Path:
        return self.root / "devices"

    @property
    def releases(self) -> Path:
        return self.root / "releases"

    @property
    def cache(self) -> Path:
        """The folder of the cache. It is safe to delete."""
        return self.root / ".exposite"

    def device_files(self) -> list[Path]:
        return find_devices(self.devices) if self.devices.is_dir() else []

    def relative(self, path: Path) -> str:
        """Returns a path from the project's folder, with forward slashes, as pages and releases print it."""
        name = path.relative_to(self.root).as_posix()
        refuse_unreadable_name(name, path)
        return name

    def site(self) -> Site:
        """Reads the site's settings from `mkdocs.yml`."""
        return read_site(self.config_file)


def refuse_unreadable_name(name: str, path: Path) -> None:
    """Raises an error if a file's name has bytes that cannot be decoded, as after unpacking some ZIP files."""
    try:
        name.encode()
    except UnicodeEncodeError:
        printable = os.fsencode(shown(path)).decode(errors="replace")
        raise refusal(_unreadable_name_message(name), printable) from None


def _unreadable_name_message(name: str) -> str:
    try:
        os.fsencode(name).decode()
    except UnicodeError:
        return (
            "the name of this file or of its folder is not UTF-8, which can happen when a ZIP file from Windows is "
            "unpacked; rename it"
        )
    return "this system is not set up for the letters in this name; set the environment variable PYTHONUTF8 to 1"


def open_project(config_file: Path) -> Project:
    """Returns the project of a `mkdocs.yml`, after checking the letter case of its files and folders."""
    project = Project(config_file)
    if problems := list(_letter_case_problems(project)):
        raise InputError(problems)
    return project


def _letter_case_problems(project: Project) -> Iterator[Problem]:
    """Reports names such as `Devices`, which Windows and macOS take for `devices`, but Linux and git do not."""
    present = sorted(path.name for path in project.root.iterdir())
    for expected in (project.config_file, project.root / FILE_NAME, project.devices, project.releases):
        for name in present if expected.name not in present else ():
            path = project.root / name
            if name.casefold() == expected.name.casefold() and _holds_exposite_files(path):
                yield Problem(
                    shown(path),
                    1,
                    1,
                    f"Linux and git would not find this, because of its capital letters; rename it to {expected.name}. "
                    f"If it is in git, run `git mv {name} renamed`, then `git mv renamed {expected.name}`",
                )


def _holds_exposite_files(path: Path) -> bool:
    """Says whether a file or folder is meant for Exposite. A site may use folders of these names for other things."""
    if path.is_file():
        return True
    return bool(find_devices(path)) if path.name.casefold() == "devices" else any(path.glob("*/*/release.json"))


def project_around(start: Path) -> Project | None:
    """Returns the nearest project at or above a folder, or None if there is none."""
    folder = start.resolve()
    configs = (parent / name for parent in (folder, *folder.parents) for name in CONFIG_NAMES)
    return next((open_project(config) for config in configs if config.is_file()), None)


def find_project(start: Path | None) -> Project:
    """Returns the nearest project at or above a folder (by default the working folder), or raises an error."""
    project = project_around(start or Path.cwd())
    if project is None:
        where = shown(start) if start else "this folder"
        raise refusal(
            f"this command needs a project, and there is no mkdocs.yml in {where} or above it; start a project with "
            "`exposite init` and put the device files into its folder `devices`, or name a project with --project"
        )
    return project
