"""Writes an exhibit as Typst source, which calls the functions of `exhibit-style.typ`.

Text is written as string literals, which Typst never reads as markup.
"""

import re
from collections.abc import Sequence

from exposite.assess.results import passes
from exposite.calc.expr import Aggregate
from exposite.calc.notation import TYPST
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Math, Strong, Table
from exposite.publish.exhibit import page_breaks, table_layout
from exposite.publish.exhibit.blocks import (
    END_OF_REPORT,
    FINGERPRINT_LABEL,
    Block,
    Bullets,
    Cover,
    Exhibit,
    Figures,
    Heading,
    Paragraph,
    Picture,
    Quotation,
    Remark,
    Signatures,
)
from exposite.publish.sentences.conclusion import WORDS

_SPECIAL = re.compile(r'[\\"\x00-\x1f\x7f-\x9f]')
_MAY_NOT_FIT = 50
STYLE_FILE = "exhibit-style.typ"


def source(exhibit: Exhibit) -> str:
    """Writes the whole exhibit. Each picture is on a line of its own, so that a warning of Typst can name it."""
    product, report = exhibit.header
    date = exhibit.date
    settings = {
        "title": string(exhibit.title),
        "product": string(product),
        "report": string(report),
        "footer": string(exhibit.footer),
        "fingerprint": f"({string(FINGERPRINT_LABEL)}, {string(exhibit.fingerprint)})",
        "draft": _boolean(exhibit.draft),
        "paper": string(exhibit.paper),
        "date": f"datetime(year: {date.year}, month: {date.month}, day: {date.day}, hour: 0, minute: 0, second: 0)",
    }
    parts = [
        f"#import {string(STYLE_FILE)}: *",
        f"#show: exhibit.with({_arguments(settings)})",
        _cover(exhibit.cover, draft=exhibit.draft),
        *_blocks(exhibit.body),
    ]
    if exhibit.closing_page:
        parts += ["#closing-page[", *_blocks(exhibit.closing_page), "]"]
    return "\n\n".join([*parts, f"#last-words({string(END_OF_REPORT)})"])


def picture_alone(picture: Picture, width_pt: float, height_pt: float) -> str:
    """Writes a page that holds only a picture, in the largest size that fits into the given width and height."""
    return (
        "#set page(width: auto, height: auto, margin: 0pt, fill: none)\n"
        f"#let picture = {_picture(picture, 'Picture')}\n"
        f"#context if measure(picture(height: {height_pt}pt)).width > {width_pt}pt {{ picture(width: {width_pt}pt) }} "
        f"else {{ picture(height: {height_pt}pt) }}"
    )


def _arguments(values: dict[str, str]) -> str:
    """Writes the named arguments of a Typst function, one on each line."""
    return "".join(f"\n  {name}: {value}," for name, value in values.items())


def _boolean(value: bool) -> str:
    return "true" if value else "false"


def _cover(cover: Cover, *, draft: bool) -> str:
    parts = {
        "logo": _picture(cover.logo, "Logo") if cover.logo else "none",
        "applicant": string(cover.applicant),
        "title": string(cover.title),
        "product": string(cover.product),
        "market": string(cover.market),
        "particulars": f"[{table(cover.particulars)}]",
        "draft": _boolean(draft),
        "result": f"[{inline(cover.verdict)}]",
        "statement": f"[{inline(cover.statement)}]",
        "signed": f"[{_block(cover.signatures)}]",
        "colophon": string(cover.colophon),
    }
    return f"#cover({_arguments(parts)})"


def _picture(picture: Picture, description: str) -> str:
    """Writes a Typst function that draws the picture in whatever size it is called with."""
    return f"(..size) => image({string(picture.name)}, ..size,\n  alt: {string(description)})"


def _blocks(blocks: Sequence[Block]) -> list[str]:
    """Writes each block, and ties it to the next where the two must stay on one page."""
    return [
        f"#stay[{_block(block)}]" if kept and not isinstance(block, Heading) else _block(block)
        for block, kept in zip(blocks, page_breaks.kept_with_next(blocks), strict=True)
    ]


def _block(block: Block) -> str:
    """Writes one block of any kind as Typst source."""
    if isinstance(block, Table):
        return "\n\n".join(map(table, table_layout.divided(block)))
    if isinstance(block, Heading):
        numbering = "" if block.numbered and block.level == 1 else ", numbering: none"
        clause = f"#clause({string(block.clause)})" if block.clause else ""
        return f"#heading(level: {block.level}{numbering})[{inline(block.text)}{clause}]"
    if isinstance(block, Figures):
        figures = [(_picture(figure, figure.caption or "Figure"), string(figure.caption)) for figure in block.pictures]
        return "#figures(" + "".join(f"\n({picture}, {caption})," for picture, caption in figures) + ")"
    if isinstance(block, Signatures):
        return "#signatures(" + "".join(f"({', '.join(map(string, line))}), " for line in block.lines) + ")"
    whole = _boolean(page_breaks.stays_whole(block))
    if isinstance(block, Paragraph):
        return f"#paragraph({whole})[{inline(block.text)}]"
    if isinstance(block, Bullets):
        return f"#bullets({whole}, {', '.join(map(string, block.items))})"
    if isinstance(block, Quotation):
        return f"#quoted({whole}, {string(block.language)})[{inline(block.text)}]"
    assert isinstance(block, Remark)
    return f"#note({whole}, {string(block.label)}, {string(block.text)})"


def string(text: str) -> str:
    """Returns a Typst string literal. Control characters become spaces."""
    return '"' + _SPECIAL.sub(lambda match: "\\" + match[0] if match[0] in '\\"' else " ", text) + '"'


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
        return f"#verdict({string(WORDS[cell.verdict])}, {_boolean(passes(cell.verdict))});"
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
