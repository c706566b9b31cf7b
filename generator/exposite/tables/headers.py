"""What a header, a remark or a cell says, by the words of `vocabulary.yaml`."""

import re
import unicodedata
from functools import lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

import yaml

from exposite.reading import units
from exposite.reading.spelling import MAX_LENGTH, QuantityError, normalise


def load(name: str) -> Any:
    return yaml.safe_load(files(__package__).joinpath(name).read_text("utf-8"))


VOCABULARY = load("vocabulary.yaml")
MIMO = VOCABULARY["mimo"]
FAMILY = {unit: term for term, printed in VOCABULARY["units"].items() for unit in printed.split()}
# A spelling that device files accept is printed as the vocabulary's unit of the same size.
_SIZES = (units.DBM_OFFSET, units.MILLIWATTS, units.DBUV_OFFSET, units.DBI_OFFSET, units.MEGAHERTZ, units.DECIBELS)
_PRINTED: dict[str, str] = {unit.lower(): unit for unit in FAMILY} | VOCABULARY["other spellings"]
_PRINTED |= {
    spelling: unit
    for sizes in (*_SIZES, units.PERCENT, units.METRIC_MILLIMETRES)
    for unit in FAMILY
    for spelling in sizes
    if sizes[spelling] == sizes.get(unit.lower())
}
_SPELT_UNITS = "|".join(map(re.escape, sorted(_PRINTED, key=len, reverse=True)))
_UNIT = re.compile(rf"(?<![a-zà-žа-я])(?:{_SPELT_UNITS})(?![a-zà-žа-я])")
_ANTENNA = re.compile(r"\b(?:(?:ant(?:enna)?|chain|port|tx|core|wf)[ .#-]*(\d(?![\d.g])|[a-d]\b)|(main|aux)\b)")
_NUMBERED = re.compile(r"\b(?:gain|power) ?(\d)(?![\d.g])")
_AT_DISTANCE = re.compile(r"(?:@|\bat|\() ?(\d+(?:[.,]\d+)?) ?(c?m)(?:et(?:er|re)s?)?\b")
_FIGURE = re.compile(r"[-+±(.<≤ ]*\d[-+±()\d.,/~:;@'e ]*")
_BLANK = re.compile(r"[-–—/\\.]*|n\.? ?/?a\.?", re.IGNORECASE)


def _letters(text: str) -> str:
    """Words alone, without accents, digits or signs."""
    text = re.sub(r"(?<=\b\w)\.(?=\w\b)|[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return " ".join(re.findall(r"(?:[^\W\d]|\*)+", text))


_PHRASES = sorted(
    ((_letters(phrase), term) for term, phrases in VOCABULARY["words"].items() for phrase in phrases.split(",")),
    key=lambda entry: -len(entry[0]),
)
_SPELLINGS = "|".join(f"({phrase.replace(' ', ' ?').replace('*', '[a-zа-я]*')})" for phrase, _ in _PHRASES)
_WORD = re.compile(rf"(?<![a-zа-я])(?:{_SPELLINGS})(?![a-zа-я])|[a-zа-я]+|\S")


class Meaning(NamedTuple):
    role: str = ""
    rank: str = ""
    terms: frozenset[str] = frozenset()
    words: tuple[tuple[str, str], ...] = ()
    """Each word or phrase with its term, which is empty where the vocabulary lacks the word."""
    units: tuple[str, ...] = ()
    antenna: str = ""

    @property
    def is_known(self) -> bool:
        return all(term for _, term in self.words)

    def has(self, *terms: str) -> bool:
        return not self.terms.isdisjoint(terms)

    def has_only(self, *terms: str) -> bool:
        return all(term in terms for _, term in self.words)


def plain(text: str) -> str:
    """As `normalise`, for text that need not be a quantity."""
    text = re.sub(r"(?:(?<=/cm)|(?<=/m))[ ^]?2|[¹²³⁴-⁹^]", "", text[:MAX_LENGTH].replace("_", " "))
    try:
        return normalise(text)
    except QuantityError:
        return text.lower()


@lru_cache(maxsize=16384)
def meaning(header: str) -> Meaning:
    text = plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|dB|[MG]Hz|mW)", " ", header))
    text = re.sub(r"\b(d) (b[mid]?)\b|\b([mg]) (hz|w)\b|(?<=[wv]) ?(/) ?(?=c?m|kg)", r"\1\2\3\4\5", text)
    text = re.sub(r"\bw/(?!c?m|kg)", "with ", text.replace("w/o", "without"))
    text = re.sub(r"(?<=[a-z)]) ?\+ ?(?=[a-z]{3})(?!ant|chain|port)", " plus ", text)
    at_distance, words = _AT_DISTANCE.search(text), list[tuple[str, str]]()
    for term, pattern in VOCABULARY["patterns"].items():
        words += [(match[0], term) for match in re.finditer(pattern, text)]
        text = re.sub(pattern, " ", text)
    antenna = _ANTENNA.search(text) or _NUMBERED.search(text)
    text = _ANTENNA.sub(" antenna ", text)
    # After a number, a unit is not the column's: "2.4 GHz" names a band, and "at 20 cm" a distance.
    stated = [
        _PRINTED[m[0]] for m in _UNIT.finditer(text) if "db" in m[0] or not re.search(r"\d ?$", text[: m.start()])
    ]
    for match in _WORD.finditer(_letters(_UNIT.sub(" ", text).replace("*", " "))):
        words.append((match[0], _PHRASES[match.lastindex - 1][1] if match.lastindex else ""))
    terms = {term for _, term in words if term} | {FAMILY[unit] for unit in stated}
    if re.fullmatch(r"± ?\(?(?:db)?\)?", text):
        terms.add("tolerance")
    family = next((term for term in VOCABULARY["units"] if term in terms), "")
    own = [unit for unit in dict.fromkeys(stated) if FAMILY[unit] == family]
    if family == "field unit" and at_distance:
        own = [f"{unit} @ {at_distance[1].replace(',', '.')} {at_distance[2]}" for unit in own]
    role, rank = _first_fit("roles", terms), _first_fit("ranks", terms) or "plain"
    which = antenna[antenna.lastindex or 0] if antenna else ""
    return Meaning(role, rank, frozenset(terms), tuple(words), tuple(own), which)


def _first_fit(table: str, terms: set[str]) -> str:
    for line in VOCABULARY[table]:
        if terms & {*line["any"]} and terms & {*line.get("and", terms)} and not terms & {*line.get("without", ())}:
            return str(line["is"])
    return ""


@lru_cache(maxsize=16384)
def is_figure(text: str) -> bool:
    """`8.5±1`, `2402-2480 MHz` and `8 dBm EIRP` are; `802.11b` and the header `< 3` are not."""
    if not text or len(text) > 80 or re.fullmatch(r"[<≤][\d. ]+", text):
        return False
    return _FIGURE.fullmatch(re.sub(r"e\.?i?\.?r\.?p\.?|\b(?:to|max\.?)", "", _UNIT.sub("", plain(text)))) is not None


def unit_in(text: str) -> str:
    """The unit as it is printed, if the text is nothing else."""
    return _PRINTED.get(plain(text).strip("()[]± "), "")


def is_blank(text: str) -> bool:
    return _BLANK.fullmatch(text) is not None


def with_printed_units(text: str) -> str:
    return _UNIT.sub(lambda match: _PRINTED[match[0]], text)
