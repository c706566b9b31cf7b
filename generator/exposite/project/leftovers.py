"""Finds files that would keep a draft, or a device that is gone, on the published site.

A build removes the files that it knows it wrote. Any other file is never deleted, because it may be the user's work.
If such a file belongs to a device that must not be published, the build stops and names it.
"""

import json
import os
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from exposite.problems import InputError, Problem, listed
from exposite.project.drafts import Draft, as_words, text_of
from exposite.project.owned import is_generated_page
from exposite.project.site_config import Site
from exposite.project.updating import file_names
from exposite.reading.files import shown

_RESULTS = "results.json"
_MOST_PROBLEMS = 20


def refuse_leftovers_in_docs(site: Site, generated: Collection[str], drafts: Collection[Draft]) -> None:
    """Raises an error if the docs folder holds a file of a draft or a removed device that would be published."""
    others = sorted(file_names(site.docs).difference(generated))
    published = [name for name in others if site.publishes(name)]
    _raise_if_any([
        *_in_folders_of_drafts(site.docs, published, drafts),
        *_old_device_folders(site.docs, others, site.path),
        *_files_that_list_drafts(site.docs, published, drafts),
        *_exhibits_of_drafts(site.docs, published, drafts),
        *_drafts_in_navigation(site, drafts),
        *_sources_of_drafts(site.docs, published, drafts),
    ])  # fmt: skip


def refuse_leftovers_in_site(
    site: Site, folder: Path, built: Collection[str], kept: Collection[str], drafts: Collection[Draft]
) -> None:
    """Raises an error if the finished site would hold a file of a draft or of a removed device.

    `built` names the files of this build, and `kept` the other files that stay in the site's `folder`.
    """
    _raise_if_any([
        *_in_folders_of_drafts(folder, sorted([*built, *kept]), drafts),
        *_old_device_folders(folder, sorted(kept), site.path),
        *_files_that_list_drafts(folder, sorted(kept), drafts),
        *_exhibits_of_drafts(folder, sorted(kept), drafts),
    ])  # fmt: skip


def _raise_if_any(problems: Iterable[Problem]) -> None:
    """Raises the problems, if there are any. Each path is named once, and nothing is named inside a named folder."""
    by_path: dict[Path, Problem] = {}
    for problem in problems:
        by_path.setdefault(Path(problem.path), problem)
    outermost = [problem for path, problem in by_path.items() if by_path.keys().isdisjoint(path.parents)]
    if outermost:
        raise InputError(outermost[:_MOST_PROBLEMS])


def _in_folders_of_drafts(top: Path, names: Iterable[str], drafts: Collection[Draft]) -> Iterator[Problem]:
    """Reports each draft's folder that holds files, wherever it lies, since the site's `path` may have changed."""
    if not drafts:
        return
    by_folder = {draft.folder.casefold(): draft for draft in drafts}
    pattern = re.compile(f"(?:^|/)({'|'.join(map(re.escape, by_folder))})", re.IGNORECASE)
    contents: dict[tuple[str, Draft], list[str]] = {}
    for name in names:
        if match := pattern.search(name):
            contents.setdefault((name[: match.end()], by_folder[match[1].casefold()]), []).append(name[match.end() :])
    for (folder, draft), inside in contents.items():
        message = (
            f"{draft.name} is a draft, but this folder would keep it on the site ({listed(inside, most=4)}); "
            "delete the folder, or move it elsewhere if it holds your own work"
        )
        yield Problem(shown(top / folder), 1, 1, message)


def _old_device_folders(top: Path, names: Iterable[str], path: str) -> Iterator[Problem]:
    """Reports the folder of each device or release that an earlier build wrote, and that this build does not know."""
    pattern = re.compile(rf"({re.escape(path)}devices/[^/]+/(?:releases/[^/]+/)?)({_RESULTS}|index\.md|history\.md)")
    for match in filter(None, map(pattern.fullmatch, names)):
        file = top / match[0]
        if _device_ids_in_results(file) if match[2] == _RESULTS else is_generated_page(file):
            message = (
                "an earlier build wrote this folder for a device or release that is no longer published, and the "
                "site would still show it; move any files of your own out of the folder, and delete it"
            )
            yield Problem(shown(top / match[1]), 1, 1, message)


def _files_that_list_drafts(top: Path, names: Iterable[str], drafts: Collection[Draft]) -> Iterator[Problem]:
    """Reports each copy of a catalogue or of its results that has a draft, and each page that links to a draft."""
    for name in names if drafts else ():
        text = text_of(top / name)
        ids = _device_ids_in_results(top / name) if '"verdict"' in text else set(_ids_in_csv(text))
        for draft in drafts:
            if draft.name in ids or draft.folder in text:
                message = (
                    f"{draft.name} is a draft, but this file lists it or links to it, and would be on the site; delete "
                    "the file if it is a copy from an earlier build, or else take the draft out of it"
                )
                yield Problem(shown(top / name), 1, 1, message)


def _ids_in_csv(text: str) -> list[str]:
    """Returns the ids in a copy of results.csv, also if Excel has saved it with semicolons."""
    return re.findall(r"^([^,;\n]+)[,;]", text, re.MULTILINE) if re.match("device[,;]name[,;]model", text) else []


def _exhibits_of_drafts(top: Path, names: Iterable[str], drafts: Collection[Draft]) -> Iterator[Problem]:
    """Reports the files that `exposite export` has written for a draft, which have the product's name."""
    for name in names if drafts else ():
        product, is_exhibit, _ = name.rpartition("/")[2].partition("_RF-Exposure")
        for draft in drafts if is_exhibit else ():
            if any(as_words(product).startswith(words) for words in draft.product_names):
                message = f"{draft.name} is a draft, but this exhibit of it would be on the site; move it elsewhere"
                yield Problem(shown(top / name), 1, 1, message)


def _drafts_in_navigation(site: Site, drafts: Collection[Draft]) -> Iterator[Problem]:
    """Reports a draft in `nav`. MkDocs keeps an entry whose page is missing, and prints it on every page."""
    for draft in drafts:
        if draft.folder in site.navigation:
            message = f"{draft.name} is a draft, but `nav` would show it on every page; remove its entry from `nav`"
            yield Problem(shown(site.config_file), 1, 1, message)


def _sources_of_drafts(docs: Path, names: Iterable[str], drafts: Collection[Draft]) -> Iterator[Problem]:
    """Reports a draft's figure or device file that lies in the docs folder, or that a link there leads to."""
    owners = {path: draft for draft in drafts for path in draft.files}
    for name in names if owners else ():
        if draft := owners.get(os.path.realpath(docs / name)):
            message = (
                f"{draft.name} is a draft, but this file of it would be published with your own pages; add the file "
                "to `draft_docs` in mkdocs.yml, or keep the draft's figures in the folder devices"
            )
            yield Problem(shown(docs / name), 1, 1, message)


def _device_ids_in_results(results: Path) -> set[str]:
    """Returns the ids of the devices in a results file. A file of any other kind has none."""
    with suppress(OSError, ValueError, TypeError, KeyError):
        return {device["id"] for device in json.loads(results.read_bytes())["devices"] if "verdict" in device}
    return set()
