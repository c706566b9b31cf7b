"""The Word copy of an exhibit."""

import io
import re
import zipfile
from collections import Counter
from ctypes import c_double
from dataclasses import replace

import docx
import pytest
from docx.shared import Mm, Pt
from hypothesis import given
from lxml import etree
from pypdfium2 import PdfDocument
from pypdfium2.raw import FPDFText_GetCharOrigin, FPDFText_GetUnicode

from exposite.assess.engine import assess
from exposite.calc.notation import LATEX, TYPST
from exposite.device.settings import Settings
from exposite.publish.content.derivations import step_row
from exposite.publish.content.document import Math
from exposite.publish.exhibit.pdf import Fonts
from exposite.publish.exhibit.word.equations import OMML, displayed
from exposite.publish.exhibit.word.package import TemplateError, elements
from exposite.publish.exhibit.word.writer import word_file
from exposite.reading.files import ModulesOnDisk, find_devices, load_device
from tests.publish.exhibit.reading import NAMESPACES, Word, exhibit_of, pdf_of
from tests.publish.printed import from_latex
from tests.strategies import devices, written
from tests.support import PNG, REPOSITORY, assessed, device, transmitter

EXAMPLES = find_devices(REPOSITORY / "devices")
FAILING = device(transmitter(power="100 W"))


def figures_in(text):
    """Counts the numbers, apart from whole numbers below 20: only the PDF has its chapter numbers as text."""
    return Counter(number for number in re.findall(r"\d+(?:\.\d+)?", text) if "." in number or int(number) >= 20)


def text_between_header_and_footer(pdf):
    """A character is set apart from the one before if it is on another line, as an exponent is."""
    pieces, height, x, y = [], None, c_double(), c_double()
    with PdfDocument(pdf) as document:
        for page in document:
            characters, top = page.get_textpage(), 790 if page.get_height() > 800 else 740
            for index in range(characters.count_chars()):
                FPDFText_GetCharOrigin(characters.raw, index, x, y)
                if 45 < y.value < top:
                    character = chr(FPDFText_GetUnicode(characters.raw, index))
                    pieces.append(character if y.value == height else " " + character)
                    height = y.value
    return "".join(pieces)


@pytest.mark.parametrize("path", [path for path in EXAMPLES if "parts" not in path.parts], ids=lambda path: path.stem)
def test_the_word_file_and_the_pdf_of_an_example_have_the_same_figures(path):
    result = assess(load_device(path, REPOSITORY, ModulesOnDisk(EXAMPLES)), Settings())
    in_drawings = figures_in(" ".join(re.sub("<[^>]*>", " ", image.data.decode()) for image in result.file.images))
    for rules in result.rule_sets:
        exhibit = exhibit_of(result, rules)
        word = Word(word_file(exhibit, None, Fonts())[0])
        in_word, in_pdf = figures_in(word.text()), figures_in(text_between_header_and_footer(pdf_of(exhibit)))
        assert in_word.total() > 15
        assert set(in_word) == set(in_pdf)
        assert not in_word - in_pdf
        # The PDF has more only where a table repeats its caption on a new page, and in the labels of drawings.
        captions = figures_in(" ".join(word.paragraphs(style="Caption")))
        assert set(in_pdf - in_word - in_drawings) <= set(captions)
        assert len(word.find("//w:drawing")) == len(exhibit.pictures)
        assert_sound(word)


def assert_sound(word):
    """Checks what Word insists on, as far as that is possible without the schemas."""
    for name, data in word.files.items():
        if name.endswith(".rels"):
            folder = name.partition("_rels/")[0]
            for relationship in etree.fromstring(data):
                target = relationship.get("Target")
                if relationship.get("TargetMode") != "External" and not target.startswith(".."):
                    assert (target[1:] if target.startswith("/") else folder + target) in word.files
    defined = set(word.find("//w:style/@w:styleId", "styles"))
    for part in ("document", "header", "footer"):
        assert set(word.find("//w:pStyle/@w:val | //w:tblStyle/@w:val", part)) <= defined
        assert word.find("//w:tc[not(*[last()][self::w:p])]", part) == []
    assert set(word.find("//w:basedOn/@w:val", "styles")) <= defined
    assert set(word.find("//w:numId/@w:val")) <= {"0", *word.find("//w:num/@w:numId", "numbering")}
    assert word.find("//w:num[following-sibling::w:abstractNum]", "numbering") == []
    assert all(f'Id="{key}"'.encode() in word.files["word/_rels/document.xml.rels"] for key in word.find("//@r:*"))
    drawings = word.find("//wp:docPr/@id", "")
    assert len(drawings) == len(set(drawings))
    assert word.find("//w:tbl/w:tr[count(w:tc) != count(../w:tblGrid/w:gridCol)]") == []
    order = ["pStyle", "keepNext", "keepLines", "pageBreakBefore", "numPr", "pBdr", "tabs", "spacing", "ind", "jc"]
    for properties in word.find("//w:pPr"):
        positions = [order.index(etree.QName(child).localname) for child in properties]
        assert positions == sorted(set(positions))


def test_it_has_heading_styles_repeating_header_rows_and_page_numbers():
    word = Word.of(device(model="S-1", exhibit={"footer": "Our small print"}))
    assert word.paragraphs(style="Heading1") == [
        *("Revision history", "Product description", "Exposure conditions", "Limits and methods", "Results"),
        *("Simultaneous transmission", "Calculations", "Conclusion", "Statement for the user manual"),
    ]
    assert word.find("//w:style[@w:styleId='Heading1']/w:name/@w:val", "styles") == ["heading 1"]
    repeated = word.find("//w:tr[1][w:trPr/w:tblHeader]/w:tc[1]//w:t/text()")
    assert {"Transmitter", "Step", "Frequency (MHz)"} <= set(repeated)
    assert "Sensor · Model S-1" in word.text("header")
    assert re.fullmatch(r"Our small print Input fingerprint \(SHA-256\) \w{64} Page 1 of 1", word.text("footer"))
    assert word.find("//w:instrText/text()", "footer") == [" PAGE ", " NUMPAGES "]


@pytest.mark.parametrize(("content", "draft"), [(device(), False), (FAILING, True)])
def test_only_a_draft_has_the_mark(content, draft):
    word = Word.of(content)
    assert ("DRAFT" in word.text("header"), word.find("//@string", "header") == ["DRAFT"]) == (draft, draft)


def as_latex(element):
    """Reads an equation back, without the code that wrote it."""
    name = etree.QName(element).localname
    parts = [as_latex(child) for child in element if not child.tag.endswith("Pr")]
    if name == "r" and element.find("m:rPr", NAMESPACES) is not None:
        words = element.findtext("m:t", namespaces=NAMESPACES).replace("\u00a0", " ").strip("\u200b")
        return r"\log" if words == "log" else words if words == ", " else rf"\text{{{words}}}" if words else ""
    if name == "t":
        signs = {"−": "-", "+": " + ", "×": r" \times ", "≤": r" \le ", "≥": r" \ge ", "π": r" \pi", ",": ", "}
        return element.text.translate(str.maketrans(signs))
    forms = {"f": r"\frac{%s}{%s}", "sSup": "%s^{%s}", "sSub": "%s_{%s}", "d": "(%s)", "rad": r"%s\sqrt{%s}"}
    return forms[name] % tuple(parts) if name in forms else "".join(parts)


@given(figures=devices(plain=False, most=2))
def test_an_equation_has_the_value_of_the_same_equation_on_the_site_also_if_it_takes_several_lines(figures):
    (assessment,) = assessed(written(figures), headroom=False).assessments
    steps = [step for subject in assessment.subjects for check in subject.checks.values() for step in check.steps]
    for step in (*steps, *assessment.transmitters[0].powers.steps):
        if isinstance(numbers := step_row(step)[2], Math):
            in_word = "".join(map(as_latex, elements("".join(displayed(numbers, width_pt=80)))))
            assert from_latex(in_word) == pytest.approx(from_latex(numbers.written(LATEX)))


def test_word_has_every_form_of_the_other_notations():
    assert (OMML.forms.keys(), OMML.greek.keys()) == (TYPST.forms.keys(), TYPST.greek.keys())


@pytest.mark.parametrize(
    "awkward",
    ['</w:t><w:fldSimple w:instr="DATE"/> &amp; ]]>', '" } { INCLUDETEXT "other.docx" } \\* MERGEFORMAT %s {0}'],
)
def test_a_users_text_stays_text_and_never_reaches_a_field(awkward):
    content = device(
        transmitter(name=awkward, source=awkward, rule_parts=awkward),
        **dict.fromkeys(["name", "model", "description", "notes"], awkward),
        applicant={"name": awkward},
        exhibit={"title": awkward, "footer": awkward, "sections": [{"heading": awkward, "text": awkward}]},
    )
    word = Word.of(content)
    assert word.text().count(awkward) >= 14
    assert awkward in word.text("footer")
    assert set(word.find("//w:instrText/text() | //@w:instr", "")) == {" PAGE ", " NUMPAGES "}


def test_characters_that_xml_cannot_hold_and_a_very_long_name_do_no_harm():
    exhibit = exhibit_of(assessed(device(name="c" * 300)))
    word = Word(word_file(replace(exhibit, footer="a\x13b\ufffec\ud800d"), None, Fonts())[0])
    assert "a b c d" in word.text("footer")


def letterhead():
    """A template from a German Word, with a first page of its own, page numbers and some old text."""
    document = docx.Document()
    section = document.sections[0]
    section.page_width, section.left_margin, section.right_margin = Mm(200), Mm(30), Mm(20)
    section.different_first_page_header_footer = True
    section.header.paragraphs[0].text = "Later pages"
    section.first_page_header.paragraphs[0].add_run("First page").add_picture(io.BytesIO(PNG))
    section.footer.paragraphs[0]._p.extend(elements('<w:fldSimple w:instr=" PAGE "/>'))
    document.styles["Heading 1"].font.size = Pt(21)
    for style_id in document.styles.element.xpath("//@w:styleId[.='Heading1'] | //@w:val[.='Heading1']"):
        style_id.getparent().set(style_id.attrname, "berschrift1")
    old_text = document.add_paragraph("Confidential text")
    document.add_comment(old_text.runs, "Confidential comment")
    document.add_picture(io.BytesIO(PNG + b"Confidential picture"))
    document.add_section()
    document.core_properties.comments = "Confidential property"
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def changed(template, name, change):
    files, buffer = Word(template).files, io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for each_name, data in (files | {name: change(files.get(name))}).items():
            archive.writestr(each_name, data)
    return buffer.getvalue()


def test_a_template_gives_its_styles_header_footer_and_page_but_none_of_its_text():
    word = Word.of(FAILING, template=letterhead())
    assert_sound(word)
    assert "Conclusion" in word.paragraphs(style="berschrift1")
    assert word.find("//w:style[@w:styleId='berschrift1']//w:sz/@w:val", "styles") == ["42"]
    assert [int(width) for width in word.find("//w:tblW/@w:w")] == pytest.approx(
        [Mm(150).twips] * len(word.find("//w:tbl")), abs=8
    )
    assert all(part in word.text("header") for part in ("First page", "Later pages"))
    assert (word.text("header").count("DRAFT"), word.text("footer").count("fingerprint")) == (2, 2)
    assert word.text("footer").count("Page 1 of") == 1  # only the first page had no number
    assert [name for name, data in word.files.items() if b"Confidential" in data] == []


def test_a_table_that_is_too_wide_for_a_template_is_divided_and_loses_no_cell():
    content = device(transmitter(power="1 W", loss="1 dB"), rules=["eu-1999-519"], reflection="ground")
    whole, divided = (
        [
            row.xpath("w:tc//w:t/text()", namespaces=NAMESPACES)
            for row in word.find("//w:tr[w:tc[1]//w:t='tx'][w:tc[7]]")
        ]
        for word in (Word.of(content), Word.of(content, template=letterhead()))
    )
    first, second = divided[-2:]
    assert (first + second[1:], second[0]) == (whole[-1], "tx")


def test_a_template_may_have_fractions_in_its_margins_and_text_in_columns():
    def unusual(data):
        return data.replace(b'w:left="1701"', b'w:left="1700.787"').replace(b"<w:cols ", b'<w:cols w:num="2" ')

    word = Word.of(device(), template=changed(letterhead(), "word/document.xml", unusual))
    assert (word.find("//w:pgMar/@w:left"), word.find("//w:cols")) == (["1701"], [])


@pytest.mark.parametrize(("text_pt", "half_points"), [(9, ["25", "20"]), (12, ["29", "24"])])
def test_a_template_without_heading_styles_gets_headings_no_smaller_than_its_text(text_pt, half_points):
    document, buffer = docx.Document(), io.BytesIO()
    document.styles["Normal"].font.size = Pt(text_pt)
    for name in ("Heading 1", "Heading 2"):
        document.styles[name].delete()
    document.save(buffer)
    word = Word.of(device(), template=buffer.getvalue())
    assert word.find("//w:style[@w:styleId='Heading1' or @w:styleId='Heading2']//w:sz/@w:val", "styles") == half_points


def test_a_dotx_and_an_exported_exhibit_are_templates_too():
    dotx = changed(letterhead(), "[Content_Types].xml", lambda data: data.replace(b"document.main", b"template.main"))
    assert Word.of(device(), template=dotx).files == Word.of(device(), template=letterhead()).files

    exported, _ = word_file(exhibit_of(assessed(FAILING | {"name": "Older product"})), None, Fonts())
    word = Word.of(device(), template=exported)
    assert_sound(word)
    assert [name for name, data in word.files.items() if b"Older product" in data or b"DRAFT" in data] == []
    assert word.text("footer").count("fingerprint") == 1


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("word/document.xml", lambda data: data[:50], "not a Word document"),
        ("word/styles.xml", lambda data: b"<other/>", "not a Word document"),
        ("[Content_Types].xml", lambda data: data.replace(b"document.main", b"sheet.main"), "not a Word document"),
        ("[Content_Types].xml", lambda data: data.replace(b"document.main", b"macroEnabled.main"), "macros"),
        *((f"word/{part}.xml", lambda data: b"<a/>", "not a Word") for part in ("numbering", "header1", "settings")),
        ("word/numbering.xml", lambda data: data.replace(b'numId="1"', b'numId="x"'), "not a Word document"),
        ("word/document.xml", lambda data: data.replace(b'r:id="', b'r:id="lost'), "not a Word document"),
        ("word/document.xml", lambda data: data.replace(b'w:left="1701"', b'w:left="4537"'), "less than 10 cm"),
        ("large.bin", lambda data: bytes(2_000_000), "more than 100 MB"),
    ],
)
def test_a_template_that_cannot_be_used_is_refused(monkeypatch, name, change, message):
    monkeypatch.setattr("exposite.publish.exhibit.word.package._MOST_UNPACKED_BYTES", 2_000_000)
    with pytest.raises(TemplateError, match=message):
        Word.of(device(), template=changed(letterhead(), name, change))
