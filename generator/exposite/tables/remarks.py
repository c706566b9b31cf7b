"""Words outside the columns of figures that change what a power means: in a cell, a heading or a note."""

import re

from exposite.problems import quoted
from exposite.tables.column import Column, Columns
from exposite.tables.headers import meaning, plain
from exposite.tables.levels import Level
from exposite.tables.log import Log, listed
from exposite.tables.sheets import Cell

_STATED_TOLERANCE = re.compile(
    r"(?:toll?eran|tune|power|accura).*?± ?\d|(?:toll?eran|tune).*?\d ?db\b|toll?eran\D*\d[\d.,]*$"
)
_CORRECTION = re.compile(r"(?:±|\+|add\w*|plus) ?[\d.,]+ ?(?:db\b|%)|(?<![\d.,])[\d.,]+ ?db\b|± ?\d")
_POWER = re.compile(r"(?<![\w.,])(-?\d+(?:\.\d+)?) ?(dbm|m?w)(?![\w/])")
_FORMULA = re.compile(r"=.*[-+×*/]|= ?e[a-z]+ ")
_ARRAY = r"\b[2-8] ?(?:[x×*] ?[1-8]|t ?[1-8]r|tx)\b(?! ?slot)"
_MIMO = re.compile(rf"mimo|\bcdd\b|\bstbc\b|beam ?form|\btxbf\b|{_ARRAY}")
_PART = r"(?:ant(?:enna)?|chain|port|core|path|tx)"
_WHICH = r"(?:\d|[a-d]|main|aux)"
_ANTENNAS = rf"{_WHICH}(?: ?[+&/,] ?(?:{_PART}[ .#-]*)?{_WHICH})*\b"
_IN_A_NAME = re.compile(rf"\b{_PART}[ .#-]*({_ANTENNAS})|\b(total|sum|all|both|combined)\b")
_LESSER = ("nominal", "typical", "minimum", "measured", "tolerance excluded")
_TOTAL = "give the total of all chains in the table, with the word 'total' in its header"


def radiated_kind(text: str) -> str:
    """`erp` or `eirp`, where a remark is just that, or a name has it in brackets."""
    for part in (text, *re.findall(r"\(([^()]*)\)", text)):
        said = meaning(part)
        kinds = said.terms & {"erp", "eirp"}
        plain_words = said.terms - kinds <= {"power", "maximum", "neutral", "exposure", "radiated", "power unit"}
        if len(kinds) == 1 and plain_words and said.is_known and not re.search(r"\d", part):
            return min(kinds)
    return ""


def check_remark(cell: Cell, level: Level, columns: Columns, *, is_note: bool, log: Log) -> None:
    """A note stands outside the table. Any other remark stands in the row of `level`, or is its heading."""
    said, text, column = meaning(cell.text), plain(cell.text), level.value.column
    kinds = said.terms & {"erp", "eirp"} or ({"erp", "eirp"} if said.has("radiated") and said.has("power") else set())
    if not level.has_tolerance and not column.chosen and _STATED_TOLERANCE.search(text) and not said.has("setting"):
        log.problem(cell, f'{quoted(cell.text)} states a tolerance; give it, as in --set tolerance="1 dB"')
    elif column.chosen:
        return
    elif (
        said.has("per chain") and not column.says("total") and (said.has("power") or not said.has("gain", "gain unit"))
    ):
        log.problem(cell, f"{quoted(cell.text)} says that figures are those of one chain; {_TOTAL}")
    elif kinds and level.value.key not in kinds and level.value.key != "field_strength":
        doubt = f"{quoted(cell.text)} names a radiated power, but {column} is not read as that"
        explained = said.has("limit", "allowed", "conducted") or _FORMULA.search(text) or columns.of(*kinds)
        if explained or (is_note and column.says("conducted", "eirp", "erp")):
            log.warn("a title or note names a radiated power; check that the power is read as the right kind", cell)
        else:
            fix = f"give --column {max(kinds)}={column.label} if it is, or else write 'conducted' in the header"
            log.problem(
                cell, f"{doubt}; {fix if is_note else 'write ERP or EIRP behind the figure, or delete the word'}"
            )
    elif not is_note:
        _check_qualifier(cell, level, log)


def _check_qualifier(cell: Cell, level: Level, log: Log) -> None:
    said, text = meaning(cell.text), plain(cell.text)
    is_lesser = said.is_known and said.has(*_LESSER) and said.terms <= {*_LESSER, "power", "neutral", "exposure"}
    if said.has("spectral") and said.is_known:
        log.problem(cell, f"{quoted(cell.text)} marks a spectral density; give the total power of the row")
    elif said.has("radiated") and said.is_known and level.value.key == "power":
        log.problem(cell, f"{quoted(cell.text)} marks a radiated power; write ERP or EIRP behind the figure")
    elif (is_lesser and not (level.has_tolerance or "low" in text)) or (
        _CORRECTION.search(text) and not said.has("width", "loss")
    ):
        fix = "put the tune-up maximum in the power's column, and delete these words"
        log.problem(cell, f"{quoted(cell.text)} may change the power; {fix}")
    elif said.has("downlink", "receive") and not said.has("transmit"):
        log.warn("a row speaks of receiving or of a downlink; delete it from the output if it does not transmit", cell)
    elif _POWER.search(text) and not said.has("limit"):
        log.warn("a name or remark holds a power, which is not used; check that the device gives no more", cell)


def check_chains(columns: Columns, headings: list[str], log: Log) -> None:
    """Stops where a count of chains, or rows that differ only in their antenna, show a power of one MIMO chain."""
    powers = columns.of("power", "eirp", "erp")
    for column in columns.of("count", "name", ""):
        counts = column.role == "count" or (column.says("count") and column.numbers)
        if (counts and column.shows(r"^(?:[2-9]|1\d|y|true|mimo)")) or (
            not column.role and column.shows(f"^{_ARRAY}$")
        ):
            log.warn(f"{column} is not used, so power and gain must be those of all chains together")
            if not any(each.chosen or each.says("total") for each in powers):
                log.problem(column.head, f"{column} shows several chains, and the power may be that of one; {_TOTAL}")
    naming = [column for column in columns if column.role in ("name", "radio") or _numbers_antennas(column)]
    modes: dict[str, dict[str, Cell]] = {}
    for at, heading in enumerate(headings):
        texts = [plain(column.cells[at].text) for column in naming]
        text = " ".join(f"ant {t}" if _numbers_antennas(c) else t for c, t in zip(naming, texts, strict=True))
        if antennas := "+".join(dict.fromkeys(match[1] or "all" for match in _IN_A_NAME.finditer(text))):
            mode = " ".join(f"{plain(heading)} {_IN_A_NAME.sub('', text)}".replace("ant ", "").split())
            modes.setdefault(mode, {}).setdefault(antennas, naming[-1].cells[at])
    for mode, cells in modes.items():
        if "siso" in mode or not all(re.fullmatch(_WHICH, antenna) for antenna in cells):
            continue  # one of the rows is that of all together
        if _MIMO.search(mode) and len(cells) > 1:
            lines, fix = listed(cell.line for cell in cells.values()), "make them one row with their total power"
            log.problem(min(cells.values()), f"rows {lines} are chains of one MIMO transmitter; {fix}")
        elif _MIMO.search(mode) or len(cells) > 1:
            log.warn(
                "a row names one antenna; if several transmit together, it needs their total power", *cells.values()
            )


def _numbers_antennas(column: Column) -> bool:
    numbering = rf"(?:tx |rf )?{_PART}(?: ?(?:no|#|id|port|number))?\W*"
    return column.role != "left out" and re.fullmatch(numbering, plain(column.head.text)) is not None
