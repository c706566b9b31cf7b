"""`exposite new`, and `check` with a device's id."""

import pytest
import yaml
from click.testing import CliRunner

from exposite.cli import commands

START = ["Heron", "1", "20 cm", ""]
BLE = ["BLE", "4 dBm", "1 dB", "2 dBi"]
OPTIONS = ["--name", "Heron", "--rules", "fcc-d04", "--distance", "20 cm"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(*arguments, answers=()):
    return CliRunner().invoke(commands, arguments, input="".join(f"{answer}\n" for answer in answers))


def written(folder, name="heron.yaml"):
    return yaml.safe_load((folder / name).read_text("utf-8"))


def test_the_answers_become_a_file_and_a_verdict(folder):
    second = ["902-928 MHz", "-3±1 dBm ERP", "unknown"]
    done = run("new", answers=["NO: #1", "1, Canada", "5 mm", "wrist", "", *BLE, "yes", *second, "no", "1+2"])
    assert done.exit_code == 0
    assert written(folder, "no-1.yaml") == {
        "name": "NO: #1",
        "rules": ["fcc-d04", "ised-issue6"],
        "distance": "5 mm",
        "body_part": "extremity",
        "transmitters": [
            {"id": "bluetooth", "name": "Bluetooth", "band": "Bluetooth"}
            | {"power": "4 dBm", "tolerance": "1 dB", "gain": "2 dBi"},
            {"id": "902-928-mhz", "name": "902-928 MHz", "frequency": "902-928 MHz", "erp": "-3±1 dBm"},
        ],
        "simultaneous": [["bluetooth", "902-928-mhz"]],
    }
    assert run("check", "no-1").stdout in done.stdout


def test_a_wrong_or_empty_answer_is_asked_again(folder):
    wrong = ["???", "Heron", "United States", "9", "1", "20", "20 cm", "missing.pdf", "", "2.4 GHz", "BLE"]
    done = run("new", answers=[*wrong, "4", "4 dBm", "", "1 dB", "", "2", "2 dBi", "maybe", "no"])
    assert written(folder)["transmitters"][0]["gain"] == "2 dBi"
    assert done.stdout.count("This question needs an answer") == 2
    assert done.stdout.count("has no unit") == 3


def test_options_give_the_same_file_without_a_question(folder):
    run("new", "asked", answers=[*START, *BLE, "no"])
    done = run("new", *OPTIONS, "--band", "BLE", "--power", "4 dBm", "--tolerance", "1 dB", "--gain", "2 dBi")
    assert "\n> " not in done.stdout
    assert (folder / "heron.yaml").read_bytes() == (folder / "asked.yaml").read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--band", "BLE", "--power", "4 dBm", "--tolerance", "1 dB"], "give the answer with --gain"),
        (["--band", "BLE", "--power", "4 dBm", "--gain", "1 dBi"], "give the answer with --tolerance"),
        (["--band", "BLE", "--power", "4"], "--power: '4' has no unit"),
        (["--band", "BLE", "--band", "NFC", "--power", "4 dBm"], "once for each --band"),
        (["--band", "BLE", "--power", "4±1 dBm", "--tolerance", "1 dB"], "has a tolerance of its own"),
    ],
)
def test_nothing_is_guessed_and_nothing_is_written(folder, options, message):
    done = run("new", *OPTIONS, *options)
    assert (done.exit_code, list(folder.iterdir())) == (2, [])
    assert message in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_answers_from_a_pipe_on_windows_keep_their_letters(folder, encoding):
    answers = "\r\n".join(["Héron", *START[1:], "BLE", "4 ± 1 dBm", "2 dBi", "no"])
    CliRunner(charset="cp1252").invoke(commands, ["new"], input=answers.encode(encoding))
    assert (written(folder)["name"], written(folder)["transmitters"][0]["power"]) == ("Héron", "4 ± 1 dBm")


def test_an_existing_file_is_kept(folder):
    (folder / "heron.yaml").write_bytes(b"mine")
    assert "exists already" in run("new", "heron.yaml").stderr
    assert "already has the file" in run("new", answers=["Heron", "Egret", *START[1:], *BLE, "no"]).stdout
    assert (folder / "heron.yaml").read_bytes() == b"mine"
    assert written(folder, "egret.yaml")["name"] == "Egret"


def test_a_table_is_completed_by_questions(folder):
    (folder / "lab table.csv").write_text("Mode,Power (dBm)\nLoRa,14\nLTE B2,23\nNR n77,23\n", "utf-8")
    answers = ['"lab table.csv"', "", "--nonsense", '--frequency "LoRa=902-928 MHz"', "1 dB", "2 dBi", "none"]
    assert run("new", *OPTIONS, answers=answers).exit_code == 0
    device = written(folder)
    assert {(row["tolerance"], row["gain"]) for row in device["transmitters"]} == {("1 dB", "2 dBi")}
    assert device["simultaneous"] == [["lora"], ["cellular"]]  # which leaves LTE with NR an open question


def test_what_stops_an_import_is_asked_in_plain_words(folder):
    (folder / "lab.csv").write_text("Mode,Measured power (dBm),Gain (dBi)\nLoRa,14,2\n", "utf-8")
    done = run("new", *OPTIONS, answers=["yes", "lab.csv", "1.5 dB", "868", "863-870 MHz"])
    assert "Type the options" not in done.stdout
    (row,) = written(folder)["transmitters"]
    assert (row["frequency"], row["power"], row["tolerance"]) == ("863-870 MHz", "14 dBm", "1.5 dB")


def test_a_radio_keeps_the_name_before_its_frequencies(folder):
    run("new", answers=["Heron", "Europe", "20 cm", "", "LTE 700 MHz", "LoRa 863-870 MHz", *BLE[1:], "no"])
    device = written(folder)
    assert device["rules"] == ["eu-1999-519"]
    assert [(row["name"], row["frequency"]) for row in device["transmitters"]] == [("LoRa 863-870 MHz", "863-870 MHz")]


def test_in_a_project_the_file_goes_into_devices_and_check_takes_its_id(folder):
    run("init")
    run("new", answers=[*START, *BLE, "no"])
    assert run("check", "heron").stdout == run("check", "devices/heron.yaml").stdout
    assert "Heron is exempt" in run("check", "heron").stdout
    assert "did you mean 'heron'" in run("check", "heronn").stderr
