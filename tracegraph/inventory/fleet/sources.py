"""The tables of a fleet: finding their columns, choosing the year, and joining them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from tracegraph.errors import InputError, Problem, quoted, shortened
from tracegraph.inventory.fleet.columns import NO_ROW, Column
from tracegraph.inventory.fleet.layouts import (
    ANY_YEAR,
    COLUMNS,
    ENDINGS,
    IGNORE,
    FleetLayout,
    as_path,
    is_path,
)
from tracegraph.inventory.fleet.remarks import Action, Remarks, Stray, counted_rows
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.records import Heading, Record, Records, check_width, find_records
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
        """At the unit's cell in that column, or else at its row."""
        column = self.columns.get(key)
        if column and column.rows[unit] != NO_ROW:
            return column.problem(unit, message, hint)
        return Problem(message, hint, place=self.sheet.place(self.rows[unit]))

    def fault(self, unit: int, key: str, message: str, hint: str = "") -> None:
        self.remarks.fault(unit, self.problem(unit, key, message, hint))


def read_source(
    files: Sequence[Path], layout: FleetLayout | None, sheet: str | None, year: int | None
) -> FleetTables:
    whole = [read_sheets(file) for file in files]
    books = [_named(file, book, sheet) for file, book in zip(files, whole, strict=True)]
    labels = [
        cell
        for book in books
        for page in book
        for row in page.rows[:_TOP_ROWS]
        for cell in row
        if isinstance(cell, str)
    ]
    layout = layout or FleetLayout.marked_by(labels)
    year = _year_of_headings(layout, labels, year, files[0])
    words = _words(layout, year)
    found = [_table(file, book, words, layout) for file, book in zip(files, books, strict=True)]
    main, *others = _main_first(found, files)
    year = _year_of_rows(found, year)
    rows = _rows_of(main, year)
    if not rows:
        raise file_error(main.sheet.file, "the table has no rows under its header")
    remarks = Remarks(len(rows), skip_faulty=layout.skip_faulty_rows)
    source = FleetTables(main.sheet, rows, layout, year, remarks)
    for book, table in zip(whole, found, strict=True):
        _note_unread(source, book, table.sheet, chosen=sheet is not None)
    for table in (main, *others):
        _add(source, table, rows if table is main else _joined(source, main, table))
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
            source.remarks.unread.append(quoted(page.title))
            source.warnings.append(
                f"{page.path}: the sheet {quoted(page.title)} is not read, as {why}"
            )


def _words(layout: FleetLayout, year: int | None) -> dict[str, tuple[str, str]]:
    """The key and the unit that each heading stands for."""
    words: dict[str, tuple[str, str]] = {}
    for key, others in COLUMNS.items():
        for word in (key, *others):
            words |= {squeezed(word + unit): (key, unit) for unit in ("", *ENDINGS.get(key, ()))}
    taken = {column.is_ for column in layout.columns.values()}
    own = {
        squeezed(label.replace(ANY_YEAR, str(year))): (column.is_, column.unit)
        for label, column in layout.columns.items()
    }
    named = {squeezed(label): ("", "") for label in layout.join}
    return named | {word: meant for word, meant in words.items() if meant[0] not in taken} | own


def _table(
    file: Path, book: Sequence[Sheet], words: Mapping[str, tuple[str, str]], layout: FleetLayout
) -> Records:
    """The table with a country column, or else the one that has the columns to join by."""
    # A key would count as a heading too, so each gets a name that no heading has.
    names: dict[str, list[str]] = {}
    for word, (key, _) in words.items():
        names.setdefault(f"is {key}" if key not in ("", IGNORE) else word, []).append(word)
    joining = [next(k for k in names if squeezed(label) in names[k]) for label in layout.join]
    for required in (["is country"], joining or ["is id"]):
        found = [table for sheet in book if (table := find_records(sheet, names, required))]
        if len(found) > 1:
            titles = ", ".join(table.sheet.title for table in found)
            raise file_error(file, f"several sheets hold units: {titles}", "Name one with --sheet.")
        if found:
            return _keyed(found[0], words)
    hint = "A fleet has the columns country and fuel, and one such as 'generation [GWh]'."
    raise file_error(file, "no row has the heading country", f"{hint} Or give a layout.")


def _keyed(table: Records, words: Mapping[str, tuple[str, str]]) -> Records:
    columns: dict[str, Heading] = {}
    others = []
    for heading in (*table.columns.values(), *table.others):
        key, unit = words.get(squeezed(heading.name), ("", ""))
        key = key or (as_path(heading.name) if is_path(heading.name) else "")
        if key in columns:
            message = f"{quoted(heading.text)} repeats the column {quoted(columns[key].text)}"
            raise table.sheet.error(table.header, heading.column, message, "Keep one.")
        if key and key != IGNORE:
            plain = "-" * heading.text.endswith(("[-]", "(-)"))
            columns[key] = heading._replace(unit=heading.unit or plain or unit)
        else:
            others.append(heading)
    return replace(table, columns=columns, others=others)


def _main_first(tables: list[Records], files: Sequence[Path]) -> list[Records]:
    main = [table for table in tables if "country" in table.columns]
    if not main:
        hint = "Give the table that lists the units too."
        raise file_error(files[0], "no row has the heading country", hint)
    if len(main) > 1:
        message = f"this lists units by country, and so does {main[0].sheet.file}"
        hint = "Put all units in one table. Further tables add columns to it, and have no country."
        raise file_error(main[1].sheet.file, message, hint)
    return [*main, *(table for table in tables if table is not main[0])]


def _year_of_headings(
    layout: FleetLayout, labels: Sequence[str], year: int | None, file: Path
) -> int | None:
    patterns = [
        re.compile(f"({_YEAR})".join(map(squeezed, label.split(ANY_YEAR))))
        for label in layout.columns
        if ANY_YEAR in label
    ]
    found = (pattern.fullmatch(squeezed(label)) for pattern in patterns for label in labels)
    return _chosen({int(match[1]) for match in found if match}, year, str(file))


def _year_of_rows(tables: Sequence[Records], year: int | None) -> int | None:
    for table in tables:
        years: set[int] = set()
        problems: list[Problem] = []
        for record in table if "year" in table.columns else ():
            if re.fullmatch(_YEAR, text := _year_in(record)):
                years.add(int(text))
            elif not record.is_blank("year"):
                problems += record.error("year", f"{quoted(text)} is not a year").problems
        if problems:
            raise InputError(*problems)
        year = _chosen(years, year, table.sheet.file)
    return year


def _year_in(record: Record) -> str:
    return re.sub(r"[.,]0+$", "", record.text("year"))


def _chosen(years: set[int], year: int | None, file: str) -> int | None:
    if years and year is not None and year not in years:
        hint = f"It has {', '.join(map(str, sorted(years)))}."
        raise file_error(file, f"the table has nothing for {year}", hint)
    return max(years, default=None) if year is None else year


def _rows_of(table: Records, year: int | None) -> list[int]:
    """The rows of that year, and those that name none."""
    return [r.row for r in table if r.is_blank("year") or _year_in(r) == str(year)]


def _joined(source: FleetTables, main: Records, table: Records) -> list[int]:
    """The row of `table` for each unit."""
    wanted = _keys(main, source.rows, source.layout)
    rows, known = _rows_of(table, source.year), set(wanted)
    by_key: dict[tuple[str, ...], int] = {}
    for row, key in zip(rows, _keys(table, rows, source.layout), strict=True):
        if not any(key) or key not in known:
            source.remarks.strays.append(Stray(table.sheet.place(row), " ".join(filter(None, key))))
        elif by_key.setdefault(key, row) != row:
            message = (
                f"the id {quoted(' '.join(key))} repeats row {table.sheet.numbers[by_key[key]]}"
            )
            source.remarks.refuse([Problem(message, "Keep one.", place=table.sheet.place(row))])
    return [by_key.get(key, NO_ROW) for key in wanted]


def _keys(table: Records, rows: list[int], layout: FleetLayout) -> list[tuple[str, ...]]:
    by_name = {squeezed(h.name): h for h in (*table.columns.values(), *table.others)}
    headings = [by_name.get(squeezed(label)) for label in layout.join] or [table.columns.get("id")]
    if not all(headings):
        message = f"the tables are joined by {', '.join(layout.join) or 'id'}, which this one lacks"
        raise file_error(table.sheet.file, message)
    return list(zip(*(Column(table.sheet, h, rows).texts() for h in headings if h), strict=True))


def _add(source: FleetTables, table: Records, rows: list[int]) -> None:
    sheet, layout = table.sheet, source.layout
    source.digests[sheet.path] = sheet.digest
    for unit, row in enumerate(rows):
        try:
            check_width(sheet, max(row, table.header), table.header)
        except InputError as error:
            source.remarks.fault(unit, error.problems[0])
    for key, heading in table.columns.items():
        column = Column(sheet, heading, rows)
        if (first := source.columns.setdefault(key, column)) is not column and key != "year":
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
