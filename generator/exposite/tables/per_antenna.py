"""Reads rows that have a power for each antenna and no total.

A row whose antennas transmit together becomes one transmitter with the sum of their powers. A row whose antennas take
turns becomes one transmitter for each. A row that does not say which is the case stops the import.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from exposite.reading.keys import POWER_KEYS
from exposite.tables import levels
from exposite.tables.column import Column, Columns
from exposite.tables.headers import MIMO, plain
from exposite.tables.levels import Level, RowValues
from exposite.tables.log import Log, listed
from exposite.tables.sheets import Cell
from exposite.tables.values import given_column

_ONE_AT_A_TIME = r"\bsiso\b|\b1 ?(?:tx|t ?\dr|[x×*] ?1)\b|diversity"
_LEGACY_WIFI = r"(?:802\.|\b)11 ?[abg](?![a-z/])"
_CHAIN_COUNT = r"\b([2-8]) ?(?:[x×*] ?[1-8]|t ?[1-8]r|tx)\b"


def split_by_antenna(row: RowValues, words: list[Cell], columns: Columns, log: Log) -> Iterator[tuple[str, RowValues]]:
    """Yields the values of each transmitter in a row, each after the addition to its name, such as "Ant 1" or "".

    A row with a power for each antenna gives one transmitter with their total, or one for each antenna. Any other row
    is yielded as it is.
    """
    powers = [value for key in POWER_KEYS for value in row[key]]
    if not powers or not all(value.column.of_one_chain for value in powers):
        yield "", row
        return
    antennas = list(dict.fromkeys(value.column.header.antenna for value in powers))
    parts = {antenna: _of_antenna(row, antenna) for antenna in antennas}
    text = plain(" ".join(cell.text for cell in words))
    counted = [cell.text for cell in words if any(cell in column.cells for column in columns.of("count"))]
    counts = {int(number) for number in [*re.findall(_CHAIN_COUNT, text), *filter(str.isdecimal, counted)]}
    in_turn = bool(re.search(_ONE_AT_A_TIME, text)) or counts == {1}
    together = bool(re.search(MIMO, text)) or max(counts, default=1) > 1
    if not (together or in_turn) and re.search(_LEGACY_WIFI, text) and _marks_mimo(columns):
        in_turn = True
        log.warn("the table marks other rows as MIMO, so here the antennas are read as taking turns", powers[0].cell)
    heads = listed(value.column for value in powers)
    if together and not in_turn and len(antennas) > 1 and counts <= {len(antennas)} and row["power"] == powers:
        if total := _total(parts, row, columns, log):
            yield "", total
    elif together:
        fix = "add a column with the total power of all chains"
        log.problem(powers[0].cell, f"the row is for several chains, but {heads} may not be all of them; {fix}")
    elif in_turn or len(antennas) == 1:
        yield from ((f"Ant {name.capitalize()}" if len(parts) > 1 else "", part) for name, part in parts.items())
    else:
        fix = "add a column with the total, or write MIMO (together) or SISO (one at a time) in the row's mode"
        log.problem(powers[0].cell, f"{heads}: this is power for each antenna, not for all together; {fix}")


def _marks_mimo(columns: Columns) -> bool:
    """Tells whether the table shows which rows are MIMO, by their names or by a total."""
    has_total = any(column.says("total", "mimo") and column.values for column in columns.of(*POWER_KEYS))
    return has_total or any(column.shows(MIMO) for column in columns.of("name"))


def _of_antenna(row: RowValues, antenna: str) -> RowValues:
    """Returns the values of one antenna, with those that hold for every antenna."""
    part = {
        key: [value for value in values if value.column.header.antenna in ("", antenna)] for key, values in row.items()
    }
    for key in POWER_KEYS:
        part[key] = [value._replace(column=_as_whole(value.column)) for value in part[key]]
    part["gain"] = [value for value in part["gain"] if value.column.header.antenna] or part["gain"] or row["gain"]
    return part


def _as_whole(column: Column) -> Column:
    """Treats the power column of one MIMO chain as that of a whole transmitter."""
    return replace(column, rank=column.header.rank) if column.rank == "chain" else column


def _total(parts: dict[str, RowValues], row: RowValues, columns: Columns, log: Log) -> RowValues | None:
    """Returns the row with the sum of its chains' tune-up maxima as its power, and a gain for each chain.

    Returns None, after logging a problem, if a chain has no tune-up maximum.
    """
    chains: list[Level] = []
    for part in parts.values():
        if not (level := levels.tune_up_maximum(part, columns, log)):
            return None
        levels.measured_power(part, level, columns, log)
        chains.append(level)
    total_dbm = 10 * math.log10(sum(10 ** (level.top_db / 10) for level in chains))
    text = f"{math.ceil(round(total_dbm * 1000, 6)) / 1000:g} dBm"
    first = chains[0].value
    column = replace(first.column, rank="maximum") if chains[0].has_tolerance else first.column
    total = given_column("", "power", text).values[0]._replace(column=column, cell=first.cell)
    log.warn("the powers of the antennas are added up where the row says that they transmit together", first.cell)
    gains = row["gain"]
    with_gain = {value.column.header.antenna for value in gains}
    if with_gain and "" not in with_gain and (missing := set(parts) - with_gain):
        log.problem(gains[0].cell, f"the row has no gain for antenna {listed(sorted(missing))}; fill it in")
    if not any(value.column.header.antenna or value.column.says("total", "mimo") for value in gains):
        gains = [
            value._replace(column=replace(value.column, header=value.column.header._replace(antenna=antenna)))
            for antenna in parts
            for value in gains
        ]
    return row | {"power": [total], "gain": gains, "tolerance": [], "measured_power": []}
