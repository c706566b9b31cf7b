"""Measures the time and memory of a command with its worker processes, and the delay of the live preview."""

import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.request import ProxyHandler, build_opener

import psutil


class Cost(NamedTuple):
    """The time and the peak memory that a command took."""

    seconds: float
    megabytes: float


def cost(*arguments: object) -> Cost:
    """Runs `python -m` with these arguments. Memory is the peak sum over its processes, sampled every 50 ms."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(_command(arguments), stdout=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children(recursive=True))))
        with suppress(psutil.TimeoutExpired):
            code = process.wait(0.05)
            break
    _require_a_result(arguments, code)
    return Cost(time.perf_counter() - start, peak / 1e6)


def seconds(*arguments: object) -> float:
    """Times `python -m` with these arguments. It samples no memory, which would slow a command that uses all cores."""
    start = time.perf_counter()
    _require_a_result(arguments, subprocess.call(_command(arguments), stdout=subprocess.DEVNULL))
    return time.perf_counter() - start


def _command(arguments: Sequence[object]) -> list[str]:
    return [sys.executable, "-m", *map(str, arguments)]


def _require_a_result(arguments: Sequence[object], code: int | None) -> None:
    if code not in (0, 1):  # 1 is a device that does not pass
        raise SystemExit(f"{arguments} ended with {code}")


def preview_delays(project: Path, device: Path, edits: int) -> list[float]:
    """Measures, for each edit, the seconds from saving a device file until the server has the changed page."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "exposite", "serve", device.stem, "--port", str(port), "--project", str(project)]
    opener, original = build_opener(ProxyHandler({})), device.read_text("utf-8")

    def wait_for(text: str) -> None:
        for _ in range(3000):
            with suppress(OSError), opener.open(f"http://127.0.0.1:{port}/devices/{device.stem}/index.html") as page:
                if text in page.read().decode():
                    return
            time.sleep(0.02)
        raise SystemExit("the preview never showed the edit")

    delays = []
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            wait_for("<html")
            for number in range(edits):
                time.sleep(1.1)
                start = time.perf_counter()
                device.write_text(original.replace("name: ", f"name: Edit{number} ", 1), "utf-8")
                wait_for(f"Edit{number} ")
                delays.append(time.perf_counter() - start)
        finally:
            server.terminate()
            device.write_text(original, "utf-8")
    return delays
