"""Works out the duty factor of an on-time and its period, in the worst window of the averaging time."""

from typing import NamedTuple

from exposite.calc.compare import at_most, below
from exposite.calc.expr import Symbol, floor
from exposite.calc.formula import Formula, Step


class Window(NamedTuple):
    """The time over which exposure is averaged."""

    seconds: float
    name: str


SIX_MINUTES = Window(360, "six minutes")

SHORT_PERIOD_S = 3.6
"""Up to this period, six minutes hold at least 100 periods, and one burst more adds less than 1 %."""

D, n = Symbol("D", "D"), Symbol("n", "n")
t_on, t_p, T = Symbol("on", "t_on", "s"), Symbol("period", "t_period", "s"), Symbol("T", "t_avg", "s")

# The worst window starts with a burst. It holds n whole periods, and as much of one more burst as fits into the rest.

WHOLE_PERIODS = Formula("Whole periods in the averaging time", n, floor(T / t_p))
WITH_WHOLE_BURST = Formula("Duty factor, where one more burst fits", D, (n + 1) * t_on / T)
WITH_PART_OF_A_BURST = Formula("Duty factor, where a burst fills the rest", D, (n * t_on + (T - n * t_p)) / T)


class WorstWindow(NamedTuple):
    """The duty factor that counts. It has steps only if it differs from the on-time divided by the period."""

    factor: float
    steps: tuple[Step, ...] = ()


def worst_window(on_s: float, period_s: float, window: Window) -> WorstWindow:
    """Returns the greatest share of any one window for which the transmitter is on."""
    mean = on_s / period_s
    if at_most(period_s, SHORT_PERIOD_S):
        return WorstWindow(mean)
    periods = WHOLE_PERIODS(T=window.seconds, period=period_s)
    if on_s <= window.seconds - periods.value * period_s:
        duty = WITH_WHOLE_BURST(n=periods.value, on=on_s, T=window.seconds)
    else:
        duty = WITH_PART_OF_A_BURST(n=periods.value, on=on_s, period=period_s, T=window.seconds)
    return WorstWindow(duty.value, (periods, duty)) if below(mean, duty.value) else WorstWindow(mean)
