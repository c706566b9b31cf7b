"""Decodes the bytes of a user's file into text, whichever encoding their editor saved it in."""

import codecs
import re
import unicodedata
from typing import NamedTuple

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "gbk", "cp950", "cp949"]
_NOT_WESTERN = re.compile(r"[^\x00-\x7fÀ-ÏÑ-Üß-ïñ-üœŒ±µ°²·€–—‘’“”„«»…•®©™§\xa0]|[À-ÿ]{3}|[±µ°²·«»®©§][À-ÿ]")
_UTF8_SEQUENCE = re.compile(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]")


class DecodedText(NamedTuple):
    """The text of a file, and its encoding if that had to be guessed."""

    text: str
    guessed: str | None
    """The guessed code page, if the file has no byte order mark and is not UTF-8."""


class EncodingError(ValueError):
    """Raised for bytes that are not text in any encoding that Exposite reads."""

    def __init__(self, line: int) -> None:
        super().__init__("the file is not text, or mixes encodings; save it as UTF-8")
        self.line = line


def decode(data: bytes) -> DecodedText:
    """Decodes UTF-8, UTF-16, UTF-32 or a Windows code page, and returns the text with LF line ends."""
    declared = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    guessed = None
    try:
        text = data.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        guessed = None if declared else _guess_code_page(data)
        if guessed is None:
            raise EncodingError(data.count(b"\n", 0, error.start) + 1) from None
        text = data.decode(guessed)
    text = unicodedata.normalize("NFC", text)  # macOS may store an accent apart from its letter
    return DecodedText(text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), guessed)


def _unmarked_utf16(data: bytes) -> str | None:
    """Returns "utf-16-le" or "utf-16-be" if a file without a byte order mark has many zero bytes, or else None."""
    head = data[:400]
    if head.count(0) * 4 <= len(head):
        return None
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _guess_code_page(data: bytes) -> str | None:
    """Guesses the Windows code page of a file that is not UTF-8. Returns None if no code page is plausible."""
    usable = [name for name in _CODE_PAGES if _can_decode(data, name)]
    if not usable or b"\0" in data or _is_mostly_utf8(data):
        return None
    # Statistics go wrong on a file with one "±" in it, so ordinary Western text is recognised first.
    if usable[0] == "cp1252" and not _NOT_WESTERN.search(data.decode("cp1252")):
        return None if _UTF8_SEQUENCE.search(data) else "cp1252"
    non_ascii_lines = b"\n".join(line for line in data.splitlines() if not line.isascii())[:20_000]
    with_plus_minus = [
        name for name in usable if len(sign := "±".encode(name, "ignore")) == 2 and sign in non_ascii_lines
    ]
    if len(with_plus_minus) == 1:
        return with_plus_minus[0]

    from charset_normalizer import from_bytes

    best = from_bytes(non_ascii_lines, cp_isolation=with_plus_minus or usable, threshold=1.0).best()
    return best.encoding if best and _can_decode(data, best.encoding) else (with_plus_minus or usable)[0]


def _is_mostly_utf8(data: bytes) -> bool:
    """Tells whether a file is UTF-8 with a few damaged bytes, which must not be mistaken for a code page."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(_UTF8_SEQUENCE.findall(data)) >= broken or sum(char > "\x7f" for char in text) > 3 * broken


def _can_decode(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
