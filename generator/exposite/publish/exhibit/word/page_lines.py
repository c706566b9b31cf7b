"""Adds the header, the footer and the DRAFT mark to every page of a Word document."""

import re

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.section import _BaseHeaderFooter

from exposite.publish.exhibit.blocks import FINGERPRINT_LABEL, Exhibit
from exposite.publish.exhibit.word.markup import BAD, RULE, Look, border, field, paragraph, runs
from exposite.publish.exhibit.word.package import elements

_TAB = "<w:r><w:tab/></w:r>"
# Word takes a shape with such an id for a watermark, so that its command "Remove Watermark" works.
_WATERMARK = (
    '<w:r><w:pict><v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800" '
    'path="m@7,l@8,m@5,21600l@6,21600e"><v:formulas><v:f eqn="sum #0 0 10800"/><v:f eqn="prod #0 2 1"/>'
    '<v:f eqn="sum 21600 0 @1"/><v:f eqn="sum 0 0 @2"/><v:f eqn="sum 21600 0 @3"/><v:f eqn="if @0 @3 0"/>'
    '<v:f eqn="if @0 21600 @1"/><v:f eqn="if @0 0 @2"/><v:f eqn="if @0 @4 21600"/></v:formulas>'
    '<v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype>'
    '<v:shape id="PowerPlusWaterMarkObject{number}" type="#_x0000_t136" style="position:absolute;margin-left:0;'
    "margin-top:0;width:420pt;height:130pt;rotation:315;z-index:-251654144;mso-position-horizontal:center;"
    "mso-position-horizontal-relative:margin;mso-position-vertical:center;mso-position-vertical-relative:margin"
    '" o:allowincell="f" fillcolor="#e8c4c4" stroked="f"><v:fill opacity=".5"/>'
    '<v:textpath style="font-family:&quot;Arial&quot;;font-size:1pt" string="DRAFT"/></v:shape></w:pict></w:r>'
)


def add_page_lines(document: Document, exhibit: Exhibit, style_id: str, width_twips: int) -> None:
    """Adds the product, report number, fingerprint, page number and any DRAFT mark to every header and footer.

    Our lines go below a template's header and above its footer, also where the first or the even pages differ.
    """
    _remove_earlier_lines(document, style_id)
    section = document.sections[0]
    kinds_of_page = [(section.header, section.footer)]
    if section.different_first_page_header_footer:
        kinds_of_page.append((section.first_page_header, section.first_page_footer))
    if document.settings.odd_and_even_pages_header_footer:
        kinds_of_page.append((section.even_page_header, section.even_page_footer))

    right_tab = f'<w:tabs><w:tab w:val="right" w:pos="{width_twips}"/></w:tabs>'
    product, report = exhibit.header
    for number, (header, footer) in enumerate(kinds_of_page, 1):
        draft = (
            _WATERMARK.format(number=number) + runs("DRAFT · ", Look(bold=True, colour=BAD)) if exhibit.draft else ""
        )
        underlined = f'<w:pBdr>{border("bottom", RULE, space_pt=3)}</w:pBdr>{right_tab}<w:spacing w:after="120"/>'
        top = paragraph(style_id, runs(product) + _TAB + draft + runs(report), properties=underlined)

        bottom = runs(f"{FINGERPRINT_LABEL} ") + runs(exhibit.fingerprint, Look(size_pt=6.5))
        if not (_has_page_number(header) or _has_page_number(footer)):
            bottom += _TAB + runs("Page ") + field("PAGE", 1) + runs(" of ") + field("NUMPAGES", 1)
        bottom = paragraph(style_id, bottom, properties=right_tab)
        if exhibit.footer:
            bottom = paragraph(style_id, runs(exhibit.footer)) + bottom

        _create_if_missing(header)
        _create_if_missing(footer)
        header.part.element.extend(elements(top))
        footer.part.element[:0] = elements(bottom)


def _remove_earlier_lines(document: Document, style_id: str) -> None:
    """Removes the product, fingerprint and DRAFT mark of another exhibit, if the template was made from one."""
    for relationship in document.part.rels.values():
        if relationship.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
            root = relationship.target_part.element
            for line in root.xpath("w:p"):
                if line.style == style_id:
                    root.remove(line)
            if len(root) == 0:  # Word needs a paragraph also in a header that is not shown
                root.add_p()


def _create_if_missing(area: _BaseHeaderFooter) -> None:
    """Gives a section an empty header or footer of its own, unless it has one."""
    if area.is_linked_to_previous:
        area.is_linked_to_previous = False
        area.part.element.clear()


def _has_page_number(area: _BaseHeaderFooter) -> bool:
    """Tells whether the header or footer of a template already numbers the pages."""
    if area.is_linked_to_previous:
        return False
    root = area.part.element
    instructions = [text.text or "" for text in root.iter(qn("w:instrText"))]
    instructions += [simple.get(qn("w:instr"), "") for simple in root.iter(qn("w:fldSimple"))]
    return any(re.match(r"\s*PAGE\b", instruction, re.IGNORECASE) for instruction in instructions)
