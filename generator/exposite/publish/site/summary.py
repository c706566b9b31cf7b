"""Builds the first screen of a device page: the pass margin, the open points, the release and the markets."""

import math
from typing import Literal, NamedTuple

from exposite.assess.assumptions import ASSUMPTIONS
from exposite.assess.results import OpenQuestion, Result, passes
from exposite.calc import figures
from exposite.device.inputs import inputs
from exposite.history.comparison import SinceRelease, State
from exposite.history.releases import PAGE, ReleaseRecord
from exposite.problems import listed
from exposite.publish.content import release_changes
from exposite.publish.content.document import Break, Cell, Code, Link, Piece, Strong, Table
from exposite.publish.content.file_names import exhibit_link
from exposite.publish.content.result_tables import derivation_link, rests_on_unconfirmed, verdict_cell
from exposite.publish.sentences import conclusion
from exposite.publish.site.charts import shortened
from exposite.rules.common.records import RuleSet

Tone = Literal["doubt", "bad"] | None

_UNSAID = {assumption.id: assumption.unsaid for assumption in ASSUMPTIONS}
_MOST_QUESTIONS = 2
_TONES: dict[State, Tone] = {"worse": "bad", "unknown": "doubt", "added": "doubt"}
_WARNINGS = {
    "beyond-module-approval": "goes beyond the module's approval",
    "charger-needs-inquiry": "the charger needs an inquiry to the regulator",
    "conducted-assumed": "the conducted power is assumed",
    "exempt-but-over-limit": "exempt, but calculated above the limit",
    "frequency-unusual": "unusual frequency",
    "group-measurement-unused": "the measurement of a combination is not used",
    "measured-above-tune-up": "the measured power is above the tune-up power",
    "measured-but-over-limit": "SAR passes, but calculated above the limit",
    "measurement-scaled-far": "a measurement is scaled a long way",
    "near-field": "the distance is in the near field",
    "nerve-stimulation": "nerve stimulation is not assessed",
    "one-radio-in-group": "a group has only one radio",
    "over-radiated-limit": "above the radiated power limit",
    "power-unusual": "unusual power",
    "reading-decides": "depends on how a rule is read",
    "report-differs": "differs from the lab's report",
    "rounding-decides": "depends on rounding",
    "superseded-rules": "the rules are superseded",
    "unused-but-over-limit": "an unused measurement is above the limit",
}
"""A warning that is not listed here is described by the words of its code."""


class SummaryTile(NamedTuple):
    """One box on the first screen: a label, a short answer in large type, and the sentences that explain it."""

    label: str
    value: str
    detail: Cell
    tone: Tone = None


def counted(count: int, noun: str) -> str:
    """Writes a count with its noun, such as "1 warning" or "2 warnings"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def with_keys(text: str, result: Result) -> tuple[Piece, ...]:
    """Splits a message into plain text and the keys in backticks, which become `Code` pieces.

    If the device file itself contains a backtick, the whole message stays text.
    """
    if "`" not in text or any("`" in f"{key}{value.shown}" for key, value in inputs(result.file).items()):
        return (text,)
    return tuple(Code(part) if index % 2 else part for index, part in enumerate(text.split("`")))


def question_in_brief(question: OpenQuestion) -> str:
    """Says what an open question is about, without its figures and its remedy."""
    return f"{shortened(question.about, 45)}: {_UNSAID[question.assumption]}"


def warnings_in_brief(result: Result) -> str:
    """Says in a few words what the warnings are about, apart from open questions. It is empty without a warning."""
    codes = dict.fromkeys(finding.code for finding in result.findings if finding.level == "warning")
    kinds = [_WARNINGS.get(code, code.replace("-", " ")) for code in codes if code != "assumption-decides"]
    words = listed(kinds, "; ", most=2) if kinds else ""
    return words[:1].upper() + words[1:]


def pass_margin(result: Result) -> SummaryTile:
    """Builds the tile that gives the device's pass margin and says what sets it."""
    assessment, margin = result.limiting()
    tone: Tone = None if passes(result.verdict()) else "bad"
    link = derivation_link(assessment, margin.subject, "See the derivation")
    if margin.db is None or margin.method is None or math.isinf(margin.db):
        value = "Unlimited" if margin.db == math.inf else "None"
        return SummaryTile("Pass margin", value, (conclusion.pass_margin(result), " ", link, "."), tone)
    where = conclusion.place(result, assessment, margin.subject, with_rules=True)
    remarks = "".join(f" {remark}" for remark in conclusion.remarks_on_margin(result))
    if margin.db < 0:
        meaning = "To pass, the power of all transmitters must fall by this much."
    else:
        meaning = "The device still passes if the power of all transmitters rises by this much."
    detail = (
        f"{meaning} The margin is set by ",
        Link(where, link.target),
        f". Method: {margin.method.title}.{remarks}",
    )
    return SummaryTile("Pass margin", figures.margin(margin.db), detail, tone)


def open_points(result: Result) -> SummaryTile:
    """Builds the tile that shows the most serious open point.

    Open questions come first, then warnings, and then an unconfirmed value.
    """
    label = "Open questions and warnings"
    questions = list(
        {(question.assumption, question.transmitters): question for question in result.open_questions()}.values()
    )
    warnings = [finding.message for finding in result.findings if finding.level == "warning"]
    unconfirmed = rests_on_unconfirmed(result)

    if questions:
        value = counted(len(questions), "open question")
        sentences = [f"{question_in_brief(question)}." for question in questions[:_MOST_QUESTIONS]]
    elif warnings:
        value = counted(len(warnings), "warning")
        sentences = [f"{warnings_in_brief(result)}."]
    elif unconfirmed:
        value, sentences = "Unconfirmed value", []
    elif result.findings:
        return SummaryTile(label, "None", (Link(f"See {counted(len(result.findings), 'note')}", "#findings"), "."))
    else:
        return SummaryTile(label, "None", "")

    if unconfirmed:
        sentences.append("A verdict depends on a value that could not be checked against the text of the rule.")
    detail = (*with_keys(" ".join(sentences), result), " ", Link("See the findings", "#findings"), ".")
    return SummaryTile(label, value, detail, "doubt")


def release_link(record: ReleaseRecord, base: str = "") -> Link:
    """Links to the page of a release. `base` is the path from the linking page to the device's folder."""
    return Link(record.title, f"{base}releases/{record.label}/{PAGE}")


def since_release(since: SinceRelease | None) -> SummaryTile:
    """Builds the tile that compares the device with its latest release, and links to the list of changes."""
    if since is None:
        return SummaryTile(
            "Latest release", "None yet", ("See the ", Link("history of the device file", "history.md"), ".")
        )
    label, release = "Since the latest release", release_link(since.record)
    value = release_changes.STATE_WORDS[since.state].capitalize()
    if since.state == "unchanged":
        return SummaryTile(label, value, ("The device still matches its latest release, ", release, "."))
    outcome, details = release_changes.outcome(since), Link("See what changed", "#since-release")
    filing = f"{brief}. " if (brief := release_changes.filing_brief(since)) else "No filing is needed. "
    detail = ("The device has changed since its latest release, ", release, f": {outcome}. {filing}", details, ".")
    tone: Tone = _TONES.get(since.state) or ("doubt" if release_changes.needs_filing(since) else None)
    return SummaryTile(label, value, detail, tone)


def frozen(record: ReleaseRecord, *, in_site: bool) -> SummaryTile:
    """Builds the tile that tells the reader of a release's page that the page never changes."""
    detail: list[Piece] = [f"This page never changes. It shows the results that Exposite {record.exposite} calculated."]
    if in_site:
        detail += [" ", Link("See the current page of the device", "../../index.html"), "."]
    return SummaryTile("Release", f"{record.title}, {record.date}" if record.date else record.title, tuple(detail))


def tab_style(result: Result, rules: RuleSet) -> str:
    """Returns the CSS class of a market's tab. A pass that depends on an open question does not get a tick."""
    verdict = result.verdict(rules)
    return "doubt" if passes(verdict) and result.open_questions(rules) else verdict


def markets(result: Result, since: SinceRelease | None, *, pdf: bool) -> Table:
    """Builds the table with the verdict and pass margin in each market.

    On a phone, the style sheet shows only the first three columns and the exhibits.
    """
    header = ["Market", "Verdict", "Pass margin", "Set by"]
    if since:
        header.append(f"Since {since.record.title}")
    if pdf:
        header.append("Exhibit")

    states = {market.rules: market.state for market in since.markets} if since else {}
    rows = []
    for rules in result.rule_sets:
        assessment, margin = result.limiting(rules)
        subjects = [subject for assessed in result.under(rules) for subject in assessed.subjects]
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
            row.append(exhibit_link(result, rules, "PDF"))
        rows.append(row)
    return Table("markets", header, rows, "llr")
