"""Builds the tables of an exhibit that hold the declared values, the results and the worked calculations."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from exposite.assess.antenna_gain import radiated_bound
from exposite.assess.results import Assessment, GroupResult, Result, Subject, TransmitterResult
from exposite.calc.figures import quantity
from exposite.device.model import Measurement
from exposite.publish.content import derivations, gain_table, input_tables, result_tables
from exposite.publish.content.document import Badge, Table, lines, without_empty_columns
from exposite.publish.content.input_tables import transmitters_of
from exposite.publish.content.ratio_decimals import ratio_decimals
from exposite.publish.exhibit import basis
from exposite.rules.common.records import Caveat, RuleSet

MOST_DERIVATIONS = 200
"""This many calculations fill about 100 pages. Typst needs about 2 MB of memory for each calculation."""
_POPULATIONS = {
    "general": "general population (uncontrolled) exposure",
    "occupational": "occupational (controlled) exposure",
}


class TransmitterInCondition(NamedTuple):
    """The result of a transmitter, with the assessment of the exposure condition that it belongs to."""

    assessment: Assessment
    transmitter: TransmitterResult


def population(result: Result, rules: RuleSet) -> str:
    """Names the exposed populations, to complete the sentence "The limits for ... are applied"."""
    return " and for ".join(
        dict.fromkeys(_POPULATIONS[assessment.scenario.population] for assessment in result.under(rules))
    )


def sources(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of sources, without the row for values that have no stated source."""
    table = input_tables.sources(result, rules)
    return table and replace(table, rows=[row for row in table.rows if row[0] != input_tables.NOT_STATED])


def justifications(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of the justifications that the device file gives for its transmitters."""
    by_text: dict[str, list[str]] = {}
    for transmitter in transmitters_of(result, rules):
        if transmitter.transmitter.justification:
            by_text.setdefault(transmitter.transmitter.justification, []).append(transmitter.label)
    rows = [(", ".join(labels), text) for text, labels in by_text.items()]
    caption = "Justification of the declared values"
    return Table("plain", ("Transmitter", "Justification"), rows, caption=caption) if rows else None


def _for_exhibit(table: Table, condition: str, *, verdicts: bool = True) -> Table:
    """Returns a result table of the site without its margins and remarks, and with `condition` in its caption.

    The margin is for the team only, and the conclusion states the remarks. Without `verdicts`, that column goes too.
    """
    left_out = [result_tables.MARGIN] if verdicts else [result_tables.MARGIN, result_tables.RESULT]
    keep = [index for index, title in enumerate(table.header) if title not in left_out]
    rows = [[*row[:-1], _verdict_alone(row[-1])] for row in table.rows]
    return Table(
        table.kind,
        [table.header[index] for index in keep],
        [[row[index] for index in keep] for row in rows],
        "".join(table.align[index] for index in keep),
        " · ".join(filter(None, [condition, table.caption])),
    )


def _verdict_alone(cell: object) -> Badge:
    """Returns the badge of a verdict cell, without the remarks below it."""
    assert isinstance(cell, tuple) and isinstance(cell[0], Badge)
    return cell[0]


def _condition(result: Result, assessment: Assessment) -> str:
    """Returns the name of the exposure condition, or an empty text if the device has only one."""
    return assessment.condition.label if len(result.file.device.conditions) > 1 else ""


def results(result: Result, rules: RuleSet) -> Iterator[Table]:
    """Yields one result table for each exposure condition and method."""
    for assessment in result.under(rules):
        for table in result_tables.results(assessment, result.settings):
            yield _for_exhibit(table, _condition(result, assessment))


def further_ratios(result: Result, rules: RuleSet) -> list[Table]:
    """Returns tables of the ratios that enter a sum but appear in no result table."""
    return [
        table
        for assessment in result.under(rules)
        for table in ratios_of(result, assessment, basis.for_sums_only(assessment))
    ]


def ratios_of(result: Result, assessment: Assessment, transmitters: Sequence[TransmitterResult]) -> list[Table]:
    """Returns result tables without verdicts, for ratios that are not the transmitters' own results."""
    tables = result_tables.results(assessment._replace(transmitters=tuple(transmitters)), result.settings)
    return [_for_exhibit(table, _condition(result, assessment), verdicts=False) for table in tables]


def sums(result: Result, rules: RuleSet) -> list[Table]:
    """Returns one table of the sums for simultaneous transmission for each exposure condition."""
    return [
        _for_exhibit(result_tables.sums(assessment, result.settings), _condition(result, assessment))
        for assessment in result.under(rules)
        if assessment.groups
    ]


def ratios_and_sums_of(result: Result, assessment: Assessment) -> Iterator[Table]:
    """Yields the tables of an additional assessment: the ratios of its transmitters, and then its sums."""
    yield from ratios_of(result, assessment, assessment.transmitters)
    if assessment.groups:
        yield _for_exhibit(result_tables.sums(assessment, result.settings), _condition(result, assessment))


def measured_together(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of measurements that were made with several transmitters operating together."""
    rows = [
        (
            group.label,
            _condition(result, assessment),
            _antennas(group, measurement),
            lines(_as_measured(measurement)),
            measurement.source,
        )
        for assessment in result.under(rules)
        for group in assessment.groups
        for measurement in group.group.measurements
    ]
    header = ("Simultaneous transmission", "Condition", "Antenna", "Measured value", "Source")
    return (
        without_empty_columns(Table("plain", header, rows, caption="Measurements with simultaneous transmission"))
        if rows
        else None
    )


def _antennas(group: GroupResult, measurement: Measurement) -> str:
    """Names the antennas that a group was measured with, if the measurement states them."""
    labels = {antenna.id: antenna.label for member in group.transmitters for antenna in member.transmitter.antennas}
    return ", ".join(labels.get(antenna_id, antenna_id) for antenna_id in measurement.antennas)


def field_readings(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of the single field measurements of each transmitter that has more than one, or None."""
    several = len(result.file.device.conditions) > 1
    rows = []
    for assessment in result.under(rules):
        for unit in (unit for transmitter in assessment.transmitters for unit in transmitter.units):
            readings = [
                measurement
                for measurement in unit.placement.measurements
                if measurement.result.e_field_v_m is not None or measurement.result.h_field_a_m is not None
            ]
            condition = assessment.condition.label if several else ""
            for reading in readings if readings[1:] else ():
                rows.append((unit.full_label, condition, lines(_as_measured(reading)), reading.source))
    header = ("Transmitter", "Condition", "Measured value", "Source")
    caption = "Individual field measurements (the result uses the highest value of each field)"
    return without_empty_columns(Table("plain", header, rows, caption=caption)) if rows else None


def _as_measured(measurement: Measurement) -> list[str]:
    """Lists each figure of a measurement with its name and unit, before any scaling."""
    lab_result = measurement.result
    figures = [
        ("1-g SAR", lab_result.sar_1g_w_kg, "W/kg"),
        ("10-g SAR", lab_result.sar_10g_w_kg, "W/kg"),
        ("Power density", lab_result.density_mw_cm2 and lab_result.density_mw_cm2 * 10, "W/m²"),
        ("E field", lab_result.e_field_v_m, "V/m"),
        ("H field", lab_result.h_field_a_m, "A/m"),
    ]
    return [f"{name}: {quantity(value, unit)}" for name, value, unit in figures if value is not None]


def maximum_gains(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of maximum antenna gains for a module's integrators. A finished product or a host has none."""
    table = gain_table.maximum_gains(result, rules) if gain_table.is_for_integrators(result) else None
    return table and replace(table, caption="")


def radiated_readings(result: Result, rules: RuleSet) -> list[Caveat]:
    """Returns our interpretations of the radiated power limits that the table of maximum gains uses."""
    bounds = (radiated_bound(rules, transmitter) for transmitter in transmitters_of(result, rules))
    caveats = dict.fromkeys(caveat for bound in bounds if bound for caveat in bound.limit.caveats)
    return [caveat for caveat in caveats if caveat.kind == "reading"]


def derives_all(result: Result) -> bool:
    """Tells whether the calculation is to be shown for every transmitter, and not only for the worst of each radio."""
    return result.settings.exhibit_options(result.file.device.paperwork).derivations == "all"


def ratio_of(transmitter: TransmitterResult) -> float:
    """Returns a transmitter's ratio for finding the worst case. Without a ratio, it is infinite."""
    check = transmitter.check
    return math.inf if check is None or check.ratio is None else check.ratio


def _transmitters_to_derive(result: Result, rules: RuleSet) -> list[TransmitterInCondition]:
    """Selects the transmitters whose calculation is shown: the worst of each radio, or all with `derivations: all`."""
    assessments = list(result.under(rules))
    every = [
        TransmitterInCondition(assessment, transmitter)
        for assessment in assessments
        for transmitter in assessment.units
        if transmitter.shown
    ]
    in_sums = [
        TransmitterInCondition(assessment, transmitter)
        for assessment in assessments
        for transmitter in basis.for_sums_only(assessment)
    ]
    if derives_all(result):
        return every + in_sums
    # Closer than 20 cm, a threshold takes several steps, which its row in the result table does not show.
    portable = [case for case in in_sums if case.transmitter.member.source.portable]
    return _worst_of_each_radio(every) + _worst_of_each_radio(portable)


def _worst_of_each_radio(cases: Sequence[TransmitterInCondition]) -> list[TransmitterInCondition]:
    by_radio: dict[str, list[TransmitterInCondition]] = {}
    for case in cases:
        by_radio.setdefault(case.transmitter.transmitter.radio, []).append(case)
    return [max(bands, key=lambda case: ratio_of(case.transmitter)) for bands in by_radio.values()]


def about_derivations(result: Result, rules: RuleSet) -> str:
    """Returns the sentence that says for which transmitters the calculation is shown."""
    if len(_transmitters_to_derive(result, rules)) > MOST_DERIVATIONS:
        which = f"the {MOST_DERIVATIONS} transmitters with the highest ratios"
    else:
        which = "every transmitter" if derives_all(result) else "the worst case of each radio"
    with_sums = any(assessment.groups for assessment in result.under(rules))
    return (
        f"The calculation is shown step by step for {which}{' and for each sum' if with_sums else ''}. Intermediate "
        "values are not rounded unless a step says so. In the column “With numbers”, a value has additional digits "
        "where these are needed to reproduce the result."
    )


def worked(result: Result, rules: RuleSet) -> Iterator[Table]:
    """Yields the step-by-step calculation of each selected transmitter, and then of each sum."""
    cases = _transmitters_to_derive(result, rules)
    highest = sorted(range(len(cases)), key=lambda index: -ratio_of(cases[index].transmitter))[:MOST_DERIVATIONS]
    for assessment, transmitter in (cases[index] for index in sorted(highest)):
        rows = [
            derivations.step_row(step, ratio_decimals(assessment))
            for step in (*basis.power_steps(transmitter), *basis.method_steps(transmitter))
        ]
        yield Table("steps", derivations.HEADER, rows, caption=_caption(result, assessment, transmitter))
    for assessment in result.under(rules):
        for group in assessment.groups:
            if group.shown and group.check:
                rows = list(derivations.term_rows(group, group.shown.id, assessment))
                rows += [derivations.step_row(step, ratio_decimals(assessment)) for step in group.check.steps]
                yield Table("steps", derivations.HEADER, rows, caption=_caption(result, assessment, group))


def _caption(result: Result, assessment: Assessment, subject: Subject) -> str:
    """Returns the caption of a calculation: what is calculated, in which condition and by which method."""
    assert subject.shown and subject.check
    mhz = subject.check.frequency_mhz
    name = f"{subject.title} at {quantity(mhz, 'MHz')}" if mhz else subject.title
    return " · ".join(filter(None, [name, _condition(result, assessment), subject.shown.title]))


def without_a_method(result: Result, rules: RuleSet) -> Table | None:
    """Returns the table of transmitters and groups to which no method applies, with the reasons."""
    rows = [
        (subject.title, _condition(result, assessment), lines(_reasons(rules, subject)))
        for assessment in result.under(rules)
        for subject in assessment.subjects
        if subject.shown is None
    ]
    header = ("Not evaluated", "Condition", "Reason why each method does not apply")
    return without_empty_columns(Table("plain", header, rows)) if rows else None


def _reasons(rules: RuleSet, subject: Subject) -> Sequence[str]:
    """Lists each method with the reason why it does not apply to a transmitter or group."""
    methods = rules.group_methods if isinstance(subject, GroupResult) else rules.methods
    return [f"{method.title}: {subject.checks[method.id].reason}" for method in methods]
