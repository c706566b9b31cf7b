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
    """What `exposite check --json` prints for these files and folders. Raises InputError for bad input."""
    return {
        "format": FORMAT,
        "devices": check_paths([Path(each) for each in (path, *more)], device_json, parallel=False),
    }
