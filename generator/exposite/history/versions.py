"""Reads a project's devices and settings from a commit, the work tree or the releases, for comparing them."""

import hashlib
import re
from collections.abc import Callable, Mapping, Sequence, Set
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from pydantic import ValidationError

from exposite.device.model import DeviceFile, Image, ModuleFile
from exposite.device.settings import Settings
from exposite.history.git import PARTIAL, GitError, Repository, run_git, text
from exposite.history.lineage import figure_path
from exposite.history.releases import RECORD, ReleaseInputs, ReleaseRecord, stored_device
from exposite.problems import InputError, Problem, quoted, refusal
from exposite.reading.files import is_device_file
from exposite.reading.identity import default_id
from exposite.reading.images import FigureError, from_disk, image, lfs_digest, relative_path
from exposite.reading.mentions import mentions
from exposite.reading.modules import modules_among
from exposite.reading.reader import read_device
from exposite.reading.settings import FILE_NAME, parse_settings, setting_values

_RECORD_PATH = re.compile(rf"releases/([^/]+)/[^./][^/]*/{re.escape(RECORD)}")


class DeviceVersion(NamedTuple):
    """One version of a device file: the device if the file could be read, and otherwise its problems."""

    path: str
    file: DeviceFile | None
    problems: Sequence[Problem] = ()
    warnings: Sequence[str] = ()
    """Problems with its figures. They are only warnings, because the numbers can still be compared."""

    @property
    def id(self) -> str:
        return self.file.id if self.file else default_id(self.path)


class ProjectVersion(NamedTuple):
    """All the devices and the settings of a project, at one commit or in the work tree."""

    devices: Sequence[DeviceVersion]
    settings: Settings
    setting_values: Mapping[tuple[str, ...], str]
    latest_releases: Callable[[Set[str]], Mapping[str, ReleaseInputs]]
    """Reads the latest release of each device with one of the given ids. Usually only a few are needed."""
    problems: Sequence[Problem] = ()
    """The problems of the settings file. If there are any, the devices are assessed with the default settings."""


class _CommittedProject:
    """Gives access to the files of a project at one commit, and fetches their content from git in batches."""

    def __init__(self, repository: Repository, commit: str | None) -> None:
        self._repository = repository
        self.ids = repository.files(commit) if commit else {}
        self._blobs: dict[str, bytes] = {}

    def load(self, paths: Sequence[str]) -> None:
        """Fetches the content of these files from git, in one request."""
        self._blobs |= self._repository.blobs(self.ids[path] for path in paths if path in self.ids)

    def data(self, path: str) -> bytes | None:
        """Returns the content of a file that was loaded, or None if git does not have it."""
        return self._blobs.get(self.ids.get(path, ""))

    def read(self, paths: Sequence[str]) -> dict[str, bytes]:
        """Loads these files and returns their content by path."""
        self.load(paths)
        return {path: data for path in paths if (data := self.data(path)) is not None}

    def figure(self, device: str, typed: str) -> Image:
        """Returns the figure that the file at the path `device` names as `typed`."""
        path = figure_path(device, relative_path(typed))
        if path not in self.ids:
            raise FigureError("is not in this revision; commit it, in the same letter case")
        data = self.data(path)
        return (
            Image("", self.ids[path], b"") if data is None else _image_for_comparison(data)
        )  # a partial clone has only its id


def named_commits(repository: Repository, first: str, second: str | None) -> tuple[str, str | None]:
    """Returns the ids of the two commits that the user named. The second is None if only one was named.

    Git's forms `A..B` and `A...B` are understood too.
    """
    if second is None and ".." in first:
        old, dots, new = first.partition("..." if "..." in first else "..")
        ids = repository.commit(old or "HEAD"), repository.commit(new or "HEAD")
        try:
            return (text(run_git(repository.folder, "merge-base", *ids)).strip() if dots == "..." else ids[0]), ids[1]
        except GitError:
            raise refusal("the two revisions share no commit in this clone; fetch the whole history") from None
    return repository.commit(first), None if second is None else repository.commit(second)


def at_commit(repository: Repository, commit: str) -> ProjectVersion:
    """Reads the project as it was at a commit."""
    stored = _CommittedProject(repository, commit)
    paths = [path for path in stored.ids if path.startswith("devices/") and is_device_file(PurePosixPath(path))]
    stored.load([*paths, FILE_NAME])

    def data(path: str) -> bytes:
        if (content := stored.data(path)) is None:
            raise refusal(f"the file's content is not here: {PARTIAL}", f"{commit[:7]}:{path}")
        return content

    def located(error: InputError) -> list[Problem]:
        return [problem._replace(path=f"{commit[:7]}:{problem.path}") for problem in error.problems]

    files = (ModuleFile(mentions(data(path)).id or default_id(path), path, data(path)) for path in paths)
    modules = modules_among(files, "is not in this revision; commit it")

    def version(path: str, content: bytes) -> DeviceVersion:
        try:
            return DeviceVersion(path, read_device(content, path, None, modules))
        except InputError as error:
            return DeviceVersion(path, None, located(error))

    devices = [version(path, data(path)) for path in paths if not mentions(data(path)).is_antenna]
    stored.load(_figure_paths(devices))
    devices = [_with_figures(device, stored.figure, f"{commit[:7]}:{device.path}") for device in devices]
    settings = data(FILE_NAME) if FILE_NAME in stored.ids else b""
    releases = partial(_latest_releases, list(stored.ids), stored.read)
    try:
        parsed = parse_settings(settings, FILE_NAME)
        stored.load([figure_path(FILE_NAME, parsed.applicant.logo)])
        return ProjectVersion(
            devices, parsed, _with_logo_digest(setting_values(settings), parsed, stored.figure), releases
        )
    except InputError as error:
        return ProjectVersion(devices, Settings(), setting_values(settings), releases, located(error))


def in_work_tree(repository: Repository, devices: Sequence[DeviceVersion], settings: Settings) -> ProjectVersion:
    """Returns the project as it is on disk, from `devices` that were read without figures. These are read here."""
    root, stored, uncommitted = (
        repository.folder,
        _CommittedProject(repository, repository.head),
        repository.uncommitted(),
    )
    stored.load([*_figure_paths(devices), figure_path(FILE_NAME, settings.applicant.logo)])

    def figure(device: str, typed: str) -> Image:
        """Reads a figure. An unchanged figure comes from git, so that no git filter makes it look changed."""
        path = figure_path(device, relative_path(typed))
        if path in stored.ids and repository.prefix + path not in uncommitted:
            return stored.figure(device, typed)
        return _image_for_comparison(from_disk(root / device, root)(typed))

    def read(paths: Sequence[str]) -> dict[str, bytes]:
        return {path: (root / path).read_bytes() for path in paths if (root / path).is_file()}

    values = _with_logo_digest(setting_values(read([FILE_NAME]).get(FILE_NAME, b"")), settings, figure)
    released = [path.relative_to(root).as_posix() for path in root.glob("releases/*/*/*")]
    releases = partial(_latest_releases, released, read)
    return ProjectVersion(
        [_with_figures(device, figure, device.path) for device in devices], settings, values, releases
    )


def with_figures_on_disk(device: DeviceVersion, path: Path, boundary: Path) -> DeviceVersion:
    """Adds its figures to the device that was read from `path`. They must lie inside the folder `boundary`."""
    return _with_figures(device, lambda _, typed: _image_for_comparison(from_disk(path, boundary)(typed)), device.path)


def as_released(release: ReleaseInputs) -> DeviceVersion:
    """Reads the device that a release stores. If today's version refuses it, the problems are kept instead."""
    record = release.record
    try:
        return DeviceVersion(record.source, stored_device(release, f"releases/{record.device}/{record.label}/"))
    except InputError as error:
        return DeviceVersion(record.source, None, error.problems)


def _latest_releases(
    paths: Sequence[str], read: Callable[[Sequence[str]], Mapping[str, bytes]], devices: Set[str]
) -> dict[str, ReleaseInputs]:
    """Reads the inputs of the latest release of each of the devices.

    `paths` lists the files of the project. The checksums are not tested here, since `verify` does that.
    """
    matches = (_RECORD_PATH.fullmatch(path) for path in paths)
    records = []
    for content in read([match[0] for match in matches if match and match[1] in devices]).values():
        with suppress(ValidationError):
            records.append(ReleaseRecord.model_validate_json(content))
    latest = {record.device: record for record in sorted(records, key=lambda record: record.order)}
    present = set(paths)
    wanted = {
        f"releases/{device}/{record.label}/{name}": (device, name)
        for device, record in latest.items()
        for name in record.input_files
    }
    files: dict[str, dict[str, bytes]] = {device: {} for device in latest}
    for path, content in read([path for path in wanted if path in present]).items():
        device, name = wanted[path]
        files[device][name] = content
    return {device: ReleaseInputs(record, files[device]) for device, record in latest.items()}


def _figure_paths(devices: Sequence[DeviceVersion]) -> list[str]:
    """Lists the paths of the figures and logos that the devices name."""
    return [
        figure_path(version.path, typed)
        for version in devices
        if version.file
        for typed in version.file.device.image_paths
    ]


def _image_for_comparison(data: bytes) -> Image:
    """Returns an image whose digest can be compared, also for a Git LFS pointer or a file that is not a valid image."""
    if digest := lfs_digest(data):
        return Image("", digest, b"")
    try:
        return image(data)
    except FigureError:
        return Image("", hashlib.sha256(data).hexdigest(), b"")


def _with_logo_digest(
    values: Mapping[tuple[str, ...], str], settings: Settings, source: Callable[[str, str], Image]
) -> Mapping[tuple[str, ...], str]:
    """Adds a digest of the logo to the values of the settings, so that a new picture shows as a change."""
    if not (typed := settings.applicant.logo):
        return values
    try:
        content = source(FILE_NAME, typed).digest[:8]
    except FigureError:
        content = "(missing)"
    return {**values, ("applicant", "logo"): f"{typed} {content}"}


def _with_figures(version: DeviceVersion, source: Callable[[str, str], Image], place: str) -> DeviceVersion:
    """Adds the content of its figures and logo to a device. A figure that cannot be read becomes a warning."""
    if version.file is None:
        return version
    images, warnings = [], []
    for typed in version.file.device.image_paths:
        try:
            images.append(source(version.path, typed))
        except FigureError as error:
            images.append(Image("", "", b""))
            warnings.append(f"{place}: the figure {quoted(typed)} {error}")
    logo = images.pop() if version.file.device.paperwork.applicant.logo else None
    return version._replace(file=version.file._replace(images=tuple(images), logo=logo), warnings=warnings)
