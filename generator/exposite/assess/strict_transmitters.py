"""The strict readings of what a file does not say about the power of a single transmitter."""

import math
from collections.abc import Callable

from exposite.assess.strict_reading import StrictReading, Unsaid, part_id, with_parts
from exposite.calc.compare import at_most, from_db
from exposite.device.antennas import gains_as_alternatives
from exposite.device.declared import conducted_maximum_dbm, declared
from exposite.device.model import Measurement, Scenario, Transmitter
from exposite.device.quantities import Duty, FieldStrength, Gain, Power, Tolerance
from exposite.rules.common import nerve_stimulation
from exposite.rules.common.symbols import SPEED_OF_LIGHT_M_MHZ


def of_each_transmitter(
    change: Callable[[Transmitter], Transmitter | None], rise_db: Callable[[Transmitter], float] = lambda _: 0.0
) -> Callable[[Scenario, Unsaid], StrictReading]:
    """Makes a strict reading that applies `change` to every transmitter, and scales up measurements to match.

    `change` returns None for a transmitter that it does not concern. `rise_db` says by how much the change raises the
    transmitter's real maximum power.
    """

    def read(scenario: Scenario, _: Unsaid) -> StrictReading:
        doubtful, duty_rises, power_rises, placements = [], {}, {}, []
        for placement in scenario.placements:
            as_written = placement.transmitter
            if strict := change(as_written):
                doubtful.append(as_written)
                duty_rise = duty_rises[as_written.id] = strict.duty.factor / as_written.duty.factor
                power_rise = power_rises[as_written.id] = from_db(rise_db(as_written))
                measurements = _scale_up_measurements(placement.measurements, duty_rise, power_rise)
                placement = placement._replace(transmitter=strict, measurements=measurements)
            placements.append(placement)
        if not doubtful:
            return StrictReading(scenario, ())

        groups = []
        for group in scenario.groups:
            if group.measurements:
                duty_rise = max(duty_rises.get(member, 1) for member in group.transmitters)
                power_rise = max(power_rises.get(member, 1) for member in group.transmitters)
                group = group._replace(measurements=_scale_up_measurements(group.measurements, duty_rise, power_rise))
            groups.append(group)
        return StrictReading(scenario._replace(placements=tuple(placements), groups=tuple(groups)), tuple(doubtful))

    return read


def _scale_up_measurements(
    measurements: tuple[Measurement, ...], duty_rise: float, power_rise: float
) -> tuple[Measurement, ...]:
    """Multiplies measured results by the factors by which the declared duty factor and power have risen.

    A result that comes with the duty factor or the power of its test is scaled from that by the rule itself.
    """
    raised = []
    for measurement in measurements:
        result = measurement.result
        factor = (duty_rise if result.duty is None else 1) * (power_rise if result.power_dbm is None else 1)
        raised.append(measurement._replace(result=result.times(factor)))
    return tuple(raised)


def with_gains_as_alternatives(scenario: Scenario, _: Unsaid) -> StrictReading:
    """Reads each list of gains without `mimo` as alternative antennas.

    The transmitter also stays as the file has it, because an unused antenna on each of its chains can be worse still.
    """
    parts = {}
    for placement in scenario.placements:
        if strict := gains_as_alternatives(placement.transmitter):
            part = strict._replace(id=part_id(strict, "with one antenna"))
            parts[strict.id] = [placement, placement._replace(transmitter=part)]
    if not parts:
        return StrictReading(scenario, ())
    return StrictReading(with_parts(scenario, parts), tuple(part.transmitter for _as_written, part in parts.values()))


def always_on(transmitter: Transmitter) -> Transmitter | None:
    """Returns the transmitter at 100 % duty if its duty factor has no period or justification, or else None."""
    if transmitter.duty.factor == 1 or transmitter.duty.period_s or transmitter.justification:
        return None
    if transmitter.duty.in_eighths and transmitter.named_band and transmitter.named_band.technology == "gsm":
        return None  # These are time slots, whose frame repeats every 4.6 ms.
    return transmitter._replace(duty=Duty(1.0))


def highest_measured_dbm(transmitter: Transmitter) -> float | None:
    """Returns the highest conducted power that a lab found: `measured_power`, or the `power` of a measurement."""
    levels = [measurement.result.power_dbm for measurement in transmitter.measurements]
    if transmitter.measured_power:
        levels.append(transmitter.measured_power.dbm)
    if transmitter.approval:  # A module's results stay behind, but a doubt about its power comes along.
        levels.append(transmitter.approval.excess_test_power_dbm)
    return max((level for level in levels if level is not None), default=None)


def excess_db(transmitter: Transmitter) -> float:
    """Returns how far the highest measured power is above the conducted tune-up maximum, or 0 if it is not above."""
    measured_dbm = highest_measured_dbm(transmitter)
    if measured_dbm is None:
        return 0.0
    excess = measured_dbm - conducted_maximum_dbm(transmitter)
    return excess if excess > 1e-9 else 0.0


def at_measured_power(transmitter: Transmitter) -> Transmitter | None:
    """Returns the transmitter raised to its measured power if that is above the tune-up maximum, or else None."""
    if not (excess := excess_db(transmitter)):
        return None
    if transmitter.power_key != "power" and not transmitter.gains:  # The two powers then give the gain.
        return transmitter._replace(gains=(Gain(-excess, "dBi"),), loss_db=0.0)
    return transmitter._replace(tolerance=Tolerance((declared(transmitter).tolerance_db or 0) + excess, percent=False))


_ANY_POWER = Power(100, linear=False)


def of_unknown_power(transmitter: Transmitter) -> Transmitter | None:
    """Returns the transmitter with a power that no method passes, if its field strength is from the near field.

    That is inside λ/2π and below 10 MHz, without a justification. Returns None for any other transmitter.
    """
    low_mhz, level = transmitter.bands[0][0], transmitter.level
    if not isinstance(level, FieldStrength) or low_mhz >= nerve_stimulation.BELOW_MHZ or transmitter.justification:
        return None
    if level.distance_mm >= 1000 * SPEED_OF_LIGHT_M_MHZ / (2 * math.pi * low_mhz):
        return None
    return transmitter._replace(power_key="eirp", level=_ANY_POWER)


_CHARGER_FROM_DBM = 20
_CHARGER_WITHIN_MM = 1000


def as_chargers(scenario: Scenario, _: Unsaid) -> StrictReading:
    """Reads a transmitter of 100 mW or more, below 10 MHz and closer than 1 m, as a wireless charger."""
    doubtful, placements = [], []
    for placement in scenario.placements:
        transmitter = placement.transmitter
        if (
            transmitter.charger is None
            and transmitter.bands[0][0] < nerve_stimulation.BELOW_MHZ
            and placement.distance_mm < _CHARGER_WITHIN_MM
            and at_most(_CHARGER_FROM_DBM, conducted_maximum_dbm(transmitter))
        ):
            doubtful.append(transmitter)
            placement = placement._replace(transmitter=transmitter._replace(charger=True))
        placements.append(placement)
    return StrictReading(scenario._replace(placements=tuple(placements)) if doubtful else scenario, tuple(doubtful))
