"""The statement for the user manual. At 2.4 GHz the FCC's safe distance in cm is √(EIRP in mW / 4π)."""

import re

import pytest

from exposite.publish.sentences.manual import distance_remark
from tests.support import assessed, device, results, transmitter


def statement(content, language="en"):
    return " ".join(results(content)["markets"][0]["manual_statement"][language].split())


def radio(id="tx", power="1 W", **keys):
    return transmitter(id, **{"power": power, "gain": "0 dBi"} | keys)


def mobile_distance(content):
    return re.search(r"operate it with at least (.+?) between", statement(content))[1]


def test_a_mobile_device_in_english_and_french():
    content = device(rules=["ised-issue6"])
    assert statement(content) == (
        "This equipment meets the radio-frequency exposure limits of ISED's RSS-102 for the general population. "
        "Install and operate it with at least 20 cm between its antennas and every person."
    )
    assert statement(content, "fr") == (
        "Cet appareil respecte les limites d’exposition aux radiofréquences du CNR-102 d’ISDE pour le grand public. "
        "Il doit être installé et utilisé en laissant au moins 20 cm entre ses antennes et toute personne."
    )


def test_only_canada_has_french():
    markets = results(device(rules=["fcc-d04", "ised-issue6", "eu-1999-519"]))["markets"]
    assert [list(market["manual_statement"]) for market in markets] == [["en"], ["en", "fr"], ["en"]]


def test_a_market_that_fails_has_no_statement():
    content = device(radio(power="5 mW"), rules=["fcc-d04", "eu-1999-519"], distance="5 mm")
    assert [list(market["manual_statement"]) for market in results(content)["markets"]] == [[], ["en"]]


@pytest.mark.parametrize(
    ("power", "keys", "stated"),
    [
        ("5026 mW", {}, "20 cm"),
        ("5027 mW", {}, "21 cm"),
        ("100 W", {}, "90 cm"),  # 89.2
        ("100 W", {"reflection": "total"}, "179 cm"),  # 178.4
        ("100 W", {"population": "occupational"}, "40 cm"),  # 39.9
        ("12560 W", {}, "10 m"),  # 999.7
        ("20000 W", {}, "12.62 m"),  # 1261.6
    ],
)
def test_the_distance_is_the_safe_one_rounded_up_and_at_least_20_cm(power, keys, stated):
    assert mobile_distance(device(radio(power=power), distance="20 m", **keys)) == stated


def test_radios_that_run_together_need_more_than_either():
    radios = radio("a", "20 W"), radio("b", "20 W")
    assert mobile_distance(device(*radios, distance="2 m", simultaneous="none")) == "40 cm"
    assert mobile_distance(device(*radios, distance="2 m")) == "57 cm"


def test_an_exemption_does_not_shorten_the_safe_distance():
    assert mobile_distance(device(radio(power="3 W"), reflection="total")) == "31 cm"


def test_a_measurement_holds_at_its_own_distance_only():
    measured = radio("a", measured=[{"density": "0.1 mW/cm2"}])
    assert mobile_distance(device(measured, distance="75 cm")) == "75 cm"
    assert mobile_distance(device(measured, radio("b"), distance={"a": "30 cm", "b": "60 cm"})) == "60 cm"


def test_without_a_safe_distance_the_assessed_one_is_stated():
    assert mobile_distance(device(transmitter(power="1 mW", gain=None), distance="45 cm")) == "45 cm"


def test_several_conditions_give_one_distance_the_greatest():
    conditions = [{"id": "mast", "distance": "2 m"}, {"id": "roof", "distance": "2 m", "reflection": "ground"}]
    text = statement(device(radio(power="20 W"), distance=None, conditions=conditions))
    assert re.findall(r"\d+ cm", text) == ["64 cm"]


def test_a_mixed_host_names_its_antennas_and_keeps_the_distance_that_the_sum_was_made_at():
    radios = radio("bt", "1 mW", name="Bluetooth"), radio("lte", name="LTE")
    content = device(*radios, rules=["fcc-d01v06"], distance={"bt": "5 mm", "lte": "35 cm"})
    assert statement(content).endswith(
        "It was assessed for use near the body with at least 5 mm between the antennas for Bluetooth and the user; "
        "do not use it any closer. Install and operate it with at least 35 cm between the antennas for LTE and every "
        "person."
    )


@pytest.mark.parametrize(
    ("keys", "english", "french"),
    [
        ({"distance": "7.5 mm", "body_part": "head"}, "at the head with at least 7.5 mm", "tête, avec au moins 7,5 mm"),
        ({"distance": "0 mm", "body_part": "extremity"}, "ankles with no distance", "chevilles, sans distance"),
        ({"distance": "0 mm", "body_part": "implant"}, "It was assessed as an implant.", "en tant qu’implant."),
        ({"population": "occupational"}, "for occupational use. It is only for people", "pour un usage contrôlé"),
    ],
)
def test_the_wording_follows_the_use(keys, english, french):
    content = device(radio(power="1 mW"), rules=["ised-issue6"], **keys)
    assert english in statement(content)
    assert french in statement(content, "fr")


@pytest.mark.parametrize(
    ("power", "distance", "remark"),
    [
        ("100 W", "2 m", "The 90 cm is the greater of 20 cm and the safe distance, rounded up to a whole cm."),
        ("100 W", "90 cm", ""),
        ("100 W", "50 cm", ""),
        ("1 mW", "5 mm", ""),
    ],
)
def test_a_stated_distance_that_was_not_the_assessed_one_is_explained(power, distance, remark):
    result = assessed(device(radio(power=power), distance=distance))
    assert " ".join(distance_remark(result, result.rule_sets[0]).split()) == remark


def test_a_measurement_that_is_not_used_does_not_shorten_the_distance():
    # 4 × 3000 mW reach 1 mW/cm² at 30.9 cm.
    unused = transmitter(frequency="2450 MHz", power="3 W", gain="0 dBi", measured=[{"sar_10g": "1 W/kg"}])
    assert "at least 31 cm" in statement(device(unused, reflection="total"))


@pytest.mark.parametrize(("frequency", "cautioned"), [("13.56 MHz", True), ("2450 MHz", False)])
def test_a_stated_distance_in_the_near_field_carries_a_caution(frequency, cautioned):
    result = assessed(device(transmitter(frequency=frequency, power="4 W", gain="0 dBi"), distance="5 m"))
    assert ("inside λ/2π = 3519 mm" in distance_remark(result, result.rule_sets[0])) == cautioned


def test_distances_that_differ_name_their_conditions():
    conditions = [{"name": "Worn", "distance": "10 mm"}, {"name": "On a desk", "distance": "25 cm"}]
    text = statement(device(radio(power="2 mW"), distance=None, conditions=conditions))
    assert re.search(r"Worn: It was assessed .* 10 mm .* On a desk: Install and operate it with at least 20 cm", text)
