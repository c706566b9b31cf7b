"""Finds the power, antenna gain and distance that are allowed, and says what sets each of them.

Headroom looks at RF exposure alone. What is allowed is the strictest of that, of the band's radiated limit, and of the
figures that a transmitter's module was approved with.
"""

import math
from typing import NamedTuple

from exposite.assess.antenna_gain import Limiter, spare_radiated_db
from exposite.assess.results import DistanceRange, Subject, TransmitterResult
from exposite.device import approval
from exposite.rules.common.records import RuleSet


class AllowedChange(NamedTuple):
    """How far the power or the gain may rise. For a group, every member changes by the same number of dB."""

    db: float | None
    """Negative if the value must fall, infinite if nothing limits it, and None if no figure can be given."""
    set_by: Limiter | None


class AllowedDistance(NamedTuple):
    """The distances that are allowed."""

    reach: DistanceRange | None
    """None if no figure can be given, as when the verdict holds only closer than the module's approval allows."""
    set_by: Limiter | None
    approved_mm: float
    """The shortest distance that the modules' approvals allow, or 0 without a module."""


def strictest(by_exposure_db: float | None, by_radiated_db: float, by_approval_db: float) -> AllowedChange:
    """Returns the smallest of the rises in dB that three limits allow, and which limit sets it.

    On a tie, the limit of the earlier argument is named.
    """
    if by_exposure_db is None:
        return AllowedChange(None, None)
    changes: dict[Limiter, float] = {
        "exposure": by_exposure_db,
        "radiated-limit": by_radiated_db,
        "module-approval": by_approval_db,
    }
    set_by = min(changes, key=lambda limiter: round(changes[limiter], 9))
    return AllowedChange(changes[set_by], None if math.isinf(changes[set_by]) else set_by)


def allowed_power(rules: RuleSet, subject: Subject) -> AllowedChange:
    """Returns how far the power of a transmitter or group may rise, with everything else as it is."""
    members = _members(subject)
    return strictest(
        subject.headroom.power_db if subject.headroom else None,
        min(spare_radiated_db(rules, member) for member in members),
        min(approval.spare_power_db(member.transmitter) for member in members),
    )


def allowed_gain(rules: RuleSet, subject: Subject) -> AllowedChange:
    """Returns how far the antenna gain of a transmitter or group may rise, with everything else as it is."""
    members = _members(subject)
    return strictest(
        subject.headroom.gain_db if subject.headroom else None,
        min(spare_radiated_db(rules, member) for member in members),
        min(approval.spare_gain_db(member.transmitter) for member in members),
    )


def allowed_distance(rules: RuleSet, subject: Subject) -> AllowedDistance:
    """Returns the distances to which a transmitter, or every member of a group, may be moved."""
    reach = subject.headroom.reach if subject.headroom else None
    approved_mm = max(approval.approved_distance_mm(member.transmitter, rules.market) for member in _members(subject))
    if reach is None or approved_mm <= reach.least_mm:
        return AllowedDistance(reach, "exposure" if reach else None, approved_mm)
    if reach.up_to_mm is not None and reach.up_to_mm < approved_mm:
        return AllowedDistance(None, "module-approval", approved_mm)
    return AllowedDistance(reach._replace(least_mm=approved_mm), "module-approval", approved_mm)


def _members(subject: Subject) -> list[TransmitterResult]:
    return [subject] if isinstance(subject, TransmitterResult) else subject.transmitters
