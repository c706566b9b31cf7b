"""Writes the tables that were found in a file as a workbook, so that the user can correct them in Excel."""

import io

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from exposite.tables.sheets import Sheet, filled

_COLUMN_WIDTH = 22


def as_workbook(sheets: list[Sheet]) -> bytes:
    """Puts the tables below one another. Every cell is text, so Excel makes no date or formula of it."""
    workbook = Workbook()
    worksheet = workbook.worksheets[0]
    worksheet.title, line = "Power tables", 0
    notes = {row[0].text: row for sheet in sheets for row in sheet.notes}
    for rows in [*(sheet.rows for sheet in sheets), tuple(notes.values())]:
        for row in rows:
            line += 1
            for cell in row if len(filled(row)) > 1 else filled(row):
                target = worksheet.cell(line, cell.column, cell.text)
                target.data_type, target.number_format = "s", "@"
                worksheet.column_dimensions[get_column_letter(cell.column)].width = _COLUMN_WIDTH
        line += 1
    workbook.save(stream := io.BytesIO())
    return stream.getvalue()
