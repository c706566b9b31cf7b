"""Chooses how many decimals the individual ratios of an assessment have, so that its printed sums add up."""

import math
from functools import lru_cache

from exposite.assess.results import Assessment
from exposite.calc.figures import RATIO_DECIMALS, ratio_figure


def ratio_decimals(assessment: Assessment) -> int:
    """Returns three, or four if ratios with three decimals would not add up to a printed total.

    A total itself always has three decimals.
    """
    sums = (
        (terms, step.value)
        for group in assessment.groups
        for step in (group.check.steps if group.check else ())
        for terms in step.arguments.values()
        if isinstance(terms, tuple) and step.formula.result and step.formula.result.label == "total"
    )
    return RATIO_DECIMALS if all(_adds_up(terms, total) for terms, total in sums) else RATIO_DECIMALS + 1


@lru_cache(maxsize=256)
def _adds_up(terms: tuple[float, ...], total: float) -> bool:
    """Says whether the terms, as they are printed, add up to the printed total."""
    return ratio_figure(math.fsum(float(ratio_figure(term)) for term in terms)) == ratio_figure(total)
