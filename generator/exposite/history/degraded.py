"""Whether a later version of a device is worse than an earlier one, in any result that an exhibit reports."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exposite.assess.results import RANK, Assessment, GroupResult, Result, Subject, TransmitterResult
from exposite.history.changes import Standing, device_standing, has_other_terms, is_lower, standing
from exposite.history.counterparts import Counterparts, counterparts
from exposite.history.measurements import stale_measurements
from exposite.rules.common.records import RuleSet


class Degraded(NamedTuple):
    """A transmitter or group whose result is worse, or which is new."""

    assessment: Assessment
    subject: Subject
    old: Standing | None
    new: Standing


class Comparison(NamedTuple):
    """Of one market. Both versions are evaluated by today's rules code, so only the inputs make a difference."""

    old: Standing
    new: Standing
    degraded: Sequence[Degraded]
    warnings: Sequence[str]
    same_results: bool

    @property
    def is_worse(self) -> bool:
        """A measurement that no longer fits its transmitter cannot show that nothing is worse."""
        lost_margin = is_lower(self.new.pass_margin_db, self.old.pass_margin_db)
        new_question = self.old.is_settled_pass and self.new.open_question
        return bool(self.degraded or self.warnings or lost_margin or new_question)


def comparison(old: Result, new: Result, rules: RuleSet, pairs: Counterparts) -> Comparison:
    earlier, later = list(old.under(rules)), list(new.under(rules))
    degraded: list[Degraded] = []
    same = len(earlier) == len(later)
    for assessment in later:
        choices = [list(_against(each, assessment, pairs)) for each in _like(assessment, earlier, pairs)]
        found = min(choices, key=lambda results: sum(map(_is_worse, results)))
        degraded += filter(_is_worse, found)
        same = same and all(each.old == each.new for each in found)
    same = same and sum(len(each.subjects) for each in earlier) == sum(len(each.subjects) for each in later)
    warnings = stale_measurements(earlier, later, pairs)
    return Comparison(device_standing(old, rules), device_standing(new, rules), degraded, warnings, same)


def worse_markets(old: Result, new: Result) -> list[RuleSet]:
    """A market that is new counts if the device does not pass there."""
    pairs = counterparts(old.file.device, new.file.device)
    return [
        rules
        for rules in new.rule_sets
        if (
            comparison(old, new, rules, pairs).is_worse
            if rules in old.rule_sets
            else not device_standing(new, rules).is_settled_pass
        )
    ]


def _like(assessment: Assessment, earlier: Sequence[Assessment], pairs: Counterparts) -> Sequence[Assessment | None]:
    """The same condition as it was. A new one is no worse if any earlier one at that exposure position covers it."""
    condition = assessment.condition
    same = [each for each in earlier if each.condition.id == pairs.conditions.get(condition.id)]
    return same or [each for each in earlier if each.condition.body_part == condition.body_part] or [None]


def _against(old: Assessment | None, new: Assessment, pairs: Counterparts) -> Iterator[Degraded]:
    """Every result that may differ, worse or not, beside its counterpart."""
    transmitters = {each.key: each for each in old.transmitters} if old else {}
    for subject in new.subjects:
        before: Subject | None
        if isinstance(subject, TransmitterResult):
            before = transmitters.get(pairs.transmitters.get(subject.key, ""))
        else:
            before = _covering(subject, old.groups if old else (), pairs)
        if before is not subject:  # a result that was taken over from the other version is the same
            yield Degraded(new, subject, standing(before) if before else None, standing(subject))


def _covering(group: GroupResult, earlier: Sequence[GroupResult], pairs: Counterparts) -> GroupResult | None:
    """The smallest earlier group that had all of its transmitters, or failing that, the same radios."""
    members = {pairs.transmitters.get(each) for each in group.group.transmitters}
    covering = [each for each in earlier if members <= each.group.transmitters]
    same_radios = (each for each in earlier if each.key == group.key)
    return min(covering, key=lambda each: len(each.group.transmitters), default=next(same_radios, None))


def _is_worse(result: Degraded) -> bool:
    old, new = result.old, result.new
    if old is None or RANK[new.verdict] > RANK[old.verdict]:
        return True
    if has_other_terms(old, new):
        return False
    if old.method == new.method and is_lower(new.margin_db, old.margin_db):
        return True
    return is_lower(new.best_margin_db, old.best_margin_db)
