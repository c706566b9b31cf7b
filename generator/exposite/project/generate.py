"""Turns a whole project into the Markdown, data files and PDFs that the site engine renders."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from exposite.history.git import GitError
from exposite.history.log import source_date
from exposite.history.on_demand import ProjectHistory, read_at_once, read_on_demand
from exposite.history.releases import open_releases
from exposite.project import pdfs
from exposite.project.antenna_pages import AntennaOutput, antenna_pages
from exposite.project.audience import published_content, release_files
from exposite.project.cache import Cache, key_of
from exposite.project.checking import settings_or_defaults, values_or_problems
from exposite.project.device_job import DeviceJob
from exposite.project.device_runs import DeviceOutput, DeviceRuns
from exposite.project.drafts import (
    Draft,
    describe_drafts,
    drafts_in_use,
    lines_without_effect,
    own_files_that_name_drafts,
    without_drafts,
)
from exposite.project.folders import Project
from exposite.project.leftovers import refuse_leftovers_in_docs
from exposite.project.owned import write_generated
from exposite.project.preview import source_files, with_their_hosts
from exposite.project.retired import retired_drafts
from exposite.project.site_config import Site
from exposite.project.sources import ValidFile, read_files
from exposite.publish.data import results as data
from exposite.publish.site import assets, catalogue, front_page, history_pages, pages

_JobMaker = Callable[[str, ProjectHistory, Sequence[catalogue.CatalogueEntry]], DeviceJob]
"""A function that makes a device's job from its id, the project's history and the entries of its hosts."""


class GeneratedSite(NamedTuple):
    """The generated files of a project, and what a command reports about them."""

    files: dict[str, bytes]
    """The content of each file, by its path from the docs folder."""
    listings: Sequence[catalogue.CatalogueEntry]
    left_out: Sequence[Draft]
    """The devices and releases that were left out."""
    date: str | None
    """The date of the project as a whole, from SOURCE_DATE_EPOCH or else from git."""
    warning: str
    """What the console should say about an incomplete history, or about drafts in use. It is usually empty."""
    sources: Sequence[Path]
    """The files that a preview must watch: those that the settings name and, with `only`, those of the devices."""

    @property
    def drafts(self) -> list[str]:
        """The names of the devices and releases that were left out."""
        return [draft.name for draft in self.left_out]


def write_docs(site: Site, generated: GeneratedSite) -> int:
    """Writes the generated files into the docs folder, and returns how many had to be written.

    Raises an error if the folder then still holds something of a draft or of a device that is gone.
    """
    written = write_generated(site.docs, generated.files)
    refuse_leftovers_in_docs(site, generated.files.keys(), generated.left_out)
    return written


def generate(project: Project, site: Site, *, pdf: bool, only: Sequence[Path] | None = None) -> GeneratedSite:
    """Generates the files of the site in memory. Nothing is written except the cache.

    `only` limits the site to some device files, for a quick preview.
    """
    releases, problems = open_releases(project.releases)
    settings = settings_or_defaults(project, problems)
    all_paths = project.device_files()
    paths = all_paths if only is None else with_their_hosts(project, only)
    reading = read_files(project, paths, all_paths)
    history_paths = [project.relative(path) for path in paths]
    commit_cache = Cache(project.cache / "commits")
    history = read_on_demand(project.root, history_paths, commit_cache, key_of)
    files = {file.facts.id: file for file in values_or_problems(reading, problems)}
    if only is not None:
        releases = {device: device_releases for device, device_releases in releases.items() if device in files}
    device_paths = {device: file.path for device, file in files.items()}
    deleted_drafts = retired_drafts(project, site, device_paths, releases, commit_cache) if only is None else ()
    shown = published_content(site, device_paths, releases, deleted_drafts)
    records = {device: [release.record for release in shown.releases[device]] for device in shown.releases}
    fonts = pdfs.project_fonts(project, settings) if pdf else None

    published = set(shown.devices)

    def job(device: str, history: ProjectHistory, hosts: Sequence[catalogue.CatalogueEntry]) -> DeviceJob:
        file = files[device]
        return DeviceJob(
            source=file.source,
            path=file.path,
            settings=settings,
            history=history.devices[file.path],
            releases=[release.frozen() for release in shown.releases.get(device, ())],
            hosts=hosts,
            module_pages=published.issuperset(file.source.modules),
            commit_url=site.commit_url,
            fonts_digest=fonts.digest if fonts else None,
            source_date=source_date(),
        )

    runs = DeviceRuns(project, fonts)
    published_files = [files[device] for device in shown.devices]

    def run(history: ProjectHistory) -> tuple[list[DeviceOutput], list[AntennaOutput]]:
        """Returns the output of every published device and shared antenna."""
        history = without_drafts(history, site, files, shown.drafts)
        device_files = [file for file in published_files if not file.facts.is_antenna]
        outputs = _run_hosts_then_modules(runs, job, history, device_files)
        listings = {output.summary.listing.id: output.summary.listing for output in outputs}
        cache = Cache(project.cache / "antennas")
        return outputs, antenna_pages(published_files, listings, history, site.commit_url, cache, prune=only is None)

    try:
        outputs, antennas = run(history)
    except GitError:  # some old revision cannot be read, which the pages must then say
        history = read_at_once(project.root, history_paths)
        outputs, antennas = run(history)
    if only is None:
        runs.drop_unused_entries()

    summaries = [output.summary for output in outputs]
    listings = [summary.listing for summary in summaries]
    texts = {
        "index.md": front_page.catalogue_page(
            listings, [antenna.entry for antenna in antennas], records, shown.retired
        ),
        "results.json": data.results_json(summary.json for summary in summaries),
        "results.csv": data.results_csv(summary.csv for summary in summaries),
        **{f"rules/{name}": page for name, page in catalogue.rule_pages(listings, settings).items()},
        **{f"devices/{device}/index.md": pages.retired_page(records[device]) for device in shown.retired},
    }
    if recent := {(summary.listing.id, summary.listing.name): summary.recent for summary in summaries}:
        texts[history_pages.RECENT_PAGE] = history_pages.recent_page(recent, history.repository, site.commit_url)
    contents = {name: text.encode() for name, text in texts.items()} | assets.site_assets()
    for summary, device_files, _ in outputs:
        contents |= {f"devices/{summary.listing.id}/{name}": content for name, content in device_files.items()}
    contents |= {f"devices/{antenna.entry.id}/index.md": antenna.page for antenna in antennas}
    site_files = {site.path + name: content for name, content in contents.items()}
    for device_releases in shown.releases.values():
        for release in device_releases:
            site_files |= release_files(site, release)
    date = source_date() or history.repository.head_date
    watched = list(source_files(project, settings, [file.source for file in files.values()] if only else ()))
    drafts = describe_drafts(shown, files, source_files(project, settings, [file.source for file in published_files]))
    about_pdfs = (f"warning: {text}" for output in outputs for text in output.warnings)
    about_drafts = [
        *drafts_in_use(shown, files),
        *lines_without_effect(site, shown, files),
        *own_files_that_name_drafts(site, drafts),
    ]
    warning = "\n".join(filter(None, [history.repository.warning, *about_drafts, *about_pdfs]))
    return GeneratedSite(site_files, listings, drafts, date, warning, watched)


def _run_hosts_then_modules(
    runs: DeviceRuns, job: _JobMaker, history: ProjectHistory, files: Sequence[ValidFile]
) -> list[DeviceOutput]:
    """Runs every device's job, and returns the outputs in the order of `files`.

    Modules come last, because a module's page lists the results of its hosts. A module is never a host itself.
    """
    hosts: dict[str, list[str]] = {}
    for file in files:
        for module in file.source.modules:
            hosts.setdefault(module, []).append(file.facts.id)
    devices = [file.facts.id for file in files]
    others = [device for device in devices if device not in hosts]
    modules = [device for device in devices if device in hosts]
    outputs = dict(zip(others, runs.run([job(device, history, ()) for device in others], history), strict=True))
    jobs = [job(module, history, [outputs[host].summary.listing for host in hosts[module]]) for module in modules]
    outputs |= zip(modules, runs.run(jobs, history), strict=True)
    return [outputs[device] for device in devices]
