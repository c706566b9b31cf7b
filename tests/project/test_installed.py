"""The product as it is shipped, and under the other site engine."""

import json
import os
import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import pytest
from openpyxl import Workbook

from tests.publish.exhibit.reading import Word
from tests.site_reading import Page, broken_links
from tests.support import REPOSITORY, Sandbox, as_bytes, copy_of_the_examples, device


def call(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_zensical_builds_the_generated_markdown(tmp_path):
    project = copy_of_the_examples(tmp_path / "examples")
    project.commit()
    project.ok("generate")
    call(sys.executable, "-m", "zensical", "build", cwd=project.root)
    devices = project.json("check")["devices"]
    assert len(devices) == 15
    for each in devices:
        page = Page(project.root / f"site/devices/{each['id']}/index.html")
        written = project.text(f"docs/devices/{each['id']}/index.md")
        assert f"{each['name']} " in page.text
        assert sum(tag == "math" for tag, _ in page.tags) == written.count("$") // 2 > 10
        assert (project.root / f"site/devices/{each['id']}/results.json").is_file()
    assert (project.root / "site/devices/linnet-watch/releases/rev-a/package.zip").is_file()


def test_zensical_builds_under_a_path_with_the_settings_of_the_manual(project):
    manual = (REPOSITORY / "docs/project.md").read_text("utf-8").partition("## Building with Zensical")[2]
    settings = re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1]
    project.write("mkdocs.yml", "site_name: Handbook\nplugins: [search, exposite: {path: rf-exposure}]\n" + settings)
    project.write("docs/index.md", "# Home\n\nSet $HOME/bin:$PATH.")
    project.write("devices/sensor.yaml", device())
    project.ok("generate")
    call(sys.executable, "-m", "zensical", "build", cwd=project.root)
    page = Page(project.root / "site/rf-exposure/devices/sensor/index.html")
    assert ("fcc-d04" in page.ids, any(tag == "math" for tag, _ in page.tags)) == (True, True)
    assert any(link.endswith("assets/exposite/exposite.css") for link in page.loads)
    assert "$HOME/bin:$PATH" in Page(project.root / "site/index.html").text


def lowest_versions():
    """Each dependency at the lower bound that pyproject.toml declares for it."""
    declared = tomllib.loads((REPOSITORY / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    return [re.fullmatch(r"([\w-]+)>=([\d.]+)(,<[\d.]+)?", each).expand(r"\1==\2") for each in declared]


@pytest.mark.skipif(not os.environ.get("CI"), reason="it downloads packages, so only .ci/run does it")
@pytest.mark.parametrize("versions", ["pinned", "lowest"])
def test_the_wheel_alone_runs_every_command_with_and_without_git(tmp_path, monkeypatch, versions):
    call(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, REPOSITORY, cwd=tmp_path)
    venv.create(tmp_path / "environment")
    scripts = tmp_path / "environment" / Path(sys.executable).parent.name
    wanted = ["-c", REPOSITORY / "requirements.txt"] if versions == "pinned" else lowest_versions()
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "environment"]
    call(*pip, "install", "-q", "--no-compile", *wanted, *tmp_path.glob("*.whl"), cwd=tmp_path)
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # or each command would compile every library again
    call(scripts / "exposite", "init", "x", cwd=tmp_path)
    project = Sandbox(tmp_path / "x")

    def exposite(*arguments):
        return call(scripts / "exposite", *arguments, cwd=project.root)

    assert json.loads(exposite("check", "--json")) == project.json("check")
    assert json.loads(exposite("schema"))["properties"]["transmitters"]
    exposite("build")
    assert "not in a git repository" in Page(project.root / "site/devices/example/history.html").text

    workbook = Workbook()
    workbook.active.append(["Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Gain (dBi)"])
    workbook.active.append(["BLE", "2402-2480", 4, 1])
    workbook.save(tmp_path / "power.xlsx")
    heading = "name: Imported\nrules: [fcc-d04, ised-issue6, eu-1999-519]\ndistance: 20 cm\n"
    project.write("devices/imported.yaml", heading + exposite("import", tmp_path / "power.xlsx"))
    project.write("devices/old.yaml", as_bytes(device(name="Prüfgerät für Türen")).decode().encode("cp1252"))
    project.append("mkdocs.yml", "draft_docs: devices/old/\n")
    project.commit("Start here")
    exposite("release", "imported", "rev-a")
    project.commit()
    assert "imported rev-a: ok" in exposite("verify")
    exposite("diff", "HEAD~1")
    assert "Left out as drafts: old." in exposite("build")
    assert "Start here" in Page(project.root / "site/devices/example/history.html").text
    assert any(tag == "math" for tag, _ in Page(project.root / "site/devices/imported/index.html").tags)
    assert (project.root / "site/devices/example/fcc-d04.pdf").read_bytes().startswith(b"%PDF")
    assert broken_links(project.root / "site") == []

    answers = ["--name", "Logger", "--rules", "fcc-d04", "--distance", "20 cm", "--simultaneous", "all"]
    exposite("new", "devices/logger.yaml", *answers, "--table", REPOSITORY / "docs/samples/report.pdf")
    exposite("export", "logger")
    assert "802.11b" in Word((project.root / "Logger_FCC_RF-Exposure.docx").read_bytes()).text()
