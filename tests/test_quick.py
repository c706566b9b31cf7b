"""`--quick` leaves out a test that builds a site, however the test starts the build."""

import subprocess
import sys

from tests.support import REPOSITORY

TESTS = """
from tests.support import device, mkdocs

def test_in_this_process(project):
    project.ok("build")

def test_in_another_process(project):
    mkdocs(project)

def test_only_the_markdown(project):
    project.ok("generate")

def test_no_site(project):
    project.write("devices/a.yaml", device())
    project.commit("Mend the build")
    project.ok("check")
"""


def test_only_the_tests_that_build_a_site_are_skipped(tmp_path):
    (tmp_path / "test_three.py").write_text(TESTS, "utf-8")
    options = ["-p", "tests.conftest", "-p", "no:cacheprovider", "--quick", "-q", f"--basetemp={tmp_path / 'temp'}"]
    command = [sys.executable, "-m", "pytest", *options, tmp_path / "test_three.py"]
    done = subprocess.run(command, cwd=REPOSITORY, capture_output=True, text=True, check=False)
    assert done.stdout.startswith("sss. "), done.stdout + done.stderr
