"""`exposite serve`: the live server of MkDocs, watching only what a change can come from."""

import errno
import logging
import tempfile
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlsplit

import click
from mkdocs.commands.build import build
from mkdocs.livereload import LiveReloadServer

from exposite.cli.building import load_site, mkdocs_errors
from exposite.problems import refusal
from exposite.project.checking import device_path
from exposite.project.folders import Project
from exposite.project.owned import generated_names
from exposite.reading.settings import FILE_NAME

_POLL_SECONDS = 0.15


def run_serve(project: Project, devices: Sequence[str], port: int | None, *, no_pdf: bool) -> None:
    only = list(dict.fromkeys(device_path(project, name) for name in devices)) or None
    with tempfile.TemporaryDirectory(prefix="exposite-") as site, mkdocs_errors(project):
        config, plugin = load_site(project, no_pdf=no_pdf, site_dir=site)
        host, port = config.dev_addr.host, port or config.dev_addr.port
        config.plugins.on_startup(command="serve", dirty=False)

        def rebuild() -> None:
            fresh, plugin = load_site(project, no_pdf=no_pdf, site_dir=site)
            plugin.only, fresh.site_url = only, server.url
            if only:  # links to the other devices lead nowhere in this preview
                fresh.validation.links.not_found = fresh.validation.links.anchors = logging.DEBUG
            build(fresh, serve_url=server.url)

        mount = urlsplit(config.site_url or "/").path
        server = LiveReloadServer(rebuild, host, port, site, mount, _POLL_SECONDS if only else 0.5)
        server.build_delay = 0.05
        try:
            rebuild()
            for path in _watched(project, Path(config.docs_dir), only):
                server.watch(str(path))
            assert plugin.generated
            page = f"devices/{plugin.generated.listings[0].id}/index.html" if only else ""
            click.echo(f"Serving at {server.url}{page}  (Ctrl+C stops it)")
            server.serve()  # type: ignore[no-untyped-call]
        except KeyboardInterrupt:
            pass
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise
            raise refusal(f"port {port} is in use; stop the other server, or choose another with --port") from None
        finally:
            server.shutdown()
            config.plugins.on_shutdown()


def _watched(project: Project, docs: Path, only: Sequence[Path] | None) -> list[Path]:
    """Polling thousands of generated files, or of other devices, would delay every reload."""
    generated = {name.partition("/")[0] for name in generated_names(docs) if not name.startswith("assets/")}
    own_pages = [path for path in docs.iterdir() if path.name not in generated] if generated else [docs]
    paths = [project.config_file, project.root / FILE_NAME, project.releases, *(only or [project.devices]), *own_pages]
    return [path for path in paths if path.exists()]
