"""47 CFR 1.1307(b)(3)(ii)(B): the sum of exemption ratios."""

from exposite.rules.common.records import GroupMethod
from exposite.rules.common.sums import FIRST_THEN_LOWEST, SUM, first_then_lowest, mixed_sum, ratio_of

CLAUSE = "47 CFR 1.1307(b)(3)(ii)(B)"
TERMS = (ratio_of("erp-exemption"), ratio_of("sar-exemption"), ratio_of("measured"))

METHOD = GroupMethod(
    id="exemption-sum",
    title="Sum of exemption ratios",
    clause=CLAUSE,
    kind="exemption",
    sums=first_then_lowest(*TERMS),
    needs="an MPE-based or SAR-based threshold, or a measurement,",
    about=(
        "Transmitters that operate at the same time are exempt if the sum of their ratios does not exceed 1. "
        "For each radio, the band with the highest ratio is used. That ratio comes from the MPE-based "
        "exemption, the SAR-based exemption or a measurement. The 1 mW exemption cannot be used in this sum, so "
        "a transmitter below 1 mW is included like any other.",
        SUM,
        FIRST_THEN_LOWEST,
    ),
)

MIXED = mixed_sum(CLAUSE, *TERMS)
