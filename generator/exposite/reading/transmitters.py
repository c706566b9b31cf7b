"""A device's transmitters, from its own keys and from its modules, each with its antenna."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from exposite.calc.figures import band, quantity
from exposite.device.declared import declared
from exposite.device.model import Antenna, Measurement, Transmitter
from exposite.device.quantities import Power
from exposite.names import normal_key
from exposite.problems import InputError, Problem
from exposite.reading import keys, remarks
from exposite.reading.antennas import not_covered, with_worst_antenna
from exposite.reading.layout import NO_RADIO, TransmitterEntry
from exposite.reading.modules import InstalledModule
from exposite.reading.nodes import words
from exposite.reading.outline import Outline
from exposite.reading.yaml_tree import Location, Map
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.powers import powers
from exposite.rules.common.source import LabResult

_PLACEHOLDER = re.compile(rf"{NO_RADIO.pattern}|\W*(?:to ?do|to be \w+|pending|yes|true|false|x+)\W*", re.IGNORECASE)
"""What people write in place of a justification. It settles nothing."""

# What readers call the radios that files commonly abbreviate.
_RADIO_NAMES = {
    **dict.fromkeys(["wifi", "wlan"], "Wi-Fi"),
    **dict.fromkeys(["cell", "cellular", "lte", "wwan", "modem"], "Cellular"),
    **dict.fromkeys(["bt", "bluetooth"], "Bluetooth"),
    **{"ble": "Bluetooth LE", "lora": "LoRa", "nfc": "NFC", "uwb": "UWB", "zigbee": "Zigbee", "rfid": "RFID"},
}


def resolve_transmitters(given: keys.Device, names: Outline, antennas: Sequence[Antenna]) -> list[Transmitter]:
    """In the order of the file. A module's transmitters for other markets are among them."""
    by_key = {normal_key(antenna.id): antenna for antenna in antennas}
    problems: list[Problem] = []

    def fitted(at: Location, transmitter: Transmitter, wanted: Sequence[str]) -> Transmitter:
        if not wanted:
            return transmitter
        alternatives = [by_key[key] for key in dict.fromkeys(map(normal_key, wanted))]
        transmitter = with_worst_antenna(transmitter, alternatives)
        is_used = not transmitter.rules or not set(transmitter.rules).isdisjoint(given.rules)
        if is_used and (message := not_covered(transmitter)):
            problems.append(names.tree.problem((*at, "antenna"), message))
        return transmitter

    own = [
        fitted(at, _own(each, entry, node, names), each.antenna)
        for each, entry, (at, node) in zip(given.transmitters, names.own_entries, names.transmitters, strict=True)
    ]
    inherited = []
    for stated, (at, module) in zip(given.modules, names.modules, strict=True):
        for transmitter in _of_module(module, names):
            if stated.antenna and transmitter.power_key != "power":
                if message := _holds_for_its_antenna_only(transmitter, module):
                    problems.append(names.tree.problem((*at, "antenna"), message))
                transmitter = _as_conducted(transmitter)
            inherited.append(fitted(at, transmitter, stated.antenna))
    if problems:
        raise InputError(sorted(problems))

    order = [key for key in names.root if key in ("modules", "transmitters")]
    found = [*inherited, *own] if order[0] == "modules" else [*own, *inherited]
    return _labelled([_with_host_measurements(each, given, names) for each in found], given, names)


def measurement(given: keys.Measurement, names: Outline, only: Sequence[str] = ()) -> Measurement:
    condition = names.condition_id(given.condition, only)
    assert condition
    power_dbm = given.power.dbm if given.power else None
    return Measurement(
        condition, LabResult(given.sar_1g, given.sar_10g, given.density, power_dbm, given.duty), given.source
    )


def _conditions(entry: TransmitterEntry, names: Outline) -> tuple[str, ...]:
    return tuple(own for own in names.condition_ids if normal_key(own) in entry.conditions)


def _own(given: keys.Transmitter, entry: TransmitterEntry, node: Map, names: Outline) -> Transmitter:
    power_key = next(key for key in keys.POWER_KEYS if key in node)
    level = getattr(given, power_key)
    typed = {key: ", ".join(words(value)) for key, value in node.items()}
    bands = given.frequency
    if given.band and not bands:
        bands = ((given.band.low_mhz, given.band.high_mhz),)
        typed["frequency"] = band(*bands[0])
    return Transmitter(
        id=entry.id,
        name=given.name,
        label=given.name or entry.id,
        radio=entry.radio,
        radio_label=_RADIO_NAMES.get(normal_key(entry.radio).replace("_", ""), entry.radio),
        module="",
        rules=given.rules,
        conditions=_conditions(entry, names),
        named_band=given.band,
        bands=bands,
        power_key=power_key,
        level=level,
        tolerance=given.tolerance or level.tolerance,
        measured_power=given.measured_power,
        antennas=(),
        antenna=None,
        gains=given.gain,
        mimo=given.mimo,
        loss_db=given.loss,
        duty=given.duty,
        justification="" if _PLACEHOLDER.fullmatch(given.justification[:80]) else given.justification,
        measurements=tuple(measurement(each, names, entry.conditions) for each in given.measured),
        source=given.source,
        typed=typed,
        doubts=tuple(remarks.misplaced_points(bands, typed["frequency"], typed[power_key])),
    )


def _of_module(module: InstalledModule, names: Outline) -> Iterator[Transmitter]:
    """The module's conditions and measurements belong to its own assessment, so they are left behind."""
    for transmitter, entry in zip(module.transmitters(), module.entries(), strict=True):
        yield transmitter._replace(
            id=entry.id,
            radio=entry.radio,
            module=module.id,
            rules=entry.rules,
            conditions=_conditions(entry, names),
            measurements=(),
        )


def _holds_for_its_antenna_only(transmitter: Transmitter, module: InstalledModule) -> str | None:
    in_near_field = transmitter.power_key == "field_strength" and transmitter.bands[0][0] < nerve_stimulation.BELOW_MHZ
    if transmitter.gains and not in_near_field:
        return None
    remedy = "its conducted `power`" if in_near_field else "its `gain` or its conducted `power`"
    return (
        f"{module.file.id} gives only a radiated figure for {transmitter.id}, which does not hold for another antenna; "
        f"give {remedy} in {module.file.path}, or remove `antenna` here"
    )


def _as_conducted(transmitter: Transmitter) -> Transmitter:
    """Another antenna changes the radiated power, so the host starts from the conducted power behind it."""
    nominal = declared(transmitter)._replace(tolerance_db=None, duty=1.0)
    if len(transmitter.gains) > 1 and not transmitter.mimo:  # they may be alternatives, of which the lowest is worst
        nominal = nominal._replace(gain_dbi=min(gain.dbi for gain in transmitter.gains))
    power_dbm = powers(nominal).power_dbm
    typed = {key: value for key, value in transmitter.typed.items() if key not in keys.POWER_KEYS}
    typed["power"] = f"{quantity(power_dbm, 'dBm')}, from the module's radiated figure"
    if transmitter.tolerance:
        typed["tolerance"] = quantity(transmitter.tolerance.value, "%" if transmitter.tolerance.percent else "dB")
    return transmitter._replace(power_key="power", level=Power(power_dbm, linear=False), typed=typed)


def _with_host_measurements(transmitter: Transmitter, given: keys.Device, names: Outline) -> Transmitter:
    more = [
        measurement(each, names, entry.conditions)
        for each in given.measured
        if (entry := names.one_transmitter(each.of)) and entry.id == transmitter.id
    ]
    return transmitter._replace(measurements=(*transmitter.measurements, *more)) if more else transmitter


def _labelled(transmitters: list[Transmitter], given: keys.Device, names: Outline) -> list[Transmitter]:
    """A name or a band's name that several have does not tell them apart, unless the file chose it so."""
    modules = {
        module.id: each.name or module.id for each, (_, module) in zip(given.modules, names.modules, strict=True)
    }
    wanted = [each.name or (each.named_band.name if each.named_band else each.id) for each in transmitters]
    counts = Counter(wanted)
    labelled = []
    for each, label in zip(transmitters, wanted, strict=True):
        if counts[label] > 1 and not each.name:
            label = f"{label} ({each.id})" if each.named_band else each.id
        elif counts[label] > 1 and each.module:
            label = f"{label} ({modules[each.module]})"
        labelled.append(each._replace(label=label))
    return _with_radio_labels(labelled, modules)


def _with_radio_labels(transmitters: list[Transmitter], modules: Mapping[str, str]) -> list[Transmitter]:
    """Two radios that would read alike are told apart by their modules, or else go by their ids."""
    counts = Counter({each.radio: each.radio_label for each in transmitters}.values())
    labelled = []
    for each in transmitters:
        if counts[each.radio_label] > 1:
            each = each._replace(
                radio_label=f"{each.radio_label} ({modules[each.module]})" if each.module else each.radio
            )
        labelled.append(each)
    return labelled
