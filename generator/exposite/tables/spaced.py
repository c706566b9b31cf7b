"""Cells from text whose columns are set apart by spaces, as pasted from a PDF."""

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
    start: int
    end: int
    text: str = ""

    def gap(self, other: "_Span") -> int:
        """Negative where they overlap."""
        return max(self.start, other.start) - min(self.end, other.end)


class _Line(NamedTuple):
    number: int
    phrases: list[_Span]

    @property
    def has_figures(self) -> bool:
        texts = [each.text for each in self.phrases]
        if len(texts) == 1:
            return is_figure(texts[0]) and re.fullmatch(r"[-+\d.,± ]+", texts[0]) is not None
        return any(is_figure(t) and not _DISTANCE_OR_FOOTNOTE.fullmatch(t) for t in texts)

    def whole(self) -> Row:
        return (Cell(tidy(" ".join(each.text for each in self.phrases)), self.number, 1),)


def aligned_rows(text: str) -> list[Row]:
    """Two or more spaces end a cell. A header that is wrapped over several lines becomes one row."""
    lines = [
        _Line(number, [_Span(*match.span(), match[0]) for match in _PHRASE.finditer(re.sub(r"\s", " ", line))])
        for number, line in enumerate(text.expandtabs().split("\n"), 1)
        if re.search(r"\w", line)
    ]
    blocks: list[tuple[list[_Line], list[_Line]]] = [([], [])]
    for has_figures, group in groupby(lines, lambda line: line.has_figures):
        run = list(group)
        known = [line for line in run if sum(bool(meaning(each.text).terms) for each in line.phrases) > 1]
        if known and not has_figures:
            blocks.append((run, []))
        else:
            blocks[-1][1].extend(run)
    return [row for above, body in blocks for row in _block(above, _unwrapped(body))]


def _unwrapped(body: list[_Line]) -> list[_Line]:
    """Words under the words of a row are the rest of its cells. In the first column, they may be the next heading."""
    lines: list[_Line] = []
    for line in body:
        cells = list(lines[-1].phrases) if lines and lines[-1].has_figures and not line.has_figures else []
        worded = [at for at, cell in enumerate(cells) if not is_figure(cell.text)]
        under = [[at for at in worded if each.gap(cells[at]) < 0] for each in line.phrases]
        first = line.phrases[0].text
        is_heading = (0 in under[0] or meaning(first).has("technology", "band")) and not first.startswith("(")
        if is_heading or not all(under):
            lines.append(line)
            continue
        for each, (at, *_) in zip(line.phrases, under, strict=True):
            cells[at] = cells[at]._replace(text=f"{cells[at].text} {each.text}")
        lines[-1] = lines[-1]._replace(phrases=cells)
    return lines


def _block(above: list[_Line], body: list[_Line]) -> list[Row]:
    data = [line for line in body if line.has_figures]
    if not data:
        return [line.whole() for line in above + body]
    width = max(len(line.phrases) for line in data)
    columns: list[_Span] = []
    for span in sorted(each for line in data for each in line.phrases):
        if columns and span.start < columns[-1].end:
            span = _Span(columns[-1].start, max(span.end, columns.pop().end))
        columns.append(span)
    header = _header_lines(above, columns[0])
    if all(len(line.phrases) == width for line in header + data):  # in order, even if they do not line up
        heads = [" ".join(line.phrases[at].text for line in header) for at in range(width)]
        columns = []
    else:
        heads, columns = _heads(header, columns)
    rows = [line.whole() for line in above if line not in header]
    if header:
        rows.append(tuple(Cell(tidy(head), header[0].number, at) for at, head in enumerate(heads, 1)))
    for line in body:
        texts = [each.text for each in line.phrases]
        if columns and (len(texts) > 1 or is_figure(texts[0])):
            texts = [""] * len(columns)
            for each in line.phrases:
                texts[min(range(len(columns)), key=lambda at: each.gap(columns[at]))] += f" {each.text}"
        rows.append(tuple(Cell(tidy(text), line.number, at) for at, text in enumerate(texts, 1)))
    return sorted(rows, key=lambda row: row[0].line)


def _header_lines(above: list[_Line], first: _Span) -> list[_Line]:
    """Those with several cells, those between, and the words that wrap beyond them. The rest are titles."""
    wide = [line.number for line in above if len(line.phrases) > 1 and not line.phrases[0].text.endswith(":")]
    top, bottom = min(wide, default=0), max(wide, default=0)
    for line in [*reversed(above), *above]:
        said = meaning(line.phrases[0].text)
        fits = said.is_known or (line.number < top and len(line.phrases[0].text) < 16)
        wrapped = fits and not said.has("technology") and line.phrases[0].start > first.end
        if wrapped and top - 1 <= line.number <= bottom + 1:
            top, bottom = min(top, line.number), max(bottom, line.number)
    return [line for line in above if top <= line.number <= bottom]


def _heads(header: list[_Line], columns: list[_Span]) -> tuple[list[str], list[_Span]]:
    """From the lowest line up, each phrase joins the columns that it stands over, or else heads one of its own."""
    columns = [column._replace(text="") for column in columns]
    for line in reversed(header):
        phrases = []
        for each in line.phrases:
            if sum(each.gap(column) < 0 for column in columns) > 1:  # one space may set two headers apart
                parts = _UP_TO_A_BRACKET.finditer(each.text)
                phrases += [_Span(each.start + part.start(), each.start + part.end(), part[0]) for part in parts]
            else:
                phrases.append(each)
        for each in phrases:
            under = [column for column in columns if each.gap(column) < 0]
            if not under:
                near = sorted((column for column in columns if each.gap(column) < 4), key=each.gap)
                under = [c for c in near if unit_in(c.text)] or [c for c in near if not c.text][:1]
            for column in under:
                reach = each if len(under) == 1 else column
                start, end = min(reach.start, column.start), max(reach.end, column.end)
                columns[columns.index(column)] = _Span(start, end, f"{each.text} {column.text}".strip())
            if not under:
                columns = sorted([*columns, each])
    return [column.text for column in columns], columns


def single_spaced_rows(text: str) -> list[Row]:
    """A header ends at its unit, and a row's cells are counted from the right. Empty at the least doubt."""
    lines = [(number, tidy(line)) for number, line in enumerate(text.split("\n"), 1) if tidy(line)]
    body = [number for number, line in lines if _FIGURES_AT_THE_END.search(line)]
    heads = _UP_TO_A_BRACKET.findall(" ".join(line for number, line in lines if body and number < body[0]))
    names: list[str] = []
    while heads and " " in heads[0] and meaning(word := heads[0].split()[0]).has("name", "type", "band", "channel"):
        names.append(word)
        heads[0] = heads[0].removeprefix(word).strip()
    if not heads or any(sum(meaning(head).has(*terms) for terms in _QUANTITIES) > 1 for head in heads):
        return []
    rows = [tuple(Cell(head, lines[0][0], at) for at, head in enumerate([" ".join(names[:1]), *names[1:], *heads], 1))]
    for number, line in (each for each in lines if each[0] >= body[0]):
        texts = _counted_from_the_right(line, [cell.text for cell in rows[0]]) if number in body else [line]
        if not texts:
            return []
        rows.append(tuple(Cell(each, number, at) for at, each in enumerate(texts, 1)))
    return rows


def _counted_from_the_right(line: str, heads: list[str]) -> list[str]:
    """Empty if the name would take a figure or lose its band number, or a word would stand under a unit."""
    words = _WORD_OR_FIGURE.findall(line)
    name, cells = words[: 1 - len(heads)], words[1 - len(heads) :]
    is_cut = re.search(r"(?i)\b(?:band|ch\w*)$", " ".join(name))
    if is_cut or len(cells) < len(heads) - 1 or bool(name) != bool(heads[0]):
        return []
    stray = any(
        is_figure(word) and not _TAKES_A_NUMBER.fullmatch(before) for before, word in pairwise([heads[0], *name])
    )
    misplaced = any("(" in head and not (is_figure(c) or is_blank(c)) for head, c in zip(heads[1:], cells, strict=True))
    return [] if stray or misplaced else [" ".join(name), *cells]
