import re
from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from tests.site_reading import broken_links, pdf_pages

DEVICE = "devices/heron-gateway/index.html"
RELEASE = "devices/linnet-watch/releases/rev-a/index.html"
PAGES = [
    *(
        "index.html",
        DEVICE,
        "devices/wren-headphones/index.html",
        "devices/close/index.html",
        "devices/loud/history.html",
    ),
    "devices/unsaid/index.html",
    "devices/tern-remote/releases/first/index.html",
    "devices/changes.html",
    *(RELEASE, "rules/index.html", "rules/ised-issue6.html", "device-file.html"),
]


def names(page):
    return page.locator("table.catalogue tbody tr:visible td:first-child a").all_inner_texts()


def test_the_catalogue_filters_as_you_type(visit, base):
    page = visit(base, "index.html")
    box = page.get_by_label("Filter the catalogue")
    for typed, found in (
        ("2zzzz-hg", ["Heron Cellular Gateway"]),
        ("elan", ["Élan Pendant"]),
        ("handheld 60f", ["Tern Remote"]),
    ):
        box.fill(typed)
        assert names(page) == found
    expect(page.locator(".filter output")).to_have_text("1 of 15 devices")
    box.fill("")
    page.get_by_role("button", name=re.compile("1 +Exceeds")).click()
    assert names(page) == ["Bittern Base Station"]


def test_the_catalogue_starts_with_the_tightest_and_sorts(visit, base):
    page = visit(base, "index.html")
    by_margin = names(page)
    assert by_margin[:3] == ["Bittern Base Station", "Élan Pendant", "Pipit Pocket Scanner"]
    page.get_by_role("button", name="Pass margin").click()
    assert names(page) == by_margin[::-1]
    page.get_by_role("button", name="Device", exact=True).click()
    assert names(page)[:3] == ["Alder Home Gateway", "Avocet Tablet", "Bittern Base Station"]
    page.get_by_role("button", name="Verdict").click()
    assert names(page)[:2] == ["Bittern Base Station", "Élan Pendant"]


def test_the_catalogue_reads_without_javascript(visit, base):
    page = visit(base, "index.html", java_script_enabled=False)
    assert len(names(page)) == 15
    page.get_by_role("link", name="Tern Remote").click()
    expect(page.locator(".answer")).to_contain_text("Tern Remote is exempt")


@pytest.mark.parametrize("query", ["Heron", "HG-400", "2ZZZZ-HG400"])
def test_search_finds_a_device_by_name_model_and_fcc_id(visit, served, query):
    page = visit(served, "rules/index.html", search=True)
    page.get_by_role("textbox", name="Search").click()
    expect(page.locator(".md-search-result__meta")).to_have_text("Type to start searching")
    page.keyboard.type(query)
    first = page.locator(".md-search-result__link").first
    expect(first).to_contain_text("Heron Cellular Gateway")
    first.click()
    expect(page.locator("h1").last).to_contain_text("Heron Cellular Gateway")


def test_a_result_leads_to_its_derivation_and_opens_it(visit, base):
    page = visit(base, DEVICE)
    derivation = page.locator("#ised-issue6-default-lora-915")
    expect(derivation.locator("table").first).to_be_hidden()
    page.locator('table a[href="#ised-issue6-default-lora-915"]').click()
    expect(derivation.locator("math").first).to_be_in_viewport()
    expect(derivation.locator(".others table").first).to_be_hidden()


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (390, 844)])
def test_the_first_screen_answers(visit, served, width, height):
    page = visit(served, DEVICE, viewport={"width": width, "height": height})
    for part in (page.locator(".answer"), *page.locator(".facts p").all()):
        expect(part).to_be_in_viewport(ratio=1)
    exhibits = page.locator(".markets").get_by_role("link", name="PDF").all()
    assert len(exhibits) == 5
    for link in exhibits:
        expect(link).to_be_in_viewport(ratio=1)


def test_five_markets_take_fewer_than_fifteen_screens(visit, served):
    page = visit(served, DEVICE, viewport={"width": 1280, "height": 800})
    assert page.evaluate("document.documentElement.scrollHeight") < 15 * 800


def test_the_catalogue_finds_markets_and_open_questions(visit, served):
    page = visit(served, "index.html")
    page.get_by_label("Filter the catalogue").fill("australia")
    assert names(page) == ["Heron Cellular Gateway"]
    page.get_by_label("Filter the catalogue").fill("")
    page.get_by_role("button", name=re.compile("1 +With an open question")).click()
    assert names(page) == ["Stint Beacon"]


def test_a_cited_anchor_shows_its_derivation_in_the_math_font(visit, base):
    page = visit(base, f"{DEVICE}#eu-1999-519-default-lte-b20")
    expect(page.locator("#eu-1999-519-default-lte-b20 > summary")).to_be_in_viewport()
    assert page.evaluate("document.fonts.load('1em \"Exposite Math\"').then((fonts) => fonts.length)") == 1


def test_the_pdf_downloads(visit, base, site):
    page = visit(base, DEVICE)
    link = page.get_by_role("link", name="Exhibit (PDF)").first
    with page.expect_download() as download:
        link.click(modifiers=["Alt"])
    assert Path(download.value.path()).read_bytes() == (site / "devices/heron-gateway/fcc-d04.pdf").read_bytes()


def test_a_release_has_a_citation_to_copy(visit, served):
    page = visit(served, RELEASE, permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy the citation").click()
    expect(page.locator("#copy")).to_have_text("Copied")
    cited = page.evaluate("navigator.clipboard.readText()")
    assert cited.startswith("RF exposure assessment of Linnet Watch, release rev-a, fingerprint (SHA-256) ")
    assert cited.endswith(f". {served}{RELEASE}")


def test_a_device_page_has_its_charts_and_figures(visit, base):
    page = visit(base, "devices/wren-headphones/index.html")
    expect(page.locator("svg.chart")).to_have_count(3)
    assert page.evaluate("[...document.querySelectorAll('.picture img')].map((image) => image.naturalWidth > 0)") == [
        True,
        True,
    ]


def test_print_unfolds_the_derivations_and_fits_the_paper(visit, served):
    page = visit(served, "devices/alder-gateway/index.html", color_scheme="dark")
    assert " ".join(pdf_pages(page.pdf())).count("Exponent") == 4  # a step of a folded method, for each transmitter
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 718, "height": 1000})  # A4 less its margins
    assert (
        page.evaluate(
            "Math.max(...[...document.querySelectorAll('table')].map((t) => t.getBoundingClientRect().right))"
        )
        <= 718
    )


def test_the_printed_catalogue_has_its_counts_and_headings(visit, served):
    page = visit(served, "index.html")
    first, second, *_ = pdf_pages(page.pdf(width="210mm", height="130mm"))
    assert "Exceeds the limit" in first.partition("Identifiers")[0]
    assert "Identifiers" in first
    assert "Identifiers" in second


@pytest.mark.parametrize("path", ["index.html", "devices/loud/history.html"])
def test_verdicts_and_margins_stay_in_sight_on_a_phone(visit, served, path):
    page = visit(served, path, viewport={"width": 360, "height": 740})
    edges = page.locator("table :is(.verdict, td.r)").evaluate_all(
        "(all) => all.map((each) => each.getBoundingClientRect().right)"
    )
    assert max(edges) <= 360


def test_the_catalogue_filters_on_a_phone(visit, served):
    page = visit(served, "index.html", viewport={"width": 360, "height": 740})
    page.get_by_label("Filter the catalogue").fill("linnet")
    expect(page.locator(".catalogue tbody tr:visible")).to_have_count(1)


@pytest.mark.parametrize("path", PAGES)
def test_no_page_scrolls_sideways_on_a_phone(visit, base, path):
    page = visit(base, path, viewport={"width": 360, "height": 740})
    page.evaluate("document.querySelectorAll('details').forEach((details) => { details.open = true; })")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("path", [path for path in PAGES if path != DEVICE])
def test_no_serious_accessibility_violation(visit, served, path, scheme):
    page = visit(served, path, color_scheme=scheme, reduced_motion="reduce")
    assert (page.locator("body").get_attribute("data-md-color-scheme") == "slate") == (scheme == "dark")
    page.evaluate(AXE_SCRIPT)
    violations = page.evaluate("axe.run({resultTypes: ['violations']}).then((results) => results.violations)")
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"], each["nodes"][0]["failureSummary"]) for each in serious] == []


def test_no_link_or_anchor_is_broken(site):
    assert broken_links(site) == []
