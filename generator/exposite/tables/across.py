"""Rearranges a table that has a column for each channel, test condition, region or antenna, so that each has a row."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from exposite.reading.keys import POWER_KEYS
from exposite.tables.headers import is_blank, meaning
from exposite.tables.sheets import Grid, Row, cell_at
from exposite.tables.vocabulary import VOCABULARY

_POWERS = (*POWER_KEYS, "unnamed power")


class _Kind(NamedTuple):
    """One way in which several columns of one quantity can differ, such as by channel or by region."""

    head: str
    """The header of the column that gets their labels."""
    roles: tuple[str, ...]
    """The roles that the columns may have."""
    label: str
    """The pattern of the words that tell them apart."""


_CH_NUMBER = re.compile(r"(?i)\bch\.? ?(\d+)\b")
_POSITION = r"(?:low(?:est)?|mid(?:dle)?|high(?:est)?)(?: ch(?:annel)?\b\.?)?(?! power)|[lmh]ch"
_CHANNEL = rf"{_POSITION}|ch(?:annel)?\.? ?\d+|(?!2400|[56]000)\d{{3,}}(?:\.\d+)?(?: ?mhz)?(?! ?[kmg]?hz)"
_CONDITION = rf"{VOCABULARY.extreme_conditions}|normal|extreme"
_KINDS = (
    _Kind("Test condition", _POWERS, _CONDITION),
    _Kind("Channel", _POWERS, _CHANNEL),
    _Kind("Region", _POWERS, VOCABULARY.region_names),
    _Kind("Antenna", ("gain",), VOCABULARY.antenna_kinds),
)


def _label_pattern(kind: _Kind) -> re.Pattern[str]:
    return re.compile(rf"(?i)(?<![\w.])(?:{kind.label})(?!\w)")


def is_label(text: str) -> bool:
    """Tells whether a cell names only a channel, a test condition or a region, and so may be part of a header."""
    return any(
        re.search(r"\w", text) and not re.search(r"\w", _label_pattern(kind).sub("", text)) for kind in _KINDS[:3]
    )


def unpivot(grid: Grid) -> Grid:
    """Turns columns such as "Power, low ch" and "Power, high ch" into one power column and a row for each label.

    Every column keeps its letter, because options refer to it.
    """
    grid = grid._replace(header=_with_chains_spelt_out(grid.header))
    for kind in _KINDS:
        if labels := _labels(grid.header, kind):
            header, first = list(_row_with_one_label(grid.header, labels, min(labels), kind.head)), min(labels)
            header[first] = header[first]._replace(text=_without_label(header[first].text, kind))
            parts = [list(_row_for_each_label(row, labels)) for row in grid.rows]
            sections = tuple(section for section, rows in zip(grid.sections, parts, strict=True) for _ in rows)
            grid = grid._replace(header=tuple(header), rows=tuple(chain(*parts)), sections=sections)
    return grid


def _with_chains_spelt_out(header: Row) -> Row:
    """Rewrites powers under `Ch0` and `Ch1` as those of chains. No lab tests only a band's first channels."""
    powers = [cell for cell in header if meaning(cell.text).role in _POWERS and _CH_NUMBER.search(cell.text)]
    numbers = sorted({int(number) for cell in powers for number in _CH_NUMBER.findall(cell.text)})
    if len(numbers) < 2 or numbers[0] > 1 or numbers[-1] - numbers[0] >= len(numbers):
        return header
    return tuple(
        cell._replace(text=_CH_NUMBER.sub(r"Chain \1", cell.text)) if cell in powers else cell for cell in header
    )


def _labels(header: Row, kind: _Kind) -> dict[int, str]:
    """Maps the index of each power or gain column to its label, such as "low ch".

    The result is empty unless there are several such columns, whose headers differ in nothing but their labels.
    """
    rests = {index: meaning(_without_label(cell.text, kind)) for index, cell in enumerate(header)}
    rests = {index: rest for index, rest in rests.items() if rest.role in kind.roles}
    labels = {index: " ".join(_label_pattern(kind).findall(header[index].text)) for index in rests}
    are_distinct = len({*labels.values()} - {""}) == len(labels) > 1
    return labels if are_distinct and len({*rests.values()}) == 1 else {}


def _without_label(text: str, kind: _Kind) -> str:
    return " ".join(re.sub(r"[(\[][ /,]*[)\]]", "", _label_pattern(kind).sub(" ", text)).split())


def _row_for_each_label(row: Row, labels: dict[int, str]) -> Iterator[Row]:
    """Yields a row for each labelled cell that is filled. A row without any is kept, so that it is reported."""
    for index in [index for index in labels if not is_blank(cell_at(row, index).text)] or [min(labels)]:
        yield _row_with_one_label(row, labels, index, labels[index])


def _row_with_one_label(row: Row, labels: dict[int, str], kept: int, label: str) -> Row:
    """Returns a row with the cell at `kept` in the first labelled column, `label` in the second, and the rest empty."""
    cells = [cell_at(row, index) for index in range(max(len(row), max(labels) + 1))]
    first, second, *_ = labels
    value = cells[kept]
    for index in labels:
        cells[index] = cells[index]._replace(text=label if index == second else "", fault="", copied=False)
    cells[first] = value
    return tuple(cells)
