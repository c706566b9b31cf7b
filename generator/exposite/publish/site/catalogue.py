"""Defines a device's entry in the catalogue, and writes the lists of devices on the pages of modules and rules."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from exposite.assess.results import RANK, Result
from exposite.calc import figures
from exposite.device.settings import Settings
from exposite.history.comparison import SinceRelease, State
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
from exposite.publish.site import attention, search_terms
from exposite.publish.site.markdown_writer import CssSpan
from exposite.publish.site.pages import page
from exposite.rules import market_name, rule_sets, unconfirmed_values
from exposite.rules.common import powers
from exposite.rules.common.records import RuleSet


class CatalogueEntry(NamedTuple):
    """The facts about one device that the catalogue needs after the device's own pages have been written."""

    id: str
    name: str
    identifiers: list[str]
    labels: str
    verdict: str
    margin_db: float | None
    """The pass margin of the whole device."""
    by_rules: dict[str, tuple[str, float | None]]
    """The verdict and pass margin under each rule set, by the id of the rule set."""
    open_rules: list[str]
    """The ids of the rule sets under which a question is open."""
    changed: str
    since_release: State | None
    since_release_words: str
    """How the device compares with its latest release in each market, in words."""
    reasons: list[attention.Reason]
    """Why the device needs attention, with the most urgent reason first."""
    kind: str | None
    """Whether the device file calls the device a module or a product, if it says."""
    modules: list[str]
    """The ids of the devices that this device uses as modules."""
    parts: list[str]
    """The device's antennas, modules and bands, by which the filter finds it."""


def listing(result: Result, timeline: Timeline, since: SinceRelease | None) -> CatalogueEntry:
    """Reduces the result and history of a device to its entry in the catalogue."""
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
        reasons=attention.reasons(result, since),
        kind=device.kind,
        modules=list(dict.fromkeys(module.device_id for module in device.modules)),
        parts=[part for parts in search_terms.parts_of(device).values() for part in parts],
    )


def _verdict(device: CatalogueEntry, rules: str) -> tuple[Piece, ...]:
    """Returns the badge of the device's verdict under one rule set, marked if a question is open there."""
    badge = Badge(device.by_rules[rules][0])
    return (badge, " ", Strong("open question")) if rules in device.open_rules else (badge,)


def most_urgent_first(entry: CatalogueEntry) -> tuple[int, float, int, str]:
    """Returns a sort key that orders devices by their most urgent reason for attention, and then by pass margin."""
    return (
        attention.urgency(entry.reasons),
        -math.inf if entry.margin_db is None else entry.margin_db,
        -RANK[entry.verdict],
        entry.id,
    )


def hosts_table(hosts: Sequence[CatalogueEntry]) -> Table | None:
    """Builds the table of the products that use a module, for the module's page. Returns None if there are none."""
    rows = [
        (
            Link(host.name, f"../{host.id}/index.md"),
            reasons_cell(host, f"../{host.id}/index.md"),
            lines(host.identifiers),
            verdicts_cell(host, f"../{host.id}/index.md"),
            figures.margin(host.margin_db),
        )
        for host in sorted(hosts, key=most_urgent_first)
    ]
    header = ("Product", "Needs attention", "Identifiers", "Verdict", "Pass margin")
    return without_empty_columns(Table("hosts", header, rows, "llllr")) if rows else None


def reasons_cell(device: CatalogueEntry, device_page: str) -> Cell:
    """Builds a cell with one line for each reason why the device needs attention, linked to the details."""
    pieces: list[Piece] = []
    for reason in device.reasons:
        tag = CssSpan(attention.LABELS[reason.kind], f"reason {reason.kind}")
        pieces += [Break(), tag, " ", Link(reason.words, device_page + reason.anchor)]
    return tuple(pieces[1:])


def verdicts_cell(device: CatalogueEntry, device_page: str) -> Cell:
    """Builds a cell with one line for each verdict of the device, worst first, and links to its markets."""
    rules_by_outcome: dict[tuple[str, bool], list[str]] = {}
    for rules, (verdict, _) in device.by_rules.items():
        rules_by_outcome.setdefault((verdict, rules in device.open_rules), []).append(rules)

    pieces: list[Piece] = []
    for _, ids in sorted(rules_by_outcome.items(), key=lambda item: (RANK[item[0][0]], item[0][1]), reverse=True):
        pieces += [Break(), *_verdict(device, ids[0])]
        for rules in ids:
            pieces += [" " if rules == ids[0] else ", ", Link(_market(device, rules), f"{device_page}#{rules}")]
    return tuple(pieces[1:])


def _market(device: CatalogueEntry, rules_id: str) -> str:
    """Names the market of a rule set.

    A superseded rule set is named by its title instead, because a pass under it is not a pass in today's market.
    """
    rules = rule_sets()[rules_id]
    return rules.title if rules.superseded else market_name(rules, device.by_rules)


@lru_cache(maxsize=32)
def _methods(rules: RuleSet, settings: Settings) -> str:
    """Writes the sections of a rule set's page that explain its methods. A preview keeps them between its builds."""
    return page("rules-methods.md.j2", rules=rules, powers=powers.ABOUT, settings=settings)


def rule_pages(entries: Sequence[CatalogueEntry], settings: Settings) -> dict[str, str]:
    """Writes a page for each rule set and the overview of all rule sets. Returns the pages by file name."""
    pages, overview = {}, []
    for rules in sorted(rule_sets().values(), key=lambda rule_set: rule_set.market):
        users = sorted(
            (entry for entry in entries if rules.id in entry.by_rules), key=lambda entry: (entry.name, entry.id)
        )
        rows = [
            (
                Link(entry.name, f"../devices/{entry.id}/index.md#{rules.id}"),
                _verdict(entry, rules.id),
                figures.margin(entry.by_rules[rules.id][1]),
            )
            for entry in users
        ]
        devices = Table("plain", ("Device", "Verdict", "Pass margin"), rows, "llr")
        pages[f"{rules.id}.md"] = page("rules.md.j2", rules=rules, methods=_methods(rules, settings), devices=devices)
        overview.append(
            (rules.market, Link(rules.title, f"{rules.id}.md"), Code(rules.id), rules.edition, str(len(users)))
        )
    notes = {key: note(caveat, settings) for key, caveat in unconfirmed_values().items()}
    pages["index.md"] = page(
        "rules-index.md.j2",
        overview=Table("rules", ("Market", "Rule set", "In a device file", "Edition", "Devices"), overview, "llllr"),
        unconfirmed=Table(
            "plain",
            ("Value", "State", "What it is"),
            [(Code(key), mark.lead, mark.text) for key, mark in notes.items()],
        ),
    )
    return pages
