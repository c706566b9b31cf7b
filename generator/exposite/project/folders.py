"""Where a project keeps what."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from exposite.problems import InputError, Problem, refusal
from exposite.project.site_config import Site, read_site
from exposite.reading.files import find_devices, shown
from exposite.reading.settings import FILE_NAME

CONFIG_NAMES = ("mkdocs.yml", "mkdocs.yaml")


class Project(NamedTuple):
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
        """Safe to delete."""
        return self.root / ".exposite"

    def device_files(self) -> list[Path]:
        return find_devices(self.devices) if self.devices.is_dir() else []

    def relative(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def site(self) -> Site:
        return read_site(self.config_file)


def open_project(config_file: Path) -> Project:
    project = Project(config_file)
    if problems := list(_in_another_letter_case(project)):
        raise InputError(problems)
    return project


def _in_another_letter_case(project: Project) -> Iterator[Problem]:
    """Windows and macOS find `Devices` when asked for `devices`. Linux and git do not."""
    present = sorted(path.name for path in project.root.iterdir())
    for expected in (project.config_file, project.root / FILE_NAME, project.devices, project.releases):
        for name in present if expected.name not in present else ():
            path = project.root / name
            if name.casefold() == expected.name.casefold() and _is_ours(path):
                yield Problem(
                    shown(path),
                    1,
                    1,
                    f"Linux and git would not find this, because of its capital letters; rename it to {expected.name}. "
                    f"If it is in git, run `git mv {name} renamed`, then `git mv renamed {expected.name}`",
                )


def _is_ours(path: Path) -> bool:
    """A repository that has a site may have folders of these names for other things."""
    if path.is_file():
        return True
    return bool(find_devices(path)) if path.name.casefold() == "devices" else any(path.glob("*/*/release.json"))


def project_around(start: Path) -> Project | None:
    folder = start.resolve()
    configs = (parent / name for parent in (folder, *folder.parents) for name in CONFIG_NAMES)
    return next((open_project(config) for config in configs if config.is_file()), None)


def find_project(start: Path | None) -> Project:
    project = project_around(start or Path.cwd())
    if project is None:
        where = shown(start) if start else "this folder"
        raise refusal(
            f"there is no mkdocs.yml in {where} or above it; name the project with --project, or run `exposite init`"
        )
    return project
