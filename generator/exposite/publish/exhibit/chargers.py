"""Builds the chapter that lists a market's conditions for filing a wireless charger."""

from collections.abc import Iterator

from exposite.assess.chargers import chargers
from exposite.assess.results import Result
from exposite.publish.content.document import Cell, Strong, Table
from exposite.publish.exhibit.blocks import Block, Heading, Paragraph, Remark
from exposite.rules.common.chargers import ChargerCondition
from exposite.rules.common.records import RuleSet


def chapter(result: Result, rules: RuleSet) -> Iterator[Block]:
    """Yields a table of the conditions for each coil. Without a charger or such conditions, there is no chapter."""
    guidance = rules.charger_guidance
    coils = [(assessment, charger) for assessment in result.under(rules) for charger in chargers(assessment)]
    if guidance is None or not coils:
        return
    yield Heading("Wireless power transfer")
    yield Paragraph(
        f"Under {guidance.clause}, a wireless charger can be filed without a prior inquiry if it meets all of the "
        "following conditions. By signing this report, the applicant confirms each condition for which no value is "
        "given.",
        introduces=True,
    )
    for assessment, (coil, conditions) in coils:
        where = f" ({assessment.condition.label})" if len(result.file.device.conditions) > 1 else ""
        rows = [(condition.requirement, *_product_and_result(condition)) for condition in conditions]
        caption = f"Conditions of {guidance.document} for {coil.label}{where}"
        yield Table("plain", ("Condition", "This product", "Result"), rows, caption=caption)

    answers = [condition.is_met for _, charger in coils for condition in charger.conditions if condition.product]
    if False in answers:
        yield Paragraph("Not all conditions are met, so an inquiry is required before filing.")
    elif None in answers:
        yield Paragraph("Without the missing values, it has not been shown that all conditions are met.")
    else:
        yield Paragraph("All conditions are met, so no inquiry is required.")
    for caveat in guidance.caveats:
        if confirmation := result.settings.confirmation(caveat.id):
            yield Remark("Note", f"The table includes {caveat.in_exhibit}. {confirmation.sentence}")
        else:
            text = f"The table includes {caveat.in_exhibit}. This has not been verified against the published text."
            yield Remark("Unconfirmed value", text)


def _product_and_result(condition: ChargerCondition) -> tuple[Cell, Cell]:
    """Returns the cells "This product" and "Result" for one condition.

    A condition for which the file has no figure counts as met, on the applicant's statement.
    """
    if not condition.product:
        return "Stated by the applicant", "Met"
    if condition.is_met is None:
        return condition.product, Strong("Not shown")
    return condition.product, "Met" if condition.is_met else Strong("Not met")
