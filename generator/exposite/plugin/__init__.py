"""The MkDocs plugin, which generates the project's files before a build and publishes the finished site after it."""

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
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import CountHandler

from exposite.plugin import files as site_files
from exposite.plugin import navigation, other_plugins, page_html, reuse, search, theme_templates
from exposite.plugin.watching import Watcher
from exposite.problems import InputError, system_refusal
from exposite.project.cache import Cache
from exposite.project.folders import Project, open_project
from exposite.project.generate import GeneratedSite, generate, write_docs
from exposite.project.lock import locked
from exposite.project.site_config import Site, site_of
from exposite.project.staging import Staging
from exposite.publish.site import pages
from exposite.reading.settings import FILE_NAME
from exposite.reading.settings import load_settings as load_settings

log = logging.getLogger("mkdocs.plugins.exposite")

REFUSAL = "Exposite stopped:"


class Options(base.Config):  # type: ignore[no-untyped-call]
    """The plugin's options in mkdocs.yml."""

    pdf = config_options.Type(bool, default=True)
    path = config_options.Type(str, default="")


class ExpositePlugin(BasePlugin[Options]):  # type: ignore[no-untyped-call]
    """Adds Exposite's pages to a MkDocs site.

    A build writes the generated files into the docs folder. A preview keeps them in memory.
    """

    project: Project
    site: Site

    def __init__(self) -> None:
        self.pdf: bool | None = None
        self.only: Sequence[Path] | None = None
        self.generated: GeneratedSite | None = None
        self.page_done: Callable[[], None] = lambda: None
        self._preview = False
        self._generated_names: dict[str, None] = {}
        """The paths of the generated files, in their order."""
        self.problems: InputError | None = None
        self._staging: Staging | None = None
        self._cleanup = ExitStack()
        self._whole_content: dict[str, str] = {}
        self._reuse: reuse.PageReuse | None = None
        self._running_builds = 0
        """More than one while another plugin builds the site again from within a build, as for another language."""
        self._hidden_files: list[File] = []
        self._own_markdown = ""
        self._watcher: Watcher | None = None

    def on_startup(self, *, command: Literal["build", "gh-deploy", "serve"], dirty: bool) -> None:
        self._preview, self._running_builds = command == "serve", 0
        self.only = self.generated = self.pdf = None  # MkDocs keeps one instance for the life of the process

    @event_priority(100)  # the search plugin loads templates in its own `on_config`
    def _speed_up_the_theme(self, config: MkDocsConfig) -> None:
        theme_templates.speed_up(config.theme)

    def _configure(self, config: MkDocsConfig) -> None:
        """Finds the project, and adds the settings that the generated pages need."""
        with _as_plugin_error():
            self.project = open_project(Path(config.config_file_path or "mkdocs.yml").resolve())
            self.site = site_of(self.project.config_file, config, self.config.path)
        page_html.configure(config, self.site)

    on_config = CombinedEvent(_speed_up_the_theme, _configure)

    @event_priority(100)  # other plugins then see the folder in which the site is built
    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Generates the project's files, for a preview or for a build. A build within a build uses the same files."""
        self._running_builds += 1
        if self._running_builds > 1:
            return
        with _as_plugin_error():
            if self._preview:
                self._generate_preview()
            else:
                self._generate_and_stage(config)

    def _generate_preview(self) -> None:
        """Generates the files, drafts included. After a bad edit, it keeps the last files and notes the problems."""
        try:
            self._generate(self.site._replace(drafts=None))
        except InputError as error:
            if self.generated is None:
                raise
            self.problems = error
            log.error("%s\n%s", REFUSAL, error)

    def _generate_and_stage(self, config: MkDocsConfig) -> None:
        """Locks the project, writes the generated files, and points MkDocs at an empty staging folder.

        `--dirty` therefore finds nothing to skip. The cache saves the same work, and never goes stale.
        """
        self._cleanup.close()
        # The message about waiting bypasses the log, where a warning would fail --strict and less may be hidden.
        self._cleanup.enter_context(locked(self.project, partial(click.echo, err=True)))
        generated = self._generate(self.site)
        write_docs(self.site, generated)
        generated.files.clear()
        self._staging = Staging(self.project, Path(config.site_dir))
        self._cleanup.callback(self._staging.discard)
        self._cleanup.callback(setattr, config, "site_dir", config.site_dir)
        config.site_dir = str(self._staging.folder)

    def _generate(self, site: Site) -> GeneratedSite:
        """Generates the site's files in memory, and notes their names for the later events of the build."""
        self.generated = generate(self.project, site, pdf=self._with_pdf(), only=self.only)
        self._generated_names, self.problems = dict.fromkeys(self.generated.files), None
        if self.generated.warning:  # as a warning, it would fail `mkdocs build --strict` in a shallow clone
            log.info(self.generated.warning)
        return self.generated

    def _with_pdf(self) -> bool:
        return self.config.pdf if self.pdf is None else self.pdf

    def _add_generated_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        """Marks the generated files, and adds their pages to the navigation."""
        assert self.generated
        if self._preview:
            files = site_files.from_memory(files, self.generated.files, config)
        with _as_plugin_error():
            site_files.refuse_unreadable_pages(files)
        site_files.mark_generated(files, self._generated_names, self.site)
        navigation.complete(config, files, self._generated_names, self.site.path)
        return files

    @event_priority(other_plugins.I18N_PRIORITY + 1)
    def _before_i18n(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """Hides the generated files from mkdocs-static-i18n."""
        self._hidden_files = other_plugins.hide_from_i18n(files, self._generated_names, config)

    @event_priority(other_plugins.I18N_PRIORITY - 1)
    def _after_i18n(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """Puts back the files that were hidden from mkdocs-static-i18n."""
        for file in self._hidden_files:
            files.append(file)

    on_files = CombinedEvent(_add_generated_files, _before_i18n, _after_i18n)

    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        """Names Exposite's section of the navigation, and starts reusing cached pages if that is safe."""
        if config.nav is None:
            navigation.name_the_section(nav, self.site.path)
        cache = Cache(self.project.cache / ("pages-with-pdf" if self._with_pdf() else "pages"))
        staging = None if self._preview else self._staging
        self._reuse = None if self.problems else reuse.start(cache, config, nav, files, staging, self._is_reusable)

    def _is_reusable(self, name: str) -> bool:
        """Says whether a page is that of a device or of a rule set, which most edits leave as they are."""
        return name in self._generated_names and name.removeprefix(self.site.path).startswith(("devices/", "rules/"))

    def _is_device_page(self, name: str) -> bool:
        return name in self._generated_names and name.startswith(f"{self.site.path}devices/")

    @event_priority(1000)
    def _before_other_plugins(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        """Asks other plugins to leave a generated page alone."""
        if page.file.src_uri in self._generated_names:
            self._own_markdown = markdown
            other_plugins.turn_macros_off(page)
            if self._running_builds > 1:
                other_plugins.keep_out_of_the_search(page)

    @event_priority(-1000)
    def _after_other_plugins(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> None:
        """Stops the build if another plugin has replaced a generated page."""
        if page.file.src_uri in self._generated_names:
            with _as_plugin_error():
                other_plugins.refuse_if_replaced(page, self._own_markdown, markdown, config)

    def _set_date_and_show_problems(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        """Gives a page a reproducible date. If a preview has bad input, a generated page shows the problems instead."""
        assert self.generated
        generated = page.file.src_uri in self._generated_names
        if generated or not self.site.path:
            page.update_date = self.generated.date or "1970-01-01"  # or the sitemap would have today's date
        if generated and self.problems:  # a stale pass must not stay on the screen
            return pages.page("problems.md.j2", problems=[str(problem) for problem in self.problems.problems])
        return markdown

    on_page_markdown = CombinedEvent(_before_other_plugins, _set_date_and_show_problems, _after_other_plugins)

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        """Records the anchors of a generated page, and advances the progress bar."""
        if page.file.src_uri in self._generated_names:
            page_html.note_anchors(page, html)
        if self._is_device_page(page.file.src_uri) and not isinstance(page, reuse.DeferredPage):
            self.page_done()
        return html

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        """Fills the deferred pages, from the cache or by rendering them, now that the navigation is complete."""
        if self._reuse:
            self._reuse.fill_pages(env, self.page_done)
            self._reuse.skip_unchanged_files()

    @event_priority(100)
    def _before_the_search(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        """Shows the search plugin only the part of a generated page that it should index."""
        if page.file.src_uri in self._generated_names:
            self._whole_content[page.file.src_uri] = page.content or ""
            page.content = search.searched_html(page.content or "")

    @event_priority(-100)
    def _after_the_search(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        """Gives a generated page its whole content back, and adds the style sheet and script."""
        if page.file.src_uri in self._generated_names:
            page.content = self._whole_content.pop(page.file.src_uri)
            page.content = page_html.with_assets(page, config, self.site)
            page_html.keep_navigation_reachable(page, config)

    on_page_context = CombinedEvent(_before_the_search, _after_the_search)

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        """Tidies a page's final HTML. A deferred page is stored in the cache, or taken from it."""
        if page.file.src_uri in self._generated_names and self._running_builds > 1:
            return other_plugins.as_first_built(page, output)
        if page.file.src_uri in self._generated_names or not self.site.path:
            output = page_html.without_repository_request(output)
        if self._is_device_page(page.file.src_uri):
            self.page_done()
            output = page_html.without_indentation(output)
        if isinstance(page, reuse.DeferredPage) and self._reuse:
            return self._reuse.finish(page, output)
        return output

    def on_post_template(self, output_content: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        """Removes the request to the git host from the theme's own pages, if the whole site is Exposite's."""
        return output_content if self.site.path else page_html.without_repository_request(output_content)

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Any) -> None:
        """Makes `mkdocs serve` watch the devices, the releases and the settings."""
        watched = [self.project.devices, self.project.releases, self.project.root / FILE_NAME]
        if self.generated:
            watched += self.generated.sources
        self._watcher = Watcher(server)
        self._watcher.watch(watched)
        self._watcher.start()

    @event_priority(-1000)  # after every plugin that writes into the site
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Publishes the staged site unless the build has failed, and frees the lock."""
        self._running_builds -= 1
        if self._running_builds > 0:
            return
        with self._cleanup, _as_plugin_error():
            if config.theme.name == "material" and not self._preview:
                search.write_index_as_script(Path(config.site_dir))
            if self._reuse and self.only is None:
                self._reuse.drop_unused_entries()
            if self._staging and not self._preview and not _fails_as_strict():
                assert self.generated
                self._staging.publish(self.site, self.generated.left_out)

    def on_build_error(self, *, error: Exception) -> None:
        self._running_builds = 0
        self._cleanup.close()

    def on_shutdown(self) -> None:
        if self._watcher:
            self._watcher.stop()
        self._cleanup.close()


def _fails_as_strict() -> bool:
    """Says whether --strict will fail this build. MkDocs decides that only after the plugins' last event."""
    handlers = logging.getLogger("mkdocs").handlers
    return any(isinstance(handler, CountHandler) and handler.get_counts() for handler in handlers)


@contextmanager
def _as_plugin_error() -> Iterator[None]:
    """Turns bad input and failures of the system into an error that MkDocs prints without a traceback."""
    try:
        try:
            yield
        except OSError as error:
            raise system_refusal(error) from error
    except InputError as error:
        raise PluginError(f"{REFUSAL}\n{error}") from error
