"""Recommendation 1999/519/EC, Annex III: the limit on the power density within a pulse.

Within a pulse, the power density must stay under 1,000 times the reference level. That is the same as crediting a
duty factor down to 0.1 % and no further.
"""

from collections.abc import Callable

from exposite.calc.compare import below
from exposite.calc.expr import Symbol
from exposite.calc.formula import Formula
from exposite.rules.common.records import About, Caveat, Check, Column, Flag
from exposite.rules.common.source import Source
from exposite.rules.common.symbols import EIRP, P

LEAST_DUTY = 0.001

k = Symbol("k", "k_pulse")

FACTOR = Formula("Factor for short pulses", k, LEAST_DUTY / Symbol("D", "D"))
RAISED_POWER = Formula("Power at a duty factor of 0.1 %", P, k * Symbol("P", "P_mean", "mW"))
RAISED_EIRP = Formula("EIRP at a duty factor of 0.1 %", EIRP, k * Symbol("EIRP", "EIRP_mean", "mW"))

CREDIT_ENDS = Caveat(
    "reading",
    "Within a pulse, the power density must stay under 1,000 times the reference level (1999/519/EC, Annex III). A "
    "duty factor below 0.1 % therefore counts as 0.1 %.",
)
FLAG = Flag(
    "duty-adjusted",
    "note",
    "its duty factor counts as 0.1 %, because a pulse must stay under 1,000 times the reference level",
)
COLUMN = Column("Pulse factor", k.label)
ABOUT: About = ("A duty factor D below 0.1 % is raised to 0.1 % by the pulse factor.", FACTOR, CREDIT_ENDS)


def is_duty_below_floor(source: Source) -> bool:
    """Says whether a source's duty factor is below 0.1 %, the lowest that is credited."""
    return below(source.duty, LEAST_DUTY)


def scaled_to_duty_floor(source: Source) -> Source:
    """Returns the source with a duty factor of exactly 0.1 %, and its time-averaged powers scaled to match."""
    factor = FACTOR(D=source.duty).value
    return source._replace(
        duty=LEAST_DUTY,
        stated_duty=source.stated_duty or source.duty,
        power_mw=source.power_mw * factor,
        eirp_mw=source.eirp_mw and source.eirp_mw * factor,
        erp_mw=source.erp_mw and source.erp_mw * factor,
    )


def check_with_duty_floor(check: Callable[[Source], Check], source: Source, *, uses_power: bool = False) -> Check:
    """Runs `check` on a source, after raising a duty factor below 0.1 % to 0.1 %.

    The result then begins with the steps that raise the EIRP and, with `uses_power`, the conducted power. A source
    without an EIRP is checked as it is.
    """
    if not is_duty_below_floor(source) or source.eirp_mw is None:
        return check(source)
    result = check(scaled_to_duty_floor(source))
    if result.ratio is None:
        return result
    factor = FACTOR(D=source.duty)
    power = (RAISED_POWER(k=factor.value, P=source.power_mw),) if uses_power else ()
    eirp = RAISED_EIRP(k=factor.value, EIRP=source.eirp_mw)
    return result._replace(
        steps=(factor, *power, eirp, *result.steps), caveats=(*result.caveats, CREDIT_ENDS), flags=(*result.flags, FLAG)
    )
