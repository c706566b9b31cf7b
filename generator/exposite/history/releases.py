"""Reads the releases that are stored in `releases/<device>/<label>/`.

Every later version of Exposite must be able to read a release that this version writes.
"""

import hashlib
import re
from collections.abc import Mapping, Set
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel, ValidationError

from exposite.device.model import DeviceFile, ModuleFile
from exposite.device.settings import Confirmation
from exposite.history.git import SHALLOW, GitError, open_repository, run_git, text
from exposite.problems import InputError, Problem, refusal
from exposite.reading.files import shown
from exposite.reading.images import FigureError
from exposite.reading.modules import modules_among
from exposite.reading.reader import read_device
from exposite.version import FORMAT

RECORD, SUMS, PAGE, PACKAGE, RESULTS, DEVICE = (
    "release.json",
    "SHA256SUMS",
    "index.html",
    "package.zip",
    "results.json",
    "device.yaml",
)
_SUM_LINE = re.compile(r"([0-9a-f]{64}) [ *](\w[\w.-]*)")
_WINDOWS_FOLDER_FILES = ("thumbs.db", "desktop.ini")
_RESTORE = "restore the release from git"


class _Versioned(BaseModel):
    """The one field of `release.json` that is read first, to see whether this version can read the rest."""

    format: int


class ReleaseRecord(_Versioned):
    """The content of `release.json`: which device was released, when, from which commit and with which verdict."""

    device: str
    name: str
    label: str
    """The name of the release's folder, which is part of its address."""
    sequence: int
    """The position among the device's releases, counted from 1. Releases are ordered by it, not by their dates."""
    date: str | None
    commit: str | None
    exposite: str
    fingerprint: str
    verdict: str
    source: str
    """The path that the device file had, relative to the project's folder."""
    figures: dict[str, str]
    """The stored name of each figure, by its path in the device file."""
    confirmed: list[Confirmation]
    # The fields below have defaults because version 1.0 did not store them.
    note: str = ""
    """Why this revision was issued."""
    last_change: str | None = None
    """The commit that the exhibits cite: the last one that changed the device."""
    open_questions: list[str] = []
    """The questions that were open when the device was released."""
    modules: dict[str, str] = {}
    """The stored name of each module's file, by that device's id."""
    # Version 1.2 added the field below.
    typed_label: str = ""
    """The label as it was typed, such as `Rev A`, if that could not be part of an address."""

    @property
    def title(self) -> str:
        """The label as readers see it."""
        return self.typed_label or self.label

    @property
    def input_files(self) -> list[str]:
        """The names of the stored files that are needed to evaluate the release again."""
        return [DEVICE, *self.figures.values(), *self.modules.values()]

    @property
    def order(self) -> tuple[int, str, str]:
        """The key that sorts a device's releases from the first to the latest."""
        return self.sequence, self.date or "", self.label


class ReleaseInputs(NamedTuple):
    """The record of a release, with the content of its device file, figures and module files."""

    record: ReleaseRecord
    files: Mapping[str, bytes]
    """The content of each file, by its name. A file that is missing from the release is left out."""


class Release(NamedTuple):
    """A release on disk: its record, and the path of each of its files by name."""

    record: ReleaseRecord
    files: Mapping[str, Path]

    def frozen(self) -> ReleaseInputs:
        """Reads the release's device file, figures and module files from disk, and returns them with its record."""
        names = (name for name in self.record.input_files if name in self.files)
        return ReleaseInputs(self.record, {name: self.files[name].read_bytes() for name in names})


def checksums(files: Mapping[str, bytes]) -> bytes:
    """Returns the SHA-256 checksums of the files, in the form that `sha256sum --check` reads."""
    return "".join(f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files)).encode()


def release_folders(releases: Path) -> list[Path]:
    """Lists the folder of every release, leaving out hidden and empty folders."""
    folders = (path for path in releases.glob("*/*") if path.is_dir() and any(path.iterdir()))
    visible = (path for path in folders if not path.name.startswith(".") and not path.parent.name.startswith("."))
    return sorted(visible, key=Path.as_posix)


def open_release(folder: Path) -> Release:
    """Opens a release, and raises `InputError` if it was moved, or if a file is missing or was changed."""
    if not (folder / SUMS).is_file():
        raise refusal(f"the file is missing; {_RESTORE}, or if this is no release, move it away", shown(folder / SUMS))
    problems, files = [], {SUMS: folder / SUMS}
    for number, line in enumerate((folder / SUMS).read_bytes().decode("utf-8", "replace").splitlines(), 1):
        if not (match := _SUM_LINE.fullmatch(line)):
            problems.append(Problem(shown(folder / SUMS), number, 1, f"this is not a checksum line; {_RESTORE}"))
            continue
        path = files[match[2]] = folder / match[2]
        if path.is_symlink() or not path.is_file():
            problems.append(Problem(shown(path), 1, 1, f"the file is missing; {_RESTORE}"))
        elif hashlib.sha256(path.read_bytes()).hexdigest() != match[1]:
            problems.append(Problem(shown(path), 1, 1, f"the file does not match its checksum; {_RESTORE}"))
    present = {
        path.name
        for path in folder.iterdir()
        if path.is_file() and not path.name.startswith(".") and path.name.lower() not in _WINDOWS_FOLDER_FILES
    }
    for name in sorted((present | {RECORD, PAGE, PACKAGE, RESULTS, DEVICE}) - files.keys()):
        problems.append(Problem(shown(folder / name), 1, 1, f"the file has no checksum in {SUMS}; {_RESTORE}"))
    if problems:
        raise InputError(problems)
    record = _read_record(folder)
    if (record.device, record.label) != (folder.parent.name, folder.name):
        home = f"releases/{record.device}/{record.label}"
        message = f"the release has moved, which breaks its cited URL; move it back to {home}"
        raise refusal(message, shown(folder / RECORD))
    return Release(record, files)


def inputs_in(folder: Path) -> ReleaseInputs:
    """Reads the inputs of a release or of its unpacked package, wherever it lies and without testing its checksums."""
    return Release(_read_record(folder), {path.name: path for path in folder.iterdir()}).frozen()


def _read_record(folder: Path) -> ReleaseRecord:
    """Reads `release.json`, and refuses a release that has a newer format."""
    path = folder / RECORD
    try:
        if _Versioned.model_validate_json(path.read_bytes()).format > FORMAT:
            raise refusal("the release has a newer format than this Exposite reads; upgrade Exposite", shown(path))
        return ReleaseRecord.model_validate_json(path.read_bytes())
    except ValidationError:
        raise refusal(f"this is not the record of a release; {_RESTORE}", shown(path)) from None


def release_name(folder: Path) -> str:
    """Returns `device/label`, which is how the settings file names a release."""
    return f"{folder.parent.name}/{folder.name}"


def stored_device(release: ReleaseInputs, folder: str = "") -> DeviceFile:
    """Reads the device that a release stores, with today's reader.

    In error messages, `folder` is put before the name of the file.
    """
    record, files = release

    def figure(typed: str) -> bytes:
        if record.figures.get(typed) not in files:
            raise FigureError(f"is not in the release; {_RESTORE}")
        return files[record.figures[typed]]

    if DEVICE not in files:
        raise refusal(f"{DEVICE} is missing; {_RESTORE}", folder + DEVICE)
    module_files = (
        ModuleFile(device_id, folder + name, files[name]) for device_id, name in record.modules.items() if name in files
    )
    modules = modules_among(module_files, f"is not in the release; {_RESTORE}")
    return read_device(files[DEVICE], folder + DEVICE, figure, modules)._replace(id=record.device)


class CommittedReleases(NamedTuple):
    """The releases that the git history of a project has ever held."""

    names: Set[str]
    """The name (`device/label`) of each release that HEAD or one of its ancestors holds."""
    gap: str
    """If the list may be incomplete, as in a shallow clone, the reason and the remedy. Otherwise it is empty."""


def ever_committed(root: Path) -> CommittedReleases:
    """Asks git for every release that was ever committed, including releases that were deleted later."""
    try:
        repository = open_repository(root)
        if repository is None or repository.head is None:
            return CommittedReleases(set(), "")
        # By default git skips a branch whose releases a merge dropped, and shows nothing of what a merge itself added.
        walk = ("--full-history", "-m", "--root", "--no-renames", "--diff-filter=A")
        form = ("--format=", "--name-only", "-z", "--relative")
        listing = run_git(root, "-c", "log.diffMerges=separate", "log", *walk, *form, repository.head, "--", "releases")
    except GitError as error:
        return CommittedReleases(set(), str(error))
    paths = (path.strip().split("/") for path in text(listing).split("\0"))
    names = {f"{parts[1]}/{parts[2]}" for parts in paths if parts[3:] == [RECORD]}
    return CommittedReleases(names, SHALLOW if repository.shallow else "")


def open_releases(releases: Path) -> tuple[dict[str, list[Release]], list[Problem]]:
    """Opens every release of a project.

    Returns the intact releases by device id, with the latest first, and the problems of the damaged releases.
    """
    by_device: dict[str, list[Release]] = {}
    problems: list[Problem] = []
    for folder in release_folders(releases):
        try:
            release = open_release(folder)
        except InputError as error:
            problems += error.problems
        else:
            by_device.setdefault(release.record.device, []).append(release)
    for device_releases in by_device.values():
        device_releases.sort(key=lambda release: release.record.order, reverse=True)
    return by_device, problems
