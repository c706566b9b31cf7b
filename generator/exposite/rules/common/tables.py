"""Limit tables, written once for the evaluation, the derivation and the rule page."""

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
    low_mhz: float
    high_mhz: float
    cells: Mapping[str, Formula]

    @property
    def label(self) -> str:
        return _range(self.low_mhz, self.high_mhz)


class StrictestLimit(NamedTuple):
    """The strictest place of a table within a band."""

    frequency_mhz: float
    formula: Formula
    on_edge: bool
    """Whether two rows that differ meet at this frequency."""


@dataclass(frozen=True, eq=False)
class Table:
    """Limits by frequency range. On the edge between two rows the lower holds, unless the rule gives it to one."""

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
    """`columns` maps each step's title to its symbol. A row is its two edges in MHz, then a cell or None a column."""
    built = []
    for low, high, *cells in rows:
        assert isinstance(low, float | int) and isinstance(high, float | int)
        formulas = {
            name: Formula(f"{name}, {_range(low, high)} MHz", symbol, cell, also=also)
            for (name, symbol), cell in zip(columns.items(), cells, strict=True)
            if cell is not None
        }
        built.append(Row(low, high, formulas))
    return Table(title, columns, tuple(built), lower_edges_included)


def _range(low: float, high: float) -> str:
    if high == float("inf"):
        return f"from {low:,g}"
    return f"{low:,g}–{high:,g}" if low else f"below {high:,g}"


class _LimitAtFrequency(NamedTuple):
    frequency_mhz: float
    formula: Formula
    limit: float


@lru_cache(maxsize=4096)
def strictest(limits: Table, column: str, bands: tuple[Band, ...]) -> StrictestLimit:
    """Where a column is lowest. Within a row a cell only rises or only falls, so the ends of each overlap decide."""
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
    return strictest(limits, column, ((frequency_mhz, frequency_mhz),)).formula(f=frequency_mhz)


def frequencies_to_try(bands: Iterable[Band], breakpoints: Iterable[float] = ()) -> list[float]:
    """Both edges of each band and every breakpoint between them, highest first."""
    inside = [point for point in breakpoints if any(low < point < high for low, high in bands)]
    return sorted({*inside, *(edge for band in bands for edge in band)}, reverse=True)


def lowest(candidates: Iterable[T], value: Callable[[T], float]) -> T:
    """The candidate with the lowest value; on a tie, the first."""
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
