"""Writes generated files among the user's own files in the docs folder.

A ledger records the digest of each generated file. Only a file that is still as Exposite wrote it is replaced or
deleted.
"""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from exposite.problems import InputError, Problem
from exposite.project.updating import FileUpdate, is_inside, refuse_locked, update_folder
from exposite.publish.site.extension import GENERATED
from exposite.reading.files import shown

LEDGER = ".exposite-files.json"

_EDITED_AND_GONE = (
    "this generated file is no longer to be published, but it has been edited, so Exposite has not removed it and "
    "the site still shows it; delete it, or move it out of this folder"
)


def write_generated(folder: Path, files: Mapping[str, bytes]) -> int:
    """Writes the generated `files` into a folder, deletes those of earlier builds, and returns how many it wrote.

    Unchanged files are not written. Raises InputError instead of replacing a file that the user wrote or edited.
    """
    ledger = _read_ledger(folder)
    wanted = {name: _digest(data) for name, data in files.items()}
    on_disk = {name: _digest_of(folder / name) for name in wanted.keys() | ledger.keys()}
    stale = sorted(name for name in ledger.keys() - wanted.keys() if on_disk[name] in ledger[name])
    # Where letter case makes no difference, removing `A.md` removes `a.md`.
    removed = {name.casefold() for name in stale}
    changed = [name for name in wanted if on_disk[name] != wanted[name] or name.casefold() in removed]
    foreign = [
        name
        for name in changed
        if on_disk[name]
        and name.casefold() not in removed
        and not (on_disk[name] in ledger[name] if name in ledger else is_generated_page(folder / name))
    ]
    problems = [Problem(shown(folder / name), 1, 1, _in_the_way_message(name)) for name in foreign]
    # An edited page elsewhere becomes the user's own, but a device's file would go on publishing that device.
    edited = [
        name for name in ledger.keys() - wanted.keys() - set(stale) if on_disk[name] and "/devices/" in f"/{name}"
    ]
    problems += [Problem(shown(folder / name), 1, 1, _EDITED_AND_GONE) for name in sorted(edited)]
    if problems:
        raise InputError(problems)

    changes = [*(FileUpdate(name, None) for name in stale), *(FileUpdate(name, files[name]) for name in changed)]
    if changed:  # should the run be killed, each file is the old one or the new one, and the ledger knows both
        old_and_new = {name: [*filter(None, [on_disk[name]]), wanted[name]] for name in changed}
        changes.insert(0, _ledger_update(ledger | old_and_new))
    if (final := {name: [digest] for name, digest in wanted.items()}) != ledger or changed:
        changes.append(_ledger_update(final))
    update_folder(folder, changes)
    return len(changed)


def generated_names(folder: Path) -> set[str]:
    """Returns the paths of the files that Exposite has generated in a folder."""
    return set(_read_ledger(folder))


def _in_the_way_message(name: str) -> str:
    """Words the error for a user's own file that stands where Exposite has to write."""
    message = "Exposite needs to write this file, but what it holds is not Exposite's; move it, or delete it"
    if name == "index.md":
        return f"{message}. To keep it as the home page, write `- exposite: {{path: rf-exposure}}` in mkdocs.yml"
    return message


def is_generated_page(path: Path) -> bool:
    """Says whether a page has Exposite's marker. Such a page can come with a clone, without being in the ledger."""
    return path.is_file() and not path.is_symlink() and GENERATED.encode() in path.read_bytes().splitlines()[:12]


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _digest_of(path: Path) -> str | None:
    """Returns a file's digest, None if it is missing, or words that match no digest if it is not a plain file."""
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
    """Maps each generated file to the digests that it may have. If that record is missing or damaged, it is empty."""
    try:
        ledger = json.loads((folder / LEDGER).read_bytes())
        return {name: list(digests) for name, digests in ledger.items() if is_inside(name)}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _ledger_update(digests: Mapping[str, list[str]]) -> FileUpdate:
    """Returns the update that rewrites the ledger, which lists the generated files with their digests."""
    return FileUpdate(LEDGER, json.dumps(digests, sort_keys=True).encode())
