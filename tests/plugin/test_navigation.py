"""No mkdocs.yml needs an edit for a generated page to be reachable."""

import pytest
import yaml
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel

from exposite.plugin.navigation import complete
from exposite.rules import rule_sets
from tests.site_reading import Page
from tests.support import device, mkdocs

PAGES = ["index.md", "rules/b.md", "rules/a.md", "rules/index.md", "news.md"]


@pytest.mark.parametrize(
    ("path", "before", "after"),
    [
        (
            "",
            "[Home: index.md, Rules: [rules/index.md, rules/a.md], own.md]",
            "[Home: index.md, news.md, Rules: [rules/index.md, rules/a.md, rules/b.md], own.md]",
        ),
        (
            "",
            "[index.md, Limits: rules/index.md, own.md]",
            "[index.md, news.md, Limits: [rules/index.md, rules/b.md, rules/a.md], own.md]",
        ),
        ("", "[own.md]", "[index.md, news.md, Rules: [rules/index.md, rules/b.md, rules/a.md], own.md]"),
        (
            "rf/",
            "[index.md, Us: 'https://example.com']",
            "[index.md, Us: 'https://example.com', "
            "RF exposure: [rf/index.md, rf/news.md, Rules: [rf/rules/index.md, rf/rules/b.md, rf/rules/a.md]]]",
        ),
        (
            "rf/",
            "[Teams: [Radio: rf/index.md, own.md]]",
            "[Teams: [Radio: [rf/index.md, rf/news.md, Rules: [rf/rules/index.md, rf/rules/b.md, rf/rules/a.md]], "
            "own.md]]",
        ),
    ],
)
def test_each_missing_page_goes_beside_its_like(path, before, after):
    config, names = MkDocsConfig(), [path + name for name in PAGES]
    config.nav = yaml.safe_load(before)
    files = Files(File(name, "docs", "site", False, inclusion=InclusionLevel.INCLUDED) for name in [*names, "own.md"])
    for _ in range(2):
        complete(config, files, names, path)
        assert config.nav == yaml.safe_load(after)


@pytest.mark.parametrize("nav", ["", "nav: [index.md, Rules: [rules/index.md, rules/fcc-d04.md], about.md]\n"])
def test_a_strict_build_links_every_rule_page_from_the_navigation(project, nav):
    project.write("devices/sensor.yaml", device())
    project.append("mkdocs.yml", nav + "validation: {omitted_files: warn}\n")
    done = mkdocs(project)
    assert done.returncode == 0, done.stderr
    assert {f"rules/{rules}.html" for rules in rule_sets()} <= set(Page(project.root / "site/about.html").links)


def test_not_in_nav_keeps_a_page_out(project):
    project.append("mkdocs.yml", "  /rules/\nnav: [index.md, about.md]\n")
    project.ok("build")
    assert not any(link.startswith("rules/") for link in Page(project.root / "site/about.html").links)
