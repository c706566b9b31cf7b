"""Australia: ARPANSA RPS S-1 (Rev. 1), which the Radiocommunications Equipment (General) Rules 2021 call up."""

from exposite.rules.au import fields, low_power, mpe
from exposite.rules.common.filing import DEEMED_TO_COMPLY, FilingCustoms
from exposite.rules.common.measured import W_M2, MarketLimits, SarLimits, measured_method, measured_together
from exposite.rules.common.records import RuleSet, Standard
from exposite.rules.common.statements import english
from exposite.rules.common.sums import mixed_sum, mpe_sum

SAR_LIMITS = SarLimits(
    trunk={"general": 2, "occupational": 10},
    limbs={"general": 4, "occupational": 20},
    trunk_grams=10,
    range_mhz=(0.1, 6000),
)
MEASURED = measured_method(
    "ARPANSA RPS S-1, basic restrictions and reference levels",
    MarketLimits(SAR_LIMITS, mpe.density_limit, W_M2, fields.LIMITS),
)

RPS_S1 = RuleSet(
    id="au-rps-s1",
    market="Australia",
    title="ARPANSA RPS S-1",
    edition="Radiocommunications Equipment (General) Rules 2021, Schedule 4, with ARPANSA RPS S-1 (Rev. 1) and "
    "AS/NZS 2772.2",
    standards=(
        Standard("Radiocommunications Equipment (General) Rules 2021, Schedule 4", "Human exposure requirements"),
        Standard("ARPANSA RPS S-1 (Rev. 1)", "Exposure limits, 100 kHz to 300 GHz"),
        Standard("AS/NZS 2772.2:2016", "Methods of measurement and computation"),
    ),
    summary="The limits are those of ICNIRP 2020. Neither standard could be read: the limits agree between two "
    "unrelated open-source calculators, and the low-power levels come from ARPANSA's advisory note.",
    methods=(low_power.METHOD, MEASURED, mpe.METHOD),
    group_methods=(
        measured_together(MEASURED),
        low_power.GROUP_METHOD,
        mpe_sum(mpe.METHOD.clause),
        mixed_sum("ARPANSA RPS S-1, simultaneous exposure", *low_power.TERMS),
    ),
    filing=FilingCustoms(when_exempt=DEEMED_TO_COMPLY, rule_part_pattern=r"\bAS(/NZS|/CA)? ?S?\d"),
    statements=(english("the radio frequency (RF) exposure limits of ARPANSA RPS S-1"),),
    limits_nerve_stimulation=True,
)

RULE_SETS = (RPS_S1,)
