"""What the first screen of a device's page answers: by how much, in which markets, what is open, and what changed."""

import math
import textwrap
from typing import Literal, NamedTuple

from exposite.assess.assumptions import ASSUMPTIONS
from exposite.assess.results import Result, passes
from exposite.calc import figures
from exposite.device.inputs import inputs
from exposite.history.releases import PAGE, ReleaseRecord
from exposite.history.since_release import SinceRelease, State
from exposite.publish.content import release_changes
from exposite.publish.content.document import Break, Cell, Code, Link, Piece, Strong, Table
from exposite.publish.content.result_tables import derivation_link, rests_on_unconfirmed, verdict_cell
from exposite.publish.sentences import conclusion

Tone = Literal["doubt", "bad"] | None

_UNSAID = {assumption.id: assumption.unsaid for assumption in ASSUMPTIONS}
_MOST_QUESTIONS = 2
_WARNING_LENGTH = 120
_TONES: dict[State, Tone] = {"worse": "bad", "unknown": "doubt", "added": "doubt"}


class SummaryTile(NamedTuple):
    """One answer: a few words in large type, and the sentences behind them."""

    label: str
    value: str
    detail: Cell
    tone: Tone = None


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def with_keys(text: str, result: Result) -> tuple[Piece, ...]:
    """A message, with the keys that it quotes in backticks as code. A backtick of the user's own stays text."""
    if "`" not in text or any("`" in f"{key}{each.shown}" for key, each in inputs(result.file).items()):
        return (text,)
    return tuple(Code(part) if index % 2 else part for index, part in enumerate(text.split("`")))


def pass_margin(result: Result) -> SummaryTile:
    assessment, margin = result.limiting()
    tone: Tone = None if passes(result.verdict()) else "bad"
    link = derivation_link(assessment, margin.subject, "See the derivation")
    if margin.db is None or margin.method is None or math.isinf(margin.db):
        value = "Unlimited" if margin.db == math.inf else "None"
        return SummaryTile("Pass margin", value, (conclusion.pass_margin(result), " ", link, "."), tone)
    where = conclusion.place(result, assessment, margin.subject, with_rules=True)
    remarks = "".join(f" {remark}" for remark in conclusion.remarks_on_margin(result))
    meaning = "All powers must fall this far." if margin.db < 0 else "All powers can rise this far."
    detail = (f"{meaning} Set by ", Link(where, link.target), f". Method: {margin.method.title}.{remarks}")
    return SummaryTile("Pass margin", figures.margin(margin.db), detail, tone)


def open_points(result: Result) -> SummaryTile:
    """The gravest kind leads: open questions, then warnings, then an unconfirmed value."""
    label = "Open questions and warnings"
    questions = list({(each.assumption, each.transmitters): each for each in result.open_questions()}.values())
    warnings = [finding.message for finding in result.findings if finding.level == "warning"]
    unconfirmed = rests_on_unconfirmed(result)

    if questions:
        value = counted(len(questions), "open question")
        said = [f"{each.about}: {_UNSAID[each.assumption]}." for each in questions[:_MOST_QUESTIONS]]
    elif warnings:
        value = counted(len(warnings), "warning")
        said = [textwrap.shorten(warnings[0], _WARNING_LENGTH, placeholder="…")]
    elif unconfirmed:
        value, said = "Unconfirmed value", []
    elif result.findings:
        return SummaryTile(label, "None", (Link(f"See {counted(len(result.findings), 'note')}", "#findings"), "."))
    else:
        return SummaryTile(label, "None", "")

    if unconfirmed:
        said.append("A verdict here rests on a value that is unconfirmed.")
    detail = (*with_keys(" ".join(said), result), " ", Link("See the findings", "#findings"), ".")
    return SummaryTile(label, value, detail, "doubt")


def release_link(record: ReleaseRecord, base: str = "") -> Link:
    return Link(record.label, f"{base}releases/{record.label}/{PAGE}")


def since_release(since: SinceRelease | None) -> SummaryTile:
    """It links to the section that since-release.md.j2 makes."""
    if since is None:
        return SummaryTile("Latest release", "None yet", ("See the ", Link("history", "history.md"), " of its file."))
    label, release = "Since the latest release", release_link(since.record)
    value = release_changes.STATE_WORDS[since.state].capitalize()
    if since.state == "unchanged":
        return SummaryTile(label, value, ("The device still matches its latest release, ", release, "."))
    outcome, details = release_changes.outcome(since), Link("See what changed", "#since-release")
    detail = ("The device has changed since its latest release, ", release, f": {outcome}. ", details, ".")
    return SummaryTile(label, value, detail, _TONES.get(since.state))


def frozen(record: ReleaseRecord, *, in_site: bool) -> SummaryTile:
    detail: list[Piece] = [f"This page is frozen. It shows the results as Exposite {record.exposite} gave them."]
    if in_site:
        detail += [" ", Link("The device today", "../../index.html"), "."]
    return SummaryTile("Release", f"{record.label}, {record.date}" if record.date else record.label, tuple(detail))


def markets(result: Result, since: SinceRelease | None, *, pdf: bool) -> Table:
    """On a phone the style sheet hides the columns from the fourth on, but for the exhibits."""
    header = ["Market", "Verdict", "Pass margin", "Set by"]
    if since:
        header.append(f"Since {since.record.label}")
    if pdf:
        header.append("Exhibit")

    states = {each.rules: each.state for each in since.markets} if since else {}
    rows = []
    for rules in result.rule_sets:
        assessment, margin = result.limiting(rules)
        subjects = [each for found in result.under(rules) for each in found.subjects]
        row: list[Cell] = [
            (Link(rules.market, f"#{rules.id}"), Break(), rules.title),
            verdict_cell(result.verdict(rules), subjects, result.settings, result.open_questions(rules)),
            figures.margin(margin.db),
            derivation_link(assessment, margin.subject, conclusion.place(result, assessment, margin.subject)),
        ]
        if since:
            state = release_changes.STATE_WORDS[states[rules]].capitalize()
            row.append(Strong(state) if states[rules] == "worse" else state)
        if pdf:
            row.append(Link("PDF", f"{rules.id}.pdf"))
        rows.append(row)
    return Table("markets", header, rows, "llr")
