"""The tutorials and recipes work when they are followed word for word, and give the output that they show."""

import re
import shutil
from pathlib import Path

import pytest

from tests.manual.reader import DOCS, Reader, pages
from tests.support import device, results, run, transmitter

PAGES = pages()
RECIPES = [name for name in PAGES if name.startswith("recipes/")]
OTHERS = ["windows", "rule-sets", "import", "commands"]


@pytest.fixture
def reader(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Reader()


def test_the_first_exhibit_leaves_nothing_for_a_reviewer_to_miss(reader):
    shutil.copy(DOCS / "samples/report.pdf", ".")
    reader.follow(PAGES["first-device"])
    assert "note:" not in reader.output
    assert Path("Heron-Logger_FCC_RF-Exposure.docx").is_file()


def test_the_first_site_and_then_the_team(reader):
    reader.follow(PAGES["first-site"])
    assert "new certification" in reader.output
    reader.follow(PAGES["team"])
    assert run("verify").exit_code == 0
    assert Path("releases/finch-tag/rev-b/fcc-d04.docx").is_file()


@pytest.mark.parametrize("name", RECIPES)
def test_a_recipe_ends_with_a_device_that_passes(reader, name):
    reader.follow(PAGES[name])
    done = run("check", ".")
    assert done.exit_code == 0
    assert "open question" not in done.output


@pytest.mark.parametrize("name", OTHERS)
def test_a_page_with_an_example(reader, name):
    reader.follow(PAGES[name])
    assert reader.output


def test_no_other_page_shows_output():
    showing = {name for name, text in PAGES.items() if "```text" in text}
    assert showing - {"first-device", "first-site", "team", *RECIPES, *OTHERS} <= {"architecture"}  # it has a diagram


def test_the_reader_notices_output_that_is_not_printed(reader):
    with pytest.raises(AssertionError):
        reader.follow(PAGES["recipes/bluetooth-tag"].replace("0.34 dB", "0.35 dB"))


@pytest.mark.parametrize("rules", ["fcc-d04", "fcc-d01v06"])
def test_the_thresholds_by_which_the_two_procedures_are_compared(rules):
    row = re.search(r"Bluetooth at 5 mm \| About (\S+) mW \| About (\S+) mW", PAGES["rule-sets"])
    threshold_mw = float(row[1 if rules == "fcc-d04" else 2])
    verdicts = [
        results(device(transmitter(power=f"{power} mW", gain="0 dBi"), rules=[rules], distance="5 mm"))["verdict"]
        for power in (threshold_mw, threshold_mw * 1.1)
    ]
    assert verdicts == ["exempt", "evaluation-required"]
