"""Writes tables as native Word tables, with the column widths and the page breaks that the PDF has."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from exposite.publish.content.document import Cell, Math, Table
from exposite.publish.exhibit import table_layout
from exposite.publish.exhibit.word.equations import displayed, least_width_pt
from exposite.publish.exhibit.word.markup import SOFT, TWIPS_PER_POINT, Look, paragraph, runs
from exposite.publish.exhibit.word.styles import StyleIds

_STYLE_SIZE_PT = 8.5
_FORMULAS_IN_A_ROW = 3
_CELL_PADDING_PT = 8
_RIGHT, _INDENTED = '<w:jc w:val="right"/>', '<w:ind w:left="70"/>'


class TableWriter(NamedTuple):
    """Writes the tables of one document."""

    styles: StyleIds
    width_twips: int
    font_width: float
    """How much wider the font of the document may be than the font of the PDF, as a factor."""
    widest_table_pt: float
    """A table is divided if it would be wider than this in the font of the PDF."""

    def table(self, content: Table, *, keep_with_next: bool = False) -> str:
        """Writes a table with its caption. The header row repeats on every page."""
        if content.kind == "formulas":
            return self._formulas(content, keep_with_next=keep_with_next)
        parts = table_layout.divided(content, self.widest_table_pt)
        return "".join(self._data_table(part, keep_with_next=keep_with_next and part is parts[-1]) for part in parts)

    def _data_table(self, content: Table, *, keep_with_next: bool) -> str:
        """Writes a table of rows and columns, with the font size and the column widths that fit the page."""
        size_pt, shares = table_layout.layout(content, self.width_twips / TWIPS_PER_POINT / self.font_width)
        shares = self._shares_of_a_calculation(content) if content.kind == "steps" else shares
        widths = [round(self.width_twips * share / sum(shares)) for share in shares]
        look = Look(size_pt=0 if size_pt == _STYLE_SIZE_PT else size_pt)
        align = content.align.ljust(len(widths), "l")
        # Text that follows a column of numbers is indented, so that the two do not touch.
        alignments = [
            _RIGHT if side == "r" else _INDENTED if left == "r" else "" for left, side in pairwise("l" + align)
        ]

        def row(cells: Sequence[Cell], look: Look, properties: str, *, keep: bool) -> str:
            written = [
                self._cell_content(cell, look, width, alignment, keep=keep)
                for cell, width, alignment in zip(cells, widths, alignments, strict=True)
            ]
            return _row(written, widths, properties)

        rows = []
        if content.header:
            rows.append(row(content.header, look._replace(bold=True), "<w:cantSplit/><w:tblHeader/>", keep=True))
        runs_of_rows = table_layout.glued(content)
        ends = dict(zip(accumulate(max(length, 1) for length in runs_of_rows), runs_of_rows, strict=True))
        for number, cells in enumerate(content.rows, 1):
            keep = number not in ends or (keep_with_next and number == len(content.rows))
            rows.append(row(cells, look, "" if ends.get(number) == 0 else "<w:cantSplit/>", keep=keep))

        caption = paragraph(self.styles.ids["Caption"], runs(content.caption), keep_with_next=True)
        style = f"<w:tblStyle w:val={quoteattr(self.styles.ids['ExhibitTable'])}/>"
        table = self._table(style, widths, rows, has_header=bool(content.header), keep_with_next=keep_with_next)
        return caption + table if content.caption else table

    def side_by_side(self, cells: Sequence[str], columns: int, *, keep_with_next: bool = False) -> str:
        """Arranges paragraphs that are already written in a table without borders."""
        widths = [self.width_twips // columns] * columns
        filler = paragraph(self.styles.ids["ExhibitTableText"], "", keep_with_next=keep_with_next)
        padded = [*cells, *[filler] * (-len(cells) % columns)]
        rows = [
            _row(padded[start : start + columns], widths, "<w:cantSplit/>") for start in range(0, len(padded), columns)
        ]
        return self._table("", widths, rows, has_header=False, keep_with_next=keep_with_next)

    def _shares_of_a_calculation(self, content: Table) -> list[float]:
        """Returns the four column widths of a calculation table, with enough room for its equations."""
        page_pt = self.width_twips / TWIPS_PER_POINT
        formula, numbers = (
            max(
                [
                    usual * page_pt,
                    *(least_width_pt(cell) + _CELL_PADDING_PT for cell in cells if isinstance(cell, Math)),
                ]
            )
            for usual, cells in zip((0.24, 0.3), list(zip(*content.rows, strict=True))[1:3], strict=True)
        )
        text = max(0.13 * page_pt, (page_pt - formula - numbers) / 2)
        return [text, formula, numbers, text]

    def _formulas(self, content: Table, *, keep_with_next: bool) -> str:
        """Writes each formula with its title above it and its units below it."""
        width = self.width_twips // _FORMULAS_IN_A_ROW
        cells = [
            self._cell_content(title, Look(bold=True), width, keep=keep_with_next)
            + self._cell_content(formula, Look(), width, keep=keep_with_next)
            + self._cell_content(units, Look(colour=SOFT), width, keep=keep_with_next)
            for title, formula, units in content.rows
        ]
        return self.side_by_side(cells, _FORMULAS_IN_A_ROW, keep_with_next=keep_with_next)

    def _cell_content(self, cell: Cell, look: Look, width_twips: int, alignment: str = "", *, keep: bool) -> str:
        """Writes the paragraphs of one cell. A wide formula is broken into several lines."""
        room_pt = width_twips / TWIPS_PER_POINT - _CELL_PADDING_PT
        lines = displayed(cell, room_pt) if isinstance(cell, Math) else [runs(cell, look)]
        style = self.styles.ids["ExhibitTableText"]
        return "".join(paragraph(style, line, keep_with_next=keep, properties=alignment) for line in lines)

    def _table(
        self, style: str, widths: Sequence[int], rows: Sequence[str], *, has_header: bool, keep_with_next: bool
    ) -> str:
        """Wraps rows in a table. A low paragraph follows it, because Word joins two tables that touch."""
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        look = f'<w:tblLook w:val="{"0620" if has_header else "0600"}" w:firstRow="{int(has_header)}"/>'
        properties = f'{style}<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>{look}'
        gap = paragraph(self.styles.ids["ExhibitGap"], "", keep_with_next=keep_with_next)
        return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{gap}"


def _row(cells: Sequence[str], widths: Sequence[int], properties: str) -> str:
    written = (
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>{cell}</w:tc>'
        for cell, width in zip(cells, widths, strict=True)
    )
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(written)}</w:tr>"
