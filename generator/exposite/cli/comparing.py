"""`exposite diff`."""

import json

import click

from exposite.cli.terminal import printable, table
from exposite.history.diff import Version, commits, compare, versions_at
from exposite.history.git import GitError, open_repository
from exposite.problems import refusal
from exposite.project.checking import load_all
from exposite.project.folders import Project
from exposite.publish.data import diff_report
from exposite.reading.settings import load_settings


def run_diff(project: Project, first: str, second: str | None, *, as_json: bool, markdown: bool) -> None:
    try:
        repository = open_repository(project.root)
        if repository is None:
            raise refusal("the project is not in a git repository, so it has no revisions; run `git init` and commit")
        old, new = commits(repository, first, second)
        after = versions_at(repository, new) if new else [Version(path, file) for path, file in load_all(project)]
        changes = compare(versions_at(repository, old), after, load_settings(project.root))
    except GitError as error:
        raise refusal(
            f"the repository cannot be read ({error}); install git, or mend what `git status` reports"
        ) from None

    if as_json:
        click.echo(json.dumps(diff_report.diff_json(old, new, changes), indent=2))
    elif markdown:
        click.echo(diff_report.diff_markdown(changes), nl=False)
    else:
        blocks = []
        for change in changes:
            blocks.append(click.style(printable(diff_report.summary(change)), bold=True))
            blocks += [printable(f"  {remark}") for remark in diff_report.remarks(change)]
            blocks += [table(each.header, each.rows) for each in diff_report.tables(change)]
        click.echo("\n\n".join(blocks) or diff_report.NOTHING)
