"""Finds how far all powers can rise together before a pass is lost, and before an exemption is lost."""

import math
from functools import partial

from exposite.assess import basis, search
from exposite.assess.results import Assessment, GroupResult, PowerMargin, Subject, TransmitterResult
from exposite.assess.search import HAIR_DB, Trial
from exposite.assess.sources import with_more_power
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import group_trial, to_keep, to_pass, transmitter_trial
from exposite.rules.common.records import Member


def exemption_margin(assessment: Assessment) -> PowerMargin | None:
    """Returns the least rise in power at which a transmitter or group loses its exemption.

    Returns None if nothing is exempt. The assessment must already have the headroom of its groups.
    """
    goal = to_keep(assessment.scenario, "exempt")
    margins = [
        PowerMargin(transmitter_trial(goal, result.members).spare_db, result)
        for result in assessment.transmitters
        if result.verdict == "exempt"
    ]
    margins += [
        PowerMargin(group.headroom.power_db, group)
        for group in assessment.groups
        if group.verdict == "exempt" and group.headroom
    ]
    return min(margins, key=lambda margin: margin.db or 0, default=None)


class _RaisedPowers:
    """Tries the transmitters and groups of an assessment with all powers raised by the same number of decibels."""

    def __init__(self, assessment: Assessment) -> None:
        self._scenario, self._goal = assessment.scenario, to_pass(assessment.scenario)
        self._members: dict[tuple[str, float], list[Member]] = {}

    def trial(self, subject: Subject, decibels: float) -> Trial:
        """Finds whether a transmitter or group passes at the raised powers, and with how many dB to spare."""
        if isinstance(subject, TransmitterResult):
            return transmitter_trial(self._goal, self._transmitter(subject, decibels))
        return group_trial(self._goal, subject.group, self._radios(subject, decibels))

    def basis(self, subject: Subject, decibels: float) -> basis.PassBasis:
        """Finds the method that decides the verdict of a transmitter or group at the raised powers."""
        if isinstance(subject, TransmitterResult):
            return basis.of_transmitter(self._scenario, self._transmitter(subject, decibels))
        return basis.of_group(self._scenario, subject.group, self._radios(subject, decibels))

    def _radios(self, group: GroupResult, decibels: float) -> list[list[Member]]:
        return [[member for band in radio for member in self._transmitter(band, decibels)] for radio in group.radios]

    def _transmitter(self, result: TransmitterResult, decibels: float) -> list[Member]:
        """Returns a transmitter with each of its antennas at the raised power. All of its groups share this copy."""
        if not decibels:
            return result.members
        key = result.key, decibels
        if key not in self._members:
            rules = self._scenario.rules
            self._members[key] = [member_of(rules, with_more_power(unit.source, decibels)) for unit in result.members]
        return self._members[key]


def pass_margin(assessment: Assessment) -> PowerMargin:
    """Returns the rise of all powers at which the first transmitter or group stops passing, and what sets it."""
    raised = _RaisedPowers(assessment)
    least_db, limiting, *_ = margin = _least_rise(assessment, raised)
    if least_db is None:
        return margin

    # The last method that still holds sets the margin, unless a measurement reaches its limit first.
    edge_db = min(least_db, search.MOST_POWER_DB)
    pass_basis = raised.basis(limiting, edge_db - HAIR_DB)
    if _has_measurement(limiting) and (beyond := raised.basis(limiting, edge_db + 2 * HAIR_DB)).method:
        pass_basis = beyond if beyond.method.kind == "measured" else pass_basis
    return PowerMargin(least_db, limiting, pass_basis.method, pass_basis.unconfirmed)


def pass_margin_without_method(assessment: Assessment) -> PowerMargin:
    """Returns the same margin as `pass_margin`, but does not look for the method that sets it."""
    return _least_rise(assessment, _RaisedPowers(assessment))


def _least_rise(assessment: Assessment, raised: _RaisedPowers) -> PowerMargin:
    """Finds the transmitter or group that stops passing first as all powers rise, and the rise at which it does."""
    # The result with the least to spare is searched first. The others only need to pass just below that margin.
    trials = [(raised.trial(subject, 0), subject) for subject in assessment.subjects]
    by_spare = sorted(trials, key=lambda pair: pair[0].spare_db)
    least_db, limiting = math.inf, by_spare[0][1]
    for now, subject in by_spare:
        # A transmitter's margins are exact, unless an incomplete measurement can fail it first.
        is_exact = isinstance(subject, TransmitterResult) and not _has_measurement(subject)
        if is_exact and now.ok and now.spare_db >= least_db:
            continue
        if math.isfinite(least_db) and (now.ok or least_db < 0) and raised.trial(subject, least_db - HAIR_DB).ok:
            continue
        margin_db = search.exact_power_change(partial(raised.trial, subject), now)
        if margin_db is None:
            return PowerMargin(None, subject)
        margin_db = max(margin_db, 0.0) if now.ok else min(margin_db, -HAIR_DB)
        if margin_db < least_db:
            least_db, limiting = margin_db, subject
    return PowerMargin(least_db, limiting)


def _has_measurement(subject: Subject) -> bool:
    if isinstance(subject, TransmitterResult):
        return any(member.source.measured for member in subject.members)
    return bool(subject.group.measurements)
