"""The command `exposite init`."""

from pathlib import Path

import click

from exposite.project.starter import start_project


def run_init(folder: Path, path: str | None) -> None:
    """Starts a project or joins an existing site, and says what to try next."""
    started = start_project(folder, path)
    for remark in started.remarks:
        click.echo(remark, err=True)
    if started.path:
        click.echo(f"Joined the site in {folder.resolve()}. Exposite's pages will be under {started.path}.")
        click.echo("In that folder, try:\n")
    else:
        click.echo(f"Started a project in {folder.resolve()}. In that folder, try:\n")
    click.echo("  exposite check    the results of devices/example.yaml")
    click.echo("  exposite serve    the site, with live reload")
