"""The rows of the benchmark: what each one measures, and the requirement that it must meet."""

import re
import shutil
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from statistics import median
from typing import NamedTuple

from bench.catalogue import (
    git,
    write_history,
    write_large_device,
    write_largest_device,
    write_loosely_grouped_device,
    write_ordinary_device,
)
from bench.measure import Cost, cost, preview_delays, seconds
from exposite.project.starter import start_project

REVISIONS = 20


class Row(NamedTuple):
    """One line of the benchmark's table."""

    what: str
    figure: str
    required: str
    met: bool


class Bench:
    """The devices, a folder to work in, and the measurements that several rows share."""

    def __init__(self, work: Path, devices: list[Path]) -> None:
        self.work, self.devices = work, devices
        self.tenth = devices[: len(devices) // 10]

    def project(self, name: str, devices: list[Path]) -> Path:
        """Starts a new project with copies of these device files."""
        folder = self.work / name
        start_project(folder)
        (folder / "devices" / "example.yaml").unlink()
        for path in devices:
            shutil.copy(path, folder / "devices")
        return folder

    @cached_property
    def plain(self) -> Path:
        """A project with all the devices and no git history."""
        return self.project("plain", self.devices)

    @cached_property
    def cold(self) -> Cost:
        """The cost of building that project without a cache and without PDFs."""
        shutil.rmtree(self.plain / ".exposite", ignore_errors=True)
        return build(self.plain, "--no-pdf")

    @cached_property
    def baseline(self) -> float:
        """The seconds that it takes to build the baseline site from the same devices."""
        return seconds("bench.baseline", "site", self.plain / "devices", self.work / "baseline")


def check(bench: Bench) -> Iterator[Row]:
    """Compares `check --json` with only parsing the files."""
    folder = bench.plain / "devices"
    pairs = [
        (seconds("exposite", "check", "--json", folder), seconds("bench.baseline", "load", folder)) for _ in range(9)
    ]
    ours, theirs = map(median, zip(*pairs, strict=True))
    yield against("`check --json`, against `yaml.safe_load` alone", ours, theirs, 1.5)


def cold(bench: Bench) -> Iterator[Row]:
    """Compares the time and the size of a first build with those of the baseline site."""
    what = "Cold `build --no-pdf` without history, against the baseline site"
    yield against(what, bench.cold.seconds, bench.baseline, 0.75)
    ours, theirs = (
        sum(map(len, site_of(project).values())) / 1e6 for project in (bench.plain, bench.work / "baseline")
    )
    yield Row("`site/` without PDFs", f"{ours:.0f} MB (baseline {theirs:.0f} MB)", "120 MB", ours <= 120)


def history(bench: Bench) -> Iterator[Row]:
    """Measures a build with git history, then a rebuild after one commit, which must equal a clean build."""
    project = bench.project("history", bench.devices)
    write_history(project, REVISIONS)
    command = "exposite", "build", "--project", project, "--no-pdf"
    what = f"Cold `build --no-pdf` with {REVISIONS} revisions of each device"
    yield against(what, seconds(*command), bench.baseline, 1.25)
    again = []
    for device in bench.devices[:3]:
        edit(project / "devices" / device.name)
        git(project, "commit", "--quiet", "--all", "--message", "Raise a power")
        again.append(seconds(*command))
    yield against("The same, after a commit to one device", median(again), bench.baseline, 0.15)
    git(bench.work, "clone", "--quiet", "history", "history-clone")
    build(bench.work / "history-clone", "--no-pdf")
    same = site_of(project) == site_of(bench.work / "history-clone")
    yield Row("That site, against a clean build of a new clone", "equal" if same else "NOT equal", "equal", same)


def growth(bench: Bench) -> Iterator[Row]:
    """Measures how the cost grows with ten times the devices, and with ten times the transmitters."""
    tenth = build(bench.project("tenth", bench.tenth), "--no-pdf")
    yield grown("`build --no-pdf`, a tenth of the devices to all", tenth, bench.cold)
    few, many = bench.project("few", []), bench.project("many", [])
    write_large_device(few / "devices", 20)
    write_large_device(many / "devices", 200)
    yield grown("`build`, 20 to 200 transmitters in one device", build(few), build(many))
    small, large = (
        cost("exposite", "check", "--json", write_loosely_grouped_device(bench.work, size)) for size in (200, 2000)
    )
    row = grown("`check`, 200 to 2,000 transmitters, half of them in no group", small, large)
    yield row._replace(figure=f"{row.figure} ({small.seconds:.1f} s and {large.seconds:.1f} s)")


def serve(bench: Bench) -> Iterator[Row]:
    """Measures how soon the live preview shows an edit."""
    delays = preview_delays(bench.plain, bench.plain / "devices" / bench.devices[0].name, 5)
    figure = f"{median(delays):.1f} s (slowest {max(delays):.1f} s)"
    yield Row("From saving until `serve DEVICE` has the page", figure, "2 s", max(delays) <= 2)


def pdf(bench: Bench) -> Iterator[Row]:
    """Measures the peak memory of a build with PDFs, and counts the PDFs that one edit remakes."""
    project = bench.project("pdf", bench.devices)
    first = build(project)
    figure = f"{bench.cold.megabytes:.0f} MB; with PDFs {first.megabytes:.0f} MB"
    yield Row("Peak memory of a build", figure, "1 GB", max(bench.cold.megabytes, first.megabytes) <= 1000)
    before = written(project / ".exposite" / "pdf")
    edit(project / "devices" / bench.devices[0].name)
    again = build(project)
    made = len(written(project / ".exposite" / "pdf") - before)
    figure = f"{made} PDF made ({again.seconds:.0f} s; cold {first.seconds:.0f} s)"
    yield Row("`build` with PDFs, after one edit", figure, "1 PDF", made == 1)


def largest(bench: Bench) -> Iterator[Row]:
    """Measures the memory and the largest page of a build of one very large device."""
    project = bench.project("largest", [])
    write_largest_device(project / "devices")
    spent = build(project)
    page = max(len(content) for path, content in site_of(project).items() if path.suffix == ".html") / 1e6
    what = "`build` of one device with 300 transmitters, 10 conditions and 5 markets"
    figure = f"{spent.megabytes:.0f} MB of memory; largest page {page:.1f} MB ({spent.seconds:.0f} s)"
    yield Row(what, figure, "1 GB and 5 MB", spent.megabytes <= 1000 and page <= 5)


def export(bench: Bench) -> Iterator[Row]:
    """Measures the export of one ordinary device for three markets, as PDF and Word files, outside any project."""
    folder = bench.work / "export"
    device = write_ordinary_device(folder)
    taken = median(seconds("exposite", "export", device, "--output", folder / str(run)) for run in range(5))
    exhibits = len([*folder.glob("0/*.pdf"), *folder.glob("0/*.docx")])
    what = "`export` of one device with seven bands, for three markets"
    yield Row(what, f"{taken:.1f} s for {exhibits} exhibits", "3 s", taken < 3 and exhibits == 6)


GROUPS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    group.__name__: group for group in (check, cold, history, growth, serve, pdf, largest, export)
}


def build(project: Path, *options: str) -> Cost:
    return cost("exposite", "build", "--project", project, *options)


def edit(device: Path) -> None:
    """Raises the first power in a device file by 1 dB."""
    text = device.read_text("utf-8")
    edited = re.sub(r"power: (-?[\d.]+)", lambda power: f"power: {float(power[1]) + 1:.2f}", text, count=1)
    if edited == text:
        raise SystemExit(f"{device.name} has no power to edit")
    device.write_text(edited, "utf-8")


def site_of(project: Path) -> dict[Path, bytes]:
    """Returns the content of every file in the built site."""
    site = project / "site"
    return {path.relative_to(site): path.read_bytes() for path in site.rglob("*") if path.is_file()}


def written(folder: Path) -> set[tuple[str, int]]:
    """Returns the name and modification time of each file in a folder."""
    return {(path.name, path.stat().st_mtime_ns) for path in folder.iterdir()}


def against(what: str, ours: float, theirs: float, most: float) -> Row:
    """Makes a row that requires our time to be at most `most` times the baseline's."""
    return Row(what, f"{ours / theirs:.2f}× ({ours:.1f} s against {theirs:.1f} s)", f"{most}×", ours <= most * theirs)


def grown(what: str, small: Cost, large: Cost) -> Row:
    """Makes a row that requires ten times the input to cost at most eleven times the time and memory."""
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return Row(what, f"time {time:.1f}×, memory {memory:.1f}×", "11×", max(time, memory) <= 11)
