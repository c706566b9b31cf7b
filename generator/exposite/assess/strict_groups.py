"""The strict readings of what a file does not say about which transmitters run at the same time."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from exposite.assess.sources import sources_of
from exposite.assess.strict_reading import StrictReading, Unsaid, part_id, with_parts
from exposite.assess.verdicts import member_of
from exposite.assess.what_if import AddedRadios, to_pass
from exposite.device.model import Device, Group, Placement, Scenario, Transmitter
from exposite.rules.common.records import Member
from exposite.rules.common.source import Band

BandsByKind = Mapping[str, tuple[Band, ...]]
"""A transmitter's frequencies, by the kind of band that they belong to. The key "" holds those of no kind."""


def _group(placements: Iterable[Placement]) -> Group:
    """Makes a group of some transmitters, radio by radio."""
    radios: dict[str, list[str]] = {}
    for placement in placements:
        radios.setdefault(placement.transmitter.radio, []).append(placement.transmitter.id)
    return Group(tuple(radios), tuple(map(tuple, radios.values())))


def _moved_to_radio(placement: Placement, radio: str, label: str) -> Placement:
    """Moves a transmitter to another radio, so that it counts as an alternative to that radio's bands."""
    return placement._replace(transmitter=placement.transmitter._replace(radio=radio, radio_label=label))


# A transmitter that is in no group runs with every group, and with every other radio.


def with_every_group(scenario: Scenario, unsaid: Unsaid) -> StrictReading:
    """Adds the transmitters that no group names to every group, and to every radio that runs alone.

    Unless all are asked for, only the worst of these enlarged groups is kept, and only if it fails. So the time grows
    with the size of the device, and not with the number of groups times the number of such transmitters.
    """
    left_out = [placement for placement in scenario.placements if placement.grouping == "left-out"]
    if not left_out:
        return StrictReading(scenario, ())
    named = {
        placement.transmitter.id: placement for placement in scenario.placements if placement.grouping != "left-out"
    }
    # A module that runs one transmitter at a time counts as one radio, unless the host's groups name a part of it.
    taking_turns = {module.id: module.label for module in unsaid.device.modules if module.one_at_a_time}
    for placement in named.values():
        taking_turns.pop(placement.transmitter.module, None)
    left_out = [
        _moved_to_radio(placement, module, taking_turns[module])
        if (module := placement.transmitter.module) in taking_turns
        else placement
        for placement in left_out
    ]
    declared = [[band for radio in group.radios for band in radio if band in named] for group in scenario.groups]
    grouped = {band for group in declared for band in group}
    alone = _group(placement for band, placement in named.items() if band not in grouped).radios
    # A group that holds all these transmitters already needs no second test, and may have been measured.
    complete = {
        frozenset(bands)
        for bands, group in zip(declared, scenario.groups, strict=True)
        if len(group.transmitters) == len(bands) + len(left_out)
        if group.measurements
    }
    candidates = [
        [named[band] for band in bands] for bands in [*declared, *alone] or [()] if frozenset(bands) not in complete
    ]
    if not unsaid.keep_passing_groups:
        candidates = _worst_failing(scenario, candidates, left_out)
    if candidates:
        enlarged = (_group([*candidate, *left_out]) for candidate in candidates)
        scenario = scenario._replace(placements=(*named.values(), *left_out), groups=(*scenario.groups, *enlarged))
    return StrictReading(scenario, tuple(placement.transmitter for placement in left_out))


def _worst_failing(
    scenario: Scenario, candidates: Sequence[list[Placement]], left_out: Sequence[Placement]
) -> list[list[Placement]]:
    """Adds `left_out` to each candidate group, and returns the candidate that then fails by most, in a list.

    The list is empty if all of them pass.
    """
    members = {
        placement.transmitter.id: [member_of(scenario.rules, source) for source in sources_of(scenario, placement)]
        for placement in scenario.placements
    }

    def by_radio(placements: Iterable[Placement]) -> dict[str, list[Member]]:
        radios: dict[str, list[Member]] = {}
        for placement in placements:
            radios.setdefault(placement.transmitter.radio, []).extend(members[placement.transmitter.id])
        return radios

    added = AddedRadios(to_pass(scenario), by_radio(left_out))
    trials = [(added.trial_with(by_radio(candidate)), candidate) for candidate in candidates]
    failing = [(trial.spare_db, candidate) for trial, candidate in trials if not trial.ok]
    return [min(failing, key=lambda pair: pair[0])[1]] if failing else []


# Bands of different kinds run at the same time, although the file gives them one radio.

_WIFI_MHZ = (2400, 7125)
_WIFI_BANDS_MHZ = {"2.4 GHz": (2400, 2483.5), "5 GHz": (4900, 5925), "6 GHz": (5925, 7125)}
_CELLULAR_NAMES = {"NR": r"\b(nr|5g|5gnr|(nr)?n\d+)\b", "LTE": r"\b(lte|4g\b)"}


def wifi_bands(transmitter: Transmitter) -> BandsByKind:
    """Maps "2.4 GHz", "5 GHz" and "6 GHz" to a transmitter's frequencies in that Wi-Fi band, and "" to the rest."""
    if transmitter.named_band and transmitter.named_band.technology != "other":
        return {"": transmitter.bands}
    by_kind: dict[str, tuple[Band, ...]] = {}
    for low, high in transmitter.bands:
        within = _WIFI_MHZ[0] <= low and high <= _WIFI_MHZ[1]
        kinds = [kind for kind, (start, end) in _WIFI_BANDS_MHZ.items() if within and low <= end and start <= high]
        if low < high:  # A range that only touches the edge of a band is not in it.
            kinds = [kind for kind in kinds if low < _WIFI_BANDS_MHZ[kind][1] and _WIFI_BANDS_MHZ[kind][0] < high]
        else:
            kinds = kinds[:1]
        for kind in kinds or [""]:
            by_kind[kind] = (*by_kind.get(kind, ()), (low, high))
    return by_kind


def cellular_bands(transmitter: Transmitter) -> BandsByKind:
    """Returns a transmitter's frequencies under the key "LTE" or "NR", or under "" if it is neither.

    A transmitter that has a `frequency` but no `band` is recognised by its name or its id, such as `NR n77`.
    """
    band, own_id = transmitter.named_band, transmitter.id.removeprefix(transmitter.module)
    names = band.technology if band else f"{transmitter.name} {own_id}".casefold().replace("_", " ")
    return {_cellular_kind(names): transmitter.bands}


@lru_cache(maxsize=1024)
def _cellular_kind(names: str) -> str:
    """Returns "LTE" or "NR" if a text in lower case names that technology, or else ""."""
    return next((kind for kind, pattern in _CELLULAR_NAMES.items() if re.search(pattern, names)), "")


def with_kinds_together(kinds_of: Callable[[Transmitter], BandsByKind]) -> Callable[[Scenario, Unsaid], StrictReading]:
    """Makes a strict reading in which one radio transmits in several kinds of band at once, such as LTE and NR.

    `kinds_of` sorts a transmitter's frequencies by kind. The worst band of each kind enters the sums.
    """

    def read(scenario: Scenario, unsaid: Unsaid) -> StrictReading:
        bands_by_kind = {
            placement.transmitter.id: kinds_of(placement.transmitter)
            for placement in scenario.placements
            if placement.bands_may_combine
        }
        if len({kind for kinds in bands_by_kind.values() for kind in kinds if kind}) < 2:
            return StrictReading(scenario, ())
        scenario = _with_spread_radios_joined(scenario, unsaid.device, bands_by_kind)
        kinds_of_radio: dict[str, dict[str, None]] = {}
        for transmitter, *_rest in scenario.placements:
            kinds = filter(None, bands_by_kind.get(transmitter.id, ()))
            kinds_of_radio.setdefault(transmitter.radio, {}).update(dict.fromkeys(kinds))
        doubtful = [
            placement
            for placement in scenario.placements
            if len(kinds_of_radio[placement.transmitter.radio]) > 1
            if any(bands_by_kind.get(placement.transmitter.id, ()))
        ]
        if not doubtful:
            return StrictReading(scenario, ())

        parts: dict[str, list[Placement]] = {}
        of_a_kind: dict[str, dict[str, Placement]] = {}  # For each radio of the file, its parts that have a kind.
        for placement in doubtful:
            whole = placement.transmitter
            for kind, bands in bands_by_kind[whole.id].items():
                part = _part_in_one_kind_of_band(
                    placement, kind, bands, first_kind=next(iter(kinds_of_radio[whole.radio]))
                )
                parts.setdefault(whole.id, []).append(part)
                if kind:
                    of_a_kind.setdefault(whole.radio, {})[part.transmitter.id] = part
        strict = with_parts(scenario, parts)
        placements = {placement.transmitter.id: placement for placement in strict.placements}
        split_ids = {part for radio in of_a_kind.values() for part in radio}
        groups = [
            *strict.groups,
            *(_group(radio.values()) for radio in of_a_kind.values()),
            *(split for group in strict.groups if (split := _split_group(group, placements, split_ids))),
        ]
        return StrictReading(
            strict._replace(groups=tuple(groups)), tuple(placement.transmitter for placement in doubtful)
        )

    return read


def _with_spread_radios_joined(scenario: Scenario, device: Device, kinds: Mapping[str, BandsByKind]) -> Scenario:
    """Makes one radio again of a module's radio that the host has split over several entries of `modules`.

    An example is one entry with `only` the LTE bands and another with `only` the NR bands. Each group with a part of
    such a radio is added again with the whole radio. Nothing is joined if a group has the whole radio already, or if
    every entry has the same bands of it, since the entries are then separate chips.
    """
    files = {module.id: module.device_id for module in device.modules}
    spread: dict[tuple[str, str], dict[str, list[Transmitter]]] = {}  # By the module's file and radio, then by entry.
    for transmitter, *_rest in scenario.placements:
        if (entry := transmitter.module) and transmitter.id in kinds:
            radio = files[entry], transmitter.radio.removeprefix(entry)
            spread.setdefault(radio, {}).setdefault(entry, []).append(transmitter)

    for by_entry in spread.values():
        selections = {frozenset(band.id.removeprefix(entry) for band in bands) for entry, bands in by_entry.items()}
        first, *_others = whole = [band for bands in by_entry.values() for band in bands]
        ids = {band.id: None for band in whole}
        has_two_kinds = len({kind for band in ids for kind in kinds[band] if kind}) > 1
        if (
            len(selections) < 2
            or not has_two_kinds
            or any(ids.keys() <= group.transmitters for group in scenario.groups)
        ):
            continue
        placements = tuple(
            _moved_to_radio(placement, first.radio, first.radio_label) if placement.transmitter.id in ids else placement
            for placement in scenario.placements
        )
        widened = [
            Group(group.members, (*other_radios, tuple(ids)))
            for group in scenario.groups
            if not group.transmitters.isdisjoint(ids)
            if (other_radios := [radio for radio in group.radios if ids.keys().isdisjoint(radio)])
        ]
        scenario = scenario._replace(placements=placements, groups=(*scenario.groups, *widened))
    return scenario


def _part_in_one_kind_of_band(placement: Placement, kind: str, bands: tuple[Band, ...], first_kind: str) -> Placement:
    """Returns a copy of a transmitter with only its frequencies of one kind, such as its 5 GHz Wi-Fi channels.

    Every kind but the first gets a radio of its own, so that the kinds are added up.
    """
    whole = placement.transmitter
    part = whole._replace(id=part_id(whole, kind), bands=bands)
    if kind:
        part = part._replace(
            label=whole.label if bands == whole.bands and whole.named_band else f"{whole.label} ({kind})",
            radio=whole.radio if kind == first_kind else f"{whole.radio} ({kind})",
            radio_label=f"{whole.radio_label} ({kind})",
        )
    return placement._replace(transmitter=part)


def _split_group(group: Group, placements: Mapping[str, Placement], split_ids: set[str]) -> Group | None:
    """Returns a copy of a group in which each kind of band, such as LTE and NR, counts as a radio of its own.

    Returns None if no radio of the group has two kinds. A radio that runs two kinds together is not in any of its other
    bands, such as GSM, at the same time. Those bands stay in the group as the file has it. Where several radios are
    split, they stay here too, which is the safe side.
    """

    def has_two_kinds(radio: Sequence[str]) -> bool:
        return len({placements[band].transmitter.radio for band in radio if band in split_ids}) > 1

    split_radios = [radio for radio in group.radios if has_two_kinds(radio)]
    if not split_radios:
        return None
    radios: list[tuple[str, ...]] = []
    for radio in group.radios:
        if has_two_kinds(radio):
            radios += _group(placements[band] for band in radio if band in split_ids or len(split_radios) > 1).radios
        else:
            radios.append(radio)
    return Group(group.members, tuple(radios))
