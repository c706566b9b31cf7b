"""Works out which of a module's transmitters run together in a host, and which never do."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from exposite.device.model import Simultaneous
from exposite.reading.modules import InstalledModule

_MOST_GROUPS = 64
"""Beyond this many ways to combine a module's entries, all of them are taken to run together."""


def alternatives(module: InstalledModule) -> tuple[frozenset[str], ...]:
    """Returns the largest sets of a module's transmitters that can run together, under the host's ids.

    The result is empty unless the module's file rules out some combination. A transmitter that the module's groups
    do not mention is in every set.
    """
    if not module.declares_groups:
        return ()
    index, used = module.layout, {transmitter.id for transmitter in module.transmitters()}
    member_lists = [*_declared_groups(module), *([transmitter.radio] for transmitter in module.transmitters())]
    left_out = module.left_out() & set(map(module.in_host, used))
    sets = dict.fromkeys(
        frozenset(map(module.in_host, index.transmitters(members, used))) | left_out for members in member_lists
    )
    largest = tuple(members for members in sets if not any(members < other for other in sets))
    return largest if len(largest) > 1 else ()


def groups_across_entries(module: InstalledModule, modules: Sequence[InstalledModule]) -> tuple[tuple[str, ...], ...]:
    """Returns the groups of a module's file whose members come from different entries of the host's `modules`.

    A host can list one module twice, with a different `only` each time. The groups belong to the first entry of the
    module. Two entries that use the same transmitters are two chips, of which the module's file says nothing.
    """
    entries = [other for other in modules if other.file.id == module.file.id]
    used = {entry.id: frozenset(transmitter.id for transmitter in entry.transmitters()) for entry in entries}
    if entries[0] is not module or len(set(used.values())) < 2:
        return ()
    index, groups = module.layout, {}
    for members in _declared_groups(module):
        # Each radio of the group can come from any entry that has it.
        by_radio: dict[str, dict[str, list[str]]] = {}
        for entry in entries:
            for name in members:
                if index.transmitters([name], used[entry.id]):
                    radio = index.named(name)[0].radio
                    by_radio.setdefault(radio, {}).setdefault(entry.id, []).append(entry.in_host(index.spelt(name)))
        for choice in _choices([list(names_by_entry.items()) for names_by_entry in by_radio.values()]):
            if len({used[entry_id] for entry_id, _ in choice}) > 1:
                groups[tuple(name for _, names in choice for name in names)] = True
    return tuple(groups)


def _choices(options: list[list[tuple[str, list[str]]]]) -> Iterator[Sequence[tuple[str, list[str]]]]:
    """Yields every way to take one option for each radio, or all options at once if there are too many ways."""
    if math.prod(map(len, options)) > _MOST_GROUPS:
        yield [option for radio in options for option in radio]
    else:
        yield from product(*options)


def is_one_at_a_time(module: InstalledModule) -> bool:
    """Says whether the module's file has `simultaneous: none` for all its conditions."""
    return all(simultaneous == () for simultaneous in _simultaneous_by_condition(module))


def _simultaneous_by_condition(module: InstalledModule) -> Iterator[Simultaneous]:
    """Yields the value of `simultaneous` that holds in each condition of the module's file."""
    for condition in module.device.conditions:
        yield module.device.simultaneous if condition.simultaneous is None else condition.simultaneous


def _declared_groups(module: InstalledModule) -> list[tuple[str, ...]]:
    """Returns the groups of the module's file under its own ids. Without `simultaneous`, all radios are one group."""
    all_radios = tuple(dict.fromkeys(transmitter.radio for transmitter in module.device.transmitters))
    groups = (
        group
        for listed in _simultaneous_by_condition(module)
        for group in ((all_radios,) if listed is None else listed)
    )
    return list(dict.fromkeys(groups))
