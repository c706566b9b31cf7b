"""The recipes of docs/ci.md, with their `exposite` commands run as the hosts would run them."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.site_reading import Page
from tests.support import REPOSITORY, device, transmitter

GITHUB, GITLAB = map(
    yaml.safe_load, re.findall(r"```yaml\n(.*?)```", (REPOSITORY / "docs/ci.md").read_text("utf-8"), re.DOTALL)
)
SCRIPTS = {
    "GitHub": [[step.get("run", "") for step in GITHUB["jobs"][job]["steps"]] for job in ("check", "build")],
    "GitLab": [GITLAB[job]["script"] for job in ("check", "publish")],
}


@pytest.mark.skipif(not shutil.which("sh"), reason="the recipes are for a POSIX shell")
@pytest.mark.parametrize("host", SCRIPTS)
def test_a_failing_device_stops_the_gate_and_is_published(project, tmp_path, host):
    project.write("devices/sensor.yaml", device())
    base = project.commit()
    project.git("update-ref", "refs/remotes/origin/main", base)
    project.write("devices/sensor.yaml", device(transmitter(power="100 W")))
    project.commit()
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "GITHUB_BASE_REF": "main",
        "GITHUB_STEP_SUMMARY": "/dev/stdout",
        "CI_MERGE_REQUEST_DIFF_BASE_SHA": base,
    }
    gate, publishing = (
        subprocess.run(
            ["sh", "-ec", "\n".join(line for line in script if "exposite " in line)],
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        for script in SCRIPTS[host]
    )
    assert (gate.returncode, publishing.returncode) == (1, 0), gate.stderr + publishing.stderr
    assert "Conducted power of tx" in gate.stdout
    assert "does not pass" in Page(project.root / "site/devices/sensor/index.html").text


def test_publishing_does_not_wait_for_the_gate_and_keeps_the_cache():
    jobs = GITHUB["jobs"]
    assert (jobs["publish"]["needs"], jobs["build"].get("needs"), GITLAB["publish"]["needs"]) == ("build", None, [])
    options = {step["uses"].partition("@")[0]: step["with"] for step in jobs["build"]["steps"] if "uses" in step}
    assert options["actions/checkout"] == {"fetch-depth": 0, "lfs": True}
    assert (options["actions/cache"]["path"], GITLAB["publish"]["cache"]["paths"]) == (".exposite", [".exposite/"])
