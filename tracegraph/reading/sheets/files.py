"""Opening a table, whatever it was saved as."""

import csv
import hashlib
import io
import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from tracegraph.errors import InputError, Place, Problem, quoted, suggest
from tracegraph.quantities.numbers import tidy
from tracegraph.reading.sheets.sheet import MAX_BYTES, MAX_CELLS, MAX_ROWS, Cell, Sheet
from tracegraph.reading.text import PathLike, decode, file_error, read_bytes

_DELIMITERS = "\t;,|"
_INVISIBLE = str.maketrans(dict.fromkeys("\u200b\u2060\ufeff\xad"))


def is_table(path: PathLike) -> bool:
    return Path(path).suffix.lower() not in (".yaml", ".yml", ".json", "")


def read_sheets(path: PathLike, name: str | None = None) -> list[Sheet]:
    """Every worksheet that holds anything, or only the one called `name`. Text is one sheet."""
    file, content = os.fspath(path), read_bytes(path, MAX_BYTES)
    digest = hashlib.sha256(content).hexdigest()
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        message = "this is an old or password-protected workbook"
        raise file_error(file, message, "Save it as xlsx or CSV, without a password.")
    if not content.startswith(b"PK\x03\x04"):
        sheets = [_text_sheet(decode(content, file), file, digest)]
    else:
        from tracegraph.reading.sheets.workbook import worksheets

        by_title = {
            title: replace(_sheet(file, rows, "", digest), title=title, merges=merges)
            for title, rows, merges in worksheets(content, file)
        }
        if name is not None and name not in by_title:
            raise file_error(file, f"there is no sheet {quoted(name)}", suggest(name, by_title))
        sheets = list(by_title.values()) if name is None else [by_title[name]]
    if sheets := [sheet for sheet in sheets if sheet.rows]:
        return sheets
    raise file_error(file, "the table is empty")


def too_large(file: str) -> InputError:
    message = f"the table is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
    return file_error(file, message, "Split it into smaller files.")


def _text_sheet(text: str, file: str, digest: str) -> Sheet:
    text = text.translate(_INVISIBLE) if not text.isascii() else text
    declared = re.match(r'"?sep=(.)"?\n', text)
    if declared:
        text = "\n" + text[declared.end() :]
    delimiter = declared[1] if declared else _delimiter(text)
    if text.count("\n") > MAX_ROWS or text.count(delimiter) > MAX_CELLS:
        raise too_large(file)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = list(reader)
    except csv.Error as error:
        place = Place(file, reader.line_num)
        raise InputError(Problem(f"this is not a table: {error}", place=place)) from None
    # Rows after a quote that is never closed would vanish into one cell.
    if rows and rows[-1] and "\n" in rows[-1][-1] and not text.rstrip().endswith('"'):
        place = Place(file, len(rows))
        raise InputError(Problem("a quote opens here and is never closed", place=place))
    return _sheet(file, rows, delimiter, digest)


def _delimiter(text: str) -> str:
    """The mark that gives the most rows of one width. A tie goes to the one rarer in prose."""

    def score(delimiter: str) -> int:
        reader = csv.reader(io.StringIO(text[:120_000]), delimiter=delimiter, skipinitialspace=True)
        widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
        return max(widths.values(), default=0) + widths.total()

    return max(_DELIMITERS, key=score)


def _sheet(file: str, rows: Iterable[Sequence[Cell]], delimiter: str, digest: str) -> Sheet:
    kept, numbers, count = [], [], 0
    for number, row in enumerate(rows, start=1):
        count += len(row)
        if number > MAX_ROWS + 50_000 or count > MAX_CELLS:
            raise too_large(file)
        cells = [tidy(cell) if isinstance(cell, str) else cell for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells and not str(cells[0]).startswith("# "):
            kept.append(cells)
            numbers.append(number)
    return Sheet(file, kept, numbers, delimiter, digest)
