"""Calls the Typst compiler, either in this process or in a process of its own.

Typst never returns the memory of a large document to the system, so several large exhibits in one process would add
up. This module imports nothing of Exposite, which keeps the separate process small.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import typst


class TypstRun(NamedTuple):
    """One call of the compiler. `folder` holds `main.typ` and every file that it uses."""

    folder: Path
    font_folder: Path | None
    options: Mapping[str, Any]


class TypstOutcome(NamedTuple):
    """The compiled document and its warnings, or else the message of the error."""

    output: bytes
    warnings: list[tuple[str, str]]
    """The message of each warning, and its diagnostic, which quotes the source."""
    error: str


def compile_here(run: TypstRun) -> TypstOutcome:
    """Compiles in this process. An error of Typst is returned, and not raised."""
    import typst

    try:
        compiler = typst.Compiler(run.folder / "main.typ", root=run.folder, font_paths=font_book(run.font_folder))
        output, warnings = compiler.compile_with_warnings(**run.options)
    except typst.TypstError as error:
        return TypstOutcome(b"", [], error.message)
    assert isinstance(output, bytes)
    return TypstOutcome(output, [(warning.message, warning.diagnostic) for warning in warnings], "")


def compile_apart(run: TypstRun) -> TypstOutcome:
    """Compiles in a new process, whose memory is freed when it ends."""
    command = [sys.executable, "-P", "-c", f"from {__name__} import answer; answer()"]
    # With this setting, Linux takes a large block of memory back as soon as Typst frees it, which lowers the peak.
    environment = os.environ | {"MALLOC_MMAP_THRESHOLD_": "65536"}
    child = subprocess.run(command, input=pickle.dumps(run), capture_output=True, env=environment, check=False)
    if child.returncode != 0:
        return TypstOutcome(b"", [], f"Typst ended with code {child.returncode}, perhaps for lack of memory")
    outcome: TypstOutcome = pickle.loads(child.stdout)
    return outcome


def answer() -> None:
    """Runs in the child process of `compile_apart`: reads a run from stdin, and writes its outcome to stdout."""
    pickle.dump(compile_here(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)


@cache
def font_book(font_folder: Path | None) -> "typst.Fonts":
    """Returns Typst's own fonts and those in the folder. The system's fonts are never used."""
    import typst

    return typst.Fonts(include_system_fonts=False, font_paths=[font_folder] if font_folder else [])
