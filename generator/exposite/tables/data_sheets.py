"""Reads a data sheet's table, which has a parameter in each row and columns for Min, Typ, Max and Unit."""

import re
from typing import NamedTuple

from exposite.tables.headers import FAMILY, is_blank, is_figure, meaning, plain, unit_in
from exposite.tables.sheets import Cell, Grid, Row, Sheet, cell_at, filled
from exposite.tables.vocabulary import VOCABULARY

_BOUNDS = ("minimum", "typical", "maximum")
_LABEL = re.compile(r"(?i)^(?:(?:max\w*\.?|rf|tx|transmit\w*|conducted|output|average|power|level|pout)\b[\s,:;@-]*)+")


class _Parameter(NamedTuple):
    """One row of the table. Each of its figures has the row's unit added to it."""

    label: Cell
    conditions: str
    figures: dict[str, Cell]
    heading: Cell


def rearrange(sheet: Sheet) -> list[Grid]:
    """Finds the Min/Typ/Max tables on a sheet, and returns each as a grid with a row for each transmit power."""
    starts = [index for index, row in enumerate(sheet.rows) if _bounds(row)]
    blocks = [sheet.rows[start:stop] for start, stop in zip(starts, [*starts[1:], None], strict=False)]
    return [table for block in blocks if (table := _as_grid(sheet, block[0], _parameters(block[0], block[1:])))]


def _bounds(row: Row) -> dict[str, int]:
    """Maps "minimum", "typical" and "maximum" to their columns' indexes.

    It is empty unless the row is such a header.
    """
    said = [meaning(re.sub(r"(?i)^nom(?:inal)?\b", "typical", cell.text)) for cell in row]
    bounds = {
        bound: index
        for bound in _BOUNDS
        for index, words in enumerate(said)
        if words.has(bound) and words.has_only(bound, "exposure") and not words.units
    }
    has_quantity = any(words.role in ("frequency", "power", "eirp", "erp", "gain") for words in said)
    return bounds if len(bounds) > 1 and not has_quantity and not any(is_figure(cell.text) for cell in row) else {}


def _parameters(header: Row, rows: tuple[Row, ...]) -> list[_Parameter]:
    """Reads the rows under a header. An empty label or unit repeats the one above, as a merged cell does."""
    bounds, left = _bounds(header), filled(header)[0].column - 1
    symbols = [index for index, cell in enumerate(header) if plain(cell.text) == "symbol"]
    named = [index for index, cell in enumerate(header) if re.match("param|descr|charact", plain(cell.text))]
    left = named[0] if named else 0 if left in bounds.values() else left + (left in symbols)
    parameters: list[_Parameter] = []
    heading, label, unit = header[0]._replace(text=""), "", ""
    for row in rows:
        if len(filled(row)) == 1:
            heading, label, unit = filled(row)[0], "", ""
            continue
        rest = [cell for index, cell in enumerate(row) if index not in (*bounds.values(), *symbols, left)]
        own_label = cell_at(row, left).text
        in_label = " ".join(meaning(own_label).units[:1])
        unit = next(filter(None, (unit_in(cell.text) for cell in rest)), "") or in_label or ("" if own_label else unit)
        label = own_label or label
        figures = {
            bound: cell._replace(text=f"{cell.text} {unit}".strip() if cell.text[-1].isdigit() else cell.text)
            for bound, index in bounds.items()
            if not is_blank((cell := cell_at(row, index)).text)
        }
        words = dict.fromkeys(cell.text for cell in rest if not (is_blank(cell.text) or unit_in(cell.text)))
        conditions = " ".join(text for text in words if text != label)
        parameters.append(_Parameter(cell_at(row, left)._replace(text=label), conditions, figures, heading))
    return parameters


def _parameter_kind(parameter: _Parameter) -> str:
    """Returns what a row gives: "frequency", "gain", "power", "eirp", "erp", "other power", or "" if irrelevant.

    A power that is not clearly the transmit power is an `other power`. It is imported too, which is the safe side.
    """
    said = meaning(parameter.label.text)
    families = {FAMILY[unit] for cell in parameter.figures.values() for unit in meaning(cell.text.split()[-1]).units}
    label = plain(parameter.label.text)
    # "Saturated output power" and "TX power control range" show what the transmitter can give.
    if families == {"power unit"} and re.search(r"(?:output|rf|tx|transmit\w*) power", label):
        label = re.sub("satur|control", "", label)
    if not parameter.figures or re.search(VOCABULARY.other_parameters, label):
        return ""
    if said.role in ("frequency", "gain"):
        return said.role
    if said.role in ("power", "eirp", "erp") and families <= {"power unit"}:
        return said.role
    is_about_else = {said.role, meaning(parameter.heading.text).role} & {"setting", "spectral density", "result"}
    is_sensitivity = any(
        re.match(r"-\d{3}|-[4-9]\d", plain(cell.text)) for cell in list(parameter.figures.values())[-1:]
    )
    is_under_other = re.search(VOCABULARY.other_parameters, plain(parameter.heading.text))
    if is_about_else or is_under_other or is_sensitivity or families != {"power unit"}:
        return ""
    return "power" if said.has("technology") else "other power"


def _as_grid(sheet: Sheet, header: Row, parameters: list[_Parameter]) -> Grid | None:
    """Builds a grid with a row for each power and its frequency and gain. Returns None without a transmit power."""
    of_kind = {kind: [row for row in parameters if _parameter_kind(row) == kind] for kind in ("frequency", "gain")}
    powers = [row for row in parameters if _parameter_kind(row) in ("power", "eirp", "erp", "other power")]
    if all(_parameter_kind(row) == "other power" for row in powers):
        return None
    # A range of control that ends at the output power adds nothing to it.
    tops = {row: cell.text for row, power in enumerate(powers) if (cell := power.figures.get("maximum"))}
    ranges = {row for row in tops if "control" in plain(powers[row].label.text)}
    repeats = {row for row in ranges if tops[row] in (tops[other] for other in tops.keys() - ranges)}
    powers = [power for row, power in enumerate(powers) if row not in repeats]
    rows, lines = [], {header[0].line}
    for power in powers:
        blank = power.label._replace(text="")
        frequency, gain = (_belonging_to(power, of_kind[kind]) for kind in ("frequency", "gain"))
        lines |= {row.label.line for row in (power, frequency, gain) if row}
        lines |= {power.heading.line} if power.heading.text else set()
        mode = f"{_LABEL.sub('', re.sub(r' ?[(].?(?:dBm|mW)[)]', '', power.label.text))} {power.conditions}".strip()
        kind = "" if "power" in _parameter_kind(power) else f" {_parameter_kind(power).upper()}"
        levels = [power.figures.get(bound, blank) for bound in _BOUNDS]
        levels = [cell._replace(text=cell.text and cell.text + kind) for cell in levels]
        highest_gain = list(gain.figures.values())[-1] if gain else blank
        rows.append((blank._replace(text=mode), _range(frequency) if frequency else blank, *levels, highest_gain))
    heads = ["Mode", "Frequency", "Min power", "Typical power", "Max tune-up power", "Antenna gain"]
    # Without a maximum, the typical power is the one to ask a tolerance for. The minimum says nothing either way.
    has_maximum = any("maximum" in power.figures for power in powers)
    has_typical = any("typical" in power.figures for power in powers)
    wanted = [0, 1, *([3, 4] if has_maximum else [3] if has_typical else [2]), 5]
    kept = [index for index in wanted if any(row[index].text for row in rows)]
    return Grid(
        sheet,
        "",
        tuple(header[0]._replace(text=heads[index], column=number) for number, index in enumerate(kept, 1)),
        tuple(tuple(row[index] for index in kept) for row in rows),
        tuple(power.heading for power in powers),
        frozenset(lines),
    )


def _belonging_to(power: _Parameter, candidates: list[_Parameter]) -> _Parameter | None:
    """Picks the frequency or gain row for a power: the only one under its heading, or else the table's only one."""
    under_heading = [row for row in candidates if row.heading == power.heading]
    general = [row for row in candidates if not meaning(row.heading.text).has("technology")]
    chosen = under_heading or (general if len(candidates) == 1 else [])
    return chosen[0] if len(chosen) == 1 else None


def _range(frequency: _Parameter) -> Cell:
    """Joins the minimum and the maximum of a frequency into a range."""
    cells = list(frequency.figures.values())
    if ("minimum" in frequency.figures) != ("maximum" in frequency.figures):
        return cells[0]._replace(fault="gives only one end of the range; fill in both Min and Max")
    text = " - ".join(dict.fromkeys([cells[0].text, cells[-1].text]))
    return cells[0]._replace(text=re.sub(r" (\w+) - (\S+) \1$", r"-\2 \1", text))
