"""Finding the fuels in a sheet, whether its parameters run across or down."""

from bisect import bisect_left
from dataclasses import replace

from tracegraph.fuel.sheets.across import AcrossTable
from tracegraph.fuel.sheets.down import DownTable
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.headers import is_value
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.parameters import CORE, ID
from tracegraph.reading.sheets.files import too_large
from tracegraph.reading.sheets.sheet import MAX_CELLS, Sheet

_SEARCHED = 60


def shape_of(sheet: Sheet, layout: Layout) -> SheetContents | None:
    """None if no row and no column names two parameters of a fuel."""

    def score(labels: list[str]) -> tuple[int, int]:
        keys = {p.key for p in map(layout.parameter, labels) if p} - {ID, "name", "basis"}
        return (len(keys & set(CORE)), len(keys)) if len(keys) > 1 else (0, 0)

    sheet = _unmerged(sheet)
    rows = range(len(sheet.rows))
    across = [score(sheet.texts(row)) for row in rows[:_SEARCHED]]
    down = [score([sheet.text(r, column) for r in rows[: 5 * _SEARCHED]]) for column in range(8)]
    if max(across + down) == (0, 0):
        return None
    shape = SheetContents(sheet, layout)
    if max(across) > max(down):
        AcrossTable(shape, across.index(max(across))).read()
    else:
        DownTable(shape, down.index(max(down))).read()
    return shape


def _unmerged(sheet: Sheet) -> Sheet:
    """Give a merged cell's text to each cell that it covers. Values and titles only go down."""
    if not sheet.merges:
        return sheet
    rows, count = [list(row) for row in sheet.rows], 0
    width = max(map(len, rows))
    margin = min(next(c for c, cell in enumerate(row) if cell != "") for row in rows)
    for numbers, columns in sheet.merges:
        top, end = (bisect_left(sheet.numbers, n) for n in (numbers.start, numbers.stop))
        left = columns.start
        if top >= end or sheet.numbers[top] != numbers.start or sheet.cell(top, left) == "":
            continue
        title = left == margin and len(sheet.rows[top]) == left + 1
        narrow = title or is_value(sheet.text(top, left))
        right = left + 1 if narrow else max(left + 1, min(columns.stop, width))
        count += (end - top) * right
        if count > MAX_CELLS:
            raise too_large(sheet.path)
        for row in rows[top:end]:
            row += [""] * (right - len(row))
            row[left:right] = [sheet.cell(top, left)] * (right - left)
    return replace(sheet, rows=rows)
