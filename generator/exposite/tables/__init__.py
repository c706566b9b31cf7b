"""A lab's power table as the `transmitters:` part of a device file.

| Stage | Gives | Modules |
|---|---|---|
| File | `Sheet`: cells as they stand | `text_file` with `spaced`, or `workbook` |
| Grid | `Grid`: one header, and a row for each transmitter | `grids` |
| Columns | `Column`: a role, a unit and values | `columns`, with `values`, `decisions` and `comparisons` |
| Rows | `Transmitter` | `rows`, with `naming`, `frequencies`, `levels` and `remarks` |
| YAML | Text | `output`, and `report` for what was done |

`vocabulary.yaml` has the words of headers, and `decisions.yaml` what becomes of each column.
Every record is frozen. Only the `Log` changes, and any problem in it stops the import.
"""

from pathlib import Path
from typing import NamedTuple

from exposite.problems import InputError, quoted, refusal
from exposite.reading import limits
from exposite.reading.files import read_bytes, shown
from exposite.reading.keys import POWER_KEYS
from exposite.reading.reader import read_device
from exposite.rules import rule_sets
from exposite.tables.columns import read_columns
from exposite.tables.grids import find_grids
from exposite.tables.log import Log, listed
from exposite.tables.options import Options, check_options, pairs
from exposite.tables.output import as_yaml
from exposite.tables.remarks import check_chains_in_rows
from exposite.tables.report import describe, leave_out
from exposite.tables.rows import read_rows
from exposite.tables.sheets import Sheet
from exposite.tables.text_file import read_text

__all__ = ["Imported", "Options", "import_table"]

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Imported(NamedTuple):
    """The result of an import: the YAML, and the report on how the table was read."""

    yaml: str
    report: list[str]
    """How each column was read, what was left out, and warnings."""


def import_table(path: Path, options: Options) -> Imported:
    """Reads the power table in a file as transmitters, or raises InputError with everything that is in doubt."""
    check_options(options)
    log = Log(shown(path))
    sheets = _sheets(path, options, log)
    grids = find_grids(sheets, options.tables, log)
    if (count := sum(len(grid.rows) for grid in grids)) > limits.TRANSMITTERS:
        message = f"the table has {count:,} rows, and the limit is {limits.TRANSMITTERS:,} transmitters; split it"
        raise refusal(message, log.path, grids[0].header[0].line)
    tables = []
    for grid in grids:
        log.notes.append(f"Read the table at {grid}{', with a transmitter in each column' if grid.transposed else ''}:")
        columns = read_columns(grid, options, log)
        if not columns.of(*POWER_KEYS, "unnamed power", "spectral density"):
            figures = listed(column for column in columns if column.numbers) or "none"
            log.problem(grid.header[0], f"no column gives the power; name it with --column (with figures: {figures})")
        tables.append((grid, columns, read_rows(grid, columns, options, len(grids) > 1, log)))
        describe(*tables[-1], log)
    check_chains_in_rows([(grid, columns) for grid, columns, _ in tables], log)
    for sheet in sheets:
        leave_out(sheet, tables, log)
    log.stop_if_problems()
    transmitters = [transmitter for _, _, of_table in tables for transmitter in of_table]
    if not transmitters:
        raise refusal("the table has no row with a power; fill it in", log.path, grids[0].header[0].line)
    for row, _ in pairs(options.frequencies):
        if not any(transmitter.naming.answers_to(row) for transmitter in transmitters):
            raise refusal(f"--frequency {quoted(row)} names no row; give its name as in the table, or its line")
    log.notes += [f"  --set {key}: {text}, in rows that have none" for key, text in pairs(options.values)]
    yaml = as_yaml(transmitters, log)
    _check(yaml, log)
    count = len(transmitters)
    return Imported(yaml, [*log.report(), f"Imported {count:,} transmitter{'s' if count > 1 else ''}."])


def _sheets(path: Path, options: Options, log: Log) -> list[Sheet]:
    """Reads the cells of a file. The content decides on the format, since a file's extension is often wrong."""
    data = read_bytes(path, limits.TABLE_BYTES)
    if data.startswith(_OLD_OFFICE):
        raise refusal("this is an old .xls workbook, or has a password; save it as XLSX or CSV, without one", log.path)
    if not data.startswith(b"PK\x03\x04"):
        if options.sheet:
            raise refusal("a text file has no sheets; leave out --sheet", log.path)
        return [read_text(data, options.encoding, log)]
    if len(data) > limits.TABLE_BYTES:
        message = f"the workbook is over {limits.TABLE_BYTES >> 20} MB, the limit; copy the power table into a new one"
        raise refusal(message, log.path)

    from exposite.tables.workbook import read_workbook

    return read_workbook(data, options.sheet, log)


def _check(yaml: str, log: Log) -> None:
    """Refuses the imported YAML unless the reader of device files accepts it."""
    try:
        read_device(f"name: x\nrules: {next(iter(rule_sets()))}\ndistance: 1 m\n{yaml}".encode(), "import.yaml", None)
    except InputError as error:
        raise refusal(f"the table gives no valid device file: {error.problems[0].message}", log.path) from None
