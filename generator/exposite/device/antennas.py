"""Owns everything that depends on a transmitter's antenna: gain, cable loss, radiated power and measurements.

The unit of assessment is a transmitter with one antenna. `units` turns a transmitter and its alternative antennas into
these units, and the worst unit stands for the transmitter. A new key that affects the gain belongs in this file.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import product

from exposite.calc.figures import quantity
from exposite.device.declared import conducted_maximum_dbm, declared
from exposite.device.model import Antenna, GainInRange, Measurement, Placement, Transmitter
from exposite.device.quantities import Gain, Power
from exposite.rules.common.powers import powers
from exposite.rules.common.source import Band

_MOST_COMBINATIONS = 4096
"""Beyond this many combinations of antennas, a group needs one measurement that holds for all of them."""


# Which antenna, and which of its gains, is the worst.


def with_antennas(transmitter: Transmitter, antennas: Sequence[Antenna]) -> Transmitter:
    """Gives a transmitter its alternative antennas, and the gain and loss of the worst of them.

    With a conducted power, the highest gain is the worst. With a radiated power the lowest gain is the worst, because
    it needs the most conducted power. Each chain of a MIMO transmitter gets the same antenna.
    """
    worst = max if transmitter.power_key == "power" else min
    options = [(antenna, gain) for antenna in antennas for gain in gains_within(antenna, transmitter.bands)]
    antenna, gain = worst(options, key=lambda option: option[1].dbi - option[0].loss_db)
    gains = (gain,) * max(1, len(transmitter.gains))
    typed = {key: value for key, value in transmitter.typed.items() if key != "loss"}
    typed["gain"] = ", ".join([quantity(gain.value, gain.unit, 6)] * len(gains))
    if antenna.loss_db:
        typed["loss"] = quantity(antenna.loss_db, "dB", 6)
    return transmitter._replace(
        antennas=tuple(antennas),
        antenna=antenna,
        chains=(),
        spare_antennas=(),
        gains=gains,
        loss_db=antenna.loss_db,
        typed=typed,
    )


def with_chains(transmitter: Transmitter, chains: Sequence[Antenna]) -> Transmitter:
    """Gives a transmitter the antennas that transmit together. Each enters with its worst gain, less its cable loss."""
    worst = max if transmitter.power_key == "power" else min
    gains, texts = [], []
    for chain in chains:
        gain = worst(gains_within(chain, transmitter.bands), key=lambda option: option.dbi)
        gains.append(Gain(gain.dbi - chain.loss_db, "dBi") if chain.loss_db else gain)
        less_loss = f" less {quantity(chain.loss_db, 'dB', 6)}" if chain.loss_db else ""
        texts.append(quantity(gain.value, gain.unit, 6) + less_loss)
    typed = {key: value for key, value in transmitter.typed.items() if key != "loss"} | {"gain": ", ".join(texts)}
    return transmitter._replace(
        antennas=(), antenna=None, chains=tuple(chains), spare_antennas=(), gains=tuple(gains), loss_db=0.0, typed=typed
    )


def with_same_antennas(transmitter: Transmitter) -> Transmitter:
    """Returns the transmitter with the worst gain of its antennas chosen again, as is needed after `as_conducted`."""
    if not transmitter.fitted_antennas:
        return transmitter
    fit = with_chains if transmitter.chains else with_antennas
    return fit(transmitter, transmitter.fitted_antennas)._replace(spare_antennas=transmitter.spare_antennas)


def gains_within(antenna: Antenna, bands: tuple[Band, ...]) -> list[Gain]:
    """Returns an antenna's gains in the ranges that the bands overlap, or all its gains if they overlap none."""
    overlapped = [
        gain
        for gain_band, gain in antenna.gains
        if gain_band is None or any(low <= gain_band[1] and gain_band[0] <= high for low, high in bands)
    ]
    return overlapped or [gain for _, gain in antenna.gains]


def band_without_gain(transmitter: Transmitter) -> tuple[Antenna, Band] | None:
    """Finds an antenna of the transmitter that has no gain for a part of one of its bands."""
    for antenna in transmitter.fitted_antennas:
        for band in transmitter.bands:
            if not _has_gain_throughout(antenna, band):
                return antenna, band
    return None


def _has_gain_throughout(antenna: Antenna, band: Band) -> bool:
    """Says whether the frequency ranges of an antenna's gains cover the whole of a band."""
    from_mhz, to_mhz = band
    for gain_band, _ in antenna.gains:  # They are in rising order.
        if gain_band is None:
            return True
        low, high = gain_band
        if low <= from_mhz <= high:
            if to_mhz <= high:
                return True
            from_mhz = high
    return False


def highest_gain_dbi(transmitter: Transmitter) -> float:
    """Returns the highest gain of any one of a transmitter's antennas, less its cable loss.

    Without a gain the result is minus infinity, so that any gain counts as higher.
    """
    gains = [gain.dbi - transmitter.loss_db for gain in transmitter.gains]
    for antenna in transmitter.fitted_antennas:
        gains += [gain.dbi - antenna.loss_db for gain in gains_within(antenna, transmitter.bands)]
    return max(gains, default=-math.inf)


def highest_directional_gain_dbi(transmitter: Transmitter) -> float:
    """Returns the gain of all of a transmitter's MIMO antennas together, with its strongest alternative fitted.

    Cable loss is taken off. Without MIMO, the result is that of `highest_gain_dbi`.
    """
    if (directional_dbi := declared(transmitter).gain_dbi) is None:
        return -math.inf
    return directional_dbi - max(gain.dbi for gain in transmitter.gains) + highest_gain_dbi(transmitter)


def array_gain_db(transmitter: Transmitter) -> float:
    """Returns by how much MIMO raises the gain of a transmitter's antennas, if all of them have the same gain."""
    return declared(transmitter._replace(gains=(Gain(0.0, "dBi"),) * len(transmitter.gains))).gain_dbi or 0.0


def least_loss_db(transmitter: Transmitter) -> float:
    """Returns the lowest cable loss of a transmitter's antennas, since a maximum gain must hold for each of them."""
    return min((antenna.loss_db for antenna in transmitter.antennas), default=transmitter.loss_db)


# Which measurements hold for which antenna.


def units(placement: Placement) -> list[Placement]:
    """Splits a transmitter in a condition into units: sets of alternative antennas that are assessed as one.

    Antennas for which the same measurements hold are one unit, because the worst of them stands for the others. So
    there is more than one unit only where a measurement names its antenna.
    """
    transmitter = placement.transmitter
    if len(transmitter.antennas) < 2 or not any(measurement.antennas for measurement in placement.measurements):
        return [placement]
    by_measurements: dict[tuple[Measurement, ...], list[Antenna]] = {}
    for antenna in transmitter.antennas:
        holding = tuple(
            measurement
            for measurement in placement.measurements
            if not measurement.antennas or antenna.id in measurement.antennas
        )
        by_measurements.setdefault(holding, []).append(antenna)
    return [
        placement._replace(
            transmitter=with_antennas(transmitter, antennas)._replace(antennas=transmitter.antennas),
            measurements=measurements,
            unit_antennas=tuple(antennas),
        )
        for measurements, antennas in by_measurements.items()
    ]


def made_with_unit(measurements: Sequence[Measurement], unit: Placement) -> tuple[Measurement, ...]:
    """Returns those of a group's measurements that hold for one member with the antennas of `unit`.

    These are the measurements that name one of those antennas, and those that name no antenna of that transmitter.
    """
    own, every = ({antenna.id for antenna in some} for some in (unit.unit_antennas, unit.transmitter.antennas))
    return tuple(one for one in measurements if not own or own & set(one.antennas) or every.isdisjoint(one.antennas))


def measured_with_every_antenna(
    measurements: Sequence[Measurement], members: Iterable[Transmitter], *, unnamed_holds: bool
) -> bool:
    """Says whether a group's measurements cover every combination of its members' alternative antennas.

    `unnamed_holds` says how to read a measurement that names none of a member's alternatives: as holding for all of
    them, or for none.
    """
    choices = {frozenset(antenna.id for antenna in member.antennas) for member in members if len(member.antennas) > 1}

    def covered(measurement: Measurement, choice: frozenset[str]) -> frozenset[str]:
        return choice.intersection(measurement.antennas) or (choice if unnamed_holds else frozenset())

    if any(all(covered(measurement, choice) == choice for choice in choices) for measurement in measurements):
        return True
    if math.prod(map(len, choices)) > _MOST_COMBINATIONS:
        return False
    measured = {
        combination
        for measurement in measurements
        for combination in product(*(covered(measurement, choice) for choice in choices))
    }
    return len(measured) == math.prod(map(len, choices))


# The same transmitter with another antenna.


def as_conducted(transmitter: Transmitter) -> Transmitter:
    """Returns the transmitter with its radiated power converted to a conducted power, ready for another antenna."""
    if transmitter.power_key == "power":
        return transmitter
    nominal = declared(with_uncorrelated_chains(transmitter) or transmitter)._replace(tolerance_db=None, duty=1.0)
    if _may_be_alternatives(transmitter):
        nominal = nominal._replace(gain_dbi=min(gain.dbi for gain in transmitter.gains))
    power_dbm = powers(nominal).power_dbm
    typed = {key: value for key, value in transmitter.typed.items() if key != transmitter.power_key}
    typed["power"] = f"{quantity(power_dbm, 'dBm')}, from the module's radiated figure"
    if transmitter.tolerance:
        typed["tolerance"] = quantity(transmitter.tolerance.value, "%" if transmitter.tolerance.percent else "dB")
    return transmitter._replace(power_key="power", level=Power(power_dbm, linear=False), typed=typed)


def with_spare_antennas(transmitter: Transmitter, antennas: Iterable[Antenna]) -> list[Transmitter]:
    """Returns the transmitter as it would be with antennas that it does not name, on the frequencies that they share.

    Of the antennas that share the same frequencies with it, the worst stands for the others.
    """
    by_bands: dict[tuple[Band, ...], list[Antenna]] = {}
    for antenna in antennas:
        if shared := _shared_bands(antenna, transmitter.bands):
            by_bands.setdefault(shared, []).append(antenna)
    return [_with_further_antennas(transmitter._replace(bands=bands), alike) for bands, alike in by_bands.items()]


def _with_further_antennas(transmitter: Transmitter, further: Sequence[Antenna]) -> Transmitter:
    """Returns the transmitter with the worst of some antennas that it does not name.

    A radiated power is taken to have been reached with the weakest of these and of its own antennas.
    """
    fitted = with_antennas(transmitter, further)
    if transmitter.power_key == "power" and transmitter.chains:  # It replaces only the chains that have less gain.
        gains = (Gain(max(gain.dbi, highest_gain_dbi(fitted)), "dBi") for gain in with_same_antennas(transmitter).gains)
        return fitted._replace(gains=tuple(gains), loss_db=0.0)
    if transmitter.power_key == "power":
        return fitted
    unnamed = [Antenna("", "", "", (GainInRange(None, gain),), transmitter.loss_db) for gain in transmitter.gains]
    with_all = with_antennas(transmitter, [*(transmitter.antennas or unnamed), *further])
    strict = reached_with_weakest(with_all) or with_all
    return strict._replace(antenna=strict.antenna if strict.antenna in further else fitted.antenna)


def _shared_bands(antenna: Antenna, bands: tuple[Band, ...]) -> tuple[Band, ...]:
    """Returns the parts of the bands for which an antenna has a gain. Ranges that only touch share nothing."""
    shared = set()
    for gain_band, _ in antenna.gains:
        gain_low, gain_high = gain_band or (0, math.inf)
        for low, high in bands:
            start, end = max(low, gain_low), min(high, gain_high)
            if start < end or (start == end and (low == high or gain_low == gain_high)):
                shared.add((start, end))
    return tuple(sorted(shared))


# The strict readings of what a file does not say about its antennas. Each returns None where nothing is unsaid.


def _may_be_alternatives(transmitter: Transmitter) -> bool:
    """Says whether a transmitter lists several gains without saying, by `mimo` or `chains`, that they are MIMO."""
    return len(transmitter.gains) > 1 and not transmitter.mimo and not transmitter.chains


def gains_as_alternatives(transmitter: Transmitter) -> Transmitter | None:
    """Returns the transmitter with only the worst of its listed gains, or None unless that is worse than MIMO."""
    if not _may_be_alternatives(transmitter):
        return None
    together = Gain(declared(transmitter).gain_dbi or 0.0, "dBi")
    choose = max if transmitter.power_key == "power" else min
    worst = choose((together, *transmitter.gains), key=lambda gain: gain.dbi)
    return None if worst is together else transmitter._replace(gains=(worst,))


def with_uncorrelated_chains(transmitter: Transmitter) -> Transmitter | None:
    """Returns the transmitter with `mimo: uncorrelated` if it has chains, a radiated power and no `mimo`, or None.

    Uncorrelated signals need the most conducted power to reach that radiated power.
    """
    if transmitter.power_key == "power" or len(transmitter.chains) < 2 or transmitter.mimo:
        return None
    return transmitter._replace(mimo="uncorrelated")


def reached_with_weakest(transmitter: Transmitter) -> Transmitter | None:
    """Returns the transmitter with its strongest antenna, at the power that its weakest needs for the declared EIRP.

    Returns None unless one radiated figure is given for several antennas without a justification.
    """
    if transmitter.power_key == "power" or len(transmitter.antennas) < 2 or transmitter.justification:
        return None
    conducted = Power(conducted_maximum_dbm(transmitter), linear=False)
    return with_antennas(transmitter._replace(power_key="power", level=conducted, tolerance=None), transmitter.antennas)


def without_unnamed_measurements(placement: Placement) -> Placement | None:
    """Drops the measurements that do not say which of several antennas was used. Returns None if there are none."""
    named = tuple(measurement for measurement in placement.measurements if measurement.antennas)
    if len(placement.transmitter.antennas) < 2 or named == placement.measurements:
        return None
    return placement._replace(measurements=named)
