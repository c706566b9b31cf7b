"""A formula is written once. Calling it gives a step: the value, and all that is needed to print the working."""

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
    """`result = expr`, or without a result a comparison that is true or false.

    `also` converts the result to a second unit. `limit` is what the result is compared with: it then never prints as
    if it were on the other side. `rounding` is the safe direction for printing: distances up, allowances down.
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
        """The tree as a Python function. Its source holds only our own symbols and constants, never a user's text."""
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
        """A value of the result in the second unit."""
        if self.also is None:
            raise TypeError(f"{self.title} has no second unit")
        return self.also.evaluate(dict.fromkeys(self.also.symbols, value))


class Step(NamedTuple):
    formula: Formula
    arguments: Mapping[str, Argument]
    value: float

    @property
    def converted(self) -> float:
        return self.formula.convert(self.value)


def _python(node: Expr, each: Symbol | None = None) -> str:
    if isinstance(node, Constant):
        return f"({node.value!r})"
    if isinstance(node, Symbol):
        return "each" if node is each else f"given[{node.key!r}]"
    if isinstance(node, Aggregate):
        return f"{node.operator}([{_python(node.term, node.each)} for each in {_python(node.each)}])"
    assert isinstance(node, Operation)
    operands = [_python(operand, each) for operand in node.operands]
    if node.operator in _PYTHON:
        return _PYTHON[node.operator].format(*operands)
    return f"{node.operator}({', '.join(operands)})"
