"""A market is a folder under rules/, and nothing else."""

import re

import pytest

import exposite.rules
from exposite.rules import rule_sets
from tests.support import REPOSITORY, device, transmitter

PACKAGE = REPOSITORY / "generator/exposite"


def test_no_code_or_template_that_assesses_or_publishes_names_a_regulator():
    # `fcc_id` and `ised_id` are keys of the file format, which the data files pass through.
    names = re.compile(r"\b(fcc|ised|eu|kdb|cfr|rss|canada|europe\w*|united \w+|arpansa|australia)\b", re.IGNORECASE)
    files = [path for folder in ("assess", "publish", "history") for path in (PACKAGE / folder).rglob("*.*")]
    assert len(files) > 40
    assert [path.name for path in files if path.suffix != ".pyc" and names.search(path.read_text("utf-8"))] == []


def test_the_manuals_example_of_a_new_rule_set_works_from_its_folder_alone(project, tmp_path, monkeypatch, request):
    (code,) = re.findall(r"```python\n(.*?)```", (REPOSITORY / "docs/new-rule-set.md").read_text("utf-8"), re.DOTALL)
    (tmp_path / "more/atlantis").mkdir(parents=True)
    (tmp_path / "more/atlantis/__init__.py").write_text(code, "utf-8")
    monkeypatch.setattr(exposite.rules, "__path__", [*exposite.rules.__path__, str(tmp_path / "more")])
    rule_sets.cache_clear()
    request.addfinalizer(rule_sets.cache_clear)

    project.write("devices/a.yaml", device(transmitter("a"), transmitter("b"), rules="atlantis-2027", distance="5 mm"))
    (assessment,) = project.json("check")["devices"][0]["assessments"]
    assert assessment["groups"][0]["checks"][0]["ratio"] == pytest.approx(2 * 10 / (100 / 2.48))
    project.ok("generate", "--pdf")
    assert "Low-power exemption" in project.text("docs/rules/atlantis-2027.md")
    assert (project.root / "docs/devices/a/atlantis-2027.pdf").is_file()
