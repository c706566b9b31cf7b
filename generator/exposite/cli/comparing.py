"""The command `exposite diff`."""

import json

import click

from exposite.cli.terminal import printable, table
from exposite.history.diff import commits, compare
from exposite.history.git import GitError, open_repository
from exposite.history.versions import DeviceVersion, at_commit, in_work_tree
from exposite.problems import refusal
from exposite.project.checking import load_all
from exposite.project.folders import Project
from exposite.publish.data import diff_report
from exposite.reading.settings import load_settings


def run_diff(project: Project, first: str, second: str | None, *, as_json: bool, markdown: bool) -> None:
    """Prints what changed between two git revisions, or between one revision and the working files."""
    try:
        repository = open_repository(project.root)
        if repository is None:
            raise refusal("the project is not in a git repository, so it has no revisions; run `git init` and commit")
        old, new = commits(repository, first, second)
        if new:
            after = at_commit(repository, new)
        else:
            devices = [DeviceVersion(path, file) for path, file in load_all(project)]
            after = in_work_tree(repository, devices, load_settings(project.root, for_exhibits=False))
        diff = compare(at_commit(repository, old), after)
    except GitError as error:
        raise refusal(str(error)) from None

    if as_json:
        click.echo(json.dumps(diff_report.diff_json(old, new, diff), indent=2))
    elif markdown:
        click.echo(diff_report.diff_markdown(diff), nl=False)
    else:
        blocks = [] if diff.devices else [diff_report.NOTHING]
        for section in diff_report.sections(diff):
            blocks.append(click.style(printable(section.heading), bold=True))
            for block in section.blocks:
                blocks.append(printable(f"  {block}") if isinstance(block, str) else table(block.header, block.rows))
        click.echo("\n\n".join(blocks))
