"""What has changed since the latest release, as `diff`, the device page and the catalogue say it."""

import html
import json

import pytest

from exposite.history.comparison import SinceRelease
from exposite.history.releases import DEVICE, ReleaseInputs, ReleaseRecord
from exposite.rules.fcc import one_milliwatt
from tests.site_reading import Page, broken_links
from tests.support import as_bytes, assessed, device, prepared_once, transmitter

US, CANADA, EU = "fcc-d04", "ised-issue6", "eu-1999-519"
NEW_GRANT, CLASS_I, CLASS_II = "47 CFR 2.1043(a)", "47 CFR 2.1043(b)(1)", "47 CFR 2.1043(b)(2)"
ANTENNA, PORTABLE = "47 CFR 15.204(c)(4)", None


def product(wifi=(), ble=(), more=(), **keys):
    """Wi-Fi sets the pass margin. The Bluetooth transmitter takes its id from its name."""
    return device(
        transmitter("wifi", **{"power": "20 dBm"} | dict(wifi)),
        transmitter(None, **{"name": "BLE", "power": "5 dBm"} | dict(ble)),
        transmitter("srd", **{"frequency": "868 MHz", "rules": [EU]} | keys.pop("srd", {})),
        *more,
        **{"rules": [US, CANADA, EU], "simultaneous": "none"} | keys,
    )


def compared(old, new):
    fields = {"fingerprint": assessed(old).fingerprint, "label": "rev-a", "device": "sensor", "figures": {}}
    return SinceRelease(assessed(new), ReleaseInputs(ReleaseRecord.model_construct(**fields), {DEVICE: as_bytes(old)}))


def states(since):
    return [market.state for market in since.markets]


def clauses(since):
    return [pointer.clause for pointer in since.markets[0].pointers]


@pytest.mark.parametrize(
    ("new", "expected", "pointers"),
    [
        (product(), ["unchanged"] * 3, []),
        (product(wifi={"power": "100 mW"}, distance="200 mm"), ["unchanged"] * 3, []),
        (product(description="Now blue"), ["wording-only"] * 3, []),
        (product(wifi={"source": "Data sheet"}), ["wording-only"] * 3, []),
        (product(ble={"name": "Bluetooth LE"}), ["wording-only"] * 3, []),
        (product(ised_id="99999-A"), ["unchanged", "wording-only", "unchanged"], []),
        (product(srd={"power": "11 dBm"}), ["unchanged", "unchanged", "worse"], []),
        (product(distance="25 cm"), ["no-worse"] * 3, [CLASS_I]),
        (product(wifi={"gain": "1 dBi"}), ["no-worse"] * 3, []),
        (product(wifi={"power": "19 dBm"}), ["no-worse"] * 3, [CLASS_I]),
        (product(wifi={"power": "19 ± 1 dBm"}), ["no-worse"] * 3, [CLASS_I]),
        (product(wifi={"gain": "2.01 dBi"}), ["worse"] * 3, [CLASS_II]),
        (product(ble={"gain": "3 dBi"}), ["worse"] * 3, [CLASS_II]),
        (product(ble={"gain": "3 dBi"}, wifi={"gain": "0 dBi"}), ["worse"] * 3, [CLASS_II]),
        (product(ble={"name": "Bluetooth LE", "power": "6 dBm"}), ["worse"] * 3, [NEW_GRANT]),
        (product(wifi={"frequency": "2300-2480 MHz"}), ["no-worse", "worse", "no-worse"], [NEW_GRANT]),
        (product(more=[transmitter("new", power="-30 dBm")]), ["worse"] * 3, [NEW_GRANT]),
        (product(simultaneous=[["wifi", "ble"], ["srd"]]), ["worse"] * 3, [CLASS_II]),
        (product(distance="19 cm"), ["worse"] * 3, [PORTABLE, CLASS_II]),
        (product(wifi={"gain": "30 dBi"}), ["worse"] * 3, []),
    ],
)
def test_each_market_gets_its_state_and_the_united_states_its_pointers(new, expected, pointers):
    since = compared(product(), new)
    assert (states(since), clauses(since)) == (expected, pointers)
    assert [market.pointers for market in since.markets[1:] if market.pointers] == []


def test_a_market_lists_only_the_inputs_that_concern_it():
    since = compared(product(), product(srd={"power": "11 dBm"}, ble={"name": "Bluetooth LE"}))
    renamed = ["transmitters.bluetooth-le.id", "transmitters.bluetooth-le.name"]
    assert [".".join(changed.key) for changed in since.markets[0].inputs] == renamed
    assert [".".join(changed.key) for changed in since.markets[2].inputs] == [*renamed, "transmitters.srd.power"]
    assert [result.subject.key for result in since.markets[2].worse_results] == ["srd"]
    assert [market.advice.filing for market in since.markets] == ["none", "none", "review"]


def test_markets_come_and_go():
    since = compared(product(rules=[US, EU]), product(rules=[CANADA, EU]))
    assert {each.rules.id: each.state for each in since.markets} == {CANADA: "added", EU: "unchanged", US: "removed"}


def test_a_smaller_group_and_a_farther_condition_are_no_worse():
    def at(*distances):
        return product(distance=None, conditions=[{"id": f"c{cm}", "distance": f"{cm} cm"} for cm in distances])

    three, two = (product(simultaneous=groups) for groups in ([["wifi", "ble", "srd"]], [["wifi", "ble"], ["srd"]]))
    assert states(compared(three, two)) == ["unchanged", "unchanged", "no-worse"]
    assert states(compared(two, three)) == ["unchanged", "unchanged", "worse"]
    assert states(compared(at(25), at(25, 30))) == ["no-worse"] * 3
    assert states(compared(at(25), at(25, 22))) == ["worse"] * 3


def test_a_question_that_opens_is_worse_though_the_fingerprint_stays(project):
    settled, unsaid = (
        device(transmitter(power="25 dBm", gain=["2 dBi", "15 dBi"], mimo=mimo), distance="25 cm")
        for mimo in ("correlated", None)
    )
    since = compared(settled, unsaid)
    assert (states(since), clauses(since)) == (["worse"], [])

    project.write("devices/sensor.yaml", settled)
    project.commit("Add")
    project.write("devices/sensor.yaml", unsaid)
    project.commit("Leave it unsaid")
    (found,) = project.json("diff", "HEAD~", "HEAD")["devices"]
    assert (found["direction"], found["old"]["open_question"], found["new"]["open_question"]) == ("worse", False, True)
    assert "Compliant → Compliant, with an open question" in project.ok("diff", "HEAD~").stdout

    refused = project.run("release", "sensor", "rev-a")
    assert (refused.exit_code, "depends on an open question" in refused.stderr, "mimo" in refused.stderr) == (
        2,
        True,
        True,
    )
    project.ok("release", "sensor", "rev-a", "--allow-failing")
    assert json.loads(project.text("releases/sensor/rev-a/release.json"))["open_questions"] == found["open_questions"]
    project.ok("generate")
    assert project.text("docs/devices/sensor/history.md").count("with an open question") == 2
    assert "still matches its latest release" in project.text("docs/devices/sensor/index.md")


def test_a_failure_that_becomes_a_pass_with_a_question_is_no_worse_but_gets_no_class():
    # 38 dBm at half the time is 35 dBm, and 20 cm allows an EIRP of 37.013 dBm.
    failing, doubtful = (device(transmitter(power=f"{dbm} dBm", gain="0 dBi", duty="50 %")) for dbm in (41, 38))
    (market,) = compared(failing, doubtful).markets
    assert (market.old.verdict, market.new.open_question, market.state) == ("exceeds", True, "no-worse")
    assert (market.advice.filing, market.pointers) == ("review", [])


def test_a_sum_that_rises_because_a_member_became_exempt_is_not_worse(project):
    """Over 20 mW the first enters with its small SAR, and under it with nearly all of the low-power level."""
    old, new = (
        device(
            transmitter("a", power=f"{mw} mW", gain="0 dBi", measured=[{"sar_10g": "0.01 W/kg"}]),
            transmitter("b", power="0.1 mW", gain="0 dBi"),
            rules=[EU],
            distance="0 mm",
        )
        for mw in (21, 19)
    )
    assert compared(old, new).state == "no-worse"
    assert compared(new, old).state == "worse"
    project.write("devices/sensor.yaml", old)
    project.commit()
    project.write("devices/sensor.yaml", new)
    (found,) = project.json("diff", "HEAD")["devices"]
    (total,) = (each for each in found["results"] if each["kind"] == "group")
    assert (total["new"]["margin_db"] < total["old"]["margin_db"], found["direction"]) == (True, "better")


def measured(sar="0.8 W/kg", distance="5 mm", tested=(), **keys):
    result = {"sar_1g": sar, "source": "Report 1", **dict(tested)}
    return device(transmitter(**{"power": "20 dBm", "measured": [result]} | keys), distance=distance)


def measured_together(dbm, *more):
    result = {"of": ["a", "b"], "sar_1g": "0.8 W/kg", "source": "Report 1"}
    radios = transmitter("a", power=f"{dbm} dBm"), transmitter("b1", radio="b"), *more
    return device(*radios, distance="5 mm", simultaneous=[["a", "b"]], measured=[result])


AT_POWER, AT_DUTY, TENTH = {"power": "20 dBm"}, {"duty": "10 %"}, "1 ms / 10 ms"


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        (measured(), measured(power="30 dBm"), "The power rose by 10 dB"),
        (measured(duty="1 ms / 10 ms"), measured(), "The duty factor rose by 10 dB"),
        (measured(), measured(gain="3 dBi"), "Antenna gain of tx"),
        (measured(), measured(gain="1 dBi"), "Antenna gain of tx"),
        (measured(), measured(loss="1 dB"), "Cable loss of tx"),
        (measured(), measured(distance="0 mm"), "The distance is shorter"),
        (measured(), measured(frequency="5180 MHz"), "Frequencies of tx"),
        (measured(), measured(frequency="5180 MHz", id="other"), "It was made without other"),
        (measured(), measured() | {"body_part": "head"}, "It was made for the body, not the head"),
        (measured(), measured(power="19 dBm", distance="6 mm", frequency="2440 MHz"), None),
        (measured(), measured(id="other"), None),
        (measured(), measured("1 W/kg", power="21 dBm"), None),
        (measured(), measured("0.7 W/kg", gain="3 dBi"), None),
        (measured(), measured(tested={"source": "Report 2"}, gain="3 dBi"), "Antenna gain of tx"),
        (measured(tested=AT_POWER), measured(tested=AT_POWER, power="21 dBm"), None),
        (measured(), measured(tested=AT_POWER, power="21 dBm"), None),
        (measured(), measured(tested={"power": "21 dBm"}, power="21 dBm"), "The power rose by 1 dB"),
        (measured(tested=AT_POWER, power="21 dBm"), measured(power="21 dBm"), "The power rose by 1 dB"),
        (measured(tested=AT_POWER, duty=TENTH), measured(tested=AT_POWER), "rose by 10 dB"),
        (measured(tested=AT_DUTY, duty=TENTH), measured(tested=AT_DUTY, duty="1 ms / 9 ms"), None),
        (measured(tested=AT_DUTY), measured(tested=AT_DUTY, duty=TENTH, power="30 dBm"), "rose by 10 dB"),
        (measured(), measured(duty=TENTH, power="30 dBm"), "The power rose by 10 dB"),
        (measured_together(10), measured_together(13), "no longer fits a + b1. The power rose by 3 dB"),
        (measured_together(10), measured_together(10, transmitter("b2", radio="b")), "It was made without b2"),
        (measured_together(10), measured_together(9), None),
    ],
)
def test_a_measurement_that_a_change_leaves_behind_is_warned_of(project, old, new, says):
    project.write("devices/sensor.yaml", old)
    project.commit()
    project.write("devices/sensor.yaml", new)
    since, (found,) = compared(old, new), project.json("diff", "HEAD")["devices"]
    assert found["warnings"] == since.warnings
    assert [says in warning for warning in since.warnings] == ([True] if says else [])
    if says:
        assert (since.state, found["direction"]) == ("worse", "worse")


def test_a_release_that_is_refused_today_is_not_called_unchanged():
    record = ReleaseRecord.model_construct(fingerprint="", label="rev-a", device="sensor", figures={})
    since = SinceRelease(assessed(product()), ReleaseInputs(record, {DEVICE: b"name: ["}))
    assert (since.state, "not valid YAML" in since.problem) == ("unknown", True)


@prepared_once
def released(project):
    project.write("devices/sensor.yaml", product(wifi={"gain": "9 dBi"}))
    project.commit("Add")
    project.ok("release", "sensor", "z-first")
    project.write("devices/sensor.yaml", product())
    project.commit("Release, and change the antenna")
    project.ok("release", "sensor", "rev-b")
    project.commit("Release")


def test_a_corrected_rule_is_not_a_change_of_the_device(released, monkeypatch):
    monkeypatch.setattr(one_milliwatt, "THRESHOLD_MW", 1000.0)
    released.write("devices/sensor.yaml", product(notes="A note"))
    assert released.json("diff", "HEAD")["devices"][0]["since_release"]["status"] == "wording-only"


def test_diff_compares_with_the_release_however_many_commits_lie_between(released):
    released.write("devices/sensor.yaml", product(wifi={"gain": "5 dBi"}))
    released.commit()
    released.write("devices/sensor.yaml", product(wifi={"gain": "3 dBi"}))
    (found,) = released.json("diff", "HEAD")["devices"]
    since = found["since_release"]
    assert (found["direction"], since["release"], since["status"]) == ("better", "rev-b", "worse")
    market = since["markets"][0]
    assert market["inputs"] == [{"key": ["transmitters", "wifi", "gain"], "old": "2 dBi", "new": "3 dBi"}]
    # 37.013 dBm of EIRP gives 1 mW/cm² at 20 cm.
    assert (market["old"]["pass_margin_db"], market["new"]["pass_margin_db"]) == pytest.approx((15.01, 14.01), abs=0.01)
    assert ([each["subject"] for each in market["worse"]], CLASS_II in market["pointers"][0]) == (["wifi"], True)

    for flags in ([], ["--markdown"]):
        out = html.unescape(released.ok("diff", "HEAD", *flags).stdout)
        for words in ("Since its latest release, rev-b: worse.", "15.01 dB → 14.01 dB", "Class II", "only a guide"):
            assert words in out
    released.commit()
    released.git("rm", "-q", "-r", "releases")  # two commits are compared without the work tree
    assert released.json("diff", "HEAD~", "HEAD")["devices"] == [found]


def test_the_page_and_the_catalogue_say_it(released):
    released.ok("generate")
    assert "since-release" not in released.text("docs/devices/sensor/index.md")
    assert "(devices/sensor/releases/rev-b/index.html), unchanged" in released.text("docs/index.md")

    released.write(
        "devices/sensor.yaml", product(srd={"power": "11 dBm"}, notes="<b>2ZZZZ|A", wifi={"power": "19 dBm"})
    )
    released.ok("build", "--no-pdf")
    page = Page(released.root / "site/devices/sensor/index.html").text
    assert (
        "has changed since its latest release, rev-b: worse (European Union); no worse (United States, Canada)." in page
    )
    for words in ("Changes since release rev-b", "<b>2ZZZZ|A", "Class I permissive change"):
        assert words in page
    assert "worse (European Union)" in Page(released.root / "site/index.html").text
    assert broken_links(released.root / "site") == []
