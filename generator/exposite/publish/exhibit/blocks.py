"""Defines an exhibit as a document without a format. The PDF and the Word file are both printed from it.

A plain string is always text, whoever wrote it. Only the writers make markup.
"""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from exposite.publish.content.document import Badge, Cell, Table

FINGERPRINT_LABEL = "Input fingerprint (SHA-256)"
END_OF_REPORT = "End of report"


@dataclass(frozen=True)
class Heading:
    """The title of a chapter (level 1) or of a part of a chapter (level 2). Only chapters can have numbers."""

    text: str
    level: Literal[1, 2] = 1
    numbered: bool = True
    clause: str = ""
    """The clause of the rules that is cited beside the title."""


@dataclass(frozen=True)
class Paragraph:
    """A paragraph of running text. If it introduces the next block, the two stay on one page."""

    text: Cell
    introduces: bool = False


@dataclass(frozen=True)
class Bullets:
    """A list with a bullet in front of each item."""

    items: Sequence[str]


@dataclass(frozen=True)
class Remark:
    """A remark in smaller type, with a label such as "Assumption" in front of it."""

    label: str
    text: str


@dataclass(frozen=True)
class Quotation:
    """Wording that is meant to be copied into another document. `language` is an ISO 639 code."""

    text: Cell
    language: str


@dataclass(frozen=True)
class Picture:
    """A figure or a logo. `name` is a file name of our own, such as `figure-1.svg`, whose suffix gives the format."""

    name: str
    data: bytes
    caption: str = ""


@dataclass(frozen=True)
class Figures:
    """Numbered figures, which are printed two in a row."""

    pictures: Sequence[Picture]


@dataclass(frozen=True)
class Signatures:
    """Lines to sign or write on, side by side. Each is given as the words above it, a name, and the words below it."""

    lines: Sequence[tuple[str, str, str]]


Block = Heading | Paragraph | Bullets | Remark | Quotation | Figures | Signatures | Table


@dataclass(frozen=True)
class Cover:
    """The content of the first page."""

    logo: Picture | None
    applicant: str
    title: str
    product: str
    market: str
    particulars: Table
    verdict: Badge
    statement: Cell
    signatures: Signatures
    colophon: str


@dataclass(frozen=True)
class Exhibit:
    """The whole content of the exhibit for one device under one rule set."""

    cover: Cover
    body: Sequence[Block]
    closing_page: Sequence[Block]
    """These blocks follow the body, together on one page. Most markets have none."""
    header: tuple[str, str]
    """The left and the right text at the top of every page."""
    footer: str
    """The filer's own line at the bottom of every page."""
    fingerprint: str
    draft: bool
    paper: Literal["us-letter", "a4"]
    date: datetime.date
    """The date for the properties of the file. It is not printed."""

    @property
    def title(self) -> str:
        return f"{self.cover.title}: {self.cover.product}"

    @property
    def pictures(self) -> list[Picture]:
        figures = [picture for block in self.body if isinstance(block, Figures) for picture in block.pictures]
        return [*figures, self.cover.logo] if self.cover.logo else figures
