"""The files of one device, made from a `Job` and from nothing else, so that the job's digest can be their cache key."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.history.log import RepositoryHistory, Revision
from exposite.history.releases import ReleaseInputs
from exposite.history.since_release import since_release
from exposite.history.timeline import timeline
from exposite.publish.content.provenance import figure_names
from exposite.publish.data import results as data
from exposite.publish.exhibit.cover import Revisions
from exposite.publish.exhibit.pdf import Exhibit, Fonts, exhibit
from exposite.publish.site import catalogue, history_pages, pages


class DeviceJob(NamedTuple):
    """A new input of a page or an exhibit is a new field here, or of a value here. The cache then follows it.

    Fields hold content: a file's bytes, never its path. They hold nothing of the catalogue as a whole, or each
    commit would make every device again.
    """

    file: DeviceFile
    path: str
    """Of the device file, from the project's folder."""
    settings: Settings
    history: RepositoryHistory
    revisions: Sequence[Revision]
    releases: Sequence[ReleaseInputs]
    """The latest first."""
    hosts: Sequence[catalogue.CatalogueEntry]
    """The published devices that use it as a module."""
    module_pages: bool
    """Whether all its own modules are published."""
    commit_url: str
    """What goes before a commit's id on the git host, if one is set."""
    fonts_digest: str | None
    """None for no PDFs."""
    source_date: str | None
    """An exhibit takes it from the environment."""


class DeviceSummary(NamedTuple):
    """What the pages and files of the whole catalogue need of a device. The cache stores it as JSON."""

    listing: catalogue.CatalogueEntry
    json: str
    csv: str
    recent: list[history_pages.RecentChange]


class RenderedDevice(NamedTuple):
    summary: DeviceSummary
    files: dict[str, bytes]
    exhibits: dict[str, Exhibit]
    """By file name, ready to compile."""


def make(job: DeviceJob, fonts: Fonts | None) -> RenderedDevice:
    result = assess(job.file, job.settings)
    past = timeline(result, job.path, job.revisions, job.history, job.releases)
    records = [release.record for release in job.releases]
    since = since_release(result, job.releases[0]) if job.releases else None
    exhibits = {}
    if fonts:
        exhibits = {
            f"{each.id}.pdf": exhibit(result, each, past, fonts, Revisions(records)) for each in result.rule_sets
        }
    compact = data.compact(data.device_json(result))
    hosts = catalogue.hosts_table(job.hosts)
    page = pages.device_page(
        result, past, records, since, pdf=bool(exhibits), hosts=hosts, module_pages=job.module_pages
    )
    files = {
        "index.md": page.encode(),
        "history.md": history_pages.history_page(job.file.device.name, past, job.commit_url).encode(),
        "results.json": data.results_json([compact]).encode(),
        **{name: image.data for name, image in zip(figure_names(result), job.file.images, strict=True)},
    }
    listing = catalogue.listing(result, past, since)
    return RenderedDevice(
        DeviceSummary(listing, compact, data.csv_rows(result), history_pages.recent(past)), files, exhibits
    )
