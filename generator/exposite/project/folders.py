"""Where a project keeps what."""

from pathlib import Path
from typing import Any, NamedTuple

from exposite.problems import refusal
from exposite.reading.files import find_devices, shown

_CONFIG_NAMES = ("mkdocs.yml", "mkdocs.yaml")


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
        """Safe to delete at any time."""
        return self.root / ".exposite"

    def device_files(self) -> list[Path]:
        return find_devices(self.devices) if self.devices.is_dir() else []

    def relative(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def site_config(self) -> dict[str, Any]:
        """mkdocs.yml as MkDocs reads it, without starting its theme and plugins."""
        from mkdocs.exceptions import ConfigurationError
        from mkdocs.utils.yaml import yaml_load

        try:
            with self.config_file.open("rb") as file:
                config = yaml_load(file)
        except (ConfigurationError, OSError) as error:
            mark = getattr(error.__context__, "problem_mark", None)
            what = getattr(error.__context__, "problem", None) or " ".join(str(error).split())
            place = (mark.line + 1, mark.column + 1) if mark else (1, 1)
            raise refusal(f"the file cannot be read ({what}); mend it", shown(self.config_file), *place) from None
        if not isinstance(config, dict):
            raise refusal("the file does not hold keys and values; see `exposite init`", shown(self.config_file))
        return config

    def docs(self) -> Path:
        return self.root / str(self.site_config().get("docs_dir") or "docs")


def project_around(start: Path) -> Project | None:
    folder = start.resolve()
    configs = (parent / name for parent in (folder, *folder.parents) for name in _CONFIG_NAMES)
    return next((Project(config) for config in configs if config.is_file()), None)


def find_project(start: Path | None) -> Project:
    project = project_around(start or Path.cwd())
    if project is None:
        where = shown(start) if start else "this folder"
        raise refusal(
            f"there is no mkdocs.yml in {where} or above it; name the project with --project, or run `exposite init`"
        )
    return project
