"""An allowed power, gain or distance is the strictest of RF exposure, the radiated limit and the module's approval."""

import random
from copy import deepcopy

import pytest

from exposite.assess.results import RANK, passes
from exposite.publish.content.gain_table import gain_rows
from exposite.publish.exhibit import conclusion, evaluation
from exposite.rules import rule_sets
from tests.support import assessed, device, results, transmitter


def lte(number, **keys):
    entry = {"band": f"LTE {number}", "frequency": None, "radio": "lte", "power": "24 dBm", "gain": "4 dBi"}
    return transmitter(f"b{number}", **entry | keys)


def host(antenna=(), overrides=(), **keys):
    entry = {"id": "m", "device": "modem", "antenna": "a", "overrides": list(overrides)}
    content = device(antennas=[{"id": "a", "gain": "2 dBi"} | dict(antenna)], modules=[entry], **keys)
    del content["transmitters"]
    return content


def headroom(content, modem=None):
    return results(content, modules={"modem": modem})["assessments"][0]["transmitters"][0]["headroom"]


def warnings(content, modem):
    findings = results(content, modules={"modem": modem})["findings"]
    return [" ".join(finding["message"].split()) for finding in findings if finding["code"] == "beyond-module-approval"]


def test_the_radiated_limit_caps_the_power_and_the_keys_for_exposure_alone_stay():
    """Band 2 allows 2 W EIRP, or 33.01 dBm. At 20 cm, 1 mW/cm² is an EIRP of 37.01 dBm."""
    found = headroom(device(lte(2), rules=["fcc-d01v06"]))
    assert (found["max_power_dbm"], found["allowed_power_dbm"]) == (33.01, 29.01)
    assert (found["power_limited_by"], found["distance_limited_by"]) == ("radiated-limit", "exposure")


def test_a_host_is_held_to_its_modules_power_gain_and_distance():
    found = headroom(host({"loss": "0.5 dB"}, distance="1 m", rules=["fcc-d01v06"]), device(lte(2), distance="30 cm"))
    assert (found["allowed_power_dbm"], found["allowed_gain_dbi"], found["allowed_distance_mm"]) == (24, 4.5, 300)
    assert {found[f"{what}_limited_by"] for what in ("power", "gain", "distance")} == {"module-approval"}
    assert found["min_distance_mm"] == 200 and found["max_gain_dbi"] > 20


def test_exposure_sets_what_it_limits_more_than_the_approval_does():
    found = headroom(host(distance="10 mm"), device(lte(2), distance="5 mm"))
    assert {found[f"{what}_limited_by"] for what in ("power", "distance")} == {"exposure"}
    assert (found["allowed_power_dbm"], found["allowed_distance_mm"]) == (
        found["max_power_dbm"],
        found["min_distance_mm"],
    )


def test_advice_does_not_offer_a_distance_or_a_power_that_another_limit_forbids():
    advice = " ".join(headroom(host(distance="10 mm"), device(lte(2)))["advice"].split())
    assert "20 cm away (set by the module's approval; RF exposure alone needs" in advice
    advice = " ".join(headroom(device(lte(2, power="35 dBm"), rules=["fcc-d01v06"]))["advice"].split())
    assert "5.99 dB less power (set by the radiated limit; RF exposure alone needs 1.99 dB)" in advice


@pytest.mark.parametrize(
    ("content", "figures"),
    [
        (host({"gain": "4 dBi"}), None),
        (host({"gain": "4.5 dBi", "loss": "0.5 dB"}), None),
        (
            host({"gain": "5 dBi"}),
            "The antenna gain is 5 dBi, compared with 4 dBi in the module's assessment (LTE Band 2, LTE Band 4).",
        ),
        (host({"gain": "4.0001 dBi"}), "4.0001 dBi, compared with 4 dBi"),
        (
            host(overrides=[{"chains": ["a", "a"]}]),
            "directional gain is 5.01 dBi, compared with 4 dBi",
        ),
        (host(overrides=[{"power": "24 dBm"}]), None),
        (
            host(overrides=[{"of": "b4", "power": "25 dBm"}]),
            "is 25 dBm, compared with 24 dBm in the module's assessment (LTE Band 4)",
        ),
        (host(overrides=[{"duty": "100 %"}]), "is 100 %, compared with 50 %"),
        (host(distance="199 mm"), "is 199 mm, compared with 200 mm"),
    ],
)
def test_the_warning_gives_both_figures(content, figures):
    found = warnings(content, device(lte(2, duty="1 ms / 2 ms"), lte(4, duty="1 ms / 2 ms")))
    assert [figures in warning for warning in found] == ([True] if figures else [])


WORKERS, WRIST = {"population": "occupational"}, {"distance": "5 mm", "body_part": "wrist"}


@pytest.mark.parametrize(
    ("in_module", "in_host", "words"),
    [
        (WORKERS, {}, "The exposure category is general population, compared with occupational"),
        (WORKERS, WORKERS, None),
        ({}, WORKERS, None),
        (WRIST, {"distance": "199 mm", "body_part": "head"}, "position is head, compared with extremity"),
        (WRIST, {"distance": "200 mm", "body_part": "head"}, None),
        (WRIST, WRIST, None),
        ({"distance": "5 mm"}, WRIST, None),
    ],
)
def test_an_approval_under_higher_limits_does_not_cover_a_host_under_lower_limits(in_module, in_host, words):
    found = warnings(host(**in_host), device(lte(2), **in_module))
    assert [words in warning for warning in found] == ([True] if words else [])


def test_the_warning_comes_once_for_each_market_and_says_what_it_means_in_the_united_states():
    modem = device(lte(2), lte(4), rules=["fcc-d04", "ised-issue6"])
    content = host({"gain": "5 dBi"}, distance="10 cm", rules=["fcc-d04", "fcc-d01v06", "ised-issue6", "eu-1999-519"])
    american, canadian, european = warnings(content, modem)
    assert all(
        words in american for words in ("(United States)", "compared with 4 dBi", "compared with 200 mm", "Class II")
    )
    assert "(Canada)" in canadian and "Class II" not in canadian
    assert "does not cover this market (European Union)" in european


def test_the_approved_distance_is_that_of_the_hosts_market():
    conditions = [
        {"id": "us", "distance": "30 cm", "rules": "fcc-d04"},
        {"id": "ca", "distance": "20 cm", "rules": "ised-issue6"},
    ]
    modem = device(lte(2), distance=None, conditions=conditions, rules=["fcc-d04", "ised-issue6"])
    (warning,) = warnings(host(rules=["fcc-d04", "ised-issue6"]), modem)
    assert "(United States)" in warning and "200 mm, compared with 300 mm" in warning


def fitted_with_its_maximum_gains(content, rules):
    fitted = deepcopy(content)
    by_id = {row.result.key: row.of_one_antenna(row.gain.dbi) for row in gain_rows(assessed(content), rules)}
    for entry in fitted["transmitters"]:
        if (dbi := by_id.get(entry["id"])) is not None:
            gain = f"{min(dbi, 60):.2f} dBi"
            entry["gain"] = [gain] * len(entry["gain"]) if isinstance(entry["gain"], list) else gain
    return fitted


def test_two_radios_rise_by_the_same_number_of_db_until_their_sum_is_one():
    """Each has 30 dBm EIRP, and the limit is 37.013 dBm, so both together have 4.003 dB to spare."""
    content = device(lte(7, power="26 dBm"), transmitter("wifi", power="28 dBm"), rules=["fcc-d01v06"])
    rows = gain_rows(assessed(content), rule_sets()["fcc-d01v06"])
    assert [row.gain.by_exposure_dbi for row in rows] == [4 + 4, 2 + 4]


def test_a_radio_that_is_in_no_group_shares_what_is_spare_with_every_group():
    """Each has 30 dBm EIRP, and the limit is 37.013 dBm. Wi-Fi may run with either of the others, at 4.003 dB more."""
    radios = lte(7, power="26 dBm"), transmitter("ble", power="28 dBm"), transmitter("wifi", power="28 dBm")
    content = device(*radios, rules=["fcc-d01v06"], simultaneous=[["lte"], ["ble"]])
    rows = gain_rows(assessed(content), rule_sets()["fcc-d01v06"])
    assert [row.gain.by_exposure_dbi for row in rows] == [4 + 4, 2 + 4, 2 + 4]


@pytest.mark.parametrize("rules_id", [rules.id for rules in rule_sets().values()])
def test_the_device_passes_with_every_maximum_gain_fitted_at_once(rules_id):
    draw, tried = random.Random(rules_id), 0
    for _ in range(12):
        level = draw.uniform(-5, 20)

        def power(level=level):
            return f"{level + draw.uniform(-6, 0):.1f} dBm"

        radios = [
            lte(7, power=power(), loss="0.7 dB"),
            lte(8, power=power(), duty=draw.choice(["100 %", "25 %"])),
            transmitter("n78", band="n78", frequency=None, radio="lte", power=power()),
            transmitter(
                "wifi", power=power(), gain=["1 dBi", "4 dBi"], mimo=draw.choice(["correlated", "uncorrelated"])
            ),
            transmitter("ble", power=power()),
        ]
        conditions = [{"id": f"c{mm}", "distance": f"{mm} mm"} for mm in draw.sample([15, 40, 200, 250, 600], 2)]
        groups = draw.choice([None, [["lte", "wifi"], ["lte", "ble"]], [["lte", "ble"], ["wifi"]], [["lte"]]])
        content = device(*radios, rules=[rules_id], distance=None, conditions=conditions, simultaneous=groups)
        before = assessed(content, headroom=False)
        if passes(before.verdict()) and not before.open_questions():
            after = assessed(fitted_with_its_maximum_gains(content, rule_sets()[rules_id]), headroom=False)
            assert RANK[after.verdict()] <= RANK[before.verdict()] and not after.open_questions(), content
            assert "over-radiated-limit" not in [finding.code for finding in after.findings]
            tried += 1
    assert tried >= 3


@pytest.mark.parametrize(
    ("content", "has_table"),
    [
        (device(lte(2)), True),
        (device(lte(2), kind="module"), True),
        (device(lte(2), kind="product"), False),
        (host(), False),
    ],
)
def test_only_a_modules_exhibit_has_the_table_and_the_conclusion_agrees(content, has_table):
    result, rules = assessed(content, modules={"modem": device(lte(2))}), rule_sets()["fcc-d04"]
    conditions = " ".join(conclusion.conditions(result, rules))
    assert (evaluation.maximum_gains(result, rules) is not None) == has_table
    assert ("Maximum antenna gain" in conditions) == has_table
    assert ("antenna gain do not exceed the values stated" in conditions) != has_table
