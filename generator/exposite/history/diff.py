"""Every device of one revision against another revision, or against the work tree."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Finding, Result
from exposite.device.model import DeviceFile
from exposite.device.settings import Settings
from exposite.history.changes import (
    InputChange,
    ResultChange,
    Standing,
    device_standing,
    input_changes,
    result_changes,
    severity,
)
from exposite.history.counterparts import counterparts
from exposite.history.degraded import worse_markets
from exposite.history.git import GitError, Repository, run_git, text
from exposite.history.measurements import stale_measurements
from exposite.history.releases import ReleaseInputs
from exposite.history.since_release import SinceRelease, since_release
from exposite.history.versions import DeviceVersion, ProjectVersion
from exposite.problems import Problem, refusal
from exposite.rules.common.records import RuleSet

_UNREADABLE, _SLIGHTLY_WORSE = (-100, 0.0), (0, -1e-9)
_OPEN_QUESTION = "assumption-decides"


class MarketStandings(NamedTuple):
    rules: RuleSet
    old: Standing | None
    new: Standing | None


class DeviceChange(NamedTuple):
    id: str
    name: str
    status: Literal["added", "removed", "changed", "unreadable"]
    old_id: str | None
    old: Standing | None
    new: Standing | None
    inputs: Sequence[InputChange]
    results: Sequence[ResultChange]
    problems: Sequence[Problem]
    warnings: Sequence[str]
    severity: tuple[int, float]
    markets: Sequence[MarketStandings]
    questions: Sequence[str]
    """Those that are open on the new side."""
    new_findings: Sequence[Finding]
    modules: Sequence[str]
    """The ids of its modules whose files differ."""
    since_release: SinceRelease | None
    """The new side against its latest release."""


class SettingsChange(NamedTuple):
    values: Sequence[InputChange]
    devices: Sequence[str]
    """The ids of those whose findings differ for this alone."""
    problems: Sequence[Problem]


class Diff(NamedTuple):
    devices: Sequence[DeviceChange]
    """Those that differ, the changes for the worse first."""
    settings: SettingsChange | None


def commits(repository: Repository, first: str, second: str | None) -> tuple[str, str | None]:
    """Also takes git's `A..B`, and `A...B` for B against the commit where it left A."""
    if second is None and ".." in first:
        old, dots, new = first.partition("..." if "..." in first else "..")
        ids = repository.commit(old or "HEAD"), repository.commit(new or "HEAD")
        try:
            return (text(run_git(repository.folder, "merge-base", *ids)).strip() if dots == "..." else ids[0]), ids[1]
        except GitError:
            raise refusal("the two revisions share no commit in this clone; fetch the whole history") from None
    return repository.commit(first), None if second is None else repository.commit(second)


def compare(old: ProjectVersion, new: ProjectVersion) -> Diff:
    pairs = [pair for pair in _pairs(old.devices, new.devices) if _differ(*pair, new.settings)]
    releases = new.latest_releases({each.id for pair in pairs for each in pair if each})
    changes = (_change(before, after, old.settings, new.settings, releases) for before, after in pairs)
    devices = sorted(changes, key=lambda change: (change.severity, change.id))
    return Diff(devices, _settings_change(old, new))


def _settings_change(old: ProjectVersion, new: ProjectVersion) -> SettingsChange | None:
    before, after = old.setting_values, new.setting_values
    keys = (key for key in dict.fromkeys([*after, *before]) if before.get(key) != after.get(key))
    values = [InputChange(key, before.get(key), after.get(key)) for key in keys]
    problems = [*old.problems, *new.problems]
    if not values and not problems:
        return None
    files = [each.file for each in new.devices if each.file] if old.settings.confirmed != new.settings.confirmed else []
    affected = [
        file.id
        for file in files
        if assess(file, old.settings, headroom=False).findings != assess(file, new.settings, headroom=False).findings
    ]
    return SettingsChange(values, sorted(affected), problems)


def _pairs(
    old: Sequence[DeviceVersion], new: Sequence[DeviceVersion]
) -> Iterable[tuple[DeviceVersion | None, DeviceVersion | None]]:
    """A device is known again by its id, else by its path, else by its name."""
    left, right = list(old), list(new)
    keys: list[Callable[[DeviceVersion], str]] = [
        lambda each: each.id,
        lambda each: each.path,
        lambda each: each.file.device.name if each.file else each.path,
    ]
    for key in keys:
        waiting: dict[str, list[DeviceVersion]] = {}
        for each in left:
            waiting.setdefault(key(each), []).append(each)
        unpaired = []
        for each in right:
            if waiting.get(key(each)):
                yield waiting[key(each)].pop(0), each
            else:
                unpaired.append(each)
        left, right = [each for group in waiting.values() for each in group], unpaired
    yield from ((each, None) for each in left)
    yield from ((None, each) for each in right)


def _differ(old: DeviceVersion | None, new: DeviceVersion | None, settings: Settings) -> bool:
    before, after = old and old.file, new and new.file
    if not (before and after and before.id == after.id) or input_changes(before, after):
        return True
    if before.device == after.device:
        return False
    # Not all of a module's file is an input of its host. The rest can still open a question or raise a finding there.
    was, now = (assess(file, settings, headroom=False) for file in (before, after))
    return bool(_questions(was) != _questions(now) or _new_findings(was, now))


def _questions(result: Result | None) -> list[str]:
    return result.question_sentences() if result else []


def _new_findings(old: Result | None, new: Result | None) -> list[Finding]:
    """Warnings of a kind that the device did not have. One that states an open question is shown as that."""
    if old is None or new is None:
        return []
    known = {finding.code for finding in old.findings if finding.level == "warning"} | {_OPEN_QUESTION}
    return [finding for finding in new.findings if finding.level == "warning" and finding.code not in known]


def _changed_modules(old: DeviceFile, new: DeviceFile) -> list[str]:
    """Git may have converted the line ends."""
    before = {each.id: each.data.splitlines() for each in old.modules}
    return [each.id for each in new.modules if each.id in before and before[each.id] != each.data.splitlines()]


def _markets(old: Result | None, new: Result | None) -> list[MarketStandings]:
    def standing(result: Result | None, rules: RuleSet) -> Standing | None:
        return device_standing(result, rules) if result and rules in result.rule_sets else None

    every = dict.fromkeys(rules for result in (new, old) if result for rules in result.rule_sets)
    return [MarketStandings(rules, standing(old, rules), standing(new, rules)) for rules in every]


def _change(
    old: DeviceVersion | None,
    new: DeviceVersion | None,
    old_settings: Settings,
    settings: Settings,
    releases: Mapping[str, ReleaseInputs],
) -> DeviceChange:
    before, after = old and old.file, new and new.file
    was = assess(before, old_settings, headroom=False) if before else None
    now = assess(after, settings, headroom=False) if after else None
    latest, named = new or old, after or before
    assert latest
    problems = [problem for side in (old, new) if side for problem in side.problems]
    results, markets = result_changes(was, now), _markets(was, now)
    severities = [*(each.severity for each in results), *(severity(each.old, each.new) for each in markets)]
    stale = []
    if was and now:
        stale = stale_measurements(was.assessments, now.assessments, counterparts(was.file.device, now.file.device))
        if worse_markets(was, now):  # as by a new transmitter, which need not cost any margin
            severities.append(_SLIGHTLY_WORSE)
    release = releases.get(latest.id) or (releases.get(old.id) if old else None)
    return DeviceChange(
        id=latest.id,
        name=named.device.name if named else latest.id,
        status="unreadable" if problems else "added" if old is None else "removed" if new is None else "changed",
        old_id=old.id if old else None,
        old=device_standing(was) if was else None,
        new=device_standing(now) if now else None,
        inputs=input_changes(before, after) if before and after else [],
        results=results,
        problems=problems,
        warnings=[*stale, *(warning for side in (old, new) if side for warning in side.warnings)],
        severity=_UNREADABLE if new and new.problems else min(filter(any, severities), default=(0, 0.0)),
        markets=markets,
        questions=_questions(now),
        new_findings=_new_findings(was, now),
        modules=_changed_modules(before, after) if before and after else [],
        since_release=since_release(now, release) if now and release else None,
    )
