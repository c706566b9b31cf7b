"""Finds the tune-up maximum of one row, and checks it against the row's other powers. A tolerance counts once."""

import re
from typing import NamedTuple

from exposite.calc.compare import to_db
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import DECLARED, Columns, Value, report_disagreement, strictest, tolerance_db
from exposite.tables.decisions import decide_one
from exposite.tables.headers import plain
from exposite.tables.log import Log

RowValues = dict[str, list[Value]]

_TO_EIRP_DB = {"eirp": 0.0, "erp": 2.15}
# A measurement this far above the declared maximum shows that a column is not what it seems.
_MOST_EXCESS_DB = 1.0
_SET_TOLERANCE = '--set tolerance="1 dB"'


class Level(NamedTuple):
    """A power from a row, together with the tolerance that must be added to it."""

    value: Value
    added: Value | None
    """The tolerance that goes with it, unless the value has its own or includes it."""

    @property
    def top_db(self) -> float:
        """The level in decibels, including its tolerance."""
        return self.value.top_db + (tolerance_db(self.added.parsed) if self.added else 0)

    @property
    def has_tolerance(self) -> bool:
        """Whether the tolerance is known: it is added, or stands in the cell, or the column is a maximum."""
        return bool(self.added or self.value.parsed.tolerance or self.value.column.rank == "maximum")


def tune_up_maximum(row: RowValues, columns: Columns, log: Log) -> Level | None:
    """Chooses the power that is the row's tune-up maximum, or reports a problem and returns None.

    A conducted power is preferred to a radiated one, and a declared power to any other.
    """
    values = next((row[key] for key in POWER_KEYS if row[key]), [])
    figures = [value for value in values if value.column.rank != "chain"]
    if not figures or (row["measured_power"] and columns.of("power") and not row["power"]):
        missing = "total of its chains" if values and not figures else "tune-up power"
        log.problem((values or row["measured_power"])[0].cell, f"the row has no {missing}; fill it in")
        return None
    tolerance = _row_tolerance(row, figures, log)
    levels = [Level(value, None) if Level(value, None).has_tolerance else Level(value, tolerance) for value in figures]
    declared = [level for level in levels if level.value.column.rank in DECLARED] or levels
    complete = [level for level in declared if level.has_tolerance]
    complete = complete or [level for level in declared if _needs_no_tolerance(level.value, columns)]
    if not complete:
        _ask_for_tolerance(figures[0], columns, log)
        return None
    # Figures in dB come first: those in watts are worked out from them, and rounded.
    best = max(
        complete,
        key=lambda level: (not getattr(level.value.parsed, "linear", False), round(level.top_db, 6), -level.value.db),
    )
    for other in [*declared, *(Level(value, None) for value in values)]:
        excess, rounding = other.top_db - best.top_db, other.value.rounding_db + best.value.rounding_db
        if excess > rounding and other.value.column.rank in ("chain", "measured"):
            log.problem(other.value.cell, f"{other.value} does not agree with {best.value}; mend the table")
        elif excess > rounding:
            report_disagreement(other.value, best.value, log)
        elif excess < -rounding and other in complete:
            report_disagreement(best.value, other.value, log)
    _check_total(best, [value for value in values if value.column.rank == "chain"], log)
    column = decide_one("taken", best.value.column, columns, log)
    if column.rank == "plain" and not (best.has_tolerance or column.chosen):
        fix = f"if the device can give more, add a tolerance, as in {_SET_TOLERANCE}"
        log.warn(f"{column} may be a measured power, and is taken for the tune-up maximum; {fix}")
    return best


def _check_total(total: Level, chains: list[Value], log: Log) -> None:
    """Logs a problem if a column that is headed as a total is far below the sum of the chains beside it."""
    by_antenna = {value.column.header.antenna: value for value in chains if "siso" not in plain(value.column.head.text)}
    if len(by_antenna) > 1 and re.search(r"total|\bsum", plain(total.value.column.head.text)):
        sum_db = to_db(sum(10 ** (value.top_db / 10) for value in by_antenna.values()))
        if sum_db - total.top_db > _MOST_EXCESS_DB:
            message = f"{total.value} is less than the sum of the antennas' powers, {sum_db:.2f} dBm"
            log.problem(total.value.cell, f"{message}; mend the table, or write SISO over powers that do not add up")


def _needs_no_tolerance(value: Value, columns: Columns) -> bool:
    """Tells whether a power may be taken as the maximum without a tolerance.

    A measured radiated power may, because reports seldom have a tune-up table for radiated figures.
    """
    ranks = ("tune-up", "plain") if value.key == "power" else ("tune-up", "plain", "measured")
    return not columns.of("tolerance") and (value.column.chosen or value.column.rank in ranks)


def _row_tolerance(row: RowValues, figures: list[Value], log: Log) -> Value | None:
    """Returns the row's greatest tolerance, and logs a problem if a power cell states a different one."""
    greatest = strictest(row["tolerance"], tolerance_db, log)
    if greatest and greatest.column.label:
        for other in (figure for figure in figures if figure.parsed.tolerance):
            if abs(tolerance_db(other.parsed.tolerance) - tolerance_db(greatest.parsed)) > 0.05:
                log.problem(other.cell, f"{other} does not agree with {greatest}; mend the table")
    return greatest


def _ask_for_tolerance(value: Value, columns: Columns, log: Log) -> None:
    """Reports a measured or nominal power that has no tolerance."""
    if columns.of("tolerance"):
        log.problem(value.cell, f"the row has no tolerance; fill it in, or give it as in {_SET_TOLERANCE}")
    else:
        as_it_is = columns.offer(value.key, *columns.of(value.key, "measured_power"))
        fix = f"give its tolerance, as in {_SET_TOLERANCE}, or name the maximum with {as_it_is}"
        log.problem(value.column.head, f"{value.column} is a {value.column.rank} power, not the tune-up maximum; {fix}")


def measured_power(row: RowValues, level: Level, columns: Columns, log: Log) -> Value | None:
    """Returns the row's measured power, if any. One above the tune-up maximum is logged as a warning or a problem."""
    column, conducted = level.value.column, level.value.key == "power"
    # "Tune-up: 1" beside a greater measured power may be the tolerance.
    may_be_tolerance = 0 <= level.top_db <= 6 and not (level.has_tolerance or column.says("power"))
    for value in row["measured_power"]:
        excess = value.db - level.top_db if conducted else 0
        is_measured = value.column.rank == "measured" and not may_be_tolerance and excess <= _MOST_EXCESS_DB
        if value.parsed.tolerance:
            log.problem(value.cell, f"{value} is measured, and so has no tolerance; give the one figure")
        elif excess > value.rounding_db and not (is_measured or value.column.chosen):
            fix = f"give {columns.offer('power', value.column)}, or mend the table"
            if may_be_tolerance:
                fix = f"give --column tolerance={column.label} if that is a tolerance, or mend the table"
            log.problem(value.cell, f"{value} is above the tune-up maximum, {level.top_db:.2f} dBm; {fix}")
        elif excess > 0.005:
            log.warn("the measured power is above the tune-up maximum", value.cell)
    return max(row["measured_power"], key=lambda value: (not value.parsed.linear, value.db), default=None)


def check_radiated(row: RowValues, level: Level, gain_dbi: float | None, columns: Columns, log: Log) -> None:
    """Compares a row's EIRP or ERP with its power plus gain. A higher one is a problem, and a lower one a warning.

    A higher one means that the import has missed something.
    """
    to_eirp_db = gain_dbi if level.value.key == "power" else _TO_EIRP_DB.get(level.value.key)
    for value in (radiated for key in _TO_EIRP_DB if key != level.value.key for radiated in row[key]):
        if to_eirp_db is None:
            tops = [column for column in columns.of(value.key, "power") if columns.is_highest(column)]
            fix = "give the gain with --set gain=..."
            fix += f", or --column {value.key}={tops[0].label} to take that as the radiated power" if tops else ""
            log.problem(value.column.head, f"{value.column} cannot be checked without a gain; {fix}")
            continue
        excess = value.top_db + _TO_EIRP_DB[value.key] - level.top_db - to_eirp_db
        rounding = value.rounding_db + level.value.rounding_db + 0.05
        if excess > rounding:
            top = max(row[value.key], key=lambda radiated: radiated.top_db).column
            fix = f"mend the table, or give --column {value.key}={top.label} to use it"
            log.problem(value.cell, f"{value} is {excess:.2f} dB more than the rest of the row gives; {fix}")
        elif excess < -rounding:
            log.warn(f"{value.column} is less than power and gain give, and is not used", value.cell)
