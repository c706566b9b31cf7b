"""`exposite release` and `exposite verify`."""

import click

from exposite.history.releases import release_folders
from exposite.project.checking import device_path
from exposite.project.folders import Project
from exposite.project.release import make_release
from exposite.project.verify import mismatches, vanished
from exposite.project.workers import work_through
from exposite.reading.files import shown
from exposite.reading.settings import FILE_NAME


def run_release(project: Project, device: str, label: str, *, allow_failing: bool) -> None:
    folder, record, address = make_release(project, device_path(project, device), label, allow_failing=allow_failing)
    click.echo(f"Released {record.name} as {label}, in {shown(folder)}.")
    click.echo(f"  Address      {address}\n  Fingerprint  {record.fingerprint}")
    if "://" not in address:
        click.echo("mkdocs.yml has no site_url, so the citation holds only the path within the site.", err=True)
    if record.commit:
        click.echo("Commit that folder, then build and publish the site.")
    else:
        click.echo("The project is not in git, so the release names no commit. Keep that folder safe.")


def run_verify(project: Project) -> bool:
    folders = release_folders(project.releases)
    found = list(work_through(mismatches, folders, "Verifying", pays_from=150))
    for folder, lines in zip(folders, found, strict=True):
        click.echo(f"{folder.parent.name} {folder.name}: {'MISMATCH' if lines else 'ok'}")
        for line in lines:
            click.echo(f"  {line}")
    gone = vanished(project)
    for name in gone:
        click.echo(f"{name.replace('/', ' ')}: MISMATCH")
        remedy = f"restore it from git, or list {name} under `withdrawn:` in {FILE_NAME}"
        click.echo(f"  releases/{name}:1:1: the release was committed and is gone, so its cited URL is dead; {remedy}")
    failed = sum(map(bool, found)) + len(gone)
    click.echo(f"Releases checked: {len(folders) + len(gone)}. With a mismatch: {failed}.")
    return not failed
