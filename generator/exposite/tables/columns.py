"""Which key each column of a table gives."""

import re
from collections import Counter

from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables.chains import COUNTED, check_chains, is_count
from exposite.tables.column import IGNORED, Column, Columns
from exposite.tables.grid import Log, cell_at, listed
from exposite.tables.headers import (
    DENSITY,
    POWER_UNITS,
    RADIATED,
    is_blank,
    is_figure,
    is_unit,
    meaning,
    words_of,
)
from exposite.tables.options import QUANTITY_KEYS, Options, pairs
from exposite.tables.power_columns import settle_bounds, settle_powers
from exposite.tables.reductions import settle_reductions
from exposite.tables.tables import Table

# "2.4 GHz" alone names a band, and is not its frequency.
_BAND = re.compile(r"\d[-~/\d., ]*mhz|[\d.,]+ ?[-~] ?[\d.,]+ ?ghz")
_MOST_POWER_COLUMNS = 16
_AMPLIFIER = r"^(?!.*(?:pre-? ?amp|noise)).*(?:amplif|verstärk|booster|\b(?:pa|amp|fem)\b|放大)"
_CHANGE = r"^(?!.*(?:freq|ppm|hz)).*(?:accura|deviat|abweich|genauig|offset|correct|boost|spread)"
_HARMLESS = r"limit|threshold|\bp ?th\b|allow|permi|grenzwert|限值|consum|supply|return loss|^margin"
_WHOLE_POWER = re.compile(r"\d ?(?:dbm ?)?\(?(?:±|\+ ?\d.*-)|\d ?(?:~|to) ?[-+]?\d")


def read_columns(table: Table, options: Options, log: Log) -> Columns:
    columns, before = Columns(), len(log.problems)
    for at in range(max(map(len, [table.header, *table.rows]))):
        head, cells = cell_at(table.header, at), [cell_at(row, at) for row in table.rows]
        if head.text or any(cell.text for cell in cells):
            columns.append(Column(table.label(at), head, cells, *meaning(head.text)))
    for column in columns:
        _look_at_cells(column, columns)
    _choose(columns, options, log)
    _check_widths(table, log)
    for column in columns:
        if not column.chosen:
            _settle(column, columns, log)
    if len(columns.of(*POWER_KEYS)) > _MOST_POWER_COLUMNS:
        message = f"more than {_MOST_POWER_COLUMNS} columns give a power; name the one that counts with --column power="
        log.problem(table.header[0], message + columns.of(*POWER_KEYS)[0].label)
        log.stop_if_problems()
    given = dict(pairs(options.values))
    settle_bounds(columns, "tolerance" in given, log)
    for column in columns.of("unknown", "density"):
        _ask_which_power(column, columns, log)
    _give_units(columns, dict(pairs(options.units)), log)
    settle_reductions(table, columns, log)
    for key in POWER_KEYS:
        settle_powers(key, columns, log)
    check_chains(table, columns, log)
    if not columns.of(*POWER_KEYS) and len(log.problems) == before:
        free = [column for column in columns if column.key in ("", "measured_power") and column.numbers]
        fix = f"name it, as in --column power={free[0].label} (with figures: {listed(free)})" if free else "add one"
        log.problem(table.header[0], f"no column gives the power; {fix}")
    for column in columns.of(*POWER_KEYS):
        if column.says(r"± ?\d") and column.rank != "maximum" and not (columns.of("tolerance") or "tolerance" in given):
            log.problem(column.head, f'{column} has a tolerance in its header; give it, as in --set tolerance="1 dB"')
    if not columns.of("frequency") and "frequency" not in given:
        fix = 'give --set frequency="2402-2480 MHz" with your figures, or --column frequency=LETTER'
        log.problem(table.header[0], f"no column gives the frequency; {fix}")
    return columns


def _look_at_cells(column: Column, columns: Columns) -> None:
    texts = [words_of(cell.text) for cell in column.cells if not is_blank(cell.text)]
    if not texts:
        # An empty column of tune-up values is a table that is not filled in yet, and its rows say so.
        if column.key not in (*POWER_KEYS, "tolerance", "frequency") or column.rank == "measured":
            column.leave_out("empty")
    elif column.key == "tolerance" and any(map(_WHOLE_POWER.search, texts)):
        column.key, column.rank = "power" if columns.of("power") or not columns.of("eirp") else "eirp", "tune-up"
        column.unit = "dBm" if column.unit == "dB" else column.unit
    elif column.key in POWER_KEYS and all(text.startswith("±") for text in texts):
        column.key = "tolerance"
    elif column.key == "power" and column.unit == "dB" and column.rank == "tune-up" and not column.says("power"):
        column.key = "unknown"
    elif column.key in POWER_KEYS and column.rank in ("plain", "nominal") and all("±" in text for text in texts):
        column.rank = "tune-up"
    elif column.key in ("", "name", "channel") and not columns.of("frequency") and all(map(_BAND.fullmatch, texts)):
        column.key = "frequency"
    if not column.key and texts and all(is_figure(text) and re.search(r"(?:dbm|[\d m]w)$", text) for text in texts):
        column.key = "unknown"


def _choose(columns: Columns, options: Options, log: Log) -> None:
    for key, wanted in pairs(options.columns):
        found = [column for column in columns if column.label == wanted.upper()]
        found = found or [column for column in columns if words_of(column.head.text) == words_of(wanted)]
        found = found or [column for column in columns if words_of(wanted) in words_of(column.head.text)]
        if len(found) != 1 or found[0].chosen:
            message = f"{quoted(wanted)} in --column {key} does not name one column of its own; use one of: "
            log.problem(columns[0].head, message + listed(found or columns, 30))
            continue
        column = found[0]
        if column.key != "density" or key not in POWER_KEYS:  # no option makes a density a power
            column.key = key
        column.chosen = True
        if key == "ignore":
            column.leave_out(IGNORED)
    chosen = {column.key for column in columns if column.chosen} - {""}
    for column in columns:
        level = column.key in POWER_KEYS and chosen & set(POWER_KEYS)
        if not column.chosen and (
            level or column.key in chosen or (column.key == "unknown" and chosen & {*POWER_KEYS})
        ):
            if column.key == "power" and column.rank == "measured" and "measured_power" not in chosen:
                column.key = "measured_power"
            else:
                column.leave_out("--column names another")


def _check_widths(table: Table, log: Log) -> None:
    """An unquoted comma in a cell moves the rest of its row one column to the right."""
    if table.sheet.delimiter != "," or table.transposed:
        return
    usual = Counter(map(len, table.rows)).most_common(1)[0][0]
    for row in table.rows:
        if len(row) > len(table.header) and (len(row) > usual or any(c.text for c in row[len(table.header) :])):
            message = "the row has more cells than the header; put cells with a comma in quotes, or add the header"
            log.problem(row[len(table.header)], message)


def _settle(column: Column, columns: Columns, log: Log) -> None:
    decibels = column.numbers and (column.unit == "dB" or column.shows(r"\d ?db$"))
    if (
        column.key in ("", "gain", "result", "name")
        and column.says(_AMPLIFIER)
        and (decibels or (column.numbers and column.says("gain") and not column.unit))
    ):
        fix = f"give the power after the amplifier in the table, and then {column.ignore}"
        log.problem(column.head, f"{column} may raise the power; {fix}")
        column.leave_out("an amplifier")
    elif is_count(column):
        column.leave_out(COUNTED)
    elif column.key == "gain" and column.says(r"^(?!.*(?:directional|total)).*(?:array|beam ?forming|\bbf) gain"):
        log.problem(column.head, f"{column} comes on top of the antenna's; add it to that, and give {column.ignore}")
    elif column.key == "result":
        column.leave_out("a limit, result or setting")
        positive = any(number > 0 for number in column.numbers.values())
        if positive and (decibels or column.unit in POWER_UNITS) and not column.says(_HARMLESS):
            log.warn(f"{column} is left out; check that it does not raise the power")
    elif column.key == "distance" and not (columns.of("field_strength") and column.says("meas|test")):
        column.leave_out("distances belong to the device's `distance` or `conditions`")
    elif column.key in ("gain", "power") and column.says(r"\b(?:type|class|supply|source|model)\b") and not column.unit:
        column.leave_out("a description")
    elif column.key == "name" and decibels and not column.says(r"width|\bbw\b"):
        _ask_how(column, log)
    elif not column.key and not column.remark:
        if column is columns[0] and not column.numbers:
            column.key = "name"
        elif column is not columns[0] and column.numbers and (not column.head.text or is_unit(column.head.text)):
            fix = f"say what they are, as in --column gain={column.label}, or give {column.ignore}"
            log.problem(column.head, f"{column} has figures, but its header does not name them; {fix}")
        elif decibels or column.shows("±") or (column.numbers and column.says(_CHANGE)):
            _ask_how(column, log)
        elif column.shows(rf"^\W*(?:{DENSITY})\W*$"):
            log.problem(column.head, f"{column} marks a spectral density; give the total power of those rows")
        elif any(is_unit(cell.text) for cell in column.cells):
            _take_units(column, columns)
        else:
            column.remark = "not recognised"


def _ask_how(column: Column, log: Log) -> None:
    fix = f"give --column tolerance={column.label} (or gain, loss), or {column.ignore}"
    log.problem(column.head, f"{column} may change the power, but does not say how; {fix}")


def _ask_which_power(column: Column, columns: Columns, log: Log) -> None:
    if column.key == "density":
        column.leave_out("a spectral density")
        if column.chosen or not columns.of(*POWER_KEYS):
            fix = "add a column with the total power over the whole bandwidth"
            log.problem(column.head, f"{column} is a spectral density, not a power; {fix}")
    elif column.says(RADIATED):
        fix = f"give --column erp={column.label}, or --column eirp={column.label} if it is isotropic"
        log.problem(column.head, f"{column} is a radiated power, but does not say which; {fix}")
    else:
        fix = f"give --column power={column.label} (or eirp, erp, tolerance, measured_power), or {column.ignore}"
        log.problem(column.head, f"{column} looks like a power, but does not say which; {fix}")


def _take_units(column: Column, columns: Columns) -> None:
    """A column of units belongs to the figures on its left."""
    before = columns[columns.index(column) - 1]
    before.cells = [
        cell._replace(text=f"{cell.text} {unit.text}") if is_figure(cell.text) and is_unit(unit.text) else cell
        for cell, unit in zip(before.cells, column.cells, strict=True)
    ]
    column.remark = f"it holds the units of {before.label}"


def _give_units(columns: Columns, units: dict[str, str], log: Log) -> None:
    for key, unit in units.items():
        family = columns.of(key, "measured_power") if key == "power" else columns.of(key)
        open_to_it = [each for each in family if not each.unit or each.unit == "dB" or key == "field_strength"]
        if not open_to_it and not any(each.unit.lower() == unit.lower() for each in family):
            message = f"--unit {key} finds no {key} column without a unit; leave it out, or mend the header"
            log.problem(columns[0].head, message)
        for column in open_to_it:
            column.unit = unit
    in_decibels = all(column.unit.lower().startswith("db") or not column.unit for column in columns.of(*POWER_KEYS)[:1])
    for column in columns.of(*QUANTITY_KEYS):
        if not column.unit and (column.key == "loss" or (column.key == "tolerance" and in_decibels)):
            column.unit = "dB"
        elif column.key == "gain" and column.unit in POWER_UNITS:
            column.unit = ""
