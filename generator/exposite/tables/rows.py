"""One transmitter from each row of a table."""

import math
import re
from dataclasses import dataclass

from exposite.reading.keys import POWER_KEYS
from exposite.reading.layout import NO_RADIO
from exposite.tables.column import Column, Columns
from exposite.tables.columns import read_columns
from exposite.tables.grid import Cell, Log
from exposite.tables.headers import is_figure
from exposite.tables.levels import Levels, RowValues, disagree
from exposite.tables.options import QUANTITY_KEYS, Options
from exposite.tables.tables import Table
from exposite.tables.values import Value, Values

_HIGHEST_MHZ = 300_000
_SUM = re.compile(r" \+ |^(?:grand )?(?:total|summ?e?)\b", re.IGNORECASE)


@dataclass
class Entry:
    cell: Cell
    mode: str
    channel: str
    others: tuple[str, ...]
    """What else tells it from other rows of its mode."""
    bands_mhz: list[tuple[float, float]]
    keys: dict[str, str | list[str]]
    id: str
    radio: str
    has_tolerance: bool


def read_entries(table: Table, options: Options, titled: bool, log: Log) -> list[Entry]:
    """`titled` puts the table's title into the names, where several tables are read."""
    before = len(log.problems)
    columns = read_columns(table, options, log)
    settled = len(log.problems) == before
    indices = []
    for index, (first, *_) in enumerate(table.rows):
        if any(column.has(index) for column in columns.of(*QUANTITY_KEYS)):
            indices.append(index)
        else:
            log.warn("a row without frequency, power or gain is left out", first)
        if table.hides(first, column=False):
            log.warn("hidden rows are read like the others", first)
    _fill_down(columns, indices, log)
    values = Values(columns, options, table.sheet.delimiter, log)
    rows = {index: found for index in indices if (found := values.row(index))}
    if not settled:
        return []
    levels = Levels(columns, list(rows.values()), log)
    entries = []
    for index, row in rows.items():
        cell = columns[0].cells[index]
        if keys := _keys(row, cell, levels, log):
            powers = [value for key in POWER_KEYS for value in row[key]]
            given = {
                key: _text(columns.of(key), index, log) or values.given.get(key, "")
                for key in ("id", "radio", "source")
            }
            names = _text(columns.of("name"), index, log)
            heading = table.sections[index] or (table.title[:50].rstrip(":") if titled and not names else "")
            unread = (c.cells[index].text for c in columns if c.remark == "not recognised")
            entries.append(
                Entry(
                    cell,
                    f"{heading} {names}".strip(),
                    _text(columns.of("channel"), index, log),
                    (str(table), *(text for text in unread if not is_figure(text))),
                    [band for value in row["frequency"] for band in value.parsed],
                    keys | ({"source": given["source"]} if given["source"] else {}),
                    given["id"],
                    given["radio"],
                    bool(row["tolerance"]) or any(v.parsed.tolerance or v.column in levels.inclusive for v in powers),
                )
            )
            if _SUM.search(names):
                log.warn("a row may be the sum of other transmitters; if so, delete it from the output", cell)
    _report(table, columns, values, log)
    return entries


def _fill_down(columns: Columns, indices: list[int], log: Log) -> None:
    """In text, a merged cell stands only in its first row.

    Figures are repeated only where the mode is, and only in a column that is empty in all such rows. An empty duty or
    loss stays empty, which is the stricter reading.
    """
    names = columns.of("name")
    above = dict(zip(indices[1:], indices, strict=False))
    leading = names or columns.of("radio")
    continued = [at for at in above if leading and not any(each.cells[at].text for each in leading[:1])]
    unnamed = [at for at in continued if not any(each.cells[at].text for each in leading)]
    for column in [*reversed(names), *columns.of("radio", "frequency", "tolerance", "gain", *POWER_KEYS)]:
        if column.key == "name":
            outer = names[: names.index(column) + 1]
            empty = [at for at in continued if not any(each.cells[at].text for each in outer)]
        else:
            rows = unnamed if column.key == "radio" or any(column.cells[at].text for at in continued) else continued
            empty = [] if any(column.cells[at].text for at in rows) or column.rank == "measured" else rows
        for at in empty:
            if (source := column.cells[above[at]]).text:
                column.cells[at] = source._replace(line=column.cells[at].line, column=column.cells[at].column)
                log.warn(f"empty cells of {column} repeat the one before, as merged cells do", column.cells[at])


def _text(columns: list[Column], index: int, log: Log) -> str:
    parts = []
    for column in columns:
        if (cell := column.cells[index]).fault:
            log.problem(cell, f"the cell in {column} {cell.fault}")
        elif column.key == "radio" and NO_RADIO.fullmatch(cell.text):
            continue
        elif (whole := cell.text.removesuffix(".0")).isdigit() and (column.key == "channel" or len(columns) > 1):
            parts.append(f"{whole} {column.unit}" if column.unit else f"{column.head.text} {whole}")
        elif column.has(index):
            parts.append(cell.text)
    return " ".join(dict.fromkeys(parts))[:120].strip()


def _keys(row: RowValues, cell: Cell, levels: Levels, log: Log) -> dict[str, str | list[str]] | None:
    if not row["frequency"]:
        log.problem(cell, 'the row has no frequency; fill it in, delete the row, or give --set frequency="..."')
    if not any(row[key] for key in POWER_KEYS):
        log.problem(cell, "the row has no power; fill it in, or delete the row")
        return None
    level = levels.of(row)
    if not level or not row["frequency"]:
        return None
    gains = _gains(row["gain"], log)
    found = {
        "frequency": _frequencies(row["frequency"], log),
        level.key: [level.value.text],
        "tolerance": [level.added.text] if level.added else [],
        "measured_power": [measured.text] if (measured := levels.measured(row, level)) else [],
        "gain": [value.text for value in gains],
        "loss": _one(sorted(row["loss"], key=lambda value: value.parsed), log),
        "duty": _one(sorted(row["duty"], key=lambda value: -value.parsed), log),
    }
    levels.check_radiated(row, level, _net_gain_dbi(gains, row["loss"]) if gains else None)
    if not gains and level.key == "power":
        where = cell if levels.columns.of("gain") else None
        log.warn('there is no gain, so methods that need it do not apply; --set gain="2 dBi" gives one', where)
    for value in row["duty"]:
        if value.column and value.parsed <= 0.01 and value.column.unit == "%" and "%" not in value.cell.text:
            log.warn("a duty of 1 or less is read as a percentage, as its header says, not as a fraction", value.cell)
    return {key: texts if len(texts) > 1 else texts[0] for key, texts in found.items() if texts}


def _frequencies(values: list[Value], log: Log) -> list[str]:
    """Several columns give the ends of a range, or else all of their frequencies."""
    bands = [band for value in values for band in value.parsed]
    for value in values:
        low, high = min(value.parsed)[0], max(band[1] for band in value.parsed)
        if high > _HIGHEST_MHZ:
            log.problem(value.cell, f"{value} is above 300 GHz; check the unit and the decimal mark")
        elif 2.4 <= low <= 2.5 or 5.15 <= low <= 7.125:
            log.warn("a frequency of a few MHz looks like one in GHz; check the unit", value.cell)
    ends = [
        value
        for value in values
        if value.column and value.column.says(r"\b(?:f ?)?(?:low|high|min|max|start|stop|end|from|to\b|upper)")
    ]
    if len(ends) > 1:
        return [f"{min(bands)[0]:.12g}-{max(high for _, high in bands):.12g} MHz"]
    return list({value.parsed: value.text for value in values}.values())


def _gains(values: list[Value], log: Log) -> list[Value]:
    """One gain for each antenna. Columns for one antenna, such as dBi and dBd, must agree."""
    antennas: dict[str, list[Value]] = {}
    for value in values:
        combined = value.column and value.column.says("directional|total|combined|mimo")
        antennas.setdefault("all" if combined else value.column.antenna if value.column else "", []).append(value)
    gains = {}
    for antenna, same in antennas.items():
        gains[antenna] = best = max(same, key=lambda value: value.parsed.unit == "dBi")
        for other in same:
            if abs(other.parsed.dbi - best.parsed.dbi) > other.rounding_db() + best.rounding_db():
                laxer, stricter = sorted((best, other), key=lambda value: value.parsed.dbi)
                disagree(stricter, laxer, log)
    if whole := gains.get("all") or gains.get(""):
        if len(gains) > 1:
            whole = max(gains.values(), key=lambda value: value.parsed.dbi)
            log.warn("of the gains of the antennas and of all together, the greatest is taken")
        return [whole]
    if len(gains) > 1:
        log.warn("the antennas' gains are listed as correlated MIMO, the strictest reading; `mimo` changes that")
    return list(gains.values())


def _net_gain_dbi(gains: list[Value], losses: list[Value]) -> float:
    correlated = sum(10 ** (value.parsed.dbi / 20) for value in gains) ** 2 / len(gains)
    return 10 * math.log10(correlated) - float(losses[0].parsed if losses else 0)


def _one(values: list[Value], log: Log) -> list[str]:
    """`values` has the strictest first."""
    for other in values[1:]:
        if not math.isclose(other.parsed, values[0].parsed, rel_tol=0.02):
            disagree(values[0], other, log)
    return [value.text for value in values[:1]]


def _report(table: Table, columns: Columns, values: Values, log: Log) -> None:
    usual = {
        "channel": "part of the name",
        "distance": "the distance of the field strength",
        "duty": "it lowers the power, so the power must not have it already",
        "loss": "it lowers the radiated power, so it must be the device's, not the test bench's",
    }
    log.notes.append(f"Read the table at {table}{', with one transmitter in each column' * table.transposed}:")
    for column in columns:
        read_as = f"{column.key}{f' in {column.unit}' * bool(column.unit)}" if column.key else "left out"
        remark = column.remark or usual.get(column.key)
        log.notes.append(f"  {column}: {read_as}" + f" ({remark})" * bool(remark))
        if column.key and table.hides(column.head, column=True):
            log.warn(f"{column} is hidden, and is read like the others")
    for key, text in values.given.items():
        if key in QUANTITY_KEYS and key not in values.given_to:
            log.warn(f"--set {key} is not used: it fills empty cells, and every row has its own")
        else:
            log.notes.append(f"  --set {key}: {text}, in rows that have none")
