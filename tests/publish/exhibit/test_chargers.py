"""What the exhibit of a wireless charger holds."""

import pytest

from exposite.problems import InputError
from tests.publish.exhibit.reading import Word, text
from tests.support import assessed, device, transmitter

FIELDS = [{"e_field": "3.1 V/m", "h_field": "0.42 A/m"}, {"e_field": "4.4 V/m", "h_field": "0.2 A/m"}]


def pad(rules="fcc-d04", **keys):
    coil = {"name": "Coil", "band": "Qi", "frequency": None, "power": "15 W", "gain": None, "measured": FIELDS}
    return device(transmitter(**coil | keys), rules=[rules])


def test_a_reviewer_finds_each_reading_the_limits_and_the_conditions():
    printed = text(pad())
    for words in (
        "Wireless power transfer",
        "0.42 A/m; half of the limit is 0.815 A/m",
        "4.4 V/m; half of the limit is 307 V/m",
        "E field: 3.1 V/m",
        "the square of that quotient",
        "Stated by the applicant",
        "no inquiry is required",
        "has not been verified",
    ):
        assert words in printed
    assert "W/kg" not in printed


@pytest.mark.parametrize(
    ("keys", "sentence"),
    [
        ({"power": "16 W"}, "an inquiry is required before filing"),
        ({"measured": None}, "it has not been shown"),
        ({"power": None, "field_strength": "20 dBuA/m @ 10 m"}, "it has not been shown"),
    ],
)
def test_a_missed_or_unknown_condition_is_never_reported_as_met(keys, sentence):
    printed = text(pad(**keys))
    assert sentence in printed
    assert "no inquiry is required" not in printed


def test_only_a_charger_in_the_united_states_has_the_chapter():
    assert "Wireless power transfer" not in text(pad("ised-issue6"))
    assert "Wireless power transfer" not in text(device())


@pytest.mark.parametrize(
    ("rules", "distance", "category"),
    [("fcc-d04", "149 mm", "Portable"), ("fcc-d04", "150 mm", "Mobile"), ("ised-issue6", "199 mm", "Portable")],
)
def test_a_charger_is_mobile_from_15_cm_in_the_united_states_only(rules, distance, category):
    printed = Word.of(pad(rules) | {"distance": distance}).text()
    assert f"Device category {category}" in printed
    assert f"evaluated as a {category.lower()} device" in printed


def test_a_radio_beside_the_coil_is_portable_at_15_cm():
    content = pad() | {"distance": "15 cm"}
    content["transmitters"].append(transmitter("ble", power="1 mW"))
    assert "Device category Portable" in Word.of(content).text()


def test_the_exhibit_of_a_charger_speaks_of_no_antenna_and_cites_the_guidance():
    printed = Word.of(pad() | {"distance": "15 cm", "use": "mobile"}).text()
    assert "operate the equipment with a minimum distance of 150 mm between the charger and any person" in printed
    assert "KDB 680106 D01 v03r01, section 5: Wireless power transfer" in printed
    assert "antenna" not in printed


@pytest.mark.parametrize(
    "keys", [{"distance": "149 mm"}, {"rules": ["fcc-d04", "ised-issue6"]}, {"transmitters": [transmitter()]}]
)
def test_only_such_a_charger_may_be_declared_mobile_within_20_cm(keys):
    with pytest.raises(InputError, match="a mobile device keeps at least 20 cm"):
        assessed(pad() | {"distance": "15 cm", "use": "mobile"} | keys)
