"""The reference says what the code has: every key, command, finding and JSON key."""

import ast
import json
import re

import pytest

from exposite import api
from exposite.cli import commands
from exposite.reading.schema import schema_text
from tests.manual.reader import pages
from tests.support import REPOSITORY, device, read, run, transmitter
from tools.reference import renewed

PAGES = pages()


def as_code(text):
    return set(re.findall(r"`([^`\n]+)`", text))


@pytest.mark.parametrize("name", [name for name, text in PAGES.items() if "<!-- generated" in text])
def test_the_generated_parts_are_current(name):
    assert PAGES[name] == renewed(PAGES[name]), "run `make reference`"


def test_every_command_has_its_section():
    assert sorted(re.findall(r"generated: command (\w+)", PAGES["commands"])) == sorted(commands.commands)


def test_every_section_of_a_device_file_has_its_table():
    listed = re.findall(r"generated: keys (\w+)", PAGES["device-file"])
    sections = {"Device", *json.loads(schema_text())["definitions"]} - {"Measurement"}  # DeviceMeasurement includes it
    assert sorted(listed) == sorted(sections)


@pytest.mark.parametrize(("level", "heading"), [("warning", "Warnings"), ("note", "Notes")])
def test_every_finding_is_listed_under_its_level(level, heading):
    sources = (path.read_text("utf-8") for path in (REPOSITORY / "generator/exposite").rglob("*.py"))
    in_code = {
        node.args[0].value
        for source in sources
        if "Flag(" in source
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Flag" and node.args[1].value == level
    }
    section = PAGES["findings"].partition(f"## {heading}\n")[2].partition("\n## ")[0]
    assert set(re.findall(r"(?m)^\| `([\w-]+)` \|", section)) == in_code


def keys_of(node):
    """Every key in a JSON document, apart from the languages and rule sets that some objects have as keys."""
    if isinstance(node, list):
        return {key for entry in node for key in keys_of(entry)}
    if isinstance(node, dict):
        return {*node, *keys_of([value for key, value in node.items() if key not in ("manual_statement", "filing")])}
    return set()


def test_every_key_of_the_results_is_described():
    files = ["handheld/osprey-terminal.yaml", "handheld/pipit-scanner.yaml", "home/serin-charger.yaml"]
    printed = keys_of(api.check(*(REPOSITORY / "devices" / name for name in files)))
    assert {"slip", "terms", "unscaled_sar_w_kg"} <= printed
    assert printed - as_code(PAGES["data"].partition("## The JSON of a comparison")[0]) == set()


def test_every_key_of_a_comparison_is_described(tmp_path):
    for name, power in (("old", "10 dBm"), ("new", "12 dBm")):
        (tmp_path / f"{name}.yaml").write_text(json.dumps(device(transmitter(power=power))), "utf-8")
    printed = keys_of(json.loads(run("diff", tmp_path / "old.yaml", tmp_path / "new.yaml", "--json").stdout))
    assert {"causes", "subject"} <= printed
    assert printed - as_code(PAGES["data"].partition("## The JSON of a comparison")[2]) == set()


def test_the_readme_leads_to_every_page():
    linked = re.findall(r"\]\(docs/([\w/-]+)\.md\)", (REPOSITORY / "README.md").read_text("utf-8"))
    assert set(linked) == set(PAGES)


@pytest.mark.parametrize(
    ("kind", "write"),
    [
        ("Power", lambda text: device(transmitter(power=text))),
        ("Tolerance", lambda text: device(transmitter(tolerance=text))),
        ("Gain", lambda text: device(transmitter(gain=text))),
        ("Frequency", lambda text: device(transmitter(frequency=text.strip("[]").split(", ")))),
        ("Distance", lambda text: device(distance=text)),
        ("Duty factor", lambda text: device(transmitter(duty=text))),
        ("Field strength", lambda text: device(transmitter(power=None, field_strength=text))),
        (
            "Measured fields",
            lambda text: device(transmitter(measured=[{"e_field" if "V" in text else "h_field": text}])),
        ),
    ],
)
def test_every_spelling_of_a_quantity_is_read(kind, write):
    examples = as_code(re.search(rf"(?m)^\| {kind} \|.*", PAGES["device-file"])[0])
    assert len(examples) >= 3
    for text in examples:
        assert read(write(text)).device.transmitters
