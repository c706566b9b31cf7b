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
        "Each radio's worst band adds its ratio under the MPE-based exemption, the SAR-based exemption or a "
        "measurement. The sum has no term for the 1 mW exemption, so a source under 1 mW enters like any other.",
        SUM,
        FIRST_THEN_LOWEST,
    ),
)

MIXED = mixed_sum(CLAUSE, *TERMS)
