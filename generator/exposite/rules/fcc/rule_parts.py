"""47 CFR Parts 22, 24, 27, 90 and 96: the rule part under which a cellular band is certified."""

from exposite.rules.common.bands import BANDS, NamedBand
from exposite.rules.common.filing import FilingCustoms

# The 3GPP band numbers of each rule part.
# fmt: off
LTE = {
    "47 CFR Part 22":         (5,),
    "47 CFR Parts 22 and 90": (26,),  # Part 90 applies from 814 to 824 MHz
    "47 CFR Part 24":         (2, 25),
    "47 CFR Part 27":         (4, 7, 12, 13, 17, 30, 38, 41, 66, 70, 71, 85),
    "47 CFR Part 90":         (14,),
    "47 CFR Part 96":         (48,),
}
NR = {
    "47 CFR Part 27":         (77, 78),
}
# fmt: on

# A GSM, WCDMA or NR band has the rule part of the LTE band on the same frequencies.
_BY_FREQUENCIES = {
    (band.low_mhz, band.high_mhz): part
    for technology, parts in (("lte", LTE), ("nr", NR))
    for part, numbers in parts.items()
    for band in BANDS
    if band.technology == technology and band.number in numbers
}


def of_band(band: NamedBand) -> str:
    """Returns the rule part of a cellular band. An unlicensed band can be certified under several, so it has none."""
    return "" if band.technology == "other" else _BY_FREQUENCIES.get((band.low_mhz, band.high_mhz), "")


FILING = FilingCustoms(
    rule_part_title="Rule part",
    rule_part_pattern=r"(?i)CFR|\bFCC\b|§|^Parts?\s*\d|^\d+(\.\d|[A-Z]\b)",
    rule_part_of_band=of_band,
    rule_part_expected=True,
)
