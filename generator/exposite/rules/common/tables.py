"""Defines limit tables, which the evaluation, the derivation and the rule page all read."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

from exposite.calc.compare import below
from exposite.calc.expr import Operand, Symbol
from exposite.calc.formula import Formula, Step
from exposite.rules.common.source import Band

T = TypeVar("T")


class Row(NamedTuple):
    """One frequency range of a limit table, with a formula for each column that has a limit there."""

    low_mhz: float
    high_mhz: float
    cells: Mapping[str, Formula]

    @property
    def label(self) -> str:
        return _range_label(self.low_mhz, self.high_mhz)


class StrictestLimit(NamedTuple):
    """The frequency within a band at which a table's limit is lowest, and the formula of that limit."""

    frequency_mhz: float
    formula: Formula
    on_edge: bool
    """Whether two rows that differ meet at this frequency."""


@dataclass(frozen=True, eq=False)
class Table:
    """A table of limits by frequency range.

    On the edge between two rows the lower limit holds, unless the rule says that each row includes its lower edge.
    """

    title: str
    columns: Mapping[str, Symbol]
    rows: tuple[Row, ...]
    lower_edges_included: bool = False

    @property
    def range_mhz(self) -> Band:
        return self.rows[0].low_mhz, self.rows[-1].high_mhz


def table(
    title: str,
    columns: Mapping[str, Symbol],
    *rows: tuple[Operand | None, ...],
    also: Formula | None = None,
    lower_edges_included: bool = False,
) -> Table:
    """Builds a limit table from rows as a regulation prints them.

    `columns` maps the title of each column to its symbol. A row has its two edges in MHz, and then a limit or None for
    each column.
    """
    built = []
    for low, high, *cells in rows:
        assert isinstance(low, float | int) and isinstance(high, float | int)
        formulas = {
            name: Formula(f"{name}, {_range_label(low, high)} MHz", symbol, cell, also=also)
            for (name, symbol), cell in zip(columns.items(), cells, strict=True)
            if cell is not None
        }
        built.append(Row(low, high, formulas))
    return Table(title, columns, tuple(built), lower_edges_included)


def _range_label(low: float, high: float) -> str:
    """Prints the frequency range of a row."""
    if high == float("inf"):
        return f"from {low:,g}"
    return f"{low:,g}–{high:,g}" if low else f"below {high:,g}"


class _LimitAtFrequency(NamedTuple):
    """The limit at one of the frequencies that `strictest` tries."""

    frequency_mhz: float
    formula: Formula
    limit: float


@lru_cache(maxsize=4096)
def strictest(limits: Table, column: str, bands: tuple[Band, ...]) -> StrictestLimit:
    """Finds the frequency within the bands at which a column has its lowest limit.

    Within one row a limit only rises or only falls, so it is enough to try both ends of each overlap.
    """
    places = []
    for low_mhz, high_mhz in bands:
        for row in limits.rows:
            if column not in row.cells or high_mhz < row.low_mhz or row.high_mhz < low_mhz:
                continue
            if limits.lower_edges_included and low_mhz == row.high_mhz:
                continue
            for mhz in (max(low_mhz, row.low_mhz), min(high_mhz, row.high_mhz)):
                # A distance scales every row alike, so any one will do to compare them.
                places.append(_LimitAtFrequency(mhz, row.cells[column], row.cells[column].evaluate({"f": mhz, "R": 1})))
    worst = lowest(sorted(places, key=lambda place: -place.frequency_mhz), lambda place: place.limit)
    on_edge = any(place.frequency_mhz == worst.frequency_mhz and below(worst.limit, place.limit) for place in places)
    return StrictestLimit(worst.frequency_mhz, worst.formula, on_edge)


def limit_at(limits: Table, column: str, frequency_mhz: float) -> Step:
    """Returns the limit of one column at one frequency, as a step."""
    return strictest(limits, column, ((frequency_mhz, frequency_mhz),)).formula(f=frequency_mhz)


def frequencies_to_try(bands: Iterable[Band], breakpoints: Iterable[float] = ()) -> list[float]:
    """Returns both edges of each band and every breakpoint between them, highest first."""
    inside = [point for point in breakpoints if any(low < point < high for low, high in bands)]
    return sorted({*inside, *(edge for band in bands for edge in band)}, reverse=True)


def lowest(candidates: Iterable[T], value: Callable[[T], float]) -> T:
    """Returns the candidate with the lowest value, or the first of them on a tie."""
    first, *others = candidates
    for other in others:
        if below(value(other), value(first)):
            first = other
    return first


@dataclass(frozen=True, eq=False)
class Grid:
    """A table of plain numbers, for the rule page."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str | float, ...], ...]
    used_by: tuple[Formula, ...] = ()
    """If any formulas are listed, an exhibit prints the table only where a result uses one of them."""
