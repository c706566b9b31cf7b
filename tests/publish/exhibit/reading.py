"""Exhibits as a reader gets them: the text of the PDF, and the text and the parts of the Word file."""

import io
import zipfile
from functools import cache

from lxml import etree

from exposite.history.log import RepositoryHistory
from exposite.history.timeline import Timeline
from exposite.publish.exhibit.chapters import exhibit
from exposite.publish.exhibit.cover import Revisions
from exposite.publish.exhibit.pdf import Fonts, typst_input
from exposite.publish.exhibit.word.writer import word_file
from tests.known_pdfs import compile_once
from tests.site_reading import pdf_pages
from tests.support import assessed

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
_PIECES_OF_TEXT = etree.XPath(".//w:t | .//m:t | .//w:br | .//w:r/w:tab", namespaces=NAMESPACES)


def exhibit_of(result, rules=None):
    outside_git = Timeline(RepositoryHistory("none"), "", None, False, ())
    return exhibit(result, rules or result.rule_sets[0], outside_git, Revisions())


def pdf_of(content):
    return compile_once(typst_input(content, Fonts()))[0]


def pages(content, settings=None, modules=None):
    """The text of each page of the PDF for the first rule set of a device."""
    return pdf_pages(pdf_of(exhibit_of(assessed(content, settings, modules=modules))))


def text(content, settings=None, modules=None):
    return " ".join(pages(content, settings, modules))


class Word:
    def __init__(self, data):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self._parsed = cache(lambda name: etree.fromstring(self.files[name]))

    @classmethod
    def of(cls, content, settings=None, template=None):
        return cls(word_file(exhibit_of(assessed(content, settings)), template, Fonts())[0])

    def find(self, path, part="document"):
        """Runs an XPath in every part whose name starts with `part`, such as "header"."""
        names = sorted(name for name in self.files if name.startswith(f"word/{part}") and name.endswith(".xml"))
        return [hit for name in names for hit in self._parsed(name).xpath(path, namespaces=NAMESPACES)]

    def paragraphs(self, part="document", style=None):
        path = f"//w:p[w:pPr/w:pStyle/@w:val='{style}']" if style else "//w:p"
        return [_text(paragraph) for paragraph in self.find(path, part)]

    def text(self, part="document"):
        return " ".join(" ".join(self.paragraphs(part)).split())

    def table(self, first_title):
        """The rows of the last table whose first cell has this text."""
        return self.rows(self.find(f"//w:tbl[w:tr[1]/w:tc[1]//w:t='{first_title}']")[-1])

    @staticmethod
    def rows(table):
        rows = (row.xpath("w:tc", namespaces=NAMESPACES) for row in table.xpath("w:tr", namespaces=NAMESPACES))
        return [list(map(_text, cells)) for cells in rows]


def _text(element):
    """A line break becomes a space, and each run of an equation stands between spaces."""
    pieces = _PIECES_OF_TEXT(element)
    return "".join(piece.text if piece.prefix == "w" and piece.text else f" {piece.text or ''} " for piece in pieces)
