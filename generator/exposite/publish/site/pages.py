"""Writes the Markdown pages of one device."""

from collections.abc import Callable, Sequence
from functools import partial

from exposite.assess.results import Result
from exposite.history.comparison import SinceRelease
from exposite.history.releases import ReleaseRecord
from exposite.history.timeline import Timeline
from exposite.publish.content import input_tables
from exposite.publish.content.document import Badge, Cell, Code, Link, Strong, Table, lines, without_empty_columns
from exposite.publish.content.file_names import exhibit_link
from exposite.publish.content.provenance import applicant, figure_names, revision
from exposite.publish.content.release_changes import OPEN_QUESTION
from exposite.publish.site import large_pages
from exposite.publish.site.extension import GENERATED
from exposite.publish.site.rendering import render
from exposite.publish.site.summary import release_link, since_release
from exposite.rules import market_name

NOT_SEARCHED = '<div data-search-exclude="true">'
"""This tag opens the part of a page that is kept out of the search index."""


def page(template: str, **context: object) -> str:
    """Renders a template of a page, which can use the markers `generated` and `not_searched`."""
    return render(template, generated=GENERATED, not_searched=NOT_SEARCHED, **context)


def byline(result: Result) -> str:
    """Returns the line below a device's name: its identifiers and its manufacturer."""
    numbers = [f"{label} {value}" for label, value in input_tables.identifiers(result)]
    return " · ".join(filter(None, [*numbers, result.file.device.manufacturer]))


def identity(result: Result) -> Table:
    """Builds the table that identifies the product and its applicant, as the covers of the exhibits do."""
    device = result.file.device
    numbers = [(rules, device.paperwork.report.number_under(rules.id)) for rules in result.rule_sets]
    if len({number for _, number in numbers}) == 1:
        reports = [("Report number", numbers[0][1])]
    else:
        reports = [(f"Report number, {market_name(rules, device.rules)}", number) for rules, number in numbers]
    more = [("Applicant", applicant(result).name), *reports, ("Tags", ", ".join(device.tags))]
    return input_tables.identity(result, None, more)


def downloads(result: Result, *, pdf: bool, word: bool = False) -> list[tuple[Cell, Cell]]:
    """Returns the table rows that link to a device's exhibits and results, and give its fingerprint."""
    formats = {"pdf": "PDF", "docx": "Word"} if word else {"pdf": "PDF"}
    exhibits = [
        exhibit_link(result, rules, f"{rules.market}: {rules.title} ({name})", suffix)
        for rules in result.rule_sets
        for suffix, name in formats.items()
    ]
    rows: list[tuple[Cell, Cell]] = [("Exhibits", lines(exhibits))] if pdf else []
    return [*rows, ("Results", Link("results.json", "results.json")), ("Fingerprint", Code(result.fingerprint))]


def device_page(
    result: Result,
    timeline: Timeline,
    releases: Sequence[ReleaseRecord],
    since: SinceRelease | None = None,
    *,
    pdf: bool,
    hosts: Table | None = None,
    module_pages: bool = True,
) -> str:
    """Writes the page of a device.

    `hosts` is the table of the products that use the device as a module. `module_pages` says whether the site has pages
    for the device's own modules.
    """
    rows = [*downloads(result, pdf=pdf), ("Revision", (f"{revision(timeline)} (", Link("history", "history.md"), ")"))]
    return page(
        "device.md.j2",
        result=result,
        byline=byline(result),
        identity=identity(result),
        since=since,
        standing=since_release(since),
        figure_names=figure_names(result),
        pdf=pdf,
        rule_pages=True,
        module_pages=module_pages,
        hosts=hosts,
        downloads=Table("pairs", (), [*rows, ("Device file", Code(timeline.path))]),
        releases=_releases_table(releases, partial(_matches, result, since)) if releases else None,
    )


def divided(markdown: str, name: str, *, front_matter: bool = True) -> dict[str, str]:
    """Maps file names to the Markdown of a device's page and, for a very large device, of the parts split off it."""
    main, parts = large_pages.divide(markdown)
    part_pages = {part.name: page("part.md.j2", name=name, part=part, front_matter=front_matter) for part in parts}
    return {large_pages.MAIN_PAGE: main, **part_pages}


def retired_page(releases: Sequence[ReleaseRecord]) -> str:
    """Writes the page of a device whose file is gone, but whose releases must stay reachable."""
    return page(
        "retired.md.j2", id=releases[0].device, name=releases[0].name, releases=_releases_table(releases, lambda _: "")
    )


def _matches(result: Result, since: SinceRelease | None, record: ReleaseRecord) -> str:
    """Says whether a release has the inputs of today's file.

    Only the latest release is compared input by input. A fingerprint leaves out a few inputs, such as a band's mode.
    """
    if since and since.record == record:
        return "Yes" if since.is_unchanged else "No"
    return "Same fingerprint" if record.fingerprint == result.fingerprint else "No"


def _releases_table(releases: Sequence[ReleaseRecord], matches: Callable[[ReleaseRecord], str]) -> Table:
    """Builds the table of a device's releases. `matches` gives the text of the last column."""
    rows = [
        (
            release_link(record),
            record.date or "",
            record.note,
            (Badge(record.verdict), " ", Strong(OPEN_QUESTION)) if record.open_questions else Badge(record.verdict),
            Code(record.fingerprint[:12]),
            matches(record),
        )
        for record in releases
    ]
    return without_empty_columns(
        Table("plain", ("Release", "Date", "Note", "Verdict", "Fingerprint", "Matches the current file"), rows)
    )
