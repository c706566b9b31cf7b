import io
import re
import shutil

import pytest
from pypdf import PdfReader

from tests.site_reading import pdf_pages
from tests.support import PNG, device, transmitter

ALL = {"derivations": "all"}


def exhibit(project, content, rules="fcc-d04"):
    project.write("devices/a.yaml", content)
    project.ok("generate", "--pdf")
    return (project.root / f"docs/devices/a/{rules}.pdf").read_bytes()


def test_an_exhibit_is_a_pdf_a_in_the_order_that_a_reviewer_reads(project):
    project.write("devices/a.png", PNG)
    data = exhibit(
        project, device(model="S-1", fcc_id="2ZZZZ-S1", figures=[{"file": "a.png", "caption": "The antenna"}])
    )
    reader, pages = PdfReader(io.BytesIO(data)), pdf_pages(data)
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("2", "B")
    assert [item.title for item in reader.outline if not isinstance(item, list)] == [
        *("Revision history", "1 Product description", "2 Exposure conditions", "3 Limits and methods", "4 Results"),
        *("5 Simultaneous transmission", "6 Calculations", "7 Conclusion", "8 Statement for the user manual"),
    ]
    assert len(reader.pages[1].images) == 1
    assert "does not demonstrate compliance" not in pages[0]
    fingerprint = project.json("check")["devices"][0]["fingerprint"]
    for number, page in enumerate(pages, 1):
        assert all(
            text in page for text in ("Model S-1 · FCC ID 2ZZZZ-S1", fingerprint, f"Page {number} of {len(pages)}")
        )


def test_a_failing_device_says_so_on_the_first_page(project):
    assert (
        "This report does not demonstrate compliance"
        in pdf_pages(exhibit(project, device(transmitter(power="100 W"))))[0]
    )


def test_a_long_table_repeats_its_header(project):
    pages = pdf_pages(exhibit(project, device(*(transmitter(f"band{number}", radio="r") for number in range(70)))))
    with_rows = [page for page in pages if re.search(r"band\d+ 2480 10 2 ", page)]
    assert len(with_rows) > 1
    assert all("Worst-case frequency (MHz)" in page for page in with_rows)


def test_of_very_many_transmitters_the_tightest_are_derived(project, monkeypatch):
    monkeypatch.setattr("exposite.publish.exhibit.evaluation.MOST_DERIVATIONS", 2)
    bands = (transmitter(f"band{dbm}", radio="r", power=f"{dbm} dBm") for dbm in (12, 10, 11))
    text = " ".join(pdf_pages(exhibit(project, device(*bands, exhibit=ALL))))
    assert re.findall(r"(band\d+) at 2480 MHz", text) == ["band12", "band11"]
    assert "step by step for the 2 transmitters with the highest ratios" in text
    assert "band10 2480 10 2 " in text


def test_a_ratio_that_a_sum_takes_is_derived_even_if_another_method_decides(project):
    content = device(transmitter("a", power="0.5 mW"), transmitter("b"), exhibit=ALL)
    text = " ".join(pdf_pages(exhibit(project, content)))
    assert "a at 2480 MHz · 1 mW exemption" in text
    assert text.count("a at 2480 MHz · MPE-based exemption") == 1
    assert text.count("Distance condition") == 2


def test_each_market_has_its_own_terms_and_transmitters(project):
    bands = (
        transmitter("europe", rules="eu-1999-519", power="5 W"),
        transmitter("canada", rules="ised-issue6", power="1 mW"),
    )
    content = device(
        *bands,
        rules=["ised-issue6", "eu-1999-519"],
        fcc_id="2ZZZZ-S1",
        ised_id="99999-S1",
        distance={"europe": "1 m", "canada": "5 mm"},
    )
    canada, europe = (" ".join(pdf_pages(exhibit(project, content, rules))) for rules in content["rules"])
    assert all(
        text in canada
        for text in (
            "IC 99999-S1",
            "Cet appareil est conforme",
            "Unconfirmed value. The result depends on Table 11",
            "Interpolated",
        )
    )
    assert all(text in europe for text in ("W/m²", "V/m", "Ratio, set by the magnetic field"))
    assert not any(text in canada + europe for text in ("FCC", "mW/cm²"))
    assert "europe" not in canada
    assert "canada" not in europe

    project.write("exposite.yml", "confirmed: [{value: ised-issue6-sar-table, by: Compliance team}]")
    canada = " ".join(pdf_pages(exhibit(project, content, "ised-issue6")))
    assert ("Checked by Compliance team" in canada, "Unconfirmed" in canada) == (True, False)


def test_text_that_no_font_has_gets_a_message_until_the_project_names_a_font(project):
    name = "Sensor ⛄"  # the built-in fonts lack it, as they lack Japanese, and our maths font has it
    project.write("devices/a.yaml", device(name=name))
    done = project.run("generate", "--pdf")
    assert done.exit_code == 2
    assert re.fullmatch(
        r"devices.a\.yaml:1:14: no font for the PDF has '⛄'; .*`fonts:` in exposite.yml.*\n", done.stderr
    )
    project.ok("generate")
    project.write("exposite.yml", "fonts: [extra.ttf]")
    assert "exposite.yml:1:9: 'extra.ttf' is not a font file" in project.run("generate", "--pdf").stderr
    shutil.copy(next((project.root / "docs").rglob("*.ttf")), project.root / "extra.ttf")
    assert "⛄" in pdf_pages(exhibit(project, device(name=name)))[0]


@pytest.mark.parametrize("content", [PNG[:30], b"<svg><broken"])
def test_a_damaged_figure_gets_a_message(project, content):
    project.write("devices/a.img", content)
    project.write("devices/a.yaml", device(figures=[{"file": "a.img"}]))
    done = project.run("generate", "--pdf")
    assert (done.exit_code, "a.yaml:5:1: the PDF cannot be made" in done.stderr) == (2, True)
