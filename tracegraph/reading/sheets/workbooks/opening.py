"""Telling the kind of a workbook by its content, and saying why one cannot be read."""

import io
from collections.abc import Iterator
from zipfile import ZipFile

from tracegraph.errors import InputError
from tracegraph.reading.sheets.sheet import MAX_BYTES, MAX_CELLS
from tracegraph.reading.sheets.workbooks import ods, xlsx
from tracegraph.reading.sheets.workbooks.worksheet import PasswordError, TooLargeError, Worksheet
from tracegraph.reading.text import file_error

_MAX_UNPACKED_MB = 8 * MAX_BYTES // 10**6
_MAX_CELLS_IN_ALL = 3 * MAX_CELLS  # a few bytes of ods can repeat a cell on every worksheet


def read_workbook(content: bytes, file: str) -> list[Worksheet]:
    """Every worksheet, hidden or not. Raises `TooLargeError` for too many rows or cells."""
    sheets, size = [], 0
    try:
        for sheet in _worksheets(content, file):
            sheets.append(sheet)
            size += sheet.size
            if size > _MAX_CELLS_IN_ALL:
                raise TooLargeError
    except (InputError, TooLargeError, ImportError, MemoryError):
        raise
    except PasswordError:
        message = "the workbook is protected by a password"
        raise file_error(file, message, "Save a copy without one.") from None
    except Exception:  # a damaged file fails in many ways
        message = "this is not an xlsx, xls or ods workbook, or it is damaged"
        raise file_error(file, message, "Save it as xlsx or CSV.") from None
    return sheets


def _worksheets(content: bytes, file: str) -> Iterator[Worksheet]:
    if content.startswith(b"PK"):
        with ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _MAX_UNPACKED_MB * 10**6:
                message = f"the workbook unpacks to more than the limit of {_MAX_UNPACKED_MB} MB"
                raise file_error(file, message, "Split it into smaller files.")
            if "_rels/.rels" in archive.namelist():
                yield from xlsx.worksheets(archive)
            else:
                yield from ods.worksheets(archive)
    elif content.startswith(b"\xd0\xcf"):
        from tracegraph.reading.sheets.workbooks import xls

        yield from xls.worksheets(content)
    else:
        yield from ods.worksheets_in(io.BytesIO(content))
