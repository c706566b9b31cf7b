"""A measurement holds for the transmitter as it was tested. This finds those that a change has left behind."""

from collections.abc import Iterable, Iterator, Sequence

from exposite.assess.results import Assessment, TransmitterResult
from exposite.calc import figures
from exposite.history.changes import is_lower
from exposite.history.counterparts import Counterparts
from exposite.rules.common.source import Measured, Source


def stale_measurements(earlier: Iterable[Assessment], later: Iterable[Assessment], pairs: Counterparts) -> list[str]:
    """A warning for each, with its remedy."""
    before = {
        (assessment.rules.id, assessment.condition.id, each.key): each
        for assessment in earlier
        for each in assessment.transmitters
        if each.member.source.measured
    }
    warnings: list[str] = []
    for assessment in later if before else ():
        condition = pairs.conditions.get(assessment.condition.id, "")
        for new in assessment.transmitters:
            old = before.get((assessment.rules.id, condition, pairs.transmitters.get(new.key, "")))
            if old and _did_not_rise(old.member.source.measured, new.member.source.measured):
                warnings += _warnings(old, new)
    return list(dict.fromkeys(warnings))


def _did_not_rise(old: Sequence[Measured], new: Sequence[Measured]) -> bool:
    """Whether the highest result of some kind, as the lab gave it, is no higher than before."""
    kept = [(was, now) for was, now in zip(_highest(old), _highest(new), strict=True) if was and now]
    return any(not is_lower(was, now) for was, now in kept)


def _highest(results: Sequence[Measured]) -> list[float]:
    return [
        max((each.sar_1g_w_kg or 0 for each in results), default=0),
        max((each.sar_10g_w_kg or 0 for each in results), default=0),
        max((each.density_mw_cm2 or 0 for each in results), default=0),
    ]


def _rise_is_not_scaled(was: Source, now: Source) -> bool:
    if is_lower(was.power_mw / was.duty, now.power_mw / now.duty) and any(
        each.power_dbm is None for each in now.measured
    ):
        return True
    return is_lower(was.duty, now.duty) and any(each.duty is None for each in now.measured)


def _warnings(old: TransmitterResult, new: TransmitterResult) -> Iterator[str]:
    if is_lower(old.powers.power_dbm, new.powers.power_dbm) and _rise_is_not_scaled(
        old.member.source, new.member.source
    ):
        rise = figures.quantity(new.powers.power_dbm - old.powers.power_dbm, "dB")
        yield (
            f"{new.label}: the time-averaged power rose by {rise}, but its measurement did not. Give the measurement "
            "the power and duty at which it was made, so that it is scaled, or measure again."
        )
    if moved := _other_changes(old, new):
        yield f"{new.label}: {' and '.join(moved)}, but its measurement did not rise. Check that it still applies."


def _other_changes(old: TransmitterResult, new: TransmitterResult) -> Sequence[str]:
    was, now = old.member.source, new.member.source
    moved = []
    if was.gain_dbi is not None and is_lower(was.gain_dbi, now.gain_dbi):
        moved.append("the antenna gain rose")
    if is_lower(now.distance_mm, was.distance_mm):
        moved.append("the distance fell")
    if not all(any(start <= low and high <= end for start, end in was.bands) for low, high in now.bands):
        moved.append("it has new frequencies")
    return moved
