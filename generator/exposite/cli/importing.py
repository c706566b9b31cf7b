"""The command `exposite import`."""

from pathlib import Path

import click

from exposite.problems import refusal
from exposite.reading.files import shown
from exposite.tables import Options, import_table


def run_import(table: Path, options: Options, output: Path | None) -> None:
    """Imports a table. The report goes to standard error, and the YAML to standard output or to a new file."""
    imported = import_table(table, options)
    if output:
        _write_new(output, imported.yaml)
    click.echo("\n".join(imported.report), err=True)
    if output:
        click.echo(f"Wrote {shown(output)}. Put `name:`, `rules:` and `distance:` at its top.", err=True)
    else:
        click.echo(imported.yaml, nl=False)


def _write_new(path: Path, text: str) -> None:
    """Writes a file that does not exist yet, and leaves nothing behind if writing fails."""
    try:
        file = path.open("xb")
    except FileExistsError:
        raise refusal("the file exists already; give --output another name, or delete it", shown(path)) from None
    except FileNotFoundError:
        raise refusal("its folder does not exist; make it, or give --output another path", shown(path)) from None
    try:
        with file:
            file.write(text.encode("utf-8"))
    except BaseException:
        path.unlink()
        raise
