"""Content without a format. Pages and exhibits print the same objects, so they cannot disagree.

A plain string is always text, whoever wrote it: only the writers make markup.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from exposite.calc.expr import Expr
from exposite.calc.formula import Formula
from exposite.calc.notation import Notation, equation, in_figures, in_symbols
from exposite.calc.working import Figures


@dataclass(slots=True)
class Math:
    """A whole formula, or an expression in symbols or with figures."""

    content: Formula | Expr
    figures: Figures | None = None

    def written(self, notation: Notation) -> str:
        if isinstance(self.content, Formula):
            return equation(self.content, notation)
        if self.figures is None:
            return in_symbols(self.content, notation)
        return in_figures(self.content, self.figures, notation)


@dataclass(slots=True)
class Strong:
    text: str


@dataclass(slots=True)
class Code:
    text: str


@dataclass(slots=True)
class Link:
    """An exhibit stands alone, so there a link is only its text."""

    text: str
    target: str


@dataclass(slots=True)
class Badge:
    """A verdict, always in words."""

    verdict: str


@dataclass(slots=True)
class Break:
    pass


Piece = str | Math | Strong | Code | Link | Badge | Break
Cell = Piece | tuple[Piece, ...]


@dataclass(slots=True)
class Table:
    """`kind` selects the style. `align` has an `l` or an `r` for each column. A list of properties has no header."""

    kind: str
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    align: str = ""
    caption: str = ""


def lines(cells: Sequence[Piece]) -> tuple[Piece, ...]:
    return tuple(piece for cell in cells for piece in (Break(), cell))[1:]


def without_empty_columns(table: Table) -> Table:
    keep = [index for index in range(len(table.header)) if any(row[index] for row in table.rows)]
    rows = [[row[index] or "—" for index in keep] for row in table.rows]
    align = "".join(table.align[index] for index in keep) if table.align else ""
    return Table(table.kind, [table.header[index] for index in keep], rows, align, table.caption)
