import datetime
import io
import zipfile

import openpyxl
import pytest

from exposite.reading import limits

HEADER = ["Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Duty cycle"]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows or [HEADER, ["BT", 2402, 5, 1]]:
        book.active.append(row)
    return book


def saved(book, old=b"", new=b""):
    """With `old` replaced in the first sheet's XML."""
    plain, changed = io.BytesIO(), io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as target:
        assert old in source.read(SHEET)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new, 1) if name == SHEET else source.read(name))
    return changed.getvalue()


def test_merged_title_header_and_modes(load):
    book = workbook(
        ["Power and gain"],
        ["Mode", "Freq (GHz)", "Tune-up power", None, "Gain (dBi)"],
        [None, None, "dBm", "mW"],
        ["11b", 2.412, 18.1 + 0.2, 67.61, 2],
        [None, 2.462, 17, 50.12],
        ["BT", 2.402, 5, 3.16, -1],
    )
    for cells in ("A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "A4:A5", "E4:E5"):
        book.active.merge_cells(cells)
    found = load(saved(book))
    assert (found.maxima, found.gains) == ([18.3, 17, 5], [[2], [2], [-1]])
    assert found.each("radio") == ["11b", "11b", "bt"]


def test_number_formats_give_percentages_and_units(load):
    book = workbook(["Mode", "Frequency (MHz)", "Tune-up power", "Duty (%)"], ["BT", 2402, 1.125, 0.25])
    book.active["C2"].number_format = '0.0" W"'
    book.active["D2"].number_format = "0%"
    found = load(saved(book))
    assert (found.each("power")[0].value, found.each("duty")) == (1125, [0.25])


@pytest.mark.parametrize(
    ("value", "message"),
    [(datetime.date(2024, 1, 4), "date"), ("=1/4", "has not been calculated"), ("#DIV/0!", "error")],
)
def test_a_damaged_cell_matters_only_where_it_is_read(load, value, message):
    data = saved(workbook(HEADER, ["BT", 2402, 5, value]))
    assert load.refusal(data).startswith(":2:4: sheet 'Sheet'")
    assert message in load.refusal(data)
    assert load(data, columns=["ignore=D"]).maxima == [5]


def test_a_formula_gives_its_saved_result(load):
    book = workbook(HEADER, ["BT", 2402, "=4+1", 1])
    assert load(saved(book, b"</f>", b"</f><v>5</v>")).maxima == [5]


def test_hidden_rows_are_read_and_hidden_sheets_named(load):
    book = workbook()
    book.active.row_dimensions[2].hidden = True
    old = book.copy_worksheet(book.active)
    old.title, old["C2"] = "Old", 3
    assert "2 power tables" in load.refusal(saved(book))
    assert "no sheet 'New'" in load.refusal(saved(book), sheet="New")
    old.sheet_state = "hidden"
    found = load(saved(book))
    assert found.maxima == [5]
    assert "hidden rows" in found.report
    assert "hidden sheet 'Old'" in found.report
    assert load(saved(book), sheet="old").maxima == load(saved(book), sheet="2").maxima == [3]


def test_declared_sizes_cost_nothing(load):
    assert load(saved(workbook(), b'ref="A1:D2"', b'ref="A1:XFD1048576"')).maxima == [5]
    merged = b'</sheetData><mergeCells><mergeCell ref="D2:XFD1048576"/></mergeCells>'
    assert load(saved(workbook(), b"</sheetData>", merged)).maxima == [5]


def test_refusals(load):
    padded = saved(workbook(), b"<sheetData>", b" " * limits.TABLE_UNPACKED_BYTES + b"<sheetData>")
    assert "unpacks to more than" in load.refusal(padded)
    assert "columns, the limit" in load.refusal(saved(workbook(), b'r="D2"', b'r="XFD2"'))
    assert "damaged" in load.refusal(saved(workbook(), b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'))
    assert "damaged" in load.refusal(saved(workbook())[:-40])
    assert "old .xls" in load.refusal(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600))


@pytest.mark.parametrize(
    ("code", "maximum"),
    [('0.0"±1"', 19), (r"0.0\±\1", 19), ('General" ± 1.5 dBm"', 19.5), ("#,##0.00_);[Red](#,##0.00)", 18), ("@", 18)],
)
def test_a_number_format_keeps_its_tolerance(load, code, maximum):
    book = workbook(HEADER, ["BT", 2402, 18, 1])
    book.active["C2"].number_format = code
    assert load(saved(book)).maxima == [maximum]


def test_a_hidden_column_lowers_the_power_only_on_request(load):
    book = workbook(HEADER, ["BT", 2402, 18, 0.05])
    book.active.column_dimensions["D"].hidden = True
    assert "is hidden" in load.refusal(saved(book))
    assert "is hidden" in load(saved(book), columns=["duty=D"]).report


def test_a_sheet_that_may_hold_transmitters_is_not_dropped(load):
    book = workbook()
    other = book.create_sheet("5 GHz")
    other.append(["Mode", "Frequency (MHz)", "Level"])
    other.append(["11a", 5180, 30])
    assert "2 power tables" in load.refusal(saved(book))
    other["C1"] = "Gain (dBi)"
    assert "Warning: the sheet '5 GHz' has figures" in load(saved(book)).report
