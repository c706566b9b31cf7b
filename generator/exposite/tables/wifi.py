"""Works out the frequencies of a Wi-Fi row from its band label, its mode and its channel numbers."""

import re

from exposite.reading.spelling import QuantityError
from exposite.rules.common import bands
from exposite.rules.common.source import Band
from exposite.tables.vocabulary import VOCABULARY

# Patterns are for text as `plain_name` leaves it.
WIFI = r"wi ?fi|wlan|802\.11|\b11(?:[abgn]|a[cx]|be)(?![a-z])|\b(?:v?ht|he|eht) ?\d{2,3}\b|\bu ?nii"
_LABEL = r"(?<![\d.])([256](?:\.\d)?) ?g(?:hz)?(?![a-z])|u ?nii ?(1|2 ?a|2 ?c|[3-8])\b(?!\.\d| g)"
_SHORTENED_LIST = r"2\.4 ?[/&,] ?5|\b5 ?[/&,] ?6|nii ?\w+ ?[/&,]"
_MODES = r"(?:802\.|\b)11 ?([abcegnx/]+)(?![a-z])"
_HAS_6_GHZ = r"11 ?[a-z/]*(?:ax|be)|\b(?:he|eht) ?\d|fi ?[67]"
_CHANNELS = r"\bch(?:annel)?\.? ?(\d{1,3}(?: ?[-~/,] ?(?:ch ?)?\d{1,3})*)(?![\d.])"

_LABEL_OF_MODE = {"b": "2.4", "g": "2.4", "a": "5", "ac": "5"}
_RANGES: dict[str, Band] = {
    **dict.fromkeys(("2", "2.4"), (bands.WIFI_2_4_GHZ.low_mhz, bands.WIFI_2_4_GHZ.high_mhz)),
    "5": (bands.WIFI_5_GHZ.low_mhz, bands.WIFI_5_GHZ.high_mhz),
    "6": (bands.WIFI_6_GHZ.low_mhz, bands.WIFI_6_GHZ.high_mhz),
    **{label: (part.low, part.high) for part in VOCABULARY.wifi_parts for label in part.labels},
}


def wifi_ranges(name: str, heading: str) -> list[Band]:
    """Returns the Wi-Fi bands that a row names with a label such as `5 GHz` or `U-NII-1`, or a mode such as 802.11b."""
    matches = re.findall(_LABEL, name) or re.findall(_LABEL, heading)
    labels = [ghz or f"unii{part.replace(' ', '')}" for ghz, part in matches]
    if re.search(_SHORTENED_LIST, name) or not set(labels) <= set(_RANGES):
        raise QuantityError("has a list of bands that is not clear")
    modes = re.findall("a[cx]|be|[abgn]", " ".join(re.findall(_MODES, name)))
    labels = labels or sorted(_LABEL_OF_MODE[mode] for mode in modes if mode in _LABEL_OF_MODE)
    ranges = list(dict.fromkeys(_RANGES[label] for label in labels))
    # Of "5 GHz, U-NII-1", the narrower counts.
    return [
        wide
        for wide in ranges
        if not any(wide != part and wide[0] <= part[0] and part[1] <= wide[1] for part in ranges)
    ]


def wifi_channel_spans(name: str, channels: str, ranges: list[Band]) -> tuple[Band, ...]:
    """Returns the lowest and highest centre frequency of each channel or range of channels, as in `CH 6, 36-48`.

    `ranges` are the bands that the row names. A channel outside them is refused.
    """
    listed = re.search(_CHANNELS, channels)
    spans = []
    for part in re.split("[/,]", listed[1]) if listed else ():
        numbers = [int(number) for number in re.findall(r"\d+", part)]
        if not ranges and re.search(_HAS_6_GHZ, name) and any(number % 2 for number in numbers):
            raise QuantityError("has an odd channel, which the 6 GHz band has too")
        centres = [_centre_mhz(number, ranges) for number in numbers]
        spans.append((min(centres), max(centres)))
    return tuple(spans)


def _centre_mhz(number: int, ranges: list[Band]) -> float:
    """Returns the centre frequency of a channel, as IEEE 802.11 defines it."""
    if ranges and min(ranges)[0] >= 5925:
        exists, mhz = number % 2 == 1, 5950 + 5 * number
    elif number <= 14:
        exists, mhz = number > 0, 2484 if number == 14 else 2407 + 5 * number
    else:
        exists, mhz = 32 <= number <= 177, 5000 + 5 * number
    # Channels 14 and 169 to 177 lie just above their bands' usual ranges.
    if not exists or (ranges and not any(low <= mhz <= high + 35 for low, high in ranges)):
        raise QuantityError(f"has channel {number}, which is not in its band")
    return mhz
