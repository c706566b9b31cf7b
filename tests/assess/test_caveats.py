"""Readings and unconfirmed values reach the checks that rest on them, and a team can confirm the latter."""

import pytest

from exposite.reading.settings import parse_settings
from exposite.rules import unconfirmed_values
from tests.support import as_bytes, assessed, device, results, transmitter

WEAK = {"power": "2 mW", "gain": "0 dBi"}
PAIR = transmitter("a", **WEAK), transmitter("b", **WEAK)
RESTING_ON = {
    "au-rps-s1-public-levels": device(transmitter(**WEAK), rules="au-rps-s1"),
    "au-rps-s1-from-20-cm": device(transmitter(power="1 W"), rules="au-rps-s1"),
    "fcc-d04-extremity-factor": device(transmitter(**WEAK), distance="5 mm", body_part="extremity"),
    "fcc-d01v06-sar-estimate": device(*PAIR, rules=["fcc-d01v06"], distance="6 cm", simultaneous=[["a", "b"]]),
    "fcc-fields-below-100-khz": device(
        transmitter(frequency="90 kHz", measured=[{"e_field": "1 V/m", "h_field": "1 A/m"}]), rules="fcc-d01v06"
    ),
    "ised-issue6-sar-table": device(transmitter(**WEAK), rules=["ised-issue6"], distance="5 mm"),
    "ised-issue6-one-milliwatt": device(
        transmitter(power="0.5 mW", frequency="8 GHz"), rules="ised-issue6", distance="5 mm"
    ),
}


def confirming(*values):
    entries = [{"value": value, "by": "RF team", "date": "2026-03-01", "against": "our copy"} for value in values]
    return parse_settings(as_bytes({"confirmed": entries}), "exposite.yml")


def test_every_unconfirmed_value_has_an_example():
    assert set(unconfirmed_values()) == {*RESTING_ON, "fcc-radiated-limit-n77", "fcc-charger-half-e-field"}


def test_an_unconfirmed_radiated_limit_says_so_until_it_is_confirmed():
    content = device(transmitter(band="n77", frequency=None, power="1 W"), distance="1 m")
    (before,), (after,) = (
        results(content, confirming(*values))["findings"] for values in ([], ["fcc-radiated-limit-n77"])
    )
    assert before["message"] == after["message"].removesuffix(".") + ", which is an unconfirmed value."


def test_settings_may_still_confirm_a_value_that_is_no_longer_unconfirmed():
    content = device(transmitter(power="1 W"), rules=["eu-1999-519"], population="occupational")
    assert results(content, confirming("eu-1999-519-worker-fields"))["findings"] == []


@pytest.mark.parametrize("value", RESTING_ON)
def test_a_confirmation_changes_its_own_finding_and_no_result(value):
    others = results(RESTING_ON[value], confirming(*(other for other in RESTING_ON if other != value)))
    own = results(RESTING_ON[value], confirming(value))
    assert [finding["code"] for finding in others["findings"]] == ["unconfirmed-source"]
    (finding,) = own["findings"]
    assert (finding["code"], finding["level"]) == ("source-confirmed", "note")
    assert finding["message"].endswith("Checked by RF team on 2026-03-01 against our copy.")
    assert own["assessments"] == others["assessments"]


def marked(check, words):
    return any(words in caveat.text for caveat in check.caveats)


EDGE = "where two ranges"


@pytest.mark.parametrize(
    ("rules", "method", "words", "key", "with_mark", "without"),
    [
        ("fcc-d04", "mpe", EDGE, "frequency", "1.34 MHz", "1.35 MHz"),
        ("fcc-d04", "mpe", EDGE, "frequency", "1.34 MHz", "1500 MHz"),  # where the rows agree
        ("fcc-d04", "erp-exemption", EDGE, "frequency", "300 MHz", "301 MHz"),
        ("ised-issue6", "mpe", EDGE, "frequency", "6000 MHz", "5999 MHz"),
        ("eu-1999-519", "mpe", EDGE, "frequency", "2000 MHz", "2001 MHz"),
        ("fcc-d04", "sar-exemption", "taken as 0.5 cm", "distance", "4 mm", "5 mm"),
        ("ised-issue6", "mpe", "exactly 20 cm", "distance", "200 mm", "201 mm"),
        ("ised-issue6", "eirp-exemption", "exactly 20 cm", "distance", "200 mm", "201 mm"),
        ("fcc-d01v06", "sar-exclusion", "real frequency", "frequency", "99 MHz", "100 MHz"),
        ("fcc-60f", "low-power-60f", "the higher of", "gain", "0 dBi", None),
        ("ised-issue6", "sar-exemption", "limits for 5800 MHz", "frequency", "5700-5801 MHz", "5700-5800 MHz"),
        ("ised-issue6", "sar-exemption", "nerve stimulation", "frequency", "9-14 MHz", "10-14 MHz"),
    ],
)
def test_a_reading_is_marked_only_where_it_is_used(rules, method, words, key, with_mark, without):
    def check(value):
        keys = {"distance": "5 mm" if method.startswith(("sar", "low")) else "1 m", key: value}
        distance = keys.pop("distance")
        (assessment,) = assessed(device(transmitter(**keys), rules=[rules], distance=distance)).assessments
        return assessment.transmitters[0].checks[method]

    assert marked(check(with_mark), words)
    assert not marked(check(without), words)


def test_a_sum_carries_the_marks_of_its_terms():
    (group,) = assessed(device(*PAIR, distance="0 mm", body_part="extremity")).assessments[0].groups
    check = group.checks["exemption-sum"]
    assert marked(check, "factor 2.5")
    assert marked(check, "taken as 0.5 cm")
    assert marked(check, "first method that it passes")
