"""Antennas that transmit together, and what a host changes about its module."""

import math

import pytest

from exposite.device.coverage import unused_antennas
from exposite.problems import InputError
from exposite.publish.content import input_tables, product_tables
from exposite.publish.exhibit import conclusion
from tests.support import assessed, device, read, results, transmitter


def band(name, **keys):
    return transmitter(name, **{"band": f"LTE {name[1:]}", "frequency": None, "radio": "lte"} | keys)


COMBO = device(
    band("b12", power="23 ± 1 dBm", gain="5 dBi"),
    band("b4", power="23 ± 1 dBm", gain="5 dBi"),
    transmitter("wifi", power="18 dBm", gain="3 dBi"),
    simultaneous=[["lte", "wifi"]],
)
ANTENNAS = {"weak": {"gain": "1 dBi"}, "strong": {"gain": "5.5 dBi", "loss": "0.5 dB"}}
TWO_CONDITIONS = {
    "distance": None,
    "conditions": [{"id": "desk", "distance": "20 cm"}, {"id": "lap", "distance": "5 mm"}],
}
# Correlated chains of 1 dBi and 5 dBi, by KDB 662911: 10 log[(10^(G1/20) + 10^(G2/20))² / N].
BOTH_DBI = 10 * math.log10((10 ** (1 / 20) + 10 ** (5 / 20)) ** 2 / 2)


def with_antennas(content):
    """Lists the antennas that the file names, so that none is left unused."""
    named = [{"id": name} | keys for name, keys in ANTENNAS.items() if f"'{name}'" in str(content)]
    return {"antennas": named} | content


def host(*overrides, module=(), **keys):
    entry = {"id": "m", "device": "combo", "overrides": list(overrides)} | dict(module)
    content = device(modules=[entry], **keys)
    del content["transmitters"]
    return with_antennas(content)


def own(*, top=(), **keys):
    return with_antennas(device(transmitter("wifi", **{"gain": None} | keys), **dict(top)))


def values(content, module=COMBO, condition=0):
    assessment = results(content, modules={"combo": module})["assessments"][condition]
    return {entry["id"]: entry["values"] for entry in assessment["transmitters"]}


def questions(content, module=COMBO):
    return [question["assumption"] for question in results(content, modules={"combo": module})["open_questions"]]


@pytest.mark.parametrize(
    ("keys", "gain_dbi"),
    [
        ({"chains": ["weak", "strong"]}, BOTH_DBI),
        ({"chains": ["weak", "strong"], "mimo": "uncorrelated"}, 10 * math.log10((10**0.1 + 10**0.5) / 2)),
        ({"chains": ["weak", "weak"]}, 1 + 10 * math.log10(2)),
        ({"chains": "strong"}, 5),
    ],
)
def test_each_chain_enters_with_its_gain_less_its_loss(keys, gain_dbi):
    assert values(own(**keys))["wifi"]["eirp_dbm"] == pytest.approx(10 + gain_dbi)
    assert values(host({"of": "wifi"} | keys))["m-wifi"]["eirp_dbm"] == pytest.approx(18 + gain_dbi)


def test_chains_behind_a_radiated_power_are_an_open_question_if_their_correlation_decides():
    """The SAR test exclusion allows 9 mW at 5 mm. The conducted power is 7.9 mW if correlated, and 15.8 mW if not."""
    keys = {
        "chains": ["weak", "weak"],
        "power": None,
        "eirp": "13 dBm",
        "top": {"rules": ["fcc-d01v06"], "distance": "5 mm"},
    }
    assert questions(own(**keys)) == ["chain-correlation"]
    assert questions(own(**keys, mimo="correlated")) == []


def test_an_override_changes_only_what_it_names():
    found = values(
        host({"of": "wifi", "antenna": "weak"}, {"of": "b4", "power": "20 dBm"}, module={"antenna": "strong"})
    )
    assert [found[name]["eirp_dbm"] for name in ("m-b12", "m-b4", "m-wifi")] == pytest.approx([29, 26, 19])


@pytest.mark.parametrize(("power", "expected_dbm"), [("20 dBm", 21), ("20 ± 0.5 dBm", 20.5), ("100 mW ± 0 dB", 20)])
def test_the_modules_tolerance_stays_unless_the_power_has_its_own(power, expected_dbm):
    assert values(host({"of": "lte", "power": power}))["m-b12"]["power_dbm"] == pytest.approx(expected_dbm)


def test_overrides_for_one_condition_and_for_all_combine_under_one_id():
    content = host(
        {"of": "wifi", "duty": "1 ms / 10 ms"}, {"of": "wifi", "conditions": "LAP", "power": "9 dBm"}, **TWO_CONDITIONS
    )
    assert [values(content, condition=number)["m-wifi"]["power_dbm"] for number in (0, 1)] == pytest.approx([8, -1])


def test_a_module_that_is_missing_from_a_condition_is_tried_there_at_its_own_power():
    conditions = [{"id": "lap", "distance": "5 mm"}, {"id": "ear", "distance": "5 mm", "body_part": "head"}]
    content = host({"conditions": "lap", "power": "0 dBm"}, module={"only": "wifi", "conditions": "lap"})
    content |= {"conditions": conditions, "transmitters": [transmitter(power="-20 dBm")], "simultaneous": "none"}
    del content["distance"]
    assert questions(content) == ["not-in-condition"]


def test_a_conducted_power_replaces_a_radiated_one_and_the_strongest_alternative_then_counts():
    module = own(power=None, eirp="20 dBm", antenna=["weak", "strong"])
    assert values(host({"power": "10 dBm"}), module)["m-wifi"]["eirp_dbm"] == pytest.approx(15)


def test_other_chains_or_signals_start_from_the_conducted_power_behind_a_radiated_one():
    module = own(power=None, eirp="20 dBm", gain=["2 dBi", "2 dBi"], mimo="uncorrelated")
    assert values(host({"mimo": "correlated"}), module)["m-wifi"]["eirp_dbm"] == pytest.approx(20 + 10 * math.log10(2))
    found = values(host({"chains": ["strong", "strong"]}), module)["m-wifi"]
    assert (found["power_dbm"], found["eirp_dbm"]) == pytest.approx((18, 23))


@pytest.mark.parametrize(
    ("in_module", "override", "is_open"),
    [
        ({}, {"duty": "10 %"}, True),
        ({"duty": "50 %", "justification": "The protocol."}, {"duty": "10 %"}, True),
        ({}, {"duty": "10 %", "justification": "n/a"}, True),
        ({}, {"duty": "10 %", "justification": "The firmware."}, False),
        ({"duty": "10 %"}, {"power": "40 dBm", "justification": "The power table."}, True),
        ({"duty": "10 %"}, {"justification": "The protocol."}, False),
    ],
)
def test_a_duty_factor_needs_a_justification_of_its_own(in_module, override, is_open):
    module = device(transmitter("wifi", power="40 dBm", **in_module))
    assert questions(host(override), module) == ["duty-period"] * is_open


@pytest.mark.parametrize(("measured", "expected"), [("39.5 dBm", []), ("41 dBm", ["measured-power"])])
def test_a_modules_measured_power_follows_a_lower_setting_only_if_it_is_above_the_modules_own(measured, expected):
    module = device(transmitter("wifi", power="40 dBm", measured_power=measured))
    assert questions(host({"power": "30 dBm"}), module) == expected


def test_a_measurement_is_scaled_to_the_power_in_its_own_condition():
    measured = [
        {"of": "m-wifi", "condition": "lap", "sar_1g": "0.5 W/kg", "power": "12 dBm"},
        {"of": "m-wifi", "condition": "desk", "density": "0.01 mW/cm2", "power": "18 dBm"},
    ]
    content = host(
        {"conditions": "lap", "power": "13 dBm"}, module={"only": "wifi"}, measured=measured, **TWO_CONDITIONS
    )
    found = results(content, modules={"combo": COMBO})
    (check,) = [
        check for check in found["assessments"][1]["transmitters"][0]["checks"] if check["method"] == "measured"
    ]
    assert check["values"]["sar_w_kg"] == pytest.approx(0.5 * 10**0.1)
    assert (found["verdict"], found["open_questions"]) == ("compliant", [])


def test_an_antenna_that_overrides_replace_in_every_condition_counts_as_unused():
    module = device(transmitter("wifi", power="34 dBm"))
    conditions = {"distance": None, "conditions": [{"id": name, "distance": "20 cm"} for name in ("a", "b")]}
    content = host({"conditions": ["a", "b"], "antenna": "weak"}, module={"antenna": "strong"}, **conditions)
    assert set(questions(content, module)) == {"unused-antenna"}


def test_the_tables_show_each_set_of_figures_and_the_modules_figure_beside_the_hosts():
    override = {"of": "lte", "conditions": "lap", "power": "9 dBm", "justification": "The sensor."}
    result = assessed(host(override, **TWO_CONDITIONS), modules={"combo": COMBO}, headroom=False)
    (row,) = product_tables.overrides(result).rows
    assert [" ".join(cell.split()) for cell in row] == [
        *("LTE Band 12, LTE Band 4", "lap", "Maximum tune-up power", "24 dBm", "10 dBm", "The sensor.")
    ]
    declared = {row[0]: row for row in input_tables.as_declared(result).rows}
    assert "23 ± 1 dBm" in declared["LTE Band 4 (desk)"] and "9 dBm" in declared["LTE Band 4 (lap)"]
    assert "m-wifi" in declared
    conditions = [" ".join(sentence.split()) for sentence in conclusion.conditions(result, result.rule_sets[0])]
    assert "lap: The product limits the maximum tune-up power of LTE Band 12 and LTE Band 4 to 10 dBm." in conditions


POWER = {"power": "9 dBm"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (own(chains=["weak", "other"]), "there is no antenna 'other'"),
        (own(chains="weak", antenna="strong"), "keep one of them"),
        (own(chains="weak", gain="1 dBi"), "`chains` and `gain` are both given"),
        (own(chains="weak", loss="1 dB"), "`chains` and `loss` are both given"),
        (own(chains=["weak", "strong"], measured=[{"sar_1g": "1 W/kg", "antenna": "weak"}]), "some of the chains"),
        (own(chains="low") | {"antennas": [{"id": "low", "gain": {"1-2 GHz": "0 dBi"}}]}, "has no gain for all of"),
        (host({"of": "m-wifi"} | POWER), "combo has no transmitter or radio 'm-wifi'"),
        (host({"of": "lte"} | POWER, module={"only": "wifi"}), "`only` leaves 'lte' switched off"),
        (host({"conditions": "bag"} | POWER, **TWO_CONDITIONS), "there is no condition 'bag'"),
        (host({"conditions": "lap"} | POWER, module={"conditions": "desk"}, **TWO_CONDITIONS), "does not transmit in"),
        (host({"of": "wifi"}), "this override changes nothing"),
        (host({"of": "lte"} | POWER, {"of": "b4"} | POWER), "sets the power of m-b4 already"),
        (host(POWER, {"conditions": "lap"} | POWER, **TWO_CONDITIONS), "sets the power of m-b12 already"),
        (host({"antenna": "weak"}, {"of": "wifi", "chains": "strong"}), "sets the antenna of m-wifi already"),
        (host({"antenna": ["weak", "strong"], "mimo": "correlated"}), "write `chains` instead"),
        (host({"antenna": "weak", "mimo": "correlated"}), "none of these transmitters has several antennas"),
        (host({"gain": "1 dBi"}), "unknown key 'gain'"),
    ],
)
def test_mistakes_are_refused_with_a_remedy(content, message):
    with pytest.raises(InputError) as raised:
        read(content, modules={"combo": COMBO})
    assert message in str(raised.value)


def test_the_reason_for_a_duty_factor_does_not_settle_a_doubt_about_the_modules_radiated_power():
    """Reached with 1 dBi and fitted with 5 dBi, an EIRP of 35 dBm is 39 dBm, and the limit at 20 cm is 37 dBm."""
    module = own(power=None, eirp="35 dBm", antenna=["weak", "strong"])
    assert questions(host({"duty": "9 ms / 10 ms", "justification": "The firmware."}), module) == ["reading-antenna"]
    assert questions(host({"justification": "Each antenna has its own power setting."}), module) == []


NEAR_FIELD = {"power": None, "frequency": "125 kHz", "field_strength": "60 dBuV/m @ 3 m", "gain": "0 dBi"}


@pytest.mark.parametrize(
    ("in_module", "expected"),
    [
        (own(**NEAR_FIELD | {"frequency": "1 MHz"}), ["near-field-reading"]),
        (own(power=None, eirp="40 dBm", antenna=["weak", "strong"], justification="Each has its own setting."), []),
        (own(power=None, eirp="40 dBm", antenna="weak"), []),
        (own(power="35 dBm", antenna=["weak", "strong"]), []),
    ],
)
def test_the_reason_for_a_duty_factor_counts_unless_the_modules_power_is_in_doubt(in_module, expected):
    """An EIRP of 40 dBm passes at 20 cm only with the duty factor."""
    assert questions(host({"duty": "10 %", "justification": "The firmware."}), in_module) == expected


@pytest.mark.parametrize(
    ("keys", "is_refused"),
    [
        ({"frequency": "9.99 MHz"}, True),
        ({"frequency": "9-11 MHz"}, True),
        ({"frequency": "10 MHz"}, False),
        ({"field_strength": None, "eirp": "1 mW"}, False),
    ],
)
def test_a_field_strength_below_10_mhz_gives_no_power_for_another_antenna(keys, is_refused):
    content, modules = host({"antenna": "weak"}), {"combo": own(**NEAR_FIELD | keys)}
    if is_refused:
        with pytest.raises(InputError, match=r"give its conducted `power` in combo\.yaml, or remove `antenna`"):
            read(content, modules=modules)
    else:
        assert read(content, modules=modules).device.transmitters[0].antenna.id == "weak"


def test_mimo_leaves_a_transmitter_with_one_antenna_as_it_is():
    """Its EIRP of 35 dBm is still in doubt, because it stands for two alternative antennas."""
    single = transmitter("single", power=None, gain=None, eirp="35 dBm", antenna=["weak", "strong"])
    module = with_antennas(device(single, transmitter("both", gain=["0 dBi", "0 dBi"]), simultaneous="none"))
    assert questions(host({"mimo": "uncorrelated"}), module) == ["reading-antenna"]


def test_a_measured_power_at_the_modules_maximum_does_not_follow_a_lower_setting():
    module = device(transmitter("wifi", power="40 dBm", measured_power="40 dBm"))
    assert questions(host({"power": "30 dBm"}), module) == []


def test_two_overrides_may_set_one_figure_for_other_conditions_or_transmitters():
    content = host(
        {"of": "wifi", "conditions": "desk", "power": "12 dBm"},
        {"of": "wifi", "conditions": "lap", "power": "9 dBm"},
        {"of": "lte", "power": "5 dBm"},
        **TWO_CONDITIONS,
    )
    found = [values(content, condition=number) for number in (0, 1)]
    assert [each[name]["power_dbm"] for each in found for name in ("m-wifi", "m-b4")] == pytest.approx([12, 6, 9, 6])


@pytest.mark.parametrize(
    "measured",
    [
        {"of": "wifi", "antenna": ["weak", "strong"]},
        {"of": ["wifi", "other"], "antenna": "whip"},
    ],
)
def test_a_measurement_may_name_all_chains_or_only_the_antenna_of_another_member(measured):
    members = (
        transmitter("wifi", gain=None, chains=["weak", "strong"]),
        transmitter("other", gain=None, antenna="whip"),
    )
    content = with_antennas(device(*members, measured=[measured | {"density": "1.1 mW/cm2"}]))
    content["antennas"].append({"id": "whip", "gain": "0 dBi"})
    assert results(content)["verdict"] == "exceeds"


@pytest.mark.parametrize(
    ("in_module", "override", "expected"),
    [
        ({"gain": "0 dBi", "duty": "50 %"}, {"duty": "25 %"}, ("duty", "50 %", "25 %")),
        ({"power": None, "eirp": "20 dBm"}, {"power": "9 dBm"}, ("power", "20 dBm EIRP", "9 dBm")),
        ({"power": None, "eirp": "20 dBm", "gain": "2 dBi"}, {"power": "9 dBm"}, ("power", "18 dBm", "9 dBm")),
        ({}, {"antenna": ["weak", "strong"]}, ("antenna", "Not stated", "5 dBi (weak or strong)")),
        (
            {"gain": "0 dBi"},
            {"chains": ["weak", "weak"]},
            ("antenna", "0 dBi", "4.01 dBi directional (weak + weak)"),
        ),
        ({"gain": ["0 dBi", "0 dBi"]}, {"mimo": "uncorrelated"}, ("mimo", "Correlated", "Uncorrelated")),
    ],
)
def test_each_change_states_the_figure_of_the_module_and_of_the_host(in_module, override, expected):
    (changed,) = read(host(override), modules={"combo": own(**in_module)}).device.transmitters
    (change,) = changed.host_changes
    assert (change.key, *(" ".join(text.split()) for text in (change.in_module, change.in_host))) == expected


def test_the_hosts_chains_replace_the_modules_antenna_with_its_loss_and_its_spare_antennas():
    module = own(antenna=["weak", "strong"], power="30 dBm")
    module["antennas"].append({"id": "dish", "gain": "20 dBi"})
    content = host({"chains": ["weak", "weak"]}, measured=[{"of": "m-wifi", "density": "0.5 mW/cm2"}])
    assert values(content, module)["m-wifi"]["eirp_dbm"] == pytest.approx(31 + 10 * math.log10(2))
    assert questions(content, module) == []
    (fitted,) = read(content, modules={"combo": module}).device.transmitters
    assert (fitted.antennas, fitted.antenna) == ((), None)


def test_the_hosts_antenna_replaces_the_modules_chains():
    module = own(chains=["weak", "weak"], mimo="uncorrelated")
    (fitted,) = read(host({"antenna": "strong"}), modules={"combo": module}).device.transmitters
    assert (fitted.chains, [gain.dbi for gain in fitted.gains]) == ((), [5.5, 5.5])


def test_a_conducted_power_keeps_the_chains_of_the_module():
    module = own(power=None, eirp="20 dBm", chains=["weak", "strong"])
    assert values(host({"power": "10 dBm"}), module)["m-wifi"]["eirp_dbm"] == pytest.approx(10 + BOTH_DBI)


@pytest.mark.parametrize(
    ("keys", "power_dbm"),
    [
        ({"gain": "2 dBi", "duty": "1 ms / 10 ms"}, 8),
        ({"chains": ["weak", "weak"]}, 19),
        ({"gain": ["1 dBi", "5 dBi"]}, 19),
    ],
)
def test_another_antenna_is_fed_with_the_most_power_that_can_be_behind_the_modules_eirp(keys, power_dbm):
    found = values(host({"antenna": "strong"}), own(power=None, eirp="20 dBm", **keys))
    assert found["m-wifi"]["power_dbm"] == pytest.approx(power_dbm)


@pytest.mark.parametrize(("entry", "unused"), [({}, []), ({"conditions": "lap"}, ["strong"])])
def test_an_antenna_is_used_if_a_condition_in_which_the_module_transmits_has_it(entry, unused):
    content = host({"conditions": "lap", "antenna": "weak"}, module={"antenna": "strong", **entry}, **TWO_CONDITIONS)
    found = read(content | {"transmitters": [transmitter()]}, modules={"combo": COMBO}).device
    assert [antenna.id for antenna in unused_antennas(found)] == unused
