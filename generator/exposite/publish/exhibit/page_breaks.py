"""Decides which blocks of an exhibit stay on one page with the block that follows them."""

import math
from collections.abc import Sequence

from exposite.publish.content.document import Table
from exposite.publish.exhibit.blocks import Block, Bullets, Figures, Heading, Paragraph, Quotation, Remark, Signatures
from exposite.publish.exhibit.table_layout import plain_text

_LINES_ON_THE_LAST_PAGE = 12
_CHARACTERS_IN_A_LINE = 110
_LINES_OF_A_PICTURE = 15
_LINES_KEPT_WHOLE = 25


def kept_with_next(blocks: Sequence[Block]) -> list[bool]:
    """Tells for each block whether it must stay on one page with the next.

    Headings and introductions do. So do the last blocks, so that the last page never holds only a sentence or two.
    """
    kept = [_introduces(block, following) for block, following in zip(blocks, [*blocks[1:], None], strict=True)]
    index, lines_at_the_end = len(blocks) - 1, _estimated_lines(blocks[-1])
    while index > 0 and lines_at_the_end < _LINES_ON_THE_LAST_PAGE:
        index -= 1
        kept[index] = True
        lines_at_the_end += _estimated_lines(blocks[index])
    return kept


def stays_whole(block: Block) -> bool:
    """Tells whether a block is short enough to move to the next page as a whole."""
    return _estimated_lines(block) <= _LINES_KEPT_WHOLE


def _introduces(block: Block, following: Block | None) -> bool:
    """Tells whether a block leads into the following one, as a heading does."""
    if isinstance(block, Table):
        return block.kind == "formulas" and isinstance(following, Remark)
    return isinstance(block, Heading) or (isinstance(block, Paragraph) and block.introduces)


def _estimated_lines(block: Block) -> int:
    """Estimates the number of printed lines of a block."""
    if isinstance(block, Table):
        return len(block.rows) + 1
    if isinstance(block, Figures | Signatures):
        return _LINES_OF_A_PICTURE * math.ceil(len(block.pictures) / 2) if isinstance(block, Figures) else 4
    if isinstance(block, Bullets):
        return sum(map(_lines_of_text, block.items))
    assert isinstance(block, Heading | Paragraph | Remark | Quotation)
    return _lines_of_text(plain_text(block.text))


def _lines_of_text(text: str) -> int:
    return sum(math.ceil(len(line) / _CHARACTERS_IN_A_LINE) for line in text.split("\n"))
