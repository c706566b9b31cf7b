"""Changes the files of a folder in place, either all or none. The folder keeps its owner, rights and mounts."""

import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from exposite.problems import InputError, Problem
from exposite.reading.files import shown

WORK_FOLDER = ".exposite-update"
_PATIENCE_SECONDS = 2.0
"""A virus scanner or an indexer lets go of a file within this time."""


class FileUpdate(NamedTuple):
    """One file to write or to remove, named by its path within the folder."""

    name: str
    content: bytes | Path | None
    """The new content, or a file that has it. None removes the file."""


def replace_file(path: Path, data: bytes) -> None:
    """Writes a file completely or not at all, by renaming a temporary file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with _errors_naming(path):
            partial.write_bytes(data)
            partial.replace(path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


@contextmanager
def _errors_naming(path: Path) -> Iterator[None]:
    """Makes any OSError name the file that the user knows, instead of a temporary file or no file."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, shown(path)) from error


def is_inside(name: str) -> bool:
    """Says whether a relative path stays inside its folder on every system."""
    return not any(part in ("", "..") for part in name.replace("\\", "/").split("/")) and ":" not in name


def file_names(folder: Path) -> set[str]:
    """Returns the paths of all files below a folder, from that folder and with forward slashes.

    A git repository in the folder is left out.
    """
    paths = set()
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name != ".git"]
        prefix = Path(parent).relative_to(folder).as_posix()
        paths |= {f"{prefix}/{name}".removeprefix("./") for name in names}
    return paths


def update_folder(folder: Path, changes: Sequence[FileUpdate]) -> None:
    """Writes and removes files in a folder as `changes` says: all of them in order, or none.

    The steps that are likely to fail come before the first change: looking for locked files, and writing the new files.
    After that, files are only renamed, and the renaming is undone if it fails or is interrupted.
    """
    # Inside the folder, and made by a plain mkdir, so that new files get the folder's own group and access rights.
    work = folder / WORK_FOLDER
    shutil.rmtree(work, ignore_errors=True)  # a run that was killed may have left it
    if not changes:
        return
    refuse_locked([folder / change.name for change in changes])
    try:
        with _errors_naming(folder):
            work.mkdir(parents=True, exist_ok=True)
        _swap_in([_prepare_swap(folder, change, work / str(number)) for number, change in enumerate(changes)], folder)
    finally:
        shutil.rmtree(work, ignore_errors=True)


class _FileSwap(NamedTuple):
    """A file to change, with temporary copies of its new and old content. None means that there is no such file."""

    target: Path
    new: Path | None
    old: Path | None


def _prepare_swap(folder: Path, change: FileUpdate, stem: Path) -> _FileSwap:
    """Writes a file's new content and a backup of its old content to the temporary files that `stem` names."""
    target, new, old = folder / change.name, stem.with_suffix(".new"), stem.with_suffix(".old")
    with _errors_naming(target):
        if isinstance(change.content, Path):
            shutil.copyfile(change.content, new)
        elif change.content is not None:
            new.write_bytes(change.content)
        existed = target.is_file()
        if existed:
            shutil.copy2(target, old)
    return _FileSwap(target, None if change.content is None else new, old if existed else None)


def _swap_in(swaps: Sequence[_FileSwap], folder: Path) -> None:
    """Moves the new files into place. If that fails or is interrupted, puts the old files back."""
    begun = []
    try:
        for swap in swaps:
            begun.append(swap)
            with _errors_naming(swap.target):
                _move_or_remove(swap.new, swap.target, folder)
    except BaseException:
        for swap in reversed(begun):
            with suppress(OSError):
                _move_or_remove(swap.old, swap.target, folder)
        raise


def _move_or_remove(source: Path | None, target: Path, folder: Path) -> None:
    """Moves `source` to `target`. Without a source, removes the target and the folders that this leaves empty."""
    if source:
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
        return
    target.unlink(missing_ok=True)
    with suppress(OSError):  # a folder that still holds something stays
        for parent in PurePosixPath(target.relative_to(folder).as_posix()).parents[:-1]:
            (folder / parent).rmdir()


def refuse_locked(paths: Iterable[Path]) -> None:
    """Raises an error that names each file that is write-protected, or is still open elsewhere after a short wait."""
    paths = list(dict.fromkeys(paths))
    locked = [path for path in paths if is_open_elsewhere(path)]
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while locked and time.monotonic() < deadline:
        time.sleep(0.1)
        locked = [path for path in locked if is_open_elsewhere(path)]
    reasons = dict.fromkeys(locked, "another program has this file open; close it there")
    reasons |= dict.fromkeys(_write_protected(paths), "you may not change this; get the right to write to it")
    if reasons:
        raise InputError(
            Problem(shown(path), 1, 1, f"{reason}, and run the command again") for path, reason in reasons.items()
        )


def _write_protected(paths: Sequence[Path]) -> list[Path]:
    """Returns the files (on Windows) or their folders (elsewhere) that lack the right needed to replace the files."""
    needed = paths if sys.platform == "win32" else dict.fromkeys(path.parent for path in paths)
    return [path for path in needed if not os.access(path, os.W_OK) and path.exists()]


def is_open_elsewhere(path: Path) -> bool:
    """Says whether another program has the file open, so that it cannot be replaced. This happens only on Windows.

    The test asks for the sole use of the file, which changes nothing in it.
    """
    if sys.platform != "win32":
        return False
    import _winapi

    shared_with_none, sharing_violation = 0, 32
    try:
        handle = _winapi.CreateFile(
            str(path), _winapi.GENERIC_READ, shared_with_none, _winapi.NULL, _winapi.OPEN_EXISTING, 0, _winapi.NULL
        )
    except OSError as error:
        return error.winerror == sharing_violation
    _winapi.CloseHandle(handle)
    return False
