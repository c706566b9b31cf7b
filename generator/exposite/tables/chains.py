"""Signs that the power of a row is that of one MIMO chain, where a device file needs that of all together."""

import re

from exposite.tables.column import Column, Columns
from exposite.tables.grids import Grid
from exposite.tables.headers import plain
from exposite.tables.log import Log, listed
from exposite.tables.sheets import Cell

GIVE_THE_TOTAL = "give the total of all chains in the table, with the word 'total' in its header"

_ARRAY = r"\b[2-8] ?(?:[x×*] ?[1-8]|t ?[1-8]r|tx)\b(?! ?slot)"
_MIMO = rf"mimo|\bcdd\b|\bstbc\b|beam ?form|\btxbf\b|{_ARRAY}"
_PART = r"(?:ant(?:enna)?|chain|port|core|path|tx)"
_WHICH = r"(?:\d|[a-d]|main|aux)"
_ANTENNAS = rf"{_WHICH}(?: ?[+&/,] ?(?:{_PART}[ .#-]*)?{_WHICH})*\b"
_IN_A_NAME = re.compile(rf"\b{_PART}[ .#-]*({_ANTENNAS})|\b(total|sum|all|both|combined)\b")
_NUMBERING = rf"(?:tx |rf )?{_PART}(?: ?(?:no|#|id|port|number))?\W*"


def check_chains(grid: Grid, columns: Columns, log: Log) -> None:
    powers = columns.of("power", "eirp", "erp")
    of_one_antenna = bool(powers) and all(each.header.antenna for each in powers)
    for column in columns.of("count", "name", ""):
        if _shows_several(column) or (of_one_antenna and column.shows(_MIMO)):
            log.warn(f"{column} shows several chains, so power and gain must be those of all together")
            if not any(each.chosen or each.says("total") for each in powers):
                doubt = f"{column} shows several chains, and the power may be that of one"
                log.problem(column.head, f"{doubt}; {GIVE_THE_TOTAL}")
    for mode, cells in _antennas_by_mode(grid, columns).items():
        if "siso" in mode or not all(re.fullmatch(_WHICH, antenna) for antenna in cells):
            continue  # they take turns, or one of the rows is that of all together
        if re.search(_MIMO, mode) and len(cells) > 1:
            lines, fix = listed(cell.line for cell in cells.values()), "make them one row with their total power"
            log.problem(min(cells.values()), f"rows {lines} are chains of one MIMO transmitter; {fix}")
        elif re.search(_MIMO, mode) or len(cells) > 1:
            log.warn("a row names one antenna; those that transmit together need their total power", *cells.values())


def _shows_several(column: Column) -> bool:
    if column.role == "count" or (column.says("count") and column.numbers):
        return column.shows(r"^(?:[2-9]|1\d|y|true|mimo)")
    return not column.role and column.shows(f"^{_ARRAY}$")


def _antennas_by_mode(grid: Grid, columns: Columns) -> dict[str, dict[str, Cell]]:
    """The rows that are named alike but for their antenna."""
    numbering = [each for each in columns.of("name", "") if re.fullmatch(_NUMBERING, plain(each.head.text))]
    naming = [each for each in columns if each.role in ("name", "radio") or each in numbering]
    modes: dict[str, dict[str, Cell]] = {}
    for at, heading in enumerate(grid.sections):
        text = plain(" ".join(f"{'ant' if each in numbering else ''} {each.cells[at].text}" for each in naming))
        if antennas := "+".join(dict.fromkeys(match[1] or "all" for match in _IN_A_NAME.finditer(text))):
            mode = plain(f"{grid.title} {heading.text} {_IN_A_NAME.sub('', text)} ".replace("ant ", ""))
            modes.setdefault(mode, {}).setdefault(antennas, naming[-1].cells[at])
    return modes
