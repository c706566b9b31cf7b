"""Expression trees, built with Python's operators: `19.2 * R**2`."""

from __future__ import annotations

from dataclasses import dataclass


class Expr:
    """A node. Nodes compare by identity, so that what is derived from one can be cached cheaply."""

    def __add__(self, other: Operand) -> Expr:
        return apply("+", self, other)

    def __radd__(self, other: float) -> Expr:
        return apply("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return apply("-", self, other)

    def __mul__(self, other: Operand) -> Expr:
        return apply("*", self, other)

    def __rmul__(self, other: float) -> Expr:
        return apply("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return apply("/", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return apply("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return apply("**", self, other)

    def __rpow__(self, other: float) -> Expr:
        return apply("**", other, self)

    def __neg__(self) -> Expr:
        return apply("neg", self)

    def __le__(self, other: Operand) -> Expr:
        return apply("<=", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return apply(">=", self, other)


Operand = Expr | float


@dataclass(frozen=True, eq=False)
class Constant(Expr):
    value: float
    unit: str = ""
    name: str = ""
    """Printed instead of the value: π."""


@dataclass(frozen=True, eq=False)
class Symbol(Expr):
    """A quantity. `key` is its keyword in calls; `label` is how it prints, with `_` before a subscript."""

    key: str
    label: str
    unit: str = ""
    decimals: int | None = None
    """For a value that a rule rounds: the decimals that it always shows."""


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    operator: str
    operands: tuple[Expr, ...]


@dataclass(frozen=True, eq=False)
class Aggregate(Expr):
    """The sum or the greatest of `term` over every value of `each`, which is given as a tuple."""

    operator: str
    term: Expr
    each: Symbol


PI = Constant(3.141592653589793, name="π")


def expression(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def apply(operator: str, *operands: Operand) -> Expr:
    return Operation(operator, tuple(map(expression, operands)))


def sqrt(operand: Operand) -> Expr:
    return apply("sqrt", operand)


def log10(operand: Operand) -> Expr:
    return apply("log10", operand)


def greatest(*operands: Operand) -> Expr:
    return apply("max", *operands)


def rounded(operand: Operand, decimals: int = 0) -> Expr:
    """To the nearest, ties upwards."""
    return apply("round", operand, decimals) if decimals else apply("round", operand)


def floor(operand: Operand) -> Expr:
    return apply("floor", operand)


def ceiling(operand: Operand) -> Expr:
    return apply("ceil", operand)


def total(term: Expr, each: Symbol) -> Expr:
    return Aggregate("sum", term, each)


def greatest_of(each: Symbol) -> Expr:
    return Aggregate("max", each, each)


def symbols(node: Expr) -> dict[str, Symbol]:
    """The symbols of an expression by key, in the order in which they are read."""
    if isinstance(node, Symbol):
        return {node.key: node}
    if isinstance(node, Aggregate):
        return symbols(node.term)
    if isinstance(node, Operation):
        return {key: symbol for operand in node.operands for key, symbol in symbols(operand).items()}
    return {}
