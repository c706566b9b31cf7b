"""Writes text as WordprocessingML. A user's text only ever becomes the content of a text element."""

import re
from typing import NamedTuple
from xml.sax.saxutils import escape

from exposite.assess.results import passes
from exposite.calc.expr import Symbol
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Math, Strong
from exposite.publish.exhibit.word.equations import equation
from exposite.publish.sentences.conclusion import WORDS

ACCENT, SOFT, RULE, GOOD, BAD = "1F3A5F", "555555", "B4B9C0", "14602C", "A31515"
TWIPS_PER_POINT = 20
"""Word measures pages, tables and spacing in twips."""

_NOT_ALLOWED_IN_XML = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Look(NamedTuple):
    """How a run of text differs from the style of its paragraph."""

    bold: bool = False
    italic: bool = False
    subscript: bool = False
    colour: str = ""
    size_pt: float = 0
    language: str = ""

    @property
    def properties(self) -> str:
        """Returns the `w:rPr` element for this look, or an empty text if it does not differ from the style."""
        settings = [
            "<w:b/>" if self.bold else "",
            "<w:i/>" if self.italic else "",
            f'<w:color w:val="{self.colour}"/>' if self.colour else "",
            f'<w:sz w:val="{int(2 * self.size_pt)}"/>' if self.size_pt else "",
            '<w:vertAlign w:val="subscript"/>' if self.subscript else "",
            f'<w:lang w:val="{self.language}"/>' if self.language else "",
        ]
        return f"<w:rPr>{''.join(settings)}</w:rPr>" if any(settings) else ""


AS_THE_STYLE = Look()


def printable(text: str) -> str:
    """Replaces the characters that XML cannot hold by spaces."""
    return _NOT_ALLOWED_IN_XML.sub(" ", text)


def runs(cell: Cell, look: Look = AS_THE_STYLE) -> str:
    """Writes a cell's text, formulas and line breaks as Word runs (`w:r`), which are the content of a paragraph."""
    if isinstance(cell, str):
        return f'<w:r>{look.properties}<w:t xml:space="preserve">{escape(printable(cell))}</w:t></w:r>' if cell else ""
    if isinstance(cell, tuple):
        return "".join(runs(piece, look) for piece in cell)
    if isinstance(cell, Math):
        return _symbol(cell.content, look) if isinstance(cell.content, Symbol) and not cell.figures else equation(cell)
    if isinstance(cell, Link | Code):
        return runs(cell.text, look)
    if isinstance(cell, Strong):
        return runs(cell.text, look._replace(bold=True))
    if isinstance(cell, Badge):
        return runs(WORDS[cell.verdict], look._replace(bold=True, colour=GOOD if passes(cell.verdict) else BAD))
    assert isinstance(cell, Break)
    return "<w:r><w:br/></w:r>"


def _symbol(symbol: Symbol, look: Look) -> str:
    """Writes a lone symbol as formatted text, which is easier to edit than an equation."""
    base, _, index = symbol.label.partition("_")
    return runs(base, look._replace(italic=len(base) == 1)) + runs(index, look._replace(subscript=True))


def field(instruction: str, shown: int) -> str:
    """Writes a Word field such as PAGE, which shows the number `shown` until Word updates it.

    The instruction is always our own, and never a user's text.
    """
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        f'<w:r><w:fldChar w:fldCharType="separate"/></w:r>{runs(str(shown))}'
        '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    )


def paragraph(style_id: str, content: str, *, keep_with_next: bool = False, properties: str = "") -> str:
    """Writes a paragraph. `properties` are further elements of `w:pPr`, in the order that the schema requires."""
    style = escape(style_id, {'"': "&quot;"})
    keep = "<w:keepNext/>" if keep_with_next else ""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{keep}{properties}</w:pPr>{content}</w:p>'


def border(side: str, colour: str, eighths_of_a_point: int = 4, space_pt: int = 0) -> str:
    """Writes the element for a single line on one side of a paragraph or a table."""
    return f'<w:{side} w:val="single" w:sz="{eighths_of_a_point}" w:space="{space_pt}" w:color="{colour}"/>'
