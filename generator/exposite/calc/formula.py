"""Defines formulas, and the steps that record each use of a formula so that its working can be printed."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

from exposite.calc import compare
from exposite.calc.expr import Aggregate, Constant, Expr, Operand, Operation, Symbol, expression, symbols

Argument = float | tuple[float, ...]
Rounding = Literal["nearest", "up", "down"]

_FUNCTIONS = {
    "sqrt": math.sqrt,
    "log10": math.log10,
    "pow": math.pow,
    "max": max,
    "sum": math.fsum,
    "round": compare.round_half_up,
    "floor": compare.round_down,
    "ceil": compare.round_up,
    "at_most": compare.at_most,
}
_PYTHON = {"neg": "(-{0})", "**": "pow({0}, {1})", "<=": "at_most({0}, {1})", ">=": "at_most({1}, {0})"} | {
    operator: f"({{0}} {operator} {{1}})" for operator in "+-*/"
}


class Formula:
    """An equation `result = expr`, or a comparison that is true or false if there is no result.

    Calling a formula gives a `Step`. `also` converts the result to a second unit. `limit` is the value that the result
    is compared with, and the result is never printed as if it were on the other side of it. `rounding` is the safe
    direction for printing: up for distances, and down for allowances.
    """

    def __init__(
        self,
        title: str,
        result: Symbol | None,
        expr: Operand,
        *,
        also: Formula | None = None,
        limit: float | None = None,
        rounding: Rounding = "nearest",
    ) -> None:
        self.title = title
        self.result = result
        self.expr = expression(expr)
        self.also = also
        self.limit = limit
        self.rounding = rounding
        self.symbols = symbols(self.expr)

    @cached_property
    def evaluate(self) -> Callable[[Mapping[str, Argument]], float]:
        """A function that calculates the formula's value from a mapping of its arguments. It is compiled once.

        The compiled source holds only our own symbols and constants, and never a user's text.
        """
        function: Callable[[Mapping[str, Argument]], float] = eval(
            f"lambda given: {_python(self.expr)}", dict(_FUNCTIONS)
        )
        return function

    def __call__(self, **arguments: Argument) -> Step:
        value = self.evaluate(arguments)
        if value - value:  # NaN or infinite
            raise ArithmeticError(f"{self.title} has no finite value for {arguments}")
        return tuple.__new__(Step, (self, arguments, value))  # twice as fast as Step(...), on the hottest path

    def convert(self, value: float) -> float:
        """Converts a value of the result to the formula's second unit."""
        if self.also is None:
            raise TypeError(f"{self.title} has no second unit")
        return self.also.evaluate(dict.fromkeys(self.also.symbols, value))


class Step(NamedTuple):
    """One line of a derivation: a formula, the arguments that it was given, and the value that it returned."""

    formula: Formula
    arguments: Mapping[str, Argument]
    value: float

    @property
    def converted(self) -> float:
        """The value in the formula's second unit."""
        return self.formula.convert(self.value)


def _python(node: Expr, variable: Symbol | None = None) -> str:
    """Writes an expression as Python source. `variable` is the symbol that an enclosing sum or maximum runs over."""
    if isinstance(node, Constant):
        return f"({node.value!r})"
    if isinstance(node, Symbol):
        return "item" if node is variable else f"given[{node.key!r}]"
    if isinstance(node, Aggregate):
        if node.term is node.variable:
            return f"{node.operator}({_python(node.variable)})"
        return f"{node.operator}([{_python(node.term, node.variable)} for item in {_python(node.variable)}])"
    assert isinstance(node, Operation)
    operands = [_python(operand, variable) for operand in node.operands]
    if node.operator in _PYTHON:
        return _PYTHON[node.operator].format(*operands)
    return f"{node.operator}({', '.join(operands)})"
