"""Our reading of where RSS-102 Issue 6 changes from SAR to fields."""

from exposite.rules.common.records import Caveat
from exposite.rules.common.source import MOBILE_FROM_MM, Source

AT_20_CM = Caveat(
    "reading",
    "By its wording, RSS-102 applies the SAR rules at exactly 20 cm. Labs apply the field reference levels at that "
    "distance, and Exposite does the same.",
    in_exhibit="A transmitter at exactly 20 cm is treated like a transmitter at a greater distance, so the field "
    "reference levels and their exemption apply.",
)


def at_20_cm(source: Source) -> tuple[Caveat, ...]:
    """Returns our reading of the rule as a caveat if a source is at exactly 20 cm, and otherwise no caveat."""
    return (AT_20_CM,) if source.distance_mm == MOBILE_FROM_MM else ()
