"""Builds the sums for transmitters that run together, and the term that each member adds.

No member is ever dropped from a sum, however small its term is.
"""

from collections.abc import Callable, Sequence

from exposite.calc.expr import Symbol, greatest_of, sqrt, total
from exposite.calc.formula import Formula
from exposite.rules.common.records import About, Caveat, GroupMethod, Member, Sum, SumDetails, Term
from exposite.rules.common.symbols import MW_TO_DBM, RATIO

EACH_RATIO = Symbol("ratios", "ratio_i")
SUM = Formula("Sum of ratios", Symbol("total", "total"), total(EACH_RATIO, EACH_RATIO), limit=1)

GREATEST_RATIO = Formula("Greatest ratio", RATIO, greatest_of(EACH_RATIO), limit=1)

_r = Symbol("r", "r_i", "cm", rounds_up=True)
_P, _EIRP = Symbol("P", "P_i", "mW"), Symbol("EIRP", "EIRP_i", "mW")
_sar = Symbol("SAR", "SAR_i", "W/kg")
SAR_TOTAL = Formula("Sum of SAR", Symbol("SAR", "SAR", "W/kg"), total(_sar, _sar))
_squares = Symbol("squares", "Q", "cm²")
SQUARED_DISTANCES = Formula("Sum of the squared safe distances", _squares, total(_r**2, _r))
SAFE_DISTANCE = Formula("Combined safe distance", Symbol("r", "r_safe", "cm"), sqrt(_squares), rounding="up")
COMBINED_POWER = Formula("Combined power", Symbol("P", "P", "mW"), total(_P, _P), also=MW_TO_DBM)
COMBINED_EIRP = Formula("Combined EIRP", Symbol("EIRP", "EIRP", "mW"), total(_EIRP, _EIRP), also=MW_TO_DBM)

GREATER_OF_SAR_AND_DENSITY = Caveat(
    "reading",
    "If the SAR of a transmitter at 20 cm or more has been measured, the higher of its SAR ratio and its "
    "power density ratio is used in the sum.",
)
FIRST_THEN_LOWEST = Caveat(
    "reading",
    "Each member enters with the first method that it passes, as labs present it. If that total is above 1, each "
    "enters with its lowest ratio instead.",
    in_exhibit="Each transmitter contributes the ratio of the first method whose requirement it meets. If this total "
    "exceeds 1, the lowest ratio of each transmitter is used instead.",
)
_LOWEST_INSTEAD = Caveat(
    "note",
    "By the first method that each passes, the sum is not met: each enters with its lowest ratio.",
    in_exhibit="",
)


def term_of(member: Member, method: str, *, must_pass: bool = False) -> Term | None:
    """Returns a member's ratio by one method as a term, or None if the method does not apply to it."""
    check = member.checks[method]
    if check.ratio is None or (must_pass and check.outcome != "pass"):
        return None
    term = Term(check.ratio, method, method in ("measured", "mpe"))
    return _highest_term(term, check.field_term, check.partial_term) if method == "measured" else term


def ratio_of(method: str) -> Callable[[Member], Term | None]:
    """Returns a function that gives any member's term by one method."""
    return lambda member: term_of(member, method)


def plain_sum(method: str, title: str, clause: str, needs: str, reading: Caveat) -> GroupMethod:
    """Builds a group method that adds the members' ratios under one exemption."""
    return GroupMethod(
        id="exemption-sum",
        title=title,
        clause=clause,
        kind="exemption",
        sums=(Sum(ratio_of(method), SUM, (reading,)),),
        needs=needs,
        about=(
            "For transmitters that operate at the same time, the sum of the ratios must not exceed 1. For each "
            "radio, the band with the highest ratio is used.",
            SUM,
            reading,
        ),
    )


def first_then_lowest(*terms: Callable[[Member], Term | None], caveats: tuple[Caveat, ...] = ()) -> tuple[Sum, Sum]:
    """Builds two sums: one of each member's first passing term, and one of each member's lowest term.

    `terms` are given in the order in which labs try them.
    """

    def first(member: Member) -> Term | None:
        for term_for in terms:
            term = term_for(member)
            if term and member.checks[term.method].outcome == "pass":
                return term
        return None

    caveats += (FIRST_THEN_LOWEST,)
    return Sum(first, SUM, caveats), Sum(lowest_of(*terms), SUM, (*caveats, _LOWEST_INSTEAD))


LOW_POWER_ADDED = Caveat(
    "reading",
    "In the sum, a transmitter contributes either its power divided by the exclusion level or its measured "
    "SAR divided by the SAR limit.",
)


def low_power_sum(clause: str, *terms: Callable[[Member], Term | None]) -> GroupMethod:
    """Builds the group method that adds low-power ratios and measured SAR."""
    return GroupMethod(
        id="exemption-sum",
        title="Sum of low-power ratios",
        clause=clause,
        kind="exemption",
        sums=first_then_lowest(*terms, caveats=(LOW_POWER_ADDED,)),
        needs="a low-power ratio or a measured SAR",
        about=(
            "For transmitters that operate at the same time, the sum of the ratios must not exceed 1. For each "
            "radio, the band with the highest ratio is used.",
            SUM,
            LOW_POWER_ADDED,
            FIRST_THEN_LOWEST,
        ),
    )


def lowest_of(*terms: Callable[[Member], Term | None]) -> Callable[[Member], Term | None]:
    """Returns a function that gives the lowest of the terms that a member has."""

    def lowest(member: Member) -> Term | None:
        least = None
        for term_for in terms:
            term = term_for(member)
            if term and (least is None or term.ratio < least.ratio):
                least = term
        return least

    return lowest


def density_term(member: Member) -> Term | None:
    """Returns a member's far-field ratio. A measured density or field replaces the calculated one."""
    if not member.source.measured:
        return term_of(member, "mpe")
    measured = member.checks["measured"]
    term = measured.field_term or term_of(member, "mpe")
    return term and _highest_term(term, measured.partial_term)


def _highest_term(term: Term, *others: Term | None) -> Term:
    """Returns the term with the highest ratio, or the first on a tie."""
    return max((term, *filter(None, others)), key=lambda candidate: candidate.ratio)


def measured_term(member: Member) -> Term | None:
    """Returns a member's measured ratio of any kind, with its SAR if that was measured."""
    term = term_of(member, "measured")
    return term and term._replace(sar_w_kg=member.checks["measured"].values.get("sar_w_kg"))


def measured_sar_term(member: Member) -> Term | None:
    """Returns a member's measured ratio if its SAR was measured. A density alone belongs in the far-field sum."""
    if "sar_w_kg" not in member.checks["measured"].values:
        return None
    return term_of(member, "measured")


def mobile_term(member: Member) -> Term | None:
    """Returns what a member at 20 cm or more adds to a SAR sum: the higher of its density and measured ratios."""
    density, measured = density_term(member), measured_term(member)
    if density and measured and measured.ratio > density.ratio:
        return measured._replace(caveats=(GREATER_OF_SAR_AND_DENSITY,))
    return density


def sar_total(worst: Sequence[tuple[Member, Term]]) -> SumDetails:
    """Adds the SAR values behind the terms of a sum, to show them beside it."""
    sars = tuple(term.sar_w_kg for _, term in worst if term.sar_w_kg is not None)
    if not sars:
        return SumDetails({"sar_sum_w_kg": 0.0})
    step = SAR_TOTAL(SAR=sars)
    return SumDetails({"sar_sum_w_kg": step.value}, (step,))


def _combined_safe_distance(worst: Sequence[tuple[Member, Term]], radios: Sequence[Sequence[Member]]) -> SumDetails:
    """Works out a group's combined safe distance, power and EIRP, unless a member's exposure was measured."""
    calculated = [[member.checks["mpe"].values.get("safe_distance_cm") for member in radio] for radio in radios]
    terms = (density_term(member) for radio in radios for member in radio)
    if any(term and term.method == "measured" for term in terms):  # a measurement holds at its own distance only
        return SumDetails({"safe_distance_cm": None})
    squares = SQUARED_DISTANCES(r=tuple(max(filter(None, distances)) for distances in calculated))
    distance = SAFE_DISTANCE(squares=squares.value)
    power = COMBINED_POWER(P=tuple(member.source.power_mw for member, _ in worst))
    eirp = COMBINED_EIRP(EIRP=tuple(member.source.eirp_mw or 0.0 for member, _ in worst))
    values = {"safe_distance_cm": distance.value, "power_dbm": power.converted, "eirp_dbm": eirp.converted}
    return SumDetails(values, (power, eirp, squares, distance))


def mpe_sum(clause: str) -> GroupMethod:
    """Builds the group method that adds the members' far-field ratios."""
    about: About = (
        "For transmitters that operate at the same time, the sum of the ratios must not exceed 1. Each ratio is "
        "calculated at the frequency and the distance of its transmitter. For each radio, the band with the "
        "highest ratio is used. A measured value is used in place of a calculated one. The combined safe "
        "distance is the distance at which the sum is 1. Safe distances are rounded up.",
        SUM,
        SQUARED_DISTANCES,
        SAFE_DISTANCE,
    )
    return GroupMethod(
        id="mpe-sum",
        title="Sum of far-field ratios",
        clause=clause,
        kind="calculated",
        sums=(Sum(density_term, SUM),),
        needs="a power density or measured fields",
        about=about,
        values=("safe_distance_cm", "power_dbm", "eirp_dbm"),
        details=_combined_safe_distance,
    )


NEAR_AND_FAR = Caveat(
    "reading",
    "A power density that is calculated at 20 cm or more counts as evaluated exposure, and can be added to the "
    "exemption ratios of other transmitters.",
)


def mixed_sum(clause: str, *exemption_terms: Callable[[Member], Term | None]) -> GroupMethod:
    """Builds the group method that adds exemption ratios and far-field ratios in one sum.

    `exemption_terms` are the terms of the market's sum of exemption ratios.
    """

    def far_term(member: Member) -> Term | None:
        return None if member.source.portable else density_term(member)

    return GroupMethod(
        id="mixed-sum",
        title="Sum for near and far antennas",
        clause=clause,
        kind="calculated",
        sums=(Sum(lowest_of(*exemption_terms, far_term), SUM, (NEAR_AND_FAR,)),),
        needs="an exemption ratio, a measurement or, at 20 cm or more, a power density",
        about=(
            "This sum applies if a transmitter is closer than 20 cm or has no far-field ratio. The total must not "
            "exceed 1. Each transmitter contributes the lowest of its available ratios: from an exemption, from a "
            "measurement or, at 20 cm or more, from its power density. For each radio, the band with the highest "
            "contribution is used.",
            SUM,
            NEAR_AND_FAR,
        ),
        needs_portable=True,
        stands_in_for="mpe-sum",
    )
