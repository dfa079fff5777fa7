"""Tables as an xlsx workbook."""

import io
from collections.abc import Sequence
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from tracegraph.errors import InputError, Problem, printable
from tracegraph.tables.formats import known
from tracegraph.tables.table import Table

_MOST_ROWS = 1_048_575
_MOST_CHARACTERS = 32_767


def as_workbook(tables: Sequence[Table], warnings: Sequence[str] = ()) -> bytes:
    """A sheet for each table, with its header in the first row, and one for their notes."""
    notes = [(table.name, text) for table in tables for text in (table.title, *table.notes)]
    notes += [("warning", warning) for warning in warnings]
    for table in tables:
        if len(table) > _MOST_ROWS:
            message = f"the table {table.name} has {len(table):,} rows, too many for a worksheet"
            raise InputError(Problem(message, "Write it as CSV."))
    try:
        return _saved([*tables, Table.of_rows("notes", "", ("table", "note"), notes)])
    except OSError as error:  # openpyxl writes each sheet to a temporary file first
        reason = (error.strerror or str(error)).lower()
        message = f"a workbook cannot be put together in the temporary folder: {reason}"
        raise InputError(Problem(message, "Make room, or name another in TMPDIR.")) from None


def _saved(tables: Sequence[Table]) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    for table in tables:
        sheet = book.create_sheet(table.name)
        sheet.freeze_panes = "A2"
        for index, name in enumerate(table.columns, start=1):
            texts = [value for value in table.columns[name][:200] if isinstance(value, str)]
            width = max(map(len, [name, *texts]))
            sheet.column_dimensions[get_column_letter(index)].width = min(max(width + 2, 11), 70)
        sheet.append([_cell(sheet, name, bold=True) for name in table.columns])
        for row in table.rows():
            sheet.append([_cell(sheet, value) for value in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _cell(sheet: Any, value: object, *, bold: bool = False) -> object:
    if not isinstance(value, str):
        return known(value)
    if not value:
        return None
    cell = WriteOnlyCell(sheet, printable(value)[:_MOST_CHARACTERS])
    cell.data_type = "s"  # or a name that starts with = would be stored as a formula
    if bold:
        cell.font = Font(bold=True)
    return cell
