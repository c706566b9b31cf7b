import gc
import os
import shutil
import sys

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from tests.support import Sandbox

pytest_plugins = ["tests.quick"]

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


def pytest_collection_finish():
    """Keeps the garbage collector from going through the imported libraries again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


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
def prepared(project, made_once):
    """Returns a function that makes `project` a copy of what `make(folder)` made once for the whole test run."""

    def copy_from(make):
        shutil.copytree(made_once(make), project.root, dirs_exist_ok=True)
        return project

    return copy_from


def _new_project(folder):
    Sandbox.start(folder)


@pytest.fixture
def project(tmp_path, monkeypatch, made_once):
    """A new project without devices, as the working folder."""
    sandbox = Sandbox(shutil.copytree(made_once(_new_project), tmp_path / "project"))
    monkeypatch.chdir(sandbox.root)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    return sandbox
