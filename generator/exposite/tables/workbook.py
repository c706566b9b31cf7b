"""Reads the cells of an XLSX workbook.

openpyxl finds the sheets and knows the number formats. The cells are taken from the XML here, because
openpyxl's read-only mode hides merged ranges, hidden rows and formulas without a result, and its full mode builds every
cell of a merged range.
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
from openpyxl.xml.constants import ARC_STYLE, ARC_WORKBOOK, REL_NS, SHARED_STRINGS, SHEET_MAIN_NS

from exposite.problems import InputError, quoted, refusal, suggestion
from exposite.reading import limits
from exposite.tables.log import Log
from exposite.tables.number_formats import Format, read_format
from exposite.tables.sheets import TOO_LARGE, Cell, Sheet, tidy

_NS = f"{{{SHEET_MAIN_NS}}}"
_RAISED = f"{_NS}rPr/{_NS}vertAlign[@val='superscript']"
# A Strict Open XML workbook differs from the usual kind only in the names of its namespaces.
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": SHEET_MAIN_NS.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": REL_NS.encode(),
    b' conformance="strict"': b"",
}
_NOT_CALCULATED = "is a formula that has not been calculated; open the workbook in Excel, and save it again"
_MOST_CELLS = 150_000
_ESCAPE = re.compile(r"_x00[01][0-9A-F]_")


class _Archive(ZipFile):
    """A ZIP file that limits how much is unpacked from it, whatever sizes it declares. Pictures are never read."""

    left = limits.TABLE_UNPACKED_BYTES
    path = ""

    def read(self, name: Any, pwd: bytes | None = None, most: int = limits.FILE_BYTES) -> bytes:
        """Unpacks one part, and refuses the workbook once it has used up its allowance."""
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
        for strict, usual in _STRICT_NAMES.items():
            data = data.replace(strict, usual)
        if b"<!DOCTYPE" in data.replace(b"\0", b""):
            raise ValueError("entities could expand without bound")
        return data

    def xml(self, name: str) -> Element:
        """Parses one part as XML. A missing part gives an empty element."""
        return fromstring(self.read(name, most=self.left)) if name in self.NameToInfo else Element("absent")


def read_workbook(data: bytes, wanted: str | None, log: Log) -> list[Sheet]:
    """Reads the visible sheets of a workbook, or the one sheet that `wanted` names."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _sheets(data, wanted, log)
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each fail in ways of their own
        message = "the file is not an XLSX workbook, or is damaged; open it in Excel and save it as XLSX or CSV"
        raise refusal(message, log.path) from None


def _sheets(data: bytes, wanted: str | None, log: Log) -> list[Sheet]:
    """Opens the workbook, chooses its sheets and reads them."""
    reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
    reader.archive = archive = _Archive(io.BytesIO(data))
    archive.path = log.path
    reader.read_manifest()
    reader.read_workbook()
    entries = [(tidy(sheet.name), sheet.state, link.target) for sheet, link in reader.parser.find_sheets()]
    if wanted is None:
        chosen = [entry for entry in entries if entry[1] not in ("hidden", "veryHidden")]
    else:
        chosen = [entry for entry in entries if entry[0].casefold() == tidy(wanted).casefold()]
        chosen = chosen or [entry for number, entry in enumerate(entries, 1) if str(number) == wanted]
        if not chosen:
            names = [name for name, _, _ in entries]
            raise refusal(f"there is no sheet {quoted(wanted)}; {suggestion(wanted, names)}", log.path)
    for name, state, _ in sorted(set(entries).difference(chosen)):
        log.notes.append(
            f"Left out the {'' if state == 'visible' else 'hidden '}sheet {quoted(name)}; --sheet reads it."
        )
    part = next((entry for entry in reader.package.Override if entry.ContentType == SHARED_STRINGS), None)
    strings = [_string(item) for item in archive.xml(part.PartName[1:])] if part else []
    formats = _formats(archive.xml(ARC_STYLE))
    room, roots = [_MOST_CELLS], [(name, archive.xml(target)) for name, _, target in chosen]
    _drop_uncalculated_results([root for _, root in roots], archive.xml(ARC_WORKBOOK))
    return [_sheet(name, root, strings, formats, room, log) for name, root in roots]


def _drop_uncalculated_results(sheets: list[Element], workbook: Element) -> None:
    """Removes formula results of 0 if the workbook is marked as not calculated, or if every result is 0.

    Programs that only write workbooks store 0 or an empty text for every formula, and usually ask Excel to calculate
    on opening.
    """
    settings = workbook.find(f"{_NS}calcPr")
    is_stale = settings is not None and (
        settings.get("fullCalcOnLoad") in ("1", "true") or settings.get("calcCompleted") in ("0", "false")
    )
    formulas = [cell for sheet in sheets for cell in sheet.iterfind(f"{_NS}sheetData/*/*[{_NS}f]")]
    placeholder = r"0(?:\.0*)?|" if is_stale else r"0(?:\.0*)?"
    zeros = [cell for cell in formulas if re.fullmatch(placeholder, cell.findtext(f"{_NS}v", ""))]
    for cell in zeros if is_stale or len(zeros) == len(formulas) else ():
        cell.attrib.pop("t", None)
        for result in cell.findall(f"{_NS}v"):
            cell.remove(result)


def _string(item: Element) -> str:
    """Returns the text of a string cell. A superscript gets a `^`, so that it cannot join the digits before it."""
    runs = [("" if run.find(_RAISED) is None else "^") + run.findtext(f"{_NS}t", "") for run in item.findall(f"{_NS}r")]
    return tidy(_ESCAPE.sub(" ", item.findtext(f"{_NS}t", "") + "".join(runs)))


def _formats(styles: Element) -> list[Format]:
    """Returns the number format of each cell style."""
    codes = dict(BUILTIN_FORMATS) | dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy")  # East Asian dates
    codes |= {
        int(entry.get("numFmtId", 0)): entry.get("formatCode", "")[:255] for entry in styles.iterfind(f"{_NS}numFmts/*")
    }
    kinds = {number: read_format(code) for number, code in codes.items()}
    return [kinds.get(int(entry.get("numFmtId", 0)), Format()) for entry in styles.iterfind(f"{_NS}cellXfs/*")]


def _sheet(name: str, root: Element, strings: list[str], formats: list[Format], room: list[int], log: Log) -> Sheet:
    """Reads one worksheet, with its merged ranges and its hidden rows and columns.

    `room` holds the number of cells that the workbook may still have.
    """
    lines: dict[int, dict[int, Cell]] = {}
    hidden, line = set(), 0

    def put(cell: Cell) -> None:
        lines.setdefault(cell.line, {})[cell.column] = cell
        spend(1, cell)

    def spend(cells: int, place: Cell) -> None:
        room[0] -= cells
        if room[0] < 0 or place.column > limits.TABLE_COLUMNS or len(lines) > limits.TABLE_ROWS:
            message = TOO_LARGE if room[0] >= 0 else f"more than {_MOST_CELLS:,} cells, the limit; copy the table alone"
            raise refusal(
                f"sheet {quoted(name)}: {message}, or name another --sheet", log.path, place.line, place.column
            )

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
    spans = [span for span in root.iterfind(f"{_NS}cols/*") if span.get("hidden") in ("1", "true")]
    columns = {
        number
        for span in spans
        for number in range(1, width + 1)[int(span.get("min", 1)) - 1 : int(span.get("max", 0))]
    }
    rows = []
    for line in filled_lines:
        cells = (lines[line].get(number) or Cell("", line, number, name) for number in range(1, max(lines[line]) + 1))
        rows.append(
            tuple(cell._replace(hidden_row=line in hidden, hidden_column=cell.column in columns) for cell in cells)
        )
    return Sheet(tuple(rows), name)


def _cell(element: Element, cell: Cell, strings: list[str], formats: list[Format]) -> Cell:
    """Reads a cell's stored value as text, with the unit of its number format but without Excel's rounding.

    An error, a date or a formula without a result becomes the cell's fault.
    """
    kind, value = element.get("t", "n"), element.findtext(f"{_NS}v", "")
    if (inline := element.find(f"{_NS}is")) is not None:
        return cell._replace(text=_string(inline))
    if not value:
        if kind == "str" or element.find(f"{_NS}f") is None:
            return cell
        return cell._replace(text="=", fault=_NOT_CALCULATED)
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
