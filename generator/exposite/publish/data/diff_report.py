"""A diff as JSON, and as tables for Markdown or a terminal."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.history.changes import InputChange, ResultChange, Standing, direction, has_other_terms
from exposite.history.diff import DeviceChange, Diff, MarketStandings, SettingsChange
from exposite.history.since_release import MarketChange, SinceRelease
from exposite.problems import listed
from exposite.publish.content import release_changes
from exposite.publish.content.document import Table, without_empty_columns
from exposite.publish.content.release_changes import margins, pass_margins, verdicts
from exposite.publish.data.results import Json, number
from exposite.publish.site import markdown_writer
from exposite.reading.settings import FILE_NAME
from exposite.rules import rule_sets
from exposite.version import FORMAT

NOTHING = "No device changed."


class Section(NamedTuple):
    """What is printed about one device, or about the settings."""

    heading: str
    blocks: Sequence[str | Table]


def diff_json(old: str, new: str | None, diff: Diff) -> Json:
    settings = diff.settings and {
        "inputs": _inputs(diff.settings.values),
        "devices": list(diff.settings.devices),
        "problems": [str(problem) for problem in diff.settings.problems],
    }
    return {"format": FORMAT, "old": old, "new": new, "devices": list(map(_device, diff.devices)), "settings": settings}


def _inputs(changes: Sequence[InputChange]) -> list[Json]:
    return [{"key": list(each.key), "old": each.old, "new": each.new} for each in changes]


def _device(change: DeviceChange) -> Json:
    return {
        "id": change.id,
        "old_id": change.old_id,
        "name": change.name,
        "status": change.status,
        "direction": direction(change.severity),
        "old": _overall(change.old),
        "new": _overall(change.new),
        "markets": [_market(each) for each in change.markets],
        "inputs": _inputs(change.inputs),
        "results": [
            {
                **{key: getattr(each, key) for key in ("rules", "condition", "kind", "subject")},
                "direction": direction(each.severity),
                "old": _standing(each.old),
                "new": _standing(each.new),
            }
            for each in change.results
        ],
        "problems": [str(problem) for problem in change.problems],
        "warnings": list(change.warnings),
        "open_questions": list(change.questions),
        "new_findings": [finding._asdict() for finding in change.new_findings],
        "modules": list(change.modules),
        "since_release": change.since_release and _since_release(change.since_release),
    }


def _market(market: MarketStandings | MarketChange) -> Json:
    rules = market.rules
    return {"rules": rules.id, "market": rules.market, "old": _overall(market.old), "new": _overall(market.new)}


def _since_release(since: SinceRelease) -> Json:
    markets = [
        {
            **_market(market),
            "status": market.state,
            "inputs": _inputs(market.inputs),
            "worse": [
                {
                    "condition": each.assessment.condition.id,
                    "subject": each.subject.key,
                    "old": _standing(each.old),
                    "new": _standing(each.new),
                }
                for each in market.degraded
            ],
            "warnings": list(market.warnings),
            "pointers": [pointer.sentence for pointer in market.pointers],
        }
        for market in since.markets
    ]
    return {"release": since.record.label, "status": since.state, "markets": markets, "problem": since.problem or None}


def _overall(standing: Standing | None) -> Json | None:
    """Of a device or a market."""
    found = _standing(standing)
    if standing and found:
        found |= {"pass_margin_db": number(standing.pass_margin_db), "open_question": standing.open_question}
    return found


def _standing(standing: Standing | None) -> Json | None:
    if standing is None:
        return None
    return {"verdict": standing.verdict, "margin_db": number(standing.margin_db), "method": standing.method}


def sections(diff: Diff) -> list[Section]:
    found = [
        Section(_summary(change), [*_remarks(change), *_tables(change), *_against_release(change)])
        for change in diff.devices
    ]
    return [*found, _settings(diff.settings)] if diff.settings else found


def _settings(change: SettingsChange) -> Section:
    remarks = [str(problem) for problem in change.problems]
    if change.devices:
        remarks.append(f"This changes what the pages and exhibits of these devices say: {listed(change.devices)}.")
    tables = [_input_table("Setting", change.values)] if change.values else []
    return Section(
        f"The settings ({FILE_NAME}): {'changed' if change.values else 'cannot be read'}.", [*remarks, *tables]
    )


def _input_table(title: str, changes: Sequence[InputChange]) -> Table:
    rows = [(each.name, each.old or "not set", each.new or "not set") for each in changes]
    return Table("plain", (title, "Old", "New"), rows)


def _summary(change: DeviceChange) -> str:
    if change.status == "changed":
        state = {"worse": "worse", "better": "better", "same": "changed, with the same results"}[
            direction(change.severity)
        ]
    else:
        state = "cannot be read in one of the two" if change.status == "unreadable" else change.status
    verdict, margin = verdicts(change.old, change.new), pass_margins(change.old, change.new)
    return f"{change.name} ({change.id}): {state}." + (f" {verdict}; pass margin {margin}." if verdict else "")


def _remarks(change: DeviceChange) -> list[str]:
    remarks = [f"Its module {module} changed." for module in change.modules]
    remarks += [*map(str, change.problems), *(f"Warning: {warning}" for warning in change.warnings)]
    remarks += [f"New warning ({finding.code}): {finding.message}" for finding in change.new_findings]
    remarks += [f"Open question: {question}" for question in change.questions]
    if change.old_id not in (None, change.id):
        old_id = change.old_id
        remarks.insert(0, f"Its id was {old_id}, so links to its live page change. Keep them with id: {old_id}")
    return remarks


def _tables(change: DeviceChange) -> list[Table]:
    markets = [
        (each.rules.market, each.rules.title, verdicts(each.old, each.new), pass_margins(each.old, each.new))
        for each in change.markets
    ]
    header = ("Result", "Market", "Condition", "Verdict", "Margin", "Change")
    found = (
        _input_table("Input", change.inputs),
        Table("plain", ("Market", "Rules", "Verdict", "Pass margin"), markets if len(markets) > 1 else []),
        without_empty_columns(Table("plain", header, list(map(_result, change.results)))),
    )
    return [table for table in found if table.rows]


def _against_release(change: DeviceChange) -> list[str | Table]:
    """What the diff itself has just shown is not repeated."""
    since = change.since_release
    if since is None:
        return []
    blocks: list[str | Table] = [f"Since its latest release, {since.record.label}: {release_changes.outcome(since)}."]
    if since.problem:
        blocks.append(release_changes.problem(since))
    blocks += [f"Warning: {warning}" for warning in since.warnings if warning not in change.warnings]
    if since.state != "unchanged" and list(since.inputs) != list(change.inputs):
        blocks += release_changes.tables(since)
    if pointers := release_changes.pointers(since):
        blocks += [*pointers, release_changes.POINTER_CAVEAT]
    return blocks


def _result(change: ResultChange) -> Sequence[str]:
    old, new = change.old, change.new
    state: str = "added" if old is None else "removed" if new is None else direction(change.severity)
    if old and new and state == "same" and has_other_terms(old, new):
        state = "not comparable: a member enters by another method"
    if old and new and old.method != new.method:
        state += f" ({_method(change, old)} → {_method(change, new)})"
    return *change.names, verdicts(old, new), margins(old, new), state


def _method(change: ResultChange, side: Standing) -> str:
    rules = rule_sets()[change.rules]
    methods = rules.methods if change.kind == "transmitter" else rules.group_methods
    return next((method.title for method in methods if method.id == side.method), "no method")


def diff_markdown(diff: Diff) -> str:
    blocks = ["## RF exposure"] if diff.devices else ["## RF exposure", NOTHING]
    for section in sections(diff):
        blocks.append(f"### {markdown_writer.escape(section.heading)}")
        for block in section.blocks:
            blocks.append(
                markdown_writer.escape(block) if isinstance(block, str) else markdown_writer.pipe_table(block)
            )
    return "\n\n".join(blocks) + "\n"
