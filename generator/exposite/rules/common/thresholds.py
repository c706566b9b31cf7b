"""Compares a power with a threshold, as every exemption by power does."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, ParamSpec, TypeVar, cast

from exposite.calc.expr import Symbol, greatest
from exposite.calc.formula import Formula, Step
from exposite.rules.common.records import Caveat, Check, Column, Flag, judged
from exposite.rules.common.source import Band
from exposite.rules.common.symbols import EIRP, ERP, RATIO, THRESHOLD, P
from exposite.rules.common.tables import StrictestLimit, frequencies_to_try, lowest

T = TypeVar("T")
Arguments = ParamSpec("Arguments")

VALUES = ("compared_mw", "threshold_mw")

TUNE_UP = (
    Column("Maximum tune-up power", "tune_up_dbm", "dBm"),
    Column("Duty factor", "duty", "%", scale=100, neutral=1),
)
POWER_MW = Column("Conducted power", "power_mw", "mW")
GAIN = Column("Antenna gain", "gain_dbi", "dBi")
LOSS = Column("Cable loss", "loss_db", "dB", neutral=0)
EIRP_MW = Column("EIRP", "eirp_mw", "mW")
EIRP_W = Column("EIRP", "eirp_mw", "W", scale=0.001)
DISTANCE_MM = Column("Distance", "distance_mm", "mm")
DISTANCE_CM = Column("Distance", "distance_mm", "cm", scale=0.1)
THRESHOLD_MW = Column("Threshold", "threshold_mw", "mW")

ON_EDGE = Caveat("reading", "At a frequency where two ranges of a table meet, the lower of the two limits is applied.")


def edge_caveats(entry: StrictestLimit) -> tuple[Caveat, ...]:
    """Returns the remark for a limit that lies on the edge between two rows of its table."""
    return (ON_EDGE,) if entry.on_edge else ()


class ComparedPower(NamedTuple):
    """The formulas for the power that a clause compares: its ratio, and the choice of the greater of two powers."""

    ratio: Formula
    greater: Formula | None = None


def _formulas_for_one_power(symbol: Symbol) -> ComparedPower:
    """Builds the formulas for a clause that compares only one power with its threshold."""
    return ComparedPower(Formula("Ratio", RATIO, Symbol("x", symbol.label, "mW") / THRESHOLD, limit=1))


def _formulas_for_greater_power(radiated: Symbol) -> ComparedPower:
    """Builds the formulas for a clause that compares the greater of the conducted power and a radiated power."""
    compared = Symbol("x", "P_c", "mW")
    greater = Formula(
        "Higher of conducted and radiated power", compared, greatest(P, Symbol("x", radiated.label, "mW"))
    )
    return _formulas_for_one_power(compared)._replace(greater=greater)


POWER_ALONE, EIRP_ALONE, ERP_ALONE = (
    _formulas_for_one_power(P),
    _formulas_for_one_power(EIRP),
    _formulas_for_one_power(ERP),
)
POWER_OR_EIRP, POWER_OR_ERP = _formulas_for_greater_power(EIRP), _formulas_for_greater_power(ERP)


class Threshold(NamedTuple):
    """A clause's threshold at the worst frequency of a band, which does not depend on the power."""

    mw: float
    frequency_mhz: float
    steps: tuple[Step, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    flags: tuple[Flag, ...] = ()

    def scaled(self, factor: Formula, *caveats: Caveat) -> "Threshold":
        """Returns the threshold changed by one more formula, such as a factor for extremities, and keeps the step."""
        step = factor(P_th=self.mw)
        return self._replace(mw=step.value, steps=(*self.steps, step), caveats=(*self.caveats, *caveats))


def whatever_the_power(function: Callable[Arguments, T]) -> Callable[Arguments, T]:
    """Caches the part of a clause that depends only on frequency and distance, so that it is worked out once."""
    return cast(Callable[Arguments, T], lru_cache(maxsize=4096)(function))


@whatever_the_power
def worst_in_band(
    threshold_at: Callable[[float, T], Threshold], distance: T, bands: tuple[Band, ...], breakpoints: tuple[float, ...]
) -> Threshold:
    """Returns the lowest threshold at the edges of the bands and at each breakpoint between them."""
    candidates = [threshold_at(mhz, distance) for mhz in frequencies_to_try(bands, breakpoints)]
    return lowest(candidates, lambda threshold: threshold.mw)


def compare(compared: ComparedPower, mw: float, threshold: Threshold, conducted_mw: float = 0) -> Check:
    """Compares a power in mW with a threshold.

    If `compared` has a `greater` formula, a higher `conducted_mw` counts.
    """
    steps = threshold.steps
    if compared.greater:
        steps += (compared.greater(P=conducted_mw, x=mw),)
        mw = steps[-1].value
    ratio = compared.ratio(x=mw, P_th=threshold.mw)
    values = {"compared_mw": mw, "threshold_mw": threshold.mw}
    return judged(ratio.value, threshold.frequency_mhz, values, (*steps, ratio), threshold.caveats, threshold.flags)
