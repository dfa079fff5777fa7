"""The tables of a fleet: finding their columns, choosing the year, and joining them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tracegraph.errors import InputError, Problem, quoted, shortened
from tracegraph.inventory.fleet.columns import NO_ROW, Column
from tracegraph.inventory.fleet.layouts import ANY_YEAR, IGNORE, FleetLayout, as_path, is_path
from tracegraph.inventory.fleet.remarks import Action, Remarks, Stray, counted_rows, indices
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.records import Heading, Record, Records, find_records
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import file_error

_TOP_ROWS = 60
_YEAR = r"[12][0-9]{3}"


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

    def texts(self, key: str) -> list[str]:
        return self.columns[key].texts() if key in self.columns else [""] * len(self.rows)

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


def read_source(
    files: Sequence[Path], layout: FleetLayout | None, sheet: str | None, year: int | None
) -> FleetTables:
    books = {file: read_sheets(file) for file in files}
    pages = {file: _named(file, book, sheet) for file, book in books.items()}
    top_rows = [row for book in pages.values() for page in book for row in page.rows[:_TOP_ROWS]]
    labels = [cell for row in top_rows for cell in row if isinstance(cell, str)]
    layout = layout or FleetLayout.marked_by(labels)
    year = _chosen_year(_years_in_headings(layout, labels), year, files[0])
    tables = [_table(file, book, layout, year) for file, book in pages.items()]
    main = _main_table(tables, files[0])
    for table in tables:
        year = _chosen_year(_years_in_rows(table), year, table.sheet.file)
    rows = _rows_of(main, year)
    if not rows:
        raise file_error(main.sheet.file, "the table has no rows under its header")
    remarks = Remarks(len(rows), skip_faulty=layout.skip_faulty_rows)
    source = FleetTables(main.sheet, rows, layout, year, remarks)
    for book, table in zip(books.values(), tables, strict=True):
        _note_unread(source, book, table.sheet, chosen=sheet is not None)
    _add(source, main, rows)
    for table in tables:
        if table is not main:
            _add(source, table, _joined(source, main, table))
    if not source.columns.keys() & {"fuel", "plant"}:
        raise main.sheet.error(main.header, None, "the table has no fuel column", "Add one.")
    return source


def _named(file: Path, book: list[Sheet], name: str | None) -> list[Sheet]:
    """The sheet called `name`, or all. Where there is none such, `read_sheets` says why."""
    chosen = [page for page in book if name is None or page.title in (name, "")]
    return chosen or read_sheets(file, name)


def _note_unread(source: FleetTables, book: Sequence[Sheet], read: Sheet, *, chosen: bool) -> None:
    why = f"{quoted(read.title)} was chosen" if chosen else "it has no heading country"
    for page in book:
        if page is not read:
            title = quoted(page.title)
            source.remarks.unread.append(title)
            source.warnings.append(f"{page.path}: the sheet {title} is not read, as {why}")


def _table(file: Path, book: Sequence[Sheet], layout: FleetLayout, year: int | None) -> Records:
    """The table with a country column, or else the one that has the columns to join by."""
    words = layout.meanings(year)
    # `find_records` takes a key for a heading too, so each key gets a prefix that no heading has.
    names: dict[str, list[str]] = {}
    for word, (key, _) in words.items():
        names.setdefault(f"is {key}" if key not in ("", IGNORE) else word, []).append(word)
    joining = [next(k for k in names if squeezed(label) in names[k]) for label in layout.join]
    for required in (["is country"], joining or ["is id"]):
        tables = [table for sheet in book if (table := find_records(sheet, names, required))]
        if len(tables) > 1:
            titles = ", ".join(table.sheet.title for table in tables)
            raise file_error(file, f"several sheets hold units: {titles}", "Name one with --sheet.")
        if tables:
            return _keyed(tables[0], words)
    hint = "A fleet has the columns country and fuel, and one such as 'generation [GWh]'."
    raise file_error(file, "no row has the heading country", f"{hint} Or give a layout.")


def _keyed(table: Records, words: Mapping[str, tuple[str, str]]) -> Records:
    """`table` with its columns under their keys, and with the units that the layout gives."""
    columns: dict[str, Heading] = {}
    others = []
    for heading in (*table.columns.values(), *table.others):
        key, unit = words.get(squeezed(heading.name), ("", ""))
        key = key or (as_path(heading.name) if is_path(heading.name) else "")
        if key in columns:
            message = f"{quoted(heading.text)} repeats the column {quoted(columns[key].text)}"
            raise table.sheet.error(table.header, heading.column, message, "Keep one.")
        if key and key != IGNORE:
            unit = "-" if heading.text.endswith(("[-]", "(-)")) else unit
            columns[key] = heading._replace(unit=heading.unit or unit)
        else:
            others.append(heading)
    return replace(table, columns=columns, others=others)


def _main_table(tables: list[Records], first_file: Path) -> Records:
    main = [table for table in tables if "country" in table.columns]
    if not main:
        hint = "Give the table that lists the units too."
        raise file_error(first_file, "no row has the heading country", hint)
    if len(main) > 1:
        message = f"this lists units by country, and so does {main[0].sheet.file}"
        hint = "Put all units in one table. Further tables add columns to it, and have no country."
        raise file_error(main[1].sheet.file, message, hint)
    return main[0]


def _years_in_headings(layout: FleetLayout, labels: Sequence[str]) -> set[int]:
    patterns = [
        re.compile(f"({_YEAR})".join(map(squeezed, label.split(ANY_YEAR))))
        for label in layout.columns
        if ANY_YEAR in label
    ]
    matches = (pattern.fullmatch(squeezed(label)) for pattern in patterns for label in labels)
    return {int(match[1]) for match in matches if match}


def _years_in_rows(table: Records) -> set[int]:
    if "year" not in table.columns:
        return set()
    years = {record: _year_in(record) for record in table if not record.is_blank("year")}
    faults = Faults()
    for record, text in years.items():
        if not re.fullmatch(_YEAR, text):
            faults.problems += record.error("year", f"{quoted(text)} is not a year").problems
    faults.raise_any()
    return set(map(int, years.values()))


def _year_in(record: Record) -> str:
    return re.sub(r"[.,]0+$", "", record.text("year"))


def _chosen_year(years: set[int], year: int | None, file: Path | str) -> int | None:
    """The year that was asked for, or else the latest of the file's `years`."""
    if years and year is not None and year not in years:
        hint = f"It has {', '.join(map(str, sorted(years)))}."
        raise file_error(file, f"the table has nothing for {year}", hint)
    return max(years, default=None) if year is None else year


def _rows_of(table: Records, year: int | None) -> list[int]:
    """The rows of that year, and those that name none."""
    return [r.row for r in table if r.is_blank("year") or _year_in(r) == str(year)]


def _joined(source: FleetTables, main: Records, table: Records) -> list[int]:
    """The row of `table` for each unit."""
    wanted = _join_keys(source, main, source.rows)
    rows, known = _rows_of(table, source.year), set(wanted)
    by_key: dict[tuple[str, ...], int] = {}
    for row, key in zip(rows, _join_keys(source, table, rows), strict=True):
        if not any(key) or key not in known:
            source.remarks.strays.append(Stray(table.sheet.place(row), " ".join(filter(None, key))))
        elif by_key.setdefault(key, row) != row:
            first = table.sheet.numbers[by_key[key]]
            message = f"the id {quoted(' '.join(key))} repeats row {first}"
            source.remarks.refuse(Problem(message, "Keep one.", place=table.sheet.place(row)))
    return [by_key.get(key, NO_ROW) for key in wanted]


def _join_keys(source: FleetTables, table: Records, rows: list[int]) -> list[tuple[str, ...]]:
    layout = source.layout
    by_name = {squeezed(h.name): h for h in (*table.columns.values(), *table.others)}
    headings = [by_name.get(squeezed(label)) for label in layout.join] or [table.columns.get("id")]
    if not all(headings):
        message = f"the tables are joined by {', '.join(layout.join) or 'id'}, which this one lacks"
        raise file_error(table.sheet.file, message)
    texts = [Column(table.sheet, h, rows, source.remarks).texts() for h in headings if h]
    return list(zip(*texts, strict=True))


def _add(source: FleetTables, table: Records, rows: list[int]) -> None:
    """Add the columns of `table`, in which `rows` holds the row of each unit."""
    sheet, layout = table.sheet, source.layout
    source.digests[sheet.path] = sheet.digest
    for unit, row in enumerate(rows):
        try:
            check_width(sheet, max(row, table.header), table.header)
        except InputError as error:
            source.remarks.fault(unit, error.problems[0])
    for key, heading in table.columns.items():
        column = Column(sheet, heading, rows, source.remarks)
        first = source.columns.setdefault(key, column)
        if first is not column and key != "year":
            pairs = zip(first.texts(), column.texts(), strict=True)
            reason = f"{sheet.file} has another {key}, which is not used"
            source.remarks.add(Action.DOUBTFUL, reason, [b not in (a, "") for a, b in pairs])
    if other_years := len(table.rows) - len(_rows_of(table, source.year)):
        left = f"{counted_rows(other_years)} of other years"
        source.warnings.append(f"{sheet.file}: the year is {source.year}, which leaves out {left}")
    listed = set(map(squeezed, (*layout.columns, *layout.join)))
    ignored = [quoted(h.text) for h in table.others if squeezed(h.name) not in listed]
    if ignored and not layout.recognised_by:
        source.warnings.append(f"not understood, and ignored: {shortened(', '.join(ignored), 400)}")
