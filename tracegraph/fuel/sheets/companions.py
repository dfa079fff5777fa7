"""Columns that are about the values in another: units, bases, qualifiers, limits and spreads."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from tracegraph.errors import BadValueError
from tracegraph.fuel.readings import Basis, is_not_detected
from tracegraph.fuel.sheets.headers import LIMITS, ColumnMeaning
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import Cell, Sheet


@dataclass
class Companions:
    """The companions of one column of values."""

    columns: dict[str, list[int]] = field(default_factory=dict)  # by role
    headings: dict[int, ColumnMeaning] = field(default_factory=dict)  # by column

    def add(self, column: int, heading: ColumnMeaning) -> None:
        self.columns.setdefault(heading.role, []).append(column)
        self.headings[column] = heading

    def first(self, role: str) -> int | None:
        return next(iter(self.columns.get(role, ())), None)

    def texts(self, sheet: Sheet, row: int, role: str) -> list[str]:
        return [sheet.text(row, c) for c in self.columns[role]] if role in self.columns else []

    @property
    def basis(self) -> Basis | None:
        """The basis in a heading such as `Unit (dry basis)`."""
        headings = self.headings.values()
        return next((h.basis for h in headings if h.basis and h.role in ("unit", "basis")), None)

    def spread(self, sheet: Sheet, row: int) -> Cell:
        column = self.first("spread")
        if column is None or sheet.is_blank(row, column):
            return ""
        cell, unit = sheet.cell(row, column), self.headings[column].unit
        if unit and sheet.text(row, column)[-1].isdigit():
            return f"{cell} {unit}" if isinstance(cell, str) else f"{cell:.14e} {unit}"
        return cell

    def limit_column(self, sheet: Sheet, row: int, words: list[str]) -> int | None:
        """The column of the limit that `words`, such as `<LOQ` or `n.d.`, refer to, if any."""
        headings = self.headings
        filled = [c for c in self.columns.get("limit", ()) if not sheet.is_blank(row, c)]
        columns = [c for c in filled if not is_not_detected(sheet.text(row, c))]
        marks = [word.strip() for word in words if is_not_detected(word.strip())]
        if named := next((squeezed(mark) for mark in marks if mark.startswith("<")), None):
            alike = [c for c in columns if LIMITS[headings[c].word] == LIMITS[named]]
            columns = [c for c in alike if headings[c].word == named] or alike
        elif marks:
            columns = [c for c in columns if LIMITS[headings[c].word] == "detection"] or columns
        if len({(sheet.cell(row, c), headings[c].unit, headings[c].basis) for c in columns}) > 1:
            cells = " or ".join(sheet.cell_name(row, column) for column in columns)
            hint = "Write the limit here, as in '<0.2'."
            raise BadValueError(f"its limit may be that in cell {cells}", hint)
        return columns[0] if columns else None


def neighbours(
    columns: Sequence[int], values: Collection[int], barred: Collection[int] = (), *, sign: bool
) -> list[int] | None:
    """The value column of each of `columns`, if they all follow theirs or all come before it.

        Sample, Hg,  Q, Cd,  Q
        K1,     0.1,  , 0.2, <
        K2,     0.1, <, 0.3,

    Each Q follows its values, since nothing follows the last. The answer is None if both orders
    could be so, or neither, except that a column that is headed by a `sign` comes before.
    """
    left = [max((v for v in values if v < column), default=-1) for column in columns]
    right = [min((v for v in values if v > column), default=-1) for column in columns]
    ways = [
        way
        for way in (right, left)
        if len(set(way)) == len(way) and not any(v < 0 or v in barred for v in way)
    ]
    return ways[0] if len(ways) == 1 or (ways and sign) else None
