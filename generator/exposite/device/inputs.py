"""A device's parsed inputs as one flat list. The fingerprint hashes it, and the diff compares it."""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from exposite.calc.figures import band, quantity
from exposite.device.model import Device, DeviceFile, Image, Measurement, Simultaneous, Transmitter
from exposite.device.quantities import FieldStrength, Power
from exposite.names import normal_key
from exposite.rules import rule_sets


class InputValue(NamedTuple):
    """`canonical` is frozen: stored fingerprints hash it. A key at its default is left out, so new keys change none."""

    canonical: str
    show: Callable[[], str] | None = None
    hashed: bool = True
    """False for what changes no figure and was never hashed: a diff shows it, and the fingerprint stays."""

    @property
    def shown(self) -> str:
        return self.show() if self.show else self.canonical


Inputs = Iterator[tuple[tuple[str, ...], InputValue | None]]
_IDENTITY = ("name", "model", "manufacturer", "fcc_id", "ised_id", "description", "notes", "use")


def inputs(file: DeviceFile) -> dict[tuple[str, ...], InputValue]:
    """The id and the paths of figures are not inputs: a file can move and keep its fingerprint."""
    return {key: value for key, value in _device(file) if value}


def fingerprint(file: DeviceFile) -> str:
    rows = sorted([(key, value.canonical) for key, value in inputs(file).items() if value.hashed])
    return hashlib.sha256(json.dumps(rows, separators=(",", ":")).encode("ascii")).hexdigest()


def _text(text: str | None, default: str = "") -> InputValue | None:
    return InputValue(text) if text and text != default else None


def _number(value: float | None, unit: str, default: float | None = None) -> InputValue | None:
    return None if value is None or value == default else InputValue(_digits(value), partial(quantity, value, unit, 6))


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
    yield ("simultaneous",), _groups(device.simultaneous)
    yield from _paperwork(file)
    yield from _conditions(device)
    yield from _antennas(device)
    yield from _modules(device)
    for number, joint in enumerate(device.measured, 1):
        yield ("measured", str(number), "of"), InputValue(" + ".join(sorted(joint.members)))
        yield from _measurement(("measured", str(number)), joint.measurement, len(device.conditions) > 1)
    for transmitter in device.transmitters:
        for name, value in _transmitter(transmitter, len(device.conditions) > 1):
            if value:
                yield ("transmitters", transmitter.id, *name), value
    for number, figure in enumerate(device.figures, 1):
        yield ("figures", str(number), "file"), _image(figure.file, file.images[number - 1] if file.images else None)
        yield ("figures", str(number), "caption"), _text(figure.caption)
    for number, entry in enumerate(device.reported, 1):
        yield ("reported", str(number), "of"), _text(entry.heading)
        for key, reported in entry.values.items():
            yield ("reported", str(number), key), _text(str(reported.printed))


def _image(path: str, image: Image | None) -> InputValue:
    digest = image.digest if image else ""
    return InputValue(digest or path, partial(str.strip, f"{path} {digest[:8]}"))


def _paperwork(file: DeviceFile) -> Inputs:
    paperwork = file.device.paperwork
    for label, text in paperwork.identifiers:
        yield ("identifiers", label), _text(text)
    for key in ("number", "prepared_by", "reviewed_by", "approved_by"):
        yield ("report", key), _text(getattr(paperwork.report, key))
    for rules, number in paperwork.report.numbers:
        yield ("report", "number", rules), _text(number)
    for key in ("name", "address", "contact"):
        yield ("applicant", key), _text(getattr(paperwork.applicant, key))
    if paperwork.applicant.logo:
        yield ("applicant", "logo"), _image(paperwork.applicant.logo, file.logo)
    yield ("exhibit", "derivations"), _text(paperwork.derivations)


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
        yield (*at, "built_in"), InputValue("true") if condition.built_in else None
        yield (*at, "rules"), _text(", ".join(sorted(condition.rules)))
        yield (*at, "population"), _text(condition.population)
        yield (*at, "simultaneous"), _groups(condition.simultaneous)


def _transmitter(transmitter: Transmitter, several_conditions: bool) -> Inputs:
    yield ("name",), _text(transmitter.name)
    yield ("radio",), _text(transmitter.radio, transmitter.id)
    yield ("rules",), _text(", ".join(sorted(transmitter.rules)))
    yield ("conditions",), _text(", ".join(sorted(transmitter.conditions)))
    yield ("band",), _text(transmitter.named_band.name if transmitter.named_band else None)
    yield ("antenna",), _text(", ".join(sorted(antenna.label for antenna in transmitter.antennas)))
    bands = transmitter.bands
    canonical = ",".join(f"{_digits(low)}-{_digits(high)}" for low, high in bands)
    yield ("frequency",), InputValue(canonical, lambda: ", ".join(band(*each) for each in bands))
    yield (transmitter.power_key,), _level(transmitter.level)
    if transmitter.measured_power:
        yield ("measured_power",), _level(transmitter.measured_power)
    if tolerance := transmitter.tolerance:
        unit = "%" if tolerance.percent else "dB"
        yield (
            ("tolerance",),
            InputValue(f"{_digits(tolerance.value)} {unit}", partial(quantity, tolerance.value, unit, 6)),
        )
    if gains := transmitter.gains:
        in_dbi = ",".join([_digits(gain.dbi) for gain in gains])
        yield ("gain",), InputValue(in_dbi, lambda: ", ".join(quantity(gain.value, gain.unit, 6) for gain in gains))
    if transmitter.mimo:
        yield ("mimo",), InputValue(transmitter.mimo, hashed=transmitter.mimo != "correlated")
    yield ("loss",), _number(transmitter.loss_db, "dB", 0)
    yield ("duty",), _number(transmitter.duty.factor * 100, "%", 100)
    if period_s := transmitter.duty.period_s:
        yield ("duty", "period"), InputValue(_digits(period_s), partial(quantity, period_s, "s", 6), hashed=False)
    yield ("justification",), _text(transmitter.justification)
    yield ("source",), _text(transmitter.source)
    for number, measurement in enumerate(transmitter.measurements, 1):
        yield from _measurement(("measured", str(number)), measurement, several_conditions)


def _measurement(at: tuple[str, ...], measurement: Measurement, several_conditions: bool) -> Inputs:
    result = measurement.result
    if several_conditions:
        yield (*at, "condition"), _text(normal_key(measurement.condition))
    yield (*at, "sar_1g"), _number(result.sar_1g_w_kg, "W/kg")
    yield (*at, "sar_10g"), _number(result.sar_10g_w_kg, "W/kg")
    yield (*at, "density"), _number(result.density_mw_cm2, "mW/cm²")
    yield (*at, "power"), _number(result.power_dbm, "dBm")
    yield (*at, "duty"), _number(result.duty and result.duty * 100, "%")
    yield (*at, "source"), _text(measurement.source)


def _groups(simultaneous: Simultaneous) -> InputValue | None:
    if simultaneous is None:
        return None
    groups = sorted(sorted(group) for group in simultaneous)
    return InputValue(json.dumps(groups), lambda: "; ".join(map(" + ".join, groups)) or "none")


def _antennas(device: Device) -> Inputs:
    for antenna in device.antennas:
        at = ("antennas", antenna.id)
        yield (*at, "name"), _text(antenna.name)
        yield (*at, "type"), _text(antenna.type)
        yield (*at, "loss"), _number(antenna.loss_db, "dB", 0)
        for each in antenna.gains:
            in_range = [f"{_digits(each.band[0])}-{_digits(each.band[1])} MHz"] if each.band else []
            yield (*at, "gain", *in_range), _number(each.gain.dbi, "dBi")


def _modules(device: Device) -> Inputs:
    """What the host takes from a module's file beside the transmitters. Nothing else in that file is an input."""
    for module in device.modules:
        at = ("modules", module.id)
        yield (*at, "device"), InputValue(module.device_id, hashed=False)
        for key in ("name", "product", "model", "manufacturer", "fcc_id", "ised_id"):
            yield (*at, key), _text(getattr(module, key))
        yield (*at, "simultaneous"), _groups(module.groups or None)
        yield (*at, "in no group"), _text(", ".join(module.unsaid))


def _level(level: Power | FieldStrength) -> InputValue:
    if isinstance(level, Power):
        return InputValue(_digits(level.dbm), partial(quantity, level.value, "mW" if level.linear else "dBm", 6))
    shown = f"{quantity(level.dbuv_m, 'dBµV/m', 6)} at {quantity(level.distance_mm / 1000, 'm')}"
    return InputValue(f"{_digits(level.dbuv_m)}@{_digits(level.distance_mm)}", lambda: shown)
