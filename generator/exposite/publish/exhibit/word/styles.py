"""Gives a Word document the styles and the numbering that an exhibit uses. A template's own styles are kept."""

from collections.abc import Mapping
from importlib import resources
from typing import NamedTuple

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.oxml.styles import CT_Styles
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.parts.numbering import NumberingPart

from exposite.publish.exhibit.word.package import elements

_OUR_TEXT_SIZE = 20
"""Word measures type in half points."""


class StyleIds(NamedTuple):
    """The ids by which an exhibit refers to the styles and the automatic numberings of one Word document."""

    ids: Mapping[str, str]
    """Maps the id of a style in `word-styles.xml` to its id in the document, which depends on Word's language."""
    chapter_numbering_id: int
    bullet_numbering_id: int


def add_styles(document: Document) -> StyleIds:
    """Adds our styles and the numberings for chapters and bullets to a document, and returns their ids there.

    A style of `word-styles.xml` is added only if the document has no style of the same name.
    """
    ours = parse_xml((resources.files("exposite.publish.exhibit") / "templates" / "word-styles.xml").read_bytes())
    styles = document.styles.element
    if len(styles) == 0:
        styles.append(ours.find(qn("w:docDefaults")))
    ids_by_name = {(style.name_val or "").casefold(): style.styleId for style in styles.style_lst}
    taken = {style.styleId for style in styles.style_lst}
    _enlarge_headings(ours, _text_size(styles))
    ids: dict[str, str] = {}
    for style in ours.xpath("w:style"):
        our_id = style.styleId
        if existing := ids_by_name.get(style.name_val.casefold()):
            ids[our_id] = existing
            continue
        while style.styleId in taken:
            style.styleId += "X"
        ids[our_id] = style.styleId
        for reference in style.xpath("w:basedOn | w:next"):
            reference.set(qn("w:val"), ids[reference.get(qn("w:val"))])
        styles.append(style)
    return StyleIds(
        ids, _add_numbering(document, "decimal", "%1", 0, 400), _add_numbering(document, "bullet", "•", 100, 260)
    )


def _text_size(styles: CT_Styles) -> int:
    """Returns the size of a document's normal text in half points."""
    sizes = styles.xpath("w:docDefaults//w:sz/@w:val | w:style[@w:type='paragraph'][@w:default]/w:rPr/w:sz/@w:val")
    return int(sizes[-1]) if sizes and sizes[-1].isdecimal() else _OUR_TEXT_SIZE


def _enlarge_headings(ours: BaseOxmlElement, text_size: int) -> None:
    """Enlarges the heading styles in `ours` by as much as the template's normal text is larger than ours.

    `text_size` is in half points. Without this, our headings could be smaller than the template's text.
    """
    for size in ours.xpath("w:style[w:pPr/w:outlineLvl]/w:rPr/w:sz"):
        size.set(qn("w:val"), str(int(size.get(qn("w:val"))) + max(0, text_size - _OUR_TEXT_SIZE)))


def _add_numbering(document: Document, number_format: str, label: str, indent_twips: int, label_twips: int) -> int:
    """Defines an automatic numbering with one level, and returns its id."""
    try:
        numbering = document.part.numbering_part.element
    except NotImplementedError:  # python-docx cannot make the part by itself
        numbering = parse_xml(f"<w:numbering {nsdecls('w')}/>")
        part = NumberingPart(
            PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, numbering, document.part.package
        )
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    number = 1 + max(map(int, numbering.xpath("*/@w:abstractNumId | *[w:abstractNumId]/@w:numId")), default=0)
    definition, instance = elements(
        f'<w:abstractNum w:abstractNumId="{number}"><w:multiLevelType w:val="singleLevel"/><w:lvl w:ilvl="0">'
        f'<w:start w:val="1"/><w:numFmt w:val="{number_format}"/><w:lvlText w:val="{label}"/><w:lvlJc w:val="left"/>'
        f'<w:pPr><w:ind w:left="{indent_twips + label_twips}" w:hanging="{label_twips}"/></w:pPr></w:lvl>'
        f'</w:abstractNum><w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>'
    )
    # The schema requires all definitions to come before the first instance.
    position = len(numbering.xpath("w:numPicBullet | w:abstractNum"))
    numbering[position:position] = [definition, instance]
    return number
