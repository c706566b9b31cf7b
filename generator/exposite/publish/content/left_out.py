"""Says what an assessment leaves out, where, and why: as a table for the page, and as sentences for the exhibit."""

from collections.abc import Iterator, Sequence

from exposite.assess.results import Result, passes
from exposite.device.coverage import EmptyCell
from exposite.device.model import Antenna, Device, Module, NotAssessed, Transmitter
from exposite.problems import listed
from exposite.publish.content.document import Table
from exposite.rules import market_name, rule_sets
from exposite.rules.common.records import RuleSet

_MOST_NAMES = 40
_STAND_INS = {
    "not-in-condition": "Other transmitters of the same radio cover these frequencies there.",
    "other-rules": "The same radio has other bands for this market.",
    "condition-not-in-market": "The market has a similar condition of its own.",
}


def table(result: Result) -> Table | None:
    """Returns the table of everything that is not assessed somewhere, or None if the file leaves nothing out."""
    device = result.file.device
    places: dict[tuple[str, str], list[tuple[str, str]]] = {}  # By label and reason: the rule sets and conditions.
    asked = {
        (question.assumption, question.rules.id, question.condition.id, transmitter_id)
        for question in result.open_questions()
        for transmitter_id in (*question.transmitters, "")
    }
    for cell in result.empty_cells:
        places.setdefault((_label(cell), _reason_text(result, cell, asked)), []).append(
            (cell.rules.id, cell.condition.id)
        )
    for entry in (entry for entry in device.not_assessed if entry.kind == "bands"):
        scenarios = ((scenario.rules.id, scenario.condition.id) for scenario in device.scenarios)
        if holding := [place for place in scenarios if entry.holds_in(*place)]:
            places[f"The bands of {entry.label} at the same time", _reason(entry)] = holding

    labels: dict[tuple[str, str], list[str]] = {}
    for (label, why), where in places.items():
        labels.setdefault((_markets_and_conditions(device, where), why), []).append(label)
    rows = [(listed(names, most=_MOST_NAMES), where, why) for (where, why), names in labels.items()]
    for module in (module for module in device.modules if module.left_off):
        names = listed([transmitter.label for transmitter in module.left_off], most=_MOST_NAMES)
        rows.append((names, "Everywhere", f"The product leaves this part of the module {module.product} switched off."))
    return Table("plain", ("Not assessed", "Where", "Why"), rows) if rows else None


def _label(cell: EmptyCell) -> str:
    """Names the transmitter, antenna or condition that is left out."""
    if isinstance(cell.subject, Transmitter):
        return cell.subject.label
    return f"{'Antenna' if isinstance(cell.subject, Antenna) else 'Condition'} {cell.subject.label}"


def _reason_text(result: Result, cell: EmptyCell, asked: set[tuple[str, str, str, str]]) -> str:
    """Says why something is left out. If the file gives no reason, it says whether the pass depends on it."""
    if isinstance(cell.excuse, NotAssessed):
        return _reason(cell.excuse)
    if cell.excuse:
        return _STAND_INS[cell.kind] if cell.excuse == "stand-in" else "The band is not used in this market."
    transmitter_id = cell.subject.id if isinstance(cell.subject, Transmitter) else ""
    if (cell.kind, cell.rules.id, cell.condition.id, transmitter_id) in asked:
        return "The file does not say why. This is an open question, because the pass depends on it."
    if passes(result.verdict(cell.rules)) and not result.open_questions(cell.rules):
        return "The file does not say why, but the device would pass if this were included."
    return "The file does not say why."


def _reason(entry: NotAssessed) -> str:
    """Returns the reason of a `not_assessed` entry as one paragraph that ends with a full stop."""
    reason = " ".join(entry.because.split())
    return reason if reason[-1] in ".!?。" else f"{reason}."


def _markets_and_conditions(device: Device, places: Sequence[tuple[str, str]]) -> str:
    """Words pairs of a rule set and a condition as "market: conditions", or as "Everywhere" if all are meant."""
    by_rules: dict[str, list[str]] = {}
    for rules, condition in places:
        by_rules.setdefault(rules, []).append(condition)
    markets_by_conditions: dict[str, list[str]] = {}
    for rules, ids in by_rules.items():
        conditions = _condition_names(device, rules, ids)
        markets_by_conditions.setdefault(conditions, []).append(market_name(rule_sets()[rules], device.rules))
    parts = []
    for conditions, markets in markets_by_conditions.items():
        in_all_markets = len(markets) == len(device.rules)
        parts.append(": ".join(filter(None, ["" if in_all_markets else ", ".join(markets), conditions])))
    return "; ".join(parts) or "Everywhere"


def _condition_names(device: Device, rules: str, ids: Sequence[str]) -> str:
    """Names some conditions, or returns an empty text if they include all conditions of the rule set."""
    if all(condition.id in ids for condition in device.conditions if condition.is_in(rules)):
        return ""
    return ", ".join(condition.label for condition in device.conditions if condition.id in ids)


def conditions_of_the_pass(result: Result, rules: RuleSet) -> Iterator[str]:
    """Yields a sentence for each thing that an exhibit does not evaluate because the applicant rules it out."""
    device = result.file.device
    for module in device.modules:
        if names := [transmitter.label for transmitter in _left_off(module, rules)]:
            yield (
                f"The following transmitters of the module {module.product} are disabled in this product and are not "
                f"evaluated: {listed(names, most=_MOST_NAMES)}."
            )
    cells_of: dict[NotAssessed, list[EmptyCell]] = {}
    for cell in result.empty_cells:
        if cell.rules is rules and isinstance(cell.excuse, NotAssessed):
            cells_of.setdefault(cell.excuse, []).append(cell)
    for entry in device.not_assessed:
        if entry.kind == "bands" and (not entry.rules or rules.id in entry.rules):
            where = _in_conditions(device, rules, entry.conditions)
            statement = f"The bands of {entry.label} do not transmit at the same time{where}."
        elif cells := cells_of.get(entry):
            statement = _not_evaluated(device, rules, entry, cells)
        else:
            continue
        yield f"{statement} The applicant gives this reason: “{_reason(entry)}”"


def _left_off(module: Module, rules: RuleSet) -> list[Transmitter]:
    """Returns the transmitters that a host leaves off, of those that the module has for one market."""
    editions = [other.id for other in rule_sets().values() if other.market == rules.market]
    return [transmitter for transmitter in module.left_off if any(map(transmitter.is_in, editions))]


def _not_evaluated(device: Device, rules: RuleSet, entry: NotAssessed, cells: Sequence[EmptyCell]) -> str:
    """Words what one `not_assessed` entry leaves out of an exhibit, as in "LTE is not evaluated in this report."."""
    if entry.kind == "condition":
        return f"The exposure condition “{entry.label}” is not evaluated in this report."
    conditions_of: dict[str, list[str]] = {}
    for cell in cells:
        conditions_of.setdefault(
            f"“{cell.subject.label}”" if entry.kind == "antenna" else cell.subject.label, []
        ).append(cell.condition.id)
    labels_by_place: dict[str, list[str]] = {}
    for label, ids in conditions_of.items():
        labels_by_place.setdefault(_in_conditions(device, rules, ids) or " in this report", []).append(label)
    lead = "The antenna " if entry.kind == "antenna" else ""
    return " ".join(
        f"{lead}{listed(labels, most=_MOST_NAMES)} {'are' if labels[1:] else 'is'} not evaluated{where}."
        for where, labels in labels_by_place.items()
    )


def _in_conditions(device: Device, rules: RuleSet, ids: Sequence[str]) -> str:
    """Returns the words " in the exposure condition “X”", or an empty text if all conditions are meant."""
    if not ids or not _condition_names(device, rules.id, ids):
        return ""
    names = [f"“{condition.label}”" for condition in device.conditions if condition.id in ids]
    return f" in the exposure condition{'s' if names[1:] else ''} {', '.join(names)}"
