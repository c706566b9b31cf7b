import gc
import os
import shutil
import sys
from functools import wraps

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from tests.support import Sandbox

pytest_plugins = ["tests.known_pdfs", "tests.quick"]

# Property tests are seeded. HYPOTHESIS_PROFILE=fuzz searches at random, and for much longer.
_QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("full", derandomize=True, max_examples=40, **_QUIET)
settings.register_profile("quick", derandomize=True, max_examples=8, **_QUIET)
settings.register_profile("fuzz", derandomize=False, max_examples=int(os.environ.get("EXAMPLES", "20000")), **_QUIET)


def _keep_temporary_files_in_memory(folder="/dev/shm"):
    """A test site has about a hundred files, which Linux writes and deletes much faster in memory than on a disk."""
    if sys.platform == "linux" and os.access(folder, os.W_OK):
        status = os.statvfs(folder)
        if status.f_bavail * status.f_frsize > 4e9 and not status.f_flag & os.ST_NOEXEC:
            os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", folder)


def pytest_configure(config):
    _keep_temporary_files_in_memory()
    settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick" if config.getoption("--quick") else "full"))


@pytest.hookimpl(tryfirst=True)  # before pytest-xdist reads the marks
def pytest_collection_modifyitems(items):
    """Sends the tests of one file to one worker, and all that use the browser too, so that they share their set-up."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group("browser" if "browser" in item.fixturenames else item.path.stem))


def pytest_collection_finish():
    """Keeps the garbage collector from going through the imported libraries again and again."""
    gc.freeze()
    gc.set_threshold(20_000, 10, 1000)


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """Returns a function that calls `make(folder)` once in a test run, across all workers, and returns the folder.

    Tests must not change the folder. `prepared` gives a test its own copy.
    """
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def folder_from(make):
        folder = shared / f"{make.__module__}.{make.__name__}"
        finished, skipped = (shared / f"{folder.name}.{state}" for state in ("finished", "skipped"))
        with FileLock(shared / f"{folder.name}.lock"), pytest.MonkeyPatch.context() as patch:
            if skipped.exists():
                pytest.skip(skipped.read_text("utf-8"))
            if not finished.exists():
                patch.delenv("SOURCE_DATE_EPOCH", raising=False)
                shutil.rmtree(folder, ignore_errors=True)
                try:
                    make(folder)
                except pytest.skip.Exception as skip:
                    skipped.write_text(skip.msg, "utf-8")
                    raise
                finished.touch()
        return folder

    return folder_from


@pytest.fixture
def prepared(project, new_project, made_once):
    """Returns a function that makes `project` a copy of a new project on which `set_up` has run once in this run."""

    def copy_from(set_up):
        @wraps(set_up)
        def make(folder):
            set_up(Sandbox(shutil.copytree(new_project, folder)))

        shutil.rmtree(project.root / ".exposite", ignore_errors=True)
        shutil.copytree(made_once(make), project.root, dirs_exist_ok=True)
        return project

    return copy_from


def _started_with_rule_pages(folder):
    """Starts a project whose cache has the rules' pages, which would otherwise take half of each small build."""
    built = Sandbox.start(folder.with_suffix(".built"))
    built.ok("build", "--no-pdf")
    Sandbox.start(folder)
    for name in ("pages", "pages-with-pdf"):
        shutil.copytree(built.root / ".exposite/pages", folder / ".exposite" / name)


@pytest.fixture(scope="session")
def new_project(request, made_once):
    """The folder of a new project without devices, which tests copy."""
    return made_once(Sandbox.start if request.config.getoption("--quick") else _started_with_rule_pages)


@pytest.fixture
def project(tmp_path, monkeypatch, new_project):
    """A new project without devices, as the working folder."""
    sandbox = Sandbox(shutil.copytree(new_project, tmp_path / "project"))
    monkeypatch.chdir(sandbox.root)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    return sandbox
