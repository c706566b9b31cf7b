"""Builds a device's transmitters from its own keys and from its modules, and gives each one its antennas."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from exposite.calc.figures import band
from exposite.device.approval import approval_of
from exposite.device.index import TransmitterEntry
from exposite.device.model import Antenna, Transmitter
from exposite.names import normal_key
from exposite.problems import InputError
from exposite.reading import keys, measurements, remarks
from exposite.reading.band_names import band_mode, name_with_mode
from exposite.reading.fitting import AntennaFitter
from exposite.reading.layout import is_placeholder
from exposite.reading.modules import InstalledModule
from exposite.reading.nodes import words
from exposite.reading.not_assessed import spare_antennas_of
from exposite.reading.outline import Outline
from exposite.reading.overrides import ModuleInHost
from exposite.reading.yaml_tree import Map
from exposite.rules.common.bands import QI

# What readers call the radios that files commonly abbreviate.
_RADIO_NAMES = {
    **dict.fromkeys(["wifi", "wlan"], "Wi-Fi"),
    **dict.fromkeys(["cell", "cellular", "lte", "wwan", "modem"], "Cellular"),
    **dict.fromkeys(["bt", "bluetooth"], "Bluetooth"),
    **{"ble": "Bluetooth LE", "lora": "LoRa", "nfc": "NFC", "uwb": "UWB", "zigbee": "Zigbee", "rfid": "RFID"},
}


def resolve_transmitters(given: keys.Device, names: Outline, antennas: Sequence[Antenna]) -> list[Transmitter]:
    """Returns all transmitters in the order of the file, including those that modules have for other markets."""
    fitter = AntennaFitter(antennas, names)
    own_transmitters = [
        fitter.fit(location, _own_transmitter(stated, entry, node, names), stated.antenna, stated.chains)
        for stated, entry, (location, node) in zip(
            given.transmitters, names.own_entries, names.transmitters, strict=True
        )
    ]
    inherited = [
        transmitter
        for stated, (location, module) in zip(given.modules, names.modules, strict=True)
        for transmitter in ModuleInHost(stated, location, module, names, fitter).installed(
            list(_module_transmitters(module, names))
        )
    ]
    if fitter.problems:
        raise InputError(sorted(fitter.problems))

    order = [key for key in names.root if key in ("modules", "transmitters")]
    in_order = [*inherited, *own_transmitters] if order[0] == "modules" else [*own_transmitters, *inherited]
    measured = measurements.measurements_by_transmitter(given, names)
    in_order = [
        measurements.with_measurements(transmitter, measured.get(transmitter.id, ()), names) for transmitter in in_order
    ]
    return [_with_labels_in_conditions(transmitter) for transmitter in _labelled(in_order, given, names)]


def _with_labels_in_conditions(transmitter: Transmitter) -> Transmitter:
    """Passes a transmitter's labels on to the versions of it that the host's overrides make for some conditions."""
    if not transmitter.in_conditions:
        return transmitter
    versions = {
        condition: version._replace(label=transmitter.label, radio_label=transmitter.radio_label)
        for condition, version in transmitter.in_conditions.items()
    }
    return transmitter._replace(in_conditions=versions)


def _conditions(entry: TransmitterEntry, names: Outline) -> tuple[str, ...]:
    """Returns the ids of the conditions that a transmitter is limited to, spelt as the conditions spell them."""
    if not entry.conditions:
        return ()
    return tuple(condition for condition in names.condition_ids if normal_key(condition) in entry.conditions)


def _own_transmitter(given: keys.Transmitter, entry: TransmitterEntry, node: Map, names: Outline) -> Transmitter:
    """Builds one of the device's own transmitters, still without named antennas and measurements."""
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
        mode=band_mode(typed["band"]) if given.band else "",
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
        charger=True if given.band == QI else given.charger,
        justification="" if is_placeholder(given.justification) else given.justification,
        measurements=(),
        source=given.source,
        rule_parts=given.rule_parts,
        typed=typed,
        doubts=tuple(remarks.misplaced_points(bands, typed["frequency"], typed[power_key])),
    )


def _module_transmitters(module: InstalledModule, names: Outline) -> Iterator[Transmitter]:
    """Yields a module's transmitters under the host's ids.

    The module's conditions and measurements belong to its own assessment, so the host does not take them.
    """
    spare_antennas = spare_antennas_of(module)
    for transmitter, entry in zip(module.transmitters(), module.entries(), strict=True):
        yield transmitter._replace(
            id=entry.id,
            radio=entry.radio,
            module=module.id,
            rules=entry.rules,
            conditions=_conditions(entry, names),
            measurements=(),
            spare_antennas=spare_antennas,
            approval=approval_of(transmitter, module.device),
        )


def _labelled(transmitters: list[Transmitter], given: keys.Device, names: Outline) -> list[Transmitter]:
    """Gives each transmitter the label that readers see, adding its id or its module where two would read alike."""
    modules = {
        module.id: module_keys.name or module.id
        for module_keys, (_, module) in zip(given.modules, names.modules, strict=True)
    }
    wanted = [
        transmitter.name
        or (name_with_mode(transmitter.named_band, transmitter.mode) if transmitter.named_band else transmitter.id)
        for transmitter in transmitters
    ]
    counts = Counter(wanted)
    labelled = []
    for transmitter, label in zip(transmitters, wanted, strict=True):
        if counts[label] > 1 and not transmitter.name:
            label = f"{label} ({transmitter.id})" if transmitter.named_band else transmitter.id
        elif counts[label] > 1 and transmitter.module:
            label = f"{label} ({modules[transmitter.module]})"
        labelled.append(transmitter if label == transmitter.label else transmitter._replace(label=label))
    return _with_radio_labels(labelled, modules)


def _with_radio_labels(transmitters: list[Transmitter], modules: Mapping[str, str]) -> list[Transmitter]:
    """Makes the labels of radios distinct. Where two are equal, the module's name is added or the id is used."""
    counts = Counter({transmitter.radio: transmitter.radio_label for transmitter in transmitters}.values())
    labelled = []
    for transmitter in transmitters:
        if counts[transmitter.radio_label] > 1:
            transmitter = transmitter._replace(
                radio_label=f"{transmitter.radio_label} ({modules[transmitter.module]})"
                if transmitter.module
                else transmitter.radio
            )
        labelled.append(transmitter)
    return labelled
