"""Columns whose figures follow from those of others: by a correction, a loss, the duty, a sum or the tolerance.

It is decided for whole columns, so that a coincidence in one row decides nothing.
"""

from dataclasses import replace
from itertools import permutations

from exposite.device.quantities import Tolerance
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import DECLARED, Column, Columns, Value, tolerance_db
from exposite.tables.log import Log, listed

_ROUNDING_DB = 0.051


def corrections(column: Column, columns: Columns, log: Log) -> Column:
    """Leaves out a reading and the terms that turn it into a result, and a gain that is another less the loss."""
    terms = [each for each in columns if each.header.role in ("loss", "duty") and each.unit in ("", "dB")][:4]
    measured = [each for each in columns.of("power", "measured_power") if each.rank in ("plain", "measured")][:8]
    for some in [terms, *([term] for term in terms)] if column in terms + measured else ():
        for reading, result in permutations(measured, 2):
            if _adds_up(reading, some, result) and not result.says("transmit", "name", "module"):
                if column in some:
                    log.warn(f"{column} does not lower the power: it is added to a reading, and so is the test bench's")
                    return column.left_out("the test bench's")
                return column.left_out(f"{result.label} gives it after correction") if column is reading else column
    gross = columns.rivals(column) if column.role == "gain" and column.is_net else []
    if any(_adds_up(column, [loss], gain) for loss in columns.of("loss") for gain in gross):
        return column.left_out("gain and loss give it")
    return column


def _adds_up(first: Column, terms: list[Column], total: Column) -> bool:
    """Whether `first` and `terms` give `total` in every row, and not just because the terms are nothing."""
    sums = {at: sum(abs(term.numbers.get(at, 0)) for term in terms) for at in first.numbers if at in total.numbers}
    return any(total.numbers[at] > first.numbers[at] and sums[at] for at in sums) and all(
        abs(first.numbers[at] + added - total.numbers[at]) <= _ROUNDING_DB for at, added in sums.items()
    )


def averages(column: Column, columns: Columns, log: Log) -> Column:
    """A power that is averaged over time has the duty in it, which must not count twice."""
    if column.role not in POWER_KEYS or not column.says("time-averaged", "duty"):
        return column
    bursts = [each for each in columns.rivals(column) if not each.says("time-averaged", "duty")]
    if any(each.rank in ("maximum", "tune-up", column.rank) and columns.is_highest(each) for each in bursts):
        log.warn(f"{column} is left out for the power before averaging, which needs its `duty` to count as less")
        return column.left_out("the duty is in it already")
    for duty in columns.of("duty")[:1]:
        log.problem(column.head, f"{column} may have the duty in it already; give {duty.ignore}")
    return column


def chains(column: Column, columns: Columns, log: Log) -> Column:
    """A device file needs the power of all chains together."""
    parts = [each for each in columns.of(column.role) if each.header.antenna or each.says("per chain")]
    several = len({each.header.antenna for each in parts}) > 1 or any(each.says("per chain") for each in parts)
    if column.role not in POWER_KEYS or column not in parts or not several:
        return column
    others = [each for each in columns.of(column.role) if each not in parts]
    ranks = {each.rank for each in others if each.says("total", "mimo")}
    if all(each.rank not in DECLARED and not each.says("per chain") for each in parts):
        ranks |= {each.rank for each in others if each.rank in DECLARED}
    if ranks & {"maximum", "tune-up", column.rank} or (column.rank not in DECLARED and ranks - {"measured"}):
        return replace(column, rank="chain", reason="of one chain: only checked to be within the total")
    fix = "add a column with the total, or give each antenna a row if they never transmit together"
    log.problem(parts[0].head, f"{listed(parts)}: this is power for each antenna, not for all together; {fix}")
    return column


def with_tolerance(column: Column, columns: Columns, log: Log) -> Column:
    """A column that is another plus the tolerance, in every row, has the tolerance in it."""
    if column.role not in POWER_KEYS or column.rank not in ("plain", "tune-up"):
        return column
    tolerances = {at: value.parsed for each in columns.of("tolerance")[:1] for at, value in each.values.items()}
    for base in columns.rivals(column):
        rows = [(own, base.values[at], tolerances.get(at)) for at, own in column.values.items() if at in base.values]
        adds_up = all(_is_sum(own, other, other.parsed.tolerance or tolerance) for own, other, tolerance in rows)
        if base.rank != "maximum" and adds_up and not all(_is_sum(own, other, None) for own, other, _ in rows):
            if base.rank == "measured" and column.rank == "tune-up" and len(rows) == 1 and tolerances:
                fix = f"give --column {column.role}={column.label} to add it, or write 'Max' in the header"
                log.problem(column.head, f"{column} may or may not have the tolerance in it; {fix}")
            return replace(column, rank="maximum")
    return column


def _is_sum(total: Value, base: Value, tolerance: Tolerance | None) -> bool:
    return abs(total.top_db - base.db - tolerance_db(tolerance)) <= total.rounding_db + base.rounding_db
