"""Runs the examples in cases/. No expected value there was taken from Exposite's own output.

A file has `cases`, and may have `defaults` for their devices. A case has:

why      One line on what it shows.
device   A device file. With one transmitter, that transmitter's keys may stand beside the device's.
         So the device's own `measured` is called `together` here.
expect   Results by name (below).
vary, read, rows
         A table of variants. A row holds a value for each input in `vary`, then for each result in `read`.
         `b.power` is an input of the transmitter b, and null leaves an input out.
across   Makes the table a grid: one more input, with a value for each column, and one result to read.

Names of results:

verdict, findings              The device's verdict, and all of its finding codes.
questions, pass_margin_db      The assumptions of its open questions, and its pass margin.
b.verdict, b.power_mw          A transmitter's verdict, decided_by, margin_db and values. Groups are group, group2, ...
b.mpe, b.mpe.ratio             A method's outcome; its ratio, frequency_mhz, reason and values; a sum's terms.
b.headroom.max_power_dbm       Headroom.
finding.near-field             That finding's level, or null without it. `message.near-field` is its text.
audit.slip                     The first row of the audit.

`b.` is left out for a lone transmitter. With several rule sets or conditions, `eu-1999-519/` or `desk/` goes first.
A number must match to 1 part in 100,000. One in quotes is as a document prints it, and may be off by one last digit.
"""

from copy import deepcopy
from decimal import Decimal
from pathlib import Path

import pytest

from exposite.reading.keys import Transmitter
from tests.support import from_yaml, results

OF_A_TRANSMITTER = set(Transmitter.model_fields) - {"id", "name", "rules", "conditions"}
KEYS = {"why", "source", "device", "expect", "vary", "read", "rows", "across"}


def variants(case):
    """Each variant's changed inputs and expected results."""
    vary, read, always = case.get("vary", []), case.get("read", []), case.get("expect", {})
    for row in case.get("rows", [[]]):
        inputs, cells = dict(zip(vary, row[: len(vary)], strict=True)), row[len(vary) :]
        if "across" in case:
            ((key, columns),), (name,) = case["across"].items(), read
            for column, cell in zip(columns, cells, strict=True):
                yield inputs | {key: column}, always | {name: cell}
        else:
            yield inputs, always | dict(zip(read, cells, strict=True))


def device_file(keys):
    keys = {key: deepcopy(value) for key, value in keys.items()}
    shared = {key: keys.pop(key) for key in OF_A_TRANSMITTER & set(keys)}
    if "together" in keys:
        keys["measured"] = keys.pop("together")
    transmitters = {each["id"]: shared | each for each in keys.pop("transmitters", [{"id": "tx"}])}
    for dotted in [key for key in keys if "." in key]:
        transmitter, key = dotted.split(".")
        transmitters[transmitter][key] = keys.pop(dotted)
    return given({"name": "Example", **keys, "transmitters": [given(each) for each in transmitters.values()]})


def given(keys):
    return {key: value for key, value in keys.items() if value is not None}


def by_name(device):
    found = {"findings": sorted({each["code"] for each in device["findings"]})}
    for each in device["findings"]:
        found |= {f"finding.{each['code']}": each["level"], f"message.{each['code']}": each["message"]}
    for row in device["audit"][:1]:
        found |= {f"audit.{key}": value for key, value in row.items()}
    assessments = device["assessments"]
    scopes = [key for key in ("rules", "condition") if len({each[key] for each in assessments}) > 1]
    for assessment in assessments:
        scope = "".join(f"{assessment[key]}/" for key in scopes)
        transmitters, groups = assessment["transmitters"], assessment["groups"]
        subjects = {"" if each["id"] == "tx" else f"{each['id']}.": each for each in transmitters}
        subjects |= {f"group{number if number > 1 else ''}.": each for number, each in enumerate(groups, 1)}
        for name, subject in subjects.items():
            found |= {scope + name + key: value for key, value in of_subject(subject).items()}
        found[f"{scope}verdict"] = assessment["verdict"]
        found[f"{scope}transmitters"] = [each["id"] for each in transmitters]
        found[f"{scope}groups"] = [each["members"] for each in groups]
    found["questions"] = sorted({each["assumption"] for each in device["open_questions"]})
    return found | {key: device[key] for key in ("verdict", "margin_db", "pass_margin_db", "power_limited_by")}


def of_subject(subject):
    found = {
        key: subject[key] for key in ("verdict", "decided_by", "margin_db", "antenna", "band") if key in subject
    } | subject.get("values", {})
    found |= {f"headroom.{key}": value for key, value in subject["headroom"].items()}
    for check in subject["checks"]:
        terms = [f"{term['transmitter']} by {term['method']}" for term in check.get("terms", [])]
        found[check["method"]] = check["outcome"]
        found |= {f"{check['method']}.{key}": value for key, value in (check | check["values"]).items()}
        found[f"{check['method']}.terms"] = terms
    return found


def comparable(expected, actual):
    if isinstance(actual, float) and isinstance(expected, str):
        return pytest.approx(float(expected), abs=10.0 ** Decimal(expected).as_tuple().exponent)
    if isinstance(actual, float) and type(expected) in (int, float):
        return pytest.approx(expected, rel=1e-5, abs=1e-12)
    return expected


def load():
    for path in sorted(Path(__file__).with_name("cases").glob("*.yaml")):
        content = from_yaml(path.read_text("utf-8"))
        for case in content["cases"]:
            assert set(case) <= KEYS, case["why"]
            keys = content.get("defaults", {}) | case.get("device", {})
            yield pytest.param(keys, list(variants(case)), id=f"{path.stem}: {case['why']}")


def check(keys, inputs, expected):
    assert expected
    found = by_name(results(device_file(keys | inputs)))
    # Only a finding or a method's value may be absent, so that a mistyped name cannot pass as null.
    unknown = [name for name in expected if name not in found and not may_be_absent(name, found)]
    assert not unknown, inputs
    actual = {name: found.get(name) for name in expected}
    if isinstance(actual.get("findings"), list):
        expected = expected | {"findings": sorted(expected["findings"])}
    assert actual == {name: comparable(value, actual[name]) for name, value in expected.items()}, inputs


def may_be_absent(name, found):
    owner = name.rpartition(".")[0]
    return owner == "finding" or f"{owner}.outcome" in found


@pytest.mark.parametrize(("keys", "rows"), list(load()))
def test_case(keys, rows):
    for inputs, expected in rows:
        check(keys, inputs, expected)
