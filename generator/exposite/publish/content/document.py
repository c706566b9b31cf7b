"""Defines content without a format. Pages and exhibits print the same objects, so they cannot disagree.

A plain string is always text, whoever wrote it. Only the writers make markup.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from exposite.calc.expr import Expr
from exposite.calc.formula import Formula
from exposite.calc.notation import Notation, equation, in_figures, in_symbols
from exposite.calc.working import Figures


@dataclass(slots=True)
class Math:
    """A piece of mathematics: a whole formula, or an expression in symbols or with numbers put in."""

    content: Formula | Expr
    figures: Figures | None = None

    def written(self, notation: Notation) -> str:
        """Returns the markup of the mathematics in one notation, such as LaTeX or Typst."""
        if isinstance(self.content, Formula):
            return equation(self.content, notation)
        if self.figures is None:
            return in_symbols(self.content, notation)
        return in_figures(self.content, self.figures, notation)


@dataclass(slots=True)
class Strong:
    """Text that is printed in bold."""

    text: str


@dataclass(slots=True)
class Code:
    """Text that is printed as code, such as a key of the device file."""

    text: str


@dataclass(slots=True)
class Link:
    """A link on the site. An exhibit must stand alone, so it prints only the text of the link."""

    text: str
    target: str
    download: str = ""
    """For a link to a file: the name under which a browser saves it."""


@dataclass(slots=True)
class Badge:
    """A verdict, which is printed in colour and always in words."""

    verdict: str


@dataclass(slots=True)
class Break:
    """A line break within a cell."""


Piece = str | Math | Strong | Code | Link | Badge | Break
Cell = Piece | tuple[Piece, ...]


@dataclass(slots=True)
class Table:
    """A table with an optional header and caption.

    `kind` selects the style. `align` has an `l` (left) or an `r` (right) for each column. A table that lists properties
    has no header.
    """

    kind: str
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    align: str = ""
    caption: str = ""


def lines(cells: Sequence[Piece]) -> tuple[Piece, ...]:
    """Joins pieces into one cell, with each piece on a line of its own."""
    return tuple(piece for cell in cells for piece in (Break(), cell))[1:]


def without_empty_columns(table: Table) -> Table:
    """Removes the columns that are empty in every row, and puts a dash into the remaining empty cells."""
    keep = [index for index in range(len(table.header)) if any(row[index] for row in table.rows)]
    rows = [[row[index] or "—" for index in keep] for row in table.rows]
    align = "".join(table.align[index] for index in keep) if table.align else ""
    return Table(table.kind, [table.header[index] for index in keep], rows, align, table.caption)
