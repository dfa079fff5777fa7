"""Opening a table, whatever it was saved as."""

import csv
import hashlib
import io
import os
import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from tracegraph.errors import InputError, Place, Problem, quoted, suggest
from tracegraph.quantities.numbers import tidy
from tracegraph.reading.sheets.cell_warnings import listed
from tracegraph.reading.sheets.sheet import MAX_BYTES, MAX_CELLS, MAX_ROWS, Cell, Sheet
from tracegraph.reading.sheets.spreads import spell_out_spreads
from tracegraph.reading.text import PathLike, decode, file_error, read_bytes

_DELIMITERS = "\t;,|"
# A line such as `Ash, dry;12,5`, whose first cell is not itself cut up by commas.
_OTHERWISE_DELIMITED = re.compile(r"^(?:[^,\t;|\n]|, )*[\t;|].*", re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_VALUE = re.compile(r"[<≤ -]{0,3}[0-9]+(?:[.,][0-9]+){0,2}(?:[eE][-+]?[0-9]+)?(?: ?%| \S+/\S+)? *")
_VALUE_WEIGHT = 8  # so that a few rows of values outweigh a page of notes
_WORKBOOK = re.compile(
    rb"PK\x03\x04|\xd0\xcf\x11\xe0|(?:\xef\xbb\xbf)?(?:<\?xml[^>]*>)?\s*<office:document\s"
)
_MARKUP = re.compile(
    r"\s*(?:<(?:\?xml|!doctype|!--|html|head|meta|style|body|div|table)|MIME-Version:)", re.I
)
_INVISIBLE = str.maketrans(dict.fromkeys("\u200b\u2060\ufeff\xad"))


def is_table(path: PathLike) -> bool:
    return Path(path).suffix.lower() not in (".yaml", ".yml", ".json", "")


def read_sheets(path: PathLike, name: str | None = None) -> list[Sheet]:
    """Every visible worksheet that holds anything, or the one called `name`. Text is one sheet.

    The kind of file is told by its content, since many an export named .xls is CSV.
    """
    file, content = os.fspath(path), read_bytes(path, MAX_BYTES)
    digest = hashlib.sha256(content).hexdigest()
    if _WORKBOOK.match(content):
        sheets = _worksheets(content, file, digest, name)
    else:
        sheets = [_text_sheet(decode(content, file), file, digest)]
    if filled := [sheet for sheet in sheets if sheet.rows]:
        return filled
    unread = sheets[0].unread if sheets else ()
    hint = f"Unhide the sheet {quoted(unread[0])} to have it read." if unread else ""
    raise file_error(file, "the table is empty", hint)


def too_large(file: str) -> InputError:
    message = f"the table is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
    return file_error(file, message, "Split it into smaller files.")


def _worksheets(content: bytes, file: str, digest: str, name: str | None) -> list[Sheet]:
    from tracegraph.reading.sheets.workbooks.opening import read_workbook
    from tracegraph.reading.sheets.workbooks.worksheet import TooLargeError

    try:
        worksheets = read_workbook(content, file)
    except TooLargeError:
        raise too_large(file) from None
    unread = [each.title for each in worksheets if each.known_to_be_unread]
    visible = [each.title for each in worksheets if not each.hidden]
    if name is not None and name not in visible:
        if name in unread:
            raise file_error(file, f"the sheet {quoted(name)} is hidden", "Unhide it.")
        raise file_error(file, f"there is no sheet {quoted(name)}", suggest(name, visible))
    sheets = []
    for each in worksheets:
        if not each.hidden and name in (None, each.title):
            sheet = _sheet(file, sorted(each.rows.items()), "", digest)
            rows = {number: row for row, number in enumerate(sheet.numbers)}
            marks = {(rows[n], column): m for (n, column), m in each.marks.items() if n in rows}
            marks = {**sheet.marks, **marks}
            sheet = replace(sheet, title=each.title, merges=each.merges, marks=marks)
            sheets.append(replace(sheet, unread=unread, text_boxes=each.text_boxes))
    return sheets


def _text_sheet(text: str, file: str, digest: str) -> Sheet:
    if _MARKUP.match(text):
        hint = "Open it in a spreadsheet program, and save it as xlsx or CSV."
        raise file_error(file, "this is a web page or XML, and not a workbook or CSV", hint)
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
    if sum(map(len, rows)) > MAX_CELLS:
        raise too_large(file)
    tidied = (list(map(tidy, row)) for row in rows) if _is_untidy(text, delimiter) else rows
    return _sheet(file, enumerate(tidied, start=1), delimiter, digest)


def _is_untidy(text: str, delimiter: str) -> bool:
    """Whether `tidy` may change a cell. This is much faster than to try it on each."""
    flat = text.replace(delimiter, ",").replace("\n", ",") + ","
    return not (flat.isascii() and flat.isprintable()) or any(s in flat for s in ('"', "  ", " ,"))


def _delimiter(text: str) -> str:
    """The mark that best sets numbers apart, and gives the most rows of one width.

        Coal, washed, from the north pit
        Ash;12,5
        Hg;0,08;mg/kg

    Every line has a comma, but only the semicolon leaves whole numbers in cells of their own.
    A tie goes to the mark that is rarer in prose.
    """
    sample = _OTHERWISE_DELIMITED.sub(lambda line: _DECIMAL_COMMA.sub(".", line[0]), text[:120_000])

    def score(delimiter: str) -> int:
        reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        rows = [row for row in islice(reader, 200) if len(row) > 1]
        widths = Counter(map(len, rows))
        with_values = sum(any(map(_VALUE.fullmatch, row)) for row in rows)
        return max(widths.values(), default=0) + len(rows) + _VALUE_WEIGHT * with_values

    return max(_DELIMITERS, key=score)


def _sheet(
    file: str, rows: Iterable[tuple[int, Sequence[Cell]]], delimiter: str, digest: str
) -> Sheet:
    """The rows that are neither empty nor comments, from rows with their numbers."""
    kept, numbers, comments = [], [], {}
    for number, row in rows:
        cells = row if isinstance(row, list) else list(row)  # copies slow a large table down
        while cells and cells[-1] == "":
            cells.pop()
        if cells and str(cells[0]).startswith("# "):
            comments[number] = cells
        elif cells:
            kept.append(cells)
            numbers.append(number)
    spell_out_spreads(kept)
    sheet = Sheet(file, kept, numbers, delimiter, digest)
    return replace(sheet, marks=_beside_filled_comments(sheet, comments))


def _beside_filled_comments(
    sheet: Sheet, comments: dict[int, list[Cell]]
) -> dict[tuple[int, int], str]:
    """A mark for each number above or below a number in a comment, which may be data.

    Boiler 1,   PL, lignite, 400
    # 2 Boiler, PL, lignite, 600
    """
    beside: dict[tuple[int, int], list[int]] = {}
    for number, cells in comments.items():
        below = bisect(sheet.numbers, number)
        for row in range(max(below - 1, 0), min(below + 1, len(sheet.rows))):
            for column, cell in enumerate(sheet.rows[row]):
                if _is_number(cell) and column < len(cells) and _is_number(cells[column]):
                    beside.setdefault((row, column), []).append(number)
    return {
        cell: "is next to a row that has numbers but is not read, as it starts with '# ': "
        f"row {listed(numbers)}"
        for cell, numbers in beside.items()
    }


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_VALUE.fullmatch(cell))
