"""Canada: RSS-102 Issue 6."""

from exposite.rules.common import unused_bands
from exposite.rules.common.filing import FilingCustoms
from exposite.rules.common.measured import NORTH_AMERICAN, W_M2, MarketLimits, measured_method, measured_together
from exposite.rules.common.records import RuleSet, Standard
from exposite.rules.common.statements import english
from exposite.rules.common.sums import mpe_sum
from exposite.rules.ised import eirp_exemption, fields, mpe, one_milliwatt, sar_exemption, sar_sum
from exposite.rules.ised import scope as scope
from exposite.rules.ised.statement import FRENCH

MEASURED = measured_method(
    "RSS-102 Issue 6, exposure limits", MarketLimits(NORTH_AMERICAN, mpe.density_limit, W_M2, fields.LIMITS)
)

ISSUE_6 = RuleSet(
    id="ised-issue6",
    market="Canada",
    title="ISED RSS-102 Issue 6",
    edition="RSS-102 Issue 6",
    standards=(Standard("RSS-102 Issue 6", "RF exposure compliance of radiocommunication apparatus"),),
    summary="The only issue that ISED has accepted since 15 December 2024. The standard itself could not be read: the "
    "values here were seen in lab reports, except those marked unconfirmed.",
    methods=(sar_exemption.METHOD, one_milliwatt.METHOD, eirp_exemption.METHOD, MEASURED, mpe.METHOD),
    group_methods=(
        measured_together(MEASURED),
        sar_sum.METHOD,
        eirp_exemption.GROUP_METHOD,
        mpe_sum(mpe.METHOD.clause),
    ),
    statements=(english("the radio frequency (RF) exposure limits of ISED RSS-102"), FRENCH),
    identifier=("ised_id", "IC"),
    paper="us-letter",
    filing=FilingCustoms(
        rule_part_expected=True,
        rule_part_pattern=r"(?i)\b(RSS|CNR)[- ]?(\d|Gen)",
        required_identifiers=("HVIN", "PMN"),
        optional_identifiers=("FVIN", "HMN"),
        closing_page=True,
    ),
    limits_nerve_stimulation=True,
    unused_bands=unused_bands.IN_NORTH_AMERICA,
)

RULE_SETS = (ISSUE_6,)
