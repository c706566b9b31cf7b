"""The command `exposite diff`."""

import json
from collections.abc import Callable
from pathlib import Path

import click

from exposite.cli.terminal import printable, table
from exposite.history.diff import Diff
from exposite.problems import quoted, refusal
from exposite.project import diffs
from exposite.project.folders import Project
from exposite.publish.data import diff_report
from exposite.reading.files import SUFFIXES

_SAME = "The two files describe the same device."


def run_diff(
    project: Callable[[], Project], old: str | None, new: str | None, *, as_json: bool, markdown: bool
) -> None:
    """Prints what changed since the latest releases, since a git revision, or between two revisions or two files."""
    files = [name for name in (old, new) if name and name.lower().endswith(SUFFIXES)]
    if len(files) == 1:
        raise refusal(
            f"{quoted(files[0])} is a device file, so name a second file to compare it with; or run `exposite diff` "
            "alone to compare each device with its latest release"
        )
    if files:
        change = diffs.diff_of_files(Path(files[0]), Path(files[1]))
        diff = Diff([change] if change.differs else [])
        sections = diff_report.two_files(change) if change.differs else diff_report.sections(diff, _SAME)
    elif old is None:
        diff = diffs.diff_since_releases(project())
        sections = diff_report.sections(diff, "No device has changed since its latest release.")
    else:
        old, new, diff = diffs.diff_of_revisions(project(), old, new)
        sections = diff_report.sections(diff, "No device changed.")

    if as_json:
        click.echo(json.dumps(diff_report.diff_json(old, new, diff), indent=2))
    elif markdown:
        click.echo(diff_report.markdown(sections), nl=False)
    else:
        click.echo("\n\n".join(map(_for_terminal, sections)))


def _for_terminal(section: diff_report.Section) -> str:
    """Formats one section of a diff as plain text."""
    indent = "  " if section.heading else ""
    blocks = [click.style(printable(section.heading), bold=True)] if section.heading else []
    for block in section.blocks:
        blocks.append(indent + printable(block) if isinstance(block, str) else table(block.header, block.rows))
    return "\n\n".join(blocks)
