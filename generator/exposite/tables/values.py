"""Reads the cells of a column as quantities, spelt as they are in a device file."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from exposite.problems import quoted, refusal
from exposite.reading import quantities
from exposite.reading.spelling import NUMBER, QuantityError, normalise
from exposite.tables.column import Column, Columns, Reading
from exposite.tables.decimals import Decimals
from exposite.tables.headers import (
    FAMILY,
    distance_in,
    is_blank,
    is_figure,
    meaning,
    plain,
    unit_in,
    with_printed_units,
)
from exposite.tables.log import Log
from exposite.tables.sheets import Cell
from exposite.tables.vocabulary import VOCABULARY

_PARSERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("power", "eirp", "erp", "measured_power", "unnamed power"), quantities.power),
    "frequency": quantities.bands_mhz,
    "field_strength": quantities.field_strength,
    "tolerance": quantities.tolerance,
    "gain": quantities.gain,
    "loss": quantities.loss_db,
    "duty": quantities.duty,
}
_UNIT_FAMILIES = {
    **dict.fromkeys(("power", "eirp", "erp", "measured_power"), "power unit"),
    **{"gain": "gain unit", "frequency": "frequency unit", "field_strength": "field unit"},
}
_UNIT_OF_A_CELL = re.compile(r"(?:db|[a-z]+/)[^\s±]*$")
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    r"\d\d?([/.-])\d\d?\1(?:19|20)\d\d\b|(?:19|20)\d\d([/.-])\d\d?\2\d\d?\b|"
    rf"\d\d?[-. ]+{_MONTH}|{_MONTH}[- ]\d\d$"
)
KIND_OF_POWER = re.compile(r"(?i)[(, ]*(?:(?<![a-z])|(?<=dbm))(e\.?i?\.?r\.?p|conducted)(?![a-z])[.:,) ]*")
_POWER_CLASS = re.compile(r"(?:power )?class \w+ ?\((.*)\)|(.*?) ?\((?:power )?class \w+\)")
_POWER_RANGE = re.compile(r"([-+]?\d+(?:\.\d+)?) ?(?:~|to) ?([-+]?\d+(?:\.\d+)?)(?![\d.,e])")
_BOUNDS = re.compile(r"[-+]?\d+(?:\.\d+)?(?: ?/ ?[-+]?\d+(?:\.\d+)?){1,2}")
_CHANNEL_FIRST = re.compile(
    r"(?:(?:ch\.? ?)?\d{1,3} ?[/(]|ch\.? ?\d{1,3} ) ?(\d{4}[^/()]*)\)?|(\d[^()]*?) ?\(ch[^()]*\)"
)
_UPLINK = re.compile(
    r"(?:(?:dl|rx|downlink)\b[^a-z]*(?:[mg]hz)?\W*)?(?:ul|tx|uplink)\b:? ?(.*?)(?:\W*\b(?:dl|rx|downlink)\b.*)?"
)


def with_readings(columns: Columns, decimal: str | None, delimiter: str, log: Log) -> Columns:
    """Returns the columns with every cell of a quantity parsed into a `Reading`.

    A cell that cannot be read keeps its fault, which is reported only if its column is used in the end.
    """
    decimals = Decimals(columns, decimal, delimiter, log)
    distances = [column for column in columns.of("distance") if _is_test_distance(column)]
    read_columns = []
    for column in columns:
        readings = []
        for row_index, cell in enumerate(column.cells if column.role in _PARSERS else ()):
            unit = column.unit
            if column.role == "field_strength" and not unit and (distance := distance_in(column.head.text)):
                unit = f"@ {distance}"
            elif column.role == "field_strength" and "@" not in unit and distances:
                distance = distances[0].cells[row_index].text
                unit += f" @ {distance} {distances[0].unit if distance[-1:].isdigit() else ''}".rstrip()
            readings.append(None if is_blank(cell.text) else _read_cell(column, cell, unit, decimals, log))
        read_columns.append(replace(column, readings=tuple(readings)))
    return Columns(read_columns)


def _is_test_distance(column: Column) -> bool:
    """Tells whether a column gives the distance of a radiated measurement, and not the distance to a person."""
    is_usual = column.unit == "m" and column.header.has_only("distance") and {*column.numbers.values()} <= {3, 10, 30}
    return column.says("measured", "test") or is_usual


def given_column(option: str, key: str, text: str) -> Column:
    """Parses the value of an option, such as `--set gain=2 dBi`, into a column with one cell, or raises InputError."""
    try:
        reading = Reading(text, _PARSERS[key](text))
    except QuantityError as error:
        raise refusal(f"{option}: {quoted(text)} {error}") from None
    head = Cell(option, 1, 1)
    return Column("", head, (head,), meaning(""), key, chosen=True, readings=(reading,))


def report_fault(column: Column, row_index: int, fault: str, log: Log) -> None:
    """Reports a cell that could not be read. If only its unit is missing, the message names the option for it."""
    cell, key = column.cells[row_index], column.role
    is_bare = cell.text[-1].isdecimal()
    lacks_unit = column.unit in ("", "dB") and is_bare and ("unit" in fault or key in ("gain", "duty"))
    cell_unit = with_printed_units(match[0]) if (match := _UNIT_OF_A_CELL.search(plain(cell.text))) else ""
    if key == "field_strength":
        lacks_unit = "@" not in cell.text + column.unit and (is_bare or "needs the distance" in fault)
    if is_figure(cell.text) and not cell.fault and is_bare and (other := foreign_unit(column)):
        # An option would keep the number and change its unit, so none is suggested.
        fix = "if that is a typing slip, correct the unit in the header, and otherwise convert the figures too"
        log.problem(column.head, f"{column} is in {quoted(other)}, which is not a unit for `{key}`; {fix}")
    elif is_figure(cell.text) and not cell.fault and (lacks_unit or (column.unit == "dB" and "not a power" in fault)):
        fix = VOCABULARY.unit_options.get(key, f"--unit {key}=UNIT, where UNIT is W, mW or dBm")
        if key == "field_strength":  # dBuV/m and dBuA/m are 51.5 dB apart, so only the table's own unit is offered
            stated = cell_unit or column.unit
            unit = stated if stated not in ("", "dB") else "UNIT"
            fix = f'--unit field_strength="{unit} @ DISTANCE", where DISTANCE is that of the measurement, with its unit'
        elif len(column.header.units) > 1:
            first, *others = column.header.units
            fix = f"--unit {key}=UNIT, where UNIT is {first} or {' or '.join(others)}, whichever the figures are in"
        elif column.unit == "dB" and key == "gain":
            fix = "--unit gain=dBi (or dBd)"
        elif column.unit == "dB" and key not in VOCABULARY.unit_options:
            fix = f"--unit {key}=UNIT, where UNIT is dBm or dBW"
        log.problem(column.head, f"{column} does not give its unit in full; give it with {fix}")
    else:
        log.problem(cell, f"{'the cell' if cell.fault else quoted(cell.text)} in {column} {fault}")


def foreign_unit(column: Column) -> str:
    """Returns the unit in a header if it is one of another kind of quantity, such as `VA` for a power."""
    family = _UNIT_FAMILIES.get(column.role)
    if family and column.header.units:
        fitting = (family, "decibels", "numeric" if column.role == "gain" else family)
        return next((unit for unit in column.header.units if FAMILY.get(unit, family) not in fitting), "")
    in_brackets = re.findall(r"[(\[]([^\W\d][\w/µ²]{0,11})[)\]]", column.head.text)
    return next((word for word in in_brackets if not meaning(word).is_known), "")


def _read_cell(column: Column, cell: Cell, unit: str, decimals: Decimals, log: Log) -> Reading:
    """Parses one cell, which may have `EIRP` or a power class beside its figure. An error becomes the `fault`."""
    if cell.fault:
        return Reading(cell.text, fault=cell.fault)
    try:
        text, kind = normalise(cell.text), ""
        if _DATE.match(text):
            raise QuantityError("looks like a date that Excel made of it; format the cell as text and type it again")
        if column.role == "frequency":
            text = _frequency_alone(text, column)
        if not cell.exact:
            text = decimals.with_points(text, column)
        if column.role in ("power", "eirp", "erp") and re.search("[va]/m.*(?:@|at)", text):
            return _with_unit("field_strength", text, "")._replace(kind="field_strength")
        if _PARSERS[column.role] is quantities.power:
            if len(kinds := KIND_OF_POWER.findall(text)) == 1:
                text, kind = (
                    KIND_OF_POWER.sub(" ", text).strip(),
                    kinds[0].replace(".", "").replace("conducted", "power"),
                )
            if match := _POWER_CLASS.fullmatch(text):
                text = match[1] or match[2] or text
            if column.says("minimum", "typical") and column.rank == "maximum" and _BOUNDS.fullmatch(text):
                text = max(text.split("/"), key=float).strip()
            if match := _POWER_RANGE.match(text):
                log.warn(f"of a range in {column}, the upper end is taken", cell)
                text = max(match[1], match[2], key=float) + text[match.end() :]
        return _with_unit(column.role, text, unit)._replace(kind=kind)
    except QuantityError as error:
        return Reading(cell.text, fault=str(error))


def _frequency_alone(text: str, column: Column) -> str:
    """Removes the channel number or the downlink that may stand beside a frequency in its cell."""
    text = re.sub(r"^f ?_?(?:min|low) ?:? ?(.+?),? f ?_?(?:max|high) ?:? ?", r"\1 - ", text)
    text = re.sub(r"(\d[^()]*?) ?\((ul|tx|uplink|dl|rx|downlink)\)", r"\2 \1", text)
    if match := _UPLINK.fullmatch(text):
        text = match[1]
    elif column.says("downlink", "receive") and not column.chosen and re.search(r"\d.*[/;].*\d", text):
        raise QuantityError("may hold a receive frequency too; keep the transmit frequency alone")
    if (match := _CHANNEL_FIRST.fullmatch(text)) and ("ch" in text or column.says("channel")):
        text = match[1] or match[2]
    if re.fullmatch(r"\d{4},\d{4}|\d{1,3} ?/ ?\d{4}.*", text) and "hz" not in text.partition("/")[0]:
        raise QuantityError("is not clearly one frequency or a list; give each frequency its unit")
    return text


@lru_cache(maxsize=4096)
def _with_unit(key: str, text: str, unit: str) -> Reading:
    """Parses a cell with the unit of its column, unless the cell has a unit of its own."""
    bare = not re.search(r"[^\W\de]|%", text.replace("to", "").replace("max", ""))
    if key == "tolerance":
        text, unit = text.replace("dbm", "db"), unit.replace("dBm", "dB")
    if key == "duty" and re.search("[/:]", text):
        unit = ""
    after_number = re.sub(rf"^({NUMBER})", lambda match: f"{match[1]} {unit} ", text)
    spellings = [f"{text} {unit}", after_number] if bare else [text, after_number]
    if (word := re.match(rf"(?:{NUMBER}) ?(?P<unit>[a-z]+)", text)) and unit_in(word["unit"]):
        spellings = [text]
    if key == "field_strength":
        level, _, distance = unit.partition("@")
        text = re.sub(rf"^({NUMBER}) ?(?=±|$)", lambda match: f"{match[1]} {level} ", text.lstrip("<≤ "))
        spellings = [text, f"{text} @ {distance}", f"{text} db @ {distance}"]
    errors = []
    for spelling in spellings:
        spelling = with_printed_units(" ".join(re.sub(r"(?<=\S) ?± ?", " ± ", spelling).split()))
        try:
            return Reading(spelling, _PARSERS[key](spelling))
        except QuantityError as error:
            errors.append(error)
    raise errors[0]
