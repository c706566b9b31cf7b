"""`exposite generate` and `exposite build`."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from exposite.cli.checking import counted
from exposite.problems import InputError, refusal
from exposite.project.folders import Project
from exposite.project.generate import generate
from exposite.project.owned import write_generated
from exposite.project.workers import shows_progress
from exposite.reading.files import shown

if TYPE_CHECKING:
    from mkdocs.config.defaults import MkDocsConfig

    from exposite.plugin import ExpositePlugin


def run_generate(project: Project, *, pdf: bool) -> None:
    docs = project.docs()
    generated = generate(project, pdf=pdf)
    if generated.warning:
        click.echo(generated.warning, err=True)
    written = write_generated(docs, generated.files)
    click.echo(f"{counted([each.verdict for each in generated.listings])} Files written to {shown(docs)}: {written}.")


def run_build(project: Project, *, no_pdf: bool) -> None:
    from mkdocs.commands.build import build

    with mkdocs_errors(project), ExitStack() as stack:
        config, plugin = load_site(project, no_pdf=no_pdf)
        _show_progress(plugin, stack)
        config.plugins.on_startup(command="build", dirty=False)
        try:
            build(config)
        finally:
            config.plugins.on_shutdown()
    assert plugin.generated
    if plugin.generated.warning:
        click.echo(plugin.generated.warning, err=True)
    click.echo(counted([each.verdict for each in plugin.generated.listings]))
    click.echo(f"Built the site. Open {shown(Path(config.site_dir) / 'index.html')} in a browser.")


def load_site(project: Project, *, no_pdf: bool, **overrides: object) -> tuple["MkDocsConfig", "ExpositePlugin"]:
    from mkdocs.config import load_config

    from exposite.plugin import ExpositePlugin

    project.docs().mkdir(exist_ok=True)  # git keeps no empty folder
    config = load_config(str(project.config_file), **overrides)  # type: ignore[arg-type]
    plugin = config.plugins.get("exposite")
    if not isinstance(plugin, ExpositePlugin):
        raise refusal(
            "the site does not use Exposite; add `exposite` to the list under `plugins:`", shown(project.config_file)
        )
    plugin.pdf = False if no_pdf else None
    return config, plugin


@contextmanager
def mkdocs_errors(project: Project, level: int = logging.WARNING) -> Iterator[None]:
    """Shows what MkDocs has to say, and turns its failures into ours."""
    from mkdocs.exceptions import MkDocsException

    logger, handler = logging.getLogger("mkdocs"), logging.StreamHandler()
    # Our own refusals are printed once, plainly, by the command.
    handler.addFilter(
        lambda record: not (record.name == "mkdocs.commands.build" and "Exposite refuses" in record.getMessage())
    )
    logger.addHandler(handler)
    logger.setLevel(level)
    try:
        yield
    except MkDocsException as error:
        cause: BaseException | None = error
        while cause and not isinstance(cause, InputError):
            cause = cause.__cause__ or cause.__context__
        raise cause or refusal(
            f"MkDocs stopped: {error.message} Mend what it reports", shown(project.config_file)
        ) from None
    finally:
        logger.removeHandler(handler)


def _show_progress(plugin: "ExpositePlugin", stack: ExitStack) -> None:
    """MkDocs goes over each page twice, and a device has two."""
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True)

    def advance() -> None:
        if not bar.tasks and plugin.generated and shows_progress(len(plugin.generated.listings)):
            stack.enter_context(bar).add_task("Building the site", total=4 * len(plugin.generated.listings))
        if bar.tasks:
            bar.advance(bar.task_ids[0])

    plugin.page_done = advance
