"""The possible outcomes of comparing one measured quantity with its limit."""

from collections.abc import Mapping
from typing import NamedTuple

from exposite.calc.formula import Step
from exposite.rules.common.records import Caveat, Flag, Term
from exposite.rules.common.scaling import ScaledMeasurement


class Comparison(NamedTuple):
    """One measured quantity, scaled and compared with its limit."""

    ratio: float
    frequency_mhz: float | None
    values: Mapping[str, float]
    steps: tuple[Step, ...]
    scaled: tuple[ScaledMeasurement, ...]
    term: Term | None = None
    """What it adds to a sum of far-field ratios. SAR adds nothing there."""
    caveats: tuple[Caveat, ...] = ()
    flags: tuple[Flag, ...] = ()
    cannot_pass: str = ""
    """Why this result is not enough for a pass, if it is not. Above its limit, it still fails the source."""


class Unused(NamedTuple):
    """A measured quantity that says nothing about this condition."""

    reason: str


Outcome = Comparison | Unused | None
"""None stands for a quantity that was not measured."""


def marked_insufficient(outcome: Outcome, reason: str) -> Outcome:
    """Returns a comparison marked so that it can fail a source but not pass it. Other outcomes stay as they are."""
    return outcome._replace(cannot_pass=reason) if isinstance(outcome, Comparison) else outcome
