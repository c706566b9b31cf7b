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


def pass_margin(assessment: Assessment) -> PowerMargin:
    """Returns the rise of all powers at which the first transmitter or group stops passing, and what sets it."""
    goal, subjects = to_pass(assessment.scenario), assessment.subjects
    members = {(result.key, 0.0): result.members for result in assessment.transmitters}

    def with_raised_power(result: TransmitterResult, decibels: float) -> list[Member]:
        if (result.key, decibels) not in members:
            members[result.key, decibels] = [
                member_of(assessment.rules, with_more_power(member.source, decibels)) for member in result.members
            ]
        return members[result.key, decibels]

    def raised_radios(group: GroupResult, decibels: float) -> list[list[Member]]:
        return [[member for band in radio for member in with_raised_power(band, decibels)] for radio in group.radios]

    def trial(subject: Subject, decibels: float) -> Trial:
        if isinstance(subject, TransmitterResult):
            return transmitter_trial(goal, with_raised_power(subject, decibels))
        return group_trial(goal, subject.group, raised_radios(subject, decibels))

    # The result with the least to spare is searched first. The others only need to pass just below that margin.
    by_spare = sorted(((trial(subject, 0), subject) for subject in subjects), key=lambda pair: pair[0].spare_db)
    least_db, limiting = math.inf, by_spare[0][1]
    for now, subject in by_spare:
        # A transmitter's margins are exact, unless an incomplete measurement can fail it first.
        is_exact = isinstance(subject, TransmitterResult) and not _has_measurement(subject)
        if is_exact and now.ok and now.spare_db >= least_db:
            continue
        if math.isfinite(least_db) and (now.ok or least_db < 0) and trial(subject, least_db - HAIR_DB).ok:
            continue
        margin_db = search.exact_power_change(partial(trial, subject), now)
        if margin_db is None:
            return PowerMargin(None, subject)
        margin_db = max(margin_db, 0.0) if now.ok else min(margin_db, -HAIR_DB)
        if margin_db < least_db:
            least_db, limiting = margin_db, subject

    def basis_at(decibels: float) -> basis.PassBasis:
        if isinstance(limiting, TransmitterResult):
            return basis.of_transmitter(goal.scenario, with_raised_power(limiting, decibels))
        return basis.of_group(goal.scenario, limiting.group, raised_radios(limiting, decibels))

    # The last method that still holds sets the margin, unless a measurement reaches its limit first.
    edge_db = min(least_db, search.MOST_POWER_DB)
    pass_basis = basis_at(edge_db - HAIR_DB)
    if _has_measurement(limiting) and (beyond := basis_at(edge_db + 2 * HAIR_DB)).method:
        pass_basis = beyond if beyond.method.kind == "measured" else pass_basis
    return PowerMargin(least_db, limiting, pass_basis.method, pass_basis.unconfirmed)


def _has_measurement(subject: Subject) -> bool:
    if isinstance(subject, TransmitterResult):
        return any(member.source.measured for member in subject.members)
    return bool(subject.group.measurements)
