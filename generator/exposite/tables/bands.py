"""The frequencies that the words of a row stand for: band names, Wi-Fi channel numbers, or a range beside a name."""

import re
from typing import NamedTuple

from exposite.reading.band_names import CELLULAR, named_band, plain_name
from exposite.reading.quantities import bands_mhz
from exposite.reading.spelling import QuantityError
from exposite.rules.common import bands
from exposite.rules.common.source import Band
from exposite.tables.headers import meaning, plain

# Patterns are for text as `plain_name` leaves it.
_WIFI = r"wi ?fi|wlan|802\.11|\b11(?:[abgn]|a[cx]|be)(?![a-z])|\b(?:v?ht|he|eht) ?\d{2,3}\b|\bu ?nii"
_SHORT_RANGE = {
    r"bluetooth|\bbt(?:le)?(?![a-z])|\bble(?![a-z])|\bedr\b": bands.BLUETOOTH,
    r"zigbee|\bthread\b|802\.15\.4": bands.IEEE_802_15_4,
    r"\bnfc\b": bands.NFC,
}
_NO_ONE_BAND = r"lora|sigfox|\bsrd|\buwb|\bdect|z ?wave|rfid|sub ?1? ?g|halow|radar|802\.11 ?(?:a[dfhy]|[jpy])"
_NOT_CELLULAR = "|".join([_WIFI, _NO_ONE_BAND, *_SHORT_RANGE])
# "5G", "n20" and "n40" are also Wi-Fi's, and "edge" is a side of a tablet.
_SURELY_CELLULAR = (
    r"(?<![a-z])[epw]?(?:lte|gsm|gprs|cdma|umts|hs[du]?pa|nb ?iot|cat ?m|emtc|(?:dcs|pcs|edge) ?\d{3}|nr (?:n|band))|"
    r"(?<![\d.])[34]g b|\bn(?![24]0)\d\d?\b"
)
_TECHNOLOGY = re.compile(rf"(?<![a-z\d.])(?!2g|5g(?! ?n))(?:{'|'.join(CELLULAR.values())})(?![ac-mo-z])|(?=\bn\d)")
_NUMBER = r"(?:\d{1,3}|[ivx]{1,5})(?![a-z\d.]| ?(?:m|mhz|rb|slots?|tx)\b)"
_MARK = r"(?:(?:bands?|b|n) ?)"
_MORE = rf"(?: ?(?:[/,&;]|and) ?{_MARK}*{_NUMBER})*"
_BAND_LIST = re.compile(
    rf"(?:(?<![a-z]){_MARK}+|^ ?(?={_NUMBER}{_MORE}(?: ?$| ?[/,;]| [\d.]+ ?mhz| qpsk)))({_NUMBER}{_MORE})"
)
_STATED = re.compile(r"(?<![\w.])(?:\d{3,}(?:\.\d+)?(?: ?mhz)? ?(?:-|~|to) ?[\d.]+ ?mhz|\d[\d.]* ?[-~] ?\d[\d.]* ?ghz)")
_ONE_STATED = re.compile(r"(?<![\w.])(?:\d{4}|[4-9]\d\d|\d+\.\d\d+)(?:\.\d+)? ?mhz")
_GIGAHERTZ = re.compile(r"(?<![\d.])([256](?:\.\d)?) ?g(?:hz)?(?![a-z])|u ?nii ?(1|2 ?a|2 ?c|3)\b")
# The parts of the 5 GHz band are those of 47 CFR 15.407(a), under their U-NII and their everyday names.
_WIFI_BANDS: dict[str, Band] = {
    **dict.fromkeys(("2", "2.4"), (bands.WIFI_2_4_GHZ.low_mhz, bands.WIFI_2_4_GHZ.high_mhz)),
    "5": (bands.WIFI_5_GHZ.low_mhz, bands.WIFI_5_GHZ.high_mhz),
    "6": (bands.WIFI_6_GHZ.low_mhz, bands.WIFI_6_GHZ.high_mhz),
    **dict.fromkeys(("1", "5.1", "5.2"), (5150, 5250)),
    **dict.fromkeys(("2a", "5.3"), (5250, 5350)),
    **dict.fromkeys(("2c", "5.5", "5.6"), (5470, 5725)),
    **dict.fromkeys(("3", "5.7", "5.8"), (5725, 5850)),
}


class Named(NamedTuple):
    """The frequencies of one transmitter. A row that names several bands gives several."""

    label: str
    bands: tuple[Band, ...]


def is_cellular(name: str, heading: str = "") -> bool:
    text = _words(name, heading)
    return re.search(_SURELY_CELLULAR, text) is not None and not re.search(_NOT_CELLULAR, text)


def stated_in(text: str) -> list[Named]:
    """The range of `LTE Band 12 (699-716 MHz)`, or the one frequency of `SRD 868.3 MHz`."""
    text = plain(text)
    found = _STATED.findall(text) or ([] if is_cellular(text) else _ONE_STATED.findall(text))
    if len(found) != 1 or meaning(text).has("downlink", "receive") or re.search(r"\d{3} ?(?:mhz)? ?[/,&] ?\d{3}", text):
        return []
    return [Named("", bands_mhz(found[0]))]


def named_in(name: str, heading: str, channel: str = "") -> list[Named]:
    """Empty where the words name no band. Raises QuantityError where they name one in a doubtful way."""
    text = _words(name, heading)
    if re.search(rf"{_NO_ONE_BAND}|(?<!hspa)\+", text):
        return []
    if is_cellular(name, heading):
        if re.search(r"\d ?(?:-|~|to) ?b?\d+(?![\d.]| ?m)", plain(name)):
            raise QuantityError("has a range of bands or figures")
        return _cellular(text)
    if re.search(r"(?<![\d.])[4-9]\d\d(?![\d.]| ?k)", text):  # as in "Zigbee 868"
        return []
    found = [Named(b.name, ((b.low_mhz, b.high_mhz),)) for each, b in _SHORT_RANGE.items() if re.search(each, text)]
    if re.search(_WIFI, text):
        return found + _wifi(text, plain_name(heading), plain(channel or name), is_channel=bool(channel))
    return found if not _TECHNOLOGY.search(text) else []


def _words(name: str, heading: str) -> str:
    """A heading speaks for a row whose own name gives no more than a modulation or a band number."""
    text = plain_name(plain(name))
    is_bare = meaning(re.sub(r"\b[bnivx]+\d*\b", "", text)).is_known
    if not is_bare or re.search(f"{_NOT_CELLULAR}|lte|gsm|cdma|umts", text):
        return text
    return f"{plain_name(plain(heading))} {text}".strip()


def _cellular(text: str) -> list[Named]:
    words = [match for match in _TECHNOLOGY.finditer(text) if match[0] or not re.search("nr|lte", text)]
    found = []
    for at, word in enumerate(words):
        rest = text[word.end() : words[at + 1].start() if at + 1 < len(words) else None]
        rest = rest if len(words) > 1 or _BAND_LIST.search(rest) else f"{rest} {text[: word.start()]}"
        numbers = [each for group in _BAND_LIST.findall(rest) for each in re.findall(r"\d+|[ivx]+", group)]
        if not numbers or re.fullmatch(CELLULAR["gsm"], word[0]):
            numbers = re.findall(r"(?<![\d.])\d{3,4}(?![\d.]| ?k)", rest)
        elif len(re.findall(r"(?<![a-z\d.])(?:bands? ?|b|n)\d|[/,&;] ?\d", rest)) > len(numbers):
            raise QuantityError("has a list of bands that is not clear")
        for number in numbers:
            band = named_band(f"{word[0] or 'nr'} band {number}")
            label = f"{word[0].upper() or 'NR'} {band.name.partition(' ')[2]}"
            found.append(Named(label, ((band.low_mhz, band.high_mhz),)))
    return list(dict.fromkeys(found))


def _wifi(text: str, heading: str, channels: str, *, is_channel: bool) -> list[Named]:
    labels = ["".join(each).replace(" ", "") for each in _GIGAHERTZ.findall(text) or _GIGAHERTZ.findall(heading)]
    if re.search(r"2\.4 ?[/&,] ?5|\b5 ?[/&,] ?6|nii ?\w+ ?[/&,]", text) or not set(labels) <= set(_WIFI_BANDS):
        raise QuantityError("has a list of bands that is not clear")
    modes = set(re.findall("a[cx]|be|[abgn]", " ".join(re.findall(r"(?:802\.|\b)11 ?([abcegnx/]+)(?![a-z])", text))))
    implied = ["2.4"] if modes & {"b", "g"} else []
    implied += ["5"] if modes & {"a", "ac"} else []
    ranges = list(dict.fromkeys(_WIFI_BANDS[each] for each in labels or implied))
    ranges = [a for a in ranges if not any(a != b and a[0] <= b[0] and b[1] <= a[1] for b in ranges)]
    word = r"(?:ch(?:annel)?\.? ?)"
    lead = rf"^{word}?" if is_channel else rf"\b{word}"
    listed = re.search(rf"{lead}(\d{{1,3}}(?: ?[-~/,] ?{word}?\d{{1,3}})*)(?![\d.])", channels)
    if not listed:
        return [Named(f"Wi-Fi {low:g}-{high:g} MHz", ((low, high),)) for low, high in ranges]
    may_be_6_ghz = not labels and bool(modes & {"ax", "be"} or re.search(r"\b(?:he|eht) ?\d|fi ?[67]", text))
    parts = [[int(number) for number in re.findall(r"\d+", part)] for part in re.split("[/,]", listed[1])]
    spans = [[_channel_mhz(number, ranges, may_be_6_ghz) for number in part] for part in parts]
    return [Named("Wi-Fi", tuple((min(span), max(span)) for span in spans))]


def _channel_mhz(number: int, ranges: list[Band], may_be_6_ghz: bool) -> float:
    """The centre of a channel, by IEEE 802.11. The 6 GHz band uses the odd numbers over again."""
    if number % 2 and may_be_6_ghz:
        raise QuantityError(f"has channel {number}, which the 6 GHz band has too")
    if ranges == [_WIFI_BANDS["6"]] and number % 2 and number <= 233:
        return 5950 + 5 * number
    mhz = 2484 if number == 14 else 2407 + 5 * number if number < 14 else 5000 + 5 * number
    fits = not ranges or any(low - 50 <= mhz <= high + 50 for low, high in ranges if low < _WIFI_BANDS["6"][0])
    if not (1 <= number <= 14 or 32 <= number <= 177) or not fits:
        raise QuantityError(f"has channel {number}, which is not in its band")
    return mhz
