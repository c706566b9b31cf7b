"""Finds the other files that a device file refers to.

This has to be quick, because the history asks it of every revision of every file.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from exposite.problems import InputError
from exposite.reading import limits
from exposite.reading.nodes import sections, text
from exposite.reading.paperwork import logo_path
from exposite.reading.reader import as_id, device_id
from exposite.reading.yaml_tree import read_tree

# Nearly every file has one plain key at the start of a line for each section. Then only four sections need reading.
_FIRST_KEY = re.compile(rb"(?:[ \t]*(?:#.*)?\r?\n)*[a-z_]+:")
_UNUSUAL_LINE = re.compile(rb"\n(?![ #\r\n-]|[a-z_]+:|\Z)")
_SECTIONS = re.compile(rb"\n(?:id|figures|applicant|modules):.*(?:\n(?![a-z]).*)*")


class MentionedFiles(NamedTuple):
    """The figures and modules that a device file refers to, and the device's own id."""

    id: str = ""
    """The device's id, if the file sets one."""
    figures: tuple[str, ...] = ()
    """The paths of its figures and of its logo, as typed."""
    modules: tuple[str, ...] = ()
    """The device ids of its modules."""


def mentions(data: bytes) -> MentionedFiles:
    """Returns what a device file refers to. The result is empty for a file that is not valid YAML."""
    if _FIRST_KEY.match(data) and not _UNUSUAL_LINE.search(data):
        extract = b"".join(_SECTIONS.findall(b"\n" + data))
        if not extract:
            return MentionedFiles()
        if mentioned := _read(extract):  # this fails if the extract uses an anchor from elsewhere in the file
            return mentioned
    return _read(data) or MentionedFiles()


@lru_cache(maxsize=4096)
def _read(data: bytes) -> MentionedFiles | None:
    """Parses a file or an extract of it, and collects its references. Returns None if it is not valid YAML."""
    try:
        tree = read_tree(data, "")
    except InputError:
        return None
    figures = [*(text(node, "file") for _, node in sections(tree.root, "figures", limits.FIGURES)), logo_path(tree)]
    modules = (text(node, "device") for _, node in sections(tree.root, "modules", limits.MODULES))
    ids = dict.fromkeys(as_id(typed) for typed in modules if typed)
    return MentionedFiles(device_id(tree), tuple(filter(None, figures)), tuple(ids))
