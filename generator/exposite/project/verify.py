"""Whether each release is as it was frozen, and whether today's Exposite still gives its results."""

import json
import math
import re
from collections.abc import Iterator
from pathlib import Path

from exposite.assess.engine import assess
from exposite.device.settings import Settings
from exposite.history.releases import (
    DEVICE,
    RESULTS,
    Release,
    ever_committed,
    open_release,
    release_folders,
    stored_figures,
)
from exposite.problems import InputError
from exposite.project.folders import Project
from exposite.publish.data.results import device_json
from exposite.reading.files import shown
from exposite.reading.reader import read_device
from exposite.reading.settings import load_settings

# Wording may improve from one version to the next; that is not a different result.
_PROSE = ("message", "reason", "advice", "conclusion", "clause", "slip", "market")
_NAMING_KEYS = ("id", "members", "of", "code", "rules", "condition", "method", "value", "transmitter")


def vanished(project: Project) -> list[str]:
    """Releases that were committed once and are gone, unless the settings say that they were withdrawn."""
    present = {f"{folder.parent.name}/{folder.name}" for folder in release_folders(project.releases)}
    return sorted(ever_committed(project.root) - present - set(load_settings(project.root).withdrawn))


def mismatches(folder: Path) -> list[str]:
    try:
        release = open_release(folder)
        today = _today(release)
    except InputError as error:
        return [str(problem) for problem in error.problems]
    path = shown(release.files[RESULTS])
    try:
        (stored,) = json.loads(release.files[RESULTS].read_bytes())["devices"]
    except (ValueError, KeyError, TypeError):
        return [f"{path}:1:1: these are not the results of one device; restore the release from git"]
    found = [*_differences("", stored, today)]
    found += _differences(
        "release.json", {key: getattr(release.record, key) for key in ("fingerprint", "verdict")}, today
    )
    return [f"{path}:1:1: {difference}; review it, and make a new release if it matters" for difference in found]


def _today(release: Release) -> object:
    record = release.record

    device = release.files[DEVICE]
    file = read_device(device.read_bytes(), shown(device), stored_figures(release))
    settings = Settings(confirmed=tuple(record.confirmed))
    return device_json(assess(file._replace(id=record.device), settings))


def _differences(where: str, stored: object, today: object) -> Iterator[str]:
    """A key that a later version adds is no difference."""
    if isinstance(stored, dict) and isinstance(today, dict):
        for key, value in stored.items():
            if key == "manual_statement":
                yield from _differences(f"{where}/{key}", _figures(value), _figures(today.get(key)))
            elif key not in _PROSE:
                yield from _differences(f"{where}/{key}", value, today.get(key))
    elif (
        isinstance(stored, list) and isinstance(today, list) and all(isinstance(each, dict) for each in stored + today)
    ):
        before, after = _by_name(stored), _by_name(today)
        for name in dict.fromkeys([*before, *after]):
            if name in before and name in after:
                yield from _differences(f"{where}/{name}", before[name], after[name])
            else:
                yield f"{where.lstrip('/')}/{name} is {'no longer there' if name in before else 'new'} today"
    elif not (stored == today or _close(stored, today)):
        yield f"{where.lstrip('/')} was {json.dumps(stored)} and is {json.dumps(today)} today"


def _by_name(entries: list[dict[str, object]]) -> dict[str, dict[str, object]]:
    found: dict[str, dict[str, object]] = {}
    for entry in entries:
        parts = (entry[key] for key in _NAMING_KEYS if entry.get(key))
        name = ":".join("+".join(part) if isinstance(part, list) else str(part) for part in parts)
        while name in found:
            name += "'"
        found[name] = entry
    return found


def _figures(statements: object) -> list[str]:
    return re.findall(r"\d+(?:[.,]\d+)? [cm]?m\b", json.dumps(statements))


def _close(stored: object, today: object) -> bool:
    if isinstance(stored, int | float) and isinstance(today, int | float):
        return math.isclose(stored, today, rel_tol=1e-9, abs_tol=1e-12)
    return False
