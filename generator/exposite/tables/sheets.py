"""Cells as they stand in a file."""

from typing import NamedTuple

from exposite.reading import limits

TOO_LARGE = (
    f"the table reaches past {limits.TABLE_ROWS:,} filled rows or {limits.TABLE_COLUMNS} columns, the limit; "
    "copy the power table alone into a new file"
)


class Cell(NamedTuple):
    text: str
    line: int
    column: int
    sheet: str = ""
    exact: bool = False
    """A workbook's number, whose point is a decimal point in every locale."""
    fault: str = ""
    """Why the cell cannot be read, should it be needed."""
    copied: bool = False
    """Covered by a merged range, whose text it repeats."""
    hidden_row: bool = False
    hidden_column: bool = False


Row = tuple[Cell, ...]


class Sheet(NamedTuple):
    rows: tuple[Row, ...]
    """Only those with something in them."""
    name: str = ""
    delimiter: str = ""


def tidy(text: str) -> str:
    """One line, without characters that a terminal or a YAML reader would obey."""
    return "".join(filter(str.isprintable, " ".join(text.split()))).strip()


def letter(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (letter(before) if before else "") + chr(ord("A") + last)


def filled(row: Row) -> list[Cell]:
    """The cells with text, a merged range counting once."""
    return [c for at, c in enumerate(row) if c.text and not (at and c.copied and c.text == row[at - 1].text)]


def cell_at(row: Row, index: int) -> Cell:
    return row[index] if index < len(row) else Cell("", row[0].line, index + 1, row[0].sheet)
