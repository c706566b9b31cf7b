"""A cited commit holds exactly the bytes that were assessed, whatever shape the history has."""

import random
import subprocess

import pytest

from exposite.history.log import read_history
from tests.history.test_log import at, history, subjects
from tests.site_reading import pdf_pages
from tests.support import SVG, as_bytes

FIGURE = {"figures": [{"file": "a.svg"}]}


def day(number):
    return {"date": f"2026-01-{number:02}T12:00:00Z"}


def merge(project, branch, files, **options):
    """A merge that ends with these files, whether or not there was a conflict."""
    try:
        project.git("merge", "-q", "--no-ff", "--no-commit", branch)
    except subprocess.CalledProcessError as conflict:
        assert b"CONFLICT" in conflict.stdout
    for name, content in files.items():
        project.write(name, content)
    return project.commit("Merge", **options)


@pytest.mark.parametrize(("dbm", "kept"), [(11, "Ours"), (20, "Theirs"), (15, "Merge")])
@pytest.mark.parametrize("days", [(2, 3), (3, 2)])
def test_the_side_of_a_conflict_that_was_kept_is_cited(project, dbm, kept, days):
    project.write("devices/sensor.yaml", at(10))
    project.commit("Add", **day(1))
    project.git("branch", "side")
    commits = {}
    for subject, branch, power, number in zip(("Theirs", "Ours"), ("side", "main"), (20, 11), days, strict=True):
        project.git("switch", "-q", branch)
        project.write("devices/sensor.yaml", at(power))
        project.write(f"devices/{branch}.yaml", at(1, name=branch))  # so that the merge equals neither parent
        commits[subject] = project.commit(subject, **day(number))
    commits["Merge"] = merge(project, "side", {"devices/sensor.yaml": at(dbm)}, **day(4))

    _, rows = history(project)
    assert set(subjects(rows)) == ({"Merge", "Ours", "Theirs", "Add"} if kept == "Merge" else {kept, "Add"})
    assert (subjects(rows)[0], f"→ {dbm} dBm" in rows[0][2]) == (kept, True)
    assert commits[kept][:12] in project.text("docs/devices/sensor/index.md")
    project.ok("release", "sensor", "a")
    exhibit = "".join(pdf_pages((project.root / "releases/sensor/a/fcc-d04.pdf").read_bytes()))
    assert [name for name, commit in commits.items() if commit[:12] in exhibit] == [kept]


def test_only_the_merge_holds_a_file_from_one_side_and_a_figure_from_the_other(project):
    project.write("devices/sensor.yaml", at(10, **FIGURE))
    project.write("devices/a.svg", SVG)
    project.commit("Add", **day(1))
    project.git("switch", "-q", "-c", "side")
    project.write("devices/a.svg", SVG.replace("4", "5"))
    project.commit("Redraw", **day(2))
    project.git("switch", "-q", "main")
    project.write("devices/sensor.yaml", at(11, **FIGURE))
    project.commit("Raise", **day(3))
    merge(project, "side", {}, **day(4))
    assert subjects(history(project)[1]) == ["Merge", "Raise", "Redraw", "Add"]


@pytest.mark.parametrize("seed", range(6))
def test_random_histories_agree_with_git_and_cite_the_bytes_of_head(project, seed):
    """Git's own simplified log of the same two paths is the reference. The clocks are wrong on purpose."""
    draw = random.Random(seed)
    contents = {
        "devices/sensor.yaml": lambda: as_bytes(at(draw.randrange(3), **FIGURE)),
        "devices/a.svg": lambda: SVG.replace("4", str(draw.randrange(3))),
        "devices/other.yaml": lambda: as_bytes(at(draw.randrange(99), name="Other")),
    }
    for name, content in contents.items():
        project.write(name, content())
    project.commit()
    for branch in "ab":
        project.git("branch", branch)
    for _ in range(24):
        here, there = draw.sample(["main", "a", "b"], 2)
        project.git("switch", "-q", here)
        when = day(draw.randrange(1, 29))
        if draw.random() < 0.4:
            sides = {name: project.git("show", f"{draw.choice([here, there])}:{name}") + "\n" for name in contents}
            merge(project, there, sides, **when)
        else:
            name = draw.choice(list(contents))
            project.write(name, contents[name]())
            project.commit(**when)

        paths = ["devices/sensor.yaml", "devices/a.svg"]
        found = [each.commit.id for each in read_history(project.root, paths[:1])[1][paths[0]]]
        assert project.git("diff", found[0], "HEAD", "--", *paths) == ""
        assert sorted(found) == sorted(project.git("log", "--format=%H", "--", *paths).split())


@pytest.mark.parametrize("mark", ["--assume-unchanged", "--skip-worktree"])
@pytest.mark.parametrize("name", ["devices/sensor.yaml", "devices/a.svg"])
def test_a_change_that_git_status_hides_is_uncommitted(project, mark, name):
    project.write("devices/sensor.yaml", at(10, **FIGURE))
    project.write("devices/a.svg", SVG)
    project.commit()
    project.git("update-index", mark, name)
    assert "ncommitted" not in history(project)[0]
    project.write(name, project.text(name) + "\n")
    assert project.git("status", "--porcelain") == ""
    assert "has uncommitted changes" in history(project)[0]
    assert f"{name} has uncommitted changes" in project.run("release", "sensor", "a").stderr


def test_a_commit_to_another_device_changes_nothing_that_a_devices_history_is_made_from(project):
    def own():
        whole, revisions = read_history(project.root, ["devices/sensor.yaml"])
        return whole.of_device(revisions["devices/sensor.yaml"][0].new), revisions

    project.write("devices/sensor.yaml", at(10))
    project.commit()
    before = own()
    project.write("devices/other.yaml", at(3, name="Other"))
    assert own() == before
    project.commit(**day(9))
    assert own() == before
    project.write("devices/sensor.yaml", project.text("devices/sensor.yaml") + "# A comment\n")
    assert own() != before


def test_a_dropped_release_is_missed_and_its_label_is_not_used_again(project):
    project.write("devices/sensor.yaml", at(10))
    project.commit()
    project.git("switch", "-q", "-c", "side")
    project.ok("release", "sensor", "on-a-branch")
    project.commit()
    project.git("switch", "-q", "main")
    project.git("merge", "-q", "-s", "ours", "-m", "Drop it", "side")

    project.git("switch", "-q", "side")
    project.commit()
    project.git("switch", "-q", "main")
    project.ok("release", "sensor", "in-a-merge")
    merge(project, "side", {})
    project.git("rm", "-q", "-r", "releases")
    project.commit()

    done = project.run("verify")
    assert done.exit_code == 1
    for label in ("on-a-branch", "in-a-merge"):
        assert f"releases/sensor/{label}:1:1: the release was committed and is gone" in done.stdout
        assert "was used before" in project.run("release", "sensor", label).stderr
