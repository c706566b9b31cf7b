"""What has changed since the latest release, as sentences and tables. The device page and `diff` both print them."""

import textwrap
from collections.abc import Iterable, Sequence

from exposite.calc import figures
from exposite.history.changes import InputChange, Standing
from exposite.history.degraded import Degraded
from exposite.history.since_release import STATES, MarketChange, SinceRelease, State
from exposite.publish.content.document import Table
from exposite.publish.sentences.conclusion import WORDS
from exposite.reading.keys import DEFAULT_CONDITION

STATE_WORDS: dict[State, str] = {
    "worse": "worse",
    "unknown": "cannot be compared",
    "added": "not in the release",
    "no-worse": "no worse",
    "removed": "no longer assessed",
    "wording-only": "wording only",
    "unchanged": "unchanged",
}
OPEN_QUESTION = "with an open question"
POINTER_CAVEAT = "This is a pointer for the filer, never a ruling. It assumes that this release is what was filed."

_MOST_ROWS = 40
_VALUE_LENGTH = 120


def market_names(since: SinceRelease, markets: Iterable[MarketChange]) -> list[str]:
    """With the rule set, where a market has several."""
    all_markets = [each.rules.market for each in since.markets]
    return [
        f"{each.rules.market} ({each.rules.title})" if all_markets.count(each.rules.market) > 1 else each.rules.market
        for each in markets
    ]


def outcome(since: SinceRelease) -> str:
    """Each state with its markets, the gravest first. The state alone if all markets have it."""
    by_state = {state: [each for each in since.markets if each.state == state] for state in STATES}
    found = {state: markets for state, markets in by_state.items() if markets}
    if len(found) == 1:
        return STATE_WORDS[since.state]
    return "; ".join(f"{STATE_WORDS[state]} ({', '.join(market_names(since, each))})" for state, each in found.items())


def verdict_words(standing: Standing) -> str:
    return f"{WORDS[standing.verdict]}, {OPEN_QUESTION}" if standing.open_question else WORDS[standing.verdict]


def verdicts(*sides: Standing | None) -> str:
    return _old_to_new(verdict_words(side) for side in sides if side)


def margins(*sides: Standing | None) -> str:
    return _old_to_new(figures.margin(side.margin_db) for side in sides if side)


def pass_margins(*sides: Standing | None) -> str:
    return _old_to_new(figures.margin(side.pass_margin_db) for side in sides if side)


def _old_to_new(values: Iterable[str]) -> str:
    return " → ".join(dict.fromkeys(values))


def shortened(value: str | None) -> str:
    return textwrap.shorten(value, _VALUE_LENGTH, placeholder="…") if value else "not set"


def markets_table(since: SinceRelease) -> Table:
    rows = [
        (name, STATE_WORDS[each.state], verdicts(each.old, each.new), pass_margins(each.old, each.new))
        for name, each in zip(market_names(since, since.markets), since.markets, strict=True)
    ]
    return Table("plain", ("Market", f"Since {since.record.label}", "Verdict", "Pass margin"), rows, "lllr")


def inputs_table(since: SinceRelease) -> Table:
    """It names the markets only if some input does not concern them all."""
    compared = [each for each in since.markets if each.old and each.new]
    concerned = [set(each.inputs) for each in compared]

    def markets_of(change: InputChange) -> str:
        own = [each for each, inputs in zip(compared, concerned, strict=True) if change in inputs]
        return "All" if len(own) == len(since.markets) else ", ".join(market_names(since, own)) or "—"

    rows = [[each.name, shortened(each.old), shortened(each.new), markets_of(each)] for each in since.inputs]
    header = ["Input", f"In {since.record.label}", "Now", "Markets"]
    columns = 3 if len(since.markets) == 1 or all(row[-1] == "All" for row in rows) else 4
    return _bounded(header[:columns], [row[:columns] for row in rows])


def degraded_table(since: SinceRelease) -> Table:
    rows = [
        [_subject(each), name, verdicts(each.old, each.new), _margin(each)]
        for name, market in zip(market_names(since, since.markets), since.markets, strict=True)
        for each in market.degraded
    ]
    return _bounded(["Worse result", "Market", "Verdict", "Margin"], rows, "lllr")


def _subject(result: Degraded) -> str:
    condition = result.assessment.condition
    label = result.subject.label if condition.id == DEFAULT_CONDITION else f"{result.subject.label}, {condition.label}"
    return label if result.old else f"{label} (new)"


def _margin(result: Degraded) -> str:
    """The margin that fell. That of the deciding method need not have, and those of two methods do not compare."""
    old, new = result.old, result.new
    if old is None or (old.method == new.method and old.margin_db != new.margin_db):
        return margins(old, new)
    return _old_to_new(figures.margin(side.best_margin_db) for side in (old, new))


def _bounded(header: Sequence[str], rows: list[list[str]], align: str = "") -> Table:
    if len(rows) > _MOST_ROWS:
        rows = [*rows[:_MOST_ROWS], [f"and {len(rows) - _MOST_ROWS} more", *["…"] * (len(header) - 1)]]
    return Table("plain", header, rows, align)


def tables(since: SinceRelease) -> list[Table]:
    found = markets_table(since), inputs_table(since), degraded_table(since)
    return [table for table in found if table.rows]


def pointers(since: SinceRelease) -> list[str]:
    """Each once, though a market may be assessed by several rule sets."""
    found = (f"{market.rules.market}: {each.sentence}" for market in since.markets for each in market.pointers)
    return list(dict.fromkeys(found))


def problem(since: SinceRelease) -> str:
    return since.problem and f"Today's version refuses the inputs of {since.record.label}: {since.problem}."
