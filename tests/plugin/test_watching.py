"""The preview's watcher hands a path to the server whenever the path exists."""

import shutil
from pathlib import Path

from exposite.plugin.watching import Watcher


class Server:
    """Records what MkDocs' server would be told."""

    def __init__(self):
        self.calls = []

    def watch(self, path):
        self.calls.append(("watch", Path(path).name))

    def unwatch(self, path):
        self.calls.append(("unwatch", Path(path).name))


def test_a_folder_is_watched_again_after_a_checkout_has_removed_and_restored_it(tmp_path):
    server, releases = Server(), tmp_path / "releases"
    watcher = Watcher(server)
    watcher.watch([releases, releases])
    changes = []
    for step in (lambda: None, releases.mkdir, lambda: None, lambda: shutil.rmtree(releases), releases.mkdir):
        step()
        changes.append(watcher._renew(releases))
    watcher.stop()
    assert changes == [False, True, False, True, True]
    assert server.calls[1:] == [("watch", "releases"), ("unwatch", "releases"), ("watch", "releases")]
