"""The tune-up maximum of each row, from whichever power columns a table has. A tolerance counts exactly once."""

import math
from typing import NamedTuple

from exposite.device.quantities import FieldStrength, Tolerance
from exposite.reading.keys import POWER_KEYS
from exposite.tables.column import Column, Columns
from exposite.tables.grid import Log, listed
from exposite.tables.values import Value

RowValues = dict[str, list[Value]]

_DECLARED = ("maximum", "tune-up", "nominal")
# Labs also put the maximum itself under "Tune-up tolerance (dBm)". Real tolerances stay below these.
_MOST_TOLERANCE_DB = {"dBm": 3.0, "dB": 6.0}
# A measurement this far above the declared maximum shows that a column is not what it seems.
_MOST_EXCESS_DB = 1.0


class Level(NamedTuple):
    key: str
    value: Value
    added: Value | None
    """The tolerance that goes with it, unless the value has its own or includes it."""

    @property
    def top_db(self) -> float:
        return _db(self.value) + _spread_db(self.value.parsed.tolerance or (self.added and self.added.parsed))


def _db(value: Value) -> float:
    return float(value.parsed.dbuv_m if isinstance(value.parsed, FieldStrength) else value.parsed.dbm)


def _spread_db(spread: Tolerance | None) -> float:
    return 0 if not spread else 10 * math.log10(1 + spread.value / 100) if spread.percent else spread.value


def _agree(one: Level, other: Level) -> bool:
    return abs(one.top_db - other.top_db) <= one.value.rounding_db() + other.value.rounding_db()


def _column(value: Value) -> Column:
    assert value.column
    return value.column


def _greatest(values: list[Value]) -> Value:
    return max(values, key=_db)


def disagree(stricter: Value, laxer: Value, log: Log, *, droppable: bool = True) -> None:
    """The remedy keeps the stricter figure."""
    fix = f", or keep the stricter with {laxer.column.ignore}" if laxer.column and droppable else ""
    log.problem(laxer.cell, f"{laxer} does not agree with {stricter}; mend the table{fix}")


class Levels:
    """Decides once, for the whole table, what each power column is, so that one row's coincidence decides nothing."""

    def __init__(self, columns: Columns, rows: list[RowValues], log: Log) -> None:
        self.columns, self.rows, self.log = columns, rows, log
        self.inclusive = {column for column in columns.of(*POWER_KEYS) if column.rank == "maximum"}
        self.used: set[Column] = set()
        for key in POWER_KEYS:
            self._find_inclusive(key)
        found = columns.of("power")
        ranks = {column.rank for column in found}
        self.lesser: set[str] = set()
        """The ranks of conducted power that count as measured, because the table has a better one."""
        if not any(column.chosen for column in found):
            self.lesser = {"plain", "measured"} if ranks & {*_DECLARED} else {"measured"} if "plain" in ranks else set()

    def _find_inclusive(self, key: str) -> None:
        """A column that is another plus the tolerance, in every row, has the tolerance in it."""
        found = [column for column in self.columns.of(key) if column.rank not in ("nominal", "chain")]
        for column in found:
            for base in self.columns.of(key):
                if base is column or self.inclusive & {base, column} or column.rank == "measured":
                    continue
                pairs = [
                    (Level(key, own, None), Level(key, other, row["tolerance"][0] if row["tolerance"] else None))
                    for row in self.rows
                    for own in row[key]
                    if own.column is column
                    for other in row[key]
                    if other.column is base
                ]
                if all(_agree(*pair) for pair in pairs) and any(
                    not _agree(own, Level(key, other.value, None)) or other.value.parsed.tolerance
                    for own, other in pairs
                ):
                    self.inclusive.add(column)
                    if base.rank == "measured" and len(pairs) == 1 and column.rank == "tune-up":
                        message = (
                            f"{column} may or may not have the tolerance in it; give --column {key}={column.label} to "
                            f"add it, or --column ignore={listed(c.label for c in self.columns.of('tolerance'))}"
                        )
                        self.log.problem(column.head, message)

    def of(self, row: RowValues) -> Level | None:
        """None after a problem."""
        key = next(key for key in POWER_KEYS if row[key])
        chains = [v for v in row[key] if _column(v).rank == "chain"]
        figures = [v for v in row[key] if v not in chains and (key != "power" or _column(v).rank not in self.lesser)]
        if key != "power" and any(_column(v).rank in _DECLARED for v in figures):
            figures = [v for v in figures if _column(v).rank in _DECLARED]
        spread = self._tolerance(row, figures)
        if not figures:
            message = f"the row has {'no total of its chains' if chains else 'no tune-up power'}; fill it in"
            top = _greatest(row[key])
            self.log.problem(top.cell, message + f", or give --column power={_column(top).label}" * (not chains))
            return None
        levels = [Level(key, v, None if v.parsed.tolerance or v.column in self.inclusive else spread) for v in figures]
        complete = [
            each for each in levels if each.added or each.value.parsed.tolerance or each.value.column in self.inclusive
        ]
        if not complete:
            complete = [each for each in levels if self._stands_alone(_column(each.value))]
        if not complete:
            self._ask_for_tolerance(_greatest(figures), _greatest(row[key]))
            return None
        # Figures in dB come first: those in watts are worked out from them, and rounded.
        best = max(
            complete,
            key=lambda each: (not getattr(each.value.parsed, "linear", False), round(each.top_db, 6), -_db(each.value)),
        )
        for other in levels:
            below = other not in complete and other.top_db <= best.top_db
            if not (below or _agree(best, other)):
                laxer, stricter = sorted((best, other), key=lambda each: each.top_db)
                disagree(stricter.value, laxer.value, self.log)
        for chain in chains:
            if Level(key, chain, None).top_db > best.top_db + chain.rounding_db():
                disagree(chain, best.value, self.log, droppable=False)
        self._describe(best, figures, spread)
        return best

    def _stands_alone(self, column: Column) -> bool:
        """Radiated figures are measured as a rule, and have no tune-up table to ask for."""
        ranks = ("tune-up", "plain") if column.key == "power" else ("tune-up", "plain", "measured")
        return not self.columns.of("tolerance") and (column.chosen or column.rank in ranks)

    def _tolerance(self, row: RowValues, figures: list[Value]) -> Value | None:
        if not row["tolerance"]:
            return None
        spread = row["tolerance"][0]
        size_db = _spread_db(spread.parsed)
        for other in row["tolerance"][1:] + [v for v in figures if v.parsed.tolerance and spread.column]:
            excess = _spread_db(getattr(other.parsed, "tolerance", other.parsed)) - size_db
            if abs(excess) > 0.05:
                stricter, laxer = (other, spread) if excess > 0 else (spread, other)
                disagree(stricter, laxer, self.log, droppable=laxer not in figures)
        column = spread.column
        if column and not column.chosen and "±" not in spread.text and size_db > _MOST_TOLERANCE_DB.get(column.unit, 6):
            fix = f"give --column power={column.label} if it is the maximum, or --column tolerance={column.label}"
            self.log.problem(column.head, f"{column} is too large for a tolerance; {fix}", once=True)
        return spread

    def _ask_for_tolerance(self, value: Value, top: Value) -> None:
        column = _column(value)
        if self.columns.of("tolerance"):
            self.log.problem(value.cell, 'the row has no tolerance; fill it in, or give --set tolerance="0 dB"')
        else:
            as_it_is = f"--column {column.key}={_column(top).label}"
            fix = f'give its tolerance, as in --set tolerance="1 dB", or name the maximum with {as_it_is}'
            message = f"{column} is a {column.rank} power, not the tune-up maximum; {fix}"
            self.log.problem(column.head, message, once=True)

    def _describe(self, best: Level, figures: list[Value], spread: Value | None) -> None:
        column = _column(best.value)
        self.used.add(column)
        if best.added:
            column.remark = "the tolerance is added to it"
        elif best.value.parsed.tolerance:
            column.remark = "with its own tolerance"
        else:
            column.remark = "taken as the tune-up maximum"
            if spread:
                self.log.warn(f"the tolerance is not added to {column}, which has it already")
        for other in map(_column, figures):
            if other not in self.used:
                other.remark = f"only checked against {column.label}"
        if column.rank == "measured":
            taken = "with the tolerance " * bool(best.added)
            self.log.warn(f"{column} is a measured power, and is taken {taken}for the tune-up maximum")
        elif column.rank == "plain" and not (best.added or column.chosen or column in self.inclusive):
            self.log.warn(
                f"{column} may be a measured power, and is taken for the tune-up maximum; "
                'if the device can give more, add a tolerance, as in --set tolerance="1 dB"'
            )
        if column.chosen and best.added and (tolerance := best.added.column) and not tolerance.chosen:
            self.log.warn(f"{tolerance} is added to {column}; if that has it, give --column ignore={tolerance.label}")

    def measured(self, row: RowValues, level: Level) -> Value | None:
        """The greatest conducted power that is not a declared one."""
        found = list(row["measured_power"])
        for value in row["power"]:
            column = _column(value)
            if column.rank not in self.lesser:
                continue
            above = _db(value) > level.top_db + value.rounding_db()
            if column.says(r"peak|\bpk\b") and not _column(level.value).says(r"peak|\bpk\b") and column.rank == "plain":
                column.remark = "a peak power, not used"
                if above:
                    self.log.warn(f"{column} is above the tune-up maximum, and is not used", value.cell)
            elif above and (column.rank == "plain" or self._cannot_be_maximum(level, value)):
                fix = f"give --column power={column.label}, or --column measured_power={column.label} to keep the lower"
                if self._may_be_tolerance(level):
                    fix = f"give --column tolerance={_column(level.value).label} if that is a tolerance; else {fix}"
                self.log.problem(value.cell, f"{value} is above the tune-up maximum, {level.top_db:.2f} dBm; {fix}")
            elif column in self.inclusive:
                column.remark = f"only checked against {_column(level.value).label}"
            else:
                column.remark = "written as measured_power, which is only compared with the maximum"
                found.append(value)
        best = max(found, key=lambda value: (not value.parsed.linear, _db(value)), default=None)
        if best and best.parsed.tolerance:
            self.log.problem(best.cell, f"{best} is measured, and so has no tolerance; give the one figure")
        elif best and level.key == "power" and _db(best) > level.top_db + 0.005:
            self.log.warn("the measured power is above the tune-up maximum", best.cell)
        return best

    def _may_be_tolerance(self, level: Level) -> bool:
        small = level.key == "power" and 0 <= level.top_db <= _MOST_TOLERANCE_DB["dB"]
        return small and not (level.added or level.value.parsed.tolerance or _column(level.value).says("power"))

    def _cannot_be_maximum(self, level: Level, measured: Value) -> bool:
        far = level.key == "power" and _db(measured) > level.top_db + _MOST_EXCESS_DB
        return far or self._may_be_tolerance(level)

    def check_radiated(self, row: RowValues, level: Level, gain_dbi: float | None) -> None:
        """A printed EIRP or ERP above ours means that something was left out of ours."""
        to_eirp = {"eirp": 0.0, "erp": 2.15, "power": gain_dbi}
        for key in POWER_KEYS[POWER_KEYS.index(level.key) + 1 :]:
            for value in row[key]:
                column, offset = _column(value), to_eirp.get(level.key)
                if column not in self.used:
                    column.remark = "not used" if key not in to_eirp or offset is None else "only checked"
                if key not in to_eirp:
                    continue
                fix = f"give --column {key}={column.label} to use it, or --column ignore={column.label}"
                if offset is None:
                    self.log.problem(
                        value.cell, f"{column} cannot be checked without a gain (--set gain=...); {fix}", once=True
                    )
                    continue
                excess = Level(key, value, None).top_db + (to_eirp[key] or 0) - level.top_db - offset
                if excess > value.rounding_db() + level.value.rounding_db() + 0.05:
                    self.log.problem(
                        value.cell, f"{value} is {excess:.2f} dB more than the rest of the row gives; {fix}"
                    )
                elif excess < -value.rounding_db() - level.value.rounding_db() - 0.05:
                    self.log.warn(f"{column} is less than power and gain give, and is not used", value.cell)
