"""The cells of a CSV, TSV or xlsx file, and the numbers in them. Every table is read by this."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from tracegraph.errors import BadValueError, InputError, Place, Problem, quoted
from tracegraph.quantities.kinds import Kind
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.units import conversion

MAX_BYTES = 50_000_000
MAX_ROWS = 1_000_000
MAX_CELLS = 10_000_000

Cell = str | float  # trimmed text, or a number that a workbook stored as one

_BLANKS = {"", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none"}
_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{3,14})(?:\.[0-9]+)?|[1-9][0-9]{0,2}(?:\.[0-9]{1,2})?")
_TWO_READINGS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")
# A number that shows its decimal mark, because that mark could not be one of thousands.
_SHOWS_MARK = re.compile(
    r"[<≤ +-]*(?:(?:0|[0-9]{4,})([.,])[0-9]+|[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})"
    r"|[0-9]{1,3}(?:[ .,][0-9]{3})+([.,])[0-9]{1,2})(?![0-9.,])"
)


class Merge(NamedTuple):
    """Cells that a workbook shows as one. Only the first of them holds the value."""

    numbers: range  # of its rows, as a spreadsheet shows them
    columns: range


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows that are not empty. Rows and columns count from zero."""

    path: str
    rows: Sequence[Sequence[Cell]]
    numbers: Sequence[int]  # each row's number, as a spreadsheet shows it
    delimiter: str = ""  # empty for a workbook
    digest: str = ""  # SHA-256 of the file
    title: str = ""  # of a worksheet
    merges: Sequence[Merge] = ()
    # Why a workbook's cell may not be meant to count, such as "is hidden", by its row and column.
    marks: Mapping[tuple[int, int], str] = field(default_factory=dict)
    unread: Sequence[str] = ()  # the titles of the workbook's hidden worksheets that hold anything

    @property
    def file(self) -> str:
        return f"{self.path}[{self.title}]" if self.title else self.path

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.rows[row]
        return cells[column] if column is not None and column < len(cells) else ""

    def text(self, row: int, column: int | None) -> str:
        cell = self.cell(row, column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def cell_name(self, row: int, column: int) -> str:
        return f"{column_letters(column)}{self.numbers[row]}"

    def texts(self, row: int) -> list[str]:
        return [self.text(row, column) for column in range(len(self.rows[row]))]

    def texts_in(self, rows: Sequence[int], column: int) -> set[str]:
        """The different texts in these rows of a column."""
        return {self.text(row, column) for row in rows if not self.is_blank(row, column)}

    def is_blank(self, row: int, column: int | None) -> bool:
        """Whether the cell is empty, or holds one of the usual signs for that."""
        cell = self.cell(row, column)
        return isinstance(cell, str) and cell.lower() in _BLANKS

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark that the sheet's numbers show: `?` if in doubt, None for no sign."""
        matches = (_SHOWS_MARK.match(c) for row in self.rows for c in row if isinstance(c, str))
        marks = {match[match.lastindex or 0] for match in matches if match}
        if len(marks) == 1:
            return marks.pop()
        return "?" if marks or self.delimiter == ";" else None

    def split(self, cell: Cell) -> tuple[float, str]:
        """The number that starts a cell, and what follows it."""
        if (number := plain_number(cell)) is not None:
            return number, ""
        cell = str(cell)
        match = _TWO_READINGS.match(cell)
        if match and self.decimal == "?":
            whole, fraction = match[0].split(match[1])
            raise BadValueError(
                f"{quoted(match[0])} is ambiguous: this file does not show its decimal mark",
                f"Write {whole}{fraction} for a whole number, or {match[0]}0 for a decimal one.",
            )
        return split_number(cell, self.decimal if match else None)

    def quantity(self, cell: Cell, kind: Kind, unit: str = "") -> float:
        """A cell's checked value. Its unit is in the cell, or is `unit`, or both if they agree."""
        number, in_cell = self.split(cell)
        if in_cell and unit and kind.scale(in_cell) and conversion(in_cell, unit) != 1:
            message = f"the cell is in {in_cell}, but its heading or unit column says {unit}"
            raise BadValueError(message, "Keep one unit.")
        if kind.unit and not (in_cell or unit):
            hint = f"Put it in the cell, a unit column or the heading, as in '[{kind.shown}]'."
            raise BadValueError("the unit is missing", hint)
        return float(kind.checked(number * kind.scale(in_cell or unit)))

    def place(self, row: int, column: int | None = None) -> Place:
        cells = self.texts(row)
        joint = self.delimiter if self.delimiter in (",", ";") else " | "
        number, text = self.numbers[row], joint.join(cells)
        if column is None:
            return Place(self.file, number, None, text)
        caret = len(joint.join([*cells[:column], ""])) + 1
        return Place(self.file, number, caret, text, self.cell_name(row, column))

    def problem(self, row: int, column: int | None, error: BadValueError, key: str = "") -> Problem:
        return Problem(error.message, error.hint, key, self.place(row, column))

    def error(self, row: int, column: int | None, message: str, hint: str = "") -> InputError:
        return InputError(Problem(message, hint, place=self.place(row, column)))


def plain_number(cell: Cell) -> float | None:
    """The cell's value, if it is a bare number that can be read in only one way."""
    return float(cell) if not isinstance(cell, str) or _PLAIN.fullmatch(cell) else None


def column_letters(column: int) -> str:
    more, last = divmod(column, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)
