"""Reuses the HTML of a device's or a rule set's page while its Markdown, the settings and the navigation stay the same.

That is safe only if nothing else can change the page. With another plugin, a hook, a customised theme or a
version of MkDocs that builds pages in another way, MkDocs renders every page as usual.
"""

import inspect
import json
import logging
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import partial
from itertools import takewhile
from os import PathLike
from types import FunctionType
from typing import Any

from jinja2 import Environment, Template
from mkdocs.commands import build as mkdocs_build
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import StructureItem
from mkdocs.structure.files import Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page

from exposite.plugin.page_html import note_anchors
from exposite.project.cache import Cache, NoKeyError, key_of
from exposite.project.staging import Staging
from exposite.project.workers import BATCH, in_batches, work_through, would_fork

_SEARCH = "material/search"
_KNOWN_PLUGINS = ("exposite", _SEARCH)
_KNOWN_PACKAGES = ("exposite", "markdown", "material", "pymdownx")
_BUILT_IN_EXTENSIONS = (
    *("abbr", "admonition", "attr_list", "codehilite", "def_list", "extra", "fenced_code", "footnotes", "md_in_html"),
    *("meta", "nl2br", "sane_lists", "smarty", "tables", "toc", "wikilinks"),
)
_NOT_IN_A_PAGE = (
    *("config_file_path", "docs_dir", "site_dir", "watch", "dev_addr", "strict", "validation", "hooks", "plugins"),
    *("exclude_docs", "draft_docs", "not_in_nav"),
)
_BUILD_PAGE_PARAMETERS = ["page", "config", "doc_files", "nav", "env", "dirty", "excluded"]
_PUBLISHED = (InclusionLevel.INCLUDED, InclusionLevel.NOT_IN_NAV)
_NO_TEMPLATE = Template("")
_WORKERS_PAY_FROM = 100


class _SkippedPageFilter(logging.Filter):
    """Hides MkDocs' message that a page is empty, for a page that is not written because the site already has it."""

    page = ""

    def filter(self, record: logging.LogRecord) -> bool:
        return not str(record.msg).startswith(f"Page skipped: '{self.page}'")


_SKIPPED_ON_PURPOSE = _SkippedPageFilter()
logging.getLogger(mkdocs_build.__name__).addFilter(_SKIPPED_ON_PURPOSE)


class DeferredPage(Page):
    """A generated page that MkDocs leaves empty at first, so that `PageReuse` can fill it.

    Its cache key depends on the titles in the navigation, which are known only after the other pages are read.
    """

    key = ""
    is_written = False
    """Whether a worker has already written the page's file."""
    cached_html: bytes | None = None
    cached_search_entries: Sequence[dict[str, Any]] = ()

    def read_source(self, config: MkDocsConfig) -> None:
        """Reads nothing, since `PageReuse` fills the page later."""
        self.markdown = ""

    def render(self, config: MkDocsConfig, files: Files) -> None:
        """Renders nothing, since `PageReuse` fills the page later."""
        self.content = ""


class _DeferredPageInNav(DeferredPage):
    """A deferred page that is read at once, because the navigation shows the title in its front matter."""

    read_source = Page.read_source


class PageReuse:
    """Fills the deferred pages of one build from the cache, and stores the pages that had to be rendered."""

    def __init__(
        self, cache: Cache, config: MkDocsConfig, nav: Navigation, files: Files, staging: Staging | None
    ) -> None:
        self._cache, self._config, self._nav, self._files = cache, config, nav, files
        self._staging = staging
        plugins = {name: plugin.config for name, plugin in config.plugins.items()}
        settings = {name: value for name, value in config.items() if name not in _NOT_IN_A_PAGE}
        self._settings_key = key_of(settings, plugins, convert=_as_data)
        self._used: set[str] = set()

    def fill_pages(self, env: Environment, page_done: Callable[[], None]) -> None:
        """Gives each deferred page its content, from the cache if possible. Calls `page_done` after each page."""
        frame_key = key_of(self._settings_key, _navigation_outline(self._nav.items), convert=repr)
        pages = [file.page for file in self._files if isinstance(file.page, DeferredPage)]
        for page in pages:
            page.key = key_of(frame_key, page.file.src_uri, page.file.content_bytes)
            self._used.add(page.key)
        missing = [page for page in pages if not self._restore(page)]
        if would_fork(len(missing), pays_from=_WORKERS_PAY_FROM):
            self._render_into_the_cache(missing, env)
        for page in pages:
            if page.cached_html is None and not self._restore(page):
                self._render(page)
            page_done()

    def skip_unchanged_files(self) -> None:
        """Stops MkDocs from copying those generated files and files of the theme that the site already has.

        Call it after `fill_pages`, because MkDocs reports a link to a file that it will not copy.
        """
        for file in self._files:
            is_the_teams = file.src_dir == self._config.docs_dir and not file.generated_by
            is_copied = file.inclusion in _PUBLISHED and not (is_the_teams or file.is_documentation_page())
            if is_copied and self._staging and self._staging.keep_if_unchanged(file.dest_uri, file.content_bytes):
                file.inclusion = InclusionLevel.EXCLUDED

    def _restore(self, page: DeferredPage) -> bool:
        """Fills a page from the cache, and says whether the cache had it.

        The page gets only the anchors that the link check needs. Its HTML and its search entries are known, so it gets
        an empty template and is hidden from the search plugin, until `finish` supplies both.
        """
        entry = self._cache.get(page.key)
        if entry is None:
            return False
        facts = json.loads(entry["facts"])
        page.cached_html, page.cached_search_entries = entry["html"], facts["search"]
        page.meta = {**page.meta, "template": _NO_TEMPLATE, "search": {"exclude": True}}
        page.present_anchor_ids = set(facts["anchors"])
        return True

    def _render(self, page: DeferredPage) -> None:
        """Converts a page's Markdown to HTML, as MkDocs would have done."""
        Page.read_source(page, self._config)
        Page.render(page, self._config, self._files)
        note_anchors(page, page.content or "")

    def _render_into_the_cache(self, pages: Sequence[DeferredPage], env: Environment) -> None:
        """Renders pages on several cores. Each worker runs MkDocs' steps for a page, and `finish` caches the result."""
        all_pages, batches = self._files.documentation_pages(), in_batches(pages)

        def build(number: int) -> None:
            for page in batches[number]:
                self._render(page)
            for page in batches[number]:
                mkdocs_build._build_page(page, self._config, all_pages, self._nav, env)

        list(work_through(build, range(len(batches)), "Rendering", pays_from=_WORKERS_PAY_FROM // BATCH))
        for page in pages:
            page.is_written = True

    def finish(self, page: DeferredPage, rendered: str) -> str:
        """Returns a page's final HTML and caches it if it is new, or returns "" if the page need not be written.

        The page then drops its text, because a large catalogue would otherwise fill the memory.
        """
        search_entries = _search_entries(self._config)
        search_entries += page.cached_search_entries
        if page.cached_html is None:
            html = rendered
            own = takewhile(lambda entry: entry["location"].partition("#")[0] == page.url, reversed(search_entries))
            facts = {"search": list(own)[::-1], "anchors": sorted(page.present_anchor_ids or ())}
            self._cache.put(page.key, {"facts": json.dumps(facts).encode(), "html": html.encode()})
        elif page.is_written or (
            self._staging and self._staging.keep_if_unchanged(page.file.dest_uri, page.cached_html)
        ):
            html = ""
            _SKIPPED_ON_PURPOSE.page = page.file.src_uri
        else:
            html = page.cached_html.decode()
        page.content = page.markdown = ""
        page.cached_html = None
        return html

    def drop_unused_entries(self) -> None:
        """Deletes the cached pages that this build has not used."""
        self._cache.keep_only(self._used)


def start(
    cache: Cache,
    config: MkDocsConfig,
    nav: Navigation,
    files: Files,
    staging: Staging | None,
    is_reusable: Callable[[str], bool],
) -> PageReuse | None:
    """Takes the rendering of the reusable pages over from MkDocs. Returns None if reusing pages is not safe."""
    if not (_mkdocs_builds_pages_as_expected() and _search_works_as_expected(config) and _is_self_contained(config)):
        return None
    try:
        reuse = PageReuse(cache, config, nav, files, staging)
    except NoKeyError:
        return None
    in_nav = {page.file.src_uri for page in nav.pages}
    for file in files.documentation_pages():
        if not is_reusable(file.src_uri):
            continue
        if file.src_uri not in in_nav:
            DeferredPage(None, file, config)
        elif file.page and file.content_bytes.startswith(b"---\ntitle:"):
            file.page.__class__ = _DeferredPageInNav  # the navigation holds this very object
    return reuse


def _mkdocs_builds_pages_as_expected() -> bool:
    """Says whether MkDocs still has its private function `_build_page`, with the parameters that it has in 1.6."""
    build_page = getattr(mkdocs_build, "_build_page", None)
    return callable(build_page) and list(inspect.signature(build_page).parameters) == _BUILD_PAGE_PARAMETERS


def _search_entries(config: MkDocsConfig) -> list[dict[str, Any]]:
    """Returns the list in which Material's search plugin collects its entries, or an empty list without a search."""
    plugin: Any = config.plugins.get(_SEARCH)
    return plugin.search_index.entries if plugin and plugin.config.get("enabled", True) else []


def _search_works_as_expected(config: MkDocsConfig) -> bool:
    """Says whether Material's search plugin still keeps its entries where `_search_entries` looks for them."""
    try:
        return isinstance(_search_entries(config), list)
    except AttributeError:
        return False


def _is_self_contained(config: MkDocsConfig) -> bool:
    """Says whether the site uses only a theme, plugins and extensions whose effect the cache key covers."""
    return (
        config.theme.name == "material"
        and not config.theme.custom_dir
        and all(name in _KNOWN_PLUGINS for name in config.plugins)
        and all(name in _BUILT_IN_EXTENSIONS or _is_known(name) for name in config.markdown_extensions)
        and not config.mdx_configs.get("pymdownx.snippets", {}).get("auto_append")
    )


def _is_known(module: object) -> bool:
    """Says whether a module belongs to a package that is known not to read other files while rendering."""
    return isinstance(module, str) and module.partition(".")[0] in _KNOWN_PACKAGES


def _as_data(value: object) -> object:
    """Converts a setting of MkDocs to data for the cache key.

    A function of a known library is represented by its name, because the key includes the library's version.
    """
    if isinstance(value, date) or type(value).__name__ == "Locale":  # MkDocs has two classes of that name
        return str(value)
    if isinstance(value, PathLike):  # `!relative`
        return getattr(value, "suffix", "")
    if isinstance(value, partial):
        return value.func, value.args, value.keywords
    if isinstance(value, FunctionType) and _is_known(value.__module__) and not value.__closure__:
        return value.__module__, value.__qualname__
    raise NoKeyError(value)


def _navigation_outline(items: Iterable[StructureItem]) -> list[object]:
    """Returns the titles, addresses and metadata of the navigation, which appear on every page."""
    return [
        (
            item.title,
            getattr(item, "url", None),
            getattr(item, "meta", None),
            _navigation_outline(getattr(item, "children", None) or ()),
        )
        for item in items
    ]
