"""The live preview, by our command and by plain MkDocs. Waits are bounded, but nothing is timed."""

import errno
import socket
import socketserver
import time
from contextlib import contextmanager
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.processes import Command
from tests.support import SVG, device, transmitter, tree

_DIRECT = build_opener(ProxyHandler({}))


@contextmanager
def serving(*command):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = Command([part.format(port=port) for part in command])

    def wait_for(path, text):
        for _ in range(1200):
            assert server.is_running(), server.stderr
            try:
                with _DIRECT.open(f"http://127.0.0.1:{port}/{path}", timeout=60) as response:
                    if text in (page := response.read().decode()):
                        return page
            except (URLError, ConnectionError):
                pass
            time.sleep(0.05)
        pytest.fail(f"{path} never showed {text!r}")

    try:
        yield wait_for
    finally:
        print(server.stop().stderr)


@pytest.mark.parametrize(
    "command",
    [("exposite", "serve", "sensor", "--port", "{port}"), ("mkdocs", "serve", "--dev-addr", "127.0.0.1:{port}")],
    ids=["exposite", "mkdocs"],
)
def test_saving_a_device_file_renews_its_page(project, command):
    page = "devices/sensor/index.html"
    project.write("devices/sensor.yaml", device())
    project.write("devices/other.yaml", device(name="Bystander"))
    project.ok("generate")
    docs = tree(project.root / "docs")
    with serving(*command) as wait_for:
        wait_for(page, "Sensor is exempt")
        assert ("Bystander" in wait_for("index.html", "Sensor")) == (command[0] == "mkdocs")
        project.write("devices/sensor.yaml", device(transmitter(power="100")))
        assert "Sensor is exempt" not in wait_for(page, "has no unit")
        project.write("devices/sensor.yaml", device(transmitter(power="100 W")))
        wait_for(page, "Sensor does not pass")
    assert tree(project.root / "docs") == docs


def test_a_preview_under_a_path_shows_drafts_and_follows_the_sites_own_pages(project):
    config = project.text("mkdocs.yml").replace("  - exposite", "  - exposite: {path: rf}", 1)
    project.write("mkdocs.yml", config + "draft_docs: rf/devices/secret/\n")
    project.write("devices/sensor.yaml", device())
    project.write("devices/secret.yaml", device(name="Secret"))
    project.ok("generate")
    project.write("docs/rf/notes.md", "First words")
    with serving("exposite", "serve", "--no-pdf", "--port", "{port}") as wait_for:
        assert "mkdocs-draft-marker" in wait_for("rf/devices/secret/index.html", "Secret is exempt")
        project.write("docs/rf/notes.md", "Second words")
        wait_for("rf/notes.html", "Second words")
        project.write("devices/sensor.yaml", device(transmitter(power="100")))
        assert "Sensor is exempt" not in wait_for("rf/devices/sensor/index.html", "has no unit")


def test_the_preview_of_a_host_follows_its_module_and_its_figure(project):
    page = "devices/host/index.html"
    project.write("devices/parts/radio.yaml", device(name="Radio"))
    project.write("devices/a.svg", SVG)
    host = device(
        transmitter("own"), name="Host", modules=[{"id": "m", "device": "radio"}], figures=[{"file": "a.svg"}]
    )
    project.write("devices/host.yaml", host)
    with serving("exposite", "serve", "host", "--no-pdf", "--port", "{port}") as wait_for:
        wait_for(page, "Host is exempt")
        project.write("devices/parts/radio.yaml", device(transmitter(power="100 W"), name="Radio"))
        wait_for(page, "Host does not pass")
        project.write("devices/a.svg", SVG.replace("rect", "circle"))
        wait_for("devices/host/figure-1.svg", "circle")
        project.write("devices/host.yaml", host | {"modules": [{"id": "m", "device": "newer"}]})
        wait_for(page, "is not in this project")
        project.write("devices/parts/newer.yaml", device(name="Newer"))
        wait_for(page, "Host is exempt")


def test_the_preview_of_a_module_has_its_hosts(project):
    project.write("devices/radio.yaml", device(name="Radio"))
    project.write("devices/broken.yaml", "name: [")
    host = device(transmitter("own"), name="Host", modules=[{"id": "m", "device": "Radio"}])
    project.write("devices/host.yaml", host)
    with serving("exposite", "serve", "radio", "--no-pdf", "--port", "{port}") as wait_for:
        wait_for("devices/radio/index.html", '"../host/index.html">Host<')
        project.write("devices/host.yaml", host | {"name": "Renamed"})
        wait_for("devices/radio/index.html", '"../host/index.html">Renamed<')


@pytest.mark.parametrize(
    ("named", "page"),
    [(["whip"], "devices/whip/index.html"), (["hidden", "host"], "devices/host/index.html"), (["hidden"], "")],
)
def test_it_announces_the_page_that_was_asked_for_and_not_that_of_a_host(project, monkeypatch, named, page):
    monkeypatch.setattr("exposite.cli.serving._Server.take_port", lambda _: None)
    monkeypatch.setattr("exposite.cli.serving._Server.serve", lambda _: None)
    project.append("mkdocs.yml", "exclude_docs: devices/hidden/\n")
    project.write("devices/hidden.yaml", device())
    project.write("devices/whip.yaml", {"antenna": {"name": "Whip", "gain": "2 dBi"}})
    host = device(transmitter(gain=None, antenna="a"), antennas=[{"id": "a", "part": "whip"}])
    project.write("devices/host.yaml", host)
    assert f"Serving at http://127.0.0.1:8000/{page}  " in project.ok("serve", *named, "--no-pdf").stdout


def test_a_preview_follows_the_logo_that_the_settings_name(project):
    project.write("devices/sensor.yaml", device())
    project.write("brand/logo.svg", SVG)
    project.write("exposite.yml", "applicant: {name: Example Radio, logo: brand/logo.svg}")
    with serving("exposite", "serve", "sensor", "--no-pdf", "--port", "{port}") as wait_for:
        wait_for("devices/sensor/index.html", "Sensor is exempt")
        project.write("brand/logo.svg", "No image")
        wait_for("devices/sensor/index.html", "is not a PNG")


def test_a_clean_preview_by_mkdocs_is_what_a_build_publishes(project):
    project.append("mkdocs.yml", "draft_docs: devices/secret/\n")
    project.write("devices/sensor.yaml", device())
    project.write("devices/secret.yaml", device(name="Secret"))
    with serving("mkdocs", "serve", "--clean", "--dev-addr", "127.0.0.1:{port}") as wait_for:
        assert "Secret" not in wait_for("index.html", "Sensor")


def test_a_port_that_windows_refuses_is_named(project, monkeypatch):
    def refused(_):
        raise PermissionError(errno.EACCES, "Access denied")

    monkeypatch.setattr(socketserver.TCPServer, "server_bind", refused)
    done = project.run("serve", "--port", "8123")
    assert (done.exit_code, done.stderr.startswith("port 8123 is in use, or reserved")) == (2, True)


def test_bad_input_or_a_busy_port_stops_it_at_the_start(project):
    project.write("devices/sensor.yaml", device())
    with socket.create_server(("127.0.0.1", 0)) as busy:
        done = project.run("serve", "--no-pdf", "--port", busy.getsockname()[1])
    assert (done.exit_code, "is in use" in done.stderr) == (2, True)
    project.write("devices/sensor.yaml", "name: [")
    done = project.run("serve", "sensor")
    assert (done.exit_code, "sensor.yaml:1:" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    "command",
    [("exposite", "serve", "--no-pdf", "--port", "{port}"), ("mkdocs", "serve", "--dev-addr", "127.0.0.1:{port}")],
    ids=["exposite", "mkdocs"],
)
def test_a_preview_shows_the_first_release_the_first_settings_and_a_new_page(project, command):
    page = "devices/sensor/index.html"
    project.write("devices/sensor.yaml", device())
    (project.root / "exposite.yml").unlink()
    project.ok("generate")
    with serving(*command) as wait_for:
        assert "releases/rev-a" not in wait_for(page, "Sensor is exempt")
        project.ok("release", "sensor", "rev-a")
        wait_for(page, "releases/rev-a")
        project.write("docs/news.md", "Fresh words")
        wait_for("news.html", "Fresh words")
        project.write("exposite.yml", "colour: blue")
        wait_for(page, "colour")
