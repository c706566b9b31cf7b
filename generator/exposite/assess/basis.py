"""The method by which a changed transmitter or group would pass, and the marks that this rests on."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exposite.assess import verdicts
from exposite.assess.what_if import Others
from exposite.device.model import Group, Scenario
from exposite.rules.common.records import GroupMethod, Mark, Member, Method


class Basis(NamedTuple):
    method: Method | GroupMethod | None = None
    unconfirmed: tuple[Mark, ...] = ()


def of_transmitter(scenario: Scenario, member: Member) -> Basis:
    _, method = verdicts.verdict_of(scenario.rules, member)
    return Basis(method, _unconfirmed(member.checks[method.id].marks)) if method else Basis()


def of_group(scenario: Scenario, group: Group, radios: Sequence[Sequence[Member]]) -> Basis:
    sums = verdicts.sums_for(scenario, group)
    tried = verdicts.attempts(sums, verdicts.terms_of(radios), portable=verdicts.has_portable(radios))
    return _of_sum(tried, [member for radio in radios for member in radio])


def of_member(others: Others, member: Member) -> Basis:
    """As far as the member itself brings marks into its group."""
    return _of_sum(others.attempts_with(member), [member])


def _of_sum(tried: Sequence[verdicts.Attempt], members: Sequence[Member]) -> Basis:
    attempt = verdicts.deciding(tried)
    if attempt is None:
        return Basis()
    marks = list(attempt.sum.marks)
    for member in members:
        if term := attempt.sum.term(member):
            marks += [*term.marks, *member.checks[term.method].marks]
    return Basis(attempt.method, _unconfirmed(marks))


def _unconfirmed(marks: Iterable[Mark]) -> tuple[Mark, ...]:
    return tuple(dict.fromkeys(mark for mark in marks if mark.kind == "unconfirmed"))
