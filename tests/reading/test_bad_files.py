"""Each file in `bad/` must get the messages in the .txt file of the same name."""

import shutil
from pathlib import Path

import pytest

from tests.support import run

BAD = Path(__file__).parent / "bad"
FILES = sorted(BAD.glob("*.yaml"))


def _outside_any_project(folder):
    shutil.copytree(BAD, folder)


@pytest.fixture
def folder(made_once, monkeypatch):
    monkeypatch.chdir(made_once(_outside_any_project))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_bad_file_gets_its_message(folder, path):
    done = run("check", path.name)
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr == path.with_suffix(".txt").read_text("utf-8")


def test_all_problems_of_all_files_come_in_one_run(folder):
    expected = [line for path in FILES for line in path.with_suffix(".txt").read_text("utf-8").splitlines()]
    assert sorted(run("check", ".").stderr.splitlines()) == sorted(expected)
    assert all("; " in line for line in expected)
