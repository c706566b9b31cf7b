"""Writes the page of a shared antenna: its figures, the products that use it, and the history of its file."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.calc.figures import quantity
from exposite.device.model import Antenna, ModuleFile
from exposite.history.lineage import Revision, Snapshot
from exposite.problems import InputError
from exposite.publish.content.document import Cell, Code, Table, lines
from exposite.publish.content.product_tables import gain_with_range
from exposite.publish.site.history_pages import commit_cell
from exposite.publish.site.pages import page
from exposite.reading.modules import ModuleError
from exposite.reading.shared_antennas import shared_antenna


class AntennaEntry(NamedTuple):
    """The facts about one shared antenna that the catalogue lists."""

    id: str
    name: str
    type: str
    model: str
    manufacturer: str
    gain: list[str]
    """One line for each range of frequencies."""
    products: list[str]
    """The ids of the published devices that use it."""


def antenna_entry(antenna: Antenna, products: Sequence[str]) -> AntennaEntry:
    """Reduces a shared antenna to its entry in the catalogue."""
    gains = [gain_with_range(gain) for gain in antenna.gains]
    return AntennaEntry(
        antenna.id, antenna.label, antenna.type, antenna.model, antenna.manufacturer, gains, list(products)
    )


def antenna_page(
    antenna: Antenna, path: str, products: Table | None, revisions: Sequence[Revision], commit_url: str
) -> str:
    """Writes the page of a shared antenna.

    `path` is the path of its file from the project's folder, and `products` is the table of the devices that use it.
    """
    properties: list[tuple[Cell, Cell]] = [
        (label, lines(texts)) for label, texts in _properties(antenna).items() if any(texts)
    ]
    history = [
        (revision.commit.date, commit_cell(revision.commit, commit_url), lines(_changes(revision)))
        for revision in revisions
    ]
    return page(
        "antenna.md.j2",
        name=antenna.label,
        byline=" · ".join(filter(None, ["Shared antenna", antenna.model, antenna.manufacturer])),
        search_summary=" ".join(
            f"{label}: {'; '.join(texts)}." for label, texts in _properties(antenna).items() if any(texts)
        ),
        properties=Table("pairs", (), [*properties, ("Id", Code(antenna.id)), ("File", Code(path))]),
        products=products,
        history=Table("plain", ("Date", "Commit", "What changed"), history),
    )


def _properties(antenna: Antenna) -> dict[str, list[str]]:
    """Returns the lines of text that describe each property of an antenna, by the property's label."""
    return {
        "Name": [antenna.name],
        "Type": [antenna.type],
        "Manufacturer": [antenna.manufacturer],
        "Model": [antenna.model],
        "Peak gain": [gain_with_range(gain) for gain in antenna.gains],
        "Loss of its own cable": [quantity(antenna.loss_db, "dB") if antenna.loss_db else ""],
        "Source": [antenna.source],
    }


def _changes(revision: Revision) -> list[str]:
    """Describes what one commit did to an antenna's file."""
    if revision.new is None:
        return ["Deleted."]
    if revision.old is None:
        return ["The first version in this history."]
    old, new = _properties_in(revision.old), _properties_in(revision.new)
    if new is None:
        return ["This revision cannot be read."]
    if old is None:
        return ["The revision before it cannot be read, so the two are not compared."]
    changes = [
        f"{label}: {', '.join(old[label]) or 'none'} → {', '.join(new[label]) or 'none'}"
        for label in new
        if old[label] != new[label]
    ]
    return changes or ["No value changed."]


def _properties_in(snapshot: Snapshot) -> dict[str, list[str]] | None:
    """Returns the properties of an antenna at one commit, or None if its file cannot be read there."""
    try:
        return _properties(shared_antenna(ModuleFile("", snapshot.file.path, snapshot.file.data or b"")))
    except (InputError, ModuleError):
        return None
