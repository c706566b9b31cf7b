"""What the options can settle, and what they cannot."""

import pytest

from tests.support import run
from tests.tables.test_power import table

UNKNOWN = "Mode,Tune-up (dBm)\nLoRa,20\nBLE,4\nUWB,-10\n"


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Power (Watts)", "power=dBm"),
        ("Power (W)", "power=mW"),
        ("Power (dBW)", "power=dBm"),
        ("Power (dB)", "power=mW"),
        ("Power (W/mW)", "power=dBm"),
        ("Power (dBm),Gain (dBd)", "gain=dBi"),
        ("Power (dBm),Gain (dB)", "gain=numeric"),
        ("Field strength (mV/m)", "field_strength=dBuV/m @ 3 m"),
        ("Field strength (dBuV/m @ 10 m)", "field_strength=dBuV/m @ 3 m"),
    ],
)
def test_no_option_changes_the_unit_of_a_header(load, header, unit):
    row = ",".join("5" for _ in header.split(","))
    assert "mend the header" in load.refusal(table(header, row), units=[unit])


def test_an_option_completes_a_unit(load):
    assert load(table("Power", "5"), units=["power=W"]).maxima == [36.99]
    assert load(table("Power (Watts)", "5"), units=["power=W"]).maxima == [36.99]
    assert load(table("Power (dBm),Gain (dB)", "5,1"), units=["gain=dBd"]).gains == [[3.15]]


def test_only_the_rows_without_a_frequency_are_named(load):
    lines = load.refusal(UNKNOWN).splitlines()
    assert [line[:3] for line in lines] == [":2:", ":4:"]
    assert "'LoRa'" in lines[0]
    assert "'UWB'" in lines[1]


def test_each_row_gets_its_own_frequency(load):
    found = load(UNKNOWN, frequencies=["LoRa=902-928 MHz", "4=6.4896 GHz"])
    assert found.each("frequency") == [((902, 928),), ((2402, 2480),), ((6489.6, 6489.6),)]
    assert load("Mode,Tune-up (dBm)\nA,20\n", frequencies=["A=LTE Band 12"]).each("frequency") == [((699, 716),)]
    both = ["LoRa=915 MHz", "UWB=8 GHz"]
    assert "names no row" in load.refusal(UNKNOWN, frequencies=[*both, "Zigbee=915 MHz"])
    assert "has no unit" in load.refusal(UNKNOWN, frequencies=["LoRa=915"])


def test_a_frequency_for_all_rows_narrows_a_band(load):
    found = load("Mode,Tune-up (dBm)\n802.11b,20\n802.11n,18\n", values=["frequency=2412-2462 MHz"])
    assert found.each("frequency") == [((2412, 2462),)] * 2


def test_an_option_that_fills_nothing_says_so(load):
    text = table("Power (dBm),Gain (dBi)", "5,1")
    assert "--set gain is not used" in load(text, values=["gain=3 dBi"]).report
    assert "not used" not in load(text, values=["loss=3 dB"]).report


def test_the_report_says_that_cellular_bands_are_one_radio(load):
    report = load("Band,Tune-up (dBm)\nLTE B2,24\nBLE,4\nLTE B5,24\n").report
    assert "Radio 'cellular'" in report
    assert "line 2, 4" in report


def test_output_writes_a_new_utf8_file(tmp_path):
    path, output = tmp_path / "power.csv", tmp_path / "radio.yaml"
    path.write_text(table("Tune-up (dBm)", "8±1"), "utf-8")
    printed, written = run("import", path), run("import", path, "--output", output)
    assert (written.exit_code, written.stdout) == (0, "")
    assert output.read_bytes() == printed.stdout.encode()
    assert b"8 \xc2\xb1 1 dBm\n" in output.read_bytes()

    output.write_bytes(b"mine")
    again = run("import", path, "--output", output)
    assert (again.exit_code, output.read_bytes()) == (2, b"mine")
    assert "exists already" in again.stderr
    assert "folder does not exist" in run("import", path, "--output", tmp_path / "none" / "a.yaml").stderr


def test_a_stop_writes_nothing(tmp_path):
    path, output = tmp_path / "power.csv", tmp_path / "radio.yaml"
    path.write_text(UNKNOWN, "utf-8")
    assert run("import", path, "--output", output).exit_code == 2
    assert not output.exists()
