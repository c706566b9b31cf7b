"""Defines the commands. Each imports its libraries only when it runs, so that the others start quickly."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from exposite.problems import InputError, system_refusal
from exposite.version import __version__

if TYPE_CHECKING:
    from exposite.project.export import Format
    from exposite.project.folders import Project

Function = TypeVar("Function", bound=Callable[..., Any])

NOT_PASSED, BAD_INPUT, INTERRUPTED = 1, 2, 130


class _Commands(click.Group):
    """The group of all commands. It turns bad input and Ctrl+C into a message and an exit code."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(str(error), err=True)
        except BrokenPipeError:
            raise
        except OSError as error:
            click.echo(str(system_refusal(error)), err=True)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        ctx.exit(BAD_INPUT)


def _project_option(function: Function) -> Function:
    """Adds --project, which may stand before the command or after it."""

    def remember(ctx: click.Context, _: click.Parameter, value: Path | None) -> None:
        if value:
            ctx.meta["project"] = value

    folder = click.Path(exists=True, file_okay=False, path_type=Path)
    text = "The project's folder. By default, it is the project that the current folder is in."
    return click.option("--project", type=folder, metavar="DIR", expose_value=False, callback=remember, help=text)(
        function
    )


def _project() -> "Project":
    """Returns the project that --project names, or else the one around the working folder."""
    from exposite.project.folders import find_project

    return find_project(click.get_current_context().meta.get("project"))


def _project_if_any() -> "Project | None":
    """Returns the project like `_project`, but None if the command runs outside any project."""
    from exposite.project.folders import project_around

    return _project() if "project" in click.get_current_context().meta else project_around(Path.cwd())


def _device_or_folder(typed: Path) -> Path:
    """Returns the path that an argument means: the path itself, or the file of the device that has this id."""
    if typed.exists() or len(typed.parts) != 1 or typed.suffix.lower() in (".yaml", ".yml"):
        return typed
    from exposite.project.checking import device_path

    if project := _project_if_any():
        return device_path(project, typed.name)
    return next(filter(Path.is_file, (Path(f"{typed}.yaml"), Path(f"{typed}.yml"))), typed)


_no_pdf_option = click.option("--no-pdf", is_flag=True, help="Skip the PDF exhibits, and the links to them.")


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="exposite")
@_project_option
def commands() -> None:
    """Exposite makes RF exposure exhibits from one YAML file for each product.

    To start, run `exposite new`, which asks about your product and writes its file. Then `exposite export FILE` writes
    the exhibits. For help with a command, add --help to it.

    The exit code is 0 on success. It is 1 if a device does not pass (check, export) or if a release does not match
    (verify). It is 2 if a file or the command itself has an error.
    """


@commands.command()
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
@click.option("--path", metavar="FOLDER", help="The folder for the pages in an existing site. Default: rf-exposure.")
@_project_option
def init(folder: Path | None, path: str | None) -> None:
    """Start a project, which builds a site for your devices.

    DIR is the folder of the project. By default, it is the current folder. The project gets one commented example. If
    the folder holds a MkDocs site already, the pages are added to that site.
    """
    from exposite.cli.starting import run_init

    run_init(folder or click.get_current_context().meta.get("project", Path()), path)


@commands.command()
@click.argument("paths", metavar="[DEVICE|FOLDER]...", nargs=-1, type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@click.option("--strict", is_flag=True, help="Also exit with 1 if there is a warning or an open question.")
@_project_option
def check(paths: tuple[Path, ...], as_json: bool, strict: bool) -> None:
    """Evaluate devices and print their results.

    DEVICE is a device file, or the id of a device in the project. Without a DEVICE or FOLDER, all devices of the
    project are evaluated. No file is written.
    """
    from exposite.cli.checking import run_check

    if not run_check(
        [_device_or_folder(path) for path in paths] or [_project().devices], as_json=as_json, strict=strict
    ):
        sys.exit(NOT_PASSED)


@commands.command()
@click.argument("devices", metavar="DEVICE...", nargs=-1, required=True)
@click.option(
    "--rules", multiple=True, metavar="ID", help="Write only the exhibits for this rule set, such as fcc-d04."
)
@click.option(
    "--format",
    "formats",
    multiple=True,
    type=click.Choice(["pdf", "docx"], case_sensitive=False),
    help="Write only this format. By default, both are written.",
)
@click.option(
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default=Path(),
    metavar="DIR",
    help="The folder for the files, which is created if necessary. By default, it is the current folder.",
)
@click.option("--force", is_flag=True, help="Replace existing files. Without this option, no file is overwritten.")
@_project_option
def export(
    devices: tuple[str, ...], rules: tuple[str, ...], formats: "tuple[Format, ...]", output: Path, force: bool
) -> None:
    """Write the exhibits as PDF and Word files.

    DEVICE is a device file, which needs no project, or the id of a device in the project. The statements for the user
    manual are written to a text file. An exhibit is marked DRAFT if the device does not pass or has an open question.
    """
    from exposite.cli.exporting import named_devices, run_export

    paths = named_devices(devices, click.get_current_context().meta.get("project"))
    if not run_export(paths, rules, formats, output, force=force):
        sys.exit(NOT_PASSED)


@commands.command()
@click.option("--pdf/--no-pdf", default=False, help="Also make the PDF exhibits. By default, they are not made.")
@_project_option
def generate(pdf: bool) -> None:
    """Write the site's Markdown pages and data files.

    The site itself is not built. Use this command if another tool builds the site.
    """
    from exposite.cli.building import run_generate

    run_generate(_project(), pdf=pdf)


@commands.command()
@_no_pdf_option
@_project_option
def build(no_pdf: bool) -> None:
    """Build the site. A device that does not pass is published as not passing."""
    from exposite.cli.building import run_build

    run_build(_project(), no_pdf=no_pdf)


@commands.command()
@click.argument("devices", metavar="[DEVICE]...", nargs=-1)
@click.option("--port", type=click.IntRange(1, 65535), help="The port to serve on. Default: 8000.")
@_no_pdf_option
@_project_option
def serve(devices: tuple[str, ...], port: int | None, no_pdf: bool) -> None:
    """Preview the site in a browser.

    The preview is updated whenever you save a file. If you name devices, only these devices are shown.
    """
    from exposite.cli.serving import run_serve

    run_serve(_project(), devices, port, no_pdf=no_pdf)


@commands.command()
@click.argument("old", metavar="[OLD]", required=False)
@click.argument("new", metavar="[NEW]", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--markdown", is_flag=True, help="Print Markdown, for a pull request.")
@_project_option
def diff(old: str | None, new: str | None, as_json: bool, markdown: bool) -> None:
    """Show what has changed, and whether to file again.

    Without arguments, each device is compared with its latest release. OLD and NEW are two device files, or two git
    revisions. If you give only one revision, it is compared with the files on disk. The advice on filing is a guide.
    """
    from exposite.cli.comparing import run_diff

    if as_json and markdown:
        raise click.UsageError("give --json or --markdown, not both")
    run_diff(_project, old, new, as_json=as_json, markdown=markdown)


@commands.command()
@click.argument("device")
@click.argument("label")
@click.option("--allow-failing", is_flag=True, help="Release a device that does not pass, or has an open question.")
@click.option("--note", default="", metavar="TEXT", help="Why this revision is issued, for the revision table.")
@click.option(
    "--date", metavar="YYYY-MM-DD", help="The date of issue. Default: the commit's date, or today outside git."
)
@_project_option
def release(device: str, label: str, allow_failing: bool, note: str, date: str | None) -> None:
    """Store a filed revision of a device, which never changes.

    DEVICE is a device file or the id of a device. LABEL names the revision, as in "Rev A". The inputs, the results and
    the exhibits are stored under releases/, and get an address on the site that you can cite.
    """
    from exposite.cli.releasing import run_release

    run_release(_project(), device, label, allow_failing=allow_failing, note=note, typed_date=date)


@commands.command()
@_project_option
def verify() -> None:
    """Check that the stored releases are still valid.

    Each file of a release is compared with its checksum. The stored inputs are then evaluated again with this version
    of Exposite. A changed verdict or figure is a mismatch. A notice, such as a change of wording, needs no action.
    """
    from exposite.cli.releasing import run_verify

    if not run_verify(_project()):
        sys.exit(NOT_PASSED)


@commands.command("import")
@click.argument("table", type=click.Path(path_type=Path))
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="KEY=COLUMN",
    help="Read a column, named by its letter or header, as this key. ignore=COLUMN leaves the column out.",
)
@click.option(
    "--unit", "units", multiple=True, metavar="KEY=UNIT", help="The unit for a column that names none, as in gain=dBi."
)
@click.option(
    "--set",
    "values",
    multiple=True,
    metavar="KEY=VALUE",
    help='A value for the rows that have none, as in frequency="2402-2480 MHz".',
)
@click.option(
    "--frequency",
    "frequencies",
    multiple=True,
    metavar="ROW=VALUE",
    help='The frequency of one row, named by its name or line, as in "LoRa=902-928 MHz".',
)
@click.option(
    "--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark, where the table does not settle it."
)
@click.option("--sheet", help="The sheet of a workbook, by name or number.")
@click.option("--page", "pages", metavar="N", help="The page of a PDF, or several, as in 7-9. Default: all pages.")
@click.option("--table", "tables", metavar="NUMBER|all", help="The tables to read if a file holds several, as in 1,3.")
@click.option("--name", metavar="TEXT", help="The product's name. Add --rules and --distance to get a whole file.")
@click.option("--rules", multiple=True, metavar="ID", help="A rule set to assess the product under, such as fcc-d04.")
@click.option("--distance", metavar="LENGTH", help='The shortest distance to a person, as in "20 cm".')
@click.option(
    "--to-excel",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Import nothing, but copy the tables into a new workbook so that you can correct them.",
)
@click.option("--encoding", help="The encoding of a text file, such as cp1250.")
@click.option(
    "--output", type=click.Path(path_type=Path), metavar="FILE", help="Write a new UTF-8 file instead of printing."
)
@_project_option
def import_table(table: Path, output: Path | None, to_excel: Path | None, **options: Any) -> None:
    """Turn a lab's power table into a device file.

    TABLE is a PDF report, an XLSX or CSV file, or a file of pasted text. Without --name, --rules and --distance, only
    the transmitters are written.
    """
    from exposite.cli.importing import run_copy_to_excel, run_import
    from exposite.tables import Options

    if to_excel and output:
        raise click.UsageError("give --to-excel or --output, not both")
    if to_excel:
        run_copy_to_excel(table, Options(**options), to_excel)
    else:
        run_import(table, Options(**options), output)


@commands.command("new")
@click.argument("file", metavar="[FILE]", required=False, type=click.Path(path_type=Path))
@click.option("--name", metavar="TEXT", help="The name of the product.")
@click.option("--rules", multiple=True, metavar="ID", help="A rule set such as fcc-d04, or a market such as Canada.")
@click.option("--distance", metavar="LENGTH", help='The shortest distance to a person, as in "20 cm".')
@click.option("--body-part", metavar="PART", help="The part of the body, under 20 cm: body, head or extremity.")
@click.option(
    "--table", type=click.Path(exists=True, dir_okay=False, path_type=Path), help="A report or table to import."
)
@click.option("--band", "bands", multiple=True, metavar="BAND", help="The band or the frequencies of a radio.")
@click.option("--power", "powers", multiple=True, metavar="POWER", help='Its maximum power, as in "8 dBm".')
@click.option("--tolerance", "tolerances", multiple=True, metavar="DB", help='Its tune-up tolerance, as in "1 dB".')
@click.option("--gain", "gains", multiple=True, metavar="GAIN", help='Its antenna gain, as in "2 dBi", or unknown.')
@click.option("--simultaneous", metavar="GROUPS", help='Which radios transmit together: all, none, or as in "1+2".')
@_project_option
def new_device(file: Path | None, **given: Any) -> None:
    """Write a device file from your answers to a few questions.

    The verdict is shown at the end. A question is not asked if an option gives its answer.
    """
    from exposite.cli.new_device import Given, run_new
    from exposite.tables import Options

    def import_options(words: list[str]) -> Options:
        typed = import_table.make_context("import", ["TABLE", *words], help_option_names=[]).params
        if typed["to_excel"] or typed["output"]:
            raise click.UsageError("To write another file, run `exposite import` by itself.")
        return Options(**{key: typed[key] for key in Options._fields})

    run_new(file, _project_if_any(), Given(**given), import_options)


@commands.command()
@_project_option
def schema() -> None:
    """Print the JSON Schema of a device file."""
    from exposite.reading.schema import schema_text

    click.echo(schema_text(), nl=False)


def main() -> None:
    """Runs the command line, with UTF-8 output on every system."""
    gc.set_threshold(100_000)  # results are many small objects without cycles; the default spends a tenth of a run here
    atexit.register(gc.freeze)  # or Python would search every page and result for cycles, just before it ends
    # On Windows a redirected stream would get the local code page and CRLF.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding="utf-8", errors="backslashreplace", newline="\n" if not stream.isatty() else None
            )
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # it would scan every installed package for them
    commands(prog_name="exposite")
