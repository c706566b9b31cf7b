"""History, diffs and releases of a host follow the file of its module."""

import json
import zipfile

import pytest

from tests.history.test_log import history, subjects
from tests.history.test_merges import day, merge
from tests.site_reading import Page, broken_links
from tests.support import as_bytes, device, prepared_once, transmitter


# At 20 cm, 1 mW/cm² is an EIRP of 37.013 dBm. With 2.15 dBi the power passes up to 34.863 dBm.
def modem(dbm, **keys):
    entry = transmitter("lte", power=f"{dbm} dBm", gain="2.15 dBi")
    return device(entry, **{"name": "Modem", "description": "A modem. " * 20} | keys)


def host(module="modem", **keys):
    modules = [{"id": "cell", "device": module}]
    return {"name": "Host", "rules": ["fcc-d04"], "distance": "20 cm", "modules": modules} | keys


@prepared_once
def fitted(project):
    project.write("devices/parts/modem.yaml", modem(10))
    project.commit("Add the modem", **day(1))
    project.write("devices/host.yaml", host())
    project.write("devices/unrelated.yaml", device())
    project.commit("Add the host", **day(2))


def margins(rows):
    return [row[4] for row in rows]


def test_a_commit_to_a_module_is_in_its_hosts_history_and_is_cited(fitted):
    history(fitted, "host")  # so that the cache has it
    fitted.write("devices/parts/modem.yaml", modem(20))
    page, rows = history(fitted, "host")
    assert (subjects(rows)[0], "has uncommitted changes" in page) == ("Uncommitted changes", True)
    commit = fitted.commit("Raise the modem", **day(3))

    _, rows = history(fitted, "host")
    assert (subjects(rows), margins(rows)) == (["Raise the modem", "Add the host"], ["14.86 dB", "24.86 dB"])
    assert rows[0][2].endswith("**<br>Conducted power of cell-lte: 10 dBm → 20 dBm.")
    assert f"{commit[:12]}, 2026-01-03 (" in fitted.text("docs/devices/host/index.md")
    assert subjects(history(fitted, "unrelated")[1]) == ["Add the host"]


def test_each_revision_uses_the_module_that_it_named_as_it_was_then(fitted):
    fitted.git("mv", "devices/parts/modem.yaml", "devices/Old Part.yaml")
    fitted.write("devices/Old Part.yaml", modem(11, id="modem"))
    fitted.commit("Move the modem", **day(3))
    fitted.write("devices/next.yaml", modem(30, name="Next"))
    fitted.commit("Add another", **day(4))
    fitted.write("devices/host.yaml", host("Next"))
    fitted.commit("Fit the other", **day(5))
    fitted.git("rm", "-q", "devices/Old Part.yaml")
    fitted.commit("Delete the modem", **day(6))
    _, rows = history(fitted, "host")
    assert subjects(rows) == ["Fit the other", "Move the modem", "Add the host"]
    assert margins(rows) == ["4.86 dB", "23.86 dB", "24.86 dB"]


def test_a_revision_whose_module_is_broken_or_missing_says_so(fitted):
    fitted.write("devices/parts/modem.yaml", "name: [\n")
    fitted.commit("Break", **day(3))
    fitted.git("rm", "-q", "devices/parts/modem.yaml")
    fitted.commit("Delete", **day(4))
    fitted.write("devices/modem.yaml", modem(10))
    fitted.commit("Restore", **day(5))
    _, (restored, deleted, broken, _) = history(fitted, "host")
    assert "line 2 of devices/parts/modem.yaml: this is not valid YAML" in broken[2]
    assert "the module 'modem' is not in this revision" in deleted[2]
    assert restored[4] == "24.86 dB"
    statuses = {each["id"]: each["status"] for each in fitted.json("diff", "HEAD~", "HEAD")["devices"]}
    assert statuses == {"host": "unreadable", "modem": "added"}


def test_only_the_merge_holds_the_host_of_one_side_and_the_module_of_the_other(fitted):
    fitted.git("switch", "-q", "-c", "side")
    fitted.write("devices/parts/modem.yaml", modem(20))
    fitted.commit("Raise the modem", **day(3))
    fitted.git("switch", "-q", "main")
    fitted.write("devices/host.yaml", host(distance="40 cm"))
    fitted.commit("Move the host", **day(4))
    commit = merge(fitted, "side", {}, **day(5))
    _, rows = history(fitted, "host")
    assert subjects(rows) == ["Merge", "Move the host", "Raise the modem", "Add the host"]
    assert margins(rows) == ["20.88 dB", "30.88 dB", "14.86 dB", "24.86 dB"]  # twice the distance is 6.02 dB
    assert commit[:12] in fitted.text("docs/devices/host/index.md")


def test_a_diff_of_a_module_shows_what_it_does_to_every_host(fitted):
    fitted.write("devices/far.yaml", host(name="Far", distance="1 m"))
    fitted.commit()
    fitted.write("devices/parts/modem.yaml", modem(36))
    found = fitted.json("diff", "HEAD")["devices"]
    assert [(each["id"], each["direction"], each["new"]["verdict"], each["modules"]) for each in found] == [
        ("host", "worse", "exceeds", ["modem"]),
        ("modem", "worse", "exceeds", []),
        ("far", "worse", "exempt", ["modem"]),
    ]
    assert "Its module modem changed." in fitted.ok("diff", "HEAD").stdout
    fitted.commit()
    fitted.write("devices/parts/modem.yaml", modem(1))
    assert fitted.json("diff", "HEAD~", "HEAD")["devices"] == found


def test_a_host_is_listed_only_if_the_change_to_its_module_concerns_it(fitted):
    fitted.write("devices/parts/modem.yaml", modem(10, notes="A note"))
    assert [each["id"] for each in fitted.json("diff", "HEAD")["devices"]] == ["modem"]
    fitted.write("devices/parts/modem.yaml", modem(10, distance="30 cm"))
    found = {each["id"]: each for each in fitted.json("diff", "HEAD")["devices"]}
    assert [each["code"] for each in found["host"]["new_findings"]] == ["beyond-module-approval"]
    assert "New warning (beyond-module-approval)" in fitted.ok("diff", "HEAD").stdout


def test_a_hosts_release_holds_the_module_and_verifies_without_it(fitted, tmp_path):
    fitted.ok("release", "host", "rev-a")
    folder = fitted.root / "releases/host/rev-a"
    assert json.loads((folder / "release.json").read_bytes())["modules"] == {"modem": "module-1.yaml"}
    assert (folder / "module-1.yaml").read_bytes() == as_bytes(modem(10))
    zipfile.ZipFile(folder / "package.zip").extractall(tmp_path / "unpacked")
    assert "module-1.yaml" in Page(tmp_path / "unpacked/index.html").links
    assert broken_links(tmp_path / "unpacked") == []

    fitted.write("devices/parts/modem.yaml", modem(36))
    assert fitted.ok("verify").stdout.startswith("host rev-a: ok\nReleases")
    fitted.git("rm", "-q", "-r", "-f", "devices")
    assert fitted.ok("verify").stdout.startswith("host rev-a: ok\nReleases")
    (folder / "module-1.yaml").write_bytes(as_bytes(modem(9)))
    assert fitted.run("verify").exit_code == 1


@pytest.mark.parametrize("change", ["edited", "comment", "moved", "never committed"])
def test_an_uncommitted_module_blocks_a_release(fitted, change):
    if change == "edited":
        fitted.write("devices/parts/modem.yaml", modem(11))
    elif change == "comment":
        fitted.write("devices/parts/modem.yaml", as_bytes(modem(10)) + b"# A comment\n")
    elif change == "moved":
        (fitted.root / "devices/parts/modem.yaml").rename(fitted.root / "devices/modem.yaml")
    else:
        fitted.git("rm", "-q", "--cached", "devices/parts/modem.yaml")
        fitted.git("commit", "-q", "-m", "Forget the modem")
    done = fitted.run("release", "host", "rev-a")
    assert (done.exit_code, "modem.yaml has uncommitted changes" in done.stderr) == (2, True)
    fitted.commit()
    fitted.ok("release", "host", "rev-a")


@pytest.mark.parametrize(
    ("changed", "status"),
    [
        (modem(11), "worse"),
        (modem(9), "no-worse"),
        (modem(10, name="Modem II"), "wording-only"),
        (modem(10, notes="A note"), None),
    ],
)
def test_the_comparison_with_the_release_follows_the_module(fitted, changed, status):
    fitted.ok("release", "host", "rev-a")
    fitted.commit("Release", **day(3))
    fitted.write("devices/parts/modem.yaml", changed)
    fitted.commit("Change the modem", **day(4))
    found = [each for each in fitted.json("diff", "HEAD~", "HEAD")["devices"] if each["id"] == "host"]
    assert [each["since_release"]["status"] for each in found] == ([status] if status else [])
    assert [subject[:11] for subject in subjects(history(fitted, "host")[1])][:2] == ["Change the ", "**Release**"]
    assert ("still matches" in fitted.text("docs/devices/host/index.md")) == (status is None)


def test_a_change_of_a_shared_antenna_shows_once_in_each_product(project):
    """One product fits the antenna itself, and the other gets it with its module."""
    antennas = [{"id": "whip", "part": "rod"}]
    bands = [
        transmitter(f"b{n}", radio="lte", band=f"LTE {n}", frequency=None, gain=None, antenna="whip") for n in (2, 4)
    ]
    project.write("devices/parts/rod.yaml", "antenna: {name: External whip, type: monopole, gain: 3 dBi}")
    project.write("devices/modem.yaml", device(*bands, name="Modem", antennas=antennas, simultaneous="none"))
    project.write("devices/host.yaml", host())
    project.commit("Add", **day(1))
    project.write("devices/parts/rod.yaml", "antenna: {name: External whip, type: monopole, gain: 5 dBi}")
    project.commit("Lengthen the whip", **day(2))

    words = "Antenna gain of External whip: 3 dBi → 5 dBi. This affects 2 bands."
    devices = project.json("diff", "HEAD~", "HEAD")["devices"]
    assert {entry["id"]: [change["text"] for change in entry["changes"]] for entry in devices} == {
        "host": [words],
        "modem": [words],
    }
    assert project.ok("diff", "HEAD~").stdout.count("Its shared antenna rod changed.") == 2
    for name in ("host", "modem"):
        assert history(project, name)[1][0][2] == f"**Worse: United States**<br>{words}"
