"""Finds columns whose figures follow from other columns by a correction, a loss, the duty, a sum or the tolerance.

Whole columns are compared, so that a coincidence in one row decides nothing.
"""

from dataclasses import replace
from itertools import permutations

from exposite.device.quantities import Tolerance
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import DECLARED, Column, Columns, Value, tolerance_db
from exposite.tables.log import Log, listed

_ROUNDING_DB = 0.051


def without_corrections(column: Column, columns: Columns, log: Log) -> Column:
    """Marks a column as left out if it is a raw reading or a test bench's correction that another column includes.

    A net gain is left out too, if the table has the gain and the loss that give it. Other columns stay as they are.
    """
    terms = [other for other in columns if other.header.role in ("loss", "duty") and other.unit in ("", "dB")][:4]
    measured = [other for other in columns.of("power", "measured_power") if other.rank in ("plain", "measured")][:8]
    for added in [terms, *([term] for term in terms)] if column in terms + measured else ():
        for reading, result in permutations(measured, 2):
            if _adds_up(reading, added, result) and not result.says("transmit", "name", "module"):
                if column in added:
                    log.warn(f"{column} does not lower the power: it is added to a reading, and so is the test bench's")
                    return column.left_out("the test bench's")
                return column.left_out(f"{result.label} gives it after correction") if column is reading else column
    gross = columns.rivals(column) if column.role == "gain" and column.is_net else []
    if any(_adds_up(column, [loss], gain) for loss in columns.of("loss") for gain in gross):
        return column.left_out("gain and loss give it")
    return column


def _adds_up(first: Column, terms: list[Column], total: Column) -> bool:
    """Tells whether `first` plus `terms` equals `total` in every row, with terms that are not all zero."""
    sums = {
        row_index: sum(abs(term.numbers.get(row_index, 0)) for term in terms)
        for row_index in first.numbers
        if row_index in total.numbers
    }
    return any(total.numbers[row_index] > first.numbers[row_index] and sums[row_index] for row_index in sums) and all(
        abs(first.numbers[row_index] + added - total.numbers[row_index]) <= _ROUNDING_DB
        for row_index, added in sums.items()
    )


def without_averages(column: Column, columns: Columns, log: Log) -> Column:
    """Marks a time-averaged power as left out if the burst power is given too, so that no duty counts twice.

    If there is a duty column but no such burst power, a problem is logged.
    """
    if column.role not in POWER_KEYS or not column.says("time-averaged", "duty"):
        return column
    bursts = [other for other in columns.rivals(column) if not other.says("time-averaged", "duty")]
    if any(other.rank in ("maximum", "tune-up", column.rank) and columns.is_highest(other) for other in bursts):
        log.warn(f"{column} is left out for the power before averaging, which needs its `duty` to count as less")
        return column.left_out("the duty is in it already")
    for duty in columns.of("duty")[:1]:
        log.problem(column.head, f"{column} may have the duty in it already; give {duty.ignore}")
    return column


def mark_chains(column: Column, columns: Columns, log: Log) -> Column:
    """Marks a column that gives the power of one antenna among several, so that it is not taken for the total.

    A problem is logged if the table has no total and its antennas cannot be added up row by row.
    """
    parts = [other for other in columns.of(column.role) if other.header.antenna or other.says("per chain")]
    several = len({other.header.antenna for other in parts}) > 1 or any(other.says("per chain") for other in parts)
    if column.role not in POWER_KEYS or column not in parts or not several:
        return column
    others = [other for other in columns.of(column.role) if other not in parts]
    is_numbered = not any(other.says("per chain") for other in parts)
    ranks = {other.rank for other in others if other.says("total", "mimo")}
    if all(other.rank not in DECLARED and not other.says("per chain") for other in parts):
        ranks |= {other.rank for other in others if other.rank in DECLARED}
    if ranks & {"maximum", "tune-up", column.rank} or (column.rank not in DECLARED and ranks - {"measured"}):
        reason = "of one chain: only checked to be within the total, in rows that have one"
        can_stand_alone = column.rank in DECLARED or not ranks & {*DECLARED}
        return replace(column, rank="chain", reason=reason, of_one_chain=can_stand_alone and is_numbered)
    if is_numbered and not others:
        return replace(column, reason="of one antenna", of_one_chain=True)
    fix = "add a column with the total, or give each antenna a row if they never transmit together"
    log.problem(parts[0].head, f"{listed(parts)}: this is power for each antenna, not for all together; {fix}")
    return column


def implied_gain(columns: Columns, log: Log) -> str:
    """Returns a gain such as "2 dBi" for a table without one, if its EIRP exceeds its power by that in every row.

    It then logs a warning. The result is empty if a duty factor, a tolerance or a loss may be in that difference.
    """
    powers, radiated = columns.of("power"), columns.of("eirp")
    has_other_terms = any(column.header.role in ("gain", "loss", "duty", "tolerance") for column in columns)
    if len(powers) != 1 or len(radiated) != 1 or has_other_terms or any(column.shows("db[id]") for column in columns):
        return ""
    (power,), (eirp,) = powers, radiated
    if power.rank != eirp.rank or eirp.says("average", "time-averaged") or power.says("peak"):
        return ""
    if power.values.keys() != eirp.values.keys() or len({value.db for value in power.values.values()}) < 2:
        return ""
    gains = [eirp.values[row].top_db - value.top_db for row, value in power.values.items()]
    if max(gains) - min(gains) > 0.021 or min(gains) < 0:
        return ""
    gain = f"{round(max(gains), 2):g} dBi"
    log.warn(f"the table has no gain, so it is taken as {gain}, by which {eirp} exceeds {power} in every row")
    return gain


def check_radiated_tune_up(column: Column, columns: Columns, log: Log) -> Column:
    """Logs a problem if a tune-up power is only the EIRP or ERP on its left rounded up, as it may be radiated too.

    The column is returned unchanged.
    """
    if column.role != "power" or column.rank not in DECLARED or column.says("conducted") or len(column.values) < 3:
        return column
    has_gain = any(value.parsed.dbi > 0 for gain in columns.of("gain") for value in gain.values.values())
    for radiated in Columns(columns[: columns.index(column)]).of("eirp", "erp") if has_gain else ():
        excesses = [
            value.top_db - radiated.values[row].top_db for row, value in column.values.items() if row in radiated.values
        ]
        if excesses and all(0 <= excess < 1 for excess in excesses) and len({round(db, 2) for db in excesses}) > 1:
            kind = radiated.role
            fix = f"give --column {kind}={column.label} if it is the {kind.upper()}, or --column power={column.label}"
            message = f"{column} is {radiated} rounded up, so it may be a radiated power"
            log.problem(column.head, f"{message}; {fix} if it is the conducted power")
    return column


def mark_tune_up_maximum(column: Column, columns: Columns, log: Log) -> Column:
    """Marks a power as the tune-up maximum if it equals another power plus the tolerance in every row."""
    if column.role not in POWER_KEYS or column.rank not in ("plain", "tune-up"):
        return column
    tolerances = {
        row_index: value.parsed for other in columns.of("tolerance")[:1] for row_index, value in other.values.items()
    }
    for base in columns.rivals(column):
        rows = [
            (value, base.values[row_index], tolerances.get(row_index))
            for row_index, value in column.values.items()
            if row_index in base.values
        ]
        adds_up = all(_is_sum(value, other, other.parsed.tolerance or tolerance) for value, other, tolerance in rows)
        if base.rank != "maximum" and adds_up and not all(_is_sum(value, other, None) for value, other, _ in rows):
            if base.rank == "measured" and column.rank == "tune-up" and len(rows) == 1 and tolerances:
                fix = f"give --column {column.role}={column.label} to add it, or write 'Max' in the header"
                log.problem(column.head, f"{column} may or may not have the tolerance in it; {fix}")
            return replace(column, rank="maximum")
    return column


def _is_sum(total: Value, base: Value, tolerance: Tolerance | None) -> bool:
    """Tells whether `total` equals `base` plus the tolerance, within their rounding."""
    return abs(total.top_db - base.db - tolerance_db(tolerance)) <= total.rounding_db + base.rounding_db
