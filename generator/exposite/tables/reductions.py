"""Duty and loss lower the power, so they count only where the table leaves no doubt that they are the device's."""

from itertools import permutations

from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns
from exposite.tables.log import Log

_ROUNDING_DB = 0.051


def settle_reductions(columns: Columns, transposed: bool, log: Log) -> Columns:
    for column in columns.of("duty", "loss"):
        if (column.head.hidden_row if transposed else column.head.hidden_column) and not column.chosen:
            _ask(column, "is hidden", log)
    return columns.after(_correction, _net_gain, _duty, _loss, log=log)


def _ask(column: Column, doubt: str, log: Log) -> None:
    fix = f"give {column.ignore}, and write the device's own `{column.role}` in the device file if it has one"
    log.problem(column.head, f"{column} {doubt}; {fix}")


def _dropped(column: Column, reason: str, log: Log) -> Column:
    log.warn(f"{column} does not lower the power: {reason}")
    return column.left_out(reason)


def _adds_up(first: Column, terms: list[Column], total: Column) -> bool:
    """Whether `first` and `terms` give `total` in every row, and not just because the terms are nothing."""
    sums = {at: sum(abs(term.numbers.get(at, 0)) for term in terms) for at in first.numbers if at in total.numbers}
    return any(total.numbers[at] > first.numbers[at] and sums[at] for at in sums) and all(
        abs(first.numbers[at] + added - total.numbers[at]) <= _ROUNDING_DB for at, added in sums.items()
    )


def _correction(column: Column, columns: Columns, log: Log) -> Column:
    """Leaves out a reading and the terms that turn it into a result."""
    terms = [each for each in columns if each.header.role in ("loss", "duty") and each.unit in ("", "dB")][:4]
    measured = [each for each in columns.of("power", "measured_power") if each.rank in ("plain", "measured")][:8]
    for some in [terms, *([term] for term in terms)] if column in terms + measured and not column.chosen else ():
        for reading, result in permutations(measured, 2):
            if _adds_up(reading, some, result) and not result.says("transmit", "name", "module"):
                if column in some:
                    return _dropped(column, "it is added to a reading, and so is the test bench's", log)
                return column.left_out(f"{result.label} gives it after correction") if column is reading else column
    return column


def _is_net(gain: Column) -> bool:
    return gain.says("net", "total") or (gain.says("including") and gain.says("loss", "cable"))


def _net_gain(column: Column, columns: Columns, log: Log) -> Column:
    gains = columns.of("gain") if column.role == "gain" and _is_net(column) and not column.chosen else []
    if any(_adds_up(column, [loss], gross) for loss in columns.of("loss") for gross in gains):
        return column.left_out("gain and loss give it")
    return column


def _duty(column: Column, columns: Columns, log: Log) -> Column:
    if column.role != "duty" or column.chosen:
        return column
    factors = [each for each in columns if each.header.role == "duty" and _is_factor(each)]
    corrections = [each for each in factors if min(each.numbers.values(), default=0) >= 0]
    numbers, powers = set(column.numbers.values()), columns.of(*POWER_KEYS)
    is_full = numbers <= {100 if column.unit == "%" or column.shows("%") else 1} and not column.shows("[/:]")
    beside = any(each not in factors for each in columns.of("duty"))
    if column in corrections and (beside or column.unit == "dB" or column.shows("db") or not any(numbers)):
        return _dropped(column, "it is taken for a correction in dB that is added to a measurement", log)
    if column in factors and beside:
        return column.left_out("another column gives the duty")
    if is_full:
        return column
    if column in corrections:
        _ask(column, "may be a fraction, or a correction in dB that is added to a measurement", log)
    elif corrections or column.says("test", "measured"):
        _ask(column, "may be that of the test signal, not the most that the device can do", log)
    elif powers and all(each.says("average") and not each.says("burst") for each in powers):
        _ask(column, "may be in the average power already", log)
    return column


def _is_factor(duty: Column) -> bool:
    bare = not (duty.unit or duty.shows("[%/:]"))
    return duty.unit == "dB" or duty.shows("db") or (bare and duty.says("factor", "correction"))


def _loss(column: Column, columns: Columns, log: Log) -> Column:
    if column.role != "loss" or column.chosen or not any(column.numbers.values()):
        return column
    if net := [gain for gain in columns.of("gain") if _is_net(gain)]:
        return _dropped(column, f"{net[0]} is taken to have it already", log)
    powers = columns.of("power")
    if powers and all(p.says("at antenna") or (p.says("including") and p.says("loss", "cable")) for p in powers):
        return _dropped(column, f"{powers[0]} has it already", log)
    if column.says("test", "measured") or any(each.says("reading") for each in columns):
        _ask(column, "may be the test bench's, which the power must include", log)
    return column
