"""Warns where a host goes beyond what the file of one of its modules was assessed for."""

from collections.abc import Iterator

from exposite.calc.compare import below
from exposite.calc.figures import quantity
from exposite.device.antennas import highest_directional_gain_dbi, highest_gain_dbi
from exposite.device.approval import approved_distance_mm
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.model import Device, Module, Placement, Remark, Scenario
from exposite.problems import listed
from exposite.rules.common.records import Flag
from exposite.rules.common.source import MOBILE_FROM_MM

_NOISE_DB = 1e-9
_IN_MODULE = "in the module's assessment"


def beyond_approval(host: Device, module: Module, approved_markets: set[str]) -> Iterator[Remark]:
    """Yields one warning for each market in which the host goes beyond the module's own assessment."""
    for market in dict.fromkeys(scenario.rules.market for scenario in host.scenarios):
        scenarios = [scenario for scenario in host.scenarios if scenario.rules.market == market]
        if market not in approved_markets:
            facts = f"the module's own assessment does not cover this market ({market})"
            filing = ""
        elif excesses := _excess_sentences(scenarios, module):
            facts = f"the product goes beyond the module's own assessment ({market}). {' '.join(excesses)}"
            filing = scenarios[0].rules.beyond_module_approval
        else:
            continue
        flag = Flag("beyond-module-approval", "warning", f"{facts} {filing}".strip(), in_exhibit=facts)
        yield Remark(flag, module.label, tuple(dict.fromkeys(scenario.rules.id for scenario in scenarios)))


def _excess_sentences(scenarios: list[Scenario], module: Module) -> list[str]:
    """Returns a sentence for each figure that is beyond the module's, which names all transmitters that share it."""
    labels: dict[tuple[str, str], dict[str, None]] = {}
    for scenario in scenarios:
        for placement in (placement for placement in scenario.placements if placement.transmitter.module == module.id):
            for excess in _figures_beyond(placement, scenario):
                labels.setdefault(excess, {})[placement.transmitter.label] = None
    return [f"The {name} is {figures} ({listed(list(names))})." for (name, figures), names in labels.items()]


def _figures_beyond(placement: Placement, scenario: Scenario) -> Iterator[tuple[str, str]]:
    """Yields the name of each figure that is beyond the module's, and a text with both values."""
    transmitter, approval = placement.transmitter, placement.transmitter.approval
    assert approval
    if (power_dbm := conducted_maximum_dbm(transmitter)) > approval.power_dbm + _NOISE_DB:
        yield "maximum tune-up power", _both_figures(power_dbm, approval.power_dbm, "dBm")
    if below(approval.duty, transmitter.duty.factor):
        yield "duty factor", _both_figures(100 * transmitter.duty.factor, 100 * approval.duty, "%")

    if transmitter.gains:
        has_loss = transmitter.loss_db or any(antenna.loss_db for antenna in transmitter.antennas)
        after_loss = " less the cable loss" if has_loss else ""
        gain_dbi, directional_dbi = highest_gain_dbi(transmitter), highest_directional_gain_dbi(transmitter)
        if approval.gain_dbi is None or approval.directional_gain_dbi is None:
            yield "antenna gain", f"{quantity(gain_dbi, 'dBi')}, and that assessment states no gain"
        elif gain_dbi > approval.gain_dbi + _NOISE_DB:
            yield f"antenna gain{after_loss}", _both_figures(gain_dbi, approval.gain_dbi, "dBi")
        elif directional_dbi > approval.directional_gain_dbi + _NOISE_DB:
            yield f"directional gain{after_loss}", _both_figures(directional_dbi, approval.directional_gain_dbi, "dBi")

    if below(placement.distance_mm, approved_mm := approved_distance_mm(transmitter, scenario.rules.market)):
        yield "separation distance", _both_figures(placement.distance_mm, approved_mm, "mm")
    if approval.occupational_only and scenario.population != "occupational":
        yield "exposure category", f"general population, compared with occupational {_IN_MODULE}"
    body_part = scenario.condition.body_part
    if approval.extremity_only and body_part != "extremity" and placement.distance_mm < MOBILE_FROM_MM:
        yield "exposure position", f"{body_part}, compared with extremity {_IN_MODULE}"


def _both_figures(in_host: float, in_module: float, unit: str) -> str:
    """Writes the host's figure, "compared with" the module's, with enough digits to tell the two apart."""
    digits = next((digits for digits in range(4, 12) if f"{in_host:.{digits}g}" != f"{in_module:.{digits}g}"), 12)
    return f"{quantity(in_host, unit, digits)}, compared with {quantity(in_module, unit, digits)} {_IN_MODULE}"
