"""Runs a command in a process of its own, without waiting a second for Python to import MkDocs and Exposite.

Where the system can fork, each process is a copy of one that has made these imports. Use `subprocess` instead for a
test that depends on how Python starts, such as one about the hash seed or the locale.
"""

import multiprocessing
import os
import runpy
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from subprocess import CompletedProcess

if sys.platform == "linux":
    _CONTEXT = multiprocessing.get_context("forkserver")
    _CONTEXT.set_forkserver_preload(["tests.warm_start", __name__])
else:
    _CONTEXT = multiprocessing.get_context("spawn")


class Command:
    """A running `python -m` command. It gets the working folder and the environment that the test has now."""

    def __init__(self, words, folder=".", **environment):
        self.words = words
        self._outputs = tempfile.TemporaryDirectory()
        self._stdout, self._stderr = files = [Path(self._outputs.name, name) for name in ("stdout", "stderr")]
        for file in files:
            file.touch()
        arguments = words, Path(folder).absolute(), os.environ | environment, files
        self._process = _CONTEXT.Process(target=_run, args=arguments)
        with chdir(Path(__file__).parent.parent):  # the first start imports `tests.warm_start` from the working folder
            self._process.start()

    @property
    def stderr(self):
        """What the command has written to its error output so far."""
        return self._stderr.read_text("utf-8", "replace")

    def is_running(self, after_seconds=0):
        """Says whether the command is still running, after waiting that long for it to end."""
        self._process.join(after_seconds)
        return self._process.is_alive()

    def wait(self):
        """Waits for the command to end, and returns its exit code and output."""
        self._process.join()
        with self._outputs:
            stdout = self._stdout.read_text("utf-8", "replace")
            return CompletedProcess(self.words, self._process.exitcode, stdout, self.stderr)

    def stop(self):
        """Ends the command, and returns its exit code and output."""
        self._process.terminate()
        return self.wait()


def _run(words, folder, environment, outputs):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for stream, path in zip((sys.stdout, sys.stderr), outputs, strict=True):
        with path.open("ab") as file:
            os.dup2(file.fileno(), stream.fileno())
    sys.argv = list(words)
    sys.modules.pop(f"{words[0]}.__main__", None)  # it was imported only for the modules that it imports
    runpy.run_module(words[0], run_name="__main__", alter_sys=True)
