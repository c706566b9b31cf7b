"""What many tests share: small devices, and a project to run commands in."""

import base64
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from click.testing import CliRunner

from exposite.assess.engine import assess
from exposite.cli import commands
from exposite.device.model import ModuleFile
from exposite.device.settings import Settings
from exposite.project.owned import write_generated
from exposite.project.starter import start_project
from exposite.publish.data.results import device_json
from exposite.reading.modules import ModuleError
from exposite.reading.reader import read_device
from tests.processes import Command

REPOSITORY = Path(__file__).parent.parent
PNG = base64.b64decode("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNQSNgAAAHUATHr2NMbAAAAAElFTkSuQmCC")
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3">\n<rect width="4" height="3"/>\n</svg>'
_Dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def transmitter(id="tx", **keys):
    """None removes a key."""
    entry = {"id": id, "frequency": "2402-2480 MHz", "power": "10 dBm", "gain": "2 dBi"} | keys
    return {key: value for key, value in entry.items() if value is not None}


def device(*transmitters, **keys):
    entry = {"name": "Sensor", "rules": ["fcc-d04"], "distance": "20 cm"} | keys
    entry["transmitters"] = list(transmitters or [transmitter()])
    return {key: value for key, value in entry.items() if value is not None}


def as_bytes(content):
    if isinstance(content, dict):
        content = yaml.dump(content, Dumper=_Dumper, allow_unicode=True, sort_keys=False)
    return content if isinstance(content, bytes) else content.encode()


def from_yaml(text):
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def modules_from(contents):
    """Finds a module among these device files, which are given by their ids."""

    def find(name):
        if name not in contents:
            raise ModuleError("is not here")
        return ModuleFile(name, f"{name}.yaml", as_bytes(contents[name]))

    return find


def read(content, path="sensor.yaml", modules=None):
    return read_device(as_bytes(content), path, None, modules and modules_from(modules))


def assessed(content, settings=None, *, headroom=True, modules=None):
    modules = modules and {name: as_json(module) for name, module in modules.items()}
    return assess(read(as_json(content), modules=modules), settings or Settings(), headroom=headroom)


def as_json(content):
    """Writes a device file as JSON, which is valid YAML and is much quicker to write."""
    return json.dumps(content, ensure_ascii=False, default=str) if isinstance(content, dict) else content


def results(content, settings=None, modules=None):
    """The device's entry in the results JSON."""
    return device_json(assessed(content, settings, modules=modules))


def git(folder, *arguments, date="2026-03-01T12:00:00+01:00", author="Test Author"):
    environment = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    # Without this, every commit starts a second process that looks for something to tidy.
    environment |= {"GIT_CONFIG_COUNT": "1", "GIT_CONFIG_KEY_0": "maintenance.auto", "GIT_CONFIG_VALUE_0": "false"}
    for role in ("AUTHOR", "COMMITTER"):
        environment |= {f"GIT_{role}_NAME": author, f"GIT_{role}_EMAIL": "test@example.com", f"GIT_{role}_DATE": date}
    done = subprocess.run(["git", *map(str, arguments)], cwd=folder, env=environment, capture_output=True, check=True)
    return done.stdout.decode().strip()


def tree(folder):
    """Every file below a folder, with its bytes."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()
    }


def run(*arguments):
    """A command, in this process. An exception other than an exit fails the test."""
    return CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)


def mkdocs(project, *arguments, **environment):
    """Plain `mkdocs build --strict`, in a process of its own."""
    return Command(["mkdocs", "build", "--strict", *arguments], project.root, **environment).wait()


def mkdocs_in_a_new_python(project, *arguments, **environment):
    """The same, in a Python that starts with this environment and has imported nothing."""
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", *arguments]
    return subprocess.run(
        command, cwd=project.root, env=os.environ | environment, capture_output=True, text=True, check=False
    )


class Sandbox:
    def __init__(self, root):
        self.root = root

    @classmethod
    def start(cls, root):
        start_project(root)
        (root / "devices/example.yaml").unlink()
        return cls(root)

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(content))
        return path

    def text(self, name):
        return (self.root / name).read_text("utf-8")

    def append(self, name, text):
        self.write(name, self.text(name) + text)

    def run(self, *arguments):
        return run(*arguments, "--project", self.root)

    def ok(self, *arguments):
        done = self.run(*arguments)
        assert done.exit_code == 0, done.output
        return done

    def json(self, *arguments):
        return json.loads(self.ok(*arguments, "--json").stdout)

    def git(self, *arguments, **options):
        return git(self.root, *arguments, **options)

    def commit(self, subject="A change", **options):
        if not any((folder / ".git").exists() for folder in (self.root, *self.root.parents)):
            self.git("init", "-q", "-b", "main", "--template=")
        self.git("add", "-A", ".")
        summary = self.git("-c", "core.abbrev=no", "commit", "--allow-empty", "-m", subject, **options)
        return re.search(r"\b[0-9a-f]{40,}\b", summary)[0]


def prepared_once(set_up):
    """Makes a fixture of `set_up(project)`. It runs once for the whole test run, and each test gets a copy."""

    return pytest.fixture(lambda prepared: prepared(set_up), name=set_up.__name__)


def copy_of_the_examples(root):
    """This repository's own catalogue and manual, without anything that a build wrote."""
    for folder in ("devices", "releases", "docs"):
        shutil.copytree(REPOSITORY / folder, root / folder)
    for name in ("mkdocs.yml", ".gitignore"):
        shutil.copy(REPOSITORY / name, root)
    write_generated(root / "docs", {})
    return Sandbox(root)
