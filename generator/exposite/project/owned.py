"""Writing generated files among a user's own. Only a file that is still as we wrote it is ever touched."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from exposite.problems import InputError, Problem
from exposite.reading.files import shown

LEDGER = ".exposite-files.json"


def replace_file(path: Path, data: bytes) -> None:
    """Whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


def write_generated(folder: Path, files: Mapping[str, bytes]) -> int:
    """Makes `files` the generated content of a folder, and returns how many had to be written."""
    ledger = _read_ledger(folder)
    wanted = {name: _digest(data) for name, data in files.items()}
    on_disk = {name: _digest_of(folder, name) for name in wanted.keys() | ledger.keys()}
    changed = [name for name in wanted if on_disk[name] != wanted[name]]
    if foreign := [name for name in changed if on_disk[name] and on_disk[name] not in ledger.get(name, ())]:
        message = "Exposite needs to write this file, but what it holds is not Exposite's; move it, or delete it"
        raise InputError(Problem(shown(folder / name), 1, 1, message) for name in foreign)

    # Should the run be interrupted, each file is the old one or the new one, and the ledger knows both.
    if changed:
        _write_ledger(folder, ledger | {name: [*ledger.get(name, ()), wanted[name]] for name in changed})
    for name in changed:
        replace_file(folder / name, files[name])
    _remove(folder, (name for name in ledger.keys() - wanted.keys() if on_disk[name] in ledger[name]))
    if (final := {name: [digest] for name, digest in wanted.items()}) != ledger or changed:
        _write_ledger(folder, final)
    return len(changed)


def generated_names(folder: Path) -> set[str]:
    return set(_read_ledger(folder))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _digest_of(folder: Path, name: str) -> str | None:
    path = folder / name
    if path.is_symlink():
        return "a link"
    try:
        return _digest(path.read_bytes())
    except FileNotFoundError:
        return None
    except OSError:
        return "not a file"


def _read_ledger(folder: Path) -> dict[str, list[str]]:
    try:
        ledger = json.loads((folder / LEDGER).read_bytes())
        return {name: list(digests) for name, digests in ledger.items() if is_inside(name)}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def is_inside(name: str) -> bool:
    return not any(part in ("", "..") for part in name.replace("\\", "/").split("/")) and ":" not in name


def _write_ledger(folder: Path, ledger: Mapping[str, list[str]]) -> None:
    replace_file(folder / LEDGER, json.dumps(ledger, sort_keys=True).encode())


def _remove(folder: Path, names: Iterable[str]) -> None:
    for name in names:
        (folder / name).unlink()
        with suppress(OSError):  # a folder that still holds something stays
            for parent in Path(name).parents[:-1]:
                (folder / parent).rmdir()
