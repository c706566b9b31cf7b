"""Reads `not_assessed`, in which a file says why something is left out of a market or a condition."""

from collections.abc import Iterator, Sequence

from exposite.device.coverage import empty_cells, unused_antennas
from exposite.device.model import Antenna, Device, NotAssessed, NotAssessedKind, Remark, Transmitter
from exposite.names import normal_key
from exposite.problems import InputError, Problem, quoted, suggestion
from exposite.reading import keys
from exposite.reading.layout import is_placeholder
from exposite.reading.modules import InstalledModule
from exposite.reading.outline import Outline
from exposite.rules import rule_sets
from exposite.rules.common.records import Flag

_KIND_NAMES = {"transmitters": "a transmitter or radio", "antenna": "an antenna", "condition": "a condition"}


class _EntryError(ValueError):
    """A fault in one key of an entry."""

    def __init__(self, key: str, message: str) -> None:
        self.key, self.message = key, message


def resolve_not_assessed(
    given: Sequence[keys.NotAssessed], device: Device, outline: Outline
) -> tuple[NotAssessed, ...]:
    """Returns the device's own entries with their names looked up, followed by those that its modules bring."""
    entries: list[NotAssessed] = []
    problems: list[Problem] = []
    for number, entry in enumerate(given):
        try:
            entries.append(_resolve_entry(entry, device, outline))
        except _EntryError as error:
            problems.append(outline.tree.problem(("not_assessed", number, error.key), error.message))
    if problems:
        raise InputError(problems)
    return (*entries, *(entry for _, module in outline.modules for entry in _inherited_entries(module)))


def _resolve_entry(given: keys.NotAssessed, device: Device, outline: Outline) -> NotAssessed:
    """Checks one entry, and looks up what it is about and where it holds."""
    if is_placeholder(given.because):
        message = "this is no reason that a reviewer could accept; write a sentence, which the exhibit will print"
        raise _EntryError("because", message)
    for rules in given.rules:
        if rules not in device.rules:
            raise _EntryError(
                "rules", f"the device is not assessed under {rules}; name one of {', '.join(device.rules)}"
            )
    conditions = []
    for name in given.condition:
        if (condition := outline.condition_id(name)) is None:
            raise _EntryError("condition", outline.unknown_condition(name))
        conditions.append(condition)

    entry = (
        _bands_entry(given.of, device, outline)
        if isinstance(given.of, tuple)
        else _subject_entry(given.of, device, outline)
    )
    if entry.kind == "condition" and conditions:
        message = f"the entry is about the condition {quoted(entry.name)} already; remove the key `condition`"
        raise _EntryError("condition", message)
    return entry._replace(because=given.because, rules=given.rules, conditions=tuple(conditions))


def _bands_entry(names: tuple[str, ...], device: Device, outline: Outline) -> NotAssessed:
    """Looks up `of: [cell]`, which is about the bands of one radio running at the same time."""
    if len(names) > 1:
        raise _EntryError("of", "an entry is about one thing; write an entry of its own for each of these")
    entry = _transmitters_entry(names[0], device, outline)
    if entry is None or not {normal_key(names[0])} & {*outline.layout.radios, *outline.layout.modules}:
        message = (
            f"brackets mean that the bands of one radio never run together, and {quoted(names[0])} is no radio; "
            "name the radio, or remove the brackets"
        )
        raise _EntryError("of", message)
    return entry._replace(kind="bands")


def _subject_entry(name: str, device: Device, outline: Outline) -> NotAssessed:
    """Looks up the transmitter, radio, module, antenna or condition that `of` names.

    An antenna often has the id of its radio. The name then means the one of them that the file leaves out somewhere.
    """
    spare = {
        *unused_antennas(device),
        *(antenna for transmitter in device.every_transmitter for antenna in transmitter.spare_antennas),
    }
    antennas = list(dict.fromkeys([*device.antennas, *sorted(spare, key=lambda antenna: antenna.id)]))
    meanings: list[tuple[NotAssessed, bool]] = []  # Each with whether the file leaves it out somewhere.
    if entry := _transmitters_entry(name, device, outline):
        meanings.append((entry, any(named.rules or named.conditions for named in outline.layout.named(name))))
    for antenna in antennas:
        if normal_key(antenna.id) == normal_key(name):
            meanings.append((_entry_about("antenna", antenna.id, antenna.label), antenna in spare))
    for condition in device.conditions:
        if normal_key(condition.id) == normal_key(name):
            meanings.append((_entry_about("condition", condition.id, condition.label), bool(condition.rules)))

    if not meanings:
        known = [*outline.layout.names, *(antenna.id for antenna in antennas), *outline.condition_ids]
        message = f"there is no transmitter, radio, module, antenna or condition {quoted(name)}"
        raise _EntryError("of", f"{message}; {suggestion(name, known)}")
    left_out = {entry.kind: entry for entry, is_left_out in meanings if is_left_out}
    if len(left_out) > 1:
        kinds = " and ".join(_KIND_NAMES[kind] for kind in left_out)
        raise _EntryError("of", f"{quoted(name)} is the id of {kinds}; give one of them another id")
    return next(iter(left_out.values()), meanings[0][0])


def _entry_about(kind: NotAssessedKind, subject_id: str, label: str) -> NotAssessed:
    """Makes an entry about one thing, still without its reason."""
    return NotAssessed(kind, subject_id, label, frozenset([subject_id]))


def _transmitters_entry(name: str, device: Device, outline: Outline) -> NotAssessed | None:
    """Looks up a name as a module, a radio or a transmitter, or returns None if it is none of them."""
    ids = frozenset(entry.id for entry in outline.layout.named(name))
    if not ids:
        return None
    name = outline.layout.spelt(name)
    first = next(transmitter for transmitter in device.every_transmitter if transmitter.id in ids)
    labels = {module.id: module.label for module in device.modules}
    return NotAssessed(
        "transmitters", name, labels.get(name) or (first.radio_label if len(ids) > 1 else first.label), ids
    )


def _inherited_entries(module: InstalledModule) -> Iterator[NotAssessed]:
    """Yields those `not_assessed` entries of a module's file that hold in every host, under the host's ids.

    These are the reasons why a transmitter is not in a market, and why the bands of a radio never run together. A
    reason that is about the module's own conditions stays behind with them.
    """
    if not module.device.not_assessed:
        return
    used = {transmitter.id for transmitter in module.transmitters()}
    covered: dict[tuple[NotAssessed, str], set[str]] = {}  # The transmitters that an entry answers for in a market.
    for cell in empty_cells(module.device):
        if isinstance(cell.excuse, NotAssessed) and isinstance(cell.subject, Transmitter):
            markets = {rule_sets()[rules].market for rules in cell.subject.rules}
            if markets and cell.rules.market not in markets:
                covered.setdefault((cell.excuse, cell.rules.market), set()).add(cell.subject.id)
    for entry in module.device.not_assessed:
        if entry.kind == "bands":
            for market in {rule_sets()[rules].market for rules in entry.rules} or {""}:
                covered[entry, market] = set(entry.ids)

    for (entry, market), ids in sorted(covered.items(), key=lambda item: (item[0][0].name, item[0][1])):
        if ids & used and not entry.conditions:
            yield entry._replace(
                name=module.in_host(entry.name),
                ids=frozenset(map(module.in_host, ids & used)),
                rules=tuple(rules.id for rules in rule_sets().values() if rules.market == market),
                module=module.id,
            )


def entries_without_effect(device: Device) -> Iterator[Remark]:
    """Yields a note for each of the device's own `not_assessed` entries that is about nothing that is left out."""
    own = [entry for entry in device.not_assessed if entry.kind != "bands" and not entry.module]
    in_use = {cell.excuse for cell in empty_cells(device)} if own else set()
    for entry in own:
        if entry not in in_use:
            message = (
                "its `not_assessed` entry has no effect, because nothing is left out there that still needs a reason. "
                "An entry never removes anything from the assessment; `rules`, `conditions` and `only` do that"
            )
            in_exhibit = f"the following statement of the applicant is not needed for this result: {entry.because}"
            flag = Flag("not-assessed-unused", "note", message, in_exhibit=" ".join(in_exhibit.split()))
            yield Remark(flag, entry.label, entry.rules)


def spare_antennas_of(module: InstalledModule) -> tuple[Antenna, ...]:
    """Returns the antennas that a module's file lists without using them, and without saying why."""
    excused = {
        entry.name
        for entry in module.device.not_assessed
        if entry.kind == "antenna" and not entry.rules and not entry.conditions
    }
    return tuple(antenna for antenna in unused_antennas(module.device) if antenna.id not in excused)
