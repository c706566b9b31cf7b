"""Decides what the search finds on a generated page, and makes the search work from a folder."""

import re
from pathlib import Path

from exposite.plugin.page_html import split_at_search_limit

_TABLE = re.compile(r'<div class="scroll".*?</table></div>', re.DOTALL)
_FORMULA = re.compile(r"<math\b.*?</math>", re.DOTALL)
_TAG = re.compile(r"<[^>]*>")


def searched_html(html: str) -> str:
    """Returns the part of a generated page that is indexed: its headings and sentences, with formulas as plain text.

    A table would show in the results as a run of unrelated cells. The search plugin is also slow to parse MathML.
    """
    searched, _ = split_at_search_limit(html)
    return _FORMULA.sub(lambda formula: _TAG.sub("", formula[0]), _TABLE.sub("", searched))


def write_index_as_script(site: Path) -> None:
    """Copies the search index into the script that Material loads in its place when a page is opened from a folder."""
    index = site / "search/search_index.json"
    if index.is_file():
        index.with_suffix(".js").write_bytes(b"var __index = " + index.read_bytes())
