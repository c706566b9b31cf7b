"""Which of several columns of power and tolerance lead to the tune-up maximum.

It is decided for whole columns, so that a coincidence in one row decides nothing.
"""

import re
from dataclasses import replace

from exposite.device.quantities import Tolerance
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns, Value, tolerance_db
from exposite.tables.headers import plain
from exposite.tables.log import Log, listed

DECLARED = ("maximum", "tune-up", "nominal")
_MOST_COLUMNS = 16
_DOWNWARD = r"minus|\bneg|down|unter|inf[eé]r|下|(?<![\w)])-(?! ?\w)|(?:^|[(\[])-|\w-(?!\w)"
# Labs also put the maximum itself under "Tune-up tolerance (dBm)". Real tolerances stay below these.
_MOST_TOLERANCE_DB = {"dBm": 3.0, "dB": 6.0}


def settle_powers(columns: Columns, tolerance_given: bool, log: Log) -> Columns:
    if len(columns.of(*POWER_KEYS)) > _MOST_COLUMNS:
        log.problem(columns[0].head, f"more than {_MOST_COLUMNS} columns give a power; keep the tune-up maximum alone")
        log.stop_if_problems()
    downward = [column for column in columns.of("tolerance") if _is_downward(column)]
    columns = Columns(each.left_out("a downward tolerance") if each in downward else each for each in columns)
    powers = columns.of(*POWER_KEYS)
    if not (tolerance_given or columns.of("tolerance") or any(column.rank == "maximum" for column in powers)):
        fix = 'give the upward tolerance, as in --set tolerance="1 dB"'
        for column in downward:
            log.problem(column.head, f"{column} is a downward tolerance; {fix}")
        for column in (each for each in powers if each.says("figure")):
            log.problem(column.head, f"{column} has a tolerance in its header; {fix}")
    return columns.after(_bounds, _averages, _chains, _inclusive, _check_doubts, _measured, log=log)


def _is_downward(column: Column) -> bool:
    text = plain(column.head.text)
    upward = column.chosen or column.says("maximum") or re.search("[+±]", text)
    return not upward and (column.says("minimum") or re.search(_DOWNWARD, text) is not None)


def _rivals(column: Column, columns: Columns) -> list[Column]:
    """The other columns of the same kind of power, unless an option has settled the matter."""
    if column.role not in POWER_KEYS or column.chosen:
        return []
    return [each for each in columns.of(column.role) if each is not column]


def _bounds(column: Column, columns: Columns, log: Log) -> Column:
    """A minimum says nothing of the maximum, and a typical power only with a tolerance."""
    if column.role not in POWER_KEYS or column.chosen:
        return column
    if column.says("minimum") and not column.says("maximum"):
        if len(columns.of(*POWER_KEYS)) == 1:
            log.problem(column.head, f"{column} is the least power; add a column with the tune-up maximum")
        return column.left_out("a minimum")
    for each in _rivals(column, columns) if column.header.is_known and not (column.unit or column.values) else ():
        if column.numbers and column.numbers == {at: round(value.top_db, 6) for at, value in each.values.items()}:
            return column.left_out(f"it has no unit, and repeats {each.label}")
    tops = [each for each in _rivals(column, columns) if each.says("maximum") and each.rank != "measured"]
    typical = column.says("typical") and not (column.says("maximum") or columns.of("tolerance") or column.shows("±"))
    if typical and tops and Columns([column, *tops]).is_highest(tops[0]):
        return column.left_out(f"{tops[0].label} gives the maximum")
    return column


def _averages(column: Column, columns: Columns, log: Log) -> Column:
    """A power that is averaged over time has the duty in it, which must not count twice."""
    if column.role not in POWER_KEYS or column.chosen or not column.says("time-averaged", "duty"):
        return column
    bursts = [each for each in _rivals(column, columns) if not each.says("time-averaged", "duty")]
    if any(each.rank in ("maximum", "tune-up", column.rank) and columns.is_highest(each) for each in bursts):
        log.warn(f"{column} is left out for the power before averaging, which needs its `duty` to count as less")
        return column.left_out("the duty is in it already")
    for duty in columns.of("duty")[:1]:
        log.problem(column.head, f"{column} may have the duty in it already; give {duty.ignore}")
    return column


def _chains(column: Column, columns: Columns, log: Log) -> Column:
    """A device file needs the power of all chains together."""
    same = [column, *_rivals(column, columns)]
    chains = [each for each in same if each.header.antenna or each.says("per chain")]
    several = len({each.header.antenna for each in chains}) > 1 or any(each.says("per chain") for each in chains)
    if column.role not in POWER_KEYS or column.chosen or column not in chains or not several:
        return column
    others = [each for each in same if each not in chains]
    ranks = {each.rank for each in others if each.says("total", "mimo")}
    if all(each.rank not in DECLARED and not each.says("per chain") for each in chains):
        ranks |= {each.rank for each in others if each.rank in DECLARED}
    if ranks & {"maximum", "tune-up", column.rank} or (column.rank not in DECLARED and ranks - {"measured"}):
        return replace(column, rank="chain", reason="of one chain: only checked to be within the total")
    fix = "add a column with the total, or give each antenna a row if they never transmit together"
    log.problem(chains[0].head, f"{listed(chains)}: this is power for each antenna, not for all together; {fix}")
    return column


def _inclusive(column: Column, columns: Columns, log: Log) -> Column:
    """A column that is another plus the tolerance, in every row, has the tolerance in it."""
    tolerances = {at: value.parsed for each in columns.of("tolerance")[:1] for at, value in each.values.items()}
    for base in _rivals(column, columns) if column.rank in ("plain", "tune-up") else ():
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


def _check_doubts(column: Column, columns: Columns, log: Log) -> Column:
    twin = next((each for each in _rivals(column, columns) if each.head.text == column.head.text), None)
    if twin and columns.index(twin) < columns.index(column) and twin.unit == column.unit:
        log.problem(column.head, f"{column} has the same header as {twin.label}; put the tables below each other")
    elif column.role == "unnamed power" and column.says("radiated"):
        fix = f"give {columns.offer('erp', column)}, or the key eirp if it is isotropic"
        log.problem(column.head, f"{column} is a radiated power, but does not say which; {fix}")
    elif column.role == "unnamed power" and column.says("amplifier") and "input" in plain(column.head.text):
        log.problem(column.head, f"{column} is the power before an amplifier; put the power after it in its place")
    elif column.role == "unnamed power":
        fix = f"give {columns.offer('power', column)} if it is the conducted maximum, or else name it in the header"
        if any(columns.is_highest(each) for each in columns.of(*POWER_KEYS)):
            fix = f"give {column.ignore} if it adds nothing to the power, or --column tolerance={column.label}"
        log.problem(column.head, f"{column} looks like a power, but does not say which; {fix}")
    elif column.role == "tolerance" and not (column.chosen or column.shows("±")):
        greatest = max((tolerance_db(value.parsed) for value in column.values.values()), default=0)
        if greatest > _MOST_TOLERANCE_DB.get(column.unit, 6):
            fix = f"give {columns.offer('power', column)} for the maximum, or --column tolerance={column.label}"
            log.problem(column.head, f"{column} is too large for a tolerance; {fix}")
    return column


def _measured(column: Column, columns: Columns, log: Log) -> Column:
    """Beside a declared power, a conducted one that is not declared counts as measured."""
    if column.role != "power" or column.chosen or column.rank not in ("plain", "measured"):
        return column
    better = [each for each in _rivals(column, columns) if each.rank in DECLARED]
    if column.rank == "measured":
        better += [each for each in _rivals(column, columns) if each.rank == "plain"]
        if not columns.of("tolerance"):
            better += [each for each in columns.of("eirp", "erp") if each.rank in ("maximum", "tune-up")]
    if better and column.rank == "plain" and column.says("peak") and not any(each.says("peak") for each in better):
        log.warn(f"{column} is left out, since exposure is averaged and {better[0]} gives the maximum")
        return column.left_out("a peak power")
    return replace(column, role="measured_power") if better else column
