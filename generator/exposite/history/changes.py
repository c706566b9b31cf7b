"""Lists the changes between two versions of a device, each once and in the user's words."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from exposite.calc import figures
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.inputs import inputs
from exposite.device.model import DeviceFile
from exposite.history.counterparts import Counterparts, Pair
from exposite.history.kinds import KINDS, UNKNOWN, Edit, InputChange, Kind, Need
from exposite.history.results import is_lower
from exposite.problems import listed
from exposite.reading.keys import DEFAULT_CONDITION
from exposite.rules.common.records import RuleSet

Key = tuple[str, ...]

# The inputs that hold ids, by the last part of their key, with the sections that they refer to.
_REFERENCES = {
    **dict.fromkeys(["simultaneous", "of"], ("transmitters", "radios", "modules", "antennas", "conditions")),
    **dict.fromkeys(["condition", "conditions"], ("conditions",)),
    "antenna": ("antennas",),
}
# A part that was added, removed or replaced is described by these inputs alone.
_MAIN_INPUTS = ("frequency", "power", "eirp", "erp", "field_strength", "type", "gain", "distance", "device", "product")
_TERMS = {"sar_1g": "1 g SAR", "sar_10g": "10 g SAR", "eirp": "EIRP", "erp": "ERP", "device": "file", "of": "subject"}


class Change(NamedTuple):
    """One change as the user made it, however many inputs it moved."""

    title: str
    old: str
    new: str
    """`old` is empty for a part that was added, and `new` for a part that was removed."""
    effect: str
    """Sentences on what follows from the change, if that is not plain."""
    inputs: list[InputChange]
    needs: Mapping[RuleSet, Need]
    """What it needs in each market that it concerns."""
    remeasure: frozenset[str]
    """The ids of the transmitters whose old measurements it leaves behind."""

    @property
    def is_implied(self) -> bool:
        return max(self.needs.values(), default=None) is Need.IMPLIED


def changed_inputs(old_file: DeviceFile, new_file: DeviceFile, pairs: Counterparts) -> list[InputChange]:
    """Lists the inputs that differ. A new id is one input, and the other inputs of that part are compared under it."""
    differing = [
        pair for pair in pairs.transmitters.values() if pair.old != pair.new
    ]  # leaving out the rest saves time
    old, new = (
        inputs(
            file._replace(device=device._replace(transmitters=tuple(pair[side] for pair in differing if pair[side])))
        )
        for side, (file, device) in enumerate([(old_file, pairs.old), (new_file, pairs.new)])
    )
    changes = [
        InputChange((section, now, "id"), was, now)
        for section in pairs.parts
        for was, now in pairs.renamed[section].items()
    ]
    if changes:
        old = {_under_new_ids(key, pairs): value for key, value in old.items()}
    for key in {**new, **old}:
        was, now = old.get(key), new.get(key)
        if (was and was.canonical) != (now and now.canonical):
            changes.append(InputChange(key, was.shown if was else None, now.shown if now else None))
    # The input `antenna` holds names, and two antennas may have one name.
    for name, (was, now) in pairs.transmitters.items():
        if was and now and was.antennas != now.antennas and (key := ("transmitters", name, "antenna")) in new:
            before, after = ([antenna.id for antenna in side.antennas] for side in (was, now))
            if pairs.new_ids("antennas", before) != set(after) and all(change.key != key for change in changes):
                changes.append(InputChange(key, ", ".join(before), ", ".join(after)))
    return changes


def _under_new_ids(key: Key, pairs: Counterparts) -> Key:
    if key[0] not in pairs.parts:
        return key
    below = [key[2], pairs.new_id("transmitters", key[3])] if key[2:3] == ("distance",) and key[3:] else key[2:]
    return key[0], pairs.new_id(key[0], key[1]), *below


def kind_of(key: Key) -> tuple[Key, Kind]:
    """Returns the start of a key that `KINDS` lists, with its kind. For an unknown key, the kind is `UNKNOWN`."""
    for length in range(len(key), 0, -1):
        starred = ("*" if position % 2 else name for position, name in enumerate(key[:length]))
        if kind := KINDS.get(".".join(starred)) or (key[0] == "report" and KINDS.get(".".join(key[:length]))):
            return key[:length], kind
    return key, UNKNOWN


def _owner(key: Key, pairs: Counterparts) -> tuple[Key, Kind]:
    """Finds the change that an input belongs to. A part that comes or goes is one change, with all that it holds."""
    if key[0] not in pairs.parts:
        return kind_of(key)
    old, new = part = pairs.parts[key[0]][key[1]]
    if old and new:
        is_replaced = key[0] == "modules" and old.device_id != new.device_id
        return (key[:2], KINDS["modules.replaced"]) if is_replaced else kind_of(key)
    module = part.latest.module if key[0] == "transmitters" else key[1].rpartition("/")[0]
    if not all(pairs.parts["modules"].get(module, [True])):
        key = "modules", module
    return key[:2], KINDS[f"{key[0]}.{'added' if new else 'removed'}"]


def changes_from(moved: list[InputChange], pairs: Counterparts) -> list[Change]:
    """Gathers changed inputs into changes. The same edit of several transmitters is one change."""
    owned: dict[tuple[Key, Kind], list[InputChange]] = {}
    for changed in moved:
        owned.setdefault(_owner(changed.key, pairs), []).append(changed)

    alike: dict[object, list[tuple[Pair, Change]]] = {}
    for (key, kind), its_inputs in owned.items():
        part = pairs.parts[key[0]][key[1]] if key[0] in pairs.parts else Pair(pairs.old, pairs.new)
        change = _change(key, kind, its_inputs, part, pairs)
        is_shared = key[0] == "transmitters" and key[2:]
        alike.setdefault((key[2:], *change[:4], change.is_implied) if is_shared else key, []).append((part, change))
    return [_merged(group) for group in alike.values()]


def _change(key: Key, kind: Kind, moved: list[InputChange], part: Pair, pairs: Counterparts) -> Change:
    """Puts one edit of one part into words, and judges it in each market."""
    reached = _transmitters_reached(key, pairs)
    altered = [
        name for name in reached if key[::2] != ("antennas", "gain") or _gain_differs(part, pairs.transmitters[name])
    ]
    rises_db = dict(_conducted_rises_db(altered, kind, pairs)) if kind.alters else {}
    needs = {}
    for rules, scenarios in pairs.scenarios.items():
        assessed = frozenset().union(*pairs.assessed[rules]) if reached else frozenset()
        if (reached and assessed.isdisjoint(reached)) or (key[0] == "conditions" and key[1] not in scenarios):
            continue
        if all(_follows_new_ids(changed, pairs) for changed in moved):
            needs[rules] = Need.IMPLIED
        elif (
            need := kind.need(Edit(key, moved, part, pairs, rules)) if callable(kind.need) else kind.need
        ) is not None:
            raises_power = need > Need.NONE and not assessed.isdisjoint(rises_db)
            needs[rules] = max(need, Need.NEW_CERTIFICATION) if raises_power else need

    highest = max(needs.values(), default=Need.NONE)
    effects = (
        [f"This affects {len(altered)} bands."] if key[0] == "antennas" and highest > Need.NONE and altered[1:] else []
    )
    if rises_db and highest > Need.NONE and key[-1] != "power":
        effects.append(f"The maximum conducted power rises by {figures.quantity(max(rises_db.values()), 'dB')}.")
    is_remeasured = highest > {"antenna": Need.NONE, "radio": Need.REVIEW}.get(kind.alters, max(Need))
    old, new = (_values(key, kind, moved, side, pairs) if part[side - 1] else "" for side in (1, 2))
    title = kind.words if key[0] in pairs.parts else kind.words.format(key[-1])
    if kind is UNKNOWN:
        title = ".".join(key).replace("{", "{{").replace("}", "}}")
    return Change(title, old, new, " ".join(effects), moved, needs, frozenset(altered if is_remeasured else ()))


def _transmitters_reached(key: Key, pairs: Counterparts) -> list[str]:
    """Returns the ids of the transmitters that the edited part is, feeds or holds, in either version."""
    if key[0] not in ("antennas", "modules"):
        return [key[1]] if key[0] == "transmitters" else []
    ids = {side.id for side in pairs.parts[key[0]][key[1]] if side}
    return [
        name
        for name, pair in pairs.transmitters.items()
        if any(
            ids & ({side.module} if key[0] == "modules" else {antenna.id for antenna in side.antennas})
            for side in pair
            if side
        )
    ]


def _gain_differs(antenna: Pair, transmitter: Pair) -> bool:
    old, new = ([gain.dbi for gain in side.gains_within(transmitter.latest.bands)] for side in antenna)
    return old != new


def _conducted_rises_db(transmitters: list[str], kind: Kind, pairs: Counterparts) -> Iterator[tuple[str, float]]:
    """Yields each rise of a maximum conducted power. Behind a radiated power, a weaker antenna causes one too."""
    for name in transmitters:
        old, new = pairs.transmitters[name]
        if old and new and (kind.alters == "power" or new.power_key != "power"):
            rise_db = conducted_maximum_dbm(new) - conducted_maximum_dbm(old)
            if is_lower(0, rise_db):
                yield name, rise_db


def _follows_new_ids(changed: InputChange, pairs: Counterparts) -> bool:
    """Whether an input differs only because a part that it names was renamed."""
    key, old, new = changed
    sections = None if key[::2] == ("transmitters", "antenna") else _REFERENCES.get(key[-1])
    return bool(sections and old and new and pairs.names_same_parts(old, new, sections))


def _values(key: Key, kind: Kind, moved: list[InputChange], side: int, pairs: Counterparts) -> str:
    """Writes the old (`side` 1) or new (`side` 2) values of a change, naming each where it has several inputs."""
    values = []
    for changed in moved:
        value, below = changed[side], changed.key[len(key) :]
        if key[0] in pairs.parts and len(key) == 2:
            if changed.key[0] == key[0] and below[0] in _MAIN_INPUTS:
                values.append(value and f"{value}{f' ({_TERMS[below[0]]})' if below[0] in _TERMS else ''}")
        elif value and below and key != ("rules",):
            is_transmitter = key[-1] == "distance" and below[0] in pairs.transmitters
            term = (
                pairs.transmitters[below[0]].latest.label if is_transmitter else _TERMS.get(below[0], " ".join(below))
            )
            values.append(f"{value} ({term.replace('_', ' ')})")
        else:
            values.append(value)
    return ", ".join(str(value) for value in values if value) or kind.default


def _merged(group: list[tuple[Pair, Change]]) -> Change:
    """Joins the same change of several parts into one, and puts the names of the parts into its title."""
    parts, changes = zip(*group, strict=True)
    first: Change = changes[0]
    if not hasattr(parts[0].latest, "id"):
        return first
    names, old_names = [part.latest.label for part in parts], [(part.old or part.new).label for part in parts]
    where = "" if parts[0].latest.id == DEFAULT_CONDITION else f" ({names[0]})"
    needs: dict[RuleSet, Need] = {}
    for rules, need in (item for change in changes for item in change.needs.items()):
        needs[rules] = max(need, needs.get(rules, need))
    return first._replace(
        title=first.title.format(listed(names, most=4), old=listed(old_names, most=4), where=where),
        inputs=[changed for change in changes for changed in change.inputs],
        needs=needs,
        remeasure=frozenset().union(*(change.remeasure for change in changes)),
    )
