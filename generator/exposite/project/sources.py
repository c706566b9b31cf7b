"""Collects the content that each device is read from, and parses only the files whose content is new.

The cache remembers, for each device file, which figures and modules it asked for when it was last read. If the file
and all of those still have the same bytes, it would be read in the same way again, so it is not parsed.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pydantic import TypeAdapter

from exposite.device.model import AntennaFile, DeviceFile, ModuleFile
from exposite.problems import InputError
from exposite.project.cache import Cache, key_of
from exposite.project.checking import ProcessedDevice
from exposite.project.folders import Project
from exposite.project.workers import work_through
from exposite.reading.files import ModulesOnDisk, device_bytes, shown
from exposite.reading.images import FigureError, from_disk, relative_path
from exposite.reading.modules import ModuleError, ModuleSource
from exposite.reading.reader import read_device, read_file

_READING_PAYS_FROM = 400


class DeviceSource(NamedTuple):
    """The content of a device file and of every other file that reading it needs."""

    path: str
    """The path as messages show it."""
    data: bytes
    figures: Mapping[str, bytes]
    """The content of the figures and the logo, by their paths as typed."""
    modules: Mapping[str, ModuleFile]
    """The files of the modules and shared antennas, by their ids."""

    def own_files(self) -> list[Path]:
        """Returns the absolute paths of the device file and of its figures."""
        device_file = Path(self.path).absolute()
        return [device_file, *(device_file.parent / relative_path(typed) for typed in self.figures)]

    def read(self) -> DeviceFile:
        return read_device(self.data, self.path, self.figures.__getitem__, self.modules.__getitem__)


class FileFacts(NamedTuple):
    """What a build must know about a device file before it evaluates the device. The cache stores it as JSON."""

    id: str
    id_line: int
    is_antenna: bool
    """Whether the file describes a shared antenna instead of a device."""
    shared_antennas: list[str]
    """The ids of the shared antennas that the device has."""
    name: str
    model: str


class ValidFile(NamedTuple):
    """A device file that is known to have no problems."""

    path: str
    """The path from the project's folder."""
    facts: FileFacts
    source: DeviceSource


class _LastReading(NamedTuple):
    """What a file asked for when it was last read, and what was learnt from it."""

    figures: list[str]
    modules: list[str]
    source_key: str
    facts: FileFacts


_AS_JSON = TypeAdapter(dict[str, _LastReading])


def read_files(
    project: Project, paths: Sequence[Path], all_paths: Sequence[Path]
) -> Iterator[ProcessedDevice[ValidFile] | InputError]:
    """Checks the device files at `paths`, and yields each one or its error. Modules are found among `all_paths`.

    Workers start at once, so the caller can do something else before it takes the outcomes.
    """
    cache, key = Cache(project.cache / "files"), key_of("last readings")
    entry = cache.get(key)
    readings = _AS_JSON.validate_json(entry["readings"]) if entry else {}
    modules = ModulesOnDisk(all_paths)
    unchanged = {path: _if_unchanged(project, modules, path, readings) for path in paths}
    changed = [path for path in paths if unchanged[path] is None]
    parsed = work_through(partial(_parse, project, modules), changed, "Reading", pays_from=_READING_PAYS_FROM)

    def outcomes() -> Iterator[ProcessedDevice[ValidFile] | InputError]:
        new = dict(zip(changed, parsed, strict=True))
        if changed:
            readings.update({file.path: _reading_of(file) for file in new.values() if isinstance(file, ValidFile)})
            present = {name: readings[name] for name in map(project.relative, all_paths) if name in readings}
            cache.keep_only([key])
            cache.put(key, {"readings": _AS_JSON.dump_json(present)})
        for path in paths:
            file = unchanged[path] or new[path]
            if isinstance(file, InputError):
                yield file
            else:
                yield ProcessedDevice((file.facts.id, file.source.path, file.facts.id_line), file)

    return outcomes()


def _reading_of(file: ValidFile) -> _LastReading:
    """Returns what the cache keeps about a file, so that the file need not be parsed again while it is unchanged."""
    return _LastReading(list(file.source.figures), list(file.source.modules), key_of(file.source), file.facts)


def _if_unchanged(
    project: Project, modules: ModuleSource, path: Path, readings: Mapping[str, _LastReading]
) -> ValidFile | None:
    """Returns a file without parsing it, if it and its figures and modules are as they were when it was last read."""
    name = project.relative(path)
    if name not in readings:
        return None
    last, read_figure = readings[name], from_disk(path, project.root)
    try:
        figures = {typed: read_figure(typed) for typed in last.figures}
        module_files = {module: modules(module) for module in last.modules}
        source = DeviceSource(shown(path), device_bytes(path), figures, module_files)
    except (InputError, FigureError, ModuleError):  # parsing the file reports the problem at its line
        return None
    return ValidFile(name, last.facts, source) if key_of(source) == last.source_key else None


def _parse(project: Project, modules: ModuleSource, path: Path) -> ValidFile | InputError:
    """Reads and checks one file, and returns it with the content of the figures and modules that it names.

    An error is returned instead of raised, so that the other files are read too.
    """
    read_figure = from_disk(path, project.root)
    figures: dict[str, bytes] = {}
    module_files: dict[str, ModuleFile] = {}
    try:
        source = DeviceSource(shown(path), device_bytes(path), figures, module_files)
        file = read_file(
            source.data,
            source.path,
            lambda typed: figures.setdefault(typed, read_figure(typed)),
            lambda module: module_files.setdefault(module, modules(module)),
        )
    except InputError as error:
        return error
    antennas = file.device.shared_antenna_ids if isinstance(file, DeviceFile) else []
    product = file.device if isinstance(file, DeviceFile) else file.antenna
    facts = FileFacts(file.id, file.id_line, isinstance(file, AntennaFile), antennas, product.name, product.model)
    return ValidFile(project.relative(path), facts, source)
