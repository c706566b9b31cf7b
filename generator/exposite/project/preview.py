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
from exposite.reading.settings import font_path


def with_their_hosts(project: Project, paths: Sequence[Path]) -> list[Path]:
    """Returns `paths` plus the files of all products that use one of them as a module or shared antenna."""
    mentioned = {}
    for path in project.device_files():
        with suppress(InputError):  # a file that is not asked for does not stop the preview
            mentioned[path] = mentions(read_bytes(path, limits.FILE_BYTES))
    ids = set(map(id_of, paths))
    antenna_users = [path for path in mentioned if not ids.isdisjoint(mentioned[path].antennas)]
    ids.update(map(id_of, antenna_users))  # a module brings its shared antennas into its hosts
    hosts = [path for path in mentioned if not ids.isdisjoint(mentioned[path].modules)]
    return list(dict.fromkeys([*paths, *antenna_users, *hosts]))


def source_files(project: Project, settings: Settings, devices: Iterable[DeviceSource]) -> Iterator[Path]:
    """Yields the fonts and the logo of the settings, and each device's file, images and module files."""
    yield from (font_path(project.root, font) for font in settings.fonts)
    if settings.applicant.logo:
        yield project.root / relative_path(settings.applicant.logo)
    for source in devices:
        yield from source.own_files()
        yield from (Path(module.path).absolute() for module in source.modules.values())
