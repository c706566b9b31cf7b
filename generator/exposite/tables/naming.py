"""Reads the words of a row that name its transmitter: its mode, channel, id and radio."""

import re
from typing import NamedTuple

from exposite.reading.layout import NO_RADIO
from exposite.tables.bands import is_cellular
from exposite.tables.column import Column, Columns
from exposite.tables.grids import Grid
from exposite.tables.headers import is_blank, is_figure, plain
from exposite.tables.log import Log
from exposite.tables.sheets import Cell, letter

_MODEM = re.compile(r"\b(?:modem|module|radio|wwan|cellular|sim) ?#?(?:\d|[a-d])\b")
_SUM = re.compile(r"(?i) \+ |^(?:grand )?(?:total|summ?e?)\b")


class Naming(NamedTuple):
    """The words that name one row's transmitter, and the place of the row in the file."""

    cell: Cell
    key: str
    """Its line, or its column's letter where the table is transposed."""
    name: str
    """The words that may name its band: not those of its antenna or its bandwidth."""
    heading: str
    mode: str
    """Its name in the device file, without the channel."""
    channel: str
    id: str
    radio: str
    source: str
    modem: str | None
    """None unless it is a cellular band. Else the words that tell its modem from others, if there are any."""
    others: tuple[str, ...]
    """What else tells it from other rows of its mode."""

    def answers_to(self, typed: str) -> bool:
        """Tells whether `--frequency ROW=...` means this row."""
        return typed in (name.lower().replace("-", "_") for name in (self.key, self.name, self.mode))


def read_naming(row_index: int, grid: Grid, columns: Columns, given: dict[str, str], titled: bool, log: Log) -> Naming:
    """Reads the naming of one row. With `titled`, a row that has no name takes the title of its table."""
    cell, heading, names = columns[0].cells[row_index], grid.sections[row_index].text, columns.of("name")
    stated_id, radio, source = (
        _text(columns.of(key), row_index, log) or given.get(key, "") for key in ("id", "radio", "source")
    )
    name = _text(
        [column for column in columns.of("radio") + names if not column.says("antenna", "width")], row_index, log
    )
    mode = (
        f"{heading} {_text(names, row_index, log)}".strip() or (grid.title[:50].rstrip(":") if titled else "") or radio
    )
    if _SUM.search(name):
        log.warn("a row may be the sum of other transmitters; if so, delete it from the output", cell)
    others = [column.cells[row_index].text for column in columns.of("") if not is_figure(column.cells[row_index].text)]
    modules = [column.cells[row_index].text for column in names if column.says("module")]
    marks = _MODEM.findall(plain(" ".join([mode, *others]))) + [text for text in modules if not is_cellular(text)]
    modem = " ".join(marks) if is_cellular(name, heading) else None
    key, channel = (
        letter(cell.column) if grid.transposed else str(cell.line),
        _text(columns.of("channel"), row_index, log),
    )
    return Naming(cell, key, name, heading, mode, channel, stated_id, radio, source, modem, (str(grid), *others))


def _text(columns: list[Column], row_index: int, log: Log) -> str:
    """Joins the row's cells in these columns. A bare number gets its header or unit, as in `Band 12` or `20 MHz`."""
    parts = []
    for column in columns:
        cell = column.cells[row_index]
        whole = cell.text.removesuffix(".0")
        if cell.fault:
            log.problem(cell, f"the cell in {column} {cell.fault}")
        elif whole.isdigit() and (len(columns) > 1 or column.says("band", "channel")):
            parts.append(f"{whole} {column.unit}" if column.unit else f"{column.head.text} {whole}")
        elif not (is_blank(cell.text) or (column.role == "radio" and NO_RADIO.fullmatch(cell.text))):
            parts.append(cell.text)
    return " ".join(dict.fromkeys(parts))[:200].strip()
