"""One writer at a time in a project. The system drops the lock when its process ends, however it ends."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from exposite.project.folders import Project
from exposite.project.updating import replace_file

_WAITING = "Another Exposite command is writing to this project. Waiting for it to finish (Ctrl+C stops waiting)."


@contextmanager
def locked(project: Project, say: Callable[[str], None]) -> Iterator[None]:
    """`say` is told if there is a wait."""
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
