"""The exhibit: one device under one rule set, as a PDF/A that stands alone."""

import hashlib
import math
import re
import tempfile
from collections.abc import Mapping
from functools import cache
from importlib import metadata, resources
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from exposite.assess.findings import findings
from exposite.assess.results import Assessment, Result, TransmitterResult, passes
from exposite.history.log import source_date
from exposite.history.timeline import Timeline
from exposite.publish.content.derivations import summed_methods
from exposite.publish.content.input_tables import identifiers, identity
from exposite.publish.content.provenance import figure_names, revision
from exposite.publish.exhibit.rendering import render
from exposite.rules.common import powers
from exposite.rules.common.records import RuleSet
from exposite.version import __version__

if TYPE_CHECKING:
    import typst

_STYLE = "exhibit-style.typ"
_RUNNING_LENGTH = 110
MOST_DERIVATIONS = 200
"""About 100 pages. Typst needs some 2 MB of memory for each."""


class ExhibitError(Exception):
    """Typst could not make the PDF. `text` is what no font has, if that is the cause."""

    def __init__(self, message: str, text: str | None) -> None:
        super().__init__(message)
        self.text = text


class Fonts(NamedTuple):
    """A project's own font files. The system's fonts are never used, so a PDF is the same on every machine."""

    folder: Path | None = None
    digest: str = ""


class Exhibit(NamedTuple):
    """Everything that the PDF's bytes depend on."""

    files: Mapping[str, bytes]
    fonts: Fonts

    @property
    def key(self) -> str:
        parts = [
            _typst_version(),
            self.fonts.digest,
            *(hashlib.sha256(data).hexdigest() for data in self.files.values()),
        ]
        return hashlib.sha256(" ".join(parts).encode()).hexdigest()


def exhibit(result: Result, rules: RuleSet, timeline: Timeline, fonts: Fonts, release: str = "") -> Exhibit:
    assessments = list(result.under(rules))
    audit = [row for row in result.audit if row.assessment.rules is rules]
    used = {subject.shown for each in assessments for subject in each.subjects}
    used |= {rules.by_id[key] for each in assessments for keys in summed_methods(each).values() for key in keys}
    running = " · ".join(f"{label} {value}" for label, value in identifiers(result, rules)) or result.file.device.name
    provenance = [
        ("Release", release),
        ("Revision", revision(timeline)),
        ("Calculated with", f"Exposite {__version__}"),
    ]
    # PDF/A needs a date. Where neither git nor SOURCE_DATE_EPOCH has one, the epoch stands in for "unknown".
    year, month, day = map(int, ((timeline.last and timeline.last.date) or source_date() or "1970-01-01").split("-"))
    source = render(
        "exhibit.typ.j2",
        result=result,
        rules=rules,
        passes=passes(result.verdict(rules)),
        running=running if len(running) <= _RUNNING_LENGTH else running[:_RUNNING_LENGTH] + "…",
        identity=identity(result, rules, provenance),
        methods=[method for method in (*rules.methods, *rules.group_methods) if method in used],
        findings=[
            each
            for each in findings(result.file, assessments, audit, result.settings)
            if each.code != "radio-not-in-market"
        ],
        derived=lambda assessment: _derived(assessment, max(1, MOST_DERIVATIONS // len(assessments))),
        symbols=powers.SYMBOLS,
        figure_names=figure_names(result),
        date=f"datetime(year: {year}, month: {month}, day: {day}, hour: 0, minute: 0, second: 0)",
    )
    images = dict(zip(figure_names(result), (image.data for image in result.file.images), strict=True))
    return Exhibit({"main.typ": source.encode(), _STYLE: _style(), **images}, fonts)


def _derived(assessment: Assessment, most: int) -> list[TransmitterResult]:
    """The transmitters whose derivations the exhibit prints: all, or of very many those with the least margin."""
    by_margin = sorted(
        assessment.transmitters, key=lambda each: -math.inf if each.margin_db is None else each.margin_db
    )
    chosen = {each.key for each in by_margin[:most]}
    return [each for each in assessment.transmitters if each.key in chosen]


def compile_pdf(found: Exhibit) -> bytes:
    import typst

    with tempfile.TemporaryDirectory(prefix="exposite-") as folder:
        for name, data in found.files.items():
            Path(folder, name).write_bytes(data)
        try:
            compiler = typst.Compiler(Path(folder, "main.typ"), root=Path(folder), font_paths=_font_book(found.fonts))
            pdf = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
        except typst.TypstError as error:
            missing = re.search(r'the text `?"(.+?)"`? could not be displayed', error.message)
            raise ExhibitError(error.message.splitlines()[0], missing[1] if missing else None) from None
    assert isinstance(pdf, bytes)
    _forget_layouts(found.fonts)
    return pdf


def _forget_layouts(fonts: Fonts) -> None:
    """Typst keeps what its last ten runs laid out, and has no call to drop it.

    Five empty runs leave two exhibits in memory instead of ten, and keep the work that all exhibits share.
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
    return (resources.files("exposite.publish.exhibit") / "templates" / _STYLE).read_text("utf-8").encode()


@cache
def _typst_version() -> str:
    return metadata.version("typst")
