"""Signs that the power of a row is that of one MIMO chain, where a device file needs that of all together."""

import re

from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import IGNORED, Column, Columns, greatest
from exposite.tables.grid import Cell, Log, listed
from exposite.tables.headers import PER_CHAIN, words_of
from exposite.tables.tables import Table

COUNTED = "a count of chains"
_COUNT = (
    r"(?:number|no\.?|#) of (?:tx|transmit|chains|ant)|^n ?(?:tx|ant|ss)\b|\b(?:chains|antennas|streams|paths|mimo)\b"
)
_ARRAY = r"\b[2-8] ?(?:[x×*] ?[1-8]|t ?[1-8]r|tx)\b"
_MIMO = re.compile(rf"mimo|\bcdd\b|\bstbc\b|beam ?form|\btxbf\b|{_ARRAY}")
_PART = r"(?:ant(?:enna)?|chain|port|core|path|tx)"
_WHICH = r"(?:\d|[a-d]|main|aux)"
_ANTENNAS = rf"{_WHICH}(?: ?[+&/,] ?(?:{_PART}[ .#-]*)?{_WHICH})*\b"
_IN_A_NAME = re.compile(rf"\b{_PART}[ .#-]*({_ANTENNAS})|\b(total|sum|all|both|combined)\b")
_TOTAL = r"total|\bsum|combined|\ball\b|aggregate"


def is_count(column: Column) -> bool:
    if column.key == "name":
        return bool(column.numbers) and column.says(_COUNT)
    return not (column.key or column.remark or column.unit) and (column.says(_COUNT) or column.shows(rf"^{_ARRAY}$"))


def check_note(cell: Cell, text: str, log: Log) -> None:
    """Stops at a remark such as "power is per chain", but not at "gain per antenna"."""
    words = words_of(text)
    if re.search(PER_CHAIN, words) and ("power" in words or not re.search("gain|dbi", words)):
        fix = "give the total of all chains in the table, and name its column with --column power="
        log.problem(cell, f"{quoted(text)} says that figures are those of one chain; {fix}", once=True)


def check_chains(table: Table, columns: Columns, log: Log) -> None:
    if not (powers := columns.of(*POWER_KEYS)):
        return
    total = any(column.chosen or column.says(_TOTAL) for column in powers)
    texts = [c for c in columns if c.key in ("", "name", "radio", "source") and c.remark != IGNORED]
    for column in texts:
        if _is_several(column):
            log.warn(f"{column} is not used, so power and gain must be those of all chains together")
            if not total:
                top = greatest(powers)
                fix = f"put the total of all chains in the table, or give --column {top.key}={top.label} if that is it"
                log.problem(column.head, f"{column} shows several chains, and the power may be that of one; {fix}")
        for cell in column.cells if not total else []:
            check_note(cell, cell.text, log)
    _check_rows(table, [c for c in texts if c.key in ("name", "radio") or _numbers_antennas(c)], log)


def _is_several(column: Column) -> bool:
    return column.remark == COUNTED and column.shows(r"^(?:[2-9]|1\d|y|true|mimo)")


def _numbers_antennas(column: Column) -> bool:
    return column.says(rf"^(?:tx |rf )?{_PART}(?: ?(?:no|#|id|port|number))?\W*$")


def _check_rows(table: Table, naming: list[Column], log: Log) -> None:
    """Finds rows that are named alike but for their antenna."""
    modes: dict[str, dict[str, tuple[Column, Cell]]] = {}
    above = dict.fromkeys(naming, "")
    for at, section in enumerate(table.sections):
        parts, found = [words_of(section)], []
        for column in naming:
            text = above[column] = words_of(column.cells[at].text) or above[column]
            if _numbers_antennas(column) and re.fullmatch(_ANTENNAS, text):
                text = f"ant {text}"
            found += [(match[1] or "all", column) for match in _IN_A_NAME.finditer(text)]
            parts.append(_IN_A_NAME.sub("", text))
        if found:
            antenna, column = "+".join(dict.fromkeys(name for name, _ in found)), found[-1][1]
            modes.setdefault(" ".join(parts), {}).setdefault(antenna, (column, column.cells[at]))
    for mode, antennas in modes.items():
        if not all(re.fullmatch(_WHICH, antenna) for antenna in antennas):
            continue  # one of the rows is that of all together
        column, cell = next(iter(antennas.values()))
        mimo = _MIMO.search(f"{mode} {words_of(table.title)}") and "siso" not in mode
        if mimo and len(antennas) > 1:
            places = listed(each.column if table.transposed else each.line for _, each in antennas.values())
            fix = f"make them one row with their total power, or give {column.ignore} if each has the total"
            log.problem(cell, f"rows {places} are chains of one MIMO transmitter, which run together; {fix}")
        elif mimo or (len(antennas) > 1 and "siso" not in mode):
            log.warn("a row names one antenna; if several transmit together, it needs their total power", cell)
