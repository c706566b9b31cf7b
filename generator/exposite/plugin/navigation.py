"""Generated pages find their place in the navigation, so that a new one needs no edit of mkdocs.yml."""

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
"""As in mkdocs.yml. An item is a path, or a map of one title to a path or to another such list."""


class _NavigationPlace(NamedTuple):
    section: Nav
    position: int
    target: str


def complete(config: MkDocsConfig, files: Files, generated: Collection[str], path: str) -> None:
    """Adds to a hand-written `nav` each generated page that it lacks, unless `not_in_nav` names it."""
    if not isinstance(config.nav, list):
        return
    listed = {place.target for place in _places(config.nav)}
    pages = {file.src_uri for file in files.documentation_pages() if file.inclusion == InclusionLevel.INCLUDED}
    missing = [name for name in generated if name in pages and name not in listed]
    for name in sorted(missing, key=lambda name: (name.count("/"), posixpath.basename(name) != "index.md")):
        _add(config.nav, name, generated, path)


def _add(nav: Nav, name: str, generated: Collection[str], path: str) -> None:
    """Behind the last generated page of its own folder, or else in a new section."""
    folder = posixpath.dirname(name)
    if place := _last_of(nav, folder, generated):
        place.section.insert(place.position + 1, name)
    elif folder == path.rstrip("/"):
        nav.insert(len(nav) if path else 0, {SECTION: [name]} if path else name)
    elif place := _last_of(nav, path.rstrip("/"), generated):
        place.section.insert(place.position + 1, {posixpath.basename(folder).capitalize(): [name]})
    else:
        nav.append({posixpath.basename(folder).capitalize(): [name]})


def _last_of(nav: Nav, folder: str, generated: Collection[str]) -> _NavigationPlace | None:
    """An entry that stands for its whole folder among other things, as `Rules: rules/index.md`, becomes a section."""
    places = [each for each in _places(nav) if each.target in generated and posixpath.dirname(each.target) == folder]
    if not places:
        return None
    section, position, target = places[-1]
    among_others = any(not each.target.startswith(f"{folder}/") for each in _places(section))
    if folder and len(places) == 1 and among_others and isinstance(section[position], dict):
        (title,) = section[position]
        section[position] = {title: [target]}
        return _NavigationPlace(section[position][title], 0, target)
    return places[-1]


def _places(section: Nav) -> Iterator[_NavigationPlace]:
    for position, item in enumerate(section):
        for value in item.values() if isinstance(item, dict) else [item]:
            if isinstance(value, str):
                yield _NavigationPlace(section, position, posixpath.normpath(value).lstrip("/"))
            elif isinstance(value, list):
                yield from _places(value)


def name_the_section(nav: Navigation, path: str) -> None:
    """Without a `nav`, MkDocs would name it after the folder: Rf exposure."""

    def visit(items: Collection[StructureItem]) -> None:
        for section in (item for item in items if isinstance(item, Section)):
            if any(isinstance(each, Page) and each.file.src_uri == f"{path}index.md" for each in section.children):
                section.title = SECTION
            visit(section.children)

    visit(nav.items)
