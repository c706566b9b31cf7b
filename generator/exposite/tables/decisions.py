"""Applies `decisions.yaml`, which says which columns get another role, are left out, or stop the import."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns
from exposite.tables.data_files import parse, text_of
from exposite.tables.decision_schema import Condition, Decision, Steps
from exposite.tables.headers import plain
from exposite.tables.log import Log
from exposite.tables.traits import TRAITS

_STEPS: dict[str, list[Decision]] = {
    name.replace("_", " "): decisions for name, decisions in parse(text_of("decisions.yaml"), Steps)
}


def decide(step: str, columns: Columns, log: Log) -> Columns:
    """Applies one step of `decisions.yaml` to every column, and returns the columns with their new roles."""
    return Columns(decide_one(step, column, columns, log) for column in columns)


def decide_one(step: str, column: Column, columns: Columns, log: Log) -> Column:
    """Applies the first decision of a step that fits the column, and returns the column with its new role.

    The decision may also log a warning, or a problem that stops the import.
    """
    for decision in _STEPS[step]:
        applies = not column.chosen or decision.even_if_chosen
        if applies and _fits(column, columns, decision.if_) and _fits(column, columns, decision.and_):
            if decision.stop:
                log.problem(column.head, _message(decision.stop, decision.if_, column, columns))
            if decision.warn:
                log.warn(_message(decision.warn, decision.if_, column, columns))
            if decision.left_out:
                return column.left_out(decision.left_out)
            return replace(column, **decision.becomes.model_dump(exclude_unset=True)) if decision.becomes else column
    return column


def _message(template: str, condition: Condition, column: Column, columns: Columns) -> str:
    """Fills in the placeholders of a decision's message."""
    others = columns.rivals(column) if condition.rival else columns.besides(column)
    wanted = condition.rival or condition.beside or Condition()
    return template.format(
        column=column,
        other=next((other for other in others if _fits(other, columns, wanted)), None),
        as_power=columns.offer("power", column),
        as_erp=columns.offer("erp", column),
        give_the_total="give the total of all chains in the table, with the word 'total' in its header",
        leave_it_out=f"give {column.ignore}, and write the device's own `{column.role}`, if any, in the device file",
    )


def _fits(column: Column, columns: Columns, condition: Condition) -> bool:
    """Tells whether a column passes every test of a condition."""
    return all(_TESTS[test](column, columns, wanted) for test, wanted in condition.tests)


def _all_power_columns_fit(column: Column, columns: Columns, condition: Condition) -> bool:
    """Tells whether the table has power columns and all of them pass the tests of a condition.

    Columns of radiated power are looked at only if there is no column of conducted power.
    """
    powers = columns.of("power") or columns.of(*POWER_KEYS)
    return bool(powers) and all(_fits(power, columns, condition) for power in powers)


_TESTS: dict[str, Callable[[Column, Columns, Any], object]] = {
    "role": lambda column, _, roles: column.role in roles,
    "named": lambda column, _, roles: column.header.role in roles,
    "rank": lambda column, _, ranks: column.rank in ranks,
    "unit": lambda column, _, units: column.unit in units,
    "says": lambda column, _, terms: column.says(*terms),
    "only": lambda column, _, terms: column.header.has_only(*terms),
    "header": lambda column, _, pattern: re.search(pattern, plain(column.head.text)),
    "shows": lambda column, _, pattern: column.shows(pattern),
    "all": lambda column, _, pattern: all(re.fullmatch(pattern, text) for text in column.texts),
    "is_": lambda column, columns, traits: all(TRAITS[trait](column, columns) for trait in traits),
    "not_": lambda column, columns, traits: not any(TRAITS[trait](column, columns) for trait in traits),
    "beside": lambda column, columns, wanted: any(_fits(other, columns, wanted) for other in columns.besides(column)),
    "rival": lambda column, columns, wanted: any(_fits(rival, columns, wanted) for rival in columns.rivals(column)),
    "powers": _all_power_columns_fit,
    "either": lambda column, columns, conditions: any(_fits(column, columns, condition) for condition in conditions),
    "unless": lambda column, columns, conditions: (
        not any(_fits(column, columns, condition) for condition in conditions)
    ),
}
