"""The site's search, from a web server and from a folder."""

import pytest
from playwright.sync_api import expect

from tests.support import device


def search(page, query):
    """Types a query, and returns the links to the results."""
    box = page.get_by_role("textbox", name="Search")
    box.click()
    # The results of the last query must be gone first. The theme reads the box whenever a key is released.
    for text, state in (("", "Type to start searching"), (query, "matching document")):
        box.fill(text)
        box.press("End")
        expect(page.locator(".md-search-result__meta")).to_contain_text(state, timeout=30_000)
    return page.locator(".md-search-result__link")


def test_search_finds_a_device_by_its_identifiers_and_its_parts(visit, base):
    page = visit(base, "rules/index.html", search=True)
    for query, name, shown in (
        ("Heron", "Heron Cellular Gateway", "complies with the RF exposure limits"),
        ("blade", "Ruff Meter", "Antennas: Roof blade (monopole)."),
        ("KN-7", "Ruff Meter", "Modules: Knot Modem (KN-7)."),
        ("71", "Ruff Meter", "LTE Band 71"),
    ):
        expect(search(page, query).filter(has_text=name).first).to_contain_text(shown)
    for query in ("HG-400", "2ZZZZ-HG400"):
        expect(search(page, query).first).to_contain_text("Heron Cellular Gateway")
    page.locator(".md-search-result__link").first.click()
    expect(page.locator("h1").last).to_contain_text("Heron Cellular Gateway")


@pytest.mark.parametrize(("options", "folder"), [("{pdf: false}", ""), ("{pdf: false, path: rf}", "rf/")])
def test_search_from_a_folder_in_another_language_and_under_a_path(visit, project, options, folder):
    config = project.text("mkdocs.yml").replace("  - exposite", f"  - exposite: {options}", 1)
    project.write("mkdocs.yml", config.replace("  - search", "  - search: {lang: [en, de]}"))
    project.write("devices/sensor.yaml", device(name="Türsensor"))
    project.ok("build")
    page = visit((project.root / "site").as_uri() + "/", f"{folder}index.html")
    search(page, "Türsensor").first.click()
    expect(page.locator(".answer")).to_contain_text("Türsensor is exempt")
