"""How far people who are not trained must stay from a device that is assessed for occupational use."""

from collections.abc import Sequence

from exposite.assess import search
from exposite.assess.results import Assessment
from exposite.assess.search import Trial
from exposite.assess.sources import moved
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import scenario_trial, to_pass, without
from exposite.device.model import Scenario
from exposite.rules.common.source import MOBILE_FROM_MM


def bystander_distance_mm(assessments: Sequence[Assessment]) -> float | None:
    """One figure for all conditions of a market, and never less than was assessed. None if no method gives one."""
    distances = [_distance_mm(each) for each in assessments]
    return None if None in distances else max(filter(None, distances), default=0.0)


def _distance_mm(assessment: Assessment) -> float | None:
    assessed_mm = max(each.member.source.distance_mm for each in assessment.transmitters)
    scenario = assessment.scenario
    if scenario.population == "general":
        return assessed_mm
    # A measurement holds at its own distance only.
    scenario = scenario._replace(groups=tuple(group._replace(measurements=()) for group in scenario.groups))
    # The calculated exposure is asked first, since an exemption can hold where that is above the limit.
    calculated = scenario._replace(rules=without(scenario.rules, "exemption"))
    floor_mm = max(assessed_mm, MOBILE_FROM_MM)
    return _least_mm(assessment, calculated, floor_mm) or _least_mm(assessment, scenario, floor_mm)


def _least_mm(assessment: Assessment, scenario: Scenario, floor_mm: float) -> float | None:
    """From here on, at every distance, it passes by the limits for the general population."""

    def trial(distance_mm: float) -> Trial:
        members = {
            each.key: member_of(assessment.rules, moved(each.member.source, distance_mm)._replace(population="general"))
            for each in assessment.transmitters
        }
        return scenario_trial(to_pass(scenario), members)

    if not trial(search.FARTHEST_MM).ok:
        return None
    reach = search.reach(trial, search.FARTHEST_MM, floor_mm, assessment.rules.changes_at_mm)
    return reach.least_mm if reach else None
