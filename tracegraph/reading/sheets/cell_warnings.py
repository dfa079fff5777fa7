"""Warnings about a table's cells, each given once with all the cells that it holds for."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from tracegraph.errors import shortened
from tracegraph.reading.sheets.sheet import Sheet

_MOST_NAMED = 8
_MOST_QUOTED = 12


class CellWarnings:
    def __init__(self) -> None:
        self._alike: dict[tuple[str, str], dict[tuple[int, int], tuple[Sheet, str]]] = {}

    def add(self, sheet: Sheet, row: int, column: int, doubt: str) -> None:
        """`doubt` follows the cell's name. Doubts that differ only in their numbers are one."""
        kind = doubt if "'" in doubt else re.sub(r"[0-9.,]+", "", doubt)
        self._alike.setdefault((sheet.file, kind), {})[row, column] = sheet, doubt

    def lines(self) -> list[str]:
        lines = []
        for (file, _), cells in self._alike.items():
            sheet, doubt = cells[min(cells)]
            first, *others = (sheet.cell_name(*cell) for cell in sorted(cells))
            more = f". The like holds for {listed(others)}" if others else ""
            lines.append(f"{file}: cell {first} {doubt}{more}")
        return lines


def listed(names: Sequence[object], most: int = _MOST_NAMED) -> str:
    """The first few of many cells, rows or ids."""
    more = len(names) - most
    return ", ".join(map(str, names[:most])) + (f" and {more:,} more" if more > 0 else "")


def rows_set_aside(sheet: Sheet, rows: Sequence[int], what: str) -> str:
    """The warning that `rows` are not read, as they are `what`."""
    numbers = listed([sheet.numbers[row] for row in rows])
    subject = f"rows {numbers} are" if len(rows) > 1 else f"row {numbers} is"
    return f"{sheet.file}: {subject} set aside as {what}"


def quoted_note(text: str) -> str:
    """A note is quoted at length, since the words that matter often come last."""
    return f"'{shortened(text, 300)}'"


def what_cells_say(sheet: Sheet, rows: Iterable[int], column: int) -> str:
    """The first few of these cells with their texts, as in "cell G6 says 'Rejected'"."""
    said = [
        f"cell {sheet.cell_name(row, column)} says {quoted_note(sheet.text(row, column))}"
        for row in islice(rows, _MOST_QUOTED + 1)
    ]
    return ", ".join(said[:_MOST_QUOTED]) + (", and so on" if said[_MOST_QUOTED:] else "")
