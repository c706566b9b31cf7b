"""Git's own environment variables, as a hook has them, change nothing that Exposite reads."""

import shutil
import sys
from pathlib import Path

import pytest

from tests.support import Sandbox, device, git, transmitter, tree


@pytest.fixture
def worktree(tmp_path, monkeypatch):
    """A project in a sub-folder of a linked worktree, with one uncommitted edit."""
    project = Sandbox.start(tmp_path / "main/rf")
    project.write("devices/sensor.yaml", device())
    git(tmp_path / "main", "init", "-q", "-b", "main")
    project.commit("First version")
    project.git("worktree", "add", "-q", tmp_path / "linked", "-b", "linked")
    linked = Sandbox(tmp_path / "linked/rf")
    linked.write("devices/sensor.yaml", device(transmitter(power="12 dBm")))
    monkeypatch.chdir(linked.root.parent)
    return linked


@pytest.mark.parametrize(
    "variables",
    [
        {"GIT_DIR": "{main}/.git/worktrees/linked", "GIT_INDEX_FILE": "{main}/.git/worktrees/linked/index"},
        {"GIT_DIR": ".git", "GIT_WORK_TREE": ".", "GIT_PREFIX": "rf/"},
        {"GIT_INDEX_FILE": ".git/index"},
        {"GIT_OBJECT_DIRECTORY": "{main}/rf", "GIT_COMMON_DIR": "{main}/rf"},
        {"GIT_LITERAL_PATHSPECS": "1"},
        {"GIT_GLOB_PATHSPECS": "1", "GIT_NOGLOB_PATHSPECS": "1"},
    ],
    ids=lambda variables: "+".join(variables),
)
def test_the_diff_and_the_pages_are_those_of_a_plain_shell(worktree, tmp_path, monkeypatch, variables):
    def outputs():
        shutil.rmtree(worktree.root / ".exposite", ignore_errors=True)
        return worktree.ok("diff", "HEAD").output, worktree.ok("generate").stderr, tree(worktree.root / "docs")

    usual = outputs()
    assert b"First version" in usual[2]["devices/sensor/history.md"]
    for name, value in variables.items():
        monkeypatch.setenv(name, value.format(main=tmp_path / "main"))
    assert outputs() == usual


@pytest.mark.skipif(not shutil.which("sh"), reason="the hook is a shell script")
def test_a_real_hook_of_a_worktree_sees_the_edit_and_not_a_new_device(worktree, tmp_path):
    usual = worktree.ok("diff", "HEAD").stdout
    hook = tmp_path / "main/.git/hooks/pre-commit"
    command = f'"{Path(sys.executable).as_posix()}" -m exposite --project rf diff HEAD > ../hook.txt'
    hook.write_text(f"#!/bin/sh\n{command}\n", "utf-8", newline="\n")
    hook.chmod(0o755)
    worktree.git("commit", "-qam", "Raise the power")
    assert (tmp_path / "hook.txt").read_text("utf-8") == usual
