"""A device's history page, and the whole catalogue's page of recent changes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from exposite.calc import figures
from exposite.history.changes import Standing
from exposite.history.graph import Commit
from exposite.history.log import RepositoryHistory
from exposite.history.releases import ReleaseRecord
from exposite.history.timeline import Timeline, TimelineEntry
from exposite.publish.content.document import Badge, Break, Cell, Code, Link, Piece, Strong, Table, lines
from exposite.publish.content.release_changes import OPEN_QUESTION, shortened
from exposite.publish.site.margin_chart import margin_chart
from exposite.publish.site.pages import page
from exposite.publish.site.summary import release_link

RECENT_PAGE = "devices/changes.md"
"""In a folder that is Exposite's own, so that it takes the place of no page of the team's."""
MOST_RECENT = 100
_MOST_CHANGES = 40
_MOST_CHANGES_IN_BRIEF = 3


class RecentChange(NamedTuple):
    """What the page of recent changes needs of one entry of a device's history."""

    commit: Commit | None
    changed: list[str]
    standing: Standing | None
    worse_in: list[str]
    releases: list[str]


def history_page(name: str, timeline: Timeline, commit_url: str) -> str:
    """`commit_url` goes before a commit's id. Without it, commits are not linked."""
    header = ("Date", "Commit", "What changed", "Verdict", "Pass margin")
    return page(
        "history.md.j2",
        name=name,
        remarks=_circumstances(timeline),
        chart=margin_chart(timeline),
        entries=Table("history", header, list(_rows(timeline, commit_url)), "llllr"),
    )


def _state_of_git(history: RepositoryHistory) -> list[str]:
    if history.state == "none":
        return ["This project is not in a git repository, so it has no history."]
    if history.state == "unreadable":
        return ["The history could not be read: git is not installed, or it refuses to open this repository."]
    if history.shallow:
        return ["This is a shallow clone, so older commits may be missing. Fetch the whole history to see them."]
    return []


def _circumstances(timeline: Timeline) -> list[str]:
    history = timeline.history
    if history.state != "git":
        return _state_of_git(history)
    remarks = [
        f"The commits that changed {timeline.path}, its figures or its modules, and its releases. Old revisions are "
        "evaluated by today's rules code, so a margin here can differ from what was printed at the time. A release "
        "keeps that."
    ]
    if history.prefix:
        remarks.append(f"The project lies in the sub-folder {history.prefix} of its repository.")
    remarks += _state_of_git(history)
    if timeline.uncommitted:
        remarks.append("The device has uncommitted changes, which are in the first row.")
    return remarks


def _rows(timeline: Timeline, commit_url: str) -> Iterator[Sequence[Cell]]:
    """A release stands above the commit that it froze, or failing that, by its date."""
    others = list(timeline.other_releases)
    for entry in timeline.entries:
        while others and entry.commit and (others[0].date or "") >= entry.commit.date:
            yield _release_row(others.pop(0), None)
        for record in entry.releases:
            yield _release_row(record, entry.standing)
        yield (
            entry.commit.date if entry.commit else "—",
            _commit(entry.commit, commit_url),
            lines([*_marked_worse(entry.worse_in), *_changed(entry, _MOST_CHANGES)]),
            *_result(entry.standing),
        )
    yield from (_release_row(record, None) for record in others)


def _release_row(record: ReleaseRecord, today: Standing | None) -> Sequence[Cell]:
    """Its verdict is the one that was issued."""
    said: list[Piece] = [record.note or "Released."]
    if today and today.verdict != record.verdict:
        said.append("Today's rules code gives these inputs another verdict.")
    issued = Standing(record.verdict, None, open_question=bool(record.open_questions))
    return record.date or "—", (Strong("Release"), " ", release_link(record)), lines(said), _result(issued)[0], "—"


def _commit(commit: Commit | None, commit_url: str) -> Cell:
    if commit is None:
        return "Uncommitted changes"
    short = Link(commit.id[:7], commit_url + commit.id) if commit_url else Code(commit.id[:7])
    return commit.subject, Break(), short, f" {commit.author}"


def _marked_worse(markets: Sequence[str]) -> list[Piece]:
    return [Strong(f"Worse: {', '.join(markets)}")] if markets else []


def _changed(entry: TimelineEntry, most: int) -> list[str]:
    changes = [f"{each.name}: {shortened(each.old)} → {shortened(each.new)}" for each in entry.changes[:most]]
    if len(entry.changes) > most:
        changes.append(f"and {len(entry.changes) - most} more")
    return [*entry.remarks, *changes]


def _result(standing: Standing | None) -> tuple[Cell, Cell]:
    if standing is None:
        return "—", "—"
    verdict: Cell = Badge(standing.verdict)
    if standing.open_question:
        verdict = Badge(standing.verdict), Break(), Strong(OPEN_QUESTION)
    return verdict, figures.margin(standing.pass_margin_db)


def recent(timeline: Timeline) -> list[RecentChange]:
    return [
        RecentChange(
            entry.commit,
            _changed(entry, _MOST_CHANGES_IN_BRIEF),
            entry.standing,
            list(entry.worse_in),
            [record.label for record in entry.releases],
        )
        for entry in timeline.entries[: MOST_RECENT + 1]  # one more shows that there are more
    ]


def recent_page(
    devices: Mapping[tuple[str, str], Sequence[RecentChange]], history: RepositoryHistory, commit_url: str
) -> str:
    """`devices` is by id and name. Within one commit, the changes for the worse come first."""
    changes = [(device, each) for device in sorted(devices) for each in devices[device]]
    changes.sort(key=lambda pair: _newness(pair[1]), reverse=True)
    shown = changes[:MOST_RECENT]
    rows = [
        (
            each.commit.date if each.commit else "—",
            Link(name, f"{device}/history.md"),
            _commit(each.commit, commit_url),
            _in_brief(each),
            *_result(each.standing),
        )
        for (device, name), each in shown
    ]
    header = ("Date", "Device", "Commit", "What changed", "Verdict", "Pass margin")
    return page(
        "changes.md.j2",
        remarks=_state_of_git(history),
        shown=len(shown),
        is_cut=len(shown) < len(changes),
        worse=sum(bool(each.worse_in) for _, each in shown),
        changes=Table("history", header, rows, "lllllr"),
    )


def _in_brief(change: RecentChange) -> Cell:
    released = [f"Released as {label}." for label in change.releases]
    return lines([*_marked_worse(change.worse_in), *change.changed, *released])


def _newness(change: RecentChange) -> tuple[bool, tuple[int, int, str], bool]:
    return change.commit is None, change.commit.order if change.commit else (0, 0, ""), bool(change.worse_in)
