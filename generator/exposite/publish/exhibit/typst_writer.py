"""Writes content as Typst source. Text is written as string literals, which Typst never reads as markup."""

import re
from collections.abc import Sequence

from exposite.assess.results import passes
from exposite.calc.expr import Aggregate
from exposite.calc.notation import TYPST
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Math, Strong, Table
from exposite.publish.exhibit import table_layout
from exposite.publish.sentences.conclusion import WORDS

_SPECIAL = re.compile(r'[\\"\x00-\x1f\x7f-\x9f]')
_MAY_NOT_FIT = 50


def string(text: str) -> str:
    """Returns a Typst string literal. Control characters become spaces."""
    return '"' + _SPECIAL.sub(lambda match: "\\" + match[0] if match[0] in '\\"' else " ", text) + '"'


def paragraphs(text: str) -> str:
    """Writes a text whose paragraphs are separated by empty lines."""
    parts = (part.strip() for part in re.split(r"\n\s*\n", text))
    return "\n\n".join("#linebreak()".join(inline(line) for line in part.split("\n")) for part in parts if part)


def inline(cell: Cell) -> str:
    """Writes the content of a table cell or of a line of text."""
    if isinstance(cell, str):
        return f"#{string(cell)};" if cell else ""
    if isinstance(cell, Math):
        written = cell.written(TYPST)
        if isinstance(cell.content, Aggregate):  # a long sum breaks across lines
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
    """Writes a table as a call of a function in `exhibit-style.typ`."""

    def cells(row: Sequence[Cell]) -> str:
        return "".join(f"[{inline(cell)}], " for cell in row)

    if content.kind == "formulas":
        return "#formulas(" + "".join(f"({cells(row)}), " for row in content.rows) + ")"
    align = "".join("right, " if side == "r" else "left, " for side in content.align.ljust(len(content.rows[0]), "l"))
    size_pt, widths = table_layout.layout(content)
    columns = "".join(f"{width:.2f}fr, " for width in widths)
    glued = "".join(f"{count}, " for count in table_layout.glued(content))
    layout = f"{string(content.kind)}, {string(content.caption)}, {size_pt:.2f}pt, ({columns}), ({align}), ({glued})"
    body = "\n".join(map(cells, content.rows))
    return f"#data({layout}, ({cells(content.header)}),\n{body})"
