"""Compares a module's transmitter in a host with the figures that the module's own file was assessed with."""

import math

from exposite.calc.compare import below
from exposite.device.antennas import highest_directional_gain_dbi, highest_gain_dbi
from exposite.device.declared import conducted_maximum_dbm
from exposite.device.model import Approval, Device, Transmitter
from exposite.rules.common.source import MOBILE_FROM_MM


def approval_of(transmitter: Transmitter, module: Device) -> Approval:
    """Returns the figures with which a module's own file assesses one of its transmitters."""
    distances_mm: dict[str, float] = {}
    populations, near_body_parts = set(), set()
    for scenario in module.scenarios:
        if (distance_mm := scenario.condition.distances_mm.get(transmitter.id)) is not None:
            market = scenario.rules.market
            distances_mm[market] = min(distance_mm, distances_mm.get(market, math.inf))
            populations.add(scenario.population)
            if distance_mm < MOBILE_FROM_MM:
                near_body_parts.add(scenario.condition.body_part)
    power_dbm = conducted_maximum_dbm(transmitter)
    test_powers_dbm = (measurement.result.power_dbm for measurement in transmitter.measurements)
    excessive_dbm = [level for level in test_powers_dbm if level is not None and below(power_dbm, level)]
    return Approval(
        power_dbm=power_dbm,
        duty=transmitter.duty.factor,
        gain_dbi=highest_gain_dbi(transmitter) if transmitter.gains else None,
        directional_gain_dbi=highest_directional_gain_dbi(transmitter) if transmitter.gains else None,
        distances_mm=distances_mm,
        excess_test_power_dbm=max(excessive_dbm, default=None),
        occupational_only=populations == {"occupational"},
        extremity_only=near_body_parts == {"extremity"},
    )


def spare_power_db(transmitter: Transmitter) -> float:
    """Returns by how many dB a transmitter's power is below that in its module's file, or infinity without a module."""
    return transmitter.approval.power_dbm - conducted_maximum_dbm(transmitter) if transmitter.approval else math.inf


def spare_gain_db(transmitter: Transmitter) -> float:
    """Returns how far a transmitter's antenna gain is below its module's, with each gain less its cable loss.

    With MIMO, neither any one antenna nor all of them together may have more gain. The result is infinite without a
    module, or if the module's file gives no gain to compare with.
    """
    approval = transmitter.approval
    if approval is None or approval.gain_dbi is None or approval.directional_gain_dbi is None:
        return math.inf
    return min(
        approval.gain_dbi - highest_gain_dbi(transmitter),
        approval.directional_gain_dbi - highest_directional_gain_dbi(transmitter),
    )


def approved_distance_mm(transmitter: Transmitter, market: str) -> float:
    """Returns the shortest distance at which a transmitter's module was assessed, or 0 without a module.

    For a market that the module's file does not cover, the longest distance of its other markets is taken.
    """
    if transmitter.approval is None:
        return 0.0
    distances_mm = transmitter.approval.distances_mm
    return distances_mm.get(market, max(distances_mm.values(), default=0.0))
