"""Builds the description of a rule from the same tables and formulas that the rule calculates with."""

from collections.abc import Iterator
from itertools import groupby

from exposite.calc.expr import Symbol
from exposite.calc.figures import bare
from exposite.calc.formula import Formula
from exposite.device.settings import Settings
from exposite.publish.content.derivations import Note, note
from exposite.publish.content.document import Math, Table
from exposite.rules.common import tables
from exposite.rules.common.records import About, Caveat


def blocks(about: About, settings: Settings) -> Iterator[str | Table | Note]:
    """Yields the description of a method as paragraphs, tables and notes. Consecutive formulas share a table."""
    for are_formulas, parts in groupby(about, key=lambda part: isinstance(part, Formula)):
        if are_formulas:
            rows = [(part.title, Math(part), _units(part)) for part in parts if isinstance(part, Formula)]
            yield Table("formulas", ("Step", "Formula", "Units"), rows)
            continue
        for part in parts:
            if isinstance(part, tables.Table):
                yield _limits_table(part)
            elif isinstance(part, tables.Grid):
                rows_of_text = [[cell if isinstance(cell, str) else bare(cell) for cell in row] for row in part.rows]
                yield Table("plain", part.header, rows_of_text, "l" + "r" * (len(part.header) - 1), part.title)
            elif isinstance(part, Caveat):
                yield note(part, settings)
            elif isinstance(part, str):
                yield part


def _units(formula: Formula) -> tuple[str | Math, ...]:
    """Lists the symbols of a formula with their units, such as "P, EIRP in mW; d in mm"."""
    by_unit: dict[str, dict[str, Symbol]] = {}
    for symbol in (formula.result, *formula.symbols.values()):
        if symbol and symbol.unit:
            by_unit.setdefault(symbol.unit, {})[symbol.label] = symbol
    pieces: list[str | Math] = []
    for unit, symbols in by_unit.items():
        names: list[str | Math] = [piece for symbol in symbols.values() for piece in (", ", Math(symbol))]
        pieces += ["; ", *names[1:], f" in {unit}"]
    return tuple(pieces[1:])


def _limits_table(limits: tables.Table) -> Table:
    """Returns a table of limits with one row for each frequency range."""
    header = ("Frequency (MHz)", *(f"{name} ({symbol.unit})" for name, symbol in limits.columns.items()))
    rows = [
        (row.label, *(Math(row.cells[name].expr) if name in row.cells else "—" for name in limits.columns))
        for row in limits.rows
    ]
    return Table("plain", header, rows, caption=limits.title)
