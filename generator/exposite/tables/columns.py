"""Gives each column of a grid its role: first by its header, then by its cells and neighbours, then by the options."""

from collections import Counter
from dataclasses import replace
from itertools import takewhile

from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables import comparisons
from exposite.tables.column import Column, Columns
from exposite.tables.decisions import decide
from exposite.tables.headers import FAMILY, is_figure, meaning, plain, unit_in
from exposite.tables.log import Log, listed
from exposite.tables.options import Options, pairs
from exposite.tables.sheets import Cell, Grid, cell_at, letter
from exposite.tables.values import KIND_OF_POWER, foreign_unit, with_readings

_WHOLE_POWER = r"\d ?(?:dbm ?)?\(?(?:±|\+ ?\d.*-)|\d ?(?:dbm ?)?(?:~|to) ?[-+]?\d"
_MOST_POWER_COLUMNS = 16


def read_columns(grid: Grid, options: Options, log: Log) -> Columns:
    """Returns a grid's columns with their roles, units and values, and logs a problem for whatever is in doubt."""
    _check_widths(grid, log)
    columns = decide("cells", _by_header(grid).after(_tolerance_column_as_power, log), log).after(_by_neighbours, log)
    columns = _with_units(_with_column_options(columns, options, log), options, log)
    columns = with_readings(_filled_down(columns, grid, log), options.decimal, grid.sheet.delimiter, log)
    columns = decide("understanding", columns, log).after(comparisons.without_corrections, log)
    for step in ("duty and loss", "lower tolerances"):
        columns = decide(step, columns, log)
    powers = columns.of(*POWER_KEYS)
    if len(powers) > _MOST_POWER_COLUMNS:
        log.problem(columns[0].head, f"{len(powers)} columns give a power; keep the tune-up maximum alone")
        log.stop_if_problems()
    has_tolerance = "tolerance" in dict(pairs(options.values)) or columns.of("tolerance")
    if not (has_tolerance or any(column.rank == "maximum" for column in powers)):
        decide("missing tolerance", columns, log)
    columns = decide("lesser powers", columns, log)
    for comparison in (
        comparisons.without_averages,
        comparisons.mark_chains,
        comparisons.check_radiated_tune_up,
        comparisons.mark_tune_up_maximum,
    ):
        columns = columns.after(comparison, log)
    return decide("powers", columns, log)


def _check_widths(grid: Grid, log: Log) -> None:
    """Reports rows that are longer than the header, as happens when a cell of a CSV file has an unquoted comma."""
    usual, width = Counter(map(len, grid.rows)).most_common(1)[0][0], len(grid.header)
    for row in grid.rows if grid.sheet.delimiter == "," else ():
        if len(row) > width and (len(row) > usual or any(cell.text for cell in row[width:])):
            fix = "put cells with a comma in quotes, or add the header"
            log.problem(row[width], f"the row has more cells than the header; {fix}")


def _by_header(grid: Grid) -> Columns:
    """Makes the columns, with the roles that their headers suggest.

    A column that holds only units is left out, and its units are added to the figures on its left.
    """
    columns: list[Column] = []
    for index in range(max(map(len, [grid.header, *grid.rows]))):
        head, cells = cell_at(grid.header, index), tuple(cell_at(row, index) for row in grid.rows)
        header, label = meaning(head.text), str(head.line) if grid.transposed else letter(index + 1)
        unit = header.units[0] if len(header.units) == 1 else ""
        hidden = head.hidden_row if grid.transposed else head.hidden_column
        column = Column(label, head, cells, header, header.role, unit, header.rank, hidden)
        if columns and not header.role and any(unit_in(KIND_OF_POWER.sub("", cell.text)) for cell in cells):
            # One column of units serves all of Min, Typ and Max.
            count = max(1, len(list(takewhile(_is_min_typ_or_max, reversed(columns)))))
            columns[-count:] = [_with_unit_cells(figures, cells) for figures in columns[-count:]]
            column = column.left_out(f"it holds the units of {columns[-1].label}")
        if head.text or column.texts:
            columns.append(column)
    return Columns(columns)


def _is_min_typ_or_max(column: Column) -> bool:
    """Tells whether a header says only "minimum", "typical" or "maximum", and not of what."""
    return column.says("minimum", "typical", "maximum") and column.header.has_only("minimum", "typical", "maximum")


def _with_unit_cells(column: Column, units: tuple[Cell, ...]) -> Column:
    """Adds to each figure of a column the unit that stands in its row."""
    joined = (
        cell._replace(text=f"{cell.text} {unit.text.strip('()[]')}") if is_figure(cell.text) else cell
        for cell, unit in zip(column.cells, units, strict=True)
    )
    return replace(column, cells=tuple(joined))


def _tolerance_column_as_power(column: Column, columns: Columns, log: Log) -> Column:
    """Turns a tolerance column with cells such as `8±1` into a column of tune-up power, EIRP or ERP."""
    if column.role != "tolerance" or not column.shows(_WHOLE_POWER):
        return column
    before = [other.role for other in columns[: columns.index(column)] if other.role in ("eirp", "erp")]
    kind = next((key for key in ("eirp", "erp") if column.says(key)), "")
    kind = kind or ("power" if columns.of("power") or not before else before[-1])
    return replace(column, role=kind, rank="tune-up", unit="dBm" if column.unit == "dB" else column.unit)


def _by_neighbours(column: Column, columns: Columns, log: Log) -> Column:
    """Gives a column with an incomplete header the role that its neighbours imply, as in `Min power | Max`."""
    left, terms = columns[max(columns.index(column) - 1, 0)], column.header.terms - {"power unit", "neutral"}
    if column is columns[0] and column.role in ("", "result", "setting") and not column.numbers:
        return replace(column, role="name")
    if column.role == "unnamed power" and column.header.is_known:
        if not terms and left.role in POWER_KEYS and column.unit not in ("", left.unit):
            return replace(left, label=column.label, head=column.head, cells=column.cells, unit=column.unit)
        bounds = [other for other in columns.of(*POWER_KEYS, "unnamed power") if other.says("minimum", "typical")]
        if bounds and terms <= {"maximum", "typical", "minimum"} and terms:
            return replace(column, role=bounds[0].role.removeprefix("unnamed "))
    if column.role == "" and column.unit == "numeric" and left.role == "gain":
        return replace(column, role="gain", header=left.header)
    radiated = columns.of("eirp", "erp")
    if columns.of("power") == [column] and radiated and columns.of("field_strength") and not columns.of("gain"):
        tunes_radiated = column.says("tune-up") and not column.says("conducted")  # nothing conducted was measured
        return replace(column, role=radiated[-1].role) if tunes_radiated else column
    return column


def _with_column_options(columns: Columns, options: Options, log: Log) -> Columns:
    """Applies the --column options, and leaves out the columns that the named ones replace."""
    keys: dict[Column, str] = {}
    for key, wanted in pairs(options.columns):
        matches = [column for column in columns if column.label == wanted.upper()]
        matches = matches or [column for column in columns if plain(column.head.text) == plain(wanted)]
        matches = matches or [column for column in columns if plain(wanted) in plain(column.head.text)]
        if len(matches) == 1 and matches[0] not in keys:
            keys[matches[0]] = key
        else:
            message = f"{quoted(wanted)} in --column {key} does not name one column of its own; use one of: "
            log.problem(columns[0].head, message + listed(matches or columns, 30))
    displaced = set(keys.values())
    if displaced & {*POWER_KEYS}:
        displaced |= {*POWER_KEYS, "unnamed power"}

    def with_option_applied(column: Column) -> Column:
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

    return Columns(map(with_option_applied, columns))


def _with_units(columns: Columns, options: Options, log: Log) -> Columns:
    """Applies the --unit options, and takes a loss or tolerance without a unit to be in dB."""
    given: dict[Column, str] = {}
    for key, unit in pairs(options.units):
        family = columns.of(key, "measured_power") if key == "power" else columns.of(key)
        open_to_it = [column for column in family if _may_have_unit(column, unit)]
        given |= dict.fromkeys(open_to_it, unit)
        if not open_to_it:
            message = f"--unit {key} finds no {key} column without a unit; leave it out, or mend the header"
            log.problem(columns[0].head, message)
    by_option = set(given)
    in_watts = any(given.get(power, power.unit).lower()[:2] not in ("", "db") for power in columns.of(*POWER_KEYS)[:1])
    for column in columns.of("loss") + ([] if in_watts else columns.of("tolerance")):
        if not foreign_unit(column):
            given.setdefault(column, column.unit or "dB")
    return Columns(
        replace(column, unit=given.get(column, column.unit), has_given_unit=column in by_option) for column in columns
    )


def _may_have_unit(column: Column, unit: str) -> bool:
    """Tells whether --unit may give a column this unit. It may complete dB to dBi, but never change a unit."""
    stated = [
        plain(header_unit)
        for header_unit in column.header.units
        if column.role != "gain" or FAMILY.get(header_unit) != "power unit"
    ]
    stated += ["numeric"] if stated and column.role == "gain" and column.says("numeric") else []
    typed = plain(unit_in(unit) or unit).replace(" ", "")
    completions = (typed, typed.partition("@")[0], "db" if typed.startswith("db") else "")
    return not stated or any(header_unit.replace(" ", "") in completions for header_unit in stated)


def _filled_down(columns: Columns, grid: Grid, log: Log) -> Columns:
    """Fills empty cells from the row above, because a merged cell that is saved as text keeps only its first row.

    Figures are repeated only in rows where the mode is repeated too, and only if the column is empty in all of those
    rows. An empty duty or loss stays empty, which is the stricter reading. Nothing is repeated across a heading.
    """
    names = columns.of("name") or columns.of("radio")
    if not names or not names[0].cells[0].text:  # a name that is centred beside its rows does not show where they begin
        return columns
    continued = [
        row_index
        for row_index, cell in enumerate(names[0].cells)
        if not cell.text and grid.sections[row_index].text == grid.sections[row_index - 1].text
    ]
    unnamed = [row_index for row_index in continued if not any(name.cells[row_index].text for name in names)]

    def filled(column: Column) -> Column:
        if column in names:
            rows = [
                row_index
                for row_index in continued
                if not any(name.cells[row_index].text for name in names[: names.index(column) + 1])
            ]
        elif (
            column.role in ("radio", "region", "frequency", "tolerance", "gain", *POWER_KEYS)
            and column.rank != "measured"
        ):
            rows = (
                unnamed
                if column.role in ("radio", "region") or any(column.cells[row_index].text for row_index in continued)
                else continued
            )
        else:
            return column
        cells = list(column.cells)
        for row_index in [] if any(cells[row_index].text for row_index in rows) else rows:
            if cells[row_index - 1].text:
                cells[row_index] = cells[row_index - 1]._replace(
                    line=cells[row_index].line, column=cells[row_index].column
                )
                log.warn(f"empty cells of {column} repeat the one before, as merged cells do", cells[row_index])
        return replace(column, cells=tuple(cells))

    return Columns(map(filled, columns))
