"""Normalises numbers and signs from the many ways in which people type and paste them."""

import re
import unicodedata
from decimal import Decimal

MAX_LENGTH = 400

# Atomic, so that "1e-2" is never taken apart into a range.
UNSIGNED = r"(?>(?:\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)*(?:\.(?!\.))?|[.,]\d+)(?:e[+-]?\d{1,3})?)"
NUMBER = rf"(?:[+-] ?)?{UNSIGNED}"

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_TIMES_TEN = re.compile(r"(?<=\d) ?[x×*·] ?10(?:\^\(?([+-]?\d+)\)?|([⁺⁻]?[⁰¹²³⁴-⁹]+))")
# NFKC would turn "10²" into 102 and "1½" into 11/2.
_CHANGED_BY_NFKC = re.compile(r"[\d.,] ?[⁰¹²³⁴-⁹⁺⁻₀-₉]|[¼-¾⅐-⅞①-⒛]|^[⁰¹²³⁴-⁹₀-₉]")
_SIGNS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u30fc\ufe63", "-")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | dict.fromkeys("\u301c\u223c", "~")
    | dict.fromkeys("\u2044\u2215", "/")
    | dict.fromkeys("‘’′", "'")
    | dict.fromkeys("“”", '"')
    | {"\uf0b1": "±", "\uf06d": "u"}  # as Word's Symbol font stores them
    | {"μ": "u", "、": ";", "⩽": "≤", "⩾": "≥", "≦": "≤", "≧": "≥"}
)
_PLUS_MINUS = re.compile(r"\+ ?/ ?-|\+-|-/\+")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")


class QuantityError(ValueError):
    """Raised for text that is not the expected quantity. The message says what is wrong and how to fix it."""


def normalise(text: str) -> str:
    """Converts text to lower case with ASCII signs and single spaces, so `１９ ㏈ｍ +/− 1` gives `19 dbm ± 1`."""
    if len(text) > MAX_LENGTH:
        raise QuantityError(f"is longer than {MAX_LENGTH} characters; write one value with its unit")
    if not text.isascii():
        if _CHANGED_BY_NFKC.search(_TIMES_TEN.sub("", text)):
            raise QuantityError("has a raised digit or a fraction sign; write a plain decimal number")
        text = _TIMES_TEN.sub(_exponent, text)
        text = unicodedata.normalize("NFKC", text).casefold().translate(_SIGNS)
    text = _TIMES_TEN.sub(_exponent, " ".join(text.lower().split()))
    return _PLUS_MINUS.sub("±", text).replace("<=", "≤").replace(">=", "≥").replace("''", '"')


def _exponent(match: re.Match[str]) -> str:
    """Rewrites a matched power of ten in the form `e-3`."""
    return "e" + (match[1] or match[2].translate(_SUPERSCRIPTS))


def number(text: str, *, small: bool = False) -> Decimal:
    """Parses normalised text that matches NUMBER, with a decimal comma or thousands separators, into a `Decimal`.

    The typed digits are kept, and an ambiguous `1,500` is refused. Set `small` for decibels. They never run into
    thousands, so a comma in them can only be a decimal comma.
    """
    digits, _, exponent = text.replace(" ", "").replace("'", "").partition("e")
    sign = "-" if digits.startswith("-") else ""
    digits = digits.lstrip("+-").rstrip(".")
    marks = digits.count(",") + digits.count(".")
    grouped = _GROUPED.fullmatch(digits) if marks > 1 or "," in digits else None
    if marks > 1:
        if not grouped:
            raise QuantityError("has more than one decimal mark; write one number, such as 2412.5")
        digits = digits.replace(grouped[1], "")
    elif grouped and not small and not exponent:
        whole, decimal = sign + digits.replace(",", ""), sign + digits.replace(",", ".")
        raise QuantityError(f"can be read as {whole} or as {decimal}; write the one that you mean")
    return Decimal(f"{sign}{digits.replace(',', '.')}e{exponent or 0}")
