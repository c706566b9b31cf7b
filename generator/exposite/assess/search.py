"""Finds the power, gain or distance at which a verdict changes, by evaluating the rules with changed inputs."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from exposite.assess.results import DistanceRange


class Trial(NamedTuple):
    """The outcome of evaluating one changed input: whether the verdict is kept, and how much power is to spare."""

    ok: bool
    spare_db: float
    """Roughly how far the power could still rise. This only steers a search, and never decides `ok`."""


FARTHEST_MM = 100_000_000
MOST_POWER_DB, MOST_GAIN_DB = 300, 100
HAIR_DB = 1e-8
"""A change that is too small to print, but larger than the rounding errors of arithmetic."""
_GUESSES = 6


class _SearchScale(NamedTuple):
    """Converts between the steps of a search and decibels of exposure, in which a far-field result is linear."""

    to_db: Callable[[int], float]
    to_step: Callable[[float], float]


_HUNDREDTHS = _SearchScale(lambda step: step / 100, lambda decibels: decibels * 100)
# Steps count downwards in mm, so that a higher step is more exposure, as it is for power.
_MILLIMETRES = _SearchScale(
    lambda step: -20 * math.log10(max(-step, 0.5)), lambda decibels: -(10 ** (min(-decibels, 200) / 20))
)


def _has_reached_limit(before: Trial, change_db: float, after: Trial, step_db: float) -> bool:
    """Says whether a search can stop: the margin fell by as much as the input rose, and less than a step is left."""
    followed = abs(change_db) > 0.01 and math.isclose(before.spare_db - change_db, after.spare_db, abs_tol=1e-9)
    return followed and after.ok and 0 <= after.spare_db < step_db


def _highest_passing_step(
    trial: Callable[[int], Trial], low: int, high: int, step: int, known: Trial, scale: _SearchScale
) -> int:
    """Finds the highest step from `low` to `high` that keeps the verdict, or returns `low - 1` if none does.

    The steps that are ok must lie below all others. The search starts from a step whose trial is known, guesses from
    the spare decibels, and bisects if guessing does not settle it.
    """
    good, bad = (step, high + 1) if known.ok else (low - 1, step)
    before: tuple[int, float] | None = None
    guesses = _GUESSES
    while bad - good > 1:
        guess = (good + bad) // 2
        if guesses > 0:
            spare_db, slope = known.spare_db, 1.0
            if before and math.isfinite(before[1] - spare_db):
                slope = (before[1] - spare_db) / (scale.to_db(step) - scale.to_db(before[0]))
            if scale is _HUNDREDTHS and slope > 1e-3:  # a result follows the gain fully or not at all
                slope = 1.0
            if slope > 1e-3 and math.isfinite(spare_db):
                guess = math.floor(scale.to_step(scale.to_db(step) + spare_db / slope) + 1e-9)
            elif known.ok and bad > high:
                guess = high
            elif not known.ok and good < low:
                guess = low
            before, guesses = (step, spare_db), guesses - 1
        guess = min(max(guess, good + 1), bad - 1)
        there = trial(guess)
        if scale is _HUNDREDTHS and _has_reached_limit(known, (guess - step) / 100, there, 0.0099):
            return guess
        step, known = guess, there
        good, bad = (step, bad) if known.ok else (good, step)
    return good


def power_change(trial: Callable[[float], Trial], now: Trial) -> float | None:
    """Finds the greatest change of power that keeps the verdict, in steps of 0.01 dB.

    The result is infinite if nothing limits the power, and None if no cut is enough.
    """
    return _greatest_change_db(trial, MOST_POWER_DB, 0, now)


def gain_change(trial: Callable[[float], Trial], now: Trial, power_db: float | None) -> float | None:
    """Finds the greatest change of gain that keeps the verdict, in the same form as `power_change`.

    More gain is never worse than as much more power, so the search starts from `power_db`.
    """
    if not now.ok or power_db is None or power_db >= MOST_GAIN_DB:
        return _greatest_change_db(trial, MOST_GAIN_DB, 0, now)
    beyond = round(power_db * 100) + 1
    there = trial(beyond / 100)
    if not there.ok:
        return power_db
    if there.spare_db == now.spare_db and trial(MOST_GAIN_DB).ok:  # the gain plays no part
        return math.inf
    return _greatest_change_db(trial, MOST_GAIN_DB, beyond, there)


def _greatest_change_db(trial: Callable[[float], Trial], span_db: int, start: int, known: Trial) -> float | None:
    """Finds the greatest change in dB, between -`span_db` and `span_db`, that keeps the verdict.

    The result is infinite if even `span_db` does, and None if no change does. The search begins at `start` hundredths
    of a dB, where the outcome is `known`.
    """
    step = _highest_passing_step(
        lambda step: trial(step / 100), -span_db * 100, span_db * 100, start, known, _HUNDREDTHS
    )
    if step < -span_db * 100:
        return None
    return math.inf if step == span_db * 100 else step / 100


def reach(
    trial: Callable[[float], Trial], now_mm: float, floor_mm: float, changes_at_mm: Sequence[float]
) -> DistanceRange | None:
    """Finds the range of distances in which the verdict holds, or returns None if there is no such distance.

    If the verdict holds at `now_mm`, the range contains that distance. Otherwise it is the nearest range farther away.
    The distances are whole millimetres. Farther is never worse, except where a method changes, so the stretch between
    two such changes is searched by itself.
    """
    changes = [change for change in changes_at_mm if change > floor_mm]
    ok_now, ok_mm = trial(now_mm).ok, now_mm
    if not ok_now:
        ends = (*(math.ceil(change) - 1 for change in changes), FARTHEST_MM)
        if (first_ok_mm := next((end for end in ends if end > now_mm and trial(end).ok), None)) is None:
            return None
        ok_mm = first_ok_mm
    up_to = next((math.ceil(change) - 1 for change in changes if change > ok_mm and not trial(change).ok), None)

    nearest = math.ceil(floor_mm)
    for whole_mm, within in groupby(reversed([change for change in changes if change <= ok_mm]), math.ceil):
        if not (ok_now and all(trial(change_mm).ok for change_mm in (*within, whole_mm - 1))):
            nearest = whole_mm
            break
        ok_mm = whole_mm - 1
    farthest = math.floor(ok_mm)
    if nearest <= farthest:
        step = _highest_passing_step(
            lambda step: trial(-step), -farthest, -nearest, -farthest, trial(farthest), _MILLIMETRES
        )
        ok_mm = -step if step >= -farthest else ok_mm
    return DistanceRange(ok_mm, None if up_to is None else max(up_to, ok_mm))


def exact_power_change(trial: Callable[[float], Trial], now: Trial) -> float | None:
    """Finds the greatest change of power that keeps the verdict, without rounding it to steps of 0.01 dB."""
    guess = now.spare_db
    if abs(guess) < MOST_POWER_DB:
        there = trial(guess - HAIR_DB)
        if _has_reached_limit(now, guess - HAIR_DB, there, 2 * HAIR_DB) or (there.ok and not trial(guess + HAIR_DB).ok):
            return guess
    good = power_change(trial, now)
    if good is None or math.isinf(good):
        return good
    bad = good + 0.01
    while bad - good > HAIR_DB:
        middle = (good + bad) / 2
        good, bad = (middle, bad) if trial(middle).ok else (good, middle)
    return good
