"""A column of a table, and what it is read as."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from exposite.problems import quoted
from exposite.tables.grid import Cell
from exposite.tables.headers import PER_CHAIN, is_blank, is_figure, words_of

IGNORED = "as --column says"
_ANTENNA = re.compile(
    r"\b(?:ant(?:enna)?|chain|port|tx|core|wf|gain|power)[ .#-]*(\d(?![\d.g])|[a-d]\b)|\b(main|aux|per [acpt]\w+)"
)
_FIRST_NUMBER = re.compile(r"-?\d*[.,]?\d+")


@dataclass(eq=False)
class Column:
    label: str
    head: Cell
    cells: list[Cell]
    key: str
    """Empty for a column that is left out."""
    unit: str
    rank: str
    words: str
    chosen: bool = False
    """Whether `--column` names it."""
    remark: str = ""

    def __str__(self) -> str:
        return f"{'row' if self.label.isdigit() else 'column'} {self.label} {quoted(self.head.text)}"

    @property
    def antenna(self) -> str:
        if self.says(PER_CHAIN):
            return "per chain"
        match = _ANTENNA.search(self.words)
        return match[1] or match[2] if match else ""

    @cached_property
    def numbers(self) -> dict[int, float]:
        """The first number of each figure, by row. It serves to compare columns, and is never written out."""
        found = (_FIRST_NUMBER.search(words_of(cell.text)) if is_figure(cell.text) else None for cell in self.cells)
        return {at: float(match[0].replace(",", ".")) for at, match in enumerate(found) if match}

    @property
    def ignore(self) -> str:
        return f"--column ignore={self.label}"

    def shows(self, pattern: str) -> bool:
        return any(re.search(pattern, words_of(cell.text)) for cell in self.cells)

    def has(self, index: int) -> bool:
        return not is_blank(self.cells[index].text)

    def says(self, pattern: str) -> bool:
        return re.search(pattern, self.words) is not None

    def leave_out(self, reason: str) -> None:
        self.key, self.remark = "", reason


class Columns(list[Column]):
    def of(self, *keys: str) -> list[Column]:
        return [column for column in self if column.key in keys]


def greatest(columns: Iterable[Column]) -> Column:
    """The one to name in a remedy, so that following it never gives the lesser power."""
    return max(columns, key=lambda column: max(column.numbers.values(), default=-math.inf))
