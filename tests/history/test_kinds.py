"""Every key of a device file has its words and its filing class in the comparison."""

import json
import re
from copy import deepcopy

import pytest

from exposite.device import inputs as device_inputs
from exposite.history.comparison import Comparison
from exposite.publish.content.release_changes import advice, sentence
from exposite.reading.schema import schema_text
from tests.support import assessed, device, transmitter

US, EU = "fcc-d04", "eu-1999-519"
MODEM = device(
    transmitter("b2", radio="lte", band="LTE 2", frequency=None, power="20 dBm", gain=None, antenna="stub"),
    transmitter("b4", radio="lte", band="LTE 4", frequency=None, power="20 dBm", gain=None, antenna="stub"),
    name="Modem",
    rules=[US, EU],
    antennas=[{"id": "stub", "type": "monopole", "gain": "6 dBi"}],
    simultaneous="none",
    fcc_id="2ZZZZ-M1",
)
ROD = {"antenna": {"name": "Rod", "type": "monopole", "model": "R-1", "gain": "3 dBi"}}
# At 30 cm, everything passes with several decibels to spare, so that only the kind of an edit decides its class.
GATEWAY = {
    "name": "Gateway",
    "rules": [US, EU],
    "conditions": [
        {"id": "wall", "name": "Wall", "distance": "30 cm", "justification": "It is mounted on a wall."},
        {"id": "desk", "name": "Desk", "distance": "40 cm"},
    ],
    "antennas": [
        {"id": "whip", "name": "External whip", "type": "monopole", "gain": "3 dBi", "loss": "1 dB"},
        {"id": "chip", "type": "ceramic chip", "gain": "1 dBi"},
        {"id": "patch", "type": "patch", "gain": "0 dBi"},
    ],
    "modules": [{"id": "cell", "name": "Cellular", "device": "modem", "antenna": ["whip"]}],
    "transmitters": [
        transmitter("wifi", name="Wi-Fi", band="Wi-Fi 2.4 GHz", frequency=None, gain=None, antenna=["chip", "patch"]),
        transmitter("ble", name="BLE", power="5 dBm", tolerance="1 dB", duty="1 ms / 2 ms", loss="1 dB"),
        transmitter("radar", name="Radar", frequency="5800 MHz", power=None, eirp="10 dBm"),
    ],
    "simultaneous": [["cell-lte", "wifi", "ble"], ["radar"]],
}
ONE_CONDITION = device(transmitter(), rules=[US, EU], distance="30 cm", justification="It hangs on a wall.")
HANDHELD = device(
    transmitter("a", name="Cellular", power="20 dBm", measured=[{"sar_1g": "0.8 W/kg", "source": "Report 1"}]),
    transmitter("b", name="Wi-Fi", power="0 dBm"),
    transmitter("c", name="NFC", power="-20 dBm"),
    distance="5 mm",
    simultaneous=[["a", "b"], ["a", "c"]],
    measured=[{"of": ["a", "b"], "sar_1g": "0.9 W/kg"}],
)
BACK_OFF = {"of": ["b2"], "conditions": ["wall"], "power": "17 dBm", "justification": "A sensor lowers it."}
FIELDS = {"e_field": "10 V/m", "h_field": "0.5 A/m"}
CHARGER = device(transmitter(frequency="360 kHz", power="10 W", charger=True, measured=[FIELDS]))
TWO_ANTENNAS = device(
    transmitter(
        power="20 dBm",
        gain=None,
        antenna=["a", "b"],
        measured=[{"antenna": "a", "sar_1g": "0.8 W/kg"}, {"antenna": "b", "sar_1g": "0.7 W/kg"}],
    ),
    distance="5 mm",
    antennas=[{"id": name, "type": "PIFA", "gain": "2 dBi"} for name in "ab"],
)


def edited(content, edits):
    """Returns a copy with values set by paths such as `transmitters.0.power`. None removes a key or an entry."""
    content = deepcopy(content)
    for path, value in edits.items():
        *parents, last = (int(step) if step.isdecimal() else step for step in path.split("."))
        holder = content
        for step in parents:
            holder = holder.setdefault(step, {}) if isinstance(holder, dict) else holder[step]
        if value is None:
            del holder[last]
        elif isinstance(holder, list):
            holder[last : last + 1] = [value]
        else:
            holder[last] = value
    return content


def compared(base, edits, modem_edits=None):
    """An edit below `antenna` is made in the file of the shared antenna."""
    modules = {"modem": MODEM, "other": MODEM, "rod": ROD, "other-rod": ROD}
    of_rod = {path: value for path, value in edits.items() if path.startswith("antenna.")}
    edits = {path: value for path, value in edits.items() if path not in of_rod}
    new_modules = modules | {"modem": edited(MODEM, modem_edits or {}), "rod": edited(ROD, of_rod)}
    return Comparison(
        assessed(base, headroom=False, modules=modules),
        assessed(edited(base, edits), headroom=False, modules=new_modules),
    )


def of(base, *cases):
    return [(base, *case) for case in cases]


REPORTED = edited(ONE_CONDITION, {"reported": [{"of": "tx", "rules": US, "power": "10 mW"}]})
PICTURED = edited(ONE_CONDITION, {"figures": [{"file": "a.png"}]})
MIMO = edited(GATEWAY, {"transmitters.0.antenna": None, "transmitters.0.chains": ["chip", "patch"]})
OWN_ANTENNA = edited(GATEWAY, {"modules.0.antenna": None, "antennas.0": None})

# An edit, the filing that it needs in the United States, and the start of the one sentence that names it.
CASES = [
    *of(
        ONE_CONDITION,
        ({"name": "Probe"}, "none", "Product name: Sensor → Probe."),
        ({"description": "Blue."}, "none", "Description: not set → Blue."),
        ({"notes": "A note"}, "none", "Notes"),
        ({"tags": ["indoor"]}, "none", "Tags"),
        ({"report.number": "R-1"}, "none", "Report, number: not set → R-1."),
        ({"report.prepared_by": "Lab"}, "none", "Report, prepared by: not set → Lab."),
        ({"report.reviewed_by": "Lab"}, "none", "Report"),
        ({"report.approved_by": "Lab"}, "none", "Report"),
        ({"applicant.name": "Example"}, "none", "Applicant"),
        ({"applicant.address": "1 Road"}, "none", "Applicant"),
        ({"applicant.contact": "Compliance"}, "none", "Applicant"),
        ({"applicant.logo": "logo.png"}, "none", "Applicant"),
        ({"report.date": "2027-03-15"}, "none", "Report"),
        ({"exhibit.title": "MPE report"}, "none", "Exhibit, title: not set → MPE report."),
        ({"exhibit.paper": "a4"}, "none", "Exhibit"),
        ({"exhibit.footer": "Public"}, "none", "Exhibit"),
        ({"exhibit.word_template": "house.docx"}, "none", "Exhibit"),
        ({"exhibit.manual_statement": {US: {"en": "Keep {distance} away."}}}, "none", "Exhibit"),
        ({"kind": "module"}, "review", "Kind of device"),
        ({"exhibit.derivations": "all"}, "none", "Exhibit"),
        ({"justification": "It is fixed to a wall."}, "none", "Justification of the distance"),
        ({"justification": None}, "review", "Justification of the distance"),
        ({"model": "S-2"}, "review", "Model: not set → S-2."),
        ({"fcc_id": "2ZZZZ-S2"}, "review", "FCC ID"),
        ({"ised_id": "99999-S2"}, "none", "IC"),
        ({"manufacturer": "Example"}, "review", "Manufacturer"),
        ({"identifiers": {"HVIN": "2"}}, "review", "Identifier HVIN: not set → 2."),
        ({"rules": [US]}, "none", "Rule set eu-1999-519"),
        ({"use": "fixed"}, "review", "Use"),
        ({"population": "occupational"}, "class-2", "Population: general → occupational."),
        ({"distance": "29 cm"}, "class-2", "Separation distance: 300 mm → 290 mm."),
        ({"distance": "31 cm"}, "class-1", "Separation distance: 300 mm → 310 mm."),
        ({"body_part": "head"}, "class-2", "Body part: body → head."),
        ({"reflection": "ground"}, "class-2", "Reflection"),
        ({"built_in": True}, "review", "Distance kept by the design"),
        ({"antenna_spacing": "3 cm"}, "review", "Antenna spacing"),
        ({"transmitters.0.gain": "1 dBi"}, "review", "Antenna gain of tx: 2 dBi → 1 dBi."),
        ({"transmitters.0.gain": "3 dBi"}, "class-2", "Antenna gain of tx: 2 dBi → 3 dBi."),
        ({"transmitters.0.frequency": "2402-2481 MHz"}, "new-certification", "Frequencies of tx"),
        ({"transmitters.0.frequency": "2402-2479 MHz"}, "review", "Frequencies of tx"),
        ({"transmitters.0.measured_power": "9 dBm"}, "review", "Measured power of tx"),
        ({"transmitters.0.source": "Data sheet"}, "none", "Source of the figures for tx"),
        ({"transmitters.0.justification": "By design."}, "none", "Justification for tx"),
        ({"transmitters.0.id": "ble"}, "none", "Id of a transmitter: tx → ble."),
    ),
    *of(
        edited(ONE_CONDITION, {"transmitters.0.gain": ["2 dBi", "2 dBi"], "transmitters.0.mimo": "uncorrelated"}),
        ({"transmitters.0.mimo": "correlated"}, "class-2", "MIMO mode of tx: uncorrelated → correlated."),
    ),
    *of(
        device(transmitter(power=None, erp="10 dBm"), transmitter("b", power=None, field_strength="90 dBuV/m @ 3 m")),
        ({"transmitters.0.erp": "11 dBm"}, "new-certification", "ERP of tx: 10 dBm → 11 dBm."),
        ({"transmitters.1.field_strength": "89 dBuV/m @ 3 m"}, "class-1", "Field strength of b"),
        ({"transmitters.1.field_strength": "89 dBuV/m @ 10 m"}, "new-certification", "Field strength of b"),
    ),
    *of(
        edited(ONE_CONDITION, {"exhibit.sections": [{"heading": "Scope", "text": "One model."}]}),
        ({"exhibit.sections.0.heading": "Models"}, "none", "Exhibit"),
        ({"exhibit.sections.0.text": "Two models."}, "none", "Exhibit"),
        ({"exhibit.sections.0.rules": [US]}, "none", "Exhibit"),
    ),
    *of(
        edited(GATEWAY, {"antennas.0": {"id": "whip", "part": "rod", "loss": "1 dB"}}),
        ({"antennas.0.part": "other-rod"}, "class-2", "Shared antenna file of Rod: rod → other-rod."),
        ({"antenna.gain": "4 dBi"}, "class-2", "Antenna gain of Rod: 3 dBi → 4 dBi. This affects 2 bands."),
        ({"antenna.gain": "2 dBi"}, "class-1", "Antenna gain of Rod"),
        ({"antenna.loss": "1 dB"}, "class-1", "Cable loss of Rod: 1 dB → 2 dB."),
        ({"antenna.name": "Long rod"}, "none", "Name of the antenna whip"),
        ({"antenna.source": "Data sheet"}, "none", "Source of the antenna Rod"),
        ({"antenna.type": "dipole"}, "class-2", "Antenna type of Rod"),
        ({"antenna.model": "R-2"}, "class-2", "Antenna model of Rod: R-1 → R-2."),
        ({"antenna.manufacturer": "Example"}, "class-2", "Antenna manufacturer of Rod"),
    ),
    *of(
        PICTURED,
        ({"figures.0.file": "b.png"}, "none", "Figure 1"),
        ({"figures.0.caption": "The antenna"}, "none", "Figure 1"),
    ),
    *of(REPORTED, ({"reported.0.power": "11 mW"}, "none", "Entry 1 of the reported values")),
    *of(
        GATEWAY,
        ({"simultaneous": [["cell-lte", "wifi", "ble", "radar"]]}, "class-2", "Simultaneous transmission"),
        ({"simultaneous": [["cell-lte", "wifi"], ["ble"], ["radar"]]}, "class-1", "Simultaneous transmission"),
        ({"conditions.0.id": "mast"}, "none", "Id of a condition: wall → mast."),
        ({"conditions.0.name": "On a wall"}, "none", "Name of the condition wall"),
        ({"conditions.1.distance": "39 cm"}, "class-2", "Separation distance (Desk): 400 mm → 390 mm."),
        ({"conditions.1.body_part": "extremity"}, "class-2", "Body part (Desk)"),
        ({"conditions.1.population": "occupational"}, "class-2", "Population (Desk)"),
        ({"conditions.1.reflection": "ground"}, "class-2", "Reflection (Desk)"),
        ({"conditions.0.justification": "It is screwed to a wall."}, "none", "Justification of the distance (Wall)"),
        ({"conditions.0.built_in": True}, "review", "Distance kept by the design (Wall)"),
        ({"conditions.1.rules": [EU]}, "review", "Rule sets of the condition Desk"),
        ({"conditions.1.rules": [US]}, "none", "Rule sets of the condition Desk"),
        ({"conditions.1.simultaneous": "none"}, "class-1", "Simultaneous transmission (Desk)"),
        ({"conditions.1": None}, "review", "Condition Desk was removed"),
        ({"conditions.2": {"id": "far", "distance": "1 m"}}, "review", "Condition far was added: 1000 mm."),
        ({"conditions.2": {"id": "near", "distance": "29 cm"}}, "class-2", "Condition near was added"),
        ({"antennas.0.id": "rod", "modules.0.antenna": "rod"}, "none", "Id of an antenna: whip → rod."),
        ({"antennas.0.name": "Rod"}, "none", "Name of the antenna whip: External whip → Rod."),
        (
            {"antennas.0.gain": "5 dBi"},
            "class-2",
            "Antenna gain of External whip: 3 dBi → 5 dBi. This affects 2 bands.",
        ),
        (
            {"antennas.0.gain": "2 dBi"},
            "class-1",
            "Antenna gain of External whip: 3 dBi → 2 dBi. This affects 2 bands.",
        ),
        ({"antennas.0.gain": {"1700-1800 MHz": "1 dBi", "1801-2000 MHz": "3.1 dBi"}}, "class-2", "Antenna gain of"),
        ({"antennas.2.gain": "0.5 dBi"}, "class-2", "Antenna gain of patch"),  # it is still not the worst antenna
        ({"antennas.0.loss": "0.5 dB"}, "class-2", "Cable loss of External whip: 1 dB → 0.5 dB."),
        ({"antennas.0.loss": "2 dB"}, "class-1", "Cable loss of External whip"),
        ({"antennas.0.type": "dipole"}, "class-2", "Antenna type of External whip: monopole → dipole."),
        ({"antennas.0.type": "Monopole"}, "none", "Antenna type of External whip"),
        ({"antennas.2": None, "transmitters.0.antenna": "chip"}, "class-1", "Antenna patch was removed"),
        ({"antennas.3": {"id": "pcb", "gain": "-9 dBi"}}, "class-2", "Antenna pcb was added: −9 dBi."),
        ({"modules.0.antenna": ["whip", "patch"]}, "class-2", "Antenna of LTE Band 2 and LTE Band 4"),
        ({"modules.0.device": "other"}, "review", "Module Cellular was replaced"),
        ({"modules.0.id": "wan", "simultaneous.0.0": "wan-lte"}, "none", "Id of a module: cell → wan."),
        ({"modules.0.name": "WWAN"}, "none", "Name of the module cell"),
        ({"modules.0.only": ["b2"]}, "class-1", "Transmitter LTE Band 4 was removed"),
        ({"modules.0.conditions": ["wall"]}, "review", "Conditions of LTE Band 2 and LTE Band 4: all → wall."),
        ({"transmitters.0.antenna": ["patch"]}, "class-1", "Antenna of Wi-Fi: chip, patch → patch."),
        ({"transmitters.0.band": "BLE"}, "new-certification", "Band of Wi-Fi"),
        ({"transmitters.0.name": "WLAN"}, "none", "Name of the transmitter wifi: Wi-Fi → WLAN."),
        ({"transmitters.0.id": "wlan", "simultaneous.0.1": "wlan"}, "none", "Id of a transmitter: wifi → wlan."),
        ({"transmitters.1.power": "5.1 dBm"}, "new-certification", "Conducted power of BLE: 5 dBm → 5.1 dBm."),
        ({"transmitters.1.power": "4.9 dBm"}, "class-1", "Conducted power of BLE"),
        ({"transmitters.1.tolerance": "2 dB"}, "new-certification", "Tune-up tolerance of BLE"),
        ({"transmitters.1.tolerance": "0.5 dB"}, "class-1", "Tune-up tolerance of BLE"),
        ({"transmitters.1.tolerance": None}, "review", "Tune-up tolerance of BLE: 1 dB → not set."),
        ({"transmitters.1.rule_parts": "47 CFR 15.247"}, "review", "Rule parts of BLE"),
        ({"transmitters.1.duty": "1 ms / 3 ms"}, "class-1", "Duty factor of BLE"),
        ({"transmitters.1.duty": None}, "class-2", "Duty factor of BLE"),
        ({"transmitters.1.duty": "1 s / 2 s"}, "review", "Duty factor of BLE (period): 0.002 s → 2 s."),
        ({"transmitters.1.duty": "50 %"}, "review", "Duty factor of BLE (period): 0.002 s → not set."),
        ({"transmitters.1.loss": None}, "class-2", "Cable loss of BLE: 1 dB → 0 dB."),
        ({"transmitters.1.radio": "wifi"}, "review", "Radio of BLE"),
        ({"transmitters.1.conditions": ["wall"]}, "review", "Conditions of BLE"),
        ({"transmitters.2.rules": [EU]}, "class-1", "Rule sets of Radar"),
        ({"transmitters.2.eirp": "9 dBm"}, "class-1", "EIRP of Radar"),
        (
            {"transmitters.2.gain": "0 dBi"},
            "new-certification",
            "Antenna gain of Radar: 2 dBi → 0 dBi. The maximum conducted power rises by 2 dB.",
        ),
        ({"transmitters.2.loss": "1 dB"}, "new-certification", "Cable loss of Radar"),
        ({"transmitters.3": transmitter("nfc", power="-30 dBm")}, "new-certification", "Transmitter nfc was added"),
    ),
    *of(
        edited(
            GATEWAY, {"transmitters.2.conditions": ["wall"], "not_assessed": [{"of": "radar", "because": "It is off."}]}
        ),
        (
            {"not_assessed.0.because": "It is switched off."},
            "none",
            "Entry 1 of the cases that are not assessed (reason)",
        ),
        ({"not_assessed.0.of": "ble"}, "review", "Entry 1 of the cases"),
        ({"not_assessed.0.condition": "desk"}, "review", "Entry 1 of the cases"),
        ({"not_assessed.0.rules": [US]}, "review", "Entry 1 of the cases"),
    ),
    *of(
        MIMO,
        ({"transmitters.0.chains": ["chip", "patch", "whip"]}, "class-2", "MIMO antennas of Wi-Fi"),
        ({"transmitters.0.chains": ["chip", "whip"]}, "class-2", "MIMO antennas of Wi-Fi: chip, patch → chip, whip."),
        ({"antennas.2.gain": "0.1 dBi"}, "class-2", "Antenna gain of patch: 0 dBi → 0.1 dBi."),
        ({"antennas.2.type": "slot"}, "class-2", "Antenna type of patch"),
        ({"antennas.2.loss": "1 dB"}, "class-1", "Cable loss of patch"),
        ({"antennas.2.id": "flat", "transmitters.0.chains.1": "flat"}, "none", "Id of an antenna"),
    ),
    *of(
        edited(MIMO, {"transmitters.0.chains": ["chip", "patch", "whip"]}),
        ({"transmitters.0.chains.2": None}, "review", "MIMO antennas of Wi-Fi"),
    ),
    *of(
        GATEWAY,
        ({"modules.0.overrides": [{"power": "19 dBm"}]}, "class-1", "Conducted power of LTE Band 2 and LTE Band 4: 20"),
        ({"modules.0.overrides": [BACK_OFF]}, "class-1", "Conducted power of LTE Band 2 (Wall): 20 dBm → 17 dBm."),
    ),
    *of(
        edited(GATEWAY, {"modules.0.overrides": [BACK_OFF]}),
        ({"modules.0.overrides": None}, "class-2", "Conducted power of LTE Band 2 (Wall): 17 dBm → 20 dBm."),
        ({"modules.0.overrides.0.power": "16 dBm"}, "class-1", "Conducted power of LTE Band 2 (Wall)"),
        ({"modules.0.overrides.0.power": "20 dBm"}, "class-2", "Conducted power of LTE Band 2 (Wall)"),
        ({"modules.0.overrides.0.power": "20.1 dBm"}, "new-certification", "Conducted power of LTE Band 2 (Wall)"),
        ({"modules.0.overrides.0.of": ["lte"]}, "class-1", "Conducted power of LTE Band 4 (Wall)"),
        ({"modules.0.overrides.0.conditions": ["wall", "desk"]}, "class-1", "Conducted power of LTE Band 2 (Desk)"),
        ({"modules.0.overrides.0.justification": "A switch lowers it."}, "none", "Overridden figure of LTE Band 2"),
        (
            {"modules.0.overrides.0.antenna": ["patch"]},
            "class-2",
            "Antenna of LTE Band 2 (Wall): External whip → patch.",
        ),
        ({"conditions.0.id": "mast", "modules.0.overrides.0.conditions": ["mast"]}, "none", "Id of a condition"),
        (
            {"antennas.0.gain": "4 dBi"},
            "class-2",
            "Antenna gain of External whip: 3 dBi → 4 dBi. This affects 2 bands.",
        ),
    ),
    *of(
        edited(
            GATEWAY,
            {
                "modules.0.overrides": [
                    {"of": ["b2"], "conditions": ["wall"], "chains": ["chip", "patch"], "duty": "1 ms / 2 ms"}
                ]
            },
        ),
        ({"modules.0.overrides.0.duty": "2 ms / 3 ms"}, "class-2", "Duty factor of LTE Band 2 (Wall)"),
        ({"modules.0.overrides.0.chains": ["chip", "chip"]}, "class-2", "MIMO antennas of LTE Band 2 (Wall)"),
        ({"modules.0.overrides.0.mimo": "uncorrelated"}, "review", "MIMO mode of LTE Band 2 (Wall)"),
        ({"antennas.2.type": "slot"}, "class-2", "Antenna type of patch: patch → slot. This affects 2 bands."),
    ),
    *of(
        edited(
            GATEWAY,
            {
                "modules.0.overrides": [BACK_OFF],
                "measured": [{"of": "cell-b2", "condition": "wall", "density": "0.02 mW/cm2"}],
            },
        ),
        ({"measured.0.density": "0.01 mW/cm2"}, "review", "Measurement of LTE Band 2 (density)"),
        ({"modules.0.overrides": None}, "class-2", "Conducted power of LTE Band 2 (Wall)"),
    ),
    *of(
        CHARGER,
        ({"transmitters.0.charger": None}, "review", "Wireless power transfer by tx: true → not set."),
        ({"transmitters.0.measured.0.e_field": "9 V/m"}, "review", "Measurement of tx (E field): 10 V/m → 9 V/m."),
        ({"transmitters.0.measured.0.h_field": "0.6 A/m"}, "class-2", "Measurement of tx (H field)"),
        ({"transmitters.0.power": "11 W"}, "new-certification", "Conducted power of tx"),
    ),
    *of(
        edited(ONE_CONDITION, {"transmitters.0.duty": "10 s / 1000 s"}),
        ({"transmitters.0.duty": "10 s / 500 s"}, "class-2", "Duty factor of tx (period): 1000 s → 500 s."),
        ({"transmitters.0.duty": "10 s / 2000 s"}, "class-1", "Duty factor of tx (period)"),
    ),
    *of(
        TWO_ANTENNAS,
        ({"transmitters.0.measured.1.antenna": ["b", "a"]}, "class-2", "Measurement of tx (antenna): b → a, b."),
    ),
    *of(
        HANDHELD,
        ({"transmitters.0.measured.0.source": "Report 1, page 9"}, "none", "Measurement of Cellular"),
        (
            {"transmitters.0.measured.0.sar_1g": "0.7 W/kg"},
            "review",
            "Measurement of Cellular (1 g SAR): 0.8 W/kg → 0.7 W/kg.",
        ),
        ({"transmitters.0.measured.0.sar_1g": "0.85 W/kg"}, "class-2", "Measurement of Cellular"),
        ({"transmitters.0.measured.0.sar_10g": "0.4 W/kg"}, "review", "Measurement of Cellular"),
        ({"transmitters.0.measured.0.density": "0.1 mW/cm2"}, "review", "Measurement of Cellular"),
        ({"transmitters.0.measured.0.power": "20 dBm"}, "review", "Measurement of Cellular"),
        ({"transmitters.0.measured.0.duty": "100 %"}, "review", "Measurement of Cellular"),
        ({"measured.0.of": ["a", "c"]}, "class-2", "Measurement 1 of the combinations"),
    ),
    *of(
        edited(GATEWAY, {"transmitters.1.measured": [{"condition": "desk", "density": "0.001 mW/cm2"}]}),
        ({"transmitters.1.measured.0.condition": "wall"}, "class-2", "Measurement of BLE"),
    ),
]
NO_INPUT = {"format", "id", "antenna.id"}
"""The format's number and the id of a file say nothing about the product."""


@pytest.mark.parametrize(("base", "edits", "filing", "words"), CASES, ids=[str(case[1])[:60] for case in CASES])
def test_an_edit_is_named_once_and_gets_its_filing(base, edits, filing, words):
    comparison = compared(base, edits)
    sentences = [sentence(change) for change in comparison.changes]
    assert [text[: len(words)] for text in sentences] == [words], sentences
    assert comparison.markets[0].advice.filing == filing, advice(comparison.markets[0])
    assert {market.advice.filing for market in comparison.markets[1:]} <= {"none", "review"}
    if filing != "none":
        assert comparison.changes[0].title in advice(comparison.markets[0])


def keys_of(node, definitions, path=()):
    """Yields the path of each key that the schema of a device file allows."""
    node = definitions[node["$ref"].rpartition("/")[2]] if "$ref" in node else node
    for name, below in node.get("properties", {}).items():
        yield from list(keys_of(below, definitions, (*path, name))) or [".".join((*path, name))]
    for choice in [*node.get("anyOf", ()), *node.get("oneOf", ()), *filter(None, [node.get("items")])]:
        yield from keys_of(choice, definitions, path)


def test_every_key_of_a_device_file_has_a_case():
    """A new key needs a row in `device/inputs.py`, a line in `history/kinds.py`, and a case in this file."""
    schema = json.loads(schema_text())
    keys = set(keys_of(schema, schema.get("$defs", schema.get("definitions"))))
    tried = {re.sub(r"\.\d+", "", path) for _, edits, *_ in CASES for path in edits}
    tried |= {key.removeprefix("transmitters.") for key in tried if key.startswith("transmitters.measured.")}
    assert "transmitters.measured.sar_1g" in keys
    untried = sorted(key for key in keys - tried - NO_INPUT if not key.startswith("reported."))
    assert not untried, " ".join(untried)


def test_an_input_that_the_comparison_does_not_know_needs_a_review(monkeypatch):
    known = device_inputs._transmitter

    def with_new_input(entry, *arguments):
        yield from known(entry, *arguments)
        yield ("polarisation",), device_inputs.InputValue(entry.source)

    monkeypatch.setattr(device_inputs, "_transmitter", with_new_input)
    (market,) = compared(HANDHELD, {"transmitters.0.source": "circular"}).markets
    assert (market.advice.filing, len(market.warnings)) == ("review", 1)
    assert "Cause: transmitters.a.polarisation." in advice(market)


@pytest.mark.parametrize(
    ("base", "modem_edits", "filing", "words"),
    [
        (GATEWAY, {"name": "Modem II"}, "none", "Product name of the module cell"),
        (GATEWAY, {"fcc_id": "2YYYY-M9"}, "review", "FCC ID of the module Cellular"),
        (GATEWAY, {"model": "M2"}, "review", "Model of the module Cellular"),
        (GATEWAY, {"manufacturer": "Example"}, "review", "Manufacturer of the module Cellular"),
        (GATEWAY, {"ised_id": "99999-M1"}, "none", "IC of the module Cellular"),
        (
            GATEWAY,
            {"transmitters.0.power": "21 dBm", "transmitters.1.power": "21 dBm"},
            "new-certification",
            "Conducted power of LTE Band 2 and LTE Band 4: 20 dBm → 21 dBm.",
        ),
        (GATEWAY, {"simultaneous": [["lte"]]}, "review", "Simultaneous transmission in the module Cellular"),
        (GATEWAY, {"transmitters.0.id": "pcs"}, "none", "Id of a transmitter: cell-b2 → cell-pcs."),
        (OWN_ANTENNA, {"antennas.0.type": "patch"}, "class-2", "Antenna type of stub: monopole → patch."),
        (OWN_ANTENNA, {"antennas.0.gain": "5 dBi"}, "class-1", "Antenna gain of stub: 6 dBi → 5 dBi."),
    ],
)
def test_an_edit_of_a_module_is_named_once_in_its_host(base, modem_edits, filing, words):
    comparison = compared(base, {}, modem_edits)
    assert [sentence(change)[: len(words)] for change in comparison.changes] == [words]
    assert comparison.markets[0].advice.filing == filing


def test_a_module_that_no_longer_covers_its_host_needs_a_review_though_no_input_changed():
    comparison = compared(GATEWAY, {}, {"distance": "50 cm"})
    assert (comparison.inputs, comparison.markets[0].advice.filing) == ([], "review")
    assert "beyond-module-approval" in advice(comparison.markets[0])


@pytest.mark.parametrize(
    ("old", "new", "filing", "words"),
    [
        ("BLE", "Bluetooth EDR", "new-certification", "Mode of Radio: LE → BR/EDR."),
        ("LTE 5", "NB-IoT B5", "new-certification", "Mode of Radio: not stated → NB-IoT."),
        ("LTE-M B5", "LTE Cat-NB2 Band 5", "new-certification", "Mode of Radio: LTE-M → NB-IoT."),
        ("GPRS 850", "EGPRS 850", "new-certification", "Mode of Radio: GPRS → EDGE."),
        ("Zigbee", "Thread", "new-certification", "Mode of Radio: Zigbee → Thread."),
        ("802.11b 2.4 GHz", "802.11ax 2.4 GHz", "new-certification", "Mode of Radio: 802.11b → 802.11ax."),
        ("LTE-M B5", "NB-IoT B12", "new-certification", "Band of Radio: LTE Band 5 → LTE Band 12."),
        ("Bluetooth", "Bluetooth LE", "review", "Mode of Radio: not stated → LE."),
        ("BLE", "Bluetooth Low Energy 5.3", "none", None),
        ("LTE 5", "4G LTE FDD Band 5", "none", None),
        ("LTE-M B5", "Cat-M1 Band 5", "none", None),
        ("802.11b/g/n 2.4 GHz", "IEEE 802.11 n/g/b 2.4 GHz", "none", None),
    ],
)
def test_another_mode_on_the_same_frequencies_is_no_spelling(old, new, filing, words):
    radio = transmitter(name="Radio", band=old, frequency=None, measured=[{"sar_1g": "0.8 W/kg"}])
    comparison = compared(device(radio, distance="5 mm"), {"transmitters.0.band": new})
    assert [sentence(change) for change in comparison.changes] == ([words] if words else [])
    assert (comparison.markets[0].advice.filing, bool(comparison.warnings)) == (filing, filing == "new-certification")
    assert (comparison.old.fingerprint == comparison.new.fingerprint) == (new != "NB-IoT B12")


EXCUSED = edited(
    GATEWAY,
    {
        "transmitters.0.antenna": None,
        "transmitters.0.gain": "1 dBi",
        "not_assessed": [{"of": "chip", "because": "It only receives."}, {"of": "patch", "because": "It is for GNSS."}],
    },
)
BACKED_OFF = edited(
    GATEWAY,
    {
        "modules.0.overrides": [BACK_OFF],
        "measured": [{"of": "cell-b2", "condition": "wall", "density": f"{figure} W/m2"} for figure in (0.1, 0.2)],
    },
)
TWO_GROUPS = edited(HANDHELD, {"measured.1": {"of": ["a", "c"], "sar_1g": "0.85 W/kg"}})


@pytest.mark.parametrize(
    ("base", "path", "entries", "other_value"),
    [
        (TWO_ANTENNAS, "transmitters.0.measured", TWO_ANTENNAS["transmitters"][0]["measured"], {"sar_1g": "0.6 W/kg"}),
        (TWO_GROUPS, "measured", TWO_GROUPS["measured"], {"sar_1g": "0.84 W/kg"}),
        (BACKED_OFF, "measured", BACKED_OFF["measured"], {"density": "0.19 W/m2"}),
        (EXCUSED, "not_assessed", EXCUSED["not_assessed"], {"condition": "wall"}),
    ],
)
def test_the_same_entries_in_another_order_are_wording(base, path, entries, other_value):
    first, second = entries
    reordered = compared(base, {path: [second, first]})
    assert (reordered.state, reordered.changes, reordered.markets[0].advice.filing) == ("wording-only", [], "none")
    assert compared(base, {path: [second | other_value, first]}).markets[0].advice.filing == "review"


@pytest.mark.parametrize(
    ("old", "new", "filings"),
    [
        ({}, {"fcc_id": "2ZZZZ-A"}, ["review", "none"]),
        ({"fcc_id": "2ZZZZ-A"}, {"fcc_id": "2ZZZZ-B"}, ["review", "review"]),
        ({"ised_id": "99999-A"}, {"ised_id": "99999-B"}, ["review", "review"]),
    ],
)
def test_a_number_that_changes_needs_a_review_in_every_market(old, new, filings):
    assert [market.advice.filing for market in compared(ONE_CONDITION | old, new).markets] == filings


def test_the_gravest_change_decides_and_is_the_cause():
    edits = {"notes": "New", "antennas.0.loss": "2 dB"}
    steps = [
        ({}, "class-1", "Cable loss"),
        ({"use": "fixed"}, "review", "Use"),
        ({"antennas.1.type": "PIFA"}, "class-2", "Antenna type"),
        ({"transmitters.1.power": "6 dBm"}, "new-certification", "Conducted power"),
        ({"model": "G-2"}, "review", "Model"),
    ]
    for more, filing, cause in steps:
        edits |= more
        found = compared(GATEWAY, edits).markets[0].advice
        assert (found.filing, [change.title[: len(cause)] for change in found.causes]) == (filing, [cause])


def test_two_antennas_with_one_name_are_told_apart():
    twins = [{"id": name, "name": "Chip", "gain": "2 dBi"} for name in ("left", "right")]
    base = device(*(transmitter(name, gain=None, antenna=name) for name in ("left", "right")), antennas=twins)
    comparison = compared(base, {"transmitters.0.antenna": "right", "transmitters.1.antenna": "left"})
    assert comparison.markets[0].advice.filing == "class-2"


def test_a_new_id_with_another_power_may_be_another_radio():
    comparison = compared(ONE_CONDITION, {"transmitters.0.id": "zigbee", "transmitters.0.power": "9 dBm"})
    assert comparison.markets[0].advice.filing == "review"


def test_a_transmitter_that_takes_the_place_of_a_module_is_no_removal():
    own = [
        transmitter(
            f"lte{n}", radio="cell-lte", band=f"LTE {n}", frequency=None, gain=None, antenna="whip", power="20 dBm"
        )
        for n in (2, 4)
    ]
    comparison = compared(GATEWAY, {"modules": None, "transmitters.3": own[0], "transmitters.4": own[1]})
    assert "Cause: Module of LTE Band 2 and LTE Band 4." in advice(comparison.markets[0])
    assert comparison.markets[0].advice.filing == "review"


@pytest.mark.parametrize(
    ("edits", "filing", "reasons"),
    [
        ({"antennas.1": None, "transmitters.0.antenna": "a", "transmitters.0.measured.1": None}, "class-1", []),
        ({"antennas.1.gain": "1 dBi"}, "class-2", ["It was made before this change: Antenna gain of b."]),
        ({"antennas.1.gain": "1 dBi", "transmitters.0.measured.1.sar_1g": "0.6 W/kg"}, "review", []),
        ({"antennas.1.id": "c", "transmitters.0.antenna.1": "c", "transmitters.0.measured.1.antenna": "c"}, "none", []),
        (
            {"transmitters.0.measured.0.antenna": "b", "transmitters.0.measured.1.antenna": "a"},
            "class-2",
            ["It was not made with the antenna b.", "It was not made with the antenna a."],
        ),
    ],
)
def test_a_measurement_that_names_its_antenna_depends_on_that_antenna_alone(edits, filing, reasons):
    (market,) = compared(TWO_ANTENNAS, edits).markets
    assert market.advice.filing == filing
    assert market.warnings == [
        f"The measurement no longer fits tx. {reason} Measure again, and replace the old result." for reason in reasons
    ]


WITHOUT_A = {"antennas.0": None, "transmitters.0.antenna": "b"}
ONE_RESULT = edited(TWO_ANTENNAS, {"transmitters.0.measured": [{"antenna": ["a", "b"], "sar_1g": "0.8 W/kg"}]})
OF_B = {"transmitters.0.measured.0": None}
WITH_GROUP = edited(
    ONE_RESULT,
    {
        "transmitters.1": transmitter("ble", power="0 dBm"),
        "measured": [{"of": ["tx", "ble"], "antenna": ["a", "b"], "sar_1g": "0.9 W/kg"}],
    },
)
GROUP_WITH_B = WITHOUT_A | {"transmitters.0.measured.0.antenna": "b", "measured.0.antenna": "b"}
WITHOUT_B = {"measured": None, "simultaneous": [["a", "c"]], "transmitters.1": None}


@pytest.mark.parametrize(
    ("base", "edits", "filing"),
    [
        (TWO_ANTENNAS, WITHOUT_A | OF_B, "class-1"),
        (TWO_ANTENNAS, WITHOUT_A | OF_B | {"transmitters.0.measured.0.antenna": None}, "class-1"),
        (TWO_ANTENNAS, WITHOUT_A | OF_B | {"transmitters.0.measured.0.sar_1g": "0.6 W/kg"}, "review"),
        # The result of the antenna that was removed is passed off as that of the other one.
        (TWO_ANTENNAS, WITHOUT_A | {"transmitters.0.measured": [{"sar_1g": "0.8 W/kg"}]}, "class-2"),
        (ONE_RESULT, WITHOUT_A | {"transmitters.0.measured.0.antenna": "b"}, "class-1"),
        (WITH_GROUP, GROUP_WITH_B, "class-1"),
        (WITH_GROUP, GROUP_WITH_B | {"measured.0.sar_1g": "0.85 W/kg"}, "review"),
        (HANDHELD, WITHOUT_B, "class-1"),
        (HANDHELD, {"measured": None, "simultaneous": "none"}, "class-1"),
        (TWO_GROUPS, {"measured.0": None, "simultaneous.0": ["b"]}, "class-1"),
        (TWO_GROUPS, {"measured.0": None, "simultaneous.0": ["b"], "measured.0.sar_1g": "0.84 W/kg"}, "review"),
        (edited(HANDHELD, {"measured.0.sar_1g": "1.5 W/kg"}), {"measured": None}, "review"),
        (EXCUSED, {"antennas.1": None, "not_assessed.0": None}, "class-1"),
        (EXCUSED, {"not_assessed.0": None}, "review"),
    ],
)
def test_an_entry_that_goes_with_its_subject_is_no_further_change(base, edits, filing):
    assert compared(base, edits).markets[0].advice.filing == filing


def test_a_group_is_not_told_to_give_the_power_of_its_test():
    (warning,) = compared(HANDHELD, {"transmitters.1.power": "1 dBm"}).warnings
    assert "The power rose by 1 dB, and the result of a combination cannot be scaled." in warning


def test_the_removal_of_a_power_back_off_is_not_harmless():
    modes = [
        transmitter(name, radio="wifi", conditions=[name], power=power)
        for name, power in (("wall", "5 dBm"), ("desk", "10 dBm"))
    ]
    base = edited(
        GATEWAY, {"transmitters": [*modes, transmitter()], "modules": None, "antennas": None, "simultaneous": "none"}
    )
    assert compared(base, {"transmitters.0": None}).markets[0].advice.filing == "review"


def test_the_bands_that_a_module_has_for_a_new_market_are_not_listed_as_changes():
    modules = {"modem": edited(MODEM, {"transmitters.0.rules": [US], "transmitters.1.rules": [EU]})}
    old, new = (
        assessed(edited(GATEWAY, {"rules": rules}), headroom=False, modules=modules) for rules in ([US], [US, EU])
    )
    comparison = Comparison(old, new)
    assert [change.title for change in comparison.changes] == ["Rule set eu-1999-519"]
    assert [market.advice.filing for market in comparison.markets] == ["none", "review"]


def test_an_override_in_one_condition_leaves_the_measurements_of_the_others_alone():
    measured = [
        {"of": "cell-b2", "condition": name, "density": f"0.0{number} mW/cm2"}
        for number, name in enumerate(("wall", "desk"), 1)
    ]
    override = {"conditions": ["desk"], "antenna": ["patch"]}
    (warning,) = compared(edited(GATEWAY, {"measured": measured}), {"modules.0.overrides": [override]}).warnings
    assert warning.startswith("The measurement no longer fits LTE Band 2 (Desk).")


def test_a_justification_that_answers_a_question_of_the_release_needs_a_review():
    draft = device(transmitter(power="38 dBm", gain="0 dBi", duty="50 %"))
    (market,) = compared(
        draft, {"transmitters.0.justification": "The protocol sends in every other 1 ms slot."}
    ).markets
    assert (market.old.open_question, market.new.open_question, market.advice.filing) == (True, False, "review")
