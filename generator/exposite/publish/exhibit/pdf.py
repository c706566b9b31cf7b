"""Runs Typst: to make the PDF/A file of an exhibit, and to turn its pictures into bitmaps for Word."""

import hashlib
import re
import struct
import tempfile
from collections.abc import Mapping
from functools import cache
from importlib import metadata, resources
from pathlib import Path
from typing import Any, NamedTuple

from exposite.publish.exhibit import typst_writer
from exposite.publish.exhibit.blocks import Exhibit, Picture
from exposite.publish.exhibit.typst_process import TypstRun, compile_apart, compile_here, font_book

_LARGE_SOURCE_BYTES = 150_000
"""Typst needs about a thousand times the size of its source. A larger exhibit gets a process of its own."""
_BITMAP_DPI = 300
_POINTS_PER_INCH = 72


class ExhibitError(Exception):
    """Typst could not make the PDF. If the cause is a character that no font has, `text` holds it."""

    def __init__(self, message: str, text: str | None) -> None:
        super().__init__(message)
        self.text = text


class Fonts(NamedTuple):
    """A project's own font files. The system's fonts are never used, so a PDF is the same on every machine."""

    folder: Path | None = None
    digest: str = ""


class PictureWarning(NamedTuple):
    """A warning of Typst. `picture` is the name of the picture that it is about, or empty if it names none."""

    picture: str
    message: str


class Bitmap(NamedTuple):
    """A picture in a format that every version of Word can show, with the size in which it is printed."""

    data: bytes
    width_pt: float
    height_pt: float
    warnings: list[PictureWarning]


class TypstInput(NamedTuple):
    """The Typst source, images and fonts of an exhibit, which together determine the bytes of its PDF."""

    files: Mapping[str, bytes]
    fonts: Fonts

    @property
    def key(self) -> str:
        """A digest that changes whenever the PDF would change."""
        parts = [
            _typst_version(),
            self.fonts.digest,
            *(hashlib.sha256(data).hexdigest() for data in self.files.values()),
        ]
        return hashlib.sha256(" ".join(parts).encode()).hexdigest()


def typst_input(exhibit: Exhibit, fonts: Fonts) -> TypstInput:
    """Writes the Typst source of an exhibit and collects its pictures, without compiling them."""
    sources = {"main.typ": typst_writer.source(exhibit).encode(), typst_writer.STYLE_FILE: _style_file()}
    return TypstInput(sources | {picture.name: picture.data for picture in exhibit.pictures}, fonts)


def compile_pdf(source: TypstInput) -> tuple[bytes, list[PictureWarning]]:
    """Compiles an exhibit to PDF/A-2b."""
    compiled = _compile(source, format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
    _forget_layouts(source.fonts)
    return compiled


def as_bitmap(picture: Picture, fonts: Fonts, width_pt: float, height_pt: float) -> Bitmap:
    """Draws a picture as the PDF shows it, in the largest size that fits into the given width and height."""
    source = typst_writer.picture_alone(picture, width_pt, height_pt).encode()
    files = {"main.typ": source, picture.name: picture.data}
    png, warnings = _compile(TypstInput(files, fonts), format="png", ppi=_BITMAP_DPI)
    width, height = (pixels * _POINTS_PER_INCH / _BITMAP_DPI for pixels in struct.unpack(">II", png[16:24]))
    # A PNG or a plain JPEG keeps its full resolution. Exif data may turn a photo, and only Typst is sure to obey that.
    plain_jpeg = picture.data[6:10] == b"JFIF" and b"Exif\0\0" not in picture.data
    return Bitmap(picture.data if picture.name.endswith(".png") or plain_jpeg else png, width, height, warnings)


def _compile(source: TypstInput, **options: Any) -> tuple[bytes, list[PictureWarning]]:
    """Runs Typst in a temporary folder. Returns the output and the warnings, or raises ExhibitError."""
    is_large = len(source.files["main.typ"]) > _LARGE_SOURCE_BYTES
    with tempfile.TemporaryDirectory(prefix="exposite-") as folder:
        for name, data in source.files.items():
            Path(folder, name).write_bytes(data)
        run = TypstRun(Path(folder), source.fonts.folder, options)
        outcome = compile_apart(run) if is_large else compile_here(run)
    if outcome.error:
        missing = re.search(r'the text `?"(.+?)"`? could not be displayed', outcome.error)
        raise ExhibitError(outcome.error.splitlines()[0], missing[1] if missing else None)
    return outcome.output, list(dict.fromkeys(_as_picture_warning(*warning) for warning in outcome.warnings))


def _as_picture_warning(message: str, diagnostic: str) -> PictureWarning:
    picture = re.search(r'image\("([^"]+)"', diagnostic)
    return PictureWarning(picture[1] if picture else "", message.splitlines()[0])


def _forget_layouts(fonts: Fonts) -> None:
    """Frees the memory that Typst holds for earlier exhibits.

    Typst keeps the layouts of its last ten runs, and has no call to drop them. Five empty runs leave two exhibits in
    memory instead of ten, and keep the work that all exhibits share.
    """
    import typst

    for _ in range(5):
        typst.Compiler(b"", font_paths=font_book(fonts.folder)).compile(format="svg")


@cache
def _style_file() -> bytes:
    return (
        (resources.files("exposite.publish.exhibit") / "templates" / typst_writer.STYLE_FILE)
        .read_text("utf-8")
        .encode()
    )


@cache
def _typst_version() -> str:
    return metadata.version("typst")
