"""Turns a whole project into the Markdown, data files and PDFs that the site engine renders."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from exposite.device.model import DeviceFile
from exposite.history.log import read_history, source_date
from exposite.history.releases import open_releases
from exposite.problems import InputError
from exposite.project import pdfs
from exposite.project.audience import published_content, release_files
from exposite.project.checking import ProcessedDevice, processed, settings_or_defaults, values_or_problems
from exposite.project.device_job import DeviceJob
from exposite.project.device_runs import DeviceOutput, DeviceRuns
from exposite.project.folders import Project
from exposite.project.preview import source_files, with_their_hosts
from exposite.project.site_config import Site
from exposite.project.workers import work_through
from exposite.publish.data import results as data
from exposite.publish.site import assets, catalogue, history_pages, pages
from exposite.reading.files import ModulesOnDisk, load_device

_READING_PAYS_FROM = 400


class GeneratedSite(NamedTuple):
    """The generated files of a project, and what a command reports about them."""

    files: dict[str, bytes]
    """The content of each file, by its path from the docs folder."""
    listings: Sequence[catalogue.CatalogueEntry]
    drafts: Sequence[str]
    """The devices and releases that were left out."""
    date: str | None
    """The date of the project as a whole, from SOURCE_DATE_EPOCH or else from git."""
    warning: str
    """A message that says what git could not tell. It is empty if the history is complete."""
    sources: Sequence[Path]
    """The files that a preview must watch: those that the settings name and, with `only`, those of the devices."""


def generate(project: Project, site: Site, *, pdf: bool, only: Sequence[Path] | None = None) -> GeneratedSite:
    """Generates the files of the site in memory. Nothing is written except the cache.

    `only` limits the site to some device files, for a quick preview.
    """
    releases, problems = open_releases(project.releases)
    settings = settings_or_defaults(project, problems)
    paths = project.device_files() if only is None else with_their_hosts(project, only)
    modules = ModulesOnDisk(project.device_files())
    reading = work_through(partial(_read_device, project, modules), paths, "Reading", pays_from=_READING_PAYS_FROM)
    history, revisions = read_history(project.root, map(project.relative, paths))
    device_files_read = values_or_problems(reading, problems)
    files = {file.id: file for file in device_files_read}
    sources = {file.id: project.relative(path) for file, path in zip(device_files_read, paths, strict=True)}
    if only is not None:
        releases = {device: device_releases for device, device_releases in releases.items() if device in files}
    shown = published_content(site, sources, releases)
    records = {device: [release.record for release in shown.releases[device]] for device in shown.releases}
    fonts = pdfs.project_fonts(project, settings) if pdf else None

    published = set(shown.devices)

    def job(device: str, hosts: Sequence[catalogue.CatalogueEntry]) -> DeviceJob:
        device_revisions = revisions.get(sources[device], [])
        return DeviceJob(
            file=files[device],
            path=sources[device],
            settings=settings,
            history=history.of_device(device_revisions),
            revisions=device_revisions,
            releases=[release.frozen() for release in shown.releases.get(device, ())],
            hosts=hosts,
            module_pages=all(module.id in published for module in files[device].modules),
            commit_url=site.commit_url,
            fonts_digest=fonts.digest if fonts else None,
            source_date=source_date(),
        )

    runs = DeviceRuns(project, fonts)
    outputs = _run_hosts_then_modules(runs, job, [files[device] for device in shown.devices])
    if only is None:
        runs.drop_unused_entries()

    summaries = [output.summary for output in outputs]
    listings = [summary.listing for summary in summaries]
    texts = {
        "index.md": catalogue.catalogue_page(listings, records, shown.retired),
        "results.json": data.results_json(summary.json for summary in summaries),
        "results.csv": data.results_csv(summary.csv for summary in summaries),
        **{f"rules/{name}": page for name, page in catalogue.rule_pages(listings, settings).items()},
        **{f"devices/{device}/index.md": pages.retired_page(records[device]) for device in shown.retired},
    }
    if recent := {(summary.listing.id, summary.listing.name): summary.recent for summary in summaries}:
        texts[history_pages.RECENT_PAGE] = history_pages.recent_page(recent, history, site.commit_url)
    contents = {name: text.encode() for name, text in texts.items()} | assets.site_assets()
    for summary, device_files in outputs:
        contents |= {f"devices/{summary.listing.id}/{name}": content for name, content in device_files.items()}
    site_files = {site.path + name: content for name, content in contents.items()}
    for device_releases in shown.releases.values():
        for release in device_releases:
            site_files |= release_files(site, release)
    date, watched = (
        source_date() or history.head_date,
        list(source_files(project, settings, device_files_read if only else ())),
    )
    return GeneratedSite(site_files, listings, shown.drafts, date, history.warning, watched)


def _run_hosts_then_modules(
    runs: DeviceRuns, job: Callable[[str, Sequence[catalogue.CatalogueEntry]], DeviceJob], files: Sequence[DeviceFile]
) -> list[DeviceOutput]:
    """Runs every device's job, and returns the outputs in the order of `files`.

    Modules come last, because a module's page lists the results of its hosts. A module is never a host itself.
    """
    hosts: dict[str, list[str]] = {}
    for file in files:
        for module in file.modules:
            hosts.setdefault(module.id, []).append(file.id)
    others, modules = (
        [file.id for file in files if file.id not in hosts],
        [file.id for file in files if file.id in hosts],
    )
    outputs = dict(zip(others, runs.run([job(device, ()) for device in others]), strict=True))
    jobs = [job(module, [outputs[host].summary.listing for host in hosts[module]]) for module in modules]
    outputs |= zip(modules, runs.run(jobs), strict=True)
    return [outputs[file.id] for file in files]


def _read_device(project: Project, modules: ModulesOnDisk, path: Path) -> ProcessedDevice[DeviceFile] | InputError:
    """Reads one file. An error is returned instead of raised, so that the other files are read too."""
    try:
        file = load_device(path, project.root, modules)
    except InputError as error:
        return error
    return processed(file, file)
