"""What the import has to say: the problems that stop it, and the report."""

from collections.abc import Iterable

from exposite.problems import InputError, Problem, quoted
from exposite.reading import limits
from exposite.tables.sheets import Cell, letter


def listed(items: Iterable[object], most: int = 12) -> str:
    texts = list(dict.fromkeys(map(str, items)))
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


class Log:
    """Collects problems, so that one run shows them all."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.problems: dict[str, Problem] = {}
        self.notes: list[str] = []
        self.warnings: dict[str, list[Cell]] = {}

    def problem(self, cell: Cell, message: str) -> None:
        message = f"sheet {quoted(cell.sheet)}: {message}" if cell.sheet else message
        problem = Problem(self.path, cell.line, cell.column, message)
        self.problems[str(problem)] = problem
        if len(self.problems) > limits.PROBLEMS:
            self.stop_if_problems()

    def warn(self, message: str, *cells: Cell) -> None:
        self.warnings.setdefault(message, []).extend(cells)

    def stop_if_problems(self) -> None:
        found = sorted(self.problems.values())
        if len(found) > limits.PROBLEMS:
            found[-1] = found[-1]._replace(message="there are more problems; mend those above and run again")
        if found:
            raise InputError(found)

    def report(self) -> list[str]:
        lines = list(self.notes)
        for message, cells in self.warnings.items():
            places = listed(f"{letter(cell.column)}{cell.line}" for cell in cells)
            lines.append(f"Warning: {message} (at {places})." if cells else f"Warning: {message}.")
        return lines
