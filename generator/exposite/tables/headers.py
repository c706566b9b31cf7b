"""Works out what a header, a remark or a cell says, using the words of `vocabulary.yaml`."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from exposite.reading import units
from exposite.reading.spelling import MAX_LENGTH, QuantityError, normalise
from exposite.tables.vocabulary import VOCABULARY

MIMO = VOCABULARY.mimo
FAMILY = {unit: term for term, printed in VOCABULARY.units.items() for unit in printed.split()}
# A spelling that device files accept is printed as the vocabulary's unit of the same size.
_SIZES = (units.DBM_OFFSET, units.MILLIWATTS, units.DBUV_OFFSET, units.DBI_OFFSET, units.MEGAHERTZ, units.DECIBELS)
_PRINTED: dict[str, str] = {unit.lower(): unit for unit in FAMILY} | VOCABULARY.other_spellings
_PRINTED |= {
    spelling: unit
    for sizes in (*_SIZES, units.PERCENT, units.METRIC_MILLIMETRES)
    for unit in FAMILY
    for spelling in sizes
    if sizes[spelling] == sizes.get(unit.lower())
}
_SPELT_UNITS = "|".join(map(re.escape, sorted(_PRINTED, key=len, reverse=True)))
_UNIT = re.compile(rf"(?<![a-zà-žа-я])(?:{_SPELT_UNITS})(?![a-zà-žа-я])")
ANTENNA = re.compile(
    r"\b(?:(?:ant(?:enna)?|chain|port|path|tx|core|wf|(?:rf|j)(?=\d))(?: no\b| number)?[ .#-]*"
    r"(\d(?![\d.g])|(?:[a-d]|i{1,3}|iv)\b)|(main|aux|(?:primary|secondary)(?= ant))\b)"
)
_NUMBERED = re.compile(r"\b(?:gain|power) ?(\d)(?![\d.g])")
_AT_DISTANCE = re.compile(r"(?:@|\bat|\() ?(\d+(?:[.,]\d+)?) ?(c?m)(?:et(?:er|re)s?)?\b")
_FIGURE = re.compile(r"[-+±(.<≤ ]*\d[-+±()\d.,/~:;@'e ]*")
_LINEAR = ("linear", "lineaire", "numeric", "numerical", "absolute", "abs", "unitless", "dimensionless")
_BLANK = re.compile(r"[-–—/\\.]*|n\.? ?/?a\.?", re.IGNORECASE)


def _letters(text: str) -> str:
    """Returns only the words of a text, without accents, digits or signs."""
    text = re.sub(r"(?<=\b\w)\.(?=\w\b)|[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return " ".join(re.findall(r"(?:[^\W\d]|\*)+", text))


_PHRASES = sorted(
    ((_letters(phrase), term) for term, phrases in VOCABULARY.words.items() for phrase in phrases.split(",")),
    key=lambda entry: -len(entry[0]),
)
_SPELLINGS = "|".join(f"({phrase.replace(' ', ' ?').replace('*', '[a-zа-я]*')})" for phrase, _ in _PHRASES)
_WORD = re.compile(rf"(?<![a-zа-я])(?:{_SPELLINGS})(?![a-zа-я])|[a-zа-я]+|\S")


class Meaning(NamedTuple):
    """What the words of a header say: the column's role, the rank of its power, its terms, units and antenna.

    A "term" is an entry of `vocabulary.yaml` that stands for several words with the same meaning.
    """

    role: str = ""
    rank: str = ""
    terms: frozenset[str] = frozenset()
    words: tuple[tuple[str, str], ...] = ()
    """Each word or phrase with its term, which is empty where the vocabulary lacks the word."""
    units: tuple[str, ...] = ()
    antenna: str = ""

    @property
    def is_known(self) -> bool:
        """Whether the vocabulary has every word."""
        return all(term for _, term in self.words)

    def has(self, *terms: str) -> bool:
        """Tells whether any of these terms is present."""
        return not self.terms.isdisjoint(terms)

    def has_only(self, *terms: str) -> bool:
        """Tells whether every word belongs to one of these terms."""
        return all(term in terms for _, term in self.words)


def plain(text: str) -> str:
    """Normalises the case, signs and spaces of a text, and removes footnote marks."""
    text = re.sub(r"(?:(?<=/cm)|(?<=/m))[ ^]?2|[¹²³⁴-⁹^]", "", text[:MAX_LENGTH].replace("_", " "))
    try:
        return normalise(text)
    except QuantityError:
        return text.lower()


@lru_cache(maxsize=16384)
def meaning(header: str) -> Meaning:
    """Returns what a header or a remark says: its terms and units, and the role and rank that follow from them.

    For example, "Max tune-up power (dBm)" has the role "power" and the rank "maximum".
    """
    text = plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|dB|[MG]Hz|mW)", " ", header))
    text = re.sub(r"\b(d) (b[mid]?)\b|\b([mg]) (hz|w)\b|(?<=[wv]) ?(/) ?(?=c?m|kg)", r"\1\2\3\4\5", text)
    text = re.sub(r"\bdb ?\((u[av]/m)\)", r"db\1", text)
    text = re.sub(r"\bw/(?!c?m|kg)", "with ", text.replace("w/o", "without"))
    text = re.sub(r"(?<=[a-z)]) ?\+ ?(?=[a-z]{3})(?!ant|chain|port)", " plus ", text)
    distance, words = distance_in(text), list[tuple[str, str]]()
    for term, pattern in VOCABULARY.patterns.items():
        words += [(match[0], term) for match in re.finditer(pattern, text)]
        text = re.sub(pattern, " ", text)
    antenna = ANTENNA.search(text) or _NUMBERED.search(text)
    text = ANTENNA.sub(" antenna ", text)
    # After a number, a unit is not the column's: "2.4 GHz" names a band, and "at 20 cm" a distance.
    stated = [
        _PRINTED[match[0]]
        for match in _UNIT.finditer(text)
        if "db" in match[0] or not re.search(r"\d ?$", text[: match.start()])
    ]
    for match in _WORD.finditer(_letters(_UNIT.sub(" ", text).replace("*", " "))):
        words.append((match[0], _PHRASES[match.lastindex - 1][1] if match.lastindex else ""))
    if any(term == "gain" for _, term in words):  # a misspelt "linear" must not leave the figures to pass for dBi
        stated += ["numeric" for word, term in words if not term and get_close_matches(word, _LINEAR, cutoff=0.75)]
    terms = {term for _, term in words if term} | {FAMILY[unit] for unit in stated}
    if re.fullmatch(r"± ?\(?(?:db)?\)?", text):
        terms.add("tolerance")
    family = next((term for term in VOCABULARY.units if term in terms), "")
    column_units = [unit for unit in dict.fromkeys(stated) if FAMILY[unit] == family]
    if family == "field unit" and distance:
        column_units = [f"{unit} @ {distance}" for unit in column_units]
    role = next((rule.is_ for rule in VOCABULARY.roles if rule.fits(terms)), "")
    rank = next((rule.is_ for rule in VOCABULARY.ranks if rule.fits(terms)), "plain")
    which = antenna[antenna.lastindex or 0] if antenna else ""
    return Meaning(role, rank, frozenset(terms), tuple(words), tuple(column_units), which)


@lru_cache(maxsize=16384)
def is_figure(text: str) -> bool:
    """Tells whether a cell holds a quantity, such as `8.5±1` or `8 dBm EIRP`, but not `802.11b` or the header `< 3`."""
    if not text or len(text) > 80 or re.fullmatch(r"[<≤][\d. ]+", text):
        return False
    return _FIGURE.fullmatch(re.sub(r"e\.?i?\.?r\.?p\.?|\b(?:to|max\.?)", "", _UNIT.sub("", plain(text)))) is not None


def distance_in(header: str) -> str:
    """Returns the distance in a header such as `Field strength @ 10 m`, or else an empty string."""
    match = _AT_DISTANCE.search(plain(header))
    return f"{match[1].replace(',', '.')} {match[2]}" if match else ""


def unit_in(text: str) -> str:
    """Returns the printed form of the unit if the text is only a unit, or else an empty string."""
    return _PRINTED.get(plain(text).strip("()[]± "), "")


def names_an_antenna(text: str, *, needs_the_word: bool = False) -> bool:
    """Tells whether a text names a kind of antenna, such as `PCB` or `External antenna`, and no technology.

    With `needs_the_word`, it must also contain "antenna" or a design such as "dipole".
    """
    said = meaning(text)
    is_kind = re.search(rf"\b(?:{VOCABULARY.antenna_kinds})\b", plain(text)) is not None
    is_other = said.has("technology", "mimo", "total", "module", "chain") or re.search(r"[+&]| and ", text)
    has_the_word = said.has("antenna") or re.search(rf"\b(?:{VOCABULARY.antenna_designs})\b", plain(text)) is not None
    return is_kind and not is_other and (has_the_word or not needs_the_word)


def names_a_region(text: str) -> bool:
    """Tells whether a text names only regions, as `Europe`, `US / Canada` and `EU version` do."""
    rest, count = re.subn(rf"\b(?:{VOCABULARY.region_names})\b", "", plain(text))
    return count > 0 and not re.search(r"\w", re.sub(r"\b(?:version|variant|model|region|market|and)s?\b", "", rest))


def is_test_condition(text: str) -> bool:
    """Tells whether a text names only a temperature or a voltage, as `NTNV` and `Vmin (3.0 V)` do."""
    rest, count = re.subn(rf"(?<!\w)(?:{VOCABULARY.extreme_conditions})(?!\w)", "", plain(text))
    return count > 0 and not re.search(r"\w", rest)


def is_blank(text: str) -> bool:
    """Tells whether a cell is empty, or holds only a dash or `N/A`."""
    return _BLANK.fullmatch(text) is not None


def with_printed_units(text: str) -> str:
    """Restores the usual capitals of the units in a normalised text, as in `dBm`."""
    return _UNIT.sub(lambda match: _PRINTED[match[0]], text)
