"""Finds the files that a preview of a few devices must read and watch."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from exposite.device.settings import Settings
from exposite.problems import InputError
from exposite.project.folders import Project
from exposite.project.sources import DeviceSource
from exposite.reading import limits
from exposite.reading.files import id_of, read_bytes
from exposite.reading.images import relative_path
from exposite.reading.mentions import mentions
from exposite.reading.reader import as_id
from exposite.reading.settings import font_path


def with_their_hosts(project: Project, paths: Sequence[Path]) -> list[Path]:
    """Adds to some device files the files of the products that use them as modules, which a module's page lists."""
    ids = set(map(id_of, paths))
    hosts = []
    for path in project.device_files():
        with suppress(InputError):  # a file that is not asked for does not stop the preview
            if not ids.isdisjoint(map(as_id, mentions(read_bytes(path, limits.FILE_BYTES)).modules)):
                hosts.append(path)
    return list(dict.fromkeys([*paths, *hosts]))


def source_files(project: Project, settings: Settings, devices: Iterable[DeviceSource]) -> Iterator[Path]:
    """Yields the fonts and the logo of the settings, and each device's file, images and module files."""
    yield from (font_path(project.root, font) for font in settings.fonts)
    if settings.applicant.logo:
        yield project.root / relative_path(settings.applicant.logo)
    for source in devices:
        device_file = Path(source.path).absolute()
        yield device_file
        yield from (device_file.parent / relative_path(typed) for typed in source.figures)
        yield from (Path(module.path).absolute() for module in source.modules.values())
