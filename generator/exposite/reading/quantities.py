"""Parses physical quantities from text. Each parser returns a value or raises QuantityError, and never guesses."""

import math
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import TypeVar

from exposite.calc.compare import last_digit
from exposite.device.quantities import Duty, FieldStrength, Gain, Power, Tolerance
from exposite.reading import unit_hints, units
from exposite.reading.separators import settle_frequencies
from exposite.reading.spelling import NUMBER, UNSIGNED, QuantityError, normalise, number
from exposite.reading.unit_hints import QuantityKind, refuse_bare_number
from exposite.rules.common.averaging import SIX_MINUTES, worst_window
from exposite.rules.common.powers import FIELD_FROM_MAGNETIC

T = TypeVar("T")

_UNIT = r"[^\d\s±.,+\-~;][^\d±~;]*?(?:\^?2)?"
_SIMPLE = re.compile(rf"({NUMBER}) ?({_UNIT})?")
_TWO_UNITS = re.compile(rf"(.*?[^\d\s+]) ?(?:[(\[] ?({NUMBER}[^()\[\]]*(?:\(\w+\))?)[)\]]|(?:[/=≈;]|, ) ?({NUMBER}.*))")
_DOWNWARDS = rf"- ?{UNSIGNED} ?(?:db|%)?"
_TOLERANCE = rf"(?:± ?({UNSIGNED})|(?:{_DOWNWARDS} ?[/,]? ?)?\+ ?({UNSIGNED})(?: ?(?:db|%)? ?[/,]? ?- ?{UNSIGNED})?)"
_TOLERANCE += rf" ?({_UNIT})?"
_WITH_TOLERANCE = re.compile(rf"({NUMBER}) ?({_UNIT})? ?{_TOLERANCE}")
_BRACKETED_TOLERANCE = re.compile(r"\(([^()]*±[^()]*)\)(?= ?[^\d]*$)")
_SECOND_FIGURE_LAST = re.compile(r"([^()]+)(±[^()]+)(\([^()]+\))")
# In `1 W (+30 dBm)` the plus is the sign of a level, not the start of a tolerance.
_PLUS_OF_A_LEVEL = re.compile(rf"((?:(?<!db)w|watts?) ?[(\[/=≈;,] ?)\+(?= ?{UNSIGNED} ?db[mw])")
_POWER_RANGE = re.compile(rf"({NUMBER}) ?({_UNIT})? ?(?:~|to|\.\.\.?) ?({NUMBER}) ?({_UNIT})")
_AT_MOST = re.compile(r"^(?:[≤<]|max(?:imum|\.)?|up to|peak) ?| ?\(?(?:max(?:imum|\.)?|peak)\)?$")
_PEAK_ENVELOPE = re.compile(r"^p\.?e\.?p\.?:? ?| ?\(?p\.?e\.?p\.?\)?(?= ?(?:[±(]|max|$))")
_RADIATED = re.compile(r"e\.?(i?)\.?r\.?p")
_RMS = re.compile(r" ?\(?rms\)?$")
_AT_LEAST = re.compile(r"^(?:[≥>]|min(?:imum|\.)?|at least) ?| \(?min(?:imum|\.)?\)?$")
_FIELD = re.compile(r"(.+?) ?(?:\(? ?(?:@|\bat)|\((?=\d)) ?(\d[^()]*)\)?")
_RANGE = re.compile(rf"({UNSIGNED}) ?({_UNIT})? ?(-{{1,2}}|~|to|\.\.\.?|±) ?({UNSIGNED}) ?({_UNIT})?")
_LIST_SEPARATOR = re.compile(r" ?(?:;|/|&|,? and |, |(?<=z),) ?")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:ft|feet|foot|') ?(\d+(?:\.\d+)?) ?(?:in|inch|inches|\")")
_TIME = "|".join(units.SECONDS)
_FRACTION = re.compile(rf"({UNSIGNED}) ?({_TIME})? ?(?:[/:]|per|every|in) ?({UNSIGNED})? ?({_TIME})?")

# Two figures for one value agree if rounding explains their difference, and it is no more than this.
_MOST_DISAGREEMENT_DB = 0.5


def power(text: str) -> Power:
    """Parses a power, with or without a tolerance.

    It accepts `18 dBm`, `18 ± 1 dBm`, `100 mW ± 10 %`, `1500 W PEP` and `100 mW (20 dBm)`. Of two figures that agree,
    the greater one counts.
    """
    text = _BRACKETED_TOLERANCE.sub(r"\1", _AT_MOST.sub("", _PEAK_ENVELOPE.sub("", normalise(text))))
    text = _PLUS_OF_A_LEVEL.sub(r"\1", text)
    refuse_bare_number(text, unit_hints.POWER)
    unit_hints.refuse_spectral_density(text)
    if radiated := _RADIATED.search(text):
        key = "eirp" if radiated[1] else "erp"
        raise QuantityError(f"names a radiated power; give it under the key `{key}`, with number and unit only")
    if match := _POWER_RANGE.fullmatch(text):  # a tune-up range: its top counts
        ends = (
            _plain_power(match[1], _unit_without_spaces(match[2] or match[4])),
            _plain_power(match[3], _unit_without_spaces(match[4])),
        )
        return max(ends, key=lambda value: value.dbm)
    if match := _SECOND_FIGURE_LAST.fullmatch(text):
        text = match[1] + match[3] + match[2]
    match = _WITH_TOLERANCE.fullmatch(text) if "±" in text or "+" in text else None
    nominal, sign, spread = text.partition("±")
    if match and not (sign and _TWO_UNITS.fullmatch(nominal.strip())):
        return _power_with_tolerance(match[1], match[2], match[3] or match[4], match[5])
    figures = _figures(nominal.strip(), _plain_power, lambda value: value.dbm, unit_hints.POWER)
    return max(figures, key=lambda value: value.dbm)._replace(tolerance=tolerance(spread) if sign else None)


def tested_power(text: str) -> Power:
    """Parses the power during a test.

    A range or a bound is refused, because for a tested power the lower end would be the stricter one.
    """
    if _AT_MOST.search(normalise(text)) or _POWER_RANGE.fullmatch(normalise(text)):
        raise QuantityError("is a range or a bound; give the one figure that the lab measured during the test")
    return power(text)


def _plain_power(digits: str, unit: str, shift: float = 0) -> Power:
    """Parses one figure of a power. `shift` is added to the figure, in the figure's own unit."""
    if unit in units.DBM_OFFSET:
        level = Power(float(number(digits, small=True) + units.DBM_OFFSET[unit]) + shift, linear=False)
    else:
        size = _unit_size(unit, units.MILLIWATTS, unit_hints.POWER)
        level = Power(float(number(digits) * size) + shift * float(size), linear=True)
        if level.value <= 0:
            raise QuantityError("is not above zero; a power in watts is positive (a level in dBm may be negative)")
    _checked_in_range(level.dbm, -200, 100, "-200 to 100 dBm")
    return level


def _power_with_tolerance(digits: str, unit: str | None, spread: str, spread_unit: str | None) -> Power:
    """Parses a nominal power and its tolerance, which may share one unit as in `18 ± 1 dBm`."""
    spread_unit = _unit_without_spaces(spread_unit)
    shared = spread_unit if spread_unit in units.MILLIWATTS or spread_unit in units.DBM_OFFSET else ""
    if spread_unit and not (unit or shared):
        raise QuantityError(
            f"has no unit for the power, only for its tolerance; add the unit that the source gives after {digits}"
        )
    nominal = _plain_power(digits, _unit_without_spaces(unit) or shared)
    if spread_unit in units.MILLIWATTS:
        spread_mw = float(number(spread) * units.MILLIWATTS[spread_unit])
        nominal_mw = nominal.value if nominal.linear else 10 ** (nominal.value / 10)
        return nominal._replace(tolerance=_checked_tolerance(Tolerance(100 * spread_mw / nominal_mw, percent=True)))
    if not spread_unit and nominal.linear:
        raise QuantityError(f"has a tolerance that can be {spread} dB, {spread} % or a power; add its unit")
    return nominal._replace(tolerance=tolerance(f"{spread} {spread_unit or 'db'}"))


def tolerance(text: str) -> Tolerance:
    """Parses a tune-up tolerance, such as `1 dB`, `±1 dB`, `+1/-2 dB` or `10 %`.

    Labs also write a tolerance in dBm, which is read as dB.
    """
    text = normalise(text)
    refuse_bare_number(text, unit_hints.TOLERANCE)
    if match := re.fullmatch(_TOLERANCE, text):
        digits, unit = match[1] or match[2], _unit_without_spaces(match[3])
    else:
        digits, unit = _split(text, unit_hints.TOLERANCE)
    percent = unit in units.PERCENT
    if not percent and unit not in units.DBM_OFFSET:
        _unit_size(unit, units.DECIBELS, unit_hints.TOLERANCE)
    return _checked_tolerance(Tolerance(float(number(digits, small=True)), percent))


def _checked_tolerance(spread: Tolerance) -> Tolerance:
    """Returns a tolerance unchanged, or refuses it if it is negative or implausibly large."""
    if spread.value < 0:
        raise QuantityError("is negative; give how far the power can rise above nominal, such as 1 dB")
    _checked_in_range(spread.value, 0, 1000 if spread.percent else 30, "up to 30 dB or 1000 %")
    return spread


def field_strength(text: str) -> FieldStrength:
    """Parses a field strength and the distance of its measurement.

    It accepts `96.7 dBuV/m @ 3 m`, `50 mV/m at 3 m` and `42 dBuA/m @ 10 m`.
    """
    text, kind = normalise(text), unit_hints.RADIATED_FIELD
    match = _FIELD.fullmatch(text)
    level, spread = match[1].rstrip(", ") if match else text, None
    if both := _WITH_TOLERANCE.fullmatch(level):
        level = f"{both[1]} {both[2] or both[5] or ''}".strip()
        if not any(
            _unit_without_spaces(both[5]) in in_db for in_db in (units.DBUV_OFFSET, units.DBUA_OFFSET, units.DECIBELS)
        ):
            raise QuantityError("has a tolerance that is not in dB; give the tolerance in dB, or under `tolerance`")
        spread = tolerance(f"{both[3] or both[4]} db")
    digits, unit = _split(level, kind)
    dbua_m = None
    if unit in units.DBUA_OFFSET:
        dbua_m = _checked_in_range(
            float(number(digits, small=True) + units.DBUA_OFFSET[unit]), -111, 168, "-111 to 168 dBuA/m"
        )
        dbuv_m = FIELD_FROM_MAGNETIC(H=dbua_m).value
    elif unit in units.DBUV_OFFSET:
        dbuv_m = float(number(digits, small=True) + units.DBUV_OFFSET[unit])
    else:
        v_m = float(number(digits) * _unit_size(unit, units.VOLTS_PER_METRE, kind))
        dbuv_m = 20 * math.log10(_checked_in_range(v_m, 1e-9, 1e5, "-60 to 220 dBuV/m")) + 120
    if not match:
        raise QuantityError("needs the distance of the measurement; add @ and the distance that the report gives")
    distance_mm = _checked_in_range(length_mm(match[2]), 1, 1e6, "a measurement at 1 mm to 1 km")
    return FieldStrength(_checked_in_range(dbuv_m, -60, 220, "-60 to 220 dBuV/m"), distance_mm, spread, dbua_m)


def gain(text: str) -> Gain:
    """Parses an antenna gain, such as `2 dBi`, `0.8 dBd` or `1.58 numeric`.

    Of two figures that agree, the greater one counts.
    """
    text = _AT_MOST.sub("", normalise(text))
    refuse_bare_number(text, unit_hints.GAIN)
    figures = _figures(text, _plain_gain, lambda value: value.dbi, unit_hints.GAIN)
    return max(figures, key=lambda value: value.dbi)


def _plain_gain(digits: str, unit: str, shift: float = 0) -> Gain:
    """Parses one figure of a gain. `shift` is added to the figure, in the figure's own unit."""
    if unit in units.DECIBELS:
        raise QuantityError("can be in dBi or in dBd, which is 2.15 dB more; write the unit that the data sheet means")
    if unit in units.DBI_OFFSET:
        antenna_gain = Gain(float(number(digits, small=True)) + shift, "dBd" if units.DBI_OFFSET[unit] else "dBi")
    else:
        _unit_size(unit, units.NUMERIC, unit_hints.GAIN)
        antenna_gain = Gain(
            _checked_in_range(float(number(digits)) + shift, 1e-10, 1e8, "a numeric gain above zero"), "numeric"
        )
    _checked_in_range(antenna_gain.dbi, -100, 80, "-100 to 80 dBi")
    return antenna_gain


def loss_db(text: str) -> float:
    """Parses a cable loss in dB, which must not be negative."""
    text = normalise(text)
    refuse_bare_number(text, unit_hints.LOSS)
    digits, unit = _split(text, unit_hints.LOSS)
    _unit_size(unit, units.DECIBELS, unit_hints.LOSS)
    value = float(number(digits, small=True))
    if value < 0:
        raise QuantityError(f"can be a loss or a gain of {-value:g} dB; write a loss as a positive number")
    return _checked_in_range(value, 0, 60, "0 to 60 dB")


def duty(text: str) -> float:
    """Parses a duty factor, and returns it as a fraction of 1."""
    return duty_cycle(text).stated


def duty_cycle(text: str) -> Duty:
    """Parses a duty factor, and keeps its on-time and period if they are given.

    It accepts `25 %`, `0.25`, `1/4`, `-6 dB`, `2 ms / 8 ms` and `36 s per hour`.
    """
    text = _AT_MOST.sub("", normalise(text))
    match = _FRACTION.fullmatch(text)
    if not match or bool(match[2]) != bool(match[4]) or not (match[3] or match[4]):
        figures = _figures(text, _plain_duty, lambda share: 10 * math.log10(share), unit_hints.DUTY)
        return Duty(max(figures))
    on = number(match[1]) * units.SECONDS.get(match[2], 1)
    period = number(match[3] or "1") * units.SECONDS.get(match[4], 1)
    share = _checked_in_range(float(on / period) if period else math.inf, 1e-9, 1, "above 0 and at most 100 %")
    if not match[2]:
        return Duty(share, in_eighths=period == 8 and on % 1 == 0)
    on_s, period_s = float(on), float(period)
    if not (on_s and math.isfinite(period_s)):
        raise QuantityError("is outside what is physical here; check the on-time and the period")
    return Duty(worst_window(on_s, period_s, SIX_MINUTES).factor, on_s, period_s)


def _plain_duty(digits: str, unit: str, shift: float = 0) -> float:
    """Parses one figure of a duty factor. `shift` is added to the figure, in the figure's own unit."""
    value = number(digits, small=True)
    if unit in units.DECIBELS:
        if value > 0:
            raise QuantityError("is above 100 %; a duty factor in dB is negative, or else give it in %")
        return 10 ** ((_checked_in_range(float(value), -90, 0, "-90 to 0 dB") + shift) / 10)
    if unit:
        _unit_size(unit, units.PERCENT, unit_hints.DUTY)
    elif value > 1:
        raise QuantityError(f"is above 1, which is 100 %; write {digits} % if it is a percentage")
    scale = 100 if unit else 1
    return _checked_in_range(float(value / scale), 1e-9, 1, "above 0 and at most 100 %") + shift / scale


def length_mm(text: str) -> float:
    """Parses a distance, such as `20 cm`, `8 in` or `20 cm (8 in)`.

    Of two figures that agree, the metric one counts, because the rules are metric.
    """
    text = _AT_LEAST.sub("", normalise(text))
    refuse_bare_number(text, unit_hints.DISTANCE)
    if text.startswith(("<", "≤")):
        raise QuantityError("gives no minimum distance; write the closest that it can be, such as 0 mm")
    if match := _FEET_AND_INCHES.fullmatch(text):
        text = f"{Decimal(match[1]) * 12 + Decimal(match[2])} in"
    figures = _figures(text, _plain_length, lambda length: 10 * math.log10(max(length[1], 1e-9)), unit_hints.DISTANCE)
    return min(figures)[1]


def _plain_length(digits: str, unit: str, shift: float = 0) -> tuple[bool, float]:
    """Parses one figure of a distance, and returns whether its unit is imperial and its value in mm."""
    size = _unit_size(unit, units.MILLIMETRES, unit_hints.DISTANCE)
    value = float(number(digits) * size)
    if value:
        _checked_in_range(value, 1e-3, 1e8, "0, or 0.001 mm to 100 km")
    return unit not in units.METRIC_MILLIMETRES, abs(value) + shift * float(size)


def bands_mhz(text: str) -> tuple[tuple[float, float], ...]:
    """Parses frequencies as pairs of the lowest and the highest frequency in MHz.

    It accepts `915 MHz`, `2402-2480 MHz`, `13.56 MHz ± 10 %` and `2402 / 2441 / 2480 MHz`.
    """
    text = _BRACKETED_TOLERANCE.sub(r"\1", settle_frequencies(normalise(text)))
    refuse_bare_number(text, unit_hints.FREQUENCY)
    unit_hints.refuse_other_kind(text, unit_hints.FREQUENCY)
    unit, bands = "", list[tuple[float, float]]()
    for part in reversed(_LIST_SEPARATOR.split(text)):
        match = _RANGE.fullmatch(part)
        if match and match[3] == "±" and _unit_without_spaces(match[5]) in units.PERCENT:
            typed_unit = _unit_without_spaces(match[2])
            unit = typed_unit or unit
            centre, share = _mhz(match[1], unit), number(match[4], small=True) / 100
            low, high = centre * (1 - share), centre * (1 + share)
        elif match:
            typed_unit = _unit_without_spaces(match[5])
            unit = typed_unit or (_unit_without_spaces(match[2]) if match[3] != "±" else "") or unit
            low, high = _mhz(match[1], _unit_without_spaces(match[2]) or unit), _mhz(match[4], unit)
            if match[3] == "±":
                low, high = low - high, low + high
        else:
            digits, typed_unit = _split(part, unit_hints.FREQUENCY)
            unit = typed_unit or unit
            low = high = _mhz(digits, unit)
        if low > high:
            raise QuantityError("runs downwards; write the lower frequency first, and both in full")
        if bands and not typed_unit and low > bands[-1][0]:
            raise QuantityError("is not one frequency or a rising list; give each frequency its own unit")
        for edge in (low, high):
            _checked_in_range(float(edge), 0.003, 3e6, "radio frequencies, 3 kHz to 3000 GHz")
        bands.append((float(low), float(high)))
    return tuple(reversed(bands))


def _mhz(digits: str, unit: str) -> Decimal:
    """Converts one frequency to MHz."""
    size = _unit_size(unit, units.MEGAHERTZ, unit_hints.FREQUENCY)
    return number(digits) * size


def sar_w_kg(text: str) -> float:
    """Parses a measured SAR, such as `0.8 W/kg`."""
    digits, unit = _measured_figure(text, unit_hints.SAR)
    return _checked_result(float(number(digits) * _unit_size(unit, units.WATTS_PER_KILOGRAM, unit_hints.SAR)))


def density_mw_cm2(text: str) -> float:
    """Parses a measured power density, and returns it in mW/cm²."""
    digits, unit = _measured_figure(text, unit_hints.DENSITY)
    return _checked_result(float(number(digits) * _unit_size(unit, units.MILLIWATTS_PER_CM2, unit_hints.DENSITY)))


def e_field_v_m(text: str) -> float:
    """Parses a measured electric field, such as `3.1 V/m` or `129.8 dBuV/m`."""
    digits, unit = _measured_figure(text, unit_hints.E_FIELD)
    if unit in units.DBUV_OFFSET:
        return _checked_result(_amplitude(digits, units.DBUV_OFFSET[unit] - 120))
    return _checked_result(float(number(digits) * _unit_size(unit, units.VOLTS_PER_METRE, unit_hints.E_FIELD)))


def h_field_a_m(text: str) -> float:
    """Parses a measured magnetic field, such as `0.42 A/m`, `112.5 dBuA/m` or `1.3 uT`."""
    digits, unit = _measured_figure(text, unit_hints.H_FIELD)
    if unit in units.DBUA_OFFSET:
        return _checked_result(_amplitude(digits, units.DBUA_OFFSET[unit] - 120))
    if unit in units.DBUT_OFFSET:
        return _checked_result(_amplitude(digits, units.DBUT_OFFSET[unit]) * units.A_M_PER_MICROTESLA)
    if unit in units.MICROTESLAS:
        return _checked_result(float(number(digits) * units.MICROTESLAS[unit]) * units.A_M_PER_MICROTESLA)
    return _checked_result(float(number(digits) * _unit_size(unit, units.AMPERES_PER_METRE, unit_hints.H_FIELD)))


def _amplitude(digits: str, offset_db: Decimal) -> float:
    """Converts the level of a field from decibels to a linear value, after adding the offset of its unit."""
    decibels = _checked_in_range(
        float(number(digits, small=True) + offset_db), -300, 120, "a field that can be measured"
    )
    return math.pow(10, decibels / 20)


def _measured_figure(text: str, kind: QuantityKind) -> tuple[str, str]:
    """Splits a lab's result into its number and its unit. An upper bound counts as the result."""
    text = _RMS.sub("", _AT_MOST.sub("", normalise(text)))
    refuse_bare_number(text, kind)
    if kind in (unit_hints.E_FIELD, unit_hints.H_FIELD) and "@" in text:
        raise QuantityError(
            "has a distance of its own; a measured field holds at its condition's `distance`, so give the distance of "
            "the measurement there, and only the field here"
        )
    return _split(text, kind)


def _checked_result(value: float) -> float:
    """Returns a lab's result unchanged, or refuses it if it is negative or implausible."""
    return _checked_in_range(value, 1e-15, 1e6, "zero or a positive measured value") if value else 0.0


def _figures(text: str, parse: Callable[..., T], in_db: Callable[[T], float], kind: QuantityKind) -> list[T]:
    """Parses a value that has one figure, or two in different units as in `100 mW (20 dBm)`, and returns each.

    Two figures are refused if they differ by more than their rounding explains.
    """
    match = None if _SIMPLE.fullmatch(text) else _TWO_UNITS.fullmatch(text)
    if not match:
        return [parse(*_split(text, kind))]
    parts = [_split(part.strip(), kind) for part in (match[1], match[2] or match[3])]
    figures = [parse(*part) for part in parts]
    (low, lower), (high, higher) = sorted(zip(map(in_db, figures), parts, strict=True))
    reach_up = in_db(parse(*lower, last_digit(number(lower[0], small=True)) / 2))
    reach_down = in_db(parse(*higher, -last_digit(number(higher[0], small=True)) / 2))
    if parts[0][1] == parts[1][1] or high - low > _MOST_DISAGREEMENT_DB or reach_up < reach_down - 0.01:
        raise QuantityError("holds two figures that disagree; keep the one that is right")
    return figures


def _split(text: str, kind: QuantityKind) -> tuple[str, str]:
    """Splits a text into its number and its unit."""
    match = _SIMPLE.fullmatch(text)
    if not match:
        unit_hints.refuse_other_kind(text, kind)
        raise unit_hints.unreadable(text, kind)
    return match[1], _unit_without_spaces(match[2])


def _unit_without_spaces(text: str | None) -> str:
    return (text or "").replace(" ", "")


def _unit_size(unit: str, sizes: Mapping[str, Decimal], kind: QuantityKind) -> Decimal:
    """Looks up the size of a unit, and refuses a unit that is missing or of another kind."""
    if unit in sizes:
        return sizes[unit]
    raise unit_hints.wrong_unit(unit, kind)


def _checked_in_range(value: float, least: float, most: float, expected: str) -> float:
    """Returns a value unchanged, or refuses it if it is outside the physically plausible range."""
    if not least <= value <= most:
        raise QuantityError(f"is outside what is physical here ({expected}); check the number and its unit")
    return value
