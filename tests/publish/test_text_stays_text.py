import csv
import html
import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown import Markdown

from exposite.publish.data import results as data
from exposite.publish.site import markdown_writer
from tests.site_reading import Page, broken_links, pdf_pages
from tests.support import PNG, assessed, device, transmitter

AWKWARD = [
    "</title><script>alert(1)</script><img src=x onerror=alert(2)>",
    r"a|b $x^2$ \frac{1}{0} **b** _i_ `c` [l](http://example.com) &amp; {{ 7*7 }} {#id} {: .x}",
    '#panic("x") #import "y": * // @ref <label> ]) \\ = -- "; ~',
    "- [ ] 1. # !!! note --8<-- :smile: ==m== <!-- table: x -->",
]


@pytest.mark.parametrize("text", AWKWARD)
def test_a_devices_text_stays_text_on_every_page_and_in_the_pdf(project, text):
    said = dict.fromkeys(["name", "model", "manufacturer", "fcc_id", "description", "notes", "tags"], text)
    first = transmitter(text, name=text, source=text, radio=text, measured=[{"sar_1g": "1 W/kg", "source": text}])
    conditions = [{"id": text, "name": text, "distance": "5 mm", "justification": text}]
    figures = [{"file": "a.png", "caption": text}]
    project.write("devices/a.png", PNG)
    second = transmitter("b", name=text, power="0 dBm")
    project.write(
        "devices/a.yaml", device(first, second, distance=None, conditions=conditions, figures=figures, **said)
    )
    project.commit(text, author="A *bold* [author]")
    project.ok("release", "a", "v1", "--allow-failing")
    project.ok("build")

    site = project.root / "site"
    for name in (
        "index.html",
        "rules/fcc-d04.html",
        "devices/a/index.html",
        "devices/a/history.html",
        "devices/a/releases/v1/index.html",
    ):
        page = Page(site / name)
        assert text in page.text, name
        assert "alert" not in "".join(re.findall(r"<script.*?</script>", (site / name).read_text("utf-8"), re.DOTALL))
        assert not any("onerror" in attributes for _, attributes in page.tags)
        assert not any("example.com" in link for link in page.links)
    assert Page(site / "devices/a/index.html").text.count(text) >= 20
    assert broken_links(site) == []
    assert "<script" not in project.text("site/search/search_index.json")
    printed = "".join(pdf_pages((site / "devices/a/fcc-d04.pdf").read_bytes())).replace(" ", "")
    assert printed.count(text.replace(" ", "")) >= 10


@given(
    st.lists(
        st.text(alphabet="ab1 .)!\"#$%&'()*+,-/:;<=>?@[\\]^_`{|}~", min_size=1).map(str.strip).filter(bool), min_size=10
    )
)
def test_escaped_text_comes_through_markdown_and_its_extensions_unchanged(texts):
    extensions = [
        "extra",
        "admonition",
        "exposite",
        *(f"pymdownx.{name}" for name in ("mark", "keys", "tilde", "caret", "emoji")),
    ]
    converter = Markdown(extensions=extensions)
    for text in texts:
        rendered = converter.reset().convert(markdown_writer.escape(text))
        assert re.fullmatch("<p>[^<]*</p>", rendered)
        assert html.unescape(rendered[3:-4]) == text


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *(
            (text, "'" + text)
            for text in ("=1+1", "+1", "-cmd", "@SUM(A1)", "＝1", "1.10", "007", "1-2", "1E5", "MAR-1")
        ),
        ("a;=1+1", "a;'=1+1"),
        ('Say "hi", 温度', 'Say "hi", 温度'),
    ],
)
def test_no_text_becomes_a_formula_or_a_number_in_excel(text, cell):
    written = data.results_csv([data.csv_rows(assessed(device(transmitter(power="100 W"), name=text, model=text)))])
    assert written.encode().startswith(b"\xef\xbb\xbf")
    (row,) = csv.DictReader(io.StringIO(written[1:]))
    assert (row["name"], row["model"]) == (cell, cell)
    # 100 W and 2 dBi give 31.53 mW/cm² at 20 cm. A negative number stays a number.
    assert (row["verdict"], float(row["margin_db"])) == ("exceeds", pytest.approx(-14.987, abs=1e-3))
