"""A measurement holds for the transmitter as it was tested. This finds those that a change has left behind."""

from collections.abc import Iterable, Iterator, Sequence

from exposite.assess.results import Assessment
from exposite.calc import figures
from exposite.calc.compare import to_db
from exposite.history.changes import is_lower
from exposite.history.counterparts import Counterparts
from exposite.rules.common.source import LabResult, Source


def stale_measurements(earlier: Iterable[Assessment], later: Iterable[Assessment], pairs: Counterparts) -> list[str]:
    """A warning for each, with its remedy."""
    before = {(each.rules.id, each.condition.id): each for each in earlier}
    warnings: list[str] = []
    for new in later:
        if old := before.get((new.rules.id, pairs.conditions.get(new.condition.id, ""))):
            warnings += _in_one_assessment(old, new, pairs)
    return list(dict.fromkeys(warnings))


def _in_one_assessment(old: Assessment, new: Assessment, pairs: Counterparts) -> Iterator[str]:
    sources = {each.key: each.member.source for each in old.transmitters}
    for each in new.transmitters:
        was, now = sources.get(pairs.transmitters.get(each.key, "")), each.member.source
        if was and (kept := _not_higher(was.measured, now.measured)):
            yield from _warnings(each.label, "its measurement", was, now, kept)

    for group in (each for each in new.groups if each.group.measurements):
        members = {pairs.transmitters.get(each) for each in group.group.transmitters}
        earlier = (each for each in old.groups if each.key == group.key or each.group.transmitters == members)
        results = [measurement.result for each in earlier for measurement in each.group.measurements]
        if kept := _not_higher(results, [measurement.result for measurement in group.group.measurements]):
            whose = f"the measurement of {group.label}"
            for each in group.transmitters:
                if was := sources.get(pairs.transmitters.get(each.key, "")):
                    yield from _warnings(each.label, whose, was, each.member.source, kept)
                else:
                    yield f"{each.label} is new, but {whose} did not rise. Check that it still applies."


def _not_higher(old: Sequence[LabResult], new: Sequence[LabResult]) -> list[LabResult]:
    """The results of each kind whose highest, as the lab gave it, did not rise."""
    kept = []
    for kind in ("sar_1g_w_kg", "sar_10g_w_kg", "density_mw_cm2") if old and new else ():
        was, now = (max(getattr(each, kind) or 0 for each in side) for side in (old, new))
        if was and not is_lower(was, now):
            kept += [each for each in new if getattr(each, kind) is not None]
    return kept


def _warnings(label: str, whose: str, was: Source, now: Source, kept: Sequence[LabResult]) -> Iterator[str]:
    rise_db = max(_unscaled_rise_db(was, now, result) for result in kept)
    if is_lower(0, rise_db):
        yield (
            f"{label}: the power or duty factor rose by {figures.quantity(rise_db, 'dB')}, but {whose} did not. Give "
            "the measurement the power and duty at which it was made, so that it is scaled, or measure again."
        )
    if moved := _other_changes(was, now):
        yield f"{label}: {' and '.join(moved)}, but {whose} did not rise. Check that it still applies."


def _unscaled_rise_db(was: Source, now: Source, result: LabResult) -> float:
    """A result follows the power if it has that of its test, and the duty factor likewise."""
    rise_db = 0.0
    if result.power_dbm is None:
        rise_db += to_db(now.power_mw / now.duty) - to_db(was.power_mw / was.duty)
    if result.duty is None:
        rise_db += to_db(now.duty / was.duty)
    return rise_db


def _other_changes(was: Source, now: Source) -> Sequence[str]:
    moved = []
    if was.gain_dbi is not None and is_lower(was.gain_dbi, now.gain_dbi):
        moved.append("the antenna gain rose")
    if is_lower(now.distance_mm, was.distance_mm):
        moved.append("the distance fell")
    if not all(any(start <= low and high <= end for start, end in was.bands) for low, high in now.bands):
        moved.append("it has new frequencies")
    return moved
