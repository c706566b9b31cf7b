"""What has changed since a device's latest release, market by market."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from exposite.assess.engine import assess
from exposite.assess.results import Result, each_transmitter
from exposite.device.inputs import inputs
from exposite.history.changes import InputChange, Standing, changed_inputs, device_standing, is_lower
from exposite.history.counterparts import Counterparts, counterparts
from exposite.history.degraded import Comparison, Degraded, comparison
from exposite.history.releases import ReleaseInputs, ReleaseRecord, stored_device
from exposite.problems import InputError
from exposite.rules import rule_sets
from exposite.rules.common.changes import ChangeKind, ChangePointer
from exposite.rules.common.records import RuleSet

State = Literal["worse", "unknown", "added", "no-worse", "removed", "wording-only", "unchanged"]
STATES: tuple[State, ...] = ("worse", "unknown", "added", "no-worse", "removed", "wording-only", "unchanged")
"""What most needs attention comes first. `added` and `removed` are of a market; `unknown` is for a release whose
inputs today's version refuses."""

# Inputs that no formula reads. A key that is not listed here is never called wording.
_WORDING_SECTIONS = (
    *("name", "model", "manufacturer", "fcc_id", "ised_id", "description", "notes", "tags", "figures", "reported"),
    *("identifiers", "report", "applicant", "exhibit"),
)
_WORDING_KEYS = ("id", "name", "source", "justification", "band")
# These hold ids, so a new name changes them. What else they change shows in the results.
_NAMING_KEYS = ("simultaneous", "radio", "condition", "conditions", "antenna", "of")


class MarketChange(NamedTuple):
    rules: RuleSet
    state: State
    old: Standing | None
    new: Standing | None
    inputs: Sequence[InputChange] = ()
    """Those that moved and concern this market."""
    degraded: Sequence[Degraded] = ()
    warnings: Sequence[str] = ()
    pointers: Sequence[ChangePointer] = ()


class SinceRelease(NamedTuple):
    record: ReleaseRecord
    markets: Sequence[MarketChange]
    inputs: Sequence[InputChange] = ()
    """All that moved."""
    problem: str = ""
    """Why the release's inputs cannot be read."""

    @property
    def state(self) -> State:
        worst = min((market.state for market in self.markets), key=STATES.index)
        return "wording-only" if worst == "unchanged" and self.inputs else worst

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(warning for market in self.markets for warning in market.warnings))


def since_release(result: Result, latest: ReleaseInputs) -> SinceRelease:
    """The release's inputs are evaluated again, so that a corrected rule does not look like a change of the device."""
    today = {rules: device_standing(result, rules) for rules in result.rule_sets}
    # A line that settles a question may state a default, which no fingerprint holds.
    if latest.record.fingerprint == result.fingerprint and not result.open_questions():
        return SinceRelease(latest.record, [MarketChange(rules, "unchanged", now, now) for rules, now in today.items()])
    try:
        released = assess(stored_device(latest), result.settings, headroom=False)
    except InputError as error:
        markets = [MarketChange(rules, "unknown", None, now) for rules, now in today.items()]
        return SinceRelease(latest.record, markets, problem=error.problems[0].message)
    pairs = counterparts(released.file.device, result.file.device)
    moved = _moved(released, result, pairs)
    markets = []
    for rules in dict.fromkeys([*result.rule_sets, *released.rule_sets]):
        if rules not in released.rule_sets:
            markets.append(MarketChange(rules, "added", None, today[rules]))
        elif rules not in today:
            markets.append(MarketChange(rules, "removed", device_standing(released, rules), None))
        else:
            markets.append(_market(released, result, rules, pairs, moved))
    return SinceRelease(latest.record, markets, moved)


def _moved(old: Result, new: Result, pairs: Counterparts) -> list[InputChange]:
    """A transmitter or condition with a new id is one change, and its other inputs are compared under that id."""
    renamed = {
        section: {was: now for now, was in ids.items() if was != now} for section, ids in pairs._asdict().items()
    }

    def under_new_ids(key: tuple[str, ...]) -> tuple[str, ...]:
        if key[0] not in renamed:
            return key
        section, own, *rest = key
        if rest[:1] == ["distance"]:
            rest[1:] = [renamed["transmitters"].get(each, each) for each in rest[1:]]
        return section, renamed[section].get(own, own), *rest

    before = {under_new_ids(key): value for key, value in inputs(old.file).items()}
    ids = [InputChange((section, now, "id"), was, now) for section in renamed for was, now in renamed[section].items()]
    return [*ids, *changed_inputs(before, inputs(new.file))]


def _market(old: Result, new: Result, rules: RuleSet, pairs: Counterparts, moved: list[InputChange]) -> MarketChange:
    found = comparison(old, new, rules, pairs)
    before, after = _Parts.of(old, rules), _Parts.of(new, rules)
    own = [change for change in moved if _concerns(change.key, rules, before, after)]
    state: State
    if found.is_worse:
        state = "worse"
    elif not found.same_results or not all(_is_wording(change.key) for change in own):
        state = "no-worse"
    else:
        state = "wording-only" if own else "unchanged"
    kinds = set(_kinds(old, new, rules, pairs.transmitters, found)) if state in ("worse", "no-worse") else set()
    pointers = [pointer for pointer in rules.change_pointers if pointer.when in kinds]
    return MarketChange(rules, state, found.old, found.new, own, found.degraded, found.warnings, pointers)


class _Parts(NamedTuple):
    """What of a device one market assesses."""

    transmitters: set[str]
    conditions: set[str]
    groups: set[frozenset[str]]
    antennas: set[str]

    @classmethod
    def of(cls, result: Result, rules: RuleSet) -> "_Parts":
        assessments = list(result.under(rules))
        transmitters = [each.transmitter for assessment in assessments for each in assessment.transmitters]
        return cls(
            {each.id for each in transmitters},
            {assessment.condition.id for assessment in assessments},
            {each.group.transmitters for assessment in assessments for each in assessment.groups},
            {antenna.id for each in transmitters for antenna in each.antennas},
        )


def _concerns(key: tuple[str, ...], rules: RuleSet, old: _Parts, new: _Parts) -> bool:
    identifiers = {each.identifier[0] for each in rule_sets().values() if each.identifier}
    match key:
        case ("rules", name) | ("report", "number", name):
            return name == rules.id
        case ("simultaneous",) | ("modules", _, "simultaneous"):
            return old.groups != new.groups
        case ("transmitters", name, "rules"):
            return (name in old.transmitters) != (name in new.transmitters)
        case ("conditions", name, "rules"):
            return (name in old.conditions) != (name in new.conditions)
        case ("transmitters", name, *_) | ("conditions", _, "distance", name):
            return name in old.transmitters | new.transmitters
        case ("conditions", name, *_):
            return name in old.conditions | new.conditions
        case ("antennas", name, *_):
            return name in old.antennas | new.antennas
        case (name,) | ("modules", _, name) if name in identifiers:
            return rules.identifier is not None and name == rules.identifier[0]
    return True


def _is_wording(key: tuple[str, ...]) -> bool:
    if key[0] in (*_WORDING_SECTIONS, "modules"):  # a module's transmitters stand among the host's own
        return True
    return key[2:3] != ("distance",) and key[-1] in (*_WORDING_KEYS, *_NAMING_KEYS)


def _kinds(old: Result, new: Result, rules: RuleSet, ids: Mapping[str, str], found: Comparison) -> Iterator[ChangeKind]:
    before = {each.key: each for each in each_transmitter(old.file.device, old.under(rules))}
    after = each_transmitter(new.file.device, new.under(rules))
    pairs = [(before[ids[each.key]], each) for each in after if ids.get(each.key) in before]
    if len(pairs) < len(after) or any(
        was.transmitter.bands != now.transmitter.bands
        or is_lower(was.powers.declared_dbm, now.powers.declared_dbm)
        or is_lower(now.powers.declared_dbm, was.powers.declared_dbm)
        for was, now in pairs
    ):
        yield "power-or-frequency"
    if _is_portable(new, rules) and not _is_portable(old, rules):
        yield "now-portable"
    if found.new.is_settled_pass:
        yield "worse-and-passing" if found.is_worse else "no-worse"
    gains = [(was.powers.gain_dbi, now.powers.gain_dbi) for was, now in pairs]
    known = [(was, now) for was, now in gains if was is not None and now is not None]
    if any(is_lower(now, was) for was, now in known) and not any(is_lower(was, now) for was, now in known):
        yield "lower-gain"


def _is_portable(result: Result, rules: RuleSet) -> bool:
    return any(each.member.source.portable for assessment in result.under(rules) for each in assessment.transmitters)
