"""The commands `exposite release` and `exposite verify`."""

import re
from contextlib import suppress
from datetime import date
from functools import partial

import click

from exposite.cli.terminal import printable
from exposite.problems import quoted, refusal
from exposite.project.checking import device_path
from exposite.project.folders import Project
from exposite.project.lock import locked
from exposite.project.release import make_release
from exposite.project.verify import VerifiedRelease, verify
from exposite.reading.files import shown
from exposite.reading.settings import FILE_NAME


def run_release(
    project: Project, device: str, label: str, *, allow_failing: bool, note: str, typed_date: str | None
) -> None:
    """Freezes a device's results as a release, and prints its address and fingerprint."""
    issued = None if typed_date is None else _date_of_issue(typed_date)
    with locked(project, partial(click.echo, err=True)):  # two at once would take the same place in the sequence
        folder, record, address, warnings, frozen_findings = make_release(
            project, device_path(project, device), label, allow_failing=allow_failing, note=note, issued=issued
        )
    if frozen_findings:
        click.echo("These warnings and notes are stored with the release:", err=True)
    for finding in frozen_findings:
        click.echo(f"  {finding.level} [{finding.code}] {printable(finding.message)}", err=True)
    click.echo(f"Released {record.name} as {record.title}, in {shown(folder)}.")
    click.echo(f"  Date         {record.date}\n  Address      {address}\n  Fingerprint  {record.fingerprint}")
    if "://" not in address:
        click.echo(
            "The address is only a path within the site. For a full address, set site_url in mkdocs.yml.", err=True
        )
    for warning in warnings:
        click.echo(f"warning: {printable(warning)}", err=True)
    if record.commit:
        click.echo("Commit that folder, then build and publish the site.")
    else:
        click.echo("The project is not in git, so the release names no commit. Keep that folder safe.")


def _date_of_issue(typed: str) -> date:
    """Reads the option `--date`. Only one form is taken, since 03/04/2027 is another day in each country."""
    if re.fullmatch(r"[12]\d{3}-\d\d-\d\d", typed):
        with suppress(ValueError):
            return date.fromisoformat(typed)
    raise refusal(f"--date {quoted(typed)} is not a date; write the year, month and day, as in 2027-03-15")


def run_verify(project: Project) -> bool:
    """Prints the state of every release, and returns whether all of them still hold."""
    releases, notices, unchecked = verify(project)
    for release in releases:
        click.echo(f"{release.name.replace('/', ' ')}: {_state(release)}")
        for line in (*release.damage, *release.differences, *(f"notice: {notice}" for notice in release.notices)):
            click.echo(f"  {printable(line)}")
    for notice in notices:
        click.echo(f"notice: {printable(notice)}")
    if unchecked:
        click.echo(f"warning: could not check {printable(unchecked)}")
    if unreviewed := [release for release in releases if release.differences and not release.review]:
        click.echo("\nLook at each difference, and make a new release where it matters.")
        click.echo(f"Then record that in {FILE_NAME}, with your name and what you found:\n\nreviewed:")
        for release in unreviewed:
            click.echo(f"  - release: {release.name}\n    difference: {release.digest}\n    by:\n    note:")
        click.echo()
    failed = sum(not release.holds for release in releases)
    click.echo(f"Releases checked: {len(releases)}. With a mismatch: {failed}.")
    return not failed


def _state(release: VerifiedRelease) -> str:
    """Words the outcome of verifying one release."""
    if not release.holds:
        return "MISMATCH"
    if release.differences and release.review:
        note = f" ({release.review.note})" if release.review.note else ""
        return printable(f"ok, with a difference reviewed by {release.review.by}{note}")
    return "ok"
