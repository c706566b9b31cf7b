"""A table's columns with the meaning that each has been given, and the values in them."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from exposite.device.quantities import FieldStrength, Tolerance
from exposite.problems import quoted
from exposite.tables.headers import Meaning, is_blank, is_figure, plain
from exposite.tables.log import Log
from exposite.tables.sheets import Cell
from exposite.tables.vocabulary import VOCABULARY

# Figures in dB are often printed without their trailing zeros, so their last digit says little.
_DB_ROUNDING = 0.05
_POWERS = ("power", "eirp", "erp", "measured_power", "unnamed power")
DECLARED = ("maximum", "tune-up", "nominal")


class Reading(NamedTuple):
    """One cell read as a quantity and spelt as in a device file, or the reason why it cannot be read."""

    text: str
    parsed: Any = None
    kind: str = ""
    """`eirp`, `erp`, `power` or `field_strength`, where the cell itself says which it is."""
    fault: str = ""


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table: its header, its cells, and the role and unit that the import has given it.

    The `role` is what the column holds, such as "power" or "gain". The `rank` of a power says how it relates to the
    tune-up maximum, such as "nominal" or "measured".
    """

    label: str
    """What `--column` calls it. Empty for the values of an option."""
    head: Cell
    cells: tuple[Cell, ...]
    header: Meaning
    role: str
    """A transmitter's key, another role of `vocabulary.yaml`, `left out`, or empty while it is unknown."""
    unit: str = ""
    rank: str = ""
    hidden: bool = False
    chosen: bool = False
    """Whether an option names it."""
    has_given_unit: bool = False
    """Whether --unit gives its unit."""
    of_one_chain: bool = False
    """Whether it is one of several columns that each give the power of one antenna."""
    reason: str = ""
    readings: tuple[Reading | None, ...] = ()

    def __str__(self) -> str:
        if not self.label:
            return self.head.text
        return f"{'row' if self.label.isdigit() else 'column'} {self.label} {quoted(self.head.text)}"

    @cached_property
    def texts(self) -> list[str]:
        """The normalised text of every cell that is not blank."""
        return [plain(cell.text) for cell in self.cells if not is_blank(cell.text)]

    @cached_property
    def numbers(self) -> dict[int, float]:
        """The first number in each cell with a figure, by row. These only serve to compare columns."""
        matches = (is_figure(cell.text) and re.search(r"-?\d*[.,]?\d+", plain(cell.text)) for cell in self.cells)
        return {row_index: float(match[0].replace(",", ".")) for row_index, match in enumerate(matches) if match}

    @cached_property
    def values(self) -> dict[int, "Value"]:
        """The values of the cells that could be read, by row."""
        return {
            row_index: Value(self, self.cells[row_index], self.role, reading.text, reading.parsed)
            for row_index, reading in enumerate(self.readings)
            if reading and not reading.fault
        }

    @property
    def ignore(self) -> str:
        """The command-line option that leaves this column out."""
        return f"--column ignore={self.label}"

    @property
    def strange_words(self) -> str:
        """The header's words that are unknown or do not suit a power or a frequency, in quotes, or else ""."""
        understood = VOCABULARY.understood
        fitting = understood[self.role] + ([] if self.role == "frequency" else understood["any power"])
        fitting += ["minimum"] if self.rank == "maximum" and self.says("maximum") and self.shows("/") else []
        words = " ".join(word for word, term in self.header.words if term not in fitting)
        return words and quoted(words)

    @property
    def is_after_loss(self) -> bool:
        """Whether the header says that the cable loss is already included."""
        return self.says("including") and self.says("loss", "cable")

    @property
    def is_net(self) -> bool:
        """Whether the header calls the figure a net or total one."""
        return self.says("net", "total") or self.is_after_loss

    def says(self, *terms: str) -> bool:
        """Tells whether the header has a word for one of these terms of the vocabulary."""
        return self.header.has(*terms)

    def shows(self, pattern: str) -> bool:
        """Tells whether any cell matches the regular expression."""
        return any(re.search(pattern, text) for text in self.texts)

    def left_out(self, reason: str) -> "Column":
        """Returns a copy of the column that is marked as not used, with the reason for the report."""
        return replace(self, role="left out", reason=reason)


class Columns(tuple[Column, ...]):
    """All the columns of one table."""

    def of(self, *roles: str) -> list[Column]:
        """Returns the columns that have one of these roles."""
        return [column for column in self if column.role in roles]

    def besides(self, column: Column) -> list[Column]:
        """Returns all the other columns."""
        return [other for other in self if other is not column]

    def rivals(self, column: Column) -> list[Column]:
        """Returns the other columns that have the same role as this one."""
        return [other for other in self.of(column.role) if other is not column]

    def after(self, step: Callable[[Column, "Columns", Log], Column], log: Log) -> "Columns":
        """Returns the columns that `step` makes of these. A column that the user named with --column stays as it is."""
        return Columns(column if column.chosen else step(column, self, log) for column in self)

    def is_highest(self, column: Column) -> bool:
        """Tells whether no other column has more power in any row. Only such a column may be suggested as the power."""
        powers_db = (
            {row_index: value.top_db for row_index, value in column.values.items()}
            if column.role in _POWERS
            else column.numbers
        )
        gains = {row_index: value.parsed.dbi for gain in self.of("gain") for row_index, value in gain.values.items()}
        for other in self.of(*_POWERS):
            has_gain = other.role in ("eirp", "erp") and column.role not in ("eirp", "erp")
            for row_index, value in other.values.items():
                rival = value.top_db - value.rounding_db - _DB_ROUNDING - (gains.get(row_index, 0) if has_gain else 0)
                if powers_db.get(row_index, math.inf) < rival:
                    return False
        return True

    def offer(self, key: str, *candidates: Column) -> str:
        """Returns the words for taking the highest candidate as `key`, such as "--column power=D".

        If no candidate is the highest power in every row, the words ask for a new column instead.
        """
        top = next((column for column in candidates if self.is_highest(column)), None)
        return f"--column {key}={top.label}" if top else "a column with the header 'Max tune-up power (dBm)'"


class Value(NamedTuple):
    """One cell's quantity, with the device-file key that it is written under."""

    column: Column
    cell: Cell
    key: str
    text: str
    parsed: Any

    def __str__(self) -> str:
        return f"{self.text} in {self.column}"

    @property
    def db(self) -> float:
        """The power in dBm or the field strength in dBµV/m, without its tolerance."""
        return float(self.parsed.dbuv_m if isinstance(self.parsed, FieldStrength) else self.parsed.dbm)

    @property
    def top_db(self) -> float:
        """The power in dBm or the field strength in dBµV/m, plus any tolerance that the cell itself states."""
        return self.db + tolerance_db(self.parsed.tolerance)

    @property
    def rounding_db(self) -> float:
        """The most, in dB, by which rounding to the printed digits can have changed the figure."""
        digits = re.search(r"\d*\.?(\d*)", self.text.lstrip("+-±<≤ "))
        if not digits or not digits[0].strip("0.") or re.match(r"[^a-zA-Z]*[dD][bB]", self.text):
            return _DB_ROUNDING
        return -10 * math.log10(1 - 0.5 * 10 ** -len(digits[1]) / float(digits[0]))


def tolerance_db(tolerance: Tolerance | None) -> float:
    """Converts a tolerance to dB. A missing tolerance is 0 dB."""
    if tolerance and tolerance.percent:
        return 10 * math.log10(1 + tolerance.value / 100)
    return tolerance.value if tolerance else 0.0


def strictest(values: list[Value], in_db: Callable[[Any], float], log: Log) -> Value | None:
    """Returns the value that gives the most exposure, and logs a problem for each other value that disagrees.

    `in_db` tells by how many dB a value raises the power.
    """
    best = max(values, key=lambda value: in_db(value.parsed), default=None)
    for other in values:
        if best and in_db(best.parsed) - in_db(other.parsed) > 2 * _DB_ROUNDING:
            report_disagreement(best, other, log)
    return best


def report_disagreement(stricter: Value, laxer: Value, log: Log) -> None:
    """Logs the problem that two columns contradict each other, and suggests keeping the stricter figure."""
    fix = f", or keep the stricter with {laxer.column.ignore}" if laxer.column.label else ""
    log.problem(laxer.cell, f"{laxer} does not agree with {stricter}; mend the table{fix}")
