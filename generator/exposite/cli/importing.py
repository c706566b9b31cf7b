"""The command `exposite import`."""

from pathlib import Path

import click

from exposite.problems import refusal
from exposite.reading.files import shown
from exposite.tables import Options, import_table, tables_as_workbook


def run_import(table: Path, options: Options, output: Path | None) -> None:
    """Imports a table. The report goes to standard error, and the YAML to standard output or to a new file."""
    imported = import_table(table, options)
    if output:
        write_new(output, imported.text.encode("utf-8"))
    click.echo("\n".join(imported.report), err=True)
    missing = [key for key in ("name", "rules", "distance") if key not in imported.device]
    if not output:
        click.echo(imported.text, nl=False)
    elif missing:
        keys, flags = (", ".join(form.format(key) for key in missing) for form in ("`{}:`", "--{}"))
        click.echo(f"Wrote {shown(output)}. To make it a device file, put {keys} at its top.", err=True)
        click.echo(f"The import writes that for you if you give it {flags}.", err=True)
    else:
        click.echo(f'Wrote {shown(output)}. To see its verdict, run: exposite check "{shown(output)}"', err=True)


def run_copy_to_excel(table: Path, options: Options, workbook: Path) -> None:
    """Copies the tables of a file into a new workbook, where the user can correct them."""
    if workbook.suffix.lower() != ".xlsx":
        raise refusal("--to-excel writes an Excel workbook; give it a name that ends in .xlsx")
    write_new(workbook, tables_as_workbook(table, options))
    click.echo(f"Wrote {shown(workbook)}. Compare it with the report, and correct it in Excel.", err=True)
    click.echo(f'Then run: exposite import "{shown(workbook)}"', err=True)


def write_new(path: Path, content: bytes) -> None:
    """Writes a file that does not exist yet, and leaves nothing behind if writing fails."""
    try:
        file = path.open("xb")
    except FileExistsError:
        raise refusal("the file exists already; give another name, or delete the file", shown(path)) from None
    except FileNotFoundError:
        raise refusal("its folder does not exist; make the folder, or give another path", shown(path)) from None
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()
        raise
