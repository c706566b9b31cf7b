"""Makes transmitters from the rows of a grid."""

import re
from typing import NamedTuple

from exposite.calc.compare import to_db
from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables import levels, remarks
from exposite.tables.bands import Frequency
from exposite.tables.column import Column, Columns, Value, report_disagreement, strictest
from exposite.tables.comparisons import implied_gain
from exposite.tables.decisions import decide
from exposite.tables.frequencies import read_frequencies
from exposite.tables.headers import MIMO, plain, with_printed_units
from exposite.tables.levels import Level, RowValues
from exposite.tables.log import Log
from exposite.tables.naming import Naming, read_naming
from exposite.tables.options import QUANTITY_KEYS, Options, pairs
from exposite.tables.per_antenna import split_by_antenna
from exposite.tables.sheets import Grid
from exposite.tables.values import given_column, report_fault


class Transmitter(NamedTuple):
    """One imported transmitter: its naming, its frequency, its power and its other values."""

    naming: Naming
    frequency: Frequency
    level: Level
    others: tuple[Value, ...]
    """Its measured power, gains, loss and duty."""

    @property
    def gains(self) -> list[Value]:
        return [value for value in self.others if value.key == "gain"]

    @property
    def lacks(self) -> list[str]:
        """Lists "gain" if a conducted power has no gain, and "tolerance" if the power may not be the maximum."""
        is_maximum = self.level.has_tolerance or self.level.value.column.rank == "tune-up"
        given = {"gain": self.gains or self.level.value.key != "power", "tolerance": is_maximum}
        return [key for key, is_given in given.items() if not is_given]


def read_rows(grid: Grid, columns: Columns, options: Options, titled: bool, log: Log) -> list[Transmitter]:
    """Returns the transmitters of a grid.

    After a problem in the columns the powers cannot be compared, so only what each row lacks is then reported.
    """
    settled, given = not log.problems, dict(pairs(options.values))
    defaults = {key: given_column(f"--set {key}", key, given[key]) for key in QUANTITY_KEYS[1:] if key in given}
    if "gain" not in defaults and (gain := implied_gain(columns, log)):
        defaults["gain"] = given_column("the EIRP less the conducted power", "gain", gain)
    rows = {
        row_index: row
        for row_index in range(len(grid.rows))
        if (row := _row_values(row_index, grid, columns, defaults, log))
    }
    namings = {row_index: read_naming(row_index, grid, columns, given, titled, log) for row_index in rows}
    frequencies = read_frequencies(
        [(namings[row_index], rows[row_index]["frequency"]) for row_index in rows], options, log
    )
    decide("several chains", columns, log)
    for key in QUANTITY_KEYS:
        if key in given and all(row[key] and row[key][0].column.label for row in rows.values()):
            log.warn(f"--set {key} is not used: it fills empty cells, and every row has its own")
    transmitters = []
    for (row_index, row), bands in zip(rows.items(), frequencies, strict=True):
        if settled and not any(row[key] for key in (*POWER_KEYS, "measured_power")):
            lesser = [column for column in columns.of("left out") if column.says("typical", "minimum")]
            missing = "maximum power" if any(row_index in column.numbers for column in lesser) else "power"
            log.problem(namings[row_index].cell, f"the row has no {missing}; fill it in, or delete the row")
            continue
        words = remarks.words_of(row_index, grid, columns)
        for antenna, values in split_by_antenna(row, words, columns, log) if settled else ():
            if level := levels.tune_up_maximum(values, columns, log):
                remarks.check_row(row_index, grid, level, columns, log)
                others = _other_values(values, level, columns, log)
                _check_mimo_gain(f"{namings[row_index].name} {level.value.column.head.text}", others, log)
                naming = namings[row_index]._replace(channel=f"{namings[row_index].channel} {antenna}".strip())
                transmitters += [Transmitter(naming, band, level, others) for band in bands]
    return transmitters


def _row_values(
    row_index: int, grid: Grid, columns: Columns, defaults: dict[str, Column], log: Log
) -> RowValues | None:
    """Returns a row's values by device-file key, with `defaults` for empty cells.

    Returns None, and logs why, if the row has no value or one that cannot be read.
    """
    row: RowValues = {key: [] for key in QUANTITY_KEYS}
    read = [(column, reading) for column in columns.of(*QUANTITY_KEYS) if (reading := column.readings[row_index])]
    first, words = grid.rows[row_index][0], remarks.words_of(row_index, grid, columns)
    if not read:
        log.warn("a row without frequency, power or gain is left out", first)
    elif first.hidden_column if grid.transposed else first.hidden_row:
        log.warn("hidden rows are read like the others", first)
    remarked = {remarks.radiated_kind(cell.text) for cell in words} - {""}
    for column, reading in read:
        if reading.fault:
            report_fault(column, row_index, reading.fault, log)
            continue
        key = column.role
        if key in POWER_KEYS and reading.kind:
            key = reading.kind
        elif len(remarked) == 1 and _leaves_its_kind_open(column, columns):
            key = min(remarked)
        row[key].append(column.values[row_index]._replace(key=key))
    for cell in words if not (row["gain"] or "gain" in defaults) else ():  # as in "Dipole, 5 dBi"
        for text in re.findall(remarks.GAIN, plain(cell.text)):
            gain = given_column(quoted(cell.text), "gain", with_printed_units(re.sub(" ?db", " db", text)))
            row["gain"].append(gain.values[0]._replace(cell=cell))
    for key, column in defaults.items():
        row[key] = row[key] or [column.values[0]._replace(cell=first)]
    return row if read and not any(reading.fault for _, reading in read) else None


def _leaves_its_kind_open(column: Column, columns: Columns) -> bool:
    """Tells whether a remark such as `ERP` may say what kind of power a column has, since its header does not."""
    if column.role == "power":
        return not (column.says("conducted") or columns.of("eirp", "erp"))
    return column.role == "erp" and column.header.role == "unnamed power"


def _other_values(row: RowValues, level: Level, columns: Columns, log: Log) -> tuple[Value, ...]:
    """Returns a row's measured power, gains, loss and duty, after checking any radiated power against them."""
    measured, gains = levels.measured_power(row, level, columns, log), _gains(row["gain"], log)
    loss, duty = strictest(row["loss"], lambda db: -db, log), strictest(row["duty"], to_db, log)
    gain_dbi = None
    if gains:
        correlated = sum(10 ** (value.parsed.dbi / 20) for value in gains) ** 2 / len(gains)
        gain_dbi = to_db(correlated) - (loss.parsed if loss else 0)
    elif level.value.key == "power":
        where = [level.value.cell] if columns.of("gain") else []
        log.warn('there is no gain, so methods that need it do not apply; --set gain="2 dBi" gives one', *where)
    levels.check_radiated(row, level, gain_dbi, columns, log)
    if duty and duty.parsed <= 0.01 and duty.column.unit == "%" and "%" not in duty.cell.text:
        log.warn("a duty of 1 or less is read as a percentage, as its header says, not as a fraction", duty.cell)
    return tuple(filter(None, (measured, *gains, loss, duty)))


def _check_mimo_gain(words: str, others: tuple[Value, ...], log: Log) -> None:
    """Warns if a MIMO row has one gain that is not said to be that of all antennas together."""
    gains = [value for value in others if value.key == "gain"]
    if len(gains) == 1 and re.search(MIMO, plain(words)) and not gains[0].column.says("total", "mimo"):
        fix = "if it is that of one antenna, list it once for each antenna, as in `gain: [2 dBi, 2 dBi]`"
        log.warn(f"the one gain of a MIMO row is taken as the directional gain; {fix}", gains[0].cell)


def _gains(values: list[Value], log: Log) -> list[Value]:
    """Returns a row's gains: one for each antenna, or only the greatest if a gain for all antennas is among them.

    Several columns for one antenna, such as dBi and dBd, must agree.
    """
    antennas: dict[str, list[Value]] = {}
    for value in values:
        antenna = "all" if value.column.says("total", "mimo") else value.column.header.antenna
        antennas.setdefault(antenna, []).append(value)
    gains = [max(of_antenna, key=lambda value: value.parsed.unit == "dBi") for of_antenna in antennas.values()]
    for best, of_antenna in zip(gains, antennas.values(), strict=True):
        for other in of_antenna:
            if abs(other.parsed.dbi - best.parsed.dbi) > other.rounding_db + best.rounding_db:
                laxer, stricter = sorted((best, other), key=lambda value: value.parsed.dbi)
                report_disagreement(stricter, laxer, log)
    if len(gains) > 1 and antennas.keys() & {"all", ""}:
        log.warn("of the gains of the antennas and of all together, the greatest is taken")
        return [max(gains, key=lambda value: value.parsed.dbi)]
    if len(gains) > 1:
        log.warn("the antennas' gains are listed as correlated MIMO, the strictest reading; `mimo` changes that")
    return gains
