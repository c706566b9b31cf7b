"""Expressions in print, as LaTeX or as Typst: in symbols, or with the figures of a step put in."""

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
    text: str
    binding: int
    tall: bool = False


@lru_cache(maxsize=2048)
def in_symbols(node: Expr, notation: Notation) -> str:
    return _Printer(notation, None).piece(node).text


def equation(formula: Formula, notation: Notation) -> str:
    right = in_symbols(formula.expr, notation)
    return notation("=", in_symbols(formula.result, notation), right) if formula.result else right


def in_figures(node: Expr, figures: Figures, notation: Notation) -> str:
    texts = tuple(figures.values())
    if all(isinstance(text, str) and "e" not in text and "-" not in text for text in texts):
        return _blank_form(node, tuple(figures), notation) % figures
    return _Printer(notation, figures).piece(node).text


@lru_cache(maxsize=2048)
def _blank_form(node: Expr, keys: tuple[str, ...], notation: Notation) -> str:
    """The expression with a %-slot for each figure. It holds for figures without sign or exponent: nearly all."""
    text = _Printer(notation, {key: f"\0{index}\0" for index, key in enumerate(keys)}).piece(node).text
    parts = text.replace("%", "%%").split("\0")
    parts[1::2] = [f"%({keys[int(index)]})s" for index in parts[1::2]]
    return "".join(parts)


@dataclass(frozen=True)
class _Printer:
    write: Notation
    figures: Figures | None
    in_exponent: bool = False

    def piece(self, node: Expr) -> _PrintedExpression:
        if isinstance(node, Constant):
            if node.name:
                return _PrintedExpression(self.write.greek[node.name], _ATOM)
            return self._number(figure(node.value, digits=10), node.unit)
        if isinstance(node, Symbol):
            if self.figures is None:
                return _PrintedExpression(self._label(node.label), _ATOM)
            return self._number(str(self.figures[node.key]), node.unit)
        if isinstance(node, Aggregate):
            return self._over(node)
        assert isinstance(node, Operation)
        return self._operation(node)

    def _label(self, label: str) -> str:
        def word(text: str) -> str:
            return self.write.greek.get(text) or (self.write("word", text) if len(text) > 1 else text)

        base, _, index = label.partition("_")
        return self.write("index", word(base), word(index)) if index else word(base)

    def _number(self, printed: str, unit: str) -> _PrintedExpression:
        mantissa, _, exponent = printed.partition("e")
        text, binding = mantissa, _ATOM
        if exponent:
            text, binding = self.write("*", mantissa, self.write("**", "10", exponent)), _PRODUCT
        if unit and not self.in_exponent:
            text, binding = self.write("unit", text, unit), min(binding, _FACTOR)
        return _PrintedExpression(text, _SIGNED if printed.startswith("-") else binding)

    def _over(self, node: Aggregate) -> _PrintedExpression:
        if self.figures is None:
            term = self.piece(node.term)
            if node.operator == "sum":
                return _PrintedExpression(self.write("sum", term.text), _SUM, tall=True)
            return _PrintedExpression(self.write("max", self._bracket(term).text), _FACTOR)
        terms = [
            _Printer(self.write, {**self.figures, node.each.key: text}).piece(node.term)
            for text in self.figures[node.each.key]
        ]
        if node.operator == "max":
            return self._call("max", terms)
        return _PrintedExpression(" + ".join(self._at_least(term, _PRODUCT) for term in terms), _SUM, terms[0].tall)

    def _operation(self, node: Operation) -> _PrintedExpression:
        operator = node.operator
        if operator == "**":
            base = self.piece(node.operands[0])
            exponent = _Printer(self.write, self.figures, in_exponent=True).piece(node.operands[1])
            return _PrintedExpression(self.write("**", self._at_least(base, _ATOM), exponent.text), _FACTOR, base.tall)
        pieces = [self.piece(operand) for operand in node.operands]
        first, last, tall = pieces[0], pieces[-1], any(piece.tall for piece in pieces)
        if operator in ("<=", ">="):
            return _PrintedExpression(self.write(operator, first.text, last.text), _RELATION, tall)
        if operator in ("+", "-"):
            return _PrintedExpression(self.write(operator, first.text, self._at_least(last, _PRODUCT)), _SUM, tall)
        if operator == "neg":
            return _PrintedExpression(self.write("neg", self._at_least(first, _PRODUCT)), _SIGNED, tall)
        if operator == "*":
            left, right = self._at_least(first, _PRODUCT), self._at_least(last, _PRODUCT)
            return _PrintedExpression(self.write(self._times(node), left, right), _PRODUCT, tall)
        if operator == "/" and self.in_exponent:
            return _PrintedExpression(
                self.write("slash", self._at_least(first, _SIGNED), self._at_least(last, _ATOM)), _SUM
            )
        if operator in ("/", "sqrt"):
            return _PrintedExpression(
                self.write(operator, *(piece.text for piece in pieces)), _FACTOR, tall or operator == "/"
            )
        return self._call(operator, pieces)

    def _times(self, node: Operation) -> str:
        """`4π` needs no sign; symbols take a dot, and numbers a cross."""
        left, right = node.operands
        if isinstance(right, Constant) and right.name and isinstance(left, Constant):
            return "beside"
        return "dot" if self.figures is None else "*"

    def _call(self, function: str, pieces: list[_PrintedExpression]) -> _PrintedExpression:
        inside = _PrintedExpression(
            ", ".join(piece.text for piece in pieces), _RELATION, any(piece.tall for piece in pieces)
        )
        return _PrintedExpression(self.write(function, self._bracket(inside).text), _FACTOR, inside.tall)

    def _bracket(self, piece: _PrintedExpression) -> _PrintedExpression:
        return _PrintedExpression(self.write("tall" if piece.tall else "()", piece.text), _ATOM, piece.tall)

    def _at_least(self, piece: _PrintedExpression, binding: int) -> str:
        return piece.text if piece.binding >= binding else self._bracket(piece).text
