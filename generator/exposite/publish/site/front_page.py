"""Writes the catalogue, which is the front page of the site and lists first what needs the team's attention."""

from collections import Counter
from collections.abc import Mapping, Sequence

from exposite.assess.results import VERDICTS
from exposite.calc import figures
from exposite.history.releases import ReleaseRecord
from exposite.publish.content.document import Break, Cell, Link, Piece, Strong, Table, lines, without_empty_columns
from exposite.publish.sentences.conclusion import WORDS
from exposite.publish.site import attention
from exposite.publish.site.antenna_page import AntennaEntry
from exposite.publish.site.catalogue import CatalogueEntry, most_urgent_first, reasons_cell, verdicts_cell
from exposite.publish.site.markdown_writer import CssSpan
from exposite.publish.site.pages import page
from exposite.publish.site.summary import counted, release_link

_Releases = Mapping[str, Sequence[ReleaseRecord]]
"""The releases of each device, newest first, by the id of the device."""


def catalogue_page(
    entries: Sequence[CatalogueEntry], antennas: Sequence[AntennaEntry], releases: _Releases, retired: Sequence[str]
) -> str:
    """Writes the front page. `retired` holds the ids of devices that have releases but no device file any more."""
    entries = sorted(entries, key=most_urgent_first)
    host_counts = Counter(module for entry in entries for module in entry.modules)
    modules = [entry for entry in entries if _is_module(entry, host_counts)]
    products = [entry for entry in entries if not _is_module(entry, host_counts)]
    reason_counts = Counter(reason.kind for entry in entries for reason in entry.reasons)
    verdict_counts = Counter(entry.verdict for entry in entries)
    return page(
        "catalogue.md.j2",
        device_count=counted(len(entries), "device") if entries else "",
        verdicts=[f"{WORDS[verdict]}: {verdict_counts[verdict]}" for verdict in VERDICTS if verdict_counts[verdict]],
        counters=[
            *((kind, label, reason_counts[kind]) for kind, label in attention.LABELS.items()),
            ("settled", "Nothing to do", sum(not entry.reasons for entry in entries)),
        ],
        listings={
            "Products": _devices_table("Product", products, releases, host_counts),
            "Modules": _devices_table("Module", modules, releases, host_counts),
            "Shared antennas": _antennas_table(antennas),
        },
        retired=Table("plain", ("Device", "Releases"), [_retired_row(releases[device]) for device in retired]),
    )


def _is_module(entry: CatalogueEntry, host_counts: Mapping[str, int]) -> bool:
    """Says whether a device is a module: as its file says or, if that is silent, because a product uses it."""
    return entry.kind == "module" if entry.kind else entry.id in host_counts


def _devices_table(
    noun: str, entries: Sequence[CatalogueEntry], releases: _Releases, host_counts: Counter[str]
) -> Table:
    """Builds the catalogue's table with one row for each device. `noun` is the header of the first column."""
    header = (noun, "Needs attention", "Identifiers", "Verdict", "Pass margin", "Last change", "Latest release")
    rows = [
        (
            _name_cell(entry, host_counts[entry.id]),
            reasons_cell(entry, f"devices/{entry.id}/index.md"),
            lines(entry.identifiers),
            verdicts_cell(entry, f"devices/{entry.id}/index.md"),
            figures.margin(entry.margin_db),
            entry.changed,
            _latest_release(entry, releases[entry.id][0]) if releases.get(entry.id) else "",
        )
        for entry in entries
    ]
    return without_empty_columns(Table("catalogue", header, rows, "llllrll"))


def _name_cell(entry: CatalogueEntry, host_count: int) -> Cell:
    """Builds the cell with a device's name and tags. It also holds the device's parts, for the filter to find."""
    pieces: list[Piece] = [Link(entry.name, f"devices/{entry.id}/index.md")]
    if entry.labels:
        pieces.append(entry.labels)
    if host_count:
        pieces.append(f"Used by {counted(host_count, 'product')}")
    return *lines(pieces), *(CssSpan(part, "part") for part in entry.parts)


def _latest_release(entry: CatalogueEntry, latest: ReleaseRecord) -> Cell:
    """Builds the cell that links to the latest release and says how the device has changed since then."""
    link = release_link(latest, f"devices/{entry.id}/")
    if entry.since_release == "unchanged":
        return link, ", unchanged"
    states = [Strong(state) if state.startswith("worse") else state for state in entry.since_release_words.split("; ")]
    return link, Break(), "Since then: ", *lines(states)


def _antennas_table(antennas: Sequence[AntennaEntry]) -> Table:
    rows = [
        (
            (Link(antenna.name, f"devices/{antenna.id}/index.md"), CssSpan(antenna.id, "part")),
            antenna.type,
            antenna.manufacturer,
            antenna.model,
            lines(antenna.gain),
            counted(len(antenna.products), "device"),
        )
        for antenna in sorted(antennas, key=lambda antenna: (antenna.name, antenna.id))
    ]
    header = ("Antenna", "Type", "Manufacturer", "Model", "Peak gain", "Used by")
    return without_empty_columns(Table("catalogue", header, rows))


def _retired_row(releases: Sequence[ReleaseRecord]) -> Sequence[Cell]:
    """Builds the row of a device that has releases, but no device file any more."""
    folder = f"devices/{releases[0].device}/"
    return Link(releases[0].name, f"{folder}index.md"), lines([release_link(record, folder) for record in releases])
