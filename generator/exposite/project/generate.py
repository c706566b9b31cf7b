"""A whole project as the files that the site engine renders."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from exposite.assess.engine import assess
from exposite.device.settings import Settings
from exposite.history.log import History, Revision, read_history, source_date
from exposite.history.releases import Record, open_releases
from exposite.history.timeline import timeline
from exposite.problems import InputError
from exposite.project import pdfs
from exposite.project.checking import Done, done, gathered, settings_of
from exposite.project.folders import Project
from exposite.project.workers import MOST_WORKERS, work_through
from exposite.publish.content.provenance import figure_names
from exposite.publish.data import results as data
from exposite.publish.exhibit.pdf import Fonts, exhibit
from exposite.publish.site import assets, catalogue, pages
from exposite.reading.files import load_device


class Generated(NamedTuple):
    files: dict[str, bytes]
    """By their paths from the docs folder."""
    listings: Sequence[catalogue.Listing]
    date: str | None
    """Of the project as a whole: from SOURCE_DATE_EPOCH, else from git."""
    warning: str
    """What git could not tell, if anything."""


class _Shared(NamedTuple):
    project: Project
    settings: Settings
    history: History
    releases: Mapping[str, Sequence[Record]]
    fonts: Fonts | None
    """None for no PDFs."""


class _Device(NamedTuple):
    listing: catalogue.Listing
    files: dict[str, bytes]
    json: str
    csv: str
    pdf_keys: list[str]


def generate(project: Project, *, pdf: bool, only: Sequence[Path] | None = None) -> Generated:
    """Writes nothing but the cache. `only` limits it to some device files, for a quick preview."""
    releases, problems = open_releases(project.releases)
    settings = settings_of(project, problems)
    paths = project.device_files() if only is None else only
    history, revisions = read_history(project.root, map(project.relative, paths))
    records = {device: [release.record for release in each] for device, each in releases.items()}
    shared = _Shared(project, settings, history, records, pdfs.project_fonts(project, settings) if pdf else None)
    jobs = [(path, revisions.get(project.relative(path), [])) for path in paths]
    # A worker that makes PDFs takes about 200 MB, and a build must stay under 1 GB on any number of cores.
    pays_from, most = (16, 3) if pdf else (60, MOST_WORKERS)
    outcomes = work_through(partial(_device, shared), jobs, "Assessing", pays_from=pays_from, most=most)
    devices = gathered(outcomes, problems)

    listings = [device.listing for device in devices]
    retired = sorted(releases.keys() - {each.id for each in listings}) if only is None else []
    texts = {
        "index.md": catalogue.catalogue_page(listings, records, retired),
        "results.json": data.results_json(device.json for device in devices),
        "results.csv": data.results_csv(device.csv for device in devices),
        **{f"rules/{name}": page for name, page in catalogue.rule_pages(listings, settings).items()},
        **{f"devices/{device}/index.md": pages.retired_page(records[device]) for device in retired},
    }
    files = {name: text.encode() for name, text in texts.items()} | assets.site_assets()
    for device in devices:
        files |= {f"devices/{device.listing.id}/{name}": content for name, content in device.files.items()}
    for device_id in (*(each.id for each in listings), *retired):
        for record, stored in releases.get(device_id, ()):
            files |= {
                f"devices/{device_id}/releases/{record.label}/{name}": path.read_bytes()
                for name, path in stored.items()
            }
    if pdf and only is None:
        pdfs.prune(project, {key for device in devices for key in device.pdf_keys})
    return Generated(files, listings, source_date() or history.head_date, history.warning)


def _device(shared: _Shared, job: tuple[Path, Sequence[Revision]]) -> Done[_Device] | InputError:
    (path, revisions), project = job, shared.project
    try:
        file = load_device(path, project.root)
        result = assess(file, shared.settings)
        past = timeline(result, project.relative(path), revisions, shared.history)
        fonts = shared.fonts
        exhibits = (
            {f"{rules.id}.pdf": exhibit(result, rules, past, fonts) for rules in result.rule_sets} if fonts else {}
        )
        files = {name: pdfs.pdf_of(project, each, path) for name, each in exhibits.items()}
    except InputError as error:
        return error
    compact = data.compact(data.device_json(result))
    files |= {
        "index.md": pages.device_page(result, past, shared.releases.get(file.id, ()), pdf=bool(exhibits)).encode(),
        "history.md": pages.history_page(file.device.name, past).encode(),
        "results.json": data.results_json([compact]).encode(),
        **{name: image.data for name, image in zip(figure_names(result), file.images, strict=True)},
    }
    keys = [each.key for each in exhibits.values()]
    return done(file, _Device(catalogue.listing(result, past), files, compact, data.csv_rows(result), keys))
