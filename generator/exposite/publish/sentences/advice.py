"""Puts headroom into words: how much a value may change, or what must change for a pass."""

import math

from exposite.assess.antenna_gain import maximum_gain
from exposite.assess.results import Assessment, DistanceRange, GroupResult, Headroom, Subject, TransmitterResult, passes
from exposite.calc.compare import round_down
from exposite.calc.figures import quantity, typeset
from exposite.device.settings import Settings
from exposite.rules.common.records import RuleSet


def greatest_power_dbm(result: TransmitterResult) -> float | None:
    """Returns the highest tune-up maximum that keeps the verdict, as the kind of power that the file declares."""
    return _raised(result.powers.declared_dbm, result.headroom.power_db if result.headroom else None)


def _raised(level: float | None, by_db: float | None) -> float | None:
    """Adds headroom to a level and rounds down. Returns None if either is unknown or the headroom is unlimited."""
    return None if level is None or by_db is None or math.isinf(by_db) else round_down(level + by_db, 2)


def length(millimetres: float) -> str:
    """Formats a distance in mm, cm or m, whichever suits its size. The value is rounded up."""
    if millimetres >= 10_000:
        return quantity(millimetres / 1000, "m", rounding="up")
    return (
        quantity(millimetres / 10, "cm", rounding="up")
        if millimetres >= 200
        else quantity(millimetres, "mm", rounding="up")
    )


def stretch(reach: DistanceRange) -> str:
    """Formats a minimum distance, with the distance up to which the verdict holds if there is one."""
    return length(reach.least_mm) + (f" (holds up to {length(reach.up_to_mm)})" if reach.up_to_mm is not None else "")


def change(decibels: float | None) -> str:
    """Formats a change in dB with its sign."""
    if decibels is None or decibels == -math.inf:
        return "—"
    return "any" if decibels == math.inf else typeset(f"{decibels:+.2f}", "dB")


def headroom_cells(rules: RuleSet, subject: Subject, settings: Settings) -> tuple[str, str, str]:
    """Returns the maximum tune-up power, the maximum antenna gain and the minimum separation distance as texts."""
    room = subject.headroom
    assert room
    power, gain = change(room.power_db), change(room.gain_db)
    if isinstance(subject, TransmitterResult):
        if (dbm := greatest_power_dbm(subject)) is not None:
            kind = "" if subject.declared.kind == "power" else f" {subject.declared.kind.upper()}"
            power = f"{typeset(f'{dbm:.2f}', 'dBm')}{kind} ({power}{', on its own' if room.alone else ''})"
        maximum = maximum_gain(rules, subject)
        if maximum.set_by:
            why = gain if maximum.set_by == "exposure" else "radiated limit"
            gain = f"{typeset(f'{maximum.dbi:.2f}', 'dBi')} ({why})"
    if room.measured:
        return power, "as measured", "as measured"
    return power, gain, stretch(room.reach) + _doubt(room, settings) if room.reach else "—"


def _doubt(headroom: Headroom, settings: Settings) -> str:
    """Returns a remark if the minimum distance depends on an unconfirmed value, and otherwise an empty text."""
    return " (by an unconfirmed value)" if settings.unconfirmed(headroom.distance_rests_on) else ""


def remedies(assessment: Assessment, settings: Settings) -> list[tuple[str, str]]:
    """Returns the label and the advice for each transmitter or group that needs a change."""
    return [(subject.full_label, text) for subject in assessment.subjects if (text := advice(subject, settings))]


def needs_change(subject: Subject) -> bool:
    """Tells whether a transmitter or group fails, or is part of a failing group that a change to it could mend."""
    power_db = subject.headroom.power_db if subject.headroom else None
    return not passes(subject.verdict) or (power_db is not None and power_db < 0)


def advice(subject: Subject, settings: Settings) -> str | None:
    """Says which changes would make a transmitter or group pass. Returns None if no change is needed."""
    headroom = subject.headroom
    if headroom is None or not needs_change(subject):
        return None
    group = isinstance(subject, GroupResult)
    options = []
    if headroom.power_db is not None:
        options.append(f"{quantity(-headroom.power_db, 'dB')} less power" + (" on every member" if group else ""))
    if headroom.gain_db is not None:
        options.append(f"{quantity(-headroom.gain_db, 'dB')} less antenna gain")
    if headroom.reach:
        up_to = headroom.reach.up_to_mm
        limit = f" (up to {length(up_to)})" if up_to is not None else ""
        options.append(
            ("every antenna " if group else "")
            + f"{length(headroom.reach.least_mm)} away{limit}{_doubt(headroom, settings)}"
        )
    if headroom.needs:
        options.append(f"a lab's measurement of {' or '.join(headroom.needs)}")
    goal = "For its group to pass" if passes(subject.verdict) else "To pass on its own" if headroom.alone else "To pass"
    if not options and headroom.measured:
        options.append("less power, and a new measurement, since a result is never scaled downwards")
    sentence = f"{goal}: {', or '.join(options)}." if options else "No method of this rule set covers it."
    source = subject.member.source if isinstance(subject, TransmitterResult) else None
    if source and source.eirp_mw is None and not source.charger:
        sentence += " With the antenna gain given, more methods may apply."
    if isinstance(subject, GroupResult) and subject.obstacle:
        sentence += f" {subject.obstacle}"
    if not passes(subject.verdict):
        for other in headroom.other_rules:
            sentence += (
                f" As it is, the device passes under {other.title} (`rules: [{other.id}]`), which is accepted too."
            )
    return sentence
