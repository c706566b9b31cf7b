"""`exposite release` and `exposite verify`."""

from functools import partial

import click

from exposite.cli.terminal import printable
from exposite.project.checking import device_path
from exposite.project.folders import Project
from exposite.project.lock import locked
from exposite.project.release import make_release
from exposite.project.verify import VerifiedRelease, verify
from exposite.reading.files import shown
from exposite.reading.settings import FILE_NAME


def run_release(project: Project, device: str, label: str, *, allow_failing: bool, note: str) -> None:
    with locked(project, partial(click.echo, err=True)):  # two at once would take the same place in the sequence
        folder, record, address, warnings = make_release(
            project, device_path(project, device), label, allow_failing=allow_failing, note=note
        )
    click.echo(f"Released {record.name} as {label}, in {shown(folder)}.")
    click.echo(f"  Address      {address}\n  Fingerprint  {record.fingerprint}")
    if "://" not in address:
        click.echo("mkdocs.yml has no site_url, so the citation holds only the path within the site.", err=True)
    for warning in warnings:
        click.echo(f"warning: {printable(warning)}", err=True)
    if record.commit:
        click.echo("Commit that folder, then build and publish the site.")
    else:
        click.echo("The project is not in git, so the release names no commit. Keep that folder safe.")


def run_verify(project: Project) -> bool:
    releases, notices, unchecked = verify(project)
    for each in releases:
        click.echo(f"{each.name.replace('/', ' ')}: {_state(each)}")
        for line in (*each.damage, *each.differences, *(f"notice: {notice}" for notice in each.notices)):
            click.echo(f"  {printable(line)}")
    for notice in notices:
        click.echo(f"notice: {printable(notice)}")
    if unchecked:
        click.echo(f"warning: could not check {printable(unchecked)}")
    if unreviewed := [each for each in releases if each.differences and not each.review]:
        click.echo("\nLook at each difference, and make a new release where it matters.")
        click.echo(f"Then record that in {FILE_NAME}, with your name and what you found:\n\nreviewed:")
        for each in unreviewed:
            click.echo(f"  - release: {each.name}\n    difference: {each.digest}\n    by:\n    note:")
        click.echo()
    failed = sum(not each.holds for each in releases)
    click.echo(f"Releases checked: {len(releases)}. With a mismatch: {failed}.")
    return not failed


def _state(release: VerifiedRelease) -> str:
    if not release.holds:
        return "MISMATCH"
    if release.differences and release.review:
        note = f" ({release.review.note})" if release.review.note else ""
        return printable(f"ok, with a difference reviewed by {release.review.by}{note}")
    return "ok"
