"""What a file says that is valid, but may not be what its author meant."""

from collections.abc import Iterator

from exposite.calc import figures
from exposite.device.model import Remark
from exposite.problems import listed
from exposite.reading import keys
from exposite.reading.layout import Layout
from exposite.reading.separators import point_in_doubt
from exposite.reading.spelling import normalise
from exposite.rules.common.records import Flag
from exposite.rules.common.source import Band

_WIFI_GHZ = ((2.4, 2.5), (5.15, 5.925))
_CELLULAR_AND_WIFI_GHZ = ((1.4, 5.925),)


def of_device(given: keys.Device, layout: Layout, guessed_encoding: str | None) -> Iterator[Remark]:
    if given.simultaneous is None and len(layout.radios) > 1:
        message = "no simultaneous combinations are declared, so all radios are taken to transmit together"
        yield Remark(Flag("simultaneous-assumed", "note", message))
    for group in given.simultaneous or ():
        radios = [layout.entries[layout.named(name)[0]].radio for name in dict.fromkeys(map(layout.spelt, group))]
        if len(set(radios)) < len(radios):
            message = "only the worst band of each radio is added; bands that do run together need a radio each"
            yield Remark(Flag("one-radio-in-group", "warning", message), listed(group, " + "))
    for rules in given.rules:
        present = {entry.radio for entry in layout.entries if entry.is_in(rules)}
        if absent := [
            radio for radio in dict.fromkeys(entry.radio for entry in layout.entries) if radio not in present
        ]:
            message = f"it has no transmitter under {rules}, so it is taken to be absent or switched off there"
            yield Remark(Flag("radio-not-in-market", "note", message), listed(absent))
    if guessed_encoding:
        message = f"the file is not UTF-8, and its encoding was guessed to be {guessed_encoding}; save it as UTF-8"
        yield Remark(Flag("encoding-guessed", "note", message))


def misplaced_points(bands: tuple[Band, ...], typed_frequency: str, typed_power: str) -> Iterator[Flag]:
    """A point between thousands makes a figure 1000 times too low, and so far too lenient."""
    suspect = _CELLULAR_AND_WIFI_GHZ if point_in_doubt(typed_frequency.lower()) else _WIFI_GHZ
    for low, high in bands:
        if any(start <= low and high <= end for start, end in suspect):
            meant = figures.band(low * 1000, high * 1000)
            message = f"it is assessed at {figures.band(low, high)}; check that {meant} is not meant"
            yield Flag("frequency-unusual", "warning", message)
    if ".000" in typed_power and (figure := point_in_doubt(normalise(typed_power))):
        message = f"{figure} is read as {float(figure):g}; check that {figure.replace('.', '')} is not meant"
        yield Flag("power-unusual", "warning", message)
