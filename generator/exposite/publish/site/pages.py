"""The Markdown pages of one device."""

from collections.abc import Sequence

from exposite.assess.results import Result
from exposite.history.releases import PAGE, Record
from exposite.history.since_release import SinceRelease
from exposite.history.timeline import Timeline
from exposite.publish.content import release_changes
from exposite.publish.content.document import Badge, Cell, Code, Link, Strong, Table, lines, without_empty_columns
from exposite.publish.content.input_tables import identifiers
from exposite.publish.content.provenance import figure_names, revision
from exposite.publish.content.release_changes import OPEN_QUESTION
from exposite.publish.site.extension import GENERATED
from exposite.publish.site.rendering import render

NOT_SEARCHED = '<div data-search-exclude="true">'
"""From here on a page is kept out of the search index."""


def page(template: str, **context: object) -> str:
    return render(template, generated=GENERATED, not_searched=NOT_SEARCHED, **context)


def byline(result: Result) -> str:
    parts = [f"{label} {value}" for label, value in identifiers(result)] + [result.file.device.manufacturer]
    return " · ".join(filter(None, parts))


def downloads(result: Result, *, pdf: bool) -> list[tuple[Cell, Cell]]:
    exhibits = lines([Link(f"{rules.title} (PDF)", f"{rules.id}.pdf") for rules in result.rule_sets])
    rows: list[tuple[Cell, Cell]] = [("Exhibit", exhibits)] if pdf else []
    return [*rows, ("Results", Link("results.json", "results.json")), ("Fingerprint", Code(result.fingerprint))]


def device_page(
    result: Result,
    timeline: Timeline,
    releases: Sequence[Record],
    since: SinceRelease | None = None,
    *,
    pdf: bool,
    hosts: Table | None = None,
    module_pages: bool = True,
) -> str:
    """`module_pages` says whether the site has the pages of the device's modules."""
    rows = [*downloads(result, pdf=pdf), ("Revision", (f"{revision(timeline)} (", Link("history", "history.md"), ")"))]
    return page(
        "device.md.j2",
        result=result,
        byline=byline(result),
        since=since,
        standing=since_release_sentence(since) if since else None,
        figure_names=figure_names(result),
        pdf=pdf,
        rule_pages=True,
        module_pages=module_pages,
        hosts=hosts,
        downloads=Table("pairs", ("Device file", Code(timeline.path)), rows),
        releases=_releases(releases, result.fingerprint) if releases else None,
    )


def retired_page(releases: Sequence[Record]) -> str:
    return page("retired.md.j2", id=releases[0].device, name=releases[0].name, releases=_releases(releases, None))


def release_link(record: Record, base: str = "") -> Link:
    return Link(record.label, f"{base}releases/{record.label}/{PAGE}")


def since_release_sentence(since: SinceRelease) -> Cell:
    """For the first screen. It links to the section that since-release.md.j2 makes."""
    release = release_link(since.record)
    if since.state == "unchanged":
        return "The device still matches its latest release, ", release, "."
    outcome = release_changes.outcome(since)
    stressed = Strong(outcome) if since.state == "worse" else outcome
    details = Link("See what changed", "#since-release")
    return "The device has changed since its latest release, ", release, ": ", stressed, ". ", details, "."


def _releases(releases: Sequence[Record], fingerprint: str | None) -> Table:
    rows = [
        (
            release_link(record),
            record.date or "",
            record.note,
            (Badge(record.verdict), f" {OPEN_QUESTION}") if record.open_questions else Badge(record.verdict),
            Code(record.fingerprint[:12]),
            "" if fingerprint is None else "Yes" if record.fingerprint == fingerprint else "No",
        )
        for record in releases
    ]
    return without_empty_columns(
        Table("plain", ("Release", "Date", "Note", "Verdict", "Fingerprint", "Matches today"), rows)
    )
