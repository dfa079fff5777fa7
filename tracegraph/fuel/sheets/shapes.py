"""Finding the fuels in a sheet, whether its parameters run across or down."""

from tracegraph.fuel.sheets.across import read_across
from tracegraph.fuel.sheets.down import read_down
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.merges import unmerged
from tracegraph.fuel.sheets.parameters import CORE, ID
from tracegraph.reading.sheets.sheet import Sheet

_SEARCHED = 60


def shape_of(sheet: Sheet, layout: Layout) -> SheetContents | None:
    """None if no row and no column names two parameters of a fuel."""

    def score(labels: list[str]) -> tuple[int, int]:
        keys = {p.key for p in map(layout.parameter, labels) if p} - {ID, "name", "basis"}
        return (len(keys & set(CORE)) if len(keys) > 1 else 0), len(keys)

    sheet = unmerged(sheet)
    rows = range(min(len(sheet.rows), _SEARCHED))
    across, header = max((score(sheet.texts(row)), -row) for row in rows)
    top = range(min(len(sheet.rows), 5 * _SEARCHED))
    down, column = max((score([sheet.text(r, c) for r in top]), -c) for c in range(8))
    if max(across[1], down[1]) < 2:
        return None
    shape = SheetContents(sheet, layout)
    if across > down:
        read_across(shape, -header)
    else:
        read_down(shape, -column)
    return shape
