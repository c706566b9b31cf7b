"""Keeps the results of earlier work under `.exposite/`, each under a digest of everything that went into it.

An entry is a set of named byte strings, protected by a checksum. Nothing in it is ever run or unpickled. If an entry is
missing, is damaged or cannot be written, the work is simply done again.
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
    """A folder of cache entries of one kind, with one file for each key."""

    folder: Path

    def get(self, key: str) -> dict[str, bytes] | None:
        """Returns the entry that is stored under a key, or None if it is missing or damaged."""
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
        """Stores an entry under a key. A failure to write is ignored."""
        sizes = json.dumps({name: len(content) for name, content in entry.items()})
        body = b"".join([sizes.encode(), b"\n", *entry.values()])
        with suppress(OSError):
            replace_file(self.folder / key, _checksum(key, body) + body)

    def keep_only(self, keys: Collection[str]) -> None:
        """Deletes every entry whose key is not among `keys`."""
        if self.folder.is_file():
            remove(self.folder)
        with suppress(OSError):
            for path in list(self.folder.iterdir()):
                if path.name not in keys or path.is_dir():
                    remove(path)


def remove(path: Path) -> None:
    """Deletes a file or a folder of the cache, and ignores any failure."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            path.unlink()


def make_room(path: Path, top: Path) -> None:
    """Deletes any ordinary file that has the name of one of the folders between `top` and `path`."""
    for parent in path.parents:
        if parent.is_relative_to(top) and parent.is_file():
            remove(parent)


def _checksum(key: str, body: bytes) -> bytes:
    """Returns the checksum of an entry. It includes the key, so an entry under the wrong key counts as damaged."""
    checksum = hashlib.sha256(key.encode())
    checksum.update(body)
    return checksum.digest()


class NoKeyError(TypeError):
    """Raised when a cache key would depend on a value whose content cannot be seen, such as a path or a function."""


def _refuse_as_key(value: object) -> object:
    raise NoKeyError(f"{value!r} cannot be part of a cache key; pass what it holds or yields instead")


def key_of(*inputs: object, convert: Callable[[object], object] = _refuse_as_key) -> str:
    """Returns a cache key: a digest of Exposite's code and of every field of the inputs, at every depth.

    `convert` turns a value that is not plain data into plain data, or raises NoKeyError.
    """

    def plain(value: object) -> object:
        """Converts a value to lists, maps and scalars that JSON can hold."""
        kind = type(value)
        if kind in _PLAIN:
            return value
        if isinstance(value, tuple | list):
            return [kind.__name__, *[item if type(item) in _PLAIN else plain(item) for item in value]]
        if isinstance(value, RuleSet):  # a rule set is code, which the code's digest covers
            return {"rules": value.id}
        if isinstance(value, bytes):
            return {"bytes": hashlib.sha256(value).hexdigest()}
        if isinstance(value, Enum | Decimal | str | int | float):
            return {kind.__name__: repr(value)}
        if isinstance(value, Mapping):
            return {kind.__name__: [(plain(key), plain(item)) for key, item in value.items()]}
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
    """Returns a digest of every file of this package, of Python's version and of the installed libraries' versions."""
    package = Path(__file__).parent.parent
    digest = hashlib.sha256(f"{platform.python_version()} {os.name} {_installed_libraries()}".encode())
    for path in sorted(package.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.relative_to(package).as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def _installed_libraries() -> list[str]:
    """Returns the names of the installed libraries' metadata folders, a quick way to learn their versions."""
    return sorted({path.name for folder in sys.path for path in Path(folder).glob("*.*-info")})
