"""The role of each column of a grid: by its header, then by its cells and neighbours, then by the options."""

import re
from collections import Counter
from dataclasses import replace

from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns
from exposite.tables.grids import Grid
from exposite.tables.headers import FAMILY, is_figure, meaning, plain, unit_in
from exposite.tables.log import Log, listed
from exposite.tables.options import Options, pairs
from exposite.tables.power_columns import settle_powers
from exposite.tables.reductions import settle_reductions
from exposite.tables.sheets import cell_at, letter
from exposite.tables.values import with_readings

_WHOLE_POWER = r"\d ?(?:dbm ?)?\(?(?:±|\+ ?\d.*-)|\d ?(?:dbm ?)?(?:~|to) ?[-+]?\d"
_FREQUENCY = r"\d{3}[-~/\d., ]*mhz|\d+\.\d\d+ ?mhz|[\d.,]+ ?[-~] ?[\d.,]+ ?ghz"  # "2.4 GHz" alone names a band
_STARTS_AS_A_FREQUENCY = r"^\W*(?:\d|[ut][lx]|up|[dr][lx]|ch|tb)|\d{3} ?[-~]"
_POWER = r"(?:class \w+ ?\()?[-+<≤ ]*\d[-+±~.,\d ]*(?:dbm|m?w)\b.{0,20}"
_CALCULATED = r"0[.,]\d{3,}|[\d.,]+e-\d+"


def read_columns(grid: Grid, options: Options, log: Log) -> Columns:
    _check_widths(grid, log)
    columns = _by_header(grid).after(_by_cells, _by_neighbours, log=log)
    columns = _with_units(_as_chosen(columns, options, log), options, log)
    columns = with_readings(_filled_down(columns, log), options.decimal, grid.sheet.delimiter, log)
    columns = settle_reductions(columns.after(_check_understood, log=log), grid.transposed, log)
    return settle_powers(columns, "tolerance" in dict(pairs(options.values)), log)


def _check_widths(grid: Grid, log: Log) -> None:
    """An unquoted comma in a cell moves the rest of its row one column to the right."""
    usual, width = Counter(map(len, grid.rows)).most_common(1)[0][0], len(grid.header)
    for row in grid.rows if grid.sheet.delimiter == "," else ():
        if len(row) > width and (len(row) > usual or any(cell.text for cell in row[width:])):
            fix = "put cells with a comma in quotes, or add the header"
            log.problem(row[width], f"the row has more cells than the header; {fix}")


def _by_header(grid: Grid) -> Columns:
    """A column of units is no column of its own: it completes the figures on its left."""
    columns: list[Column] = []
    for at in range(max(map(len, [grid.header, *grid.rows]))):
        head, cells = cell_at(grid.header, at), tuple(cell_at(row, at) for row in grid.rows)
        said, label = meaning(head.text), str(head.line) if grid.transposed else letter(at + 1)
        unit = said.units[0] if len(said.units) == 1 else ""
        column = Column(label, head, cells, said, said.role, unit, said.rank)
        if columns and not said.role and any(unit_in(cell.text) for cell in cells):
            joined = [
                cell._replace(text=f"{cell.text} {own.text.strip('()[]')}") if is_figure(cell.text) else cell
                for cell, own in zip(columns[-1].cells, cells, strict=True)
            ]
            columns[-1] = replace(columns[-1], cells=tuple(joined))
            column = column.left_out(f"it holds the units of {columns[-1].label}")
        if head.text or column.texts:
            columns.append(column)
    return Columns(columns)


def _by_cells(column: Column, columns: Columns, log: Log) -> Column:
    role, texts = column.role, column.texts
    if not texts:  # an empty column of tune-up values is a table that is not filled in yet, and its rows say so
        return column if role in (*POWER_KEYS, "tolerance") and column.rank != "measured" else column.left_out("empty")
    if role == "tolerance" and column.shows(_WHOLE_POWER):
        before = [each.role for each in columns[: columns.index(column)] if each.role in ("eirp", "erp")]
        kind = next((key for key in ("eirp", "erp") if column.says(key)), "")
        kind = kind or ("power" if columns.of("power") or not before else before[-1])
        return replace(column, role=kind, rank="tune-up", unit="dBm" if column.unit == "dB" else column.unit)
    if role in POWER_KEYS and all(text.startswith("±") for text in texts):
        return replace(column, role="tolerance")
    if role in POWER_KEYS and column.rank in ("plain", "nominal") and all("±" in text for text in texts):
        return replace(column, rank="tune-up")
    if role == "power" and column.unit == "dB" and column.rank == "tune-up" and not column.says("power"):
        return replace(column, role="unnamed power")
    is_words = not (column.unit or column.shows(r"\d|^tb|\?"))
    describes = column.says("type", "source", "name") and not (column.unit or column.shows("db|w"))
    if role in (*POWER_KEYS, "unnamed power", "gain") and (is_words or describes):
        return replace(column, role="")
    if role == "frequency" and not column.shows(_STARTS_AS_A_FREQUENCY):
        return replace(column, role="name")
    if role in ("", "name", "channel", "setting") and all(re.fullmatch(_FREQUENCY, text) for text in texts):
        if column.says("downlink", "receive"):
            return replace(column, role="downlink")
        if role != "setting" and not (columns.of("frequency") or column.says("width")):
            return replace(column, role="frequency")
    if role == "" and not column.says("remark") and all(re.fullmatch(_POWER, text) for text in texts):
        return replace(column, role="unnamed power")
    return column


def _by_neighbours(column: Column, columns: Columns, log: Log) -> Column:
    """Completes a header whose other words stand over a neighbour, as in `Min power | Max` or `Power (dBm) | (mW)`."""
    left, terms = columns[max(columns.index(column) - 1, 0)], column.header.terms - {"power unit", "neutral"}
    if column is columns[0] and column.role in ("", "result", "setting") and not column.numbers:
        return replace(column, role="name")
    if column.role == "unnamed power" and column.header.is_known:
        if not terms and left.role in POWER_KEYS and column.unit not in ("", left.unit):
            return replace(left, label=column.label, head=column.head, cells=column.cells, unit=column.unit)
        bounds = [each for each in columns.of(*POWER_KEYS, "unnamed power") if each.says("minimum", "typical")]
        if bounds and terms <= {"maximum", "typical", "minimum"} and terms:
            return replace(column, role=bounds[0].role.removeprefix("unnamed "))
    if column.role == "" and column.unit == "numeric" and left.role == "gain":
        return replace(column, role="gain", header=left.header)
    radiated = columns.of("eirp", "erp")
    if columns.of("power") == [column] and radiated and columns.of("field_strength") and not columns.of("gain"):
        tunes_radiated = column.says("tune-up") and not column.says("conducted")  # nothing conducted was measured
        return replace(column, role=radiated[-1].role) if tunes_radiated else column
    return column


def _as_chosen(columns: Columns, options: Options, log: Log) -> Columns:
    keys: dict[Column, str] = {}
    for key, wanted in pairs(options.columns):
        found = [column for column in columns if column.label == wanted.upper()]
        found = found or [column for column in columns if plain(column.head.text) == plain(wanted)]
        found = found or [column for column in columns if plain(wanted) in plain(column.head.text)]
        if len(found) == 1 and found[0] not in keys:
            keys[found[0]] = key
        else:
            message = f"{quoted(wanted)} in --column {key} does not name one column of its own; use one of: "
            log.problem(columns[0].head, message + listed(found or columns, 30))
    displaced = set(keys.values())
    if displaced & {*POWER_KEYS}:
        displaced |= {*POWER_KEYS, "unnamed power"}

    def chosen(column: Column) -> Column:
        key = keys.get(column)
        if key == "ignore":
            return replace(column.left_out("as --column says"), chosen=True)
        if key:  # no option makes a spectral density a power
            return replace(column, role=column.role if column.role == "spectral density" else key, chosen=True)
        if column.role not in displaced:
            return column
        if column.role == "power" and column.rank == "measured" and "measured_power" not in displaced:
            return replace(column, role="measured_power")
        return column.left_out("--column names another")

    return Columns(map(chosen, columns))


def _with_units(columns: Columns, options: Options, log: Log) -> Columns:
    given: dict[Column, str] = {}
    for key, unit in pairs(options.units):
        family = columns.of(key, "measured_power") if key == "power" else columns.of(key)
        open_to_it = [column for column in family if _may_have_unit(column, unit)]
        given |= dict.fromkeys(open_to_it, unit)
        if not open_to_it:
            message = f"--unit {key} finds no {key} column without a unit; leave it out, or mend the header"
            log.problem(columns[0].head, message)
    in_watts = any(given.get(each, each.unit).lower()[:2] not in ("", "db") for each in columns.of(*POWER_KEYS)[:1])
    for column in columns.of("loss") + ([] if in_watts else columns.of("tolerance")):
        given.setdefault(column, column.unit or "dB")
    return Columns(replace(column, unit=given.get(column, column.unit)) for column in columns)


def _may_have_unit(column: Column, unit: str) -> bool:
    """An option can complete the unit of a header, as dB to dBi, and never change it."""
    stated = [plain(each) for each in column.header.units if column.role != "gain" or FAMILY.get(each) != "power unit"]
    typed = plain(unit_in(unit) or unit).replace(" ", "")
    completions = (typed, typed.partition("@")[0], "db" if typed.startswith("db") else "")
    return not stated or any(each.replace(" ", "") in completions for each in stated)


def _filled_down(columns: Columns, log: Log) -> Columns:
    """In text, a merged cell stands only in its first row.

    Figures are repeated only where the mode is, and only in a column that is empty in all such rows. An empty duty or
    loss stays empty, which is the stricter reading.
    """
    names = columns.of("name") or columns.of("radio")
    if not names or not names[0].cells[0].text:  # a name that is centred beside its rows does not show where they begin
        return columns
    continued = [at for at, cell in enumerate(names[0].cells) if not cell.text]
    unnamed = [at for at in continued if not any(each.cells[at].text for each in names)]

    def filled(column: Column) -> Column:
        if column in names:
            rows = [at for at in continued if not any(each.cells[at].text for each in names[: names.index(column) + 1])]
        elif column.role in ("radio", "frequency", "tolerance", "gain", *POWER_KEYS) and column.rank != "measured":
            rows = unnamed if column.role == "radio" or any(column.cells[at].text for at in continued) else continued
        else:
            return column
        cells = list(column.cells)
        for at in [] if any(cells[at].text for at in rows) else rows:
            if cells[at - 1].text:
                cells[at] = cells[at - 1]._replace(line=cells[at].line, column=cells[at].column)
                log.warn(f"empty cells of {column} repeat the one before, as merged cells do", cells[at])
        return replace(column, cells=tuple(cells))

    return Columns(map(filled, columns))


def _check_understood(column: Column, columns: Columns, log: Log) -> Column:
    """Stops at figures that may bear on a power or a frequency in a way that we do not know."""
    decibels = bool(column.numbers) and (column.unit == "dB" or column.shows(r"^\W*[\d.,]+ ?db$|^±"))
    ask = f"give --column tolerance={column.label} if it adds to it, or {column.ignore}"
    if column.role == "spectral density" and (column.chosen or not columns.of(*POWER_KEYS)):
        log.problem(column.head, f"{column} is a spectral density, not a power; add the power over the whole bandwidth")
    elif column.chosen:
        return column
    elif column.role == "" and column.shows(r"^\W*dbm ?/ ?[\d ]*[km]?hz"):
        log.problem(column.head, f"{column} marks a spectral density; give the total power of those rows")
    elif column.role == "amplifier" and column.numbers:
        fix = "add it to the power or the gain in the table, and delete the column"
        log.problem(column.head, f"{column} comes on top of the others, and may raise the power; {fix}")
    elif column.role == "frequency" and (words := column.header.strange_words("frequency")):
        fix = f"give --column frequency={column.label} if the device transmits there, or {column.ignore}"
        log.problem(column.head, f"{column} has {quoted(' '.join(words))}, and so may be another frequency; {fix}")
    elif column.role == "downlink" and not columns.of("frequency"):
        fix = f"give {column.ignore}, or --column frequency={column.label} for a base station"
        log.problem(column.head, f"{column} is a downlink; {fix}")
    elif column.role in ("result", "setting") and (decibels or column.says("power unit")):
        if not column.says("limit", "allowed", "supply", "receive") and max(column.numbers.values(), default=0) > 0:
            log.warn(f"{column} is left out; check that it does not raise the power")
    elif column.role in ("", "name") and (decibels or (column.numbers and column.says("correction"))):
        if not column.says("width"):
            log.problem(column.head, f"{column} may change the power, but does not say how; {ask}")
    elif column.role == "" and column.numbers and not _is_harmless(column, columns):
        fix = f"give {column.ignore} if they change no power, or else say what they are with --column"
        log.problem(column.head, f"{column} has figures, but its header does not name them; {fix}")
    return column


def _is_harmless(column: Column, columns: Columns) -> bool:
    """Row numbers, small calculated results, and the numbers of footnotes."""
    counts = column is columns[0] and all(text.rstrip(".").isdigit() and len(text) < 4 for text in column.texts)
    calculated = all(re.fullmatch(_CALCULATED, text) for text in column.texts)
    return counts or calculated or column.says("remark")
