"""The cells of an xlsx workbook, as its user sees them."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import repeat
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from tracegraph.errors import InputError
from tracegraph.reading.sheets.sheet import MAX_BYTES, Cell, Merge
from tracegraph.reading.text import file_error

_MAX_UNPACKED_MB = 8 * MAX_BYTES // 10**6
_UNCALCULATED = re.compile(rb"(?:</f>|<f [^>]*/>)(?:<v ?/>|<v></v>)?</c>")
# Number formats with which laboratories show a value as below detection, or in another unit.
_BELOW = re.compile(r'(?:\[[A-Za-z][A-Za-z0-9 ]*\])?["\\]? ?[<≤]')
_CONTENT_UNIT = re.compile(r'" ?(pp[mb]|[mµμun]g/k?g)"')
_MERGE = re.compile(
    rb"""mergeCell\s+ref=["']([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})["']"""
)


def worksheets(
    content: bytes, file: str
) -> Iterator[tuple[str, Iterator[list[Cell]], list[Merge]]]:
    """The title, the rows and the merged cells of each worksheet that is not hidden."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _MAX_UNPACKED_MB * 10**6:
                message = f"the workbook unpacks to more than the limit of {_MAX_UNPACKED_MB} MB"
                raise file_error(file, message, "Split it into smaller files.")
            uncalculated, merges = False, {}
            for name in (name for name in archive.namelist() if "worksheets/" in name):
                xml = archive.read(name)
                uncalculated = uncalculated or bool(_UNCALCULATED.search(xml))
                merges[name] = _merges(xml)
        values = _open(content, data_only=True)
        formulas = _open(content, data_only=False) if uncalculated else None
    except InputError:
        raise
    except Exception:  # a damaged archive fails in many ways
        raise _damaged(file) from None
    for sheet in values.worksheets:
        if sheet.sheet_state == "visible":
            rows = _rows(sheet, formulas and formulas[sheet.title], file)
            yield sheet.title, rows, merges.get(sheet._worksheet_path, [])


def _merges(xml: bytes) -> list[Merge]:
    """openpyxl gives these only when it holds a whole workbook in memory."""
    merges = []
    for left, top, right, bottom in _MERGE.findall(xml):
        first, last = (column_index_from_string(letters.decode()) for letters in (left, right))
        merges.append(Merge(range(int(top), int(bottom) + 1), range(first - 1, last)))
    return merges


def _damaged(file: str) -> InputError:
    return file_error(file, "this is not an xlsx workbook, or it is damaged", "Save it again.")


def _open(content: bytes, *, data_only: bool) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which hold no values
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)


def _rows(sheet: Any, formulas: Any, file: str) -> Iterator[list[Cell]]:
    for source in filter(None, (sheet, formulas)):
        source.reset_dimensions()  # some programs record too few, which would hide cells
    written = formulas.iter_rows() if formulas else repeat(None)
    try:
        for row, twins in zip(sheet.iter_rows(), written, strict=False):
            yield [_cell(cell, twins and twins[i]) for i, cell in enumerate(row)]
    except Exception:
        raise _damaged(file) from None


def _cell(cell: Any, written: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula whose result is the empty text has the type str, and is truly empty.
        lost = written and written.data_type == "f" and cell.data_type != "str"
        return "a formula with no saved result" if lost else ""
    if isinstance(value, datetime.date):
        return f"the date {value:%Y-%m-%d}"  # which is what a spreadsheet makes of a typed 1.5
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    shown = cell.number_format or ""
    if "%" in re.sub(r'"[^"]*"|\\.', "", shown):
        return f"{value * 100:.14e} %"  # 0.13 shown as 13 %
    if shown == "General":
        return float(value)
    below, unit = _BELOW.match(shown), _CONTENT_UNIT.search(shown)
    if below or unit:
        return f"{'<' if below else ''}{value:.14e} {unit[1] if unit else ''}".strip()
    return float(value)
