"""Releases in a history, the margin chart, links to commits, and the page of recent changes."""

import html
import json
import re

import pytest

from exposite.history.hosts import commit_url_start
from exposite.publish.site import history_pages
from tests.history.test_log import at, history, subjects
from tests.project.test_verify import rewrite
from tests.site_reading import Page, broken_links
from tests.support import device, transmitter


def commit(project, day, **devices):
    for name, content in devices.items():
        project.write(f"devices/{name}.yaml", content)
    return project.commit(f"Day {day}", date=f"2026-01-{day:02}T12:00:00Z")


def release_row(label):
    return f"**Release** [{label}](releases/{label}/index.html)"


def recent(project):
    project.ok("generate")
    page = html.unescape(project.text("docs/devices/changes.md"))
    return page, [line[2:-2].split(" | ") for line in page.splitlines() if line.startswith("| ")][1:]


@pytest.mark.parametrize("made_by_1_0", [False, True])
def test_a_release_stands_above_the_commit_that_it_froze(project, made_by_1_0):
    commit(project, 1, sensor=at(10))
    commit(project, 2, sensor=at(11))
    commit(project, 3, other=at(1, name="Other"))
    project.ok("release", "sensor", "rev-a", "--note", "First issue")
    commit(project, 3, sensor=at(12))
    commit(project, 5, sensor=at(11))
    if made_by_1_0:
        new_keys = ("note", "last_change", "open_questions")
        rewrite(
            project,
            "release.json",
            lambda data: json.dumps(
                {key: each for key, each in json.loads(data).items() if key not in new_keys}
            ).encode(),
        )
    _, rows = history(project)
    assert subjects(rows) == ["Day 5", "Day 3", release_row("rev-a"), "Day 2", "Day 1"]
    assert (rows[2][0], rows[2][2]) == ("2026-01-03", "Released." if made_by_1_0 else "First issue")


def test_a_release_whose_inputs_no_commit_has_goes_by_its_date(project):
    commit(project, 1, sensor=at(10))
    commit(project, 3, sensor=at(11))
    project.ok("release", "sensor", "rev-a")
    project.git("reset", "-q", "--soft", "HEAD~")
    commit(project, 5, sensor=at(12))
    assert subjects(history(project)[1]) == ["Day 5", release_row("rev-a"), "Day 1"]


def test_the_chart_has_a_point_for_each_margin_on_its_scale(project):
    commit(project, 1, sensor=at(10))
    assert "<svg" not in history(project)[0]
    project.ok("release", "sensor", "rev-a")
    for day, content in enumerate((at(30), "name: [", at(40)), 2):
        commit(project, day, sensor=content)
    svg = re.search(r"<svg.*</svg>", history(project)[0])[0]
    points = re.findall(r'<circle cx="(\d+)" cy="([\d.]+)" r="3" class="(\w+)"', svg)
    zero, twenty = (float(re.search(rf'y="(\d+)" class="end">{level} dB', svg)[1]) - 4 for level in (0, 20))
    margins = [20 * (float(y) - zero) / (twenty - zero) for _, y, _ in points]
    assert margins == pytest.approx([24.86, 4.86, -5.14], abs=0.3)
    assert [style for *_, style in points] == ["good", "good", "bad"]
    assert re.search(r'<path d="M(\d+) [^"]*" class="released"', svg)[1] == points[0][0]
    assert all(f">{text}<" in svg for text in ("rev-a", "2026-01-01", "2026-01-04"))


def test_recent_changes_are_newest_first_with_the_worse_ones_marked(project):
    def pair(quiet):
        radios = transmitter("loud", power="20 dBm"), transmitter("quiet", power=f"{quiet} dBm")
        return device(*radios, name="Pair", simultaneous="none")

    commit(project, 1, alpha=at(10, name="Alpha"), pair=pair(1))
    commit(project, 2, alpha=at(9, name="Alpha"), pair=pair(2))
    commit(project, 3, alpha=at(9, name="Alpha", notes="Wording"))
    project.write("devices/alpha.yaml", at(12, name="Alpha"))
    page, rows = recent(project)
    assert [(row[0], row[1], row[3].startswith("**Worse: United States**")) for row in rows] == [
        ("—", "[Alpha](alpha/history.md)", True),
        ("2026-01-03", "[Alpha](alpha/history.md)", False),
        ("2026-01-02", "[Pair](pair/history.md)", True),
        ("2026-01-02", "[Alpha](alpha/history.md)", False),
        ("2026-01-01", "[Alpha](alpha/history.md)", False),
        ("2026-01-01", "[Pair](pair/history.md)", False),
    ]
    assert (rows[0][5], rows[2][5] == rows[5][5], "Changes for the worse: 2." in page) == ("22.86 dB", True, True)
    assert recent(project) == (page, rows)  # from the cache


def test_recent_changes_are_bounded_and_leave_out_drafts(project, monkeypatch):
    monkeypatch.setattr(history_pages, "MOST_RECENT", 2)
    project.write("mkdocs.yml", project.text("mkdocs.yml") + "draft_docs: |\n  devices/secret/\n")
    for day in (1, 2, 3):
        commit(project, day, sensor=at(day), secret=at(day, name="Secret"))
    page, rows = recent(project)
    assert [row[0] for row in rows] == ["2026-01-03", "2026-01-02"]
    assert ("the latest 2 changes" in page, "secret" in page.lower()) == (True, False)


def test_without_git_the_page_of_recent_changes_says_so(project):
    project.write("devices/sensor.yaml", at(10))
    page, rows = recent(project)
    assert ("not in a git repository" in page, rows) == (True, [])


@pytest.mark.parametrize(
    ("repo_url", "start"),
    [
        ("https://github.com/team/rf/", "https://github.com/team/rf/commit/"),
        ("https://github.com/team/rf/tree/main/exposure", "https://github.com/team/rf/commit/"),
        ("https://github.com/team/src", "https://github.com/team/src/commit/"),
        ("https://ci:token@gitlab.example.com:8443/a/b/rf.git", "https://gitlab.example.com:8443/a/b/rf/-/commit/"),
        ("https://gitlab.com/a/rf/-/tree/main", "https://gitlab.com/a/rf/-/commit/"),
        ("https://bitbucket.org/team/rf/src/main/", "https://bitbucket.org/team/rf/commits/"),
        ("https://dev.azure.com/team/project/_git/rf", "https://dev.azure.com/team/project/_git/rf/commit/"),
        ("git@github.com:team/rf.git", ""),
        ("javascript://x/%0aalert(1)", ""),
        ("", ""),
    ],
)
def test_the_address_of_a_commit(repo_url, start):
    assert commit_url_start(repo_url) == start


def test_commits_are_linked_and_no_page_asks_the_host_for_anything(project):
    own = commit(project, 1, sensor=at(10))
    project.ok("build", "--no-pdf")
    project.write("mkdocs.yml", project.text("mkdocs.yml") + "repo_url: https://git.example.com/team/rf (new)\n")
    project.ok("build", "--no-pdf")
    for name in ("devices/sensor/history.html", "devices/changes.html"):
        assert f"https://git.example.com/team/rf%20%28new%29/commit/{own}" in Page(project.root / "site" / name).links
    assert broken_links(project.root / "site") == []
    for path in (project.root / "site").rglob("*.html"):
        # Material's script asks the host for its stars wherever it finds this component.
        assert "source" not in [attributes.get("data-md-component") for _, attributes in Page(path).tags]
