"""Builds step-by-step derivations from the same steps that produced the results."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exposite.assess.results import Assessment, GroupResult, Subject, TransmitterResult
from exposite.calc import figures
from exposite.calc.expr import Symbol
from exposite.calc.formula import Step
from exposite.calc.working import working
from exposite.device.settings import Settings
from exposite.names import anchor
from exposite.publish.content.document import Cell, Math, Strong, Table
from exposite.publish.content.ratio_decimals import ratio_decimals
from exposite.publish.sentences.conclusion import WORDS
from exposite.rules.common.records import Caveat, Check, GroupMethod, Method

HEADER = ("Step", "Formula", "With numbers", "Result")
_LEADS = {"reading": "Our reading", "unconfirmed": "Unconfirmed", "note": "Note"}


class Note(NamedTuple):
    """A caveat as it is printed: its kind, the label in front of it, and its text."""

    kind: str
    lead: str
    text: str


class MethodDerivation(NamedTuple):
    """The part of a derivation that belongs to one method. A method that does not apply has no table."""

    method: Method | GroupMethod
    outcome: str
    table: Table | None
    notes: Sequence[Note]


class Derivation(NamedTuple):
    """The derivation of one transmitter or group: the method that is shown first, and the other methods."""

    anchor: str
    title: str
    basis: str
    main: MethodDerivation
    others: Sequence[MethodDerivation]


def subject_anchor(assessment: Assessment, subject: Subject) -> str:
    """Returns the anchor of the derivation of a transmitter or group on the device page."""
    if isinstance(subject, TransmitterResult):
        antenna = () if subject.is_worst_unit else ("with", subject.placement.unit_antennas[0].id)
        return anchor(assessment.rules.id, assessment.condition.id, subject.key, *antenna)
    number = subject.group.number or next(index for index, group in enumerate(assessment.groups, 1) if group is subject)
    return anchor("sum", assessment.rules.id, assessment.condition.id, str(number))


def note(caveat: Caveat, settings: Settings) -> Note:
    """Turns a caveat into a note, which names who checked the value if the team has confirmed it."""
    if confirmation := settings.confirmation(caveat.id):
        return Note("confirmed", "Confirmed by the team", f"{caveat.text} {confirmation.sentence}")
    return Note(caveat.kind, _LEADS[caveat.kind], caveat.text)


def step_row(step: Step, decimals: int = figures.RATIO_DECIMALS, prefix: str = "") -> Sequence[Cell]:
    """Returns the table row of a step: its title, its formula, the formula with numbers, and the result.

    `decimals` is the number of decimals of the individual ratios in the step's assessment.
    """
    formula, printed = step.formula, working(step, decimals)
    numbers = Math(formula.expr, printed.figures) if formula.symbols and not isinstance(formula.expr, Symbol) else ""
    return (
        prefix + formula.title,
        Math(formula),
        numbers,
        printed.result if formula.limit is None else Strong(printed.result),
    )


def derivation(assessment: Assessment, subject: Subject, settings: Settings) -> Derivation:
    """Builds the derivation of a transmitter or group.

    The method that decides the verdict comes first. If no method passes, the one that comes nearest to a pass does.
    """
    rules = assessment.rules
    methods: Sequence[Method | GroupMethod] = (
        rules.methods if isinstance(subject, TransmitterResult) else rules.group_methods
    )
    first = subject.shown or methods[0]
    decimals = ratio_decimals(assessment)

    def derive_by(method: Method | GroupMethod) -> MethodDerivation:
        check, main = subject.checks[method.id], method is first
        rows, caveats = [], check.caveats
        if main and isinstance(subject, TransmitterResult):
            rows += [step_row(step, decimals) for step in subject.powers.steps]
            caveats += subject.declared.caveats
        if isinstance(subject, GroupResult):
            rows += term_rows(subject, method.id, assessment)
        rows += [step_row(step, decimals) for step in check.steps]
        notes = [note(caveat, settings) for caveat in caveats]
        outcome = _outcome_words(check, figures.RATIO_DECIMALS if isinstance(subject, GroupResult) else decimals)
        return MethodDerivation(method, outcome, Table("steps", HEADER, rows) if rows else None, notes)

    title = f"{subject.title}: {WORDS[subject.verdict].lower()}"
    others = [derive_by(method) for method in methods if method is not first or not subject.shown]
    return Derivation(subject_anchor(assessment, subject), title, _basis_words(subject), derive_by(first), others)


def term_rows(group: GroupResult, method: str, assessment: Assessment) -> Iterable[Sequence[Cell]]:
    """Yields the rows that show what each radio contributes to a sum."""
    decimals = ratio_decimals(assessment)
    for transmitter, term in group.shares.get(method, ()):
        yield from (step_row(step, decimals, f"{transmitter.full_label}: ") for step in term.steps)
        if not term.steps:
            source = assessment.rules.by_id[term.method].title
            yield f"Ratio of {transmitter.full_label}", source, "", figures.ratio(term.ratio, decimals)


def _basis_words(subject: Subject) -> str:
    """Returns the words after the verdict in a derivation's title: the clause, worst frequency and margin."""
    if subject.shown is None or subject.check is None:
        return "as no method applies"
    mhz = subject.check.frequency_mhz
    worst = f", worst-case frequency {figures.quantity(mhz, 'MHz')}" if mhz else ""
    lead = "under" if subject.decided_by else "as it misses"
    margin = figures.margin(subject.margin_db)
    return f"{lead} {subject.shown.clause}{worst}" + (f", margin by this method {margin}" if margin != "—" else "")


def _outcome_words(check: Check, decimals: int) -> str:
    """Returns the words that follow the name of a method and say whether it passes, fails or does not apply."""
    if check.ratio is None:
        return f"does not apply. {check.reason}"
    at_frequency = f" at {figures.quantity(check.frequency_mhz, 'MHz')}" if check.frequency_mhz else ""
    outcome = "passes" if check.outcome == "pass" else "fails"
    return f"{outcome}, with a ratio of {figures.ratio(check.ratio, decimals)}{at_frequency}."
