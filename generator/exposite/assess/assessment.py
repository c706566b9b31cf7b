"""Evaluates one rule set in one condition. Every method is tried, and each keeps the steps of its calculation.

A "unit" is a transmitter with one of its alternative antennas, and a "band" is one transmitter of a radio.
"""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

from exposite.assess import totals, verdicts
from exposite.assess.results import RANK, Assessment, GroupResult, RadioContribution, TransmitterResult
from exposite.assess.sources import source_of
from exposite.calc import figures
from exposite.calc.compare import at_most, below
from exposite.device.antennas import made_with_unit, units
from exposite.device.declared import declared
from exposite.device.model import Group, Placement, Scenario
from exposite.problems import listed
from exposite.rules.common.powers import powers
from exposite.rules.common.records import (
    Caveat,
    Check,
    Flag,
    GroupMethod,
    Member,
    Method,
    RuleSet,
    judged,
    not_applicable,
)
from exposite.rules.common.source import Source

AnyMethod = TypeVar("AnyMethod", Method, GroupMethod)
Radios = Sequence[Sequence[TransmitterResult]]
KnownMembers = Mapping[Source, Member]
"""The sources that have been checked already under the same rule set, each with its checks."""


def assessment_of(scenario: Scenario, earlier: Assessment | None = None) -> Assessment:
    """Evaluates every transmitter and group of a scenario.

    A transmitter that is unchanged since the `earlier` assessment keeps its result from there. One that differs only in
    what the rules do not see, such as its radio, keeps its checks.
    """
    kept = _reusable_results(earlier, scenario) if earlier else {}
    checked = [unit.member for unit in earlier.units] if earlier and earlier.rules is scenario.rules else []
    by_source = {member.source: member for member in checked}
    transmitters = tuple(
        kept.get(placement.transmitter.id) or _transmitter_result(scenario, placement, by_source)
        for placement in scenario.placements
    )
    by_id = {result.key: result for result in transmitters}
    groups = tuple(
        group_result(scenario, group, [[by_id[band] for band in radio] for radio in group.radios])
        for group in scenario.groups
    )
    return Assessment(scenario, transmitters, groups)


def _reusable_results(earlier: Assessment, scenario: Scenario) -> dict[str, TransmitterResult]:
    """Returns the earlier results that still hold in a changed scenario, by transmitter id."""
    if earlier.scenario._replace(placements=(), groups=()) != scenario._replace(placements=(), groups=()):
        return {}
    now = {placement.transmitter.id: placement for placement in scenario.placements}
    return {result.key: result for result in earlier.transmitters if result.placement == now.get(result.key)}


def member_with_all_checks(rules: RuleSet, source: Source) -> Member:
    """Applies every method of the rule set to a source, and returns the source with the result of each method."""
    return Member(source, {method.id: method(source) for method in rules.methods})


def _transmitter_result(scenario: Scenario, placement: Placement, known: KnownMembers) -> TransmitterResult:
    """Evaluates one transmitter by itself with each of its alternative antennas, and returns the worst result.

    The results for the other antennas are kept in its `other_units`.
    """
    results = [_result_with_one_antenna(scenario, unit, known) for unit in units(placement)]
    if len(results) == 1:
        return results[0]
    worst, *others = sorted(results, key=lambda result: (-RANK[result.verdict], result.margin_db or 0))
    return worst._replace(other_units=tuple(unit._replace(is_worst_unit=False) for unit in others))


def _result_with_one_antenna(scenario: Scenario, placement: Placement, known: KnownMembers) -> TransmitterResult:
    """Evaluates a transmitter with one antenna, from its declared figures to its verdict."""
    inputs = declared(placement.transmitter, scenario.window)
    averaged = powers(inputs)
    source = source_of(scenario, placement, averaged)
    member = known.get(source) or member_with_all_checks(scenario.rules, source)
    verdict, decided_by = verdicts.verdict_of(scenario.rules, member)
    shown = decided_by or _method_with_best_margin(scenario.rules.methods, member.checks)
    return TransmitterResult(placement, inputs, averaged, member, verdict, decided_by, shown)


def group_result(scenario: Scenario, group: Group, radios: Radios) -> GroupResult:
    """Evaluates a group of simultaneous transmitters, from the results that its members have by themselves."""
    if group.measurements and not group.why_not_measured:
        group = group._replace(why_not_measured=_why_group_measurement_is_too_low(scenario.rules, group, radios))
    if group.measurements and not group.why_not_measured:
        group = _with_sar_and_density_added(scenario.rules, group, radios)
    by_unit = [[unit for band in radio for unit in band.units] for radio in radios]
    members = [[unit.member for unit in radio] for radio in by_unit]
    portable = totals.has_portable(members)
    sums = totals.sums_of_group(scenario, group, members)
    verdict, deciding = verdicts.group_verdict_of(sums, portable=portable)
    decided_by = deciding.method if deciding else None

    checks: dict[str, Check] = {}
    shares: dict[str, tuple[RadioContribution, ...]] = {}
    obstacle = ""
    for method in scenario.rules.group_methods:
        if method.kind == "measured":
            checks[method.id], shares[method.id] = _check_group_measurement(scenario.rules, method, group, radios), ()
        elif method_sums := [applied for applied in sums if applied.method is method]:
            applied = next((applied for applied in method_sums if applied.is_met), method_sums[-1])
            checks[method.id], shares[method.id] = _derive_sum(applied, by_unit)
        elif not method.is_for(portable=portable, applying={applied.method.id for applied in sums}):
            also = ", or has no far-field ratio" if method.stands_in_for else ""
            checks[method.id] = not_applicable(f"It holds only when a member is under 20 cm{also}.")
        else:
            checks[method.id] = not_applicable(_why_sum_does_not_apply(method, by_unit))
            obstacle = obstacle or f"The method “{method.title}” does not apply. {checks[method.id].reason}"
    shown = decided_by or _method_with_best_margin(scenario.rules.group_methods, checks)
    return GroupResult(group, radios, _group_label(radios), checks, shares, verdict, decided_by, shown, obstacle)


def _group_label(radios: Radios) -> str:
    """Names a group by its radios. A radio that has only one band in the group goes by the name of that band."""
    return listed([radio[0].label if len(radio) == 1 else radio[0].transmitter.radio_label for radio in radios], " + ")


def _why_group_measurement_is_too_low(rules: RuleSet, group: Group, radios: Radios) -> str:
    """Returns a sentence if a group's measured exposure is lower than that of one member alone, or else "".

    Such a group cannot have been measured at full power, so its measurement must not pass it.
    """
    for method in (method for method in rules.group_methods if method.kind == "measured"):
        for unit in (unit for radio in radios for band in radio for unit in band.units):
            alone = unit.checks[method.id].ratio
            with_its_antenna = group._replace(measurements=made_with_unit(group.measurements, unit.placement))
            together = totals.measured_in_group(rules, method, with_its_antenna, unit.member.source).ratio
            if alone is not None and together is not None and below(together, alone):
                return (
                    f"The group's result is {figures.ratio(together)} of the limit, but {unit.full_label} alone gives "
                    f"{figures.ratio(alone)} at its maximum tune-up power, so the group was not measured at full power."
                )
    return ""


def _with_sar_and_density_added(rules: RuleSet, group: Group, radios: Radios) -> Group:
    """Adds up a group's measured SAR and power density, if a member has frequencies that SAR does not cover.

    Each result then holds only a part of the exposure, so the two can pass the group only if their sum is at most 1.
    """
    sar = density = 0.0
    for method in (method for method in rules.group_methods if method.kind == "measured"):
        for source in (band.member.source for radio in radios for band in radio):
            values = totals.measured_in_group(rules, method, group, source).values
            w_kg, sar_limit = values.get("sar_w_kg"), values.get("limit_w_kg")
            mw_cm2, density_limit = values.get("power_density_mw_cm2"), values.get("limit_mw_cm2")
            if w_kg and sar_limit:
                sar = max(sar, w_kg / sar_limit)
            if mw_cm2 and density_limit and (source.portable or not sar_limit):
                density = max(density, mw_cm2 / density_limit)
    if not (sar and density):
        return group
    if at_most(sar + density, 1):
        return group._replace(sar_and_density=sar + density)
    return group._replace(
        why_not_measured=f"The group's SAR is {figures.ratio(sar)} of its limit, and its power density is "
        f"{figures.ratio(density)} of its limit. They cover different frequencies, and their sum is above 1."
    )


def _check_group_measurement(rules: RuleSet, method: GroupMethod, group: Group, radios: Radios) -> Check:
    """Compares a group's own measurement with the strictest of its members' limits."""
    if not group.measurements:
        return not_applicable("No measurement of the group is given.")
    checks = [totals.measured_in_group(rules, method, group, band.member.source) for radio in radios for band in radio]
    worst = max(checks, key=lambda check: check.ratio or 0)
    if group.why_not_measured and worst.outcome != "fail":
        message = f"the measurement of the group is not used. {group.why_not_measured}"
        return not_applicable(group.why_not_measured, (Flag("group-measurement-unused", "warning", message),))
    if group.sar_and_density:
        text = (
            f"The SAR and the power density of {_group_label(radios)} cover different frequencies. Their ratios add up "
            f"to {figures.ratio(group.sar_and_density)}."
        )
        worst = worst._replace(caveats=(*worst.caveats, Caveat("note", text)))
    unusable = [check for check in checks if check.ratio is None]
    return unusable[0] if unusable and worst.outcome != "fail" else worst


def _derive_sum(applied: totals.AppliedSum, radios: Radios) -> tuple[Check, tuple[RadioContribution, ...]]:
    """Calculates a group's sum again, this time with the steps that a derivation prints.

    Returns the check, and for each radio its worst band with the term that this band adds to the sum.
    """
    by_radio = [
        [RadioContribution(band, term) for band in radio if (term := applied.sum.term(band.member))] for radio in radios
    ]
    worst = tuple(max(radio, key=lambda share: share.term.ratio) for radio in by_radio)
    total = applied.sum.formula(ratios=tuple(share.term.ratio for share in worst))
    details = applied.method.details(
        [(share.transmitter.member, share.term) for share in worst],
        [[band.member for band in radio] for radio in radios],
    )

    # The sum inherits the caveats of every member's term.
    caveats, flags = dict.fromkeys(applied.sum.caveats), dict[Flag, None]()
    for share in (share for radio in by_radio for share in radio):
        basis = share.transmitter.checks[share.term.method]
        caveats |= dict.fromkeys((*share.term.caveats, *basis.caveats))
        flags |= dict.fromkeys(flag for flag in basis.flags if flag.only_if_deciding)
    steps, all_caveats = (total, *details.steps), (*caveats, *details.caveats)
    return judged(total.value, None, details.values, steps, all_caveats, tuple(flags), passed=applied.is_met), worst


def _why_sum_does_not_apply(method: GroupMethod, radios: Radios) -> str:
    """Returns a sentence that names the members for which a sum has no ratio to add."""
    last_sum = [test for test in method.sums if not test.spacing_mm][-1]
    lacking = [band for radio in radios for band in radio if last_sum.term(band.member) is None]
    names = listed([band.full_label for band in lacking])
    if any(band.member.source.charger for band in lacking):
        return f"It has no term for {names}. A charger enters only a sum that takes its measured E and H fields."
    return f"It needs {method.needs} for every member, and there is none for {names}."


def _method_with_best_margin(methods: Sequence[AnyMethod], checks: Mapping[str, Check]) -> AnyMethod | None:
    """Returns the applicable method with the greatest margin, which tables show when no method decides."""
    applying = [method for method in methods if checks[method.id].ratio is not None]
    return max(applying, key=lambda method: checks[method.id].margin_db or -math.inf, default=None)
