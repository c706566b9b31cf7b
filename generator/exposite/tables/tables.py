"""Finding the power tables among titles, notes and other tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from exposite.problems import quoted, refusal
from exposite.reading.keys import POWER_KEYS
from exposite.tables.grid import Cell, Log, Row, Sheet, cell_at, filled, letter, listed
from exposite.tables.headers import is_blank, is_figure, is_unit, meaning

_LEVELS = {*POWER_KEYS, "unknown", "density"}
_QUANTITIES = _LEVELS | {"frequency", "tolerance", "gain", "loss", "duty"}
_NOTE = re.compile(
    r"\W*(?:notes?|remarks?|comments?|hinweis|anmerkung|注|备注)\W*\d*\s*(?:[:：.)]|$)|#\s|//", re.IGNORECASE
)
_SUBHEADING = re.compile(r"\b(?:ant|chain|port|low|high|min|max|start|stop|from|to|total|peak|av|nominal|meas)")
_ALMOST_A_VALUE = re.compile(r"tb[dc]\b|\?|[-−<>≤≥~≈ ]*\d", re.IGNORECASE)
_NO_POWER = re.compile(r"^(?:no|nr|item|number)\b|#|vswr|effici|\bs11\b")
_UNIT_HEADING = re.compile(r"\W*(?:units?)?\W*", re.IGNORECASE)


@dataclass
class Table:
    sheet: Sheet
    header: Row
    title: str = ""
    rows: list[Row] = field(default_factory=list)
    sections: list[str] = field(default_factory=list)
    """For each row, the heading inside the table that it stands under."""
    lines: set[int] = field(default_factory=set)
    transposed: bool = False

    def label(self, index: int) -> str:
        """What `--column` calls a column."""
        return str(self.header[index].line) if self.transposed else letter(index + 1)

    def hides(self, cell: Cell, *, column: bool) -> bool:
        """Whether the workbook hides the cell's column, or else its row, as the table runs."""
        if column == self.transposed:
            return cell.line in self.sheet.hidden_lines
        return cell.column in self.sheet.hidden_columns

    def __str__(self) -> str:
        sheet = f" of sheet {quoted(self.sheet.name)}" * bool(self.sheet.name)
        return f"line {self.header[0].line}{sheet}" + f", under {quoted(self.title)}" * bool(self.title)


def choose_tables(sheets: list[Sheet], wanted: str | None, log: Log) -> list[Table]:
    found = [table for sheet in sheets for table in _upright(sheet) or _transposed(sheet)]
    found = found or [table for sheet in sheets for table in _unrecognised(sheet)]
    if not found:
        message = (
            "no power table was found; it needs a header such as Mode, Frequency (MHz), Power (dBm), and rows below"
        )
        raise refusal(
            " ".join([message + ".", *(note for note in log.notes if "hidden" in note)]).rstrip("."), log.path
        )
    chosen = [table for number, table in enumerate(found, 1) if wanted in (None, "all", str(number))]
    if not chosen or (wanted is None and not _are_parts_of_one(found)):
        places = listed(f"{number} at {table}" for number, table in enumerate(found, 1))
        count = f"are {len(found)} power tables" if len(found) > 1 else "is one power table"
        log.problem(found[-1].header[0], f"there {count} ({places}); give --table all, or choose with --table 1")
    return chosen or found[:1]


def rows_outside(sheet: Sheet, tables: list[Table]) -> list[Row]:
    taken = {line for table in tables if table.sheet is sheet for line in table.lines}
    return [row for row in sheet.rows if row[0].line not in taken]


def _are_parts_of_one(tables: list[Table]) -> bool:
    """Tables under one header continue each other, unless they hold the same transmitters over again."""
    first = tables[0]
    if any(table.sheet is not first.sheet or _texts(table.header) != _texts(first.header) for table in tables):
        return False
    naming = [at for at, cell in enumerate(first.header) if meaning(cell.text).key in ("name", "radio", "frequency")]
    names = [{tuple(cell_at(row, at).text for at in naming) for row in table.rows} for table in tables]
    return sum(map(len, names)) == len(set().union(*names))


def _texts(row: Row) -> list[str]:
    return [cell.text.casefold() for cell in row if cell.text]


def has_figure(row: Row) -> bool:
    return any(cell.fault or is_figure(cell.text) for cell in row)


def _keys(row: Row) -> set[str]:
    return {meaning(cell.text).key for cell in row if cell.text} - {""}


def _is_note(row: Row) -> bool:
    cells = filled(row)
    if len(cells) == 1:
        return not has_figure(cells)
    return bool(_NOTE.match(cells[0].text)) or (len(cells) == 2 and cells[0].text.endswith(":"))


def _is_header(row: Row) -> bool:
    if _is_note(row) or has_figure(row):
        return False
    keys = _keys(row)
    return len(keys) > 1 and bool(keys & _QUANTITIES)


def _is_subheader(row: Row, start: int) -> bool:
    first = cell_at(row, start)
    if has_figure(row) or not (first.copied or _UNIT_HEADING.fullmatch(first.text) or is_unit(first.text)):
        return False
    return any(
        is_unit(cell.text) or meaning(cell.text).key in _QUANTITIES or _SUBHEADING.search(cell.text.lower())
        for cell in row
        if not cell.copied
    )


def _is_overheader(row: Row, below: Row) -> bool:
    """Words over some of the columns. A title starts at the table's left edge; these do not."""
    if row[0].line + 1 != below[0].line or has_figure(row) or filled(row)[0].column <= filled(below)[0].column:
        return False
    return bool(_keys(row)) and all(len(cell.text) < 50 for cell in row)


def _joined(rows: list[Row]) -> Row:
    """One header from several rows. In text, a cell that spanned several columns stands only in the first."""
    width = max(map(len, rows))
    texts = [[cell_at(row, at).text for at in range(width)] for row in rows]
    for upper, lower in pairwise(texts):
        for at in range(1, width):
            stands_alone = meaning(lower[at]).key in ("frequency", "channel", "radio", "duty", "loss", "distance")
            if not upper[at] and lower[at] and lower[at - 1] and (is_unit(lower[at]) or not stands_alone):
                upper[at] = upper[at - 1]
    return [
        cell_at(rows[0], at)._replace(
            text=" ".join(dict.fromkeys(each[at] for each in texts if not is_blank(each[at])))
        )
        for at in range(width)
    ]


def _upright(sheet: Sheet) -> list[Table]:
    rows, tables = sheet.rows, list[Table]()
    spans = list(_header_spans(rows))
    for (start, end), (stop, _) in pairwise([*spans, (len(rows), 0)]):
        header = _joined(rows[start:end])
        title = filled(rows[start - 1])[0].text if start and len(filled(rows[start - 1])) == 1 else ""
        if title or not tables or _texts(header) != _texts(tables[-1].header) or not _aligned(header, tables[-1]):
            tables.append(Table(sheet, header, title))
        tables[-1].lines.update(row[0].line for row in rows[start:end])
        _add_rows(tables[-1], rows[end:stop])
    return [table for table in tables if table.rows and _holds_power(table)]


def _aligned(header: Row, table: Table) -> bool:
    return [cell.column for cell in header if cell.text] == [cell.column for cell in table.header if cell.text]


def _holds_power(table: Table) -> bool:
    keys = _keys(table.header)
    if keys & _LEVELS or "frequency" not in keys:
        return bool(keys & _LEVELS)
    # Beside frequencies, figures under a strange word may be the power of more transmitters.
    return "tolerance" in keys or any(
        found.words and not found.key and found.unit in ("", "dB") and not _NO_POWER.search(found.words)
        for at, found in enumerate(meaning(cell.text) for cell in table.header)
        if any(is_figure(cell_at(row, at).text) for row in table.rows)
    )


def _header_spans(rows: list[Row]) -> Iterator[tuple[int, int]]:
    end = 0
    for at, row in enumerate(rows):
        if at < end or not _is_header(row):
            continue
        start = at - 1 if at > end and _is_overheader(rows[at - 1], row) else at
        end = at + 1
        while end < min(len(rows), at + 4) and _is_subheader(rows[end], filled(row)[0].column - 1):
            end += 1
        yield start, end


def _add_rows(table: Table, rows: list[Row]) -> None:
    """A row of words between rows of figures, or one that says TBD, is a transmitter whose values are missing."""
    last = max((at for at, row in enumerate(rows) if has_figure(row) and not _is_note(row)), default=-1)
    section = table.sections[-1] if table.sections else ""
    for at, row in enumerate(rows):
        if _is_note(row):
            if not _NOTE.match(text := filled(row)[0].text) and len(text) < 50:
                section = text
        elif at <= last or any(
            cell.text and (is_blank(cell.text) or _ALMOST_A_VALUE.match(cell.text)) for cell in row[1:]
        ):
            table.rows.append(row)
            table.sections.append(section)
            table.lines.add(row[0].line)


def _transposed(sheet: Sheet) -> list[Table]:
    """Parameters down the first column, and one transmitter in each further column."""
    wide = [row for row in sheet.rows if len(filled(row)) > 1 and not _NOTE.match(filled(row)[0].text)]
    known = [at for at, row in enumerate(wide) if has_figure(row) and _keys(filled(row)[:1])]
    keys = _keys([filled(wide[at])[0] for at in known])
    if len(keys) < 2 or not keys & _LEVELS:
        return []
    first, left = known[0], min(filled(wide[at])[0].column for at in known) - 1
    while first and not has_figure(wide[first - 1]) and wide[first][0].line - wide[first - 1][0].line <= 2:
        first -= 1
    block = wide[first : known[-1] + 1]
    header, *rows = ([cell_at(row, at) for row in block] for at in range(left, max(map(len, block))))
    table = Table(sheet, header, lines={row[0].line for row in block}, transposed=True)
    for row in filter(filled, rows):
        if not has_figure(row) and any(is_unit(cell.text) for cell in row):
            table.header = [a._replace(text=f"{a.text} {b.text}".strip()) for a, b in zip(header, row, strict=True)]
        else:
            table.rows.append(row)
            table.sections.append("")
    return [table] if table.rows else []


def _unrecognised(sheet: Sheet) -> list[Table]:
    """Words over figures, so that `--column` can say what they mean."""
    for at, (row, below) in enumerate(pairwise(sheet.rows)):
        if len(filled(row)) > 1 and not has_figure(row) and has_figure(below) and not _is_note(below):
            table = Table(sheet, row, lines={row[0].line})
            _add_rows(table, sheet.rows[at + 1 :])
            return [table]
    return []
