"""Protects the generated files from other plugins of a team's site, such as mkdocs-macros and mkdocs-static-i18n."""

from collections.abc import Collection
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from exposite.problems import refusal
from exposite.publish.site.extension import GENERATED
from exposite.reading.files import shown

I18N_PRIORITY = -100
"""The priority at which mkdocs-static-i18n handles the list of files."""


def turn_macros_off(page: Page) -> None:
    """Tells mkdocs-macros to leave a page alone. It would read the page's anchors and the user's text as Jinja2."""
    page.meta["render_macros"] = False


def refuse_if_replaced(page: Page, before: str, after: str, config: MkDocsConfig) -> None:
    """Raises an error if another plugin has put other text, such as an error message, in place of a generated page."""
    if GENERATED in before and GENERATED not in after:
        raise refusal(
            f"another plugin or a hook has replaced Exposite's page {page.file.src_uri}; set it up to leave the "
            "generated pages alone",
            shown(Path(config.config_file_path or "mkdocs.yml")),
        )


def hide_from_i18n(files: Files, generated: Collection[str], config: MkDocsConfig) -> list[File]:
    """Removes the generated files from the list and returns them, if the site uses mkdocs-static-i18n.

    That plugin would move them into a folder for each language, or drop them. They exist only in English and their
    addresses are cited, so they are put back afterwards, and every language links to the same files.
    """
    if "i18n" not in config.plugins:
        return []
    hidden = [file for file in files if file.src_uri in generated]
    for file in hidden:
        files.remove(file)
    return hidden


def keep_out_of_the_search(page: Page) -> None:
    """Keeps a page out of the search index, which already has the page from the build of the first language."""
    page.meta["search"] = {"exclude": True}


def as_first_built(page: Page, output: str) -> str:
    """Returns a page as the build of the first language wrote it, or `output` if this build has moved the page."""
    path = Path(page.file.abs_dest_path)
    return path.read_bytes().decode() if path.is_file() else output
