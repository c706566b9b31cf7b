"""Builds the tables that show what a device file declares: the identity, the conditions and the transmitters."""

import re
from collections import Counter
from collections.abc import Sequence

from exposite.assess.results import Result, TransmitterResult, each_transmitter, each_version
from exposite.calc.figures import quantity
from exposite.device.model import Condition
from exposite.problems import listed
from exposite.publish.content.document import Cell, Table, lines, without_empty_columns
from exposite.publish.content.rule_parts import rule_parts
from exposite.publish.sentences.advice import length
from exposite.publish.sentences.conclusion import use_of
from exposite.rules import market_name, rule_sets
from exposite.rules.common.filing import names
from exposite.rules.common.records import RuleSet

NOT_STATED = "Not stated"
POPULATIONS = {"general": "General population (uncontrolled)", "occupational": "Occupational (controlled)"}
_POWER_NAMES = {"power": "", "eirp": " EIRP", "erp": " ERP", "field_strength": ""}


def identifiers(result: Result, rules: RuleSet | None = None) -> list[tuple[str, str]]:
    """Returns the model and the regulators' product numbers as labels with values, for one rule set or for all."""
    device = result.file.device
    keys = dict(rule_set.identifier for rule_set in ([rules] if rules else rule_sets().values()) if rule_set.identifier)
    pairs = [("Model", device.model), *sorted((label, getattr(device, key)) for key, label in keys.items())]
    return [pair for pair in pairs if pair[1]]


def missing_identifiers(result: Result, rules: RuleSet) -> list[str]:
    """Returns the labels of the identifiers that a market asks for, and that the device file does not give."""
    labels = [label for label, _ in result.file.device.paperwork.identifiers]
    return [wanted for wanted in rules.filing.required_identifiers if not any(names(label, wanted) for label in labels)]


def _is_of_another_market(label: str, rules: RuleSet) -> bool:
    return not rules.filing.owns(label) and any(other.filing.owns(label) for other in rule_sets().values())


def identity(result: Result, rules: RuleSet | None = None, more: Sequence[tuple[str, str]] = ()) -> Table:
    """Returns the table that identifies the product. The rows in `more` are added at its end."""
    device = result.file.device
    rows = [
        ("Product", device.name),
        *identifiers(result, rules),
        *(pair for pair in device.paperwork.identifiers if not (rules and _is_of_another_market(pair[0], rules))),
        ("Manufacturer", device.manufacturer),
        ("Device category", use_of(result, rules).capitalize()),
        (
            "Exposure category",
            "; ".join(dict.fromkeys(POPULATIONS[assessment.scenario.population] for assessment in result.under(rules))),
        ),
        ("Antenna spacing", "" if device.antenna_spacing_mm is None else quantity(device.antenna_spacing_mm, "mm")),
        *more,
    ]
    return Table("pairs", (), [row for row in rows if row[1]])


def transmitters_of(result: Result, rules: RuleSet | None) -> list[TransmitterResult]:
    """Returns one result for each transmitter that is assessed under `rules`, or under any rule set if it is None.

    A transmitter whose figures the host overrides in some conditions has one result for each set of figures.
    """
    return each_version(result.file.device, result.under(rules))


def conditions(result: Result, rules: RuleSet | None = None) -> Table:
    """Returns the table of the exposure conditions with their separation distances."""
    transmitters = each_transmitter(result.file.device, result.under(rules))

    def distance(condition: Condition) -> Cell:
        """Returns the separation distance of a condition, or one line for each distance if they differ."""
        by_distance: dict[float, list[str]] = {}
        for transmitter in transmitters:
            if transmitter.key not in condition.distances_mm:
                continue
            by_distance.setdefault(condition.distances_mm[transmitter.key], []).append(transmitter.label)
        if len(by_distance) == 1 and len(*by_distance.values()) == len(transmitters):
            return length(*by_distance)
        return lines([f"{listed(labels)}: {length(distance_mm)}" for distance_mm, labels in by_distance.items()])

    several = len(result.file.device.conditions) > 1
    populations = {
        assessment.condition.id: (assessment.condition, assessment.scenario.population)
        for assessment in result.under(rules)
    }
    rows = [
        (
            condition.label if several else condition.name,
            distance(condition),
            condition.body_part.capitalize(),
            "" if condition.reflection == "none" else condition.reflection.capitalize(),
            POPULATIONS[population] if any(stated.population for stated, _ in populations.values()) else "",
            condition.justification,
        )
        for condition, population in populations.values()
    ]
    return without_empty_columns(
        Table(
            "plain",
            (
                "Condition",
                "Minimum separation distance",
                "Exposure position",
                "Reflection",
                "Exposure category",
                "Justification",
            ),
            rows,
        )
    )


def as_declared(result: Result, rules: RuleSet | None = None) -> Table:
    """Returns the table of the transmitters, with their values as they were typed in the device file."""
    transmitters = transmitters_of(result, rules)
    bands_of = Counter(transmitter.radio for transmitter in result.file.device.transmitters)
    with_radios = len(bands_of) > 1 and any(bands_of[assessed.transmitter.radio] > 1 for assessed in transmitters)
    labels = {transmitter.id: transmitter.label for transmitter in result.file.device.transmitters}
    declared = {key for assessed in transmitters for key in assessed.transmitter.typed}
    rows = []
    for assessed in transmitters:
        transmitter = assessed.transmitter
        typed = {key: _typeset(text) for key, text in transmitter.typed.items()}
        # Beside the values of other transmitters, a dash would suggest that this transmitter has none.
        if "duty" in declared:
            typed.setdefault("duty", "100 %")
        if "tolerance" in declared and assessed.declared.tolerance_db:
            typed.setdefault("tolerance", "Given with the power")
        radio = transmitter.radio_label if bands_of[transmitter.radio] > 1 else labels[assessed.key]
        kind = transmitter.power_key
        rows.append(
            (
                assessed.label,
                radio if with_radios else "",
                _rule_parts(result, assessed, rules),
                typed["frequency"],
                typed[kind] + _POWER_NAMES[kind],
                *(typed.get(key, "") for key in ("tolerance", "measured_power", "duty")),
                *_antenna_cells(assessed),
                "" if rules else _markets_if_limited(result, assessed),
            )
        )
    header = (
        "Transmitter",
        "Radio",
        rules.filing.rule_part_title if rules else "Rule part",
        "Frequency",
        "Power",
        "Tune-up tolerance",
        "Measured power",
        "Duty factor",
        "Antenna",
        "Antenna gain",
        "Cable loss",
        "Only in",
    )
    return without_empty_columns(Table("wide", header, rows, caption="Declared transmitter parameters"))


def _antenna_cells(assessed: TransmitterResult) -> list[Cell]:
    """Returns the antenna, its gain and its cable loss, with one line for each antenna that is assessed by itself."""
    units = [unit.transmitter for unit in assessed.units]
    units.sort(key=lambda unit: unit.antennas.index(unit.antenna) if unit.antenna else 0)
    columns = [
        [unit.antenna.label if unit.antenna else " + ".join(chain.label for chain in unit.chains) for unit in units],
        [
            _typeset(unit.typed.get("gain", "" if unit.charger else NOT_STATED))
            + (f" ({unit.mimo or 'correlated'})" if len(unit.gains) > 1 else "")
            for unit in units
        ],
        [_typeset(unit.typed.get("loss", "")) for unit in units],
    ]
    return [lines([text or "—" for text in texts]) if units[1:] and any(texts) else texts[0] for texts in columns]


def _typeset(typed: str) -> str:
    """Gives a typed value the dashes, minus signs and micro signs that calculated values have."""
    with_ranges = re.sub(r"(?<=\d) ?- ?(?=\d)", "–", re.sub(r"(?<=dB)u(?=[VA])", "µ", typed))
    return re.sub(r"(?<![\w/])-(?=[\d.])", "−", with_ranges)


def _rule_parts(result: Result, assessed: TransmitterResult, rules: RuleSet | None) -> Cell:
    """Lists the radio rules of a transmitter in one market, or in every market in which it is assessed."""
    limited_to = assessed.transmitter.rules
    markets = [rules] if rules else [market for market in result.rule_sets if not limited_to or market.id in limited_to]
    return lines(list(dict.fromkeys(part for market in markets for part in rule_parts(assessed.transmitter, market))))


def _markets_if_limited(result: Result, assessed: TransmitterResult) -> str:
    """Names the markets of a transmitter, or returns an empty text if it is assessed in all markets."""
    device = result.file.device
    limited_to = [rules for rules in result.rule_sets if rules.id in assessed.transmitter.rules]
    return (
        ""
        if len(limited_to) == len(device.rules)
        else ", ".join(market_name(rules, device.rules) for rules in limited_to)
    )


def sources(result: Result, rules: RuleSet | None = None) -> Table | None:
    """Returns the table that lists each source with the transmitters whose values come from it."""
    by_source: dict[str, dict[str, None]] = {}
    for assessed in transmitters_of(result, rules):
        by_source.setdefault(assessed.transmitter.source, {})[assessed.label] = None
        for measurement in assessed.transmitter.measurements:
            by_source.setdefault(measurement.source, {})[f"{assessed.label} (measurement)"] = None
    rows = [(source or NOT_STATED, ", ".join(labels)) for source, labels in by_source.items()]
    return (
        Table("plain", ("Source", "Transmitters"), rows, caption="Sources of the declared values")
        if any(by_source)
        else None
    )
