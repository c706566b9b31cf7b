"""Makes the Word copy of an exhibit, on the template that the device file or the project names."""

from pathlib import Path
from typing import NamedTuple

from exposite.assess.results import Result
from exposite.problems import InputError, quoted
from exposite.project import pdfs
from exposite.publish.exhibit.blocks import Exhibit
from exposite.publish.exhibit.pdf import ExhibitError, Fonts
from exposite.reading.images import FigureError, from_disk
from exposite.reading.settings import FILE_NAME


class WordTemplate(NamedTuple):
    """A template, and the place that names it."""

    typed: str
    named_in: Path
    is_the_devices_own: bool
    data: bytes


def word_template(result: Result, root: Path) -> WordTemplate | None:
    """Reads the template of a device. `root` is the project's folder, or the device file's if there is no project."""
    paperwork = result.file.device.paperwork
    typed = result.settings.exhibit_options(paperwork).word_template
    if not typed:
        return None
    named_in = Path(result.file.path) if paperwork.exhibit.word_template else root / FILE_NAME
    try:
        return WordTemplate(typed, named_in, bool(paperwork.exhibit.word_template), from_disk(named_in, root)(typed))
    except FigureError as error:
        raise _template_error(typed, named_in, error) from None


def word_of(exhibit: Exhibit, template: WordTemplate | None, fonts: Fonts, source: pdfs.SourceFiles) -> pdfs.Printed:
    """Returns the exhibit as a Word file. A failure is reported as a problem of the file that causes it."""
    from exposite.publish.exhibit.word.package import TemplateError
    from exposite.publish.exhibit.word.writer import word_file

    try:
        data, warnings = word_file(exhibit, template.data if template else None, fonts)
    except TemplateError as error:
        assert template
        raise _template_error(template.typed, template.named_in, error) from None
    except ExhibitError as error:
        raise source.error(error, "the Word file") from None
    return pdfs.Printed(data, source.warnings(warnings))


def _template_error(typed: str, named_in: Path, error: ValueError) -> InputError:
    """Returns the error for a Word template that cannot be used, located in the file that names the template."""
    return InputError([pdfs.problem_at([named_in], [typed], f"the Word template {quoted(typed)} {error}")])
