"""Writing generated files among a user's own. Only a file that is still as we wrote it is ever touched."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from exposite.problems import InputError, Problem
from exposite.project.updating import FileUpdate, is_inside, refuse_locked, update_folder
from exposite.publish.site.extension import GENERATED
from exposite.reading.files import shown

LEDGER = ".exposite-files.json"


def write_generated(folder: Path, files: Mapping[str, bytes]) -> int:
    """Makes `files` the generated content of a folder, and returns how many had to be written."""
    ledger = _read_ledger(folder)
    wanted = {name: _digest(data) for name, data in files.items()}
    on_disk = {name: _digest_of(folder / name) for name in wanted.keys() | ledger.keys()}
    stale = sorted(name for name in ledger.keys() - wanted.keys() if on_disk[name] in ledger[name])
    # Where letter case makes no difference, removing `A.md` removes `a.md`.
    going = {name.casefold() for name in stale}
    changed = [name for name in wanted if on_disk[name] != wanted[name] or name.casefold() in going]
    foreign = [
        name
        for name in changed
        if on_disk[name]
        and name.casefold() not in going
        and not (on_disk[name] in ledger[name] if name in ledger else _is_generated_page(folder / name))
    ]
    if foreign:
        raise InputError(Problem(shown(folder / name), 1, 1, _in_the_way(name)) for name in foreign)

    changes = [*(FileUpdate(name, None) for name in stale), *(FileUpdate(name, files[name]) for name in changed)]
    if changed:  # should the run be killed, each file is the old one or the new one, and the ledger knows both
        both = {name: [*filter(None, [on_disk[name]]), wanted[name]] for name in changed}
        changes.insert(0, _ledger(ledger | both))
    if (final := {name: [digest] for name, digest in wanted.items()}) != ledger or changed:
        changes.append(_ledger(final))
    update_folder(folder, changes)
    return len(changed)


def generated_names(folder: Path) -> set[str]:
    return set(_read_ledger(folder))


def _in_the_way(name: str) -> str:
    message = "Exposite needs to write this file, but what it holds is not Exposite's; move it, or delete it"
    if name == "index.md":
        return f"{message}. To keep it as the home page, write `- exposite: {{path: rf-exposure}}` in mkdocs.yml"
    return message


def _is_generated_page(path: Path) -> bool:
    """One that came with a clone, because the project's .gitignore is older than that kind of page."""
    return path.is_file() and not path.is_symlink() and GENERATED.encode() in path.read_bytes().splitlines()[:12]


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _digest_of(path: Path) -> str | None:
    if path.is_symlink():
        return "a link"
    try:
        return _digest(path.read_bytes())
    except FileNotFoundError:
        return None
    except OSError:
        refuse_locked([path])
        return "not a file"


def _read_ledger(folder: Path) -> dict[str, list[str]]:
    try:
        ledger = json.loads((folder / LEDGER).read_bytes())
        return {name: list(digests) for name, digests in ledger.items() if is_inside(name)}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _ledger(digests: Mapping[str, list[str]]) -> FileUpdate:
    return FileUpdate(LEDGER, json.dumps(digests, sort_keys=True).encode())
