"""The commands `exposite generate` and `exposite build`."""

import logging
import multiprocessing
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from exposite.cli.checking import counted
from exposite.problems import InputError, refusal
from exposite.project.folders import Project
from exposite.project.generate import GeneratedSite, generate, write_docs
from exposite.project.lock import locked
from exposite.project.staging import withdraw_drafts
from exposite.project.workers import shows_progress
from exposite.reading.files import shown

if TYPE_CHECKING:
    from mkdocs.config.defaults import MkDocsConfig

    from exposite.plugin import ExpositePlugin


def run_generate(project: Project, *, pdf: bool) -> None:
    """Writes the Markdown pages and data files, and prints a summary."""
    site = project.site()
    with locked(project, partial(click.echo, err=True)):
        generated = generate(project, site, pdf=pdf)
        written = write_docs(site, generated)
        withdraw_drafts(site.folder, generated.left_out)
    _print_warning(generated)
    click.echo(f"{_summary(generated)} Files written to {shown(site.docs)}: {written}.")


def run_build(project: Project, *, no_pdf: bool) -> None:
    """Builds the site with MkDocs, and says where it is."""
    from mkdocs.commands.build import build

    with running_mkdocs(project), ExitStack() as stack:
        config, plugin = load_site(project)
        config.plugins.on_startup(command="build", dirty=False)
        stack.callback(config.plugins.on_shutdown)
        plugin.pdf = False if no_pdf else None
        _show_progress(plugin, stack)
        build(config)
    assert plugin.generated
    _print_warning(plugin.generated)
    click.echo(_summary(plugin.generated))
    click.echo(f"Built the site. Open {shown(Path(config.site_dir, plugin.site.path, 'index.html'))} in a browser.")


def _print_warning(generated: GeneratedSite) -> None:
    if generated.warning:
        click.echo(generated.warning, err=True)


def _summary(generated: GeneratedSite) -> str:
    """Counts the verdicts of the site's devices, and names the drafts that were left out."""
    verdicts = counted([listing.verdict for listing in generated.listings])
    return f"{verdicts} Left out as drafts: {', '.join(generated.drafts)}." if generated.drafts else verdicts


def load_site(project: Project, **overrides: object) -> tuple["MkDocsConfig", "ExpositePlugin"]:
    """Loads mkdocs.yml, and returns its settings with the Exposite plugin in them."""
    from mkdocs.config import load_config

    from exposite.plugin import ExpositePlugin

    project.site().docs.mkdir(parents=True, exist_ok=True)  # git keeps no empty folder
    config = load_config(str(project.config_file), **overrides)  # type: ignore[arg-type]
    plugin = config.plugins.get("exposite")
    if not isinstance(plugin, ExpositePlugin):
        remedy = "run `exposite init`, or add `exposite` to the list under `plugins:`"
        raise refusal(f"the site does not use Exposite; {remedy}", shown(project.config_file))
    return config, plugin


@contextmanager
def running_mkdocs(project: Project) -> Iterator[None]:
    """A context for running MkDocs: in the project's folder, with its warnings shown and its failures as InputError."""
    from mkdocs.exceptions import MkDocsException

    from exposite.plugin import REFUSAL

    logger, handler = logging.getLogger("mkdocs"), logging.StreamHandler()
    # What stops a build is printed once, plainly, by the command.
    handler.addFilter(
        lambda record: not (record.name == "mkdocs.commands.build" and record.getMessage().startswith(REFUSAL))
    )
    logger.addHandler(handler)
    logger.setLevel(logging.WARNING)
    try:
        with chdir(project.root):
            yield
    except (MkDocsException, InputError) as error:
        cause: BaseException | None = error
        while cause and not isinstance(cause, InputError):
            cause = cause.__cause__ or cause.__context__
        if not isinstance(cause, InputError):
            raise refusal(f"MkDocs stopped: {error} Mend what it reports", shown(project.config_file)) from None
        raise InputError(
            problem._replace(path=shown(project.root / problem.path)) if problem.path else problem
            for problem in cause.problems
        ) from None
    finally:
        logger.removeHandler(handler)


def _show_progress(plugin: "ExpositePlugin", stack: ExitStack) -> None:
    """Shows a progress bar for a large site. A device takes four steps, since MkDocs goes over its two pages twice."""
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True)

    def advance() -> None:
        if multiprocessing.parent_process():  # a worker that renders pages has the bar of its own step
            return
        if not bar.tasks and plugin.generated and shows_progress(len(plugin.generated.listings)):
            stack.enter_context(bar).add_task("Building the site", total=4 * len(plugin.generated.listings))
        if bar.tasks:
            bar.advance(bar.task_ids[0])

    plugin.page_done = advance
