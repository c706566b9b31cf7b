"""Recognises the name of a band in the ways that people spell it. A name that could mean two bands is an error."""

import re

from exposite.reading.spelling import QuantityError, normalise
from exposite.rules.common import bands
from exposite.rules.common.bands import NamedBand, Technology

_LONGEST_NAME = 50

# All of these patterns match text that `plain_name` has simplified.
_LTE_KIND = r"fdd|tdd|m1?|a|advanced|cat ?(?:m[12]?|nb[12]?|1 ?bis|\d\d?)|nb ?iot|nb[12]|emtc"
CELLULAR: dict[Technology, str] = {
    "gsm": r"(?:2g|[ep] ?gsm|gsm|e?gprs|edge|dcs|pcs)",
    "umts": r"(?:3g|w ?cdma|umts|utra|hs[du]?pa\+?)(?: fdd)?",
    "lte": rf"(?:(?:[ft]dd?|4g) ?)?(?:4g|lte|e ?utra|cat ?(?:m[12]?|nb[12]?)|nb ?iot|emtc)(?: ?(?:{_LTE_KIND})\b)*",
    "nr": r"(?:5g(?: ?nr)?|nr)(?: (?:fr1|n?sa|fdd|tdd|redcap))*",
}
_NUMBER = r"(?:(?:bands?|b) ?)?n? ?(?P<number>\d{1,4}|(?<![ac-z])[ivx]{1,6}|(?<=band)[ivx]{1,6})(?:(?<=\d{3}) ?mhz)?"
_BY_NUMBER = {(band.technology, band.number): band for band in bands.BANDS}
_NUMERALS = {bands.roman(number).lower(): number for number in range(1, 40)}
# WCDMA bands are also named after a round frequency. 800 and 1700 are left out, since each could mean two bands.
_UMTS_BY_MHZ = {850: 5, 900: 8, 1900: 2, 2100: 1}

_WIFI = r"(?:wi ?fi|wlan|(?:ieee ?)?802\.11 ?[a-z/]*)"
_BLUETOOTH_KIND = r"le|low energy|classic|br|edr|br ?[/+]? ?edr|v?[1-6](?:\.\d)?"
_NON_CELLULAR = {
    rf"(?:bluetooth|bt|ble)(?: ?(?:{_BLUETOOTH_KIND}))*(?: 2\.4 ?g(?:hz)?)?": bands.BLUETOOTH,
    rf"{_WIFI} ?2\.4(?: ?g(?:hz)?)?|2\.4 ?g(?:hz)? ?{_WIFI}": bands.WIFI_2_4_GHZ,
    rf"{_WIFI} ?5 ?g(?:hz)?|5 ?g(?:hz)? ?{_WIFI}": bands.WIFI_5_GHZ,
    rf"{_WIFI} ?6 ?g(?:hz)?|6 ?g(?:hz)? ?{_WIFI}": bands.WIFI_6_GHZ,
    r"(?:zigbee|thread|(?:ieee ?)?802\.15\.4)(?: 2\.4 ?g(?:hz)?)?": bands.IEEE_802_15_4,
    r"nfc": bands.NFC,
    r"(?:wpc )?qi": bands.QI,
}

# The modes that share a band's frequencies, and yet are certified and measured apart.
_MODES = {
    "LE": r"le(?![a-z])|low energy",
    "BR/EDR": r"classic|br|edr",
    "LTE-M": r"(?:lte|cat|[ft]dd) ?m|emtc",
    "NB-IoT": r"nb ?iot|nb[12]",
    "GPRS": r"(?<!e)gprs",
    "EDGE": r"edge|egprs",
    "HSPA": r"hs[du]?pa",
    "RedCap": r"redcap",
    "Zigbee": r"zigbee",
    "Thread": r"thread",
}

_WIFI_BANDS = "Wi-Fi 2.4 GHz, Wi-Fi 5 GHz or Wi-Fi 6 GHz"
_OR_FREQUENCY = "or give `frequency` instead"
_REMEDIES = {
    r"wi ?fi ?[4-8] ?e?": f"is a generation of Wi-Fi, not a band; write {_WIFI_BANDS}, one for each transmitter",
    _WIFI: f"does not say which band; write {_WIFI_BANDS}, one for each transmitter",
    r"[\d. -]+[kmg]hz": "is a frequency, not the name of a band; give `frequency` instead",
    _NUMBER: "does not say which technology; add it, as in LTE Band 5, WCDMA Band V, NR n5 or GSM 850",
    "|".join(
        CELLULAR.values()
    ): "does not say which band; add its number, as in LTE Band 5, WCDMA Band V, NR n5 or GSM 850",
    r".*\d ?[/,&+] ?(?:b|n|band)? ?\d.*": "names several bands; give each band a transmitter of its own",
}


def named_band(text: str) -> NamedBand:
    """Returns the band that a name stands for, or raises QuantityError with advice.

    It accepts names such as `LTE Band 12`, `LTE-M B12`, `WCDMA V`, `GSM850`, `n77`, `BLE` and `2.4 GHz Wi-Fi`.
    """
    name = plain_name(text)
    if len(name) > _LONGEST_NAME:
        raise QuantityError("is too long for the name of a band; write one name, such as LTE Band 12")
    for pattern, band in _NON_CELLULAR.items():
        if re.fullmatch(pattern, name):
            return band
    if match := re.fullmatch(r"(?:band )?n ?(\d{1,3})", name):
        return _band_by_number("nr", match[1])
    for technology, word in CELLULAR.items():
        if re.fullmatch(word, name):  # the 4 of "LTE Cat 4" is not a band number
            break
        words = rf"{word}(?: ?/? ?{word})*"
        match = re.fullmatch(rf"{words} ?{_NUMBER}", name) or re.fullmatch(rf"{_NUMBER} {words}", name)
        if match and (technology == "nr" or not re.search(r"\bn ?\d", name)):
            return _band_by_number(technology, match["number"])
    for pattern, remedy in _REMEDIES.items():
        if re.fullmatch(pattern, name):
            raise QuantityError(remedy)
    raise QuantityError(
        f"is not a known band; use a name such as LTE Band 12, WCDMA Band V, GSM 850, NR n77, Bluetooth or "
        f"Wi-Fi 2.4 GHz, {_OR_FREQUENCY}"
    )


def band_mode(text: str) -> str:
    """Returns the mode that a band's name states besides the band, such as `NB-IoT` or `802.11ax`, or an empty text."""
    name = plain_name(text)
    modes = [mode for mode, pattern in _MODES.items() if re.search(pattern, name)]
    if standards := re.search(r"802\.11 ?([a-z/]+)", name):
        modes.append("802.11" + "/".join(sorted(standards[1].split("/"))))
    return " + ".join(modes)


def name_with_mode(band: NamedBand, mode: str) -> str:
    """Names a band together with its mode, as in `Bluetooth LE`, `LTE-M Band 12` or `GSM 850 GPRS`."""
    if mode in ("LTE-M", "NB-IoT"):
        return band.name.replace("LTE", mode)
    return mode if mode in ("Zigbee", "Thread") else f"{band.name} {mode}".strip()


def plain_name(text: str) -> str:
    """Simplifies a band's name for matching.

    The result is in lower case. Hyphens, brackets and any point that is not part of a number become spaces.
    """
    text = re.sub(r"(?<=\b2),(?=4 ?g)", ".", normalise(text))
    return " ".join(re.sub(r"[-_()®]|\.(?!\d)|(?<!\d)\.", " ", text).split())


def _band_by_number(technology: Technology, digits: str) -> NamedBand:
    """Looks up a cellular band by its technology and its number, in Arabic or Roman numerals."""
    number = int(digits) if digits.isdigit() else _NUMERALS.get(digits, 0)
    if technology == "umts":
        number = _UMTS_BY_MHZ.get(number, number)
    if band := _BY_NUMBER.get((technology, number)):
        return band
    if number in bands.DOWNLINK_ONLY.get(technology, ()):
        raise QuantityError("is a downlink-only band, in which a device does not transmit; leave this transmitter out")
    known_bands = [band for band in bands.BANDS if band.technology == technology]
    raise QuantityError(
        f"is not a known band; write one from {known_bands[0].name} to {known_bands[-1].name} by its number, "
        f"{_OR_FREQUENCY}"
    )
