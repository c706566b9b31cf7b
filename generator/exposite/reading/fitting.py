"""Gives a transmitter the antennas that a device file names for it."""

from collections.abc import Sequence

from exposite.calc.figures import band
from exposite.device.antennas import band_without_gain, with_antennas, with_chains
from exposite.device.model import Antenna, Transmitter
from exposite.names import normal_key
from exposite.problems import Problem, quoted
from exposite.reading.outline import Outline
from exposite.reading.yaml_tree import Location


class AntennaFitter:
    """Looks up the antennas that each transmitter names, and collects problems such as a band without a gain."""

    def __init__(self, antennas: Sequence[Antenna], outline: Outline) -> None:
        self._antennas = {normal_key(antenna.id): antenna for antenna in antennas}
        self._outline = outline
        self.problems: set[Problem] = set()

    def fit(
        self, location: Location, transmitter: Transmitter, alternatives: Sequence[str], chains: Sequence[str]
    ) -> Transmitter:
        """Returns the transmitter with the antennas that the entry at `location` names under `antenna` or `chains`.

        A problem is noted if one of them has no gain for a band of the transmitter. A chain may be named twice, for two
        antennas of the same kind.
        """
        if chains:
            transmitter = with_chains(transmitter, [self._antennas[normal_key(name)] for name in chains])
        elif alternatives:
            keys = dict.fromkeys(map(normal_key, alternatives))
            transmitter = with_antennas(transmitter, [self._antennas[key] for key in keys])
        else:
            return transmitter
        if any(map(transmitter.is_in, self._outline.rules)) and (lacking := band_without_gain(transmitter)):
            message = (
                f"the antenna {quoted(lacking[0].id)} has no gain for all of {band(*lacking[1])}, where "
                f"{transmitter.id} transmits; add the range to the antenna's `gain`, or narrow or leave out the band"
            )
            self.refuse((*location, "chains" if chains else "antenna"), message)
        return transmitter

    def refuse(self, location: Location, message: str) -> None:
        """Adds a problem at a place in the device file to `problems`. It does not raise."""
        self.problems.add(self._outline.tree.problem(location, message))
