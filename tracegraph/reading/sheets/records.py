"""A small table as records under named columns."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from tracegraph.errors import BadValueError, InputError, Problem, quoted
from tracegraph.quantities.kinds import Kind
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.cell_warnings import CellWarnings, rows_set_aside
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.record_columns import TableForm, bind_to_values, summary_of
from tracegraph.reading.sheets.record_tables import RecordTable, find_tables, unread_parts
from tracegraph.reading.text import PathLike, file_error
from tracegraph.reading.values import Written, one_basis, one_unit


@dataclass(eq=False)
class Records:
    """The tables of one form in a sheet. Each has its own header."""

    tables: list[RecordTable]
    set_aside: list[str]
    cells: CellWarnings = field(default_factory=CellWarnings)

    def __iter__(self) -> Iterator["Record"]:
        return (Record(table, row, self.cells) for table in self.tables for row in table.rows)

    @property
    def warnings(self) -> list[str]:
        """What was set aside, and the doubts about the cells that have been read."""
        return [*dict.fromkeys(self.set_aside), *self.cells.lines()]


class Record(NamedTuple):
    """One row. A cell that cannot be read raises an InputError that names it."""

    table: RecordTable
    row: int
    warnings: CellWarnings

    def text(self, key: str) -> str:
        return self.table.text(self.row, key)

    def quantity(self, key: str, kind: Kind) -> float | None:
        """None if blank."""
        check_width(self.table.sheet, self.row, self.table.header)
        column = self.table.columns.get(key)
        try:
            written = column and value_at(column, self.row, self.warnings)
            return written.exact(kind) if written else None
        except BadValueError as error:
            raise self.error(key, error.message, error.hint) from None

    def error(self, key: str, message: str, hint: str = "") -> InputError:
        column = self.table.columns.get(key)
        place = self.table.sheet.place(self.row, self.table.index(key))
        return InputError(Problem(message, hint, column.meaning.name if column else "", place))


def value_at(
    column: SheetColumn, row: int, warnings: CellWarnings, respelt: Callable[[str], str] = str
) -> Written | None:
    """A cell's value with all that its heading and its companions say. None if it has none.

    Units are `respelt` before they are compared.
    """
    warn = partial(warnings.add, column.sheet, row, column.index)
    if (written := column.read(row, "", warn)) is None:
        return None
    amount = written.amount._replace(unit=respelt(written.amount.unit))
    unit, basis = column.unit_and_basis(row)
    unit = one_unit(map(respelt, (column.meaning.unit, unit)))
    written = written._replace(amount=amount).under(unit, one_basis(column.meaning.basis, basis))
    return column.limit(row, written) if written.below else written


def read_records(path: PathLike, form: TableForm, labels: Collection[str] = ()) -> Records:
    """The table of that form in a file. `labels` are the keys of its columns of text.

    A row whose first cell is `Mean` or the like is set aside.
    """
    book = read_sheets(path)
    found = {sheet: find_tables(sheet, form) for sheet in book}
    holding = [sheet for sheet in book if found[sheet].tables]
    if len(holding) > 1:
        message = f"several sheets hold such a table: {', '.join(s.file for s in holding)}"
        raise file_error(path, message, "Save one alone.")
    if not holding:
        message = f"no row has the headings {', '.join(form.required)}"
        raise file_error(path, message, f"The table may have these: {', '.join(form.names)}.")
    tables, warnings = found[holding[0]]
    warnings += unread_parts(book)
    warnings += [f"{s.file} is not read: it has no such table" for s in book if s not in holding]
    for table in tables:
        values = [column for key, column in table.columns.items() if key not in labels]
        rest = bind_to_values(table.others, values, of_fuel=values)
        warnings += [
            f"the column {quoted(c.label)} is {form.unknown}, and is left out" for c in rest
        ]
        first = table.first_column
        if summaries := [r for r in table.rows if summary_of(table.sheet.text(r, first))]:
            warnings.append(rows_set_aside(table.sheet, summaries, "a summary of other rows"))
            table.rows[:] = sorted(set(table.rows) - set(summaries))
    return Records(tables, warnings)
