"""Changing the files of a folder in place, all or none. The folder stays, with its owner, rights and mounts."""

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

_WORK = ".exposite-update"
_PATIENCE_SECONDS = 2.0
"""A virus scanner or an indexer lets go of a file within this time."""


class FileUpdate(NamedTuple):
    name: str
    content: bytes | Path | None
    """The new content, or a file that has it. None removes the file."""


def replace_file(path: Path, data: bytes) -> None:
    """Whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with about(path):
            partial.write_bytes(data)
            partial.replace(path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


@contextmanager
def about(path: Path) -> Iterator[None]:
    """An error then names the file that the user knows, and not a temporary one, or none."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, shown(path)) from error


def is_inside(name: str) -> bool:
    return not any(part in ("", "..") for part in name.replace("\\", "/").split("/")) and ":" not in name


def update_folder(folder: Path, changes: Sequence[FileUpdate]) -> None:
    """Makes the changes in order.

    All that can be foreseen to fail comes before the first change: the search for locked files, and writing the new
    ones. What follows is renaming, and is undone if it fails or is interrupted.
    """
    # Inside the folder, and made by a plain mkdir, so that new files get the folder's own group and access rights.
    work = folder / _WORK
    shutil.rmtree(work, ignore_errors=True)  # of a run that was killed
    if not changes:
        return
    refuse_locked([folder / change.name for change in changes])
    try:
        with about(folder):
            work.mkdir(parents=True, exist_ok=True)
        _swap_in([_prepared(folder, change, work / str(number)) for number, change in enumerate(changes)], folder)
    finally:
        shutil.rmtree(work, ignore_errors=True)


class _FileSwap(NamedTuple):
    target: Path
    new: Path | None
    old: Path | None


def _prepared(folder: Path, change: FileUpdate, stem: Path) -> _FileSwap:
    target, new, old = folder / change.name, stem.with_suffix(".new"), stem.with_suffix(".old")
    with about(target):
        if isinstance(change.content, Path):
            shutil.copyfile(change.content, new)
        elif change.content is not None:
            new.write_bytes(change.content)
        existed = target.is_file()
        if existed:
            shutil.copy2(target, old)
    return _FileSwap(target, None if change.content is None else new, old if existed else None)


def _swap_in(swaps: Sequence[_FileSwap], folder: Path) -> None:
    begun = []
    try:
        for swap in swaps:
            begun.append(swap)
            with about(swap.target):
                _put(swap.new, swap.target, folder)
    except BaseException:
        for swap in reversed(begun):
            with suppress(OSError):
                _put(swap.old, swap.target, folder)
        raise


def _put(source: Path | None, target: Path, folder: Path) -> None:
    if source:
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
        return
    target.unlink(missing_ok=True)
    with suppress(OSError):  # a folder that still holds something stays
        for parent in PurePosixPath(target.relative_to(folder).as_posix()).parents[:-1]:
            (folder / parent).rmdir()


def refuse_locked(paths: Iterable[Path]) -> None:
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
    """To replace a file, Windows needs the right to write to it, and other systems the right to write to its folder."""
    needed = paths if sys.platform == "win32" else dict.fromkeys(path.parent for path in paths)
    return [path for path in needed if not os.access(path, os.W_OK) and path.exists()]


def is_open_elsewhere(path: Path) -> bool:
    """Only Windows refuses to replace a file that is open. Asking it for the sole use of the file changes nothing."""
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
