"""Finds the power tables of a sheet among its titles, notes and other tables."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, pairwise

from exposite.problems import quoted, refusal
from exposite.reading.keys import POWER_KEYS
from exposite.tables.across import is_label, unpivot
from exposite.tables.data_sheets import rearrange
from exposite.tables.headers import is_blank, is_figure, meaning, names_an_antenna, plain, unit_in
from exposite.tables.log import Log, listed
from exposite.tables.sheets import Cell, Grid, Row, Sheet, cell_at, filled
from exposite.tables.vocabulary import VOCABULARY

_LEVELS = {*POWER_KEYS, "unnamed power", "spectral density"}
_QUANTITIES = _LEVELS | {"frequency", "tolerance", "gain", "loss", "duty"}
_NAMING = ("name", "radio", "frequency", "channel", "region", "condition")
_NOTE = re.compile(r"(?i)\W*(?:notes?|remarks?|comments?|hinweis|anmerkung|注|备注)\W*\d*\s*(?:[:：.)]|$)|#\s|//|\*")
_ALMOST_A_VALUE = re.compile(r"(?i)tb[dc]\b|\?|[-−<>≤≥~≈ ]*\d")
_NO_TABLE = """no power table was found. Copy the figures into a table like this one, with a row for each transmitter:
  Mode,Frequency (MHz),Max tune-up power (dBm),Antenna gain (dBi)
  Wi-Fi,2412-2462,19,2.5"""


def find_grids(sheets: list[Sheet], wanted: str | None, log: Log) -> list[Grid]:
    """Returns the power tables to read. If there are several unrelated ones, `wanted` (from --table) must choose."""
    grids = [grid for sheet in sheets for grid in (power_grids if sheet.page else _grids)(sheet)]
    grids = grids or [grid for sheet in sheets for grid in _grid_with_unknown_header(sheet)]
    if not grids:
        raise refusal("\n".join([_NO_TABLE, *(note for note in log.notes if "hidden" in note)]), log.path)
    numbers = (wanted or "all").lower().replace(" ", "").split(",")
    chosen = [grid for number, grid in enumerate(grids, 1) if "all" in numbers or str(number) in numbers]
    if not {*numbers} <= {"all", *map(str, range(1, len(grids) + 1))}:
        chosen = []
    if not chosen or (wanted is None and not _are_parts_of_one(grids)):
        places = listed((f"{number} {grid.place}{_power_head(grid)}" for number, grid in enumerate(grids, 1)), 30)
        count = f"are {len(grids)} power tables" if len(grids) > 1 else "is one power table"
        fix = "give --table all, or the numbers of those to read, as in --table 1"
        log.problem(grids[-1].header[0], f"there {count} ({places}); {fix}")
        if grids[0].sheet.page:
            log.stop_if_problems()
    return chosen or grids[:1]


def _power_head(grid: Grid) -> str:
    """Returns " with 'Tune-up power'" or the like for a PDF's table, so that a message can tell the tables apart."""
    heads = [cell.text for cell in grid.header if meaning(cell.text).role in _LEVELS]
    declared = [head for head in heads if meaning(head).rank in ("maximum", "tune-up")]
    return f" with {quoted((declared or heads)[0])}" if grid.sheet.page and heads else ""


def _grids(sheet: Sheet) -> list[Grid]:
    """Finds the power tables of a sheet: data sheet tables and upright ones, or else transposed ones."""
    from_data_sheet = [grid._replace(title=_title_above(sheet, grid.header)) for grid in rearrange(sheet)]
    taken = {line for grid in from_data_sheet for line in grid.lines}
    upright = [grid for grid in _upright(sheet) if not taken & grid.lines]
    return sorted(from_data_sheet + upright, key=lambda grid: grid.header[0].line) or _transposed(sheet)


def _title_above(sheet: Sheet, header: Row) -> str:
    """Returns the text of the title above a header row, or an empty text."""
    return _title(sheet.rows, [row[0].line for row in sheet.rows].index(header[0].line)).text


def power_grids(sheet: Sheet) -> list[Grid]:
    """Finds the tables of a PDF's sheet that have figures under a power, and are not a standard's table of limits."""

    def has_powers(grid: Grid) -> bool:
        heads = [(index, meaning(cell.text)) for index, cell in enumerate(grid.header) if len(cell.text) < 90]
        cells = {head.role: [cell_at(row, index) for row in grid.rows] for index, head in heads}
        if {"(V)", "(A)"} <= {cell.text[-3:] for cell in grid.header}:  # the supply power, in a safety report
            return False
        if any(_is_very_wide(cell.text) for cell in cells.get("frequency", ())):
            return False
        powers = [index for index, head in heads if head.role in _LEVELS - {"spectral density"}]
        return has_figure([cell_at(row, index) for index in powers for row in grid.rows])

    return list(filter(has_powers, _grids(sheet)))


def _is_very_wide(frequency: str) -> bool:
    """Tells whether a frequency range is as wide as `30 MHz to 1 GHz`, which only a table of limits has."""
    match = re.fullmatch(r"(?i)([\d.]+) ?([kmg]hz)? ?(?:to|[-–~]) ?([\d.]+) ?([kmg]hz)?", frequency.replace(",", "."))
    if not match or match[1].count(".") > 1 or match[3].count(".") > 1:
        return False
    return (match[2] or match[4]) != match[4] or (float(match[3]) > 1.5 * float(match[1]) and float(match[1]) <= 300)


def _are_parts_of_one(grids: list[Grid]) -> bool:
    """Tells whether several tables are one table in parts, with the same header and no transmitter repeated.

    In a PDF, it is enough that they have the same kinds of column.
    """
    first = grids[0]
    if first.sheet.page:  # a report repeats its table for each antenna, module or test condition
        heads = [[meaning(cell.text) for cell in grid.header] for grid in grids]
        return len({tuple((head.role, head.rank) for head in row if head.role in _QUANTITIES) for row in heads}) == 1
    if any(
        grid.sheet is not first.sheet or _lower_case_texts(grid.header) != _lower_case_texts(first.header)
        for grid in grids
    ):
        return False
    naming = [index for index, cell in enumerate(first.header) if meaning(cell.text).role in _NAMING]
    seen: dict[tuple[str, ...], Grid] = {}
    for grid in grids:
        antenna = grid.title if names_an_antenna(grid.title, needs_the_word=True) else ""
        for section, row in zip(grid.sections, grid.rows, strict=True):
            names = (antenna, section.text, *(cell_at(row, index).text for index in naming))
            if seen.setdefault(names, grid) is not grid:
                return False
    return True


def _lower_case_texts(row: Row) -> list[str]:
    return [cell.text.casefold() for cell in row if cell.text]


def has_figure(row: Sequence[Cell]) -> bool:
    """Tells whether any cell of a row holds a number or a quantity."""
    return any(cell.fault or is_figure(cell.text) or _is_worded_power(cell.text) for cell in row)


def _is_worded_power(text: str) -> bool:
    """Tells whether a cell is a power with a few words, such as `Class 3 (23 dBm)` or `about 20 dBm`."""
    if re.match(r"[-+]?[\d.]+ ?dbm\b", plain(text)):
        return True
    if len(text) > 40 or not re.search(r"\d ?(?:dbm|m?w)(?![\w/])", plain(text)):
        return False
    return not meaning(text).has("power", "limit", "allowed", "exposure", "outcome", "gain", "technology")


def _roles(row: Sequence[Cell]) -> set[str]:
    """Returns the roles that the cells of a row would give their columns, if the row were a header."""
    return {meaning(cell.text).role for cell in row if cell.text} - {"", "setting"}


def _is_note(row: Row) -> bool:
    """Tells whether a row is a title, a heading or a note, and so is not a row of data.

    A row with only a number is data, whose other cells were merged.
    """
    cells = filled(row)
    if len(cells) == 1:
        is_number = cells[0].fault or is_figure(cells[0].text)
        return not is_number or (cells[0] is row[0] and re.search("(?i)hz", cells[0].text) is not None)
    is_entry = len(cells) == 2 and cells[0].text.endswith(":") and not _names_a_mode(cells[0].text)
    return is_entry or bool(_NOTE.match(cells[0].text.lstrip("*")))


def _names_a_mode(text: str) -> bool:
    """Tells whether a cell is the name of a mode or a band, and not that of one of its properties."""
    said = meaning(text)
    return said.has("technology") and said.role in ("", "name") and not said.has("antenna", "module") and len(text) < 40


def _title(rows: Sequence[Row], start: int) -> Cell:
    """Returns the title above a table, or an empty cell if the line above it is not a single cell."""
    alone = start and len(filled(rows[start - 1])) == 1 and not _NOTE.match(filled(rows[start - 1])[0].text)
    return filled(rows[start - 1])[0] if alone else rows[start][0]._replace(text="")


def _as_section(title: Cell) -> Cell:
    """Returns the title if it names a mode and so belongs in the names of the rows, or else an empty cell."""
    names_a_mode = meaning(title.text).has("technology") or re.search(r"(?i)\bch\w*\W+\d+ ?mhz", title.text)
    return title if names_a_mode and len(title.text) < 50 else title._replace(text="")


def _upright(sheet: Sheet) -> list[Grid]:
    """Finds the tables that have their header at the top and a transmitter in each row."""
    rows, grids = sheet.rows, list[Grid]()
    for (start, end), (stop, _) in pairwise([*_header_spans(rows), (len(rows), 0)]):
        header, title = _merge_header_rows(rows[start:end]), _title(rows, start)
        grid = Grid(sheet, title.text, header, (), (), frozenset(row[0].line for row in rows[start:end]))
        section = _as_section(title)
        if grids and not title.text and [cell.text for cell in header] == [cell.text for cell in grids[-1].header]:
            grid = grids[-1]._replace(lines=grid.lines | grids.pop().lines)  # the header of the next page
            section = grid.sections[-1] if grid.sections else section
        grids.append(_with_rows(grid, rows[end:stop], section))
    return [grid for grid in map(unpivot, grids) if grid.rows and _holds_power(grid)]


def is_header(row: Row) -> bool:
    """Tells whether a row names at least two kinds of column, one of them a quantity, and has no figure."""
    return not (_is_note(row) or has_figure(row)) and len(_roles(row)) > 1 and bool(_roles(row) & _QUANTITIES)


def _header_spans(rows: Sequence[Row]) -> Iterator[tuple[int, int]]:
    """Yields the start and end index of each header, which may take up several rows."""
    end = 0
    for index, row in enumerate(rows):
        if index < end or not is_header(row):
            continue
        start = index
        while start > max(end, index - 2) and _is_overheader(rows[start - 1], rows[start], filled(row)[0].column):
            start -= 1
        end = index + 1
        while end < min(len(rows), index + 4) and (
            _is_subheader(rows[end], filled(row)[0].column) or _labels_powers(rows[end], row)
        ):
            end += 1
        yield start, end


def _is_overheader(row: Row, below: Row, left: int) -> bool:
    """Tells whether a row is an upper line of the header below it. Unlike a title, it starts right of the left edge."""
    if row[0].line + 1 != below[0].line or has_figure(row) or filled(row)[0].column <= left:
        return False
    over_a_power = _roles([cell_at(below, cell.column - 1) for cell in filled(row)]) & _LEVELS
    return bool(_roles(row) or over_a_power) and all(len(cell.text) < 50 for cell in row)


def _is_subheader(row: Row, left: int) -> bool:
    """Tells whether a row is a lower line of the header above it, such as a line of units."""
    if len(filled(row)) == 1 and names_an_antenna(filled(row)[0].text, needs_the_word=True):
        return False
    first = cell_at(row, left - 1)
    meanings = [meaning(cell.text) for cell in row if not cell.copied]
    is_open = (
        first.copied or re.fullmatch(r"(?i)\W*(?:units?)?\W*", first.text) or any(unit_in(cell.text) for cell in row)
    )
    adds_words = any(
        header.units or header.role in _QUANTITIES or header.has(*VOCABULARY.subheadings) for header in meanings
    )
    return bool(is_open) and adds_words and not has_figure(row)


def _labels_powers(row: Row, header: Row) -> bool:
    """Tells whether a row only names the channels, conditions or regions that share the header of one power."""
    cells = [cell for cell in filled(row) if not cell.copied]
    cells = list(dropwhile(lambda cell: re.fullmatch(r"(?:temp|volt)[a-z.]*(?: ?\(\D*\))?", plain(cell.text)), cells))
    if len(cells) < 2 or not all(is_label(cell.text) for cell in cells):
        return False
    first, *others = (cell_at(header, cell.column - 1).text for cell in cells)
    # A number under a power in watts may be that power. Under dBm, it is far too large.
    may_be_power = is_figure(cells[0].text) and "hz" not in plain(cells[0].text) and "dBm" not in meaning(first).units
    return meaning(first).role in _LEVELS and {*others} <= {"", first} and not may_be_power


def _merge_header_rows(rows: Sequence[Row]) -> Row:
    """Merges the rows of a header into one row, and repeats an upper cell for each column that it spans."""
    width = max(map(len, rows))
    texts = [[cell_at(row, index).text for index in range(width)] for row in rows]
    for upper, lower in pairwise(texts):
        for index in range(1, width):
            stands_alone = meaning(lower[index]).role in ("frequency", "channel", "radio", "duty", "loss", "distance")
            stands_alone &= not (is_label(lower[index - 1]) and is_label(lower[index]))
            if not upper[index] and lower[index - 1] and unit_in(lower[index]):
                upper[index] = re.sub(r" ?\((?:dBm|dBi|m?W)\)", "", upper[index - 1])
            elif not upper[index] and lower[index - 1] and lower[index] and not stands_alone:
                upper[index] = upper[index - 1]
    heads = [dict.fromkeys(text for text in column if not is_blank(text)) for column in zip(*texts, strict=True)]
    return tuple(cell_at(rows[0], index)._replace(text=" ".join(head)) for index, head in enumerate(heads))


def _with_rows(grid: Grid, rows: Sequence[Row], section: Cell) -> Grid:
    """Adds the data rows under a header to the grid, each with the section heading that it stands under.

    A row of words between rows of figures, one that says TBD, and one that names a mode are kept as transmitters
    whose values are missing.
    """
    last = max((index for index, row in enumerate(rows) if has_figure(row) and not _is_note(row)), default=-1)
    data_rows, sections = list(grid.rows), list(grid.sections)
    for index, row in enumerate(rows):
        first = filled(row)[0]
        if not _is_note(row):
            is_unfinished = any(
                cell.text and (is_blank(cell.text) or _ALMOST_A_VALUE.match(cell.text)) for cell in row[1:]
            )
            if index <= last or is_unfinished or _names_a_mode(first.text):
                data_rows.append(row)
                sections.append(section)
        elif len(filled(row)) == 1 and not _NOTE.match(first.text) and len(first.text) < 50:
            section = first
    lines = {row[0].line for row in data_rows} | {cell.line for cell in sections if cell.text}
    return grid._replace(rows=tuple(data_rows), sections=tuple(sections), lines=grid.lines | lines)


def _holds_power(grid: Grid) -> bool:
    """Tells whether a table has a power column, or has frequencies beside a tolerance or unexplained figures."""
    roles = _roles(grid.header)
    strange = [index for index, cell in enumerate(grid.header) if cell.text and not meaning(cell.text).role]
    doubtful = "tolerance" in roles or has_figure([cell_at(row, index) for row in grid.rows for index in strange])
    return bool(roles & _LEVELS) or ("frequency" in roles and doubtful)


def _transposed(sheet: Sheet) -> list[Grid]:
    """Finds the tables that have their parameters down the first column and a transmitter in each further column.

    A new block begins wherever the first parameter is repeated.
    """
    wide = [row for row in sheet.rows if len(filled(row)) > 1 and not _NOTE.match(filled(row)[0].text + " x")]
    labels = [filled(row)[0] for row in wide]
    known = [index for index, row in enumerate(wide) if has_figure(row) and _roles([labels[index]])]
    if len(known) < 2 or not _roles([labels[index] for index in known]) & _LEVELS:
        return []
    first, last = known[0], known[-1]
    while first and labels[first].line - labels[first - 1].line <= (1 if has_figure(wide[first - 1]) else 2):
        first -= 1
    while last + 1 < len(wide) and labels[last + 1].line == labels[last].line + 1:
        last += 1
    again = [index for index in known if labels[index].text == labels[known[0]].text and index != known[0] + 1]
    left = min(labels[index].column for index in known) - 1
    edges = [*(index - known[0] + first for index in again), last + 1]
    grids = [_turned(sheet, wide[start:stop], left, stacked=len(again) > 1) for start, stop in pairwise(edges)]
    return [grid for grid in grids if grid.rows]


def _turned(sheet: Sheet, block: list[Row], left: int, *, stacked: bool) -> Grid:
    """Turns a block with parameters in its rows into a grid with parameters in its columns."""
    header, *others = (tuple(cell_at(row, index) for row in block) for index in range(left, max(map(len, block))))
    rows = []
    for row in filter(filled, others):
        if not has_figure(row) and any(unit_in(cell.text) for cell in row):
            header = tuple(
                label._replace(text=f"{label.text} {unit.text}".strip())
                for label, unit in zip(header, row, strict=True)
            )
        elif row[0].text.casefold() != "symbol":
            rows.append(row)
    title = _title(sheet.rows, sheet.rows.index(block[0]))
    section = title if stacked and title.text else _as_section(title if title.text else header[0])
    lines = frozenset(cell.line for cell in header) | ({section.line} if section.text else set())
    return Grid(sheet, title.text, header, tuple(rows), (section,) * len(rows), lines, transposed=True)


def _grid_with_unknown_header(sheet: Sheet) -> list[Grid]:
    """Returns a grid whose header is the first row of words above figures, for a sheet without a known header.

    The user can then say with --column what the words mean.
    """
    for index, (row, below) in enumerate(pairwise(sheet.rows)):
        if len(filled(row)) > 1 and not has_figure(row) and has_figure(below) and not _is_note(below):
            grid = Grid(sheet, "", row, (), (), frozenset([row[0].line]))
            return [_with_rows(grid, sheet.rows[index + 1 :], row[0]._replace(text=""))]
    return []
