"""A project's devices and settings as a commit or the work tree has them, for comparing."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from exposite.device.model import DeviceFile, Image
from exposite.device.settings import Settings
from exposite.history.git import PARTIAL, Repository
from exposite.history.lineage import figure_path
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.reading import limits
from exposite.reading.files import is_device_file, read_bytes
from exposite.reading.images import FigureError, from_disk, image, lfs_digest, relative_path
from exposite.reading.reader import default_id, read_device
from exposite.reading.settings import FILE_NAME, parse_settings, setting_values


class Version(NamedTuple):
    """A device file as one side has it: read, or with its problems."""

    path: str
    file: DeviceFile | None
    problems: Sequence[Problem] = ()
    warnings: Sequence[str] = ()
    """About its figures, which never stand in the way of comparing numbers."""

    @property
    def id(self) -> str:
        return self.file.id if self.file else default_id(self.path)


class Side(NamedTuple):
    devices: Sequence[Version]
    settings: Settings
    setting_values: Mapping[tuple[str, ...], str]
    problems: Sequence[Problem] = ()
    """Of the settings. The devices are then assessed without any."""


class _Stored:
    """The project's files at one commit."""

    def __init__(self, repository: Repository, commit: str | None) -> None:
        self._repository = repository
        self.ids = repository.files(commit) if commit else {}
        self._blobs: dict[str, bytes] = {}

    def load(self, paths: Sequence[str]) -> None:
        self._blobs |= self._repository.blobs(self.ids[path] for path in paths if path in self.ids)

    def data(self, path: str) -> bytes | None:
        return self._blobs.get(self.ids.get(path, ""))

    def figure(self, device: str, typed: str) -> Image:
        path = figure_path(device, relative_path(typed))
        if path not in self.ids:
            raise FigureError("is not in this revision; commit it, in the same letter case")
        data = self.data(path)
        return Image("", self.ids[path], b"") if data is None else _comparable(data)  # a partial clone has only its id


def at_commit(repository: Repository, commit: str) -> Side:
    stored = _Stored(repository, commit)
    paths = [path for path in stored.ids if path.startswith("devices/") and is_device_file(PurePosixPath(path))]
    stored.load([*paths, FILE_NAME])

    def data(path: str) -> bytes:
        if (found := stored.data(path)) is None:
            raise refusal(f"the file's content is not here: {PARTIAL}", f"{commit[:7]}:{path}")
        return found

    def located(error: InputError) -> list[Problem]:
        return [problem._replace(path=f"{commit[:7]}:{problem.path}") for problem in error.problems]

    def version(path: str, content: bytes) -> Version:
        try:
            return Version(path, read_device(content, path, None))
        except InputError as error:
            return Version(path, None, located(error))

    devices = [version(path, data(path)) for path in paths]
    stored.load(_figure_paths(devices))
    devices = [_with_figures(each, stored.figure, f"{commit[:7]}:{each.path}") for each in devices]
    settings = data(FILE_NAME) if FILE_NAME in stored.ids else b""
    try:
        return Side(devices, parse_settings(settings, FILE_NAME), setting_values(settings))
    except InputError as error:
        return Side(devices, Settings(), setting_values(settings), located(error))


def in_work_tree(repository: Repository, devices: Sequence[Version], settings: Settings) -> Side:
    """`devices` were read without their figures."""
    root, stored, uncommitted = repository.folder, _Stored(repository, repository.head), repository.uncommitted()
    stored.load(_figure_paths(devices))

    def figure(device: str, typed: str) -> Image:
        """One that did not change is taken from git, so that no filter or line end makes it look changed."""
        path = figure_path(device, relative_path(typed))
        if path in stored.ids and repository.prefix + path not in uncommitted:
            return stored.figure(device, typed)
        return _comparable(from_disk(root / device, root)(typed))

    values = setting_values(_if_present(root / FILE_NAME))
    return Side([_with_figures(each, figure, each.path) for each in devices], settings, values)


def _if_present(path: Path) -> bytes:
    return read_bytes(path, limits.FILE_BYTES) if path.exists() else b""


def _figure_paths(devices: Sequence[Version]) -> list[str]:
    return [figure_path(each.path, figure.file) for each in devices if each.file for figure in each.file.device.figures]


def _comparable(data: bytes) -> Image:
    """Only the digest is compared. A pointer of Git LFS holds that of its image."""
    if digest := lfs_digest(data):
        return Image("", digest, b"")
    try:
        return image(data)
    except FigureError:
        return Image("", hashlib.sha256(data).hexdigest(), b"")


def _with_figures(version: Version, source: Callable[[str, str], Image], place: str) -> Version:
    if version.file is None:
        return version
    images, warnings = [], []
    for figure in version.file.device.figures:
        try:
            images.append(source(version.path, figure.file))
        except FigureError as error:
            images.append(Image("", "", b""))
            warnings.append(f"{place}: the figure {quoted(figure.file)} {error}")
    return version._replace(file=version.file._replace(images=tuple(images)), warnings=warnings)
