"""Finds a band's maximum antenna gain: the least of what exposure, the radiated limit and a module's approval allow."""

import math
from typing import Literal, NamedTuple

from exposite.assess.results import TransmitterResult
from exposite.calc.compare import round_down, to_db
from exposite.device.antennas import highest_directional_gain_dbi, least_loss_db
from exposite.device.approval import spare_gain_db
from exposite.device.declared import conducted_maximum_dbm
from exposite.rules.common.powers import DIPOLE_DB
from exposite.rules.common.records import RadiatedLimit, RuleSet

Limiter = Literal["exposure", "radiated-limit", "module-approval"]
"""What sets an allowed power, gain or distance."""


class RadiatedBound(NamedTuple):
    """A licensed band's radiated power limit, and the antenna gain at which a transmitter reaches it."""

    limit: RadiatedLimit
    gain_dbi: float
    """The gain at which the maximum tune-up power reaches the limit. A duty factor gives no credit."""


class MaximumGain(NamedTuple):
    """The highest antenna gain that each limit allows a transmitter. With MIMO, it is the directional gain."""

    by_exposure_dbi: float | None
    """Infinite where the gain makes no difference, and None where no figure can be given."""
    radiated: RadiatedBound | None
    by_approval_dbi: float
    """Infinite unless the transmitter comes from a module whose file gives a gain."""

    @property
    def by_radiated_dbi(self) -> float:
        """The gain that the radiated power limit allows. It is infinite if there is no such limit."""
        return round_down(self.radiated.gain_dbi, 2) if self.radiated else math.inf

    @property
    def dbi(self) -> float | None:
        """The gain that all three limits allow, or None if no figure can be given."""
        if self.by_exposure_dbi is None:
            return None
        return min(self.by_exposure_dbi, self.by_radiated_dbi, self.by_approval_dbi)

    @property
    def set_by(self) -> Limiter | None:
        """The limit that sets the maximum gain, or None if there is no finite maximum."""
        if self.dbi is None or math.isinf(self.dbi):
            return None
        if self.dbi == self.by_exposure_dbi:
            return "exposure"
        return "radiated-limit" if self.dbi == self.by_radiated_dbi else "module-approval"


def radiated_bound(rules: RuleSet, result: TransmitterResult) -> RadiatedBound | None:
    """Returns the gain that the band's radiated limit allows, or None if the rule set has no such limit."""
    band = result.transmitter.named_band
    limit = rules.radiated_limits.of_band(band) if band and rules.radiated_limits else None
    if limit is None:
        return None
    eirp_dbm = to_db(1000 * limit.watts) + (DIPOLE_DB.value if limit.kind == "ERP" else 0)
    return RadiatedBound(
        limit, eirp_dbm - conducted_maximum_dbm(result.transmitter) + least_loss_db(result.transmitter)
    )


def excess_over_radiated_limit_db(bound: RadiatedBound, result: TransmitterResult) -> float | None:
    """Returns how far a transmitter is above its radiated limit, or None if its radiated power is not known."""
    if result.powers.eirp_dbm is None:
        return None
    return result.powers.eirp_dbm - result.powers.power_dbm + least_loss_db(result.transmitter) - bound.gain_dbi


def spare_radiated_db(rules: RuleSet, result: TransmitterResult) -> float:
    """Returns how far a transmitter is below its radiated limit. It is infinite if that is not known."""
    spare_db = math.inf
    for unit in result.units:
        bound = radiated_bound(rules, unit)
        if bound and (excess_db := excess_over_radiated_limit_db(bound, unit)) is not None:
            spare_db = min(spare_db, -excess_db)
    return spare_db


def maximum_gain(rules: RuleSet, result: TransmitterResult, rise_db: float | None) -> MaximumGain:
    """Returns the highest antenna gain that RF exposure, the radiated limit and a module's approval each allow.

    `rise_db` is how far the gain may rise as far as RF exposure is concerned.
    """
    transmitter, gain_dbi = result.transmitter, result.powers.gain_dbi
    by_exposure_dbi, by_approval_dbi = None, math.inf
    if gain_dbi is not None:
        loss_db = least_loss_db(transmitter)
        by_approval_dbi = _round_gain_down(
            highest_directional_gain_dbi(transmitter) + spare_gain_db(transmitter) + loss_db
        )
        if rise_db is not None:
            by_exposure_dbi = _round_gain_down(gain_dbi + rise_db - result.declared.loss_db + loss_db)
    return MaximumGain(by_exposure_dbi, radiated_bound(rules, result), by_approval_dbi)


def _round_gain_down(dbi: float) -> float:
    """Rounds a gain down to 0.01 dB, unless it is infinite."""
    return dbi if math.isinf(dbi) else round_down(dbi, 2)
