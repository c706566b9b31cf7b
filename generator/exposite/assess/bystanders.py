"""Finds how far untrained people must stay from a device that is assessed for occupational use."""

from collections.abc import Iterable, Sequence

from exposite.assess import search
from exposite.assess.results import Assessment
from exposite.assess.search import Trial
from exposite.assess.sources import moved
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import scenario_trial, to_pass, without
from exposite.rules.common.records import Member, RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, Source


def bystander_distance_mm(assessments: Sequence[Assessment]) -> float | None:
    """Returns the distance that bystanders must keep in all conditions of a market, or None if it is not known.

    The distance is never less than the one at which the device was assessed.
    """
    distances = [_distance_in_condition_mm(assessment) for assessment in assessments]
    return None if None in distances else max(filter(None, distances), default=0.0)


def _distance_in_condition_mm(assessment: Assessment) -> float | None:
    """Returns the distance for bystanders in one condition, or None if no method gives one."""
    assessed_mm = max(result.member.source.distance_mm for result in assessment.transmitters)
    scenario = assessment.scenario
    if scenario.population == "general":
        return assessed_mm
    floor_mm = max(assessed_mm, MOBILE_FROM_MM)
    # The calculated exposure is asked first, since an exemption can hold where that is above the limit.
    choices = without(scenario.rules, "exemption"), scenario.rules

    def least_mm(*, with_measurements: bool) -> float | None:
        distances = (_least_passing_distance_mm(assessment, rules, floor_mm, with_measurements) for rules in choices)
        return next(filter(None, distances), None)

    # A measurement can give a distance where no calculation does, and a longer one, but never a shorter.
    measured_mm = least_mm(with_measurements=True)
    return measured_mm and max(measured_mm, least_mm(with_measurements=False) or 0)


def _least_passing_distance_mm(
    assessment: Assessment, rules: RuleSet, floor_mm: float, with_measurements: bool
) -> float | None:
    """Finds the shortest distance at and beyond which the limits for the general population are met, or None."""
    sources = {result.key: [member.source for member in result.members] for result in assessment.transmitters}

    def falloff_factor(measured_at: Iterable[Source], distance_mm: float) -> float | None:
        """Returns the factor by which a measured exposure falls at a greater distance, or None if that is not known.

        A result that was measured at 20 cm or more falls with the square of the distance. A closer one says nothing.
        """
        distances = [source.distance_mm for source in measured_at]
        return (max(distances) / distance_mm) ** 2 if with_measurements and min(distances) >= MOBILE_FROM_MM else None

    def seen_by_bystander(source: Source, distance_mm: float) -> Member:
        factor = falloff_factor([source], distance_mm)
        measured = tuple(lab_result.times(factor) for lab_result in source.measured) if factor else ()
        return member_of(assessment.rules, moved(source, distance_mm)._replace(population="general", measured=measured))

    def trial(distance_mm: float) -> Trial:
        members = {key: [seen_by_bystander(source, distance_mm) for source in units] for key, units in sources.items()}
        groups = []
        for group in (result.group for result in assessment.groups):
            factor = falloff_factor((sources[key][0] for key in group.transmitters), distance_mm)
            results = (
                [measurement._replace(result=measurement.result.times(factor)) for measurement in group.measurements]
                if factor
                else []
            )
            groups.append(group._replace(measurements=tuple(results)))
        return scenario_trial(to_pass(assessment.scenario._replace(rules=rules, groups=tuple(groups))), members)

    if not trial(search.FARTHEST_MM).ok:
        return None
    reach = search.reach(trial, search.FARTHEST_MM, floor_mm, assessment.rules.changes_at_mm)
    return reach.least_mm if reach else None
