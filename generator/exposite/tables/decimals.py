"""Decides whether the mark in a number such as 1.850 is a decimal mark or a thousands separator."""

import re

from exposite.problems import quoted
from exposite.reading.spelling import QuantityError
from exposite.tables.column import Column, Columns
from exposite.tables.headers import is_figure
from exposite.tables.log import Log
from exposite.tables.options import QUANTITY_KEYS
from exposite.tables.vocabulary import VOCABULARY

_MARKED = re.compile(r"\d+(?:[.,]\d+)+")
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# Hardly any device transmits here, and many do at a thousand times as much. 6.78 MHz is wireless power.
_UNLIKELY_MHZ = ((1, 6.76), (6.8, 10.7), (24, 24.25), (57, 66), (76, 81))


class Decimals:
    """Reads numbers such as 1.850 by what the rest of the table, or --decimal, shows about its decimal mark."""

    def __init__(self, columns: Columns, stated: str | None, delimiter: str, log: Log) -> None:
        self.log = log
        self.stated = {"point": {"."}, "comma": {","}}.get(stated or "")
        self.marks = {column: _marks(column) for column in columns if column.role not in ("name", "id", "radio")}
        # Versions and clause numbers have a point in every language, so only quantities speak for one.
        self.table_marks = {
            mark
            for column, marks in self.marks.items()
            for mark in marks
            if mark == "," or column.role in QUANTITY_KEYS
        }
        self.point_is_usual = delimiter != ";" and not any(
            re.search(VOCABULARY.decimal_comma, column.head.text.lower()) or column.shows(r"\d,\d\d? ?[gm]hz")
            for column in columns
        )

    def with_points(self, text: str, column: Column) -> str:
        """Rewrites the numbers in a cell with a decimal point and without thousands separators."""
        return _MARKED.sub(lambda match: self._with_point(match[0], text[match.end() :], column), text)

    def _with_point(self, digits: str, rest: str, column: Column) -> str:
        """Rewrites one number, or raises QuantityError if the table does not settle what its mark means."""
        if not _MAY_BE_THOUSANDS.fullmatch(digits):
            return digits.replace(",", ".") if len(re.findall("[.,]", digits)) == 1 else digits
        mark, whole, decimal = digits[-4], digits[:-4] + digits[-3:], digits.replace(",", ".")
        unit = match[0] if (match := re.search("[a-z%]+", rest.partition("±")[0] + " " + column.unit.lower())) else ""
        # Decibels, gigahertz, percentages and mantissas never run into thousands.
        if re.match("db|ghz|%|e$", unit) or column.role == "duty":
            return decimal
        sure = self.stated or self.marks[column]
        marks = sure or self.table_marks or ({"."} if mark == "." and self.point_is_usual else set())
        unlikely = "mhz" in (unit, column.unit.lower()) and any(
            low <= float(decimal) <= high for low, high in _UNLIKELY_MHZ
        )
        if len(marks) != 1 or (unlikely and mark in marks and not sure):
            raise QuantityError(f"can be {whole} or {decimal}; give --decimal point or --decimal comma")
        if mark not in marks:
            self.log.warn(f"{quoted(mark)} in {column} is read as a thousands separator")
        return decimal if mark in marks else whole


def _marks(column: Column) -> set[str]:
    """Returns the decimal marks of those figures in a column that can be read in only one way."""
    texts = {cell.text for cell in column.cells if not cell.exact}
    numbers = (digits for text in texts if is_figure(text) for digits in _MARKED.findall(text))
    return {
        marks[-1]
        for digits in numbers
        if (column.unit.startswith("dB") or not _MAY_BE_THOUSANDS.fullmatch(digits))
        and (marks := re.findall("[.,]", digits)).count(marks[-1]) == 1
    }
