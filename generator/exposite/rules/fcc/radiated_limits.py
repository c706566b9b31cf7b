"""47 CFR Parts 22, 24, 27, 90 and 96: the radiated power that a device may have in a licensed band.

These are no exposure rules, and change no verdict. They were read in copies of the CFR from 2017 to 2020.
"""

from exposite.rules.common.bands import BANDS, NamedBand
from exposite.rules.common.records import Caveat, RadiatedLimit, RadiatedLimits
from exposite.rules.common.tables import Grid

HAND_HELD = Caveat(
    "reading", "The radiated power limit for hand-held devices is applied, whatever the type of the product."
)
WHOLE_CHANNEL = Caveat(
    "reading",
    "Where the rule limits the radiated power in 5 MHz or 10 MHz of bandwidth, that limit is applied to the "
    "whole channel.",
)
C_BAND = Caveat(
    "unconfirmed",
    "The radiated limit of 1 W EIRP for NR bands n77 and n78 could not be compared with the text of 47 CFR 27.50.",
    id="fcc-radiated-limit-n77",
    in_exhibit="the radiated limit of NR bands n77 and n78 (47 CFR 27.50)",
)

Rows = dict[tuple[int, ...], RadiatedLimit]
"""Radiated limits by the numbers of the bands that they hold for."""

# fmt: off
LTE: Rows = {
    (12, 17, 71, 85): RadiatedLimit(3,           "ERP",  "47 CFR 27.50(c)(10)", (HAND_HELD,)),
    (13,):            RadiatedLimit(3,           "ERP",  "47 CFR 27.50(b)(10)", (HAND_HELD,)),
    (14,):            RadiatedLimit(3,           "ERP",  "47 CFR 90.542(a)(7)", (HAND_HELD,)),
    (5, 26):          RadiatedLimit(7,           "ERP",  "47 CFR 22.913(a)"),
    (4, 66, 70):      RadiatedLimit(1,           "EIRP", "47 CFR 27.50(d)(4)"),
    (2, 25):          RadiatedLimit(2,           "EIRP", "47 CFR 24.232(c)"),
    (7, 38, 41):      RadiatedLimit(2,           "EIRP", "47 CFR 27.50(h)(2)"),
    (30,):            RadiatedLimit(0.25,        "EIRP", "47 CFR 27.50(a)(3)", (WHOLE_CHANNEL,)),
    (48,):            RadiatedLimit(10**2.3 / 1000, "EIRP", "47 CFR 96.41(b)", (WHOLE_CHANNEL,)),  # 23 dBm
}
NR: Rows = {
    (77, 78):         RadiatedLimit(1,           "EIRP", "47 CFR 27.50(j)(3), (k)(3)", (C_BAND,)),
}
# fmt: on


def _listed(band: NamedBand) -> RadiatedLimit | None:
    """Returns the limit of a band that the tables above list by its number."""
    rows = {"lte": LTE, "nr": NR}.get(band.technology, {})
    return next((limit for numbers, limit in rows.items() if band.number in numbers), None)


# A GSM, WCDMA or NR band follows the LTE band on the same frequencies.
_BY_FREQUENCIES = {(band.low_mhz, band.high_mhz): limit for band in BANDS if (limit := _listed(band))}


def of_band(band: NamedBand) -> RadiatedLimit | None:
    """Returns the radiated limit of a named band, or None if no limit is known for its frequencies."""
    return _BY_FREQUENCIES.get((band.low_mhz, band.high_mhz))


LIMITS = RadiatedLimits(
    of_band,
    about=(
        "A licensed band limits the radiated power. That is no exposure rule and changes no verdict, but the maximum "
        "antenna gain is the lesser of the two bounds. It holds while transmitting, so a duty factor gives no credit. "
        "GSM, WCDMA and other NR bands follow the LTE band on the same frequencies. For other bands, no radiated limit "
        "is considered.",
        Grid(
            "Radiated limits",
            ("Band", "Limit (W)", "Of", "Clause"),
            tuple(
                (f"{technology} {', '.join(map(str, numbers))}", limit.watts, limit.kind, limit.clause)
                for technology, rows in (("LTE", LTE), ("NR", NR))
                for numbers, limit in rows.items()
            ),
        ),
        HAND_HELD,
        WHOLE_CHANNEL,
        C_BAND,
    ),
)
