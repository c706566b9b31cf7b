"""Finds what a device's assessment leaves out, so that nothing in its file can drop out of the result silently.

There is one grid: rule set × condition × transmitter × antenna. Every cell of it is assessed, unless something else
stands in for it or the file says why not. An empty cell without such an excuse is a gap. `assess/strict_grid.py` fills
the gaps, and the file gets an open question if the device then no longer passes.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from exposite.device.model import Antenna, Condition, Device, NotAssessed, NotAssessedKind, Transmitter
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, Band

CellKind = Literal["condition-not-in-market", "other-rules", "not-in-condition", "stand-in-antenna", "unused-antenna"]
"""What leaves a cell empty. Each kind is also the id of the open question that it can raise."""
Excuse = Literal["stand-in", "band-not-used"] | NotAssessed
"""Why an empty cell is no gap: something stands in for it, the market does not use the band, or the file says why."""


class EmptyCell(NamedTuple):
    """A transmitter, an antenna or a whole condition that is not assessed under one rule set in one condition."""

    kind: CellKind
    rules: RuleSet
    condition: Condition
    subject: Transmitter | Antenna | Condition
    excuse: Excuse | None
    """None makes the cell a gap."""
    stand_in: str = ""
    """The id of the one transmitter that lacks the antenna, in a cell of the kind `stand-in-antenna`."""


def empty_cells(device: Device) -> tuple[EmptyCell, ...]:
    """Returns every case that the device's assessment leaves out, each with its excuse if it has one."""
    grid = _Grid(device)
    if not (grid.limited or grid.spare_antennas or any(condition.rules for condition in device.conditions)):
        return ()
    return tuple(cell for rules in device.rules for cell in grid.empty_under(rule_sets()[rules]))


def unused_antennas(device: Device) -> list[Antenna]:
    """Returns the antennas that a device lists, but that none of its transmitters or modules names."""
    used: set[int] = set()  # By identity, since a module's own file may list an antenna that is equal to the host's.
    for transmitter in device.every_transmitter:
        conditions = transmitter.conditions or [condition.id for condition in device.conditions]
        for version in map(transmitter.in_condition, conditions) if transmitter.in_conditions else [transmitter]:
            used.update(map(id, version.fitted_antennas))
    return [antenna for antenna in device.antennas if id(antenna) not in used]


class StatedReasons:
    """The `not_assessed` entries of a device, indexed by what they are about."""

    def __init__(self, entries: Iterable[NotAssessed]) -> None:
        self._by_subject: dict[tuple[NotAssessedKind, str], list[NotAssessed]] = {}
        for entry in entries:
            for subject_id in entry.ids:
                self._by_subject.setdefault((entry.kind, subject_id), []).append(entry)

    def find(self, kind: NotAssessedKind, subject_id: str, rules: RuleSet, condition: Condition) -> NotAssessed | None:
        """Returns the first `not_assessed` entry about this id that holds for the rule set and the condition."""
        entries = self._by_subject.get((kind, subject_id), ())
        return next((entry for entry in entries if entry.holds_in(rules.id, condition.id)), None)


class _Grid:
    """Finds the empty cells among one device's rule sets, conditions, transmitters and antennas, and their excuses."""

    def __init__(self, device: Device) -> None:
        self.device, self.transmitters = device, device.every_transmitter
        self.reasons = StatedReasons(device.not_assessed)
        self.limited = any(transmitter.rules or transmitter.conditions for transmitter in self.transmitters)
        from_modules = (antenna for transmitter in self.transmitters for antenna in transmitter.spare_antennas)
        self.spare_antennas = list(dict.fromkeys([*unused_antennas(device), *from_modules]))

    def empty_under(self, rules: RuleSet) -> Iterator[EmptyCell]:
        """Yields what is not assessed under one rule set, condition by condition."""
        outside = _excuses_for_other_markets(self.transmitters, rules)
        for condition in self.device.conditions:
            cells = self._empty_in(rules, condition, outside)
            if condition.is_in(rules.id):
                yield from cells
            elif excuse := self._excuse_of_condition(rules, condition):
                yield EmptyCell("condition-not-in-market", rules, condition, condition, excuse)
            else:
                yield from (cell for cell in cells if cell.excuse is None or isinstance(cell.excuse, NotAssessed))

    def _empty_in(self, rules: RuleSet, condition: Condition, outside: dict[str, Excuse | None]) -> Iterator[EmptyCell]:
        """Yields the transmitters and antennas that are not assessed under one rule set in one condition.

        `outside` has the transmitters that are limited to other rule sets, each with its excuse if it has one.
        """
        stated = {
            transmitter.id: self.reasons.find("transmitters", transmitter.id, rules, condition)
            for transmitter in self.transmitters
        }
        switched_on = [transmitter for transmitter in self.transmitters if transmitter.transmits_in(condition.id)]
        present = [transmitter for transmitter in switched_on if transmitter.id not in outside]
        possible = [
            transmitter for transmitter in switched_on if not (outside.get(transmitter.id) or stated[transmitter.id])
        ]
        # Only a transmitter that is itself in doubt in this market can have a stand-in that is in doubt too.
        stand_ins, possible_stand_ins = _Frequencies(present), _Frequencies([*present, *possible])
        is_assessed = condition.is_in(rules.id)

        for transmitter in self.transmitters:
            is_on = transmitter.transmits_in(condition.id)
            excuse: Excuse | None = stated[transmitter.id]
            kind: CellKind
            if transmitter.id in outside:
                kind, excuse = "other-rules", excuse or outside[transmitter.id]
                if not excuse and not is_on and possible_stand_ins.cover(transmitter):
                    continue
            elif not is_on:
                kind, excuse = "not-in-condition", excuse or ("stand-in" if stand_ins.cover(transmitter) else None)
            elif is_assessed:
                continue
            yield EmptyCell(kind if is_assessed else "condition-not-in-market", rules, condition, transmitter, excuse)

        if self.limited:
            absent = (
                transmitter
                for transmitter in self.transmitters
                if not transmitter.transmits_in(condition.id)
                if transmitter.id not in outside and not stated[transmitter.id] and stand_ins.cover(transmitter)
            )
            for antenna, stand_in in _antennas_that_stand_ins_lack(absent, present):
                reason = self.reasons.find("antenna", antenna.id, rules, condition)
                yield EmptyCell("stand-in-antenna", rules, condition, antenna, reason, stand_in)

        for antenna in self.spare_antennas:
            reason = self.reasons.find("antenna", antenna.id, rules, condition)
            yield EmptyCell("unused-antenna", rules, condition, antenna, reason)

    def _excuse_of_condition(self, rules: RuleSet, condition: Condition) -> Excuse | None:
        """Returns why a condition need not be assessed under a rule set, or None if there is no reason.

        Either the file gives a reason, or the rule set has a similar condition of its own.
        """
        if reason := self.reasons.find("condition", condition.id, rules, condition):
            return reason
        for other in self.device.conditions:
            is_its_own = rules.id in other.rules and len(other.rules) < len(self.device.rules)
            if (
                is_its_own
                and self._exposure(other) == self._exposure(condition)
                and _keeps_portable_transmitters(other, condition)
            ):
                return "stand-in"
        return None

    def _exposure(self, condition: Condition) -> tuple[str, str, bool]:
        """Returns a condition's body part, its population, and whether it is closer than 20 cm."""
        population = condition.population or self.device.population
        return condition.body_part, population, min(condition.distances_mm.values()) < MOBILE_FROM_MM


def _keeps_portable_transmitters(stand_in: Condition, condition: Condition) -> bool:
    """Says whether every transmitter that is under 20 cm in `condition` is under 20 cm in `stand_in` too."""
    return all(
        stand_in.distances_mm.get(transmitter_id, 0) < MOBILE_FROM_MM
        for transmitter_id, distance_mm in condition.distances_mm.items()
        if distance_mm < MOBILE_FROM_MM
    )


def _antennas_that_stand_ins_lack(
    absent: Iterable[Transmitter], present: Sequence[Transmitter]
) -> list[tuple[Antenna, str]]:
    """Finds the antennas of switched-off transmitters that their replacements lack, each with the replacement's id.

    A stand-in that names only other antennas lacks none, because the file then says that the antenna is switched.
    """
    users: dict[tuple[str, str], list[Transmitter]] = {}  # By the ids of the radio and the antenna.
    for transmitter in present:
        for antenna in transmitter.antennas:
            users.setdefault((transmitter.radio, antenna.id), []).append(transmitter)
    frequencies = {key: _Frequencies(transmitters) for key, transmitters in users.items()}

    lacking: dict[tuple[Antenna, str], None] = {}
    for transmitter in absent:
        for antenna in transmitter.antennas:
            with_it = frequencies.get((transmitter.radio, antenna.id))
            if with_it is None or not with_it.cover(transmitter):
                others = (one for other in transmitter.antennas for one in users.get((transmitter.radio, other.id), ()))
                for stand_in in others:
                    if antenna not in stand_in.antennas and _overlap(stand_in, transmitter):
                        lacking[antenna, stand_in.id] = None
    return list(lacking)


def _overlap(one: Transmitter, other: Transmitter) -> bool:
    """Says whether two transmitters have a frequency in common."""
    return any(low <= end and start <= high for low, high in one.bands for start, end in other.bands)


def _excuses_for_other_markets(transmitters: Sequence[Transmitter], rules: RuleSet) -> dict[str, Excuse | None]:
    """Maps the id of each transmitter that is limited to other rule sets to why it may be left out, or to None."""
    editions = {other.id for other in rule_sets().values() if other.market == rules.market}
    radios_with_own_bands = {transmitter.radio for transmitter in transmitters if editions & set(transmitter.rules)}
    own_frequencies = _Frequencies(transmitter for transmitter in transmitters if rules.id in transmitter.rules)

    def excuse(transmitter: Transmitter) -> Excuse | None:
        if editions & set(transmitter.rules):  # The file puts it in this market, under another edition of the rules.
            return "stand-in" if own_frequencies.cover(transmitter) else None
        if transmitter.radio in radios_with_own_bands:
            return "stand-in"
        return "band-not-used" if rules.is_unused(transmitter.named_band, transmitter.bands) else None

    return {transmitter.id: excuse(transmitter) for transmitter in transmitters if not transmitter.is_in(rules.id)}


class _Frequencies:
    """The frequencies that some transmitters cover, radio by radio."""

    def __init__(self, transmitters: Iterable[Transmitter]) -> None:
        self._by_radio: dict[str, list[Band]] = {}
        ranges = sorted((band, transmitter.radio) for transmitter in transmitters for band in transmitter.bands)
        for (low, high), radio in ranges:
            merged = self._by_radio.setdefault(radio, [])
            if merged and low <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(merged[-1][1], high))
            else:
                merged.append((low, high))

    def cover(self, transmitter: Transmitter) -> bool:
        """Says whether the transmitters of the same radio cover all of this transmitter's frequencies."""
        merged = self._by_radio.get(transmitter.radio, [])
        for low, high in transmitter.bands:
            starting_below = bisect_right(merged, low, key=lambda band: band[0])
            if starting_below == 0 or merged[starting_below - 1][1] < high:
                return False
        return True
