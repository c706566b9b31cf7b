"""What a reviewer needs to follow an exhibit from its pages alone."""

import pytest

from exposite.publish.exhibit.for_the_filer import missing_particulars
from exposite.publish.exhibit.maximum_gains import with_maximum_gains
from tests.publish.exhibit.reading import Word
from tests.support import assessed, device, transmitter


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
    assert printed == ["2402–2480 MHz", "−1 dBi", "Given with the power", "100 %"]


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
    assert ("The total is lower" in printed) == is_lower


def test_conditions_with_the_same_exposure_of_bystanders_share_one_table():
    conditions = [{"id": "near", "distance": "50 cm"}, {"id": "far", "distance": "60 cm"}]
    radio = transmitter(power="100 W", gain="0 dBi")
    word = Word.of(device(radio, population="occupational", distance=None, conditions=conditions))
    assert word.text().count("0.9824") == 1
    assert "shown only once" in word.text()


def conditions_of(content):
    return " ".join(Word.of(content).paragraphs(style="ListBullet"))


def module(**keys):
    lte = transmitter("lte", band="LTE 12", frequency=None, power="24 dBm", gain="3 dBi")
    wifi = transmitter("wifi", frequency="2412-2462 MHz", power="17 dBm", gain="2 dBi")
    return device(lte, wifi, **{"kind": "module", "distance": "20 cm"} | keys)


def test_a_module_shows_the_results_with_its_maximum_gains():
    # 24 dBm + 9.38 dBi − 2.15 dB = 1327 mW, of a SAR-based threshold of 2040 × 0.699 = 1426 mW. Wi-Fi adds
    # 210.4 mW of 3060 mW. The declared gain passes by the MPE-based exemption, so a second method is needed.
    word = Word.of(module())
    assert word.table("Simultaneous transmission")[1][-2:] == ["0.9996", "Exempt"]
    rows = [row for table in word.find("//w:tbl[w:tr[1]/w:tc//w:t='ERP (mW)']") for row in word.rows(table)[1:]]
    assert [row[4:8] for row in rows] == [["9.38", "1327", "200", "1426"], ["8.38", "210.4", "200", "3060"]]
    assert any(title.startswith("SAR-based exemption") for title in word.paragraphs(style="Heading2"))
    assert "with the maximum antenna gains" in word.text()
    assert "with the maximum antenna gains" not in Word.of(module(kind=None)).text()


@pytest.mark.parametrize("rules", ["fcc-d04", "fcc-d01v06", "ised-issue6", "eu-1999-519", "au-rps-s1"])
@pytest.mark.parametrize(
    "keys",
    [
        {"gain": ["1 dBi", "3 dBi"], "mimo": "correlated"},
        {"power": None, "eirp": "20 dBm", "loss": "1 dB"},
        {"power": None, "eirp": "20 dBm", "gain": ["1 dBi", "3 dBi"], "mimo": "correlated"},
    ],
)
def test_the_maximum_gains_keep_the_verdict_and_leave_nothing_to_spare(rules, keys):
    content = module(rules=[rules])
    content["transmitters"][1] = transmitter("wifi", **{"power": "17 dBm", "gain": "2 dBi"} | keys)
    result = assessed(content)
    (repeated,) = with_maximum_gains(result, result.rule_sets[0])
    assert repeated.verdict == result.verdict()
    assert 0.99 < max(subject.check.ratio for subject in repeated.subjects) <= 1


def test_the_maximum_gains_are_evaluated_at_the_power_that_their_table_states():
    # Without `mimo`, the chains are correlated, so 20 dBm EIRP from two 0 dBi antennas is 16.99 dBm conducted.
    content = module(antennas=[{"id": "a", "gain": "0 dBi"}])
    content["transmitters"][1] = transmitter("wifi", power=None, eirp="20 dBm", gain=None, chains=["a", "a"])
    result = assessed(content)
    (repeated,) = with_maximum_gains(result, result.rule_sets[0])
    assert (repeated.verdict, round(repeated.transmitters[-1].powers.power_dbm, 2)) == ("exempt", 16.99)


def test_every_measured_antenna_is_declared_and_is_the_worst_case_where_it_is():
    results = [("hand", "stub", 1.5), ("hand", "whip", 1.0), ("belt", "stub", 0.5), ("belt", "whip", 0.9)]
    measured = [{"condition": at, "antenna": antenna, "sar_1g": f"{sar} W/kg"} for at, antenna, sar in results]
    word = Word.of(
        device(
            transmitter(name="UHF", power="1 W", gain=None, antenna=["stub", "whip"], measured=measured),
            antennas=[{"name": "Stub", "gain": "0 dBi"}, {"name": "Whip", "gain": "2 dBi"}],
            distance=None,
            conditions=[{"id": "hand", "distance": "0 mm"}, {"id": "belt", "distance": "10 mm"}],
        )
    )
    assert word.table("Antenna")[1:] == [["Stub", "0 dBi", "UHF", "UHF"], ["Whip", "2 dBi", "UHF", "UHF"]]
    row = row_of(word, "Antenna gain")
    assert [row[key].split() for key in ("Antenna", "Antenna gain")] == [["Stub", "Whip"], ["0", "dBi", "2", "dBi"]]


def test_an_antenna_that_is_never_the_worst_case_still_names_its_transmitters():
    antennas = [{"name": "Stub", "gain": "0 dBi"}, {"name": "Whip", "gain": "2 dBi"}]
    word = Word.of(device(transmitter(name="UHF", gain=None, antenna=["stub", "whip"]), antennas=antennas))
    assert word.table("Antenna")[1:] == [["Stub", "0 dBi", "UHF", "—"], ["Whip", "2 dBi", "UHF", "UHF"]]


@pytest.mark.parametrize(("mimo", "is_stated"), [("uncorrelated", True), ("correlated", False)])
def test_uncorrelated_signals_are_a_condition_of_the_pass(mimo, is_stated):
    assert ("are uncorrelated" in conditions_of(device(transmitter(gain=["2 dBi", "2 dBi"], mimo=mimo)))) == is_stated


@pytest.mark.parametrize(("other", "is_stated"), [("20 cm", True), ("199 mm", False)])
def test_a_pass_at_the_extremities_does_not_cover_the_body(other, is_stated):
    conditions = [{"name": "Worn", "distance": "5 mm", "body_part": "wrist"}, {"name": "Desk", "distance": other}]
    printed = conditions_of(device(transmitter(power="1 mW"), distance=None, conditions=conditions))
    assert ("Use against the head or the body is not evaluated." in printed) == is_stated


@pytest.mark.parametrize(
    ("duty", "keys", "says"),
    [
        ("2 ms / 8 ms", {}, "25 %."),
        ("2 min / 5 min", {}, "50 % in any period of six minutes."),
        ("2 min / 5 min", {"use": "fixed"}, "40 % in any period of 30 minutes."),
    ],
)
def test_a_slow_duty_factor_is_a_condition_with_its_averaging_time(duty, keys, says):
    assert f"does not exceed {says}" in conditions_of(device(transmitter(duty=duty), **keys))


def test_a_threshold_that_only_a_sum_uses_is_derived():
    # 3060 × (0.5 / 20)^1.905 = 2.717 mW at 2480 MHz, which the factor 2.5 for an extremity raises to 6.793 mW.
    radios = transmitter("a", power="0.9 mW", gain="0 dBi"), transmitter("b", power="0.8 mW", gain="0 dBi")
    word = Word.of(device(*radios, distance="0 mm", body_part="wrist"))
    steps = [row for table in word.find("//w:tbl[w:tr[1]/w:tc[1]//w:t='Step']") for row in word.rows(table)]
    assert [row[-1] for row in steps if row[0] == "Threshold for an extremity"] == ["6.793 mW"] * 2


@pytest.mark.parametrize(
    ("rules", "says"),
    [("ised-issue6", "is exempt from routine"), ("uk-rer-2017", "deemed to comply"), ("au-rps-s1", "deemed to comply")],
)
def test_a_low_power_product_is_described_in_the_terms_of_its_market(rules, says):
    (conclusion,) = [
        text
        for text in Word.of(device(transmitter(power="1 mW"), rules=[rules])).paragraphs()
        if "highest ratio of a" in text
    ]
    assert says in conclusion


def test_a_failure_gives_its_ratio():
    # 10 W at 20 cm: 10,000 / (4π × 20²) = 1.989 mW/cm², and the limit is 1.
    printed = conditions_of(device(transmitter(power="10 W", gain="0 dBi"), rules=["fcc-d01v06"]))
    assert printed.endswith("The ratio is 1.989 by the method “Maximum permissible exposure”. The limit is exceeded.")


@pytest.mark.parametrize(
    ("band", "label"),
    [
        ("BLE", "Bluetooth LE"),
        ("Bluetooth", "Bluetooth"),
        ("BT EDR", "Bluetooth BR/EDR"),
        ("LTE-M B12", "LTE-M Band 12"),
        ("NB-IoT Band 13", "NB-IoT Band 13"),
        ("Zigbee", "Zigbee"),
        ("GPRS 850", "GSM 850 GPRS"),
    ],
)
def test_a_transmitter_without_a_name_keeps_the_mode_of_its_band(band, label):
    content = device(transmitter(name=None, band=band, frequency=None))
    assert [each.label for each in assessed(content).file.device.transmitters] == [label]


def test_the_filer_is_asked_to_name_the_conditions_whose_ids_are_printed():
    def notes(*conditions):
        result = assessed(device(distance=None, conditions=[{"distance": "20 cm"} | keys for keys in conditions]))
        return " ".join(missing_particulars(result, result.rule_sets))

    assert "to these conditions: wall." in notes({"name": "On a desk"}, {"id": "wall"})
    assert "these conditions" not in notes({"id": "wall"})


def test_a_transmitter_that_is_left_out_for_a_reason_is_mentioned_once():
    conditions = [{"name": "Desk", "distance": "20 cm"}, {"name": "Wall", "distance": "30 cm"}]
    content = device(transmitter("a"), transmitter("b", conditions=["desk"]), distance=None, conditions=conditions)
    assert "Wall: b does not transmit." in conditions_of(content)
    printed = conditions_of(content | {"not_assessed": [{"of": "b", "because": "The wall mount has no power for it."}]})
    assert ("does not transmit" in printed, "no power for it" in printed) == (False, True)


def test_nothing_is_left_alone_on_a_page_in_libreoffice():
    word = Word.of(device(rules=["ised-issue6"]))
    assert word.find("//w:p[starts-with(., 'The product “')][contains(., 'highest ratio')][not(w:pPr/w:keepNext)]")
    assert word.find("//w:tbl[.//w:t='Signature']//w:t[.='End of report']")


def test_a_wide_interpolation_is_broken_before_its_fraction():
    # LibreOffice cuts off an equation that is wider than its cell.
    word = Word.of(device(transmitter(power="1 mW"), rules=["ised-issue6"], distance="10 mm"))
    assert len(word.find("//w:tr[w:tc[1]//w:t='Interpolated in frequency'][w:tc[4]]/w:tc[3]/w:p")) == 3


def test_a_power_density_has_one_value():
    # 125.9 mW / (4π × 20²) is 0.02505 mW/cm². By way of the field and the rounded constant 3770, it is 0.02504.
    printed = Word.of(device(transmitter(power="20 dBm", gain="1 dBi"), rules=["fcc-d01v06"])).text()
    assert ("0.02505" in printed, "0.02504" in printed) == (True, False)
