"""Takes one page of a PDF apart into its tables and the lines of text between them."""

import re
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

from pdfplumber.page import Page
from pdfplumber.table import Table

from exposite.tables.headers import is_figure, meaning
from exposite.tables.sheets import Cell, Row, tidy
from exposite.tables.spaced import placed_rows

Shape = dict[str, Any]
"""A character, a line or a rectangle, as pdfplumber describes it. Lengths are in points."""

_THICKEST_RULE = 3
_WIDEST_SLIVER = 8
# Gaps between characters, as fractions of the font's size.
_WORD_GAP, _COLUMN_GAP = 0.15, 0.7
_POINTS_PER_CHARACTER = 3
# The Symbol font keeps its signs in Unicode's private area.
_SYMBOL_FONT = str.maketrans("\uf02d\uf0b1\uf06d\uf0a3\uf0b3\uf070\uf0b4\uf02b\uf07e\uf020\xad", "-±µ≤≥π×+~ -")
_RUNNING_WORDS = re.compile(r"(?i)\b(?:report|project) (?:no|number)\b|\bpage:? \d|\b(?:tel|telephone|fax)\b|www\.")
_UNKNOWN_SIGN = re.compile(r"\(cid:\d+\)|[\ue000-\uf8ff\x00]")


class Block(NamedTuple):
    """A table, or a line of text, which is one row with one cell."""

    top: float
    rows: list[Row]
    is_table: bool


class _Phrase(NamedTuple):
    """Words in one line with no more than a space between them."""

    left: float
    right: float
    text: str


class _Line(NamedTuple):
    """One line of text on the page, with its vertical position."""

    top: float
    phrases: list[_Phrase]

    @property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)


def read_page(page: Page) -> list[Block]:
    """Returns the tables and the other lines of a page, from top to bottom. Slanted watermarks are left out."""
    # Some programs make bold type by printing each character twice.
    distinct = {
        (char["text"], round(char["x0"]), round(char["top"])): char for char in page.chars if _is_horizontal(char)
    }
    loose, blocks = list(distinct.values()), []
    for table in sorted(page.filter(_is_rule).find_tables(), key=lambda table: table.bbox[3] - table.bbox[1]):
        inside = [char for char in loose if _lies_in(char, table.bbox)]
        if rows := _ruled_rows(table, inside):
            blocks.append(Block(table.bbox[1], rows, is_table=True))
            loose = [char for char in loose if not _lies_in(char, table.bbox)]
    edges = [-1e9, *sorted(block.top for block in blocks), 1e9]
    lines = _lines(loose)
    margins = [line for line in lines if _is_running_line(line, page.height)]
    blocks += [_prose(line) for line in margins]
    lines = [line for line in lines if line not in margins]
    for top, bottom in pairwise(edges):
        blocks += _unruled_blocks([line for line in lines if top <= line.top < bottom])
    return sorted((block for block in blocks if block.rows[0][0].text or block.is_table), key=lambda block: block.top)


def _is_running_line(line: _Line, page_height: float) -> bool:
    """Tells whether a line is the page's own header or footer, which must not become part of a table next to it."""
    from_edge = min(line.top, page_height - line.top) / page_height
    is_data = sum(is_figure(phrase.text) for phrase in line.phrases) > 1
    if _RUNNING_WORDS.search(line.text) and from_edge < 0.15:
        return True
    said = [meaning(phrase.text) for phrase in line.phrases]
    is_of_table = any(words.role not in ("", "setting", "source") or words.has("technology") for words in said)
    return from_edge < 0.08 and not (is_data or is_of_table)


def _prose(line: _Line) -> Block:
    return Block(line.top, [(_with_text(Cell("", 1, 1), line.text),)], is_table=False)


def _is_horizontal(char: Shape) -> bool:
    return bool(char["upright"] and abs(char["matrix"][1]) <= 0.05 * abs(char["matrix"][0]))


def _is_rule(shape: Shape) -> bool:
    """Tells whether a shape is a ruled line of a table, and not a box that Word paints behind shaded text."""
    if shape["object_type"] not in ("rect", "line", "curve"):
        return False
    return bool(shape.get("stroke") or min(shape["width"], shape["height"]) <= _THICKEST_RULE)


def _lies_in(char: Shape, box: tuple[float, float, float, float]) -> bool:
    """Tells whether the centre of a character is inside a box."""
    left, top, right, bottom = box
    return bool(left <= (char["x0"] + char["x1"]) / 2 < right and top <= (char["top"] + char["bottom"]) / 2 < bottom)


def _ruled_rows(table: Table, chars: list[Shape]) -> list[Row]:
    """Reads the cells of a ruled table. A merged cell is repeated in every row and column that it covers.

    There are no rows if the lines are only a frame, or if several rows of figures stand between two lines. The text is
    then read by its layout instead.
    """
    lefts, tops = (sorted({box[side] for box in table.cells}) for side in (0, 1))
    rows = [[Cell("", line, column) for column in range(1, len(lefts) + 1)] for line in range(1, len(tops) + 1)]
    for box in table.cells:
        lines = _lines([char for char in chars if _lies_in(char, box)])
        if sum(bool(re.fullmatch(r"[-+\d. ]*\d\.?\d(?:[-+\d. ]*\d)?", line.text)) for line in lines) > 1:
            return []
        if sum(sum(is_figure(phrase.text) for phrase in line.phrases) > 1 for line in lines) > 1:
            return []
        text = _unwrapped([line.text for line in lines])
        for top, row in zip(tops, rows, strict=True):
            for index, left in enumerate(lefts):
                if box[0] <= left < box[2] and box[1] <= top < box[3]:
                    row[index] = _with_text(row[index], text)._replace(copied=(left, top) != box[:2])
    # A line that does not run straight down the table leaves a sliver of a column, which only repeats its neighbour.
    # A wide column is kept even if it is empty, as it is under a merged cell that began on the page before.
    widths = [right - left for left, right in pairwise([*lefts, table.bbox[2]])]
    used = [index for index in range(len(lefts)) if any(row[index].text and not row[index].copied for row in rows)]
    empty = [
        index
        for index, width in enumerate(widths)
        if width > _WIDEST_SLIVER and not any(row[index].text for row in rows)
    ]
    kept = sorted(used + empty)
    filled = [row for row in rows if any(cell.text and not cell.copied for cell in row)]
    narrowed = [tuple(row[index]._replace(column=number) for number, index in enumerate(kept, 1)) for row in filled]
    return narrowed if len(used) > 1 else []


def _with_text(cell: Cell, text: str) -> Cell:
    """Returns the cell with this text. A figure with a sign that the PDF does not identify gets a fault.

    Such a sign could be a minus.
    """
    if not _UNKNOWN_SIGN.search(text):
        return cell._replace(text=tidy(text))
    text = tidy(_UNKNOWN_SIGN.sub("?", text))
    is_number = is_figure(text.replace("?", " ").strip())
    return cell._replace(text=text, fault="has a sign that the PDF does not identify" if is_number else "")


def _unwrapped(lines: list[str]) -> str:
    """Joins the lines of a cell, and mends a word or a range that a narrow column has broken."""
    text = ""
    for line in lines:
        before, after = text.rpartition(" ")[2], line.partition(" ")[0]
        is_broken_word = (
            (before + after).isalpha() and meaning(before + after).is_known and not meaning(before).is_known
        )
        text += line if not text or is_broken_word or re.search(r"\w-$", text) else f" {line}"
    return text


def _lines(chars: list[Shape]) -> list[_Line]:
    """Sorts characters into lines. A superscript stays in its line."""
    groups: list[list[Shape]] = []
    for char in sorted(chars, key=lambda char: -char["bottom"]):
        base = groups[-1][0] if groups else None
        if base and base["bottom"] - char["bottom"] < 0.6 * max(base["size"], char["size"]):
            groups[-1].append(char)
        elif char["text"].strip():
            groups.append([char])
    return [_Line(group[0]["top"], _phrases(group)) for group in reversed(groups)]


def _phrases(chars: list[Shape]) -> list[_Phrase]:
    """Joins the characters of one line into phrases, and starts a new phrase at each gap as wide as a column's.

    A raised digit gets a `^`, so that it cannot join the number before it.
    """
    printed = sorted((char for char in chars if char["text"].strip()), key=lambda char: char["x0"])
    size, bottom = max(char["size"] for char in printed), median(char["bottom"] for char in printed)
    phrases: list[_Phrase] = []
    was_raised = False
    for char in printed:
        is_raised = char["size"] < 0.85 * size and char["bottom"] < bottom - 0.15 * size
        text = ("^" if is_raised and not was_raised else "") + char["text"].translate(_SYMBOL_FONT)
        was_raised = is_raised
        gap = (char["x0"] - phrases[-1].right) / max(char["size"], 1) if phrases else _COLUMN_GAP
        if gap >= _COLUMN_GAP:
            phrases.append(_Phrase(char["x0"], char["x1"], text))
        else:
            space = " " if gap >= _WORD_GAP else ""
            phrases[-1] = _Phrase(phrases[-1].left, char["x1"], phrases[-1].text + space + text)
    return _with_whole_ranges(phrases)


def _with_whole_ranges(phrases: list[_Phrase]) -> list[_Phrase]:
    """Joins the halves of a range of frequencies that are printed far apart, as a grant does with `2412  - 2462`."""
    joined: list[_Phrase] = []
    for phrase in phrases:
        text = f"{joined[-1].text} {phrase.text}" if joined else ""
        if re.fullmatch(r"\d{2,}[\d.]* [-–~] \d{2,}[\d.]*", text):
            phrase = _Phrase(joined.pop().left, phrase.right, text)
        joined.append(phrase)
    return joined


def _unruled_blocks(lines: list[_Line]) -> list[Block]:
    """Sorts lines into tables without ruled lines, and plain text. A table is a run of lines with several columns."""
    runs: list[list[int]] = []
    for index, line in enumerate(lines):
        if len(line.phrases) < 2 or re.match(
            r"(?i)(?:notes?|remarks?)\b|\d+(?:\.\d+)*\.? [A-Z][a-z]{3}\D*$", line.text
        ):
            continue
        between = lines[runs[-1][-1] : index + 1] if runs else []
        is_close = all(below.top - above.top < 45 for above, below in pairwise(between))
        if between and is_close and all(len(other.text) < 50 for other in between[1:-1]):
            runs[-1].append(index)
        else:
            runs.append([index])
    blocks, in_tables = [], set[int]()
    for run in runs:
        if not any(is_figure(phrase.text) for index in run for phrase in lines[index].phrases[1:]):
            continue
        start = run[0]
        while start and start - 1 not in in_tables and _wraps_above(lines[start - 1], lines[start]):
            start -= 1
        end = run[-1] + 1
        while end < len(lines) and _is_lone_figure(lines[end]) and lines[end].top - lines[end - 1].top < 25:
            end += 1
        in_tables.update(range(start, end))
        rows = placed_rows([list(map(_placed, line.phrases)) for line in lines[start:end]])
        cells = [tuple(_with_text(cell, cell.text) for cell in row) for row in rows]
        blocks.append(Block(lines[start].top, cells, is_table=True))
    return blocks + [_prose(line) for index, line in enumerate(lines) if index not in in_tables]


def _is_lone_figure(line: _Line) -> bool:
    """Tells whether a line is one figure, such as the second range of frequencies in a cell of a table's last row."""
    return len(line.phrases) == 1 and is_figure(line.text)


def _wraps_above(upper: _Line, lower: _Line) -> bool:
    """Tells whether a line with one phrase is the top of a header cell, and not a title at the table's left edge."""
    return lower.top - upper.top < 16 and len(upper.text) < 30 and upper.phrases[0].left > lower.phrases[0].right


def _placed(phrase: _Phrase) -> tuple[int, int, str]:
    """Returns where a phrase starts and ends, in narrow characters, and its text."""
    start, end = (round(edge / _POINTS_PER_CHARACTER) for edge in (phrase.left, phrase.right))
    return start, max(end, start + 1), _UNKNOWN_SIGN.sub("?", phrase.text)
