"""A host and its module's file."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exposite.problems import InputError
from exposite.rules import rule_sets
from tests.strategies import devices, hundredths, written
from tests.support import device, read, results, run, transmitter

WHIP = {"id": "whip", "gain": "3 dBi", "loss": "1 dB"}


def band(id, name, **keys):
    return transmitter(id, **{"radio": "lte", "band": name, "frequency": None, "power": "24 dBm"} | keys)


MODEM = device(
    band("b4", "LTE 4", rules="fcc-d01v06"),
    band("b20", "LTE 20", rules="eu-1999-519"),
    name="Modem",
    rules=["fcc-d01v06", "eu-1999-519"],
)


def host(*own, module=(), **keys):
    content = device(*own, **{"modules": [{"id": "cell", "device": "modem", **dict(module)}], **keys})
    if not own:
        del content["transmitters"]
    return content


def assessment(content, modem=MODEM):
    return results(content, modules={"modem": modem})["assessments"][0]


def codes(content, modem=MODEM):
    return [each["code"] for each in results(content, modules={"modem": modem})["findings"]]


def refusal(content, modem=MODEM):
    with pytest.raises(InputError) as caught:
        read(content, modules={"modem": modem})
    return str(caught.value)


@pytest.mark.parametrize("rules", list(rule_sets()))
@given(
    figures=devices(most=3),
    gains=st.none() | st.lists(hundredths(-5, 9), min_size=1, max_size=2),
    own=hundredths(-9, 20),
)
def test_a_host_gives_the_results_of_the_same_device_written_out(rules, figures, gains, own):
    figures["rules"] = rules
    module = written(figures)
    for entry in module["transmitters"]:
        entry["name"] = entry["id"]
    distances = {f"m-{name}": distance for name, distance in module["distance"].items()} | {"own": "30 mm"}
    shared = module | {"distance": distances}
    own = transmitter("own", power=f"{own} dBm")

    hosted = shared | {"modules": [{"id": "m", "device": "module"}], "transmitters": [own]}
    by_hand = [
        entry | {"id": f"m-{entry['id']}", "radio": f"m-{entry['radio']}", "measured": []}
        for entry in module["transmitters"]
    ]
    if gains:
        hosted["antennas"] = [{"id": f"a{number}", "gain": f"{dbi} dBi"} for number, dbi in enumerate(gains)]
        hosted["modules"][0]["antenna"] = [each["id"] for each in hosted["antennas"]]
        by_hand = [entry | {"gain": f"{max(gains)} dBi", "loss": "0 dB"} for entry in by_hand]

    found = results(hosted, modules={"module": module})
    expected = results(shared | {"transmitters": [own, *by_hand]})
    for each in (found, expected):
        for subject in (*each["assessments"][0]["transmitters"], *each["assessments"][0]["groups"]):
            for how_it_is_named in ("module", "antenna", "members"):
                subject.pop(how_it_is_named, None)
            # Only the host is also held to the module's approval.
            by_approval = ("allowed_", "_limited_by", "module_approval", "advice")
            headroom = subject["headroom"].items()
            subject["headroom"] = {
                key: value for key, value in headroom if not any(word in key for word in by_approval)
            }
    for key in ("verdict", "pass_margin_db", "margin_db", "assessments"):
        assert found[key] == expected[key]


def test_a_band_counts_in_every_rule_set_of_its_market_and_in_no_other():
    for rules, ids in (("fcc-d04", ["cell-b4"]), ("fcc-60f", ["cell-b4"]), ("eu-1999-519", ["cell-b20"])):
        assert [each["id"] for each in assessment(host(rules=rules))["transmitters"]] == ids


def test_a_module_that_has_nothing_for_a_market_does_not_drop_out_in_silence():
    found = results(
        host(transmitter("ble", power="1 mW"), rules="ised-issue6", distance="5 mm"), modules={"modem": MODEM}
    )
    assert [each["assumption"] for each in found["open_questions"]] == ["other-rules"]
    assert "beyond-module-approval" in [each["code"] for each in found["findings"]]


def test_only_takes_some_and_distances_go_by_transmitter_radio_or_module():
    combo = device(transmitter("a", radio="wifi"), transmitter("b", radio="wifi"), transmitter("bt"), transmitter("x"))
    content = host(module={"only": ["wifi", "BT"]}, distance={"cell": "30 cm", "cell-wifi": "40 cm", "cell-a": "50 cm"})
    found = {each["id"]: each["values"]["distance_mm"] for each in assessment(content, combo)["transmitters"]}
    assert found == {"cell-a": 500, "cell-b": 400, "cell-bt": 300}


@pytest.mark.parametrize(
    ("in_module", "in_host", "groups"),
    [
        ([["wifi", "bt"]], "none", [["cell-wifi", "cell-bt"]]),
        (None, "none", [["cell-wifi", "cell-bt"]]),
        ("none", "none", []),
        ([["wifi", "bt"]], [["cell-wifi", "own"]], [["cell-wifi", "own"], ["cell-wifi", "cell-bt"]]),
        ([["wifi", "bt"]], [["cell", "own"]], [["cell", "own"]]),
    ],
)
def test_what_runs_together_in_the_module_does_so_in_the_host(in_module, in_host, groups):
    combo = device(transmitter("wifi"), transmitter("bt"), simultaneous=in_module)
    found = assessment(host(transmitter("own"), simultaneous=in_host), combo)
    assert [each["members"] for each in found["groups"]] == groups


def test_a_question_of_the_module_is_asked_in_the_host():
    strong = [transmitter(name, power="1.5 W") for name in "abc"]
    combo = device(*strong, simultaneous=[["a", "b"]])
    assert "assumption-decides" in codes(host(simultaneous="none"), combo)
    assert "assumption-decides" not in codes(host(simultaneous="none"), combo | {"simultaneous": [["a", "b"], ["c"]]})


def test_another_antenna_changes_a_radiated_power():
    radiated = device(transmitter(power=None, eirp="20 ± 1 dBm", gain="-2 dBi"))
    (found,) = assessment(host(module={"antenna": "whip"}, antennas=[WHIP]), radiated)["transmitters"]
    assert (found["values"]["power_dbm"], found["values"]["eirp_dbm"]) == (23, 25)
    without_gain = device(transmitter(power=None, eirp="20 dBm", gain=None))
    assert "give its `gain`" in refusal(host(module={"antenna": "whip"}, antennas=[WHIP]), without_gain)


def test_each_chain_of_a_mimo_transmitter_gets_the_hosts_antenna():
    mimo = device(transmitter(gain=["0 dBi", "0 dBi"], mimo="correlated"))
    (found,) = assessment(host(module={"antenna": "whip"}, antennas=[WHIP]), mimo)["transmitters"]
    assert found["values"]["gain_dbi"] == pytest.approx(6.0103)


def test_the_modules_measurement_stays_behind_and_the_host_gives_its_own():
    measured = device(transmitter(power="1 W", measured=[{"sar_1g": "0.5 W/kg"}]), distance="5 mm")
    assert assessment(host(distance="5 mm"), measured)["verdict"] == "evaluation-required"
    own = host(distance="5 mm", measured=[{"of": "cell-tx", "sar_1g": "1 W/kg", "power": "29 dBm"}])
    (found,) = assessment(own, measured)["transmitters"]
    assert (found["verdict"], found["margin_db"]) == ("compliant", pytest.approx(1.0412, abs=1e-4))


@pytest.mark.parametrize(
    ("keys", "beyond"),
    [
        ({"antennas": [WHIP]}, False),
        ({"antennas": [WHIP | {"gain": "3.01 dBi"}]}, True),
        ({"antennas": [WHIP], "distance": "199 mm"}, True),
        ({"antennas": [WHIP], "rules": "ised-issue6"}, True),
    ],
)
def test_a_host_that_goes_beyond_the_modules_own_assessment_is_warned(keys, beyond):
    module = device(rules="fcc-d01v06")  # 2 dBi at 20 cm
    assert ("beyond-module-approval" in codes(host(module={"antenna": "whip"}, **keys), module)) == beyond


@pytest.mark.parametrize(
    ("content", "modem", "message"),
    [
        (host(), MODEM | {"distance": "20"}, "modem.yaml:5:11: distance: '20' has no unit"),
        (host(), host(), "sensor.yaml:7:11: the module 'modem' has modules of its own, and modules do not nest"),
        (host(module={"only": "b5"}), MODEM, "sensor.yaml:8:9: modem has no transmitter or radio 'b5'"),
        (host(transmitter("cell-b4")), MODEM, "this module brings the id 'cell-b4', which is taken"),
        (host(transmitter("a", radio="Cell")), MODEM, "this module brings the id 'cell', which is taken"),
        (host(rules="ised-issue6"), MODEM, "no transmitter is left for ised-issue6"),
        (
            host(module={"antenna": "a"}, antennas=[{"id": "a", "gain": {"698-960 MHz": "2 dBi"}}]),
            MODEM,
            "sensor.yaml:8:12: the antenna 'a' has no gain for all of 1710–1755",
        ),
    ],
)
def test_a_mistake_is_reported_in_the_file_that_holds_it(content, modem, message):
    assert message in refusal(content, modem)


def test_an_antenna_need_not_cover_the_bands_of_other_markets():
    content = host(module={"antenna": "a"}, antennas=[{"id": "a", "gain": {"1710-1755 MHz": "2 dBi"}}])
    assert assessment(content)["verdict"] == "exempt"


def test_a_module_is_found_by_its_id_in_the_project_among_the_files_named_or_beside_its_host(project, tmp_path):
    project.write("devices/bought/Any Name.yaml", MODEM | {"id": "modem"})
    alone = project.write("devices/host.yaml", host())
    (found,) = json.loads(run("check", alone, "--json").stdout)["devices"]
    assert found["modules"] == [{"id": "cell", "device": "modem"}]

    loose = [project.write(f"../loose/{name}.yaml", content) for name, content in (("host", host()), ("modem", MODEM))]
    assert run("check", *loose).exit_code == 0
    (beside,) = json.loads(run("check", loose[0], "--json").stdout)["devices"]
    assert beside["fingerprint"] == found["fingerprint"]
    named = project.write("../other/modem.yaml", MODEM | {"name": "Named", "transmitters": [transmitter("named")]})
    assert "cell-named" in run("check", loose[0], named, "--json").stdout

    loose[1].unlink()
    missing = run("check", loose[0])
    assert missing.exit_code == 2
    assert "host.yaml:7:11: the module 'modem' is not in this project or among the files named" in missing.stderr
    assert "put both files into one folder" in missing.stderr and "use one of" not in missing.stderr


def test_only_the_modules_own_file_can_say_that_its_bands_take_turns():
    bands = [
        transmitter(name, radio="wifi", frequency=mhz, power="2 W")
        for name, mhz in (("a", "2437 MHz"), ("b", "5500 MHz"))
    ]
    content = host(transmitter("lte"), simultaneous=[["cell", "lte"]])
    unsaid, said = (results(content, modules={"modem": device(*bands, simultaneous=key)}) for key in (None, "none"))
    assert [each["assumption"] for each in unsaid["open_questions"]] == ["dual-band"]
    assert said["open_questions"] == []
    assert unsaid["fingerprint"] != said["fingerprint"]
