"""Finds a band's maximum antenna gain, which is the lesser of what exposure and the radiated limit allow."""

import math
from typing import Literal, NamedTuple

from exposite.assess.results import TransmitterResult
from exposite.calc.compare import round_down, to_db
from exposite.device.antennas import least_loss_db
from exposite.device.declared import conducted_maximum_dbm
from exposite.rules.common.powers import DIPOLE_DB
from exposite.rules.common.records import RadiatedLimit, RuleSet


class RadiatedBound(NamedTuple):
    """A licensed band's radiated power limit, and the antenna gain at which a transmitter reaches it."""

    limit: RadiatedLimit
    gain_dbi: float
    """The gain at which the maximum tune-up power reaches the limit. A duty factor gives no credit."""


class MaximumGain(NamedTuple):
    """The highest antenna gain that exposure allows a transmitter, beside the gain that its radiated limit allows."""

    by_exposure_dbi: float | None
    """Infinite where the gain makes no difference, and None where no figure can be given."""
    radiated: RadiatedBound | None

    @property
    def by_radiated_dbi(self) -> float:
        return round_down(self.radiated.gain_dbi, 2) if self.radiated else math.inf

    @property
    def dbi(self) -> float | None:
        return None if self.by_exposure_dbi is None else min(self.by_exposure_dbi, self.by_radiated_dbi)

    @property
    def set_by(self) -> Literal["exposure", "radiated-limit"] | None:
        if self.dbi is None or math.isinf(self.dbi):
            return None
        return "exposure" if self.dbi == self.by_exposure_dbi else "radiated-limit"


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


def maximum_gain(rules: RuleSet, result: TransmitterResult) -> MaximumGain:
    """Returns the maximum antenna gain of a transmitter whose headroom is known."""
    gain_dbi, rise_db = result.powers.gain_dbi, result.headroom.gain_db if result.headroom else None
    by_exposure_dbi = None
    if gain_dbi is not None and rise_db is not None:
        highest_dbi = gain_dbi + rise_db - result.declared.loss_db + least_loss_db(result.transmitter)
        by_exposure_dbi = highest_dbi if math.isinf(highest_dbi) else round_down(highest_dbi, 2)
    return MaximumGain(by_exposure_dbi, radiated_bound(rules, result))
