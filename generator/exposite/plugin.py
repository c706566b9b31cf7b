"""The MkDocs plugin. It has the project generated and the finished site put in place; it decides nothing."""

import logging
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Literal

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import File, Files, InclusionLevel, file_sort_key
from mkdocs.structure.pages import Page

from exposite.problems import InputError
from exposite.project.folders import Project
from exposite.project.generate import Generated, generate
from exposite.project.owned import generated_names, write_generated
from exposite.project.staging import Staging
from exposite.publish.site import assets, pages
from exposite.reading.settings import FILE_NAME

log = logging.getLogger("mkdocs.plugins.exposite")

_ID = re.compile(r' id="([^"]+)"')
_RELEASED = re.compile(r"devices/[^/]+/releases/[^/]+/[^./][^/]*")
_INDENT = re.compile(r"\n\s+")


class Options(base.Config):  # type: ignore[no-untyped-call]
    pdf = config_options.Type(bool, default=True)


class ExpositePlugin(BasePlugin[Options]):  # type: ignore[no-untyped-call]
    """A build writes the generated files into the docs folder. A preview keeps them in memory, so it writes nothing."""

    def __init__(self) -> None:
        self.command = ""
        self.pdf: bool | None = None
        self.only: Sequence[Path] | None = None
        self.generated: Generated | None = None
        self.page_done: Callable[[], None] = lambda: None
        self._problems: InputError | None = None
        self._staging: Staging | None = None
        self._unsearched: dict[str, str] = {}
        self._config: MkDocsConfig | None = None
        self._complete = False

    def on_startup(self, *, command: Literal["build", "gh-deploy", "serve"], dirty: bool) -> None:
        self.command = "dirty" if dirty and command != "serve" else command
        self.only = self.generated = None  # MkDocs keeps one instance for the life of the process

    def on_config(self, config: MkDocsConfig) -> None:
        """What the fixed URLs and the formulas need, whatever mkdocs.yml says."""
        config.use_directory_urls = False
        config.markdown_extensions += [
            name for name in ("attr_list", "exposite") if name not in config.markdown_extensions
        ]
        if (style := f"{assets.FOLDER}/exposite.css") not in config.extra_css:
            config.extra_css.append(style)
        if (script := f"{assets.FOLDER}/exposite.js") not in map(str, config.extra_javascript):
            config.extra_javascript.append(script)

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        try:
            pdf = self.config.pdf if self.pdf is None else self.pdf
            self.generated, self._problems = generate(_project(config), pdf=pdf, only=self.only), None
            if self.generated.warning:  # as a warning, it would fail `mkdocs build --strict` in CI's usual clone
                log.info(self.generated.warning)
            if self.command != "serve":
                write_generated(Path(config.docs_dir), self.generated.files)
                self.generated.files.clear()
        except InputError as error:
            if self.command != "serve" or self.generated is None:
                raise PluginError(f"Exposite refuses its input:\n{error}") from error
            self._problems = error
            log.error("Exposite refuses its input:\n%s", error)
        if self.command in ("build", "gh-deploy"):
            self._staging, self._config, self._complete = Staging(Path(config.site_dir)), config, False
            config.site_dir = str(self._staging.folder)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        assert self.generated
        if self.command == "serve":
            stale = generated_names(Path(config.docs_dir)) | self.generated.files.keys()
            fresh = [File.generated(config, name, content=content) for name, content in self.generated.files.items()]
            files = Files(sorted([*(file for file in files if file.src_uri not in stale), *fresh], key=file_sort_key))
        for file in files:
            # Whatever `exclude_docs` says, a release is published whole.
            if file.src_uri.startswith("devices/") and (
                file.inclusion != InclusionLevel.EXCLUDED or _RELEASED.fullmatch(file.src_uri)
            ):
                file.inclusion = InclusionLevel.NOT_IN_NAV
        return files

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        assert self.generated
        page.update_date = self.generated.date or "1970-01-01"  # the sitemap would have today's
        if self._problems and page.file.src_uri in self.generated.files:  # a stale pass must not stay on the screen
            return pages.page("problems.md.j2", problems=[str(problem) for problem in self._problems.problems])
        return markdown

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        """What is not searched is held back until the search plugin is done, which would parse all of it."""
        self.page_done()
        searched, marker, rest = html.partition(pages.NOT_SEARCHED)
        if marker:
            self._unsearched[page.file.src_uri] = marker + rest
            page.present_anchor_ids = (page.present_anchor_ids or set()) | set(_ID.findall(rest))
        return searched

    @event_priority(-100)
    def on_page_context(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Any) -> None:
        page.content = (page.content or "") + self._unsearched.pop(page.file.src_uri, "")

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        """The theme's indentation is a third of a small page. A device's pages have no text in which it matters."""
        self.page_done()
        if not page.file.src_uri.startswith("devices/") or "<pre" in output:
            return output
        page.content = page.markdown = ""
        return _INDENT.sub("\n", output)

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Any) -> None:
        project = _project(config)
        for path in (project.devices, project.releases, project.root / FILE_NAME):
            if path.exists():
                server.watch(str(path))

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        self._complete = True

    def on_build_error(self, *, error: Exception) -> None:
        self._complete = False

    def on_shutdown(self) -> None:
        """Only now is it known that the build did not fail, since --strict judges after the last page."""
        staging, self._staging = self._staging, None
        if staging is None or self._config is None:
            return
        self._config.site_dir = str(staging.site)
        try:
            if self._complete:
                staging.publish()
        except InputError as error:
            raise PluginError(str(error)) from error
        finally:
            staging.discard()


def _project(config: MkDocsConfig) -> Project:
    return Project(Path(config.config_file_path).resolve())
