"""Duty and loss lower the power, so they count only where the table leaves no doubt that they are the device's."""

from itertools import permutations

from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns
from exposite.tables.grid import Log
from exposite.tables.headers import meaning
from exposite.tables.tables import Table

_FACTOR = r"fa[ck]t|corr|\bd?cf\b|offset|compens|log|因子"
_OF_THE_TEST = r"\btest|\bmeas|bench|set-?up|fixture"
_NET = (
    r"\bnet(?:to)?\b|effective|overall|system|total|"
    r"(?:(?<!not )\bin[ck]l?\w*|\bwith|\bw/(?!o)|\bafter|\bminus|\bless| [-+])\W.*(?:loss|cable|kabel|feed)"
)
_AT_ANTENNA = r"\b(?:at|to|into) (?:the )?antenna\b(?! (?:port|conn|term))|antenna input|(?:incl|after).*(?:loss|cable)"
_ROUNDING_DB = 0.051


def settle_reductions(table: Table, columns: Columns, log: Log) -> None:
    terms = [c for c in columns if meaning(c.head.text).key in ("loss", "duty") and c.unit in ("", "dB")]
    added = _added_to_reading(terms, columns)
    _settle_duties(added, columns, log)
    for column in columns.of("loss"):
        if not column.chosen and any(column.numbers.values()):
            _settle_loss(column, column in added, columns, log)
    for column in columns.of("duty", "loss"):
        if table.hides(column.head, column=True) and not column.chosen:
            _ask(column, "is hidden", log)


def _ask(column: Column, doubt: str, log: Log) -> None:
    fix = f"give {column.ignore}, or --column {column.key}={column.label} if it does lower the device's power"
    log.problem(column.head, f"{column} {doubt}; {fix}", once=True)


def _drop(column: Column, reason: str, log: Log) -> None:
    column.leave_out(reason)
    log.warn(f"{column} does not lower the power: {reason}")


def _adds_up(first: Column, terms: list[Column], total: Column) -> bool:
    """Whether `first` and `terms` give `total` in every row, and not just because the terms are nothing."""
    sums = {at: sum(abs(term.numbers.get(at, 0)) for term in terms) for at in first.numbers if at in total.numbers}
    return any(total.numbers[at] > first.numbers[at] and sums[at] for at in sums) and all(
        abs(first.numbers[at] + added - total.numbers[at]) <= _ROUNDING_DB for at, added in sums.items()
    )


def _added_to_reading(terms: list[Column], columns: Columns) -> list[Column]:
    """Those terms that turn a reading into a result. The reading is then left out."""
    measured = [
        column
        for column in columns
        if (meaning(column.head.text).key in ("power", "unknown") or (not column.key and column.rank == "measured"))
        and column.rank in ("plain", "measured")
        and column.unit in ("", "dBm")
    ]
    for some in [terms[:4], *([term] for term in terms[:4])]:
        for reading, result in permutations(measured[:8], 2):
            if _adds_up(reading, some, result) and not result.says(r"\b(?:tx|transmitter|module)\b"):
                if not reading.chosen and result.key:
                    reading.leave_out(f"{result.label} gives it after correction")
                return some
    return []


def _settle_duties(added: list[Column], columns: Columns, log: Log) -> None:
    corrected = False
    for column in columns.of("duty"):
        in_decibels = column.unit == "dB" or column.shows("db")
        bare = not (column.unit or column.shows("[%/:]|db")) and column.says(_FACTOR)
        beside = any(each is not column and not each.says(_FACTOR) for each in columns.of("duty"))
        if column.chosen or not (in_decibels or bare):
            continue
        if any(number < 0 for number in column.numbers.values()):
            if beside:
                column.leave_out("another column gives the duty")
        elif in_decibels or beside or column in added or not any(column.numbers.values()):
            _drop(column, "it is taken for a correction in dB that is added to a measurement", log)
            corrected = True
        elif set(column.numbers.values()) != {1}:
            _ask(column, "may be a fraction, or a correction in dB that is added to a measurement", log)
    powers = columns.of(*POWER_KEYS)
    for column in columns.of("duty"):
        full = set(column.numbers.values()) <= {100 if column.unit == "%" or column.shows("%") else 1}
        if column.chosen or (full and not column.shows("[/:]")):
            continue
        if corrected or column.says(_OF_THE_TEST):
            _ask(column, "may be that of the test signal, not the most that the device can do", log)
        elif powers and all(each.says(r"^(?!.*(?:burst|time|frame)).*\b(?:av(?:g|erage)|mean)") for each in powers):
            _ask(column, "may be in the average power already", log)


def _settle_loss(column: Column, added: bool, columns: Columns, log: Log) -> None:
    gains = columns.of("gain")
    for net in (gain for gain in gains if gain.says(_NET) and not gain.chosen):
        if any(_adds_up(net, [column], gross) for gross in gains):
            net.leave_out("gain and loss give it")
    if added:
        _drop(column, "it is added to a reading, and so is the test bench's", log)
    elif net_gains := [gain for gain in columns.of("gain") if gain.says(_NET)]:
        _drop(column, f"{net_gains[0]} is taken to have it already", log)
    elif (powers := columns.of("power")) and all(each.says(_AT_ANTENNA) for each in powers):
        _drop(column, f"{powers[0]} has it already", log)
    elif column.says(_OF_THE_TEST) or any(each.says("reading") for each in columns):
        _ask(column, "may be the test bench's, which the power must include", log)
