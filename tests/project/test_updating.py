"""The folder `site/` stays what it is, and its files change all together or not at all."""

import errno
import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from mkdocs import utils
from mkdocs.structure.files import Files

from exposite.project import updating
from exposite.project.folders import find_project
from exposite.project.lock import locked
from tests.processes import Command
from tests.support import device, git, mkdocs, prepared_once, transmitter, tree


@prepared_once
def edited(project):
    """Built, and then one device is changed, one added and one removed."""
    for name in ("sensor", "same", "old"):
        project.write(f"devices/{name}.yaml", device(name=name))
    project.ok("build", "--no-pdf")
    project.write("devices/sensor.yaml", device(transmitter(power="100 W"), name="sensor"))
    (project.root / "devices/old.yaml").rename(project.root / "devices/new.yaml")


def everything(folder):
    return tree(folder), sorted(folder.rglob("*"))


def test_the_folder_keeps_its_identity_its_mode_and_a_repository_inside_it(edited):
    site = edited.root / "site"
    git(site, "init", "-q")
    (site / "empty").mkdir()
    site.chmod(0o2770)
    before = site.stat()
    edited.ok("build", "--no-pdf")
    assert (site.stat().st_ino, site.stat().st_mode) == (before.st_ino, before.st_mode)
    assert Path(git(site, "rev-parse", "--show-toplevel")) == site
    assert (site / "empty").is_dir()
    assert sorted(path.name for path in (site / "devices").iterdir()) == ["changes.html", "new", "same", "sensor"]


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="it needs the right to give away a folder")
def test_new_files_get_the_group_of_the_folder(edited):
    site = edited.root / "site"
    os.chown(site, -1, 4321)
    site.chmod(0o2775)
    edited.ok("build", "--no-pdf")
    page = (site / "devices/new/index.html").stat()
    assert (page.st_gid, bool(page.st_mode & stat.S_IRGRP)) == (4321, True)


def test_only_what_changed_is_written(edited):
    site = edited.root / "site"
    before = tree(site)
    for name in before:
        os.utime(site / name, (0, 0))
    edited.ok("build", "--no-pdf")
    after = tree(site)
    written = {name for name in after if (site / name).stat().st_mtime}
    assert written == {name for name in after if after[name] != before.get(name)}
    assert "devices/sensor/index.html" in written
    assert "devices/same/index.html" not in written


@pytest.mark.parametrize(
    "name", ["site/devices/sensor/results.json", "site/devices/old/index.html", "docs/results.csv"]
)
def test_a_file_that_is_open_is_named_before_anything_changes(edited, monkeypatch, name):
    folder = edited.root / name.partition("/")[0]
    before = everything(folder)
    monkeypatch.setattr(updating, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(updating, "is_open_elsewhere", lambda path: path == edited.root / name)
    done = edited.run("build", "--no-pdf")
    assert done.exit_code == 2
    assert done.stderr.replace("\\", "/").startswith(f"{name}:1:1: another program has this file open")
    assert everything(folder) == before


def test_an_open_file_that_needs_no_change_or_is_let_go_stops_nothing(edited, monkeypatch):
    scanner = [True, True]

    def is_open(path):
        return "same" in path.parts or (path.name == "results.csv" and bool(scanner) and scanner.pop())

    monkeypatch.setattr(updating, "is_open_elsewhere", is_open)
    edited.ok("build", "--no-pdf")
    assert scanner == []


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks a file that is open")
def test_windows_tells_which_file_is_open(tmp_path):
    path = tmp_path / "exhibit.pdf"
    assert not updating.is_open_elsewhere(path)
    path.write_bytes(b"%PDF")
    with path.open("rb"):
        assert updating.is_open_elsewhere(path)
    assert not updating.is_open_elsewhere(path)


@pytest.mark.parametrize(
    ("failure", "code"), [(PermissionError(errno.EACCES, "Denied"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_failure_among_the_renames_is_undone(edited, monkeypatch, failure, code):
    site, replace = edited.root / "site", Path.replace
    before = everything(site)

    def failing(source, target):
        if target == site / "results.csv" and source.suffix == ".new":
            assert (site / "devices/new/index.html").is_file()
            raise failure
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", failing)
        done = edited.run("build", "--no-pdf")
    assert (done.exit_code, everything(site)) == (code, before)
    assert done.stderr.replace("\\", "/").startswith("site/results.csv:1:1: Denied" if code == 2 else "Interrupted")


KILLED = """
import os, sys
from pathlib import Path
from exposite.cli import main
replace = Path.replace
Path.replace = lambda old, new: os._exit(9) if new.parts[-2:] == ("site", "results.csv") else replace(old, new)
main()
"""


def test_the_next_build_mends_what_a_killed_one_left(edited):
    assert subprocess.run([sys.executable, "-c", KILLED, "build", "--no-pdf"], check=False).returncode == 9
    (edited.root / "devices/new.yaml").unlink()
    edited.ok("build", "--no-pdf")
    mended = tree(edited.root / "site")
    shutil.rmtree(edited.root / "site")
    edited.ok("build", "--no-pdf")
    assert mended == tree(edited.root / "site")


def test_a_full_disk_is_named_as_such_and_changes_nothing(edited, monkeypatch):
    site, copy = edited.root / "site", shutil.copyfile
    before = everything(site)

    def full(source, target, **options):
        if Path(target).is_relative_to(site) and Path(source).name == "results.csv":
            raise OSError(errno.ENOSPC, "No space left on device", str(source), None, str(target))
        return copy(source, target, **options)

    monkeypatch.setattr(shutil, "copyfile", full)
    done = edited.run("build", "--no-pdf")
    assert done.stderr.replace("\\", "/").startswith("site/results.csv:1:1: the disk for this file is full; free")
    assert (done.exit_code, everything(site)) == (2, before)

    def nameless(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(utils, "write_file", nameless)
    assert "the disk of the project, or that of the temporary folder, is full" in edited.run("build", "--no-pdf").stderr


def test_a_cache_that_is_deleted_during_a_build_does_not_publish_a_part(edited, monkeypatch):
    before, copy = everything(edited.root / "site"), Files.copy_static_files

    def copy_and_lose(*arguments, **options):
        copy(*arguments, **options)
        shutil.rmtree(edited.root / ".exposite/staging")

    monkeypatch.setattr(Files, "copy_static_files", copy_and_lose)
    done = edited.run("build", "--no-pdf")
    assert (done.exit_code, "deleted during the build" in done.stderr) == (2, True)
    assert everything(edited.root / "site") == before


def says_that_it_waits(command):
    while "Waiting for it to finish" not in command.stderr:
        assert command.is_running(after_seconds=0.02), command.stderr
    return command.is_running()


@pytest.mark.parametrize("command", ["exposite build --no-pdf", "exposite generate", "mkdocs build --strict --quiet"])
def test_a_second_command_waits_for_the_first_and_says_so(edited, command):
    before = tree(edited.root / "docs"), tree(edited.root / "site")
    with locked(find_project(None), pytest.fail):
        second = Command(command.split())
        assert says_that_it_waits(second)
        assert (tree(edited.root / "docs"), tree(edited.root / "site")) == before
    assert second.wait().returncode == 0
    assert (edited.root / "docs/devices/new/index.md").is_file()


def test_a_release_waits_too(edited):
    with locked(find_project(None), pytest.fail):
        second = Command(["exposite", "release", "same", "rev-a"])
        assert says_that_it_waits(second)
        assert not (edited.root / "releases").exists()
    assert (second.wait().returncode, (edited.root / "releases/same/rev-a/index.html").is_file()) == (0, True)


def test_the_lock_is_held_until_the_site_is_in_place_and_not_after_a_failure(edited, monkeypatch):
    class Busy(Exception):
        pass

    def busy(_):
        raise Busy

    def swap_in(*arguments):
        with pytest.raises(Busy), locked(find_project(None), busy):
            pass
        folders.append(arguments[-1].name)
        real(*arguments)

    real, folders = updating._swap_in, []
    monkeypatch.setattr(updating, "_swap_in", swap_in)
    edited.ok("build", "--no-pdf")
    assert folders == ["docs", "site"]
    edited.write("devices/sensor.yaml", "name: [")
    assert edited.run("build").exit_code == 2
    with locked(find_project(None), pytest.fail):
        pass


def test_a_first_dirty_build_is_a_build_like_any_other(project):
    project.write("devices/sensor.yaml", device())
    assert Command(["mkdocs", "build", "--dirty"]).wait().returncode == 0
    dirty = tree(project.root / "site")
    project.ok("build")
    assert tree(project.root / "site") == dirty


def test_a_site_that_mkdocs_built_alone_is_taken_over(project):
    config = project.text("mkdocs.yml")
    project.write("mkdocs.yml", "site_name: Ours\ntheme: {name: material}\n")
    project.write("docs/gone.md", "# Gone")
    assert mkdocs(project).returncode == 0
    project.write("site/CNAME", "ours")
    project.write("site/by-hand.html", "ours")
    (project.root / "docs/gone.md").unlink()
    project.write("mkdocs.yml", config)
    project.ok("build")
    assert (project.text("site/CNAME"), project.text("site/by-hand.html")) == ("ours", "ours")
    assert "RF exposure" in project.text("site/about.html")
    assert not (project.root / "site/gone.html").exists()


def test_a_page_may_become_a_folder_or_change_its_letter_case(project):
    for name in ("Notes.txt", "notes.txt", "notes.txt/inside.txt", "notes.txt"):
        path = project.write(f"docs/{name}", "the same")
        project.ok("build")
        assert [each for each in tree(project.root / "site") if each.lower().startswith("notes")] == [name]
        path.unlink()
        if "/" in name:
            path.parent.rmdir()


def test_a_generated_page_that_came_with_a_clone_is_replaced(edited):
    page = edited.text("docs/index.md")
    shutil.rmtree(edited.root / "docs")
    edited.write("docs/index.md", page)
    edited.ok("build", "--no-pdf")
    assert edited.text("docs/index.md") != page
