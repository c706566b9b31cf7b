"""Expression trees, built with Python's operators: `19.2 * R**2`."""

from __future__ import annotations

from dataclasses import dataclass


class Expr:
    """A node of an expression tree.

    Nodes compare by identity, so that whatever is derived from a node can be cached cheaply.
    """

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
    """A fixed number in an expression."""

    value: float
    unit: str = ""
    name: str = ""
    """A name that is printed instead of the value, such as π."""


@dataclass(frozen=True, eq=False)
class Symbol(Expr):
    """A named quantity, whose value is given when a formula is called.

    `key` is its keyword in that call. `label` is how it prints, with `_` before a subscript.
    """

    key: str
    label: str
    unit: str = ""
    decimals: int | None = None
    """The number of decimals that is always shown, for a value that a rule rounds."""
    rounds_up: bool = False
    """Whether the value is printed rounded up, as it is where it is the result of an earlier step."""

    @property
    def is_ratio(self) -> bool:
        """Whether the quantity is a ratio to a limit, or a total of such ratios."""
        return self.label.partition("_")[0] in ("ratio", "total")


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    """An operator or a function, applied to its operands."""

    operator: str
    operands: tuple[Expr, ...]


@dataclass(frozen=True, eq=False)
class Aggregate(Expr):
    """The sum or the maximum of `term` over all the values of `variable`, which are given as a tuple."""

    operator: str
    term: Expr
    variable: Symbol


PI = Constant(3.141592653589793, name="π")


def expression(operand: Operand) -> Expr:
    """Returns an operand as a node, wrapping a plain number in a constant."""
    return operand if isinstance(operand, Expr) else Constant(operand)


def apply(operator: str, *operands: Operand) -> Expr:
    """Builds the node that applies an operator or a function, given by its name, to the operands."""
    return Operation(operator, tuple(map(expression, operands)))


def sqrt(operand: Operand) -> Expr:
    return apply("sqrt", operand)


def log10(operand: Operand) -> Expr:
    return apply("log10", operand)


def greatest(*operands: Operand) -> Expr:
    return apply("max", *operands)


def rounded(operand: Operand, decimals: int = 0) -> Expr:
    """Builds an expression that rounds to the nearest value, with ties upwards."""
    return apply("round", operand, decimals) if decimals else apply("round", operand)


def floor(operand: Operand) -> Expr:
    return apply("floor", operand)


def ceiling(operand: Operand) -> Expr:
    return apply("ceil", operand)


def total(term: Expr, variable: Symbol) -> Expr:
    """Builds the sum of `term` over all the values of `variable`."""
    return Aggregate("sum", term, variable)


def greatest_of(variable: Symbol) -> Expr:
    """Builds the maximum of all the values of `variable`."""
    return Aggregate("max", variable, variable)


def symbols(node: Expr) -> dict[str, Symbol]:
    """Returns the symbols of an expression by their keys, in reading order."""
    if isinstance(node, Symbol):
        return {node.key: node}
    if isinstance(node, Aggregate):
        return symbols(node.term)
    if isinstance(node, Operation):
        return {key: symbol for operand in node.operands for key, symbol in symbols(operand).items()}
    return {}
