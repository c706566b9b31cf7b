"""Checks the words in names, remarks, headings and notes for anything that changes what a power means."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from exposite.problems import quoted
from exposite.reading import quantities
from exposite.reading.spelling import QuantityError
from exposite.tables.column import Column, Columns
from exposite.tables.decisions import decide_one
from exposite.tables.headers import ANTENNA, MIMO, is_figure, meaning, plain
from exposite.tables.levels import Level
from exposite.tables.log import Log, listed
from exposite.tables.sheets import Cell, Grid

GAIN = r"(?<![\w.,])[-+]?\d+(?:[.,]\d+)? ?db[id]\b"
_POWER = r"(?<![\w.,])-?\d+(?:[.,]\d+)? ?(?:dbm|m?w)(?![\w/])"
_FORMULA = r"=.*[-+×*/]|= ?e[a-z]+ |(?:[+×*]| x ) ?\w+ ?="
_RADIATED = frozenset({"erp", "eirp"})
_FILLERS = ("power", "neutral", "exposure", "test")
_PART = r"(?:ant(?:enna)?|chain|port|core|path|tx)"
_WHICH = r"(?:\d|[a-d]|i{1,3}|iv|main|aux|primary|secondary)"
_ANTENNAS = rf"{_WHICH}(?: ?[+&/,] ?(?:{_PART}[ .#-]*)?{_WHICH})*\b"
_IN_A_NAME = re.compile(rf"\b{_PART}[ .#-]*({_ANTENNAS})|\b(total|sum|all|both|combined)\b")
_NUMBERING = rf"(?:tx |rf )?{_PART}(?: ?(?:no|#|id|port|number))?\W*"


def radiated_kind(text: str) -> str:
    """Returns "erp" or "eirp" if a text says only that or has it in brackets, and otherwise ""."""
    for part in (text, *re.findall(r"\(([^()]*)\)", text)):
        words = meaning(part)
        kinds = words.terms & _RADIATED
        if len(kinds) == 1 and words.has_only(*kinds, *_FILLERS, "maximum", "radiated") and not re.search(r"\d", part):
            return min(kinds)
    return ""


def words_of(row_index: int, grid: Grid, columns: Columns) -> list[Cell]:
    """Returns the cells with the heading, the names and the remarks of a row."""
    cells = [
        grid.sections[row_index],
        *(
            column.cells[row_index]
            for column in columns.of("name", "radio", "source", "count", "region", "condition", "")
        ),
    ]
    return [cell for cell in cells if cell.text]


def check_row(row_index: int, grid: Grid, level: Level, columns: Columns, log: Log) -> None:
    """Runs `check_words` on each heading, name and remark of one row, against the power that was taken from it."""
    results = [
        column.cells[row_index]
        for column in columns.of("result", "setting")
        if not is_figure(column.cells[row_index].text)
    ]
    for cell in results:
        check_words(cell, "result", level, columns, log)
    for cell in words_of(row_index, grid, columns):
        place = "remark" if any(cell is column.cells[row_index] for column in columns.of("", "condition")) else "name"
        check_words(cell, place, level, columns, log)


def check_words(cell: Cell, place: str, level: Level, columns: Columns, log: Log) -> None:
    """Logs a warning or a problem if a cell's words, such as "per chain" or "EIRP", may change what the power means.

    `place` is `name`, `remark` or `result` for a cell in the row of `level`, and `note` for one outside the table.
    """
    words = Column("", cell._replace(text=quoted(cell.text)), (cell,), meaning(cell.text), place)
    power = replace(level.value.column, rank="maximum") if level.has_tolerance else level.value.column
    decide_one("words", words, Columns([power, *columns.of("frequency")]), log)
    if not power.chosen:
        if _states_more_than_table(plain(cell.text), level, columns):
            decide_one("more than the table", words, columns, log)
        _check_radiated(cell, level, columns, log)


def _states_more_than_table(text: str, level: Level, columns: Columns) -> bool:
    """Tells whether a text states a higher power or gain than the table does."""
    gains = (value.parsed.dbi for column in columns.of("gain") for value in column.values.values())
    try:
        stated = [quantities.gain(figure).dbi for figure in re.findall(GAIN, text)]
        if stated and max(stated) > max(gains, default=math.inf) + 0.05:
            return True
        return any(quantities.power(figure).dbm > level.top_db + 0.05 for figure in re.findall(_POWER, text))
    except QuantityError:
        return True


def _check_radiated(cell: Cell, level: Level, columns: Columns, log: Log) -> None:
    """Logs a problem or a warning if a cell names a radiated power, but the power is being read as another kind."""
    words, column = meaning(cell.text), level.value.column
    kinds = words.terms & _RADIATED
    if not kinds and words.has("radiated") and (words.has("power") or words.has_only("radiated", *_FILLERS)):
        kinds = _RADIATED
    if not kinds or level.value.key in (*kinds, "field_strength"):
        return
    # "Conducted for cellular, and EIRP for the others" is no general remark: it says that some rows are radiated.
    is_mixed = re.search(r"\b(?:for|is|are|in)\b", plain(cell.text)) and not column.says("conducted", *_RADIATED)
    is_general = words.has("limit", "allowed") or (words.has("conducted") and not is_mixed)
    is_general = is_general or bool(re.search(_FORMULA, plain(cell.text)))
    is_settled = columns.of(*kinds) or (column.says("conducted", *_RADIATED) and cell.line != level.value.cell.line)
    if is_general or is_settled:
        log.warn("a title or note names a radiated power; check that the power is read as the right kind", cell)
    else:
        # A radiated power gets no gain, so the option would lower any row that is conducted after all.
        gains = [value.parsed.dbi for gain in columns.of("gain") for value in gain.values.values()]
        fix = "write ERP or EIRP in each cell that is, or in the header"
        if (len(column.cells) == 1 and not cell.page) or (gains and max(gains) <= 0):
            fix = f"give --column {max(kinds)}={column.label} if all of it is, or else {fix}"
        elif cell.page:
            as_radiated, as_conducted = (f"--column {key}={column.label}" for key in (max(kinds), "power"))
            fix = f"give {as_radiated} if every row is the {max(kinds).upper()}, or {as_conducted} if none is radiated"
        log.problem(cell, f"{quoted(cell.text)} names a radiated power, but {column} is not read as that; {fix}")


def check_chains_in_rows(tables: list[tuple[Grid, Columns]], log: Log) -> None:
    """Reports rows whose names differ only in the antenna, since they may be the chains of one MIMO transmitter."""
    modes: dict[str, dict[str, Cell]] = {}
    for mode, antennas, cell in (row for table in tables for row in _rows_with_antennas(*table)):
        modes.setdefault(mode, {}).setdefault(antennas, cell)
    for mode, cells in modes.items():
        if "siso" in mode or not all(re.fullmatch(_WHICH, antenna) for antenna in cells):
            continue  # they take turns, or one of the rows is that of all together
        if re.search(MIMO, mode) and len(cells) > 1:
            lines, fix = listed(cell.line for cell in cells.values()), "make them one row with their total power"
            log.problem(min(cells.values()), f"rows {lines} are chains of one MIMO transmitter; {fix}")
        elif re.search(MIMO, mode) or len(cells) > 1:
            log.warn("a row names one antenna; those that transmit together need their total power", *cells.values())


def _rows_with_antennas(grid: Grid, columns: Columns) -> Iterator[tuple[str, str, Cell]]:
    """Yields the mode, the antennas and the cell of each row whose name or heading mentions antennas."""
    numbering = [column for column in columns.of("name", "") if re.fullmatch(_NUMBERING, plain(column.head.text))]
    naming = [column for column in columns if column.role in ("name", "radio") or column in numbering]
    for row_index, heading in enumerate(grid.sections):
        text = plain(
            " ".join(f"{'ant' if column in numbering else ''} {column.cells[row_index].text}" for column in naming)
        )
        text = ANTENNA.sub(lambda match: f"ant {match[1] or match[2]}", text)
        mentions = _IN_A_NAME.findall(text) or _IN_A_NAME.findall(plain(heading.text))
        if antennas := "+".join(dict.fromkeys(which or "all" for which, _ in mentions)):
            mode = _IN_A_NAME.sub("", plain(f"{grid.title} {heading.text} {text}"))
            yield plain(f"{mode} ".replace("ant ", "")), antennas, (naming or columns)[-1].cells[row_index]
