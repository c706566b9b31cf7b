"""Cells from an XLSX workbook.

openpyxl finds the sheets and knows the number formats. The cells are taken from the XML here: its read-only mode
hides merged ranges, hidden rows and formulas without a result, and its full mode builds every cell of a merged range.
"""

import io
import re
import warnings
from bisect import bisect_left, bisect_right
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS, SHEET_MAIN_NS

from exposite.problems import InputError, quoted, refusal, suggestion
from exposite.reading import limits
from exposite.tables.log import Log
from exposite.tables.number_formats import Format, read_format
from exposite.tables.sheets import TOO_LARGE, Cell, Sheet, tidy

_NS = f"{{{SHEET_MAIN_NS}}}"
_RAISED = f"{_NS}rPr/{_NS}vertAlign[@val='superscript']"
_MOST_CELLS = 150_000
_ESCAPE = re.compile(r"_x00[01][0-9A-F]_")


class _Archive(ZipFile):
    """Counts what is unpacked, whatever sizes the archive declares. Pictures are never read, and so cost nothing."""

    left = limits.TABLE_UNPACKED_BYTES
    path = ""

    def read(self, name: Any, pwd: bytes | None = None, most: int = limits.FILE_BYTES) -> bytes:
        if self.getinfo(name).compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise ValueError("only these two unpack in bounded steps")
        with self.open(name) as part:
            data = part.read(most + 1)
        self.left -= max(len(data), 10 * data.count(b"<"), 10_000)  # tags and parts cost time, however short
        if self.left < 0 or len(data) > most:
            message = (
                f"the workbook unpacks to more than the limit of {limits.TABLE_UNPACKED_BYTES >> 20} MB; "
                "name one sheet with --sheet, or copy the power table alone into a new file"
            )
            raise refusal(message, self.path)
        if b"<!DOCTYPE" in data.replace(b"\0", b""):
            raise ValueError("entities could expand without bound")
        return data

    def xml(self, name: str) -> Element:
        return fromstring(self.read(name, most=self.left)) if name in self.NameToInfo else Element("absent")


def read_workbook(data: bytes, wanted: str | None, log: Log) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return _sheets(data, wanted, log)
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each fail in ways of their own
        message = "the file is not an XLSX workbook, or is damaged; open it in Excel and save it as XLSX or CSV"
        raise refusal(message, log.path) from None


def _sheets(data: bytes, wanted: str | None, log: Log) -> list[Sheet]:
    reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
    reader.archive = archive = _Archive(io.BytesIO(data))
    archive.path = log.path
    reader.read_manifest()
    reader.read_workbook()
    found = [(tidy(sheet.name), sheet.state, link.target) for sheet, link in reader.parser.find_sheets()]
    if wanted is None:
        chosen = [each for each in found if each[1] not in ("hidden", "veryHidden")]
    else:
        chosen = [each for each in found if each[0].casefold() == tidy(wanted).casefold()]
        chosen = chosen or [each for number, each in enumerate(found, 1) if str(number) == wanted]
        if not chosen:
            names = [name for name, _, _ in found]
            raise refusal(f"there is no sheet {quoted(wanted)}; {suggestion(wanted, names)}", log.path)
    for name, state, _ in sorted(set(found).difference(chosen)):
        log.notes.append(
            f"Left out the {'' if state == 'visible' else 'hidden '}sheet {quoted(name)}; --sheet reads it."
        )
    part = next((each for each in reader.package.Override if each.ContentType == SHARED_STRINGS), None)
    strings = [_string(item) for item in archive.xml(part.PartName[1:])] if part else []
    formats = _formats(archive.xml(ARC_STYLE))
    room = [_MOST_CELLS]
    return [_sheet(name, archive.xml(target), strings, formats, room, log) for name, _, target in chosen]


def _string(item: Element) -> str:
    """A raised run is a footnote mark or an exponent, and must not join the digits before it."""
    runs = [("" if run.find(_RAISED) is None else "^") + run.findtext(f"{_NS}t", "") for run in item.findall(f"{_NS}r")]
    return tidy(_ESCAPE.sub(" ", item.findtext(f"{_NS}t", "") + "".join(runs)))


def _formats(styles: Element) -> list[Format]:
    """The number format of each style."""
    codes = dict(BUILTIN_FORMATS) | dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy")  # East Asian dates
    codes |= {
        int(each.get("numFmtId", 0)): each.get("formatCode", "")[:255] for each in styles.iterfind(f"{_NS}numFmts/*")
    }
    kinds = {number: read_format(code) for number, code in codes.items()}
    return [kinds.get(int(each.get("numFmtId", 0)), Format()) for each in styles.iterfind(f"{_NS}cellXfs/*")]


def _sheet(name: str, root: Element, strings: list[str], formats: list[Format], room: list[int], log: Log) -> Sheet:
    lines: dict[int, dict[int, Cell]] = {}
    hidden, line = set(), 0

    def put(cell: Cell) -> None:
        lines.setdefault(cell.line, {})[cell.column] = cell
        spend(1, cell)

    def spend(cells: int, at: Cell) -> None:
        room[0] -= cells
        if room[0] < 0 or at.column > limits.TABLE_COLUMNS or len(lines) > limits.TABLE_ROWS:
            message = TOO_LARGE if room[0] >= 0 else f"more than {_MOST_CELLS:,} cells, the limit; copy the table alone"
            raise refusal(f"sheet {quoted(name)}: {message}, or name another --sheet", log.path, at.line, at.column)

    for row in root.iterfind(f"{_NS}sheetData/{_NS}row"):
        line, column = int(row.get("r", line + 1)), 0
        if row.get("hidden") in ("1", "true"):
            hidden.add(line)
        for element in row:
            column = coordinate_to_tuple(place)[1] if (place := element.get("r")) else column + 1
            if len(element) and (cell := _cell(element, Cell("", line, column, name), strings, formats)).text:
                put(cell)
    filled_lines, width = sorted(lines), max(map(max, lines.values()), default=0)
    for merged in root.iterfind(f"{_NS}mergeCells/*"):
        first, _, last = merged.get("ref", "").partition(":")
        (top, left), (bottom, right) = coordinate_to_tuple(first), coordinate_to_tuple(last or first)
        if anchor := lines.get(top, {}).get(left):
            # Only filled rows and columns are covered, so a range of any size costs no more than the table.
            for line in filled_lines[bisect_left(filled_lines, top) : bisect_right(filled_lines, bottom)]:
                for column in range(left, min(right, width) + 1):
                    put(anchor._replace(line=line, column=column, copied=(line, column) != (top, left)))
    spans = [each for each in root.iterfind(f"{_NS}cols/*") if each.get("hidden") in ("1", "true")]
    columns = {at for s in spans for at in range(1, width + 1)[int(s.get("min", 1)) - 1 : int(s.get("max", 0))]}
    rows = []
    for line in filled_lines:
        cells = (lines[line].get(at) or Cell("", line, at, name) for at in range(1, max(lines[line]) + 1))
        rows.append(tuple(c._replace(hidden_row=line in hidden, hidden_column=c.column in columns) for c in cells))
    return Sheet(tuple(rows), name)


def _cell(element: Element, cell: Cell, strings: list[str], formats: list[Format]) -> Cell:
    kind, value = element.get("t", "n"), element.findtext(f"{_NS}v", "")
    if (inline := element.find(f"{_NS}is")) is not None:
        return cell._replace(text=_string(inline))
    if not value:
        if kind == "str" or element.find(f"{_NS}f") is None:
            return cell
        return cell._replace(text="=", fault="is a formula without a result; open the workbook in Excel and save it")
    if kind == "e":
        return cell._replace(text=tidy(value), fault=f"holds the error {quoted(value)}; mend its formula")
    if kind == "b":
        return cell._replace(text="TRUE" if value == "1" else "FALSE")
    if kind not in ("n", "d"):
        return cell._replace(text=strings[int(value)] if kind == "s" else tidy(value))
    style = int(element.get("s", 0))
    shown = formats[style] if style < len(formats) else Format()
    if kind == "d" or shown.date:
        return cell._replace(text=tidy(value), fault="was made a date by Excel; format it as text and type it again")
    number = Decimal(f"{float(value) * (100 if shown.percent else 1):.12g}")  # without the noise of binary fractions
    return cell._replace(text=tidy(f"{shown.before}{number:f} {shown.after}"), exact=True)
