"""What all strict readings share: what they are given, what they return, and how they split a transmitter.

A strict reading changes a scenario so that something which the file does not say turns out in the worst way.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from exposite.device.coverage import EmptyCell
from exposite.device.model import Device, Placement, Scenario, Transmitter

_PART = "\n"
"""Stands between a transmitter's id and the name of a part that a reading splits off. No id in a file contains it."""


class Unsaid(NamedTuple):
    """What a reading may need beside the scenario: the device, and the gaps of its grid in that scenario."""

    device: Device
    gaps: Sequence[EmptyCell]
    keep_passing_groups: bool = False
    """Whether a reading must also return the groups that pass, because the caller is going to raise their members."""


class StrictReading(NamedTuple):
    """A scenario as it is if one assumption turns out in the worst way."""

    scenario: Scenario
    doubtful: tuple[Transmitter, ...]
    """The transmitters that the assumption is about. If there are none, the scenario is unchanged."""


def part_id(transmitter: Transmitter, name: str) -> str:
    """Returns the id for a part of a transmitter, such as one of its bands or the transmitter with another antenna."""
    return f"{transmitter.id}{_PART}{name}"


def ancestors(transmitter_id: str) -> list[str]:
    """Returns the ids from which a split-off part descends: the file's own id first, and the given id last.

    A transmitter that no strict reading has split gives a list with its own id alone.
    """
    return list(accumulate(transmitter_id.split(_PART), lambda whole, name: f"{whole}{_PART}{name}"))


def with_parts(scenario: Scenario, parts: Mapping[str, Sequence[Placement]]) -> Scenario:
    """Replaces transmitters by their parts. In every group the parts are alternatives, as the bands of a radio are."""

    def ids_of(transmitter_id: str) -> list[str]:
        return [part.transmitter.id for part in parts[transmitter_id]] if transmitter_id in parts else [transmitter_id]

    placements = (part for whole in scenario.placements for part in parts.get(whole.transmitter.id, [whole]))
    groups = (
        group._replace(radios=tuple(tuple(part for whole in radio for part in ids_of(whole)) for radio in group.radios))
        for group in scenario.groups
    )
    return scenario._replace(placements=tuple(placements), groups=tuple(groups))
