"""A device's parsed inputs as one flat list. The fingerprint hashes it, and the diff compares it."""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from exposite.calc.figures import band, quantity
from exposite.device.model import Device, DeviceFile, Transmitter
from exposite.device.quantities import FieldStrength, Power
from exposite.names import normal_key
from exposite.rules import rule_sets


class Input(NamedTuple):
    """`canonical` is frozen: stored fingerprints hash it. A key at its default is left out, so new keys change none."""

    canonical: str
    show: Callable[[], str] | None = None
    hashed: bool = True
    """False for what changes no figure and was never hashed: a diff shows it, and the fingerprint stays."""

    @property
    def shown(self) -> str:
        return self.show() if self.show else self.canonical


Inputs = Iterator[tuple[tuple[str, ...], Input | None]]
_IDENTITY = ("name", "model", "manufacturer", "fcc_id", "ised_id", "description", "notes", "use")


def inputs(file: DeviceFile) -> dict[tuple[str, ...], Input]:
    """The id and the paths of figures are not inputs: a file can move and keep its fingerprint."""
    return {key: value for key, value in _device(file) if value}


def fingerprint(file: DeviceFile) -> str:
    rows = sorted([(key, value.canonical) for key, value in inputs(file).items() if value.hashed])
    return hashlib.sha256(json.dumps(rows, separators=(",", ":")).encode("ascii")).hexdigest()


def _text(text: str | None, default: str = "") -> Input | None:
    return Input(text) if text and text != default else None


def _number(value: float | None, unit: str, default: float | None = None) -> Input | None:
    return None if value is None or value == default else Input(_digits(value), partial(quantity, value, unit, 6))


@lru_cache(maxsize=4096)
def _digits(value: float) -> str:
    """Ten digits are the same on every platform, and for every spelling of one value."""
    return f"{round(value, 12) + 0.0:.10g}"


def _device(file: DeviceFile) -> Inputs:
    device = file.device
    for key in _IDENTITY:
        yield (key,), _text(getattr(device, key))
    yield ("tags",), _text(", ".join(sorted(device.tags)))
    for rules in device.rules:
        yield ("rules", rules), _text(rule_sets()[rules].edition)
    yield ("population",), _text(device.population, "general")
    yield ("antenna_spacing",), _number(device.antenna_spacing_mm, "mm")
    if device.simultaneous is not None:
        groups = sorted(sorted(group) for group in device.simultaneous)
        yield ("simultaneous",), Input(json.dumps(groups), lambda: "; ".join(map(" + ".join, groups)) or "none")
    yield from _conditions(device)
    for transmitter in device.transmitters:
        for name, value in _transmitter(transmitter, len(device.conditions) > 1):
            if value:
                yield ("transmitters", transmitter.id, *name), value
    for number, figure in enumerate(device.figures, 1):
        digest = file.images[number - 1].digest if file.images else ""
        yield (
            ("figures", str(number), "file"),
            Input(digest or figure.file, partial(str.strip, f"{figure.file} {digest[:8]}")),
        )
        yield ("figures", str(number), "caption"), _text(figure.caption)
    for number, entry in enumerate(device.reported, 1):
        yield ("reported", str(number), "of"), _text(entry.heading)
        for key, reported in entry.values.items():
            yield ("reported", str(number), key), _text(str(reported.printed))


def _conditions(device: Device) -> Inputs:
    for condition in device.conditions:
        at = ("conditions", condition.id)
        distances = condition.distances_mm
        if len(shared := set(distances.values())) == 1:
            yield (*at, "distance"), _number(shared.pop(), "mm")
        else:
            yield from (((*at, "distance", name), _number(distance, "mm")) for name, distance in distances.items())
        yield (*at, "name"), _text(condition.name)
        yield (*at, "body_part"), _text(condition.body_part, "body")
        yield (*at, "reflection"), _text(condition.reflection, "none")
        yield (*at, "justification"), _text(condition.justification)
        yield (*at, "built_in"), Input("true") if condition.built_in else None


def _transmitter(transmitter: Transmitter, several_conditions: bool) -> Inputs:
    yield ("name",), _text(transmitter.name)
    yield ("radio",), _text(transmitter.radio, transmitter.id)
    yield ("rules",), _text(", ".join(sorted(transmitter.rules)))
    bands = transmitter.bands
    canonical = ",".join(f"{_digits(low)}-{_digits(high)}" for low, high in bands)
    yield ("frequency",), Input(canonical, lambda: ", ".join(band(*each) for each in bands))
    yield (transmitter.power_key,), _level(transmitter.level)
    if transmitter.measured_power:
        yield ("measured_power",), _level(transmitter.measured_power)
    if tolerance := transmitter.tolerance:
        unit = "%" if tolerance.percent else "dB"
        yield ("tolerance",), Input(f"{_digits(tolerance.value)} {unit}", partial(quantity, tolerance.value, unit, 6))
    if gains := transmitter.gains:
        in_dbi = ",".join([_digits(gain.dbi) for gain in gains])
        yield ("gain",), Input(in_dbi, lambda: ", ".join(quantity(gain.value, gain.unit, 6) for gain in gains))
    if transmitter.mimo:
        yield ("mimo",), Input(transmitter.mimo, hashed=transmitter.mimo != "correlated")
    yield ("loss",), _number(transmitter.loss_db, "dB", 0)
    yield ("duty",), _number(transmitter.duty.factor * 100, "%", 100)
    if period_s := transmitter.duty.period_s:
        yield ("duty", "period"), Input(_digits(period_s), partial(quantity, period_s, "s", 6), hashed=False)
    yield ("justification",), _text(transmitter.justification)
    yield ("source",), _text(transmitter.source)
    for number, result in enumerate(transmitter.measurements, 1):
        at = ("measured", str(number))
        if several_conditions:
            yield (*at, "condition"), _text(normal_key(result.condition))
        yield (*at, "sar_1g"), _number(result.sar_1g_w_kg, "W/kg")
        yield (*at, "sar_10g"), _number(result.sar_10g_w_kg, "W/kg")
        yield (*at, "density"), _number(result.density_mw_cm2, "mW/cm²")
        yield (*at, "source"), _text(result.source)


def _level(level: Power | FieldStrength) -> Input:
    if isinstance(level, Power):
        return Input(_digits(level.dbm), partial(quantity, level.value, "mW" if level.linear else "dBm", 6))
    shown = f"{quantity(level.dbuv_m, 'dBµV/m', 6)} at {quantity(level.distance_mm / 1000, 'm')}"
    return Input(f"{_digits(level.dbuv_m)}@{_digits(level.distance_mm)}", lambda: shown)
