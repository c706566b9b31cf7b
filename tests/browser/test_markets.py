"""A device page shows one market at a time, and every anchor still leads to its place."""

import pytest
from playwright.sync_api import expect

from exposite.publish.site import large_pages
from tests.site_reading import pdf_pages
from tests.support import device, transmitter

DEVICE = "devices/heron-gateway/index.html"
MARKETS = ["fcc-d04", "ised-issue6", "eu-1999-519", "uk-rer-2017", "au-rps-s1"]


def open_markets(page):
    return page.locator(".market > h2:visible").evaluate_all("(headings) => headings.map((heading) => heading.id)")


def test_the_market_that_sets_the_pass_margin_is_open_and_the_tabs_open_the_others(visit, served):
    page = visit(served, DEVICE, viewport={"width": 1280, "height": 800})
    assert open_markets(page) == ["ised-issue6"]
    assert page.evaluate("document.documentElement.scrollHeight") < 8 * 800
    page.locator(".market-tabs").get_by_role("link", name="Australia").click()
    assert (open_markets(page), page.url.partition("#")[2]) == (["au-rps-s1"], "au-rps-s1")
    expect(page.locator('.market-tabs [aria-current="true"]')).to_have_text("Australia")
    page.get_by_role("button", name="All markets").click()
    assert open_markets(page) == MARKETS


def test_links_on_the_page_open_a_closed_market_and_back_returns(visit, served):
    page = visit(served, DEVICE)
    page.locator(".markets").get_by_role("link", name="European Union").click()
    expect(page.locator("#eu-1999-519")).to_be_in_viewport()
    page.locator(".md-sidebar--secondary").get_by_role("link", name="United States").click()
    expect(page.locator("#fcc-d04")).to_be_in_viewport()
    page.go_back()
    expect(page.locator("#eu-1999-519")).to_be_in_viewport()
    assert open_markets(page) == ["eu-1999-519"]


@pytest.mark.parametrize(
    ("anchor", "width"), [("uk-rer-2017", 1280), ("results_4", 390), ("sum-fcc-d04-default-1", 390), ("inputs", 390)]
)
def test_a_deep_link_into_a_closed_market_shows_its_place(visit, site, anchor, width):
    page = visit(site.as_uri() + "/", f"{DEVICE}#{anchor}", viewport={"width": width, "height": 844})
    assert 0 < page.locator(f"#{anchor}").bounding_box()["y"] < 250


def test_every_anchor_of_the_page_can_be_reached(visit, served):
    page = visit(served, "devices/linnet-watch/index.html")
    checked, lost = page.evaluate("""async () => {
        const targets = [...document.querySelectorAll("article [id]")], lost = [];
        for (const target of targets) {
            const changed = new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
            location.hash = target.id;
            await changed;
            const top = target.getBoundingClientRect().top;
            if (!target.checkVisibility() || top < 0 || top >= innerHeight) lost.push(target.id);
        }
        return [targets.length, lost];
    }""")
    assert (checked > 20, lost) == (True, [])


def test_print_and_a_browser_without_javascript_show_every_market(visit, served):
    page = visit(served, "devices/linnet-watch/index.html")
    headings = page.locator(".market > h2").all_text_contents()
    assert (len(headings), len(open_markets(page))) == (3, 1)
    printed = " ".join(pdf_pages(page.pdf()))
    assert printed.count("Statement for the user manual") == 3
    assert len(open_markets(visit(served, "devices/linnet-watch/index.html", java_script_enabled=False))) == 3


def test_an_anchor_of_a_very_large_device_leads_to_the_part_that_has_it(visit, project, monkeypatch):
    monkeypatch.setattr(large_pages, "MOST_CHARACTERS", 30_000)
    radios = [transmitter(f"tx_{number}") for number in range(12)]
    project.write("devices/big.yaml", device(*radios, rules=["fcc-d04", "ised-issue6"], simultaneous="none"))
    project.ok("build", "--no-pdf")
    page = visit((project.root / "site").as_uri() + "/", "devices/big/index.html#fcc-d04-default-tx_7")
    expect(page.locator("details#fcc-d04-default-tx_7 math").first).to_be_in_viewport()
    assert "/part-" in page.url
