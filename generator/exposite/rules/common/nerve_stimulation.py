"""Below 10 MHz, most markets also limit the fields that stimulate nerves. No method here assesses that."""

from exposite.rules.common.records import Caveat, Flag
from exposite.rules.common.source import Source

BELOW_MHZ = 10

NOTE = Caveat(
    "note", "Below 10 MHz, nerve stimulation needs an assessment of its own, which this is not.", in_exhibit=""
)
FLAG = Flag("nerve-stimulation", "warning", "below 10 MHz, nerve stimulation needs an assessment of its own")


def applies(source: Source) -> bool:
    """Says whether any part of the band is low enough to stimulate nerves."""
    return source.low_mhz < BELOW_MHZ
