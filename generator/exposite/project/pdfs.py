"""Compiles exhibits to PDFs, caches them by content, and traces Typst's failures back to the device file."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from exposite.device.settings import Settings
from exposite.problems import InputError, quoted, refusal
from exposite.project.cache import Cache, key_of, make_room
from exposite.project.folders import Project
from exposite.project.updating import replace_file
from exposite.publish.exhibit.pdf import Exhibit, ExhibitError, Fonts, compile_pdf
from exposite.reading import limits
from exposite.reading.encoding import decode
from exposite.reading.files import read_bytes, shown
from exposite.reading.settings import FILE_NAME, font_path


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


def pdf_key(exhibit: Exhibit) -> str:
    return key_of(exhibit.key)


def cached_pdf(project: Project, key: str) -> bytes | None:
    entry = pdf_cache(project).get(key)
    return entry["pdf"] if entry else None


def pdf_of(project: Project, exhibit: Exhibit, device_file: Path) -> bytes:
    """Returns an exhibit's PDF, from the cache if possible. A failure is reported as a problem of `device_file`."""
    pdf = cached_pdf(project, pdf_key(exhibit))
    if pdf is None:
        try:
            pdf = compile_pdf(exhibit)
        except ExhibitError as error:
            raise _as_input_error(error, [device_file, project.root / FILE_NAME]) from None
        pdf_cache(project).put(pdf_key(exhibit), {"pdf": pdf})
    return pdf


def _occurrences(files: Sequence[Path], sought: str) -> Iterator[tuple[Path, int, int]]:
    """Yields the file, line and column of each place where a text appears outside a comment."""
    for file in filter(Path.is_file, files):
        lines = decode(read_bytes(file, limits.FILE_BYTES)).text.split("\n")
        for number, line in enumerate(lines, 1):
            if sought in line and not line.lstrip().startswith("#"):
                yield file, number, line.index(sought) + 1


def _as_input_error(error: ExhibitError, files: Sequence[Path]) -> InputError:
    """Turns a failure of Typst into an error that points at the likely cause and gives a remedy.

    `files` are the files whose text the exhibit prints, with the device file first.
    """
    clues = [error.text] if error.text else ["figures:", "logo:"]
    file, line, column = next((place for clue in clues for place in _occurrences(files, clue)), (files[0], 1, 1))
    if error.text is None:
        message = f"the PDF cannot be made ({error}); if it names an image, save that figure or logo again as a PNG"
    else:
        message = (
            f"no font for the PDF has {quoted(error.text)}; put a font that has it in the project and name it under "
            f"`fonts:` in {FILE_NAME}, or build with --no-pdf"
        )
    return refusal(message, shown(file), line, column)
