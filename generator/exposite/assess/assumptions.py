"""What a file can leave unsaid, and the strict reading of each.

To add one, write a function that gives a scenario as that reading has it, and list it in ASSUMPTIONS.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from exposite.device.declared import conducted_maximum_dbm, declared
from exposite.device.model import Group, Measurement, Placement, Scenario, Transmitter
from exposite.device.quantities import Duty, FieldStrength, Gain, Power, Tolerance
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.powers import AVERAGING_S
from exposite.rules.common.symbols import SPEED_OF_LIGHT_M_MHZ

PART = "\n"
"""Stands between a transmitter's id and the name of a part that a reading splits off. No id holds it."""


class StrictReading(NamedTuple):
    scenario: Scenario
    doubtful: tuple[Transmitter, ...]
    """The transmitters that the assumption is about, as the file has them. With none, the scenario is unchanged."""


class Assumption(NamedTuple):
    id: str
    unsaid: str
    strictly: str
    """Completes "If ..., it does not pass"."""
    remedy: str
    """The line to write. `{id}` stands for the first transmitter that it is about, and `{rules}` for the rule set."""
    in_exhibit: str
    """Completes "It is not established ...", for a reader who does not have the file."""
    read_strictly: Callable[[Scenario], StrictReading]
    has_figure: bool = True


def _each(change: Callable[[Transmitter], Transmitter | None]) -> Callable[[Scenario], StrictReading]:
    """A reading that changes single transmitters. `change` gives None for one that it is not about."""

    def read(scenario: Scenario) -> StrictReading:
        strict = {
            placement.transmitter.id: changed
            for placement in scenario.placements
            if (changed := change(placement.transmitter))
        }
        if not strict:
            return StrictReading(scenario, ())
        doubtful = [placement.transmitter for placement in scenario.placements if placement.transmitter.id in strict]
        rises = {
            transmitter.id: strict[transmitter.id].duty.factor / transmitter.duty.factor for transmitter in doubtful
        }
        placements = tuple(
            placement._replace(
                transmitter=strict.get(placement.transmitter.id, placement.transmitter),
                measurements=_at_higher_duty(placement.measurements, rises.get(placement.transmitter.id, 1)),
            )
            for placement in scenario.placements
        )
        groups = tuple(
            group._replace(
                measurements=_at_higher_duty(group.measurements, max(rises.get(band, 1) for band in group.transmitters))
            )
            for group in scenario.groups
        )
        return StrictReading(scenario._replace(placements=placements, groups=groups), tuple(doubtful))

    return read


def _at_higher_duty(measurements: tuple[Measurement, ...], rise: float) -> tuple[Measurement, ...]:
    """A result without the duty factor of its test was scaled to the declared one, so it rises with that."""
    return tuple(
        measurement if measurement.result.duty else measurement._replace(result=measurement.result.times(rise))
        for measurement in measurements
    )


def _group(placements: Iterable[Placement]) -> Group:
    radios: dict[str, list[str]] = {}
    for placement in placements:
        radios.setdefault(placement.transmitter.radio, []).append(placement.transmitter.id)
    return Group(tuple(radios), tuple(map(tuple, radios.values())))


# Which transmitters there are, and which run together.


def _in_the_whole_market(scenario: Scenario) -> StrictReading:
    if scenario.widened is None:
        return StrictReading(scenario, ())
    present = {placement.transmitter.id for placement in scenario.placements}
    absent = (
        placement.transmitter for placement in scenario.widened.placements if placement.transmitter.id not in present
    )
    return StrictReading(scenario.widened, tuple(absent))


def _with_every_group(scenario: Scenario) -> StrictReading:
    left_out = [each for each in scenario.placements if each.grouping == "left-out"]
    if not left_out:
        return StrictReading(scenario, ())
    placed = {each.transmitter.id: each for each in scenario.placements if each.grouping != "left-out"}
    declared_groups = [[band for radio in group.radios for band in radio] for group in scenario.groups]
    grouped = {band for group in declared_groups for band in group}
    alone = _group(each for key, each in placed.items() if key not in grouped).radios
    groups = [
        _group([*(placed[band] for band in group if band in placed), *left_out])
        for group in [*declared_groups, *alone] or [()]
    ]
    measured = [group for group in scenario.groups if group.measurements]  # each holds for exactly its own members
    groups = [
        *measured,
        *(group for group in groups if all(group.transmitters != each.transmitters for each in measured)),
    ]
    strict = scenario._replace(groups=tuple(group for group in groups if len(group.radios) > 1))
    return StrictReading(strict, tuple(each.transmitter for each in left_out))


_WIFI_MHZ = (2400, 7125)
_WIFI_BANDS_MHZ = {"2.4 GHz": (2400, 2483.5), "5 GHz": (4900, 5925), "6 GHz": (5925, 7125)}


def _by_wifi_band(placement: Placement) -> dict[str, Placement]:
    """A transmitter as one for each Wi-Fi band that it reaches into, each with a radio of its own."""
    transmitter, parts = placement.transmitter, {}
    in_range = [(low, high) for low, high in transmitter.bands if _WIFI_MHZ[0] <= low and high <= _WIFI_MHZ[1]]
    for name, (start, end) in _WIFI_BANDS_MHZ.items():
        if any(low < end and start < high for low, high in in_range):
            part = transmitter._replace(
                id=f"{transmitter.id}{PART}{name}",
                label=f"{transmitter.label} at {name}",
                radio=f"{transmitter.radio} at {name}",
                radio_label=f"{transmitter.radio_label} at {name}",
            )
            parts[name] = placement._replace(transmitter=part)
    return parts


def _all_wifi_bands_at_once(scenario: Scenario) -> StrictReading:
    parts = {each.transmitter.id: _by_wifi_band(each) for each in scenario.placements if each.bands_may_combine}
    if not parts:
        return StrictReading(scenario, ())
    bands_of: dict[str, set[str]] = {}
    for each in scenario.placements:
        bands_of.setdefault(each.transmitter.radio, set()).update(parts.get(each.transmitter.id, ()))

    strict: dict[str, list[Placement]] = {}
    split_radios: dict[str, list[Placement]] = {}
    doubtful = []
    for each in scenario.placements:
        transmitter = each.transmitter
        strict[transmitter.id] = [each]
        if len(bands_of[transmitter.radio]) > 1 and parts.get(transmitter.id):
            strict[transmitter.id] = list(parts[transmitter.id].values())
            split_radios.setdefault(transmitter.radio, []).extend(strict[transmitter.id])
            doubtful.append(transmitter)
    if not doubtful:
        return StrictReading(scenario, ())

    groups = [_group(placements) for placements in split_radios.values()]
    for group in scenario.groups:
        split = _group(part for radio in group.radios for band in radio for part in strict[band])
        groups.append(group if split.transmitters == group.transmitters else split)
    placements = tuple(part for each in strict.values() for part in each)
    return StrictReading(scenario._replace(placements=placements, groups=tuple(groups)), tuple(doubtful))


# What a single transmitter sends.


def _gains_as_alternatives(transmitter: Transmitter) -> Transmitter | None:
    """Where that is worse than transmitting together. From a radiated power, the lowest gain is the worst."""
    if len(transmitter.gains) < 2 or transmitter.mimo:
        return None
    together = Gain(declared(transmitter).gain_dbi or 0.0, "dBi")
    choose = max if transmitter.power_key == "power" else min
    worst = choose((together, *transmitter.gains), key=lambda gain: gain.dbi)
    return None if worst is together else transmitter._replace(gains=(worst,))


def _always_on(transmitter: Transmitter) -> Transmitter | None:
    if transmitter.duty.factor == 1 or transmitter.duty.period_s or transmitter.justification:
        return None
    return transmitter._replace(duty=Duty(1.0))


def _in_the_worst_six_minutes(transmitter: Transmitter) -> Transmitter | None:
    """Six minutes can hold one burst more than their share. Under 3.6 s a period adds less than 1 % by that."""
    duty = transmitter.duty
    if transmitter.justification or not (duty.on_s and duty.period_s and 3.6 < duty.period_s < AVERAGING_S):
        return None
    periods, rest_s = divmod(AVERAGING_S, duty.period_s)
    factor = (periods * duty.on_s + min(duty.on_s, rest_s)) / AVERAGING_S
    return transmitter._replace(duty=duty._replace(factor=factor)) if factor > duty.factor * 1.001 else None


def excess_db(transmitter: Transmitter) -> float:
    """How far the measured power is above the conducted tune-up maximum."""
    if transmitter.measured_power is None:
        return 0.0
    excess = transmitter.measured_power.dbm - conducted_maximum_dbm(transmitter)
    return excess if excess > 1e-9 else 0.0


def _as_measured(transmitter: Transmitter) -> Transmitter | None:
    if not (excess := excess_db(transmitter)):
        return None
    if transmitter.power_key != "power" and not transmitter.gains:  # the two powers then give the gain
        return transmitter._replace(gains=(Gain(-excess, "dBi"),), loss_db=0.0)
    return transmitter._replace(tolerance=Tolerance((declared(transmitter).tolerance_db or 0) + excess, percent=False))


def _read_with_the_weakest_antenna(transmitter: Transmitter) -> Transmitter | None:
    """The conducted power that this needs then goes into the strongest."""
    if transmitter.power_key != "field_strength" or len(transmitter.antennas) < 2 or transmitter.justification:
        return None
    options = [
        (gain, antenna.loss_db) for antenna in transmitter.antennas for gain in antenna.gains_within(transmitter.bands)
    ]
    gain, loss_db = max(options, key=lambda option: option[0].dbi - option[1])
    conducted = Power(conducted_maximum_dbm(transmitter), linear=False)
    return transmitter._replace(power_key="power", level=conducted, tolerance=None, gains=(gain,), loss_db=loss_db)


_ANY_POWER = Power(100, linear=False)


def _of_unknown_power(transmitter: Transmitter) -> Transmitter | None:
    low_mhz, level = transmitter.bands[0][0], transmitter.level
    if not isinstance(level, FieldStrength) or low_mhz >= nerve_stimulation.BELOW_MHZ or transmitter.justification:
        return None
    if level.distance_mm >= 1000 * SPEED_OF_LIGHT_M_MHZ / (2 * math.pi * low_mhz):
        return None
    return transmitter._replace(power_key="eirp", level=_ANY_POWER)


# In the order in which they are applied: first which transmitters there are, last which of them run together.
ASSUMPTIONS = (
    Assumption(
        id="other-rules",
        unsaid="its `rules` leave it out here, though the product may have it in this market",
        strictly="it counts here too",
        remedy="add {rules} to its `rules`; for a module, add this market and its bands to the module's file",
        in_exhibit="whether it also transmits in this market",
        read_strictly=_in_the_whole_market,
    ),
    Assumption(
        id="gain-list",
        unsaid="it has a list of gains without `mimo`",
        strictly="they are alternative antennas",
        remedy="write `mimo: correlated` or `mimo: uncorrelated` if they transmit together, or else list them under "
        "`antennas` and write `antenna: [first, second]`",
        in_exhibit="whether its antennas transmit together or are alternatives",
        read_strictly=_each(_gains_as_alternatives),
    ),
    Assumption(
        id="measured-power",
        unsaid="its measured power is above its tune-up maximum",
        strictly="the measured power holds",
        remedy="correct `measured_power`, or raise the power or its `tolerance`",
        in_exhibit="whether its tune-up maximum or its higher measured power holds",
        read_strictly=_each(_as_measured),
    ),
    Assumption(
        id="duty-period",
        unsaid="its duty factor has no period",
        strictly="it transmits for six minutes on end",
        remedy="write its on-time and period, as in `duty: 2 ms / 8 ms`, or say in `justification:` why it holds",
        in_exhibit="over what period its duty factor holds",
        read_strictly=_each(_always_on),
    ),
    Assumption(
        id="duty-window",
        unsaid="the period of its duty factor does not divide six minutes",
        strictly="the worst six minutes count",
        remedy="write its longest on-time in six minutes, as in `duty: 40 s / 6 min`, or say in `justification:` why "
        "the average holds",
        in_exhibit="whether its duty factor holds in every six minutes",
        read_strictly=_each(_in_the_worst_six_minutes),
    ),
    Assumption(
        id="near-field-reading",
        unsaid="its field strength was read inside λ/2π, below 10 MHz",
        strictly="that says nothing of its power",
        remedy="write the source's `power:` instead, or say in `justification:` why the reading holds",
        in_exhibit="what its power is, since its field strength was read in the near field",
        read_strictly=_each(_of_unknown_power),
        has_figure=False,
    ),
    Assumption(
        id="reading-antenna",
        unsaid="it has one field strength reading and several alternative antennas",
        strictly="the reading was made with the weakest and the strongest is fitted",
        remedy="write its conducted `power:` instead, or say in `justification:` that it is the highest reading",
        in_exhibit="with which of its antennas its field strength was read",
        read_strictly=_each(_read_with_the_weakest_antenna),
    ),
    Assumption(
        id="in-no-group",
        unsaid="it is in no group of `simultaneous`",
        strictly="it runs with every group and every other radio",
        remedy="add it to the groups that it runs with, or add the group `[{id}]` if it runs alone",
        in_exhibit="which other transmitters operate at the same time",
        read_strictly=_with_every_group,
    ),
    Assumption(
        id="dual-band",
        unsaid="one radio has several Wi-Fi bands, and the file that describes it has no `simultaneous` key",
        strictly="they transmit at the same time",
        remedy="give each band a `radio` of its own if they do, or else add `simultaneous:` to that file, with "
        "the groups or `none`",
        in_exhibit="whether the Wi-Fi bands transmit at the same time",
        read_strictly=_all_wifi_bands_at_once,
    ),
)
