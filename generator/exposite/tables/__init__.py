"""Turns a lab's power table into the transmitters of a device file.

| Stage | Gives | Modules |
|---|---|---|
| File | `Sheet`: cells as they stand | `text_file` with `spaced`, `workbook`, or `pdf` with `pdf_page` |
| Grid | `Grid`: one header, and a row for each transmitter | `grids`, with `across` and `data_sheets` |
| Columns | `Column`: a role, a unit and values | `columns`, with `values`, `decisions` and `comparisons` |
| Rows | `Transmitter` | `rows`, with `naming`, `frequencies`, `levels`, `per_antenna` and `remarks` |
| Device | Radios, markets and antennas | `radios`, `regions` and `antennas` |
| YAML | Text | `output` and `device_lines`, and `report` with `statements` for what was done |

`vocabulary.yaml` has the words of headers, and `decisions.yaml` what becomes of each column.
Every record is frozen. Only the `Log` changes, and any problem in it stops the import.
"""

from pathlib import Path
from typing import NamedTuple

from exposite.problems import InputError, Problem, quoted, refusal
from exposite.reading import limits
from exposite.reading.files import read_bytes, shown
from exposite.reading.keys import POWER_KEYS
from exposite.reading.reader import read_device
from exposite.rules import rule_sets
from exposite.tables.column import Columns
from exposite.tables.columns import read_columns
from exposite.tables.device_lines import device_lines, rule_set_ids
from exposite.tables.grids import find_grids
from exposite.tables.log import Log, listed
from exposite.tables.options import Options, check_options, pairs
from exposite.tables.output import as_yaml
from exposite.tables.remarks import check_chains_in_rows
from exposite.tables.report import report_columns, report_unread_lines
from exposite.tables.rows import Transmitter, read_rows
from exposite.tables.sheets import Sheet, filled
from exposite.tables.statements import compare_with_text
from exposite.tables.text_file import read_text

__all__ = ["Imported", "Options", "import_table", "tables_as_workbook"]

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff")
_PDF_IN_EXCEL = (
    "Where no option helps, add --to-excel tables.xlsx to copy the PDF's tables into a workbook. "
    "Correct them there, and import the workbook."
)
_PDF_ITSELF = "if this text was copied out of a PDF, import the PDF itself, as in `exposite import report.pdf`"


class Imported(NamedTuple):
    """The result of an import: the YAML, and the report on how the table was read."""

    yaml: str
    """The `antennas` and the `transmitters`."""
    report: list[str]
    """How each column was read, what was left out, and warnings."""
    device: dict[str, str]
    """The YAML value of each of `name`, `rules` and `distance` that the options give."""
    lacks: frozenset[str]
    """Holds `gain` or `tolerance` if the table does not give one for every conducted power."""

    @property
    def text(self) -> str:
        """The device file, as far as the table and the options give it."""
        return "".join(f"{key}: {value}\n" for key, value in self.device.items()) + self.yaml


def import_table(path: Path, options: Options) -> Imported:
    """Reads the power table in a file as transmitters, or raises InputError with everything that is in doubt."""
    check_options(options)
    device, log = device_lines(options), Log(shown(path))
    sheets = _read_sheets(path, options, log)
    try:
        transmitters = _read_transmitters(sheets, options, log)
    except InputError as error:
        raise InputError([*error.problems, *_last_resort(sheets, error)]) from None
    if sheets[0].page:
        compare_with_text(sheets[0].document, transmitters, log)
    rules = rule_set_ids(options.rules)
    yaml, count = as_yaml(transmitters, rules, path.name, log)
    _check_as_device_file(yaml, device, log)
    report = [*log.report(), f"Imported {count:,} transmitter{'s' if count > 1 else ''}."]
    return Imported(yaml, report, device, frozenset(key for row in transmitters for key in row.lacks))


def tables_as_workbook(path: Path, options: Options) -> bytes:
    """Copies the tables in a file into an Excel workbook, without interpreting them."""
    from exposite.tables.excel_copy import as_workbook

    return as_workbook(_read_sheets(path, options, Log(shown(path))))


def _last_resort(sheets: list[Sheet], error: InputError) -> list[Problem]:
    """Returns further advice to print after the problems, if the file is a PDF or text copied out of one."""
    if not (sheets and error.problems[0].path):
        return []
    if sheets[0].page:
        return [Problem("", 1, 1, _PDF_IN_EXCEL)]
    lines = [row for row in sheets[0].rows if len(filled(row)) == 1]
    is_copied = sheets[0].delimiter == " " or (sheets[0].delimiter and len(lines) > len(sheets[0].rows) / 2)
    return [error.problems[-1]._replace(message=_PDF_ITSELF)] if is_copied else []


def _read_transmitters(sheets: list[Sheet], options: Options, log: Log) -> list[Transmitter]:
    """Finds the power tables on the sheets, and returns their rows as transmitters.

    It logs how each table was read, and raises InputError if there is any problem.
    """
    grids = find_grids(sheets, options.tables, log)
    if (count := sum(len(grid.rows) for grid in grids)) > limits.TRANSMITTERS:
        message = f"the table has {count:,} rows, and the limit is {limits.TRANSMITTERS:,} transmitters; split it"
        raise refusal(message, log.path, grids[0].header[0].line)
    tables = []
    for grid in grids:
        log.notes.append(f"Read the table {grid.place}{', with a transmitter in each column' * grid.transposed}:")
        log.row_texts |= {row[0].line: " | ".join(cell.text for cell in filled(row)[:3]) for row in grid.rows}
        columns = read_columns(grid, options, log)
        if not columns.of(*POWER_KEYS, "unnamed power", "spectral density"):
            log.problem(grid.header[0], _no_power_message(columns))
        tables.append((grid, columns, read_rows(grid, columns, options, len(grids) > 1, log)))
        report_columns(*tables[-1], log)
    check_chains_in_rows([(grid, columns) for grid, columns, _ in tables], log)
    for sheet in sheets:
        report_unread_lines(sheet, tables, log)
    log.stop_if_problems()
    transmitters = [transmitter for _, _, of_table in tables for transmitter in of_table]
    if not transmitters:
        raise refusal("the table has no row with a power; fill it in", log.path, grids[0].header[0].line)
    for row, _ in pairs(options.frequencies):
        if not any(transmitter.naming.answers_to(row) for transmitter in transmitters):
            raise refusal(f"--frequency {quoted(row)} names no row; give its name as in the table, or its line")
    log.notes += [f"  --set {key}: {text}, in rows that have none" for key, text in pairs(options.values)]
    return transmitters


def _no_power_message(columns: Columns) -> str:
    """Says what to do about a table in which no column gives the power."""
    for column in columns:
        if column.unit in ("V/m", "A/m", "uT", "mT", "W/kg") and not column.says("limit"):
            fix = "enter it under the transmitter's `measured` in the device file"
            return f"no column gives the power, and {column} is a measure of exposure, which is not imported; {fix}"
    figures = listed(column for column in columns if column.numbers) or "none"
    return f"no column gives the power; name it with --column (with figures: {figures})"


def _read_sheets(path: Path, options: Options, log: Log) -> list[Sheet]:
    """Reads the cells of a PDF, a workbook or a text file, and refuses other formats with advice.

    The content decides on the format, since a file's extension is often wrong.
    """
    data = read_bytes(path, limits.TABLE_BYTES)
    if b"%PDF-" in data[:1024] and not data.startswith(b"PK"):
        from exposite.tables import pdf

        if options.sheet:
            raise refusal("a PDF has no sheets; choose its pages with --page instead of --sheet", log.path)
        return pdf.read_pdf(read_bytes(path, pdf.MOST_BYTES), options.pages, log)
    if options.pages:
        raise refusal("this file is not a PDF, so it has no pages; leave out --page", log.path)
    if data.startswith(_OLD_OFFICE):
        raise refusal("this is an old .xls workbook, or has a password; save it as XLSX or CSV, without one", log.path)
    if data.startswith(_PICTURES):
        raise refusal(
            "this is a picture, which has no text to read; type its table into Excel, and import that", log.path
        )
    if data.startswith(b"PK") and b"word/document.xml" in data and b"xl/workbook" not in data:
        raise refusal("this is a Word document; save it as PDF, and import that", log.path)
    if not data.startswith(b"PK\x03\x04"):
        if options.sheet:
            raise refusal("a text file has no sheets; leave out --sheet", log.path)
        return [read_text(data, options.encoding, log)]
    if len(data) > limits.TABLE_BYTES:
        message = f"the workbook is over {limits.TABLE_BYTES >> 20} MB, the limit; copy the power table into a new one"
        raise refusal(message, log.path)

    from exposite.tables.workbook import read_workbook

    return read_workbook(data, options.sheet, log)


def _check_as_device_file(yaml: str, device: dict[str, str], log: Log) -> None:
    """Refuses the imported YAML unless the reader of device files accepts it."""
    named = [name for name in rule_sets() if name in yaml] or list(rule_sets())[:1]
    top = {"name": "x", "rules": f"[{', '.join(named)}]", "distance": "1 m"} | device
    try:
        read_device(("".join(f"{key}: {value}\n" for key, value in top.items()) + yaml).encode(), "import.yaml", None)
    except InputError as error:
        raise refusal(f"the table gives no valid device file: {error.problems[0].message}", log.path) from None
