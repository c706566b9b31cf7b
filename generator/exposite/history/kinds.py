"""Says for each input of a device how a change of it is titled, and what filing the change usually needs.

A change is harmless only if `KINDS` says so. A new input needs one line there, and without it a change needs a review.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import Literal, NamedTuple

from exposite.device.declared import conducted_maximum_dbm, declared
from exposite.device.model import Transmitter
from exposite.history.counterparts import Counterparts, InputChange, Key, Pair, overridden_condition
from exposite.history.entries import has_same_entries
from exposite.history.results import is_lower
from exposite.names import normal_key
from exposite.rules import rule_sets
from exposite.rules.common.records import RuleSet


class Need(IntEnum):
    """The filing that one change needs. Among several changes, the highest need decides."""

    IMPLIED = 0  # it only follows from another change, so it is not listed
    NONE = 1
    CLASS_1 = 2
    REVIEW = 3
    CLASS_2 = 4
    NEW_CERTIFICATION = 5
    OTHER_PRODUCT = 6  # a review, whatever else has changed


class Kind(NamedTuple):
    """One kind of change: how it is named, and what it needs."""

    words: str
    """`{}` is the part's name, `{old}` for its old name, `{id}` for its old id, and `{where}` for a condition."""
    need: Need | Callable[["Edit", RuleSet], Need | None]
    """A function may return None for a market that the change does not concern."""
    alters: Literal["power", "antenna", "radio", ""] = ""
    """Each of these may raise the conducted power. Another antenna or radio also needs a new measurement."""
    default: str = "not set"


class Edit(NamedTuple):
    """The inputs of one part that changed together, below one key of `KINDS`."""

    key: Key
    kind: Kind
    inputs: list[InputChange]
    part: Pair
    pairs: Counterparts

    @property
    def is_of_whole_part(self) -> bool:
        """Whether the part was added, removed or replaced."""
        return self.key[0] in self.pairs.parts and len(self.key) == 2

    def need_under(self, rules: RuleSet) -> Need | None:
        """Returns what the edit needs in one market, or None if it does not concern that market."""
        condition = self.key[1] if self.key[0] == "conditions" else overridden_condition(self.key)
        if condition and condition not in self.pairs.scenarios[rules]:
            return None
        if (
            self.key[0] == "transmitters"
            and self.is_of_whole_part
            and self.part.latest.module
            and not all(self.pairs.assessed[rules])
        ):
            return Need.IMPLIED  # a module's band comes and goes with its market
        if all(map(self.pairs.follows_new_ids, self.inputs)):
            return Need.IMPLIED
        return self.kind.need(self, rules) if callable(self.kind.need) else self.kind.need


def _has_new_frequencies(old: Transmitter, new: Transmitter) -> bool:
    return not all(any(start <= low and high <= end for start, end in old.bands) for low, high in new.bands)


def _judge_new_transmitter(edit: Edit, rules: RuleSet) -> Need:
    """Judges an added transmitter, which needs a new certification unless it is a variant of an existing one.

    A variant, such as a power back-off, has the same radio and band and no more power or frequencies. It is Class II.
    """
    new, assessed = edit.part.new, edit.pairs.assessed[rules].old
    for old in (edit.pairs.transmitters[name].old for name in assessed):
        same_radio = edit.pairs.new_id("radios", old.radio) == new.radio
        same_band = same_radio and (old.named_band, old.mode) == (new.named_band, new.mode)
        more_power = is_lower(conducted_maximum_dbm(old), conducted_maximum_dbm(new))
        if same_band and not more_power and not _has_new_frequencies(old, new):
            return Need.CLASS_2
    return Need.NEW_CERTIFICATION


def _judge_removed_transmitter(edit: Edit, _: RuleSet) -> Need:
    """Judges a removed transmitter: Class I, or a review if it may have been a power back-off of its radio."""
    old, remaining = edit.part.old, edit.pairs.new.transmitters
    is_mode = any(other.radio == old.radio and other.conditions != old.conditions for other in remaining)
    return Need.REVIEW if old.conditions and is_mode else Need.CLASS_1


def _judge_id(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed id. It needs no filing, but a review if the power changed too, as it may be another radio."""
    old, new = edit.part
    if isinstance(new, Transmitter):
        if new.module and old.id.removeprefix(old.module) == new.id.removeprefix(new.module):
            return Need.IMPLIED
        if abs(conducted_maximum_dbm(old) - conducted_maximum_dbm(new)) > 1e-6:
            return Need.REVIEW
    return Need.IMPLIED if old.name != new.name or "/" in new.id else Need.NONE


def _judge_radio(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed `radio`: no filing if the radio was only renamed, and a review if a band moved to another."""
    old, new = edit.part
    if edit.pairs.new_id("radios", old.radio) != new.radio:
        return Need.REVIEW
    return Need.NONE if old.module == new.module else Need.IMPLIED


def _judge_markets_of_transmitter(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges a transmitter's changed `rules`.

    It counts as added in a market that it enters, and Class I if it leaves.
    """
    was_there, is_there = (edit.key[1] in side for side in edit.pairs.assessed[rules])
    return None if was_there == is_there else _judge_new_transmitter(edit, rules) if is_there else Need.CLASS_1


def _judge_band(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed `band`: a new certification for another band, and a review if the key was added or removed."""
    return Need.NEW_CERTIFICATION if edit.part.old.named_band and edit.part.new.named_band else Need.REVIEW


def _judge_mode(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed mode within a band, such as LTE-M to NB-IoT, which needs a new certification.

    A mode that is only added or removed needs a review, except in LTE, where a band without a mode is not LTE-M.
    """
    old, new = edit.part
    if old.named_band != new.named_band:
        return Need.IMPLIED
    return Need.NEW_CERTIFICATION if (old.mode and new.mode) or new.named_band.technology == "lte" else Need.REVIEW


def _judge_frequency(edit: Edit, _: RuleSet) -> Need:
    """Judges changed frequencies: a new certification if any are new, and otherwise a review.

    Frequencies that came with another `band` are not listed as a change of their own.
    """
    old, new = edit.part
    if old.named_band and new.named_band and old.named_band.name != new.named_band.name:
        return Need.IMPLIED
    return Need.NEW_CERTIFICATION if _has_new_frequencies(old, new) else Need.REVIEW


def _judge_power(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed power or tolerance: Class II if the declared maximum rose, and otherwise Class I.

    Another kind of power, or a dropped tolerance, needs a review. `changes.py` raises the need if the conducted power
    rose.
    """
    was, now = edit.part
    is_tolerance_dropped = was.tolerance and not now.tolerance and was.level._replace(tolerance=None) == now.level
    if was.power_key != now.power_key or is_tolerance_dropped:
        return Need.REVIEW
    old, new = (figures.level_dbm + (figures.tolerance_db or 0) for figures in map(declared, edit.part))
    return Need.CLASS_2 if is_lower(old, new) else Need.CLASS_1


def _judge_duty(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed duty factor: Class II if it rose, Class I if it fell, and otherwise a review.

    Both the worst six minutes and the long-term mean are compared, since some limits average over a longer time.
    """
    old, new = (transmitter.duty for transmitter in edit.part)
    ratios = new.factor / old.factor, new.mean / old.mean
    return Need.CLASS_2 if is_lower(1, max(ratios)) else Need.CLASS_1 if is_lower(min(ratios), 1) else Need.REVIEW


def _judge_directional_gain(edit: Edit, _: RuleSet) -> Need:
    """Judges changed gains or `mimo`: Class II if any gain or the directional gain rose, and otherwise a review.

    A lower gain is not Class I here, because the file does not say that the antenna's type is the same.
    """
    old, new = edit.part
    one_rose = any(is_lower(was.dbi, now.dbi) for was, now in zip(old.gains, new.gains, strict=False))
    return Need.CLASS_2 if one_rose or is_lower(declared(old).gain_dbi, declared(new).gain_dbi) else Need.REVIEW


def _judge_own_gain(edit: Edit, rules: RuleSet) -> Need:
    """Judges a transmitter's changed gain, unless it comes from a named antenna and is listed for that antenna."""
    old, new = edit.part
    has_other_count = old.antennas and new.antennas and len(old.gains) != len(new.gains)
    if (old.fitted_antennas or new.fitted_antennas) and not has_other_count:
        return Need.IMPLIED
    return _judge_directional_gain(edit, rules)


def _judge_loss(edit: Edit, _: RuleSet) -> Need:
    """Judges a changed cable loss: Class II if it fell, and Class I if it rose.

    The loss of a transmitter that names antennas is listed once, for the antenna.
    """
    old, new = edit.part
    if isinstance(new, Transmitter) and (old.fitted_antennas or new.fitted_antennas):
        return Need.IMPLIED
    return Need.CLASS_2 if new.loss_db < old.loss_db else Need.CLASS_1


def _judge_choice_of_antennas(edit: Edit, _: RuleSet) -> Need:
    """Judges a transmitter's changed `antenna`: Class I if alternatives were only removed, and otherwise Class II."""
    old = edit.pairs.new_ids("antennas", (antenna.id for antenna in edit.part.old.antennas))
    new = {antenna.id for antenna in edit.part.new.antennas}
    if old and new and not any(all(edit.pairs.parts["antennas"][name]) for name in old ^ new):
        return Need.IMPLIED  # they differ only by antennas that were added to the file or removed from it
    return Need.CLASS_1 if new and new < old else Need.CLASS_2


def _judge_chains(edit: Edit, _: RuleSet) -> Need:
    """Judges changed MIMO `chains`: a review if some were only removed and the gain did not rise, or else Class II.

    Fewer chains are not harmless, because each remaining chain may then carry more of the power.
    """
    old = Counter(edit.pairs.new_id("antennas", chain.id) for chain in edit.part.old.chains)
    new = Counter(chain.id for chain in edit.part.new.chains)
    if old == new:
        return Need.IMPLIED
    return (
        Need.REVIEW
        if new and new < old and not is_lower(*(declared(side).gain_dbi for side in edit.part))
        else Need.CLASS_2
    )


def _judge_override(edit: Edit, rules: RuleSet) -> Need:
    """Judges a change to an override's justification, or to the module's figure behind it, which needs a review.

    An override that is added or removed is listed as the change that it makes to the transmitter.
    """
    for key, old, new in edit.inputs:
        if key[-1] == "module":
            return Need.REVIEW if old and new else Need.IMPLIED
    return _judge_wording(edit, rules)


def _judge_antenna_gain(edit: Edit, _: RuleSet) -> Need:
    """Judges an antenna's changed gain: Class II if it rose, Class I if not and the type is the same, or a review.

    A range of frequencies that the antenna did not have is compared with its lowest old gain.
    """
    old, new = edit.part
    before = {ranged.band: ranged.gain.dbi for ranged in old.gains}
    if any(is_lower(before.get(ranged.band, min(before.values())), ranged.gain.dbi) for ranged in new.gains):
        return Need.CLASS_2
    return Need.CLASS_1 if old.type and normal_key(old.type) == normal_key(new.type) else Need.REVIEW


def _judge_other_antenna(edit: Edit, _: RuleSet) -> Need:
    """Judges an antenna's changed type, model or manufacturer: Class II, unless only the spelling differs."""
    old, new = edit.inputs[0][1:]
    return Need.NONE if normal_key(old or "") == normal_key(new or "") else Need.CLASS_2


def _judge_distance(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges changed distances: Class II if a transmitter of this market came closer, and otherwise Class I."""
    before = {edit.pairs.new_id("transmitters", name): mm for name, mm in edit.part.old.distances_mm.items()}
    rises = {name: mm - before[name] for name, mm in edit.part.new.distances_mm.items() if before.get(name, mm) != mm}
    if in_market := [rises[name] for name in edit.pairs.assessed[rules].new if name in rises]:
        return Need.CLASS_2 if is_lower(min(in_market), 0) else Need.CLASS_1
    return None if rises else Need.IMPLIED


def _judge_new_condition(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges a condition that enters or leaves a market: Class II if it is new and more severe, or else a review."""
    scenarios = edit.pairs.scenarios[rules]
    was, now = scenarios[edit.key[1]]
    if was:
        return None if now else Need.REVIEW
    for old in (pair.old for pair in scenarios.values() if pair.old):
        before = {edit.pairs.new_id("transmitters", name): mm for name, mm in old.condition.distances_mm.items()}
        is_closer = any(name not in before or mm < before[name] for name, mm in now.condition.distances_mm.items())
        if not is_closer and (old.condition.body_part, old.population) == (now.condition.body_part, now.population):
            return Need.REVIEW
    return Need.CLASS_2


def _judge_combinations(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges changed groups: Class II if a new combination transmits together, and Class I if there are fewer.

    If the groups are the same but the file leaves more or less unsaid about them, a review is needed.
    """
    needs = []
    for old, new in filter(all, edit.pairs.scenarios[rules].values()):
        before = {edit.pairs.new_ids("transmitters", group.transmitters) for group in old.groups}
        after = {group.transmitters for group in new.groups}
        said = [{(placed.grouping, placed.bands_may_combine) for placed in side.placements} for side in (old, new)]
        if not all(any(group <= earlier for earlier in before) for group in after):
            needs.append(Need.CLASS_2)
        elif before != after or said[0] != said[1]:
            needs.append(Need.CLASS_1 if before != after else Need.REVIEW)
    return max(needs, default=None)


def _judge_ungrouped_transmitters(edit: Edit, _: RuleSet) -> Need:
    """Judges a change in which of a module's transmitters are in no group, which needs a review.

    It is not listed if the transmitters concerned were only added, removed or renamed.
    """
    differing = edit.pairs.new_ids("transmitters", edit.part.old.unsaid) ^ set(edit.part.new.unsaid)
    return Need.REVIEW if any(all(edit.pairs.transmitters.get(name, [None])) for name in differing) else Need.IMPLIED


def _judge_wording(edit: Edit, _: RuleSet) -> Need:
    """Returns no filing if only a source changed or a reason was added or reworded, and otherwise a review."""
    is_wording = (
        key[-1] == "source" or (key[-1] in ("justification", "because") and new) for key, _, new in edit.inputs
    )
    return Need.NONE if all(is_wording) else Need.REVIEW


def _judge_entry(edit: Edit, rules: RuleSet) -> Need:
    """Judges a changed measurement or `not_assessed` entry.

    It needs a review, unless only the order or the wording differs, or the entry was removed with its subject.
    """
    return Need.IMPLIED if has_same_entries(edit.key[0], edit.part, edit.pairs) else _judge_wording(edit, rules)


def _judge_product_number(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges a changed certification number. In its own market, or of a module, it may mean another product.

    In other markets, a changed number needs a review, and a number that is given for the first time needs nothing.
    """
    was_stated = bool(edit.inputs[0].old)
    if edit.key[-1] in (rules.identifier or ()) or (was_stated and edit.key[0] == "modules"):
        return Need.OTHER_PRODUCT
    return Need.REVIEW if was_stated else None


def _judge_rule_set(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges an added or removed rule set, which needs a review and concerns no other rule set."""
    return Need.REVIEW if edit.key[-1] == rules.id else None


def _judge_report(edit: Edit, rules: RuleSet) -> Need | None:
    """Judges a changed key under `report`. It needs no filing, and one market's number concerns only that market."""
    return Need.NONE if any(changed.key[2:] in ((), (rules.id,)) for changed in edit.inputs) else None


_NUMBERS = dict(rules.identifier for rules in rule_sets().values() if rules.identifier)
UNKNOWN = Kind("", Need.OTHER_PRODUCT, "radio")

# A key of `device.inputs`, with * for an id or a number. It also takes in every key below it.
KINDS: Mapping[str, Kind] = {
    "name": Kind("Product name", Need.NONE),
    "description": Kind("Description", Need.NONE),
    "notes": Kind("Notes", Need.NONE),
    "tags": Kind("Tags", Need.NONE),
    "figures.*": Kind("Figure {}", Need.NONE),
    "reported.*": Kind("Entry {} of the reported values", Need.NONE),
    "report.*": Kind("Report, {}", _judge_report),
    "applicant.*": Kind("Applicant, {}", Need.NONE),
    "exhibit.*": Kind("Exhibit, {}", Need.NONE),
    "model": Kind("Model", Need.OTHER_PRODUCT),
    **{key: Kind(label, _judge_product_number) for key, label in _NUMBERS.items()},
    "manufacturer": Kind("Manufacturer", Need.REVIEW),
    "identifiers.*": Kind("Identifier {}", Need.REVIEW),
    "kind": Kind("Kind of device", Need.REVIEW),
    "rules.*": Kind("Rule set {}", _judge_rule_set, default="not assessed"),
    "use": Kind("Use", Need.REVIEW),
    "population": Kind("Population", Need.CLASS_2, default="general"),
    "antenna_spacing": Kind("Antenna spacing", Need.REVIEW),
    "simultaneous": Kind("Simultaneous transmission", _judge_combinations),
    "measured.*": Kind("Measurement {} of the combinations", _judge_entry),
    "not_assessed.*": Kind("Entry {} of the cases that are not assessed", _judge_entry),
    "conditions.added": Kind("Condition {} was added", _judge_new_condition),
    "conditions.removed": Kind("Condition {} was removed", Need.REVIEW),
    "conditions.*.id": Kind("Id of a condition", _judge_id),
    "conditions.*.name": Kind("Name of the condition {id}", Need.NONE),
    "conditions.*.distance": Kind("Separation distance{where}", _judge_distance),
    "conditions.*.body_part": Kind("Body part{where}", Need.CLASS_2, default="body"),
    "conditions.*.population": Kind("Population{where}", Need.CLASS_2),
    "conditions.*.reflection": Kind("Reflection{where}", Need.REVIEW, default="none"),
    "conditions.*.justification": Kind("Justification of the distance{where}", _judge_wording),
    "conditions.*.built_in": Kind("Distance kept by the design{where}", Need.REVIEW, default="false"),
    "conditions.*.rules": Kind("Rule sets of the condition {}", _judge_new_condition, default="all"),
    "conditions.*.simultaneous": Kind("Simultaneous transmission{where}", _judge_combinations),
    "antennas.added": Kind("Antenna {} was added", Need.CLASS_2, "antenna"),
    "antennas.removed": Kind("Antenna {} was removed", Need.CLASS_1, "antenna"),
    "antennas.*.id": Kind("Id of an antenna", _judge_id),
    "antennas.*.name": Kind("Name of the antenna {id}", Need.NONE),
    "antennas.*.source": Kind("Source of the antenna {}", Need.NONE),
    "antennas.*.gain": Kind("Antenna gain of {}", _judge_antenna_gain, "antenna"),
    "antennas.*.loss": Kind("Cable loss of {}", _judge_loss, "antenna", "0 dB"),
    "antennas.*.type": Kind("Antenna type of {}", _judge_other_antenna, "antenna"),
    "antennas.*.model": Kind("Antenna model of {}", _judge_other_antenna, "antenna"),
    "antennas.*.manufacturer": Kind("Antenna manufacturer of {}", _judge_other_antenna, "antenna"),
    "antennas.*.part": Kind("Shared antenna file of {}", Need.CLASS_2, "antenna"),
    "modules.added": Kind("Module {} was added", Need.NEW_CERTIFICATION, "radio"),
    "modules.removed": Kind("Module {} was removed", Need.CLASS_1),
    "modules.replaced": Kind("Module {old} was replaced", Need.OTHER_PRODUCT, "radio"),
    "modules.*.id": Kind("Id of a module", _judge_id),
    "modules.*.name": Kind("Name of the module {id}", Need.NONE),
    "modules.*.product": Kind("Product name of the module {id}", Need.NONE),
    "modules.*.model": Kind("Model of the module {}", Need.OTHER_PRODUCT, "radio"),
    "modules.*.manufacturer": Kind("Manufacturer of the module {}", Need.OTHER_PRODUCT, "radio"),
    **{
        f"modules.*.{key}": Kind(label + " of the module {}", _judge_product_number, "radio")
        for key, label in _NUMBERS.items()
    },
    "modules.*.simultaneous": Kind("Simultaneous transmission in the module {}", _judge_combinations),
    "modules.*.in no group": Kind(
        "Transmitters of the module {} that are in no combination", _judge_ungrouped_transmitters
    ),
    "transmitters.added": Kind("Transmitter {} was added", _judge_new_transmitter),
    "transmitters.removed": Kind("Transmitter {} was removed", _judge_removed_transmitter),
    "transmitters.*.id": Kind("Id of a transmitter", _judge_id),
    "transmitters.*.name": Kind("Name of the transmitter {id}", Need.NONE),
    "transmitters.*.source": Kind("Source of the figures for {}", Need.NONE),
    "transmitters.*.justification": Kind("Justification for {}", _judge_wording),
    "transmitters.*.module": Kind("Module of {}", Need.OTHER_PRODUCT, "radio", "none"),
    "transmitters.*.radio": Kind("Radio of {}", _judge_radio),
    "transmitters.*.rules": Kind("Rule sets of {}", _judge_markets_of_transmitter, default="all"),
    "transmitters.*.rule_parts": Kind("Rule parts of {}", Need.REVIEW),
    "transmitters.*.conditions": Kind("Conditions of {}", Need.REVIEW, default="all"),
    "transmitters.*.charger": Kind("Wireless power transfer by {}", Need.REVIEW),
    "transmitters.*.band": Kind("Band of {old}", _judge_band, "radio"),
    "transmitters.*.mode": Kind("Mode of {}", _judge_mode, "radio", "not stated"),
    "transmitters.*.frequency": Kind("Frequencies of {}", _judge_frequency, "radio"),
    "transmitters.*.power": Kind("Conducted power of {}", _judge_power, "power"),
    "transmitters.*.eirp": Kind("EIRP of {}", _judge_power, "power"),
    "transmitters.*.erp": Kind("ERP of {}", _judge_power, "power"),
    "transmitters.*.field_strength": Kind("Field strength of {}", _judge_power, "power"),
    "transmitters.*.tolerance": Kind("Tune-up tolerance of {}", _judge_power, "power"),
    "transmitters.*.measured_power": Kind("Measured power of {}", Need.REVIEW),
    "transmitters.*.duty": Kind("Duty factor of {}", _judge_duty, default="100 %"),
    "transmitters.*.antenna": Kind("Antenna of {}", _judge_choice_of_antennas, "antenna"),
    "transmitters.*.chains": Kind("MIMO antennas of {}", _judge_chains, "antenna"),
    "transmitters.*.overrides.*": Kind("Overridden figure of {}", _judge_override),
    "transmitters.*.gain": Kind("Antenna gain of {}", _judge_own_gain, "antenna"),
    "transmitters.*.loss": Kind("Cable loss of {}", _judge_loss, "antenna", "0 dB"),
    "transmitters.*.mimo": Kind("MIMO mode of {}", _judge_directional_gain, "antenna"),
    "transmitters.*.measured.*": Kind("Measurement of {}", _judge_entry),
}
