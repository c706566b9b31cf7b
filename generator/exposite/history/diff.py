"""Compares every device and the settings of one version of a project with another version."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Finding
from exposite.device.settings import Settings
from exposite.history.comparison import Comparison, SinceRelease
from exposite.history.counterparts import InputChange
from exposite.history.results import Severity, severity
from exposite.history.versions import DeviceVersion, ProjectVersion
from exposite.problems import Problem

_UNREADABLE, _SLIGHTLY_WORSE = (-100, 0.0), (0, -1e-9)


class DeviceChange(NamedTuple):
    """One device that differs between the two versions of the project."""

    old: DeviceVersion | None
    new: DeviceVersion | None
    comparison: Comparison
    since_release: SinceRelease | None = None

    @property
    def sides(self) -> list[DeviceVersion]:
        """The old and the new version of the device, as far as they exist."""
        return [side for side in (self.old, self.new) if side]

    @property
    def status(self) -> Literal["added", "removed", "changed", "unreadable"]:
        if any(side.problems for side in self.sides):
            return "unreadable"
        return "added" if self.old is None else "removed" if self.new is None else "changed"

    @property
    def differs(self) -> bool:
        """Whether there is anything to show. A module's file can raise a warning in a host without being an input."""
        return bool(self.status != "changed" or self.comparison.inputs or self.new_findings or any(self.severity))

    @property
    def severity(self) -> Severity:
        """The worst change of any result, or else the greatest improvement."""
        markets = self.comparison.markets
        severities = [result.severity for market in markets for result in market.results]
        severities += [severity(market.old, market.new) for market in markets]
        severities += [_SLIGHTLY_WORSE for market in markets if market.is_worse]  # a new transmitter may cost no margin
        return _UNREADABLE if self.new and self.new.problems else min(filter(any, severities), default=(0, 0.0))

    @property
    def new_findings(self) -> list[Finding]:
        """The warnings of a kind that the device did not have. An open question is listed as such instead."""
        old, new = self.comparison.old, self.comparison.new
        if old is None or new is None:
            return []
        known = {"assumption-decides", *(finding.code for finding in old.findings if finding.level == "warning")}
        return [finding for finding in new.findings if finding.level == "warning" and finding.code not in known]

    @property
    def changed_modules(self) -> list[str]:
        """The ids of the modules and shared antennas whose files differ by more than their line ends."""
        old, new = (side.file.modules if side and side.file else () for side in (self.old, self.new))
        before = {module.id: module.data.splitlines() for module in old}
        return [module.id for module in new if before.get(module.id) not in (None, module.data.splitlines())]


class SettingsChange(NamedTuple):
    """The settings that differ, and the ids of the devices whose findings differ for that reason alone."""

    values: Sequence[InputChange]
    devices: Sequence[str]
    problems: Sequence[Problem]


class Diff(NamedTuple):
    """All that differs between two versions of a project. The changes for the worse come first."""

    devices: Sequence[DeviceChange]
    settings: SettingsChange | None = None
    unreleased: Sequence[str] = ()
    """In a comparison with the latest releases, the ids of the devices that have none."""


def compare_devices(old: DeviceVersion | None, new: DeviceVersion | None, *settings: Settings) -> DeviceChange:
    """Evaluates and compares two versions of a device, under the old and the new settings."""
    before, after = (
        assess(side.file, its_settings, headroom=False) if side and side.file else None
        for side, its_settings in zip((old, new), settings, strict=True)
    )
    return DeviceChange(old, new, Comparison(before, after))


def compare(old: ProjectVersion, new: ProjectVersion) -> Diff:
    """Compares the devices and settings of two versions of a project, and each changed device with its release."""
    changes = []
    for before, after in _paired(old.devices, new.devices):
        if not (before and after and before.file and after.file and before.id == after.id):
            changes.append(compare_devices(before, after, old.settings, new.settings))
        elif before.file._replace(id_line=0, path="") != after.file._replace(id_line=0, path=""):
            change = compare_devices(before, after, old.settings, new.settings)
            if change.differs:
                changes.append(change)

    releases = new.latest_releases({side.id for change in changes for side in change.sides})
    for number, change in enumerate(changes):
        release = next((releases[side.id] for side in reversed(change.sides) if side.id in releases), None)
        if release and change.comparison.new:
            changes[number] = change._replace(since_release=SinceRelease(change.comparison.new, release))
    return Diff(sorted(changes, key=lambda change: (change.severity, change.sides[-1].id)), _settings_change(old, new))


def _settings_change(old: ProjectVersion, new: ProjectVersion) -> SettingsChange | None:
    """Compares the settings of two versions of a project. Returns None if they are equal and both can be read."""
    before, after = old.setting_values, new.setting_values
    keys = (key for key in {**after, **before} if before.get(key) != after.get(key))
    values, problems = (
        [InputChange(key, before.get(key), after.get(key)) for key in keys],
        [*old.problems, *new.problems],
    )
    versions = new.devices if old.settings.confirmed != new.settings.confirmed else ()
    affected = [
        file.id
        for file in filter(None, (version.file for version in versions))
        if assess(file, old.settings, headroom=False).findings != assess(file, new.settings, headroom=False).findings
    ]
    return SettingsChange(values, sorted(affected), problems) if values or problems else None


def _paired(
    old: Sequence[DeviceVersion], new: Sequence[DeviceVersion]
) -> Iterator[tuple[DeviceVersion | None, DeviceVersion | None]]:
    """Pairs the devices of two versions by their id, then by their path, and then by their name."""
    marks: list[Callable[[DeviceVersion], str]] = [
        lambda version: version.id,
        lambda version: version.path,
        lambda version: version.file.device.name if version.file else version.path,
    ]
    for mark in marks:
        waiting: dict[str, list[DeviceVersion]] = {}
        for version in old:
            waiting.setdefault(mark(version), []).append(version)
        pairs = [(waiting[mark(version)].pop(0) if waiting.get(mark(version)) else None, version) for version in new]
        yield from (pair for pair in pairs if pair[0])
        old, new = [version for rest in waiting.values() for version in rest], [now for was, now in pairs if not was]
    yield from ((version, None) for version in old)
    yield from ((None, version) for version in new)
