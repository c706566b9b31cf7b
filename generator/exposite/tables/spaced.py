"""Finds the cells in text whose columns are separated by spaces, such as text that was pasted from a PDF."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

from exposite.tables.headers import FAMILY, is_blank, is_figure, meaning, unit_in
from exposite.tables.sheets import Cell, Row, tidy

_PHRASE = re.compile(r"\S+(?: \S+)*")
_UP_TO_A_BRACKET = re.compile(r"\S[^)\]]*[)\]]*")
_DISTANCE_OR_FOOTNOTE = re.compile(r"\(?\d+ ?[cm]?m\)?|\(\d\)")
_WORD_OR_FIGURE = re.compile(rf"\S+(?:(?: ?[±~] ?| [-–] )[-+]?\d\S*| (?:{'|'.join(FAMILY)})(?!\S))*")
_FIGURES_AT_THE_END = re.compile(r"(?:^| )[-+]?\d\S* [-+±]? ?\d[^()]*$")
_TAKES_A_NUMBER = re.compile(r"band|ch|channel|ant|antenna|lte|[ep]?-?gsm|e?gprs|edge|pcs|dcs", re.IGNORECASE)
_QUANTITIES = ({"frequency"}, {"gain"}, {"power", "eirp", "erp"}, {"distance"}, {"duty"}, {"channel"}, {"result"})


class _Span(NamedTuple):
    """A stretch of character positions in a line, with the text in it."""

    start: int
    end: int
    text: str = ""

    def gap(self, other: "_Span") -> int:
        """Returns the number of characters between two spans, which is negative if they overlap."""
        return max(self.start, other.start) - min(self.end, other.end)

    def part(self, match: re.Match[str]) -> "_Span":
        """Returns the span of a match in its text."""
        start, end = (self.start + index * (self.end - self.start) // len(self.text) for index in match.span())
        return _Span(start, end, match[0])


class _Line(NamedTuple):
    """One line of the text, split into phrases wherever it has two or more spaces."""

    number: int
    phrases: list[_Span]

    @property
    def has_figures(self) -> bool:
        """Whether the line holds data. A distance or a footnote mark in a header does not count."""
        texts = [phrase.text for phrase in self.phrases]
        if len(texts) == 1:
            return is_figure(texts[0]) and re.fullmatch(r"(?i)[-+\d.,±~– ]+(?:[mg]hz|dbm|dbi)?", texts[0]) is not None
        return any(is_figure(text) and not _DISTANCE_OR_FOOTNOTE.fullmatch(text) for text in texts)

    def whole(self) -> Row:
        """Returns the line as a row with a single cell."""
        return (Cell(tidy(" ".join(phrase.text for phrase in self.phrases)), self.number, 1),)


def aligned_rows(text: str) -> list[Row]:
    """Reads text in which two or more spaces end a cell. A header that wraps over several lines becomes one row."""
    lines = (re.sub(r"\s", " ", line) for line in text.expandtabs().split("\n"))
    return placed_rows([[(*match.span(), match[0]) for match in _PHRASE.finditer(line)] for line in lines])


def placed_rows(placed: list[list[tuple[int, int, str]]]) -> list[Row]:
    """Reads lines of phrases, each with the positions at which it starts and ends, counted in characters."""
    lines = [
        _Line(number, [_Span(*phrase) for phrase in phrases])
        for number, phrases in enumerate(placed, 1)
        if any(re.search(r"\w", text) for _, _, text in phrases)
    ]
    blocks: list[tuple[list[_Line], list[_Line]]] = [([], [])]
    for has_figures, group in groupby(lines, lambda line: line.has_figures):
        run = list(group)
        known = [line for line in run if sum(bool(meaning(phrase.text).terms) for phrase in line.phrases) > 1]
        if known and not has_figures:
            blocks.append((run, []))
        else:
            blocks[-1][1].extend(run)
    return [row for above, body in blocks for row in _table_rows(above, _unwrapped(_with_centred_names(body)))]


def _with_centred_names(body: list[_Line]) -> list[_Line]:
    """Joins a name that wraps over two lines to the line of figures that stands halfway between them."""
    names = [line.phrases[0] for line in body if line.has_figures and not is_figure(line.phrases[0].text)]
    lines: list[_Line] = []
    for line in body:
        lines.append(line)
        if [len(each.phrases) > 1 for each in lines[-3:]] == [False, True, False] and not lines[-3].has_figures:
            (upper,), figures, (lower,) = (each.phrases for each in lines[-3:])
            if max(upper.end, lower.end) < figures[0].start and any(upper.gap(name) < 0 for name in names):
                name = upper._replace(text=f"{upper.text} {lower.text}")
                lines[-3:] = [lines[-2]._replace(phrases=[name, *figures])]
    return lines


def _unwrapped(body: list[_Line]) -> list[_Line]:
    """Joins wrapped words to the cells above them. Words in the first column may be a heading, and are not joined."""
    lines: list[_Line] = []
    for line in body:
        cells = list(lines[-1].phrases) if lines and lines[-1].has_figures and not line.has_figures else []
        worded = [index for index, cell in enumerate(cells) if not is_figure(cell.text)]
        under = [[index for index in worded if phrase.gap(cells[index]) < 0] for phrase in line.phrases]
        first = line.phrases[0].text
        is_heading = (0 in under[0] or meaning(first).has("technology", "band")) and not first.startswith("(")
        if is_heading or not all(under):
            lines.append(line)
            continue
        for phrase, (index, *_) in zip(line.phrases, under, strict=True):
            cells[index] = cells[index]._replace(text=f"{cells[index].text} {phrase.text}")
        lines[-1] = lines[-1]._replace(phrases=cells)
    return lines


def _table_rows(above: list[_Line], body: list[_Line]) -> list[Row]:
    """Makes the rows of one table from the lines above its figures and the lines of its body."""
    data = [line for line in body if line.has_figures]
    if not data:
        return [line.whole() for line in above + body]
    width = max(len(line.phrases) for line in data)
    columns: list[_Span] = []
    for span in sorted(phrase for line in data for phrase in line.phrases):
        if columns and span.start < columns[-1].end:
            span = _Span(columns[-1].start, max(span.end, columns.pop().end))
        columns.append(span)
    header = _header_lines(above, columns[0])
    if all(len(line.phrases) == width for line in header + data):  # in order, even if they do not line up
        heads = [" ".join(line.phrases[index].text for line in header) for index in range(width)]
        columns = []
    else:
        heads, columns = _heads(header, columns)
    rows = [line.whole() for line in above if line not in header]
    if header:
        rows.append(tuple(Cell(tidy(head), header[0].number, index) for index, head in enumerate(heads, 1)))
    for line in body:
        texts = [phrase.text for phrase in line.phrases]
        if columns and (len(texts) > 1 or is_figure(texts[0])):
            texts = [""] * len(columns)
            for phrase in line.phrases:
                texts[min(range(len(columns)), key=lambda index: phrase.gap(columns[index]))] += f" {phrase.text}"
        rows.append(tuple(Cell(tidy(text), line.number, index) for index, text in enumerate(texts, 1)))
    return sorted(rows, key=lambda row: row[0].line)


def _header_lines(above: list[_Line], first: _Span) -> list[_Line]:
    """Picks the header from the lines above a table: those with several cells, and wrapped words next to them."""
    wide = [line.number for line in above if len(line.phrases) > 1 and not line.phrases[0].text.endswith(":")]
    top, bottom = min(wide, default=0), max(wide, default=0)
    for line in [*reversed(above), *above]:
        words = meaning(line.phrases[0].text)
        fits = words.is_known or (line.number < top and len(line.phrases[0].text) < 16)
        is_entry = line.phrases[0].text.endswith(":")
        wrapped = fits and not (is_entry or words.has("technology")) and line.phrases[0].start > first.end
        if wrapped and top - 1 <= line.number <= bottom + 1:
            top, bottom = min(top, line.number), max(bottom, line.number)
    return [line for line in above if top <= line.number <= bottom]


def _heads(header: list[_Line], columns: list[_Span]) -> tuple[list[str], list[_Span]]:
    """Returns the header of each column, and the columns widened to their headers.

    From the lowest line up, each phrase joins the columns that it stands over, or else starts a column of its own.
    """
    columns = [column._replace(text="") for column in columns]
    for line in reversed(header):
        phrases: list[_Span] = []
        for phrase in line.phrases:
            if sum(phrase.gap(column) < 0 for column in columns) > 1:  # one space may set two headers apart
                phrases += map(phrase.part, _UP_TO_A_BRACKET.finditer(phrase.text))
            else:
                phrases.append(phrase)
        for phrase in phrases:
            under = [column for column in columns if phrase.gap(column) < 0]
            if not under:
                near = sorted((column for column in columns if phrase.gap(column) < 4), key=phrase.gap)
                under = [column for column in near if unit_in(column.text)] or [
                    column for column in near if not column.text
                ][:1]
            for column in under:
                reach = phrase if len(under) == 1 else column
                start, end = min(reach.start, column.start), max(reach.end, column.end)
                columns[columns.index(column)] = _Span(start, end, f"{phrase.text} {column.text}".strip())
            if not under:
                columns = sorted([*columns, phrase])
    return [column.text for column in columns], columns


def single_spaced_rows(text: str) -> list[Row]:
    """Reads text that has single spaces between its cells, and returns no rows if there is any doubt.

    Each header ends at its unit in brackets, and the cells of a row are counted from the right.
    """
    lines = [(number, tidy(line)) for number, line in enumerate(text.split("\n"), 1) if tidy(line)]
    body = [number for number, line in lines if _FIGURES_AT_THE_END.search(line)]
    heads = _UP_TO_A_BRACKET.findall(" ".join(line for number, line in lines if body and number < body[0]))
    names: list[str] = []
    while heads and " " in heads[0] and meaning(word := heads[0].split()[0]).has("name", "type", "band", "channel"):
        names.append(word)
        heads[0] = heads[0].removeprefix(word).strip()
    if not heads or any(sum(meaning(head).has(*terms) for terms in _QUANTITIES) > 1 for head in heads):
        return []
    rows = [
        tuple(Cell(head, lines[0][0], index) for index, head in enumerate([" ".join(names[:1]), *names[1:], *heads], 1))
    ]
    for number, line in (numbered for numbered in lines if numbered[0] >= body[0]):
        texts = _counted_from_the_right(line, [cell.text for cell in rows[0]]) if number in body else [line]
        if not texts:
            return []
        rows.append(tuple(Cell(cell, number, index) for index, cell in enumerate(texts, 1)))
    return rows


def _counted_from_the_right(line: str, heads: list[str]) -> list[str]:
    """Splits a line into one cell for each header.

    It returns no cells if the name would take in a figure or lose its band number, or a word would stand under a unit.
    """
    words = _WORD_OR_FIGURE.findall(line)
    name, cells = words[: 1 - len(heads)], words[1 - len(heads) :]
    is_cut = re.search(r"(?i)\b(?:band|ch\w*)$", " ".join(name))
    if is_cut or len(cells) < len(heads) - 1 or bool(name) != bool(heads[0]):
        return []
    stray = any(
        is_figure(word) and not _TAKES_A_NUMBER.fullmatch(before) for before, word in pairwise([heads[0], *name])
    )
    misplaced = any(
        "(" in head and not (is_figure(cell) or is_blank(cell)) for head, cell in zip(heads[1:], cells, strict=True)
    )
    return [] if stray or misplaced else [" ".join(name), *cells]
