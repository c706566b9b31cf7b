"""Puts an exhibit together, chapter by chapter, in the order in which a reviewer looks for things."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal

from exposite.assess.results import Result, passes
from exposite.calc.figures import quantity
from exposite.device.paperwork import Paper
from exposite.history.timeline import Timeline
from exposite.publish.content import input_tables, product_tables, provenance
from exposite.publish.content.document import Table, lines
from exposite.publish.exhibit import basis, bystanders, chargers, conclusion, cover, evaluation, maximum_gains
from exposite.publish.exhibit.blocks import (
    Block,
    Bullets,
    Exhibit,
    Figures,
    Heading,
    Paragraph,
    Picture,
    Quotation,
    Remark,
)
from exposite.publish.exhibit.closing_page import closing_page
from exposite.publish.sentences.conclusion import use_of
from exposite.publish.sentences.manual import manual_statements
from exposite.rules.common.records import Caveat, RuleSet

Chapter = Iterator[Block | None]
"""The blocks of a chapter. None stands for a table that this device does not need."""

_PAPERS: Mapping[Paper, Literal["us-letter", "a4"]] = {"letter": "us-letter", "a4": "a4"}
_RESULTS, _CONCLUSION, _MANUAL_STATEMENT = _CLAIMS = ("Results", "Conclusion", "Statement for the user manual")


def exhibit(result: Result, rules: RuleSet, timeline: Timeline, revisions: cover.Revisions) -> Exhibit:
    """Builds the content of the exhibit for one device under one rule set."""
    chapters = (
        _product_chapter,
        _exposure_conditions_chapter,
        _limits_and_methods_chapter,
        _results_chapter,
        _simultaneous_transmission_chapter,
        bystanders.chapter,
        chargers.chapter,
        maximum_gains.chapter,
        _calculations_chapter,
        _own_sections,
        _conclusion_chapter,
        _manual_statement_chapter,
    )
    body: list[Block] = [Heading("Revision history", numbered=False), cover.revision_table(result, revisions)]
    body += [block for chapter in chapters for block in chapter(result, rules) if block]
    options = result.settings.exhibit_options(result.file.device.paperwork)
    return Exhibit(
        cover=cover.cover(result, rules, timeline, revisions),
        body=body,
        closing_page=closing_page(result, rules),
        header=cover.page_header(result, rules, revisions),
        footer=options.footer,
        fingerprint=result.fingerprint,
        draft=bool(conclusion.draft_reason(result, rules)),
        paper=_PAPERS[options.paper] if options.paper else rules.paper,
        date=cover.file_date(result, timeline, revisions),
    )


def _product_chapter(result: Result, rules: RuleSet) -> Chapter:
    device = result.file.device
    yield Heading("Product description")
    yield from _paragraphs(device.description)
    yield Paragraph(
        "This evaluation is based on the following values, which the applicant has declared.", introduces=True
    )
    yield product_tables.modules(result, rules)
    yield product_tables.antennas(result, rules)
    yield input_tables.as_declared(result, rules)
    yield product_tables.overrides(result, rules)
    yield evaluation.justifications(result, rules)
    yield evaluation.sources(result, rules)
    if device.figures:
        figures = zip(provenance.figure_names(result), result.file.images, device.figures, strict=True)
        yield Figures([Picture(name, image.data, figure.caption) for name, image, figure in figures])
    if device.notes:
        yield Heading("Notes", level=2)
        yield from _paragraphs(device.notes)


def _exposure_conditions_chapter(result: Result, rules: RuleSet) -> Chapter:
    yield Heading("Exposure conditions")
    yield Paragraph(
        f"{_category_sentence(result, rules)} The limits for {evaluation.population(result, rules)} are applied.",
        introduces=True,
    )
    yield input_tables.conditions(result, rules)


def _category_sentence(result: Result, rules: RuleSet) -> str:
    """Says whether the product is portable, mobile or fixed, and why."""
    use = use_of(result, rules)
    sources = [assessed.member.source for assessment in result.under(rules) for assessed in assessment.transmitters]
    lead = f"The product is evaluated as a {use} device"
    if use == "portable":
        sentence = f"{lead}, because it may be used less than 20 cm from a person."
        if not all(source.portable for source in sources):
            sentence += " Where the separation distance is 20 cm or more, the methods for mobile devices are used."
        return sentence
    if rules.charger_guidance and any(source.portable for source in sources):
        return (
            f"{lead}. Under {rules.charger_guidance.document}, this category applies to a wireless charger from a "
            f"separation distance of {quantity(rules.charger_guidance.mobile_from_mm / 10, 'cm')}."
        )
    return f"{lead}, because it is {'installed' if use == 'fixed' else 'used'} 20 cm or more from any person."


def _limits_and_methods_chapter(result: Result, rules: RuleSet) -> Chapter:
    yield Heading("Limits and methods")
    assessments = [*result.under(rules), *maximum_gains.with_maximum_gains(result, rules)]
    for section in basis.sections(rules, assessments, result.settings):
        yield Heading(section.title, level=2, clause=section.clause)
        for number, block in enumerate(section.blocks, 1):
            yield block if isinstance(block, Table) else Paragraph(block, introduces=number < len(section.blocks))
        yield from _caveat_remarks(section.caveats)


def _results_chapter(result: Result, rules: RuleSet) -> Chapter:
    squared = (
        " For an electric or magnetic field, the ratio is the square of that quotient."
        if basis.has_field_ratios(result.under(rules))
        else ""
    )
    yield Heading(_RESULTS)
    yield Paragraph(
        "Each transmitter is evaluated at its maximum power and at the worst-case frequency of its band. The ratio is "
        "the calculated or measured value divided by the applicable limit or threshold. The requirement is met if the "
        f"ratio does not exceed 1.{squared}",
        introduces=True,
    )
    yield from evaluation.results(result, rules)
    yield evaluation.field_readings(result, rules)
    yield evaluation.without_a_method(result, rules)


def _simultaneous_transmission_chapter(result: Result, rules: RuleSet) -> Chapter:
    yield Heading("Simultaneous transmission")
    if sums := evaluation.sums(result, rules):
        yield Paragraph(_about_sums(result, rules), introduces=True)
        yield from sums
    else:
        yield Paragraph(conclusion.without_sums(result, rules))
    yield evaluation.measured_together(result, rules)
    if further_ratios := evaluation.further_ratios(result, rules):
        yield Paragraph(
            "For the following transmitters, the sum uses a different method than the individual result does. The "
            "ratios that enter the sum are given below.",
            introduces=True,
        )
        yield from further_ratios


def _about_sums(result: Result, rules: RuleSet) -> str:
    sentence = "The following combinations of transmitters can operate at the same time."
    groups = (group for assessment in result.under(rules) for group in assessment.groups)
    if any(contribution.term.steps for group in groups for contribution in basis.contributions(group)):
        sentence += (
            " The ratio that a transmitter contributes to a sum can differ from the ratio in its individual result. "
            "The section “Calculations” shows how it is derived."
        )
    return sentence


def _calculations_chapter(result: Result, rules: RuleSet) -> Chapter:
    if tables := list(evaluation.worked(result, rules)):
        yield Heading("Calculations")
        yield Paragraph(evaluation.about_derivations(result, rules), introduces=True)
        yield from tables


def _own_sections(result: Result, rules: RuleSet) -> Chapter:
    """Yields the filer's own sections, which can add to an exhibit but cannot replace any part of it."""
    for section in result.settings.exhibit_options(result.file.device.paperwork).sections or ():
        if not section.rules or rules.id in section.rules:
            is_ambiguous = section.heading.casefold().rstrip("s") in {claim.casefold().rstrip("s") for claim in _CLAIMS}
            yield Heading(f"{section.heading} (added by the applicant)" if is_ambiguous else section.heading)
            yield from _paragraphs(section.text)


def _conclusion_chapter(result: Result, rules: RuleSet) -> Chapter:
    yield Heading(_CONCLUSION)
    if not passes(result.verdict(rules)):
        missing = "Compliance has not been demonstrated in the following cases:"
        yield Paragraph(f"{conclusion.verdict_sentence(result, rules)} {missing}", introduces=True)
        yield Bullets(conclusion.failures(result, rules))
    else:
        yield Paragraph(conclusion.statement(result, rules))
        yield Paragraph("This conclusion is valid under the following conditions:", introduces=True)
        yield Bullets(conclusion.conditions(result, rules))
    yield from (Remark(label, text) for label, text in conclusion.remarks(result, rules))


def _manual_statement_chapter(result: Result, rules: RuleSet) -> Chapter:
    if statements := manual_statements(result, rules):
        manual = "integration manual of the module" if result.file.device.kind == "module" else "user manual"
        yield Heading(_MANUAL_STATEMENT)
        yield Paragraph(f"The {manual} must contain the following information.", introduces=True)
        yield from (Quotation(lines(statement.paragraphs), statement.language) for statement in statements)


def _paragraphs(text: str) -> Iterator[Paragraph]:
    """Splits a user's text at its empty lines. Single line breaks are kept."""
    for part in re.split(r"\n\s*\n", text):
        if part.strip():
            yield Paragraph(lines(part.strip().split("\n")))


def _caveat_remarks(caveats: Iterable[Caveat]) -> Iterator[Remark]:
    """Turns caveats into remarks that are labelled "Assumption" or "Note"."""
    return (Remark("Assumption" if caveat.kind == "reading" else "Note", caveat.exhibit_text) for caveat in caveats)
