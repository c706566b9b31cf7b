"""Content as Typst. Text goes in as string literals, which Typst never reads as markup."""

import re
from collections.abc import Sequence

from exposite.assess.results import passes
from exposite.calc.expr import Over
from exposite.calc.notation import TYPST
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Math, Strong, Table
from exposite.publish.sentences.conclusion import WORDS

_SPECIAL = re.compile(r'[\\"\x00-\x1f\x7f-\x9f]')
_MAY_NOT_FIT = 50
_ROWS_KEPT_TOGETHER = 10
_FIXED_WIDTHS = {"steps": (21, 27, 32, 20), "pairs": (24, 76), "formulas": (30, 40, 30)}


def string(text: str) -> str:
    return '"' + _SPECIAL.sub(lambda match: "\\" + match[0] if match[0] in '\\"' else " ", text) + '"'


def paragraphs(text: str) -> str:
    parts = (part.strip() for part in re.split(r"\n\s*\n", text))
    return "\n\n".join("#linebreak()".join(inline(line) for line in part.split("\n")) for part in parts if part)


def inline(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"#{string(cell)};" if cell else ""
    if isinstance(cell, Math):
        written = cell.written(TYPST)
        if isinstance(cell.content, Over):  # a long sum breaks across lines
            return f"${written}$"
        return f"#fit($display({written})$);" if len(written) > _MAY_NOT_FIT else f"$display({written})$"
    if isinstance(cell, tuple):
        return "".join(map(inline, cell))
    if isinstance(cell, Link | Code):
        return inline(cell.text)
    if isinstance(cell, Strong):
        return f"#strong({string(cell.text)});"
    if isinstance(cell, Badge):
        return f"#verdict({string(WORDS[cell.verdict])}, {str(passes(cell.verdict)).lower()});"
    assert isinstance(cell, Break)
    return "#linebreak();"


def table(content: Table) -> str:
    def cells(row: Sequence[Cell]) -> str:
        return "".join(f"[{inline(cell)}], " for cell in row)

    align = "".join("right, " if side == "r" else "left, " for side in content.align.ljust(len(content.rows[0]), "l"))
    widths = _FIXED_WIDTHS.get(content.kind) or map(_width, content.header, zip(*content.rows, strict=True))
    columns = "".join(f"{width:.1f}fr, " for width in widths)
    body = "\n".join(map(cells, content.rows))
    layout = f"{string(content.kind)}, {string(content.caption)}, ({columns}), ({align})"
    whole = len(content.rows) <= _ROWS_KEPT_TOGETHER and len(body) < 4000
    return f"#data({layout}, {str(whole).lower()}, ({cells(content.header)}),\n{body})"


def _width(title: Cell, column: Sequence[Cell]) -> float:
    """In characters: room for the longest word, and for more of the longest line as that grows."""
    lines = [line for cell in column for line in _plain(cell).split("\n")]
    longest_word = max((len(word) for text in (_plain(title), *lines) for word in text.split()), default=0)
    longest_line = max(map(len, lines))
    return 2 + max(min(longest_word, 15), min(longest_line, 12 + longest_line**0.7, 45))


def _plain(cell: Cell) -> str:
    if isinstance(cell, tuple):
        return "".join(map(_plain, cell))
    if isinstance(cell, Badge):
        return WORDS[cell.verdict].replace(" ", "\n") + "__"  # bold, and free to take two lines
    if isinstance(cell, Link | Code | Strong):
        return cell.text
    return cell if isinstance(cell, str) else "\n" if isinstance(cell, Break) else "_" * 12
