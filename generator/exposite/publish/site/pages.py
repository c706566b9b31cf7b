"""The Markdown pages of one device."""

import textwrap
from collections.abc import Sequence

from exposite.assess.results import Result
from exposite.calc import figures
from exposite.history.changes import InputChange
from exposite.history.log import History
from exposite.history.releases import PAGE, Record
from exposite.history.timeline import Entry, Timeline
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Piece, Table, lines, without_empty_columns
from exposite.publish.content.input_tables import identifiers
from exposite.publish.content.provenance import figure_names, revision
from exposite.publish.site.extension import GENERATED
from exposite.publish.site.rendering import render

NOT_SEARCHED = '<div data-search-exclude="true">'
"""From here on a page is kept out of the search index."""

_MOST_CHANGES = 40


def page(template: str, **context: object) -> str:
    return render(template, generated=GENERATED, not_searched=NOT_SEARCHED, **context)


def byline(result: Result) -> str:
    parts = [f"{label} {value}" for label, value in identifiers(result)] + [result.file.device.manufacturer]
    return " · ".join(filter(None, parts))


def downloads(result: Result, *, pdf: bool) -> list[tuple[Cell, Cell]]:
    exhibits = lines([Link(f"{rules.title} (PDF)", f"{rules.id}.pdf") for rules in result.rule_sets])
    rows: list[tuple[Cell, Cell]] = [("Exhibit", exhibits)] if pdf else []
    return [*rows, ("Results", Link("results.json", "results.json")), ("Fingerprint", Code(result.fingerprint))]


def device_page(result: Result, timeline: Timeline, releases: Sequence[Record], *, pdf: bool) -> str:
    rows = [*downloads(result, pdf=pdf), ("Revision", (f"{revision(timeline)} (", Link("history", "history.md"), ")"))]
    return page(
        "device.md.j2",
        result=result,
        byline=byline(result),
        standing=_against_latest(result, releases[0]) if releases else None,
        figure_names=figure_names(result),
        pdf=pdf,
        rule_pages=True,
        downloads=Table("pairs", ("Device file", Code(timeline.path)), rows),
        releases=_releases(releases, result.fingerprint) if releases else None,
    )


def retired_page(releases: Sequence[Record]) -> str:
    return page("retired.md.j2", id=releases[0].device, name=releases[0].name, releases=_releases(releases, None))


def release_link(record: Record, base: str = "") -> Link:
    return Link(record.label, f"{base}releases/{record.label}/{PAGE}")


def _against_latest(result: Result, latest: Record) -> Cell:
    state = "still matches" if latest.fingerprint == result.fingerprint else "has changed since"
    return f"The device {state} its latest release, ", release_link(latest), "."


def _releases(releases: Sequence[Record], fingerprint: str | None) -> Table:
    rows = [
        (
            release_link(record),
            record.date or "",
            record.note,
            Badge(record.verdict),
            Code(record.fingerprint[:12]),
            "" if fingerprint is None else "Yes" if record.fingerprint == fingerprint else "No",
        )
        for record in releases
    ]
    return without_empty_columns(
        Table("plain", ("Release", "Date", "Note", "Verdict", "Fingerprint", "Matches today"), rows)
    )


def history_page(name: str, timeline: Timeline) -> str:
    header = ("Date", "Commit", "What changed", "Verdict", "Tightest margin")
    entries = Table("history", header, [_history_row(entry) for entry in timeline.entries], "llllr")
    return page("history.md.j2", name=name, remarks=_circumstances(timeline.history, timeline), entries=entries)


def _circumstances(history: History, timeline: Timeline) -> list[str]:
    if history.state == "none":
        return ["This project is not in a git repository, so it has no history."]
    if history.state == "unreadable":
        return ["The history could not be read: git is not installed, or it refuses to open this repository."]
    remarks = [
        f"Every commit that touched {timeline.path} or its figures, across renames. Old revisions are evaluated by "
        "today's rules code, so a margin here can differ from what was printed at the time. A release keeps that."
    ]
    if history.prefix:
        remarks.append(f"The project lies in the sub-folder {history.prefix} of its repository.")
    if history.shallow:
        remarks.append("This is a shallow clone, so older commits may be missing. Fetch the whole history to see them.")
    if timeline.uncommitted:
        remarks.append("The device has uncommitted changes, which are in the first row.")
    return remarks


def _history_row(entry: Entry) -> Sequence[Cell]:
    commit, standing = entry.commit, entry.standing
    changed: list[Piece] = [*entry.remarks, *map(_change, entry.changes[:_MOST_CHANGES])]
    if len(entry.changes) > _MOST_CHANGES:
        changed.append(f"and {len(entry.changes) - _MOST_CHANGES} more")
    return (
        commit.date if commit else "—",
        (commit.subject, Break(), Code(commit.id[:7]), f" {commit.author}") if commit else "Uncommitted changes",
        lines(changed),
        Badge(standing.verdict) if standing else "—",
        figures.margin(standing.margin_db if standing else None),
    )


def _change(change: InputChange) -> str:
    old, new = (
        textwrap.shorten(value, 120, placeholder="…") if value else "not set" for value in (change.old, change.new)
    )
    return f"{change.name}: {old} → {new}"
