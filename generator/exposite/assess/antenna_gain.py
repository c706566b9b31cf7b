"""The maximum antenna gain for a band: the lesser of what exposure and the band's radiated limit allow."""

import math
from typing import Literal, NamedTuple

from exposite.assess.results import TransmitterResult
from exposite.calc.compare import round_down, to_db
from exposite.rules.common.powers import DIPOLE_DB
from exposite.rules.common.records import RadiatedLimit, RuleSet


class RadiatedBound(NamedTuple):
    limit: RadiatedLimit
    gain_dbi: float
    """At which the tune-up maximum reaches the limit. A duty factor gives no credit."""


class MaximumGain(NamedTuple):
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


def conducted_maximum_dbm(result: TransmitterResult) -> float:
    return result.powers.power_dbm - to_db(result.declared.duty)


def least_loss_db(result: TransmitterResult) -> float:
    """A maximum gain must hold for each alternative antenna, whatever its cable."""
    return min((each.loss_db for each in result.transmitter.antennas), default=result.declared.loss_db)


def radiated_bound(rules: RuleSet, result: TransmitterResult) -> RadiatedBound | None:
    band = result.transmitter.named_band
    limit = rules.radiated_limits.of_band(band) if band and rules.radiated_limits else None
    if limit is None:
        return None
    eirp_dbm = to_db(1000 * limit.watts) + (DIPOLE_DB.value if limit.kind == "ERP" else 0)
    return RadiatedBound(limit, eirp_dbm - conducted_maximum_dbm(result) + least_loss_db(result))


def excess_over_radiated_limit_db(bound: RadiatedBound, result: TransmitterResult) -> float | None:
    """None without a gain or a radiated power."""
    if result.powers.eirp_dbm is None:
        return None
    return result.powers.eirp_dbm - result.powers.power_dbm + least_loss_db(result) - bound.gain_dbi


def maximum_gain(rules: RuleSet, result: TransmitterResult) -> MaximumGain:
    gain_dbi, rise_db = result.powers.gain_dbi, result.headroom.gain_db if result.headroom else None
    by_exposure_dbi = None
    if gain_dbi is not None and rise_db is not None:
        highest_dbi = gain_dbi + rise_db - result.declared.loss_db + least_loss_db(result)
        by_exposure_dbi = highest_dbi if math.isinf(highest_dbi) else round_down(highest_dbi, 2)
    return MaximumGain(by_exposure_dbi, radiated_bound(rules, result))
