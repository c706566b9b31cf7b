"""Lists the changes between two versions of a device, each once and in the user's words."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from exposite.calc import figures
from exposite.device.antennas import gains_within
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.model import Device, Transmitter
from exposite.history.counterparts import Counterparts, InputChange, Key, overridden_condition
from exposite.history.kinds import KINDS, UNKNOWN, Edit, Kind, Need
from exposite.history.results import is_lower
from exposite.reading.keys import DEFAULT_CONDITION
from exposite.rules.common.records import RuleSet

# A part that was added, removed or replaced is described by these inputs alone.
_MAIN_INPUTS = ("frequency", "power", "eirp", "erp", "field_strength", "type", "gain", "distance", "device", "product")
_TERMS = {
    "sar_1g": "1 g SAR",
    "sar_10g": "10 g SAR",
    "e_field": "E field",
    "h_field": "H field",
    "of": "subject",
    "because": "reason",
    "module": "in the module's file",
}


class Change(NamedTuple):
    """One change as the user made it, however many inputs it moved."""

    title: str
    old: str
    new: str
    """`old` is empty for a part that was added, and `new` for a part that was removed."""
    effect: str
    """Sentences on what follows from the change, where that is not obvious."""
    inputs: list[InputChange]
    needs: Mapping[RuleSet, Need]
    """What the change needs in each market that it concerns."""
    remeasure: frozenset[tuple[str, str, str]]
    """The measurements that no longer fit, by the ids of their transmitter, antenna and condition. "" means any."""


def changes_from(inputs: Sequence[InputChange], pairs: Counterparts) -> list[Change]:
    """Turns the changed inputs into changes as the user made them, sorted by the filing that they need.

    The inputs are gathered into edits of one part each, and the same edit of several transmitters is one change.
    """
    edits: dict[Key, Edit] = {}
    for changed in inputs:
        key, kind = _edit_key_and_kind(changed.key, pairs)
        edits.setdefault(key, Edit(key, kind, [], pairs.part(key), pairs)).inputs.append(changed)

    alike: dict[object, list[tuple[Edit, Change]]] = {}
    for key, edit in edits.items():
        change = _judge_edit(edit)
        is_of_transmitter = key[0] == "transmitters" and len(key) > 2
        likeness = key[2:], change.old, change.new, change.effect, any(change.needs.values())
        alike.setdefault(likeness if is_of_transmitter else key, []).append((edit, change))
    changes = (_merge_changes(*zip(*group, strict=True)) for group in alike.values())
    return sorted(changes, key=lambda change: max(change.needs.values(), default=Need.NONE), reverse=True)


def _edit_key_and_kind(key: Key, pairs: Counterparts) -> tuple[Key, Kind]:
    """Returns the key and kind of the edit that an input belongs to. A part that comes or goes is one edit."""
    if key[0] in pairs.parts:
        old, new = part = pairs.part(key)
        if not (old and new):
            module = part.latest.module if key[0] == "transmitters" else key[1].rpartition("/")[0]
            if module in pairs.parts["modules"] and not all(pairs.parts["modules"][module]):
                key = "modules", module
            return key[:2], KINDS[f"{key[0]}.{'added' if new else 'removed'}"]
        if key[0] == "modules" and old.device_id != new.device_id:
            return key[:2], KINDS["modules.replaced"]
    pattern = ["*" if position % 2 else name for position, name in enumerate(key)]
    for length in range(len(key), 0, -1):
        if kind := KINDS.get(".".join(pattern[:length]).replace(".in.*", "")):
            return key[:length], kind
    return key, UNKNOWN


def _judge_edit(edit: Edit) -> Change:
    """Turns an edit into a `Change`: its values, the filing that each market needs, and what to measure again.

    The title of the change is added later.
    """
    pairs, alters = edit.pairs, edit.kind.alters
    reached = _affected_transmitters(edit)
    altered = [name for name in reached if edit.key[::2] != ("antennas", "gain") or _gain_differs(edit, name)]
    rises_db = dict(_conducted_rises_db(edit, altered)) if alters else {}

    needs = {}
    for rules, (before, after) in pairs.assessed.items():
        if reached and before.isdisjoint(reached) and after.isdisjoint(reached):
            continue
        if (need := edit.need_under(rules)) is not None:
            raises_power = need > Need.NONE and not after.isdisjoint(rises_db)
            needs[rules] = max(need, Need.NEW_CERTIFICATION) if raises_power else need

    highest, effects = max(needs.values(), default=Need.NONE), []
    if highest > Need.NONE and edit.key[0] == "antennas" and len(altered) > 1:
        effects.append(f"This affects {len(altered)} bands.")
    if highest > Need.NONE and rises_db and edit.key[-1] != "power":
        effects.append(f"The maximum conducted power rises by {figures.quantity(max(rises_db.values()), 'dB')}.")
    needs_measuring = (alters == "antenna" and highest > Need.NONE) or (alters == "radio" and highest > Need.REVIEW)
    old = _values_text(edit, [changed.old for changed in edit.inputs]) if edit.part.old else ""
    new = _values_text(edit, [changed.new for changed in edit.inputs]) if edit.part.new else ""
    remeasure = frozenset(
        product(altered, _antennas_concerned(edit), [overridden_condition(edit.key)]) if needs_measuring else ()
    )
    return Change("", old, new, " ".join(effects), edit.inputs, needs, remeasure)


def _antennas_concerned(edit: Edit) -> Iterable[str]:
    """Returns the ids of the antennas that an edit is about, or an empty id if it is about the whole transmitter."""
    if edit.key[0] == "antennas":
        return [edit.key[1].rpartition("/")[2]]
    if edit.key[-1] != "antenna":
        return [""]
    old, new = ({antenna.id for antenna in side.antennas} for side in edit.part)
    return [name.rpartition("/")[2] for name in edit.pairs.new_ids("antennas", old) ^ new]


def _affected_transmitters(edit: Edit) -> list[str]:
    """Returns the ids of the transmitters that an edit of a transmitter, antenna or module affects."""
    section = edit.key[0]
    if section not in ("antennas", "modules"):
        return [edit.key[1]] if section == "transmitters" else []
    ids, reached = {side.id for side in edit.part if side}, []
    for name, pair in edit.pairs.transmitters.items():
        sides = [side for side in pair if side]
        modules, antennas = (
            (side.module for side in sides),
            (antenna.id for side in sides for antenna in side.antennas_anywhere),
        )
        if ids.intersection(modules if section == "modules" else antennas):
            reached.append(name)
    return reached


def _gain_differs(edit: Edit, transmitter: str) -> bool:
    """Whether an antenna's gain changed at the frequencies of one transmitter."""
    bands = edit.pairs.transmitters[transmitter].latest.bands
    old, new = ([gain.dbi for gain in gains_within(antenna, bands)] for antenna in edit.part)
    return old != new


def _conducted_rises_db(edit: Edit, transmitters: Sequence[str]) -> Iterator[tuple[str, float]]:
    """Yields the id of each transmitter whose maximum conducted power an edit raises, with the rise in dB.

    Where a radiated power is declared, a weaker antenna raises the conducted power too.
    """
    for name in transmitters:
        old, new = edit.pairs.transmitters[name]
        if old and new and (edit.kind.alters == "power" or new.power_key != "power"):
            rise_db = _highest_conducted_dbm(new, edit.pairs.new) - _highest_conducted_dbm(old, edit.pairs.old)
            if is_lower(0, rise_db):
                yield name, rise_db


def _highest_conducted_dbm(transmitter: Transmitter, device: Device) -> float:
    """Returns the maximum conducted power of a transmitter in any condition in which it transmits."""
    if not transmitter.in_conditions:
        return conducted_maximum_dbm(transmitter)
    conditions = (condition.id for condition in device.conditions if transmitter.transmits_in(condition.id))
    return max(conducted_maximum_dbm(transmitter.in_condition(condition)) for condition in conditions)


def _values_text(edit: Edit, values: Sequence[str | None]) -> str:
    """Writes the old or the new values of an edit as one text. Several values each get their name in brackets."""
    keys_by_value: dict[str, list[Key]] = {}
    for changed, value in zip(edit.inputs, values, strict=True):
        if value and (not edit.is_of_whole_part or (changed.key[0] == edit.key[0] and changed.key[2] in _MAIN_INPUTS)):
            keys_by_value.setdefault(value, []).append(changed.key)
    if edit.is_of_whole_part:
        return ", ".join(keys_by_value)
    texts = [
        value + (_names_in_brackets(edit, keys) if len(values) > 1 else "") for value, keys in keys_by_value.items()
    ]
    has_default = any(changed.key == edit.key for changed in edit.inputs)  # an input below the key has none
    return ", ".join(texts) or (edit.kind.default if has_default else "not set")


def _names_in_brackets(edit: Edit, keys: Sequence[Key]) -> str:
    """Returns a text such as " (2400–2500 MHz)" that names the inputs below the key of an edit, or else ""."""
    names = [" ".join(key[len(edit.key) :]) for key in keys if key != edit.key]
    if edit.key[-1] == "distance":
        names = [edit.pairs.transmitters[name].latest.label for name in names]
    else:
        names = [name.replace("-", "–") if name.endswith("MHz") else _words_for_key(name) for name in names]
    return f" ({_short_list(names)})" if names else ""


def _words_for_key(key: str) -> str:
    """Returns the words by which a reader knows a key."""
    return _TERMS.get(key, key.replace("_", " "))


def _short_list(names: Sequence[str]) -> str:
    """Joins names as "a, b and c". More than three become "a, b and 5 other bands"."""
    *others, last = names if len(names) <= 3 else [*names[:2], f"{len(names) - 2} other bands"]
    return f"{', '.join(others)} and {last}" if others else last


def _merge_changes(edits: Sequence[Edit], changes: Sequence[Change]) -> Change:
    """Joins the same edit of one or more parts into one change, whose title names the parts."""
    key, kind, inputs, *_ = first = edits[0]
    if kind is UNKNOWN:
        title = "; ".join(".".join(edit.key) for edit in edits)
    elif key[0] in first.pairs.parts:
        before = [edit.part.old or edit.part.new for edit in edits]
        names = _short_list([edit.part.latest.label for edit in edits])
        old_names, old_ids = _short_list([part.label for part in before]), _short_list([part.id for part in before])
        where = "" if key[1] == DEFAULT_CONDITION else f" ({names})"
        title = kind.words.format(names, old=old_names, id=old_ids, where=where)
    else:
        title = kind.words.format(_words_for_key(key[-1]))
    if condition := overridden_condition(key):
        title += f" ({first.pairs.parts['conditions'][condition].new.label})"
    if len(inputs) == 1 and not first.is_of_whole_part:
        title += _names_in_brackets(first, [inputs[0].key])

    needs = sorted((item for change in changes for item in change.needs.items()), key=lambda item: item[1])
    return changes[0]._replace(
        title=title,
        inputs=[changed for edit in edits for changed in edit.inputs],
        needs=dict(needs),  # the highest need in each market comes last, and so it stays
        remeasure=frozenset().union(*(change.remeasure for change in changes)),
    )
