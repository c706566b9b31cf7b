"""The pages of the whole catalogue: the front page and the rule pages."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from exposite.assess.results import RANK, VERDICTS, Result, passes
from exposite.calc import figures
from exposite.device.settings import Settings
from exposite.history.releases import ReleaseRecord
from exposite.history.since_release import SinceRelease, State
from exposite.history.timeline import Timeline
from exposite.publish.content import release_changes
from exposite.publish.content.derivations import note
from exposite.publish.content.document import (
    Badge,
    Break,
    Cell,
    Code,
    Link,
    Piece,
    Strong,
    Table,
    lines,
    without_empty_columns,
)
from exposite.publish.content.input_tables import identifiers
from exposite.publish.site.pages import page
from exposite.publish.site.summary import release_link
from exposite.rules import market_name, rule_sets, unconfirmed_values
from exposite.rules.common import powers


class CatalogueEntry(NamedTuple):
    """What the catalogue keeps of a device, once its own pages are written."""

    id: str
    name: str
    identifiers: list[str]
    labels: str
    verdict: str
    margin_db: float | None
    """The pass margin."""
    by_rules: dict[str, tuple[str, float | None]]
    open_rules: list[str]
    """The rule sets under which a question is open."""
    changed: str
    since_release: State | None
    since_release_words: str
    """The same, market by market."""


def listing(result: Result, timeline: Timeline, since: SinceRelease | None) -> CatalogueEntry:
    device = result.file.device
    family = timeline.path.split("/")[1:-1]
    return CatalogueEntry(
        id=result.file.id,
        name=device.name,
        identifiers=[f"{label} {value}" for label, value in identifiers(result)],
        labels=", ".join(dict.fromkeys(filter(None, ["/".join(family), *device.tags]))),
        verdict=result.verdict(),
        margin_db=result.pass_margin_db(),
        by_rules={rules.id: (result.verdict(rules), result.pass_margin_db(rules)) for rules in result.rule_sets},
        open_rules=[rules.id for rules in result.rule_sets if result.open_questions(rules)],
        changed="uncommitted" if timeline.uncommitted else timeline.last.date if timeline.last else "",
        since_release=since.state if since else None,
        since_release_words=release_changes.outcome(since) if since else "",
    )


def catalogue_page(
    listings: Sequence[CatalogueEntry], releases: Mapping[str, Sequence[ReleaseRecord]], retired: Sequence[str]
) -> str:
    header = ("Device", "Identifiers", "Verdict", "Pass margin", "Last change", "Latest release")
    rows = [_row(each, releases.get(each.id, ())) for each in sorted(listings, key=_worst_first)]
    gone = [
        (
            Link(releases[key][0].name, f"devices/{key}/index.md"),
            lines([release_link(r, f"devices/{key}/") for r in releases[key]]),
        )
        for key in retired
    ]
    return page(
        "catalogue.md.j2",
        counts={verdict: sum(each.verdict == verdict for each in listings) for verdict in VERDICTS},
        questions=sum(bool(each.open_rules) for each in listings),
        worse=sum(each.since_release == "worse" for each in listings),
        devices=without_empty_columns(Table("catalogue", header, rows, "lllrll")),
        retired=Table("plain", ("Device", "Releases"), gone),
    )


def _verdict(device: CatalogueEntry, rules: str) -> tuple[Piece, ...]:
    badge = Badge(device.by_rules[rules][0])
    return (badge, " ", Strong("open question")) if rules in device.open_rules else (badge,)


def _worst_first(each: CatalogueEntry) -> tuple[bool, float, int, str]:
    return (
        passes(each.verdict),
        -math.inf if each.margin_db is None else each.margin_db,
        -RANK[each.verdict],
        each.id,
    )


def hosts_table(hosts: Sequence[CatalogueEntry]) -> Table | None:
    """For a module's page."""
    rows = [
        (
            Link(each.name, f"../{each.id}/index.md"),
            lines(each.identifiers),
            _verdicts(each, f"../{each.id}/index.md"),
            figures.margin(each.margin_db),
        )
        for each in sorted(hosts, key=_worst_first)
    ]
    header = ("Product", "Identifiers", "Verdict", "Pass margin")
    return without_empty_columns(Table("hosts", header, rows, "lllr")) if rows else None


def _verdicts(device: CatalogueEntry, page: str) -> Cell:
    """One line for each verdict, the worst first, with its markets. `page` is the device's."""
    alike: dict[tuple[str, bool], list[str]] = {}
    for rules, (verdict, _) in device.by_rules.items():
        alike.setdefault((verdict, rules in device.open_rules), []).append(rules)

    pieces: list[Piece] = []
    for _, ids in sorted(alike.items(), key=lambda each: (RANK[each[0][0]], each[0][1]), reverse=True):
        pieces += [Break(), *_verdict(device, ids[0])]
        for rules in ids:
            pieces += [" " if rules == ids[0] else ", ", Link(_market(device, rules), f"{page}#{rules}")]
    return tuple(pieces[1:])


def _market(device: CatalogueEntry, rules_id: str) -> str:
    """A pass under superseded rules is no pass in today's market, so those go by their title."""
    rules = rule_sets()[rules_id]
    return rules.title if rules.superseded else market_name(rules, device.by_rules)


def _row(device: CatalogueEntry, releases: Sequence[ReleaseRecord]) -> Sequence[Cell]:
    name: tuple[Piece, ...] = (Link(device.name, f"devices/{device.id}/index.md"),)
    return (
        (*name, Break(), device.labels) if device.labels else name,
        lines(device.identifiers),
        _verdicts(device, f"devices/{device.id}/index.md"),
        figures.margin(device.margin_db),
        device.changed,
        _latest_release(device, releases[0]) if releases else "",
    )


def _latest_release(device: CatalogueEntry, latest: ReleaseRecord) -> Cell:
    link = release_link(latest, f"devices/{device.id}/")
    if device.since_release == "unchanged":
        return link, ", unchanged"
    states = [Strong(each) if each.startswith("worse") else each for each in device.since_release_words.split("; ")]
    return link, ", changed since:", Break(), *lines(states)


def rule_pages(listings: Sequence[CatalogueEntry], settings: Settings) -> dict[str, str]:
    """By file name."""
    pages, overview = {}, []
    for rules in sorted(rule_sets().values(), key=lambda each: each.market):
        users = sorted((each for each in listings if rules.id in each.by_rules), key=lambda each: (each.name, each.id))
        rows = [
            (
                Link(each.name, f"../devices/{each.id}/index.md#{rules.id}"),
                _verdict(each, rules.id),
                figures.margin(each.by_rules[rules.id][1]),
            )
            for each in users
        ]
        devices = Table("plain", ("Device", "Verdict", "Pass margin"), rows, "llr")
        pages[f"{rules.id}.md"] = page(
            "rules.md.j2", rules=rules, powers=powers.ABOUT, settings=settings, devices=devices
        )
        overview.append(
            (rules.market, Link(rules.title, f"{rules.id}.md"), Code(rules.id), rules.edition, str(len(users)))
        )
    notes = {key: note(caveat, settings) for key, caveat in unconfirmed_values().items()}
    pages["index.md"] = page(
        "rules-index.md.j2",
        overview=Table("rules", ("Market", "Rule set", "In a device file", "Edition", "Devices"), overview, "llllr"),
        unconfirmed=Table(
            "plain", ("Value", "State", "What it is"), [(Code(key), n.lead, n.text) for key, n in notes.items()]
        ),
    )
    return pages
