"""Imports a table for `exposite new`, and asks for whatever the table does not say."""

import re
import shlex
from collections.abc import Callable, Sequence
from pathlib import Path

import click

from exposite.cli import answers
from exposite.cli.questions import GAIN_QUESTION, TOLERANCE_QUESTION, ask, say, typed_line
from exposite.cli.terminal import printable
from exposite.problems import InputError, quoted
from exposite.tables import Imported, Options, import_table

ImportOptions = Callable[[list[str]], Options]
"""Parses typed options of `exposite import`, and raises click.UsageError for a bad one."""

_ROW_WITHOUT_FREQUENCY = re.compile(r'--frequency "([^"]*)=LOW-HIGH MHz"')


def imported_yaml(
    table: Path, tolerances: Sequence[str], gains: Sequence[str], rules: list[str], import_options: ImportOptions
) -> str:
    """Imports a table, asks for a gain or a tolerance that it lacks, prints the report and returns the YAML.

    The result is empty if the user gives up.
    """
    words = [f"--set=tolerance={ask('', answers.tolerance, '--tolerance', text)}" for text in tolerances]
    words += [f"--set=gain={gain}" for text in gains if (gain := ask("", answers.gain, "--gain", text))]
    if not (imported := _import_with_help(table, words, rules, import_options)):
        return ""
    if "tolerance" in imported.lacks and not tolerances:
        words.append(_ask_for_tolerance(imported.report))
    if "gain" in imported.lacks and not gains:
        question = f"Some rows have no antenna gain, and your answer counts for all of them. {GAIN_QUESTION}"
        gain = ask(_quotes_from_pdf(imported.report, "gain") + question, answers.gain, "--gain")
        words += [f"--set=gain={gain}"] if gain else []
    if not (imported := _import_with_help(table, words, rules, import_options)):
        return ""
    click.echo("\n" + "\n".join(imported.report))
    comments = [f"Imported from {table.name}.", *(line for line in imported.report if line.startswith("Warning"))]
    return "".join(f"# {printable(line)}\n" for line in comments) + imported.yaml


def _ask_for_tolerance(report: list[str]) -> str:
    """Asks for the tolerance, and returns the option that gives it to the import."""
    question = f"The table does not say that its powers include the tune-up tolerance. {TOLERANCE_QUESTION}"
    return f"--set=tolerance={ask(_quotes_from_pdf(report, 'tolerance') + question, answers.tolerance, '--tolerance')}"


def _quotes_from_pdf(report: list[str], key: str) -> str:
    """Returns a line such as "Page 3 says '2 dBi'." for each warning in the report about this key."""
    places = (re.fullmatch(rf"Warning: page (\d+) says ('.*'); .* --set {key}=.*", line) for line in report)
    return "".join(f"Page {place[1]} says {place[2]}.\n" for place in places if place)


def _import_with_help(
    table: Path, words: list[str], rules: list[str], import_options: ImportOptions
) -> Imported | None:
    """Imports a table with the options in `words`, and asks the user for more options each time that it stops.

    Those options are appended to `words`. Returns None if the user gives up.
    """
    added: list[str] = []
    while True:
        try:
            imported = import_table(table, import_options(words + added)._replace(rules=rules))
        except InputError as error:
            words += added if error.problems[0].path else []  # or else the options themselves were refused
            if added := _ask_for_missing_value(error, words):
                continue
            say(f"\nThe table could not be imported yet:\n{error}")
        except click.UsageError as error:
            say(f"Those options could not be used. {error.format_message()}")
        else:
            words += added
            return imported
        say("\nType the options that the message suggests, or press Enter to go on without this table.")
        if not (typed := typed_line("`exposite import`, which takes all of these options")):
            return None
        try:
            added = shlex.split(typed)
        except ValueError:
            say("A quotation mark is not closed.")
            added = []


def _ask_for_missing_value(error: InputError, words: list[str]) -> list[str]:
    """Asks in plain words for a missing tolerance or frequency, and returns the option that gives it, if any."""
    messages = [problem.message for problem in error.problems if problem.path]
    if any("--set tolerance=" in message for message in messages) and not any("tolerance=" in word for word in words):
        say(f"\n{next(message for message in messages if '--set tolerance=' in message).partition(';')[0]}.")
        return [_ask_for_tolerance([])]
    for message in messages:
        row = _ROW_WITHOUT_FREQUENCY.search(message)
        if row and not any(word.startswith(f"--frequency={row[1]}=") for word in words):
            name = f"the row in line {row[1]}" if row[1].isdigit() else quoted(row[1])
            question = (
                f"The table does not say on which frequencies {name} transmits. Type them, such as 902-928 MHz, "
                "or the name of the band. To see the import's own message instead, just press Enter."
            )
            value = ask(question, lambda typed: typed and answers.band(typed).value, "`exposite import --frequency`")
            return [f"--frequency={row[1]}={value}"] if value else []
    return []
