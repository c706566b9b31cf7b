"""Reads a value as a lab's report printed it, and works out which of our values it is and in which unit."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from exposite.calc.compare import from_db
from exposite.device.quantities import PrintedFigure, ReportedValue, Unit
from exposite.reading import units
from exposite.reading.spelling import NUMBER, QuantityError, normalise, number
from exposite.reading.unit_hints import either

_PRINTED = re.compile(rf"([<≤>≥]?)[≈~]? ?({NUMBER}) ?[(\[]?([^\d\s.,±+\-(\[][^±]*?)??[)\]]?")
# A raised exponent loses its height when it is copied from a PDF.
_FLATTENED_EXPONENT = re.compile(r"(?<=\d) ?[x×*·] ?10 ?([-+]) ?(\d{1,2})(?!\d)")
_BOUNDS = {"": "", "<": "<", "≤": "<", ">": ">", "≥": ">"}
_SYMBOLS = "pW nW µW mW W kW dBm dBW dBi dBd Hz kHz MHz GHz W/kg mW/kg mW/g V/m mV/m µV/m dBµV/m dBV/m"
_MAGNETIC_SYMBOLS = "A/m mA/m µA/m dBµA/m nT µT mT dBµT"
_DENSITY_SYMBOLS = "µW/cm² mW/cm² W/cm² mW/m² W/m²"
_SYMBOL_OF = {normalise(symbol): symbol for symbol in f"{_SYMBOLS} {_MAGNETIC_SYMBOLS} {_DENSITY_SYMBOLS}".split()}


def _linear(sizes: Mapping[str, Decimal]) -> dict[str, Unit]:
    """Converts a table of unit sizes to linear units."""
    return {name: Unit(float(size)) for name, size in sizes.items()}


def _in_decibels(offsets: Mapping[str, Decimal], per_decade: int = 10, base_db: int = 0) -> dict[str, Unit]:
    """Converts a table of offsets in dB to logarithmic units."""
    return {name: Unit(from_db(float(db + base_db) * 10 / per_decade), per_decade) for name, db in offsets.items()}


_POWER = _linear(units.MILLIWATTS) | _in_decibels(units.DBM_OFFSET)
_GAIN = _linear(units.NUMERIC) | _in_decibels(units.DBI_OFFSET)
_LENGTH = _linear(units.MILLIMETRES)
_FLUX_DENSITY = _linear(units.MICROTESLAS) | _in_decibels(units.DBUT_OFFSET, 20)
_MAGNETIC_FIELD = (
    _linear(units.AMPERES_PER_METRE)
    | _in_decibels(units.DBUA_OFFSET, 20, -120)
    | {name: unit._replace(size=unit.size * units.A_M_PER_MICROTESLA) for name, unit in _FLUX_DENSITY.items()}
)
# For each ending of a value's name: the units that a report may print it in, and the unit that we calculate it in.
_ENDINGS: Mapping[str, tuple[Mapping[str, Unit], str]] = {
    "_mw_cm2": (_linear(units.MILLIWATTS_PER_CM2), "mw/cm2"),
    "_w_kg": (_linear(units.WATTS_PER_KILOGRAM), "w/kg"),
    "_v_m": (_linear(units.VOLTS_PER_METRE) | _in_decibels(units.DBUV_OFFSET, 20, -120), "v/m"),
    "_a_m": (_MAGNETIC_FIELD, "a/m"),
    "_mhz": (_linear(units.MEGAHERTZ), "mhz"),
    "_mw": (_POWER, "mw"),
    "_dbm": (_POWER, "dbm"),
    "_dbi": (_GAIN, "dbi"),
    "_dbd": (_GAIN, "dbd"),
    "_mm": (_LENGTH, "mm"),
    "_cm": (_LENGTH, "cm"),
    "": ({"": Unit(1.0)} | dict.fromkeys(units.PERCENT, Unit(0.01)), ""),
}
# Reports use these words for several of our values. The method and the unit tell which is meant.
_ALSO_MEANS = {
    "limit": ("threshold", "exclusion_limit"),
    "threshold": ("exclusion_limit",),
    "sar": ("estimated_sar", "sar_sum"),
}


def printed(text: str) -> PrintedFigure:
    """Parses a printed figure, and keeps the digits that were typed.

    It accepts `8.91`, `0.122 W/m2`, `29.6 %`, `7.82 x 10-7 mW/cm2` and `<0.04 W/kg`.
    """
    match = _PRINTED.fullmatch(_FLATTENED_EXPONENT.sub(r"e\1\2", normalise(text)))
    if not match:
        raise QuantityError("is not one number; write it as the report printed it, as in 8.91 mW or <0.04 W/kg")
    unit = (match[3] or "").replace(" ", "").replace("^", "")
    unit += ")" if unit.count("(") > unit.count(")") else ""
    value = number(match[2], small=unit.startswith("db"))
    if abs(value) > 1e15:
        raise QuantityError("is outside what is physical here (up to 1e15); check the number and its unit")
    return PrintedFigure(value, unit, _BOUNDS[match[1]])


def _unit_ending(name: str) -> str:
    """Returns the part of a value's name that gives its unit, such as `_mw`."""
    return next(ending for ending in _ENDINGS if name.endswith(ending))


def stem(name: str) -> str:
    """Returns a value's name without the ending that gives its unit."""
    return name.removesuffix(_unit_ending(name))


def meant_by(key: str, known: Sequence[str]) -> list[str]:
    """Returns the names in `known` that a key under `reported` can mean, as `power_mw` and `power_dbm` for `power`."""
    if key in known:
        return [key]
    return [name for word in (key, *_ALSO_MEANS.get(key, ())) for name in known if stem(name) == word]


def reported_value(key: str, figure: PrintedFigure, known: Sequence[str]) -> ReportedValue:
    """Matches a printed figure to one of our values by its key and its unit, or raises QuantityError.

    `known` holds the names of the values that the entry's subject and method give.
    """
    names = meant_by(key, known)
    unit = figure.unit or (_ENDINGS[_unit_ending(key)][1] if key in known else "")
    name = next((name for name in names if unit in _ENDINGS[_unit_ending(name)][0]), None)
    if name is None:
        our_units = dict.fromkeys(_ENDINGS[_unit_ending(name)][1] for name in names)
        symbols = [_SYMBOL_OF.get(our_unit, our_unit) for our_unit in our_units]
        if figure.unit:
            expected = either(tuple(f"in {symbol}" if symbol else "a plain number" for symbol in symbols))
            raise QuantityError(f"has a unit of another kind; this value is {expected}, so check its name and method")
        examples = either(tuple(f"{figure.number} {symbol}".strip() for symbol in symbols))
        raise QuantityError(f"has no unit; write it with the unit that the report printed, as in {examples}")
    units_by_name = {
        alternative: _ENDINGS[_unit_ending(alternative)][0][_ENDINGS[_unit_ending(alternative)][1]]
        for alternative in _alternatives(name, known)
    }
    shown = figure._replace(unit=_SYMBOL_OF.get(figure.unit, figure.unit))
    return ReportedValue(shown, _ENDINGS[_unit_ending(name)][0][unit], stem(name), units_by_name)


def _alternatives(name: str, known: Sequence[str]) -> list[str]:
    """Returns the names of our values that a printed figure may be compared with, the preferred one first.

    Where a method rounds, a report may print the power and the result either rounded or unrounded.
    """
    if f"{name}_unrounded" in known:
        return [f"{name}_unrounded", name]
    rounds = any(known_name.endswith("_unrounded") for known_name in known)
    other = {"power": "compared_mw", "compared": "power_mw"}.get(stem(name))
    return [name, other] if rounds and other else [name]
