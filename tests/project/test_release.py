import errno
import hashlib
import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest

from exposite.rules.fcc import one_milliwatt
from tests.site_reading import Page, broken_links, pdf_pages
from tests.support import SVG, Sandbox, device, git, prepared_once, transmitter, tree

STORED = Path(__file__).parent / "format-1"
RELEASE = "releases/sensor/rev-a"
PUBLISHED = "site/devices/sensor/releases/rev-a"


def _commit_the_sensor(project):
    project.write("devices/sensor.yaml", device(figures=[{"file": "a.svg", "caption": "Antenna"}]))
    project.write("devices/a.svg", SVG)
    project.write("mkdocs.yml", project.text("mkdocs.yml") + "site_url: https://rf.example.com/exposure\n")
    project.commit()


@prepared_once
def ready(project):
    _commit_the_sensor(project)


@prepared_once
def released(project):
    _commit_the_sensor(project)
    project.ok("release", "sensor", "rev-a")
    project.commit("Release")


def assert_checksums(files):
    listed = dict(reversed(line.split("  ")) for line in files["SHA256SUMS"].decode().splitlines())
    wanted = {name: data for name, data in files.items() if name != "SHA256SUMS" and not name.startswith(".")}
    assert listed == {name: hashlib.sha256(data).hexdigest() for name, data in wanted.items()}


def test_a_release_freezes_everything(ready):
    head = ready.git("rev-parse", "HEAD")
    ready.ok("release", "devices/sensor.yaml", "rev-a")
    files = tree(ready.root / RELEASE)
    assert_checksums(files)
    assert files["device.yaml"] == (ready.root / "devices/sensor.yaml").read_bytes()
    assert files["figure-1.svg"] == SVG.encode()
    assert json.loads(files["results.json"]) == ready.json("check")
    record = json.loads(files["release.json"])
    assert (record["format"], record["commit"], record["date"]) == (1, head, "2026-03-01")
    assert f"exposite, version {record['exposite']}\n" == ready.ok("--version").stdout
    assert "Revision rev-a Date of issue 2026-03-01" in pdf_pages(files["fcc-d04.pdf"])[0]
    address = "https://rf.example.com/exposure/devices/sensor/releases/rev-a/index.html"
    citation = f"RF exposure assessment of Sensor, release rev-a, fingerprint (SHA-256) {record['fingerprint']}. "
    assert citation + address in Page(ready.root / RELEASE / "index.html").text


def test_the_package_reads_offline(released, tmp_path):
    zipfile.ZipFile(released.root / RELEASE / "package.zip").extractall(tmp_path / "unpacked")
    assert_checksums(tree(tmp_path / "unpacked"))
    assert broken_links(tmp_path / "unpacked") == []
    assert "<math>" in (tmp_path / "unpacked/index.html").read_text("utf-8")
    assert "url(" not in (tmp_path / "unpacked/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("label", "edit", "says"),
    [
        ("rev-a", None, "exists already"),
        ("REV-A", None, "exists already"),
        ("../rev-b", None, "cannot be part of a URL"),
        ("nul", None, "cannot be part of a URL"),
        ("rev-b", "devices/sensor.yaml", "uncommitted changes"),
        ("rev-b", "devices/a.svg", "uncommitted changes"),
    ],
)
def test_refusals_change_nothing(released, label, edit, says):
    if edit:
        released.write(edit, released.text(edit) + "\n")
    before = tree(released.root / "releases")
    done = released.run("release", "sensor", label)
    assert (done.exit_code, says in done.stderr) == (2, True)
    assert tree(released.root / "releases") == before


def test_uncommitted_changes_to_another_device_do_not_matter(ready):
    ready.write("devices/other.yaml", "name: [")
    assert ready.run("release", "sensor", "rev-a").exit_code == 0
    assert "did you mean 'sensor'" in ready.run("release", "sensr", "rev-a").stderr


def test_a_failing_device_is_released_only_when_told(project):
    project.write("devices/sensor.yaml", device(transmitter(power="100 W")))
    done = project.run("release", "sensor", "rev-a")
    assert (done.exit_code, "--allow-failing" in done.stderr, (project.root / "releases").exists()) == (2, True, False)
    assert "names no commit" in project.ok("release", "sensor", "rev-a", "--allow-failing").stdout
    assert "does not pass" in Page(project.root / RELEASE / "index.html").text


def test_a_failure_half_way_leaves_nothing(ready, monkeypatch):
    real = Path.write_bytes

    def fill_the_disk(path, data):
        if path.name == "package.zip":
            raise OSError(28, "No space left on device")
        return real(path, data)

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    assert ready.run("release", "sensor", "rev-a").exit_code == 2
    assert not (ready.root / "releases").exists()
    assert ready.git("status", "--porcelain") == ""


def test_checksums_survive_line_end_conversion_and_ignore_rules(ready, tmp_path):
    ready.write(".gitattributes", "* text eol=crlf\n")
    ready.write(".gitignore", ready.text(".gitignore") + "*.pdf\n*.zip\n")
    ready.commit()
    ready.ok("release", "sensor", "rev-a")
    ready.commit()
    git(tmp_path, "clone", "-q", "-c", "core.autocrlf=true", ready.root, "windows")
    clone = Sandbox(tmp_path / "windows")
    assert b"\r\n" in (clone.root / "devices/sensor.yaml").read_bytes()
    assert tree(clone.root / "releases") == tree(ready.root / "releases")
    clone.ok("verify")
    clone.ok("generate")
    assert "still matches its latest release" in clone.text("docs/devices/sensor/index.md")


@pytest.mark.parametrize("fate", ["changed", "renamed", "deleted"])
def test_the_site_publishes_the_stored_files_whatever_becomes_of_the_device(released, fate):
    stored = {name: data for name, data in tree(released.root / RELEASE).items() if not name.startswith(".")}
    if fate == "changed":
        released.write("devices/sensor.yaml", device(transmitter(power="11 dBm")))
    elif fate == "renamed":
        released.git("mv", "devices/sensor.yaml", "devices/other.yaml")
    else:
        released.git("rm", "-q", "devices/sensor.yaml")
    released.ok("build", "--no-pdf")
    assert tree(released.root / PUBLISHED) == stored
    assert broken_links(released.root / "site") == []
    says = "has changed since its latest release" if fate == "changed" else "keep their addresses"
    assert says in Page(released.root / "site/devices/sensor/index.html").text
    assert "devices/sensor/releases/rev-a/index.html" in Page(released.root / "site/index.html").links


def test_the_latest_release_is_the_last_one_made(released):
    released.ok("release", "sensor", "1.0")
    released.ok("generate")
    assert "latest release, [1.0](releases/1.0/index.html)" in released.text("docs/devices/sensor/index.md")


@pytest.mark.parametrize(
    ("damage", "says"),
    [
        (lambda folder: (folder / "fcc-d04.pdf").write_bytes(b"x"), "does not match its checksum"),
        (lambda folder: (folder / "index.html").unlink(), "is missing"),
        (lambda folder: (folder / "SHA256SUMS").unlink(), "is missing"),
        (lambda folder: (folder / "SHA256SUMS").write_bytes(b""), "has no checksum"),
        (lambda folder: (folder / "extra.pdf").write_bytes(b"x"), "has no checksum"),
        (lambda folder: folder.rename(folder.with_name("rev-b")), "has moved"),
    ],
)
def test_a_damaged_release_fails_verify_and_is_not_published(released, damage, says):
    released.write(f"{RELEASE}/Thumbs.db", b"x")
    assert released.ok("verify").stdout.startswith("sensor rev-a: ok")
    damage(released.root / RELEASE)
    done = released.run("verify")
    assert (done.exit_code, says in done.stdout) == (1, True)
    assert released.run("generate").exit_code == 2


def test_a_deleted_release_fails_verify_and_its_label_is_never_used_again(released):
    released.git("rm", "-q", "-r", "releases")
    released.commit()
    done = released.run("verify")
    assert (done.exit_code, "its cited URL is dead" in done.stdout) == (1, True)
    released.write("exposite.yml", "withdrawn: [sensor/rev-a]")
    released.ok("verify")
    assert "was used before" in released.run("release", "sensor", "Rev-A").stderr


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        (".gitignore", "[Rr]eleases/\n", "git ignores the folder"),
        ("exposite.yml", "confirmed: [{value: ised-issue6-sar-table, by: Us}]", "exposite.yml has uncommitted changes"),
    ],
)
def test_a_release_that_git_would_not_back_is_refused(ready, name, content, says):
    ready.write(name, content)
    done = ready.run("release", "sensor", "rev-a")
    assert (done.exit_code, says in done.stderr) == (2, True)


def test_a_linked_device_file_is_not_released(ready):
    (ready.root / "devices/linked.yaml").symlink_to(ready.write("elsewhere.yaml", device()))
    ready.commit()
    assert "behind a link" in ready.run("release", "linked", "rev-a").stderr


def test_a_release_is_published_whole_whatever_lies_around_it(released):
    released.write("mkdocs.yml", released.text("mkdocs.yml") + "exclude_docs: |\n  *.zip\n  *.yaml\n")
    zipfile.ZipFile(released.root / RELEASE / "package.zip").extractall(released.root / RELEASE / "package")
    released.ok("build", "--no-pdf")
    assert_checksums(tree(released.root / PUBLISHED))


def test_verify_reports_what_a_later_version_would_give_differently(released, monkeypatch):
    monkeypatch.setattr(one_milliwatt, "THRESHOLD_MW", 20.0)
    done = released.run("verify")
    assert done.exit_code == 1
    assert 'transmitters/tx/decided_by was "erp-exemption" and is "one-milliwatt" today' in done.stdout


def test_format_1_stays_readable(project):
    """`format-1/` was written by the first version that had format 1. Never change or regenerate it."""
    shutil.copytree(STORED, project.root, dirs_exist_ok=True)
    assert "Releases checked: 1. With a mismatch: 0." in project.ok("verify").stdout
    (stored,) = json.loads(project.text("releases/every-key/v1.0/results.json"))["devices"]
    checked = project.run("check", "--json")
    assert checked.exit_code == 1  # the device misses the 60/f threshold, so that a failing result is stored too
    (today,) = json.loads(checked.stdout)["devices"]
    assert today["fingerprint"] == stored["fingerprint"]
    project.ok("build", "--no-pdf")
    assert_checksums(tree(project.root / "site/devices/every-key/releases/v1.0"))
    assert broken_links(project.root / "site") == []
    anchors = {
        name
        for name in Page(project.root / "releases/every-key/v1.0/index.html").ids
        if name.startswith(("fcc", "sum"))
    }
    assert anchors <= set(Page(project.root / "site/devices/every-key/index.html").ids)


def test_a_release_is_written_on_its_own_mount_in_a_folder_that_inherits_permissions(ready, monkeypatch):
    """From Python 3.12.4, a folder made with mode 0o700 is its owner's alone on Windows."""
    modes, mkdir, rename = [], os.mkdir, os.rename

    def rename_within_a_mount(old, new):
        if len({Path(each).is_relative_to(ready.root / "releases") for each in (old, new)}) > 1:
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        rename(old, new)

    def note_the_mode(path, mode=0o777):
        if Path(path).is_relative_to(ready.root):
            modes.append(mode)
        mkdir(path, mode)

    monkeypatch.setattr(os, "rename", rename_within_a_mount)
    monkeypatch.setattr(os, "mkdir", note_the_mode)
    (ready.root / RELEASE).mkdir(parents=True)
    ready.ok("release", "sensor", "rev-a")
    assert set(modes) == {0o777}
    assert [path.name for path in (ready.root / "releases/sensor").iterdir()] == ["rev-a"]
    assert_checksums(tree(ready.root / RELEASE))


def test_what_a_killed_release_leaves_is_neither_committed_nor_published(ready, monkeypatch):
    def killed(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", killed)
        patch.setattr(shutil, "rmtree", lambda *_, **__: None)
        assert ready.run("release", "sensor", "rev-a").exit_code == 130
    assert tree(ready.root / "releases")
    assert ready.git("status", "--porcelain") == ""
    assert "Releases checked: 0." in ready.ok("verify").stdout
    ready.ok("release", "sensor", "rev-a")


def test_only_settings_that_a_release_prints_must_be_committed(ready):
    ready.write("exposite.yml", "confirmed: [{value: ised-issue6-sar-table, by: Us}]")
    ready.commit()
    ready.write("exposite.yml", "withdrawn: [sensor/old]")
    assert "exposite.yml has uncommitted changes" in ready.run("release", "sensor", "rev-a").stderr
    ready.write("exposite.yml", "withdrawn: [sensor/old]\nconfirmed: [{by: Us, value: ised-issue6-sar-table}]")
    ready.ok("release", "sensor", "rev-a")
    assert "was used before" in ready.run("release", "sensor", "old").stderr


def test_a_figure_that_the_commit_does_not_hold_is_named(ready):
    ready.git("mv", "devices/a.svg", "devices/real.svg")
    (ready.root / "devices/a.svg").symlink_to("real.svg")
    ready.commit()
    assert "devices/a.svg lies behind a link" in ready.run("release", "sensor", "rev-a").stderr


def test_a_note_is_stored_and_shown_as_text(released):
    note = "New <b>antenna</b> | *2 dBi* $x$ für Europa"
    released.ok("release", "sensor", "rev-b", "--note", note.replace(" | ", "\n| "))
    assert json.loads(released.text("releases/sensor/rev-b/release.json"))["note"] == note
    released.ok("build", "--no-pdf")
    for page in ("index.html", "releases/rev-b/index.html"):
        assert note in Page(released.root / "site/devices/sensor" / page).text


@pytest.mark.parametrize(("note", "exit_code"), [("x " * 149 + "xx", 0), ("x" * 301, 2), ("a\x1b", 2), ("\udcff", 2)])
def test_a_note_is_one_printable_line(ready, note, exit_code):
    assert ready.run("release", "sensor", "rev-a", "--note", note).exit_code == exit_code
    assert (ready.root / "releases").exists() == (exit_code == 0)
