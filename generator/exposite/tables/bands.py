"""Works out frequencies from the words of a row: band names, Wi-Fi channel numbers, or a range beside a name."""

import re
from typing import NamedTuple

from exposite.reading.band_names import CELLULAR, named_band, plain_name
from exposite.reading.quantities import bands_mhz
from exposite.reading.spelling import QuantityError
from exposite.rules.common import bands
from exposite.rules.common.source import Band
from exposite.tables.headers import meaning, plain
from exposite.tables.vocabulary import VOCABULARY
from exposite.tables.wifi import WIFI, wifi_channel_spans, wifi_ranges

# Patterns are for text as `plain_name` leaves it.
_BLUETOOTH = r"bluetooth|\bbt(?:le)?(?![a-z])|\bble(?![a-z])|\bedr\b|\ble ?(?:[12] ?m|125 ?k|500 ?k|coded)"
_IEEE_802_15_4 = r"zigbee|\bthread\b|802\.15\.4"
_NFC = r"\bnfc\b"
_SHORT_RANGE = {_BLUETOOTH: bands.BLUETOOTH, _IEEE_802_15_4: bands.IEEE_802_15_4, _NFC: bands.NFC}
TECHNOLOGIES = {"wi-fi": WIFI, "bluetooth": _BLUETOOTH, "802.15.4": _IEEE_802_15_4, "nfc": _NFC}
TECHNOLOGIES |= {"lora": "lora", "sigfox": "sigfox", "z-wave": "z ?wave", "uwb": r"\buwb", "dect": r"\bdect"}
_NO_ONE_BAND = r"lora|sigfox|\bsrd|\buwb|\bdect|z ?wave|rfid|sub ?1? ?g|halow|radar|802\.11 ?(?:a[dfhy]|[jpy])"
_NOT_CELLULAR = "|".join([WIFI, _NO_ONE_BAND, *_SHORT_RANGE])
# "5G", "n20" and "n40" are also Wi-Fi's, and "edge" is a side of a tablet.
_SURELY_CELLULAR = (
    r"(?<![a-z])(?:[epw]|[ft]dd?)?(?:lte|e ?utra|gsm|gprs|cdma|umts|hs[du]?pa|nb ?iot|cat ?m|emtc|"
    r"(?:dcs|pcs|edge) ?\d{3}|nr (?:n|band))|"
    r"(?<![\d.])[34]g b|\bn(?![24]0)\d\d?\b"
)
_TECHNOLOGY = re.compile(rf"(?<![a-z\d.])(?!2g|5g(?! ?n))(?:{'|'.join(CELLULAR.values())})(?![ac-mo-z])|(?=\bn\d)")
_NUMBER = r"(?:\d{1,3}|[ivx]{1,5})(?![a-z\d.]| ?(?:m|mhz|rb|slots?|tx)\b)"
_MARK = r"(?:(?:bands?|b|n) ?)"
_MORE = rf"(?: ?(?:[/,&;]|and) ?{_MARK}*{_NUMBER})*"
# Without "Band", "B" or "n", only a Roman numeral or a list that nothing else can be is a band: not "LTE 5 MHz".
_UNMARKED = rf"^ ?(?=[ivx]+\b|{_NUMBER}{_MORE}(?: ?$| ?[/,;]| [\d.]+ ?mhz| qpsk))"
_BAND_LIST = re.compile(rf"(?:(?<![a-z]){_MARK}+|{_UNMARKED})({_NUMBER}{_MORE})")
_STATED = re.compile(r"(?<![\w.])(?:\d{3,}(?:\.\d+)?(?: ?mhz)? ?(?:-|~|to) ?[\d.]+ ?mhz|\d[\d.]* ?[-~] ?\d[\d.]* ?ghz)")
_ONE_STATED = re.compile(r"(?<![\w.])(?:\d{4}|[4-9]\d\d|\d+\.\d\d+)(?:\.\d+)? ?mhz")
_TWO_STATED = r"\d{3} ?(?:mhz)? ?[/,&] ?\d{3}"
# Wi-Fi numbers its bands up to 8, and the older cellular technologies have no common band above 9.
_LTE_WITHOUT_THE_WORD = r"[ft]dd (?:band|b)? ?\d\d?|band ?[1-8]\d"
_SUM = r"(?<!hspa)\+(?! ?(?:edr|hs|b?le)\b)"
_RANGE_OF_BANDS = r"\d ?(?:-|~|to) ?b?\d+(?![\d.]| ?m)"
_ANY_BAND_NUMBER = r"(?<![a-z\d.])(?:bands? ?|b|n)\d|[/,&;] ?\d"
_ROUND_FREQUENCY = r"(?<![\d.])\d{3,4}(?![\d.]| ?k)"
_BELOW_1_GHZ = r"(?<![\d.])[4-9]\d\d(?![\d.]| ?k)"


class Frequency(NamedTuple):
    """The frequencies of one transmitter. A row that names several bands gives several."""

    bands: tuple[Band, ...]
    label: str = ""
    """Tells it from the row's other bands."""
    cellular_band: str = ""
    typed: tuple[str, ...] = ()

    @property
    def texts(self) -> tuple[str, ...]:
        """The frequencies as a device file spells them."""
        spelt = (f"{low:.12g} MHz" if low == high else f"{low:.12g}-{high:.12g} MHz" for low, high in self.bands)
        return self.typed or tuple(spelt)


def whole_band(band: bands.NamedBand, label: str = "") -> Frequency:
    """Returns the whole transmit range of a named band."""
    return Frequency(((band.low_mhz, band.high_mhz),), label, "" if band.technology == "other" else band.name)


def is_cellular(name: str, heading: str = "") -> bool:
    """Tells whether a row's name, with the heading above it, clearly names a cellular technology."""
    text = _band_words(name, heading)
    return re.search(_SURELY_CELLULAR, text) is not None and not re.search(_NOT_CELLULAR, text)


def technologies(text: str) -> list[str]:
    """Returns the technologies that a text names, other than the cellular ones."""
    words = plain_name(plain(text))
    return [name for name, pattern in TECHNOLOGIES.items() if re.search(pattern, words)]


def plan_of(region: str) -> list[Frequency]:
    """Returns the frequencies of a regional plan such as `EU868` or `EU863-870`, or an empty list."""
    name = plain(region).replace(" ", "")
    by_range = {f"{plan[:2]}{edges[0]}-{edges[1]}": edges for plan, edges in VOCABULARY.frequency_plans.items()}
    edges = (VOCABULARY.frequency_plans | by_range).get(name)
    return [Frequency(((edges[0], edges[1]),))] if edges else []


def stated_in(text: str) -> list[Frequency]:
    """Returns the frequency that a name states, such as the range in `LTE Band 12 (699-716 MHz)` or `SRD 868.3 MHz`."""
    text = plain(text)
    figures = _STATED.findall(text) or ([] if is_cellular(text) else _ONE_STATED.findall(text))
    if len(figures) != 1 or meaning(text).has("downlink", "receive") or re.search(_TWO_STATED, text):
        return []
    return [Frequency(bands_mhz(figures[0]))]


def named_in(name: str, heading: str, channel: str = "") -> list[Frequency]:
    """Returns the frequencies of the bands or Wi-Fi channels that a row's words name.

    The list is empty if they name no band. QuantityError is raised if they name a band in a doubtful way.
    """
    text = _band_words(name, heading)
    if re.search(_NO_ONE_BAND, text) or re.search(_SUM, text):
        return []
    if is_cellular(name, heading):
        if re.search(_RANGE_OF_BANDS, plain(name)):
            raise QuantityError("has a range of bands or figures")
        return _cellular_bands(text)
    if re.search(_BELOW_1_GHZ, text) or re.search(_SURELY_CELLULAR, text):  # as in "Zigbee 868" and "LTE / Wi-Fi"
        return []
    frequencies = [whole_band(band, band.name) for pattern, band in _SHORT_RANGE.items() if re.search(pattern, text)]
    if re.search(WIFI, text):
        if stated := re.search(r"\b(?:24[1-8]\d|5[1-9]\d\d|6\d{3})$", channel):  # a frequency under "Channel"
            return [Frequency(((int(stated[0]), int(stated[0])),))]
        ranges = wifi_ranges(text, plain_name(plain(heading)))
        centres = wifi_channel_spans(text, plain(f"{name} ch {channel}"), ranges)
        if not (centres or ranges):
            return []
        parts = [Frequency(((low, high),), f"Wi-Fi {low:g}-{high:g} MHz") for low, high in ranges]
        frequencies += [Frequency(centres, "Wi-Fi")] if centres else parts
    for mhz in map(int, re.findall(r"\b\d{4}$", channel)):
        if any(low <= mhz <= high for frequency in frequencies for low, high in frequency.bands):
            return [Frequency(((mhz, mhz),))]
    return frequencies


def _band_words(name: str, heading: str) -> str:
    """Returns the normalised words that may name a row's band.

    The heading is put in front if the row has only a modulation or a number, such as "QPSK" or "B12".
    """
    text = re.sub(r"\blte(?=[ft]dd|b(?:and)? ?\d)|\b[ft]dd?(?=lte)", r"\g<0> ", plain_name(plain(name)))
    text = re.sub(r"\b(lte|[ft]dd)(?=b(?:and)? ?\d|\d)", r"\1 ", text)
    is_bare = meaning(re.sub(r"\b[bnivx]+\d*\b", "", text)).is_known
    if not is_bare or re.search(f"{_NOT_CELLULAR}|lte|gsm|cdma|umts", text):
        return text
    text = f"{plain_name(plain(heading))} {text}".strip()
    return f"lte {text}" if re.fullmatch(_LTE_WITHOUT_THE_WORD, text) else text


def _cellular_bands(text: str) -> list[Frequency]:
    """Returns the cellular bands in a text such as `WCDMA B1/B8, LTE B3`.

    Band numbers belong to the technology before them. If there is only one technology, they may also precede it.
    """
    words = [match for match in _TECHNOLOGY.finditer(text) if match[0] or not re.search("nr|lte", text)]
    frequencies = []
    for index, word in enumerate(words):
        rest = text[word.end() : words[index + 1].start() if index + 1 < len(words) else None]
        rest = rest if len(words) > 1 or _BAND_LIST.search(rest) else f"{rest} {text[: word.start()]}"
        numbers = [number for group in _BAND_LIST.findall(rest) for number in re.findall(r"\d+|[ivx]+", group)]
        if not numbers or re.fullmatch(CELLULAR["gsm"], word[0]):
            numbers = re.findall(_ROUND_FREQUENCY, rest)
        elif len(re.findall(_ANY_BAND_NUMBER, rest)) > len(numbers):
            raise QuantityError("has a list of bands that is not clear")
        for number in numbers:
            band = named_band(f"{word[0] or 'nr'} band {number}")
            frequencies.append(whole_band(band, f"{word[0].upper() or 'NR'} {band.name.partition(' ')[2]}"))
    return list(dict.fromkeys(frequencies))
