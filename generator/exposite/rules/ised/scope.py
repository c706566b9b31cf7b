"""Where the methods of RSS-102 Issue 6 begin and end."""

from exposite.rules.common.records import Flag, Mark
from exposite.rules.common.source import MOBILE_FROM_MM, Source

NERVE_STIMULATION_BELOW_MHZ = 10

AT_20_CM = Mark("reading", "The text puts exactly 20 cm on the SAR side. Labs evaluate fields there, and so do we.")
NERVE_STIMULATION = Mark("note", "Below 10 MHz, nerve stimulation needs an assessment of its own, which this is not.")

_FLAG = Flag("nerve-stimulation", "warning", "below 10 MHz, nerve stimulation needs an assessment of its own")


def at_20_cm(source: Source) -> tuple[Mark, ...]:
    return (AT_20_CM,) if source.distance_mm == MOBILE_FROM_MM else ()


def nerve_stimulation(source: Source) -> tuple[Flag, ...]:
    return (_FLAG,) if source.low_mhz < NERVE_STIMULATION_BELOW_MHZ else ()
