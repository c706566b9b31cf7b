import pytest

from exposite.reading.band_names import named_band
from exposite.reading.spelling import QuantityError
from exposite.rules.common.bands import BANDS

SPELLINGS = {
    ("LTE Band 12", 699, 716): "LTE Band 12; LTE 12; lte12; LTE B12; LTE-M B12; LTE_B12; LTE-FDD Band 12; FDD-LTE B12; "
    "Cat-M1 B12; LTE Cat.M1 Band 12; LTE Cat 4 B12; eMTC Band12; 4G B12; Band 12 (LTE); E-UTRA band 12; LTEB12",
    ("LTE Band 1", 1920, 1980): "LTE 1; LTE-M 1; LTE-M1 B1; LTE Cat 1 bis B1",
    ("LTE Band 20", 832, 862): "NB-IoT B20; NBIoT Band 20; LTE Cat NB2 B20; LTE-M/NB-IoT B20",
    ("LTE Band 41", 2496, 2690): "LTE TDD Band 41; TD-LTE B41",
    ("WCDMA Band V", 824, 849): "WCDMA V; WCDMA Band 5; UMTS B5; W-CDMA BandV; UMTS FDD V; HSPA+ B5; UMTS850; 3G B5",
    ("WCDMA Band II", 1850, 1910): "WCDMA Band II; WCDMA Band Ⅱ; WCDMA 1900; WCDMA/HSDPA Band 2",
    ("GSM 850", 824, 849): "GSM850; GSM 850; GPRS 850; GSM/GPRS/EDGE 850; GSM 850 MHz",
    ("GSM 900", 880, 915): "EGSM900; E-GSM 900",
    ("GSM 1800", 1710, 1785): "DCS1800; DCS 1800 MHz",
    ("GSM 1900", 1850, 1910): "PCS1900; GSM-1900",
    ("NR n77", 3300, 4200): "n77; N77; NR n77; 5G NR n77; 5G n77; NR Band 77; 5G NR Band n77; Band n77; NR FR1 n77",
    ("Bluetooth", 2402, 2480): "BLE; BT; Bluetooth LE; Bluetooth Low Energy; BT BR/EDR; Bluetooth® 5.3; BT-LE",
    ("Wi-Fi 2.4 GHz", 2412, 2472): "2.4 GHz Wi-Fi; WLAN 2.4GHz; WiFi 2,4 GHz; wifi-2.4; 2.4G WIFI; 802.11n (2.4 GHz)",
    ("Wi-Fi 5 GHz", 5150, 5850): "5 GHz WLAN; Wi-Fi 5G; 5G WiFi",
    ("Wi-Fi 6 GHz", 5955, 7115): "6 GHz Wi-Fi; WLAN 6GHz",
    ("IEEE 802.15.4", 2405, 2480): "Zigbee; Thread; ieee-802.15.4; 802.15.4",
    ("NFC", 13.56, 13.56): "nfc",
}


@pytest.mark.parametrize(
    ("text", "expected"), [(text, band) for band, texts in SPELLINGS.items() for text in texts.split("; ")]
)
def test_a_band_as_people_spell_it(text, expected):
    band = named_band(text)
    assert (band.name, band.low_mhz, band.high_mhz) == expected


def test_every_band_is_found_by_its_own_name():
    assert [named_band(band.name) for band in BANDS] == list(BANDS)
    assert all(0 < band.low_mhz <= band.high_mhz for band in BANDS)


@pytest.mark.parametrize(
    ("texts", "remedy"),
    [
        ("Wi-Fi 5; Wi-Fi 6; WiFi 6E; wifi7", "generation"),
        ("Wi-Fi; WLAN; 802.11n; LTE; LTE Cat 4; LTE Cat 12; LTE-M1; 5G; GSM", "which band"),
        ("Band 5; B5; 12; Band V", "which technology"),
        ("LTE Band 29; LTE B32; LTE 67; LTE 69; n29", "downlink-only"),
        ("LTE B2/B4; GSM 850/1900; LTE 2, 4", "several bands"),
        ("LTE 700; LTE Band 99; WCDMA 1700; WCDMA IIII; GSM 5; n260", "by its number"),
        ("LoRa; 915 MHz; LTE n77; LTE 5 MHz; Zigbee 868 MHz; LTE 12 downlink; ", "give `frequency`"),
    ],
)
def test_nothing_is_guessed(texts, remedy):
    for text in texts.split("; "):
        with pytest.raises(QuantityError, match=remedy):
            named_band(text)


# Each band's number and its uplink in MHz, from open-source band tables, and for n255 and n256 from TS 38.101-5.
UPLINKS = {
    "GSM": """
        850:824-849 900:880-915 1800:1710-1785 1900:1850-1910
    """,
    "UMTS": """
        1:1920-1980 2:1850-1910 3:1710-1785 4:1710-1755 5:824-849 6:830-840 8:880-915 9:1749.9-1784.9 11:1427.9-1447.9
        19:830-845
    """,
    "LTE": """
        1:1920-1980 2:1850-1910 3:1710-1785 4:1710-1755 5:824-849 7:2500-2570 8:880-915 9:1749.9-1784.9 10:1710-1770
        11:1427.9-1447.9 12:699-716 13:777-787 14:788-798 17:704-716 18:815-830 19:830-845 20:832-862 21:1447.9-1462.9
        22:3410-3490 24:1626.5-1660.5 25:1850-1915 26:814-849 27:807-824 28:703-748 30:2305-2315 31:452.5-457.5
        33:1900-1920 34:2010-2025 35:1850-1910 36:1930-1990 37:1910-1930 38:2570-2620 39:1880-1920 40:2300-2400
        41:2496-2690 42:3400-3600 43:3600-3800 44:703-803 45:1447-1467 46:5150-5925 47:5855-5925 48:3550-3700
        49:3550-3700 50:1432-1517 51:1427-1432 52:3300-3400 53:2483.5-2495 54:1670-1675 65:1920-2010 66:1710-1780
        68:698-728 70:1695-1710 71:663-698 72:451-456 73:450-455 74:1427-1470 85:698-716 87:410-415 88:412-417
        103:787-788 106:896-901
    """,
    "NR": """
        1:1920-1980 2:1850-1910 3:1710-1785 5:824-849 7:2500-2570 8:880-915 12:699-716 13:777-787 14:788-798 18:815-830
        20:832-862 25:1850-1915 26:814-849 28:703-748 30:2305-2315 34:2010-2025 38:2570-2620 39:1880-1920 40:2300-2400
        41:2496-2690 48:3550-3700 50:1432-1517 51:1427-1432 53:2483.5-2495 65:1920-2010 66:1710-1780 70:1695-1710
        71:663-698 74:1427-1470 77:3300-4200 78:3300-3800 79:4400-5000 85:698-716 90:2496-2690 255:1626.5-1660.5
        256:1980-2010
    """,
}


@pytest.mark.parametrize("technology", UPLINKS)
def test_the_uplink_of_every_cellular_band(technology):
    bands = (band for band in BANDS if band.technology == technology.lower())
    assert [f"{band.number}:{band.low_mhz:g}-{band.high_mhz:g}" for band in bands] == UPLINKS[technology].split()
