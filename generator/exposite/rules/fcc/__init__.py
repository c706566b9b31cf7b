"""United States: three editions of the FCC's procedure over one set of limits."""

from exposite.rules.common import unused_bands
from exposite.rules.common.measured import MW_CM2, NORTH_AMERICAN, MarketLimits, measured_method, measured_together
from exposite.rules.common.records import Flag, RuleSet, Standard
from exposite.rules.common.statements import english
from exposite.rules.common.sums import mpe_sum
from exposite.rules.fcc import (
    changes,
    chargers,
    erp_exemption,
    exemption_sum,
    fields,
    low_power_60f,
    mpe,
    one_milliwatt,
    radiated_limits,
    rule_parts,
    sar_exclusion,
    sar_exemption,
    sar_sum,
)

MEASURED = measured_method(
    "47 CFR 1.1310(b), (c), (e)(1)", MarketLimits(NORTH_AMERICAN, mpe.density_limit, MW_CM2, fields.LIMITS)
)
TOGETHER = measured_together(MEASURED)
MPE_SUM = mpe_sum("47 CFR 1.1310(e)(1) and OET Bulletin 65")
STATEMENTS = (english("the FCC radio frequency (RF) exposure limits"),)
FCC_ID = ("fcc_id", "FCC ID")
CFR = (
    Standard("47 CFR 1.1310", "Exposure limits"),
    Standard("47 CFR 2.1091 and 2.1093", "Evaluation of mobile and portable devices"),
)

D04 = RuleSet(
    id="fcc-d04",
    market="United States",
    title="FCC KDB 447498 D04",
    edition="47 CFR 1.1307(b)(3), 1.1310, 2.1091 and 2.1093, with KDB 447498 D04 v01",
    standards=(
        Standard("47 CFR 1.1307(b)(3)", "Exemptions from routine evaluation"),
        *CFR,
        Standard("KDB 447498 D04 v01", "Interim general RF exposure guidance"),
    ),
    summary="The FCC's present exemptions and limits. A filing follows either D04 or D01 v06, never both.",
    methods=(one_milliwatt.METHOD, erp_exemption.METHOD, sar_exemption.METHOD, MEASURED, mpe.METHOD),
    group_methods=(TOGETHER, one_milliwatt.GROUP_METHOD, exemption_sum.METHOD, MPE_SUM, exemption_sum.MIXED),
    statements=STATEMENTS,
    identifier=FCC_ID,
    paper="us-letter",
    filing=rule_parts.FILING,
    change_pointers=changes.POINTERS,
    beyond_module_approval=changes.BEYOND_MODULE_APPROVAL,
    radiated_limits=radiated_limits.LIMITS,
    unused_bands=unused_bands.IN_NORTH_AMERICA,
    charger_guidance=chargers.GUIDANCE,
    fixed_station_window=mpe.FIXED_STATION_WINDOW,
)

D01_V06 = RuleSet(
    id="fcc-d01v06",
    market="United States",
    title="FCC KDB 447498 D01 v06",
    edition="47 CFR 1.1310, 2.1091 and 2.1093, with KDB 447498 D01 v06",
    standards=(*CFR, Standard("KDB 447498 D01 v06", "General RF exposure guidance")),
    summary="SAR test exclusion for portable devices and power density for mobile ones. As of October 2026 the FCC "
    "accepts either this procedure or D04, but not both in one filing.",
    methods=(sar_exclusion.METHOD, MEASURED, mpe.METHOD),
    group_methods=(TOGETHER, sar_sum.METHOD, MPE_SUM),
    statements=STATEMENTS,
    identifier=FCC_ID,
    paper="us-letter",
    filing=rule_parts.FILING,
    change_pointers=changes.POINTERS,
    beyond_module_approval=changes.BEYOND_MODULE_APPROVAL,
    radiated_limits=radiated_limits.LIMITS,
    unused_bands=unused_bands.IN_NORTH_AMERICA,
    charger_guidance=chargers.GUIDANCE,
    fixed_station_window=mpe.FIXED_STATION_WINDOW,
)

BEFORE_2012 = RuleSet(
    id="fcc-60f",
    market="United States",
    title="FCC 60/f (before October 2012)",
    edition="47 CFR 1.1310, 2.1091 and 2.1093, with KDB 447498 as it stood before October 2012",
    standards=(*CFR, Standard("KDB 447498, before October 2012", "RF exposure procedures")),
    summary="The superseded low-power threshold. It is here to reproduce old filings, not to make new ones.",
    methods=(low_power_60f.METHOD, MEASURED, mpe.METHOD),
    group_methods=(TOGETHER, low_power_60f.GROUP_METHOD, MPE_SUM),
    statements=STATEMENTS,
    identifier=FCC_ID,
    paper="us-letter",
    filing=rule_parts.FILING,
    change_pointers=changes.POINTERS,
    beyond_module_approval=changes.BEYOND_MODULE_APPROVAL,
    radiated_limits=radiated_limits.LIMITS,
    unused_bands=unused_bands.IN_NORTH_AMERICA,
    charger_guidance=chargers.GUIDANCE,
    fixed_station_window=mpe.FIXED_STATION_WINDOW,
    superseded=True,
    flags=(
        Flag(
            "superseded-rules",
            "warning",
            "60/f was superseded in October 2012; a new filing needs fcc-d04 or fcc-d01v06",
            in_exhibit="the 60/f threshold was superseded in October 2012",
        ),
    ),
)

RULE_SETS = (D04, D01_V06, BEFORE_2012)
