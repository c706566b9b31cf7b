"""Words outside the columns of figures that change what a power means: in a cell, a heading or a note."""

import re

from exposite.problems import quoted
from exposite.reading import quantities
from exposite.reading.spelling import QuantityError
from exposite.tables.chains import GIVE_THE_TOTAL
from exposite.tables.column import Columns
from exposite.tables.headers import meaning, plain
from exposite.tables.levels import Level
from exposite.tables.log import Log
from exposite.tables.sheets import Cell

_TOLERANCE = r"(?:toll?eran|tune|power|accura).*?± ?\d|(?:toll?eran|tune).*?\d ?db\b|toll?eran\D*\d[\d.,]*$"
_CORRECTION = r"(?:\+|add\w*|plus) ?[\d.,]+ ?%|\d ?db\b|± ?\d|^[x×] ?\d$"
_POWER = r"(?<![\w.,])-?\d+(?:[.,]\d+)? ?(?:dbm|m?w)(?![\w/])"
_FORMULA = r"=.*[-+×*/]|= ?e[a-z]+ "
_RADIATED = frozenset({"erp", "eirp"})
_LESSER = ("nominal", "typical", "minimum", "measured", "tolerance excluded")
_FILLERS = ("power", "neutral", "exposure", "test")


def radiated_kind(text: str) -> str:
    """`erp` or `eirp`, where a remark is just that, or a name has it in brackets."""
    for part in (text, *re.findall(r"\(([^()]*)\)", text)):
        said = meaning(part)
        kinds = said.terms & _RADIATED
        if len(kinds) == 1 and said.has_only(*kinds, *_FILLERS, "maximum", "radiated") and not re.search(r"\d", part):
            return min(kinds)
    return ""


def check_note(cell: Cell, level: Level, columns: Columns, log: Log) -> None:
    """For any text in or around the table. `level` is a power that it may speak of."""
    said, text, column = meaning(cell.text), plain(cell.text), level.value.column
    if column.chosen:
        return
    if re.search(_TOLERANCE, text) and not (level.has_tolerance or said.has("setting")):
        log.problem(cell, f'{quoted(cell.text)} states a tolerance; give it, as in --set tolerance="1 dB"')
    of_the_gain = said.has("gain", "gain unit") and not said.has("power")
    if said.has("per chain") and not (of_the_gain or column.says("total")):
        log.problem(cell, f"{quoted(cell.text)} says that figures are those of one chain; {GIVE_THE_TOTAL}")

    kinds = said.terms & _RADIATED
    if not kinds and said.has("radiated") and (said.has("power") or said.has_only("radiated", *_FILLERS)):
        kinds = _RADIATED
    if not kinds or level.value.key in (*kinds, "field_strength"):
        return
    is_general = said.has("limit", "allowed", "conducted") or re.search(_FORMULA, text)
    is_settled = columns.of(*kinds) or (column.says("conducted", *_RADIATED) and cell.line != level.value.cell.line)
    if is_general or is_settled:
        log.warn("a title or note names a radiated power; check that the power is read as the right kind", cell)
    else:
        fix = f"give --column {max(kinds)}={column.label} if all of it is, or else write ERP or EIRP in each cell"
        log.problem(cell, f"{quoted(cell.text)} names a radiated power, but {column} is not read as that; {fix}")


def check_row_words(cell: Cell, level: Level, columns: Columns, log: Log, *, is_remark: bool) -> None:
    """For the name, the heading or a remark of the row of `level`."""
    said, text = meaning(cell.text), plain(cell.text)
    is_lesser = said.has(*_LESSER) and said.has_only(*_LESSER, *_FILLERS) and "low" not in text
    is_correction = re.search(_CORRECTION, text) and not said.has("width", "loss")
    if said.has("downlink", "receive") and said.has_only("downlink", "receive", "technology", "band", "neutral"):
        for column in (each for each in columns.of("frequency") if not each.chosen):
            fix = f"delete the row, or give --column frequency={column.label} if the device transmits in every row"
            log.problem(cell, f"{quoted(cell.text)} marks a row that may only receive; {fix}")
    elif level.value.column.chosen:
        return
    elif said.has("spectral") and said.is_known:
        log.problem(cell, f"{quoted(cell.text)} marks a spectral density; give the total power of the row")
    elif is_correction or (is_lesser and not level.has_tolerance) or (is_remark and said.has("amplifier")):
        fix = "put the tune-up maximum in the power's column, and delete these words"
        log.problem(cell, f"{quoted(cell.text)} may change the power; {fix}")
    elif _holds_more_power(text, level) and not said.has("limit", "allowed"):
        if is_remark:
            log.problem(cell, f"{quoted(cell.text)} holds more power than {level.value}; put the maximum there")
        log.warn("a name or heading holds more power than its row gives, and that is not used", cell)


def _holds_more_power(text: str, level: Level) -> bool:
    try:
        return any(quantities.power(each).dbm > level.top_db + 0.05 for each in re.findall(_POWER, text))
    except QuantityError:
        return True
