"""What a reviewer must find in an exhibit, and what is none of a reviewer's business."""

import math
import re

import pytest

from exposite.assess.assumptions import ASSUMPTIONS
from exposite.device.paperwork import ExhibitOptions
from exposite.device.settings import Settings
from exposite.rules import rule_sets, unconfirmed_values
from exposite.rules.common.records import Caveat
from tests.publish.exhibit.reading import Word, pages, text
from tests.site_reading import pdf_pages
from tests.support import PNG, device, transmitter

MARKETS = [each.id for each in rule_sets().values() if not each.superseded]
TEAMS_OWN = re.compile(
    r"\bfail|headroom|margin|\baudit|our reading|\blabs\b|\bwe\b|not in git|`|\bzz|_mw|_dbm|fcc-|ised-|-exemption", re.I
)


def named(name, **keys):
    """With an id that must not be printed."""
    return transmitter(f"zz-{re.sub(r'[^a-z0-9]', '', name.lower())}", name=name, **keys)


def gateway(rules, **keys):
    cellular = {"radio": "lte", "frequency": None, "power": "23 ± 1 dBm", "gain": None, "antenna": "zz-whip"}
    wifi = {"radio": "wifi", "power": "17 ± 1 dBm", "gain": ["2 dBi", "3 dBi"], "mimo": "correlated"}
    return device(
        *(
            named(f"LTE {band}", band=f"LTE {band}", source="Data sheet", **cellular)
            for band in (2, 4, 5, 7, 12, 13, 66)
        ),
        named("Wi-Fi 2.4", frequency="2412-2462 MHz", **wifi),
        named("Wi-Fi 5", frequency="5180-5825 MHz", **wifi),
        named("LoRa", frequency="902-928 MHz", power="20 dBm", duty="50 %", justification="The firmware limits it."),
        rules=[rules],
        antennas=[{"id": "zz-whip", "name": "Whip", "gain": "2 dBi", "loss": "0.5 dB"}],
        simultaneous=[["lte", "wifi", "zz-lora"]],
        reported=[{"of": "zz-lora", "power_mw": "1"}],
        **keys,
    )


def handheld(rules):
    measured = [{"sar_1g": "0.6 W/kg", "sar_10g": "0.4 W/kg", "power": "23.5 dBm", "source": "SAR report"}]
    return device(
        named("LTE 4", frequency="1710-1755 MHz", power="24 dBm", measured=measured),
        named("Beacon", power="0 dBm", gain="0 dBi"),
        rules=[rules],
        distance="3 mm",
    )


@pytest.mark.parametrize("rules", ["fcc-d04", "fcc-d01v06"])
def test_a_module_with_ten_bands_takes_at_most_six_pages(rules):
    assert len(pages(gateway(rules, kind="module"))) <= 6


@pytest.mark.parametrize("rules", MARKETS)
def test_ten_bands_take_at_most_six_pages_and_hold_nothing_of_the_teams(rules):
    found = pages(gateway(rules))
    assert len(found) <= 6
    whole = " ".join(found)
    assert TEAMS_OWN.findall(whole) == []
    assert "DRAFT" not in whole
    assert all(part in whole for part in ("The firmware limits it.", "The duty factor of LoRa does not exceed 50 %"))
    assert len(set(re.findall(r"(LTE \d+|Wi-Fi [\d.]+|LoRa) at \d+ MHz ·", whole))) == 3


def test_ten_bands_take_at_most_six_pages_also_with_a_field_evaluation_and_a_closing_page():
    content = gateway("ised-issue6", distance="40 cm")
    for band in content["transmitters"][:7]:
        band["power"] = "29 dBm"
    printed = pages(content)
    assert (len(printed) <= 6, "Result: Compliant" in printed[0]) == (True, True)
    assert all(part in printed[-1] for part in ("Annex: Summary", "Worst-case values", "Signature"))


@pytest.mark.parametrize("rules", MARKETS)
def test_a_handheld_with_measured_sar_holds_nothing_of_the_teams(rules):
    whole = text(handheld(rules))
    assert TEAMS_OWN.findall(whole) == []
    assert all(part in whole for part in ("Result: Compliant", "SAR report", "Scaled SAR"))
    assert not any(part in whole for part in ("Power density", "Sum of exclusion values"))


def test_no_mark_speaks_to_the_team_in_an_exhibit():
    caveats = [caveat for rules in rule_sets().values() for caveat in rules.caveats]
    assert [caveat for caveat in caveats if TEAMS_OWN.search(caveat.exhibit_text)] == []
    assert all(caveat.in_exhibit for caveat in unconfirmed_values().values())
    assert Caveat("reading", "As it is.").exhibit_text == "As it is."


def test_a_row_and_the_sum_can_be_recomputed_from_the_pdf():
    whole = text(gateway("fcc-d01v06"))
    row = re.search(r"LTE 12 699 ([\d. ]+) Compliant", whole)[1]
    power, duty, gain, loss, eirp, distance, density, limit, _, ratio = map(float, row.split())
    assert eirp == pytest.approx(power + 10 * math.log10(duty / 100) + gain - loss, abs=0.005)
    assert density == pytest.approx(10 ** (eirp / 10) / (4 * math.pi * distance**2), rel=2e-3)
    assert (limit, ratio) == pytest.approx((699 / 1500, density / limit), abs=6e-4)
    *terms, total = re.search(r"LTE 12: (\S+) Wi-Fi 2.4: (\S+) LoRa: (\S+) (\S+)", whole).groups()
    assert (float(terms[0]), float(total)) == pytest.approx((ratio, sum(map(float, terms))), abs=1.5e-3)


@pytest.mark.parametrize(
    ("powers_mw", "ratios", "total"),
    [((2.222, 4.444), ["0.111", "0.222"], "0.333"), ((2.208, 4.428), ["0.1104", "0.2214"], "0.332")],
)
def test_a_ratio_has_the_same_digits_everywhere_and_the_printed_ratios_add_up(powers_mw, ratios, total):
    radios = (named(f"Radio {mw:.0f}", power=f"{mw} mW", gain="0 dBi") for mw in powers_mw)  # the level is 20 mW
    whole = Word.of(device(*radios, rules=["eu-1999-519"], distance="5 mm")).text()
    assert set(re.findall(r"\b0\.\d+", whole)) == {*ratios, total}
    assert all(whole.count(ratio) >= 4 for ratio in ratios)


def test_no_page_ends_with_a_heading_or_with_the_head_of_a_table():
    openers = re.compile(
        r"(Revision history| \d [A-Z][a-z ]+|Output power|parameters|\(e\)\(1\)|Bulletin 65|Result|Justification"
        r"|conditions:|exceed 1\.|each sum\.|are applied\.) Input fingerprint"
    )
    for lines in range(0, 48, 4):
        found = pages(gateway("fcc-d01v06", description="A line.\n" * lines))
        assert [match[1] for page in found if (match := openers.search(page))] == [], lines


def test_the_cover():
    content = device(
        rules=["eu-1999-519", "uk-rer-2017"],
        identifiers={"Hardware version": "R3.2"},
        report={"number": {"eu-1999-519": "RF-7", "uk-rer-2017": "RF-8"}, "approved_by": "Quality"},
        applicant={"name": "Example Works", "address": "1 A Street\nA Town", "contact": "The desk"},
    )
    cover, *others = pages(content)
    said = ["Report number RF-7", "Revision Working copy", "Applicant Example Works", "1 A Street A Town", "The desk"]
    said += ["Hardware version R3.2", "EN IEC 62311:2020", "EN 62479:2010", "2014/53/EU", "Quality", "Result: Exempt"]
    assert [part for part in said if part not in cover] == []
    assert not any(part in cover for part in ("RF-8", "Date of issue", "ICNIRP"))
    assert all("Report RF-7 · Working copy" in page for page in others)
    british = pages(content | {"rules": ["uk-rer-2017", "eu-1999-519"], "population": "occupational"})[0]
    assert [part in british for part in ("RF-8", "SI 2017/1206", "ICNIRP", "2014/53/EU")] == [True, True, True, False]


def test_the_revision_table_has_the_releases_up_to_its_own(project):
    for month, label, note in ((1, "rev-a", ""), (2, "rev-b", "A new #antenna")):
        project.write("devices/a.yaml", device(model=label.upper()))
        project.commit(date=f"2026-0{month}-05T12:00:00+00:00")
        project.ok("release", "a", label, "--note", note)
    project.ok("generate", "--pdf")
    first, second, live = (
        " ".join(pdf_pages((project.root / folder / "fcc-d04.pdf").read_bytes()))
        for folder in ("releases/a/rev-a", "releases/a/rev-b", "docs/devices/a")
    )
    table = "rev-a 2026-01-05 First issue rev-b 2026-02-05 A new #antenna"
    assert ("rev-a 2026-01-05 First issue" in first, "rev-b" in first) == (True, False)
    assert all(part in second for part in (table, "Revision rev-b Date of issue 2026-02-05"))
    assert "Working copy" not in first + second
    assert f"{table} Working copy" in live


def test_a_new_logo_makes_a_new_exhibit(project):
    project.write("exposite.yml", "applicant: {name: Ours, logo: logo.img}")
    project.write("devices/a.yaml", device())
    project.write("devices/b.yaml", device(applicant={"name": "A customer"}))
    made = []
    for logo in (PNG, '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 3"><rect width="9" height="3"/></svg>'):
        project.write("logo.img", logo)
        project.ok("generate", "--pdf")
        made.append([(project.root / f"docs/devices/{name}/fcc-d04.pdf").read_bytes() for name in "ab"])
    assert [before == after for before, after in zip(*made, strict=True)] == [False, True]
    project.write("logo.img", PNG[:30])
    assert "exposite.yml:1:25: the PDF cannot be made" in project.run("generate", "--pdf").stderr


@pytest.mark.parametrize(("own", "of_project", "count"), [(None, "all", 2), ("worst", "all", 1), ("all", "worst", 2)])
def test_the_devices_choice_of_derivations_wins(own, of_project, count):
    bands = named("Low", radio="r"), named("High", radio="r", power="12 dBm")
    whole = text(
        device(*bands, exhibit=own and {"derivations": own}), Settings(exhibit=ExhibitOptions(derivations=of_project))
    )
    assert sorted(re.findall(r"(Low|High) at 2480 MHz", whole)) == ["High", "Low"][:count]


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        (
            {"power": "8 dBm", "duty": "10 %"},
            "Open question. Radio: it has not been established over what period the duty",
        ),
        (
            {"power": "20 dBm"},
            "Compliance has not been demonstrated in the following cases: • Radio: The ratio is ",
        ),
    ],
)
def test_a_draft_says_so_on_every_page(keys, reason):
    found = pages(device(named("Radio", **keys), distance="5 mm"))
    assert all("DRAFT" in page for page in found)
    assert reason in " ".join(found)
    assert "`" not in " ".join(found)


def test_every_open_question_has_words_for_an_exhibit():
    assert [each.id for each in ASSUMPTIONS if not each.in_exhibit or TEAMS_OWN.search(each.in_exhibit)] == []


@pytest.mark.parametrize(
    ("keys", "top", "words"),
    [
        ({"frequency": "27 MHz", "power": "1 W"}, {}, "the far-field formula is used inside λ/2π"),
        ({"frequency": "5 MHz"}, {"rules": ["au-rps-s1"]}, "a separate assessment of nerve stimulation is required"),
        (
            {"frequency": "2300 MHz", "power": "10.4 mW"},
            {"rules": ["fcc-d01v06"], "distance": "5 mm"},
            "applies only with the rounding",
        ),
        ({"power": "1 mW", "gain": "40 dBi"}, {}, "the calculated exposure is 1.989"),
        (
            {"frequency": None, "band": "LTE 4", "power": "24 dBm", "gain": "7 dBi"},
            {},
            "1 dB above the band's radiated",
        ),
        ({"power": None, "gain": None, "eirp": "1 mW"}, {}, "so the conducted power is taken"),
        (
            {"power": "20 dBm", "measured": [{"sar_1g": "0.2 W/kg", "power": "17 dBm"}]},
            {"distance": "5 mm"},
            "scaled up by 3 dB, which is more than 2 dB",
        ),
        ({"power": "1 mW"}, {"rules": ["fcc-60f"], "distance": "5 mm"}, "superseded in October 2012"),
    ],
)
def test_a_warning_that_concerns_a_reviewer_is_in_the_exhibit(keys, top, words):
    whole = text(device(named("Radio", **keys), **top))
    assert whole.count(words) == 1
    assert TEAMS_OWN.findall(whole) == []


def test_a_reading_and_an_unconfirmed_value_are_stated_once():
    bands = (named(f"Band {number}", power=f"{number} dBm", gain="0 dBi") for number in (1, 2, 3))
    whole = text(device(*bands, distance="3 mm", body_part="extremity", simultaneous="none"))
    assert (whole.count("the threshold for 0.5 cm is used"), whole.lower().count("unconfirmed")) == (1, 1)
    assert "MPE-based" not in whole
    assert "No two transmitters operate at the same time." in whole


def test_the_conclusion_has_the_conditions_of_the_pass():
    conditions = [
        {"id": "near", "name": "Near", "distance": "30 mm", "body_part": "head"},
        {"id": "far", "name": "Far", "distance": "25 cm"},
    ]
    radios = named("A"), named("B"), named("C", conditions=["far"])
    groups = [["zz-a", "zz-b"], ["zz-b", "zz-c"]]
    whole = text(device(*radios, distance=None, conditions=conditions, simultaneous=groups))
    conclusion = whole[whole.index("valid under the following conditions") :]
    said = [
        "Near: A separation distance of at least 30 mm is kept between the head and each antenna.",
        "Far: A separation distance of at least 25 cm is kept between the body and each antenna",
    ]
    said += ["Near: C does not transmit.", "Far: A and C never transmit at the same time."]
    assert [part for part in said if part not in conclusion] == []
    assert "A and B never" not in conclusion


def test_a_groups_own_measurement_is_given_with_its_source():
    own = {"power": "20 dBm", "measured": [{"sar_1g": "1 W/kg"}]}
    together = [{"of": ["zz-a", "zz-b"], "sar_1g": "1.2 W/kg", "source": "Report 77"}]
    whole = text(device(named("A", **own), named("B", **own), distance="5 mm", measured=together))
    assert all(part in whole for part in ("A + B 1-g SAR: 1.2 W/kg Report 77", "0.750 ≤ 1", "Result: Compliant"))
    assert TEAMS_OWN.findall(whole) == []


@pytest.mark.parametrize(
    ("rules", "own", "other"), [("fcc-d04", "2ZZZZ-M", "99999-M"), ("ised-issue6", "99999-M", "2ZZZZ")]
)
def test_a_host_names_its_module_by_the_markets_number(rules, own, other):
    band = named("LTE 4", frequency=None, band="LTE 4")
    modem = device(band, name="Modem", fcc_id="2ZZZZ-M", ised_id="99999-M", rules=["fcc-d04", "ised-issue6"])
    whole = text(device(named("Beacon"), rules=[rules], modules=[{"device": "modem"}]), modules={"modem": modem})
    assert (own in whole, other in whole, "Maximum antenna gain" in whole) == (True, False, False)


def test_where_no_method_applies_the_exhibit_says_why():
    whole = text(device(named("Coil", frequency="50 kHz")))
    assert "Coil 1 mW exemption: The method applies only from 100 kHz to 100 GHz." in whole


def test_the_cover_keeps_text_as_text():
    awkward = '#panic("x") ]) \\ $y$ *z* @r'
    keys = {
        "identifiers": {awkward: awkward},
        "report": dict.fromkeys(["number", "prepared_by", "reviewed_by", "approved_by"], awkward),
        "applicant": dict.fromkeys(["name", "address", "contact"], awkward),
    }
    assert pages(device(**keys))[0].replace(" ", "").count(awkward.replace(" ", "")) == 11
