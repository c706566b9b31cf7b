"""Scales a lab's result from the power and duty factor of its test to those that the device declares."""

from collections.abc import Callable
from typing import NamedTuple

from exposite.calc.compare import at_most, from_db, to_db
from exposite.calc.expr import Constant, Symbol, greatest, sqrt
from exposite.calc.formula import Formula, Step
from exposite.rules.common.records import About, Check
from exposite.rules.common.source import LabResult, Source

MOST_DB = 2
"""A result that is scaled up by more than this gets a warning."""

k_P, k_D = Symbol("k_P", "k_P"), Symbol("k_D", "k_D")
P_max, P_test = Symbol("P_max", "P_max", "dBm"), Symbol("P_test", "P_test", "dBm")

BY_POWER = Formula("Scaling to the tune-up maximum", k_P, 10 ** (greatest(P_max - P_test, Constant(0, "dB")) / 10))
BY_DUTY = Formula("Scaling to the duty factor", k_D, Symbol("D", "D") / Symbol("D_test", "D_test"))


def _scaling_formula(title: str, name: str, unit: str) -> Formula:
    """Builds the formula that scales a measured SAR or power density by the factors for power and duty."""
    return Formula(title, Symbol("x", name, unit), Symbol("x", f"{name}_test", unit) * k_P * k_D)


SAR = _scaling_formula("Scaled SAR", "SAR", "W/kg")
DENSITY_MW_CM2 = _scaling_formula("Scaled power density", "S", "mW/cm²")
DENSITY_W_M2 = _scaling_formula("Scaled power density", "S", "W/m²")


def _field_scaling_formula(title: str, name: str, unit: str) -> Formula:
    """Builds the formula that scales a measured field by the square root of the factors for power and duty."""
    return Formula(title, Symbol("x", name, unit), Symbol("x", f"{name}_test", unit) * sqrt(k_P * k_D))


E_FIELD = _field_scaling_formula("Scaled electric field", "E", "V/m")
H_FIELD = _field_scaling_formula("Scaled magnetic field", "H", "A/m")

ABOUT: About = (
    "A result is multiplied by one factor for the power (index P) and one for the duty factor (index D). The factor "
    "for the power is never less than 1. If the power or the duty factor of the test is not stated, the result is "
    "taken to be scaled already, and that factor is 1.",
    BY_POWER,
    BY_DUTY,
    SAR,
)


class ScaledMeasurement(NamedTuple):
    """A measured value before and after scaling, with the factors and steps between the two."""

    value: float
    as_measured: float
    power_factor: float = 1
    duty_factor: float = 1
    steps: tuple[Step, ...] = ()

    @property
    def factor(self) -> float:
        """The scaling for power and duty factor together."""
        return self.power_factor * self.duty_factor

    @property
    def greatest_factor(self) -> float:
        """The scaling for power alone, or for power and duty factor together if that is greater."""
        return max(self.power_factor, self.factor)

    @property
    def is_far(self) -> bool:
        """Whether the result is scaled up so far that it should be measured again."""
        return not at_most(self.greatest_factor, from_db(MOST_DB))


def highest(
    source: Source, formula: Formula, kind: Callable[[LabResult], float | None], unit_scale: float = 1
) -> ScaledMeasurement | None:
    """Scales each measured value of one quantity, such as 1-g SAR, and returns the highest, or None without any.

    `kind` picks the value from a result, and `unit_scale` converts it to the unit of `formula`.
    """
    scaled_results = []
    for result in source.measured:
        value = kind(result)
        if value is not None:
            scaled_results.append(_scale(source, result, value, formula, unit_scale))
    return max(scaled_results, key=lambda scaled: scaled.value, default=None)


def _scale(source: Source, result: LabResult, value: float, formula: Formula, unit_scale: float) -> ScaledMeasurement:
    """Scales one measured value to the tune-up maximum and the duty factor of the source."""
    steps = []
    power_factor = duty_factor = 1.0
    if result.power_dbm is None:
        # The result is for the declared power, so it follows when headroom changes that power.
        value *= source.power_scale**0.5 if formula in (E_FIELD, H_FIELD) else source.power_scale
    else:
        steps.append(BY_POWER(P_max=to_db(source.power_mw / source.duty), P_test=result.power_dbm))
        power_factor = steps[-1].value
    if test_duty := result.duty or source.stated_duty:
        steps.append(BY_DUTY(D=source.duty, D_test=test_duty))
        duty_factor = steps[-1].value
    if not steps:
        return ScaledMeasurement(value, value)
    scaled = formula(x=value * unit_scale, k_P=power_factor, k_D=duty_factor)
    return ScaledMeasurement(scaled.value / unit_scale, value, power_factor, duty_factor, (*steps, scaled))


def is_by_duty(check: Check) -> bool:
    """Says whether a check scaled a measurement by the duty factor."""
    return any(step.formula is BY_DUTY for step in check.steps)
