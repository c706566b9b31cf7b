"""The method by which a changed transmitter or group would pass, and the marks that this rests on."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exposite.assess import verdicts
from exposite.assess.what_if import RestOfGroup
from exposite.device.model import Group, Scenario
from exposite.rules.common.records import Caveat, GroupMethod, Member, Method


class PassBasis(NamedTuple):
    method: Method | GroupMethod | None = None
    unconfirmed: tuple[Caveat, ...] = ()


def of_transmitter(scenario: Scenario, member: Member) -> PassBasis:
    _, method = verdicts.verdict_of(scenario.rules, member)
    return PassBasis(method, _unconfirmed(member.checks[method.id].caveats)) if method else PassBasis()


def of_group(scenario: Scenario, group: Group, radios: Sequence[Sequence[Member]]) -> PassBasis:
    sums = verdicts.sums_for(scenario, group)
    tried = verdicts.attempts(sums, verdicts.terms_of(radios), portable=verdicts.has_portable(radios))
    return _of_sum(tried, [member for radio in radios for member in radio])


def of_member(others: RestOfGroup, member: Member) -> PassBasis:
    """As far as the member itself brings marks into its group."""
    return _of_sum(others.attempts_with(member), [member])


def _of_sum(tried: Sequence[verdicts.Attempt], members: Sequence[Member]) -> PassBasis:
    attempt = verdicts.deciding(tried)
    if attempt is None:
        return PassBasis()
    caveats = list(attempt.sum.caveats)
    for member in members:
        if term := attempt.sum.term(member):
            caveats += [*term.caveats, *member.checks[term.method].caveats]
    return PassBasis(attempt.method, _unconfirmed(caveats))


def _unconfirmed(caveats: Iterable[Caveat]) -> tuple[Caveat, ...]:
    return tuple(dict.fromkeys(caveat for caveat in caveats if caveat.kind == "unconfirmed"))
