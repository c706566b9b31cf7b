"""Finds antenna gains that can all be fitted at once, for the table that a module's integrators use.

A transmitter's headroom uses up all that its groups have to spare, so two such gains do not hold together. Here, the
radios that transmit together share what is spare by rising by the same number of dB.
"""

from collections.abc import Callable, Iterator

from exposite.assess import search
from exposite.assess.assessment import assessment_of
from exposite.assess.questions import read_strictly
from exposite.assess.results import Assessment, GroupResult, Result, Subject, TransmitterResult, passes
from exposite.assess.search import Trial
from exposite.assess.sources import with_more_gain
from exposite.assess.strict_reading import Unsaid, ancestors
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import Goal, group_trial, to_keep, to_pass, transmitter_trial
from exposite.device.scenarios import scenario_with
from exposite.rules.common.records import Member, RuleSet


def gain_rises(result: Result, rules: RuleSet) -> dict[str, float | None]:
    """Maps the id of each transmitter to the dB by which its gain may rise while all other gains rise as well.

    With these gains, no verdict gets worse in any condition, and no question opens. A rise is None for a transmitter
    without a gain, for one that has a measurement, and where no gain would pass.
    """
    bounds = [bound for assessment in result.under(rules) for bound in _allowed_rises(assessment, keep_verdicts=True)]
    if passes(result.verdict(rules)) and not result.open_questions(rules):
        bounds += [
            bound
            for strict in _strict_assessments(result, rules)
            for bound in _allowed_rises(strict, keep_verdicts=False)
        ]
    rises_db: dict[str, float | None] = {}
    for transmitter_id, rise_db in bounds:
        so_far_db = rises_db.get(transmitter_id, rise_db)
        rises_db[transmitter_id] = None if so_far_db is None or rise_db is None else min(so_far_db, rise_db)
    return rises_db


def _strict_assessments(result: Result, rules: RuleSet) -> Iterator[Assessment]:
    """Yields the assessment of each condition under the strict reading of what the file leaves unsaid there."""
    device = result.file.device
    as_written = {assessment.condition.id: assessment.scenario for assessment in result.under(rules)}
    for condition in device.conditions:
        gaps = [
            cell
            for cell in result.empty_cells
            if cell.excuse is None and cell.rules is rules and cell.condition.id == condition.id
        ]
        scenario = as_written.get(condition.id) or scenario_with(device, rules, condition, [])
        strict, doubts = read_strictly(scenario, Unsaid(device, gaps, keep_passing_groups=True))
        if doubts:
            yield assessment_of(strict)


def _allowed_rises(assessment: Assessment, *, keep_verdicts: bool) -> Iterator[tuple[str, float | None]]:
    """Yields a transmitter's id and the dB by which its gain may rise: once by itself, and once for each group.

    With `keep_verdicts`, an exempt result must stay exempt. Otherwise any pass is enough.
    """
    scenario = assessment.scenario
    # A measurement holds only for the antenna that it was made with, so such a transmitter keeps its gain.
    measured = {member for group in scenario.groups if group.measurements for member in group.transmitters}
    fixed = measured | {
        result.key
        for result in assessment.transmitters
        if result.member.source.gain_dbi is None or any(unit.placement.measurements for unit in result.units)
    }

    def with_raised_gain(result: TransmitterResult, decibels: float) -> list[Member]:
        if result.key in fixed or not decibels:
            return [unit.member for unit in result.units]
        return [member_of(scenario.rules, with_more_gain(result.member.source, decibels))]

    def goal_for(subject: Subject) -> Goal:
        return to_keep(scenario, subject.verdict) if keep_verdicts else to_pass(scenario)

    def rise_alone(result: TransmitterResult) -> float | None:
        goal = goal_for(result)
        return _highest_rise(lambda decibels: transmitter_trial(goal, with_raised_gain(result, decibels)))

    def rise_together(group: GroupResult) -> float | None:
        goal = goal_for(group)
        return _highest_rise(
            lambda decibels: group_trial(
                goal,
                group.group,
                [[unit for band in radio for unit in with_raised_gain(band, decibels)] for radio in group.radios],
            )
        )

    for result in assessment.transmitters:
        yield ancestors(result.key)[0], None if result.key in fixed else rise_alone(result)
    for group in assessment.groups:
        rise_db = rise_together(group)
        yield from ((ancestors(member.key)[0], rise_db) for member in group.transmitters)


def _highest_rise(trial: Callable[[float], Trial]) -> float | None:
    """Finds the greatest rise in gain, in dB, for which `trial` still succeeds."""
    return search.gain_change(trial, trial(0), None)
