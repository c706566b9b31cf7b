"""Writes the report of an import: how each column was read, and what was left out."""

import re

from exposite.problems import quoted
from exposite.tables.column import Columns
from exposite.tables.grids import has_figure
from exposite.tables.headers import meaning
from exposite.tables.log import Log
from exposite.tables.options import QUANTITY_KEYS
from exposite.tables.remarks import check_words
from exposite.tables.rows import Transmitter
from exposite.tables.sheets import Grid, Sheet, filled
from exposite.tables.vocabulary import VOCABULARY

_LINES_SHOWN = 30


def report_columns(grid: Grid, columns: Columns, transmitters: list[Transmitter], log: Log) -> None:
    """Logs how each column of a table was read, and warns of hidden columns and of rows that change a power's kind."""
    uses = {}
    for level in (transmitter.level for transmitter in transmitters):
        tolerance = "with its own tolerance" if level.value.parsed.tolerance else "taken as the tune-up maximum"
        uses[level.value.column.label] = "the tolerance is added to it" if level.added else tolerance
        if level.value.key != level.value.column.role:
            log.warn(f"the power is read as {level.value.key}, as the row says", level.value.cell)
    lines = []
    for column in columns:
        read_as = VOCABULARY.reported_as.get(column.role, column.role)
        if column.role in QUANTITY_KEYS and column.unit:
            read_as = read_as.replace(column.role, f"{column.role} in {column.unit}", 1)
        remark = column.reason or uses.get(column.label)
        remark = remark or ("only checked" if column.role in ("power", "eirp", "erp") else "")
        lines.append(f"  {column}: {read_as} ({remark})" if remark else f"  {column}: {read_as}")
        if column.hidden and column.role and "left out" not in read_as:
            log.warn(f"{column} is hidden, and is read like the others")
    log.notes += ["  Its columns are read as above."] if {*lines} <= {*log.notes} else lines


def _line_numbers_read(grid: Grid, columns: Columns) -> frozenset[int]:
    """Returns the numbers of the file's lines that belong to a table. A row without any quantity counts as a note."""
    quantities = columns.of(*QUANTITY_KEYS)
    empty = {
        row[0].line
        for row_index, row in enumerate(grid.rows)
        if not any(column.readings[row_index] for column in quantities)
    }
    return grid.lines if grid.transposed else grid.lines - empty


def report_unread_lines(sheet: Sheet, tables: list[tuple[Grid, Columns, list[Transmitter]]], log: Log) -> None:
    """Logs the lines of a sheet that are outside its tables, or the whole sheet if nothing was read from it.

    A line whose words change what a power means, such as "per chain", is logged as a problem that stops the import.
    """
    taken = {line for grid, columns, _ in tables if grid.sheet is sheet for line in _line_numbers_read(grid, columns)}
    if not taken and sheet.page:
        log.warn(f"a power table on page {sheet.page} is left out, as --table says")
    elif not taken and any(map(has_figure, sheet.rows)):
        log.warn(f"the sheet {quoted(sheet.name)} has figures, and is left out; --sheet reads it")
    elif not taken:
        log.notes.append(f"Left out the sheet {quoted(sheet.name)}.")
    rows = [filled(row) for row in (*sheet.rows, *sheet.notes) if taken and row[0].line not in taken]
    levels = [(transmitter.level, columns) for _, columns, transmitters in tables for transmitter in transmitters]
    levels.sort(key=lambda entry: entry[0].top_db)
    highest = {
        (level.value.column, level.value.key, level.has_tolerance): (level, columns) for level, columns in levels
    }
    for index, cells in enumerate(rows):
        note = cells[0]._replace(text=" | ".join(cell.text for cell in cells))
        for level, columns in highest.values():
            check_words(note, "note", level, columns, log)
        is_entry = meaning(note.text).has("technology") and re.search(r"(?i)\d ?(?:dbm|m?w)$", note.text)
        if (has_figure(cells) or is_entry) and not (sheet.page and len(cells) == 1):
            log.warn("figures outside the power table are not read", note)
        if sheet.page:
            continue
        if index < _LINES_SHOWN:
            log.notes.append(f"Left out line {note.line}: {quoted(note.text)}")
    if not sheet.page and (rest := rows[_LINES_SHOWN:]):
        log.warn(f"{len(rest):,} more lines from {rest[0][0].line} to {rest[-1][0].line} are left out")
