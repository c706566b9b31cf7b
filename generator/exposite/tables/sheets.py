"""The cells of a file and the tables that they form, before any meaning is given to their columns."""

from typing import NamedTuple

from exposite.problems import quoted
from exposite.reading import limits

TOO_LARGE = (
    f"the table reaches past {limits.TABLE_ROWS:,} filled rows or {limits.TABLE_COLUMNS} columns, the limit; "
    "copy the power table alone into a new file"
)


class Cell(NamedTuple):
    """The text of one cell, and its place in the file."""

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
    page: int = 0
    """The page of a PDF, or 0 in any other file."""


Row = tuple[Cell, ...]


class Sheet(NamedTuple):
    """The rows of one worksheet, one text file, or one table in a PDF."""

    rows: tuple[Row, ...]
    """Only those with something in them."""
    name: str = ""
    delimiter: str = ""
    page: int = 0
    """The page on which a table of a PDF starts, or 0 in any other file."""
    notes: tuple[Row, ...] = ()
    """The lines of text on the pages of a PDF's table."""
    document: tuple[str, ...] = ()
    """The text of every page of the PDF."""


class Grid(NamedTuple):
    """A table with one header row and one row for each transmitter, whichever way it runs in the file."""

    sheet: Sheet
    title: str
    header: Row
    rows: tuple[Row, ...]
    sections: tuple[Cell, ...]
    """For each row, the heading that it stands under, or an empty cell."""
    lines: frozenset[int]
    transposed: bool = False

    @property
    def place(self) -> str:
        """Where the table is, as a message says it."""
        return f"on {self}" if self.sheet.page else f"at {self}"

    def __str__(self) -> str:
        sheet = f" of sheet {quoted(self.sheet.name)}" if self.sheet.name else ""
        title = f", under {quoted(self.title)}" if self.title else ""
        if self.sheet.page:
            pages = ", ".join(dict.fromkeys(str(row[0].page) for row in (self.header, *self.rows)))
            return f"page {pages}{title}"
        return f"line {self.header[0].line}{sheet}{title}"


def tidy(text: str) -> str:
    """Makes a text one line, without characters that a terminal or a YAML reader would act on."""
    return "".join(filter(str.isprintable, " ".join(text.split()))).strip()


def letter(column: int) -> str:
    """Returns the letters by which Excel names a column: A for 1, and AA for 27."""
    before, last = divmod(column - 1, 26)
    return (letter(before) if before else "") + chr(ord("A") + last)


def filled(row: Row) -> list[Cell]:
    """Returns the cells of a row that have text. A merged range counts once."""
    return [
        cell
        for index, cell in enumerate(row)
        if cell.text and not (index and cell.copied and cell.text == row[index - 1].text)
    ]


def cell_at(row: Row, index: int) -> Cell:
    """Returns the cell at an index, or an empty cell if the row is shorter."""
    return row[index] if index < len(row) else Cell("", row[0].line, index + 1, row[0].sheet, page=row[0].page)
