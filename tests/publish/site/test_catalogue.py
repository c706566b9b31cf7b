"""Why the catalogue says that a device needs attention, and what the search knows of a device."""

import json

import pytest

from exposite.publish.site import attention
from tests.support import assessed, device, transmitter

HOST = device(
    name="Host",
    antennas=[{"id": "whip", "name": "External whip", "gain": "5 dBi"}],
    modules=[{"id": "m", "device": "radio", "antenna": "whip"}],
    simultaneous="none",
)
RADIO = device(transmitter("lte", band="LTE B2", frequency=None), name="Radio", model="R-1")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (device(), []),
        (device(transmitter(power="100 W")), [("fails", "tx exceeds the limit")]),
        (device(transmitter(power="1 W"), distance="5 mm"), [("fails", "tx needs an evaluation")]),
        (device(transmitter(power="20 W", duty="1 %")), [("question", "tx: the duty factor has no period")]),
        (HOST, [("warning", "Goes beyond the module's approval")]),
        (
            device(transmitter(power="1 W"), rules=["fcc-d04", "au-rps-s1"]),
            [("unconfirmed", "In the rules (Australia)")],
        ),
        (
            device(transmitter(power="100 W"), rules=["fcc-60f"]),
            [("fails", "tx exceeds the limit"), ("warning", "The rules are superseded")],
        ),
    ],
)
def test_each_reason_is_given_in_a_few_words(content, expected):
    reasons = attention.reasons(assessed(content, modules={"radio": RADIO}), None)
    assert [(reason.kind, reason.words) for reason in reasons] == expected


def test_a_long_name_is_cut_without_losing_the_reason():
    (reason,) = attention.reasons(assessed(device(transmitter(power="100 W", name="x" * 300))), None)
    assert (reason.words[:3], reason.words[-19:], len(reason.words) < 80) == ("xxx", "… exceeds the limit", True)
    (reason,) = attention.reasons(assessed(device(transmitter(power="20 W", duty="1 %", name="x" * 300))), None)
    assert reason.words.endswith("…: the duty factor has no period")


@pytest.mark.parametrize(("change", "needs_filing"), [({"gain": "3 dBi"}, True), ({"name": "Bluetooth"}, False)])
def test_only_a_change_that_needs_a_filing_is_counted(project, change, needs_filing):
    project.write("devices/sensor.yaml", device())
    project.ok("release", "sensor", "first")
    project.write("devices/sensor.yaml", device(transmitter(**change)))
    project.ok("generate")
    assert f"<b>{int(needs_filing)}</b> New filing likely" in project.text("docs/index.md")


@pytest.mark.parametrize(
    ("kind", "is_used", "heading"),
    [(None, True, "Modules"), (None, False, "Products"), ("module", False, "Modules"), ("product", True, "Products")],
)
def test_a_device_is_a_module_if_it_says_so_or_a_product_uses_it(project, kind, is_used, heading):
    project.write("devices/radio.yaml", RADIO | ({"kind": kind} if kind else {}))
    if is_used:
        project.write("devices/host.yaml", HOST)
    project.ok("generate")
    above = project.text("docs/index.md").partition("| [Radio](")[0]
    assert above.rpartition("## ")[2].startswith(heading)


def test_the_search_index_has_a_summary_of_each_device_and_no_table(project):
    project.write("devices/radio.yaml", RADIO)
    project.write("devices/host.yaml", HOST | {"fcc_id": "2ZZZZ-H1"})
    for _ in ("rendered", "from the cache"):
        project.ok("build", "--no-pdf")
        index = project.text("site/search/search_index.json")
        texts = {entry["location"]: entry["text"] for entry in json.loads(index)["docs"]}
        (summary,) = (text for location, text in texts.items() if location.startswith("devices/host/"))
        for words in ("2ZZZZ-H1", "Host is exempt", "Antennas: External whip.", "Modules: Radio (R-1).", "LTE Band 2"):
            assert words in summary
        assert "Frequency (MHz)" in project.text("site/rules/fcc-d04.html")
        assert "Frequency (MHz)" not in index
        assert project.text("site/search/search_index.js") == f"var __index = {index}"
