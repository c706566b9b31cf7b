"""Finds the cells of a text file: CSV, TSV, a Markdown table, or columns that are separated by spaces."""

import csv
import io
import re
from contextlib import suppress

from exposite.problems import quoted, refusal
from exposite.reading import limits
from exposite.reading.encoding import EncodingError, decode
from exposite.tables.headers import is_figure, meaning
from exposite.tables.log import Log
from exposite.tables.sheets import TOO_LARGE, Cell, Row, Sheet, filled, tidy
from exposite.tables.spaced import aligned_rows, single_spaced_rows

_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_LOST_COLUMNS = (
    "the columns of this text cannot be told apart, as happens when a table is copied out of a PDF viewer; "
    "import the PDF itself, as in `exposite import report.pdf`, or put the table into Excel and import that"
)
_FIGURES_RUN_TOGETHER = re.compile(r"(?<!\S)-?\d[\d.,-]*(?<!,)(?: (?:[MG]Hz|dB[mi]|m?W))? -?\d[\d.,]*(?!\S)")
_DECLARED = re.compile(r'"?sep=([^\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MARKUP = re.compile(r"</?(?:br|b|i|sub|sup) ?/?>|\*\*", re.IGNORECASE)
_RULE = re.compile(r"[\s|:+=-]*")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+±\d.][^']*)""")


def read_text(data: bytes, encoding: str | None, log: Log) -> Sheet:
    """Reads a text file as one sheet, with the delimiter that fits it best."""
    if len(data) > limits.FILE_BYTES:
        raise refusal("the file is over 1 MB, the limit; copy the power table alone into a new file", log.path)
    text = _decoded(data, encoding, log)
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _delimiter_score(text[:40_000], candidate))
    log.notes.append(f"Cells are separated by {_DELIMITERS.get(delimiter, quoted(delimiter))}.")
    rows = _spaced_rows(text) if delimiter == " " else _rows(text, delimiter, log)
    if _has_lost_its_columns(text, rows):
        raise refusal(_LOST_COLUMNS, log.path)
    for index, row in enumerate(rows):
        if index == limits.TABLE_ROWS or any(cell.text for cell in row[limits.TABLE_COLUMNS :]):
            raise refusal(TOO_LARGE, log.path, row[0].line)
    return Sheet(tuple(row[: limits.TABLE_COLUMNS] for row in rows), delimiter=delimiter)


def _has_lost_its_columns(text: str, rows: list[Row]) -> bool:
    """Tells whether the text is a table from a PDF viewer, whose cells can no longer be told apart."""
    # Sentences around the table have commas too, so the lines of figures decide.
    run_together = [line for line in text.split("\n") if _FIGURES_RUN_TOGETHER.search(line)]
    apart = [row for row in rows if sum(is_figure(cell.text) for cell in filled(row)) > 1]
    if run_together and not apart and re.search(r"(?i)dbm|\bm?w\b", text) and not re.search(r"[\t|]", text):
        return True
    has_cells = any(len(filled(row)) > 1 and is_figure(cell.text) for row in rows for cell in row)
    has_header = any(len(filled(row)) > 1 and not any(is_figure(cell.text) for cell in row) for row in rows)
    has_power = re.search(r"(?im)[(\[](?:dbm|m?w)[)\]]|\d (?:dbm|m?w)$", text) and re.search(r"(?<!\S)-?\d", text)
    return bool(has_power) and not (has_cells and has_header) and not re.search(r"[\t;|]|,.*,|\S {2,}\d", text)


def _decoded(data: bytes, encoding: str | None, log: Log) -> str:
    """Decodes the file with the given encoding, or else with the one that its bytes suggest."""
    try:
        text, guessed = decode(data.decode(encoding).encode() if encoding else data)
    except EncodingError as error:
        raise refusal(f"{error}, or name the encoding, as in --encoding cp1250", log.path, error.line) from None
    except (LookupError, ValueError):
        message = f"the file cannot be read as {quoted(encoding or '')}; name its encoding, as in --encoding cp1250"
        raise refusal(message, log.path) from None
    if "\0" in text:
        raise refusal("the file is not text or a workbook; save the table as CSV or XLSX", log.path)
    if guessed:
        log.notes.append(f"The file is not UTF-8 and is read as {guessed}; if names look wrong, give --encoding.")
    return text


def _delimiter_score(text: str, delimiter: str) -> int:
    """Rates a delimiter by how many of the resulting cells are figures or, better still, known headers."""
    rows = [[cell.text for cell in row] for row in _spaced_rows(text)] if delimiter == " " else []
    with suppress(csv.Error):
        if delimiter != " ":
            rows += csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    cells = [cell.strip() for row in rows[:400] if len(row) > 1 for cell in row[: limits.TABLE_COLUMNS]]
    whole = [tidy(cell) for cell in cells if not re.search(r"[\t;|]|\d  +\S", cell)]
    return sum(1 if is_figure(cell) else 3 if meaning(cell).role else 0 for cell in whole)


def _spaced_rows(text: str) -> list[Row]:
    """Reads the text as columns that are separated by spaces, unless it has tabs or bars."""
    if re.search(r"\t.*\t|\|.*\||.{1000}", text):
        return []
    return aligned_rows(text) if re.search(r"\S[^\S\n]{2,}[-+±]?\d", text) else single_spaced_rows(text)


def _rows(text: str, delimiter: str, log: Log) -> list[Row]:
    """Splits the text at a delimiter, and refuses a quotation mark that is not closed."""
    rows: list[Row] = []
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for texts in reader:
            start, line = line, reader.line_num + 1
            whole = "".join(texts)
            if texts == ["\0"] or _RULE.fullmatch(whole):
                continue
            # An open quotation mark takes the rows below it into its cell, up to the next one or the NUL at the end.
            if "\0" in whole or any("\n" in cell and _holds_row(cell, delimiter) for cell in texts):
                raise refusal('a quotation mark (") is not closed; close or remove it', log.path, start)
            if delimiter == "|" and len(texts) > 1 and not texts[0].strip():
                del texts[0]
            rows.append(tuple(Cell(_without_markup(cell), start, column) for column, cell in enumerate(texts, 1)))
    except csv.Error:
        raise refusal("a cell is too long; look for a quotation mark that is not closed", log.path, line) from None
    return [row for row in rows if any(cell.text for cell in row)]


def _holds_row(text: str, delimiter: str) -> bool:
    """Tells whether a quoted cell seems to have swallowed a row of figures."""
    return (
        sum(is_figure(tidy(part)) for part in re.split(f"[\n{re.escape(delimiter)}]", text)) > 1 and delimiter in text
    )


def _without_markup(text: str) -> str:
    """Removes markup from a cell, and the quotes with which Excel keeps a figure as text."""
    text = text and tidy(_MARKUP.sub(" ", text))
    match = _KEPT_AS_TEXT.fullmatch(text)
    return match[1] or match[2] or "" if match else text
