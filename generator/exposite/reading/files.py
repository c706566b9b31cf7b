"""Finds device files and reads them from disk."""

import difflib
import os
import stat
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path, PurePath

from exposite.device.model import AntennaFile, DeviceFile, ModuleFile
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.reading import limits
from exposite.reading.identity import default_id, device_id
from exposite.reading.images import from_disk
from exposite.reading.modules import ModuleError, ModuleSource
from exposite.reading.reader import as_device, read_file
from exposite.reading.yaml_tree import read_tree

SUFFIXES = (".yaml", ".yml")
_ADDED_BY_NOTEPAD = ".txt"


def is_device_file(below_devices: PurePath) -> bool:
    """Tells whether a path inside the devices folder is a device file.

    Hidden files and folders are not, and neither are the lock files of Office (`~$`) and of editors (`.#`, `#`).
    """
    hidden = any(part.startswith(".") for part in below_devices.parts) or below_devices.name.startswith(("~$", "#"))
    return below_devices.name.lower().removesuffix(_ADDED_BY_NOTEPAD).endswith(SUFFIXES) and not hidden


def find_devices(folder: Path) -> list[Path]:
    """Lists the device files below a folder, in an order that is the same on every system.

    A folder that cannot be read is an error, so that no device is skipped silently.
    """

    def refuse(error: OSError) -> None:
        raise refusal(
            f"the folder cannot be read ({error.strerror}); check its permissions", shown(Path(error.filename))
        )

    paths, visited = [], set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        real_parent = os.path.realpath(parent)
        folders[:] = [] if real_parent in visited else sorted(name for name in folders if not name.startswith("."))
        if real_parent not in visited:
            paths += [Path(parent, name) for name in names if is_device_file(PurePath(name))]
        visited.add(real_parent)
    return sorted(paths, key=PurePath.as_posix)


def shown(path: Path) -> str:
    """Returns a path as messages show it: relative to the working folder if it lies below that folder."""
    return str(path).removeprefix(os.getcwd().rstrip(os.sep) + os.sep)  # noqa: PTH109 - pathlib is slow for 1,000 files


def read_bytes(path: Path, most: int) -> bytes:
    """Reads a file, but no more than `most` + 1 bytes of it, so that a huge file can be refused cheaply."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise refusal("this is not an ordinary file; name a file", shown(path))
        with path.open("rb") as file:
            return file.read(most + 1 if status.st_size > most else -1)
    except OSError as error:
        raise refusal(
            f"the file cannot be read ({error.strerror}); check its name and permissions", shown(path)
        ) from None


def device_bytes(path: Path) -> bytes:
    """Returns the content of a device file. A name to which an editor has added `.txt` is refused."""
    if path.name.lower().endswith(tuple(suffix + _ADDED_BY_NOTEPAD for suffix in SUFFIXES)):
        raise refusal("the editor added .txt to the name, which Windows may hide; remove it", shown(path))
    return read_bytes(path, limits.FILE_BYTES)


def load_file(
    path: Path, boundary: Path, modules: ModuleSource | None = None, *, figures: bool = True
) -> DeviceFile | AntennaFile:
    """Reads and checks the file of a device or a shared antenna. Its figures must lie inside the folder `boundary`."""
    return read_file(device_bytes(path), shown(path), from_disk(path, boundary) if figures else None, modules)


def load_device(path: Path, boundary: Path, modules: ModuleSource | None = None, *, figures: bool = True) -> DeviceFile:
    """Reads and checks a file that must describe a device. The arguments are those of `load_file`."""
    return as_device(load_file(path, boundary, modules, figures=figures))


def id_of(path: Path) -> str:
    """Returns the id of the device in a file, without checking the rest of the file."""
    try:
        return device_id(read_tree(read_bytes(path, limits.FILE_BYTES), path.name))
    except InputError:
        return default_id(path.name)


def device_files_in(folder: Path) -> list[Path]:
    """Returns the device files that lie directly in a folder."""
    return [path for path in sorted(folder.glob("*")) if is_device_file(Path(path.name))]


class ModulesOnDisk:
    """Finds the file of a module or a shared antenna by its id among the given files.

    If `preferred` knows an id, its file is taken instead. The files' ids are not read until a module is asked for.
    """

    def __init__(self, paths: Iterable[Path], preferred: "ModulesOnDisk | None" = None) -> None:
        self.paths, self.preferred = list(paths), preferred

    @cached_property
    def _by_id(self) -> dict[str, list[Path]]:
        paths_by_id: dict[str, list[Path]] = {}
        for path in self.paths:
            paths_by_id.setdefault(id_of(path), []).append(path)
        return paths_by_id

    def __call__(self, device: str) -> ModuleFile:
        if self.preferred and device in self.preferred._by_id:
            return self.preferred(device)
        paths = self._by_id.get(device, [])
        if not paths:
            # The known ids are not listed, since they are those of hosts, modules and antennas alike.
            near = difflib.get_close_matches(device, self._by_id, n=1, cutoff=0.7)
            raise ModuleError(
                "is not in this project or among the files named; "
                + (f"did you mean {quoted(near[0])}? Otherwise " if near else "correct the id, or ")
                + "put its file into the project. Without a project, put both files into one folder"
            )
        if len(paths) > 1:
            raise ModuleError(f"is the id of both {shown(paths[0])} and {shown(paths[1])}; rename a file or set `id:`")
        return ModuleFile(device, shown(paths[0]), read_bytes(paths[0], limits.FILE_BYTES))


def duplicate_ids(devices: Iterable[tuple[str, str, int]]) -> list[Problem]:
    """Reports every file that repeats the id of an earlier one. Each device is given as its id, path and line."""
    first_paths: dict[str, str] = {}
    return [
        Problem(path, line, 1, f"the id '{device}' is also that of {first_paths[device]}; rename a file or set `id:`")
        for device, path, line in devices
        if first_paths.setdefault(device, path) != path
    ]
