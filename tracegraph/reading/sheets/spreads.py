"""Standard deviations that stand in brackets after their values."""

import re
from collections.abc import Sequence

from tracegraph.data.vocabulary import meaning_of
from tracegraph.reading.sheets.sheet import Cell

_SEARCHED_ROWS = 200
_BRACKETS = re.compile(r" ?\((?:± ?)?([^()]+)\)")
_PAIR = re.compile(r"([0-9][0-9.,]*) ?\((?:± ?)?([0-9][0-9.,]*(?: ?%)?)\)")


def spell_out_spreads(rows: Sequence[list[Cell]]) -> None:
    """Rewrite `5.2 (0.3)` as `5.2 ± 0.3`, wherever a heading says that it is so.

        Parameter, Result (SD)
        As,        5.2 (0.3)

    A heading holds below it and to its right, and a title or a footnote for the whole sheet.
    """
    for top, row in enumerate(rows[:_SEARCHED_ROWS]):
        for left, heading in enumerate(row):
            brackets = _BRACKETS.finditer(heading) if isinstance(heading, str) else ()
            said = next((m for m in brackets if meaning_of("role", m[1]) == "spread"), None)
            if not said:
                continue
            places = [(below, left) for below in rows[top:] if left < len(below)]
            places += [(row, column) for column in range(left, len(row))]
            if len(row) == 1:
                places = [(cells, column) for cells in rows for column in range(len(cells))]
            for cells, column in places:
                if (pair := _PAIR.fullmatch(str(cells[column]))) and not _may_be_digits(pair):
                    cells[column] = f"{pair[1]} ± {pair[2]}"
                    row[left] = said.string.replace(said[0], "") or heading


def _may_be_digits(pair: re.Match[str]) -> bool:
    """The 3 of `4.1(3)` may be 3, or 0.3."""
    return pair[2].isdigit() and not pair[1].isdigit()
