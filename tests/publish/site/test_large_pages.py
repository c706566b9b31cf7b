"""The page of a very large device is divided, and nothing of it is lost."""

import re
import zipfile
from collections import Counter

import pytest

from exposite.publish.site import large_pages
from tests.site_reading import Page, broken_links
from tests.support import device, transmitter, tree

RADIOS = [transmitter(f"tx_{number}", power=f"{number / 4} dBm") for number in range(30)]
LARGE = device(*RADIOS, rules=["fcc-d04", "ised-issue6"])


def rows_and_paragraphs(pages):
    """Counts the lines that hold content, with each link reduced to its anchor."""
    lines = re.sub(r"\]\((?:index|part-\d+)\.md#", "](#", "\n".join(pages)).splitlines()
    return Counter(line for line in lines if line.startswith(("| ", "<p", "<svg", "<summary", "<blockquote")))


def markdown_pages(project):
    files = tree(project.root / "docs/devices/big")
    return {name: data.decode() for name, data in files.items() if name.startswith(("index", "part-"))}


@pytest.mark.parametrize("most", [60_000, 8_000])
def test_the_parts_hold_all_that_the_whole_page_holds(project, monkeypatch, most):
    project.write("devices/big.yaml", LARGE)
    project.ok("generate")
    (whole,) = markdown_pages(project).values()
    monkeypatch.setattr(large_pages, "MOST_CHARACTERS", most)
    main, parts = large_pages.divide(whole)
    pages = [main, *(part.body for part in parts)]
    assert rows_and_paragraphs([whole]) - rows_and_paragraphs(pages) == Counter()
    assert re.findall("^#+ .*", main, re.MULTILINE) == re.findall("^#+ .*", whole, re.MULTILINE)
    assert sorted(re.findall(' id="(.*?)"', main)) == sorted(re.findall(' id="(.*?)"', whole))
    assert max(len(part.body) for part in parts) < most + 5000  # a chart or a row is never cut
    for page in pages:
        assert (page.count("<details"), page.count("<div")) == (page.count("</details>"), page.count("</div>"))


def test_every_link_works_in_the_site_and_in_a_release(project, monkeypatch, tmp_path):
    monkeypatch.setattr(large_pages, "MOST_CHARACTERS", 8_000)
    project.write("devices/big.yaml", LARGE)
    project.commit()
    project.ok("release", "big", "first")
    project.commit()
    project.ok("verify")
    project.append("mkdocs.yml", "strict: true\n")
    project.ok("build", "--no-pdf")
    with zipfile.ZipFile(project.root / "releases/big/first/package.zip") as package:
        package.extractall(tmp_path / "package")
    assert broken_links(project.root / "site") == broken_links(tmp_path / "package") == []
    for folder in (project.root / "site/devices/big", project.root / "site/devices/big/releases/first"):
        assert "ised-issue6-default-tx_29" in Page(folder / "index.html").ids
        assert len(list(folder.glob("part-*.html"))) > 10


def test_the_largest_page_stays_under_5_mb_as_html(project):
    project.write("devices/big.yaml", LARGE)
    project.ok("build", "--no-pdf")
    growth = (project.root / "site/devices/big/index.html").stat().st_size / len(markdown_pages(project)["index.md"])
    assert growth * large_pages.MOST_CHARACTERS < 4_000_000
