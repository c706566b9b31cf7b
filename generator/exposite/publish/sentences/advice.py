"""Puts headroom into words: how much a value may change, or what must change for a pass."""

import math
from collections.abc import Iterator

from exposite.assess.allowed import AllowedChange, allowed_distance, allowed_gain, allowed_power
from exposite.assess.antenna_gain import maximum_gain
from exposite.assess.results import Assessment, DistanceRange, GroupResult, Headroom, Subject, TransmitterResult, passes
from exposite.calc.compare import round_down
from exposite.calc.figures import quantity, typeset
from exposite.device.settings import Settings
from exposite.rules.common.records import RuleSet

_LIMITS = {"radiated-limit": "radiated limit", "module-approval": "module's approval"}


def greatest_power_dbm(result: TransmitterResult) -> float | None:
    """Returns the highest tune-up maximum that keeps the verdict, as the kind of power that the file declares."""
    return _raised(result.powers.declared_dbm, result.headroom.power_db if result.headroom else None)


def allowed_power_dbm(rules: RuleSet, result: TransmitterResult) -> float | None:
    """Returns the highest tune-up maximum that also keeps to the radiated limit and to the module's approval."""
    return _raised(result.powers.declared_dbm, allowed_power(rules, result).db)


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
    """Formats a range of distances as "20 cm", or as "5 mm (holds up to 50 mm)" if it has an end."""
    return length(reach.least_mm) + (f" (valid up to {length(reach.up_to_mm)})" if reach.up_to_mm is not None else "")


def change(decibels: float | None) -> str:
    """Formats a change in dB with its sign."""
    if decibels is None or decibels == -math.inf:
        return "—"
    return "any" if decibels == math.inf else typeset(f"{decibels:+.2f}", "dB")


def headroom_cells(rules: RuleSet, subject: Subject, settings: Settings) -> tuple[str, str, str]:
    """Returns the allowed tune-up power, antenna gain and separation distance as texts.

    A text names the radiated limit or the module's approval where that sets the figure. Otherwise RF exposure sets it.
    """
    assert subject.headroom
    if subject.headroom.measured:
        return _power_cell(rules, subject), "as measured", "as measured"
    return _power_cell(rules, subject), _gain_cell(rules, subject), _distance_cell(rules, subject, settings)


def _power_cell(rules: RuleSet, subject: Subject) -> str:
    """Writes the allowed power of a transmitter, or the allowed change for a group, with what limits it."""
    allowed = allowed_power(rules, subject)
    if not isinstance(subject, TransmitterResult) or (dbm := allowed_power_dbm(rules, subject)) is None:
        return _change_cell(allowed)
    kind = "" if subject.declared.kind == "power" else f" {subject.declared.kind.upper()}"
    alone = ", on its own" if subject.headroom and subject.headroom.alone else ""
    return f"{typeset(f'{dbm:.2f}', 'dBm')}{kind} ({_limit_or_change(allowed)}{alone})"


def _gain_cell(rules: RuleSet, subject: Subject) -> str:
    """Writes the allowed antenna gain of a transmitter, or the allowed change for a group, with what limits it."""
    allowed = allowed_gain(rules, subject)
    if not isinstance(subject, TransmitterResult) or not subject.headroom:
        return _change_cell(allowed)
    maximum = maximum_gain(rules, subject, subject.headroom.gain_db)
    if not maximum.set_by:
        return _change_cell(allowed)
    together = " directional" if len(subject.transmitter.gains) > 1 else ""
    why = _LIMITS.get(maximum.set_by) or change(subject.headroom.gain_db)
    return f"{typeset(f'{maximum.dbi:.2f}', 'dBi')}{together} ({why})"


def _distance_cell(rules: RuleSet, subject: Subject, settings: Settings) -> str:
    """Writes the allowed separation distance, and says if a module's approval sets it."""
    reach, set_by, approved_mm = allowed_distance(rules, subject)
    if set_by == "module-approval":
        if reach is None:
            return f"{length(approved_mm)} (module's approval; assess it again there)"
        up_to = "" if reach.up_to_mm is None else f"; valid up to {length(reach.up_to_mm)}"
        return f"{length(approved_mm)} (module's approval{up_to})"
    return stretch(reach) + _unconfirmed_remark(subject.headroom, settings) if reach and subject.headroom else "—"


def _limit_or_change(allowed: AllowedChange) -> str:
    """Names the limit that sets a figure. If RF exposure sets it, the change in dB is given instead."""
    return _LIMITS.get(allowed.set_by or "") or change(allowed.db)


def _change_cell(allowed: AllowedChange) -> str:
    """Formats a change in dB, with the limit that sets it unless that is RF exposure."""
    if allowed.db is None or allowed.set_by not in _LIMITS:
        return change(allowed.db)
    return f"{change(round_down(allowed.db, 2) + 0.0)} ({_LIMITS[allowed.set_by]})"


def _unconfirmed_remark(headroom: Headroom, settings: Settings) -> str:
    """Returns a remark if the minimum distance depends on an unconfirmed value, and otherwise an empty text."""
    return " (uses an unconfirmed value)" if settings.unconfirmed(headroom.distance_rests_on) else ""


def remedies(assessment: Assessment, settings: Settings) -> list[tuple[str, str]]:
    """Returns the label and the advice for each transmitter or group that needs a change."""
    return [
        (subject.full_label, text)
        for subject in assessment.subjects
        if (text := advice(assessment.rules, subject, settings))
    ]


def needs_change(subject: Subject) -> bool:
    """Tells whether a transmitter or group fails, or is part of a failing group that a change to it could mend."""
    power_db = subject.headroom.power_db if subject.headroom else None
    return not passes(subject.verdict) or (power_db is not None and power_db < 0)


def advice(rules: RuleSet, subject: Subject, settings: Settings) -> str | None:
    """Says which changes would make a transmitter or group pass. Returns None if no change is needed."""
    headroom = subject.headroom
    if headroom is None or not needs_change(subject):
        return None
    group = isinstance(subject, GroupResult)
    members = " on every member" if group else ""
    options = [
        *_reduction(f"power{members}", allowed_power(rules, subject), headroom.power_db),
        *_reduction("antenna gain", allowed_gain(rules, subject), headroom.gain_db),
        *_farther_away(rules, subject, settings),
    ]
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


def _reduction(what: str, allowed: AllowedChange, by_exposure_db: float | None) -> Iterator[str]:
    """Yields advice such as "3 dB less power", unless no reduction would reach a pass."""
    if allowed.db is None or by_exposure_db is None:
        return
    if allowed.set_by not in _LIMITS:
        yield f"{quantity(-by_exposure_db, 'dB')} less {what}"
    else:
        needed, for_exposure = quantity(-round_down(allowed.db, 2), "dB"), quantity(-by_exposure_db, "dB")
        yield f"{needed} less {what} (set by the {_LIMITS[allowed.set_by]}; RF exposure alone needs {for_exposure})"


def _farther_away(rules: RuleSet, subject: Subject, settings: Settings) -> Iterator[str]:
    """Yields advice such as "25 cm away", unless no greater distance would reach a pass."""
    headroom = subject.headroom
    if headroom is None or headroom.reach is None:
        return
    who = "every antenna " if isinstance(subject, GroupResult) else ""
    reach, set_by, approved_mm = allowed_distance(rules, subject)
    least_mm, up_to_mm = reach or headroom.reach
    option = f"{who}{length(least_mm)} away" + (f" (up to {length(up_to_mm)})" if up_to_mm is not None else "")
    if set_by != "module-approval":
        yield option + _unconfirmed_remark(headroom, settings)
    elif reach:
        yield f"{option} (set by the module's approval; RF exposure alone needs {length(headroom.reach.least_mm)})"
    else:
        option += _unconfirmed_remark(headroom, settings)
        yield f"{option}, which is closer than the {length(approved_mm)} of the module's approval"
