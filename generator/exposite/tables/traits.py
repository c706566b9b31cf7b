"""The traits of a column that `decisions.yaml` can ask for under `is` and `not`."""

import re
from collections.abc import Callable

from exposite.tables.column import Column, Columns, tolerance_db
from exposite.tables.headers import MIMO, is_test_condition, names_a_region, names_an_antenna


def _is_always_on(column: Column, columns: Columns) -> bool:
    """Tells whether a duty column says 100 % in every row."""
    full = 100 if column.unit == "%" or column.shows("%") else 1
    return set(column.numbers.values()) <= {full} and not column.shows("[/:]")


def _is_repeat(column: Column, columns: Columns) -> bool:
    """Tells whether a column without a unit only repeats another power column, as `1.7±1` does beside 2.7 dBm."""
    tops = [
        {row_index: round(value.top_db, 6) for row_index, value in rival.values.items()}
        for rival in columns.rivals(column)
    ]
    spreads = {
        row_index: re.search(r"± ?(\d+(?:\.\d+)?)$", column.cells[row_index].text) for row_index in column.numbers
    }
    numbers = {
        row_index: round(column.numbers[row_index] + float(spread[1] if spread else 0), 6)
        for row_index, spread in spreads.items()
    }
    return column.header.is_known and not column.values and bool(numbers) and numbers in tops


def _duplicates_earlier_column(column: Column, columns: Columns) -> bool:
    """Tells whether an earlier column has the same role, unit and words. Their numbers may differ."""
    same = [other for other in columns.of(column.role) if (other.header, other.unit) == (column.header, column.unit)]
    return same[0] is not column


def _is_too_large_a_tolerance(column: Column, columns: Columns) -> bool:
    """Tells whether a tolerance is implausibly large. Labs also put the maximum under "Tune-up tolerance (dBm)"."""
    most_db = 3 if column.unit == "dBm" else 6
    return any(tolerance_db(value.parsed) > most_db for value in column.values.values())


def _holds_regions(column: Column) -> bool:
    """Tells whether a column names a region in every row that is not for all regions."""
    limited = [text for text in column.texts if text not in ("all", "global", "worldwide")]
    return bool(limited) and all(map(names_a_region, limited))


TRAITS: dict[str, Callable[[Column, Columns], object]] = {
    "chosen": lambda column, _: column.chosen,
    "given a unit": lambda column, _: column.has_given_unit,
    "antenna kind": lambda column, _: names_an_antenna(column.head.text),
    "known": lambda column, _: column.header.is_known,
    "hidden": lambda column, _: column.hidden,
    "empty": lambda column, _: not column.texts,
    "figures": lambda column, _: column.numbers,
    "positive": lambda column, _: any(number > 0 for number in column.numbers.values()),
    "negative": lambda column, _: any(number < 0 for number in column.numbers.values()),
    "strangely worded": lambda column, _: column.strange_words,
    "of one antenna": lambda column, _: column.header.antenna,
    "of one chain": lambda column, _: column.of_one_chain,
    "mimo": lambda column, _: column.shows(MIMO),
    "regions": lambda column, _: _holds_regions(column),
    "test conditions": lambda column, _: all(map(is_test_condition, column.texts)),
    "net": lambda column, _: column.is_net,
    "after loss": lambda column, _: column.is_after_loss,
    "first": lambda column, columns: column is columns[0],
    "highest": lambda column, columns: columns.is_highest(column),
    "highest of its kind": lambda column, columns: Columns(columns.of(column.role)).is_highest(column),
    "always on": _is_always_on,
    "repeat": _is_repeat,
    "twin": _duplicates_earlier_column,
    "too large a tolerance": _is_too_large_a_tolerance,
}
