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
    "devices/blade/index.html",
    "devices/tern-remote/releases/first/index.html",
    "devices/changes.html",
    *(RELEASE, "rules/index.html", "rules/ised-issue6.html", "device-file.html"),
]


def test_a_result_leads_to_its_derivation_and_opens_it(visit, base):
    page = visit(base, DEVICE)
    derivation = page.locator("#ised-issue6-default-lora-915")
    expect(derivation.locator("table").first).to_be_hidden()
    page.locator(".market-tabs").get_by_role("link", name="Canada").click()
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


def test_a_cited_anchor_shows_its_derivation_in_the_math_font(visit, base):
    page = visit(base, f"{DEVICE}#eu-1999-519-default-lte-b20")
    expect(page.locator("#eu-1999-519-default-lte-b20 > summary")).to_be_in_viewport()
    assert page.evaluate("document.fonts.load('1em \"Exposite Math\"').then((fonts) => fonts.length)") == 1


def test_the_pdf_downloads(visit, base, site):
    page = visit(base, DEVICE)
    page.locator(".market-tabs").get_by_role("link", name="United States").click()
    link = page.get_by_role("link", name="Exhibit (PDF)").first
    served = page.url.startswith("http")  # for a file on disk, a browser ignores the name that the link gives
    with page.expect_download() as download:
        link.click(modifiers=[] if served else ["Alt"])
    if served:
        assert download.value.suggested_filename == "Heron-Cellular-Gateway_FCC_RF-Exposure.pdf"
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


def test_print_unfolds_the_derivations(visit, served):
    page = visit(served, "devices/alder-gateway/index.html", color_scheme="dark")
    assert " ".join(pdf_pages(page.pdf())).count("Exponent") == 4  # a step of a folded method, for each transmitter


@pytest.mark.parametrize("device", ["alder-gateway", "wide"])
def test_print_fits_the_paper(visit, served, device):
    page = visit(served, f"devices/{device}/index.html")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 718, "height": 1000})  # A4 less its margins
    assert (
        page.evaluate(
            "Math.max(...[...document.querySelectorAll('table')].map((t) => t.getBoundingClientRect().right))"
        )
        <= 718
    )


@pytest.mark.parametrize("path", ["index.html", "devices/loud/history.html"])
def test_verdicts_and_margins_stay_in_sight_on_a_phone(visit, served, path):
    page = visit(served, path, viewport={"width": 360, "height": 740})
    edges = page.locator("table :is(.verdict, td.r)").evaluate_all(
        "(all) => all.map((each) => each.getBoundingClientRect().right)"
    )
    assert max(edges) <= 360


@pytest.mark.parametrize("path", PAGES)
def test_no_page_scrolls_sideways_on_a_phone(visit, site, path):
    """Each page is opened from its folder here, and from the server in the test of accessibility."""
    page = visit(site.as_uri() + "/", path, viewport={"width": 360, "height": 740})
    page.evaluate("document.querySelectorAll('details').forEach((details) => { details.open = true; })")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator("body").get_attribute("data-md-color-scheme") != "slate"


@pytest.mark.parametrize(
    "path",
    [
        "index.html",
        DEVICE,
        "devices/knot/index.html",
        "devices/tern-remote/releases/first/index.html",
        "rules/index.html",
    ],
)
def test_no_table_is_cut_off_at_390_pixels(visit, served, path):
    page = visit(served, path, viewport={"width": 390, "height": 844})
    page.evaluate("document.querySelector('.market-tabs button')?.click()")
    page.evaluate("document.querySelectorAll('details.fold').forEach((details) => { details.open = true; })")
    boxes = page.locator(".scroll:visible").evaluate_all(
        "(all) => all.map((box) => [box.scrollWidth - box.clientWidth, box.innerText])"
    )
    assert boxes
    assert [text for hidden_width, text in boxes if hidden_width > 0] == []


@pytest.mark.parametrize("path", [DEVICE, "devices/plover-router/index.html", "devices/wide/index.html"])
def test_no_table_is_cut_off_on_a_laptop(visit, served, path):
    page = visit(served, path, viewport={"width": 1200, "height": 800})
    page.evaluate("document.querySelector('.market-tabs button')?.click()")
    assert "wide" not in path or page.locator(".market .wide").first.locator("th").count() >= 18
    assert set(
        page.locator(".scroll:visible").evaluate_all("(all) => all.map((box) => box.scrollWidth - box.clientWidth)")
    ) == {0}


def test_a_value_on_a_phone_stands_below_the_title_of_its_column(visit, served):
    page = visit(served, "devices/snipe/index.html", viewport={"width": 390, "height": 844})
    cells = page.locator(".market .wide td").evaluate_all(
        "(all) => all.map((cell) => [getComputedStyle(cell, '::before').content, cell.textContent])"
    )
    assert ['"Distance (cm)"', "20"] in cells


# Finding the contrast of an element is slow, and a page has hundreds that look alike. So axe measures the first two
# of those that have the same tags, classes, colours and font, in themselves and in everything that they lie in.
CONTRAST_OF_EACH_LOOK = """() => {
    const looks = new Map([[null, 0]]), numbers = new Map(), counts = new Map();
    for (const element of document.querySelectorAll("*")) {
        const { color, backgroundColor, backgroundImage, opacity, fontSize, fontWeight } = getComputedStyle(element);
        const style = [color, backgroundColor, backgroundImage, opacity, fontSize, fontWeight];
        const look = [looks.get(element.parentElement), element.tagName, element.classList, style].join();
        if (!numbers.has(look)) numbers.set(look, numbers.size + 1);
        looks.set(element, numbers.get(look));
        const text = [...element.childNodes].map((node) => node.nodeType === Node.TEXT_NODE ? node.data : "").join("");
        // Axe is lenient with a single character or sign, so that must not stand for words.
        const hasWords = /\\w.*\\w/s.test(text), isShown = element.checkVisibility({ visibilityProperty: true });
        const kind = [looks.get(element), hasWords, isShown].join();
        counts.set(kind, (counts.get(kind) ?? 0) + 1);
        element.toggleAttribute("data-measure", counts.get(kind) <= 2);
    }
    axe.configure({ rules: [{ id: "color-contrast", selector: "[data-measure]" }] });
}"""


def serious_violations(page, **options):
    page.evaluate(CONTRAST_OF_EACH_LOOK)
    run = "(options) => axe.run(options).then((results) => results.violations)"
    violations = page.evaluate(run, {"resultTypes": ["violations"], **options})
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    return [(each["id"], each["nodes"][0]["html"], each["nodes"][0]["failureSummary"]) for each in serious]


@pytest.mark.parametrize("path", [path for path in PAGES if path != DEVICE])
def test_no_serious_accessibility_violation(visit, served, path):
    page = visit(served, path, color_scheme="dark")
    assert page.locator("body").get_attribute("data-md-color-scheme") == "slate"
    page.evaluate(AXE_SCRIPT)
    assert serious_violations(page) == []

    # The light page differs only in this attribute, so only the rules about colour can find anything new in it.
    page.evaluate("document.body.dataset.mdColorScheme = 'default'")
    assert serious_violations(page, runOnly=["color-contrast", "link-in-text-block"]) == []


def test_a_single_faint_cell_among_many_has_its_contrast_measured(visit, served):
    page = visit(served, "devices/changes.html")
    faint = page.locator("td:first-child").last
    faint.evaluate("(cell) => { cell.style.color = '#bbb'; }")
    page.evaluate(AXE_SCRIPT)
    ((_, _, summary),) = serious_violations(page, runOnly=["color-contrast"])
    assert "foreground color: #bbbbbb" in summary
    assert page.locator("td:not([data-measure])").count() > 20


def test_no_link_or_anchor_is_broken(site):
    assert broken_links(site) == []
