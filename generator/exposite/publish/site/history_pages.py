"""Writes the history page of a device, and the page of recent changes to all devices."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from exposite.calc import figures
from exposite.history.graph import Commit
from exposite.history.log import RepositoryHistory
from exposite.history.releases import ReleaseRecord
from exposite.history.results import VerdictSummary
from exposite.history.timeline import Timeline, TimelineEntry
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Piece, Strong, Table, lines
from exposite.publish.content.release_changes import OPEN_QUESTION, sentence
from exposite.publish.site.margin_chart import margin_chart
from exposite.publish.site.pages import page
from exposite.publish.site.summary import release_link

RECENT_PAGE = "devices/changes.md"
"""The page is in a folder that Exposite owns, so that it cannot replace one of the team's pages."""
MOST_RECENT = 100
_MOST_CHANGES = 40
_MOST_CHANGES_IN_BRIEF = 3


class RecentChange(NamedTuple):
    """One entry of a device's history, reduced to what the page of recent changes shows."""

    commit: Commit | None
    changed: list[str]
    standing: VerdictSummary | None
    worse_in: list[str]
    releases: list[str]


def history_page(name: str, timeline: Timeline, commit_url: str) -> str:
    """Writes the history page of a device.

    A commit's link is `commit_url` followed by its id. If `commit_url` is empty, commits are not linked.
    """
    header = ("Date", "Commit", "What changed", "Verdict", "Pass margin")
    return page(
        "history.md.j2",
        name=name,
        remarks=_history_remarks(timeline),
        chart=margin_chart(timeline),
        entries=Table("history", header, list(_rows(timeline, commit_url)), "llllr"),
    )


def _git_remarks(history: RepositoryHistory) -> list[str]:
    """Returns a sentence that explains why the history is missing or incomplete, if it is."""
    if history.state == "none":
        return ["This project is not in a git repository, so it has no history."]
    if history.state == "unreadable":
        return ["The history could not be read: git is not installed, or it refuses to open this repository."]
    if history.shallow:
        return ["This is a shallow clone, so older commits may be missing. Fetch the whole history to see them."]
    return []


def _history_remarks(timeline: Timeline) -> list[str]:
    """Returns the paragraphs that introduce a device's history page."""
    history = timeline.history
    if history.state != "git":
        return _git_remarks(history)
    remarks = [
        f"This page lists the releases of the device, and the commits that changed its file {timeline.path}, its "
        "figures, its modules or its shared antennas. Old revisions are evaluated again by this version of Exposite, "
        "so a margin here can differ from the margin that was printed at the time. A release never changes."
    ]
    if history.prefix:
        remarks.append(f"The project lies in the sub-folder {history.prefix} of its repository.")
    remarks += _git_remarks(history)
    if timeline.uncommitted:
        remarks.append("The device has uncommitted changes, which are in the first row.")
    return remarks


def _rows(timeline: Timeline, commit_url: str) -> Iterator[Sequence[Cell]]:
    """Yields the rows of the history table, newest first.

    A release stands above the commit that it froze. If that commit is not listed, the release is placed by its date.
    """
    unplaced_releases = list(timeline.other_releases)
    for entry in timeline.entries:
        while unplaced_releases and entry.commit and (unplaced_releases[0].date or "") >= entry.commit.date:
            yield _release_row(unplaced_releases.pop(0), None)
        for record in entry.releases:
            yield _release_row(record, entry.standing)
        yield (
            entry.commit.date if entry.commit else "—",
            commit_cell(entry.commit, commit_url),
            lines([*_marked_worse(entry.worse_in), *_change_lines(entry, _MOST_CHANGES)]),
            *_verdict_and_margin(entry.standing),
        )
    yield from (_release_row(record, None) for record in unplaced_releases)


def _release_row(record: ReleaseRecord, today: VerdictSummary | None) -> Sequence[Cell]:
    """Builds the row of a release, with the verdict as it was issued. `today` is the verdict by today's code."""
    remarks: list[Piece] = [record.note or "Released."]
    if today and today.verdict != record.verdict:
        remarks.append("This version of Exposite gives these inputs another verdict.")
    issued = VerdictSummary(record.verdict, None, open_question=bool(record.open_questions))
    return (
        record.date or "—",
        (Strong("Release"), " ", release_link(record)),
        lines(remarks),
        _verdict_and_margin(issued)[0],
        "—",
    )


def commit_cell(commit: Commit | None, commit_url: str) -> Cell:
    """Builds the cell with the subject, short id and author of a commit. None stands for uncommitted changes."""
    if commit is None:
        return "Uncommitted changes"
    short = Link(commit.id[:7], commit_url + commit.id) if commit_url else Code(commit.id[:7])
    return commit.subject, Break(), short, f" {commit.author}"


def _marked_worse(markets: Sequence[str]) -> list[Piece]:
    """Returns a bold line that names the markets in which a change is for the worse, if there are any."""
    return [Strong(f"Worse: {', '.join(markets)}")] if markets else []


def _change_lines(entry: TimelineEntry, most: int) -> list[str]:
    """Describes what a history entry changed, with one line for each of the first `most` changes."""
    changes = [sentence(change) for change in entry.changes[:most]]
    if len(entry.changes) > most:
        changes.append(f"and {len(entry.changes) - most} more")
    return [*entry.remarks, *changes]


def _verdict_and_margin(standing: VerdictSummary | None) -> tuple[Cell, Cell]:
    """Builds the verdict cell and the pass margin cell of a history row."""
    if standing is None:
        return "—", "—"
    verdict: Cell = Badge(standing.verdict)
    if standing.open_question:
        verdict = Badge(standing.verdict), Break(), Strong(OPEN_QUESTION)
    return verdict, figures.margin(standing.pass_margin_db)


def recent(timeline: Timeline) -> list[RecentChange]:
    """Returns the newest entries of a device's history, for the page of recent changes."""
    return [
        RecentChange(
            entry.commit,
            _change_lines(entry, _MOST_CHANGES_IN_BRIEF),
            entry.standing,
            list(entry.worse_in),
            [record.title for record in entry.releases],
        )
        for entry in timeline.entries[: MOST_RECENT + 1]  # the extra entry shows that the list was cut
    ]


def recent_page(
    devices: Mapping[tuple[str, str], Sequence[RecentChange]], history: RepositoryHistory, commit_url: str
) -> str:
    """Writes the page of recent changes. The keys of `devices` are each device's id and name.

    Within one commit, the changes for the worse come first.
    """
    changes = [(device, change) for device in sorted(devices) for change in devices[device]]
    changes.sort(key=lambda pair: _newest_first_key(pair[1]), reverse=True)
    shown = changes[:MOST_RECENT]
    rows = [
        (
            change.commit.date if change.commit else "—",
            Link(name, f"{device}/history.md"),
            commit_cell(change.commit, commit_url),
            _change_cell(change),
            *_verdict_and_margin(change.standing),
        )
        for (device, name), change in shown
    ]
    header = ("Date", "Device", "Commit", "What changed", "Verdict", "Pass margin")
    return page(
        "changes.md.j2",
        remarks=_git_remarks(history),
        shown=len(shown),
        is_cut=len(shown) < len(changes),
        worse=sum(bool(change.worse_in) for _, change in shown),
        changes=Table("history", header, rows, "lllllr"),
    )


def _change_cell(change: RecentChange) -> Cell:
    """Builds the cell that summarises one change to one device."""
    released = [f"Released as {label}." for label in change.releases]
    return lines([*_marked_worse(change.worse_in), *change.changed, *released])


def _newest_first_key(change: RecentChange) -> tuple[bool, tuple[int, int, str], bool]:
    """Returns the key that, sorted in reverse, puts uncommitted changes first and then the newest commits."""
    return change.commit is None, change.commit.order if change.commit else (0, 0, ""), bool(change.worse_in)
