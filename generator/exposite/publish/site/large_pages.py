"""Divides the page of a very large device, so that no page is too large for a browser.

A "fold" is a `<details>` element that the reader can open. Every heading stays on the main page. Large folds, and if
necessary whole sections, move to part pages. The main page links to each part and keeps the part's anchors beside that
link, from where the site's script follows them.
"""

import html
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple
from urllib.parse import unquote

MAIN_PAGE = "index.md"
MOST_CHARACTERS = 900_000
"""The most Markdown on one page. As HTML, it is up to four times as large."""

_STAGES = ((10_000, math.inf), (10_000, 10_000), (500, 500))
"""The lengths above which a fold and a section are moved. Each stage is tried only if the one before is not enough."""
_FRAME_LINE = re.compile(r"^(#{2,3} .*|</?section\b.*|<nav\b.*)\n", re.MULTILINE)
_OPENING_TAG = re.compile(r"<(details|div|figure)\b")
_CLOSING_TAG = re.compile(r"</(?:details|div|figure)>$")
_ID = re.compile(r' id="([^"]+)"')
_LINK_WITHIN_PAGE = re.compile(r"\]\(#([^)]+)\)")
_TAG_OR_HEADING_MARK = re.compile(r"<[^>]*>|^#+ | \{#[^}]*\}$")


class Part(NamedTuple):
    """Content that has moved to a page of its own. `title` and `body` are Markdown."""

    name: str
    title: str
    body: str


def divide(markdown: str) -> tuple[str, list[Part]]:
    """Returns the main page and its parts. A page of ordinary size is returned as it is, without parts."""
    if len(markdown) <= MOST_CHARACTERS:
        return markdown, []
    for longest_fold, longest_section in _STAGES:
        main, parts = _move_out(markdown, longest_fold, longest_section)
        if len(main) <= MOST_CHARACTERS:
            break
    page_of = {html.unescape(anchor): part.name for part in parts for anchor in _ID.findall(part.body)}
    for part in parts:
        anchors = "".join(f'<a id="{anchor}"></a>' for anchor in _ID.findall(part.body))
        main = main.replace(f"]({part.name})</p>", f"]({part.name}){anchors}</p>")
    return _relinked(main, MAIN_PAGE, page_of), [
        part._replace(body=_relinked(part.body, part.name, page_of)) for part in parts
    ]


def _move_out(markdown: str, longest_fold: float, longest_section: float) -> tuple[str, list[Part]]:
    """Moves the folds and sections above the given lengths to parts, and returns the main page and these parts."""
    first_screen, *rest = _FRAME_LINE.split(markdown)
    main, chapter = [first_screen], ""
    parts: list[Part] = []
    for frame_line, body in zip(rest[::2], rest[1::2], strict=True):
        main.append(f"{frame_line}\n")
        if not frame_line.startswith("#") or body.count("<div") != body.count("</div>"):
            main.append(body)
            continue
        heading = _TAG_OR_HEADING_MARK.sub("", frame_line)
        chapter = heading if frame_line.startswith("## ") else chapter
        place = heading if heading == chapter else f"{chapter} · {heading}"
        kept, moved = _without_long_folds(body, longest_fold)
        if len(kept) > longest_section:
            kept, moved = "", [("", kept), *moved]
        main.append(f"{kept}\n")
        for fold_title, content in moved:
            pieces = list(_cut_into_pages(content))
            for number, piece in enumerate(pieces, 1):
                count = f" ({number} of {len(pieces)})" if len(pieces) > 1 else ""
                title = f"{place} · {fold_title}" if fold_title else place
                parts.append(Part(f"part-{len(parts) + 1}.md", title + count, piece))
                link = f"[{fold_title or heading}{count}]({parts[-1].name})"
                main.append(f'<p class="moved">On a separate page: {link}</p>\n\n')
    return "".join(main), parts


def _without_long_folds(body: str, longest: float) -> tuple[str, list[tuple[str, str]]]:
    """Returns a section without its long folds, and the title and content of each of those folds, opened."""
    kept, moved, depth = [], [], 0
    block: list[str] = []
    for line in body.split("\n"):
        block.append(line)
        depth += _change_of_depth(line)
        if depth == 0:
            text = "\n".join(block)
            if len(text) > longest and text.startswith("<details"):
                opened = text if block[0].endswith(" open>") else text.replace(">", " open>", 1)
                moved.append((_TAG_OR_HEADING_MARK.sub("", block[1]), opened))
            else:
                kept.append(text)
            block = []
    return "\n".join(kept + block), moved


def _change_of_depth(line: str) -> int:
    """Returns 1 if the line opens a fold or another container, -1 if it closes one, and 0 for both or neither."""
    return bool(_OPENING_TAG.match(line)) - bool(_CLOSING_TAG.search(line))


def _cut_into_pages(content: str) -> Iterator[str]:
    """Cuts content into pieces that each fit on a page, between two derivations where that is possible.

    Each piece opens the folds again that were open at the cut, and repeats the head of a table that was cut.
    """
    lines: list[str] = []
    open_folds: list[list[str]] = []
    table_head: list[str] = []
    length = 0
    for line in content.split("\n"):
        is_row = line.startswith("| ") and len(table_head) == 4
        at_a_derivation = line.startswith('<details class="derivation"') and length > 0.8 * MOST_CHARACTERS
        if at_a_derivation or (length > MOST_CHARACTERS and (is_row or line.startswith("<p"))):
            yield "\n".join([*lines, "", *["</details>"] * len(open_folds)])
            lines = [*_reopened(open_folds), "", *(table_head if is_row else ())]
            length = 0
        if line.startswith("<details"):
            open_folds.append([line])
        elif line.startswith("<summary"):
            open_folds[-1].append(line)
        elif line == "</details>":
            open_folds.pop()
        elif line.startswith("<!-- table"):
            table_head = []
        if len(table_head) < 4:  # the comment, a blank line, the column titles and the rule below them
            table_head.append(line)
        lines.append(line)
        length += len(line) + 1
    yield "\n".join(lines)


def _reopened(folds: Sequence[Sequence[str]]) -> list[str]:
    """Returns the lines that open these folds again, without their anchors, which stay with the first piece."""
    return [_ID.sub("", line) for fold in folds for line in fold]


def _relinked(markdown: str, own_page: str, page_of: Mapping[str, str]) -> str:
    """Makes each link within the page lead to the page that now has its anchor."""

    def link(match: re.Match[str]) -> str:
        page = page_of.get(unquote(match[1]), MAIN_PAGE)
        return match[0] if page == own_page else f"]({page}#{match[1]})"

    return _LINK_WITHIN_PAGE.sub(link, markdown)
