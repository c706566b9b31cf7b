"""Cells from delimited text: CSV, TSV, and pipe tables pasted from Markdown."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from exposite.problems import quoted, refusal
from exposite.reading import limits
from exposite.reading.encoding import EncodingError, decode
from exposite.tables.grid import TOO_LARGE, Cell, Log, Row, Sheet, tidy
from exposite.tables.headers import is_figure, meaning

_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_DECLARED = re.compile(r'"?sep=([^\n"])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MARKUP = re.compile(r"</?(?:br|b|i|sub|sup) ?/?>|\*\*", re.IGNORECASE)
_RULE = re.compile(r"[\s|:+=-]*")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+±\d.][^']*)""")


def read_text(data: bytes, encoding: str | None, log: Log) -> Sheet:
    if len(data) > limits.FILE_BYTES:
        raise refusal("the file is over 1 MB, the limit; copy the power table alone into a new file", log.path)
    text = _decoded(data, encoding, log)
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _score(text, each))
    log.notes.append(f"Cells are separated by {_DELIMITERS.get(delimiter, quoted(delimiter))}.")
    return Sheet(_rows(text, delimiter, log), delimiter=delimiter)


def _decoded(data: bytes, encoding: str | None, log: Log) -> str:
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


def _score(text: str, delimiter: str) -> int:
    """The right delimiter leaves the most cells that are a figure or a header."""
    score = 0
    with suppress(csv.Error):
        for row in islice(csv.reader(io.StringIO(text[:40_000]), delimiter=delimiter, skipinitialspace=True), 400):
            whole = [tidy(each) for each in row[: limits.TABLE_COLUMNS] if not re.search("[\t;|]", each)]
            score += sum(is_figure(each) or bool(meaning(each).key) for each in whole) if len(row) > 1 else 0
    return score


def _rows(text: str, delimiter: str, log: Log) -> list[Row]:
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
            if "\0" in whole or any("\n" in each and _holds_row(each, delimiter) for each in texts):
                raise refusal('a quotation mark (") is not closed; close or remove it', log.path, start)
            if delimiter == "|" and len(texts) > 1 and not texts[0].strip():
                del texts[0]
            if len(rows) == limits.TABLE_ROWS or "".join(texts[limits.TABLE_COLUMNS :]).strip():
                raise refusal(TOO_LARGE, log.path, start)
            rows.append([Cell(_plain(each), start, at) for at, each in enumerate(texts[: limits.TABLE_COLUMNS], 1)])
    except csv.Error:
        raise refusal("a cell is too long; look for a quotation mark that is not closed", log.path, line) from None
    return [row for row in rows if any(cell.text for cell in row)]


def _holds_row(text: str, delimiter: str) -> bool:
    return (
        sum(is_figure(tidy(part)) for part in re.split(f"[\n{re.escape(delimiter)}]", text)) > 1 and delimiter in text
    )


def _plain(text: str) -> str:
    text = text and tidy(_MARKUP.sub(" ", text))
    match = _KEPT_AS_TEXT.fullmatch(text)
    return match[1] or match[2] or "" if match else text
