"""A worksheet as it is filled, by the reader of any kind of workbook."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.errors import quoted
from tracegraph.quantities.numbers import tidy
from tracegraph.reading.sheets.sheet import MAX_CELLS, MAX_ROWS, Cell, Merge
from tracegraph.reading.sheets.workbooks.fonts import Font, Run, rich_text
from tracegraph.reading.sheets.workbooks.format_codes import NumberFormat
from tracegraph.reading.sheets.workbooks.formatted import (
    EPOCH_1900,
    HIDDEN,
    formatted_number,
    formatted_text,
)

MAX_COLUMNS = 16_384  # as in Excel and LibreOffice
NO_RESULT = "a formula with no saved result"
CONDITIONAL = "may be shown otherwise by a conditional format, and is read without it"

_LAST_ROW = MAX_ROWS + 50_000  # past the last row of Excel

Value = float | str | Sequence[Run]


class TooLargeError(Exception):
    """The workbook has more rows or cells than a table may."""


class PasswordError(Exception):
    """The workbook cannot be read without its password."""


class Style(NamedTuple):
    number_format: NumberFormat
    font: Font
    is_invisible: bool = False  # whether its text has the colour of its background


@dataclass
class Worksheet:
    """Rows go by the number that a spreadsheet shows. Columns count from zero."""

    title: str
    hidden: bool
    epoch: datetime.date = EPOCH_1900
    rows: dict[int, list[Cell]] = field(default_factory=dict)
    marks: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    text_boxes: list[str] = field(default_factory=list)
    size: int = 0  # the cells that it has cost to read

    @property
    def known_to_be_unread(self) -> bool:
        """Of a hidden worksheet we ask only whether it holds anything."""
        return self.hidden and bool(self.rows)

    def put(self, number: int, column: int, value: Value, style: Style, hidden: bool) -> None:
        """Set a cell to what it shows, unless that is nothing."""
        cell: Cell
        if isinstance(value, float | int):
            cell, format_mark = formatted_number(value, style.number_format, self.epoch)
            font_mark = style.font.mark
        else:
            text, font_mark = (
                (value, style.font.mark) if isinstance(value, str) else rich_text(value)
            )
            if not (text := tidy(text)):
                return
            cell, format_mark = formatted_text(text, style.number_format)
        row = self.rows.setdefault(number, [])
        if (missing := column + 1 - len(row)) > 0:
            self.size += missing
            if self.size > MAX_CELLS or number > _LAST_ROW:
                raise TooLargeError
            row += [""] * missing
        row[column] = cell
        hidden = hidden or style.is_invisible
        if hidden or font_mark or format_mark:
            self.mark(number, column, HIDDEN if hidden else "", font_mark, format_mark)

    def mark(self, number: int, column: int, *marks: str) -> None:
        """Add to what is said of a cell, if it is not empty."""
        row = self.rows.get(number, ())
        if column < len(row) and row[column] != "":
            for mark in marks:
                known = self.marks.get((number, column), "")
                if mark not in known:
                    self.marks[number, column] = f"{known} and {mark}" if known else mark

    def comment(self, number: int, column: int, text: str) -> None:
        """Record a cell's comment, once the cell is filled."""
        if text := tidy(text):
            self.mark(number, column, f"has the comment {quoted(text)}")

    def text_box(self, text: str) -> None:
        if text := tidy(text):
            self.text_boxes.append(text)

    def merge(self, area: Merge) -> None:
        """Record merged cells. Call it once they are filled: the first covers the others."""
        self.merges.append(area)
        first = (area.numbers.start, area.columns.start)
        for place in self.places_in(area):
            if place != first:
                self.mark(*place, HIDDEN)

    def places_in(self, area: Merge) -> Iterator[tuple[int, int]]:
        """The row and column of each cell in an area, as far as the rows go."""
        numbers = area.numbers if len(area.numbers) < len(self.rows) else self.rows
        for number in numbers:
            end = min(area.columns.stop, len(self.rows.get(number, ())))
            if number in area.numbers:
                yield from ((number, column) for column in range(area.columns.start, end))
