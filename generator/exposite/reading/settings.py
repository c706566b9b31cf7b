"""Reads a project's settings from the optional file `exposite.yml`, which lies beside `mkdocs.yml`."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

from pydantic import PlainValidator

from exposite.device.settings import Confirmation, Review, Settings
from exposite.problems import InputError, quoted
from exposite.reading import limits, paperwork
from exposite.reading.exhibit_options import exhibit_options
from exposite.reading.fields import Line, Name, Section, Text, one_of, optional_list, required_line
from exposite.reading.files import read_bytes, shown
from exposite.reading.images import from_disk
from exposite.reading.nodes import words
from exposite.reading.validation import validate
from exposite.reading.yaml_tree import read_tree
from exposite.rules import confirmable_values

FILE_NAME = "exposite.yml"
FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")


class _ConfirmationKeys(Section):
    """The keys of one entry under `confirmed`."""

    value: Annotated[str, PlainValidator(lambda value: one_of(value, confirmable_values()))]
    by: Name
    date: Line = ""
    against: Line = ""


def _release(value: object) -> str:
    """Reads the name of a release, in the form `device/label`."""
    name = required_line(value).replace("\\", "/").strip("/").removeprefix("releases/")
    if not re.fullmatch(r"[^/ ]+/[^/ ]+", name):
        raise ValueError(f"{quoted(name)} does not name a release; write device/label, as in finch-tag/rev-a")
    return name


def _digest(value: object) -> str:
    """Reads the code that `exposite verify` prints for a difference."""
    if not re.fullmatch(r"[0-9a-f]{12}", digest := required_line(value).lower()):
        raise ValueError(f"{quoted(digest)} is not the code of a difference; copy it from `exposite verify`")
    return digest


class _ReviewKeys(Section):
    """The keys of one entry under `reviewed`."""

    release: Annotated[str, PlainValidator(_release)]
    by: Name
    note: Text = ""
    difference: Annotated[str, PlainValidator(_digest)] = ""


class _SettingsKeys(Section):
    """The keys at the top of the settings file."""

    confirmed: Annotated[tuple[_ConfirmationKeys, ...], optional_list(100)] = ()
    fonts: Annotated[tuple[Name, ...], optional_list(100)] = ()
    withdrawn: Annotated[tuple[Name, ...], optional_list(limits.REPORTED)] = ()
    reviewed: Annotated[tuple[_ReviewKeys, ...], optional_list(limits.REPORTED)] = ()
    applicant: paperwork.ApplicantKeys = None
    exhibit: paperwork.ExhibitKeys = None


def parse_settings(data: bytes, path: str, root: Path | None = None) -> Settings:
    """Reads the settings from a file's bytes. If `root` is given, the fonts must exist and the logo is read."""
    if not re.search(rb"^[ \t]*[^\s#]", data.removeprefix(b"\xef\xbb\xbf"), re.MULTILINE):  # only comments
        return Settings()
    tree = read_tree(data, path)
    keys, problems = validate(_SettingsKeys, tree)
    problems += tree.problems
    for index, font in enumerate(words(tree.root.get("fonts"))):
        if root and not (font.lower().endswith(FONT_SUFFIXES) and font_path(root, font).is_file()):
            message = f"{quoted(font)} is not a font file; give a .ttf, .otf or .ttc path from the project's folder"
            problems.append(tree.problem(("fonts", index), message))
    logo = paperwork.logo(tree, from_disk(root / FILE_NAME, root), problems) if root else None
    if problems or keys is None:
        raise InputError(sorted(problems))
    return Settings(
        confirmed=tuple(Confirmation(**dict(confirmation)) for confirmation in keys.confirmed),
        fonts=keys.fonts,
        withdrawn=keys.withdrawn,
        reviewed=tuple(Review(**dict(review)) for review in keys.reviewed),
        applicant=paperwork.applicant(keys.applicant),
        logo=logo,
        exhibit=exhibit_options(keys.exhibit),
    )


def setting_values(data: bytes) -> dict[tuple[str, ...], str]:
    """Returns every value of a settings file as it was typed, so that two versions can be compared.

    The result is empty for a file that is not valid YAML.
    """
    try:
        return dict(_values((), read_tree(data, FILE_NAME).root))
    except InputError:
        return {}


def _values(key_path: tuple[str, ...], node: object) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yields each value below a node, with the path of keys that leads to it.

    An entry of a list is named after its subject rather than its position, so that inserting an entry does not make the
    later ones look changed.
    """
    if isinstance(node, dict):
        for key, value in node.items():
            yield from _values((*key_path, key), value)
    elif isinstance(node, list) and any(isinstance(entry, dict) for entry in node):
        taken: set[str] = set()
        for number, entry in enumerate(node, 1):
            naming_key = next((key for key in ("value", "release") if isinstance(entry, dict) and key in entry), None)
            name = str(entry[naming_key] if naming_key else number)
            if name in taken:
                name += f" ({number})"
            taken.add(name)
            yield from ((key, value) for key, value in _values((*key_path, name), entry) if key[-1] != naming_key)
    elif node:
        yield key_path, ", ".join(words(node))


def font_path(root: Path, font: str) -> Path:
    return root / font.replace("\\", "/")


def load_settings(root: Path, *, for_exhibits: bool = True) -> Settings:
    """Reads the settings of the project at `root`. The fonts and the logo are only needed for exhibits."""
    path = root / FILE_NAME
    if not path.exists():
        return Settings()
    return parse_settings(read_bytes(path, limits.FILE_BYTES), shown(path), root if for_exhibits else None)
