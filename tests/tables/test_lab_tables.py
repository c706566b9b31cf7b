"""Whole tables, as labs and data sheets print them."""

import re
from pathlib import Path

import pytest
import yaml

from exposite.problems import InputError

CASES = yaml.safe_load(Path(__file__).with_name("lab_tables.yaml").read_text("utf-8"))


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
