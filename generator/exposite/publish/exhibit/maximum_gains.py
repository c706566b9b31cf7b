"""Builds the chapter with the maximum antenna gains, and with the results from which a reviewer can check them."""

import math
from collections.abc import Iterator, Mapping

from exposite.assess.assessment import assessment_of
from exposite.assess.results import Assessment, Result, TransmitterResult, passes
from exposite.device.antennas import least_loss_db
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.model import Placement
from exposite.device.quantities import Gain, Power
from exposite.publish.content import gain_table
from exposite.publish.exhibit import basis, evaluation
from exposite.publish.exhibit.blocks import Block, Heading, Paragraph, Remark
from exposite.rules.common.records import RuleSet


def chapter(result: Result, rules: RuleSet) -> Iterator[Block]:
    """Yields the chapter for a device to which others may fit antennas. Other devices have none."""
    gains = evaluation.maximum_gains(result, rules)
    if gains is None:
        return
    yield Heading("Maximum antenna gain")
    yield Paragraph(gain_table.about_maximum_gains(rules), introduces=True)
    yield gains
    yield from (Remark("Assumption", caveat.exhibit_text) for caveat in evaluation.radiated_readings(result, rules))
    if assessments := with_maximum_gains(result, rules):
        yield Paragraph(
            "The following results with the maximum antenna gains show the worst case of each radio.",
            introduces=True,
        )
        for assessment in assessments:
            yield from evaluation.ratios_and_sums_of(result, assessment)


def with_maximum_gains(result: Result, rules: RuleSet) -> list[Assessment]:
    """Evaluates a module with all of its maximum gains fitted, and keeps the worst transmitter of each radio.

    The list is empty unless the device is declared as a module and passes.
    """
    if result.file.device.kind != "module" or not passes(result.verdict(rules)):
        return []
    if not (gain_table.is_for_integrators(result) and gain_table.has_cellular_band(result, rules)):
        return []
    gains_dbi = {
        row.result.key: dbi
        for row in gain_table.gain_rows(result, rules)
        if (dbi := row.of_one_antenna(row.gain.dbi)) is not None and math.isfinite(dbi)
    }
    if not gains_dbi:
        return []
    scenarios = (assessment.scenario for assessment in result.under(rules))
    return [
        _worst_cases(assessment_of(scenario._replace(placements=tuple(_fitted(scenario.placements, gains_dbi)))))
        for scenario in scenarios
    ]


def _fitted(placements: tuple[Placement, ...], gains_dbi: Mapping[str, float]) -> Iterator[Placement]:
    """Gives each transmitter that has a maximum gain antennas of that gain, at the power that the table states."""
    for placement in placements:
        transmitter = placement.transmitter
        if transmitter.id in gains_dbi:
            transmitter = transmitter._replace(
                power_key="power",
                level=Power(conducted_maximum_dbm(transmitter), linear=False),
                tolerance=None,
                gains=(Gain(gains_dbi[transmitter.id], "dBi"),) * len(transmitter.gains),
                loss_db=least_loss_db(transmitter),
                antennas=(),
                antenna=None,
                chains=(),
            )
        yield placement._replace(transmitter=transmitter)


def _worst_cases(assessment: Assessment) -> Assessment:
    """Keeps the results that enter a sum, by the method of that sum, and the worst band of each other radio."""
    in_sums = basis.for_sums_only(assessment._replace(transmitters=()))
    summed = {band.key for group in assessment.groups if basis.contributions(group) for band in group.transmitters}
    by_radio: dict[str, list[TransmitterResult]] = {}
    for transmitter in assessment.transmitters:
        if transmitter.key not in summed:
            by_radio.setdefault(transmitter.transmitter.radio, []).append(transmitter)
    alone = (max(bands, key=evaluation.ratio_of) for bands in by_radio.values())
    return assessment._replace(transmitters=(*in_sums, *alone))
