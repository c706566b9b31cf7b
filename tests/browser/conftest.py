"""The example site in a real Chromium. A test fails on any console error, and on any request that leaves the site."""

import os
import shutil
import threading
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import sync_playwright

from tests.support import copy_of_the_examples, device, transmitter

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="package")
def browser():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        message = "BROWSER TESTS NOT RUN: no Chromium on the PATH. Install it, or set CHROMIUM to its path."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET)


@pytest.fixture(scope="package")
def site(browser, tmp_path_factory):
    """It lies under a sub-path of the folder that is served."""
    root = tmp_path_factory.mktemp("www")
    project = copy_of_the_examples(root / "rf" / "exposure")
    project.write("devices/loud.yaml", device(transmitter(power="100 W"), name="Bittern Base Station"))
    project.write(
        "devices/close.yaml", device(transmitter("a"), transmitter("b"), name="Élan Pendant", distance="5 mm")
    )
    project.write("devices/unsaid.yaml", device(transmitter(power="20 W", duty="1 %"), name="Stint Beacon"))
    project.commit()
    project.ok("release", "tern-remote", "first")
    project.ok("build")
    return project.root / "site"


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def handle(self):
        with suppress(ConnectionError):  # a page that is closed drops its open requests
            super().handle()


@pytest.fixture(scope="package")
def served(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=site.parents[2])) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/rf/exposure/site/"
        server.shutdown()


@pytest.fixture(params=["http", "file"])
def base(request, site, served):
    return served if request.param == "http" else site.as_uri() + "/"


@pytest.fixture
def visit(browser):
    contexts, faults = [], []

    def open_page(base, path, **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1280, "height": 900}} | options))
        page = contexts[-1].new_page()

        def inside_only(route):
            if route.request.url.startswith(base):
                route.continue_()
            else:
                faults.append(f"request to {route.request.url}")
                route.abort()

        contexts[-1].route("**/*", inside_only)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(base + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
