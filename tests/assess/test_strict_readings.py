"""The edges of the Wi-Fi bands, and which transmitter or group a question or a summary points to."""

import pytest

from exposite.assess.strict_groups import wifi_bands
from tests.support import assessed, device, read, transmitter


@pytest.mark.parametrize(
    ("frequency", "kinds"),
    [
        *((frequency, ["2.4 GHz"]) for frequency in ("2400 MHz", "2483.5 MHz", "2400-2483.5 MHz", "2450-4900 MHz")),
        *((frequency, ["5 GHz"]) for frequency in ("4900 MHz", "5925 MHz", "5850-5925 MHz", "2483.5-4901 MHz")),
        *((frequency, ["6 GHz"]) for frequency in ("5925.1 MHz", "7125 MHz", "5925-7125 MHz")),
        ("5924.5-5925.5 MHz", ["5 GHz", "6 GHz"]),
        *((frequency, [""]) for frequency in ("2399.9 MHz", "2483.6 MHz", "4899.9 MHz", "7125.1 MHz")),
        *((frequency, [""]) for frequency in ("2300-2450 MHz", "6240-8240 MHz", "2483.5-2500 MHz")),
    ],
)
def test_a_range_is_in_each_wifi_band_that_it_does_more_than_touch(frequency, kinds):
    (found,) = read(device(transmitter(frequency=frequency))).device.transmitters
    assert list(wifi_bands(found)) == kinds


def radios(**watts):
    return [transmitter(name, power=f"{power} W", gain="0 dBi") for name, power in watts.items()]


@pytest.mark.parametrize("simultaneous", [[["a"], ["b"]], [["b"], ["a"]]])
def test_a_question_gives_the_figure_of_the_worst_group(simultaneous):
    """At 20 cm the limit is an EIRP of 5026.5 mW, so 3 W and 4 W together are 1.393 of it."""
    (question,) = assessed(device(*radios(a=3, b=4, late=3), simultaneous=simultaneous)).open_questions()
    assert "b + late is 1.393" in question.message


def test_a_question_gives_the_figure_of_the_worst_transmitter():
    content = device(*(radio | {"duty": "10 %"} for radio in radios(a=6, b=8, c=7)), simultaneous="none")
    (question,) = assessed(content).open_questions()
    assert "the ratio of b is 1.592" in question.message


def test_a_question_marks_its_transmitter_and_the_groups_that_hold_it():
    a, b, c = radios(a=6, b=1, c=1)
    (assessment,) = assessed(device(a | {"duty": "10 %"}, b, c, simultaneous=[["a", "b"], ["b", "c"]])).assessments
    assert [subject.label for subject in assessment.subjects if assessment.questions_about(subject)] == ["a", "a + b"]


def test_a_condition_that_a_market_lacks_is_asked_about_once():
    conditions = [{"id": name, "distance": "20 cm"} for name in ("desk", "wall")]
    conditions.append({"id": "clip", "distance": "5 mm", "rules": "fcc-d01v06"})
    content = device(transmitter(power="5 mW"), rules=["fcc-d01v06", "ised-issue6"], distance=None)
    (question,) = assessed(content | {"conditions": conditions}).open_questions()
    assert (question.assumption, question.condition.id) == ("condition-not-in-market", "clip")


@pytest.mark.parametrize(
    ("rules", "frequency", "expected"),
    [("ised-issue6", "9.99 MHz", True), ("ised-issue6", "10 MHz", False), ("fcc-d04", "9.99 MHz", False)],
)
def test_one_transmitter_below_10_mhz_leaves_nerve_stimulation_unassessed(rules, frequency, expected):
    content = device(transmitter("low", frequency=frequency), transmitter("bt"), rules=[rules])
    assert assessed(content).assessments[0].needs_nerve_assessment == expected


@pytest.mark.parametrize(
    ("watts", "without_gain", "expected"), [({"a": 1, "b": 2}, "", "b"), ({"a": 1, "b": 6, "c": 1}, "c", "b")]
)
def test_the_tightest_result_is_the_worst_verdict_and_then_the_least_margin(watts, without_gain, expected):
    """Without a gain no method applies, which is a better verdict than a limit that is exceeded."""
    listed = [
        transmitter(name, power=f"{power} W", gain=None if name == without_gain else "0 dBi")
        for name, power in watts.items()
    ]
    assert assessed(device(*listed, rules=["fcc-d01v06"], simultaneous="none")).tightest().subject.label == expected
