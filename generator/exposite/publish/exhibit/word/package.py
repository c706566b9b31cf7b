"""Opens the Word file that an exhibit is written into, and saves it so that the same content gives the same bytes.

That file is either empty, or a company's template from which everything but the letterhead is removed.
"""

import datetime
import io
import re
import zipfile
import zlib
from functools import cache

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.shared import Cm, Twips
from lxml import etree

from exposite.publish.content.archive import zipped
from exposite.publish.exhibit.blocks import Exhibit
from exposite.publish.exhibit.word.markup import printable

_CONTENT_TYPES = "[Content_Types].xml"
_DOTX_TYPE = b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_MOST_UNPACKED_BYTES = 100_000_000
_LONGEST_PROPERTY = 255
_PAPER_TWIPS = {"a4": (11906, 16838), "us-letter": (12240, 15840)}
_USUAL_TEXT_WIDTH_TWIPS = 9026
_NARROWEST_TEXT = Cm(10)
_ROOTS = {
    RELATIONSHIP_TYPE.STYLES: "w:styles",
    RELATIONSHIP_TYPE.NUMBERING: "w:numbering",
    RELATIONSHIP_TYPE.SETTINGS: "w:settings",
    RELATIONSHIP_TYPE.HEADER: "w:hdr",
    RELATIONSHIP_TYPE.FOOTER: "w:ftr",
}
_LETTERHEAD_PARTS = ("styles", "numbering", "settings", "theme", "fontTable", "customXml")
_SETTINGS_OF_THE_OLD_TEXT = (
    *("attachedTemplate", "mailMerge", "footnotePr", "endnotePr"),
    *("trackRevisions", "documentProtection", "writeProtection"),
)
_NOT_A_WORD_FILE = "is not a Word document that can be read; open it in Word and save it as a .docx without a password"


class TemplateError(ValueError):
    """A template cannot be used. The message says what is wrong with it and what to do."""


def elements(xml: str) -> list[etree._Element]:
    """Parses a sequence of WordprocessingML elements."""
    vml = 'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
    return list(parse_xml(f"<w:body {nsdecls('w', 'm', 'r')} {vml}>{xml}</w:body>"))


def empty_document(paper: str) -> Document:
    """Returns a document without text or styles, with the paper size and margins of the PDF."""
    return docx.Document(io.BytesIO(_emptied_default_document(paper)))


@cache
def _emptied_default_document(paper: str) -> bytes:
    """Empties the document that python-docx starts from. Reading its many styles takes longer than a short exhibit."""
    width, height = _PAPER_TWIPS[paper]
    page = (
        f'<w:pgSz w:w="{width}" w:h="{height}"/>'
        '<w:pgMar w:top="1247" w:right="1020" w:bottom="1134" w:left="1020" '
        'w:header="624" w:footer="567" w:gutter="0"/>'
    )
    current_word = (
        '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
    )
    document = docx.Document()
    _keep_only_the_letterhead(document, parts=("styles", "settings"))
    document.element.body.sectPr[:] = elements(page)
    document.styles.element[:] = []
    document.settings.element[:] = elements(f"<w:compat>{current_word}</w:compat>")
    for root in (document.element, document.styles.element, document.settings.element):
        root.attrib.clear()
    package = document.part.package
    for key, relationship in list(package.rels.items()):
        if relationship.reltype == RELATIONSHIP_TYPE.EXTENDED_PROPERTIES:
            del package.rels[key]
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def emptied_template(template: bytes) -> Document:
    """Returns a company's document without its text, but with its styles, header, footer and page set-up."""
    try:
        document = docx.Document(io.BytesIO(_as_document(template)))
        _keep_only_the_letterhead(document, _LETTERHEAD_PARTS)
        _check_parts(document)
        _tidy_page(document)
    except TemplateError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        etree.LxmlError,
        OpcError,
        LookupError,
        ValueError,
        RuntimeError,
        AttributeError,
        TypeError,
    ):
        raise TemplateError(_NOT_A_WORD_FILE) from None
    return document


def _check_parts(document: Document) -> None:
    """Refuses a template in which a part that the exhibit is added to is missing or holds something else."""
    for key in document.element.xpath("//@r:id"):
        if key not in document.part.rels:
            raise TemplateError(_NOT_A_WORD_FILE)
    for relationship in document.part.rels.values():
        root = _ROOTS.get(relationship.reltype)
        if root and relationship.target_part.element.tag != qn(root):
            raise TemplateError(_NOT_A_WORD_FILE)
        if root == "w:numbering":
            ids = relationship.target_part.element.xpath("*/@w:abstractNumId | */@w:numId")
            if not all(number.isdecimal() for number in ids):
                raise TemplateError(_NOT_A_WORD_FILE)


def _tidy_page(document: Document) -> None:
    """Sets the page to one column and whole twips, and refuses a template with less than 10 cm for the text."""
    section = document.element.body.sectPr
    for columns in section.xpath("w:cols"):
        section.remove(columns)
    for measure in section.xpath("w:pgSz/@* | w:pgMar/@*"):
        if re.fullmatch(r"-?\d+\.\d+", measure):  # Google Docs writes fractions of a twip, which the schema forbids
            measure.getparent().set(measure.attrname, str(round(float(measure))))
    if text_width_twips(document) < _NARROWEST_TEXT.twips:
        raise TemplateError("leaves less than 10 cm for the text; make its margins smaller or its paper larger")


def text_width_twips(document: Document) -> int:
    """Returns the width of the page between its margins."""
    section = document.sections[0]
    if section.page_width is None or section.left_margin is None or section.right_margin is None:
        return _USUAL_TEXT_WIDTH_TWIPS
    return (section.page_width - section.left_margin - section.right_margin - (section.gutter or 0)) // Twips(1)


def _as_document(template: bytes) -> bytes:
    """Checks a .docx or .dotx file, and returns it as a .docx. The two differ only in one content type."""
    with zipfile.ZipFile(io.BytesIO(template)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise TemplateError("holds more than 100 MB when it is unpacked; remove its text and its large pictures")
        files = {name: archive.read(name) for name in archive.namelist()}
    if b"macroEnabled" in files[_CONTENT_TYPES]:
        raise TemplateError("can hold macros; open it in Word and save it as a .docx")
    files[_CONTENT_TYPES] = files[_CONTENT_TYPES].replace(_DOTX_TYPE, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
    return zipped(files)


def _keep_only_the_letterhead(document: Document, parts: tuple[str, ...]) -> None:
    """Removes a document's text, pictures, comments and notes, and keeps its header, footer and the named `parts`.

    Nothing of the old text can then be filed by accident.
    """
    body = document.element.body
    section = body.get_or_add_sectPr()
    # A section without a header or footer of its own continues that of the section before it.
    references = {
        (reference.tag, reference.get(qn("w:type"))): reference
        for reference in body.xpath(".//w:sectPr/w:headerReference | .//w:sectPr/w:footerReference")
    }
    for reference in references.values():
        section.insert(0, reference)
    body[:] = [section]

    in_use = set(document.element.xpath("//@r:id"))
    for key, relationship in list(document.part.rels.items()):
        if key not in in_use and relationship.reltype.rpartition("/")[2] not in parts:
            del document.part.rels[key]
    package = document.part.package
    for key, relationship in list(package.rels.items()):
        if relationship.reltype in (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.CORE_PROPERTIES):
            del package.rels[key]
    settings = document.settings.element
    for name in _SETTINGS_OF_THE_OLD_TEXT:
        for setting in settings.findall(qn(f"w:{name}")):
            settings.remove(setting)
    document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS).rels.clear()


def saved(document: Document, exhibit: Exhibit) -> bytes:
    """Sets the title, author and date from the exhibit, and returns the bytes of the .docx file.

    They hold no clock reading and no user name.
    """
    properties = document.core_properties
    properties.title = printable(exhibit.title)[:_LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = printable(exhibit.cover.applicant)[:_LONGEST_PROPERTY]
    properties.created = properties.modified = datetime.datetime.combine(exhibit.date, datetime.time(12), datetime.UTC)
    buffer = io.BytesIO()
    document.save(buffer)
    with zipfile.ZipFile(buffer) as archive:
        return zipped({name: archive.read(name) for name in archive.namelist()})
