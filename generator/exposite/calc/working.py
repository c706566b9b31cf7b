"""Chooses the digits of a printed step, so that a calculator fed the printed numbers gives the printed result."""

from collections.abc import Mapping
from typing import NamedTuple

from exposite.calc.compare import at_most
from exposite.calc.figures import DIGITS, MOST_DIGITS, digits_apart, figure, rounded_figure, typeset
from exposite.calc.formula import Argument, Formula, Step

Figures = Mapping[str, str | tuple[str, ...]]


class PrintedStep(NamedTuple):
    """The numbers of one step, as a derivation prints them."""

    figures: Figures
    """The arguments as printed."""
    result: str
    """The result with its unit, then its second unit or its limit: `19 dBm = 79.43 mW`, `0.1806 ≤ 1`."""


def working(step: Step) -> PrintedStep:
    """Prints a step with the fewest digits in its arguments that still reproduce its result."""
    formula = step.formula
    digits = _result_digits(step)
    wanted = _printed(formula, step.value, digits)
    for shown in range(DIGITS, MOST_DIGITS + 1):
        figures = {key: _argument(step.arguments[key], symbol.unit, shown) for key, symbol in formula.symbols.items()}
        if _reproduces(formula, figures, digits, wanted):
            break
    return PrintedStep(figures, _result(step, wanted))


def _result_digits(step: Step) -> int:
    """Returns the digits that a result needs to differ from its limit and to reproduce its second unit."""
    formula = step.formula
    digits = DIGITS if formula.limit is None else digits_apart(step.value / formula.limit)
    if formula.also:
        wanted = _printed(formula.also, step.converted, DIGITS)
        while digits < MOST_DIGITS:
            printed = float(_printed(formula, step.value, digits))
            if _printed(formula.also, formula.convert(printed), DIGITS) == wanted:
                break
            digits += 1
    return digits


def _printed(formula: Formula, value: float, digits: int) -> str:
    """Prints a value of a formula's result, without its unit."""
    if formula.result is None:
        return "yes" if value else "no"
    if formula.result.decimals is not None:
        return f"{value:.{formula.result.decimals}f}"
    return figure(value, formula.result.unit, digits, formula.rounding)


def _reproduces(formula: Formula, figures: Figures, digits: int, wanted: str) -> bool:
    """Says whether the printed arguments give the printed result `wanted`."""
    numbers = {key: float(text) if isinstance(text, str) else tuple(map(float, text)) for key, text in figures.items()}
    try:
        value = formula.evaluate(numbers)
    except (ArithmeticError, ValueError):  # rounding made a divisor or a logarithm's argument zero
        return False
    if _printed(formula, value, digits) == wanted:
        return True
    # Rounded arguments often give a short exact value, which `figure` keeps whole and a reader would round.
    unit = formula.result.unit if formula.result else ""
    return formula.result is not None and rounded_figure(value, unit, digits, formula.rounding) == wanted


def _argument(value: Argument, unit: str, digits: int) -> str | tuple[str, ...]:
    if isinstance(value, tuple):
        return tuple(figure(term, unit, digits) for term in value)
    return figure(value, unit, digits)


def _result(step: Step, printed: str) -> str:
    """Adds to a printed result its unit, its value in the second unit, and the comparison with its limit."""
    formula = step.formula
    if formula.result is None:
        return printed
    text = typeset(printed, formula.result.unit)
    if formula.also and formula.also.result:
        text += " = " + typeset(_printed(formula.also, step.converted, DIGITS), formula.also.result.unit)
    if formula.limit is not None:
        limit = _printed(formula, formula.limit, DIGITS)
        text += f" {'≤' if at_most(step.value, formula.limit) else '>'} {typeset(limit, formula.result.unit)}"
    return text
