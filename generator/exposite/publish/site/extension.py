"""The Python-Markdown extension `exposite`: LaTeX between dollar signs becomes MathML at build time.

On generated pages it also renders tables and lines of HTML itself. They hold only what `markdown_writer` writes, and
the general parser would take many times longer over them.
"""

import html
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile

from markdown import Extension, Markdown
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
    table = f'<table class="{kind}"><thead>{row(header, "th")}</thead><tbody>{body}</tbody></table>'
    return f'<div class="scroll" tabindex="0">{table}</div>'


class _GeneratedBlocks(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        return list(self._rendered(iter(lines))) if GENERATED in lines[:12] else lines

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
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[str, int, int]:  # type: ignore[override]
        try:
            markup = mathml(m[1] or m[2], block=bool(m[1]))
        except Exception:  # the converter's errors share no base class; a broken formula shows as typed
            markup = f"<code>{html.escape(m[0])}</code>"
        return self.md.htmlStash.store(markup), m.start(), m.end()


class ExpositeExtension(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.preprocessors.register(_GeneratedBlocks(md), "exposite-blocks", 29)  # after whitespace, before raw HTML
        md.inlinePatterns.register(_Math(_MATH, md), "exposite-math", 185)  # after code, before escapes
