"""Giving a merged cell's text to each of the cells that it covers."""

from bisect import bisect_left
from dataclasses import replace

from tracegraph.fuel.sheets.headers import is_figure
from tracegraph.reading.sheets.files import too_large
from tracegraph.reading.sheets.sheet import MAX_CELLS, Sheet


def unmerged(sheet: Sheet) -> Sheet:
    """A figure is not spread sideways, onto another basis, and nor is a title."""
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
        narrow = title or is_figure(sheet.text(top, left))
        right = left + 1 if narrow else max(left + 1, min(columns.stop, width))
        count += (end - top) * right
        if count > MAX_CELLS:
            raise too_large(sheet.path)
        for row in rows[top:end]:
            row += [""] * (right - len(row))
            row[left:right] = [sheet.cell(top, left)] * (right - left)
    return replace(sheet, rows=rows)
