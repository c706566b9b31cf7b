"""Compares the results that a release stores with the results that today's version gives for the same inputs.

A changed verdict or a changed figure of a check is a *difference*, because the reader of an exhibit relies on it.
Anything else is a *notice*.
"""

import hashlib
import json
import math
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from exposite.assess.results import passes

# Wording may improve from one version to the next; that is not a different result.
_PROSE = ("message", "reason", "advice", "conclusion", "clause", "slip", "market")
# These keys hold advice, or only follow from the checks. A change under any other key is a difference.
_NOTICES = (
    *("findings", "headroom", "manual_statement", "audit", "power_limited_by"),
    *("decided_by", "margin_db", "pass_margin_db", "open_questions"),
)
_NAMING_KEYS = ("id", "members", "of", "code", "rules", "condition", "method", "value", "transmitter")


class Difference(NamedTuple):
    """One value that a release stores and that today's version does not give."""

    where: str
    what: str
    """The rest of the sentence. It is the same on every platform, since the digest hashes it."""
    is_notice: bool = False

    def __str__(self) -> str:
        return f"{self.where} {self.what}"

    @property
    def sentence(self) -> str:
        """The difference as it is printed. The digest hashes `str(self)` instead, which must never be reworded."""
        # Apostrophes at the end of a name only tell apart the entries that have the same name.
        match [re.sub(r"'+$", "", name) for name in self.where.split("/")]:
            case ["markets", rules, "manual_statement"]:
                return f"the statement for the user manual under {rules} {self.what}"
            case ["findings", code]:
                return f"the finding [{code}] {self.what}"
            case names:
                return f"{'/'.join(names)} {self.what}"


def digest(reviewed: Iterable[Difference]) -> str:
    """Returns a short digest of a set of differences, so that a review of them covers no other difference."""
    return hashlib.sha256("\n".join(sorted(map(str, reviewed))).encode()).hexdigest()[:12]


def differences(stored: object, today: object, path: tuple[str, ...] = ()) -> Iterator[Difference]:
    """Yields the differences between two entries of a results file. A key that was added later is no difference."""
    if isinstance(stored, dict) and isinstance(today, dict):
        for key, value in stored.items():
            if key == "manual_statement":
                yield from _differences_in_statement(value, today.get(key), (*path, key))
            elif key not in _PROSE:
                yield from differences(value, today.get(key), (*path, key))
    elif (
        isinstance(stored, list)
        and isinstance(today, list)
        and all(isinstance(entry, dict) for entry in stored + today)
    ):
        yield from _differences_in_entries(stored, today, path)
    elif not _is_same_value(stored, today):
        what = f"was {_shown(stored, today)} and is {_shown(today, stored)} today"
        yield Difference("/".join(path), what, _is_advice(path))


def _is_advice(path: tuple[str, ...]) -> bool:
    """Says whether the value at a path is only advice, such as a margin or a finding, so that a change is a notice."""
    # Keys and the names of entries take turns in a path, and a transmitter may be called `audit`.
    return any(key in _NOTICES for key in path[::2])


def _differences_in_entries(stored: list[Any], today: list[Any], path: tuple[str, ...]) -> Iterator[Difference]:
    """Compares two lists of entries, such as transmitters or checks, by the names of the entries."""
    before, after = _by_name(stored), _by_name(today)
    for name in dict.fromkeys([*before, *after]):
        where = (*path, name)
        if name in before and name in after:
            yield from differences(before[name], after[name], where)
            continue
        entry = before[name] if name in before else after[name]
        if entry.get("outcome") == "not-applicable":
            continue
        if name in before:
            yield Difference("/".join(where), "is no longer there today", _is_advice(path))
        else:
            # What a new method does to a verdict shows in that verdict.
            counts = path[-1] == "terms" or not passes(entry.get("verdict", "exempt"))
            message = f": {entry['message']}" if "message" in entry else ""
            yield Difference("/".join(where), f"is new today{message}", not counts)


def _by_name(entries: list[dict[str, object]]) -> dict[str, dict[str, Any]]:
    """Gives each entry of a list a name that is made of its identifying keys."""
    named: dict[str, dict[str, Any]] = {}
    for entry in entries:
        parts = (entry[key] for key in _NAMING_KEYS if entry.get(key))
        name = ":".join("+".join(part) if isinstance(part, list) else str(part) for part in parts)
        while name in named:
            name += "'"
        named[name] = entry
    return named


def _differences_in_statement(stored: object, today: object, path: tuple[str, ...]) -> Iterator[Difference]:
    """Yields one notice if the statement for the user manual differs in any language."""
    if stored == today:
        return
    before, after = _distances(stored), _distances(today)
    what = "is worded differently today" if before == after else f"gave {before} and gives {after} today"
    yield Difference("/".join(path), what, is_notice=True)


def _distances(statements: object) -> str:
    """Lists the distances that a statement for the user manual gives."""
    first = next(iter(statements.values()), "") if isinstance(statements, dict) else ""
    return ", ".join(re.findall(r"\d+(?:[.,]\d+)? [cm]?m\b", str(first))) or "no distance"


def _is_same_value(stored: object, today: object) -> bool:
    if isinstance(stored, int | float) and isinstance(today, int | float):
        return math.isclose(stored, today, rel_tol=1e-9, abs_tol=1e-12)
    return stored == today


def _shown(value: object, other: object) -> str:
    """Writes a value with six digits, or with ten where six would make it look the same as `other`."""
    if isinstance(value, float):
        alike = isinstance(other, float) and f"{value:.6g}" == f"{other:.6g}"
        return f"{value:.10g}" if alike else f"{value:.6g}"
    return "a set of figures" if isinstance(value, dict) else json.dumps(value, ensure_ascii=False)
