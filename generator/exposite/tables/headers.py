"""What the words of a header mean."""

import re
from functools import lru_cache
from typing import NamedTuple

from exposite.reading.spelling import MAX_LENGTH, QuantityError, normalise

POWER_UNITS = ("dBm", "dBW", "mW", "uW", "kW", "W")
_UNIT_KEYS = {
    "field_strength": ("dBuV/m", "dBmV/m", "mV/m", "uV/m"),
    "result": ("mW/cm2", "W/m2", "W/kg", "V/m", "A/m"),
    "gain": ("dBic", "dBi", "dBd"),
    "frequency": ("GHz", "MHz", "kHz", "Hz"),
    "power": POWER_UNITS,
    "": ("dB", "%", "numeric", "linear", "mm", "cm", "m"),
}
_UNITS = {unit.lower(): (unit, key) for key, units in _UNIT_KEYS.items() for unit in units}
_UNIT = re.compile(rf"(?<![a-z/])({'|'.join(_UNITS)})(?![a-z]|/[a-z]|-?fi)|(?<=/)(dbm|dbi|mw|[mg]hz)$")
_AT_DISTANCE = re.compile(r"(?:@|\bat|\() ?(\d+(?:[.,]\d+)?) ?(c?m)(?:et(?:er|re)s?)?\b")
_FIGURE = re.compile(r"[-+±(. ]*\d[-+±()\d.,/~:;@'e ]*")
_BLANK = re.compile(r"[-–—/\\.]*|n\.? ?/?a\.?", re.IGNORECASE)

_TUNE_UP = r"t[uo](?:ne|rn|ned|ning)[ -]?up"
_TOLERANCE = r"toll?[eé]r[aâ]n|\btol\b|variation|公差|容差|допуск"
_POWER = r"power|\bpwr\b|\bpout\b|conducted|leistung|puissance|pot[eê]ncia|potenza|vermogen|功率|出力|мощность"
_INCLUDED = rf"(?:\binc(?:l\w*)?\.?|\bwith|\bw/|\bplus|(?<=\w) ?\+) ?(?:the )?(?:{_TUNE_UP}|{_TOLERANCE})"
_EXCLUDED = rf"(?:\bexcl\w*\.?|\bwithout|\bw/o|\bbefore|\bnot incl\w*\.?) (?:the )?(?:{_TUNE_UP}|{_TOLERANCE})"
_RECEIVED = r"sensitiv|sensibili|empfindlich|灵敏度|感度|\brssi\b|noise|^(?!.*(?:\btx\b|transm)).*(?:\brx\b|receiv)"

RADIATED = r"radiat|radiad|irradia|strahl|rayonn|straal|излуч|辐射|輻射|放射|\b(?:trp|ota)\b"
DENSITY = r"(?:dbm|dbw|\b[mun]?w)\)? ?(?:/|per|in) ?\(?[\d.,]* ?[kmg]?hz|\bpp?sd\b|spe[ck]tral"
PER_CHAIN = r"\b(?:per|each|pro|je|par|por)[ -](?:tx )?(?:ant|cha[iî]n|port|path|core|stream|kette|cadena)"

# The first that matches decides.
_KEYS = {
    "result": rf"^(?!.*{_TUNE_UP}).*limit|threshold|margin|\bratio\b(?<!duty ratio)|density|verdict|\bp ?th\b|allow|"
    r"permi|consum|supply|setting|index|pre-?amp|amplifier|(?:path|return) loss|uncertainty|scaling|grenzwert|限值",
    "distance": r"distance|separation|abstand|距离",
    "duty": rf"^(?!.*(?:{_POWER}|rp\b)).*(?:duty|tastgrad|占空比)",
    "loss": rf"^(?!.*(?:{_POWER}|gain|rp\b)).*(?:loss|attenuation|dämpfung|损耗)",
    "tolerance": rf"^(?!.*(?:{_INCLUDED}|{_EXCLUDED})).*(?:{_TOLERANCE})|^±(?: ?\(?db\)?)?$",
    "eirp": r"\be\.?i\.?r\.?p|\bp\.?i\.?r\.?e\b|^(?!.*gain).*isotrop|эиим|全向辐射",
    "erp": r"\be\.?r\.?p\b|effective radiated|apparente rayonn|radiada aparente|"
    r"(?:puissance|potencia|^(?=.*(?:dbm|w\b))).*\bp\.?(?:a\.?r|r\.?a)\b(?! (?!max|dbm|m?w\b)\w)",
    "gain": rf"^(?!.*(?:{_POWER})).*(?:gain|gewinn|ganancia|guadagno|ganho|增益|利得)",
    "field_strength": r"field ?strength",
    "name": r"band ?width|\bbw\b|spacing|data rate",
    "power": rf"{_POWER}|{_TUNE_UP}|\btarget\b",
    "frequency": r"fr[eé][qc]|^f\b|频率|周波数|частота",
    "channel": r"^(?:test )?(?:ch|chan|channel|kanal|信道)\b",
    "radio": r"^radio(?: id| name)?$",
    "id": r"^id$",
    "source": r"^source$|^report",
    "label": r"\bmod(?:e|us|ulation|ule)s?\b|\bband\b|\bname\b|technolog|transmitter|protocol|standard|radio|\btype\b|"
    r"description|function|\bant(?:enna)?\b|\bchain\b|\bport\b|betriebsart|模式",
}
# How a power stands to the tune-up maximum. Again the first that matches decides.
_RANKS = {
    "nominal": rf"{_EXCLUDED}|\bmin|lower",
    "maximum": rf"{_INCLUDED}|^(?!.*(?:target|nominal|meas))(?=.*{_TUNE_UP}).*(?:max|limit|upper)",
    "measured": r"\bmeas|reading|actual|result|tested|gemessen|mesur|实测|测量",
    "target": r"target|nominal|typical|\btyp\b",
    "tune-up": rf"{_TUNE_UP}|declared",
}
_PATTERNS = {key: re.compile(pattern) for key, pattern in _KEYS.items()}


class Meaning(NamedTuple):
    key: str = ""
    """A transmitter's key; or `channel`, `distance`, `density`, `result`, or `unknown` for a power under odd words."""
    unit: str = ""
    rank: str = ""
    """Of a power: `maximum`, `tune-up`, `nominal`, `measured`, or `plain` where the header does not say."""
    words: str = ""


def words_of(text: str) -> str:
    try:
        return normalise(text[:MAX_LENGTH].translate({ord("_"): " ", ord("¹"): None, ord("³"): None, ord("^"): None}))
    except QuantityError:
        return text[:MAX_LENGTH].lower()


@lru_cache(maxsize=4096)
def meaning(text: str) -> Meaning:
    if len(text) > 200 or is_figure(text):
        return Meaning()
    words = words_of(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|dB|[MG]Hz|mW)", " ", text))
    words = re.sub(r"\b(d) (b[mid]?)\b|\b([mg]) (hz|w)\b", r"\1\2\3\4", words)
    words = re.sub(r"db ?\(uv(?:/m\)|\)/m)", "dbuv/m", words)
    # "2.4 GHz" in a header names a band, not the unit of the column.
    found = [
        m[1] or m[2]
        for m in _UNIT.finditer(words)
        if not re.search(r"(?<!cm)\d ?$", words[: m.start()]) or "db" in m[0]
    ]
    unit, by_unit = _UNITS[found[-1]] if found else ("", "")
    key = next((key for key, pattern in _PATTERNS.items() if pattern.search(words)), "")
    rank = next((rank for rank, pattern in _RANKS.items() if re.search(pattern, words)), "plain")
    if re.search(DENSITY, words) and not re.search("limit|margin", words):
        return Meaning("density", "", rank, words)
    if "power" in (key, by_unit) and re.search(_RECEIVED, words):
        key = "result"
    elif (key == "power" and re.search(RADIATED, words) and by_unit in ("", "power")) or (
        by_unit == "power" and "amplifier" in words and not re.search("consum|supply|limit", words)
    ):
        key = "unknown"
    elif by_unit == "power" and re.fullmatch(r"(?!.*(?:limit|threshold)).*(?:allow|permi).*power.*", words):
        key = "unknown"  # a limit in MPE reports, but the tune-up maximum in SAR reports
    elif by_unit == "power" and key not in ("result", "tolerance", "eirp", "erp"):
        known = (key == "power" or rank != "plain" or re.match(r"p\b", words)) and not re.search(RADIATED, words)
        key = "power" if known else "unknown"
    elif by_unit and by_unit != "power" and key not in ("result", "name", "tolerance"):
        key = by_unit
    if len({each for each in found if _UNITS[each][1] == by_unit}) > 1:
        unit = ""
    if key == "field_strength" and unit and (at := _AT_DISTANCE.search(words)):
        unit += f" @ {at[1].replace(',', '.')} {at[2]}"
    return Meaning(key.replace("label", "name"), unit, rank.replace("target", "nominal"), words)


@lru_cache(maxsize=4096)
def is_figure(text: str) -> bool:
    """`8.5±1` and `2402-2480 MHz` are; `802.11b` and the header `< 3` are not."""
    return bool(text) and len(text) < 80 and _FIGURE.fullmatch(_UNIT.sub("", words_of(text))) is not None


def is_unit(text: str) -> bool:
    return words_of(text).strip("()[]± ") in _UNITS


def is_blank(text: str) -> bool:
    return _BLANK.fullmatch(text) is not None


def recased(text: str) -> str:
    """Normalised text, with its units spelled as they are printed."""
    return _UNIT.sub(lambda match: _UNITS[match[0]][0], text)
