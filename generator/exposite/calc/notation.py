"""Prints expressions as LaTeX or as Typst, either in symbols or with the numbers of a step filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from exposite.calc.expr import Aggregate, Constant, Expr, Operation, Symbol
from exposite.calc.figures import figure
from exposite.calc.formula import Formula
from exposite.calc.working import Figures

# How tightly a piece binds. A number with its unit is one factor, but needs brackets as the base of a power.
_RELATION, _SUM, _SIGNED, _PRODUCT, _FACTOR, _ATOM = range(6)


@dataclass(frozen=True, eq=False)
class Notation:
    """The markup that one typesetting language uses for each operator, function and Greek letter."""

    forms: Mapping[str, str]
    greek: Mapping[str, str]

    def __call__(self, form: str, *parts: str) -> str:
        return self.forms[form] % parts


_COMMON = {"+": "%s + %s", "-": "%s - %s", "neg": "-%s", "=": "%s = %s"}
LATEX = Notation(
    _COMMON
    | {
        "*": r"%s \times %s",
        "beside": "%s %s",
        "dot": r"%s \cdot %s",
        "/": r"\frac{%s}{%s}",
        "slash": "%s/%s",
        "**": "%s^{%s}",
        "<=": r"%s \le %s",
        ">=": r"%s \ge %s",
        "()": "(%s)",
        "tall": r"\left(%s\right)",
        "sqrt": r"\sqrt{%s}",
        "log10": r"\log_{10}%s",
        "max": r"\text{max}%s",
        "round": r"\text{round}%s",
        "floor": r"\text{floor}%s",
        "ceil": r"\text{ceil}%s",
        "sum": r"\sum %s",
        "word": r"\text{%s}",
        "index": "%s_{%s}",
        "unit": r"%s\text{ %s}",
    },
    {"π": r"\pi", "λ": r"\lambda"},
)
TYPST = Notation(
    _COMMON
    | {
        "*": "%s times %s",
        "beside": "%s %s",
        "dot": "%s dot %s",
        "/": "frac(%s, %s)",
        "slash": "%s slash %s",
        "**": "%s^(%s)",
        "<=": "%s <= %s",
        ">=": "%s >= %s",
        "()": "(%s)",
        "tall": "(%s)",
        "sqrt": "sqrt(%s)",
        "log10": "log_10 %s",
        "max": "max %s",
        "round": 'op("round") %s',
        "floor": 'op("floor") %s',
        "ceil": 'op("ceil") %s',
        "sum": "sum %s",
        "word": 'upright("%s")',
        "index": "%s_(%s)",
        "unit": '%s thin upright("%s")',
    },
    {"π": "pi", "λ": "lambda"},
)


class _PrintedExpression(NamedTuple):
    """The markup of a part of an expression, with what is needed to decide on brackets around it."""

    text: str
    binding: int
    tall: bool = False


@lru_cache(maxsize=2048)
def in_symbols(node: Expr, notation: Notation) -> str:
    """Prints an expression with the labels of its symbols."""
    return _Printer(notation, None).render(node).text


def equation(formula: Formula, notation: Notation) -> str:
    """Prints a whole formula in symbols, with its result on the left."""
    right = in_symbols(formula.expr, notation)
    return notation("=", in_symbols(formula.result, notation), right) if formula.result else right


def in_figures(node: Expr, figures: Figures, notation: Notation) -> str:
    """Prints an expression with a number and its unit in place of each symbol."""
    texts = tuple(figures.values())
    if all(isinstance(text, str) and "e" not in text and "-" not in text for text in texts):
        return _markup_template(node, tuple(figures), notation) % figures
    return _Printer(notation, figures).render(node).text


@lru_cache(maxsize=2048)
def _markup_template(node: Expr, keys: tuple[str, ...], notation: Notation) -> str:
    """Prints an expression with a %-placeholder for each number, so that the markup can be cached.

    It is right only for numbers without a sign or an exponent, since those never need brackets.
    """
    text = _Printer(notation, {key: f"\0{index}\0" for index, key in enumerate(keys)}).render(node).text
    parts = text.replace("%", "%%").split("\0")
    parts[1::2] = [f"%({keys[int(index)]})s" for index in parts[1::2]]
    return "".join(parts)


@dataclass(frozen=True)
class _Printer:
    """Turns an expression tree into markup. Without `figures`, it prints the labels of the symbols."""

    write: Notation
    figures: Figures | None
    in_exponent: bool = False

    def render(self, node: Expr) -> _PrintedExpression:
        """Prints any node of an expression tree."""
        if isinstance(node, Constant):
            if node.name:
                return _PrintedExpression(self.write.greek[node.name], _ATOM)
            return self._number(figure(node.value, digits=10), node.unit)
        if isinstance(node, Symbol):
            if self.figures is None:
                return _PrintedExpression(self._label(node.label), _ATOM)
            return self._number(str(self.figures[node.key]), node.unit)
        if isinstance(node, Aggregate):
            return self._aggregate(node)
        assert isinstance(node, Operation)
        return self._operation(node)

    def _label(self, label: str) -> str:
        """Prints the label of a symbol, such as `P_th`, with its Greek letters and its subscript."""

        def word(text: str) -> str:
            return self.write.greek.get(text) or (self.write("word", text) if len(text) > 1 else text)

        base, _, index = label.partition("_")
        return self.write("index", word(base), word(index)) if index else word(base)

    def _number(self, printed: str, unit: str) -> _PrintedExpression:
        """Prints a number with its unit. The unit is left out inside an exponent."""
        mantissa, _, exponent = printed.partition("e")
        text, binding = mantissa, _ATOM
        if exponent:
            text, binding = self.write("*", mantissa, self.write("**", "10", exponent)), _PRODUCT
        if unit and not self.in_exponent:
            text, binding = self.write("unit", text, unit), min(binding, _FACTOR)
        return _PrintedExpression(text, _SIGNED if printed.startswith("-") else binding)

    def _aggregate(self, node: Aggregate) -> _PrintedExpression:
        """Prints a sum or a maximum: as Σ or max over a symbol, or with `figures` as all its terms written out."""
        if self.figures is None:
            term = self.render(node.term)
            if node.operator == "sum":
                return _PrintedExpression(self.write("sum", term.text), _SUM, tall=True)
            return _PrintedExpression(self.write("max", self._in_brackets(term).text), _FACTOR)
        terms = [
            _Printer(self.write, {**self.figures, node.variable.key: text}).render(node.term)
            for text in self.figures[node.variable.key]
        ]
        if node.operator == "max":
            return self._function_call("max", terms)
        return _PrintedExpression(" + ".join(self._operand(term, _PRODUCT) for term in terms), _SUM, terms[0].tall)

    def _operation(self, node: Operation) -> _PrintedExpression:
        """Prints an operator or a function with its operands, in brackets where they need them."""
        operator = node.operator
        if operator == "**":
            base = self.render(node.operands[0])
            exponent = _Printer(self.write, self.figures, in_exponent=True).render(node.operands[1])
            return _PrintedExpression(self.write("**", self._operand(base, _ATOM), exponent.text), _FACTOR, base.tall)
        pieces = [self.render(operand) for operand in node.operands]
        first, last, tall = pieces[0], pieces[-1], any(piece.tall for piece in pieces)
        if operator in ("<=", ">="):
            return _PrintedExpression(self.write(operator, first.text, last.text), _RELATION, tall)
        if operator in ("+", "-"):
            return _PrintedExpression(self.write(operator, first.text, self._operand(last, _PRODUCT)), _SUM, tall)
        if operator == "neg":
            return _PrintedExpression(self.write("neg", self._operand(first, _PRODUCT)), _SIGNED, tall)
        if operator == "*":
            left, right = self._operand(first, _PRODUCT), self._operand(last, _PRODUCT)
            return _PrintedExpression(self.write(self._multiplication_sign(node), left, right), _PRODUCT, tall)
        if operator == "/" and self.in_exponent:
            return _PrintedExpression(
                self.write("slash", self._operand(first, _SIGNED), self._operand(last, _ATOM)), _SUM
            )
        if operator in ("/", "sqrt"):
            return _PrintedExpression(
                self.write(operator, *(piece.text for piece in pieces)), _FACTOR, tall or operator == "/"
            )
        return self._function_call(operator, pieces)

    def _multiplication_sign(self, node: Operation) -> str:
        """Chooses the sign of a product: none in `4π`, a dot between symbols, and a cross between numbers."""
        left, right = node.operands
        if isinstance(right, Constant) and right.name and isinstance(left, Constant):
            return "beside"
        return "dot" if self.figures is None else "*"

    def _function_call(self, function: str, pieces: list[_PrintedExpression]) -> _PrintedExpression:
        inside = _PrintedExpression(
            ", ".join(piece.text for piece in pieces), _RELATION, any(piece.tall for piece in pieces)
        )
        return _PrintedExpression(self.write(function, self._in_brackets(inside).text), _FACTOR, inside.tall)

    def _in_brackets(self, piece: _PrintedExpression) -> _PrintedExpression:
        return _PrintedExpression(self.write("tall" if piece.tall else "()", piece.text), _ATOM, piece.tall)

    def _operand(self, piece: _PrintedExpression, binding: int) -> str:
        """Returns the markup of an operand, in brackets if it binds less tightly than `binding`."""
        return piece.text if piece.binding >= binding else self._in_brackets(piece).text
