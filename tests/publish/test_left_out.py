"""The page and the exhibit say what is not assessed, and show the result with each antenna that was measured."""

from exposite.publish.content import left_out, result_tables
from exposite.publish.exhibit import conclusion, evaluation
from exposite.rules import rule_sets
from tests.support import assessed, device, transmitter

FCC, CANADA = rule_sets()["fcc-d04"], rule_sets()["ised-issue6"]
MODEM = device(
    transmitter("b2", radio="cell", band="LTE 2", frequency=None),
    transmitter("n2", radio="cell", band="n2", frequency=None),
    transmitter("b13", radio="cell", band="LTE 13", frequency=None, rules=["fcc-d04"]),
    name="Modem",
    rules=["fcc-d04", "ised-issue6"],
)
TABLET = device(
    transmitter("bt", name="Bluetooth", power="0 dBm"),
    transmitter("full", name="Wi-Fi", radio="wifi", conditions=["desk"]),
    transmitter("low", name="Wi-Fi, reduced", radio="wifi", conditions=["lap", "ear"], power="-3 dBm"),
    transmitter("tag", name="Tag", conditions=["desk"], power="-20 dBm"),
    transmitter("lora", name="LoRa", rules=["fcc-d04"], power="-20 dBm"),
    rules=["fcc-d04", "ised-issue6"],
    distance=None,
    simultaneous="none",
    conditions=[
        {"id": "desk", "name": "Desk", "distance": "20 cm"},
        {"id": "lap", "name": "Lap", "distance": "5 mm"},
        {"id": "ear", "name": "Ear", "distance": "5 mm", "body_part": "head", "rules": ["fcc-d04"]},
    ],
    antennas=[{"id": "gnss", "name": "Patch", "gain": "5 dBi"}],
    modules=[{"id": "m", "name": "Modem", "device": "modem", "only": ["b2", "n2"], "conditions": ["desk"]}],
    not_assessed=[
        {"of": "gnss", "because": "It only receives"},
        {"of": "m", "condition": ["lap", "ear"], "because": "A sensor turns the modem off."},
        {"of": ["m-cell"], "because": "The modem has no EN-DC."},
        {"of": "ear", "because": "The earpiece is not sold in Canada."},
        {"of": "lora", "rules": "ised-issue6", "because": "The firmware for Canada has no LoRa."},
    ],
)


def test_the_page_says_what_is_left_out_where_and_why():
    rows = left_out.table(assessed(TABLET, modules={"modem": MODEM})).rows
    covered = "Other transmitters of the same radio cover these frequencies there."
    assert sorted(rows) == [
        ("Antenna Patch", "Everywhere", "It only receives."),
        ("Condition Ear", "Canada: Ear", "The earpiece is not sold in Canada."),
        ("LTE Band 13", "Everywhere", "The product leaves this part of the module Modem switched off."),
        ("LTE Band 2, NR n2", "United States: Lap, Ear; Canada: Lap", "A sensor turns the modem off."),
        ("LoRa", "Canada", "The firmware for Canada has no LoRa."),
        (
            "Tag",
            "United States: Lap, Ear; Canada: Lap",
            "The file does not say why, but the device would pass if this were included.",
        ),
        ("The bands of Cellular at the same time", "Everywhere", "The modem has no EN-DC."),
        ("Wi-Fi", "United States: Lap, Ear; Canada: Lap", covered),
        ("Wi-Fi, reduced", "Desk", covered),
    ]


def test_the_page_tells_a_gap_that_decides_from_one_that_is_not_known_to_be_harmless():
    content = device(transmitter(power="1 W"), antennas=[{"id": "dish", "gain": "20 dBi"}])
    assert "This is an open question" in left_out.table(assessed(content)).rows[0][2]
    failing = content | {"transmitters": [transmitter(power="100 W")]}
    assert left_out.table(assessed(failing)).rows[0][2] == "The file does not say why."
    assert left_out.table(assessed(device())) is None


def test_each_exhibit_prints_its_own_reasons_among_the_conditions_of_the_pass():
    result = assessed(TABLET, modules={"modem": MODEM})
    american, canadian = (" ".join(conclusion.conditions(result, rules)) for rules in (FCC, CANADA))
    for text in (american, canadian):
        assert (
            "The antenna “Patch” is not evaluated in this report. The applicant gives this reason: “It only receives.”"
            in text
        )
        assert (
            "The bands of Cellular do not transmit at the same time. The applicant gives this reason: “The modem has"
            in text
        )
    assert "LTE Band 2, NR n2 are not evaluated in the exposure conditions “Lap”, “Ear”. The applicant" in american
    assert "NR n2 do not transmit." not in american
    assert "are disabled in this product and are not evaluated: LTE Band 13." in american
    assert "Canada" not in american and "LTE Band 13" not in canadian
    assert (
        "The exposure condition “Ear” is not evaluated in this report. The applicant gives this reason: “The earpiece"
        in canadian
    )
    assert "LoRa is not evaluated in this report. The applicant gives this reason: “The firmware for Canada" in canadian


def test_a_reason_that_nothing_needs_is_still_printed():
    result = assessed(device(not_assessed=[{"of": "tx", "because": "It is rarely on."}]))
    assert any("It is rarely on." in text for _, text in conclusion.remarks(result, FCC))


def test_each_measured_antenna_has_a_row_and_a_derivation_of_its_own(project):
    measured = [{"sar_1g": "1.3 W/kg", "antenna": "whip"}, {"sar_1g": "1.5 W/kg", "antenna": "stub"}]
    content = device(
        transmitter("uhf", power="1 W", gain=None, antenna=["whip", "stub"], measured=measured),
        distance="5 mm",
        antennas=[{"id": "whip", "gain": "0 dBi"}, {"id": "stub", "gain": "-2 dBi"}],
    )
    result = assessed(content)
    (table,) = evaluation.results(result, FCC)
    sar = table.header.index("SAR (W/kg)")
    assert [(row[0].text, float(row[sar])) for row in table.rows] == [("uhf with stub", 1.5), ("uhf with whip", 1.3)]

    project.write("devices/radio.yaml", content)
    project.ok("generate")
    (table,) = result_tables.results(result.assessments[0], result.settings)
    targets = {row[0].target for row in table.rows}
    assert len(targets) == 2
    assert all(f'id="{target[1:]}"' in project.text("docs/devices/radio/index.md") for target in targets)
