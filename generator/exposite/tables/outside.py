"""The lines and sheets that are not part of a power table, and whether they can be left out."""

import re

from exposite.problems import quoted
from exposite.reading.keys import POWER_KEYS
from exposite.tables.chains import check_note
from exposite.tables.grid import Log, Row, Sheet, filled
from exposite.tables.headers import words_of
from exposite.tables.options import Options, pairs
from exposite.tables.rows import Entry
from exposite.tables.tables import Table, has_figure, rows_outside

_STATED_TOLERANCE = re.compile(r"(?:toll?eran|tune).*?(?:± ?\d|\d ?db\b)|toll?eran\D*\d[\d.,]*$")
_LINES_SHOWN = 30


def leave_out(sheet: Sheet, tables: list[Table], entries: list[Entry], options: Options, log: Log) -> None:
    if any(table.sheet is sheet for table in tables):
        _leave_out(rows_outside(sheet, tables), entries, options, log)
    elif any(map(has_figure, sheet.rows)):
        log.warn(f"the sheet {quoted(sheet.name)} has figures, and is left out; --sheet reads it")
    else:
        log.notes.append(f"Left out the sheet {quoted(sheet.name)}.")


def _leave_out(rows: list[Row], entries: list[Entry], options: Options, log: Log) -> None:
    """Says which lines are not read, and stops at one that changes what the table's power means."""
    named = any(key in POWER_KEYS for key, _ in pairs(options.columns))
    settled = any(key in ("tolerance", "power") for key, _ in pairs([*options.values, *options.columns]))
    lacking = not settled and any(not entry.has_tolerance for entry in entries)
    conducted = not named and any("power" in entry.keys for entry in entries)
    for at, row in enumerate(rows):
        text = " | ".join(cell.text for cell in filled(row))
        if lacking and _STATED_TOLERANCE.search(words_of(text)):
            fix = 'give it, as in --set tolerance="1 dB", or --set tolerance="0 dB" if the power has it already'
            log.problem(filled(row)[0], f"{quoted(text)} states a tolerance outside the table; {fix}")
        if not named:
            check_note(filled(row)[0], text, log)
        if conducted and re.search(r"\be\.?i?\.?r\.?p\b", text, re.IGNORECASE):
            remedy = "if the power is that, give --column erp= or --column eirp="
            log.warn(
                f"a title or note names a radiated power, but the power is read as conducted; {remedy}", filled(row)[0]
            )
        if has_figure(row):
            log.warn("figures outside the power table are not read", filled(row)[0])
        if at < _LINES_SHOWN:
            log.notes.append(f"Left out line {row[0].line}: {quoted(text)}")
    if rest := rows[_LINES_SHOWN:]:
        log.warn(
            f"{len(rest):,} more lines from {rest[0][0].line} to {rest[-1][0].line} are outside the table, and left out"
        )
