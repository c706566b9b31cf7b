"""Lists a device's inputs as flat keys and values. The fingerprint hashes this list, and the diff compares it."""

import hashlib
import json
import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from exposite.calc.figures import band, quantity
from exposite.device.model import Device, DeviceFile, Image, Measurement, Simultaneous, Transmitter
from exposite.device.paperwork import ExhibitOptions
from exposite.device.quantities import FieldStrength, Power
from exposite.names import normal_key
from exposite.rules import rule_sets
from exposite.rules.common.averaging import SIX_MINUTES


class InputValue(NamedTuple):
    """One input of a device, in the form that is hashed and in the form that is shown.

    The form of `canonical` may never change, because stored fingerprints hash it. A key that has its default value is
    left out of the list, so adding a key to the file format changes no fingerprint.
    """

    canonical: str
    show: Callable[[], str] | None = None
    hashed: bool = True
    """False for what changes no figure and was never hashed: a diff shows it, and the fingerprint stays."""

    @property
    def shown(self) -> str:
        """The value as a reader sees it in a comparison."""
        return self.show() if self.show else self.canonical


Inputs = Iterator[tuple[tuple[str, ...], InputValue | None]]
_IDENTITY = ("name", "model", "manufacturer", "fcc_id", "ised_id", "description", "notes", "use", "kind")


def inputs(file: DeviceFile) -> dict[tuple[str, ...], InputValue]:
    """Returns every input of a device by its key.

    The device's id and the paths of its figures are not inputs, so a file can move and keep its fingerprint.
    """
    return {key: value for key, value in _device_inputs(file) if value}


def transmitter_inputs(transmitter: Transmitter, device: Device) -> dict[tuple[str, ...], InputValue]:
    """Returns those inputs of a device that belong to one of its transmitters."""
    rows = (*_transmitter(transmitter, len(device.conditions) > 1), *_override_inputs(transmitter))
    return {("transmitters", transmitter.id, *key): value for key, value in rows if value}


def fingerprint(file: DeviceFile) -> str:
    """Returns the SHA-256 digest of a device's inputs. It does not depend on how the file spells them."""
    return _digest(file, set(_periods_that_count(file.device)))


def has_fingerprint(file: DeviceFile, stored: str) -> bool:
    """Says whether `stored` is the device's fingerprint, in today's form or in that from before version 1.2.

    The older form did not include the period of a duty factor.
    """
    return stored in (fingerprint(file), _digest(file, set()))


def _digest(file: DeviceFile, more_rows: set[tuple[tuple[str, ...], str]]) -> str:
    """Hashes the inputs of a device that enter its fingerprint, together with `more_rows`."""
    rows = sorted([*((key, value.canonical) for key, value in inputs(file).items() if value.hashed), *more_rows])
    return hashlib.sha256(json.dumps(rows, separators=(",", ":")).encode("ascii")).hexdigest()


def _periods_that_count(device: Device) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yields further rows to hash: the on-time and period of each duty factor for which they change a result."""
    for scenario in device.scenarios:
        for placement in scenario.placements:
            prefix, duty = ("transmitters", placement.transmitter.id), placement.transmitter.duty
            if duty.on_s and duty.period_s and not math.isclose(duty.over(scenario.window).factor, duty.stated):
                yield (*prefix, "duty", "period"), f"{_digits(duty.on_s)}/{_digits(duty.period_s)}"
            for measurement in placement.measurements:
                if measurement.mean_duty and measurement.result_over(scenario.window) != measurement.result:
                    yield (*prefix, "measured", "duty"), _digits(measurement.mean_duty)


def _text(text: str | None, default: str = "") -> InputValue | None:
    """Makes the input for a text, or None if the text is empty or the default."""
    return InputValue(text) if text and text != default else None


def _number(value: float | None, unit: str, default: float | None = None) -> InputValue | None:
    """Makes the input for a quantity, or None if the quantity is missing or the default."""
    return None if value is None or value == default else InputValue(_digits(value), partial(quantity, value, unit, 6))


@lru_cache(maxsize=4096)
def _digits(value: float) -> str:
    """Writes a number with ten digits, which are the same on every platform and for every spelling of the value."""
    return f"{round(value, 12) + 0.0:.10g}"


def _device_inputs(file: DeviceFile) -> Inputs:
    """Yields every key of a device with its input, or with None where the key is not set."""
    device = file.device
    for key in _IDENTITY:
        yield (key,), _text(getattr(device, key))
    yield ("tags",), _text(", ".join(sorted(device.tags)))
    for rules in device.rules:
        yield ("rules", rules), _text(rule_sets()[rules].edition)
    yield ("population",), _text(device.population, "general")
    yield ("antenna_spacing",), _number(device.antenna_spacing_mm, "mm")
    yield ("simultaneous",), _simultaneous_input(device.simultaneous)
    yield from _paperwork_inputs(file)
    yield from _condition_inputs(device)
    yield from _antenna_inputs(device)
    yield from _module_inputs(device)
    yield from _not_assessed_inputs(device)
    for number, joint in enumerate(device.measured, 1):
        yield ("measured", str(number), "of"), InputValue(" + ".join(sorted(joint.members)))
        yield from _measurement_inputs(("measured", str(number)), joint.measurement, len(device.conditions) > 1)
    for transmitter in device.transmitters:
        yield from transmitter_inputs(transmitter, device).items()
    for number, figure in enumerate(device.figures, 1):
        yield (
            ("figures", str(number), "file"),
            _image_input(figure.file, file.images[number - 1] if file.images else None),
        )
        yield ("figures", str(number), "caption"), _text(figure.caption)
    for number, entry in enumerate(device.reported, 1):
        yield ("reported", str(number), "of"), _text(entry.heading)
        for key, reported in entry.values.items():
            yield ("reported", str(number), key), _text(str(reported.printed))


def _image_input(path: str, image: Image | None) -> InputValue:
    """Makes the input for a picture from its content, or from its path if it was not read."""
    digest = image.digest if image else ""
    return InputValue(digest or path, partial(str.strip, f"{path} {digest[:8]}"))


def _paperwork_inputs(file: DeviceFile) -> Inputs:
    """Yields the inputs that describe the exhibit and who files it."""
    paperwork = file.device.paperwork
    for label, text in paperwork.identifiers:
        yield ("identifiers", label), _text(text)
    for key in ("number", "prepared_by", "reviewed_by", "approved_by", "date"):
        yield ("report", key), _text(getattr(paperwork.report, key))
    for rules, number in paperwork.report.numbers:
        yield ("report", "number", rules), _text(number)
    for key in ("name", "address", "contact"):
        yield ("applicant", key), _text(getattr(paperwork.applicant, key))
    if paperwork.applicant.logo:
        yield ("applicant", "logo"), _image_input(paperwork.applicant.logo, file.logo)
    yield from _exhibit_options(paperwork.exhibit)


def _exhibit_options(options: ExhibitOptions) -> Inputs:
    """Yields the filer's own parts of the exhibit. The path of a template is not hashed, so a file can move."""
    for key in ("derivations", "title", "paper", "footer"):
        yield ("exhibit", key), _text(getattr(options, key))
    if options.sections == ():
        yield ("exhibit", "sections"), InputValue("none")
    for number, section in enumerate(options.sections or (), 1):
        yield ("exhibit", "sections", str(number), "heading"), _text(section.heading)
        yield ("exhibit", "sections", str(number), "text"), _text(section.text)
        yield ("exhibit", "sections", str(number), "rules"), _text(", ".join(sorted(section.rules)))
    for statement in options.statements:
        yield ("exhibit", "manual_statement", statement.rules, statement.language), _text(statement.text)
    if options.word_template:
        yield ("exhibit", "word_template"), InputValue(options.word_template, hashed=False)


def _condition_inputs(device: Device) -> Inputs:
    for condition in device.conditions:
        prefix = ("conditions", condition.id)
        distances = condition.distances_mm
        if len(shared := set(distances.values())) == 1:
            yield (*prefix, "distance"), _number(shared.pop(), "mm")
        else:
            yield from (((*prefix, "distance", name), _number(distance, "mm")) for name, distance in distances.items())
        yield (*prefix, "name"), _text(condition.name)
        yield (*prefix, "body_part"), _text(condition.body_part, "body")
        yield (*prefix, "reflection"), _text(condition.reflection, "none")
        yield (*prefix, "justification"), _text(condition.justification)
        yield (*prefix, "built_in"), InputValue("true") if condition.built_in else None
        yield (*prefix, "rules"), _text(", ".join(sorted(condition.rules)))
        yield (*prefix, "population"), _text(condition.population)
        yield (*prefix, "simultaneous"), _simultaneous_input(condition.simultaneous)


def _transmitter(transmitter: Transmitter, several_conditions: bool) -> Inputs:
    """Yields the inputs of one transmitter, with keys that start below the transmitter."""
    yield ("name",), _text(transmitter.name)
    yield ("radio",), _text(transmitter.radio, transmitter.id)
    yield ("rules",), _text(", ".join(sorted(transmitter.rules)))
    yield ("conditions",), _text(", ".join(sorted(transmitter.conditions)))
    yield ("band",), _text(transmitter.named_band.name if transmitter.named_band else None)
    yield ("mode",), InputValue(transmitter.mode, hashed=False) if transmitter.mode else None
    yield ("antenna",), _text(", ".join(sorted(antenna.label for antenna in transmitter.antennas)))
    yield ("chains",), _text(", ".join(chain.id for chain in transmitter.chains))
    bands = transmitter.bands
    canonical = ",".join(f"{_digits(low)}-{_digits(high)}" for low, high in bands)
    yield ("frequency",), InputValue(canonical, lambda: ", ".join(band(*frequencies) for frequencies in bands))
    yield (transmitter.power_key,), _level_input(transmitter.level)
    if transmitter.measured_power:
        yield ("measured_power",), _level_input(transmitter.measured_power)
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
    yield ("duty",), _number(transmitter.duty.stated * 100, "%", 100)
    if period_s := transmitter.duty.period_s:
        yield ("duty", "period"), InputValue(_digits(period_s), partial(quantity, period_s, "s", 6), hashed=False)
    if (on_s := transmitter.duty.on_s) and on_s >= SIX_MINUTES.seconds:  # the factor is then 100 % for any on-time
        yield ("duty", "on-time"), InputValue(_digits(on_s), partial(quantity, on_s, "s", 6), hashed=False)
    if transmitter.charger is not None:
        yield ("charger",), InputValue("true" if transmitter.charger else "false")
    yield ("justification",), _text(transmitter.justification)
    yield ("source",), _text(transmitter.source)
    rule_parts = (f"{part.rules}: {part.text}" if part.rules else part.text for part in transmitter.rule_parts)
    yield ("rule_parts",), _text(", ".join(sorted(rule_parts)))
    for number, measurement in enumerate(transmitter.measurements, 1):
        yield from _measurement_inputs(("measured", str(number)), measurement, several_conditions)


def _override_inputs(transmitter: Transmitter) -> Inputs:
    """Yields the inputs for a host's overrides: the module's own figures, and what differs in single conditions.

    The gain and the loss in a condition follow from the antennas, which are inputs of their own.
    """
    for change in transmitter.host_changes:
        prefix = ("overrides", " ".join([change.key, *change.conditions]))
        yield (*prefix, "module"), InputValue(change.in_module)
        yield (*prefix, "justification"), _text(change.justification)
    for condition, version in transmitter.in_conditions.items():
        usual, there = (dict(_transmitter(side, False)) for side in (transmitter._replace(measurements=()), version))
        if version.antennas != transmitter.antennas:  # Two antennas may have the same name.
            usual["antenna",] = None
            there["antenna",] = _text(", ".join(sorted(antenna.id for antenna in version.antennas)))
        for key in {**usual, **there}:
            before, value = usual.get(key), there.get(key)
            if key[0] not in ("gain", "loss") and (before and before.canonical) != (value and value.canonical):
                yield ("in", condition, *key), value or InputValue("not set")


def _measurement_inputs(prefix: tuple[str, ...], measurement: Measurement, several_conditions: bool) -> Inputs:
    """Yields the inputs of one measurement, with keys that start with `prefix`."""
    result = measurement.result
    if several_conditions:
        yield (*prefix, "condition"), _text(normal_key(measurement.condition))
    yield (*prefix, "sar_1g"), _number(result.sar_1g_w_kg, "W/kg")
    yield (*prefix, "sar_10g"), _number(result.sar_10g_w_kg, "W/kg")
    yield (*prefix, "density"), _number(result.density_mw_cm2, "mW/cm²")
    yield (*prefix, "e_field"), _number(result.e_field_v_m, "V/m")
    yield (*prefix, "h_field"), _number(result.h_field_a_m, "A/m")
    yield (*prefix, "power"), _number(result.power_dbm, "dBm")
    yield (*prefix, "duty"), _number(result.duty and result.duty * 100, "%")
    yield (*prefix, "antenna"), _text(", ".join(sorted(measurement.antennas)))
    yield (*prefix, "source"), _text(measurement.source)


def _simultaneous_input(simultaneous: Simultaneous) -> InputValue | None:
    """Makes the input for `simultaneous`, in which the order of groups and members does not count."""
    if simultaneous is None:
        return None
    groups = sorted(sorted(group) for group in simultaneous)
    return InputValue(json.dumps(groups), lambda: "; ".join(map(" + ".join, groups)) or "none")


def _antenna_inputs(device: Device) -> Inputs:
    for antenna in device.antennas:
        prefix = ("antennas", antenna.id)
        yield (*prefix, "name"), _text(antenna.name)
        yield (*prefix, "type"), _text(antenna.type)
        yield (*prefix, "part"), InputValue(antenna.part, hashed=False) if antenna.part else None
        for key in ("manufacturer", "model", "source"):
            yield (*prefix, key), _text(getattr(antenna, key))
        yield (*prefix, "loss"), _number(antenna.loss_db, "dB", 0)
        for ranged in antenna.gains:
            in_range = [f"{_digits(ranged.band[0])}-{_digits(ranged.band[1])} MHz"] if ranged.band else []
            yield (*prefix, "gain", *in_range), _number(ranged.gain.dbi, "dBi")


def _module_inputs(device: Device) -> Inputs:
    """Yields the identity and the groups of each module, which are all that counts besides its transmitters."""
    for module in device.modules:
        prefix = ("modules", module.id)
        yield (*prefix, "device"), InputValue(module.device_id, hashed=False)
        for key in ("name", "product", "model", "manufacturer", "fcc_id", "ised_id"):
            yield (*prefix, key), _text(getattr(module, key))
        yield (*prefix, "simultaneous"), _simultaneous_input(module.groups or None)
        yield (*prefix, "in no group"), _text(", ".join(module.unsaid))


def _not_assessed_inputs(device: Device) -> Inputs:
    """Yields the reasons that the file, or the file of a module, gives for leaving something out."""
    for number, entry in enumerate(device.not_assessed, 1):
        prefix = ("not_assessed", str(number))
        yield (*prefix, "of"), InputValue(f"[{entry.name}]" if entry.kind == "bands" else entry.name)
        yield (*prefix, "because"), _text(entry.because)
        yield (*prefix, "condition"), _text(", ".join(sorted(entry.conditions)))
        yield (*prefix, "rules"), _text(", ".join(sorted(entry.rules)))


def _level_input(level: Power | FieldStrength) -> InputValue:
    """Makes the input for a power or a field strength."""
    if isinstance(level, Power):
        return InputValue(_digits(level.dbm), partial(quantity, level.value, "mW" if level.linear else "dBm", 6))
    shown = f"{quantity(level.dbuv_m, 'dBµV/m', 6)} at {quantity(level.distance_mm / 1000, 'm')}"
    return InputValue(f"{_digits(level.dbuv_m)}@{_digits(level.distance_mm)}", lambda: shown)
