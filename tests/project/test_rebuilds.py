"""A rebuild reads only the new commits and the changed files, and still generates what a clean build would."""

import logging
import shutil
from contextlib import chdir

import pytest

from exposite.history import graph
from exposite.history.lineage import Lineage
from exposite.project import sources
from exposite.project.folders import open_project
from exposite.project.generate import generate
from exposite.project.staging import Staging
from tests.support import SVG, Sandbox, device, git, prepared_once, transmitter, tree

SENSOR, RADIO, HOST = "devices/sensor.yaml", "devices/radio.yaml", "devices/host.yaml"


def sensor(dbm):
    return device(transmitter(power=f"{dbm} dBm"), figures=[{"file": "a.svg"}])


def radio(dbm, **keys):
    return device(transmitter(power=f"{dbm} dBm"), name="Radio", **keys)


def generated(sandbox):
    project = open_project(sandbox.root / "mkdocs.yml")
    site = generate(project, project.site(), pdf=False)
    return site.files, site.date, site.warning


def generated_without_cache(sandbox):
    cache, aside = sandbox.root / ".exposite", sandbox.root.with_name("aside")
    cache.rename(aside)
    try:
        return generated(sandbox)
    finally:
        shutil.rmtree(cache)
        aside.rename(cache)


@prepared_once
def built(project):
    """Three devices on the branch main, and a branch `side` that has changed the sensor and the module."""
    project.write(SENSOR, sensor(1))
    project.write("devices/a.svg", SVG)
    project.write(RADIO, radio(1))
    project.write(HOST, device(transmitter("own"), name="Host", modules=[{"id": "m", "device": "radio"}]))
    project.commit("Add")
    project.git("switch", "-qc", "side")
    project.write(RADIO, radio(2))
    project.commit("Raise the radio", date="2026-03-02T12:00:00+01:00")
    project.git("switch", "-q", "main")
    project.write(SENSOR, sensor(3))
    project.commit("Raise the sensor", date="2026-03-03T12:00:00+01:00")
    with chdir(project.root):
        generated(project)


@pytest.fixture
def work(monkeypatch):
    """The files that are parsed before any evaluation, the commits that git compares, and the devices followed."""
    done = {"parsed": [], "compared": [], "followed": []}

    def spy(owner, name, kind, describe):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given: done[kind].extend(describe(*given)) or real(*given))

    spy(sources, "_parse", "parsed", lambda project, modules, path: [path.stem])
    spy(graph, "_read_changes", "compared", lambda repository, commits: [commit.subject for commit in commits.values()])
    spy(Lineage, "revisions", "followed", lambda lineage, devices: devices)
    return done


def test_nothing_is_read_again_if_nothing_has_changed(built, work):
    built.write(SENSOR, built.text(SENSOR))
    generated(built)
    assert work == {"parsed": [], "compared": [], "followed": []}


def test_after_one_commit_only_that_commit_and_its_device_are_read(built, work):
    built.write(SENSOR, sensor(4))
    built.commit("Again")
    generated(built)
    assert work == {"parsed": ["sensor"], "compared": ["Again"], "followed": [SENSOR]}


def test_after_a_switch_only_the_other_branch_and_the_users_of_its_files_are_read(built, work):
    built.git("switch", "-q", "side")
    generated(built)
    assert (work["parsed"], work["compared"]) == (["host", "radio", "sensor"], ["Raise the radio"])


def _amend_and_discard(project):
    project.git("commit", "-q", "--amend", "-m", "Other words")
    project.git("reflog", "expire", "--expire=now", "--all")
    project.git("gc", "-q", "--prune=now")


def _edit_and_revert(project):
    for dbm in (9, 3):
        project.write(SENSOR, sensor(dbm))
        project.commit(f"Try {dbm} dBm")


def _move(project):
    project.git("mv", SENSOR, "devices/probe.yaml")
    project.commit("Rename")


def _commit_module(project):
    project.write(RADIO, radio(30))
    project.commit("Raise the module")


def _give_the_module_id_to_another_file(project):
    project.write(RADIO, radio(1, id="old-radio"))
    project.write("devices/new.yaml", radio(20, id="radio"))
    project.commit("Replace the module")


def _commit_figure(project):
    project.write("devices/a.svg", SVG.replace("4", "5"))
    project.commit("Redraw")


def _cut_off(project):
    project.write(".git/shallow", project.git("rev-parse", "HEAD") + "\n")


def _name_a_mailmap(project):
    project.write(".git/people", "Other Name <test@example.com>\n")
    project.git("config", "mailmap.file", ".git/people")


def _lose_an_old_revision(project):
    blob = project.git("rev-parse", f"HEAD~:{SENSOR}")
    path = project.root / ".git/objects" / blob[:2] / blob[2:]
    path.chmod(0o600)
    path.unlink()
    project.write(SENSOR, sensor(5))


CHANGES = {
    "amend": lambda project: project.git("commit", "-q", "--amend", "-m", "Other words"),
    "amend, with the old commit discarded": _amend_and_discard,
    "rebase": lambda project: project.git("rebase", "-q", "side"),
    "branch switch": lambda project: project.git("switch", "-q", "side"),
    "merge": lambda project: project.git("merge", "-q", "--no-edit", "side"),
    "merge that discards a side": lambda project: project.git(
        "merge", "-q", "--no-edit", "-s", "ours", "side", date="2026-04-01T12:00:00Z"
    ),
    "reset": lambda project: project.git("reset", "-q", "--hard", "HEAD~"),
    "reset that keeps the files": lambda project: project.git("reset", "-q", "HEAD~"),
    "edit and revert": _edit_and_revert,
    "move": _move,
    "edited module": lambda project: project.write(RADIO, radio(30)),
    "committed module": _commit_module,
    "module's id in another file": _give_the_module_id_to_another_file,
    "committed figure": _commit_figure,
    "history cut off": _cut_off,
    "replaced commit": lambda project: project.git("replace", "--graft", "HEAD"),
    "mailmap": lambda project: project.write(".mailmap", "Other Name <test@example.com>\n"),
    "configured mailmap": _name_a_mailmap,
    "lost object": _lose_an_old_revision,
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_rebuild_equals_a_clean_build(built, change):
    before = generated(built)
    CHANGES[change](built)
    assert before != generated(built) == generated_without_cache(built)


def test_a_shallow_clone_can_take_over_the_cache_and_be_deepened(built, tmp_path, monkeypatch):
    whole = generated(built)
    git(tmp_path, "clone", "-q", "--depth=1", built.root.as_uri(), "clone")
    clone = Sandbox(tmp_path / "clone")
    shutil.copytree(built.root / ".exposite", clone.root / ".exposite")
    monkeypatch.chdir(clone.root)
    assert whole != generated(clone) == generated_without_cache(clone)
    clone.git("fetch", "-q", "--unshallow")
    assert generated(clone) == whole


@pytest.mark.parametrize("folder", ["commits", "files"])
def test_a_damaged_record_of_commits_or_files_is_made_again(built, folder):
    before = generated(built)
    (entry,) = (built.root / ".exposite" / folder).iterdir()
    sound = entry.read_bytes()
    assert b"sensor" in sound
    entry.write_bytes(sound.replace(b"sensor", b"censor"))
    assert generated(built) == before
    assert entry.read_bytes() == sound


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda project: (project.root / "devices/a.svg").unlink(), "does not exist"),
        (lambda project: project.write("devices/a.svg", "text"), "is not a PNG"),
        (lambda project: (project.root / RADIO).unlink(), "host.yaml:"),
        (lambda project: project.write("devices/copy.yaml", radio(1, id="radio")), "is the id of both"),
        (lambda project: project.write("devices/copy.yaml", radio(1, id="sensor")), "is also that of"),
    ],
)
def test_a_problem_that_another_file_causes_in_an_unchanged_file_is_reported(built, change, message):
    change(built)
    done = built.run("generate")
    assert (done.exit_code, message in done.stderr) == (2, True)


def test_only_those_files_of_devices_are_staged_that_the_site_lacks(built, monkeypatch, caplog):
    built.ok("build", "--no-pdf")
    before, staged, publish = tree(built.root / "site"), [], Staging.publish
    built.write("site/devices/host/index.html", "damaged")
    (built.root / "site/devices/sensor/figure-1.svg").unlink()

    def publishing(staging, *given):
        staged.extend(tree(staging.folder / "devices"))
        publish(staging, *given)

    monkeypatch.setattr(Staging, "publish", publishing)
    with caplog.at_level(logging.INFO, "mkdocs.commands.build"):
        built.ok("build", "--no-pdf")
    assert staged == ["host/index.html", "sensor/figure-1.svg"]
    assert tree(built.root / "site") == before
    assert ("Cleaning site directory" in caplog.text, "Page skipped" in caplog.text) == (True, False)
