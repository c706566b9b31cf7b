"""How far people who are not trained must stay from a device that is assessed for occupational use."""

from collections.abc import Iterable, Sequence

from exposite.assess import search
from exposite.assess.results import Assessment
from exposite.assess.search import Trial
from exposite.assess.sources import moved
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import scenario_trial, to_pass, without
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM, Source


def bystander_distance_mm(assessments: Sequence[Assessment]) -> float | None:
    """One figure for all conditions of a market, and never less than was assessed. None if no method gives one."""
    distances = [_distance_mm(each) for each in assessments]
    return None if None in distances else max(filter(None, distances), default=0.0)


def _distance_mm(assessment: Assessment) -> float | None:
    assessed_mm = max(each.member.source.distance_mm for each in assessment.transmitters)
    scenario = assessment.scenario
    if scenario.population == "general":
        return assessed_mm
    floor_mm = max(assessed_mm, MOBILE_FROM_MM)
    # The calculated exposure is asked first, since an exemption can hold where that is above the limit.
    choices = without(scenario.rules, "exemption"), scenario.rules

    def least_mm(*, with_measurements: bool) -> float | None:
        found = (_least_mm(assessment, rules, floor_mm, with_measurements) for rules in choices)
        return next(filter(None, found), None)

    # A measurement can give a distance where no calculation does, and a longer one, but never a shorter.
    measured_mm = least_mm(with_measurements=True)
    return measured_mm and max(measured_mm, least_mm(with_measurements=False) or 0)


def _least_mm(assessment: Assessment, rules: RuleSet, floor_mm: float, with_measurements: bool) -> float | None:
    """From here on, at every distance, it passes by the limits for the general population."""
    sources = {each.key: each.member.source for each in assessment.transmitters}

    def falling(measured_at: Iterable[Source], distance_mm: float) -> float | None:
        """What was measured at 20 cm or more falls with the square of the distance. Closer, it says nothing."""
        distances = [source.distance_mm for source in measured_at]
        return (max(distances) / distance_mm) ** 2 if with_measurements and min(distances) >= MOBILE_FROM_MM else None

    def trial(distance_mm: float) -> Trial:
        members = {}
        for key, source in sources.items():
            factor = falling([source], distance_mm)
            measured = tuple(each.times(factor) for each in source.measured) if factor else ()
            there = moved(source, distance_mm)._replace(population="general", measured=measured)
            members[key] = member_of(assessment.rules, there)
        groups = []
        for group in assessment.scenario.groups:
            factor = falling((sources[key] for key in group.transmitters), distance_mm)
            results = [each._replace(result=each.result.times(factor)) for each in group.measurements] if factor else []
            groups.append(group._replace(measurements=tuple(results)))
        return scenario_trial(to_pass(assessment.scenario._replace(rules=rules, groups=tuple(groups))), members)

    if not trial(search.FARTHEST_MM).ok:
        return None
    reach = search.reach(trial, search.FARTHEST_MM, floor_mm, assessment.rules.changes_at_mm)
    return reach.least_mm if reach else None
