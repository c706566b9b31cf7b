"""The bands that each market is known not to use."""

import pytest

from exposite.reading.band_names import named_band
from exposite.reading.quantities import bands_mhz
from exposite.rules import rule_sets

AMERICA = {"fcc-d04", "fcc-d01v06", "fcc-60f", "ised-issue6"}
EUROPE = {"eu-1999-519", "uk-rer-2017"}


def not_using(band, bands):
    return {rules.id for rules in rule_sets().values() if rules.is_unused(band, bands)}


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("LTE 1, LTE 3, LTE 20, LTE 28, GSM900, GSM1800", AMERICA),
        ("LTE 2, LTE 4, LTE 5, LTE 12, LTE 13, LTE 14, LTE 17, LTE 25, LTE 26, LTE 66, LTE 71", EUROPE),
        ("GSM850, GSM1900", EUROPE),
        ("LTE 7, LTE 8, LTE 41, n1, n71, WCDMA I, WCDMA II, Bluetooth, NFC", set()),
    ],
)
def test_named_bands(names, expected):
    for band in map(named_band, names.split(", ")):
        assert not_using(band, ((band.low_mhz, band.high_mhz),)) == expected, band.name


@pytest.mark.parametrize(
    ("frequency", "expected"),
    [
        ("863 MHz", AMERICA),
        ("869 MHz", AMERICA),
        ("863-870 MHz", AMERICA),
        ("862.9 MHz", set()),
        ("869.1 MHz", set()),
        ("902 MHz", EUROPE),
        ("915 MHz", EUROPE),
        ("903 / 915 / 927 MHz", EUROPE),
        ("902-928 MHz", EUROPE),
        ("901.9 MHz", set()),
        ("915.1-921 MHz", set()),
        ("880-915 MHz", set()),
        ("868 / 915 MHz", set()),
    ],
)
def test_frequencies_without_a_band_name(frequency, expected):
    assert not_using(None, bands_mhz(frequency)) == expected


def test_a_cellular_band_is_not_judged_by_its_frequencies():
    assert not_using(named_band("LTE 8"), ((905, 910),)) == set()
