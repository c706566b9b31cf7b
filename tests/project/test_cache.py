"""A build that uses the cache gives the bytes of one that has none, and does only the work that is new."""

import dataclasses
import shutil
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pytest
from mkdocs.structure.pages import Page

from exposite.device.settings import Settings
from exposite.plugin import reuse
from exposite.project import cache, device_runs, pdfs
from exposite.project.cache import Cache, NoKeyError, key_of
from exposite.project.folders import find_project
from tests.support import PNG, SVG, Sandbox, device, mkdocs_in_a_new_python, prepared_once, transmitter, tree


@prepared_once
def built(project):
    project.write("devices/sensor.yaml", device(figures=[{"file": "a.svg"}], rules=["fcc-d04", "ised-issue6"]))
    project.write("devices/a.svg", SVG)
    project.write("devices/other.yaml", device(name="Other"))
    project.commit()
    project.ok("build", "--no-pdf")


@pytest.fixture
def work(monkeypatch):
    """The devices that are assessed, and the pages of devices that MkDocs renders."""
    done, make, render = [], device_runs.render_device, Page.render

    def making(job, assessed):
        done.append(Path(job.path).stem)
        return make(job, assessed)

    def rendering(page, config, files):
        if page.file.src_uri.startswith("devices/"):
            done.append(page.file.src_uri)
        render(page, config, files)

    monkeypatch.setattr(device_runs, "render_device", making)
    monkeypatch.setattr(Page, "render", rendering)
    return done


def clean_site(project, *options):
    clean = project.root.with_name("clean")
    shutil.rmtree(clean, ignore_errors=True)
    shutil.copytree(project.root, clean, ignore=shutil.ignore_patterns(".exposite", "site"))
    Sandbox(clean).ok("build", *options)
    return tree(clean / "site")


def test_a_commit_to_one_device_makes_only_that_device_again(built, work):
    built.ok("build", "--no-pdf")
    assert work == []
    built.write("devices/other.yaml", device(transmitter(power="100 W"), name="Other"))
    for step in (lambda: None, built.commit):
        step()
        built.ok("build", "--no-pdf")
        assert work == ["other", "devices/changes.md", "devices/other/index.md", "devices/other/history.md"]
        work.clear()
    assert tree(built.root / "site") == clean_site(built, "--no-pdf")


@pytest.mark.parametrize(
    "nav",
    ["", "nav: [index.md, about.md, Procedures: [rules/index.md, America: rules/fcc-d04.md]]\n"],
    ids=["own", "set"],
)
def test_only_the_rule_pages_that_list_an_edited_device_are_rendered_again(built, monkeypatch, nav):
    built.append("mkdocs.yml", nav)
    built.ok("build", "--no-pdf")
    rendered, render = [], Page.render
    monkeypatch.setattr(Page, "render", lambda page, *rest: rendered.append(page.file.src_uri) or render(page, *rest))
    built.write("devices/other.yaml", device(transmitter(power="100 W"), name="Other"))
    built.ok("build", "--no-pdf")
    assert [name for name in rendered if name.startswith("rules/")] == ["rules/fcc-d04.md"]
    assert ("America" in built.text("site/rules/eu-1999-519.html")) == bool(nav)

    # Without the reuse of pages, MkDocs renders every page in its usual way.
    monkeypatch.setattr(reuse, "start", lambda *_: None)
    assert tree(built.root / "site") == clean_site(built, "--no-pdf")


def test_an_edit_to_a_module_reaches_its_hosts_and_one_to_a_host_its_module(built, work):
    def made():
        work.clear()
        built.ok("build", "--no-pdf")
        return [each for each in work if "/" not in each]

    host = device(transmitter("own"), name="Host", modules=[{"id": "m", "device": "other"}])
    built.write("devices/host.yaml", host)
    built.commit()
    assert made() == ["host", "other"]
    built.write("devices/other.yaml", device(transmitter(power="100 W"), name="Other"))
    assert made() == ["host", "other"]
    assert "Host does not pass" in built.text("site/devices/host/index.html")
    assert tree(built.root / "site") == clean_site(built, "--no-pdf")
    built.commit()
    built.write("devices/host.yaml", host | {"distance": "5 m"})
    assert made() == ["host", "other"]
    assert tree(built.root / "site") == clean_site(built, "--no-pdf")
    assert made() == []


def test_another_process_finds_the_entries(built):
    built.ok("build")
    before = {path: path.stat().st_mtime_ns for path in built.root.glob(".exposite/*/*")}
    assert mkdocs_in_a_new_python(built, PYTHONHASHSEED="7").returncode == 0
    assert {path: path.stat().st_mtime_ns for path in built.root.glob(".exposite/*/*")} == before


def _released(project):
    project.ok("release", "sensor", "rev-a")


def _moved(project):
    (project.root / "devices/family").mkdir()
    (project.root / "devices/other.yaml").rename(project.root / "devices/family/other.yaml")


CONFIRMED = "confirmed: [{value: ised-issue6-sar-table, by: Compliance}]"
CHANGES = {
    "figure": lambda project: project.write("devices/a.svg", SVG.replace("4", "5")),
    "kind of figure": lambda project: project.write("devices/a.svg", PNG),
    "comment": lambda project: project.append("devices/other.yaml", "# A comment\n"),
    "commit message": lambda project: project.git("commit", "--amend", "-m", "Other words"),
    "release": _released,
    "move": _moved,
    "removal": lambda project: (project.root / "devices/other.yaml").unlink(),
    "settings": lambda project: project.write("exposite.yml", CONFIRMED),
    "site's address": lambda project: project.append("mkdocs.yml", "site_url: https://rf.example.com/\n"),
    "repository": lambda project: project.append("mkdocs.yml", "repo_url: https://github.com/example/rf\n"),
    "theme": lambda project: project.write("mkdocs.yml", project.text("mkdocs.yml").replace("font: false", "")),
    "extension": lambda project: project.write(
        "mkdocs.yml", project.text("mkdocs.yml").replace("true, toc", "no, toc")
    ),
    "title in the navigation": lambda project: project.write("docs/about.md", "# Who we are"),
    "icon in the navigation": lambda project: project.write("docs/about.md", "---\nicon: material/cat\n---\n# About"),
    "own page": lambda project: project.write("docs/more.md", "# More"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_build_after_a_change_equals_a_clean_one(built, change):
    before = tree(built.root / "site")
    CHANGES[change](built)
    built.ok("build", "--no-pdf")
    assert before != tree(built.root / "site") == clean_site(built, "--no-pdf")


def test_a_new_logo_under_the_same_name_makes_the_devices_again(built, work):
    built.write("exposite.yml", "applicant: {name: Example Radio, logo: logo.svg}")
    for logo in (SVG, SVG.replace("4", "5")):
        built.write("logo.svg", logo)
        work.clear()
        built.ok("build")
        assert {"sensor", "other"} <= set(work)
    assert tree(built.root / "site") == clean_site(built)


def test_the_date_from_the_environment_reaches_a_cached_exhibit(project, monkeypatch):
    project.write("devices/sensor.yaml", device())
    project.ok("build")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    project.ok("build")
    assert b"D:20231114" in (project.root / "site/devices/sensor/fcc-d04.pdf").read_bytes()


HOOK = "import os\ndef on_post_page(output, **_):\n    return output + os.environ['WORD']\n"
OVERRIDE = '{% extends "base.html" %}{% block announce %}WORD{% endblock %}'


def test_whatever_else_can_reach_into_a_page_still_does(built, monkeypatch):
    page, config = "site/devices/other/index.html", built.text("mkdocs.yml")
    built.write("hook.py", HOOK)
    for setting in (
        config + "hooks: [hook.py]\n",
        config.replace("  font:", "  custom_dir: overrides\n  font:"),
        config.replace("  - attr_list", "  - attr_list\n  - pymdownx.snippets: {auto_append: [tail.md]}"),
    ):
        built.write("mkdocs.yml", setting)
        for word in ("aardvark", "zebra"):
            monkeypatch.setenv("WORD", word)
            built.write("overrides/main.html", OVERRIDE.replace("WORD", word))
            built.write("tail.md", word)
            built.ok("build", "--no-pdf")
            assert word in built.text(page)


def test_the_usual_settings_of_a_material_site_leave_the_cache_in_use(built, work):
    usual = """\
  - pymdownx.emoji: {emoji_index: !!python/name:material.extensions.emoji.twemoji ''}
  - pymdownx.snippets: {base_path: !relative $config_dir}
  - pymdownx.tabbed: {slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}}
  - admonition
"""
    built.write("mkdocs.yml", built.text("mkdocs.yml").replace("  - attr_list\n", usual))
    built.ok("build", "--no-pdf")
    assert len(work) == 5
    built.ok("build", "--no-pdf")
    assert len(work) == 5


def test_a_link_to_an_anchor_is_checked_against_a_cached_page(built):
    built.append("mkdocs.yml", "strict: true\nvalidation: {anchors: warn}\n")
    for anchor, code in (("fcc-d04-default-tx", 0), ("fcc-d04-default-tx", 0), ("nowhere", 2)):
        built.write("docs/about.md", f"# About\n\n[It](devices/other/index.md#{anchor})")
        assert built.run("build", "--no-pdf").exit_code == code


def test_other_code_uses_none_of_the_entries(built, work, monkeypatch):
    shutil.rmtree(built.root / ".exposite/pages-with-pdf")
    monkeypatch.setattr(cache, "code_digest", lambda: "another version")
    built.ok("build", "--no-pdf")
    assert len(work) == 7
    assert len(list(built.root.glob(".exposite/*/*"))) == 17  # with rules, commits and files; the old ones are gone


@pytest.mark.parametrize("name", ["rules/fcc/mpe.py", "publish/site/templates/device.md.j2", "../new-1.0.dist-info"])
def test_the_digest_of_the_code_covers_rules_templates_and_libraries(tmp_path, monkeypatch, name):
    shutil.copytree(Path(cache.__file__).parent.parent, tmp_path / "exposite", ignore=shutil.ignore_patterns("*.pyc"))
    monkeypatch.setattr(cache, "__file__", str(tmp_path / "exposite/project/cache.py"))
    monkeypatch.syspath_prepend(tmp_path)
    before = cache.code_digest.__wrapped__()
    assert cache.code_digest.__wrapped__() == before
    with (tmp_path / "exposite" / name).open("ab") as file:
        file.write(b"\n")
    assert cache.code_digest.__wrapped__() != before


def _flipped(paths):
    for path in paths:
        data = path.read_bytes()
        path.write_bytes(data[:-40] + bytes([data[-40] ^ 1]) + data[-39:])


def _swapped(paths):
    contents = [path.read_bytes() for path in paths]
    for path, content in zip(paths, contents[1:] + contents[:1], strict=True):
        path.write_bytes(content)


def _as_folders(paths):
    for path in paths:
        path.unlink()
        (path / "inside").mkdir(parents=True)


def _as_a_file(folders):
    for folder in folders:
        shutil.rmtree(folder)
        folder.write_bytes(b"not a folder")


DAMAGE = {
    "one bit": _flipped,
    "cut short": lambda paths: [path.write_bytes(path.read_bytes()[:500]) for path in paths],
    "empty": lambda paths: [path.write_bytes(b"") for path in paths],
    "swapped": _swapped,
    "folders for files": _as_folders,
    "files for folders": lambda paths: _as_a_file({path.parent for path in paths}),
    "a file for the whole": lambda paths: _as_a_file({path.parent.parent for path in paths}),
    "no PDFs": lambda paths: [path.unlink() for path in paths if path.parent.name == "pdf"],
}


def _one_device_built_with_its_pdf(project):
    project.write("devices/sensor.yaml", device())
    project.ok("build")


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_changes_nothing_and_heals(prepared, work, damage):
    project = prepared(_one_device_built_with_its_pdf)
    before = tree(project.root / "site")
    DAMAGE[damage](sorted(project.root.glob(".exposite/*/*")))
    for _ in range(2):
        project.ok("build")
        assert tree(project.root / "site") == before
    work.clear()
    project.ok("build")
    assert work == []


def test_a_damaged_copy_of_a_font_is_replaced(project):

    project.write("a.ttf", b"the font")
    settings = Settings(fonts=("a.ttf",))
    folder = pdfs.project_fonts(find_project(None), settings).folder
    (folder / "0.ttf").write_bytes(b"the fomt")
    (folder / "1.ttf").write_bytes(b"another")
    assert tree(pdfs.project_fonts(find_project(None), settings).folder) == {"0.ttf": b"the font"}


def test_an_entry_comes_back_as_it_was(tmp_path):
    entry = {"a\nb": b"\n\x00\xff", "empty": b"", "ü": b"last"}
    Cache(tmp_path).put("key", entry)
    assert (Cache(tmp_path).get("key"), Cache(tmp_path).get("other")) == (entry, None)


class _Pair(NamedTuple):
    first: object
    second: object


@dataclasses.dataclass
class _Box:
    content: object = dataclasses.field(repr=False, compare=False)


def test_values_that_differ_anywhere_have_different_keys():
    leaves = [None, "", "1", 1, 1.0, True, 0.0, -0.0, b"1", Decimal("1"), Decimal("1.0"), 0.1 + 0.2, 0.3, float("inf")]
    shapes = [lambda x: x, lambda x: (x, 2), lambda x: _Pair(x, 2), lambda x: {x: 2}, lambda x: {2: x}, lambda x: {x}]
    keys = [key_of(wrap(shape(leaf))) for leaf in leaves for shape in shapes for wrap in (lambda x: x, _Box)]
    assert len(set(keys)) == len(keys)
    assert key_of({"a", "b", 9, 1}) == key_of({1, 9, "b", "a"})


@pytest.mark.parametrize("value", [Path("logo.png"), len, object()])
def test_an_input_whose_content_cannot_be_seen_is_refused(value):
    with pytest.raises(NoKeyError):
        key_of(_Box([value]))
