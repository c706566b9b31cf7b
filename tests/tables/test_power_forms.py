"""Powers for each antenna, data sheets' Min/Typ/Max, radiated powers in cells, and units that are in doubt."""

import io
import re
import zipfile

import pytest
from openpyxl import Workbook

ANTENNAS = "Mode,Frequency (MHz),Ant 1 tune-up power (dBm),Ant 2 tune-up power (dBm),Gain (dBi)\n"
DATA_SHEET = "Parameter,Condition,Min,Typ,Max,Unit\nOperating frequency,,2402,,2480,MHz\n"


@pytest.mark.parametrize(
    ("row", "maxima", "gains"),
    [
        ("802.11b (1TX),2412,18,-,2", [18], [[2]]),
        ("802.11b SISO,2412,18,17,2", [18, 17], [[2], [2]]),
        ("802.11n (2TX),2412,16,16,2", [19.01], [[2, 2]]),
        ("802.11n MIMO,2412,9±1,19±1,2", [20.41], [[2, 2]]),  # 10 mW + 100 mW
    ],
)
def test_a_power_for_each_antenna(load, row, maxima, gains):
    found = load(ANTENNAS + row)
    assert (found.maxima, found.gains, found.radio_count) == (maxima, gains, 1)


@pytest.mark.parametrize("row", ["802.11n,2412,16,16,2", "802.11n MIMO,2412,16,-,2", "802.11ac (4TX),5180,16,16,2"])
def test_chains_that_may_be_missing_or_may_add_up_stop(load, row):
    assert "total" in load.refusal(ANTENNAS + row)


def test_every_chain_needs_its_gain(load):
    assert "no gain for antenna 2" in load.refusal(
        ANTENNAS.replace("Gain", "Ant 1 gain") + "802.11n (2TX),2412,16,16,2"
    )


def test_a_data_sheet_may_put_its_maximum_first(load):
    text = "Parameter,Max,Typ,Min,Unit\nFrequency,870,,863,MHz\nOutput power,14,13,12,dBm\nAntenna gain,3,2,1,dBi\n"
    mirrored = "\n".join(",".join(reversed(line.split(","))) for line in text.splitlines())
    assert load(text).rows == load(mirrored).rows == [(863, 870, 14, 3, "power")]


def test_a_data_sheet_gives_its_maximum(load):
    rows = "Output power,BLE 1M,-20,4,6,dBm\n,BLE 2M,-20,4,5.5,dBm\nReceiver sensitivity,1 Mbps,,-96,,dBm\n"
    found = load(DATA_SHEET + rows + "Supply current,TX,,5,7,mA\nAntenna gain,,,2,,dBi\n")
    assert found.rows == [(2402, 2480, 6, 2, "power"), (2402, 2480, 5.5, 2, "power")]
    assert found.each("name") == ["BLE 1M", "BLE 2M"]
    assert load("Mode,Frequency (MHz),Min,Typ,Max,Unit\n802.11b,2412,16,18,20,dBm\n").maxima == [20]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Output power,,,4,,dBm\n", "not the tune-up maximum"),
        ("Output power,1M,0,4,6,dBm\nOutput power,2M,0,8,,dBm\n", "no maximum power"),
        ("Output power per chain,,0,4,6,dBm\n", "one chain"),
        ("Output power,,0,4,6,dBm\nRadiated output power,,,7,9,dBm\n", "names a radiated power"),
        ("5 GHz Wi-Fi,,,,,\nFrequency,,5180,,,MHz\nOutput power,,0,4,6,dBm\n", "only one end of the range"),
        ("Frequency,,5180,,5825,MHz\nOutput power,,0,4,6,dBm\n", "no frequency"),
    ],
)
def test_a_data_sheet_in_doubt_stops(load, rows, message):
    assert message in load.refusal(DATA_SHEET + rows)


@pytest.mark.parametrize("name", ["FDDLTE Band 3", "FDDLTEB3", "LTEFDD B3", "LTE_FDD_B3", "FDD-LTE B3"])
def test_spellings_of_lte(load, name):
    assert load(f"Band,Max EIRP (dBm)\n{name},27\n").rows == [(1710, 1785, 27, None, "eirp")]


def test_each_cell_says_which_radiated_power_it_is(load):
    rows = "NFC,13.56,42 dBµA/m @ 10 m\nBLE,2402,8 dBm EIRP\nSRD,868,14 dBm (e.r.p.)\n"
    found = load("Mode,Frequency (MHz),Radiated power\n" + rows)
    assert found.each("power_key") == ["field_strength", "eirp", "erp"]
    assert found.each("field_strength")[0].dbuv_m == pytest.approx(42 + 51.53, abs=0.01)  # 20 log10(377)


@pytest.mark.parametrize(
    "header", ["Gain (linear) (dBi)", "Gain [dBi] numeric", "Antenna gain (dBi / ratio)", "Gain (abs.) (dBi)"]
)
@pytest.mark.parametrize("options", [{}, {"columns": ["gain=D"]}])
def test_a_gain_with_two_units_stops(load, header, options):
    text = f"Mode,Frequency (MHz),Max power (dBm),{header}\nBT,2402,5,1.41\n"
    assert "names both a linear gain and one in dBi" in load.refusal(text, **options)


@pytest.mark.parametrize("word", ["linear", "Linera", "Numric", "unitless"])
def test_an_option_says_which_of_two_units_a_gain_has(load, word):
    text = f"Mode,Frequency (MHz),Max power (dBm),Antenna gain ({word}) (dBi)\nBT,2402,5,2\n"
    assert "where UNIT is numeric or dBi" in load.refusal(text)
    assert load(text, units=["gain=numeric"]).gains == [[3.01]]
    assert load(text, units=["gain=dBi"]).gains == [[2]]


def test_an_unknown_word_beside_the_unit_of_a_gain_stops(load):
    text = "Mode,Frequency (MHz),Max power (dBm),Gain ({}) (dBi)\nBT,2402,5,2\n"
    assert "may be a linear gain" in load.refusal(text.format("faktoriell"))
    assert load(text.format("peak")).gains == load(text.format("PCB")).gains == [[2]]


@pytest.mark.parametrize("header", ["Power (VA)", "Power (dBm),Gain (dBm)", "Power (dBi)"])
def test_no_hint_keeps_a_number_and_changes_its_unit(load, header):
    assert "--unit" not in load.refusal(f"Mode,Frequency (MHz),{header}\nBT,2402{',5' * len(header.split(','))}\n")


@pytest.mark.parametrize("quantity", ["Max power", "EIRP", "Field strength", "Gain", "Tolerance", "Cable loss"])
def test_a_unit_of_another_kind_stops_without_a_unit_to_put_in_its_place(load, quantity):
    power = "" if quantity in ("Max power", "EIRP", "Field strength") else ",Max power (dBm)"
    for unit in ("VA", "dBµV", "V", "dBFS"):
        for head, cell in ((f"{quantity} ({unit})", "3"), (quantity, f"3 {unit}")):
            message = load.refusal(f"Mode,Frequency (MHz),{head}{power}\nFM,450,{cell}{power and ',20'}\n")
            assert not re.search(r"--unit|write 3 ", message), message


def test_the_hint_for_a_field_keeps_its_unit(load):
    assert '"dBuA/m @ DISTANCE"' in load.refusal("Mode,Frequency (MHz),H-field strength (dBµA/m)\nNFC,13.56,42\n")


def test_a_field_takes_the_distance_of_its_measurement_and_not_that_of_a_person(load):
    text = "Mode,Frequency (kHz),Field strength (dBµA/m),Distance (m)\nRFID,125,20,{}\n"
    assert load(text.format(10)).as_written("field_strength") == ["20 dBuA/m @ 10 m"]
    assert "DISTANCE" in load.refusal(text.format(0.2))
    in_the_header = load("Mode,Frequency,H-field strength @ 10 m\nNFC,13.56 MHz,-8.5 dBµA/m\n")
    assert in_the_header.as_written("field_strength") == ["-8.5 dBuA/m @ 10 m"]


def test_one_gain_for_a_mimo_row_gets_a_warning(load):
    text = "Mode,Frequency (MHz),Max tune-up (dBm),{} gain (dBi)\n802.11n MIMO,2412,20,3\n"
    assert "taken as the directional gain" in load(text.format("Antenna")).report
    assert "taken as the directional gain" not in load(text.format("Directional")).report


def test_a_tune_up_power_that_only_rounds_the_eirp_up_stops(load):
    text = "Frequency (MHz),Output power (dBm),Gain (dBi),EIRP (dBm),Max tune-up power (dBm)\n"
    text += "2412,13.1,2,15.1,15.5\n5180,4.7,2,6.7,7\n2402,2.2,2,4.2,5\n"
    assert "so it may be a radiated power" in load.refusal(text)
    assert load(text, columns=["eirp=E"]).each("power_key") == ["eirp"] * 3


def rewritten(replacements):
    """A workbook with a formula for its power, and with these bytes replaced in each of its parts."""
    book = Workbook()
    book.active.append(["Mode", "Frequency (MHz)", "Max tune-up power (dBm)"])
    book.active.append(["BLE", 2402, "=2+3"])
    book.save(original := io.BytesIO())
    with zipfile.ZipFile(original) as source, zipfile.ZipFile(result := io.BytesIO(), "w") as target:
        for name in source.namelist():
            data = source.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            for old, new in replacements.items():
                data = data.replace(old, new)
            target.writestr(name, data)
    return result.getvalue()


@pytest.mark.parametrize("flag", [b'fullCalcOnLoad="1"', b""])
def test_a_placeholder_for_a_formulas_result_stops(load, flag):
    assert "has not been calculated" in load.refusal(rewritten({b"<v></v>": b"<v>0</v>", b'fullCalcOnLoad="1"': flag}))
    assert load(rewritten({b"<v></v>": b"<v>5</v>", b'fullCalcOnLoad="1"': flag})).maxima == [5]


def test_an_empty_placeholder_does_not_drop_the_row(load):
    assert "has not been calculated" in load.refusal(rewritten({b'<c r="C2"': b'<c r="C2" t="str"'}))


def test_a_strict_open_xml_workbook(load):
    usual, strict = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    names = {
        usual + b"spreadsheetml/2006/main": strict + b"spreadsheetml/main",
        usual + b"officeDocument/2006/relationships": strict + b"officeDocument/relationships",
        b"<workbook ": b'<workbook conformance="strict" ',
    }
    assert load(rewritten({b"<v></v>": b"<v>5</v>", **names})).maxima == [5]


def test_the_options_make_a_whole_device_file(load):
    text = "Mode,Max tune-up power (dBm)\nBLE,4\n"
    written = load(text, name="NO: #1", rules=["FCC-D04, ised-issue6"], distance="5 mm").written
    assert (written["name"], written["rules"], written["distance"]) == ("NO: #1", ["fcc-d04", "ised-issue6"], "5 mm")
    assert "did you mean 'fcc-d04'" in load.refusal(text, rules=["fcc-d4"])
    assert "--distance: '5' has no unit" in load.refusal(text, distance="5")
