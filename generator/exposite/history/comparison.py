"""Compares two versions of a device, market by market. `diff`, the history and the site all print this comparison.

Both versions are evaluated by today's rules code, so a corrected rule never looks like a change of the device.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from exposite.assess.engine import assess
from exposite.assess.results import Result, passes
from exposite.device.model import Device
from exposite.history.changes import Change, changes_from
from exposite.history.counterparts import Counterparts, InputChange
from exposite.history.kinds import Need
from exposite.history.measurements import stale_measurements
from exposite.history.releases import ReleaseInputs, ReleaseRecord, stored_device
from exposite.history.results import ResultChange, VerdictSummary, device_summary, is_lower, result_changes, severity
from exposite.problems import InputError
from exposite.rules.common.changes import ChangePointer, Filing
from exposite.rules.common.records import RuleSet
from exposite.rules.common.source import MOBILE_FROM_MM

State = Literal["worse", "unknown", "added", "no-worse", "removed", "wording-only", "unchanged"]
STATES: tuple[State, ...] = get_args(State)
"""The states in the order in which they need attention. `unknown` is for a release that today's version refuses."""
FILINGS: dict[Need, Filing] = {
    Need.IMPLIED: "none",
    Need.NONE: "none",
    Need.CLASS_1: "class-1",
    Need.REVIEW: "review",
    Need.CLASS_2: "class-2",
    Need.NEW_CERTIFICATION: "new-certification",
    Need.OTHER_PRODUCT: "review",
}
_IDENTIFIERS = ("model", "manufacturer", "fcc_id", "ised_id", "identifiers")


class FilingAdvice(NamedTuple):
    """What the changes usually need in one market. It is a pointer for the filer, and never a ruling."""

    filing: Filing
    causes: list[Change]
    reason: str = ""
    """What decided the advice, where the changes alone did not. It is a clause without a full stop."""


class Comparison:
    """Two versions of a device. One is None if the device was added or removed, or if it cannot be read."""

    def __init__(self, old: Result | None, new: Result | None) -> None:
        self.old, self.new = old, new
        self.inputs: list[InputChange] = []
        self.all_changes: list[Change] = []
        self._rule_sets: list[RuleSet] = []
        if files := [result.file for result in (old, new) if result]:
            self.pairs = Counterparts(files[0], files[-1])
            self.inputs = self.pairs.changed_inputs()
            self.all_changes = changes_from(self.inputs, self.pairs)
            self._rule_sets = list(self.pairs.scenarios)
        self.changes = [change for change in self.all_changes if set(change.needs.values()) != {Need.IMPLIED}]

    @cached_property
    def markets(self) -> list["MarketComparison"]:
        return [MarketComparison(self, rules) for rules in self._rule_sets]

    def worse_markets(self) -> list[str]:
        """Returns the names of the markets in which anything is worse.

        It does not fill `markets`, whose references back to this object would keep every old revision in memory.
        """
        worse = (rules.market for rules in self._rule_sets if MarketComparison(self, rules).is_worse)
        return list(dict.fromkeys(worse))

    @property
    def state(self) -> State:
        """The state of the market that needs most attention, such as "worse" or "unchanged"."""
        gravest = min((market.state for market in self.markets), key=STATES.index)
        return "wording-only" if gravest == "unchanged" and self.inputs else gravest

    @property
    def warnings(self) -> list[str]:
        """The warnings of all markets about measurements that no longer fit, without repeats."""
        return list(dict.fromkeys(warning for market in self.markets for warning in market.warnings))


@dataclass
class MarketComparison:
    """The comparison under one rule set. The history needs only `is_worse`, so each answer is found when asked for."""

    device: Comparison
    rules: RuleSet

    @cached_property
    def old(self) -> VerdictSummary | None:
        return self._summary(self.device.old)

    @cached_property
    def new(self) -> VerdictSummary | None:
        return self._summary(self.device.new)

    def _summary(self, result: Result | None) -> VerdictSummary | None:
        """Returns the verdict and margin of one version in this market, or None if it is not assessed here."""
        return device_summary(result, self.rules) if result and self.rules.id in result.file.device.rules else None

    @property
    def changes(self) -> list[Change]:
        """The changes that concern this market, without those that only follow from another change."""
        return [change for change in self.device.changes if change.needs.get(self.rules)]

    @property
    def inputs(self) -> list[InputChange]:
        """The changed inputs that concern this market."""
        concerned = {
            changed for change in self.device.all_changes if self.rules in change.needs for changed in change.inputs
        }
        return [changed for changed in self.device.inputs if changed in concerned]

    @cached_property
    def results(self) -> list[ResultChange]:
        """The results of transmitters and groups that differ in this market."""
        old, new = (list(result.under(self.rules)) if result else [] for result in (self.device.old, self.device.new))
        return list(result_changes(old, new, self.device.pairs))

    @property
    def worse_results(self) -> list[ResultChange]:
        """The results that are worse or new. There are none if the market itself is new."""
        return [result for result in self.results if result.is_worse] if self.old else []

    @cached_property
    def warnings(self) -> list[str]:
        """The warnings about measurements that were kept although their transmitter has changed."""
        return stale_measurements(self.device.pairs, self.rules, self.changes) if self.device.inputs else []

    @property
    def new_warnings(self) -> list[str]:
        """The codes of the new warnings about the file. A module's file can cause one without changing any input."""
        old, new = (
            {
                flag.code
                for flag, _, rules in device.remarks
                if flag.level == "warning" and self.rules.id in (rules or device.rules)
            }
            for device in (self.device.pairs.old, self.device.pairs.new)
        )
        return sorted(new - old)

    @property
    def is_worse(self) -> bool:
        """Whether a result or the margin is worse, a question has opened, or a measurement no longer fits.

        A market that is new counts if the device has no settled pass there.
        """
        if self.old is None or self.new is None:
            return severity(self.old, self.new) < (0, 0)
        lost_margin = is_lower(self.new.pass_margin_db, self.old.pass_margin_db)
        new_question = self.old.is_settled_pass and self.new.open_question
        return bool(lost_margin or new_question or self.worse_results or self.warnings)

    @cached_property
    def state(self) -> State:
        """How the new version compares with the old in this market, such as "worse" or "wording-only"."""
        if self.old is None or self.new is None:
            return "unknown" if self.device.old is None else "added" if self.new else "removed"
        if self.is_worse:
            return "worse"
        beyond_words = (change for change in self.changes if change.needs[self.rules] > Need.NONE)
        if (
            self.results
            or self.new_warnings
            or any(change.inputs[0].key[0] not in _IDENTIFIERS for change in beyond_words)
        ):
            return "no-worse"
        return "wording-only" if self.changes else "unchanged"

    @cached_property
    def advice(self) -> FilingAdvice:
        """Decides which filing is likely. The first case that fits decides, and any other change needs a review."""
        needs = [(change.needs[self.rules], change) for change in self.changes]
        need = max((need for need, _ in needs), default=Need.NONE)
        beyond_words = [change for its_need, change in needs if its_need > Need.NONE]
        if self.old is None or self.new is None:
            return FilingAdvice("review", [], "only one of the two versions has a result under these rules")
        if not self.new.is_settled_pass:
            reason = "a question is open" if passes(self.new.verdict) else "the device does not pass"
            return FilingAdvice("review", beyond_words, reason)
        if beyond_words and not self.rules.change_pointers:
            return FilingAdvice("review", beyond_words)
        if need < Need.CLASS_2 and self.is_worse:
            reason = "a measurement no longer fits" if self.warnings else "a result is worse"
            return FilingAdvice("class-2" if self.rules.change_pointers else "review", beyond_words, reason)
        if need < Need.REVIEW and (reason := self._reason_for_review(need)):
            return FilingAdvice("review", beyond_words, reason)
        return FilingAdvice(FILINGS[need], [change for its_need, change in needs if its_need == need > Need.NONE])

    def _reason_for_review(self, need: Need) -> str:
        """Returns why changes that are harmless by themselves still need a review, or "" if they need none."""
        if self.new_warnings:
            return f"there is a new warning ({', '.join(self.new_warnings)})"
        if any(
            result.old and result.new and is_lower(result.new.best_margin_db, result.old.best_margin_db)
            for result in self.results
        ):
            return "a sum is higher, because a transmitter now enters it by another method"
        if need <= Need.NONE and self.old and not self.old.is_settled_pass:
            return "the earlier version had an open question"
        return "a result has changed" if self.results and need <= Need.NONE else ""

    @property
    def pointers(self) -> list[ChangePointer]:
        """The rule set's sentences that tell the filer which clauses to read for the advised filing."""
        cases: set[str] = {self.advice.filing}
        if "class-1" in cases and any(
            key[0] == "antennas" and key[2] == "gain" and old and new for key, old, new in self.inputs
        ):
            cases.add("lower-gain")
        if self.old and self._is_portable(self.device.pairs.new) and not self._is_portable(self.device.pairs.old):
            cases.add("now-portable")
        return [pointer for pointer in self.rules.change_pointers if pointer.when in cases]

    def _is_portable(self, device: Device) -> bool:
        scenarios = (scenario for scenario in device.scenarios if scenario.rules is self.rules)
        return any(placed.distance_mm < MOBILE_FROM_MM for scenario in scenarios for placed in scenario.placements)


class SinceRelease(Comparison):
    """A device compared with its latest release. Equal fingerprints prove nothing, since they leave out some inputs."""

    record: ReleaseRecord
    problem = ""
    """Why today's version cannot read the release, if it cannot."""

    def __init__(self, result: Result, latest: ReleaseInputs) -> None:
        self.record, released = latest.record, None
        try:
            file = stored_device(latest)
            is_same = file.device == result.file.device
            released = replace(result, file=file) if is_same else assess(file, result.settings, headroom=False)
        except InputError as error:
            self.problem = error.problems[0].message
        super().__init__(released, result)

    @property
    def is_unchanged(self) -> bool:
        """Whether the device has exactly the inputs of the release."""
        return not self.problem and not self.inputs
