"""Converts a transmitter's declared figures to decibels, and keeps the steps for the derivation."""

from exposite.calc.compare import to_db
from exposite.calc.figures import quantity
from exposite.calc.formula import Step
from exposite.device.model import Transmitter
from exposite.device.quantities import FieldStrength
from exposite.rules.common import powers
from exposite.rules.common.averaging import SIX_MINUTES, Window
from exposite.rules.common.records import Flag


def declared(transmitter: Transmitter, window: Window = SIX_MINUTES) -> powers.DeclaredFigures:
    """Returns a transmitter's power, tolerance and gain in decibels, with the steps of each conversion.

    `window` is the time over which the duty factor is averaged.
    """
    kind: powers.PowerKind = "eirp" if transmitter.power_key == "field_strength" else transmitter.power_key
    steps: list[Step] = []

    def noted(step: Step) -> float:
        steps.append(step)
        return step.value

    level = transmitter.level
    if isinstance(level, FieldStrength):
        if level.dbua_m is not None:
            noted(powers.FIELD_FROM_MAGNETIC(H=level.dbua_m))
        field_v_m = noted(powers.FIELD_IN_V_M(E=level.dbuv_m))
        level_dbm = noted(
            powers.level_in_dbm(kind, noted(powers.EIRP_FROM_FIELD(E=field_v_m, d=level.distance_mm / 1000)))
        )
    else:
        level_dbm = noted(powers.level_in_dbm(kind, level.value)) if level.linear else level.value

    tolerance_db = None
    if tolerance := transmitter.tolerance:
        tolerance_db = noted(powers.TOLERANCE_IN_DB(t=tolerance.value)) if tolerance.percent else tolerance.value

    conversions = {"dBd": powers.DBI_FROM_DBD, "numeric": powers.DBI_FROM_NUMERIC}
    gains = tuple(
        gain.value if gain.unit == "dBi" else noted(conversions[gain.unit](G=gain.value)) for gain in transmitter.gains
    )
    gain_dbi = gains[0] if gains else None
    if len(gains) > 1:
        add, combine = powers.MIMO[transmitter.mimo or "correlated"]
        gain_dbi = noted(combine(added=noted(add(G=gains)), N=len(gains)))

    duty = transmitter.duty.over(window)
    steps += duty.steps
    caveats = (powers.SOURCE_BASED_DUTY,) if duty.factor < 1 else ()
    flags = (_duty_adjusted_note(transmitter.duty.mean, duty.factor, window),) if duty.steps else ()
    return powers.DeclaredFigures(
        kind, level_dbm, tolerance_db, duty.factor, gain_dbi, transmitter.loss_db, tuple(steps), caveats, flags
    )


def _duty_adjusted_note(mean: float, counted: float, window: Window) -> Flag:
    """Returns the note that a duty factor is not taken as the on-time divided by the period, and why."""
    message = (
        f"its duty factor counts as {quantity(100 * counted, '%')} and not as {quantity(100 * mean, '%')}, because "
        f"exposure is averaged over the worst {window.name}"
    )
    return Flag("duty-adjusted", "note", message)


def conducted_maximum_dbm(transmitter: Transmitter) -> float:
    """Returns the maximum conducted power, with the tune-up tolerance and without the duty factor."""
    return powers.powers(declared(transmitter)).power_dbm - to_db(transmitter.duty.factor)
