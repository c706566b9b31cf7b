"""A later version is played by changing a rule, or by changing what a release stored."""

import hashlib
import json
import re
import shutil

import pytest

from exposite.device.inputs import fingerprint
from exposite.rules.fcc import one_milliwatt
from tests.support import REPOSITORY, device, prepared_once, read, transmitter

BARE = "reviewed: [{release: sensor/rev-a, by: Compliance, note: Still passes}]"


@prepared_once
def released(project):
    project.write(
        "devices/sensor.yaml", device(transmitter("audit"), transmitter("b", power="-9 dBm"), distance="3 cm")
    )
    project.ok("release", "sensor", "rev-a")


def rewrite(project, name, change):
    """Gives a stored file other content, with a checksum that holds."""
    path = project.root / "releases/sensor/rev-a" / name
    old = path.read_bytes()
    path.write_bytes(change(old))
    sums = path.with_name("SHA256SUMS")
    before, after = (hashlib.sha256(data).hexdigest().encode() for data in (old, path.read_bytes()))
    sums.write_bytes(sums.read_bytes().replace(before, after))


def stored_as(project, edit):
    def change(data):
        results = json.loads(data)
        edit(results["devices"][0])
        return json.dumps(results).encode()

    rewrite(project, "results.json", change)


def first(stored):
    return stored["assessments"][0]["transmitters"][0]


def group(stored):
    return stored["assessments"][0]["groups"][0]


def terms(stored):
    return next(check["terms"] for check in group(stored)["checks"] if check["terms"])


def printed_entry(done):
    entry = re.search(r"^reviewed:\n(  .*\n)+", done.stdout, re.MULTILINE)[0]
    return entry.replace("by:", "by: Compliance").replace("note:", "note: Still passes")


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (lambda stored: stored["findings"].clear(), "is new today: "),
        (lambda stored: stored["findings"].append({"code": "unconfirmed-source"}), "is no longer there today"),
        (lambda stored: stored.update(power_limited_by="fcc-60f"), 'power_limited_by was "fcc-60f"'),
        (lambda stored: first(stored)["headroom"].update(power_db=99.0), "headroom/power_db was 99"),
        (lambda stored: first(stored).update(headroom=None), "headroom was null"),
        (lambda stored: first(stored).update(decided_by="mpe", margin_db=1.0), 'decided_by was "mpe"'),
        (lambda stored: first(stored)["checks"].pop(0), "checks/one-milliwatt is new today"),
        (lambda stored: stored["markets"][0].update(manual_statement={"en": "Keep 23 cm."}), "gave 23 cm and gives"),
    ],
)
def test_advice_that_changed_is_a_notice(released, edit, says):
    stored_as(released, edit)
    out = released.ok("verify").stdout
    assert out.startswith("sensor rev-a: ok\n  notice: ")
    assert says in out


def test_a_new_key_new_wording_and_noise_are_not_mentioned(released):
    def edit(stored):
        del stored["margin_db"], first(stored)["values"]["erp_mw"]
        first(stored)["checks"] = [each for each in first(stored)["checks"] if each["outcome"] != "not-applicable"]
        first(stored)["checks"][0]["ratio"] *= 1 + 1e-11
        stored["markets"][0]["conclusion"] = "Other words."

    stored_as(released, edit)
    assert released.ok("verify").stdout == "sensor rev-a: ok\nReleases checked: 1. With a mismatch: 0.\n"


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (lambda stored: stored.update(verdict="compliant"), 'verdict was "compliant" and is "exempt"'),
        (lambda stored: stored["markets"][0].update(verdict="compliant"), "markets/fcc-d04/verdict"),
        (lambda stored: group(stored).update(verdict="exceeds"), "groups/audit+b/verdict"),
        (lambda stored: first(stored)["checks"][0].update(ratio=10.000001), "ratio was 10.000001 and is 10 today"),
        (lambda stored: first(stored)["checks"][0].update(outcome="pass"), "one-milliwatt/outcome"),
        (lambda stored: first(stored)["checks"][0]["values"].update(threshold_mw=2.0), "threshold_mw was 2"),
        (lambda stored: first(stored)["checks"].append({"method": "old", "outcome": "pass"}), "old is no longer"),
        (lambda stored: first(stored)["values"].update(eirp_mw=1.0), "values/eirp_mw was 1"),
        (lambda stored: terms(stored).pop(), "is new today"),
        (lambda stored: stored.update(fingerprint="0"), 'fingerprint was "0"'),
    ],
)
def test_a_verdict_or_a_checks_figure_fails_until_it_is_reviewed(released, edit, says):
    stored_as(released, edit)
    done = released.run("verify")
    assert (done.exit_code, says in done.stdout) == (1, True)
    released.write("exposite.yml", printed_entry(done))
    out = released.ok("verify").stdout
    assert out.startswith("sensor rev-a: ok, with a difference reviewed by Compliance (Still passes)\n")
    assert says in out


@pytest.mark.parametrize("bare", [False, True])
def test_a_review_holds_for_that_difference_only(released, monkeypatch, bare):
    monkeypatch.setattr(one_milliwatt, "THRESHOLD_MW", 2.0)
    released.write("exposite.yml", BARE if bare else printed_entry(released.run("verify")))
    assert ("add `difference: " in released.ok("verify").stdout) == bare
    released.ok("verify")
    if not bare:
        shutil.rmtree(released.root / ".exposite")

    monkeypatch.setattr(one_milliwatt, "THRESHOLD_MW", 3.0)
    done = released.run("verify")
    assert (done.exit_code, "was of another difference" in done.stdout) == (1, True)
    released.write("exposite.yml", printed_entry(done))
    released.ok("verify")


def test_a_later_notice_does_not_undo_a_review(released):
    stored_as(released, lambda stored: first(stored)["checks"][0].update(ratio=9.0))
    released.write("exposite.yml", printed_entry(released.run("verify")))
    stored_as(released, lambda stored: stored["findings"].clear())
    assert "is new today" in released.ok("verify").stdout


def test_a_review_written_in_advance_covers_nothing(released, monkeypatch):
    released.write("exposite.yml", BARE)
    assert "can go" in released.ok("verify").stdout
    monkeypatch.setattr(one_milliwatt, "THRESHOLD_MW", 2.0)
    assert released.run("verify").exit_code == 1


def test_a_review_clears_neither_another_release_nor_damage(released, monkeypatch):
    released.ok("release", "sensor", "rev-b")
    monkeypatch.setattr(one_milliwatt, "THRESHOLD_MW", 2.0)
    released.write("exposite.yml", BARE)
    done = released.run("verify")
    assert (done.exit_code, "rev-a: ok" in done.stdout, "rev-b: MISMATCH" in done.stdout) == (1, True, True)
    released.write("releases/sensor/rev-a/fcc-d04.pdf", b"x")
    assert "rev-a: MISMATCH" in released.run("verify").stdout


def test_a_stored_input_that_is_refused_today_can_be_reviewed(released):
    rewrite(released, "device.yaml", lambda data: data + b"colour: red\n")
    done = released.run("verify")
    assert (done.exit_code, "refuses this stored input" in done.stdout) == (1, True)
    released.write("exposite.yml", printed_entry(done))
    released.ok("verify")


@pytest.mark.parametrize(
    ("entry", "exit_code", "says"),
    [
        ("{release: rev-a, by: Us}", 2, "exposite.yml:1:22: release: 'rev-a' does not name a release"),
        ("{release: sensor/rev-a, by: }", 2, "has no value"),
        ("{release: sensor/rev-a, by: Us, difference: all}", 2, "copy it from `exposite verify`"),
        ("{release: sensor/rev-z, by: Us}", 0, "there is no releases/sensor/rev-z"),
    ],
)
def test_a_wrong_entry_is_pointed_out(released, entry, exit_code, says):
    released.write("exposite.yml", f"reviewed: [{entry}]")
    done = released.run("verify")
    assert (done.exit_code, says in done.output) == (exit_code, True)


def test_the_examples_releases_hold_without_a_review(project):
    shutil.copytree(REPOSITORY / "releases", project.root / "releases")
    assert "linnet-watch rev-a: ok\n" in project.ok("verify").stdout


def test_a_fingerprint_from_before_periods_entered_it_is_accepted(project):
    project.write("devices/sensor.yaml", device(transmitter(duty="2 min / 5 min")))
    project.ok("release", "sensor", "rev-a")
    # Version 1.1 gave this file the fingerprint of a plain 40 %.
    today, earlier = (fingerprint(read(device(transmitter(duty=duty)))) for duty in ("2 min / 5 min", "40 %"))
    assert today != earlier
    for name in ("results.json", "release.json"):
        rewrite(project, name, lambda data: data.replace(today.encode(), earlier.encode()))
    assert earlier in project.text("releases/sensor/rev-a/release.json")
    assert "sensor rev-a: ok" in project.ok("verify").stdout
