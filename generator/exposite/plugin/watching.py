"""Makes the live preview follow files and folders that do not exist yet, such as a project's first release.

MkDocs can only watch a path that exists, and stops watching it for good when it is deleted.
"""

import tempfile
import threading
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from mkdocs.livereload import LiveReloadServer

_POLL_SECONDS = 0.5


class Watcher:
    """Hands each path to the server whenever it exists, and asks for a rebuild when a path appears or disappears."""

    def __init__(self, server: LiveReloadServer) -> None:
        self._server = server
        self._identities: dict[Path, int | None] = {}
        """The file system's number for the thing that is being watched at each path, or None if nothing is."""
        self._contents: dict[Path, list[Path]] = {}
        """What each folder that is only partly watched held when it was last listed."""
        self._lock, self._stopped = threading.Lock(), threading.Event()
        self._folder = tempfile.TemporaryDirectory(prefix="exposite-")
        self._signal = Path(self._folder.name, "signal")
        """The server offers no way to ask for a rebuild, so it watches this file."""
        self._signal.touch()
        server.watch(str(self._signal))
        self._thread = threading.Thread(target=self._poll, daemon=True)

    def watch(self, paths: Iterable[Path]) -> None:
        """Adds paths to those that are watched. They need not exist."""
        with self._lock:
            for path in paths:
                if path not in self._identities:
                    self._identities[path] = None
                    self._renew(path)

    def watch_all_but(self, path: Path, left_out: Collection[Path]) -> None:
        """Watches everything under a path except the folders that are left out."""
        if not any(folder.is_relative_to(path) for folder in left_out):
            self.watch([path])
        elif path not in left_out:
            with self._lock:
                children = self._contents[path] = _children(path)
            for child in children:
                self.watch_all_but(child, left_out)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopped.set()
        if self._thread.is_alive():
            self._thread.join()
        self._folder.cleanup()

    def _poll(self) -> None:
        """Looks at the watched paths until the watcher stops, and asks for a rebuild when one has come or gone."""
        while not self._stopped.wait(_POLL_SECONDS):
            with self._lock:
                renewed = [path for path in self._identities if self._renew(path)]
                contents = {folder: _children(folder) for folder in self._contents}
                has_changed = bool(renewed) or contents != self._contents
                self._contents = contents
            if has_changed:
                with self._signal.open("ab") as signal:
                    signal.write(b".")

    def _renew(self, path: Path) -> bool:
        """Starts to watch whatever is at a path now, and returns whether it has appeared, gone or been replaced."""
        before, now = self._identities[path], _identity(path)
        if now == before:
            return False
        if before is not None:
            with suppress(KeyError):
                self._server.unwatch(str(path))
        if now is not None:
            with suppress(OSError):  # it has gone again, which the next look will notice
                self._server.watch(str(path))
        self._identities[path] = now
        return True


def _children(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def _identity(path: Path) -> int | None:
    """Returns a value that changes when a path appears, goes or becomes another folder: an inode, 0 or None.

    Every file gives 0, because editors replace a file at each save.
    """
    try:
        return path.stat().st_ino if path.is_dir() or not path.exists() else 0
    except OSError:
        return None
