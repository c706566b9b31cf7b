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

# The headless shell comes first: it has no browser window to draw, and so loads a page in about two thirds of the time.
_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # a request that leaves the site reaches nobody
    "--no-proxy-server",
]
_WITH_SEARCH = "X-With-Search"
_EMPTY_INDEX = b'{"config": {"lang": ["en"], "separator": " ", "pipeline": [], "fields": {}}, "docs": []}'


@pytest.fixture(scope="package")
def browser(site):
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        message = "BROWSER TESTS NOT RUN: no Chromium on the PATH. Install it, or set CHROMIUM to its path."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET)


def _examples_built(root):
    project = copy_of_the_examples(root / "rf" / "exposure")
    project.write("devices/loud.yaml", device(transmitter(power="100 W"), name="Bittern Base Station"))
    project.write(
        "devices/close.yaml", device(transmitter("a"), transmitter("b"), name="Élan Pendant", distance="5 mm")
    )
    project.write("devices/unsaid.yaml", device(transmitter(power="20 W", duty="1 %"), name="Stint Beacon"))
    project.write("devices/blade.yaml", {"antenna": {"name": "Roof blade", "type": "monopole", "gain": "3 dBi"}})
    modem = [transmitter(f"lte{band}", band=f"LTE B{band}", frequency=None) for band in (7, 71)]
    project.write("devices/knot.yaml", device(*modem, name="Knot Modem", model="KN-7", simultaneous="none"))
    host = device(name="Ruff Meter", antennas=[{"id": "roof", "part": "blade"}], simultaneous="none")
    host |= {"modules": [{"id": "modem", "device": "knot", "only": ["lte71"], "antenna": "roof"}]}
    project.write("devices/ruff.yaml", host)
    pulsed = transmitter(name="Telemetry uplink", frequency="26.957 MHz", power="43 ± 1 dBm", duty="0.05 %")
    by_h_field = transmitter("wlan", frequency="2437 MHz", power="5 W", gain="6.15 dBi", loss="1.25 dB")
    project.write("devices/wide.yaml", device(pulsed, by_h_field, name="Wide", rules=["eu-1999-519"], distance="1 m"))
    project.write("devices/snipe.yaml", device(name="Snipe Tag"))
    project.commit()
    project.ok("release", "tern-remote", "first")
    project.commit()
    project.ok("release", "snipe", "first")
    project.write("devices/snipe.yaml", device(transmitter(gain="4 dBi"), name="Snipe Tag"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("EXPOSITE_JOBS", "1")  # the tests keep every core busy already
        project.ok("build")


@pytest.fixture(scope="package")
def site(made_once):
    """It lies under a sub-path of the folder that is served."""
    return made_once(_examples_built) / "rf/exposure/site"


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=3600")  # the browser then parses the theme's files only once
        super().end_headers()

    def do_GET(self):
        """The theme indexes the whole site on every visit, so only the tests of the search get the real index."""
        if self.path.endswith("/search_index.json") and _WITH_SEARCH not in self.headers:
            self.send_response(200)
            self.end_headers()
            self.wfile.write(_EMPTY_INDEX)
        else:
            super().do_GET()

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


class _Tab:
    """A browser tab that records its errors, and its requests for anything that is not below `base`."""

    def __init__(self, context):
        self.page, self.base, self.faults = context.new_page(), "", []
        self.page.on("request", self._check_request)
        self.page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))

    def _check_request(self, request):
        if not request.url.startswith(self.base):
            self.faults.append(f"request to {request.url}")

    def reset(self):
        """Leaves the page, and returns the faults that were recorded."""
        self.page.goto("about:blank")
        self.page.emulate_media(media="null")
        faults, self.faults = self.faults, []
        return faults


@pytest.fixture(scope="package")
def tabs():
    """The open tabs, by the options of their contexts. Tests share them, since a new tab costs more than most tests."""
    return {}


@pytest.fixture
def visit(browser, tabs):
    """Opens a page of the site. Over HTTP, the site's search finds something only with `search=True`."""
    used = []

    def open_page(base, path, *, viewport=None, search=False, **options):
        options["extra_http_headers"] = {_WITH_SEARCH: "yes"} if search else {}
        if repr(options) not in tabs:
            tabs[repr(options)] = _Tab(browser.new_context(reduced_motion="reduce", **options))
        tab = tabs[repr(options)]
        used.append(tab)
        tab.base = base
        if tab.page.viewport_size != (size := viewport or {"width": 1280, "height": 900}):
            tab.page.set_viewport_size(size)
        tab.page.goto(base + path)
        return tab.page

    yield open_page
    assert [fault for tab in used for fault in tab.reset()] == []
