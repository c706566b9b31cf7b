"""The frequencies on which a device transmits in each named band. Of a paired cellular band, that is the uplink.

The cellular bands are defined in 3GPP TS 45.005 (GSM), TS 25.101 (WCDMA), TS 36.101 (LTE) and TS 38.101-1 (NR). The
ranges here are not confirmed against those texts. They come from two open-source band tables, which agree on all of
them but LTE bands 54, 85, 87, 88, 103 and 106: those six rest on one table alone. The satellite bands n255 and n256
are those of TS 38.101-5 (Release 17), Table 5.2.2-1.
"""

from typing import Literal, NamedTuple

from exposite.rules.common.source import Band

Technology = Literal["gsm", "umts", "lte", "nr", "other"]


class NamedBand(NamedTuple):
    """A band that a device file can name, with the range in which a device transmits."""

    name: str
    technology: Technology
    number: int | None
    """The 3GPP band number. For GSM, the figure in the band's name."""
    low_mhz: float
    high_mhz: float


# Band number: lowest and highest uplink frequency in MHz.
_GSM = {
    850: (824, 849),
    900: (880, 915),
    1800: (1710, 1785),
    1900: (1850, 1910),
}
_UMTS = {
    1: (1920, 1980),
    2: (1850, 1910),
    3: (1710, 1785),
    4: (1710, 1755),
    5: (824, 849),
    6: (830, 840),
    8: (880, 915),
    9: (1749.9, 1784.9),
    11: (1427.9, 1447.9),
    19: (830, 845),
}
_LTE = {
    1: (1920, 1980),
    2: (1850, 1910),
    3: (1710, 1785),
    4: (1710, 1755),
    5: (824, 849),
    7: (2500, 2570),
    8: (880, 915),
    9: (1749.9, 1784.9),
    10: (1710, 1770),
    11: (1427.9, 1447.9),
    12: (699, 716),
    13: (777, 787),
    14: (788, 798),
    17: (704, 716),
    18: (815, 830),
    19: (830, 845),
    20: (832, 862),
    21: (1447.9, 1462.9),
    22: (3410, 3490),
    24: (1626.5, 1660.5),
    25: (1850, 1915),
    26: (814, 849),
    27: (807, 824),
    28: (703, 748),
    30: (2305, 2315),
    31: (452.5, 457.5),
    33: (1900, 1920),
    34: (2010, 2025),
    35: (1850, 1910),
    36: (1930, 1990),
    37: (1910, 1930),
    38: (2570, 2620),
    39: (1880, 1920),
    40: (2300, 2400),
    41: (2496, 2690),
    42: (3400, 3600),
    43: (3600, 3800),
    44: (703, 803),
    45: (1447, 1467),
    46: (5150, 5925),
    47: (5855, 5925),
    48: (3550, 3700),
    49: (3550, 3700),
    50: (1432, 1517),
    51: (1427, 1432),
    52: (3300, 3400),
    53: (2483.5, 2495),
    54: (1670, 1675),
    65: (1920, 2010),
    66: (1710, 1780),
    68: (698, 728),
    70: (1695, 1710),
    71: (663, 698),
    72: (451, 456),
    73: (450, 455),
    74: (1427, 1470),
    85: (698, 716),
    87: (410, 415),
    88: (412, 417),
    103: (787, 788),
    106: (896, 901),
}
_NR = {
    1: (1920, 1980),
    2: (1850, 1910),
    3: (1710, 1785),
    5: (824, 849),
    7: (2500, 2570),
    8: (880, 915),
    12: (699, 716),
    13: (777, 787),
    14: (788, 798),
    18: (815, 830),
    20: (832, 862),
    25: (1850, 1915),
    26: (814, 849),
    28: (703, 748),
    30: (2305, 2315),
    34: (2010, 2025),
    38: (2570, 2620),
    39: (1880, 1920),
    40: (2300, 2400),
    41: (2496, 2690),
    48: (3550, 3700),
    50: (1432, 1517),
    51: (1427, 1432),
    53: (2483.5, 2495),
    65: (1920, 2010),
    66: (1710, 1780),
    70: (1695, 1710),
    71: (663, 698),
    74: (1427, 1470),
    77: (3300, 4200),
    78: (3300, 3800),
    79: (4400, 5000),
    85: (698, 716),
    90: (2496, 2690),
    255: (1626.5, 1660.5),
    256: (1980, 2010),
}

DOWNLINK_ONLY: dict[Technology, tuple[int, ...]] = {"lte": (29, 32, 67, 69), "nr": (29, 67)}
"""Bands in which a device only receives."""

# Bluetooth, 802.15.4 and Wi-Fi at 2.4 and 6 GHz run from the centre of the lowest channel to that of the highest.
BLUETOOTH = NamedBand("Bluetooth", "other", None, 2402.0, 2480.0)  # BR, EDR and LE
WIFI_2_4_GHZ = NamedBand("Wi-Fi 2.4 GHz", "other", None, 2412.0, 2472.0)  # channels 1 to 13
WIFI_5_GHZ = NamedBand("Wi-Fi 5 GHz", "other", None, 5150.0, 5850.0)
WIFI_6_GHZ = NamedBand("Wi-Fi 6 GHz", "other", None, 5955.0, 7115.0)
IEEE_802_15_4 = NamedBand("IEEE 802.15.4", "other", None, 2405.0, 2480.0)  # Zigbee and Thread
NFC = NamedBand("NFC", "other", None, 13.56, 13.56)
QI = NamedBand("Qi", "other", None, 0.11, 0.205)  # wireless charging

# Reports often print the edges of a band's allocation, which lie a little beyond its channels.
_ALLOCATIONS_MHZ: dict[str, Band] = {
    BLUETOOTH.name: (2400, 2483.5),
    IEEE_802_15_4.name: (2400, 2483.5),
    WIFI_2_4_GHZ.name: (2400, 2484),  # 2484 MHz is channel 14
    WIFI_5_GHZ.name: (5150, 5895),
    WIFI_6_GHZ.name: (5925, 7125),
    "LTE Band 12": (698, 716),
    QI.name: (0.087, 0.5),
}


def allocation_mhz(band: NamedBand) -> Band:
    """Returns the range that a `frequency` beside the name of this band must stay in."""
    return _ALLOCATIONS_MHZ.get(band.name, (band.low_mhz, band.high_mhz))


def roman(number: int) -> str:
    """Writes a number below 40 in Roman numerals, as WCDMA bands are numbered."""
    tens, ones = divmod(number, 10)
    return "X" * tens + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[ones]


BANDS: tuple[NamedBand, ...] = (
    *(NamedBand(f"GSM {n}", "gsm", n, float(low), float(high)) for n, (low, high) in _GSM.items()),
    *(NamedBand(f"WCDMA Band {roman(n)}", "umts", n, float(low), float(high)) for n, (low, high) in _UMTS.items()),
    *(NamedBand(f"LTE Band {n}", "lte", n, float(low), float(high)) for n, (low, high) in _LTE.items()),
    *(NamedBand(f"NR n{n}", "nr", n, float(low), float(high)) for n, (low, high) in _NR.items()),
    BLUETOOTH,
    WIFI_2_4_GHZ,
    WIFI_5_GHZ,
    WIFI_6_GHZ,
    IEEE_802_15_4,
    NFC,
    QI,
)
