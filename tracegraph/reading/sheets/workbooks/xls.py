"""Reading an xls workbook, of Excel 2003 or before."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from tracegraph.reading.sheets.sheet import Merge
from tracegraph.reading.sheets.workbooks.fonts import Font
from tracegraph.reading.sheets.workbooks.format_codes import BUILT_IN, parse_format
from tracegraph.reading.sheets.workbooks.formatted import EPOCH_1900, EPOCH_1904
from tracegraph.reading.sheets.workbooks.worksheet import PasswordError, Style, Value, Worksheet

# An xlsx workbook with a password is wrapped in the container of an xls one, under this name.
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")


def worksheets(content: bytes) -> Iterator[Worksheet]:
    """Every worksheet, in the workbook's order."""
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),  # or its notes would be printed among our results
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
            raise PasswordError from None
        raise
    fonts = [
        Font(bool(font.struck_out), raised=font.escapement == 1, lowered=font.escapement == 2)
        for font in book.font_list
    ]
    codes = BUILT_IN | {key: f.format_str for key, f in book.format_map.items() if f.format_str}
    styles = [
        Style(
            parse_format(codes.get(style.format_key, "General")),
            fonts[style.font_index],
            _is_invisible(book, style),
        )
        for style in book.xf_list
    ]
    for index in range(book.nsheets):
        source = book.sheet_by_index(index)
        epoch = EPOCH_1904 if book.datemode else EPOCH_1900
        sheet = Worksheet(source.name, bool(source.visibility), epoch)
        _fill(sheet, source, styles, fonts)
        book.unload_sheet(index)
        yield sheet


def _is_invisible(book: Any, style: Any) -> bool:
    ink, fill = book.colour_map.get(book.font_list[style.font_index].colour_index), style.background
    paper = book.colour_map.get(fill.pattern_colour_index) if fill.fill_pattern else (255, 255, 255)
    return ink is not None and ink == paper


def _fill(sheet: Worksheet, source: Any, styles: list[Style], fonts: list[Font]) -> None:
    hidden_rows = {at for at, row in source.rowinfo_map.items() if row.hidden or not row.height}
    hidden_columns = {at for at, col in source.colinfo_map.items() if col.hidden or not col.width}
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            style = styles[source.cell_xf_index(row, column)]
            value = _value(kind, source.cell_value(row, column))
            changes = source.rich_text_runlist_map.get((row, column))
            if changes and isinstance(value, str):
                starts = [0, *(start for start, _ in changes)]
                in_order = [style.font, *(fonts[font] for _, font in changes)]
                runs = zip(starts, [*starts[1:], None], in_order, strict=True)
                value = [(value[start:end], font) for start, end, font in runs]
            sheet.put(row + 1, column, value, style, row in hidden_rows or column in hidden_columns)
    for (row, column), note in source.cell_note_map.items():
        sheet.comment(row + 1, column, note.text)
    for top, bottom, left, right in source.merged_cells:
        sheet.merge(Merge(range(top + 1, bottom + 1), range(left, right)))


def _value(kind: int, saved: Any) -> Value:
    if kind == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(saved, "#VALUE!"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return str(bool(saved))
    return str(saved) if kind == xlrd.XL_CELL_TEXT else float(saved)
