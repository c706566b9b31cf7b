"""Exposite as one part of a site that a team had before."""

import json
import shutil

import pytest

from tests.site_reading import Page, broken_links
from tests.support import Sandbox, device, mkdocs, run, tree

CONFIG = """\
site_name: Handbook  # ours
site_url: https://docs.example.com/team/
repo_url: https://github.com/example/handbook
theme: {name: material, font: false, features: [content.action.edit]}
markdown_extensions:
  - pymdownx.snippets:
      base_path: !relative $config_dir
"""
SHELL = '# Set {name}\n\nUse PATH=$HOME/bin:$PATH here.\n\n--8<-- "part.txt"\n'


@pytest.fixture
def team(tmp_path, monkeypatch):
    team = Sandbox(tmp_path / "team")
    team.write("mkdocs.yml", CONFIG)
    team.write("part.txt", "An included part.")
    team.write("docs/index.md", "# Welcome")
    team.write("docs/devices/laptops.md", "# Laptops")
    team.write("docs/guide/shell.md", SHELL)
    monkeypatch.chdir(team.root)
    return team


def article(html):
    return html[html.index("<article") : html.index("</article>")]


def test_joining_changes_no_address_and_no_page_of_the_site(team):
    assert mkdocs(team).returncode == 0
    before = tree(team.root / "site")
    assert "under rf-exposure/" in run("init").stdout
    assert team.text("mkdocs.yml").startswith(CONFIG)
    assert "site/rf-exposure/index.html" in team.ok("build", "--no-pdf").stdout.replace("\\", "/")
    done = mkdocs(team)
    assert done.returncode == 0, done.stderr

    after = tree(team.root / "site")
    assert {name for name in after if not name.startswith("rf-exposure/")} == {
        *before,
        ".exposite-site",
        "search/search_index.js",
    }
    for name in ("index.html", "guide/shell/index.html", "devices/laptops/index.html"):
        assert article(after[name].decode()) == article(before[name].decode())
        assert b"exposite.css" not in after[name]
    assert "PATH=$HOME/bin:$PATH here. An included part." in Page(team.root / "site/guide/shell/index.html").text
    assert all(name in Page(team.root / "site/index.html").text for name in ("RF exposure", "Laptops"))

    page = Page(team.root / "site/rf-exposure/devices/example/index.html")
    assert "fcc-d04" in page.ids
    assert ["hidden" in keys for _, keys in page.tags if keys.get("data-md-type") == "navigation"] == [False]
    assert any(tag == "math" for tag, _ in page.tags)
    assert {"../../assets/exposite/exposite.css", "../../assets/exposite/exposite.js"} <= set(page.loads)
    assert not any("/edit/" in link for link in page.links)
    assert {"rf-exposure/rules/fcc-d04.html", "rf-exposure/devices/example/history.html"} <= after.keys()
    assert [link for _, link in broken_links(team.root / "site") if not link.endswith(("/", "."))] == []
    team.commit()
    assert [name for name in team.git("ls-files").split() if "rf-exposure" in name or ".exposite" in name] == []


def test_a_release_cites_its_address_under_the_path(team):
    assert run("init", "--path", "compliance/rf/").exit_code == 0
    team.commit()
    within = "compliance/rf/devices/example/releases/rev-a/index.html"
    assert f"https://docs.example.com/team/{within}" in team.ok("release", "example", "rev-a").stdout
    team.ok("build", "--no-pdf")
    assert f"https://docs.example.com/team/{within}" in Page(team.root / "site" / within).text
    assert [link for _, link in broken_links(team.root / "site") if not link.endswith(("/", "."))] == []
    assert "written to docs: 0." in team.ok("generate").stdout


@pytest.mark.parametrize("site_url", ["", "site_url: https://rf.example.com/\n"])
def test_a_later_path_moves_the_pages_and_keeps_each_cited_address(project, site_url):
    project.append("mkdocs.yml", site_url)
    project.write("devices/sensor.yaml", device())
    project.ok("release", "sensor", "rev-a")
    project.ok("build", "--no-pdf")
    cited = tree(project.root / "site/devices/sensor/releases")
    project.write("mkdocs.yml", project.text("mkdocs.yml").replace("  - exposite", "  - exposite: {path: rf}", 1))
    project.write("docs/about.md", "Set $HOME/bin:$PATH.")
    project.ok("build", "--no-pdf")
    assert tree(project.root / "site/devices") == {f"sensor/releases/{name}": data for name, data in cited.items()}
    assert tree(project.root / "site/rf/devices/sensor/releases") == cited
    about = Page(project.root / "site/about.html")
    assert "$HOME/bin:$PATH" in about.text
    assert not any("exposite" in link for link in about.loads)


def test_formulas_in_own_pages_are_for_the_asking_and_arithmatex_keeps_its_own(team):
    team.write("docs/index.md", "So $x^2$ holds.")
    for extension, expected in (("exposite: {own_pages: true}", "<math>"), ("pymdownx.arithmatex", "arithmatex")):
        team.write("mkdocs.yml", f"{CONFIG}  - {extension}\nplugins: [search, exposite: {{path: rf}}]\n")
        team.write("devices/sensor.yaml", device())
        team.ok("build", "--no-pdf")
        assert expected in article(team.text("site/index.html"))
        assert "arithmatex" not in article(team.text("site/rf/rules/fcc-d04.html"))


def test_the_default_theme_and_another_docs_folder(team):
    (team.root / "docs").rename(team.root / "pages")
    team.write("mkdocs.yml", "site_name: Handbook\ndocs_dir: pages\nsite_dir: public\n")
    assert run("init").exit_code == 0
    team.ok("build", "--no-pdf")
    assert "is exempt" in Page(team.root / "public/rf-exposure/devices/example/index.html").text
    assert {"/public/", "/pages/rf-exposure/"} <= set(team.text(".gitignore").splitlines())


def test_every_mkdocs_yml_is_read_as_mkdocs_reads_it_from_any_folder(team, monkeypatch):
    team.write("base.yml", CONFIG + "plugins:\n  search: {}\n  exposite: {path: !ENV [RF_PATH, rf]}\n")
    team.write("mkdocs.yml", "INHERIT: base.yml\nmarkdown_extensions: [pymdownx.snippets]\n")
    team.write("devices/sensor.yaml", device())
    monkeypatch.setenv("RF_PATH", "radio")
    monkeypatch.chdir(team.root / "devices")
    team.ok("generate")
    assert (team.root / "docs/radio/index.md").is_file()
    team.ok("build", "--no-pdf")
    assert "An included part." in team.text("site/guide/shell/index.html")
    assert "team/radio/devices/sensor/" in team.ok("release", "sensor", "rev-a").stdout
    team.write("devices/sensor.yaml", "name: [")
    assert team.run("build").stderr.startswith("sensor.yaml:1:")


@pytest.mark.parametrize("path", ["../out", "C:/rf", "rf exposure", ".rf", "templates"])
def test_a_path_that_cannot_be_published_is_refused(team, path):
    before = tree(team.root)
    assert (run("init", "--path", path).exit_code, tree(team.root)) == (2, before)
    team.append("mkdocs.yml", f"plugins: [exposite: {{path: {json.dumps(path)}}}]\n")
    for command in ("build", "generate"):
        done = team.run(command)
        assert (done.exit_code, done.stderr.startswith("mkdocs.yml:1:1: "), "path" in done.stderr) == (2, True, True)


def test_a_home_page_in_the_way_points_to_the_path_option(team):
    team.append("mkdocs.yml", "plugins: [exposite]\n")
    assert "{path: rf-exposure}" in team.run("build").stderr
    assert team.text("docs/index.md") == "# Welcome"


OURS = "exposite: {path: rf-exposure}"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("copyright: Us", f"copyright: Us\n\nplugins:\n  - search\n  - {OURS}\n"),
        ("plugins: []\n", f"plugins: [{{{OURS}}}]\n"),
        ("plugins: [search]  # ours\n", f"plugins: [search, {{{OURS}}}]  # ours\n"),
        ("plugins: {search: {}, }\n", f"plugins: {{search: {{}}, {OURS} }}\n"),
        ("plugins:\n- search  # a\n\n# b\nstrict: no\n", f"plugins:\n- search  # a\n- {OURS}\n\n# b\nstrict: no\n"),
        ("plugins:\n  - search:\n      lang: [en]\n", f"plugins:\n  - search:\n      lang: [en]\n  - {OURS}\n"),
        ("plugins:\n    search:\nstrict: no\n", f"plugins:\n    search:\n    {OURS}\nstrict: no\n"),
        ("plugins:\r\n  - search\r\n# ü\r\n", f"plugins:\r\n  - search\r\n  - {OURS}\r\n# ü\r\n"),
        ("INHERIT: map.yml\n", f"INHERIT: map.yml\n\nplugins:\n  {OURS}\n"),
        ("INHERIT: list.yml\n", None),
    ],
)
def test_init_adds_the_plugin_and_changes_nothing_else(team, before, after):
    team.write("map.yml", "plugins: {tags: {}}")
    team.write("list.yml", "plugins: [tags]")
    start = "\ufeffsite_name: Händbook\n"
    team.write("mkdocs.yml", start + before)
    done = run("init")
    assert done.exit_code == 0
    assert (team.root / "mkdocs.yml").read_bytes().decode() == start + (after or before)
    assert (f"Add this to its plugins:\n  - {OURS}" in done.stderr) == (after is None)


@pytest.mark.parametrize("name", ["docs/rf-exposure/ours.md", "devices/switch.yaml", "exposite.yml"])
def test_init_does_not_join_where_it_would_take_something_over(team, name):
    team.write(name, "ours")
    before = tree(team.root)
    assert (run("init").exit_code, tree(team.root)) == (2, before)


@pytest.mark.parametrize("name", ["Devices", "RELEASES", "Exposite.yml"])
def test_a_name_in_another_letter_case_is_refused_on_every_system(project, name):
    project.write("devices/sensor.yaml", device())
    project.write("releases/sensor/rev-a/release.json", "{}")
    shutil.move(project.root / name.lower(), project.root / name)
    for arguments in (["check"], ["check", "."], ["build"], ["verify"], ["release", "sensor", "b"], ["diff", "HEAD"]):
        done = project.run(*arguments)
        assert (done.exit_code, done.stderr.partition(":")[0]) == (2, name)
        assert f"rename it to {name.lower()}" in done.stderr
    assert f"rename it to {name.lower()}" in mkdocs(project).stderr


def test_a_teams_own_folder_of_releases_is_no_mistake(project):
    project.write("Releases/1.0/manifest.yaml", "ours")
    project.write("devices/sensor.yaml", device())
    project.ok("check")
