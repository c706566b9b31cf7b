"""Asks a question in the terminal, and asks again until the answer is valid."""

import sys
import textwrap
from collections.abc import Callable
from typing import TypeVar

import click

from exposite.cli.terminal import printable
from exposite.problems import quoted, refusal
from exposite.reading.spelling import QuantityError

Answer = TypeVar("Answer")

GAIN_QUESTION = (
    "What is the peak gain of the antenna? Give it with its unit, such as 2.5 dBi. "
    "If you do not know it, type unknown: the methods that need a gain are then not used."
)
TOLERANCE_QUESTION = (
    "What is the tune-up tolerance? This is how much more power a production unit may have, such as 1 dB. "
    "Type 0 dB if the power is already the maximum."
)
_WIDTH = 79


def say(text: str) -> None:
    """Prints text that is wrapped for a terminal of the usual width."""
    for line in text.split("\n"):
        click.echo(textwrap.fill(printable(line), _WIDTH, break_long_words=False, break_on_hyphens=False))


def typed_line(option: str) -> str:
    """Reads one answer. If the input has ended, the error names the option that can give the answer instead."""
    try:
        line = input("> ") if sys.stdin.isatty() else _piped_line()
    except EOFError:
        click.echo()
        fix = f"run `exposite new` again and answer it, or give the answer with {option}"
        raise refusal(f"The input ended before this question was answered, so nothing was written; {fix}.") from None
    return line.strip()


def _piped_line() -> str:
    """Reads and shows an answer from a file or a pipe. Windows would take UTF-8 there for its own code page."""
    click.echo("> ", nl=False)
    if not (data := sys.stdin.buffer.readline()):
        raise EOFError
    try:
        line = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        line = data.decode(sys.stdin.encoding, "replace")
    click.echo(printable(line.strip()))
    return line


def ask(question: str, read: Callable[[str], Answer], option: str, given: str | None = None) -> Answer:
    """Asks a question until `read` accepts the answer, and returns what `read` makes of it.

    If the answer was `given` with the `option`, nothing is asked. `read` raises QuantityError for a bad answer, with a
    message that continues a sentence about that answer.
    """
    if given is not None:
        try:
            return read(given.strip())
        except QuantityError as error:
            raise refusal(f"{option}: {quoted(given)} {error}") from None
    say(f"\n{question}")
    while True:
        typed = typed_line(option)
        try:
            return read(typed)
        except QuantityError as error:
            say(f"{quoted(typed)} {error}." if typed else "This question needs an answer. Ctrl+C stops without saving.")
