"""Whole tables, as labs and data sheets print them."""

import re
from pathlib import Path

import pytest

from exposite.problems import InputError
from tests.support import from_yaml

CASES = from_yaml(Path(__file__).with_name("lab_tables.yaml").read_text("utf-8"))


def cases(wanted):
    return pytest.mark.parametrize(
        "case", [pytest.param(case, id=name) for name, case in CASES.items() if wanted(case)]
    )


def expected(case):
    return [(*row, "power")[:5] for row in case["read"]]


@cases(lambda case: not case.get("stop"))
def test_it_is_read(load, case):
    found = load(case["table"], **case.get("options", {}))
    assert found.rows == expected(case)
    if "radios" in case:
        assert len(set(found.each("radio"))) == case["radios"]
    if "bands" in case:
        assert [band and band.name for band in found.each("named_band")] == case["bands"]
    if "names" in case:
        assert found.each("name") == case["names"]


@cases(lambda case: case.get("stop"))
def test_it_stops_and_no_remedy_gives_less(load, case):
    message = load.refusal(case["table"])
    assert case["stop"] in message
    for flag, option in re.findall(r"--(column|unit) (\w+=\w+)", message) if "read" in case else ():
        try:
            found = load(case["table"], **{f"{flag}s": [option]})
        except InputError:
            continue
        for (_, _, dbm, _, key), (_, _, right_dbm, _, right_key) in zip(found.rows, expected(case), strict=True):
            assert key == right_key, option
            assert dbm >= right_dbm, option


def test_plans_that_are_named_by_their_range(load):
    table = "Region,Max conducted power (dBm)\nEU863-870,14\nUS902-928,22\n"
    found = load(table, rules=["fcc-d04", "eu-1999-519"])
    assert [row[:3] for row in found.rows] == [(863, 870, 14), (902, 928, 22)]
    assert found.as_written("rules") == [["eu-1999-519"], ["fcc-d04"]]


def test_regions_beside_rows_for_all_regions(load):
    table = "Regulation,Mode,Max tune-up (dBm)\nFCC/IC,802.11b,20\nEEA,802.11b,17\nAll,BLE,8\n"
    found = load(table, rules=["fcc-d04", "eu-1999-519"])
    assert found.as_written("rules") == [["fcc-d04"], ["eu-1999-519"], None]
    assert found.radio_count == 2


def test_a_magnetic_field_in_the_notation_of_cispr(load):
    (level,) = load("Frequency (MHz),Field strength [dB(µA/m)] @ 10 m\n13.56,42\n").each("field_strength")
    assert (level.dbua_m, level.distance_mm) == (42, 10_000)


@pytest.mark.parametrize(("verb", "warns"), [("can", True), ("cannot", False)])
def test_a_note_that_lte_and_nr_transmit_together(load, verb, warns):
    table = f"Band,Max tune-up (dBm)\nLTE B2,24\nNR n77,26\nNote: LTE and NR {verb} transmit simultaneously.,\n"
    assert ("modes of one radio transmit together" in load(table).report) == warns


@pytest.mark.parametrize(
    "chains", [("RF1", "RF2"), ("Antenna I", "Antenna II"), ("Main", "Aux"), ("Primary antenna", "Secondary antenna")]
)
def test_chains_in_rows_do_not_take_turns(load, chains):
    table = "Mode,Frequency (MHz),Max tune-up (dBm)\n" + "".join(f"802.11n MIMO {name},2412,15\n" for name in chains)
    assert "chains of one MIMO transmitter" in load.refusal(table)
