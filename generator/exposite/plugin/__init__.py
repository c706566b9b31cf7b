"""The MkDocs plugin. It has the project generated and the finished site put in place; it decides nothing."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any, Literal

import click
from jinja2 import Environment
from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import CountHandler

from exposite.plugin import files as site_files
from exposite.plugin import navigation, page_html, reuse
from exposite.problems import InputError, system_refusal
from exposite.project.cache import Cache
from exposite.project.folders import Project, open_project
from exposite.project.generate import GeneratedSite, generate
from exposite.project.lock import locked
from exposite.project.owned import write_generated
from exposite.project.site_config import Site, site_of
from exposite.project.staging import Staging
from exposite.publish.site import pages
from exposite.reading.settings import FILE_NAME
from exposite.reading.settings import load_settings as load_settings

log = logging.getLogger("mkdocs.plugins.exposite")

REFUSAL = "Exposite stopped:"


class Options(base.Config):  # type: ignore[no-untyped-call]
    pdf = config_options.Type(bool, default=True)
    path = config_options.Type(str, default="")


class ExpositePlugin(BasePlugin[Options]):  # type: ignore[no-untyped-call]
    """A build writes the generated files into the docs folder. A preview keeps them in memory."""

    project: Project
    site: Site

    def __init__(self) -> None:
        self.pdf: bool | None = None
        self.only: Sequence[Path] | None = None
        self.generated: GeneratedSite | None = None
        self.page_done: Callable[[], None] = lambda: None
        self._preview = False
        self._names: dict[str, None] = {}
        """Of the generated files, in their order."""
        self.problems: InputError | None = None
        self._staging: Staging | None = None
        self._held = ExitStack()
        self._unsearched: dict[str, str] = {}
        self._reuse: reuse.PageReuse | None = None

    def on_startup(self, *, command: Literal["build", "gh-deploy", "serve"], dirty: bool) -> None:
        self._preview = command == "serve"
        self.only = self.generated = self.pdf = None  # MkDocs keeps one instance for the life of the process

    def on_config(self, config: MkDocsConfig) -> None:
        with _as_plugin_error():
            self.project = open_project(Path(config.config_file_path or "mkdocs.yml").resolve())
            self.site = site_of(self.project.config_file, config, self.config.path)
        page_html.configure(config, self.site)

    @event_priority(100)  # other plugins then see the folder in which the site is built
    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        with _as_plugin_error():
            if self._preview:
                self._generate_preview()
            else:
                self._generate_and_stage(config)

    def _generate_preview(self) -> None:
        try:
            self._generate(self.site._replace(drafts=None))
        except InputError as error:
            if self.generated is None:
                raise
            self.problems = error
            log.error("%s\n%s", REFUSAL, error)

    def _generate_and_stage(self, config: MkDocsConfig) -> None:
        """Also under --dirty, which then finds nothing to skip: the cache does that without going stale."""
        self._held.close()
        # Not through the log: a warning would fail --strict, and anything less is not always shown.
        self._held.enter_context(locked(self.project, partial(click.echo, err=True)))
        generated = self._generate(self.site)
        write_generated(self.site.docs, generated.files)
        generated.files.clear()
        self._staging = Staging(self.project, Path(config.site_dir))
        self._held.callback(self._staging.discard)
        self._held.callback(setattr, config, "site_dir", config.site_dir)
        config.site_dir = str(self._staging.folder)

    def _generate(self, site: Site) -> GeneratedSite:
        self.generated = generate(self.project, site, pdf=self._with_pdf(), only=self.only)
        self._names, self.problems = dict.fromkeys(self.generated.files), None
        if self.generated.warning:  # as a warning, it would fail `mkdocs build --strict` in CI's usual clone
            log.info(self.generated.warning)
        return self.generated

    def _with_pdf(self) -> bool:
        return self.config.pdf if self.pdf is None else self.pdf

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        assert self.generated
        if self._preview:
            files = site_files.from_memory(files, self.generated.files, config)
        site_files.mark_generated(files, self._names, self.site)
        navigation.complete(config, files, self._names, self.site.path)
        return files

    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        if config.nav is None:
            navigation.name_the_section(nav, self.site.path)
        cache = Cache(self.project.cache / ("pages-with-pdf" if self._with_pdf() else "pages"))
        self._reuse = None if self.problems else reuse.start(cache, config, nav, files, self._is_device_page)

    def _is_device_page(self, name: str) -> bool:
        return name in self._names and name.startswith(f"{self.site.path}devices/")

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        assert self.generated
        generated = page.file.src_uri in self._names
        if generated or not self.site.path:
            page.update_date = self.generated.date or "1970-01-01"  # the sitemap would have today's
        if generated and self.problems:  # a stale pass must not stay on the screen
            return pages.page("problems.md.j2", problems=[str(problem) for problem in self.problems.problems])
        return markdown

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        if page.file.src_uri in self._names:
            page_html.note_anchors(page, html)
        if self._is_device_page(page.file.src_uri) and not isinstance(page, reuse.DevicePage):
            self.page_done()
        return html

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        if self._reuse:
            self._reuse.fill_pages(env, self.page_done)

    @event_priority(100)
    def _before_the_search(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        """What is not searched is held back until the search plugin is done, which would parse all of it."""
        page.content, self._unsearched[page.file.src_uri] = page_html.split_at_search_limit(page.content or "")

    @event_priority(-100)
    def _after_the_search(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        page.content = (page.content or "") + self._unsearched.pop(page.file.src_uri)
        if page.file.src_uri in self._names:
            page.content = page_html.with_assets(page, config, self.site)
            page_html.keep_a_way_out(page, config)

    on_page_context = CombinedEvent(_before_the_search, _after_the_search)

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        if page.file.src_uri in self._names or not self.site.path:
            output = page_html.without_repository_request(output)
        if not self._is_device_page(page.file.src_uri):
            return output
        self.page_done()
        output = page_html.without_indentation(output)
        if isinstance(page, reuse.DevicePage) and self._reuse:
            return self._reuse.finish(page, output)
        return output

    def on_post_template(self, output_content: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        return output_content if self.site.path else page_html.without_repository_request(output_content)

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Any) -> None:
        watched = [self.project.devices, self.project.releases, self.project.root / FILE_NAME]
        if self.generated:
            watched += self.generated.sources
        for path in watched:
            if path.exists():
                server.watch(str(path))

    @event_priority(-1000)  # after every plugin that writes into the site
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        with self._held, _as_plugin_error():
            if self._reuse and self.only is None:
                self._reuse.forget_the_unused()
            if self._staging and not self._preview and not _fails_as_strict():
                self._staging.publish()

    def on_build_error(self, *, error: Exception) -> None:
        self._held.close()

    def on_shutdown(self) -> None:
        self._held.close()


def _fails_as_strict() -> bool:
    """MkDocs counts warnings under --strict, and judges them only after the plugins' last event."""
    handlers = logging.getLogger("mkdocs").handlers
    return any(isinstance(handler, CountHandler) and handler.get_counts() for handler in handlers)


@contextmanager
def _as_plugin_error() -> Iterator[None]:
    try:
        try:
            yield
        except OSError as error:
            raise system_refusal(error) from error
    except InputError as error:
        raise PluginError(f"{REFUSAL}\n{error}") from error
