import hashlib

import pytest

from tests.support import PNG, SVG, Sandbox, as_bytes, device, git, prepared_once, run, transmitter


def at(dbm, name="Sensor", **keys):
    return device(transmitter(power=f"{dbm} dBm", gain="2.15 dBi"), name=name, **keys)


@prepared_once
def changed(project):
    for name in ("better", "worse", "failing", "same", "gone"):
        project.write(f"devices/{name}.yaml", at(10, name))
    project.commit()
    project.write("devices/better.yaml", at(9, "better"))
    project.write("devices/worse.yaml", at(13, "worse"))
    project.write("devices/failing.yaml", at(40, "failing"))
    project.write("devices/same.yaml", b"# a comment\r\n" + as_bytes(at(10, "same")).replace(b"20 cm", b"200 mm"))
    project.write("devices/new.yaml", at(10, "new"))
    (project.root / "devices/gone.yaml").unlink()


def test_the_changes_for_the_worse_come_first(changed):
    devices = changed.json("diff", "HEAD")["devices"]
    assert [(each["id"], each["status"], each["direction"]) for each in devices] == [
        ("failing", "changed", "worse"),
        ("worse", "changed", "worse"),
        ("gone", "removed", "same"),
        ("new", "added", "same"),
        ("better", "changed", "better"),
    ]
    assert (devices[0]["old"]["verdict"], devices[0]["new"]["verdict"]) == ("exempt", "exceeds")
    assert devices[1]["inputs"] == [{"key": ["transmitters", "tx", "power"], "old": "10 dBm", "new": "13 dBm"}]
    (result,) = devices[1]["results"]
    assert (result["old"]["margin_db"], result["new"]["margin_db"]) == pytest.approx((18.8536, 15.8536), abs=1e-4)


def test_two_revisions_and_ranges_give_what_the_work_tree_gave(changed):
    expected = changed.json("diff", "HEAD")["devices"]
    changed.commit()
    for revisions in (["HEAD~", "HEAD"], ["HEAD~..HEAD"], ["HEAD~...main"]):
        assert changed.json("diff", *revisions)["devices"] == expected
    assert changed.ok("diff", "HEAD").stdout == "No device changed.\n"


def test_terminal_and_markdown(changed):
    terminal, markdown = changed.ok("diff", "HEAD").stdout, changed.ok("diff", "HEAD", "--markdown").stdout
    assert terminal.startswith("failing (failing): worse. Exempt → Exceeds the limit; pass margin 24.86 dB → −5.14 dB.")
    assert "  Conducted power of tx: 10 dBm → 13 dBm.\n" in terminal
    assert "| Conducted power of tx: 10 dBm → 13 dBm. |\n" in markdown
    assert "| tx | United States | Exempt | 18.85 dB → 15.85 dB | worse |\n" in markdown


def test_more_power_is_worse_even_when_another_method_shows_a_greater_margin(project):
    project.write("devices/a.yaml", at(-0.1))  # 0.1 dB under 1 mW
    project.commit()
    project.write("devices/a.yaml", at(3))  # 25.85 dB under the ERP threshold
    assert project.json("diff", "HEAD")["devices"][0]["direction"] == "worse"


def test_a_rename_is_one_device_whose_link_changes(project):
    project.write("devices/old.yaml", at(10))
    project.commit()
    project.git("mv", "devices/old.yaml", "devices/new.yaml")
    assert "Its id was old, so the address of its page changes" in project.ok("diff", "HEAD").stdout
    project.write("devices/new.yaml", at(10, id="old"))
    assert project.json("diff", "HEAD")["devices"] == []


def test_a_changed_figure_is_a_changed_input(tmp_path):
    project = Sandbox.start(tmp_path / "inner")
    git(tmp_path, "init", "-q")
    project.write("devices/a.yaml", at(10, figures=[{"file": "../a.svg"}]))
    project.write("a.svg", SVG)
    project.commit()
    assert project.json("diff", "HEAD")["devices"] == []
    project.write("a.svg", SVG.replace("4", "5"))
    assert project.json("diff", "HEAD")["devices"][0]["inputs"][0]["key"] == ["figures", "1", "file"]


def test_an_old_file_that_does_not_parse_is_shown_but_a_bad_work_tree_is_refused(project):
    project.write("devices/a.yaml", "name: [")
    project.commit()
    assert project.run("diff", "HEAD").exit_code == 2
    project.write("devices/a.yaml", at(40))
    (found,) = project.json("diff", "HEAD")["devices"]
    assert (found["status"], found["new"]["verdict"], found["direction"]) == ("unreadable", "exceeds", "worse")
    assert ":devices/a.yaml:" in found["problems"][0]


@pytest.mark.parametrize(
    "revision", ["nope", "--output=written", "HEAD:devices", "HEAD; touch written", "^HEAD", "", "HEAD..--all"]
)
def test_a_revision_is_never_an_option_or_a_command(changed, revision):
    done = run("diff", "--", revision)
    assert done.exit_code == 2
    assert "is not a commit" in done.stderr
    assert not (changed.root / "written").exists()


def test_devices_in_a_submodule_are_not_reported_as_unchanged(changed):
    changed.git("update-index", "--add", "--cacheinfo", f"160000,{changed.git('rev-parse', 'HEAD')},devices/vendor")
    changed.git("commit", "-q", "-m", "Add a submodule")
    done = changed.run("diff", "HEAD~", "HEAD")
    assert (done.exit_code, "submodule" in done.stderr) == (2, True)


def test_without_a_repository(project):
    done = project.run("diff", "HEAD")
    assert (done.exit_code, "not in a git repository" in done.stderr) == (2, True)


def pointer(content):
    digest = hashlib.sha256(content).hexdigest()
    return f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize {len(content)}\n"


@pytest.mark.parametrize("figure", [pointer(PNG), "not an image", None])
def test_no_figure_hides_a_lost_verdict(project, figure):
    if figure:
        project.write("devices/a.png", figure)
    project.write("devices/a.yaml", at(10, figures=[{"file": "a.png"}]))
    project.commit()
    project.write("devices/a.yaml", at(40, figures=[{"file": "a.png"}]))
    (in_work_tree,) = project.json("diff", "HEAD")["devices"]
    project.commit()
    (committed,) = project.json("diff", "HEAD~", "HEAD")["devices"]
    for found in (in_work_tree, committed):
        assert (found["status"], found["old"]["verdict"], found["new"]["verdict"]) == ("changed", "exempt", "exceeds")
        assert [each["key"][-1] for each in found["inputs"]] == ["power"]
        assert len(found["warnings"]) == (0 if figure else 2)


def test_a_pointer_is_compared_with_the_image_that_it_stands_for(project):
    project.write("devices/a.yaml", at(10, figures=[{"file": "a.png"}]))
    project.write("devices/a.png", pointer(PNG))
    project.commit()
    assert "is a Git LFS pointer, not the image; install Git LFS" in project.run("check").stderr
    project.write("devices/a.png", PNG)
    assert project.json("diff", "HEAD")["devices"] == []
    project.write("devices/a.png", pointer(PNG + b"more"))
    assert project.json("diff", "HEAD")["devices"][0]["inputs"][0]["key"] == ["figures", "1", "file"]


def test_changed_settings_are_shown_with_the_devices_that_they_concern(project):
    project.write("devices/near.yaml", at(0, "Near", rules=["ised-issue6"], distance="5 mm"))
    project.write("devices/far.yaml", at(0, "Far"))
    project.commit()
    project.write("exposite.yml", "# Only a comment")
    assert project.json("diff", "HEAD")["settings"] is None

    project.write("exposite.yml", "confirmed: [{value: ised-issue6-sar-table, by: '*Us*'}]\nwithdrawn: [a/b, c/d]")
    found = project.json("diff", "HEAD")
    assert (found["devices"], found["settings"]["devices"]) == ([], ["near"])
    assert found["settings"]["inputs"] == [
        {"key": ["confirmed", "ised-issue6-sar-table", "by"], "old": None, "new": "*Us*"},
        {"key": ["withdrawn"], "old": None, "new": "a/b, c/d"},
    ]
    assert "these devices say: near." in project.ok("diff", "HEAD").stdout
    assert "| not set | &#42;Us&#42; |" in project.ok("diff", "HEAD", "--markdown").stdout
    project.commit()
    assert project.json("diff", "HEAD~", "HEAD")["settings"] == found["settings"]


def test_old_settings_that_do_not_parse_hide_no_change(changed):
    changed.write("exposite.yml", "confirmed: [")
    changed.git("commit", "-q", "-m", "Break the settings", "exposite.yml")
    changed.write("exposite.yml", "")
    found = changed.json("diff", "HEAD")
    assert (len(found["devices"]), ":exposite.yml:" in found["settings"]["problems"][0]) == (5, True)
