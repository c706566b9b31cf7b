"""KDB 447498 D01 v06, 4.3.2 and 7.2: simultaneous transmission with a portable antenna."""

from collections.abc import Sequence

from exposite.calc.expr import Symbol, total
from exposite.calc.formula import Formula
from exposite.rules.common.measured import NORTH_AMERICAN, SAR, SAR_LIMIT
from exposite.rules.common.records import Caveat, GroupMethod, Member, Sum, SumDetails, Term
from exposite.rules.common.sums import GREATER_OF_SAR_AND_DENSITY, SUM, measured_term, mobile_term, sar_total, term_of
from exposite.rules.common.symbols import RATIO
from exposite.rules.fcc import sar_estimate

_X = Symbol("X", "X_i")

SHARE = Formula("Estimated SAR divided by the limit", RATIO, SAR / SAR_LIMIT)
EXCLUSION_TOTAL = Formula("Sum of exclusion values, for information", Symbol("X", "X_sum"), total(_X, _X))

NOT_BY_EXCLUSION_SUM = Caveat(
    "note",
    "Some labs add the unrounded exclusion values and compare the total with N (3.0 for 1-g SAR). That is four times "
    "stricter than the KDB, so the total is shown but does not decide.",
    in_exhibit="The sum of the unrounded exclusion values is given for information only. The result is determined by "
    "the sum of the ratios.",
)


def term(member: Member) -> Term | None:
    """Returns a member's ratio in the sum: from its measurement, estimated SAR or power density, or else None."""
    if not member.source.portable:
        return mobile_term(member)
    if measured := measured_term(member):
        return measured
    if member.checks["sar-exclusion"].outcome != "pass":
        return term_of(member, "mpe")  # above 6 GHz
    estimate = sar_estimate.estimated_sar(member.source)
    share = SHARE(SAR=estimate.value, limit=NORTH_AMERICAN.limit(member.source)[0])
    caveats = (sar_estimate.FIXED_ESTIMATE,) if member.source.distance_mm > sar_estimate.UP_TO_MM else ()
    return Term(
        share.value, "sar-exclusion", evaluated=False, steps=(estimate, share), caveats=caveats, sar_w_kg=estimate.value
    )


def details(worst: Sequence[tuple[Member, Term]], radios: Sequence[Sequence[Member]]) -> SumDetails:
    """Adds the members' SAR values and their exclusion values, to show them beside the total."""
    sar = sar_total(worst)
    exclusion_values = [member.checks["sar-exclusion"].values.get("exclusion_value_unrounded") for member, _ in worst]
    if None in exclusion_values:
        return SumDetails({**sar.values, "exclusion_sum": None}, sar.steps)
    exclusion = EXCLUSION_TOTAL(X=tuple(value or 0.0 for value in exclusion_values))
    values = {**sar.values, "exclusion_sum": exclusion.value}
    if any(term.method != "sar-exclusion" for _, term in worst):  # nobody adds the value of a measured transmitter
        return SumDetails(values, sar.steps)
    return SumDetails(values, (*sar.steps, exclusion), (NOT_BY_EXCLUSION_SUM,))


METHOD = GroupMethod(
    id="sar-sum",
    title="Sum of SAR and far-field ratios",
    clause="KDB 447498 D01 v06, 4.3.2 and 7.2",
    kind="exemption",
    sums=(Sum(term, SUM),),
    needs="a SAR test exclusion, a measurement or a power density",
    about=(
        "If a combination includes a portable transmitter, the ratios of all radios are added, and the total "
        "must not exceed 1. For each radio, the band with the highest ratio is used. A portable transmitter "
        "contributes its measured SAR divided by the SAR limit. If it is excluded from SAR testing, its "
        f"estimated SAR is used instead, with x = {sar_estimate.X_1G:g} for 1-g SAR and x = "
        f"{sar_estimate.X_10G:g} for 10-g SAR. A transmitter at 20 cm or more, or above 6 GHz, contributes its "
        "power density divided by the limit.",
        sar_estimate.ESTIMATE,
        sar_estimate.BEYOND_1G,
        sar_estimate.BEYOND_10G,
        SHARE,
        SUM,
        GREATER_OF_SAR_AND_DENSITY,
        sar_estimate.FIXED_ESTIMATE,
        NOT_BY_EXCLUSION_SUM,
    ),
    needs_portable=True,
    values=("sar_sum_w_kg", "exclusion_sum"),
    details=details,
)
