"""A column of a table with what it is read as, and one value in it."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from exposite.device.quantities import FieldStrength, Tolerance
from exposite.problems import quoted
from exposite.tables.headers import VOCABULARY, Meaning, is_blank, is_figure, plain
from exposite.tables.log import Log
from exposite.tables.sheets import Cell

# Figures in dB are often printed without their trailing zeros, so their last digit says little.
_DB_ROUNDING = 0.05
_POWERS = ("power", "eirp", "erp", "measured_power", "unnamed power")
DECLARED = ("maximum", "tune-up", "nominal")


class Reading(NamedTuple):
    """A cell as a device file spells it."""

    text: str
    parsed: Any = None
    kind: str = ""
    """`eirp`, `erp` or `power`, where the cell itself says which it is."""
    fault: str = ""


@dataclass(frozen=True, eq=False)
class Column:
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
    reason: str = ""
    readings: tuple[Reading | None, ...] = ()

    def __str__(self) -> str:
        if not self.label:
            return self.head.text
        return f"{'row' if self.label.isdigit() else 'column'} {self.label} {quoted(self.head.text)}"

    @cached_property
    def texts(self) -> list[str]:
        return [plain(cell.text) for cell in self.cells if not is_blank(cell.text)]

    @cached_property
    def numbers(self) -> dict[int, float]:
        """The first number of each figure, by row. It serves to compare columns, and is never written out."""
        found = (is_figure(cell.text) and re.search(r"-?\d*[.,]?\d+", plain(cell.text)) for cell in self.cells)
        return {at: float(match[0].replace(",", ".")) for at, match in enumerate(found) if match}

    @cached_property
    def values(self) -> dict[int, "Value"]:
        """By row, those that could be read."""
        return {
            at: Value(self, self.cells[at], self.role, each.text, each.parsed)
            for at, each in enumerate(self.readings)
            if each and not each.fault
        }

    @property
    def ignore(self) -> str:
        return f"--column ignore={self.label}"

    @property
    def strange_words(self) -> str:
        """Those that are unknown, or out of place in the header of a power or a frequency."""
        understood = VOCABULARY["understood"]
        fitting = understood[self.role] + ([] if self.role == "frequency" else understood["any power"])
        words = " ".join(word for word, term in self.header.words if term not in fitting)
        return words and quoted(words)

    @property
    def is_after_loss(self) -> bool:
        return self.says("including") and self.says("loss", "cable")

    @property
    def is_net(self) -> bool:
        return self.says("net", "total") or self.is_after_loss

    def says(self, *terms: str) -> bool:
        return self.header.has(*terms)

    def shows(self, pattern: str) -> bool:
        return any(re.search(pattern, text) for text in self.texts)

    def left_out(self, reason: str) -> "Column":
        return replace(self, role="left out", reason=reason)


class Columns(tuple[Column, ...]):
    def of(self, *roles: str) -> list[Column]:
        return [column for column in self if column.role in roles]

    def besides(self, column: Column) -> list[Column]:
        return [each for each in self if each is not column]

    def rivals(self, column: Column) -> list[Column]:
        return [each for each in self.of(column.role) if each is not column]

    def after(self, step: Callable[[Column, "Columns", Log], Column], log: Log) -> "Columns":
        """The step looks at each column that no option names, and gives it back as it is, or changed."""
        return Columns(column if column.chosen else step(column, self, log) for column in self)

    def is_highest(self, column: Column) -> bool:
        """Whether no other column has more power in any row. A remedy may offer no other as the power."""
        own = {at: value.top_db for at, value in column.values.items()} if column.role in _POWERS else column.numbers
        gains = {at: value.parsed.dbi for gain in self.of("gain") for at, value in gain.values.items()}
        for other in self.of(*_POWERS):
            has_gain = other.role in ("eirp", "erp") and column.role not in ("eirp", "erp")
            for at, value in other.values.items():
                rival = value.top_db - value.rounding_db - _DB_ROUNDING - (gains.get(at, 0) if has_gain else 0)
                if own.get(at, math.inf) < rival:
                    return False
        return True

    def offer(self, key: str, *candidates: Column) -> str:
        """The option that takes the highest of these as the power, or else where to put the power."""
        top = next((column for column in candidates if self.is_highest(column)), None)
        return f"--column {key}={top.label}" if top else "a column with the header 'Max tune-up power (dBm)'"


class Value(NamedTuple):
    column: Column
    cell: Cell
    key: str
    text: str
    parsed: Any

    def __str__(self) -> str:
        return f"{self.text} in {self.column}"

    @property
    def db(self) -> float:
        """Of a power or a field strength, without its tolerance."""
        return float(self.parsed.dbuv_m if isinstance(self.parsed, FieldStrength) else self.parsed.dbm)

    @property
    def top_db(self) -> float:
        return self.db + tolerance_db(self.parsed.tolerance)

    @property
    def rounding_db(self) -> float:
        """How far rounding can have moved the figure."""
        digits = re.search(r"\d*\.?(\d*)", self.text.lstrip("+-±<≤ "))
        if not digits or not digits[0].strip("0.") or re.match(r"[^a-zA-Z]*[dD][bB]", self.text):
            return _DB_ROUNDING
        return -10 * math.log10(1 - 0.5 * 10 ** -len(digits[1]) / float(digits[0]))


def tolerance_db(tolerance: Tolerance | None) -> float:
    if tolerance and tolerance.percent:
        return 10 * math.log10(1 + tolerance.value / 100)
    return tolerance.value if tolerance else 0.0


def strictest(values: list[Value], in_db: Callable[[Any], float], log: Log) -> Value | None:
    """Of several columns for one value, which must agree. `in_db` is by how much a value raises the power."""
    best = max(values, key=lambda value: in_db(value.parsed), default=None)
    for other in values:
        if best and in_db(best.parsed) - in_db(other.parsed) > 2 * _DB_ROUNDING:
            disagree(best, other, log)
    return best


def disagree(stricter: Value, laxer: Value, log: Log) -> None:
    """The remedy keeps the stricter figure."""
    fix = f", or keep the stricter with {laxer.column.ignore}" if laxer.column.label else ""
    log.problem(laxer.cell, f"{laxer} does not agree with {stricter}; mend the table{fix}")
