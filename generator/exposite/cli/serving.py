"""The command `exposite serve`, which runs the live server of MkDocs and watches only the site's inputs."""

import errno
import logging
import sys
import tempfile
from collections.abc import Collection, Sequence
from pathlib import Path
from urllib.parse import urlsplit

import click
from mkdocs.commands.build import build
from mkdocs.livereload import LiveReloadServer

from exposite.cli.building import load_site, running_mkdocs
from exposite.plugin.watching import Watcher
from exposite.problems import refusal
from exposite.project.checking import device_path
from exposite.project.folders import Project
from exposite.project.owned import generated_names
from exposite.reading.files import id_of
from exposite.reading.settings import FILE_NAME

_POLL_SECONDS = 0.15


class _Server(LiveReloadServer):
    """The live server. It takes its port before the first build, so that a busy port is reported at once."""

    allow_reuse_address = sys.platform != "win32"  # there it would share the port with the other server, in silence

    def take_port(self) -> None:
        """Binds the server's socket, or raises InputError if the address cannot be used."""
        try:
            super().server_bind()
        except OSError as error:
            host, port = self.server_address[:2]
            if error.errno in (errno.EADDRINUSE, errno.EACCES):
                state = "is in use" if error.errno == errno.EADDRINUSE else "is in use, or reserved by the system"
                raise refusal(f"port {port} {state}; stop the other server, or choose another with --port") from None
            raise refusal(f"there is no serving at {host!s} ({error.strerror}); mend dev_addr in mkdocs.yml") from None

    def server_bind(self) -> None:
        """Does nothing, because `take_port` has already bound the socket."""


def run_serve(project: Project, devices: Sequence[str], port: int | None, *, no_pdf: bool) -> None:
    """Serves the site, or only the named devices, and rebuilds it after every change until Ctrl+C."""
    only = list(dict.fromkeys(device_path(project, name) for name in devices)) or None
    with tempfile.TemporaryDirectory(prefix="exposite-") as site, running_mkdocs(project):
        config, plugin = load_site(project, site_dir=site)
        config.plugins.on_startup(command="serve", dirty=False)
        plugin.only, plugin.pdf = only, False if no_pdf else None

        def rebuild() -> None:
            fresh, _ = load_site(project, site_dir=site)
            fresh.site_url = server.url
            if only:  # links to the other devices lead nowhere in this preview
                fresh.validation.links.not_found = fresh.validation.links.anchors = logging.DEBUG
                fresh.validation.nav.not_found = logging.DEBUG
            build(fresh, serve_url=server.url)
            assert plugin.generated
            # The remedy for a problem may lie in a file that has not been read yet, such as a new module's.
            devices = [] if only and not plugin.problems else [project.devices]
            settings = [project.config_file, project.root / FILE_NAME, *map(Path, fresh.watch)]
            watcher.watch([*devices, *plugin.generated.sources, project.releases, *settings])
            docs = Path(fresh.docs_dir)
            watcher.watch_all_but(docs, _generated_device_folders(docs))

        mount, interval = urlsplit(config.site_url or "/").path, _POLL_SECONDS if only else 0.5
        server = _Server(rebuild, config.dev_addr.host, port or config.dev_addr.port, site, mount, interval)
        server.build_delay = 0.05
        watcher = Watcher(server)
        try:
            server.take_port()
            rebuild()
            assert plugin.generated
            page = _first_page(only or (), plugin.site.path, plugin.generated.files)
            click.echo(f"Serving at {server.url}{page}  (Ctrl+C stops it)")
            watcher.start()
            server.serve()  # type: ignore[no-untyped-call]
        except KeyboardInterrupt:
            pass
        finally:
            watcher.stop()
            server.shutdown()
            config.plugins.on_shutdown()


def _first_page(device_files: Sequence[Path], path: str, generated: Collection[str]) -> str:
    """Returns the address of the first named device or shared antenna that has a page, or else of the catalogue."""
    pages = (f"{path}devices/{id_of(file)}/index" for file in device_files)
    return next((f"{page}.html" for page in pages if f"{page}.md" in generated), path)


def _generated_device_folders(docs: Path) -> set[Path]:
    """Returns the folders that hold the generated device pages. Polling all of those would delay each reload."""
    return {docs / name.partition("devices/")[0] / "devices" for name in generated_names(docs) if "devices/" in name}
