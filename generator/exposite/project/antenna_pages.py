"""Makes the pages of a project's shared antennas, or takes them from the cache."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from exposite.device.model import ModuleFile
from exposite.history.on_demand import ProjectHistory
from exposite.project.cache import Cache, key_of
from exposite.project.sources import ValidFile
from exposite.publish.site.antenna_page import AntennaEntry, antenna_entry, antenna_page
from exposite.publish.site.catalogue import CatalogueEntry, hosts_table
from exposite.reading.shared_antennas import shared_antenna


class AntennaOutput(NamedTuple):
    """A shared antenna's page, and its entry for the catalogue."""

    entry: AntennaEntry
    page: bytes


def antenna_pages(
    files: Sequence[ValidFile],
    listings: Mapping[str, CatalogueEntry],
    history: ProjectHistory,
    commit_url: str,
    cache: Cache,
    *,
    prune: bool,
) -> list[AntennaOutput]:
    """Returns the page and the catalogue entry of each shared antenna among `files`, using the cache for pages.

    `files` and `listings` hold only what is published, so that no page names a draft. With `prune`, the cache entries
    that were not used are deleted.
    """
    users: dict[str, list[CatalogueEntry]] = {}
    for file in files:
        for part in file.facts.shared_antennas:
            users.setdefault(part, []).append(listings[file.facts.id])
    outputs, keys = [], []
    for file in (file for file in files if file.facts.is_antenna):
        antenna = shared_antenna(ModuleFile(file.facts.id, file.source.path, file.source.data))
        products = users.get(antenna.id, [])
        key = key_of(antenna, file.path, products, history.devices[file.path], commit_url)
        if (stored := cache.get(key)) is None:
            revisions = history.read_revisions([file.path])[file.path]
            stored = {"page": antenna_page(antenna, file.path, hosts_table(products), revisions, commit_url).encode()}
            cache.put(key, stored)
        keys.append(key)
        outputs.append(AntennaOutput(antenna_entry(antenna, [product.id for product in products]), stored["page"]))
    if prune:
        cache.keep_only(keys)
    return outputs
