"""The catalogue's counters, filter and order."""

import json
import re

from playwright.sync_api import expect

from tests.site_reading import pdf_pages

URGENCY = ["Does not pass", "Open question", "New filing likely", "Warning", "Unconfirmed value"]
PHONE = {"width": 390, "height": 844}


def names(page, heading=""):
    """Returns the names in the rows that are shown, in all tables or in the table below one heading."""
    sections = page.locator(f"section:has(h2#{heading})" if heading else "section")
    return sections.locator("tbody tr:visible td:first-child a").all_inner_texts()


def counter(page, label):
    return page.locator(".counts").get_by_role("button", name=label)


def test_products_modules_and_shared_antennas_are_listed_apart(visit, served, site):
    page = visit(served, "index.html")
    assert "Ruff Meter" in names(page, "products")
    assert "Knot Modem" in names(page, "modules")
    assert "Roof blade" in names(page, "shared-antennas")
    devices = json.loads((site / "results.json").read_bytes())["devices"]
    assert sorted(names(page, "products") + names(page, "modules")) == sorted(device["name"] for device in devices)


def test_the_filter_finds_a_product_by_any_of_its_parts(visit, base):
    page = visit(base, "index.html")
    box = page.get_by_label("Filter the catalogue")
    for typed, found in (
        ("2zzzz-hg", ["Heron Cellular Gateway"]),
        ("elan", ["Élan Pendant"]),
        ("handheld 60f", ["Tern Remote"]),
        ("australia heron", ["Heron Cellular Gateway"]),
        ("blade", ["Ruff Meter", "Roof blade"]),
        ("kn-7", ["Ruff Meter", "Knot Modem"]),
        ("knot band 71", ["Ruff Meter", "Knot Modem"]),
        ("knot band 7", ["Knot Modem"]),
        ("knot B7", ["Knot Modem"]),
        ("ruff blade", ["Ruff Meter"]),
    ):
        box.fill(typed)
        assert names(page) == found, typed
    expect(page.locator(".part:visible")).to_have_text(["Roof blade (monopole)"])
    expect(page.locator(".filter output")).to_have_text(re.compile(r"Showing 1 of \d\d"))
    expect(page.locator("h2#modules")).to_be_hidden()
    box.fill("no such thing")
    expect(page.locator(".filter output")).to_have_text("Nothing matches.")


def test_each_counter_shows_as_many_devices_as_it_counts(visit, served):
    page = visit(served, "index.html")
    everything = names(page)
    examples = [
        "Bittern Base Station",
        "Stint Beacon",
        "Snipe Tag",
        "Ruff Meter",
        "Heron Cellular Gateway",
        "Knot Modem",
    ]
    for label, example in zip([*URGENCY, "Nothing to do"], examples, strict=True):
        counter(page, label).click()
        shown = names(page)
        assert (example in shown, len(shown)) == (True, int(counter(page, label).locator("b").inner_text())), label
        assert page.locator("tr:visible .reason", has_text=label).count() == (len(shown) if label in URGENCY else 0)
    assert page.locator("tr:visible .reason").count() == 0
    counter(page, "Nothing to do").click()
    assert names(page) == everything


def test_a_counter_and_the_filter_work_together(visit, served):
    page = visit(served, "index.html", viewport=PHONE)
    counter(page, "Does not pass").click()
    assert names(page) == ["Bittern Base Station", "Élan Pendant"]
    page.get_by_label("Filter the catalogue").fill("exceeds")
    assert names(page) == ["Bittern Base Station"]


def test_a_reason_leads_to_its_details(visit, served):
    page = visit(served, "index.html")
    page.get_by_role("link", name="Goes beyond the module's approval").first.click()
    expect(page.locator("#findings")).to_be_in_viewport()


def test_what_needs_attention_comes_first_and_each_column_sorts(visit, base):
    page = visit(base, "index.html")
    products = page.locator("table.catalogue").first
    first_reasons = products.locator("tbody tr").evaluate_all(
        "(rows) => rows.map((row) => row.querySelector('.reason')?.textContent ?? null)"
    )
    assert first_reasons == sorted(first_reasons, key=[*URGENCY, None].index)
    assert names(page)[:2] == ["Bittern Base Station", "Élan Pendant"]

    for descending in (False, True):
        products.get_by_role("button", name="Pass margin").click()
        margins = [float(text.split()[0].replace("−", "-")) for text in products.locator("td.r").all_inner_texts()]
        assert margins == sorted(margins, reverse=descending)
    products.get_by_role("button", name="Product", exact=True).click()
    assert names(page)[:3] == ["Alder Home Gateway", "Avocet Tablet", "Bittern Base Station"]
    products.get_by_role("button", name="Verdict").click()
    assert names(page)[:2] == ["Bittern Base Station", "Élan Pendant"]


def test_the_catalogue_reads_without_javascript(visit, base, site):
    page = visit(base, "index.html", java_script_enabled=False)
    devices = json.loads((site / "results.json").read_bytes())["devices"]
    assert set(names(page)) >= {device["name"] for device in devices}
    page.get_by_role("link", name="Tern Remote").click()
    expect(page.locator(".answer")).to_contain_text("Tern Remote is exempt")


def test_the_printed_catalogue_has_its_counts_and_headings(visit, served):
    page = visit(served, "index.html")
    first, second, *_ = pdf_pages(page.pdf(width="210mm", height="160mm"))
    assert "2 Does not pass" in first.partition("Identifiers")[0]
    assert "Identifiers" in first
    assert "Identifiers" in second
