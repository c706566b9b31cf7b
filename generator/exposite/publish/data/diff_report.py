"""Writes a diff as JSON, and as sentences and tables for Markdown or a terminal."""

from collections.abc import Sequence
from typing import NamedTuple

from exposite.assess.results import TransmitterResult
from exposite.history.changes import Change
from exposite.history.comparison import FILINGS, Comparison, MarketComparison, SinceRelease
from exposite.history.counterparts import InputChange
from exposite.history.diff import DeviceChange, Diff, SettingsChange
from exposite.history.results import ResultChange, Severity, VerdictSummary, device_summary
from exposite.problems import listed
from exposite.publish.content import release_changes
from exposite.publish.content.document import Table, without_empty_columns
from exposite.publish.content.release_changes import (
    market_names,
    old_and_new_margin,
    old_and_new_pass_margin,
    old_and_new_verdict,
)
from exposite.publish.data.results import Json, number
from exposite.publish.site import markdown_writer
from exposite.reading.settings import FILE_NAME
from exposite.version import FORMAT


class Section(NamedTuple):
    """What is printed about one device or about the settings. A section without a heading is about the whole diff."""

    heading: str
    blocks: Sequence[str | Table]


def diff_json(old: str | None, new: str | None, diff: Diff) -> Json:
    """Returns the JSON of a diff. `old` and `new` name the commits or files that were compared."""
    settings = diff.settings and {
        "inputs": _inputs_json(diff.settings.values),
        "devices": list(diff.settings.devices),
        "problems": [str(problem) for problem in diff.settings.problems],
    }
    devices = [_device_json(change) for change in diff.devices]
    return {
        "format": FORMAT,
        "old": old,
        "new": new,
        "devices": devices,
        "settings": settings,
        "unreleased": list(diff.unreleased),
    }


def _inputs_json(inputs: Sequence[InputChange]) -> list[Json]:
    return [{"key": list(key), "old": old, "new": new} for key, old, new in inputs]


def _direction(severity: Severity) -> str:
    """Returns "worse", "better" or "same" for the severity of a change."""
    return "worse" if severity < (0, 0) else "better" if severity > (0, 0) else "same"


def _device_name(change: DeviceChange) -> str:
    """Returns the newest name of a device, or its id if neither version can be read."""
    return next((side.file.device.name for side in reversed(change.sides) if side.file), change.sides[-1].id)


def _old_and_new_summary(comparison: Comparison) -> list[VerdictSummary | None]:
    return [device_summary(result) if result else None for result in (comparison.old, comparison.new)]


def _changed_results(comparison: Comparison) -> list[tuple[MarketComparison, ResultChange]]:
    """Lists the results that differ, each with its market, and the worst change first."""
    results = ((market, result) for market in comparison.markets for result in market.results)
    return sorted(results, key=lambda pair: pair[1].severity)


def _warnings(change: DeviceChange) -> list[str]:
    """Lists the warnings about the comparison, and about reading either version of the device."""
    return [*change.comparison.warnings, *(warning for side in change.sides for warning in side.warnings)]


def _device_json(change: DeviceChange) -> Json:
    comparison = change.comparison
    old, new = _old_and_new_summary(comparison)
    return {
        "id": change.sides[-1].id,
        "old_id": change.old and change.old.id,
        "name": _device_name(change),
        "status": change.status,
        "direction": _direction(change.severity),
        "old": _overall_json(old),
        "new": _overall_json(new),
        "markets": [_market_json(market) for market in comparison.markets],
        "changes": [_change_json(listed_change) for listed_change in comparison.changes],
        "inputs": _inputs_json(comparison.inputs),
        "results": [
            {
                "rules": market.rules.id,
                "kind": "transmitter" if isinstance(result.subject, TransmitterResult) else "group",
                "direction": _direction(result.severity),
                **_result_json(result),
            }
            for market, result in _changed_results(comparison)
        ],
        "problems": [str(problem) for side in change.sides for problem in side.problems],
        "warnings": _warnings(change),
        "open_questions": comparison.new.question_sentences() if comparison.new else [],
        "new_findings": [finding._asdict() for finding in change.new_findings],
        "modules": change.changed_modules,
        "since_release": change.since_release and _since_release_json(change.since_release),
    }


def _change_json(change: Change) -> Json:
    filings = {
        rules.id: FILINGS[need] if rules.change_pointers or FILINGS[need] == "none" else "review"
        for rules, need in change.needs.items()
        if need
    }
    return {
        "text": release_changes.sentence(change),
        "keys": [list(key) for key, *_ in change.inputs],
        "filing": filings,
    }


def _market_json(market: MarketComparison) -> Json:
    return {
        "rules": market.rules.id,
        "market": market.rules.market,
        "old": _overall_json(market.old),
        "new": _overall_json(market.new),
        "filing": market.advice.filing,
        "causes": [release_changes.sentence(change) for change in market.advice.causes],
        "advice": release_changes.advice(market) or None,
    }


def _since_release_json(since: SinceRelease) -> Json:
    markets = [
        {
            **_market_json(market),
            "status": market.state,
            "inputs": _inputs_json(market.inputs),
            "worse": [_result_json(result) for result in market.worse_results],
            "warnings": market.warnings,
            "pointers": [pointer.sentence for pointer in market.pointers],
        }
        for market in since.markets
    ]
    changes = [_change_json(change) for change in since.changes]
    return {
        "release": since.record.label,
        "status": since.state,
        "changes": changes,
        "markets": markets,
        "problem": since.problem or None,
    }


def _result_json(result: ResultChange) -> Json:
    sides = {"old": _verdict_json(result.old), "new": _verdict_json(result.new)}
    return {"condition": result.assessment.condition.id, "subject": result.subject.key, **sides}


def _overall_json(summary: VerdictSummary | None) -> Json | None:
    """Returns the JSON of the verdict of a device or a market, which also has a pass margin."""
    if summary is None:
        return None
    return {
        **(_verdict_json(summary) or {}),
        "pass_margin_db": number(summary.pass_margin_db),
        "open_question": summary.open_question,
    }


def _verdict_json(summary: VerdictSummary | None) -> Json | None:
    return summary and {"verdict": summary.verdict, "margin_db": number(summary.margin_db), "method": summary.method}


def sections(diff: Diff, nothing: str) -> list[Section]:
    """Returns the headings, sentences and tables of a project's diff. `nothing` is printed if no device differs."""
    laid_out = [] if diff.devices else [Section("", [nothing])]
    for change in diff.devices:
        old_id, new_id = change.sides[0].id, change.sides[-1].id
        moved = (
            [f"Its id was {old_id}, so the address of its page changes. To keep the address, write id: {old_id}"]
            if old_id != new_id
            else []
        )
        laid_out.append(
            Section(_heading(change), [*moved, *_remarks(change), *_tables(change), *_changes_since_release(change)])
        )
    if diff.settings:
        laid_out.append(_settings_section(diff.settings))
    if diff.unreleased:
        laid_out.append(Section("", [f"These devices have no release to compare with: {listed(diff.unreleased)}."]))
    return laid_out


def two_files(change: DeviceChange) -> list[Section]:
    """Returns the sections for a diff of two device files, with advice that takes the first file as the filed one."""
    return [Section(_heading(change), [*_remarks(change), *_tables(change), *_filing_paragraphs(change.comparison)])]


def _settings_section(change: SettingsChange) -> Section:
    blocks: list[str | Table] = [str(problem) for problem in change.problems]
    if change.devices:
        blocks.append(f"This changes what the pages and exhibits of these devices say: {listed(change.devices)}.")
    if rows := [(".".join(key), old or "not set", new or "not set") for key, old, new in change.values]:
        blocks.append(Table("plain", ("Setting", "Old", "New"), rows))
    return Section(f"The settings ({FILE_NAME}): {'changed' if change.values else 'cannot be read'}.", blocks)


def _heading(change: DeviceChange) -> str:
    """Writes the line that names a device, says how it has changed, and gives its verdict and pass margin."""
    state: str = "cannot be read in one of the two versions" if change.status == "unreadable" else change.status
    if state == "changed":
        state = _direction(change.severity).replace("same", "changed, with the same results")
    sides = _old_and_new_summary(change.comparison)
    verdict = f" {old_and_new_verdict(*sides)}; pass margin {old_and_new_pass_margin(*sides)}." if any(sides) else ""
    return f"{_device_name(change)} ({change.sides[-1].id}): {state}.{verdict}"


def _remarks(change: DeviceChange) -> list[str]:
    """Lists the sentences about a device's changed modules, its problems, its warnings and its open questions."""
    new = change.comparison.new
    antennas = new.file.antenna_ids if new else ()
    return [
        *(
            f"Its {'shared antenna' if part in antennas else 'module'} {part} changed."
            for part in change.changed_modules
        ),
        *(str(problem) for side in change.sides for problem in side.problems),
        *(f"Warning: {warning}" for warning in _warnings(change)),
        *(f"New warning ({finding.code}): {finding.message}" for finding in change.new_findings),
        *(f"Open question: {question}" for question in (new.question_sentences() if new else ())),
    ]


def _tables(change: DeviceChange) -> list[Table]:
    """Builds the tables of a device's changes, its markets and the results that differ."""
    comparison = change.comparison
    markets = [
        (
            market.rules.market,
            market.rules.title,
            old_and_new_verdict(market.old, market.new),
            old_and_new_pass_margin(market.old, market.new),
        )
        for market in comparison.markets
    ]
    header = ("Result", "Market", "Condition", "Verdict", "Margin", "Change")
    tables = (
        release_changes.changes_table(comparison),
        Table("plain", ("Market", "Rules", "Verdict", "Pass margin"), markets if len(markets) > 1 else []),
        without_empty_columns(Table("plain", header, [_result_row(*pair) for pair in _changed_results(comparison)])),
    )
    return [table for table in tables if table.rows]


def _changes_since_release(change: DeviceChange) -> list[str | Table]:
    """Describes the changes since the latest release, without repeating what the diff itself has just shown."""
    since = change.since_release
    if since is None:
        return []
    blocks: list[str | Table] = [f"Since its latest release, {since.record.title}: {release_changes.outcome(since)}."]
    if since.problem:
        blocks.append(release_changes.problem(since))
    blocks += [f"Warning: {warning}" for warning in since.warnings if warning not in change.comparison.warnings]
    if since.state != "unchanged" and since.inputs != change.comparison.inputs:
        blocks += release_changes.tables(since)
    return blocks if since.state == "unchanged" else [*blocks, *_filing_paragraphs(since)]


def _filing_paragraphs(comparison: Comparison) -> list[str]:
    """Writes the advice on filing. There is none if only a market that has not changed needs a review."""
    paragraphs = release_changes.filing_advice(comparison)
    if not paragraphs and any(market.advice.filing != "none" for market in comparison.markets):
        return []
    return [*(paragraphs or ["These changes need no filing."]), release_changes.POINTER_CAVEAT]


def _result_row(market: MarketComparison, result: ResultChange) -> Sequence[str]:
    """Builds the table row that compares the old and the new result of a transmitter or group."""
    assessment, subject, old, new = result
    state = "added" if old is None else "removed" if new is None else _direction(result.severity)
    if state == "same" and result.has_other_terms:
        state = "not comparable: a member enters by another method"
    if old and new and old.method != new.method:
        methods = market.rules.methods if isinstance(subject, TransmitterResult) else market.rules.group_methods
        titles: dict[str | None, str] = {method.id: method.title for method in methods}
        state += f" ({titles.get(old.method, 'no method')} → {titles.get(new.method, 'no method')})"
    pairs = market.device.pairs
    condition = assessment.condition.label if len(pairs.parts["conditions"]) > 1 else ""
    return (
        subject.title,
        *market_names(market.device, [market]),
        condition,
        old_and_new_verdict(old, new),
        old_and_new_margin(result),
        state,
    )


def markdown(laid_out: Sequence[Section]) -> str:
    """Writes the sections of a diff as Markdown, for a pull request."""
    blocks = ["## RF exposure"]
    for heading, its_blocks in laid_out:
        blocks += [f"### {markdown_writer.escape(heading)}"] if heading else []
        blocks += [
            markdown_writer.escape(block) if isinstance(block, str) else markdown_writer.pipe_table(block)
            for block in its_blocks
        ]
    return "\n\n".join(blocks) + "\n"
