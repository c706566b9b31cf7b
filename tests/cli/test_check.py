import json
import os
import subprocess
import sys

import pytest

from exposite import api
from tests.support import device, run, transmitter, tree

FAILING = device(transmitter(frequency="2450 MHz", power="3.7 mW", gain="0 dBi"), distance="5 mm")


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        (device(), [], 0),
        (device(rules="fcc-d01v06"), [], 0),
        (FAILING, [], 1),
        (device(transmitter(power="100 W")), ["--json"], 1),
        (device(rules="fcc-60f"), [], 0),
        (device(rules="fcc-60f"), ["--strict"], 1),
        (device(transmitter("a"), transmitter("b")), ["--strict"], 0),
        (device(distance="20"), [], 2),
        (None, [], 2),
    ],
)
def test_exit_codes_and_nothing_is_written(project, content, options, code):
    if content:
        project.write("devices/a.yaml", content)
    before = tree(project.root)
    assert run("check", *options).exit_code == code
    assert tree(project.root) == before


def test_it_says_what_would_make_a_device_pass(project):
    # Pth is 2.744 mW at 5 mm and 3.881 mW at 6 mm.
    project.write("devices/a.yaml", FAILING)
    assert (
        "tx. To pass: 1.3 dB less power, or 6 mm away, or a lab's measurement of SAR over 1 g." in run("check").stdout
    )


def test_the_project_is_found_from_inside_or_by_option(project, monkeypatch, tmp_path):
    path = project.write("devices/family/a.yaml", device())
    expected = run("check", "--json").stdout
    monkeypatch.chdir(path.parent)
    assert run("check", "--json").stdout == expected
    monkeypatch.chdir(tmp_path)
    assert "there is no mkdocs.yml" in run("check").stderr
    assert run("--project", project.root, "check", "--json").stdout == expected
    assert run("check", "--json", "--project", project.root).stdout == expected
    assert run("check", "--json", project.root).stdout == expected


def test_a_path_needs_no_project_and_a_missing_one_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.yaml").write_text(json.dumps(device()), "utf-8")
    assert run("check", "a.yaml", "a.yaml").exit_code == 0
    assert run("check", "b.yaml").stderr.startswith("b.yaml:1:1: the file cannot be read")


def test_a_team_can_confirm_an_unconfirmed_value(project):
    def codes():
        return [finding["code"] for finding in project.json("check")["devices"][0]["findings"]]

    project.write("devices/a.yaml", device(transmitter(power="0 dBm"), rules="ised-issue6", distance="5 mm"))
    assert codes() == ["unconfirmed-source"]
    project.write("exposite.yml", "confirmed:\n  - {value: fcc-d04-extremity-factor, by: Compliance team}")
    assert codes() == ["unconfirmed-source"]
    project.write("exposite.yml", "confirmed:\n  - {value: ised-issue6-sar-table, by: Compliance team}")
    assert codes() == ["source-confirmed"]
    project.write("exposite.yml", "confirmed:\n  - {value: ised-sar-table, by: Compliance team}")
    assert "exposite.yml:2:13: value: 'ised-sar-table' is not known; did you mean" in run("check").stderr


@pytest.mark.parametrize("most_in_memory", [0, 500])
def test_each_of_many_files_gets_its_own_result_or_problem(project, monkeypatch, most_in_memory):
    """At 20 cm, 1 mW/cm² is an EIRP of 37.013 dBm, so with 2 dBi the pass margin is 35.013 dB less the power."""
    monkeypatch.setattr("exposite.project.checking._MOST_IN_MEMORY", most_in_memory)
    powers = [dbm for dbm in range(10, 35) if dbm % 7]
    for dbm in range(10, 35):
        content = device(transmitter(power=f"{dbm} dBm")) if dbm in powers else {"antenna": {"gain": "2 dBi"}}
        project.write(f"devices/d{dbm}.yaml", content)
    margins = {each["id"]: each["pass_margin_db"] for each in project.json("check")["devices"]}
    assert margins == {f"d{dbm}": pytest.approx(35.013 - dbm, abs=1e-3) for dbm in powers}

    for dbm in (12, 31):
        project.write(f"devices/d{dbm}.yaml", device(distance="20"))
    assert [line.partition(".yaml")[0][-3:] for line in run("check").stderr.splitlines()] == ["d12", "d31"]


def test_output_is_utf_8_whatever_the_console_says(project):
    project.write("devices/a.yaml", device(name="温度 Sensor"))
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([sys.executable, "-m", "exposite", "check"], env=environment, capture_output=True, check=True)
    assert "温度 Sensor is exempt" in done.stdout.decode("utf-8")


def test_the_python_api_gives_what_the_command_prints(project):
    path = project.write("devices/a.yaml", device())
    assert api.check(path) == api.check("devices") == project.json("check")
    project.write("devices/a.yaml", device(distance="20"))
    with pytest.raises(api.InputError) as error:
        api.check(path)
    ((_, line, column, message),) = error.value.problems
    assert (line, column, "no unit" in message) == (4, 11, True)
