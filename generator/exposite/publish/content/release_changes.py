"""Puts a comparison of two versions of a device into sentences and tables, for the site and for `diff`."""

import textwrap
from collections.abc import Iterable, Sequence

from exposite.calc import figures
from exposite.history.changes import Change
from exposite.history.comparison import STATES, Comparison, MarketComparison, SinceRelease, State
from exposite.history.results import ResultChange, VerdictSummary, is_lower
from exposite.problems import listed
from exposite.publish.content.document import Table
from exposite.publish.sentences.conclusion import WORDS
from exposite.reading.keys import DEFAULT_CONDITION
from exposite.rules.common.changes import Filing

STATE_WORDS: dict[State, str] = {
    "worse": "worse",
    "unknown": "cannot be compared",
    "added": "not in the release",
    "no-worse": "no worse",
    "removed": "no longer assessed",
    "wording-only": "wording only",
    "unchanged": "unchanged",
}
FILING_WORDS: dict[Filing, str] = {  # the gravest first
    "new-certification": "New certification likely",
    "class-2": "Class II change likely",
    "review": "Review needed",
    "class-1": "Class I change likely",
    "none": "No filing needed",
}
_ADVICE: dict[Filing, str] = {
    "new-certification": "a new certification is likely to be needed",
    "class-2": "a Class II permissive change is likely to be needed",
    "review": "review whether a new filing is needed",
    "class-1": "this is likely to be a Class I permissive change",
}
OPEN_QUESTION = "with an open question"
POINTER_CAVEAT = (
    "This advice is only a guide, and does not replace a decision of the certification body. It considers RF "
    "exposure only, and assumes that the earlier version is what was filed."
)

_MOST_ROWS, _MOST_CAUSES = 40, 3
_VALUE_LENGTH = 120


def sentence(change: Change) -> str:
    """Writes one change, such as "Antenna gain of External whip: 3 dBi → 5 dBi. This affects 8 bands."."""
    values = " → ".join(_shortened(value) for value in (change.old, change.new) if value)
    text = f"{change.title}: {values}" if values else change.title
    return f"{text if text.endswith(('.', '…')) else text + '.'} {change.effect}".strip()


def _shortened(value: str) -> str:
    """Cuts a long old or new value at the end of a word, and ends it with an ellipsis."""
    return textwrap.shorten(value, _VALUE_LENGTH, placeholder="…") if len(value) > _VALUE_LENGTH else value


def market_names(comparison: Comparison, markets: Iterable[MarketComparison]) -> list[str]:
    """Names markets, and adds the title of the rule set where a market has several."""
    every = [market.rules.market for market in comparison.markets]
    rule_sets = (market.rules for market in markets)
    return [f"{rules.market} ({rules.title})" if every.count(rules.market) > 1 else rules.market for rules in rule_sets]


def outcome(since: SinceRelease) -> str:
    """Words how each market compares with the release, as in "worse (market A); unchanged (market B)".

    The gravest finding comes first. If it is the same in all markets, the markets are not named.
    """
    by_state = {state: [market for market in since.markets if market.state == state] for state in STATES}
    parts = [
        f"{STATE_WORDS[state]} ({', '.join(market_names(since, markets))})"
        for state, markets in by_state.items()
        if markets
    ]
    return "; ".join(parts) if len(parts) > 1 else STATE_WORDS[since.state]


def _markets_needing_action(comparison: Comparison) -> list[MarketComparison]:
    """Returns the changed markets that need a filing or a review, with the most demanding filing first."""
    changed = (
        market for market in comparison.markets if market.state != "unchanged" and market.advice.filing != "none"
    )
    return sorted(changed, key=lambda market: list(FILING_WORDS).index(market.advice.filing))


def gravest_filing(since: SinceRelease) -> Filing:
    """Returns the most demanding filing that the changes call for in any market, or "none"."""
    return next((market.advice.filing for market in _markets_needing_action(since)), "none")


def needs_filing(since: SinceRelease) -> bool:
    """Whether the changes are likely to need a new filing, or a review of that question."""
    return gravest_filing(since) not in ("none", "class-1")


def filing_brief(since: SinceRelease) -> str:
    """Returns a phrase such as "Class II change likely: antenna gain of Whip", or "" if no filing is needed."""
    if not (markets := _markets_needing_action(since)):
        return ""
    filing, causes, reason = markets[0].advice
    if causes and not (reason and filing == "review"):
        title = causes[0].title
        reason = title if title[1].isupper() else title[0].lower() + title[1:]  # "EIRP" keeps its capitals
        reason += f" and {len(causes) - 1} more" if len(causes) > 1 else ""
    return f"{FILING_WORDS[filing]}: {reason}"


def advice(market: MarketComparison) -> str:
    """Says what a market usually needs, and names the changes that caused it. It is empty if nothing is needed."""
    filing, causes, reason = market.advice
    if filing == "none":
        return ""
    sentences = [_ADVICE[filing] + (f", because {reason}." if reason else ".")]
    if causes:
        titles = listed([change.title for change in causes], "; ", _MOST_CAUSES + 1)
        sentences.append(f"Causes: {titles}." if len(causes) > 1 else f"Cause: {titles}.")
    return " ".join([*sentences, *(pointer.sentence for pointer in market.pointers)])


def filing_advice(comparison: Comparison) -> list[str]:
    """Writes one paragraph for each different advice, which starts with the markets that it is for."""
    by_advice: dict[str, list[MarketComparison]] = {}
    for market in _markets_needing_action(comparison):
        by_advice.setdefault(advice(market), []).append(market)
    return [f"{', '.join(market_names(comparison, markets))}: {text}" for text, markets in by_advice.items()]


def verdict_words(summary: VerdictSummary) -> str:
    """Writes a verdict, followed by "with an open question" if there is one."""
    return f"{WORDS[summary.verdict]}, {OPEN_QUESTION}" if summary.open_question else WORDS[summary.verdict]


def old_and_new_verdict(*versions: VerdictSummary | None) -> str:
    """Writes the verdicts of the old and the new version as "old → new". A missing version is left out."""
    return _old_to_new(verdict_words(version) for version in versions if version)


def old_and_new_pass_margin(*versions: VerdictSummary | None) -> str:
    """Writes the pass margins of the old and the new version as "old → new". A missing version is left out."""
    return _old_to_new(figures.margin(version.pass_margin_db) for version in versions if version)


def old_and_new_margin(result: ResultChange) -> str:
    """Writes the old and the new margin of a transmitter or group as "old → new".

    These are the margins of the method that is shown. If that method has changed, or if its margin does not show
    the change, the best margin by any method is given instead.
    """
    sides = [side for side in (result.old, result.new) if side]
    old_db, new_db = sides[0].margin_db, sides[-1].margin_db
    shows_the_change = is_lower(new_db, old_db) if result.severity[1] < 0 else old_db != new_db
    is_same_method = sides[0].method == sides[-1].method and (shows_the_change or not sides[1:])
    return _old_to_new(figures.margin(side.margin_db if is_same_method else side.best_margin_db) for side in sides)


def _old_to_new(values: Iterable[str]) -> str:
    """Joins an old and a new value with an arrow. A value that has not changed is written only once."""
    return " → ".join(dict.fromkeys(values))


def markets_table(since: SinceRelease) -> Table:
    """Builds the table that compares each market with the release, and gives its filing, verdict and pass margin."""
    rows = [
        (
            name,
            STATE_WORDS[market.state].capitalize(),
            FILING_WORDS[market.advice.filing],
            old_and_new_verdict(market.old, market.new),
            old_and_new_pass_margin(market.old, market.new),
        )
        for name, market in zip(market_names(since, since.markets), since.markets, strict=True)
    ]
    return Table("plain", ("Market", f"Since {since.record.title}", "Filing", "Verdict", "Pass margin"), rows, "llllr")


def changes_table(comparison: Comparison) -> Table:
    """Builds the table of the changes. It names markets only if some change does not concern all of them."""

    def markets_of(change: Change) -> str:
        concerned = [market for market in comparison.markets if change.needs.get(market.rules)]
        is_all = len(concerned) == len(comparison.markets)
        return "All" if is_all else ", ".join(market_names(comparison, concerned)) or "None"

    rows = [[sentence(change), markets_of(change)] for change in comparison.changes]
    columns = 1 if all(markets == "All" for _, markets in rows) else 2
    return Table("plain", ("What changed", "Markets")[:columns], [row[:columns] for row in rows])


def worse_table(since: SinceRelease) -> Table:
    """Builds the table of the transmitters and groups whose result is worse or new."""
    rows = [
        [_result_label(result), name, old_and_new_verdict(result.old, result.new), old_and_new_margin(result)]
        for name, market in zip(market_names(since, since.markets), since.markets, strict=True)
        for result in market.worse_results
    ]
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS:] = [[f"and {len(rows) - _MOST_ROWS} more", "…", "…", "…"]]
    return Table("plain", ("Worse result", "Market", "Verdict", "Margin"), rows, "lllr")


def _result_label(result: ResultChange) -> str:
    """Names a transmitter or group, with its condition unless that is the default one, and "(new)" if it is new."""
    condition = result.assessment.condition
    label = result.subject.label if condition.id == DEFAULT_CONDITION else f"{result.subject.label}, {condition.label}"
    return label if result.old else f"{label} (new)"


def tables(since: SinceRelease) -> Sequence[Table]:
    """Builds the tables that show how a device differs from its latest release."""
    built = changes_table(since), markets_table(since), worse_table(since)
    return [table for table in built if table.rows]


def problem(since: SinceRelease) -> str:
    """Says why today's version of Exposite cannot read the release's inputs. The text is empty if it can read them."""
    return since.problem and f"Today's version refuses the inputs of {since.record.title}: {since.problem}."
