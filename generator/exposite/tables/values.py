"""From a cell to a quantity as a device file spells it."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from exposite.problems import quoted, refusal
from exposite.reading import quantities
from exposite.reading.spelling import NUMBER, QuantityError, normalise
from exposite.tables.column import Column, Columns
from exposite.tables.decimals import Decimals
from exposite.tables.grid import Cell, Log
from exposite.tables.headers import is_figure, recased
from exposite.tables.options import QUANTITY_KEYS, Options, pairs

_PARSERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("power", "eirp", "erp", "measured_power"), quantities.power),
    "frequency": quantities.bands_mhz,
    "field_strength": quantities.field_strength,
    "tolerance": quantities.tolerance,
    "gain": quantities.gain,
    "loss": quantities.loss_db,
    "duty": quantities.duty,
}
_USUAL_UNITS = {"frequency": "MHz", "field_strength": '"dBuV/m @ 3 m"', "gain": "dBi", "duty": "%", "tolerance": "dB"}
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    r"\d\d?([/.-])\d\d?\1(?:19|20)\d\d\b|(?:19|20)\d\d([/.-])\d\d?\2\d\d?\b|"
    rf"\d\d?[-. ]+{_MONTH}|{_MONTH}[- ]\d\d$"
)
_CHANNEL_FIRST = re.compile(r"(?:ch\.? ?)?\d{1,3} ?[/(] ?(\d{4}[^/()]*)\)?|(\d[^()]*?) ?\(ch[^()]*\)")
_POWER_RANGE = re.compile(rf"({NUMBER}) ?(?:~|to) ?({NUMBER})")
# Figures in dB are often printed without their trailing zeros, so their last digit says little.
_DB_ROUNDING = 0.05


class Value(NamedTuple):
    text: str
    parsed: Any
    cell: Cell
    column: Column | None
    """None for a value from `--set`."""

    def __str__(self) -> str:
        return f"{self.text} in {self.column or '--set'}"

    def rounding_db(self) -> float:
        """How far rounding can have moved the figure."""
        digits = re.search(r"\d*\.?(\d*)", self.text.lstrip("+-± "))
        if not digits or not digits[0].strip("0.") or re.match(r"[^a-zA-Z]*[dD][bB]", self.text):
            return _DB_ROUNDING
        decimals = len(digits[0].partition(".")[2])
        return -10 * math.log10(1 - 0.5 * 10**-decimals / float(digits[0]))


class Values:
    """Reads the cells of one table."""

    def __init__(self, columns: Columns, options: Options, delimiter: str, log: Log) -> None:
        self.columns, self.log = columns, log
        self.decimals = Decimals(columns, options.decimal, delimiter, log)
        self.given = dict(pairs(options.values))
        self.given_to: set[str] = set()
        for key, text in self.given.items():
            try:
                _PARSERS.get(key, str)(text)
            except QuantityError as error:
                raise refusal(f"--set {key}: {quoted(text)} {error}") from None

    def row(self, index: int) -> dict[str, list[Value]] | None:
        """A row's values by key, or None if any is bad."""
        found: dict[str, list[Value]] = {key: [] for key in QUANTITY_KEYS}
        good = True
        for column in self.columns.of(*QUANTITY_KEYS):
            if column.has(index):
                value = self._read(column, index)
                found[column.key] += [value] if value else []
                good &= value is not None
        for key, text in self.given.items():
            if key in found and not found[key]:
                found[key] = [Value(text, _parsed(key, text), self.columns[0].cells[index], None)]
                self.given_to.add(key)
        return found if good else None

    def _read(self, column: Column, index: int) -> Value | None:
        cell, unit = column.cells[index], column.unit
        if cell.fault:
            self.log.problem(cell, f"the cell in {column} {cell.fault}")
            return None
        if column.key == "field_strength" and "@" not in unit:
            for each in self.columns.of("distance")[:1]:
                unit += f" @ {each.cells[index].text} {each.unit * each.cells[index].text[-1:].isdigit()}".rstrip()
        text = ""
        try:
            text = self._plain(column, cell)
            return Value(*_with_unit(column.key, text, unit), cell, column)
        except QuantityError as error:
            usual = _USUAL_UNITS.get(column.key, "dBm")
            if text and is_figure(text) and _lacks_unit(column.key, text, unit):
                message = f"{column} does not give its unit in full; give it, as in --unit {column.key}={usual}"
                self.log.problem(column.head, message, once=True)
            else:
                self.log.problem(cell, f"{quoted(cell.text)} in {column} {error}")
            return None

    def _plain(self, column: Column, cell: Cell) -> str:
        text = normalise(cell.text)
        if _DATE.match(text):
            raise QuantityError("looks like a date that Excel made of it; format the cell as text and type it again")
        if column.key == "frequency":
            if (match := _CHANNEL_FIRST.fullmatch(text)) and ("ch" in text or column.says(r"\bch")):
                text = match[1] or match[2]
            if re.fullmatch(r"\d{4},\d{4}|\d{1,3} ?/ ?\d{4}.*", text) and "hz" not in text.partition("/")[0]:
                raise QuantityError("is not clearly one frequency or a list; give each frequency its unit")
        if not cell.exact:
            text = self.decimals.with_points(text, column)
        if _PARSERS[column.key] is quantities.power and (match := _POWER_RANGE.match(text)):
            self.log.warn(f"of a range in {column}, the upper end is taken", cell)
            text = max(match[1], match[2], key=_number) + text[match.end() :]
        return text


def _number(text: str) -> float:
    try:
        return float(text.replace(" ", ""))
    except ValueError:
        raise QuantityError("is not a plain range; write the maximum alone") from None


def _lacks_unit(key: str, text: str, unit: str) -> bool:
    if key == "field_strength":
        return "@" not in text + unit
    return text[-1].isdigit() and (not unit or (unit == "dB" and key not in ("tolerance", "loss", "duty")))


@lru_cache(maxsize=4096)
def _parsed(key: str, text: str) -> Any:
    return _PARSERS[key](text)


@lru_cache(maxsize=4096)
def _with_unit(key: str, text: str, unit: str) -> tuple[str, Any]:
    """A cell's own unit wins over its column's."""
    bare = not re.search(r"[^\W\de]|%", text.replace("to", "").replace("max", ""))
    if key == "tolerance":
        text, unit = text.replace("dbm", "db"), unit.replace("dBm", "dB")
    if key == "duty" and re.search("[/:]", text):
        unit = ""
    after_number = re.sub(rf"^({NUMBER})", lambda match: f"{match[1]} {unit} ", text)
    if key == "field_strength":
        level, _, distance = unit.partition("@")
        text = re.sub(rf"^({NUMBER}) ?(?=±|$)", lambda match: f"{match[1]} {level} ", text)
        spellings = [text, f"{text} @ {distance}", f"{text} db @ {distance}"]
    else:
        spellings = [f"{text} {unit}", after_number] if bare else [text, after_number]
    errors = []
    for each in spellings:
        each = recased(" ".join(re.sub(r"(?<=\S) ?± ?", " ± ", each).split()))
        try:
            return each, _parsed(key, each)
        except QuantityError as error:
            errors.append(error)
    raise errors[0]
