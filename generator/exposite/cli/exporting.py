"""Runs `exposite export`."""

from collections.abc import Sequence
from pathlib import Path

import click

from exposite.cli.terminal import printable
from exposite.project.checking import device_path
from exposite.project.export import Format, export
from exposite.project.folders import project_around
from exposite.reading.files import find_devices, shown


def named_devices(names: Sequence[str], project_folder: Path | None) -> list[Path]:
    """Returns the path for each name, which may be a file, a folder of devices, or the id of a project's device."""
    paths = []
    for name in names:
        project = None if Path(name).is_file() else project_around(project_folder or Path.cwd())
        is_a_folder_of_devices = Path(name).is_dir() and find_devices(Path(name))
        paths.append(device_path(project, name) if project and not is_a_folder_of_devices else Path(name))
    return paths


def run_export(
    paths: Sequence[Path], rule_ids: Sequence[str], formats: Sequence[Format], folder: Path, *, force: bool
) -> bool:
    """Writes the exhibits and lists them. Returns False if any of them is a draft."""
    rule_ids = [rule_id.strip().lower() for rule_id in rule_ids]
    exports = export(paths, rule_ids, list(dict.fromkeys(formats or ("pdf", "docx"))), folder, force=force)
    files = [file for device in exports for file in device.files]
    for file in files:
        draft = f" (DRAFT: {file.draft_reason})" if file.draft_reason else ""
        click.echo(printable(f"Wrote {shown(folder / file.name)}{draft}"))
    for device in exports:
        for line in (*(f"warning: {text}" for text in device.warnings), *(f"note: {text}" for text in device.notes)):
            click.echo(printable(line), err=True)
    if any(file.draft_reason for file in files):
        click.echo(
            "Do not file an exhibit that is marked DRAFT. Run `exposite check` on the device to see what to change."
        )
        return False
    return True
