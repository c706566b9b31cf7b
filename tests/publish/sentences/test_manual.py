"""The statement for the user manual. At 2.4 GHz the FCC's safe distance in cm is √(EIRP in mW / 4π)."""

import re

import pytest

from tests.support import device, results, transmitter


def statement(content, language="en"):
    return " ".join(results(content)["markets"][0]["manual_statement"][language].split())


def radio(id="tx", power="1 W", **keys):
    return transmitter(id, **{"power": power, "gain": "0 dBi"} | keys)


def mobile_distance(content):
    return re.search(r"operate the equipment with a minimum distance of (.+?) between", statement(content))[1]


def test_a_mobile_device_in_english_and_french():
    content = device(rules=["ised-issue6"])
    assert statement(content) == (
        "This equipment complies with the radio frequency (RF) exposure limits of ISED RSS-102 for the general "
        "population. Install and operate the equipment with a minimum distance of 20 cm between each antenna and any "
        "person."
    )
    assert statement(content, "fr") == (
        "Cet appareil est conforme aux limites d’exposition aux radiofréquences du CNR-102 d’ISDE pour le grand "
        "public. L’appareil doit être installé et utilisé en maintenant une distance minimale de 20 cm entre chaque "
        "antenne et toute personne."
    )


def test_only_canada_has_french():
    markets = results(device(rules=["fcc-d04", "ised-issue6", "eu-1999-519"]))["markets"]
    assert [list(market["manual_statement"]) for market in markets] == [["en"], ["en", "fr"], ["en"]]


def test_a_market_that_fails_has_no_statement():
    content = device(radio(power="5 mW"), rules=["fcc-d04", "eu-1999-519"], distance="5 mm")
    assert [list(market["manual_statement"]) for market in results(content)["markets"]] == [[], ["en"]]


@pytest.mark.parametrize(
    ("distance", "stated"),
    [("20 cm", "20 cm"), ("200.1 mm", "21 cm"), ("8 in", "21 cm"), ("90 cm", "90 cm"), ("12.611 m", "12.62 m")],
)
def test_the_distance_is_the_assessed_one_rounded_up(distance, stated):
    assert mobile_distance(device(radio(), distance=distance)) == stated


def test_it_is_never_the_safe_distance_at_which_the_exemption_would_not_hold():
    assert mobile_distance(device(radio(power="6 W", frequency="915 MHz"), distance="1 m")) == "100 cm"


@pytest.mark.parametrize("keys", [{"measured": [{"density": "0.1 mW/cm2"}]}, {"power": "1 mW", "gain": None}])
def test_the_same_holds_without_a_safe_distance(keys):
    assert mobile_distance(device(transmitter(**keys), distance="75 cm")) == "75 cm"


def test_antennas_at_different_distances_are_named():
    text = statement(device(radio("a"), radio("b"), distance={"a": "30 cm", "b": "60 cm"}))
    assert re.findall(r"(\d+ cm) between each antenna for (\w)", text) == [("30 cm", "a"), ("60 cm", "b")]


def test_conditions_with_one_distance_give_it_once():
    conditions = [{"id": "mast", "distance": "2 m"}, {"id": "roof", "distance": "2 m", "reflection": "ground"}]
    text = statement(device(radio(power="20 W"), distance=None, conditions=conditions))
    assert re.findall(r"\d+ cm", text) == ["200 cm"]


@pytest.mark.parametrize(
    ("radios", "keys", "stated"),
    [
        ([radio(power="100 W")], {}, "90 cm"),  # 89.2
        ([radio(power="25 W")], {"reflection": "total"}, "90 cm"),
        ([radio("a", "50 W"), radio("b", "50 W")], {}, "90 cm"),
        ([radio("a", "50 W"), radio("b", "50 W")], {"simultaneous": "none"}, "64 cm"),  # 63.1
        ([radio(power="100 W", measured=[{"density": "0.1 mW/cm2"}])], {}, "90 cm"),
        ([radio(measured=[{"density": "4 mW/cm2"}])], {}, "100 cm"),  # four times their limit at 50 cm
        ([radio(gain=None, measured=[{"density": "4 mW/cm2"}])], {}, "100 cm"),
        ([radio("a"), radio("b")], {"measured": [{"of": ["a", "b"], "density": "4 mW/cm2"}]}, "100 cm"),
        ([radio(power="1 W")], {}, "50 cm"),  # never nearer than was assessed
        ([radio(power="10 W", measured=[{"sar_1g": "6 W/kg"}])], {"distance": "25 mm"}, "29 cm"),  # 28.2
    ],
)
def test_bystanders_get_the_distance_by_the_general_limits(radios, keys, stated):
    content = device(*radios, **{"population": "occupational", "distance": "50 cm"} | keys)
    assert statement(content).endswith(f"Bystanders must stay at least {stated} away from each antenna.")
    assert "any person" not in statement(content)


def test_it_says_so_where_no_method_gives_the_distance_for_bystanders():
    measured = transmitter(power="5 W", gain=None, measured=[{"sar_1g": "6 W/kg"}])
    content = device(measured, population="occupational", distance="25 mm")
    assert statement(content).endswith("The distance that bystanders must keep has not been evaluated.")
    assert "ystanders" not in statement(device())


@pytest.mark.parametrize(("frequency", "complete"), [("9.9 MHz", False), ("10 MHz", True)])
def test_it_does_not_claim_a_standard_of_which_a_part_is_not_assessed(frequency, complete):
    measured = radio(frequency=frequency, measured=[{"sar_1g": "0.1 W/kg", "sar_10g": "0.1 W/kg"}])
    canada, europe = (device(measured, rules=[rules], distance="5 mm") for rules in ("ised-issue6", "eu-1999-519"))
    claims = ["complies" in statement(canada), "conforme" in statement(canada, "fr"), "complies" in statement(europe)]
    assert claims == [complete] * 3
    assert ("nerve stimulation" in statement(canada)) != complete


def test_a_mixed_host_names_its_antennas_and_keeps_the_distance_that_the_sum_was_made_at():
    radios = radio("bt", "1 mW", name="Bluetooth"), radio("lte", name="LTE")
    content = device(*radios, rules=["fcc-d01v06"], distance={"bt": "5 mm", "lte": "35 cm"})
    assert statement(content).endswith(
        "When the equipment is used near the body, keep a minimum distance of 5 mm between each antenna for Bluetooth "
        "and the user. This distance includes any separation that the equipment itself provides. Install and operate "
        "the equipment with a minimum distance of 35 cm between each antenna for LTE and any person."
    )


@pytest.mark.parametrize(
    ("keys", "english", "french"),
    [
        ({"distance": "7.5 mm", "body_part": "head"}, "minimum distance of 8 mm", "distance minimale de 8 mm"),
        ({"distance": "26.19 mm", "built_in": True}, "Its design provides", "Sa conception assure"),
        ({"distance": "0 mm", "body_part": "extremity"}, "ankle with no distance", "cheville, sans distance"),
        ({"distance": "0 mm", "body_part": "implant"}, "for use as an implant.", "en tant qu’implant."),
        (
            {"population": "occupational"},
            "for occupational use. The equipment may be used only",
            "pour un usage contrôlé",
        ),
    ],
)
def test_the_wording_follows_the_use(keys, english, french):
    content = device(radio(power="1 mW"), rules=["ised-issue6"], **keys)
    assert english in statement(content)
    assert french in statement(content, "fr")


def test_a_built_in_distance_is_not_asked_of_the_user():
    assert "mm" not in statement(device(radio(power="1 mW"), distance="26.19 mm", body_part="head", built_in="yes"))


def test_distances_that_differ_name_their_conditions():
    conditions = [{"name": "Worn", "distance": "10 mm"}, {"name": "On a desk", "distance": "25 cm"}]
    text = statement(device(radio(power="2 mW"), distance=None, conditions=conditions))
    assert re.search(r"Worn: When .* near .* 10 mm .* On a desk: Install and operate .* of 25 cm", text)


def test_the_distance_for_bystanders_stands_with_the_occupational_condition():
    conditions = [
        {"name": "Site", "distance": "50 cm", "population": "occupational"},
        {"name": "Shop", "distance": "1 m"},
    ]
    text = statement(device(radio(), distance=None, conditions=conditions))
    assert re.fullmatch(
        r"Site: .* occupational .* 50 cm .* Bystanders .* 100 cm .* Shop: .* general .* 100 cm .*", text
    )


@pytest.mark.parametrize(
    ("duty", "population", "limited"),
    [("50 %", "occupational", True), ("5 ms / 10 ms", "occupational", False), ("50 %", "general", False)],
)
def test_an_operator_is_told_the_duty_factor_that_the_source_does_not_keep(duty, population, limited):
    content = device(radio(name="UHF", duty=duty), population=population, rules=["ised-issue6"])
    assert ("Do not transmit on UHF for more than 50 % of the time." in statement(content)) == limited
    assert ("sur UHF pendant plus de 50 % du temps." in statement(content, "fr")) == limited
