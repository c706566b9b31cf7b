"""The Python-Markdown extension `exposite`: LaTeX between dollar signs becomes MathML at build time.

On generated pages it also renders tables and lines of HTML itself. They hold only what `markdown_writer` writes, and
the general parser would take many times longer over them.
"""

import html
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import takewhile
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.extensions.attr_list import AttrListTreeprocessor
from markdown.inlinepatterns import InlineProcessor
from markdown.preprocessors import Preprocessor

from exposite.publish.site.mathml import generated_mathml, mathml

GENERATED = "<!-- Written by Exposite. Edit the device file, not this page. -->"

_TABLE = re.compile(r"<!-- table: ([\w-]+) -->")
_BLOCK_HTML = re.compile(r"</?(?:div|details|summary|figure|figcaption|svg|p|ul|blockquote)\b")
_INLINE = re.compile(r"\$([^$]+)\$|\*\*([^*]+)\*\*|\[([^\]]*)\]\(([^)]*)\)")
# As in Pandoc, "$5 and $10" is not a formula.
_MATH = r"(?<![\\$])(?:\$\$([^$]+)\$\$|\$(?!\s)([^$\n]+?)(?<![\s\\])\$(?!\d))"


def _inline(match: re.Match[str]) -> str:
    if match[1]:
        return generated_mathml(match[1])
    if match[2]:
        return f"<b>{match[2]}</b>"
    return f'<a href="{re.sub(r"[.]md(?=#|$)", ".html", match[4])}">{match[3]}</a>'


@lru_cache(maxsize=8192)
def _cell(markdown: str) -> str:
    return _INLINE.sub(_inline, markdown)


def _table(kind: str, lines: list[str]) -> str:
    header, *rows = (line[2:-2].split(" | ") for line in (lines[0], *lines[2:]))
    classes = [' class="r"' if rule.endswith(":") else "" for rule in lines[1].strip("|").split("|")]

    def row(cells: list[str], tag: str) -> str:
        return (
            "<tr>"
            + "".join([f"<{tag}{c}>{_cell(cell)}</{tag}>" for c, cell in zip(classes, cells, strict=True)])
            + "</tr>"
        )

    body = "\n".join([row(cells, "td") for cells in rows])
    head = f"<thead>{row(header, 'th')}</thead>" if any(header) else ""
    table = f'<table class="{kind}">{head}<tbody>{body}</tbody></table>'
    return f'<div class="scroll" tabindex="0">{table}</div>'


class _GeneratedBlocks(Preprocessor):
    generated = False
    """Whether the page at hand is one of Exposite's."""

    def run(self, lines: list[str]) -> list[str]:
        self.generated = GENERATED in lines[:12]
        return list(self._rendered(iter(lines))) if self.generated else lines

    def _rendered(self, lines: Iterator[str]) -> Iterator[str]:
        ready: list[str] = []
        for line in lines:
            if match := _TABLE.fullmatch(line):
                next(lines)
                ready.append(_table(match[1], list(takewhile(bool, lines))))
            elif _BLOCK_HTML.match(line):
                ready.append(_cell(line) if line.startswith(("<p", "<summary", "<ul")) else line)
            elif line != GENERATED:
                if line and ready:
                    yield from self._stashed(ready)
                yield line
        yield from self._stashed(ready)

    def _stashed(self, ready: list[str]) -> list[str]:
        placeholder = self.md.htmlStash.store("\n".join(ready)) if ready else ""
        ready.clear()
        return ["", placeholder, ""]


class _Math(InlineProcessor):
    def __init__(self, md: Markdown, applies: Callable[[], bool]) -> None:
        super().__init__(_MATH, md)
        self._applies = applies

    def handleMatch(self, m: re.Match[str], data: str) -> tuple[str | None, int | None, int | None]:  # type: ignore[override]
        if not self._applies():
            return None, None, None
        try:
            markup = mathml(m[1] or m[2], block=bool(m[1]))
        except Exception:  # the converter's errors share no base class; a broken formula shows as typed
            markup = f"<code>{html.escape(m[0])}</code>"
        return self.md.htmlStash.store(markup), m.start(), m.end()


class _GeneratedAttributes(AttrListTreeprocessor):
    """`{#id}` behind a heading, in a site whose own pages do without `attr_list`."""

    def __init__(self, md: Markdown, page: _GeneratedBlocks) -> None:
        super().__init__(md)
        self._page = page

    def run(self, doc: Element) -> None:
        if self._page.generated and "attr_list" not in self.md.treeprocessors:
            super().run(doc)


class ExpositeExtension(Extension):
    def __init__(self, **options: object) -> None:
        self.config = {"own_pages": [True, "Whether dollar signs make formulas in the site's own pages too"]}
        super().__init__(**options)

    def extendMarkdown(self, md: Markdown) -> None:
        page, own_pages = _GeneratedBlocks(md), self.getConfig("own_pages")
        md.preprocessors.register(page, "exposite-blocks", 29)  # after whitespace, before raw HTML
        md.treeprocessors.register(_GeneratedAttributes(md, page), "exposite-attributes", 8)  # where attr_list is
        # After code and before escapes. Arithmatex, at 189, gets the site's own formulas and none of ours.
        md.inlinePatterns.register(_Math(md, lambda: page.generated), "exposite-generated-math", 189.5)
        if own_pages:
            md.inlinePatterns.register(_Math(md, lambda: not page.generated), "exposite-math", 185)
