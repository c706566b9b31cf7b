"""One scenario's results in full: every method is tried, and each keeps its working."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

from exposite.assess import verdicts
from exposite.assess.results import Assessment, GroupResult, RadioContribution, TransmitterResult
from exposite.assess.sources import source_of
from exposite.device.declared import declared
from exposite.device.model import Group, Placement, Scenario
from exposite.problems import listed
from exposite.rules.common.powers import powers
from exposite.rules.common.records import Check, Flag, GroupMethod, Member, Method, RuleSet, judged, not_applicable
from exposite.rules.common.source import Source

AnyMethod = TypeVar("AnyMethod", Method, GroupMethod)
Radios = Sequence[Sequence[TransmitterResult]]


def assessment_of(scenario: Scenario, earlier: Assessment | None = None) -> Assessment:
    """A transmitter that is just as it was in `earlier` keeps its result from there."""
    kept = _still_valid(earlier, scenario) if earlier else {}
    transmitters = tuple(
        kept.get(placement.transmitter.id) or transmitter_result(scenario, placement)
        for placement in scenario.placements
    )
    by_id = {each.key: each for each in transmitters}
    groups = tuple(
        group_result(scenario, group, [[by_id[band] for band in radio] for radio in group.radios])
        for group in scenario.groups
    )
    return Assessment(scenario, transmitters, groups)


def _still_valid(earlier: Assessment, scenario: Scenario) -> dict[str, TransmitterResult]:
    if earlier.scenario._replace(placements=(), groups=()) != scenario._replace(placements=(), groups=()):
        return {}
    now = {placement.transmitter.id: placement for placement in scenario.placements}
    return {each.key: each for each in earlier.transmitters if each.placement == now.get(each.key)}


def fully_checked(rules: RuleSet, source: Source) -> Member:
    return Member(source, {method.id: method(source) for method in rules.methods})


def transmitter_result(scenario: Scenario, placement: Placement) -> TransmitterResult:
    inputs = declared(placement.transmitter)
    found = powers(inputs)
    member = fully_checked(scenario.rules, source_of(scenario, placement, found))
    verdict, decided_by = verdicts.verdict_of(scenario.rules, member)
    shown = decided_by or _nearest(scenario.rules.methods, member.checks)
    return TransmitterResult(placement, inputs, found, member, verdict, decided_by, shown)


def group_result(scenario: Scenario, group: Group, radios: Radios) -> GroupResult:
    members = [[band.member for band in radio] for radio in radios]
    portable = verdicts.has_portable(members)
    tried = verdicts.attempts(verdicts.sums_for(scenario, group), verdicts.terms_of(members), portable=portable)
    verdict, decided_by = verdicts.group_verdict_of(tried, portable=portable)

    checks: dict[str, Check] = {}
    shares: dict[str, tuple[RadioContribution, ...]] = {}
    obstacle = ""
    for method in scenario.rules.group_methods:
        if method.kind == "measured":
            checks[method.id], shares[method.id] = _measured(scenario.rules, method, group, radios), ()
        elif own := [attempt for attempt in tried if attempt.method is method]:
            attempt = next((attempt for attempt in own if attempt.is_met), own[-1])
            checks[method.id], shares[method.id] = _worked(attempt, radios)
        elif method.needs_portable and not portable:
            checks[method.id] = not_applicable("It holds only when a member is under 20 cm.")
        else:
            checks[method.id] = not_applicable(_what_is_lacking(method, radios))
            obstacle = obstacle or f"{method.title}: {checks[method.id].reason}"
    shown = decided_by or _nearest(scenario.rules.group_methods, checks)

    names = [radio[0].label if len(radio) == 1 else radio[0].transmitter.radio_label for radio in radios]
    return GroupResult(group, radios, listed(names, " + "), checks, shares, verdict, decided_by, shown, obstacle)


def _measured(rules: RuleSet, method: GroupMethod, group: Group, radios: Radios) -> Check:
    """Against the strictest of its members' limits."""
    if not group.measurements:
        return not_applicable("No measurement of the group is given.")
    checks = [
        verdicts.measured_in_group(rules, method, group, band.member.source) for radio in radios for band in radio
    ]
    worst = max(checks, key=lambda check: check.ratio or 0)
    unusable = [check for check in checks if check.ratio is None]
    return unusable[0] if unusable and worst.outcome != "fail" else worst


def _worked(attempt: verdicts.Attempt, radios: Radios) -> tuple[Check, tuple[RadioContribution, ...]]:
    """A sum with its steps, and the band by which each radio enters."""
    every = [
        [RadioContribution(band, term) for band in radio if (term := attempt.sum.term(band.member))] for radio in radios
    ]
    worst = tuple(max(radio, key=lambda share: share.term.ratio) for radio in every)
    total = attempt.sum.formula(ratios=tuple(share.term.ratio for share in worst))
    details = attempt.method.details(
        [(share.transmitter.member, share.term) for share in worst],
        [[band.member for band in radio] for radio in radios],
    )

    # What a member's term rests on, the sum rests on too.
    caveats, flags = dict.fromkeys(attempt.sum.caveats), dict[Flag, None]()
    for share in (share for radio in every for share in radio):
        basis = share.transmitter.checks[share.term.method]
        caveats |= dict.fromkeys((*share.term.caveats, *basis.caveats))
        flags |= dict.fromkeys(flag for flag in basis.flags if flag.only_if_deciding)
    steps, all_caveats = (total, *details.steps), (*caveats, *details.caveats)
    return judged(total.value, None, details.values, steps, all_caveats, tuple(flags), passed=attempt.is_met), worst


def _what_is_lacking(method: GroupMethod, radios: Radios) -> str:
    last = [each for each in method.sums if not each.spacing_mm][-1]
    lacking = [band.label for radio in radios for band in radio if last.term(band.member) is None]
    return f"It needs {method.needs} for every member, and there is none for {listed(lacking)}."


def _nearest(methods: Sequence[AnyMethod], checks: Mapping[str, Check]) -> AnyMethod | None:
    """Of the methods that apply, the one with the greatest margin."""
    applying = [method for method in methods if checks[method.id].ratio is not None]
    return max(applying, key=lambda method: checks[method.id].margin_db or -math.inf, default=None)
