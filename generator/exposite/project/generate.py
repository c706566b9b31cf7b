"""A whole project as the files that the site engine renders."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from exposite.device.model import DeviceFile
from exposite.history.log import read_history, source_date
from exposite.history.releases import open_releases
from exposite.problems import InputError
from exposite.project import pdfs
from exposite.project.audience import release_files, shown_on
from exposite.project.checking import ProcessedDevice, done, gathered, settings_of
from exposite.project.device_job import DeviceJob
from exposite.project.device_runs import DeviceOutput, DeviceRuns
from exposite.project.folders import Project
from exposite.project.preview import files_behind, with_their_hosts
from exposite.project.site_config import Site
from exposite.project.workers import work_through
from exposite.publish.data import results as data
from exposite.publish.site import assets, catalogue, history_pages, pages
from exposite.reading.files import ModulesOnDisk, load_device

_READING_PAYS_FROM = 400


class GeneratedSite(NamedTuple):
    files: dict[str, bytes]
    """By their paths from the docs folder."""
    listings: Sequence[catalogue.CatalogueEntry]
    drafts: Sequence[str]
    """The devices and releases that were left out."""
    date: str | None
    """Of the project as a whole: from SOURCE_DATE_EPOCH, else from git."""
    warning: str
    """What git could not tell, if anything."""
    sources: Sequence[Path]
    """For a preview to watch: what the settings name, and with `only` the files of those devices."""


def generate(project: Project, site: Site, *, pdf: bool, only: Sequence[Path] | None = None) -> GeneratedSite:
    """Writes nothing but the cache. `only` limits it to some device files, for a quick preview."""
    releases, problems = open_releases(project.releases)
    settings = settings_of(project, problems)
    paths = project.device_files() if only is None else with_their_hosts(project, only)
    modules = ModulesOnDisk(project.device_files())
    reading = work_through(partial(_read, project, modules), paths, "Reading", pays_from=_READING_PAYS_FROM)
    history, revisions = read_history(project.root, map(project.relative, paths))
    read = gathered(reading, problems)
    files = {file.id: file for file in read}
    sources = {file.id: project.relative(path) for file, path in zip(read, paths, strict=True)}
    if only is not None:
        releases = {device: each for device, each in releases.items() if device in files}
    shown = shown_on(site, sources, releases)
    records = {device: [release.record for release in each] for device, each in shown.releases.items()}
    fonts = pdfs.project_fonts(project, settings) if pdf else None

    published = set(shown.devices)

    def job(device: str, hosts: Sequence[catalogue.CatalogueEntry]) -> DeviceJob:
        own_revisions = revisions.get(sources[device], [])
        return DeviceJob(
            file=files[device],
            path=sources[device],
            settings=settings,
            history=history.of_device(own_revisions),
            revisions=own_revisions,
            releases=[release.frozen() for release in shown.releases.get(device, ())],
            hosts=hosts,
            module_pages=all(module.id in published for module in files[device].modules),
            commit_url=site.commit_url,
            fonts_digest=fonts.digest if fonts else None,
            source_date=source_date(),
        )

    runs = DeviceRuns(project, fonts)
    outputs = _hosts_then_modules(runs, job, [files[device] for device in shown.devices])
    if only is None:
        runs.forget_the_unused()

    summaries = [output.summary for output in outputs]
    listings = [summary.listing for summary in summaries]
    texts = {
        "index.md": catalogue.catalogue_page(listings, records, shown.retired),
        "results.json": data.results_json(summary.json for summary in summaries),
        "results.csv": data.results_csv(summary.csv for summary in summaries),
        **{f"rules/{name}": page for name, page in catalogue.rule_pages(listings, settings).items()},
        **{f"devices/{device}/index.md": pages.retired_page(records[device]) for device in shown.retired},
    }
    if recent := {(each.listing.id, each.listing.name): each.recent for each in summaries}:
        texts[history_pages.RECENT_PAGE] = history_pages.recent_page(recent, history, site.commit_url)
    contents = {name: text.encode() for name, text in texts.items()} | assets.site_assets()
    for summary, device_files in outputs:
        contents |= {f"devices/{summary.listing.id}/{name}": content for name, content in device_files.items()}
    placed = {site.path + name: content for name, content in contents.items()}
    for each in shown.releases.values():
        for release in each:
            placed |= release_files(site, release)
    date, behind = source_date() or history.head_date, list(files_behind(project, settings, read if only else ()))
    return GeneratedSite(placed, listings, shown.drafts, date, history.warning, behind)


def _hosts_then_modules(
    runs: DeviceRuns, job: Callable[[str, Sequence[catalogue.CatalogueEntry]], DeviceJob], files: Sequence[DeviceFile]
) -> list[DeviceOutput]:
    """In the order of `files`. A module's page needs the results of its hosts, and a module is never a host."""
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


def _read(project: Project, modules: ModulesOnDisk, path: Path) -> ProcessedDevice[DeviceFile] | InputError:
    try:
        file = load_device(path, project.root, modules)
    except InputError as error:
        return error
    return done(file, file)
