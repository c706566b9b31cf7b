"""What a reviewer needs to follow an exhibit from its pages alone."""

import pytest

from tests.publish.exhibit.reading import Word
from tests.support import device, transmitter


def row_of(word, title):
    """The first row of the last table of transmitters that has a column with this title."""
    tables = (word.rows(table) for table in word.find(f"//w:tbl[w:tr[1]/w:tc//w:t='{title}']"))
    header, row, *_ = list(tables)[-1]
    return dict(zip(header, row, strict=True))


def test_the_distance_for_bystanders_can_be_recomputed():
    # 100 W at 90 cm: 100,000 / (4π × 90²) = 0.9824 mW/cm², and the limit for the general population is 1.
    word = Word.of(device(transmitter(power="100 W", gain="0 dBi"), population="occupational", distance="50 cm"))
    assert "These limits are met at 90 cm or more from each antenna." in word.text()
    row = row_of(word, "Power density (mW/cm²)")
    assert [row[key] for key in ("Distance (cm)", "Power density (mW/cm²)", "Limit (mW/cm²)")] == ["90", "0.9824", "1"]
    assert "Bystanders must stay at least 90 cm away" in word.text()


def test_no_distance_for_bystanders_is_claimed_without_a_method_or_a_pass():
    measured = transmitter(power="5 W", gain=None, measured=[{"sar_1g": "6 W/kg"}])
    assert "does not determine" in Word.of(device(measured, population="occupational", distance="25 mm")).text()
    assert "ystanders" not in Word.of(device(transmitter(power="1000 W"), population="occupational")).text()
    assert "ystanders" not in Word.of(device()).text()


@pytest.mark.parametrize(
    ("content", "condition"),
    [
        (device(transmitter(loss="1 dB")), "The cable loss is not less than"),
        (device(transmitter("a"), transmitter("b"), antenna_spacing="2 cm"), "The antennas are at least 20 mm apart."),
        (device(transmitter(power="1 W", measured=[{"sar_1g": "1 W/kg"}]), distance="5 mm"), "that was measured"),
        (device(kind="module"), "any other transmitter of the host product"),
    ],
)
def test_the_conclusion_lists_what_the_pass_depends_on(content, condition):
    assert condition in " ".join(Word.of(content).paragraphs(style="ListBullet"))
    assert condition not in Word.of(device()).text()


@pytest.mark.parametrize(("part", "key", "grams"), [("body", "sar_1g", "1"), ("extremity", "sar_10g", "10")])
def test_a_measured_sar_has_its_averaging_mass(part, key, grams):
    content = device(transmitter(power="1 W", measured=[{key: "1 W/kg"}]), distance="5 mm", body_part=part)
    assert row_of(Word.of(content), "SAR (W/kg)")["Averaging mass (g)"] == grams


@pytest.mark.parametrize(("distance", "rounded"), [("26.19 mm", "26"), ("3 mm", "5"), ("26 mm", None)])
def test_a_sar_exclusion_has_the_distance_that_its_formula_takes(distance, rounded):
    word = Word.of(device(transmitter(power="5 mW"), rules=["fcc-d01v06"], distance=distance))
    assert row_of(word, "Rounded power (mW)").get("Rounded distance (mm)") == rounded


def test_a_safe_distance_has_the_same_digits_in_the_sum_as_in_its_row():
    # √(2 mW / 4π) = 0.39894 cm, which a safe distance rounds up.
    radios = transmitter("a", power="1 W", gain="0 dBi"), transmitter("b", power="2 mW", gain="0 dBi")
    printed = Word.of(device(*radios, rules=["fcc-d01v06"])).text()
    assert ("0.399 " in printed, "0.3989" in printed) == (True, False)


def test_a_declared_value_has_a_dash_only_where_there_is_none():
    first = transmitter("a", frequency="2402-2480 MHz", power="3 ± 1 dBm", gain="-1 dBi")
    row = row_of(Word.of(device(first, transmitter("b", tolerance="1 dB", duty="1 ms / 2 ms"))), "Tune-up tolerance")
    printed = [row[key] for key in ("Frequency", "Antenna gain", "Tune-up tolerance", "Duty factor")]
    assert printed == ["2402–2480 MHz", "−1 dBi", "See power", "100 %"]


def test_the_closing_page_shows_an_exceeded_limit_before_a_missed_exemption():
    radios = transmitter("a", power="1 W"), transmitter("b", power="1 W", measured=[{"sar_1g": "1.7 W/kg"}])
    rows = Word.of(device(*radios, rules=["ised-issue6"], distance="5 mm")).table("Item")
    assert {row[0]: row[2] for row in rows}["Worst-case value"] == "SAR: 1.7 W/kg"


def test_an_own_section_cannot_be_taken_for_the_conclusion():
    sections = [{"heading": heading, "text": "It passes."} for heading in ("conclusions", "Test set-up")]
    headings = Word.of(device(exhibit={"sections": sections})).paragraphs(style="Heading1")
    assert headings[-4:-1] == ["conclusions (added by the applicant)", "Test set-up", "Conclusion"]


def test_a_statement_has_a_line_for_each_condition_and_for_each_paragraph_of_the_filer():
    def breaks(content):
        return len(Word.of(content).find("//w:p[w:pPr/w:pStyle/@w:val='Quote']//w:br"))

    conditions = [{"name": "Desk", "distance": "20 cm"}, {"name": "Wall", "distance": "50 cm"}]
    assert breaks(device()) == 0
    assert breaks(device(distance=None, conditions=conditions)) == 2
    assert breaks(device(exhibit={"manual_statement": {"fcc-d04": "Keep\n{distance}.\n\nThank you."}})) == 1


@pytest.mark.parametrize(("rules", "is_lower"), [("fcc-d01v06", True), ("fcc-d04", False)])
def test_a_total_below_a_single_ratio_is_explained(rules, is_lower):
    # Under D01 v06, each enters the sum with its estimated SAR, which is a quarter of its exclusion ratio.
    radios = transmitter("a", power="3 mW"), transmitter("b", power="3 mW")
    printed = Word.of(device(*radios, rules=[rules], distance="10 mm")).text()
    assert ("A total can be lower" in printed) == is_lower


def test_conditions_with_the_same_exposure_of_bystanders_share_one_table():
    conditions = [{"id": "near", "distance": "50 cm"}, {"id": "far", "distance": "60 cm"}]
    radio = transmitter(power="100 W", gain="0 dBi")
    word = Word.of(device(radio, population="occupational", distance=None, conditions=conditions))
    assert word.text().count("0.9824") == 1
    assert "shown only once" in word.text()
