"""Collects what the import has to say: the problems that stop it, and the notes and warnings of its report."""

from collections.abc import Iterable

from exposite.problems import InputError, Problem, quoted
from exposite.reading import limits
from exposite.tables.sheets import Cell, letter


def listed(items: Iterable[object], most: int = 12) -> str:
    """Joins the distinct items with commas, and only counts those beyond the first `most`."""
    texts = list(dict.fromkeys(map(str, items)))
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


class Log:
    """The problems, notes and warnings of one import. Problems are collected so that one run shows them all."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.problems: dict[str, Problem] = {}
        self.row_texts: dict[int, str] = {}
        """How each data row of a PDF begins, by its line, since a PDF viewer shows no line numbers."""
        self.notes: list[str] = []
        self.warnings: dict[str, list[Cell]] = {}

    def problem(self, cell: Cell, message: str) -> None:
        """Records a problem at a cell. It will stop the import."""
        message = f"sheet {quoted(cell.sheet)}: {message}" if cell.sheet else message
        if cell.page:
            row = f", row {quoted(self.row_texts[cell.line])}" if cell.line in self.row_texts else ""
            message = f"page {cell.page}{row}: {message}"
        problem = Problem(self.path, cell.line, cell.column, message)
        self.problems.setdefault(message if cell.page else str(problem), problem)
        if len(self.problems) > limits.PROBLEMS:
            self.stop_if_problems()

    def note(self, line: str) -> None:
        """Adds a line to the report, unless the report has it already."""
        if line not in self.notes:
            self.notes.append(line)

    def warn(self, message: str, *cells: Cell) -> None:
        """Records a warning. The report prints each warning once, with all of its cells."""
        self.warnings.setdefault(message, []).extend(cells)

    def stop_if_problems(self) -> None:
        """Raises InputError with the recorded problems, if there are any."""
        problems = sorted(self.problems.values())
        if len(problems) > limits.PROBLEMS:
            problems[-1] = problems[-1]._replace(message="there are more problems; mend those above and run again")
        if problems:
            raise InputError(problems)

    def report(self) -> list[str]:
        """Returns the lines of the report: the notes, and then the warnings."""
        lines = list(self.notes)
        for message, cells in self.warnings.items():
            if cells and cells[0].page:
                message += f" (on page {listed(cell.page for cell in cells)})"
            elif cells:
                message += f" (at {listed(f'{letter(cell.column)}{cell.line}' for cell in cells)})"
            lines.append(f"Warning: {message}.")
        return lines
