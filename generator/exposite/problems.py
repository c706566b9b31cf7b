"""The errors for bad input. Each says where the problem is and how to fix it."""

import difflib
import errno
from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Problem(NamedTuple):
    """One thing wrong with an input. `message` reads "what is wrong; how to fix it"."""

    path: str
    line: int
    column: int
    message: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}: {self.message}" if self.path else self.message


class InputError(Exception):
    """Input that Exposite refuses. `problems` holds everything that was found wrong."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(message: str, path: object = "", line: int = 1, column: int = 1) -> InputError:
    """Makes an InputError with one problem. Without a path, the problem is about the command and not about a file."""
    return InputError([Problem(str(path), line, column, message)])


def system_refusal(error: OSError) -> InputError:
    """Turns an error of the operating system into an InputError. For a copy, it names the file being written."""
    path = error.filename2 or error.filename or ""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        disk = "the disk for this file" if path else "the disk of the project, or that of the temporary folder,"
        return refusal(f"{disk} is full; free some space, and run the command again", path)
    if isinstance(error, PermissionError):
        return refusal(f"{error.strerror or error}; close the program that has it open, or check your rights", path)
    return refusal(f"{error.strerror or error}; correct that, and run the command again", path)


def quoted(text: str) -> str:
    """Quotes a user's text for a one-line message: shortened, and without characters that a terminal would act on."""
    shown = "".join(char if char.isprintable() else " " for char in text[:60])
    return f"'{shown}{'…' if len(text) > 60 else ''}'"


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Words the remedy for an unknown word, by naming the closest known word and listing the choices."""
    known = list(choices)
    some = ", ".join(known if len(known) <= 24 else [*known[:24], "…"])
    near = difflib.get_close_matches(word[:60].casefold(), known[:200], n=1, cutoff=0.7)
    return f"did you mean '{near[0]}'? (known: {some})" if near else f"use one of: {some}"


def listed(names: Sequence[str], separator: str = ", ", most: int = 8) -> str:
    """Joins names for a message. If there are more than `most`, the last ones are only counted."""
    more = f"{separator}{len(names) - most + 1} more" if len(names) > most else ""
    return separator.join(names[: most - 1] if more else names) + more
