"""A file name that the system cannot read as text gets a message, and never a traceback."""

import os
import subprocess
import sys

import pytest

from tests.support import SVG, device

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems allow only names that are text")

LATIN_1 = "ger\udce4t"
"""The bytes of "gerät" in Latin-1, as Python shows them in a file name."""


@pytest.mark.parametrize("name", [f"devices/{LATIN_1}.yaml", f"devices/{LATIN_1}/sensor.yaml"])
@pytest.mark.parametrize("command", [["generate"], ["diff", "HEAD"], ["release", "sensor", "rev-a"]])
def test_a_device_whose_path_is_not_utf8_is_refused(project, name, command):
    project.write(name, device(id="sensor"))
    project.commit()
    done = project.run(*command)
    assert (done.exit_code, "is not UTF-8" in done.stderr, done.stderr.startswith("devices/ger")) == (2, True, True)


def test_a_page_of_such_a_name_is_refused(project):
    project.write(f"docs/{LATIN_1}.md", "# Page")
    done = project.run("build", "--no-pdf")
    assert (done.exit_code, "is not UTF-8" in done.stderr) == (2, True)
    assert "docs/ger\N{REPLACEMENT CHARACTER}t.md" in done.stderr


def test_another_file_of_such_a_name_is_published_and_removed_again(project):
    path = project.write(f"docs/{LATIN_1}.txt", "text")
    project.ok("build", "--no-pdf")
    assert project.text(f"site/{LATIN_1}.txt") == "text"
    path.unlink()
    project.ok("build", "--no-pdf")
    assert not (project.root / f"site/{LATIN_1}.txt").exists()


def test_in_an_ascii_locale_the_remedy_is_the_setting_and_it_works(project):
    def generate(utf8):
        environment = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": utf8}
        done = subprocess.run([sys.executable, "-m", "exposite", "generate"], env=environment, capture_output=True)
        return done.returncode, b"PYTHONUTF8" in done.stderr

    project.write("devices/ä.svg", SVG)
    path = project.write("devices/sensor.yaml", device(figures=[{"file": "ä.svg"}]))
    assert generate("0") == (2, True)
    path.rename(path.with_name("gerät.yaml"))
    assert (generate("0"), generate("1")) == ((2, True), (0, False))
