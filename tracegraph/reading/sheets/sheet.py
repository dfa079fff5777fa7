"""The cells of a text table or a worksheet, and the values in them. Every table is read by this."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from tracegraph.errors import BadValueError, InputError, Place, Problem, quoted
from tracegraph.quantities.amounts import Amount
from tracegraph.quantities.numbers import split_number
from tracegraph.reading.values import Written, missing_marks, read_value

MAX_BYTES = 50_000_000
MAX_ROWS = 1_000_000
MAX_CELLS = 10_000_000

Cell = str | float  # trimmed text, or a number that a workbook stored as one

_PLAIN = re.compile(
    r"-?(?:0|[1-9][0-9]{3,14})(?:[.,][0-9]+)?|[1-9][0-9]{0,2}(?:[.,](?:[0-9]{1,2}|[0-9]{4,17}))?"
    r"|[0-9](?:[.,][0-9]{1,17})?[eE][-+]?[0-9]{1,2}"
)
_MILLIONS = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3}){2,}")
_TWO_READINGS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")
# The form in which a workbook's formatted numbers are passed on. It is not the user's own.
_LONG_NUMBER = re.compile(r"[0-9]\.[0-9]{14}e[-+][0-9]+")
# A number that shows its decimal mark, because that mark could not be one of thousands.
_SHOWS_MARK = re.compile(
    rf"[<≤ +-]*(?!{_LONG_NUMBER.pattern})"
    r"(?:(?:0|[0-9]{4,})([.,])[0-9]+|[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})"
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
    text_boxes: Sequence[str] = ()  # what they say, which is in no cell
    original: "Sheet | None" = None  # the sheet as it was typed, if a layout has reworded this one

    @property
    def file(self) -> str:
        return f"{self.path}[{self.title}]" if self.title else self.path

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.rows[row]
        return cells[column] if column is not None and column < len(cells) else ""

    def text(self, row: int, column: int | None) -> str:
        cell = self.cell(row, column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def typed(self, row: int, column: int | None) -> str:
        """A cell's text before any layout reworded it, as an id or a message needs it."""
        return (self.original or self).text(row, column)

    def cell_name(self, row: int, column: int) -> str:
        return f"{column_letters(column)}{self.numbers[row]}"

    def texts(self, row: int) -> list[str]:
        return [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in self.rows[row]]

    def with_row(self, row: int, cells: Sequence[Cell]) -> "Sheet":
        """With a row that the file lacks put in before `row`, whose number it shares."""
        return replace(
            self,
            rows=[*self.rows[:row], cells, *self.rows[row:]],
            numbers=[*self.numbers[: row + 1], *self.numbers[row:]],
            marks={(r + 1 if r >= row else r, c): mark for (r, c), mark in self.marks.items()},
            original=self.original and self.original.with_row(row, cells),
        )

    def follows_gap(self, row: int) -> bool:
        """Whether an empty row stands before this one."""
        return row > 0 and self.numbers[row] > self.numbers[row - 1] + 1

    def merged_over(self, row: int, column: int) -> range:
        """The other columns that a cell covers."""
        return self._merged_columns.get((self.numbers[row], column), range(0))

    @cached_property
    def _merged_columns(self) -> dict[tuple[int, int], range]:
        return {(numbers.start, columns.start): columns[1:] for numbers, columns in self.merges}

    def texts_in(self, rows: Sequence[int], column: int) -> set[str]:
        """The different texts in these rows of a column."""
        cells = {self.cell(row, column): row for row in rows}
        return {self.text(row, column) for row in cells.values() if not self.is_blank(row, column)}

    def is_blank(self, row: int, column: int | None) -> bool:
        """Whether the cell is empty, or holds one of the usual signs for that."""
        cell = self.cell(row, column)
        return isinstance(cell, str) and cell.lower() in missing_marks()

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark that the sheet's numbers show: `?` if in doubt, None for no sign."""
        marks = _marks_in(set().union(*self.rows))
        if len(marks) == 1:
            return marks.pop()
        return "?" if marks or self.delimiter == ";" else None

    @cached_property
    def _columns_with_a_point(self) -> set[int]:
        columns = enumerate(zip_longest(*self.rows, fillvalue=""))
        return {index for index, cells in columns if "." in _marks_in(set(cells))}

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

    def number(self, cell: Cell) -> float | None:
        """The cell's value, if it is a bare number that this sheet leaves in no doubt."""
        number = plain_number(cell)
        if number is None and (match := _TWO_READINGS.fullmatch(str(cell))):
            decimal = self.decimal or ("." if self.delimiter == "," else None)
            if self.delimiter == ";" and match[1] == ".":  # which depends on its column
                return None
            return float(match[0].replace(",", ".")) if match[1] == decimal else None
        return number

    def written(self, cell: Cell) -> Written:
        """The value in a cell that is not blank."""
        if (number := self.number(cell)) is not None:
            return Written(Amount(number))
        return read_value(str(cell), self.split)

    def doubt_about(self, row: int, column: int) -> str:
        """Why a cell may not mean what it is read as, in words that follow its name, if at all."""
        if mark := self.marks.get((row, column)):
            return mark
        cell = self.cell(row, column)
        match = _TWO_READINGS.match(cell.lstrip("<≤= ")) if isinstance(cell, str) else None
        if not match or match[1] != "." or self.delimiter == ",":  # there a point marks decimals
            return ""
        # Semicolons go with decimal commas, so a point elsewhere, as in a position, proves little.
        is_weak = self.delimiter == ";" and self.decimal == "."
        if self.decimal is None or (is_weak and column not in self._columns_with_a_point):
            return f"is read as {float(match[0]):g}, but may be {match[0].replace('.', '')}"
        return ""

    def place(self, row: int, column: int | None = None) -> Place:
        cells = [_LONG_NUMBER.sub(_in_short, text) for text in (self.original or self).texts(row)]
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


def _marks_in(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells show. The points of 1.200.500 show that it is a comma."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    marks = {match[match.lastindex or 0] for match in map(_SHOWS_MARK.match, texts) if match}
    return marks or {"," for text in texts if _MILLIONS.fullmatch(text)}


def _in_short(match: re.Match[str]) -> str:
    return f"{float(match[0]):.12g}"


@lru_cache(maxsize=65536)  # a large table repeats most of its numbers
def plain_number(cell: Cell) -> float | None:
    """The cell's value, if it is a bare number that can be read in only one way."""
    if not isinstance(cell, str):
        return float(cell)
    return float(cell.replace(",", ".")) if _PLAIN.fullmatch(cell) else None


def column_letters(column: int) -> str:
    more, last = divmod(column, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)
