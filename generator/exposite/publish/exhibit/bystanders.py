"""Builds the chapter that shows where the distance for bystanders in the user manual comes from."""

from collections.abc import Iterator

from exposite.assess.bystanders import bystander_distance_mm
from exposite.assess.results import Assessment, Result, TransmitterResult, passes
from exposite.assess.sources import moved
from exposite.assess.verdicts import member_of
from exposite.publish.exhibit import evaluation
from exposite.publish.exhibit.blocks import Block, Heading, Paragraph
from exposite.publish.sentences.advice import length
from exposite.publish.sentences.manual import stated_mm
from exposite.rules.common.records import RuleSet


def chapter(result: Result, rules: RuleSet) -> Iterator[Block]:
    """Yields the chapter for a device that passes by the occupational limits. Other devices have none."""
    assessments = list(result.under(rules))
    occupational = [assessment for assessment in assessments if assessment.scenario.population == "occupational"]
    if not occupational or not passes(result.verdict(rules)):
        return
    yield Heading("Distance for bystanders")
    lead = "The limits for the general population apply to persons who have not been trained to control their exposure."
    least_mm = bystander_distance_mm(assessments)
    if least_mm is None:
        yield Paragraph(f"{lead} This report does not determine the distance at which these limits are met.")
        return
    distance_mm = stated_mm(least_mm)
    tables: list[Block] = []
    printed = []
    for assessment in occupational:
        rows = list(_calculated_at(assessment, distance_mm))
        values = [(row.key, row.check and row.check.values) for row in rows]
        if values not in printed:
            printed.append(values)
            tables += evaluation.ratios_of(result, assessment, rows)
    met = f"These limits are met at {length(distance_mm)} or more from each antenna"
    if any(assessment.groups for assessment in occupational):
        met += ", also during simultaneous transmission"
    shown = " The calculated exposure at this distance is given below." if tables else ""
    if tables and len(printed) < len(occupational):
        shown += " Conditions that give the same result are shown only once."
    yield Paragraph(f"{lead} {met}.{shown}", introduces=bool(tables))
    yield from tables


def _calculated_at(assessment: Assessment, distance_mm: float) -> Iterator[TransmitterResult]:
    """Yields each transmitter's result recalculated for the general population at a distance, if a method applies."""
    for transmitter in assessment.transmitters:
        source = moved(transmitter.member.source, distance_mm)._replace(population="general")
        member = member_of(assessment.rules, source)
        for method in assessment.rules.by_kind["calculated"]:
            if member.checks[method.id].ratio is not None:
                yield transmitter._replace(member=member, shown=method, other_units=())
