"""Lists the words by which the site's search and the catalogue's filter find a device."""

from collections.abc import Iterable

from exposite.assess.results import Result
from exposite.device.model import Antenna, Device, Module, Transmitter


def _distinct(texts: Iterable[str]) -> list[str]:
    """Leaves out empty and repeated texts, and keeps the order."""
    return list(dict.fromkeys(filter(None, texts)))


def _with_details(name: str, *details: str) -> str:
    """Returns a name, followed in brackets by those details that are given and say something new."""
    others = _distinct(detail for detail in details if detail.casefold() not in name.casefold())
    return f"{name} ({', '.join(others)})" if others else name


def _antenna_words(antenna: Antenna) -> str:
    return _with_details(antenna.label, antenna.type, antenna.manufacturer, antenna.model, antenna.part or antenna.id)


def _module_words(module: Module) -> str:
    return _with_details(module.product, module.name, module.model, module.manufacturer, module.fcc_id, module.ised_id)


def _band(transmitter: Transmitter) -> str:
    """Names a transmitter with its band. A WCDMA or NR band also gets its number in the form "band 2"."""
    band = transmitter.named_band
    if band is None:
        return transmitter.label
    return _with_details(
        transmitter.label, band.name, f"band {band.number}" if band.technology in ("umts", "nr") else ""
    )


def parts_of(device: Device) -> dict[str, list[str]]:
    """Describes the device's antennas, modules and bands, by the heading that they are listed under."""
    antennas = [
        *device.antennas,
        *(antenna for transmitter in device.transmitters for antenna in transmitter.antennas_anywhere),
    ]
    return {
        "Antennas": _distinct(map(_antenna_words, antennas)),
        "Modules": _distinct(map(_module_words, device.modules)),
        "Transmitters": _distinct(map(_band, device.transmitters)),
    }


def summary(result: Result) -> list[str]:
    """Returns the lines that the search indexes for a device, and shows in its results."""
    device = result.file.device
    lists = {
        "Identifiers": [f"{label} {value}" for label, value in device.paperwork.identifiers],
        **parts_of(device),
        "Markets": _distinct(rules.market for rules in result.rule_sets),
        "Tags": list(device.tags),
    }
    return [f"{heading}: {'; '.join(items)}." for heading, items in lists.items() if items]
