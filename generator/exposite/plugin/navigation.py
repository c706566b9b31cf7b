"""Adds the generated pages to the site's navigation, so that a new page needs no edit of mkdocs.yml."""

import posixpath
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import StructureItem
from mkdocs.structure.files import Files, InclusionLevel
from mkdocs.structure.nav import Navigation, Section
from mkdocs.structure.pages import Page

SECTION = "RF exposure"

Nav = list[Any]
"""The `nav` of mkdocs.yml. An item is a path, or a map of one title to a path or to another such list."""


class _NavigationPlace(NamedTuple):
    """Where a page is listed in the navigation: the list that holds it, its position there, and its path."""

    section: Nav
    position: int
    target: str


def complete(config: MkDocsConfig, files: Files, generated: Collection[str], path: str) -> None:
    """Adds each generated page that a site's own `nav` lacks to that `nav`, unless `not_in_nav` names the page."""
    if not isinstance(config.nav, list):
        return
    listed = {place.target for place in _places(config.nav)}
    pages = {file.src_uri for file in files.documentation_pages() if file.inclusion == InclusionLevel.INCLUDED}
    missing = [name for name in generated if name in pages and name not in listed]
    for name in sorted(missing, key=lambda name: (name.count("/"), posixpath.basename(name) != "index.md")):
        _add_page(config.nav, name, generated, path)


def _add_page(nav: Nav, name: str, generated: Collection[str], path: str) -> None:
    """Lists a page after the last generated page of its folder, or else in a new section."""
    folder = posixpath.dirname(name)
    if place := _last_generated_entry(nav, folder, generated):
        place.section.insert(place.position + 1, name)
    elif folder == path.rstrip("/"):
        nav.insert(len(nav) if path else 0, {SECTION: [name]} if path else name)
    elif place := _last_generated_entry(nav, path.rstrip("/"), generated):
        place.section.insert(place.position + 1, {posixpath.basename(folder).capitalize(): [name]})
    else:
        nav.append({posixpath.basename(folder).capitalize(): [name]})


def _last_generated_entry(nav: Nav, folder: str, generated: Collection[str]) -> _NavigationPlace | None:
    """Finds where the last generated page of a folder is listed, so that more pages can follow it.

    If a single titled entry stands for the whole folder, as `Rules: rules/index.md` does, it is turned into a section
    first.
    """
    places = [
        place for place in _places(nav) if place.target in generated and posixpath.dirname(place.target) == folder
    ]
    if not places:
        return None
    section, position, target = places[-1]
    among_others = any(not place.target.startswith(f"{folder}/") for place in _places(section))
    if folder and len(places) == 1 and among_others and isinstance(section[position], dict):
        (title,) = section[position]
        section[position] = {title: [target]}
        return _NavigationPlace(section[position][title], 0, target)
    return places[-1]


def _places(section: Nav) -> Iterator[_NavigationPlace]:
    """Yields the place of every page in a section of the navigation and in its subsections."""
    for position, item in enumerate(section):
        for value in item.values() if isinstance(item, dict) else [item]:
            if isinstance(value, str):
                yield _NavigationPlace(section, position, posixpath.normpath(value).lstrip("/"))
            elif isinstance(value, list):
                yield from _places(value)


def name_the_section(nav: Navigation, path: str) -> None:
    """Gives Exposite's section its title in a site without a `nav`, where MkDocs would call it "Rf exposure"."""

    def visit(items: Collection[StructureItem]) -> None:
        for section in (item for item in items if isinstance(item, Section)):
            if any(isinstance(child, Page) and child.file.src_uri == f"{path}index.md" for child in section.children):
                section.title = SECTION
            visit(section.children)

    visit(nav.items)
