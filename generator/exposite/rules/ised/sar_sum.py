"""RSS-102 Issue 6: the total exposure ratio of a group with a portable antenna."""

from collections.abc import Sequence

from exposite.calc.expr import Symbol
from exposite.calc.formula import Formula
from exposite.rules.common.measured import NORTH_AMERICAN
from exposite.rules.common.records import GroupMethod, Member, Sum, SumDetails, Term
from exposite.rules.common.sums import GREATER_OF_SAR_AND_DENSITY, SUM, measured_term, mobile_term, sar_total, term_of
from exposite.rules.common.symbols import RATIO
from exposite.rules.ised.sar_exemption import TABLE_11

SHARE = Formula("Contribution if exempt from SAR evaluation", RATIO, 0.25 * Symbol("ratio", "ratio_exempt"))
SHARE_ABOVE_6_GHZ = Formula("Contribution under the 1 mW exemption", RATIO, 0.1 * Symbol("ratio", "ratio_exempt"))


def term(member: Member) -> Term | None:
    """Returns what a member adds to the total, or None if it has no measurement, exemption or power density."""
    if not member.source.portable:
        return mobile_term(member)
    if measured := measured_term(member):
        return measured
    if exempt := term_of(member, "sar-exemption", must_pass=True):
        share = SHARE(ratio=exempt.ratio)
        limit_w_kg, _ = NORTH_AMERICAN.limit(member.source)
        return exempt._replace(ratio=share.value, steps=(share,), sar_w_kg=share.value * limit_w_kg)
    if exempt := term_of(member, "one-milliwatt", must_pass=True):
        share = SHARE_ABOVE_6_GHZ(ratio=exempt.ratio)
        return exempt._replace(ratio=share.value, steps=(share,))
    return None


def details(worst: Sequence[tuple[Member, Term]], radios: Sequence[Sequence[Member]]) -> SumDetails:
    """Adds the members' SAR values, to show them beside the total."""
    return SumDetails({**sar_total(worst).values, "exclusion_sum": None})


METHOD = GroupMethod(
    id="sar-sum",
    title="Total exposure ratio",
    clause="RSS-102 Issue 6, simultaneous transmission",
    kind="exemption",
    sums=(Sum(term, SUM, (TABLE_11,)),),
    needs="a SAR exemption, a measurement or a power density",
    about=(
        "If a combination includes a portable transmitter, the total exposure ratio must not exceed 1. For each "
        "radio, the band with the highest contribution is used. A transmitter with a measured SAR contributes "
        "that SAR divided by the limit. An exempt transmitter without a measurement contributes one quarter of "
        "its exemption ratio, or one tenth under the 1 mW exemption. A transmitter at 20 cm or more contributes "
        "its power density divided by the reference level.",
        SHARE,
        SHARE_ABOVE_6_GHZ,
        SUM,
        GREATER_OF_SAR_AND_DENSITY,
        TABLE_11,
    ),
    needs_portable=True,
    values=("sar_sum_w_kg", "exclusion_sum"),
    details=details,
)
