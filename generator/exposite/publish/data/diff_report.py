"""A diff as JSON, and as tables for Markdown or a terminal."""

from collections.abc import Sequence

from exposite.calc import figures
from exposite.history.changes import ResultChange, Standing, direction
from exposite.history.diff import DeviceChange
from exposite.publish.content.document import Table
from exposite.publish.data.results import Json, number
from exposite.publish.sentences.conclusion import WORDS
from exposite.publish.site import markdown_writer
from exposite.version import FORMAT

NOTHING = "No device changed."


def diff_json(old: str, new: str | None, changes: Sequence[DeviceChange]) -> Json:
    return {"format": FORMAT, "old": old, "new": new, "devices": [_device(change) for change in changes]}


def _device(change: DeviceChange) -> Json:
    return {
        "id": change.id,
        "old_id": change.old_id,
        "name": change.name,
        "status": change.status,
        "direction": direction(change.severity),
        "old": _standing(change.old),
        "new": _standing(change.new),
        "inputs": [{"key": list(each.key), "old": each.old, "new": each.new} for each in change.inputs],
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
    }


def _standing(standing: Standing | None) -> Json | None:
    if standing is None:
        return None
    return {"verdict": standing.verdict, "margin_db": number(standing.margin_db), "method": standing.method}


def summary(change: DeviceChange) -> str:
    if change.status == "changed":
        state = {"worse": "worse", "better": "better", "same": "changed, with the same results"}[
            direction(change.severity)
        ]
    else:
        state = "cannot be read in one of the two" if change.status == "unreadable" else change.status
    verdict, margin = _verdicts(change.old, change.new), _margins(change.old, change.new)
    return f"{change.name} ({change.id}): {state}." + (f" {verdict}; tightest margin {margin}." if verdict else "")


def remarks(change: DeviceChange) -> list[str]:
    moved = f"Its id was {change.old_id}, so links to its live page change. Keep them with id: {change.old_id}"
    return [moved] * (change.old_id not in (None, change.id)) + [str(problem) for problem in change.problems]


def tables(change: DeviceChange) -> list[Table]:
    inputs = [(each.name, each.old or "not set", each.new or "not set") for each in change.inputs]
    header = ("Result", "Rules", "Condition", "Verdict", "Margin", "Change")
    found = Table("plain", ("Input", "Old", "New"), inputs), Table("plain", header, list(map(_result, change.results)))
    return [table for table in found if table.rows]


def _result(change: ResultChange) -> Sequence[str]:
    old, new = change.old, change.new
    state: str = "added" if old is None else "removed" if new is None else direction(change.severity)
    if old and new and old.method != new.method:
        state += f" ({old.method or 'no method'} → {new.method or 'no method'})"
    return change.subject, change.rules, change.condition, _verdicts(old, new), _margins(old, new), state


def _verdicts(*sides: Standing | None) -> str:
    return " → ".join(dict.fromkeys(WORDS[side.verdict] for side in sides if side))


def _margins(*sides: Standing | None) -> str:
    return " → ".join(dict.fromkeys(figures.margin(side.margin_db) for side in sides if side))


def diff_markdown(changes: Sequence[DeviceChange]) -> str:
    blocks = ["## RF exposure"] + [NOTHING] * (not changes)
    for change in changes:
        blocks.append(f"### {markdown_writer.escape(summary(change))}")
        blocks += map(markdown_writer.escape, remarks(change))
        blocks += map(markdown_writer.pipe_table, tables(change))
    return "\n\n".join(blocks) + "\n"
