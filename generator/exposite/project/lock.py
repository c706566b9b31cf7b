"""Lets only one command at a time write to a project. The system frees the lock however its process ends."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from exposite.project.folders import Project
from exposite.project.updating import replace_file

_WAITING = "Another Exposite command is writing to this project. Waiting for it to finish (Ctrl+C stops waiting)."


@contextmanager
def locked(project: Project, say: Callable[[str], None]) -> Iterator[None]:
    """Holds the project's lock. If another command has it, passes a message to `say` and waits."""
    if project.cache.is_file():
        project.cache.unlink()
    project.cache.mkdir(exist_ok=True)
    lock = FileLock(project.cache / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say(_WAITING)
        lock.acquire()
    try:
        if not (project.cache / ".gitignore").exists():
            replace_file(project.cache / ".gitignore", b"*\n")
        yield
    finally:
        lock.release()
