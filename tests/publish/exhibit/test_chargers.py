"""What the exhibit of a wireless charger holds."""

import pytest

from tests.publish.exhibit.reading import text
from tests.support import device, transmitter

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
        "that quotient is squared",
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
