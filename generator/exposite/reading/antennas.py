"""Which of a transmitter's alternative antennas counts, and with what gain."""

from collections.abc import Sequence

from exposite.calc.figures import band, quantity
from exposite.device.model import Antenna, Transmitter
from exposite.device.quantities import Gain
from exposite.problems import quoted
from exposite.rules.common.source import Band


def gain_text(gain: Gain) -> str:
    return quantity(gain.value, gain.unit, 6)


def with_worst_antenna(transmitter: Transmitter, antennas: Sequence[Antenna]) -> Transmitter:
    """From a conducted power the highest gain is the worst. From a radiated one it is the lowest.

    Each chain of a MIMO transmitter gets such an antenna.
    """
    worst = max if transmitter.power_key == "power" else min
    options = [(antenna, gain) for antenna in antennas for gain in antenna.gains_within(transmitter.bands)]
    antenna, gain = worst(options, key=lambda option: option[1].dbi - option[0].loss_db)
    gains = (gain,) * max(1, len(transmitter.gains))
    typed = {key: value for key, value in transmitter.typed.items() if key != "loss"}
    typed["gain"] = ", ".join(map(gain_text, gains))
    if antenna.loss_db:
        typed["loss"] = quantity(antenna.loss_db, "dB", 6)
    return transmitter._replace(
        antennas=tuple(antennas), antenna=antenna, gains=gains, loss_db=antenna.loss_db, typed=typed
    )


def not_covered(transmitter: Transmitter) -> str | None:
    """What is wrong, if one of its antennas has no gain for a part of its bands."""
    for antenna in transmitter.antennas:
        for own in transmitter.bands:
            if not _covers(antenna, own):
                return (
                    f"the antenna {quoted(antenna.id)} has no gain for all of {band(*own)}, where {transmitter.id} "
                    "transmits; add the range to the antenna's `gain`, or narrow or leave out the band"
                )
    return None


def _covers(antenna: Antenna, wanted: Band) -> bool:
    from_mhz, to_mhz = wanted
    for each in antenna.gains:  # in rising order
        if each.band is None:
            return True
        low, high = each.band
        if low <= from_mhz <= high:
            if to_mhz <= high:
                return True
            from_mhz = high
    return False
