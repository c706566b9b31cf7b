"""Adds the site settings that the generated pages need, and adjusts the pages' HTML."""

import re

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from exposite.project.site_config import Site
from exposite.publish.site import assets
from exposite.publish.site.pages import NOT_SEARCHED

_EXTENSION = "exposite"
_STYLE, _SCRIPT = f"{assets.FOLDER}/exposite.css", f"{assets.FOLDER}/exposite.js"
_SEARCH_SCRIPT = f"{assets.FOLDER}/search.js"
"""It must run before the theme's own script, which Material ensures for the scripts that it calls polyfills."""
_ID = re.compile(r' id="([^"]+)"')
_INDENT = re.compile(r"\n\s+")


def configure(config: MkDocsConfig, site: Site) -> None:
    """Adds Exposite's Markdown extension, style sheet and script to the site's settings.

    Without a `path`, the whole site is Exposite's. With a `path`, nothing may change for the site's other pages.
    """
    if _EXTENSION not in config.markdown_extensions:
        config.markdown_extensions.append(_EXTENSION)
    if site.path:
        config.mdx_configs.setdefault(_EXTENSION, {}).setdefault("own_pages", False)
        # A mkdocs.yml that was written without a path names files that are no longer there.
        config.extra_css = [style for style in config.extra_css if style != _STYLE]
        config.extra_javascript = [script for script in config.extra_javascript if str(script) != _SCRIPT]
        return
    config.use_directory_urls = False
    if "attr_list" not in config.markdown_extensions:
        config.markdown_extensions.append("attr_list")
    if _STYLE not in config.extra_css:
        config.extra_css.append(_STYLE)
    if _SCRIPT not in map(str, config.extra_javascript):
        config.extra_javascript.append(_SCRIPT)
    if _SEARCH_SCRIPT not in config.extra.get("polyfills", ()):
        config.extra["polyfills"] = [*config.extra.get("polyfills", ()), _SEARCH_SCRIPT]


def with_assets(page: Page, config: MkDocsConfig, site: Site) -> str:
    """Returns a page's content with links to the style sheet and the script, unless the whole site loads them."""
    content, style, script = page.content or "", site.path + _STYLE, site.path + _SCRIPT
    if config.theme.name != "material":  # the style sheet goes by the class that Material puts around a page
        content = f'<div class="md-typeset">\n{content}\n</div>'
    if style not in config.extra_css:
        content = f'<link rel="stylesheet" href="{get_relative_url(style, page.url)}">\n{content}'
    if script not in map(str, config.extra_javascript):
        content = f'{content}\n<script src="{get_relative_url(script, page.url)}"></script>'
    if site.path:
        content = f'{content}\n<script src="{get_relative_url(site.path + _SEARCH_SCRIPT, page.url)}"></script>'
    return content


def keep_navigation_reachable(page: Page, config: MkDocsConfig) -> None:
    """Shows the sidebar on a wide page if the site has no tabs, since nothing else would lead to the other pages."""
    if "navigation.tabs" not in (config.theme.get("features") or ()) and "hide" in page.meta:
        page.meta["hide"] = [part for part in page.meta["hide"] if part != "navigation"]


def note_anchors(page: Page, html: str) -> None:
    """Tells MkDocs about the anchors in the extension's HTML. It would otherwise report links to them as dead."""
    page.present_anchor_ids = (page.present_anchor_ids or set()) | set(_ID.findall(html))


def split_at_search_limit(html: str) -> tuple[str, str]:
    """Splits a page's HTML into the part that the search indexes and the rest."""
    searched, marker, rest = html.partition(NOT_SEARCHED)
    return searched, marker + rest


def without_indentation(html: str) -> str:
    """Removes the theme's indentation, which is a third of a small page, unless the page has preformatted text."""
    return html if "<pre" in html else _INDENT.sub("\n", html)


def without_repository_request(html: str) -> str:
    """Stops Material from asking the git host for the repository's stars on every visit. The link stays."""
    return html.replace(' data-md-component="source"', "")
