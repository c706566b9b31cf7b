"""Writes the texts that go with exported exhibits: the statements for the user manual, and advice to the filer."""

from collections.abc import Iterator, Sequence

from exposite.assess.results import Result, passes
from exposite.problems import listed
from exposite.publish.content import input_tables, provenance
from exposite.publish.content.rule_parts import rule_parts
from exposite.publish.sentences.manual import manual_statements, unused_own_statements
from exposite.rules.common.records import RuleSet


def why_a_draft(result: Result, rules: RuleSet) -> str:
    """Says in a few words why an exhibit is a draft, or returns an empty text if it is not."""
    if not passes(result.verdict(rules)):
        return "the device does not pass in this market"
    return "the pass depends on an open question" if result.open_questions(rules) else ""


def manual_statements_text(result: Result) -> str:
    """Returns the statements of all markets and languages as plain text, with one paragraph on each line."""
    product = ", ".join(filter(None, [result.file.device.name, result.file.device.model]))
    paragraphs = [
        f"RF exposure statements for the user manual: {product}",
        "Copy the statements for each market in which the product is sold. Do not shorten any distance.",
    ]
    if result.file.device.conditions[1:] and any(rules.statements[1:] for rules in result.rule_sets):
        paragraphs.append("Translate the names of conditions and transmitters wherever a statement is not in English.")
    for rules in result.rule_sets:
        heading = f"{rules.market} ({rules.title})"
        paragraphs.append(f"{heading}\n{'-' * len(heading)}")
        statements = manual_statements(result, rules)
        if not statements:
            paragraphs.append("There is no statement, because the product does not pass in this market.")
        elif reason := why_a_draft(result, rules):
            paragraphs.append(f"DRAFT: Do not publish this statement yet, because {reason}.")
        paragraphs += ["\n".join([f"{statement.language_name}:", *statement.paragraphs]) for statement in statements]
    paragraphs.append(f"Input fingerprint (SHA-256): {result.fingerprint}")
    return "\n\n".join(paragraphs) + "\n"


def warnings(result: Result, rule_sets: Sequence[RuleSet]) -> Iterator[str]:
    """Yields a warning for each statement of the filer's own that could not be printed."""
    for rules in rule_sets:
        for language, reason in unused_own_statements(result, rules):
            statement = f"your `manual_statement` for {rules.id} ({language})"
            yield f"{result.file.path}: {statement} is not printed, because {reason}"


def missing_particulars(result: Result, rule_sets: Sequence[RuleSet]) -> Iterator[str]:
    """Yields a note for each thing that a reviewer will ask for, and that the device file does not give."""
    path = result.file.path
    if not result.file.device.paperwork.report.date:
        yield (
            f"{path}: the cover says “Working copy”, because there is no date of issue. When the report is final, add "
            "`report: {date: YYYY-MM-DD}`."
        )
    if empty := _missing_on_cover(result, rule_sets):
        yield f"{path}: reviewers expect the cover to name the applicant and the product. Add {listed(empty)}."
    for rules in rule_sets:
        if missing := input_tables.missing_identifiers(result, rules):
            example = ", ".join(f"{label}: ..." for label in missing)
            wanted = " and ".join(missing)
            yield f"{path}: reviewers in {rules.market} ask for the {wanted}. Add `identifiers: {{{example}}}`."
    conditions = result.file.device.conditions
    if conditions[1:] and (unnamed := [condition.id for condition in conditions if not condition.name]):
        yield (
            f"{path}: the exhibit and the statement for the user manual print the id of a condition that has no name. "
            f"Add a `name`, such as `name: On a desk`, to these conditions: {listed(unnamed)}."
        )
    labels = {
        transmitter.id: transmitter.label + (" (in the module's file)" if transmitter.module else "")
        for transmitter in result.file.device.transmitters
    }
    without_rule_part = {
        labels[assessed.key]: None
        for rules in rule_sets
        if rules.filing.rule_part_expected
        for assessed in input_tables.transmitters_of(result, rules)
        if not rule_parts(assessed.transmitter, rules)
    }
    if without_rule_part:
        yield (
            f"{path}: reviewers ask for the radio rules under which each transmitter is certified. Add "
            f"`rule_parts` to: {listed(list(without_rule_part))}."
        )


def _missing_on_cover(result: Result, rule_sets: Sequence[RuleSet]) -> list[str]:
    """Lists the keys to add for the applicant, the model and each market's certification number."""
    keys = dict.fromkeys(["model", *(rules.identifier[0] for rules in rule_sets if rules.identifier)])
    missing = [f"`{key}`" for key in keys if not getattr(result.file.device, key)]
    return missing if provenance.applicant(result).name else ["`applicant: {name: ...}`", *missing]
