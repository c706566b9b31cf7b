"""Puts an exhibit together, chapter by chapter, in the order in which a reviewer looks for things."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal

from exposite.assess.results import Result, passes
from exposite.device.paperwork import Paper
from exposite.history.timeline import Timeline
from exposite.publish.content import gain_table, input_tables, product_tables, provenance
from exposite.publish.content.document import Table, lines
from exposite.publish.exhibit import basis, chargers, conclusion, cover, evaluation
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
_CATEGORIES = {
    "portable": "a portable device, which may be used less than 20 cm from a person",
    "mobile": "a mobile device, which is used at least 20 cm from any person",
    "fixed": "a fixed device, which is installed at least 20 cm from any person",
}


def exhibit(result: Result, rules: RuleSet, timeline: Timeline, revisions: cover.Revisions) -> Exhibit:
    """Builds the content of the exhibit for one device under one rule set."""
    chapters = (
        _product,
        _exposure_conditions,
        _limits_and_methods,
        _results,
        _simultaneous_transmission,
        chargers.chapter,
        _maximum_antenna_gain,
        _calculations,
        _own_sections,
        _conclusion,
        _manual_statement,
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


def _product(result: Result, rules: RuleSet) -> Chapter:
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


def _exposure_conditions(result: Result, rules: RuleSet) -> Chapter:
    yield Heading("Exposure conditions")
    yield Paragraph(
        f"The product is evaluated as {_CATEGORIES[use_of(result, rules)]}. "
        f"The limits for {evaluation.population(result, rules)} are applied.",
        introduces=True,
    )
    yield input_tables.conditions(result, rules)


def _limits_and_methods(result: Result, rules: RuleSet) -> Chapter:
    yield Heading("Limits and methods")
    for section in basis.sections(rules, list(result.under(rules)), result.settings):
        yield Heading(section.title, level=2, clause=section.clause)
        for number, block in enumerate(section.blocks, 1):
            yield block if isinstance(block, Table) else Paragraph(block, introduces=number < len(section.blocks))
        yield from _assumptions(section.caveats)


def _results(result: Result, rules: RuleSet) -> Chapter:
    squared = " For a field strength, that quotient is squared." if basis.has_field_ratios(result.under(rules)) else ""
    yield Heading("Results")
    yield Paragraph(
        "Each transmitter is evaluated at its maximum power and at the worst-case frequency of its band. The ratio is "
        "the calculated or measured value divided by the applicable limit or threshold. The requirement is met if the "
        f"ratio does not exceed 1.{squared}",
        introduces=True,
    )
    yield from evaluation.results(result, rules)
    yield evaluation.field_readings(result, rules)
    yield evaluation.without_a_method(result, rules)


def _simultaneous_transmission(result: Result, rules: RuleSet) -> Chapter:
    yield Heading("Simultaneous transmission")
    if sums := evaluation.sums(result, rules):
        yield Paragraph("The following combinations of transmitters can operate at the same time.", introduces=True)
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


def _maximum_antenna_gain(result: Result, rules: RuleSet) -> Chapter:
    gains = evaluation.maximum_gains(result, rules)
    if gains is None:
        return
    yield Heading("Maximum antenna gain")
    yield Paragraph(gain_table.about_maximum_gains(rules), introduces=True)
    yield gains
    yield from _assumptions(evaluation.radiated_readings(result, rules))


def _calculations(result: Result, rules: RuleSet) -> Chapter:
    if tables := list(evaluation.worked(result, rules)):
        yield Heading("Calculations")
        yield Paragraph(evaluation.about_derivations(result, rules), introduces=True)
        yield from tables


def _own_sections(result: Result, rules: RuleSet) -> Chapter:
    """Yields the filer's own sections, which can add to an exhibit but cannot replace any part of it."""
    for section in result.settings.exhibit_options(result.file.device.paperwork).sections or ():
        if not section.rules or rules.id in section.rules:
            yield Heading(section.heading)
            yield from _paragraphs(section.text)


def _conclusion(result: Result, rules: RuleSet) -> Chapter:
    passed = passes(result.verdict(rules))
    yield Heading("Conclusion")
    yield Paragraph(conclusion.statement(result, rules), introduces=passed)
    if passed:
        yield Paragraph("This conclusion is valid under the following conditions:", introduces=True)
        yield Bullets(conclusion.conditions(result, rules))
    yield from (Remark(label, text) for label, text in conclusion.remarks(result, rules))


def _manual_statement(result: Result, rules: RuleSet) -> Chapter:
    if statements := manual_statements(result, rules):
        yield Heading("Statement for the user manual")
        yield Paragraph("The user manual of the product must contain the following information.", introduces=True)
        yield from (Quotation(statement.text, statement.language) for statement in statements)


def _paragraphs(text: str) -> Iterator[Paragraph]:
    """Splits a user's text at its empty lines. Single line breaks are kept."""
    for part in re.split(r"\n\s*\n", text):
        if part.strip():
            yield Paragraph(lines(part.strip().split("\n")))


def _assumptions(caveats: Iterable[Caveat]) -> Iterator[Remark]:
    return (Remark("Assumption" if caveat.kind == "reading" else "Note", caveat.exhibit_text) for caveat in caveats)
