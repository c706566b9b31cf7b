"""Reads a device's figures, and checks that each is a safe image inside the project."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path, PurePosixPath, PureWindowsPath

from exposite.device.model import Image
from exposite.problems import quoted
from exposite.reading import limits

FigureSource = Callable[[str], bytes]
"""A function that returns the bytes of a figure for its path as typed, or raises FigureError."""

_SIGNATURES = {
    "png": rb"\x89PNG\r\n\x1a\n",
    "jpg": rb"\xff\xd8\xff",
    "gif": rb"GIF8[79]a",
    "webp": rb"RIFF....WEBP",
    "svg": rb"(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*|<!--.*?-->\s*|<!DOCTYPE\s+svg[^>]*>\s*)*+<svg[\s>]",
}
_ACTIVE_SVG = re.compile(
    rb"<(\w+:)?(script|iframe|object|embed)\b|<[^<>]*\son\w+\s*=|javascript:|<!ENTITY|@import"
    rb"|<(\w+:)?(image|use|feImage|img)\b[^<>]*\b(href|src)\s*=\s*[\"'](?!#|data:image/)|url\(\s*+[\"']?+(?!#|data:|&)",
    re.IGNORECASE,
)
_MISSING = "does not exist; give the path from the file that names it"
_LFS_POINTER = re.compile(rb"version https://\S+/spec/v1\r?\n(?:ext-.*\n)*oid sha256:([0-9a-f]{64})")


class FigureError(ValueError):
    """Raised for a figure that cannot be used. The message says what is wrong and how to fix it."""


def lfs_digest(data: bytes) -> str | None:
    """Returns the SHA-256 of the file that a Git LFS pointer stands for, or None if `data` is not a pointer."""
    pointer = _LFS_POINTER.match(data[:1024])
    return pointer[1].decode() if pointer else None


def image(data: bytes) -> Image:
    """Makes an `Image` from a file's bytes. Raises FigureError for an unknown format or an SVG with active content."""
    if lfs_digest(data):
        raise FigureError(
            "is a Git LFS pointer, not the image; install Git LFS and run `git lfs pull`, or have CI fetch LFS files"
        )
    suffix = next((name for name, start in _SIGNATURES.items() if re.match(start, data[:4096], re.DOTALL)), None)
    if suffix is None:
        raise FigureError("is not a PNG, JPEG, GIF, WebP or SVG image; save it as one of these")
    if suffix == "svg":
        if _ACTIVE_SVG.search(data):
            raise FigureError("holds a script or loads another file; export it as a plain SVG or as a PNG")
        data = data.replace(b"\r\n", b"\n")  # git converts the line ends of an SVG on Windows
    return Image(suffix, hashlib.sha256(data).hexdigest(), data)


def relative_path(typed: str) -> str:
    """Returns a typed path with forward slashes, and refuses an absolute path."""
    if PureWindowsPath(typed).anchor:
        raise FigureError("is an absolute path; give the path from the file that names it, inside the project")
    return typed.replace("\\", "/")


def from_disk(device_file: Path, boundary: Path) -> FigureSource:
    """Returns a function that reads figures relative to a device file, and only from inside the folder `boundary`."""

    def read(typed: str) -> bytes:
        try:
            path = (device_file.parent / relative_path(typed)).resolve()
            if not path.is_relative_to(boundary.resolve()):
                raise FigureError("lies outside the project; copy the file into it, or beside the device file")
            _check_spelling(device_file.parent, relative_path(typed))
            if not path.is_file():
                raise FigureError(_MISSING)
            if path.stat().st_size > limits.FIGURE_BYTES:
                raise FigureError("is larger than 20 MB, the limit; scale it down")
            return path.read_bytes()
        except UnicodeEncodeError:
            raise FigureError(
                "has letters that this system is not set up for; set the environment variable PYTHONUTF8 to 1"
            ) from None
        except (OSError, RuntimeError):  # RuntimeError is a loop of links
            raise FigureError("cannot be read; check the path and the file's permissions") from None

    return read


def _check_spelling(folder: Path, typed: str) -> None:
    """Refuses a path that is not spelt exactly as it is on disk.

    Windows and macOS open a file under other spellings too, but the same project would then fail in git and on Linux.
    """
    parts, on_disk = PurePosixPath(typed).parts, []
    for part in parts:
        names = [".."] if part == ".." else _names_in(folder)
        alike = (name for name in names if _as_windows_reads(name) == _as_windows_reads(part))
        actual_name = part if _composed(part) in map(_composed, names) else next(alike, None)
        if actual_name is None:
            raise FigureError(_MISSING)
        on_disk.append(actual_name)
        folder /= actual_name
    if tuple(on_disk) != parts:
        raise FigureError(
            f"is spelt {quoted('/'.join(on_disk))} on disk, and letter case matters to git and Linux; write it that way"
        )


def _names_in(folder: Path) -> list[str]:
    return sorted(os.listdir(folder)) if folder.is_dir() else []  # noqa: PTH208 - pathlib is slow for 1,000 files


def _composed(name: str) -> str:
    """Joins each accent to its letter, since macOS may store the two apart."""
    return unicodedata.normalize("NFC", name)


def _as_windows_reads(name: str) -> str:
    """Normalises a file name as Windows does, which ignores letter case and trailing points and spaces."""
    return _composed(name).casefold().rstrip(". ")
