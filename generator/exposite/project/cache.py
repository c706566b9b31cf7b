"""Results of earlier work, kept under `.exposite/` by a digest of all that went into them.

An entry is named bytes behind a checksum. Nothing in it is ever run or unpickled, and one that is missing, damaged or
cannot be written only costs the time to do the work again.
"""

import dataclasses
import hashlib
import json
import os
import platform
import shutil
import sys
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from decimal import Decimal
from enum import Enum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pydantic import BaseModel

from exposite.project.updating import replace_file
from exposite.rules.common.records import RuleSet

Entry = Mapping[str, bytes]

_PLAIN = frozenset({str, int, float, bool, type(None)})
_CHECKSUM_BYTES = hashlib.sha256().digest_size


class Cache(NamedTuple):
    """One kind of entry."""

    folder: Path

    def get(self, key: str) -> dict[str, bytes] | None:
        try:
            stored = (self.folder / key).read_bytes()
        except OSError:
            return None
        checksum, body = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
        if checksum != _checksum(key, body):
            return None
        position = body.index(b"\n") + 1
        entry = {}
        for name, size in json.loads(body[:position]).items():
            entry[name] = body[position : position + size]
            position += size
        return entry

    def put(self, key: str, entry: Entry) -> None:
        sizes = json.dumps({name: len(content) for name, content in entry.items()})
        body = b"".join([sizes.encode(), b"\n", *entry.values()])
        with suppress(OSError):
            replace_file(self.folder / key, _checksum(key, body) + body)

    def keep_only(self, keys: Collection[str]) -> None:
        if self.folder.is_file():
            remove(self.folder)
        with suppress(OSError):
            for path in list(self.folder.iterdir()):
                if path.name not in keys or path.is_dir():
                    remove(path)


def remove(path: Path) -> None:
    """A file or a folder of the cache, as far as that is possible."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            path.unlink()


def make_room(path: Path, top: Path) -> None:
    """Removes any file that stands where a folder between `top` and `path` belongs."""
    for parent in path.parents:
        if parent.is_relative_to(top) and parent.is_file():
            remove(parent)


def _checksum(key: str, body: bytes) -> bytes:
    """With the key in it, an entry under another's name counts as damaged."""
    checksum = hashlib.sha256(key.encode())
    checksum.update(body)
    return checksum.digest()


class NoKeyError(TypeError):
    """A value whose content cannot be seen, such as a path or a function."""


def _refuse(value: object) -> object:
    raise NoKeyError(f"{value!r} cannot be part of a cache key; pass what it holds or yields instead")


def key_of(*inputs: object, convert: Callable[[object], object] = _refuse) -> str:
    """A digest of Exposite's code and of the inputs, with every field at every depth, so none can be forgotten.

    `convert` turns a value that is not data into data, or raises NoKeyError.
    """

    def plain(value: object) -> object:
        kind = type(value)
        if kind in _PLAIN:
            return value
        if isinstance(value, tuple | list):
            return [kind.__name__, *[each if type(each) in _PLAIN else plain(each) for each in value]]
        if isinstance(value, RuleSet):  # it is code
            return {"rules": value.id}
        if isinstance(value, bytes):
            return {"bytes": hashlib.sha256(value).hexdigest()}
        if isinstance(value, Enum | Decimal | str | int | float):
            return {kind.__name__: repr(value)}
        if isinstance(value, Mapping):
            return {kind.__name__: [(plain(key), plain(each)) for key, each in value.items()]}
        if isinstance(value, set | frozenset):
            return {"set": sorted(map(plain, value), key=repr)}
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            return {kind.__name__: plain([getattr(value, field.name) for field in dataclasses.fields(value)])}
        if isinstance(value, BaseModel):
            return {kind.__name__: plain([*vars(value).values(), value.model_fields_set])}
        return {kind.__name__: plain(convert(value))}

    return hashlib.sha256(json.dumps([code_digest(), plain(inputs)]).encode()).hexdigest()[:32]


@cache
def code_digest() -> str:
    """Of every file of this package, of Python's version, and of the versions of the installed libraries."""
    package = Path(__file__).parent.parent
    digest = hashlib.sha256(f"{platform.python_version()} {os.name} {_libraries()}".encode())
    for path in sorted(package.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.relative_to(package).as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def _libraries() -> list[str]:
    """The names of their metadata folders hold their versions. Reading the metadata itself is slow."""
    return sorted({path.name for folder in sys.path for path in Path(folder).glob("*.*-info")})
