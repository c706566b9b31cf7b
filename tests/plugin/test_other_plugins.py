"""Exposite beside the real mkdocs-static-i18n and mkdocs-macros."""

import json
from collections import Counter

import pytest

from tests.cli.test_serve import serving
from tests.site_reading import Page, broken_links
from tests.support import Sandbox, device, mkdocs, tree

LANGUAGES = "languages: [{locale: en, name: English, default: true}, {locale: de, name: Deutsch}]"
LINK = "[Sensor](rf/devices/sensor/index.md#fcc-d04)"


@pytest.fixture
def team(tmp_path, monkeypatch):
    team = Sandbox(tmp_path / "team")
    team.write("devices/sensor.yaml", device(name="Sensor {{ 7 * 6 }} {% x %}"))
    monkeypatch.chdir(team.root)
    return team


def configure(team, *plugins, more=""):
    listed = "".join(f"  - {plugin}\n" for plugin in ("search", *plugins))
    team.write("mkdocs.yml", f"site_name: Team\ntheme: {{name: material, font: false}}\n{more}plugins:\n{listed}")


@pytest.mark.parametrize(
    ("options", "english", "german", "exposite_first"),
    [
        ("docs_structure: suffix", "docs/{}.md", "docs/{}.de.md", False),
        ("docs_structure: folder", "docs/en/{}.md", "docs/de/{}.md", True),
        ("fallback_to_default: false", "docs/{}.md", "docs/{}.de.md", False),
    ],
    ids=["suffix", "folder", "no fallback"],
)
def test_every_language_is_built_and_links_to_the_same_generated_files(team, options, english, german, exposite_first):
    plugins = [f"i18n: {{{options}, {LANGUAGES}}}", "exposite: {path: rf}"]
    configure(team, *(reversed(plugins) if exposite_first else plugins), more="strict: true\n")
    link = LINK.replace("(", "(../") if "folder" in options else LINK
    for page in ("index", "guide"):
        team.write(english.format(page), f"# Welcome\n\n{link}")
        team.write(german.format(page), f"# Willkommen\n\n{link}")
    team.ok("release", "sensor", "rev-a")
    team.ok("build")
    site = tree(team.root / "site")
    for name in ("index.html", "guide/index.html"):
        assert (b"Welcome" in site[name], b"Willkommen" in site[f"de/{name}"]) == (True, True)
    assert {"rf/devices/sensor/fcc-d04.pdf", "rf/devices/sensor/releases/rev-a/package.zip"} <= site.keys()
    assert b'<html lang="en"' in site["rf/devices/sensor/index.html"]
    assert [name for name in site if name.startswith("de/rf/")] == []
    to_generated = [link for _, link in broken_links(team.root / "site") if "rf/" in link or link.endswith(".pdf")]
    assert to_generated == []
    assert b'href="../../rf/devices/sensor/index.html#fcc-d04"' in site["de/guide/index.html"]
    indexed = Counter(entry["location"] for entry in json.loads(site["search/search_index.json"])["docs"])
    assert (indexed["rf/devices/sensor/index.html"], indexed["de/guide/"]) == (1, 1)
    done = mkdocs(team)
    assert (done.returncode, tree(team.root / "site") == site) == (0, True), done.stderr


def test_a_failure_in_the_second_language_leaves_the_last_good_site(team):
    configure(team, f"i18n: {{{LANGUAGES}}}", "exposite: {path: rf}", more="strict: true\n")
    team.write("docs/index.md", "# Welcome")
    team.ok("build", "--no-pdf")
    before = tree(team.root / "site")
    team.write("docs/index.md", "# Changed")
    page = team.write("docs/index.de.md", "[tot](nirgends.md)")
    assert mkdocs(team).returncode == 1
    assert tree(team.root / "site") == before
    page.unlink()
    team.ok("build", "--no-pdf")
    assert "Changed" in team.text("site/de/index.html")


def test_the_preview_works_beside_both_plugins(team):
    configure(team, "macros", f"i18n: {{{LANGUAGES}}}", "exposite: {path: rf}")
    team.write("docs/index.md", "# Welcome")
    team.write("docs/index.de.md", "# Willkommen")
    with serving("exposite", "serve", "--no-pdf", "--port", "{port}") as wait_for:
        wait_for("de/", "Willkommen")
        team.write("devices/sensor.yaml", device(name="Renamed"))
        assert '<html lang="en"' in wait_for("rf/devices/sensor/index.html", "Renamed is exempt")


@pytest.mark.filterwarnings("ignore::DeprecationWarning:pathspec")
@pytest.mark.parametrize("macros", ["macros", "macros: {render_by_default: false, force_render_paths: '*'}"])
def test_macros_run_in_the_teams_pages_and_not_in_the_generated_ones(team, macros):
    configure(team, macros, "exposite: {path: rf}", more="strict: true\nextra: {team: Radio lab}\n")
    team.write("docs/index.md", "# Welcome to the {{ team }}")
    team.ok("build", "--no-pdf")
    assert "Welcome to the Radio lab" in Page(team.root / "site/index.html").text
    for name in ("index", "devices/sensor/index", "devices/sensor/history", "rules/fcc-d04"):
        assert "Sensor {{ 7 * 6 }} {% x %}" in Page(team.root / f"site/rf/{name}.html").text


def test_the_build_stops_if_a_plugin_replaces_a_generated_page(team):
    configure(team, "exposite: {path: rf}", more="hooks: [hook.py]\n")
    team.write(
        "hook.py", "def on_page_markdown(markdown, **_):\n    return '# Error' if '{#' in markdown else markdown\n"
    )
    team.write("docs/index.md", "# Welcome")
    done = team.run("build", "--no-pdf")
    assert (done.exit_code, "has replaced Exposite's page rf/" in done.stderr) == (2, True)
    assert not (team.root / "site").exists()
