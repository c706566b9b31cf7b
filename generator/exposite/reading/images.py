"""A device's figures: where they may lie, and what they may be."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path, PureWindowsPath

from exposite.device.model import Image
from exposite.reading import limits

FigureSource = Callable[[str], bytes]
"""Gives the bytes of a figure from its path as typed, or raises FigureError."""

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


class FigureError(ValueError):
    """A figure that cannot be used. The message says what is wrong and how to fix it."""


def image(data: bytes) -> Image:
    suffix = next((name for name, start in _SIGNATURES.items() if re.match(start, data[:4096], re.DOTALL)), None)
    if suffix is None:
        raise FigureError("is not a PNG, JPEG, GIF, WebP or SVG image; save it as one of these")
    if suffix == "svg":
        if _ACTIVE_SVG.search(data):
            raise FigureError("holds a script or loads another file; export it as a plain SVG or as a PNG")
        data = data.replace(b"\r\n", b"\n")  # git converts the line ends of an SVG on Windows
    return Image(suffix, hashlib.sha256(data).hexdigest(), data)


def relative_path(typed: str) -> str:
    if PureWindowsPath(typed).anchor:
        raise FigureError("is an absolute path; give the path from the device file, inside the project")
    return typed.replace("\\", "/")


def from_disk(device_file: Path, boundary: Path) -> FigureSource:
    def read(typed: str) -> bytes:
        try:
            path = (device_file.parent / relative_path(typed)).resolve()
            if not path.is_relative_to(boundary.resolve()):
                raise FigureError("lies outside the project; copy the image into it")
            if not path.is_file():
                raise FigureError("does not exist; give the path from the device file")
            if path.stat().st_size > limits.FIGURE_BYTES:
                raise FigureError("is larger than 20 MB, the limit; scale it down")
            return path.read_bytes()
        except (OSError, RuntimeError):  # RuntimeError is a loop of links
            raise FigureError("cannot be read; check the path and the file's permissions") from None

    return read
