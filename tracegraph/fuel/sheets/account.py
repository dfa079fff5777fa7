"""What became of each cell of a sheet: it was used, or it was set aside for a reason."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tracegraph.errors import shortened
from tracegraph.reading.sheets.cell_warnings import quoted_note
from tracegraph.reading.sheets.sheet import Sheet

NOT_UNDERSTOOD = "not understood"
NOT_NEEDED = "not needed"
NOT_APPLIED = "not read, and the values beside it are used"


class Use(NamedTuple):
    """What became of the cells in some rows and columns of a sheet."""

    sheet: Sheet
    rows: Sequence[int]
    columns: Sequence[int] | None  # None for all
    reason: str
    is_used: bool = False
    label: str = ""  # by which what is set aside is listed
    is_loud: bool = False  # whether every command warns of it


def ignoring(reason: str, labels: Iterable[str]) -> str:
    """The warning for what is set aside."""
    listed = shortened(", ".join(map(quoted_note, labels)), 800)
    if reason == NOT_UNDERSTOOD:
        return f"not understood, and ignored: {listed}"
    if reason.startswith(NOT_APPLIED):
        return f"the column {listed} is {reason}"
    return f"ignored: {listed} ({reason})"


class Span(NamedTuple):
    """Cells of one sheet that were treated alike."""

    sheet: Sheet
    cells: str  # such as `A1:D1, B4`
    reason: str
    is_used: bool


def spans(sheets: Iterable[Sheet], uses: Iterable[Use]) -> Iterator[Span]:
    """Every cell that is not empty, once. A later use overrides an earlier one.

    A cell that no use covers is not understood, so nothing can be left out of the account.
    """
    verdicts = {(NOT_UNDERSTOOD, False): 0}
    grids = {s: [[-1 if cell == "" else 0 for cell in row] for row in s.rows] for s in sheets}
    for sheet, grid in grids.items():  # a header that the reader supplied is in no cell
        for row, (number, following) in enumerate(pairwise(sheet.numbers)):
            if number == following:
                grid[row] = []
    for use in uses:
        verdict = verdicts.setdefault((use.reason, use.is_used), len(verdicts))
        for row in use.rows:
            cells = grids[use.sheet][row]
            for column in range(len(cells)) if use.columns is None else use.columns:
                if column < len(cells) and cells[column] >= 0:
                    cells[column] = verdict
    by_number = list(verdicts)
    for sheet, grid in grids.items():
        found = [(by_number[verdict], boxes) for verdict, boxes in _boxes(grid).items()]
        for (reason, is_used), boxes in sorted(found, key=lambda item: not item[0][1]):
            yield Span(sheet, ", ".join(_named(sheet, *box) for box in boxes), reason, is_used)


def _boxes(grid: list[list[int]]) -> dict[int, list[list[int]]]:
    """For each verdict, the top, left, bottom and right of the rectangles that hold only it."""
    boxes: dict[int, list[list[int]]] = {}
    above: dict[tuple[int, int, int], list[int]] = {}
    runs: list[tuple[int, int, int]] = []
    for row, cells in enumerate(grid):
        if row == 0 or cells != grid[row - 1]:
            runs = _runs(cells)
        boxes_here = {}
        for run in runs:
            verdict, left, right = run
            if (box := above.get(run)) is None:
                boxes.setdefault(verdict, []).append(box := [row, left, row, right])
            box[2] = row
            boxes_here[run] = box
        above = boxes_here
    return boxes


def _runs(cells: list[int]) -> list[tuple[int, int, int]]:
    """Each stretch of a row with one verdict, and its first and last column."""
    runs: list[tuple[int, int, int]] = []
    for column, verdict in enumerate(cells):
        if runs and runs[-1][0] == verdict:
            runs[-1] = (verdict, runs[-1][1], column)
        elif verdict >= 0:
            runs.append((verdict, column, column))
    return runs


def _named(sheet: Sheet, top: int, left: int, bottom: int, right: int) -> str:
    first, last = sheet.cell_name(top, left), sheet.cell_name(bottom, right)
    return first if first == last else f"{first}:{last}"
