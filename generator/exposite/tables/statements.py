"""Finds what a report says about power, gain and tolerance outside its power tables, and compares it with them."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from exposite.problems import quoted
from exposite.reading import quantities
from exposite.reading.spelling import QuantityError
from exposite.tables.log import Log
from exposite.tables.rows import Transmitter

_NUMBER = r"(?<![\w.,])([-+]?\d+(?:[.,]\d+)?)"
_PATTERNS = {
    "gain": re.compile(rf"(?i){_NUMBER} ?(dbi)\b"),
    "power": re.compile(
        rf"(?i)(?:output|transmit\w*|tune.?up|conducted) power\D{{0,40}}?{_NUMBER} ?(dbm|m?w)(?![\w/])"
    ),
    "tolerance": re.compile(r"(?i)(?:tune.?up|power) tolerance\D{0,20}?(?:±|\+/-) ?(\d(?:[.,]\d+)?) ?(db)\b"),
}
# Reports quote the rules at length, and list the lab's own antennas.
_ABOUT_THE_RULES = re.compile(
    r"(?i)limit|shall|must|exceed|than|threshold|exempt|exclu|\bif\b|assum|\bup to 6|[<>≤≥§]|"
    r"horn|bilog|for example|radar"
)
_MOST_WARNINGS = 3
_ROUNDING_DB = 0.1


class _Statement(NamedTuple):
    """A figure in the text of a report."""

    db: float
    words: str
    """The page and the words that lead up to the figure."""


def compare_with_text(pages: tuple[str, ...], transmitters: list[Transmitter], log: Log) -> None:
    """Warns if the text has a higher power or gain than the import, or a gain or a tolerance that it lacks."""
    lacks = {key for transmitter in transmitters for key in transmitter.lacks}
    gains = [gain.parsed.dbi for transmitter in transmitters for gain in transmitter.gains]
    highest = {"power": max(transmitter.level.top_db for transmitter in transmitters)}
    highest |= {"gain": max(gains)} if gains else {}
    highest |= dict.fromkeys(sorted(lacks), -math.inf)
    for key, most_db in highest.items():
        fix = f"if that applies, give it with --set {key}=VALUE"
        if key not in lacks:
            fix = f"that is more {key} than the table has, so check whether a transmitter or an antenna is missing"
        above = {found.db: found for found in _statements(pages, key) if found.db > most_db + _ROUNDING_DB}
        for statement in sorted(above.values(), reverse=True)[:_MOST_WARNINGS]:
            log.warn(f"{statement.words}; {fix}")


def _statements(pages: tuple[str, ...], key: str) -> Iterator[_Statement]:
    """Yields each figure of one kind that the pages state about the product."""
    for number, text in enumerate(pages, 1):
        for match in _PATTERNS[key].finditer(text):
            # A sentence about the rules often begins in the line above its figure.
            line_start = text.rfind("\n", 0, match.start()) + 1
            context_start = max(text.rfind("\n", 0, max(line_start - 1, 0)), text.rfind(". ", 0, match.start()), 0)
            if _ABOUT_THE_RULES.search(text, context_start, match.end()):
                continue
            words = " ".join(text[line_start : match.end()].split()[-8:])
            with suppress(QuantityError):
                figure = match[1].replace(",", ".")
                db = quantities.power(f"{figure} {match[2]}").dbm if key == "power" else float(figure)
                yield _Statement(db, f"page {number} says {quoted(words[-58:])}")
