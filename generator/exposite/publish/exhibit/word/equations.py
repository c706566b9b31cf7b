"""Writes formulas as native Word equations (OMML), from the same expression trees as LaTeX and Typst."""

import re

from lxml import etree

from exposite.calc.notation import Notation
from exposite.publish.content.document import Math

_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def _upright(text: str) -> str:
    """Writes text within an equation in upright type."""
    return f'<m:r><m:rPr><m:nor/></m:rPr>{_MATH_FONT}<m:t xml:space="preserve">{text}</m:t></m:r>'


def _subscript(base: str, index: str) -> str:
    return f"<m:sSub><m:e>{base}</m:e><m:sub>{index}</m:sub></m:sSub>"


# Numbers, letters and signs are written bare here. `equation` puts each stretch of them into a run.
OMML = Notation(
    {
        "+": "%s+%s",
        "-": "%s-%s",
        "neg": "-%s",
        "=": "%s=%s",
        "*": "%s×%s",
        "beside": "%s%s",
        "dot": "%s⋅%s",
        "/": "<m:f><m:num>%s</m:num><m:den>%s</m:den></m:f>",
        "slash": '<m:f><m:fPr><m:type m:val="lin"/></m:fPr><m:num>%s</m:num><m:den>%s</m:den></m:f>',
        "**": "<m:sSup><m:e>%s</m:e><m:sup>%s</m:sup></m:sSup>",
        "<=": "%s≤%s",
        ">=": "%s≥%s",
        **dict.fromkeys(("()", "tall"), "<m:d><m:e>%s</m:e></m:d>"),
        "sqrt": '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>%s</m:e></m:rad>',
        "log10": _subscript(_upright("log"), "10") + "%s",
        **{function: _upright(function) + "%s" for function in ("max", "round", "floor", "ceil")},
        "sum": '<m:nary><m:naryPr><m:chr m:val="∑"/><m:subHide m:val="1"/><m:supHide m:val="1"/></m:naryPr>'
        "<m:sub/><m:sup/><m:e>%s</m:e></m:nary>",
        "word": _upright("%s"),
        "index": _subscript("%s", "%s"),
        "unit": "%s" + _upright("\u00a0%s"),
    },
    {"π": "π", "λ": "λ"},
)
_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_BARE_TEXT = re.compile(r"(?<=>)[^<]+(?=<(?!/m:t>))")
_TAG = re.compile(r"(<[^>]+>)")
_CHARACTER_PT = 6.4
"""The width of a character in LibreOffice, which draws every equation in 12 pt and never breaks it."""
_WIDE_CHARACTERS, _EXTRA_WIDTH = "MW+-−×", 0.5
"""These characters need this many characters of additional room. An operator has a space on each side."""


def equation(math: Math) -> str:
    """Writes a formula as an equation within a line of text."""
    return _equation(math.written(OMML))


def displayed(math: Math, width_pt: float) -> list[str]:
    """Writes a formula as a display equation, and returns one for each line if it is too wide for `width_pt`."""
    lines = [""]
    for term in _split_at_operators(math.written(OMML)):
        if lines[-1] and _width_in_characters(_parsed(lines[-1] + term)) * _CHARACTER_PT > width_pt:
            lines.append(_upright("\u200b"))  # LibreOffice needs something to the left of an operator
        lines[-1] += term
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [f"<m:oMathPara>{left}{_equation(line)}</m:oMathPara>" for line in lines]


def least_width_pt(math: Math) -> float:
    """Estimates the width of the widest part of an equation that cannot be broken."""
    return _CHARACTER_PT * max(_width_in_characters(_parsed(term)) for term in _split_at_operators(math.written(OMML)))


def _equation(written: str) -> str:
    """Wraps the markup of a formula into an equation, and puts its bare characters into runs of the math font."""

    def run(bare: re.Match[str]) -> str:
        # The comma between two arguments is written as text, so that it is never taken for a decimal mark.
        parts = bare[0].replace("-", "−").replace(" ", "").split(",")
        return _upright(", ").join(part and f"<m:r>{_MATH_FONT}<m:t>{part}</m:t></m:r>" for part in parts)

    return _BARE_TEXT.sub(run, f"<m:oMath>{written}</m:oMath>")


def _split_at_operators(written: str) -> list[str]:
    """Splits an equation before each operator that is not inside a fraction, a bracket or another element."""
    terms, depth = [""], 0
    for token in _TAG.split(written):
        if token.startswith("<"):
            depth += -1 if token.startswith("</") else 0 if token.endswith("/>") else 1
        first, *others = [token] if depth or token.startswith("<") else re.split(r"(?=[+×⋅])", token)
        terms[-1] += first
        terms += others
    return terms


def _parsed(written: str) -> etree._Element:
    """Parses the markup of a formula as XML."""
    return etree.fromstring(f'<m:e xmlns:m="{_NAMESPACE}">{written.replace(_MATH_FONT, "")}</m:e>')


def _width_in_characters(element: etree._Element) -> float:
    """Estimates the width of a part of an equation in characters."""
    name, parts = etree.QName(element).localname, [_width_in_characters(child) for child in element]
    if name == "f":
        return max(parts) + 0.5
    text = "".join([element.text or "", *(child.tail or "" for child in element)])
    width = sum(parts) + len(text) + _EXTRA_WIDTH * sum(map(text.count, _WIDE_CHARACTERS))
    return 0.7 * width if name in ("sub", "sup") else width + 1.5 if name in ("d", "rad", "nary") else width
