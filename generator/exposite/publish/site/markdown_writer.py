"""Writes content as Markdown, with formulas in LaTeX."""

import html
import re
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import quote

from exposite.calc.notation import LATEX
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Math, Strong, Table
from exposite.publish.sentences.conclusion import WORDS

# These are the characters that some Markdown dialect or extension could act on. They are written as character
# references, which mean the same in every dialect.
_ACTIVE = re.compile(r"""[\\`*_\[\]<>&|${}#~^"@]|!(?=\S|$)|:(?=\S)|(?<=[=+])[=+]|^[-+=!?:%]|(?<=www)\.""")
_LIST_START = re.compile(r"^(\d+)([.)])(?= |$)")
_WEB_ADDRESS = re.compile(r"https?://")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@dataclass(slots=True)
class CssSpan(Strong):
    """Text that the site prints in a `<span>` with CSS classes. Any other writer prints it in bold type.

    The classes are not escaped, so they must never come from a user's text.
    """

    classes: str


@lru_cache(maxsize=8192)
def escape(text: str) -> str:
    """Escapes text as a single line in which no character is taken for Markdown or HTML."""
    line = _ACTIVE.sub(lambda match: f"&#{ord(match[0])};", _CONTROL.sub(" ", text))
    return _LIST_START.sub(lambda match: f"{match[1]}&#{ord(match[2])};", line)


def paragraphs(text: str) -> str:
    """Escapes text of several lines, and keeps its paragraphs and line breaks."""
    parts = (part.strip() for part in re.split(r"\n\s*\n", text))
    return "\n\n".join("<br>".join(escape(line.strip()) for line in part.split("\n")) for part in parts if part)


def inline(cell: Cell) -> str:
    """Writes a cell of content as one line of Markdown."""
    if isinstance(cell, str):
        return escape(cell)
    if isinstance(cell, Math):
        return f"${cell.written(LATEX)}$"
    if isinstance(cell, tuple):
        return "".join(map(inline, cell))
    if isinstance(cell, Link) and cell.download:
        return f'<a href="{quote(cell.target)}" download="{html.escape(cell.download)}">{escape(cell.text)}</a>'
    if isinstance(cell, Link):
        return f"[{escape(cell.text)}]({quote(cell.target, safe='/#:' if _WEB_ADDRESS.match(cell.target) else '/#')})"
    if isinstance(cell, CssSpan):
        return f'<span class="{cell.classes}">{escape(cell.text)}</span>'
    if isinstance(cell, Strong):
        return f"**{escape(cell.text)}**"
    if isinstance(cell, Code):
        return f"<code>{escape(cell.text)}</code>"
    if isinstance(cell, Badge):
        return f'<span class="verdict {escape(cell.verdict)}">{escape(WORDS.get(cell.verdict, cell.verdict))}</span>'
    assert isinstance(cell, Break)
    return "<br>"


def pipe_table(content: Table) -> str:
    """Writes a table as a plain Markdown table, without its caption."""
    header = content.header or [""] * len(content.rows[0])  # Markdown has no table without one
    rule = ["--:" if side == "r" else "---" for side in content.align.ljust(len(header), "l")]
    lines = [f"| {' | '.join(map(inline, row))} |" for row in (header, *content.rows)]
    lines.insert(1, f"|{'|'.join(rule)}|")
    return "\n".join(lines)


def captioned_table(content: Table) -> str:
    """Writes a table as Markdown, after its caption and a comment such as `<!-- table: steps -->`.

    The comment tells `extension.py` which kind of table it has to render.
    """
    caption = f'<p class="caption">{escape(content.caption)}</p>\n\n' if content.caption else ""
    return f"{caption}<!-- table: {content.kind} -->\n\n{pipe_table(content)}"
