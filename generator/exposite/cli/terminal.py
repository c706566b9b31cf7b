"""Formats plain tables for a terminal. They never cut a figure short, and they read the same in a CI log."""

from collections.abc import Sequence

import click

from exposite.assess.results import VERDICTS
from exposite.publish.sentences.conclusion import WORDS

_COLOURS = dict(zip((WORDS[verdict] for verdict in VERDICTS), ("green", "green", "yellow", "red"), strict=True))


def printable(text: str) -> str:
    """Replaces control characters with spaces, so that a user's text cannot steer the terminal."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)


def table(header: Sequence[object], rows: Sequence[Sequence[object]], align: str = "") -> str:
    """Lines up rows under a header. `align` has an `l` or an `r` for each column."""
    from rich.cells import cell_len

    cells = [[printable(str(cell)) for cell in row] for row in (header, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]

    def padded(cell: str, width: int, side: str) -> str:
        room, shown = " " * (width - cell_len(cell)), click.style(cell, fg=_COLOURS[cell]) if cell in _COLOURS else cell
        return room + shown if side == "r" else shown + room

    lines = ["  " + "  ".join(map(padded, row, widths, align.ljust(len(widths), "l"))).rstrip() for row in cells]
    return "\n".join([click.style(lines[0], dim=True), *lines[1:]])
