"""Words the advice for a quantity whose unit is missing or of another kind.

Advice never puts the user's number beside another unit, because a user who follows it would change the physical value.
The number is repeated only if the whole value is a bare number, which has no unit to contradict.
"""

import re
from collections.abc import Set
from typing import NamedTuple

from exposite.reading import units
from exposite.reading.spelling import NUMBER, QuantityError


class QuantityKind(NamedTuple):
    """One kind of quantity, with the words that a message needs for it."""

    name: str
    spellings: Set[str]
    """Every unit that is accepted, as `spelling.normalise` spells it."""
    usual_units: tuple[str, ...]
    """The units that are offered for a bare number."""
    other_units: tuple[str, ...]
    examples: tuple[str, str]
    """Two examples with different numbers. A message shows one that does not have the user's number."""

    @property
    def units_as_text(self) -> str:
        """The usual and the other units as a phrase for a message, such as "dBm, mW, W or dBW"."""
        return either((*self.usual_units, *self.other_units))

    def example_for(self, text: str) -> str:
        """Returns an example that cannot be mistaken for a correction of this text."""
        typed, shown = (re.search(r"\d+(?:\.\d+)?", part) for part in (text, self.examples[0]))
        return self.examples[1] if typed and shown and float(typed[0]) == float(shown[0]) else self.examples[0]


_POWER_UNITS = {*units.MILLIWATTS, *units.DBM_OFFSET}
_GAIN_UNITS = {*units.DBI_OFFSET, *units.NUMERIC}
_SHARE_UNITS = {*units.DECIBELS, *units.PERCENT}
_E_UNITS = {*units.VOLTS_PER_METRE, *units.DBUV_OFFSET}
_H_UNITS = {*units.AMPERES_PER_METRE, *units.DBUA_OFFSET, *units.MICROTESLAS, *units.DBUT_OFFSET}

POWER = QuantityKind("a power", _POWER_UNITS, ("dBm", "mW"), ("W", "dBW"), ("18 ± 1 dBm", "63 mW"))
TOLERANCE = QuantityKind("a tolerance", _SHARE_UNITS, ("dB", "%"), (), ("1.5 dB", "10 %"))
GAIN = QuantityKind("an antenna gain", _GAIN_UNITS, ("dBi", "dBd", "numeric"), (), ("2.5 dBi", "1.58 numeric"))
LOSS = QuantityKind("a loss", units.DECIBELS.keys(), ("dB",), (), ("1.5 dB", "0.8 dB"))
DUTY = QuantityKind("a duty factor", _SHARE_UNITS, ("%",), ("dB",), ("2 ms / 8 ms", "25 %"))
DISTANCE = QuantityKind("a distance", units.MILLIMETRES.keys(), ("mm", "cm", "m"), ("in", "ft"), ("20 cm", "5 mm"))
FREQUENCY = QuantityKind("a frequency", units.MEGAHERTZ.keys(), ("MHz", "GHz"), ("kHz",), ("2402-2480 MHz", "915 MHz"))
RADIATED_FIELD = QuantityKind(
    "a radiated field strength",
    _E_UNITS | units.DBUA_OFFSET.keys(),
    ("dBµV/m", "dBµA/m"),
    ("µV/m", "mV/m", "V/m"),
    ("96.7 dBµV/m @ 3 m", "42 dBµA/m @ 10 m"),
)
SAR = QuantityKind("a SAR", units.WATTS_PER_KILOGRAM.keys(), ("W/kg",), ("mW/g",), ("0.8 W/kg", "1.2 W/kg"))
DENSITY = QuantityKind(
    "a power density", units.MILLIWATTS_PER_CM2.keys(), ("mW/cm2", "W/m2"), (), ("0.2 mW/cm2", "1.5 W/m2")
)
E_FIELD = QuantityKind("an electric field", _E_UNITS, ("V/m",), ("mV/m", "dBµV/m"), ("3.1 V/m", "12 V/m"))
H_FIELD = QuantityKind("a magnetic field", _H_UNITS, ("A/m", "µT"), ("mA/m", "dBµA/m"), ("0.42 A/m", "1.3 µT"))

_EMISSION = "a reading of radiated emissions belongs under `field_strength`, with its distance"
# For the units of each kind: what such a value is, and the key that takes it.
_WHERE_IT_BELONGS = (
    (units.DBUA_OFFSET.keys(), f"a magnetic field; {_EMISSION}, and a measured exposure under `h_field` in `measured`"),
    (_H_UNITS, "a magnetic field; a measured exposure belongs under `h_field` in `measured`"),
    (_E_UNITS, f"an electric field; {_EMISSION}, and a measured exposure under `e_field` in `measured`"),
    (SAR.spellings, "a SAR; it belongs under `sar_1g` or `sar_10g` in `measured`"),
    (DENSITY.spellings, "a power density; it belongs under `density` in `measured`"),
    (POWER.spellings, "a power; it belongs under `power`, `eirp` or `erp`, whichever was stated"),
    (units.DBI_OFFSET.keys(), "an antenna gain; it belongs under `gain`"),
    (FREQUENCY.spellings, "a frequency; it belongs under `frequency`"),
    (DISTANCE.spellings, "a length; a separation distance belongs under `distance`"),
    (units.SECONDS.keys(), "a time; `duty` takes an on-time together with its period"),
)
_FIRST_UNIT = re.compile(rf"{NUMBER} ?([^\d\s±@(.,+\-][^\s±@(,]*)")
_PER_BANDWIDTH = re.compile(r"(?:dbm|w|watts?) ?(?:/|per|in) ?\(?[\d.,]* ?[kmg]?hz")


def either(choices: tuple[str, ...]) -> str:
    """Joins choices as "a, b or c"."""
    return " or ".join(filter(None, (", ".join(choices[:-1]), choices[-1])))


def refuse_bare_number(text: str, kind: QuantityKind) -> None:
    """Refuses a value that is only a number, and offers that number with the usual units."""
    if re.fullmatch(NUMBER, text):
        raise QuantityError(f"has no unit; write {either(tuple(f'{text} {unit}' for unit in kind.usual_units))}")


def refuse_spectral_density(text: str) -> None:
    """Refuses a power for each unit of bandwidth, which can be far below the power of the whole channel."""
    if _PER_BANDWIDTH.search(text):
        raise QuantityError(
            "is a power spectral density, not a power; give the total power of the whole channel, from the report's "
            "table of output power"
        )


def wrong_unit(unit: str, kind: QuantityKind) -> QuantityError:
    """Returns the error for a figure whose unit is missing or is not one of its kind."""
    if not unit:
        return QuantityError(f"has no unit; add the unit that its source gives ({kind.units_as_text})")
    for spellings, advice in _WHERE_IT_BELONGS:
        if unit in spellings:
            return QuantityError(f"is not {kind.name} but {advice}")
    return QuantityError(
        f"is not {kind.name} in a known unit; look up or convert the value in {kind.units_as_text}, and do not just "
        "change the unit"
    )


def refuse_other_kind(text: str, kind: QuantityKind) -> None:
    """Refuses a text whose first figure has a known unit of another kind, and names the key that takes it."""
    match = _FIRST_UNIT.match(text)
    if match and match[1] not in kind.spellings and any(match[1] in spellings for spellings, _ in _WHERE_IT_BELONGS):
        raise wrong_unit(match[1], kind)


def unreadable(text: str, kind: QuantityKind) -> QuantityError:
    """Returns the error for a text that is not a number with a unit."""
    return QuantityError(f"is not a number with a unit; {kind.name} has a form such as {kind.example_for(text)}")
