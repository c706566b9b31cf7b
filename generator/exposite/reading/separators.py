"""Decides whether a comma or a point is a decimal mark, separates thousands or separates the items of a list.

Every function here takes text that `spelling.normalise` has normalised.
"""

import re

from exposite.reading.spelling import QuantityError

_GROUP = r"(?<![\d.,])[1-9]\d{0,2}"
_SETTLED = {mark: re.compile(rf"{_GROUP}[{mark}]\d{{3}}[{other}]\d") for mark, other in (",.", ".,")}
_THOUSANDS = {mark: re.compile(rf"({_GROUP})[{mark}](?=\d{{3}}(?!\d))") for mark in ",."}
_CHANNELS = re.compile(r"(?<![\d.,])\d{4,}(?:,\d{3,}){2,}(?![\d.,])")
_TWO_CHANNELS = re.compile(r"(?<![\d.,])(\d{3,}),([1-9]\d{3,4}|[3-9]\d\d)(?![\d.,])")
_DECIMAL_COMMA = re.compile(r"\d,\d+(?![\d.,])")
# In these units a figure is as likely with a point between thousands as with three decimals. In GHz or W it is not.
_POINT_IN_DOUBT = re.compile(rf"{_GROUP}\.\d{{3}}(?![\d.,e])(?=[^a-z]*(?:to[^a-z]*)?(?:[mk]hz|[mu]w|[mu]v/m))")


def settle_frequencies(text: str) -> str:
    """Removes thousands separators from frequencies and spaces out lists. Raises QuantityError if it is ambiguous.

    In `2,400-2,483.5` the commas separate thousands, as the second figure shows. `2402,2441,2480` is a list.
    `2402,2480` could be a list or one decimal figure, and is refused.
    """
    for mark in ",.":
        if _SETTLED[mark].search(text):
            return _THOUSANDS[mark].sub(r"\1", text)
    text = _CHANNELS.sub(lambda match: match[0].replace(",", ", "), text)
    for whole, fraction in _TWO_CHANNELS.findall(text):
        # 2412,500 has the look of decimals, and 433,920 is refused later, as thousands.
        if len(fraction) > 3 or (len(whole) > 3 and int(fraction) % 25):
            raise QuantityError(
                f"can be {whole}.{fraction}, or the two frequencies {whole} and {fraction}; write a decimal point, or "
                "a space after the comma"
            )
    return text


def has_decimal_comma(text: str) -> bool:
    """Tells whether a text has a comma that can only be a decimal mark."""
    return _DECIMAL_COMMA.search(_CHANNELS.sub("", text)) is not None and not _SETTLED[","].search(text)


def point_in_doubt(text: str) -> str | None:
    """Returns a figure whose point may separate thousands, or None if the text has no such figure.

    An example is `1.850 MHz`, which much of the world writes for 1850 MHz.
    """
    match = None if _SETTLED["."].search(text) else _POINT_IN_DOUBT.search(text)
    return match[0] if match else None
