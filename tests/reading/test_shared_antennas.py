"""An antenna with a file of its own, which devices name with `part`."""

import json

import pytest
from jsonschema import Draft7Validator

from exposite.device.inputs import fingerprint
from exposite.problems import InputError
from exposite.reading.mentions import mentions
from exposite.reading.schema import schema_text
from tests.support import as_bytes, device, read, results, run, transmitter

WHIP = {"name": "External whip", "type": "monopole", "gain": {"698-960 MHz": "2 dBi", "1710-2700 MHz": "4 dBi"}}


def product(**entry):
    radio = transmitter("wifi", gain=None, antenna="whip")
    return device(radio, antennas=[{"id": "whip", "part": "ant-1"} | entry])


def eirp_dbm(content, **files):
    return results(content, modules=files)["assessments"][0]["transmitters"][0]["values"]["eirp_dbm"]


def problems(content, files):
    with pytest.raises(InputError) as raised:
        read(content, modules=files)
    return "\n".join(map(str, raised.value.problems))


@pytest.mark.parametrize(
    ("in_file", "in_device", "expected_dbm"),
    [
        ({}, {}, 14),
        ({}, {"loss": "0.5 dB"}, 13.5),
        ({"loss": "1 dB"}, {}, 13),
        ({"loss": "1 dB"}, {"loss": "0.5 dB"}, 12.5),
    ],
)
def test_the_gain_comes_from_the_file_and_both_cables_count(in_file, in_device, expected_dbm):
    assert eirp_dbm(product(**in_device), **{"ant-1": {"antenna": WHIP | in_file}}) == pytest.approx(expected_dbm)


def test_the_device_may_rename_it_and_its_id_defaults_to_the_part():
    files = {"ant-1": {"antenna": WHIP | {"model": "W-7"}}}
    (renamed,) = read(product(name="Roof antenna"), modules=files).device.antennas
    assert (renamed.id, renamed.label, renamed.type, renamed.model) == ("whip", "Roof antenna", "monopole", "W-7")
    unnamed = device(transmitter(gain=None, antenna="ant-1"), antennas=[{"part": "ant-1"}])
    (antenna,) = read(unnamed, modules=files).device.antennas
    assert (antenna.id, antenna.label) == ("ant-1", "External whip")


def test_a_module_brings_its_shared_antenna_into_a_host_and_follows_a_change_of_it():
    host = {"name": "Host", "rules": ["fcc-d04"], "distance": "20 cm", "modules": [{"device": "radio"}]}
    for gain_dbi in (3, 6):
        files = {"radio": product(), "ant-1": {"antenna": {"gain": f"{gain_dbi} dBi"}}}
        assert eirp_dbm(host, **files) == pytest.approx(10 + gain_dbi)
    file = read(host, modules=files)
    assert ([part.id for part in file.modules], file.antenna_ids) == (["radio", "ant-1"], ("ant-1",))


def test_moving_an_antenna_into_a_file_keeps_the_fingerprint_and_a_new_model_changes_it():
    inline = read(device(transmitter("wifi", gain=None, antenna="whip"), antennas=[{"id": "whip"} | WHIP]))
    assert fingerprint(read(product(), modules={"ant-1": {"antenna": WHIP}})) == fingerprint(inline)
    assert fingerprint(read(product(), modules={"ant-1": {"antenna": WHIP | {"model": "W-8"}}})) != fingerprint(inline)


@pytest.mark.parametrize(
    ("content", "antenna_file", "message"),
    [
        (product(gain="1 dBi"), {"antenna": WHIP}, "`part` and `gain` are both given"),
        (product(type="PIFA"), {"antenna": WHIP}, "`part` and `type` are both given"),
        (product(model="W-7"), {"antenna": WHIP}, "only a shared antenna has this key"),
        (product(part="other"), {"antenna": WHIP}, "the shared antenna 'other' is not here"),
        (product(part=""), {"antenna": WHIP}, "part: has no value"),
        (product(), device(), "the shared antenna 'ant-1' is a device (ant-1.yaml)"),
        (product(), {"antenna": {"name": "Whip"}}, "ant-1.yaml:2:3: the key `gain` is missing"),
        (product(), {"antenna": WHIP | {"gian": "2 dBi"}}, "unknown key 'gian'; did you mean"),
        (product(), {"antenna": WHIP, "model": "W-7"}, "indent it under `antenna`"),
        (product(), {"antenna": "whip"}, "must hold keys and values"),
        (product(), {"antenna": WHIP | {"id": "a"}, "id": "b"}, "keep one of the two"),
        (product(), {"antenna": {"gain": {"698-960 MHz": "2 dBi"}}}, "has no gain for all of"),
        (device(modules=[{"device": "ant-1"}]), {"antenna": WHIP}, "the module 'ant-1' is a shared antenna"),
    ],
)
def test_mistakes_are_refused_with_a_remedy(content, antenna_file, message):
    assert message in problems(content, {"ant-1": antenna_file})


def test_a_device_with_a_misplaced_antenna_key_is_not_taken_for_an_antenna():
    content = device(antenna={"gain": "2 dBi"})
    assert "unknown key 'antenna'" in problems(content, {})
    assert not mentions(as_bytes(content)).is_antenna
    assert mentions(as_bytes({"antenna": WHIP | {"id": "W7"}})).id == "w7"


def test_the_schema_describes_both_kinds_of_file():
    schema = Draft7Validator(json.loads(schema_text()))
    assert all(
        map(schema.is_valid, [{"antenna": WHIP}, {"id": "w", "antenna": WHIP}, product(), device(kind="module")])
    )
    mistakes = [{"antenna": {"name": "Whip"}}, {"antenna": WHIP, "rules": ["fcc-d04"]}, product(gain="1 dBi"), {}]
    assert not any(map(schema.is_valid, [*mistakes, device(kind="host")]))


def test_check_reads_an_antenna_file_but_gives_it_no_verdict(tmp_path):
    (tmp_path / "ant-1.yaml").write_bytes(as_bytes({"antenna": WHIP}))
    (tmp_path / "meter.yaml").write_bytes(as_bytes(product()))
    assert [entry["id"] for entry in json.loads(run("check", "--json", tmp_path).stdout)["devices"]] == ["meter"]
    (tmp_path / "unused.yaml").write_bytes(as_bytes({"antenna": {"gain": "2"}}))
    assert "unused.yaml:2:9: gain: '2' has no unit" in run("check", tmp_path).stderr
