"""Finding the tables of records in a sheet, among its titles, notes and other tables."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import NamedTuple

from tracegraph.errors import quoted, shortened
from tracegraph.quantities.units import is_unit
from tracegraph.reading.sheets.blocks import (
    Header,
    find_blocks,
    is_remark,
    is_unit_row,
    text_of,
    unmerged,
)
from tracegraph.reading.sheets.cell_warnings import quoted_note, rows_set_aside
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.headings import meaning_of_heading
from tracegraph.reading.sheets.record_columns import (
    TableForm,
    by_key,
    key_of_heading,
    known_heading,
    read_columns,
)
from tracegraph.reading.sheets.record_notes import A_RUN, not_applied, topics_of
from tracegraph.reading.sheets.record_units import is_record_unit
from tracegraph.reading.sheets.sheet import Cell, Sheet, column_letters, plain_number
from tracegraph.reading.values import is_value, unit_and_basis

SEARCHED_ROWS = 60
_OTHER_TABLE = "another table"


@dataclass(frozen=True, eq=False)
class RecordTable:
    """The rows under one header. `columns` holds the wanted ones by key, and `others` the rest."""

    sheet: Sheet
    header: int
    columns: dict[str, SheetColumn]
    others: list[SheetColumn]
    rows: list[int]
    title: str = ""  # the text just above the header
    notes: Sequence[int] = ()  # the rows of the whole sheet that are titles or footnotes

    @property
    def first_column(self) -> int:
        return min(column.index for column in (*self.columns.values(), *self.others))

    @property
    def corner(self) -> str:
        """The name of its first cell."""
        return self.sheet.cell_name(self.header, self.first_column)

    def index(self, key: str) -> int | None:
        return self.columns[key].index if key in self.columns else None

    def text(self, row: int, key: str) -> str:
        return self.sheet.text(row, self.index(key))


class Found(NamedTuple):
    tables: list[RecordTable]
    warnings: list[str]  # which name all else that the sheet holds


def find_tables(sheet: Sheet, form: TableForm) -> Found:
    """Each table of that form. A row is read only under the header that is nearest above it.

    Units of 2020
    country, fuel,    generation [GWh]
    PL,      lignite, 380
    fuel,    country, generation [TJ]
    oil,     CZ,      90
    """
    sheet = unmerged(sheet)
    headers = dict(_headers(sheet, form))
    if not headers:
        return Found([], [])
    found, notes = Found([], []), list[int]()
    for block in find_blocks(sheet, list(headers), lambda sheet, row: False):
        columns = read_columns(sheet, headers[block.header], block.rows, form)
        # A title is the last of the notes that the table above has left.
        notes += block.titles
        is_titled = notes and notes[-1] == block.own_header.rows[0] - 1
        title = text_of(sheet, notes[-1]) if is_titled else ""
        for part in _parts(columns, form, found.warnings):
            found.tables.append(_table(part, form, title, notes, found.warnings))
    if notes := sorted(set(notes)):
        texts = shortened(", ".join(quoted(text_of(sheet, row)) for row in notes[:20]), 200)
        found.warnings.append(rows_set_aside(sheet, notes, f"text round the table: {texts}"))
        units = {c.meaning.unit for table in found.tables for c in table.columns.values()}
        for row in notes:
            if topics := topics_of(text_of(sheet, row), units) - {A_RUN}:
                found.warnings.append(not_applied(sheet, row, topics))
    filled = [table for table in found.tables if table.rows]
    return Found(filled or found.tables[:1], list(dict.fromkeys(found.warnings)))


def _is_value(cell: Cell) -> bool:
    return not isinstance(cell, str) or cell[:1].isdigit() or (cell != "" and is_value(cell))


def _headers(sheet: Sheet, form: TableForm) -> Iterator[tuple[Header, Header]]:
    """The rows of each header, and the header that they make: new units keep the old names."""
    last, end, known = None, 0, dict[int, str]()
    headings: set[Cell] = set()
    for row, cells in enumerate(sheet.rows):
        if last is None and row == SEARCHED_ROWS:
            return
        if row < end:
            continue
        if last and headings.isdisjoint(cells) and _holds_a_value(cells, known):
            continue
        texts = sheet.texts(row)
        if form.is_header({key_of_heading(text, form) for text in texts if text}):
            known = {i: text for i, text in enumerate(texts) if known_heading(text, form)}
            known, headings = dict(reversed(known.items())), set(known.values())
            below = range(row + 1, len(sheet.rows))
            last = Header((row, *takewhile(_gives_units(sheet, row, min(known)), below)), row)
            end = last.rows[-1] + 1
            yield last, last
        elif last and _gives_units(sheet, last.main, min(known))(row):
            yield Header((row,), row), Header((last.main, row), last.main)


def _holds_a_value(cells: Sequence[Cell], columns: Iterable[int]) -> bool:
    for index in columns:  # noqa: SIM110 (it runs for every row, and `any` takes twice as long)
        if index < len(cells) and _is_value(cells[index]):
            return True
    return False


def _gives_units(sheet: Sheet, main: int, labels: int) -> Callable[[int], bool]:
    """A test for rows that give the units, bases or roles of the headings in the row `main`."""
    has_unit_column = any(meaning_of_heading(text).role == "unit" for text in sheet.texts(main))

    def test(row: int) -> bool:
        filled = {i: text for i, text in enumerate(sheet.texts(row)) if text.strip("[]()-")}
        # Further down, `1000 t` is a value.
        are_scaled = row == main + 1 and bool(filled) and all(map(is_record_unit, filled.values()))
        if not has_unit_column and (are_scaled or is_unit_row(sheet, row)):
            return True
        own = {i: text for i, text in filled.items() if text != sheet.text(main, i)}
        names = [name for text in own.values() if (name := meaning_of_heading(text).name)]
        if labels in own or not all(is_unit(unit_and_basis(name)[0]) for name in names):
            return False
        is_merged = len(own) < len(filled) and not sheet.follows_gap(row) and row == main + 1
        return (is_merged and bool(own or sheet.merges)) or len(names) < len(own)

    return test


def _parts(
    columns: list[SheetColumn], form: TableForm, warnings: list[str]
) -> list[list[SheetColumn]]:
    """The tables that stand side by side under one header.

        country, fuel,    generation [GWh], , fuel,    price
        PL,      lignite, 380,              , lignite, 12
        CZ,      lignite, 90

    What follows an empty column is another table if it repeats a heading, has none that is known,
    or goes on below. Otherwise the empty column only spaces one table.
    """
    sheet, rows = columns[0].sheet, columns[0].rows
    top = [*rows[:1], *takewhile(lambda row: not sheet.follows_gap(row), rows[1:])]

    def keys(group: list[SheetColumn]) -> set[str]:
        return {key_of_heading(sheet.text(c.header.main, c.index), form) for c in group} - {""}

    def last_row(group: list[SheetColumn]) -> int:
        return next((r for r in top[::-1] if any(sheet.cell(r, c.index) != "" for c in group)), 0)

    def warn(group: list[SheetColumn], what: str) -> None:
        letters = ", ".join(column_letters(column.index) for column in group)
        warnings.append(f"{sheet.file}: the columns {letters} {what}")

    tables: list[list[SheetColumn]] = []
    for group in _between_gaps(columns, top):
        own, before = keys(group), keys(tables[-1]) if tables else set()
        is_known = any(form.knows(c.meaning.name) or c.meaning.role for c in group)
        if form.is_header(own) and own & before and not form.is_header(before):
            warn(tables.pop(), f"are set aside as {_OTHER_TABLE}")
        if is_known and (not tables or (form.is_header(own) and own & before)):
            tables.append(group)
        elif is_known and not form.is_header(before):
            tables[-1] += group
        elif not is_known or own & before or last_row(group) > last_row(tables[-1]):
            warn(group, f"are set aside as {_OTHER_TABLE}")
        else:
            if own and last_row(group) < last_row(tables[-1]):
                warn(group, "stand apart, and are read as part of the table")
            tables[-1] += group
    return tables


def _between_gaps(columns: list[SheetColumn], rows: list[int]) -> list[list[SheetColumn]]:
    """The columns, parted at each one that has no heading and is empty in `rows`."""
    groups: list[list[SheetColumn]] = [[]]
    for before, column in zip([None, *columns], columns, strict=False):
        if not column.heads and all(column.sheet.cell(row, column.index) == "" for row in rows):
            groups.append([])
        elif not (before and _is_merged_with(column, before)):
            groups[-1].append(column)
    return [group for group in groups if group]


def _is_merged_with(column: SheetColumn, before: SheetColumn) -> bool:
    """Whether a column is only the right half of merged cells."""
    is_alike = bool(column.sheet.merges) and column.heads == before.heads
    return is_alike and column.texts <= before.texts


def _table(
    part: list[SheetColumn], form: TableForm, title: str, notes: list[int], warnings: list[str]
) -> RecordTable:
    """The records in these columns. The rows that are only text go to `notes`."""
    sheet, header, below = part[0].sheet, part[0].header, part[0].rows
    columns, left, right = by_key(part, form), part[0].index, part[-1].index + 1
    known = [column.index for column in part[::-1] if form.knows(column.meaning.name)]
    rows: list[int] = []
    for position, row in enumerate(below):
        cells = sheet.rows[row][left:right]
        # Notes have one or two cells, and the header of another table has no value in `known`.
        if len(set(cells)) > 3 and _holds_a_value(sheet.rows[row], known):
            rows.append(row)
        elif all(cell == "" for cell in cells):
            continue
        elif form.is_record({key: sheet.text(row, c.index) for key, c in columns.items()}):
            rows.append(row)
        elif _is_note(sheet, cells):
            notes.append(row)
        elif _heads_another_table(sheet, row, part, rows, form):
            warnings.append(rows_set_aside(sheet, below[position:], _OTHER_TABLE))
            break
        else:
            rows.append(row)
    for column in part:
        column.rows = rows
    others = [c for c in part if c not in columns.values() and (c.heads or c.texts)]
    return RecordTable(sheet, header.main, columns, others, rows, title, notes)


def _is_note(sheet: Sheet, cells: Sequence[Cell]) -> bool:
    first = next(cell for cell in cells if cell != "")
    return plain_number(first) is None and is_remark(replace(sheet, rows=[cells]), 0)


def _heads_another_table(
    sheet: Sheet, row: int, part: list[SheetColumn], above: list[int], form: TableForm
) -> bool:
    """Whether a row has no values, is like no record, and stands apart or has known headings.

    PL,   lignite, 380

    Fuel, Price
    """
    texts = {c.index: text for c in part if (text := sheet.text(row, c.index))}
    if not above or any(map(is_value, texts.values())):
        return False
    if any(sheet.text(above[-1], index) == text for index, text in texts.items()):
        return False
    headings = [meaning for text in texts.values() if (meaning := known_heading(text, form))]
    is_apart = sheet.numbers[row] > sheet.numbers[above[-1]] + 1
    return is_apart or len(headings) > 1 or any(meaning.unit for meaning in headings)


def unread_parts(book: Sequence[Sheet]) -> list[str]:
    """Warnings that name a workbook's hidden worksheets, and quote its text boxes."""
    titles = ", ".join(map(quoted, book[0].unread))
    warnings = [f"{book[0].path}: hidden worksheets are not read: {titles}"] if titles else []
    for sheet in book:
        warnings += (
            f"{sheet.file}: a text box is not read: {quoted_note(t)}" for t in sheet.text_boxes
        )
    return warnings
