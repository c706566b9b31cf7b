"""Transmitters from the rows of a grid."""

import math
import re
from typing import NamedTuple

from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables import levels, remarks
from exposite.tables.chains import check_chains
from exposite.tables.column import Column, Columns, Value, disagree
from exposite.tables.frequencies import Frequency, read_frequencies
from exposite.tables.grids import Grid
from exposite.tables.headers import is_figure, plain, with_printed_units
from exposite.tables.levels import Level, RowValues
from exposite.tables.log import Log
from exposite.tables.naming import Naming, read_naming
from exposite.tables.options import QUANTITY_KEYS, Options, pairs
from exposite.tables.sheets import Cell
from exposite.tables.values import given_column, report_fault

_GAIN = re.compile(r"(?<![\w.,])[-+]?\d+(?:[.,]\d+)? ?db[id]\b")


class Transmitter(NamedTuple):
    naming: Naming
    frequency: Frequency
    level: Level
    others: tuple[Value, ...]
    """Its measured power, gains, loss and duty."""


def read_rows(grid: Grid, columns: Columns, options: Options, titled: bool, log: Log) -> list[Transmitter]:
    """After a problem in the columns, only what each row lacks is reported, since its powers cannot be compared."""
    settled, given = not log.problems, dict(pairs(options.values))
    defaults = {key: given_column(f"--set {key}", key, given[key]) for key in QUANTITY_KEYS[1:] if key in given}
    rows = {at: row for at in range(len(grid.rows)) if (row := _values(at, grid, columns, defaults, log))}
    namings = {at: read_naming(at, grid, columns, given, titled, log) for at in rows}
    frequencies = read_frequencies([(namings[at], rows[at]["frequency"]) for at in rows], options, log)
    check_chains(grid, columns, log)
    for key in QUANTITY_KEYS:
        if key in given and all(row[key] and row[key][0].column.label for row in rows.values()):
            log.warn(f"--set {key} is not used: it fills empty cells, and every row has its own")
    transmitters = []
    for (at, row), bands in zip(rows.items(), frequencies, strict=True):
        if settled and not any(row[key] for key in (*POWER_KEYS, "measured_power")):
            log.problem(namings[at].cell, "the row has no power; fill it in, or delete the row")
        elif settled and (level := levels.tune_up_maximum(row, columns, log)):
            _check_words(at, grid, level, columns, log)
            others = _others(row, level, columns, log)
            transmitters += [Transmitter(namings[at], band, level, others) for band in bands]
    return transmitters


def _remarks(at: int, grid: Grid, columns: Columns) -> list[Cell]:
    cells = [grid.sections[at], *(column.cells[at] for column in columns.of("name", "radio", "source", "count", ""))]
    return [cell for cell in cells if cell.text]


def _check_words(at: int, grid: Grid, level: Level, columns: Columns, log: Log) -> None:
    for cell in _remarks(at, grid, columns):
        remarks.check_note(cell, level, columns, log)
        is_remark = any(cell is column.cells[at] for column in columns.of(""))
        remarks.check_row_words(cell, level, columns, log, is_remark=is_remark)
    for cell in (column.cells[at] for column in columns.of("result", "setting")):
        if not is_figure(cell.text):
            remarks.check_note(cell, level, columns, log)


def _values(at: int, grid: Grid, columns: Columns, defaults: dict[str, Column], log: Log) -> RowValues | None:
    """A row's values by key, or None if it has none or any is bad."""
    row: RowValues = {key: [] for key in QUANTITY_KEYS}
    read = [(column, reading) for column in columns.of(*QUANTITY_KEYS) if (reading := column.readings[at])]
    first, words = grid.rows[at][0], _remarks(at, grid, columns)
    if not read:
        log.warn("a row without frequency, power or gain is left out", first)
    elif first.hidden_column if grid.transposed else first.hidden_row:
        log.warn("hidden rows are read like the others", first)
    remarked = {remarks.radiated_kind(cell.text) for cell in words} - {""}
    for column, reading in read:
        if reading.fault:
            report_fault(column, at, reading.fault, log)
            continue
        key = column.role
        if key in POWER_KEYS and reading.kind:
            key = reading.kind
        elif key == "power" and len(remarked) == 1 and not (column.says("conducted") or columns.of("eirp", "erp")):
            key = min(remarked)
        row[key].append(column.values[at]._replace(key=key))
    for cell in words if not (row["gain"] or "gain" in defaults) else ():  # as in "Dipole, 5 dBi"
        for text in _GAIN.findall(plain(cell.text)):
            gain = given_column(quoted(cell.text), "gain", with_printed_units(re.sub(" ?db", " db", text)))
            row["gain"].append(gain.values[0]._replace(cell=cell))
    for key, column in defaults.items():
        row[key] = row[key] or [column.values[0]._replace(cell=first)]
    return row if read and not any(reading.fault for _, reading in read) else None


def _others(row: RowValues, level: Level, columns: Columns, log: Log) -> tuple[Value, ...]:
    measured, gains = levels.measured_power(row, level, columns, log), _gains(row["gain"], log)
    loss = _strictest(sorted(row["loss"], key=lambda value: value.parsed), log)
    duty = _strictest(sorted(row["duty"], key=lambda value: -value.parsed), log)
    gain_dbi = None
    if gains:
        correlated = sum(10 ** (value.parsed.dbi / 20) for value in gains) ** 2 / len(gains)
        gain_dbi = 10 * math.log10(correlated) - sum(value.parsed for value in loss)
    elif level.value.key == "power":
        where = [level.value.cell] if columns.of("gain") else []
        log.warn('there is no gain, so methods that need it do not apply; --set gain="2 dBi" gives one', *where)
    levels.check_radiated(row, level, gain_dbi, columns, log)
    for value in duty:
        if value.parsed <= 0.01 and value.column.unit == "%" and "%" not in value.cell.text:
            log.warn("a duty of 1 or less is read as a percentage, as its header says, not as a fraction", value.cell)
    return (*([measured] if measured else []), *gains, *loss, *duty)


def _gains(values: list[Value], log: Log) -> list[Value]:
    """One gain for each antenna. Columns for one antenna, such as dBi and dBd, must agree."""
    antennas: dict[str, list[Value]] = {}
    for value in values:
        antenna = "all" if value.column.says("total", "mimo") else value.column.header.antenna
        antennas.setdefault(antenna, []).append(value)
    gains = [max(same, key=lambda value: value.parsed.unit == "dBi") for same in antennas.values()]
    for best, same in zip(gains, antennas.values(), strict=True):
        for other in same:
            if abs(other.parsed.dbi - best.parsed.dbi) > other.rounding_db + best.rounding_db:
                laxer, stricter = sorted((best, other), key=lambda value: value.parsed.dbi)
                disagree(stricter, laxer, log)
    if len(gains) > 1 and antennas.keys() & {"all", ""}:
        log.warn("of the gains of the antennas and of all together, the greatest is taken")
        return [max(gains, key=lambda value: value.parsed.dbi)]
    if len(gains) > 1:
        log.warn("the antennas' gains are listed as correlated MIMO, the strictest reading; `mimo` changes that")
    return gains


def _strictest(values: list[Value], log: Log) -> list[Value]:
    """`values` has the strictest first."""
    for other in values[1:]:
        if not math.isclose(other.parsed, values[0].parsed, rel_tol=0.02):
            disagree(values[0], other, log)
    return values[:1]
