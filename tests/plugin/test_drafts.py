"""An unannounced product leaves no trace in the site."""

import gzip

import pytest

from exposite.project.site_config import site_of
from tests.site_reading import broken_links
from tests.support import device, mkdocs, prepared_once, tree


@prepared_once
def published(project):
    project.append("mkdocs.yml", "site_url: https://rf.example.com/\n")
    project.write("devices/sensor.yaml", device())
    project.write("devices/next/zephyr.yaml", device(name="Zephyr Nine"))
    project.commit()
    project.ok("release", "zephyr", "rev-a")
    project.commit()
    project.ok("build", "--no-pdf")


def traces(folder, word=b"zephyr"):
    files = {name: gzip.decompress(data) if name.endswith(".gz") else data for name, data in tree(folder).items()}
    return [name for name, data in files.items() if word in name.encode() or word in data.lower()]


@pytest.mark.parametrize("pattern", ["devices/zephyr/", "/devices/zephyr/index.md", "zephyr*", "devices/next/"])
def test_a_draft_is_in_no_file_of_the_site(published, pattern):
    assert {"results.csv", "search/search_index.json", "sitemap.xml.gz"} <= set(traces(published.root / "site"))
    published.append("mkdocs.yml", f"draft_docs: |\n  {pattern}\n")
    assert "1 device: 1 exempt. Left out as drafts: zephyr." in published.ok("build", "--no-pdf").stdout
    assert traces(published.root / "site") == []
    assert broken_links(published.root / "site") == []
    assert len(published.json("check")["devices"]) == 2


@pytest.mark.parametrize("pattern", ["rf/devices/zephyr/", "/devices/zephyr/"])
def test_under_a_path_and_by_every_command(published, pattern):
    config = published.text("mkdocs.yml").replace("  - exposite", "  - exposite: {path: rf}", 1)
    published.write("mkdocs.yml", f"{config}draft_docs: |\n  {pattern}\n")
    published.ok("generate")
    assert traces(published.root / "docs") == []
    assert mkdocs(published).returncode == 0
    assert traces(published.root / "site") == []


@pytest.mark.parametrize(
    "line",
    [
        "Devices/Next/",
        "./devices/next/",
        "devices\\next\\zephyr.yaml",
        "docs/devices/zephyr/",
        "site/devices/zephyr/index.html",
        "devices/zephyr.yaml",
    ],
)
def test_a_pattern_that_is_nearly_right_hides_the_device_and_no_other(tmp_path, line):
    site = site_of(tmp_path / "mkdocs.yml", {"draft_docs": line}, "")
    assert any(map(site.is_draft, ["devices/next/zephyr.yaml", "devices/zephyr/index.md"]))
    assert not any(map(site.is_draft, ["devices/zephyr-2.yaml", "devices/zephyr-2/index.md"]))


def test_a_pattern_for_the_teams_own_files_is_read_as_it_is_written(tmp_path):
    site = site_of(tmp_path / "mkdocs.yml", {"draft_docs": "Next/\ndevices/zephyr.md\ndevices/*.html"}, "")
    assert not any(map(site.is_draft, ["devices/next/zephyr.yaml", "devices/zephyr/index.md"]))


def test_a_line_about_devices_that_matches_none_gets_a_warning(project):
    project.write("devices/next/zephyr.yaml", device())
    project.write("docs/devices/notes.md", "Ours")
    lines = ["devices/nxet/", "devices/next/", "devices/*/history.md", "devices/notes.md", "later/", "!devices/old/"]
    project.append("mkdocs.yml", "draft_docs: |\n" + "".join(f"  {line}\n" for line in lines))
    (warning,) = project.ok("generate").stderr.splitlines()
    assert "`devices/nxet/` of draft_docs matches no device" in warning


def test_the_release_of_a_draft_stays_hidden_when_its_file_is_gone(published):
    published.append("mkdocs.yml", "draft_docs: devices/next/\n")
    (published.root / "devices/next/zephyr.yaml").rename(published.root / "zephyr.yaml")
    published.ok("build", "--no-pdf")
    assert traces(published.root / "site") == []
    (published.root / "zephyr.yaml").rename(published.root / "devices/zephyr.yaml")  # it is announced
    published.ok("build", "--no-pdf")
    assert (published.root / "site/devices/zephyr/releases/rev-a/package.zip").is_file()


def test_one_release_or_one_kind_of_page_can_be_a_draft(published):
    published.append("mkdocs.yml", "draft_docs: |\n  devices/zephyr/releases/rev-a/\n  history.md\n")
    assert "drafts: zephyr/rev-a." in published.ok("build", "--no-pdf").stdout
    assert traces(published.root / "site", b"rev-a") == []
    assert sorted(tree(published.root / "site/devices/zephyr")) == ["index.html", "results.json"]


def test_an_excluded_device_keeps_only_its_releases(published):
    published.append("mkdocs.yml", "exclude_docs: devices/zephyr/\n")
    published.ok("build", "--no-pdf")
    outside = [name for name in traces(published.root / "site") if "/releases/rev-a/" not in name]
    assert outside == [".exposite-site"]
    assert (published.root / "site/devices/zephyr/releases/rev-a/index.html").is_file()
