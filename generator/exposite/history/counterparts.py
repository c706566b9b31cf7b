"""Which transmitter or condition of an earlier version is which of a later one.

One without an `id` takes it from its name, so new wording alone can change an id.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from exposite.device.model import Condition, Device, Transmitter

Part = TypeVar("Part", Transmitter, Condition)


class Counterparts(NamedTuple):
    """The earlier id of each that has a counterpart, by its later id."""

    transmitters: Mapping[str, str]
    conditions: Mapping[str, str]


def counterparts(old: Device, new: Device) -> Counterparts:
    return Counterparts(
        _paired(old.transmitters, new.transmitters, lambda each: (each.bands, each.rules)),
        _paired(old.conditions, new.conditions, lambda each: each.body_part),
    )


def _paired(old: Sequence[Part], new: Sequence[Part], likeness: Callable[[Part], object]) -> dict[str, str]:
    """By id, and what is left by likeness, in the order of the file."""
    old_ids = {each.id for each in old}
    pairs = {each.id: each.id for each in new if each.id in old_ids}
    left = [each for each in old if each.id not in pairs]
    for each in new:
        if each.id not in pairs and (twin := next((one for one in left if likeness(one) == likeness(each)), None)):
            pairs[each.id] = twin.id
            left.remove(twin)
    return pairs
