"""Chooses the digits of a printed step, so that a calculator fed the printed numbers gives the printed result."""

from collections.abc import Mapping
from typing import NamedTuple

from exposite.calc.compare import at_most
from exposite.calc.expr import Aggregate, Symbol
from exposite.calc.figures import (
    DIGITS,
    MOST_DIGITS,
    RATIO_DECIMALS,
    digits_apart,
    figure,
    ratio_figure,
    rounded_figure,
    typeset,
)
from exposite.calc.formula import Argument, Formula, Step

Figures = Mapping[str, str | tuple[str, ...]]


class PrintedStep(NamedTuple):
    """The numbers of one step, as a derivation prints them."""

    figures: Figures
    """The arguments as printed."""
    result: str
    """The result with its unit, then its second unit or its limit: `19 dBm = 79.43 mW`, `0.1806 ≤ 1`."""


def working(step: Step, ratio_decimals: int = RATIO_DECIMALS) -> PrintedStep:
    """Returns the arguments and the result of a step as a derivation prints them.

    The result has the same digits as in every table. The arguments have their usual digits too, unless a calculator
    needs more digits to reproduce the result. `ratio_decimals` is for individual ratios, and not for the total of a
    group.
    """
    formula = step.formula
    digits = DIGITS if formula.limit is None else digits_apart(step.value / formula.limit)
    if formula.result and formula.result.is_ratio:
        digits = RATIO_DECIMALS if isinstance(formula.expr, Aggregate) else ratio_decimals
    wanted = _printed(formula, step.value, digits)
    converted = _printed(formula.also, step.converted, DIGITS) if formula.also else ""
    for shown in (None, *range(DIGITS, MOST_DIGITS + 1)):
        figures = {
            key: _argument(step.arguments[key], symbol, shown, ratio_decimals)
            for key, symbol in formula.symbols.items()
        }
        if _reproduces(formula, figures, digits, wanted, converted):
            break
    return PrintedStep(figures, _result_text(step, wanted, converted))


def _printed(formula: Formula, value: float, digits: int) -> str:
    """Prints a value of a formula's result, without its unit. For a ratio, `digits` counts the decimals."""
    if formula.result is None:
        return "yes" if value else "no"
    if formula.result.decimals is not None:
        return f"{value:.{formula.result.decimals}f}"
    if formula.result.is_ratio:
        return ratio_figure(value, digits)
    return figure(value, formula.result.unit, digits, formula.rounding)


def _reproduces(formula: Formula, figures: Figures, digits: int, wanted: str, converted: str) -> bool:
    """Says whether the printed arguments give the printed result `wanted`, and `converted` in its second unit."""
    numbers = {key: float(text) if isinstance(text, str) else tuple(map(float, text)) for key, text in figures.items()}
    try:
        value = formula.evaluate(numbers)
    except (ArithmeticError, ValueError):  # rounding made a divisor or a logarithm's argument zero
        return False
    if formula.also and not _rounds_to(formula.also, formula.convert(value), DIGITS, converted):
        return False
    return _rounds_to(formula, value, digits, wanted)


def _rounds_to(formula: Formula, value: float, digits: int, wanted: str) -> bool:
    """Says whether a value gives the printed result `wanted` when it is printed or rounded to `digits`."""
    if _printed(formula, value, digits) == wanted:
        return True
    # Rounded arguments often give a short exact value, which `figure` keeps whole and a reader would round.
    if formula.result is None or formula.result.is_ratio:
        return False
    return rounded_figure(value, formula.result.unit, digits, formula.rounding) == wanted


def _argument(value: Argument, symbol: Symbol, digits: int | None, ratio_decimals: int) -> str | tuple[str, ...]:
    """Prints an argument with a number of significant digits, or with its usual digits if that is None."""

    def printed(number: float) -> str:
        if symbol.is_ratio and digits is None:
            return ratio_figure(number, ratio_decimals)
        return figure(number, symbol.unit, digits or DIGITS, "up" if symbol.rounds_up else "nearest")

    return tuple(map(printed, value)) if isinstance(value, tuple) else printed(value)


def _result_text(step: Step, printed: str, converted: str) -> str:
    """Adds to a printed result its unit, its value in the second unit, and the comparison with its limit."""
    formula = step.formula
    if formula.result is None:
        return printed
    text = typeset(printed, formula.result.unit)
    if formula.also and formula.also.result:
        text += " = " + typeset(converted, formula.also.result.unit)
    if formula.limit is not None:
        limit = figure(formula.limit) if formula.result.is_ratio else _printed(formula, formula.limit, DIGITS)
        text += f" {'≤' if at_most(step.value, formula.limit) else '>'} {typeset(limit, formula.result.unit)}"
    return text
