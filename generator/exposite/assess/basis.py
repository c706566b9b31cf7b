"""Finds the method by which a changed transmitter or group would pass, and the unconfirmed values that this uses."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exposite.assess import totals, verdicts
from exposite.assess.what_if import RestOfGroup, Units, to_pass, unit_trial
from exposite.device.model import Group, Scenario
from exposite.rules.common.records import Caveat, GroupMethod, Member, Method


class PassBasis(NamedTuple):
    """The method that decides a verdict, and the unconfirmed values that it rests on."""

    method: Method | GroupMethod | None = None
    unconfirmed: tuple[Caveat, ...] = ()


def of_transmitter(scenario: Scenario, units: Units) -> PassBasis:
    """Returns the method that decides a transmitter's verdict, and the unconfirmed values that it uses.

    Of several antennas, the one that leaves the least power to spare counts.
    """
    member = min(units, key=lambda unit: unit_trial(to_pass(scenario), unit).spare_db) if len(units) > 1 else units[0]
    _, method = verdicts.verdict_of(scenario.rules, member)
    return PassBasis(method, _unconfirmed_caveats(member.checks[method.id].caveats)) if method else PassBasis()


def of_group(scenario: Scenario, group: Group, radios: totals.MembersByRadio) -> PassBasis:
    """Returns the method that decides a group's verdict, and the unconfirmed values that it uses."""
    return _basis_of_deciding_sum(
        totals.sums_of_group(scenario, group, radios), [member for radio in radios for member in radio]
    )


def of_member(rest: RestOfGroup, units: Units) -> PassBasis:
    """Returns the method that decides a group's verdict, and the unconfirmed values of the sum and of one member."""
    return _basis_of_deciding_sum(rest.sums_with(units), units)


def _basis_of_deciding_sum(sums: Sequence[totals.AppliedSum], members: Sequence[Member]) -> PassBasis:
    """Returns the method and the unconfirmed values of the sum that decides, or an empty basis if no sum does."""
    _, deciding = verdicts.group_verdict_of(sums, portable=True)
    if deciding is None:
        return PassBasis()
    caveats = list(deciding.sum.caveats)
    for member in members:
        if term := deciding.sum.term(member):
            caveats += [*term.caveats, *member.checks[term.method].caveats]
    return PassBasis(deciding.method, _unconfirmed_caveats(caveats))


def _unconfirmed_caveats(caveats: Iterable[Caveat]) -> tuple[Caveat, ...]:
    return tuple(dict.fromkeys(caveat for caveat in caveats if caveat.kind == "unconfirmed"))
