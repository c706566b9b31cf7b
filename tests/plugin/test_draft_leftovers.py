"""After a build, nothing of a draft is in the site, or the build has failed and said what is there."""

import shutil

import pytest

from tests.plugin.test_drafts import traces
from tests.support import SVG, Sandbox, device, git, mkdocs, transmitter, tree

DRAFTS = "draft_docs: |\n  devices/next/\n"
ZEPHYR = device(name="Zephyr Nine")


def _built_with_the_product(project):
    project.write("devices/sensor.yaml", device())
    project.write("devices/next/zephyr.yaml", ZEPHYR)
    project.ok("release", "zephyr", "rev-a")
    project.ok("build")


@pytest.fixture
def hidden(prepared):
    """A site that was built with the product, which has become a draft since."""
    project = prepared(_built_with_the_product)
    project.append("mkdocs.yml", DRAFTS)
    return project


def refused(project, command="build"):
    """The paths that a failing command names."""
    done = project.run(command)
    assert done.exit_code == 2, done.output
    return [line.partition(":1:1: ")[0].replace("\\", "/") for line in done.stderr.splitlines()]


def is_clean_after_deleting(project, paths):
    for path in (project.root / name for name in paths):
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    project.ok("build")
    return traces(project.root / "site") == []


@pytest.mark.parametrize("name", ["index.md", "fcc-d04.pdf", "releases/rev-a/package.zip"])
def test_a_touched_file_is_named_until_it_is_deleted(hidden, name):
    path = f"docs/devices/zephyr/{name}"
    hidden.write(path, (hidden.root / path).read_bytes() + b"\n")
    assert refused(hidden) == refused(hidden, "generate") == [path]
    assert is_clean_after_deleting(hidden, [path])


@pytest.mark.parametrize("deleted", [False, True], ids=["draft", "deleted"])
def test_without_the_ledger_of_the_site(hidden, deleted):
    (hidden.root / "site/.exposite-site").unlink()
    if deleted:
        (hidden.root / "devices/next/zephyr.yaml").unlink()
        shutil.rmtree(hidden.root / "releases")
    assert refused(hidden) == ["site/devices/zephyr"]
    assert is_clean_after_deleting(hidden, ["site/devices/zephyr"])


def test_without_the_ledger_of_the_docs_folder(hidden):
    for name in (".exposite-files.json", "results.json", "results.csv"):
        (hidden.root / "docs" / name).unlink()
    assert refused(hidden, "generate") == refused(hidden) == ["docs/devices/zephyr"]
    assert is_clean_after_deleting(hidden, ["docs/devices/zephyr"])


def test_a_copy_of_an_old_site_inside_the_site(hidden):
    shutil.copytree(hidden.root / "site", hidden.root / "copy")
    (hidden.root / "copy").rename(hidden.root / "site/old")
    assert {"site/old/devices/zephyr", "site/old/results.json", "site/old/index.html"} <= set(refused(hidden))


def test_copies_links_and_exported_exhibits_among_the_teams_own_files(hidden):
    hidden.write("docs/index.md.bak", hidden.text("docs/index.md"))
    hidden.write("docs/from-excel.csv", hidden.text("docs/results.csv").replace(",", ";"))
    hidden.write("docs/devices/old.json", hidden.text("docs/results.json"))
    hidden.write("docs/news.md", "See [our next product](devices/zephyr/index.md).")
    hidden.write("docs/files/Zephyr-Nine_FCC_RF-Exposure.pdf", b"%PDF\0")
    found = refused(hidden, "generate")
    assert len(found) == 5
    hidden.write("docs/files/Sensor_FCC_RF-Exposure.pdf", b"%PDF\0")
    hidden.write("site/results - Copy.csv", hidden.text("site/results.csv"))
    for path in found:
        (hidden.root / path).unlink()
    assert refused(hidden) == ["site/results - Copy.csv"]


def test_a_draft_in_the_navigation(hidden):
    hidden.append("mkdocs.yml", "nav: [index.md, Next: [Zephyr Nine: devices/zephyr/index.md]]\n")
    assert refused(hidden) == refused(hidden, "generate") == ["mkdocs.yml"]


def test_the_teams_own_page_that_names_a_draft_gets_a_warning(hidden):
    hidden.write("docs/news.md", "The *Zephyr* Nine comes in May.")
    hidden.write("docs/weather.md", "A zephyr is a light wind.")
    (warning,) = hidden.ok("generate").stderr.splitlines()
    assert "news.md has the name or model of a draft (zephyr)" in warning


def test_a_device_that_began_as_a_copy_of_a_draft_does_not_show_the_drafts_name(project):
    project.append("mkdocs.yml", DRAFTS)
    project.write("devices/next/zephyr.yaml", ZEPHYR)
    project.write("devices/sensor.yaml", ZEPHYR)
    project.commit()
    project.write("devices/sensor.yaml", device())
    project.commit("Give it a name")
    project.ok("generate")
    assert traces(project.root / "docs") == []
    assert "Give it a name" in project.text("docs/devices/sensor/history.md")


@pytest.mark.parametrize("options", [[], ["--dirty"]], ids=["clean", "dirty"])
def test_mkdocs_itself_removes_the_draft_or_fails(hidden, options):
    hidden.write("site/devices/zephyr/photo.jpg", "ours")
    done = mkdocs(hidden, "--no-strict", *options)
    assert (done.returncode, "zephyr is a draft" in done.stderr, "photo.jpg" in done.stderr) == (1, True, True)
    (hidden.root / "site/devices/zephyr/photo.jpg").unlink()
    assert mkdocs(hidden, "--no-strict", *options).returncode == 0
    assert traces(hidden.root / "site") == []


def test_a_file_that_a_hook_writes_for_a_draft(hidden):
    hook = "from mkdocs.utils import write_file\ndef on_post_build(config):\n"
    hidden.write("hook.py", hook + "    write_file(b'x', config.site_dir + '/cards/devices/zephyr/card.png')\n")
    hidden.append("mkdocs.yml", "hooks: [hook.py]\n")
    assert refused(hidden) == ["site/cards/devices/zephyr"]


@pytest.mark.parametrize("name", ["docs/devices/zephyr/notes.md", "docs/images/outline.svg"])
def test_the_teams_own_page_or_figure_of_a_draft_must_be_a_draft_too(project, name):
    project.append("mkdocs.yml", DRAFTS)
    project.write(name, SVG)
    figures = [{"file": "../../docs/images/outline.svg"}] if name.endswith(".svg") else None
    project.write("devices/next/zephyr.yaml", device(name="Zephyr Nine", figures=figures))
    assert refused(project, "generate") == [name.removesuffix("/notes.md")]
    project.append("mkdocs.yml", f"  {name.removeprefix('docs/')}\n")
    project.ok("generate")


def test_a_figure_that_a_published_device_uses_too_is_no_secret(project):
    project.append("mkdocs.yml", DRAFTS)
    project.write("docs/outline.svg", SVG)
    project.write("devices/next/zephyr.yaml", device(figures=[{"file": "../../docs/outline.svg"}]))
    project.write("devices/sensor.yaml", device(figures=[{"file": "../docs/outline.svg"}]))
    project.ok("generate")


def _with_parts(name):
    own = transmitter("own", gain=None, antenna="a")
    return device(own, name=name, antennas=[{"id": "a", "part": "whip"}], modules=[{"id": "m", "device": "radio"}])


def test_the_pages_of_a_module_and_of_a_shared_antenna_do_not_list_a_draft(project):
    project.write("devices/radio.yaml", device(name="Radio"))
    project.write("devices/whip.yaml", {"antenna": {"name": "Whip", "gain": "2 dBi"}})
    project.write("devices/next/zephyr.yaml", _with_parts("Zephyr Nine"))
    project.write("devices/next/zephyr-patch.yaml", {"antenna": {"name": "Zephyr patch", "gain": "2 dBi"}})
    project.commit()
    project.ok("build")
    found = set(traces(project.root / "site"))
    assert {"devices/radio/index.html", "devices/whip/index.html", "search/search_index.js"} <= found
    project.append("mkdocs.yml", DRAFTS)
    assert "drafts: zephyr, zephyr-patch." in project.ok("build").stdout
    assert traces(project.root / "site") == []


def test_a_draft_that_a_published_product_uses_gets_a_warning(project):
    project.append("mkdocs.yml", DRAFTS)
    project.write("devices/next/radio.yaml", device(name="Radio"))
    project.write("devices/next/whip.yaml", {"antenna": {"name": "Whip", "gain": "2 dBi"}})
    project.write("devices/host.yaml", _with_parts("Host"))
    warnings = [line for line in project.ok("generate").stderr.splitlines() if "devices use it: host." in line]
    assert [line.split()[0] for line in warnings] == ["radio", "whip"]


@pytest.mark.parametrize("pattern", ["devices/next/", "devices/zephyr/"])
def test_a_device_that_git_takes_for_a_renamed_draft_does_not_show_the_drafts_history(project, pattern):
    project.write("devices/next/zephyr.yaml", ZEPHYR)
    project.commit("Start Zephyr")
    (project.root / "devices/next/zephyr.yaml").unlink()
    project.write("devices/sensor.yaml", device())
    project.commit("Tidy up")
    project.ok("generate")
    assert "devices/sensor/history.md" in traces(project.root / "docs")
    project.append("mkdocs.yml", f"draft_docs: {pattern}\n")
    project.ok("generate")
    assert traces(project.root / "docs") == []
    assert "Tidy up" in project.text("docs/devices/sensor/history.md")


def test_an_announced_device_keeps_its_history_under_the_same_id(project):
    project.append("mkdocs.yml", DRAFTS)
    project.write("devices/next/zephyr.yaml", ZEPHYR)
    project.commit("Start the design")
    move(project, "devices/next/zephyr.yaml", "devices/zephyr.yaml")
    project.commit("Announce it")
    project.ok("generate")
    assert "Start the design" in project.text("docs/devices/zephyr/history.md")


def test_a_commit_message_that_names_a_draft_is_not_published(project):
    project.write("devices/whip.yaml", {"antenna": {"name": "Whip", "gain": "2 dBi"}})
    project.write("devices/sensor.yaml", device(name="Sensor Nine"))
    project.write("devices/next/p17.yaml", device(name="Zephyr Nine", model="ZN-9"))
    project.write("devices/next/p18.yaml", device(name="Sensor Ten"))
    secret = ["Prepare for Zephyr's launch", "As in the zn9", "Copy from P17", "Match the sensor ten"]
    harmless = ["Mend the Sensor Nine", "See report P170"]
    for message in secret + harmless:
        project.append("devices/whip.yaml", "# more\n")
        project.append("devices/sensor.yaml", "# more\n")
        project.commit(message)
    project.ok("generate")
    project.append("mkdocs.yml", DRAFTS)
    project.ok("generate")
    for name in ("sensor/history.md", "whip/index.md", "changes.md"):
        page = project.text(f"docs/devices/{name}")
        assert page.count("This commit message is not published.") == len(secret)
        assert all(message in page for message in harmless)
    assert traces(project.root / "docs") == []


def test_the_history_does_not_show_a_draft_antenna_that_a_product_once_tried(project):
    project.append("mkdocs.yml", DRAFTS)
    project.write("devices/whip.yaml", {"antenna": {"name": "Whip", "gain": "2 dBi"}})
    project.write("devices/next/zephyr.yaml", {"antenna": {"name": "Zephyr patch", "gain": "5 dBi"}})
    for part, distance in [("whip", "20 cm"), ("zephyr", "25 cm"), ("whip", "30 cm")]:
        own = transmitter(gain=None, antenna="a")
        project.write("devices/host.yaml", device(own, antennas=[{"id": "a", "part": part}], distance=distance))
        project.commit()
    project.ok("generate")
    assert traces(project.root / "docs") == []
    assert "200 mm → 300 mm" in project.text("docs/devices/host/history.md")


def test_generate_takes_a_draft_out_of_the_ledger_that_zensical_would_keep(hidden):
    hidden.ok("generate")
    assert not (hidden.root / "site/devices/zephyr").exists()
    assert "zephyr" not in hidden.text("site/.exposite-site")
    assert is_clean_after_deleting(hidden, [])


def _released_in_public(project):
    project.write("devices/zephyr.yaml", ZEPHYR)
    project.ok("release", "zephyr", "rev-a")


def move(project, old, new):
    project.write(new, project.text(old))
    (project.root / old).unlink()


def has_the_release(project):
    project.ok("generate")
    return "devices/zephyr/releases/rev-a/package.zip" in tree(project.root / "docs")


@pytest.fixture
def cancelled(prepared):
    """A device that was released, then moved among the drafts, and then deleted, with a commit for each step."""
    project = prepared(_released_in_public)
    project.append("mkdocs.yml", DRAFTS)
    project.commit()
    move(project, "devices/zephyr.yaml", "devices/next/zephyr.yaml")
    project.commit()
    (project.root / "devices/next/zephyr.yaml").unlink()
    project.commit()
    return project


def test_git_knows_that_a_deleted_device_was_a_draft(cancelled):
    assert "drafts: zephyr." in cancelled.ok("generate").stdout
    assert traces(cancelled.root / "docs") == []


@pytest.mark.parametrize(("line", "published"), [("devices/zephyr/", False), ("!devices/zephyr/", True)])
def test_a_shallow_clone_cannot_know_and_asks(cancelled, tmp_path, line, published):
    git(tmp_path, "clone", "-q", "--depth=1", cancelled.root.as_uri(), "clone")
    clone = Sandbox(tmp_path / "clone")
    done = clone.run("generate")
    assert (done.exit_code, f"`{line}`" in done.stderr) == (2, True)
    clone.append("mkdocs.yml", f"  {line}\n")
    assert has_the_release(clone) == published


def test_a_move_among_the_drafts_that_was_never_committed_is_remembered(prepared):
    project = prepared(_released_in_public)
    project.append("mkdocs.yml", DRAFTS)
    project.commit()
    move(project, "devices/zephyr.yaml", "devices/next/zephyr.yaml")
    assert not has_the_release(project)
    (project.root / "devices/next/zephyr.yaml").unlink()
    assert "its file was the draft devices/next/zephyr.yaml" in project.run("generate").stderr


def test_a_product_that_was_announced_and_then_retired_keeps_its_cited_release(hidden):
    hidden.commit()
    move(hidden, "devices/next/zephyr.yaml", "devices/zephyr.yaml")
    hidden.commit()
    assert has_the_release(hidden)
    (hidden.root / "devices/zephyr.yaml").unlink()
    hidden.commit()
    assert has_the_release(hidden)


@pytest.mark.parametrize(("pattern", "built_before"), [("devices/next/", True), ("about.md", False)])
def test_without_git_a_retired_device_stays_published_if_it_cannot_have_been_a_draft(prepared, pattern, built_before):
    project = prepared(_released_in_public)
    project.append("mkdocs.yml", f"draft_docs: {pattern}\n")
    if built_before:
        project.ok("generate")
    (project.root / "devices/zephyr.yaml").unlink()
    assert has_the_release(project)
