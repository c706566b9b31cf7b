"""Chooses the column widths of a table, and the rows between which a page may break.

The widths of texts are estimated, because that is far quicker than having Typst measure them.
"""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.calc.expr import Aggregate
from exposite.calc.notation import TYPST
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Math, Strong, Table
from exposite.publish.sentences.conclusion import WORDS


class Layout(NamedTuple):
    """The font size and the column widths of a table."""

    size_pt: float
    widths: Sequence[float]
    """The widths are relative to each other."""


_FIXED = {"steps": Layout(8.5, (25, 23, 31, 21)), "cover": Layout(10, (22, 78))}
PAGE_PT = 493
"""The width between the margins of A4, which is narrower than Letter."""
_USUAL_PT, _SMALLEST_PT = 8.5, 6.5
_PADDING_EM, _BOLD = 0.8, 1.08
_LONGEST_WORD_EM, _LONGEST_LINE_EM = 7.5, 22
_EM = dict.fromkeys("fijlrtI.,:;()/- ", 0.33) | dict.fromkeys("mwMW", 0.85) | dict.fromkeys("0123456789", 0.47)

_ROWS_KEPT_WHOLE = 10
_ROWS_KEPT_TOGETHER = 3
"""This many rows stay together at each end of a long table, so that no row is alone on a page."""
_TALL_ROW = 600
"""A row with more characters than this may break across pages."""


def divided(table: Table, page_pt: float = PAGE_PT) -> list[Table]:
    """Splits a table by columns if it is too wide even in the smallest type, and returns the parts.

    Each part repeats the first column. A table that fits is returned as it is.
    """
    if table.kind != "wide" or len(table.header) < 4:
        return [table]
    least = [room for room, _ in map(_column_widths_em, table.header, zip(*table.rows, strict=True))]
    if sum(least) * _SMALLEST_PT <= page_pt:
        return [table]
    middle = (len(least) + 1) // 2
    align = table.align.ljust(len(least), "l")

    def part(columns: Sequence[int], caption: str) -> list[Table]:
        rows = [[row[index] for index in columns] for row in table.rows]
        header = [table.header[index] for index in columns]
        return divided(Table(table.kind, header, rows, "".join(align[index] for index in columns), caption), page_pt)

    return part(range(middle), table.caption) + part([0, *range(middle, len(least))], "Table continued")


def layout(table: Table, page_pt: float = PAGE_PT) -> Layout:
    """Chooses the font size and the column widths of a table.

    Every column gets room for its longest word, in smaller type if necessary. The remaining width goes to the columns
    with long lines.
    """
    if table.kind in _FIXED:
        return _FIXED[table.kind]
    least, wanted = zip(*map(_column_widths_em, table.header, zip(*table.rows, strict=True)), strict=True)
    size_pt = max(_SMALLEST_PT - 0.5, min(_USUAL_PT, page_pt / sum(least)))
    spare, more = page_pt / size_pt - sum(least), sum(wanted) - sum(least)
    share = max(0, min(1, spare / more)) if more else 1
    return Layout(size_pt, [low + share * (high - low) for low, high in zip(least, wanted, strict=True)])


def _column_widths_em(title: Cell, column: Sequence[Cell]) -> tuple[float, float]:
    """Returns the least width that a column needs and the width that avoids line breaks, both in em."""
    lines = {line for cell in column for line in plain_text(cell).split("\n")}
    bold = any(isinstance(cell, Badge) for cell in column)
    longest_line = max(map(_width_em, lines)) * (_BOLD if bold else 1) + (0.6 if bold else 0)
    title_word = max(map(_width_em, plain_text(title).split()), default=0) * _BOLD
    least = min(max(title_word, longest_line), _LONGEST_WORD_EM)
    wanted = max(least, min(longest_line, _LONGEST_LINE_EM), _width_em(plain_text(title)) * _BOLD / 1.7)
    return least + _PADDING_EM, wanted + _PADDING_EM


def _width_em(text: str) -> float:
    """Estimates the width of a text in em."""
    return sum(_EM.get(char, 0.66 if char.isupper() else 0.5) for char in text[:100])


def glued(table: Table) -> list[int]:
    """Returns the sizes of the runs of rows that must stay on one page, such as [3, 1, …, 1, 3] for a long table.

    A length of 0 stands for a single row that is so tall that it may break across pages.
    """
    extents = [sum(map(_size_in_characters, row)) for row in table.rows]
    if max(extents) > _TALL_ROW:
        return [0 if extent > _TALL_ROW else 1 for extent in extents]
    between = len(extents) - 2 * _ROWS_KEPT_TOGETHER
    if between < 0 or (len(extents) <= _ROWS_KEPT_WHOLE and sum(extents) <= 3 * _TALL_ROW):
        return [len(extents)]
    return [_ROWS_KEPT_TOGETHER, *[1] * between, _ROWS_KEPT_TOGETHER]


def _size_in_characters(cell: Cell) -> int:
    """Estimates the size of a cell in characters. A line break counts as a full line."""
    if isinstance(cell, Math):
        return len(cell.written(TYPST)) if isinstance(cell.content, Aggregate) else 0
    text = plain_text(cell)
    return len(text) + 40 * text.count("\n")


def plain_text(cell: Cell) -> str:
    """Returns the text of a cell for estimating its size. A formula counts as twelve characters."""
    if isinstance(cell, tuple):
        return "".join(map(plain_text, cell))
    if isinstance(cell, Badge):
        return WORDS[cell.verdict].replace(" ", "\n")  # it is free to take two lines
    if isinstance(cell, Link | Code | Strong):
        return cell.text
    return cell if isinstance(cell, str) else "\n" if isinstance(cell, Break) else "_" * 12
