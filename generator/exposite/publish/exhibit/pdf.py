"""Makes the PDF/A file of an exhibit, which covers one device under one rule set."""

import hashlib
import re
import tempfile
from collections.abc import Mapping
from functools import cache
from importlib import metadata, resources
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from exposite.assess.results import Result
from exposite.history.timeline import Timeline
from exposite.publish.exhibit import chapters, typst_writer
from exposite.publish.exhibit.cover import Revisions
from exposite.rules.common.records import RuleSet

if TYPE_CHECKING:
    import typst


class ExhibitError(Exception):
    """Typst could not make the PDF. If the cause is a character that no font has, `text` holds it."""

    def __init__(self, message: str, text: str | None) -> None:
        super().__init__(message)
        self.text = text


class Fonts(NamedTuple):
    """A project's own font files. The system's fonts are never used, so a PDF is the same on every machine."""

    folder: Path | None = None
    digest: str = ""


class Exhibit(NamedTuple):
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


def exhibit(result: Result, rules: RuleSet, timeline: Timeline, fonts: Fonts, revisions: Revisions) -> Exhibit:
    """Writes the Typst source of an exhibit and collects its images, without compiling them."""
    content = chapters.exhibit(result, rules, timeline, revisions)
    pictures = {picture.name: picture.data for picture in content.pictures}
    return Exhibit(
        {"main.typ": typst_writer.source(content).encode(), typst_writer.STYLE_FILE: _style(), **pictures}, fonts
    )


def compile_pdf(source: Exhibit) -> bytes:
    """Compiles an exhibit to PDF/A-2b."""
    import typst

    with tempfile.TemporaryDirectory(prefix="exposite-") as folder:
        for name, data in source.files.items():
            Path(folder, name).write_bytes(data)
        try:
            compiler = typst.Compiler(Path(folder, "main.typ"), root=Path(folder), font_paths=_font_book(source.fonts))
            pdf = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
        except typst.TypstError as error:
            missing = re.search(r'the text `?"(.+?)"`? could not be displayed', error.message)
            raise ExhibitError(error.message.splitlines()[0], missing[1] if missing else None) from None
    assert isinstance(pdf, bytes)
    _forget_layouts(source.fonts)
    return pdf


def _forget_layouts(fonts: Fonts) -> None:
    """Frees the memory that Typst holds for earlier exhibits.

    Typst keeps the layouts of its last ten runs, and has no call to drop them. Five empty runs leave two exhibits in
    memory instead of ten, and keep the work that all exhibits share.
    """
    import typst

    for _ in range(5):
        typst.Compiler(b"", font_paths=_font_book(fonts)).compile(format="svg")


@cache
def _font_book(fonts: Fonts) -> "typst.Fonts":
    import typst

    return typst.Fonts(include_system_fonts=False, font_paths=[fonts.folder] if fonts.folder else [])


@cache
def _style() -> bytes:
    return (
        (resources.files("exposite.publish.exhibit") / "templates" / typst_writer.STYLE_FILE)
        .read_text("utf-8")
        .encode()
    )


@cache
def _typst_version() -> str:
    return metadata.version("typst")
