"""The tables of a fleet, joined to one row for each unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tracegraph.errors import InputError, Problem, quoted
from tracegraph.inventory.fleet.columns import NO_ROW, Column, TableRow, columns_of, note_marks
from tracegraph.inventory.fleet.layouts import YEAR, FleetLayout
from tracegraph.inventory.fleet.remarks import Action, Remarks, Stray, counted_rows, indices
from tracegraph.inventory.fleet.stations import (
    listed_again,
    part_rows,
    repeated_figures,
    repeated_rows,
    rows_of_one_unit,
    station_rows,
)
from tracegraph.inventory.fleet.sums import national_rows, near_sums, unnamed_sums
from tracegraph.inventory.fleet.tables import FIRED, FleetForm, tables_in
from tracegraph.inventory.fleet.titles import Titled, titles_over
from tracegraph.inventory.fleet.total_rows import Rows, plain_summaries, summaries_by_value
from tracegraph.inventory.fleet.years import chosen_year, year_of, years_in_headings, years_in_rows
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.cell_warnings import rows_set_aside
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.record_tables import SEARCHED_ROWS, RecordTable, unread_parts
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import file_error

_SUMMARY = "a summary of other rows"
_MAY_BE_A_SUM = "it may be a row of totals, and is counted"
_REPEATED = "an earlier row has the same name and figure, and both are counted"
# Each search sees only the rows that those before it have left.
_SEARCHES = (
    (summaries_by_value, _SUMMARY, _MAY_BE_A_SUM),
    (part_rows, "a part of the row above", "it may be a part of another row, and is counted"),
    (national_rows, _SUMMARY, _MAY_BE_A_SUM),
    (station_rows, "counted already, by a station's row or its units' rows", _MAY_BE_A_SUM),
    (summaries_by_value, _SUMMARY, _MAY_BE_A_SUM),  # a total adds up once stations count only once
    (unnamed_sums, _SUMMARY, _MAY_BE_A_SUM),
    (near_sums, _SUMMARY, _MAY_BE_A_SUM),
    (
        listed_again,
        "",
        "an earlier table has the same name, country and fuel, and both are counted",
    ),
    (repeated_figures, "", "unlike units have the very same figure: it may be their station's"),
    (repeated_rows, "", _REPEATED),
    (rows_of_one_unit, "", _REPEATED),
)


@dataclass(eq=False)
class FleetTables:
    """The columns of a fleet's tables, lined up with the rows of the one that lists the units."""

    sheet: Sheet
    rows: list[int]
    layout: FleetLayout
    year: int | None
    remarks: Remarks
    columns: dict[str, Column] = field(default_factory=dict)  # by key, or by path in a plant
    warnings: list[str] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    titled_status: list[Titled] = field(default_factory=list)  # for each unit, or empty

    def texts(self, key: str) -> list[str]:
        return self.columns[key].texts() if key in self.columns else [""] * len(self.rows)

    def labels(self, key: str) -> list[str]:
        """The ids or the names, which no layout rewords."""
        texts, column = self.texts(key), self.columns.get(key)
        if column is None or column.sheet.original is None:
            return texts
        return [text and (column.typed(unit) or text) for unit, text in enumerate(texts)]

    def problem(self, unit: int, key: str, message: str, hint: str = "") -> Problem:
        """A problem at the unit's cell in the column `key`, or else at the unit's row."""
        column = self.columns.get(key)
        if column and column.rows[unit] != NO_ROW:
            return column.problem(unit, message, hint)
        return Problem(message, hint, place=self.sheet.place(self.rows[unit]))

    def fault(self, units: Any, key: str, message: str, hint: str = "") -> None:
        """Record a fault in the column `key` of `units`, a mask or indices."""
        for unit in indices(units):
            self.remarks.fault(unit, self.problem(unit, key, message, hint))


@dataclass(eq=False)
class _File:
    """The tables of one file."""

    book: list[Sheet]
    tables: list[RecordTable]
    form: FleetForm
    units: list[TableRow]
    left_out: list[Stray] = field(default_factory=list)
    doubts: dict[str, set[TableRow]] = field(default_factory=dict)  # by reason

    @property
    def sheet(self) -> Sheet:
        return self.tables[0].sheet

    _rows: Rows | None = None

    @property
    def rows(self) -> Rows:
        """Of the units that are left."""
        if self._rows is None or len(self._rows.units) != len(self.units):
            self._rows = Rows(self.units)
        return self._rows

    def set_aside(self, units: set[int], what: str, warnings: list[str]) -> None:
        if units:
            rows = sorted(self.units[unit][1] for unit in units)
            warnings.append(rows_set_aside(self.sheet, rows, what))
            about = [self.rows.texts(key) for key in ("id", "name", "country")]
            for unit in sorted(units):
                own_id, name, country = (texts[unit] for texts in about)
                place = self.sheet.place(self.units[unit][1])
                self.left_out.append(Stray(place, own_id, name, country, Action.SET_ASIDE, what))
            self.units = [each for unit, each in enumerate(self.units) if unit not in units]


def read_source(
    files: Sequence[Path], layout: FleetLayout | None, sheet: str | None, year: int | None
) -> FleetTables:
    books = {file: read_sheets(file) for file in files}
    pages = {file: _named(file, book, sheet) for file, book in books.items()}
    every_page = [page for book in pages.values() for page in book]
    top = (cell for page in every_page for row in page.rows[:SEARCHED_ROWS] for cell in row)
    layout = layout or FleetLayout.marked_by([cell for cell in top if isinstance(cell, str)])
    pages = {file: list(map(layout.reworded, book)) for file, book in pages.items()}
    warnings: list[str] = []
    if year is None and re.fullmatch(YEAR, layout.constants.get("year", "")):
        year = int(layout.constants["year"])
    years = years_in_headings(layout, (page for book in pages.values() for page in book))
    year = chosen_year(years, year, files[0], warnings)
    read = []
    for file, book in pages.items():
        tables, form = tables_in(file, book, layout, year, warnings)
        read.append(_File(books[file], tables, form, [(t, r) for t in tables for r in t.rows]))
    main = _main_file(read, files[0])
    main.set_aside(plain_summaries(main.rows, layout.constants), _SUMMARY, warnings)
    titles = titles_over(main.units)
    year = _keep_titled_year(main, {unit: own for unit, (own, _) in titles.items()}, year, warnings)
    for each in read:
        year = chosen_year(years_in_rows(each.units), year, each.sheet.file, warnings)
    for each in read:
        _keep_year(each, year, warnings)
    if not main.units:
        raise file_error(main.sheet.file, "the table has no rows of units under its header")
    _set_aside_sums(main, warnings)
    remarks = Remarks(len(main.units), skip_faulty=layout.skip_faulty_rows)
    source = FleetTables(main.sheet, [row for _, row in main.units], layout, year, remarks)
    source.warnings += warnings
    source.titled_status = [titles[unit][1] for unit in main.units] if titles else []
    remarks.set_aside += sorted(main.left_out, key=lambda stray: stray.place.line or 0)
    for each in read:
        _note_unread(source, each, chosen=sheet is not None)
    _add(source, main, main.units)
    for each in read:
        if each is not main:
            _add(source, each, _joined(source, main, each))
    _add_constants(source)
    if not source.columns.keys() & FIRED:
        header = main.tables[0].header
        raise main.sheet.error(header, None, "the table has no fuel column", "Add one.")
    for reason, units in main.doubts.items():
        if units:
            remarks.add(Action.DOUBTFUL, reason, [unit in units for unit in main.units])
    return source


def _named(file: Path, book: list[Sheet], name: str | None) -> list[Sheet]:
    """The sheet called `name`, or all. Where there is none such, `read_sheets` says why."""
    chosen = [page for page in book if name is None or page.title in (name, "")]
    return chosen or read_sheets(file, name)


def _note_unread(source: FleetTables, file: _File, *, chosen: bool) -> None:
    why = f"{quoted(file.sheet.title)} was chosen" if chosen else "it has no heading country"
    for page in file.book:
        if page.title != file.sheet.title:
            title = quoted(page.title)
            source.remarks.unread.append(title)
            source.warnings.append(f"{page.path}: the sheet {title} is not read, as {why}")
    source.warnings += unread_parts(file.book)


def _main_file(files: list[_File], first_file: Path) -> _File:
    main = [file for file in files if not file.form.joined]
    if not main:
        hint = "Give the table that lists the units too."
        raise file_error(first_file, "no row has the heading country", hint)
    if len(main) > 1 and "country" in main[0].form.layout.constants:
        main = [file for file in main if file.tables[0].columns.keys() & FIRED] or main[:1]
    if len(main) > 1:
        message = f"this lists units by country, and so does {main[0].sheet.file}"
        hint = "Put all units in one table. Further tables add columns to it, and have no country."
        raise file_error(main[1].sheet.file, message, hint)
    return main[0]


def _keep_year(file: _File, year: int | None, warnings: list[str]) -> None:
    """Keep the rows of that year, and those that name none."""
    if not any("year" in table.columns for table in file.tables):
        return
    _keep(file, [u for u in file.units if year_of(*u) in ("", str(year))], year, warnings)


def _keep_titled_year(
    file: _File, titled: dict[TableRow, Titled], year: int | None, warnings: list[str]
) -> int | None:
    """Where titles such as `Year 2021` part the rows, keep those of one year, and return it."""
    titled = {unit: title for unit, title in titled.items() if not year_of(*unit)}
    titles = set(titled.values())
    if len(titles) > 1 and all(title.is_sure for title in titles):
        year = chosen_year({int(t.text): True for t in titles}, year, file.sheet.file, warnings)
        kept = [u for u in file.units if u not in titled or titled[u].text == str(year)]
        _keep(file, kept, year, warnings)
    elif len({title.text for title in titles}) > 1 or (year and any(t.is_sure for t in titles)):
        reason = "by its title it may be of another year, and is counted. Add a year column"
        file.doubts[reason] = {
            u for u, title in titled.items() if title.text not in ("", str(year))
        }
    return year


def _keep(file: _File, kept: list[TableRow], year: int | None, warnings: list[str]) -> None:
    if others := len(file.units) - len(kept):
        left = f"{counted_rows(others)} of other years"
        warnings.append(f"{file.sheet.file}: the year is {year}, which leaves out {left}")
    file.units = kept


def _set_aside_sums(main: _File, warnings: list[str]) -> None:
    """Set aside the rows that would count a unit twice, and note those that only may."""
    for search, what, doubt in _SEARCHES:
        if main.units:
            found, doubtful = search(main.rows)
            main.doubts.setdefault(doubt, set()).update(main.units[unit] for unit in doubtful)
            main.set_aside(found, what, warnings)


def _joined(source: FleetTables, main: _File, file: _File) -> list[TableRow | None]:
    """The row of `file` for each unit."""
    wanted, sheet = _join_keys(source, main), file.sheet
    by_key, known = dict[tuple[str, ...], TableRow](), set(wanted)
    for unit, key in zip(file.units, _join_keys(source, file), strict=True):
        if not any(key) or key not in known:
            source.remarks.strays.append(Stray(sheet.place(unit[1]), " ".join(filter(None, key))))
        elif by_key.setdefault(key, unit) != unit:
            message = f"the id {quoted(' '.join(key))} repeats row {sheet.numbers[by_key[key][1]]}"
            source.remarks.refuse(Problem(message, "Keep one.", place=sheet.place(unit[1])))
    return [by_key.get(key) for key in wanted]


def _join_keys(source: FleetTables, file: _File) -> list[tuple[str, ...]]:
    keys = file.form.join_keys
    if not all(key in table.columns for key in keys for table in file.tables):
        joined_by = ", ".join(source.layout.join) or "id"
        message = f"the tables are joined by {joined_by}, which this one lacks"
        raise file_error(file.sheet.file, message)

    def text(table: RecordTable, row: int, key: str) -> str:
        return "" if table.sheet.is_blank(row, table.index(key)) else table.text(row, key)

    return [tuple(text(table, row, key) for key in keys) for table, row in file.units]


def _add(source: FleetTables, file: _File, units: Sequence[TableRow | None]) -> None:
    """Add the columns of `file`, in which `units` holds the row of each unit."""
    sheet = file.sheet
    source.digests[sheet.path] = sheet.digest
    for unit, place in enumerate(units):
        try:
            if place:
                check_width(sheet, place[1], place[0].header)
        except InputError as error:
            source.remarks.fault(unit, error.problems[0])
    if units is file.units:
        columns = {key: c.reporting_to(source.remarks) for key, c in file.rows.columns.items()}
    else:
        columns = columns_of(units, source.remarks)
    note_marks(units, source.remarks)
    for key, column in columns.items():
        first = source.columns.setdefault(key, column)
        if first is not column and key != "year":
            pairs = zip(first.texts(), column.texts(), strict=True)
            reason = f"{sheet.file} has another {key}, which is not used"
            source.remarks.add(Action.DOUBTFUL, reason, [b not in (a, "") for a, b in pairs])


def _add_constants(source: FleetTables) -> None:
    for key, text in source.layout.constants.items():
        name, nowhere = f"the layout's {key}", [None] * len(source.rows)
        blank = Column(source.sheet, name, nowhere, source.rows, source.remarks)
        source.columns[key] = replace(source.columns.get(key, blank), constant=text)
