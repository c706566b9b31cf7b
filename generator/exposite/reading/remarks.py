"""Finds what is valid in a file but may not be what its author meant, and words it as notes and warnings."""

from collections.abc import Iterator

from exposite.calc import figures
from exposite.device.model import Device, Remark
from exposite.problems import listed
from exposite.reading.beyond_approval import beyond_approval
from exposite.reading.outline import Outline, groups_of
from exposite.reading.separators import point_in_doubt
from exposite.reading.spelling import normalise
from exposite.reading.unusual_bands import unusual_bands
from exposite.rules import market_name, rule_sets
from exposite.rules.common.records import Flag
from exposite.rules.common.source import Band

_WIFI_GHZ = ((2.4, 2.5), (5.15, 5.925))
_CELLULAR_AND_WIFI_GHZ = ((1.4, 5.925),)


def of_device(device: Device, outline: Outline) -> Iterator[Remark]:
    """Yields the notes and warnings about a device's groups, markets, modules and encoding."""
    layout = outline.layout
    undeclared = any(scenario.simultaneous is None for scenario in outline.scenarios)
    if undeclared and len({transmitter.radio for transmitter in device.transmitters}) > 1:
        message = "no simultaneous combinations are declared, so all radios are taken to transmit together"
        yield Remark(Flag("simultaneous-assumed", "note", message))
    for node in outline.with_simultaneous.values():
        for _, group in groups_of((), node):
            radios = [layout.named(name)[0].radio for name in dict.fromkeys(map(layout.spelt, group))]
            if len(set(radios)) < len(radios):
                message = "only the worst band of each radio is added; bands that do run together need a radio each"
                yield Remark(Flag("one-radio-in-group", "warning", message), listed(group, " + "))
    for rules in device.rules:
        present = {entry.radio for entry in layout.entries if entry.is_in(rules)}
        if absent := list(dict.fromkeys(entry.radio for entry in layout.entries if entry.radio not in present)):
            market = market_name(rule_sets()[rules], device.rules)
            message = (
                f"none of this radio's transmitters is listed for this market ({market}), so the radio is taken to be "
                "absent or switched off there"
            )
            yield Remark(Flag("radio-not-in-market", "note", message), listed(absent), (rules,))
    yield from unusual_bands(device)
    for resolved, (_, module) in zip(device.modules, outline.modules, strict=True):
        yield from beyond_approval(device, resolved, module.markets)
    if guessed := outline.tree.guessed_encoding:
        message = f"the file is not UTF-8, and its encoding was guessed to be {guessed}; save it as UTF-8"
        yield Remark(Flag("encoding-guessed", "note", message))


def misplaced_points(bands: tuple[Band, ...], typed_frequency: str, typed_power: str) -> Iterator[Flag]:
    """Warns of a frequency or power such as `2.402 MHz`, whose point may have been meant to separate thousands.

    Such a figure would be read as 1000 times too low, which is far too lenient.
    """
    suspect = (
        _CELLULAR_AND_WIFI_GHZ if "." in typed_frequency and point_in_doubt(typed_frequency.lower()) else _WIFI_GHZ
    )
    for low, high in bands:
        if any(start <= low and high <= end for start, end in suspect):
            meant = figures.band(low * 1000, high * 1000)
            message = f"it is assessed at {figures.band(low, high)}; check that {meant} is not meant"
            yield Flag("frequency-unusual", "warning", message)
    if ".000" in typed_power and (figure := point_in_doubt(normalise(typed_power))):
        message = f"{figure} is read as {float(figure):g}; check that {figure.replace('.', '')} is not meant"
        yield Flag("power-unusual", "warning", message)
