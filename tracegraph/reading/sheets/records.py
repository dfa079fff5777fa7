"""A sheet as records under named columns."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tracegraph.errors import BadValueError, InputError, Problem, quoted
from tracegraph.quantities.kinds import Kind
from tracegraph.reading.sheets.blocks import check_width, is_unit_row
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import PathLike, file_error

_SEARCHED_ROWS = 60

# The key of each column that is wanted, with the other headings that mean it.
Synonyms = Mapping[str, Collection[str]]


class Heading(NamedTuple):
    column: int
    text: str
    name: str
    unit: str


@dataclass(frozen=True, eq=False)
class Records:
    """The rows under a header. `columns` holds the wanted ones by key, and `others` the rest."""

    sheet: Sheet
    header: int
    columns: dict[str, Heading]
    others: list[Heading]
    rows: list[int]

    def __iter__(self) -> Iterator["Record"]:
        return (Record(self, row) for row in self.rows)


class Record(NamedTuple):
    """One row. A cell that cannot be read raises an InputError that names it."""

    table: Records
    row: int

    def column(self, key: str) -> int | None:
        heading = self.table.columns.get(key)
        return heading.column if heading else None

    def text(self, key: str) -> str:
        return self.table.sheet.text(self.row, self.column(key))

    def is_blank(self, key: str) -> bool:
        return self.table.sheet.is_blank(self.row, self.column(key))

    def quantity(self, key: str, kind: Kind, unit: str = "") -> float | None:
        """None if blank. The unit is the cell's own, or `unit`, or else the heading's."""
        self.check_width()
        if self.is_blank(key):
            return None
        sheet, heading = self.table.sheet, self.table.columns[key]
        try:
            written = sheet.written(sheet.cell(self.row, heading.column))
            return written.under(unit or heading.unit).exact(kind)
        except BadValueError as error:
            raise self.error(key, error.message, error.hint) from None

    def check_width(self) -> None:
        check_width(self.table.sheet, self.row, self.table.header)

    def error(self, key: str, message: str, hint: str = "") -> InputError:
        heading = self.table.columns.get(key)
        place = self.table.sheet.place(self.row, self.column(key))
        return InputError(Problem(message, hint, heading.name if heading else "", place))


def read_records(
    path: PathLike, names: Synonyms, required: Collection[str], sheet: str | None = None
) -> Records:
    """The table in a file whose header has the `required` keys of `names`."""
    candidates = (find_records(each, names, required) for each in read_sheets(path, sheet))
    tables = [table for table in candidates if table]
    if len(tables) > 1:
        message = f"several sheets hold such a table: {', '.join(t.sheet.file for t in tables)}"
        raise file_error(path, message, "Name one, or save it alone.")
    if not tables:
        message = f"no row has the headings {', '.join(required)}"
        raise file_error(path, message, f"The table may have these: {', '.join(names)}.")
    return tables[0]


def find_records(sheet: Sheet, names: Synonyms, required: Collection[str]) -> Records | None:
    keys = {squeezed(word): key for key, words in names.items() for word in (key, *words)}
    for row in range(min(len(sheet.rows), _SEARCHED_ROWS)):
        headings = [_heading(c, text, keys) for c, text in enumerate(sheet.texts(row)) if text]
        if set(required) <= {keys.get(squeezed(heading.name)) for heading in headings}:
            return _records(sheet, row, headings, keys)
    return None


def _heading(column: int, text: str, keys: Mapping[str, str]) -> Heading:
    has_no_unit = len(text) > 200 or (squeezed(text) in keys and "%" not in text)
    name, unit = (text, "") if has_no_unit else split_unit(text)
    return Heading(column, text, name, unit)


def _records(
    sheet: Sheet, header: int, headings: list[Heading], keys: Mapping[str, str]
) -> Records:
    first = header + 1
    has_unit_column = any(keys.get(squeezed(heading.name)) == "unit" for heading in headings)
    if first < len(sheet.rows) and not has_unit_column and is_unit_row(sheet, first):
        units = {h.column: sheet.text(first, h.column).strip("[]()") for h in headings}
        headings = [h._replace(unit=h.unit or units[h.column].strip("-")) for h in headings]
        first += 1
    columns: dict[str, Heading] = {}
    for heading in headings:
        key = keys.get(squeezed(heading.name))
        if key and columns.setdefault(key, heading) is not heading:
            message = f"{quoted(heading.text)} repeats the column {quoted(columns[key].text)}"
            raise sheet.error(header, heading.column, message, "Keep one.")
    others = [heading for heading in headings if squeezed(heading.name) not in keys]
    rows = [row for row in range(first, len(sheet.rows)) if sheet.rows[row] != sheet.rows[header]]
    return Records(sheet, header, columns, others, rows)
