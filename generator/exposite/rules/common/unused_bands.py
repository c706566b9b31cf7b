"""The bands that a market is known not to use.

These lists are general knowledge, and were not read in a band plan. They never change a verdict.
"""

from typing import NamedTuple

from exposite.rules.common.bands import NamedBand
from exposite.rules.common.source import Band


class UnusedBands(NamedTuple):
    """The cellular bands and the licence-free band of other regions, which one market does not use."""

    lte: tuple[int, ...]
    gsm: tuple[int, ...]
    licence_free_mhz: Band
    """Another region's licence-free band."""
    closed_mhz: Band
    """The part of that band in which this market allows no such radio."""

    def include(self, named_band: NamedBand | None, bands: tuple[Band, ...]) -> bool:
        """Says whether a transmitter with this band name and these frequencies is on the list.

        A transmitter without a band name must lie wholly in the licence-free band, and reach into its closed part.
        A wider range may be a cellular band that the market does use.
        """
        if named_band:
            return named_band.number in {"lte": self.lte, "gsm": self.gsm}.get(named_band.technology, ())
        (start, end), (closed_start, closed_end) = self.licence_free_mhz, self.closed_mhz
        inside = all(start <= low and high <= end for low, high in bands)
        return inside and any(low <= closed_end and closed_start <= high for low, high in bands)


IN_NORTH_AMERICA = UnusedBands(lte=(1, 3, 20, 28), gsm=(900, 1800), licence_free_mhz=(863, 870), closed_mhz=(863, 869))
IN_EUROPE = UnusedBands(
    lte=(2, 4, 5, 12, 13, 14, 17, 25, 26, 66, 71), gsm=(850, 1900), licence_free_mhz=(902, 928), closed_mhz=(902, 915)
)
