"""Builds the closing page that some markets expect: the worst-case values, and a declaration to sign."""

import math
from collections.abc import Iterator, Sequence

from exposite.assess.results import RANK, Result, TransmitterResult, passes
from exposite.calc import figures
from exposite.publish.content import input_tables, provenance
from exposite.publish.content.document import Cell, Table, lines
from exposite.publish.content.ratio_decimals import ratio_decimals
from exposite.publish.exhibit import conclusion
from exposite.publish.exhibit.blocks import Block, Heading, Paragraph, Signatures
from exposite.publish.exhibit.evaluation import TransmitterInCondition
from exposite.publish.sentences.advice import length
from exposite.rules.common.far_field import W_M2_PER_MW_CM2
from exposite.rules.common.records import RuleSet

_NOT_APPLICABLE = "N/A"
_HEAD, _BODY, _LIMB, _FIELD = _EVALUATIONS = ("Head SAR", "Body SAR", "Limb SAR", "Field evaluation")
_BY_BODY_PART = {"head": _HEAD, "body": _BODY, "implant": _BODY, "extremity": _LIMB}
_ITEMS = (
    *("Worst-case transmitter", "Exposure category", "Duty factor", "Separation distance"),
    *("Worst-case value", "Limit or threshold", "Ratio", "Method", "Simultaneous transmission"),
)
_WAYS = {"exemption": "Exemption", "measured": "Measurement", "calculated": "Calculation"}
# Each row gives a quantity, the keys of its value and its limit in a check, a factor, and the unit after the factor.
_QUANTITIES = (
    ("SAR", "sar_w_kg", "limit_w_kg", 1, "W/kg"),
    ("Power density", "power_density_mw_cm2", "limit_mw_cm2", W_M2_PER_MW_CM2, "W/m²"),
    ("Electric field", "e_field_v_m", "limit_v_m", 1, "V/m"),
    ("Magnetic field", "h_field_a_m", "limit_a_m", 1, "A/m"),
    ("Output power", "compared_mw", "threshold_mw", 1, "mW"),
)


def closing_page(result: Result, rules: RuleSet) -> list[Block]:
    """Returns the blocks of the closing page, or no blocks if the market does not expect the page."""
    if not rules.filing.closing_page:
        return []
    return [
        Heading("Annex: Summary of the evaluation", numbered=False),
        Paragraph(
            "This annex collects the values that are requested with an application for certification. It is part of "
            "this report, and it does not replace any form of the regulator."
        ),
        _identity(result, rules),
        _worst_cases(result, rules),
        Paragraph(
            f"“{_NOT_APPLICABLE}” means that this type of evaluation does not apply to the product. Each column "
            "shows the transmitter with the highest ratio. A transmitter that is not exempt is shown in preference to "
            "an exempt transmitter."
        ),
        Heading("Declaration", level=2),
        *_declaration(result, rules),
    ]


def _identity(result: Result, rules: RuleSet) -> Table:
    """Returns the table that names the applicant, the product, its identifiers and the standard."""
    device = result.file.device
    rows = [
        ("Applicant", provenance.applicant(result).name),
        ("Product", device.name),
        *input_tables.identifiers(result, rules),
        *((label, text) for label, text in device.paperwork.identifiers if rules.filing.owns(label)),
        *((label, input_tables.NOT_STATED) for label in input_tables.missing_identifiers(result, rules)),
        ("Standard", rules.edition),
    ]
    return Table("cover", (), [row for row in rows if row[1]])


def _worst_cases(result: Result, rules: RuleSet) -> Table:
    """Returns the table with one column for each type of evaluation."""
    cases = [
        TransmitterInCondition(assessment, transmitter)
        for assessment in result.under(rules)
        for transmitter in assessment.transmitters
    ]
    columns = [
        _column(result, [case for case in cases if evaluation in _evaluation_types(case.transmitter)])
        for evaluation in _EVALUATIONS
    ]
    return Table(
        "plain", ("Item", *_EVALUATIONS), list(zip(_ITEMS, *columns, strict=True)), caption="Worst-case values"
    )


def _evaluation_types(transmitter: TransmitterResult) -> list[str]:
    """Returns the columns, such as "Head SAR", in which a transmitter counts.

    The quantities in its result decide. Without a SAR, density or field there, its distance and body part do.
    """
    source, values = transmitter.member.source, transmitter.check.values if transmitter.check else {}
    by_sar = [_BY_BODY_PART[source.body_part]] if values.get("sar_w_kg") is not None else []
    by_field = any(values.get(key) is not None for key in ("power_density_mw_cm2", "e_field_v_m", "h_field_a_m"))
    if by_sar or by_field:
        return [*by_sar, _FIELD] if by_field else by_sar
    return [_BY_BODY_PART[source.body_part] if source.portable else _FIELD]


def _severity(case: TransmitterInCondition) -> tuple[int, float]:
    """Returns a sort key that puts the verdict before the ratio, since ratios of different methods do not compare."""
    transmitter = case.transmitter
    ratio = transmitter.check.ratio if transmitter.check else None
    return RANK[transmitter.verdict], math.inf if ratio is None else ratio


def _column(result: Result, cases: Sequence[TransmitterInCondition]) -> list[Cell]:
    """Returns the cells of one type of evaluation, in the order of the items."""
    if not cases:
        return [_NOT_APPLICABLE] * len(_ITEMS)
    assessment, worst = max(cases, key=_severity)
    condition = f" ({assessment.condition.label})" if len(result.file.device.conditions) > 1 else ""
    return [
        worst.full_label + condition,
        input_tables.POPULATIONS[assessment.scenario.population],
        figures.quantity(100 * worst.declared.duty, "%"),
        length(worst.member.source.distance_mm),
        *_result_cells(worst, ratio_decimals(assessment)),
        _simultaneous_cell(cases),
    ]


def _result_cells(transmitter: TransmitterResult, decimals: int) -> list[Cell]:
    """Returns the cells for the value, the limit, the ratio and the method."""
    check, method = transmitter.check, transmitter.shown
    if check is None or check.ratio is None or method is None:
        return ["Not evaluated", _NOT_APPLICABLE, _NOT_APPLICABLE, "No method applies"]
    values, limits = [], []
    for name, value_key, limit_key, factor, unit in _QUANTITIES:
        value, limit = check.values.get(value_key), check.values.get(limit_key)
        if value is not None and limit is not None:
            digits = figures.digits_apart(check.ratio)
            if value_key == "compared_mw" and value == transmitter.member.source.eirp_mw:
                name = "EIRP"
            values.append(f"{name}: {figures.quantity(value * factor, unit, digits)}")
            limits.append(figures.quantity(limit * factor, unit, digits))
    way = _WAYS[method.kind] + ("" if passes(transmitter.verdict) else ", not met")
    return [lines(values), lines(limits), figures.ratio(check.ratio, decimals), f"{way} ({method.clause})"]


def _simultaneous_cell(cases: Sequence[TransmitterInCondition]) -> str:
    """Says whether any of these transmitters operates together with another, and gives the highest total."""
    groups = [
        group
        for assessment, transmitter in cases
        for group in assessment.groups
        if transmitter.key in group.group.transmitters
    ]
    totals = [group.check.ratio for group in groups if group.check and group.check.ratio is not None]
    if not groups:
        return "No"
    if len(totals) < len(groups):
        return "Yes, but not every combination could be evaluated"
    return f"Yes, with a total ratio of {figures.ratio(max(totals))}"


def _declaration(result: Result, rules: RuleSet) -> Iterator[Block]:
    """Yields the declaration with its signature lines. A draft has nothing that could be signed."""
    if conclusion.draft_reason(result, rules):
        yield Paragraph(
            "No declaration is made, because this report is a draft. The reason is given in the conclusion."
        )
        return
    yield Paragraph(
        "I have reviewed this report and take responsibility for it on behalf of the applicant. The values in this "
        "annex and in the report describe the product correctly. Under the conditions that are listed in the "
        f"conclusion, I declare the following result. {conclusion.verdict_sentence(result, rules)}",
        introduces=True,
    )
    yield Signatures([("", "", "Name and position"), ("", "", "Signature"), ("", "", "Date")])
