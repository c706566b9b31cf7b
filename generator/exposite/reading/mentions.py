"""Finds the other files that a device file refers to.

This has to be quick, because the history asks it of every revision of every file.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from exposite.problems import InputError
from exposite.reading import limits
from exposite.reading.identity import as_id, device_id
from exposite.reading.nodes import sections, text
from exposite.reading.paperwork import logo_path
from exposite.reading.shared_antennas import is_antenna_file
from exposite.reading.yaml_tree import read_tree

# Nearly every file has one plain key at the start of a line for each section. Then only a few sections need reading.
_FIRST_KEY = re.compile(rb"(?:[ \t]*(?:#.*)?\r?\n)*[a-z_]+:")
_UNUSUAL_LINE = re.compile(rb"\n(?![ #\r\n-]|[a-z_]+:|\Z)")
_SECTIONS = re.compile(rb"\n(?:id|figures|applicant|modules|antennas?):.*(?:\n(?![a-z]).*)*")


class MentionedFiles(NamedTuple):
    """The figures, modules and shared antennas that a device file refers to, and the device's own id."""

    id: str = ""
    """The device's id, if the file sets one."""
    figures: tuple[str, ...] = ()
    """The paths of its figures and of its logo, as typed."""
    modules: tuple[str, ...] = ()
    """The device ids of its modules."""
    antennas: tuple[str, ...] = ()
    """The ids of the shared antennas that it names."""
    is_antenna: bool = False
    """Whether the file itself is a shared antenna."""


def mentions(data: bytes) -> MentionedFiles:
    """Returns what a device file refers to. The result is empty if those sections are not valid YAML."""
    if _FIRST_KEY.match(data) and not _UNUSUAL_LINE.search(data):
        extract = b"".join(_SECTIONS.findall(b"\n" + data))
        if not extract:
            return MentionedFiles()
        # An extract cannot be read if it uses an anchor from elsewhere, and cannot show that a file is not a device.
        if (mentioned := _read(extract)) and not mentioned.is_antenna:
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
    antennas = (text(node, "part") for _, node in sections(tree.root, "antennas", limits.ANTENNAS))
    return MentionedFiles(
        device_id(tree), tuple(filter(None, figures)), _ids(modules), _ids(antennas), is_antenna_file(tree)
    )


def _ids(typed_ids: Iterable[str]) -> tuple[str, ...]:
    """Normalises ids as they were typed, and leaves out empty and repeated ones."""
    return tuple(dict.fromkeys(as_id(typed) for typed in typed_ids if typed))
