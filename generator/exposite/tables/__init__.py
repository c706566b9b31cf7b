"""A lab's power table as the `transmitters:` part of a device file.

The way: `text_file` or `workbook` gives cells, `tables` finds header and rows, `columns` gives each column a key
(with `power_columns`, `reductions` and `chains` for the doubtful ones), `outside` looks at what is left over,
`values` reads the cells, `levels` finds the tune-up maximum, `rows` puts a transmitter together, `output` writes it.
"""

from pathlib import Path
from typing import NamedTuple

from exposite.problems import InputError, refusal
from exposite.reading import limits
from exposite.reading.files import read_bytes, shown
from exposite.reading.reader import read_device
from exposite.rules import rule_sets
from exposite.tables.grid import Log, Sheet
from exposite.tables.options import Options, check_options
from exposite.tables.output import as_yaml
from exposite.tables.outside import leave_out
from exposite.tables.rows import read_entries
from exposite.tables.tables import choose_tables
from exposite.tables.text_file import read_text

__all__ = ["Imported", "Options", "import_table"]

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Imported(NamedTuple):
    yaml: str
    report: list[str]
    """How each column was read, what was left out, and warnings."""


def import_table(path: Path, options: Options) -> Imported:
    check_options(options)
    log = Log(shown(path))
    sheets = _sheets(path, options, log)
    tables = choose_tables(sheets, options.tables, log)
    if (count := sum(len(table.rows) for table in tables)) > limits.TRANSMITTERS:
        message = f"the table has {count:,} rows, and the limit is {limits.TRANSMITTERS:,} transmitters; split it"
        raise refusal(message, log.path, tables[0].header[0].line)
    entries = [entry for table in tables for entry in read_entries(table, options, len(tables) > 1, log)]
    for sheet in sheets:
        leave_out(sheet, tables, entries, options, log)
    log.stop_if_problems()
    if not entries:
        raise refusal("the table has no row with a power; fill it in", log.path, tables[0].header[0].line)
    yaml = as_yaml(entries, log)
    _check(yaml, log)
    return Imported(yaml, [*log.report(), f"Imported {len(entries):,} transmitter{'s' * (len(entries) > 1)}."])


def _sheets(path: Path, options: Options, log: Log) -> list[Sheet]:
    """The content decides, since the name of a file often lies."""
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
    """The last word on what a device file may hold is its reader's."""
    try:
        read_device(f"name: x\nrules: {next(iter(rule_sets()))}\ndistance: 1 m\n{yaml}".encode(), "import.yaml", None)
    except InputError as error:
        raise refusal(f"the table gives no valid device file: {error.problems[0].message}", log.path) from None
