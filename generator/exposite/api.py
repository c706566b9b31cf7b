"""The public Python API: `check`, `InputError` and `Problem`. Programs written against it keep working."""

import os
from pathlib import Path
from typing import Any

from exposite.problems import InputError, Problem
from exposite.project.checking import check_paths
from exposite.publish.data.results import device_json
from exposite.version import FORMAT

__all__ = ["InputError", "Problem", "check"]


def check(path: str | os.PathLike[str], *more: str | os.PathLike[str]) -> dict[str, Any]:
    """Evaluates device files and folders, and returns what `exposite check --json` prints for them.

    Raises InputError for bad input.
    """
    return {
        "format": FORMAT,
        "devices": check_paths([Path(given) for given in (path, *more)], device_json, parallel=False),
    }
