"""Makes a device's files from a `DeviceJob` and nothing else, so that the job's digest can be their cache key."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Result
from exposite.device.settings import Settings
from exposite.history.comparison import SinceRelease
from exposite.history.log import Revision
from exposite.history.on_demand import DeviceHistory
from exposite.history.releases import ReleaseInputs
from exposite.history.timeline import Timeline, timeline
from exposite.project.sources import DeviceSource
from exposite.publish.content.provenance import figure_names
from exposite.publish.data import results as data
from exposite.publish.exhibit import chapters
from exposite.publish.exhibit.cover import Revisions
from exposite.publish.exhibit.pdf import Fonts, TypstInput, typst_input
from exposite.publish.site import catalogue, history_pages, pages


class DeviceJob(NamedTuple):
    """Everything that a device's pages and exhibits are made from.

    A new input of a page or an exhibit must become a field here, or a field of a value here. The cache then follows it.
    Fields hold content: a file's bytes, never its path. They hold nothing about the catalogue as a whole, because every
    commit would then make every device again.
    """

    source: DeviceSource
    path: str
    """The path of the device file, from the project's folder."""
    settings: Settings
    history: DeviceHistory
    """It identifies the device's revisions, which are read from git only if the cache lacks the job's files."""
    releases: Sequence[ReleaseInputs]
    """The device's published releases, with the latest first."""
    hosts: Sequence[catalogue.CatalogueEntry]
    """The published devices that use this device as a module."""
    module_pages: bool
    """Whether every module that this device uses has a published page."""
    commit_url: str
    """The start of a commit's address on the git host, or empty if no host is set."""
    fonts_digest: str | None
    """A digest of the PDFs' fonts, or None if no PDFs are made."""
    source_date: str | None
    """The date from SOURCE_DATE_EPOCH. An exhibit reads it from the environment, so it must be part of the key."""


class DeviceSummary(NamedTuple):
    """What the pages and files of the whole catalogue need of a device. The cache stores it as JSON."""

    listing: catalogue.CatalogueEntry
    json: str
    csv: str
    recent: list[history_pages.RecentChange]


class AssessedDevice(NamedTuple):
    """The result and the history of a device, from which its exhibits and its pages are both written."""

    result: Result
    timeline: Timeline


class RenderedDevice(NamedTuple):
    """A device's finished pages and data files."""

    summary: DeviceSummary
    files: dict[str, bytes]


def assess_device(job: DeviceJob, revisions: Sequence[Revision]) -> AssessedDevice:
    """Evaluates a job's device as it is now, and at each of its earlier revisions."""
    result = assess(job.source.read(), job.settings)
    return AssessedDevice(result, timeline(result, job.path, revisions, job.history.repository, job.releases))


def exhibit_sources(job: DeviceJob, assessed: AssessedDevice, fonts: Fonts) -> dict[str, TypstInput]:
    """Returns the device's exhibits, ready to compile, by the file names of their PDFs."""
    result, revisions = assessed.result, Revisions([release.record for release in job.releases])
    return {
        f"{rules.id}.pdf": typst_input(chapters.exhibit(result, rules, assessed.timeline, revisions), fonts)
        for rules in result.rule_sets
    }


def render_device(job: DeviceJob, assessed: AssessedDevice) -> RenderedDevice:
    """Returns the content of one device's pages, results file and figures, and its summary for the catalogue."""
    result, device_timeline = assessed
    records = [release.record for release in job.releases]
    since = SinceRelease(result, job.releases[0]) if job.releases else None
    compact_json = data.compact(data.device_json(result))
    hosts = catalogue.hosts_table(job.hosts)
    page = pages.device_page(
        result,
        device_timeline,
        records,
        since,
        pdf=job.fonts_digest is not None,
        hosts=hosts,
        module_pages=job.module_pages,
    )
    files = {
        **{name: text.encode() for name, text in pages.divided(page, result.file.device.name).items()},
        "history.md": history_pages.history_page(result.file.device.name, device_timeline, job.commit_url).encode(),
        "results.json": data.results_json([compact_json]).encode(),
        **{name: image.data for name, image in zip(figure_names(result), result.file.images, strict=True)},
    }
    listing = catalogue.listing(result, device_timeline, since)
    return RenderedDevice(
        DeviceSummary(listing, compact_json, data.csv_rows(result), history_pages.recent(device_timeline)),
        files,
    )
