"""The command `exposite check`."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

from exposite.assess.results import VERDICTS, Assessment, Result, passes
from exposite.calc import figures
from exposite.cli.terminal import printable, table
from exposite.device.settings import Settings
from exposite.project.checking import check_paths
from exposite.publish.data import results as data
from exposite.publish.sentences import advice
from exposite.publish.sentences.conclusion import WORDS, headline, limiting_rules, pass_margin

_HEADER = ("Verdict", "Method", "Ratio", "Margin", "Max. tune-up power", "Max. antenna gain", "Min. distance")
_KEY = """\
How to read the tables:
  A ratio of 1 or less meets the requirement. The margin is the distance from a ratio of 1, for the method in that row.
  The last three columns show how far one value can change while the verdict is kept, or must change for a pass. They
  consider all methods and simultaneous transmission, but "on its own" leaves out a group that does not pass.
  The pass margin is the amount by which all powers can rise together. If it is negative, they must fall.\
"""


class _Summary(NamedTuple):
    """What the command keeps of one device's result: enough to count it, and its printed text."""

    verdict: str
    warned: bool
    open_question: bool
    text: str


def run_check(paths: Sequence[Path], *, as_json: bool, strict: bool) -> bool:
    """Prints the results of the devices, and returns whether all pass and, with `strict`, have no warning."""
    summaries = check_paths(paths, partial(_summary, as_json), parallel=True)
    warned = sum(summary.warned for summary in summaries)
    if as_json:
        click.echo(data.results_json(summary.text for summary in summaries), nl=False, color=True)  # nothing to strip
    elif not summaries:
        click.echo("Only shared antennas were checked. They have no errors, but an antenna has no verdict of its own.")
    else:
        click.echo("\n\n".join(summary.text for summary in summaries))
        sentences = [counted([summary.verdict for summary in summaries])]
        still_open = sum(summary.open_question for summary in summaries)
        for count, what in ((still_open, "an open question"), (warned, "warnings")):
            if count:
                sentences.append(f"{count} {'device has' if count == 1 else 'devices have'} {what}.")
        click.echo(f"\n{_KEY}\n\n{' '.join(sentences)}")
    return all(passes(summary.verdict) for summary in summaries) and not (strict and warned)


def counted(verdicts: Sequence[str]) -> str:
    """Counts verdicts in a sentence, such as `3 devices: 2 exempt, 1 compliant.`"""
    counts = Counter(verdicts)
    parts = ", ".join(f"{counts[verdict]} {WORDS[verdict].lower()}" for verdict in VERDICTS if counts[verdict])
    return f"{len(verdicts)} device{'' if len(verdicts) == 1 else 's'}" + (f": {parts}." if parts else ".")


def _summary(as_json: bool, result: Result) -> _Summary:
    """Reduces a device's result to its verdict and the text or JSON that is printed for it."""
    warned = any(finding.level == "warning" for finding in result.findings)
    text = data.compact(data.device_json(result)) if as_json else _text(result)
    return _Summary(result.verdict(), warned, bool(result.open_questions()), text)


def _text(result: Result) -> str:
    """Formats one device's result for the terminal."""
    lines = [
        click.style(printable(f"{result.file.path}: {headline(result)}"), bold=True),
        printable(pass_margin(result)),
    ]
    if len({rules.market for rules in result.rule_sets}) > 1:
        lines.append(f"The market with the smallest pass margin is: {limiting_rules(result).market}.")
    for assessment in result.assessments:
        lines += ["", *_assessment_lines(assessment, result.settings, several=len(result.file.device.conditions) > 1)]
    if result.findings:
        lines.append("")
    lines += [printable(f"  {finding.level} [{finding.code}] {finding.message}") for finding in result.findings]
    return "\n".join(lines)


def _assessment_lines(assessment: Assessment, settings: Settings, *, several: bool) -> list[str]:
    """Formats the table and the remedies for one rule set and condition."""
    rows = [
        (
            subject.full_label,
            WORDS[subject.verdict] + (", open question" if assessment.questions_about(subject) else ""),
            subject.shown.title if subject.shown else "—",
            figures.ratio(subject.check.ratio) if subject.check and subject.check.ratio is not None else "—",
            figures.margin(subject.margin_db),
            *advice.headroom_cells(assessment.rules, subject, settings),
        )
        for subject in assessment.subjects
    ]
    title = f"{assessment.rules.market}: {assessment.rules.title}"
    if several:
        title += f", {assessment.condition.label}"
    remedies = [printable(f"  {label}. {text}") for label, text in advice.remedies(assessment, settings)]
    return [printable(f"  {title}"), table(("Transmitter", *_HEADER), rows, "lllrrrrr"), *remedies]
