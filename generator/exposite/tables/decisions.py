"""Applies `decisions.yaml`: which columns get another role, are left out, or stop the import."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns, tolerance_db
from exposite.tables.headers import MIMO, load, plain
from exposite.tables.log import Log

Condition = Mapping[str, Any]

STEPS = load("decisions.yaml")


def decide(step: str, columns: Columns, log: Log) -> Columns:
    return Columns(decide_one(step, column, columns, log) for column in columns)


def decide_one(step: str, column: Column, columns: Columns, log: Log) -> Column:
    for decision in STEPS[step]:
        applies = not column.chosen or decision.get("even if chosen")
        if applies and _fits(column, columns, decision["if"]) and _fits(column, columns, decision.get("and", {})):
            if "stop" in decision:
                log.problem(column.head, _message(decision["stop"], decision["if"], column, columns))
            if "warn" in decision:
                log.warn(_message(decision["warn"], decision["if"], column, columns))
            if "left out" in decision:
                return column.left_out(decision["left out"])
            return replace(column, **decision["becomes"]) if "becomes" in decision else column
    return column


def _message(template: str, condition: Condition, column: Column, columns: Columns) -> str:
    others = columns.rivals(column) if "rival" in condition else columns.besides(column)
    wanted = condition.get("rival") or condition.get("beside", {})
    return template.format(
        column=column,
        other=next((each for each in others if _fits(each, columns, wanted)), None),
        as_power=columns.offer("power", column),
        as_erp=columns.offer("erp", column),
        give_the_total="give the total of all chains in the table, with the word 'total' in its header",
        leave_it_out=f"give {column.ignore}, and write the device's own `{column.role}`, if any, in the device file",
    )


def _fits(column: Column, columns: Columns, condition: Condition) -> bool:
    return all(TESTS[test](column, columns, wanted) for test, wanted in condition.items())


def _powers_fit(column: Column, columns: Columns, condition: Condition) -> bool:
    powers = columns.of("power") or columns.of(*POWER_KEYS)
    return bool(powers) and all(_fits(each, columns, condition) for each in powers)


def _is_always_on(column: Column, columns: Columns) -> bool:
    full = 100 if column.unit == "%" or column.shows("%") else 1
    return set(column.numbers.values()) <= {full} and not column.shows("[/:]")


def _is_repeat(column: Column, columns: Columns) -> bool:
    tops = [{at: round(value.top_db, 6) for at, value in each.values.items()} for each in columns.rivals(column)]
    return column.header.is_known and not column.values and bool(column.numbers) and column.numbers in tops


def _is_twin(column: Column, columns: Columns) -> bool:
    same = [each for each in columns.of(column.role) if (each.head.text, each.unit) == (column.head.text, column.unit)]
    return same[0] is not column


def _is_too_large_a_tolerance(column: Column, columns: Columns) -> bool:
    """Labs also put the maximum itself under "Tune-up tolerance (dBm)"."""
    most_db = 3 if column.unit == "dBm" else 6
    return any(tolerance_db(value.parsed) > most_db for value in column.values.values())


TESTS: dict[str, Callable[[Column, Columns, Any], object]] = {
    "role": lambda column, _, roles: column.role in roles,
    "named": lambda column, _, roles: column.header.role in roles,
    "rank": lambda column, _, ranks: column.rank in ranks,
    "unit": lambda column, _, units: column.unit in units,
    "says": lambda column, _, terms: column.says(*terms),
    "only": lambda column, _, terms: column.header.has_only(*terms),
    "header": lambda column, _, pattern: re.search(pattern, plain(column.head.text)),
    "shows": lambda column, _, pattern: column.shows(pattern),
    "all": lambda column, _, pattern: all(re.fullmatch(pattern, text) for text in column.texts),
    "is": lambda column, columns, traits: all(TRAITS[each](column, columns) for each in traits),
    "not": lambda column, columns, traits: not any(TRAITS[each](column, columns) for each in traits),
    "beside": lambda column, columns, wanted: any(_fits(each, columns, wanted) for each in columns.besides(column)),
    "rival": lambda column, columns, wanted: any(_fits(each, columns, wanted) for each in columns.rivals(column)),
    "powers": _powers_fit,
    "either": lambda column, columns, conditions: any(_fits(column, columns, each) for each in conditions),
    "unless": lambda column, columns, conditions: not any(_fits(column, columns, each) for each in conditions),
}
TRAITS: dict[str, Callable[[Column, Columns], object]] = {
    "chosen": lambda column, _: column.chosen,
    "known": lambda column, _: column.header.is_known,
    "hidden": lambda column, _: column.hidden,
    "empty": lambda column, _: not column.texts,
    "figures": lambda column, _: column.numbers,
    "positive": lambda column, _: any(number > 0 for number in column.numbers.values()),
    "negative": lambda column, _: any(number < 0 for number in column.numbers.values()),
    "strangely worded": lambda column, _: column.strange_words,
    "of one antenna": lambda column, _: column.header.antenna,
    "mimo": lambda column, _: column.shows(MIMO),
    "net": lambda column, _: column.is_net,
    "after loss": lambda column, _: column.is_after_loss,
    "first": lambda column, columns: column is columns[0],
    "highest": lambda column, columns: columns.is_highest(column),
    "highest of its kind": lambda column, columns: Columns(columns.of(column.role)).is_highest(column),
    "always on": _is_always_on,
    "repeat": _is_repeat,
    "twin": _is_twin,
    "too large a tolerance": _is_too_large_a_tolerance,
}
