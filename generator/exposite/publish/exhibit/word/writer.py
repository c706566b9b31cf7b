"""Writes the cover and the blocks of an exhibit into a Word document."""

import io
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from docx.document import Document
from docx.shared import Pt
from lxml import etree

from exposite.publish.content.document import Table
from exposite.publish.exhibit import page_breaks, table_layout
from exposite.publish.exhibit.blocks import (
    END_OF_REPORT,
    Block,
    Bullets,
    Cover,
    Exhibit,
    Figures,
    Heading,
    Paragraph,
    Picture,
    Quotation,
    Remark,
    Signatures,
)
from exposite.publish.exhibit.pdf import Fonts, PictureWarning, as_bitmap
from exposite.publish.exhibit.word import markup, package
from exposite.publish.exhibit.word.markup import ACCENT, BAD, GOOD, SOFT, TWIPS_PER_POINT, Look, border, field, runs
from exposite.publish.exhibit.word.page_lines import add_page_lines
from exposite.publish.exhibit.word.styles import add_styles
from exposite.publish.exhibit.word.tables import TableWriter

_LOGO_PT, _FIGURE_HEIGHT_PT, _CELL_PADDING_PT = (170, 48), 164, 12
_FONT_WIDTH, _UNKNOWN_FONT_WIDTH = 1.06, 1.2
_CENTRED, _NEW_PAGE = '<w:jc w:val="center"/>', "<w:pageBreakBefore/>"


def word_file(exhibit: Exhibit, template: bytes | None, fonts: Fonts) -> tuple[bytes, list[PictureWarning]]:
    """Returns the exhibit as a .docx file, and the warnings about its pictures. `fonts` are for text in SVG figures."""
    document = package.empty_document(exhibit.paper) if template is None else package.emptied_template(template)
    writer = _Writer(document, fonts, has_template=template is not None)
    parts = [
        *writer.cover(exhibit.cover, draft=exhibit.draft, on_letterhead=template is not None),
        *writer.pages(exhibit.body, is_last=not exhibit.closing_page),
        *(writer.pages(exhibit.closing_page, is_last=True) if exhibit.closing_page else ()),
    ]
    document.element.body[:0] = package.elements("".join(parts))
    add_page_lines(document, exhibit, writer.styles.ids["ExhibitPageLine"], writer.tables.width_twips)
    return package.saved(document, exhibit), writer.warnings


class _Writer:
    """Writes blocks as WordprocessingML, and adds their pictures to the document."""

    def __init__(self, document: Document, fonts: Fonts, *, has_template: bool) -> None:
        self.styles = add_styles(document)
        width = package.text_width_twips(document)
        if has_template:
            self.tables = TableWriter(
                self.styles, width, _UNKNOWN_FONT_WIDTH, width / TWIPS_PER_POINT / _UNKNOWN_FONT_WIDTH
            )
        else:
            self.tables = TableWriter(self.styles, width, _FONT_WIDTH, table_layout.PAGE_PT)
        self.warnings: list[PictureWarning] = []
        self._document, self._fonts = document, fonts
        self._drawing_ids = count(10_000)  # well above the ids of the pictures in a template's header

    def cover(self, cover: Cover, *, draft: bool, on_letterhead: bool) -> Iterator[str]:
        """Writes the first page. A letterhead has its own logo, so ours is left out there."""
        if not on_letterhead:
            logo = self._picture(cover.logo, "Logo", *_LOGO_PT) if cover.logo else ""
            name = runs(cover.applicant, Look(bold=True, colour=ACCENT, size_pt=12))
            right = self._paragraph("BodyText", name, '<w:jc w:val="right"/>')
            yield self.tables.side_by_side([self._paragraph("BodyText", logo), right], 2)
        yield self._paragraph("Title", runs(cover.title))
        yield self._paragraph("Subtitle", runs(cover.product))
        yield self._paragraph("BodyText", runs(cover.market, Look(colour=SOFT)), '<w:spacing w:after="200"/>')
        yield self.tables.table(cover.particulars)
        sides = "".join(border(side, BAD if draft else GOOD, 8, 6) for side in ("top", "left", "bottom", "right"))
        boxed = f'<w:pBdr>{sides}</w:pBdr><w:spacing w:before="120"/><w:ind w:left="140" w:right="140"/>'
        yield self._paragraph("BodyText", runs(("Result: ", cover.verdict), Look(size_pt=13)), boxed, keep=True)
        yield self._paragraph("BodyText", runs(cover.statement), boxed)
        yield self._signatures(cover.signatures, keep=True)
        yield self._paragraph("ExhibitSmallPrint", runs(cover.colophon))

    def pages(self, blocks: Sequence[Block], *, is_last: bool) -> Iterator[str]:
        """Writes a run of blocks from the top of a new page, followed by "End of report" if `is_last`."""
        kept = page_breaks.kept_with_next(blocks)
        for index, (before, block) in enumerate(pairwise(blocks), 1):
            # When such a paragraph moves on with the blocks after it, LibreOffice can leave its heading behind.
            if isinstance(before, Heading) and isinstance(block, Paragraph) and not block.introduces:
                kept[index] = False
        kept[-1] = is_last
        assert isinstance(blocks[0], Heading)
        yield self._heading(blocks[0], _NEW_PAGE)
        end = self._paragraph("ExhibitSmallPrint", runs(END_OF_REPORT), f'<w:spacing w:before="120"/>{_CENTRED}')
        for block, keep in zip(blocks[1:], kept[1:], strict=True):
            if is_last and block is blocks[-1] and isinstance(block, Signatures):
                # LibreOffice does not keep a table with the paragraph after it, which could then be alone on a page.
                yield self._signatures(block, keep=False, below_the_middle=end)
                return
            yield self._block(block, keep=keep)
        if is_last:
            yield end

    def _block(self, block: Block, *, keep: bool) -> str:
        """Writes one block of any kind. `keep` ties it to the next block."""
        if isinstance(block, Table):
            return self.tables.table(block, keep_with_next=keep)
        if isinstance(block, Heading):
            return self._heading(block)
        if isinstance(block, Figures):
            return self._figures(block.pictures)
        if isinstance(block, Signatures):
            return self._signatures(block, keep=keep)
        whole = page_breaks.stays_whole(block)
        if isinstance(block, Bullets):
            bullet, last = _numbered(self.styles.bullet_numbering_id), len(block.items)
            return "".join(
                self._paragraph("ListBullet", runs(item), bullet, keep=keep if number == last else whole)
                for number, item in enumerate(block.items, 1)
            )
        unbroken = "<w:keepLines/>" if whole else ""
        if isinstance(block, Paragraph):
            return self._paragraph("BodyText", runs(block.text), unbroken, keep=keep)
        if isinstance(block, Quotation):
            return self._paragraph("Quote", runs(block.text, Look(language=block.language)), unbroken, keep=keep)
        assert isinstance(block, Remark)
        labelled = runs(f"{block.label}. ", Look(bold=True)) + runs(block.text)
        return self._paragraph("ExhibitRemark", labelled, unbroken, keep=keep)

    def _paragraph(self, style: str, content: str, properties: str = "", *, keep: bool = False) -> str:
        return markup.paragraph(self.styles.ids[style], content, keep_with_next=keep, properties=properties)

    def _heading(self, heading: Heading, properties: str = "") -> str:
        """Writes a heading with the numbering of the PDF, whatever numbering a template's style has."""
        numbering = _numbered(self.styles.chapter_numbering_id if heading.numbered and heading.level == 1 else 0)
        clause = runs(f" · {heading.clause}", Look(colour=SOFT)) if heading.clause else ""
        return self._paragraph(
            f"Heading{heading.level}", runs(heading.text) + clause, properties + numbering, keep=True
        )

    def _signatures(self, signatures: Signatures, *, keep: bool, below_the_middle: str = "") -> str:
        line = f'<w:pBdr>{border("top", "000000", space_pt=2)}</w:pBdr><w:ind w:right="300"/>'
        cells = [
            self._paragraph("ExhibitSmallPrint", runs(above), '<w:spacing w:before="240"/>', keep=keep)
            + self._paragraph("BodyText", runs(name), '<w:spacing w:after="440"/>', keep=keep)
            + self._paragraph("ExhibitSmallPrint", runs(below), line, keep=keep)
            for above, name, below in signatures.lines
        ]
        cells[len(cells) // 2] += below_the_middle
        return self.tables.side_by_side(cells, len(cells), keep_with_next=keep)

    def _figures(self, pictures: Sequence[Picture]) -> str:
        """Writes the figures with their numbered captions, two in a row."""
        columns = min(len(pictures), 2)
        width_pt = self.tables.width_twips / TWIPS_PER_POINT / columns - _CELL_PADDING_PT
        cells = []
        for number, picture in enumerate(pictures, 1):
            drawing = self._picture(picture, picture.caption or "Figure", width_pt, _FIGURE_HEIGHT_PT)
            caption = (
                runs("Figure ")
                + field(r"SEQ Figure \* ARABIC", number)
                + runs(picture.caption and f": {picture.caption}")
            )
            cells.append(self._paragraph("BodyText", drawing, _CENTRED) + self._paragraph("Caption", caption, _CENTRED))
        return self.tables.side_by_side(cells, columns)

    def _picture(self, picture: Picture, description: str, width_pt: float, height_pt: float) -> str:
        """Writes a picture in the largest size that fits into the given width and height."""
        bitmap = as_bitmap(picture, self._fonts, width_pt, height_pt)
        self.warnings += bitmap.warnings
        drawing = self._document.part.new_pic_inline(io.BytesIO(bitmap.data), Pt(bitmap.width_pt), Pt(bitmap.height_pt))
        drawing.docPr.set("id", str(next(self._drawing_ids)))
        drawing.docPr.set("name", picture.name)
        drawing.docPr.set("descr", markup.printable(description))
        return f"<w:r><w:drawing>{etree.tostring(drawing, encoding='unicode')}</w:drawing></w:r>"


def _numbered(numbering_id: int) -> str:
    """Returns the paragraph property for an automatic number or bullet. The id 0 stands for none."""
    return f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{numbering_id}"/></w:numPr>'
