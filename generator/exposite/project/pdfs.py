"""Compiles exhibits to PDFs, caches them by content, and traces Typst's complaints back to the device file."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.problems import InputError, Problem, quoted
from exposite.project.cache import Cache, key_of, make_room
from exposite.project.folders import Project
from exposite.project.updating import replace_file
from exposite.publish.exhibit.pdf import ExhibitError, Fonts, PictureWarning, TypstInput, compile_pdf
from exposite.reading import limits
from exposite.reading.encoding import decode
from exposite.reading.files import read_bytes, shown
from exposite.reading.settings import FILE_NAME, font_path


class Printed(NamedTuple):
    """An exhibit as a file, and the warnings that came up while it was made."""

    data: bytes
    warnings: list[str]


class SourceFiles(NamedTuple):
    """The files that the text and the pictures of an exhibit come from. Messages point into them."""

    paths: Sequence[Path]
    """The device file, and the settings file."""
    pictures: Mapping[str, str]
    """The path of each picture as it was typed, by its name in the exhibit without the suffix."""

    def error(self, error: ExhibitError, output: str = "the PDF") -> InputError:
        """Returns an InputError for a failure of Typst, located at the text or picture that probably caused it."""
        if error.text is None:
            message = (
                f"{output} cannot be made ({error}); if it names an image, save that figure or logo again as a PNG"
            )
        else:
            message = (
                f"no font for the PDF has {quoted(error.text)}; put a font that has it in the project and name it "
                f"under `fonts:` in {FILE_NAME}, or build with --no-pdf, or export with --format docx"
            )
        return InputError([problem_at(self.paths, [error.text] if error.text else ["figures:", "logo:"], message)])

    def warnings(self, warnings: Iterable[PictureWarning]) -> list[str]:
        """Words the warnings of Typst for the user. They name no line, because they are cached with the exhibit."""
        messages = []
        for picture, message in warnings:
            typed = self.pictures.get(picture.partition(".")[0])
            about = f"the picture {quoted(typed)}" if typed else "the exhibit"
            if "foreign object" in message:
                problem = (
                    "has text in an SVG element `foreignObject`, and such text is missing from the exhibit; export the "
                    "drawing as a PNG, or as an SVG with plain text"
                )
            else:
                problem = f"may not be printed correctly ({message}); look at the exhibit before you file it"
            messages.append(f"{shown(self.paths[0])}: {about} {problem}")
        return messages


def source_files(file: DeviceFile, settings: Settings, root: Path) -> SourceFiles:
    """Collects the files that an error in a device's exhibit can come from."""
    figures = {f"figure-{number}": figure.file for number, figure in enumerate(file.device.figures, 1)}
    logo = file.device.paperwork.applicant.logo or settings.applicant.logo
    return SourceFiles([Path(file.path), root / FILE_NAME], {**figures, "logo": logo})


def project_fonts(project: Project, settings: Settings) -> Fonts:
    """Returns the fonts that the settings name.

    Typst searches whole folders, so the font files are copied into a folder of the cache that holds nothing else.
    """
    if not settings.fonts:
        return Fonts()
    files = [font_path(project.root, name) for name in settings.fonts]
    contents = [file.read_bytes() for file in files]
    digest = hashlib.sha256(b"".join(hashlib.sha256(data).digest() for data in contents)).hexdigest()
    copies = Cache(project.cache / "fonts" / digest[:16])
    wanted = {f"{number}{file.suffix.lower()}": contents[number] for number, file in enumerate(files)}
    copies.keep_only(wanted)
    for name, data in wanted.items():
        copy = copies.folder / name
        if not copy.is_file() or copy.read_bytes() != data:
            make_room(copy, project.cache)
            replace_file(copy, data)
    return Fonts(copies.folder, digest)


def pdf_cache(project: Project) -> Cache:
    return Cache(project.cache / "pdf")


def pdf_key(exhibit: TypstInput) -> str:
    return key_of(exhibit.key)


def cached_pdf(project: Project, key: str) -> bytes | None:
    entry = pdf_cache(project).get(key)
    return entry["pdf"] if entry else None


def pdf_of(project: Project, exhibit: TypstInput, source: SourceFiles) -> Printed:
    """Returns an exhibit's PDF, from the cache if possible."""
    if entry := pdf_cache(project).get(pdf_key(exhibit)):
        pdf, warnings = entry["pdf"], [PictureWarning(*warning) for warning in json.loads(entry["warnings"])]
    else:
        pdf, warnings = _compile(exhibit, source)
        pdf_cache(project).put(pdf_key(exhibit), {"pdf": pdf, "warnings": json.dumps(warnings).encode()})
    return Printed(pdf, source.warnings(warnings))


def compiled(exhibit: TypstInput, source: SourceFiles) -> Printed:
    """Returns an exhibit's PDF without using a cache."""
    pdf, warnings = _compile(exhibit, source)
    return Printed(pdf, source.warnings(warnings))


def _compile(exhibit: TypstInput, source: SourceFiles) -> tuple[bytes, list[PictureWarning]]:
    """Compiles an exhibit, and turns a failure of Typst into an error that points at the user's file."""
    try:
        return compile_pdf(exhibit)
    except ExhibitError as error:
        raise source.error(error) from None


def problem_at(files: Sequence[Path], clues: Sequence[str], message: str) -> Problem:
    """Makes a problem located where one of the texts `clues` first occurs in the files, or else at their start."""
    file, line, column = next((place for clue in clues for place in _occurrences(files, clue)), (files[0], 1, 1))
    return Problem(shown(file), line, column, message)


def _occurrences(files: Sequence[Path], sought: str) -> Iterator[tuple[Path, int, int]]:
    """Yields the file, line and column of each place where a text appears outside a comment."""
    for file in filter(Path.is_file, files):
        lines = decode(read_bytes(file, limits.FILE_BYTES)).text.split("\n")
        for number, line in enumerate(lines, 1):
            if sought in line and not line.lstrip().startswith("#"):
                yield file, number, line.index(sought) + 1
