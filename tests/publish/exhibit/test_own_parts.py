"""The parts of an exhibit that the filer words, and those that the reviewers of one market ask for."""

import io
import re

import pytest
from pypdf import PdfReader

from exposite.problems import InputError
from exposite.publish.content.rule_parts import rule_parts
from exposite.publish.exhibit.pdf import Fonts, compile_pdf, typst_input
from exposite.publish.sentences.manual import manual_statements, unused_own_statements
from exposite.reading.settings import parse_settings
from exposite.rules import rule_sets
from tests.publish.exhibit.reading import Word, exhibit_of, pages, pdf_of
from tests.site_reading import pdf_pages
from tests.support import as_bytes, assessed, device, read, transmitter

CANADA = {"rules": ["ised-issue6"]}


def settings(**options):
    return parse_settings(as_bytes({"exhibit": options}), "exposite.yml")


def test_title_footer_date_and_sections():
    sections = [
        {"heading": "Installation", "text": "One.\n\nTwo."},
        {"heading": "For Europe", "text": "Three.", "rules": "eu-1999-519"},
    ]
    options = {"title": "Our title", "footer": "Our footer", "sections": sections}
    content = device(rules=["fcc-d04", "eu-1999-519"], exhibit=options, report={"date": "2027-03-15"})
    printed = pages(content)
    assert all(part in printed[0] for part in ("Our title", "Date of issue 2027-03-15"))
    assert all("Our footer" in page for page in printed)
    assert not any(part in " ".join(printed) for part in ("Working copy", "For Europe", "RF Exposure Evaluation"))
    paragraphs = Word.of(content | {"rules": ["eu-1999-519"]}).paragraphs()
    start = paragraphs.index("Installation")
    assert paragraphs[start : start + 6] == ["Installation", "One.", "Two.", "For Europe", "Three.", "Conclusion"]


@pytest.mark.parametrize(
    ("rules", "paper", "width_pt"), [("fcc-d04", "A4", 595), ("eu-1999-519", "letter", 612), ("fcc-d04", None, 612)]
)
def test_the_paper(rules, paper, width_pt):
    content = device(rules=[rules], exhibit=paper and {"paper": paper})
    assert round(PdfReader(io.BytesIO(pdf_of(exhibit_of(assessed(content))))).pages[0].mediabox.width) == width_pt
    assert round(int(Word.of(content).find("//w:pgSz/@w:w")[0]) / 20) == width_pt


def test_a_device_replaces_the_projects_options_key_by_key():
    project = settings(title="Project", footer="Project", sections=[{"heading": "Project", "text": "Project"}])
    options = project.exhibit_options(read(device(exhibit={"title": "Device"})).device.paperwork)
    assert (options.title, options.footer, len(options.sections)) == ("Device", "Project", 1)
    assert project.exhibit_options(read(device(exhibit={"sections": []})).device.paperwork).sections == ()


def statements(content, project=None):
    result = assessed(content, project)
    rules = result.rule_sets[0]
    return {own.language: own.text for own in manual_statements(result, rules)}, unused_own_statements(result, rules)


def test_an_own_statement_gets_the_greatest_distance_and_other_languages_keep_ours():
    own = {"manual_statement": {"ised-issue6": {"en": "Keep {distance} away.", "de": "Abstand: {distance}."}}}
    conditions = [{"id": "near", "distance": "25 mm"}, {"id": "far", "distance": "8 in"}]
    texts, unused = statements(device(distance=None, conditions=conditions, exhibit=own, **CANADA))
    assert (texts["en"], texts["de"], unused) == ("Keep 21 cm away.", "Abstand: 21 cm.", [])
    assert texts["fr"].startswith("Cet appareil")


def test_an_own_statement_gets_the_distance_for_bystanders():
    own = {"manual_statement": {"fcc-d04": "Staff {distance}, others {bystander_distance}."}}
    radio = transmitter(power="100 W", gain="0 dBi")  # 1 mW/cm² is reached at √(100,000 mW / 4π) = 89.2 cm
    texts, _ = statements(device(radio, distance="50 cm", population="occupational", exhibit=own))
    assert texts == {"en": "Staff 50 cm, others 90 cm."}


@pytest.mark.parametrize(
    ("radio", "keys", "reason"),
    [
        ({"power": "100 W"}, {}, "does not pass"),
        ({"power": "8 dBm", "duty": "10 %"}, {"distance": "5 mm"}, "open question"),
        ({}, {"population": "occupational"}, "must contain {bystander_distance}"),
        ({"frequency": "5 MHz"}, CANADA, "nerve stimulation"),
    ],
)
def test_an_own_statement_is_not_printed_where_it_could_claim_too_much(radio, keys, reason):
    project = settings(manual_statement=dict.fromkeys(["fcc-d04", "ised-issue6"], "It is safe at {distance}."))
    texts, ((language, objection),) = statements(device(transmitter(**radio), **keys), project)
    assert ("It is safe" in str(texts), language, reason in objection) == (False, "en", True)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"exhibit": {"manual_statement": {"fcc-d04": {"en": "Keep 20 cm."}}}}, r"8:11: .*must contain \{distance\}"),
        ({"exhibit": {"manual_statement": {"fcc-d04": "{distance} {0.x}"}}}, "cannot be filled in"),
        ({"exhibit": {"manual_statement": {"fcc-d04": {"English": "{distance}"}}}}, "not a language code"),
        ({"exhibit": {"manual_statement": {"en": "{distance}"}}}, "'en' is not a rule set"),
        ({"exhibit": {"manual_statement": "{distance}"}}, "must name a rule set"),
        ({"exhibit": {"manual_statement": {"eu-1999-519": "{distance}"}}}, "not among this device's `rules`"),
        (
            {"exhibit": {"manual_statement": {"fcc-d04": "{distance}"}}, "population": "occupational"},
            r"must contain \{bystander_distance\}",
        ),
        ({"exhibit": {"sections": [{"heading": "A", "text": "B", "rules": "eu-1999-519"}]}}, "not among this device's"),
        ({"exhibit": {"sections": [{"heading": "A"}]}}, "text"),
        ({"exhibit": {"paper": "a5"}}, "is not known"),
        ({"exhibit": {"title": "x" * 121}}, "too long for a cover"),
        ({"exhibit": {"conclusion": "It passes."}}, "unknown key"),
        *(({"report": {"date": date}}, "is not a date") for date in ("03/04/2027", "2027-02-30", "20270315")),
        ({"transmitters": [transmitter(rule_parts={"fcc": "15.247"})]}, "'fcc' is not a rule set"),
    ],
)
def test_a_mistake_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        read(device(**{key: value for key, value in keys.items() if key != "transmitters"}) | keys)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"rule_parts": "47 CFR 15.247"}, ["47 CFR 15.247", "", ""]),
        ({"rule_parts": ["15.247", "RSS-247", "EN 300 328"]}, ["15.247", "RSS-247", "EN 300 328"]),
        ({"rule_parts": {"ised-issue6": ["RSS-247", "RSS-Gen"]}}, ["", "RSS-247, RSS-Gen", ""]),
        ({"rule_parts": "Licence-exempt"}, ["Licence-exempt"] * 3),
        ({"band": "Bluetooth LE"}, ["", "", ""]),
        ({"band": "LTE 20"}, ["", "", ""]),
        ({"band": "LTE 2"}, ["47 CFR Part 24", "", ""]),
        ({"band": "GSM 850"}, ["47 CFR Part 22", "", ""]),
        ({"band": "NR n26"}, ["47 CFR Parts 22 and 90", "", ""]),
        ({"band": "NR n77"}, ["47 CFR Part 27", "", ""]),
        ({"band": "LTE 48"}, ["47 CFR Part 96", "", ""]),
        ({"band": "LTE 26", "rule_parts": "Part 90S"}, ["Part 90S", "", ""]),
    ],
)
def test_the_rule_part_in_each_market(keys, expected):
    (radio,) = read(device(transmitter(**keys, **({"frequency": None} if "band" in keys else {})))).device.transmitters
    markets = [rule_sets()[rules] for rules in ("fcc-d04", "ised-issue6", "eu-1999-519")]
    assert [", ".join(rule_parts(radio, rules)) for rules in markets] == expected


@pytest.mark.parametrize(("rules", "in_canada"), [("fcc-d04", False), ("ised-issue6", True), ("eu-1999-519", False)])
def test_only_canada_has_the_hvin_the_pmn_and_the_closing_page(rules, in_canada):
    identifiers = {"HVIN": "S-1", "Marketing name (PMN)": "Sensor One", "Firmware": "4.2"}
    radio = transmitter(rule_parts={rules: "The radio rule"})
    whole = Word.of(device(radio, rules=[rules], identifiers=identifiers)).text()
    assert [part in whole for part in ("S-1", "Sensor One", "Declaration")] == [in_canada] * 3
    assert all(part in whole for part in ("Firmware 4.2", "The radio rule"))


def summary(content):
    (_, *kinds), *rows = Word.of(content).table("Item")
    return {kind: {row[0]: " ".join(row[index].split()) for row in rows} for index, kind in enumerate(kinds, 1)}


def test_the_closing_page_has_the_worst_case_of_each_evaluation():
    conditions = [
        {"id": "ear", "name": "Ear", "distance": "10 mm", "body_part": "head"},
        {"id": "desk", "name": "Desk", "distance": "25 cm", "population": "occupational"},
    ]
    measured = [{"condition": "ear", "sar_1g": "0.4 W/kg"}]
    strong = transmitter(
        "a", name="Strong", frequency="2450 MHz", power="8 W", gain="0 dBi", duty="1 ms / 2 ms", measured=measured
    )
    weak = transmitter("b", name="Weak", frequency="2450 MHz", power="6.3 mW", gain="0 dBi")  # 0.9 of 7 mW, and exempt
    columns = summary(device(strong, weak, distance=None, conditions=conditions, simultaneous=[["a", "b"]], **CANADA))
    assert list(columns["Head SAR"].values()) == [
        *("Strong (Ear)", "General population (uncontrolled)", "50 %", "10 mm", "SAR: 0.4 W/kg", "1.6 W/kg", "0.250"),
        *("Measurement (RSS-102 Issue 6, exposure limits)", "Yes, with a total ratio of 0.475"),  # 0.25 + 0.9 / 4
    ]
    assert {*columns["Body SAR"].values(), *columns["Limb SAR"].values()} == {"N/A"}
    field = columns["Field evaluation"]
    assert "Power density: 5.093 W/m²" in field["Worst-case value"]  # 4 W / (4π × 0.25² m²)
    assert "31.95 W/m²" in field["Limit or threshold"]  # 0.6455 × √2450
    assert (field["Exposure category"], field["Separation distance"]) == ("Occupational (controlled)", "25 cm")


def test_a_failing_transmitter_is_the_worst_case_and_a_draft_has_nothing_to_sign():
    passing = transmitter("a", name="Measured", power="20 dBm", measured=[{"sar_10g": "3.9 W/kg"}])
    content = device(
        passing, transmitter("b", name="No gain", gain=None), distance="5 mm", body_part="extremity", **CANADA
    )
    limb = summary(content)["Limb SAR"]
    assert (limb["Worst-case transmitter"], limb["Worst-case value"]) == ("No gain", "Not evaluated")
    last = pages(content)[-1]
    assert ("No declaration is made" in last, "Signature" in last, "HVIN Not stated" in last) == (True, False, True)
    assert "Name and position Signature Date" in pages(device(**CANADA))[-1]


def test_the_page_numbers_settle_wherever_the_closing_page_begins():
    lengths = set()
    for lines in range(0, 150, 15):
        content = exhibit_of(assessed(device(**CANADA, description="A line.\n" * lines)))
        pdf, warnings = compile_pdf(typst_input(content, Fonts()))
        texts = pdf_pages(pdf)
        assert (warnings, f"Page {len(texts)} of {len(texts)}" in texts[-1]) == ([], True), lines
        lengths.add(len(texts))
    assert lengths >= {4, 5, 6}


@pytest.mark.parametrize("power", ["10 dBm", "100 W"])
def test_the_last_page_never_holds_only_a_sentence_or_two(power):
    for lines in range(0, 56, 7):
        last = pages(device(transmitter(power=power), description="A line.\n" * lines))[-1]
        assert re.search(r"\d Conclusion", last), lines
        assert len(last.split()) > 100, lines
