"""History pages, on real repositories."""

import html
import re
import shutil
import subprocess

import pytest

from exposite.history import graph
from tests.support import PNG, SVG, Sandbox, device, git, transmitter

WORSE = "**Worse: United States**<br>"


# At 20 cm, 1 mW/cm² is an EIRP of 4π × 400 mW, or 37.013 dBm. With 2.15 dBi the power passes up to 34.863 dBm.
def at(dbm, **keys):
    return device(transmitter(power=f"{dbm} dBm", gain="2.15 dBi"), description="A sensor. " * 20, **keys)


def history(project, device_id="sensor"):
    project.ok("generate")
    page = html.unescape(project.text(f"docs/devices/{device_id}/history.md"))
    rows = [line[2:-2].split(" | ") for line in page.splitlines() if line.startswith("| ")][1:]
    return page, rows


def subjects(rows):
    return [row[1].partition("<br>")[0] for row in rows]


def test_each_commit_with_its_date_author_change_and_margin(project):
    project.write("devices/sensor.yaml", at(10))
    project.commit("Add the sensor", date="2026-01-05T23:30:00-08:00", author="First Team")
    project.write("devices/other.yaml", at(3, name="Other"))
    project.commit("Add another device")
    project.write("devices/sensor.yaml", at(20))
    commit = project.commit("Raise the power", date="2026-03-02T00:10:00+09:00", author="Second Team")

    page, (newer, older) = history(project)
    assert newer[:3] == [
        "2026-03-02",
        f"Raise the power<br><code>{commit[:7]}</code> Second Team",
        WORSE + "Conducted power of tx: 10 dBm → 20 dBm.",
    ]
    assert (newer[4], older[0], older[2], older[4]) == ("14.86 dB", "2026-01-05", "Added.", "24.86 dB")
    assert "evaluated again by this version of Exposite" in page
    assert "| 2026-03-02 |" in project.text("docs/index.md")


def test_renames_are_followed_and_a_reused_name_is_another_device(project):
    project.write("devices/proto.yaml", at(10))
    project.commit("Add")
    (project.root / "devices/family").mkdir()
    project.git("mv", "devices/proto.yaml", "devices/family/Sensor.yml")
    project.commit("Rename")
    project.write(
        "devices/proto.yaml",
        "name: New\nrules: fcc-60f\ndistance: 1 m\ntransmitters: {id: a, frequency: 1 GHz, eirp: 1 W}",
    )
    project.commit("Reuse the name")

    _, rows = history(project)
    assert subjects(rows) == ["Rename", "Add"]
    assert "Renamed from devices/proto.yaml." in rows[0][2]
    assert subjects(history(project, "proto")[1]) == ["Reuse the name"]


def test_a_branch_that_edits_the_old_name_and_a_merge_are_in_the_history(project):
    project.write("devices/proto.yaml", at(10))
    project.commit("Add", date="2026-01-01T12:00:00Z")
    project.git("mv", "devices/proto.yaml", "devices/sensor.yaml")
    project.write("devices/sensor.yaml", at(10, name="Renamed"))
    project.commit("Rename", date="2026-01-02T12:00:00Z")
    project.git("switch", "-q", "-c", "side", "HEAD~")
    project.write("devices/proto.yaml", at(12))
    project.commit("Edit on a branch", date="2026-01-03T12:00:00Z")
    project.git("switch", "-q", "main")
    project.git("merge", "-q", "-m", "Merge", "side", date="2026-01-04T12:00:00Z")

    _, rows = history(project)
    assert subjects(rows) == ["Merge", "Edit on a branch", "Rename", "Add"]
    assert rows[0][2] == WORSE + "Conducted power of tx: 10 dBm → 12 dBm."


def test_a_revision_that_no_longer_parses_is_shown_as_such(project):
    for subject, content in (("Good", at(10)), ("Broken", "name: [\n"), ("Mended", at(11))):
        project.write("devices/sensor.yaml", content)
        project.commit(subject)
    _, (mended, broken, good) = history(project)
    assert "cannot be read (line 2: this is not valid YAML" in broken[2]
    assert (mended[4], broken[4], good[4]) == ("23.86 dB", "—", "24.86 dB")


def test_a_commit_to_a_figure_alone_is_in_the_history(project):
    project.write("devices/sensor.yaml", at(10, figures=[{"file": "a.svg"}]))
    project.write("devices/a.svg", SVG)
    project.commit("Add")
    project.write("devices/a.svg", SVG.replace("4", "5"))
    project.commit("Redraw")
    _, rows = history(project)
    assert [(row[2], row[4]) for row in rows] == [("The figure a.svg changed.", "24.86 dB"), ("Added.", "24.86 dB")]


def test_uncommitted_changes_are_stated(project):
    project.write("devices/sensor.yaml", at(10))
    project.commit("Add")
    assert "ncommitted" not in history(project)[0]
    project.write("devices/sensor.yaml", at(11))
    project.write("devices/new.yaml", at(11, figures=[{"file": "a.png"}]))
    project.write("devices/a.png", PNG)

    page, rows = history(project)
    assert "has uncommitted changes" in page
    assert rows[0][1:3] == ["Uncommitted changes", WORSE + "Conducted power of tx: 10 dBm → 11 dBm."]
    assert "with uncommitted changes" in project.text("docs/devices/sensor/index.md")
    assert history(project, "new")[1][0][2] == "Not yet in git."


def test_a_shallow_clone_is_stated(project, tmp_path):
    for dbm in (10, 11):
        project.write("devices/sensor.yaml", at(dbm))
        project.commit(f"At {dbm}")
    git(tmp_path, "clone", "-q", "--depth", "1", project.root.as_uri(), "shallow")
    page, rows = history(Sandbox(tmp_path / "shallow"))
    assert "This is a shallow clone" in page
    assert [row[2] for row in rows] == ["The oldest state in this clone."]


def test_a_project_that_moved_into_a_sub_folder(project):
    project.write("devices/sensor.yaml", at(10))
    project.commit("Add")
    inner = Sandbox(project.root / "hardware" / "rf exposure")
    inner.root.mkdir(parents=True)
    project.git("mv", "devices", "docs", "mkdocs.yml", ".gitignore", inner.root)
    project.commit("Move")
    inner.write("devices/sensor.yaml", at(11))
    page, rows = history(inner)
    assert "sub-folder hardware/rf exposure/" in page
    assert subjects(rows) == ["Uncommitted changes", "Move", "Add"]


@pytest.mark.parametrize(
    ("state", "says"),
    [("no repository", "not in a git repository"), ("no commit", "Not yet in git"), ("no git", "git is not installed")],
)
def test_without_git_or_commits_it_works_and_says_so(project, monkeypatch, state, says):
    project.write("devices/sensor.yaml", at(10))
    if state != "no repository":
        project.git("init", "-q")
    if state == "no git":
        monkeypatch.setenv("PATH", "")
    assert says in history(project)[0]


def test_a_users_git_settings_change_nothing(project):
    project.write("devices/capteur été.yaml", at(10))
    project.commit("Ajouté")
    before = history(project, "capteur-ete")
    for setting in (
        "log.showRoot=false",
        "i18n.logOutputEncoding=latin1",
        "diff.renames=copies",
        "color.ui=always",
        "format.pretty=oneline",
    ):
        project.git("config", *setting.split("="))
    project.commit("Nothing")
    assert history(project, "capteur-ete") == before
    assert subjects(before[1]) == ["Ajouté"]


def test_the_number_of_git_processes_is_fixed(project, monkeypatch):
    calls, real = [], subprocess.run

    def count(devices):
        for number in range(devices):
            project.write(f"devices/d{number}.yaml", at(devices + number, name=f"Device {number}"))
            project.commit()
        with monkeypatch.context() as patch:
            patch.setattr(
                subprocess, "run", lambda *arguments, **options: calls.append(1) or real(*arguments, **options)
            )
            calls.clear()
            project.ok("generate")
        return len(calls)

    assert 0 < count(1) == count(6)
    assert len(re.findall("A change", project.text("docs/devices/d0/history.md"))) == 2


def test_a_history_that_is_shared_among_processes_reads_the_same(project, monkeypatch):
    for number in range(7):
        project.write("devices/sensor.yaml", at(number // 2))  # every second commit changes nothing
        project.commit(f"Step {number}")
    whole = history(project)
    shutil.rmtree(project.root / ".exposite")
    monkeypatch.setattr(graph, "_COMMITS_PER_PROCESS", 1)
    assert history(project) == whole
    assert subjects(whole[1]) == ["Step 6", "Step 4", "Step 2", "Step 0"]
