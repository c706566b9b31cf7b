"""Cells as they stand in a file, and what the import has to say about them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from exposite.problems import InputError, Problem, quoted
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


Row = list[Cell]


@dataclass
class Sheet:
    rows: list[Row]
    """Only those with something in them."""
    name: str = ""
    delimiter: str = ""
    hidden_lines: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()


def tidy(text: str) -> str:
    """One line, without characters that a terminal or a YAML reader would obey."""
    text = " ".join(text.split())
    return text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()


def letter(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (letter(before) if before else "") + chr(ord("A") + last)


def filled(row: Row) -> Row:
    """The cells with text, a merged range counting once."""
    return [
        cell for at, cell in enumerate(row) if cell.text and not (at and cell.copied and cell.text == row[at - 1].text)
    ]


def cell_at(row: Row, index: int) -> Cell:
    return row[index] if index < len(row) else Cell("", row[0].line, index + 1, row[0].sheet)


def listed(items: Iterable[object], most: int = 12) -> str:
    texts = list(dict.fromkeys(map(str, items)))
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


@dataclass
class Log:
    """Collects problems, so that one run shows them all, and the lines of the report."""

    path: str
    problems: dict[str, Problem] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: dict[str, list[Cell]] = field(default_factory=dict)

    def problem(self, cell: Cell, message: str, *, once: bool = False) -> None:
        """`once` is for a problem of a whole column, which every row would repeat."""
        message = f"sheet {quoted(cell.sheet)}: {message}" if cell.sheet else message
        problem = Problem(self.path, cell.line, cell.column, message)
        self.problems.setdefault(message if once else str(problem), problem)
        if len(self.problems) > limits.PROBLEMS:
            self.stop_if_problems()

    def warn(self, message: str, cell: Cell | None = None) -> None:
        self.warnings.setdefault(message, []).extend([cell] if cell else [])

    def stop_if_problems(self) -> None:
        found = sorted(self.problems.values())
        if len(found) > limits.PROBLEMS:
            found[-1] = found[-1]._replace(message="there are more problems; mend those above and run again")
        if found:
            raise InputError(found)

    def report(self) -> list[str]:
        return self.notes + [
            f"Warning: {message}"
            + (f" (at {listed(f'{letter(c.column)}{c.line}' for c in cells)})" * bool(cells))
            + "."
            for message, cells in self.warnings.items()
        ]
