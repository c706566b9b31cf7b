"""`diff` and `release` for a team that does not use git."""

import html
import json
import zipfile
from datetime import date

import pytest

from tests.history.test_modules import host, modem
from tests.site_reading import Page
from tests.support import SVG, as_bytes, device, run, transmitter


def meter(gain="3 dBi", **keys):
    antennas = [{"id": "whip", "name": "External whip", "type": "monopole", "gain": gain}]
    bands = (
        transmitter(f"b{n}", radio="lte", band=f"LTE {n}", frequency=None, gain=None, antenna="whip") for n in (2, 4)
    )
    return device(*bands, **{"name": "Meter", "antennas": antennas, "simultaneous": "none"} | keys)


def test_diff_without_a_revision_compares_each_device_with_its_latest_release(project):
    pictured = {"figures": [{"file": "a.svg"}]}
    project.write("devices/a.svg", SVG)
    project.write("devices/meter.yaml", meter(**pictured))
    project.write("devices/draft.yaml", device())
    project.ok("release", "meter", "Rev A", "--date", "2027-03-15")
    assert project.ok("diff").stdout == (
        "No device has changed since its latest release.\n\nThese devices have no release to compare with: draft.\n"
    )

    project.write("devices/meter.yaml", meter("5 dBi", **pictured))
    printed = project.json("diff")
    (found,) = printed["devices"]
    (market,) = found["since_release"]["markets"]
    words = "Antenna gain of External whip: 3 dBi → 5 dBi. This affects 2 bands."
    assert (printed["unreleased"], found["direction"], market["filing"]) == (["draft"], "worse", "class-2")
    assert (market["causes"], [change["text"] for change in found["changes"]]) == ([words], [words])
    assert [changed["key"] for changed in market["inputs"]] == [
        ["antennas", "whip", "gain"],
        ["transmitters", "b2", "gain"],
        ["transmitters", "b4", "gain"],
    ]
    assert "Since its latest release, Rev A: worse." in project.ok("diff").stdout

    project.write("devices/meter.yaml", meter(**pictured))
    project.write("devices/a.svg", SVG.replace("4", "5"))
    assert "These changes need no filing." in project.ok("diff").stdout

    project.write("releases/meter/rev-a/device.yaml", meter("5 dBi"))
    refused = project.run("diff")
    assert (refused.exit_code, "does not match its checksum" in refused.stderr) == (2, True)


def test_two_files_need_no_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"old.yaml": meter(), "same.yaml": meter("0.85 dBd"), "What if.YML": meter("2 dBi"), "bad.yaml": "name: ["}
    files |= {"modem.yaml": modem(10), "near.yaml": host(), "far.yaml": host(distance="30 cm")}
    for name, content in files.items():
        (tmp_path / name).write_bytes(as_bytes(content))
    text = run("diff", "old.yaml", "What if.YML").stdout
    assert ("Class I permissive change" in text, "15.204(c)(4)" in text, "Its id was" in text) == (True, True, False)
    (found,) = json.loads(run("diff", "What if.YML", "old.yaml", "--json").stdout)["devices"]
    assert (found["direction"], found["markets"][0]["filing"], found["since_release"]) == ("worse", "class-2", None)
    assert run("diff", "old.yaml", "same.yaml").stdout == "The two files describe the same device.\n"
    assert "| Separation distance: 200 mm → 300 mm. |" in run("diff", "near.yaml", "far.yaml", "--markdown").stdout
    for names, says in [
        (["old.yaml"], "name a second file"),
        (["HEAD", "old.yaml"], "name a second file"),
        (["old.yaml", "gone.yaml"], "gone.yaml:1:1: the file cannot be read"),
        (["bad.yaml", "old.yaml"], "not valid YAML"),
    ]:
        refused = run("diff", *names)
        assert (refused.exit_code, says in refused.stderr) == (2, True)


def test_the_device_file_of_a_release_is_read_with_the_modules_of_that_release(project, tmp_path):
    project.write("devices/modem.yaml", modem(10))
    project.write("devices/host.yaml", host())
    project.ok("release", "host", "a")
    project.write("devices/modem.yaml", modem(11))
    zipfile.ZipFile(project.root / "releases/host/a/package.zip").extractall(tmp_path / "unpacked")
    assert "a new certification is likely" in run("diff", "releases/host/a/device.yaml", "devices/host.yaml").stdout
    assert "a new certification is likely" in run("diff", tmp_path / "unpacked/device.yaml", "devices/host.yaml").stdout


def test_a_release_has_a_date_and_its_label_as_typed(project, monkeypatch):
    def released_on(label):
        return json.loads(project.text(f"releases/meter/{label}/release.json"))["date"]

    project.write("devices/meter.yaml", meter())
    before = date.today().isoformat()
    assert "Released Meter as Rev <A>" in project.ok("release", "meter", "Rev <A>").stdout
    assert before <= released_on("rev-a") <= date.today().isoformat()
    assert "Meter: release Rev <A>" in Page(project.root / "releases/meter/rev-a/index.html").text
    assert "exists already" in project.run("release", "meter", "REV A").stderr

    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    project.ok("release", "meter", "v1.2")
    assert (
        "before the date of the earlier release" in project.ok("release", "meter", "c", "--date", "2001-02-03").stderr
    )
    assert (released_on("v1.2"), released_on("c")) == ("1970-01-02", "2001-02-03")
    assert project.ok("verify").stdout.endswith("With a mismatch: 0.\n")
    project.ok("generate")
    assert "[Rev <A>](releases/rev-a/index.html)" in html.unescape(project.text("docs/devices/meter/index.md"))


@pytest.mark.parametrize("typed", ["03/04/2027", "2027-02-30", "20270315", "", "0027-03-15"])
def test_a_date_that_could_be_misread_is_refused(project, typed):
    project.write("devices/meter.yaml", meter())
    refused = project.run("release", "meter", "a", "--date", typed)
    assert (refused.exit_code, "as in 2027-03-15" in refused.stderr) == (2, True)
    assert not (project.root / "releases/meter").exists()


def test_a_release_prints_the_warnings_that_it_freezes(project):
    project.write("devices/modem.yaml", modem(10, distance="30 cm"))
    project.write("devices/host.yaml", host())
    project.write("devices/tag.yaml", device(transmitter(power="0 dBm"), rules=["ised-issue6"], distance="5 mm"))
    assert "warning [beyond-module-approval]" in project.ok("release", "host", "a").stderr
    assert "note [unconfirmed-source]" in project.ok("release", "tag", "a").stderr
    assert "freezes" not in project.ok("release", "modem", "a").stderr
