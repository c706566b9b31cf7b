"""The conclusion, the advice and the findings, as a reader gets them."""

import pytest

from exposite.device.settings import Confirmation, Settings
from exposite.problems import listed
from exposite.publish.sentences import advice
from exposite.publish.sentences.conclusion import headline, pass_margin, use_of
from tests.support import as_bytes, assessed, device, results, transmitter


def plain(text):
    """With ordinary spaces and minus signs."""
    return text and " ".join(text.replace("−", "-").split())


def radio(id="tx", power="1 W", **keys):
    return transmitter(id, **{"power": power, "gain": "0 dBi", "frequency": "2450 MHz"} | keys)


def d01(*transmitters, **keys):
    return device(*transmitters, rules=["fcc-d01v06"], **keys)


def conclusion(content):
    return plain(results(content)["markets"][0]["conclusion"])


def advised(content):
    (assessment,) = results(content)["assessments"]
    return [plain(each["headroom"]["advice"]) for each in assessment["transmitters"] + assessment["groups"]]


def messages(content):
    return [plain(finding["message"]) for finding in results(content)["findings"]]


def test_conclusion_of_an_exempt_portable():
    # Past 1 mW the SAR-based exemption takes over, up to 2.744 mW.
    assert conclusion(device(radio(power="0.5 mW"), distance="5 mm")) == (
        "Sensor is exempt from RF exposure evaluation under FCC KDB 447498 D04. Every transmitter passes "
        "(47 CFR 1.1307(b)(3)(i)(A)). No two transmit at the same time. The pass margin is 7.39 dB, under "
        "47 CFR 1.1307(b)(3)(i)(B). It is set by tx. No SAR measurement is required."
    )


def test_an_exempt_mobile_needs_no_routine_evaluation():
    assert conclusion(device()).endswith("No routine evaluation is required.")


def test_conclusion_of_a_compliant_pair():
    assert conclusion(d01(radio("a"), radio("b"))) == (  # 2000 of 5026.5 mW
        "Sensor complies with the RF exposure limits under FCC KDB 447498 D01 v06. Every transmitter passes "
        "(47 CFR 1.1310(e)(1)). So does every combination that transmits together. The pass margin is 4.00 dB, under "
        "47 CFR 1.1310(e)(1) and OET Bulletin 65. It is set by a + b, simultaneous."
    )


def test_conclusion_names_what_exceeds():
    assert conclusion(d01(radio("a"), radio("b", "10 W"))).startswith(
        "Sensor does not pass: it exceeds the RF exposure limits under FCC KDB 447498 D01 v06. What does not pass: "
        "b; a + b, simultaneous. The pass margin is -3.41 dB, under 47 CFR 1.1310(e)(1) and OET Bulletin 65. It is set "
        "by a + b, simultaneous."
    )


def test_conclusion_when_no_method_applies():
    assert conclusion(d01(radio(gain=None))) == (
        "Sensor does not pass yet: it needs an RF exposure evaluation under FCC KDB 447498 D01 v06. What does not "
        "pass: tx. No method applies to tx. Missing an exemption is not a violation: it means that a lab must measure."
    )


def test_a_miss_is_measured_against_the_nearest_method():
    # Against 1 mW it misses by 7.4 dB, and against 2.744 mW by 3.01.
    text = conclusion(device(radio(power="5.48 mW"), distance="5 mm"))
    assert "The pass margin is -3.01 dB, under 47 CFR 1.1307(b)(3)(i)(B). It is set by tx." in text


def test_a_violation_goes_before_a_wider_miss_of_an_exemption():
    content = d01(radio("a"), radio("b", "6 W"), distance={"a": "5 mm", "b": "20 cm"}, simultaneous="none")
    assert results(content)["margin_db"] == pytest.approx(-0.7688, abs=1e-4)
    # The pass margin is the cut that every transmitter needs: 1000 mW must fall to 9.5.
    assert "The pass margin is -20.23 dB, under KDB 447498 D01 v06, 4.3.1. It is set by a." in conclusion(content)


@pytest.mark.parametrize(
    ("power", "ending"),
    [
        ("1 mW", "evaluation under FCC KDB 447498 D04, ISED RSS-102 Issue 6 and EU 1999/519/EC."),
        ("2.9 mW", "needs an RF exposure evaluation under FCC KDB 447498 D04."),
        ("4 mW", "needs an RF exposure evaluation under FCC KDB 447498 D04 and ISED RSS-102 Issue 6."),
    ],
)
def test_the_headline_names_the_markets_that_set_the_verdict(power, ending):
    content = device(radio(power=power), rules=["fcc-d04", "ised-issue6", "eu-1999-519"], distance="5 mm")
    assert headline(assessed(content)).endswith(ending)


def test_the_pass_margin_says_where_it_is():
    conditions = [{"id": "belt", "distance": "10 mm"}, {"id": "ear", "distance": "5 mm"}]
    content = device(radio(power="1.5 mW"), rules=["eu-1999-519", "ised-issue6"], distance=None, conditions=conditions)
    assert plain(pass_margin(assessed(content))) == (
        "The pass margin is 3.01 dB, under RSS-102 Issue 6, 6.3. It is set by tx (Canada, ear). This margin "
        "depends on an unconfirmed value."
    )
    assert messages(content)[0].startswith("tx (Canada, belt): the verdict rests on an unconfirmed value.")


@pytest.mark.parametrize(
    ("keys", "use"), [({"distance": "199 mm"}, "portable"), ({}, "mobile"), ({"use": "fixed"}, "fixed")]
)
def test_use_follows_the_distance_unless_declared(keys, use):
    assert use_of(assessed(device(**keys))) == use


@pytest.mark.parametrize(
    ("content", "sentences"),
    [
        (d01(radio()), [None]),
        (d01(radio(power="5026 mW")), [None]),
        (
            d01(radio(power="10 W")),
            [
                "To pass: 2.99 dB less power, or 2.99 dB less antenna gain, or 28.3 cm away, or a lab's measurement "
                "of the power density."
            ],
        ),
        (
            d01(radio(power="61 mW", frequency="1 GHz", gain=None), distance="10 mm", body_part="head"),
            [
                "To pass: 3.02 dB less power, or 21 mm away (up to 199 mm), or a lab's measurement of SAR over 1 g. "
                "With the antenna gain given, more methods may apply."
            ],
        ),
        (
            device(radio(power="100 mW"), rules=["eu-1999-519"], distance="5 mm"),
            ["To pass: 6.99 dB less power, or 20 cm away, or a lab's measurement of SAR over 10 g."],
        ),
        (d01(radio(measured=[{"sar_1g": "2 W/kg"}]), distance="5 mm"), ["To pass: 0.97 dB less power."]),
        (d01(radio(frequency="122 GHz")), ["No method of this rule set covers it."]),
        (
            d01(radio("a", "3 W"), radio("b", "3 W")),
            [
                *["For its group to pass: 1.71 dB less power, or 1.71 dB less antenna gain, or 24.4 cm away."] * 2,
                "To pass: 0.77 dB less power on every member, or 0.77 dB less antenna gain, or every antenna 21.9 cm "
                "away, or a lab's measurement of the members transmitting together.",
            ],
        ),
    ],
)
def test_advice(content, sentences):
    assert advised(content) == sentences


def test_advice_says_when_it_cannot_mend_the_group():
    assert advised(d01(radio("a", "10 W"), radio("b", "10 W")))[0].startswith("To pass on its own: 2.99 dB less power")


def test_remedies_list_only_what_must_change():
    (assessment,) = assessed(d01(radio("a"), radio("b", "10 W"))).assessments
    assert [label for label, _ in advice.remedies(assessment, Settings())] == ["b", "a + b"]


@pytest.mark.parametrize(
    ("content", "cells"),
    [
        (d01(radio()), ("37.01 dBm (+7.01 dB)", "7.01 dBi (+7.01 dB)", "20 cm")),
        (d01(radio(power=None, eirp="1 W", gain=None)), ("37.01 dBm EIRP (+7.01 dB)", "—", "20 cm")),
        (
            d01(radio(power="10 mW", frequency="1 GHz"), distance="10 mm"),
            ("14.84 dBm (+4.84 dB)", "any", "0 mm (valid up to 199 mm)"),
        ),
        (
            d01(radio(measured=[{"sar_1g": "0.8 W/kg"}]), distance="5 mm"),
            ("33.01 dBm (+3.01 dB)", "as measured", "as measured"),
        ),
        (
            d01(radio("a", "10 W"), radio("b", "10 W")),
            ("37.01 dBm (-2.99 dB, on its own)", "-2.99 dBi (-2.99 dB)", "28.3 cm"),
        ),
        (d01(radio(frequency="122 GHz")), ("—", "—", "—")),
    ],
)
def test_headroom_as_table_cells(content, cells):
    (found,) = assessed(content).assessments
    assert tuple(map(plain, advice.headroom_cells(found.rules, found.transmitters[0], Settings()))) == cells


def test_findings_are_merged_and_warnings_come_first():
    assert messages(device(radio("a", None, eirp="2 mW", gain=None), radio("b", None, erp="2 mW", gain=None))) == [
        "a, b: there is a radiated power but no gain, so the conducted power is taken as the EIRP.",
        "No simultaneous combinations are declared, so all radios are taken to transmit together.",
    ]


def test_a_differing_report_gives_both_figures_and_the_slip():
    content = device(radio(power="20 ± 1 dBm"), reported=[{"of": "tx", "power_mw": "100.0"}])
    assert messages(content) == [
        "tx: the report prints 100.0 for the conducted power (mW), where we find 125.9; this matches tune-up left out."
    ]


@pytest.mark.parametrize(("power", "words"), [("15.4 mW", "passes only with"), ("19 mW", "fails only because of")])
def test_the_rounding_warning_says_which_way_it_went(power, words):
    distance = "5 mm" if "passes" in words else "6.4 mm"
    (message,) = messages(d01(radio(power=power, frequency="1 GHz"), distance=distance))
    assert f"exclusion {words} the rounding" in message


@pytest.mark.parametrize(("encoding", "codes"), [("utf-8", []), ("cp1252", ["encoding-guessed"])])
def test_a_guessed_encoding_is_noted(encoding, codes):
    content = as_bytes(device(radio(power="9 ± 1 dBm"))).decode().encode(encoding)
    assert [finding["code"] for finding in results(content)["findings"]] == codes


def test_a_long_list_is_cut_short():
    assert listed(list("abcdefgh")) == "a, b, c, d, e, f, g, h"
    assert listed(list("abcdefghi")) == "a, b, c, d, e, f, g, 2 more"


def test_one_near_antenna_makes_the_device_portable():
    assert use_of(assessed(device(radio("a"), radio("b"), distance={"a": "1 m", "b": "5 mm"}))) == "portable"


def test_a_market_s_conclusion_does_not_repeat_its_rule_set():
    assert "What does not pass: tx." in conclusion(device(radio(power="10 W"), rules=["fcc-d04", "eu-1999-519"]))
    assert "It is set by tx." in conclusion(device(rules=["fcc-d04", "eu-1999-519"]))


def test_a_group_goes_by_its_members_names_or_by_the_name_of_a_radio_with_several_bands():
    first, second = radio("a", name="Wi-Fi", radio="wlan"), radio("b", name="LTE")
    assert "set by Wi-Fi + LTE, simultaneous" in conclusion(d01(first, second))
    assert "set by Wi-Fi + LTE, simultaneous" in conclusion(
        d01(first | {"name": "2.4 GHz"}, second, radio("c", radio="wlan"))
    )


def test_a_density_measurement_is_offered_where_the_limit_is_low_too():
    assert advised(d01(radio(power="10 W", frequency="150 MHz")))[0].endswith("measurement of the power density.")


def test_an_exemption_that_ends_before_the_pass_comes_second():
    # 16.6 mW of the 20 that are exempt. Beyond that, the far field passes it at 20 cm.
    content = device(radio(power="12.2 dBm", frequency="863 MHz"), rules=["eu-1999-519"])
    assert plain(pass_margin(assessed(content))).endswith("The exemption of tx is lost after a rise of only 0.81 dB.")
    assert "is lost" not in pass_margin(assessed(content | {"distance": "5 mm"}))


def test_the_conclusion_claims_nothing_for_a_radio_that_is_in_no_group():
    content = d01(radio("a"), radio("b"), radio("c", "4 W"), simultaneous=[["a", "b"]])
    assert "but that rests on an open question." in conclusion(content)
    assert "So does every declared combination." in conclusion(content)
    assert "every combination that transmits together" in conclusion(content | {"simultaneous": [["a", "b"], ["c"]]})
    assert "No simultaneous transmission is declared." in conclusion(content | {"simultaneous": [["a"]]})


@pytest.mark.parametrize(("frequency", "partly"), [("9.9 MHz", True), ("10 MHz", False)])
def test_the_headline_leaves_out_nerve_stimulation(frequency, partly):
    content = device(radio(power="1 mW", frequency=frequency), rules=["ised-issue6"])
    assert ("apart from nerve stimulation" in headline(assessed(content))) == partly


def test_a_distance_that_rests_on_an_unconfirmed_value_is_marked_until_it_is_confirmed():
    def distance(power, settings):
        result = assessed(device(radio(power=power), rules=["ised-issue6"], distance="30 cm"), settings)
        return plain(advice.headroom_cells(result.rule_sets[0], result.assessments[0].transmitters[0], settings)[2])

    assert distance("5 mW", Settings()) == "10 mm (uses an unconfirmed value)"  # Table 11
    assert distance("5 mW", Settings(confirmed=(Confirmation("ised-issue6-sar-table", "RF team"),))) == "10 mm"
    assert distance("1 W", Settings()) == "20 cm"


def test_the_advice_names_another_current_rule_set_that_passes():
    watch = radio("bt", "1.5 mW"), radio("nfc", "0.5 mW", frequency="13.56 MHz")
    assert advised(device(*watch, distance="5 mm"))[-1].endswith(
        "As it is, the device passes under FCC KDB 447498 D01 v06 (`rules: [fcc-d01v06]`), which is accepted too."
    )
    # 20 mW pass the superseded 60/f alone.
    assert "passes under" not in advised(device(radio(power="20 mW"), distance="5 mm"))[0]


def test_a_measurement_that_sets_the_pass_margin_is_cited_for_it():
    measured = [{"density": "0.5 mW/cm2"}]
    for content in (
        device(radio(power="9 mW", measured=measured)),
        device(radio("a", "9 mW"), radio("b", "9 mW"), measured=[{"of": ["a", "b"], **measured[0]}]),
    ):
        assert "The pass margin is 3.01 dB, under 47 CFR 1.1310(b), (c), (e)(1)." in conclusion(content)
